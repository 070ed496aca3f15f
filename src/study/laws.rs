//! The laws of a study's metrics.

use super::{Row, Search, Study, caveats, label};
use crate::present::{notable_metrics, resolve_metric};
use crate::{Error, Result};
use num_rational::BigRational;
use opcount_laws::fit_measured;
use opcount_laws::rational::whole;
use opcount_laws::{Fit, Law, fit_rational};

/// The law of each of several series.
#[derive(Clone, Debug)]
pub struct Laws {
    pub(crate) name: String,
    pub(crate) series: Vec<(String, Vec<(u64, BigRational)>)>,
    pub(crate) fits: Vec<Fit>,
    pub(crate) caveats: Vec<String>,
}

impl Study {
    /// Finds the laws of the given metrics, or else of all the notable ones.
    pub fn fit(&self, metrics: &[&str], search: &Search) -> Result<Laws> {
        let laws =
            |rows: &[Row]| Laws::of_rows(label(&self.name, self.case.as_deref()), rows, metrics);
        let is_settled = |rows: &[Vec<Row>]| Ok(laws(&rows[0])?.are_exact());
        laws(&search.explore(std::slice::from_ref(self), self.progression, is_settled)?[0])
    }
}

impl Laws {
    /// The laws of named series of `(n, value)` points that came from anywhere.
    pub fn of_data(name: impl ToString, series: Vec<(String, Vec<(u64, BigRational)>)>) -> Self {
        let fits = series.iter().map(|(_, points)| fit_rational(points)).collect();
        Self { name: name.to_string(), series, fits, caveats: Vec::new() }
    }

    fn of_rows(name: String, rows: &[Row], metrics: &[&str]) -> Result<Self> {
        let counts = || rows.iter().map(|row| &row.counts);
        let mut names: Vec<String> =
            metrics.iter().map(|name| resolve_metric(name, counts())).collect::<Result<_>>()?;
        if metrics.is_empty() {
            names = notable_metrics(counts());
            names.retain(|name| counts().any(|counts| counts.get(name).is_some()));
            if names.is_empty() {
                return Err(Error::new(
                    format!("nothing was observed for {name}"),
                    caveats::remedy("add"),
                ));
            }
        }
        let series = |metric: String| {
            let points =
                rows.iter().filter_map(|row| Some((row.n as u64, whole(row.counts.get(&metric)?))));
            match Vec::from_iter(points) {
                points if points.is_empty() => Err(Error::new(
                    format!("`{metric}` was not observed for {name}"),
                    caveats::remedy(&metric),
                )),
                points => Ok((metric, points)),
            }
        };
        let series: Vec<_> = names.into_iter().map(series).collect::<Result<_>>()?;
        let fits = series.iter().map(|(_, points)| fit_measured(points)).collect();
        Ok(Self { name, series, fits, caveats: caveats::of(rows) })
    }

    /// Each series' name, and what it obeys.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Fit)> {
        self.series.iter().map(|series| series.0.as_str()).zip(&self.fits)
    }

    /// The exact law of one series, if it has one.
    pub fn law(&self, name: &str) -> Option<&Law> {
        self.iter().find(|(known, _)| *known == name)?.1.exact()
    }

    /// Whether every series has an exact law.
    pub fn are_exact(&self) -> bool {
        self.fits.iter().all(|fit| fit.exact().is_some())
    }
}
