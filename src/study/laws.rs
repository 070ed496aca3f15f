//! The laws of a study's metrics.

use super::{Row, Search, Study, caveats, label};
use super::{counts_of, metrics};
use crate::__private::{Metric, Observer, Observers};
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

    fn of_rows(name: String, rows: &[Row], named: &[&str]) -> Result<Self> {
        let counts = counts_of(rows);
        let mut chosen = metrics::resolve(named, &counts)?;
        if named.is_empty() {
            chosen = metrics::notable(&counts);
            chosen.retain(|metric| counts.iter().any(|counts| metric.of(counts).is_some()));
        }
        if chosen.is_empty() {
            let problem = format!("nothing was observed for {name}");
            return Err(Error::new(problem, Observer::Arithmetic.remedy()));
        }
        let series = |metric: Metric| {
            let point = |row: &Row| Some((row.n as u64, whole(metric.of(&row.counts)?)));
            match Vec::from_iter(rows.iter().filter_map(point)) {
                points if points.is_empty() => Err(Error::new(
                    format!("`{metric}` was not observed for {name}"),
                    Observers::of(counts[0]).remedy(&metric),
                )),
                points => Ok((metric.to_string(), points)),
            }
        };
        let series: Vec<_> = chosen.into_iter().map(series).collect::<Result<_>>()?;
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
