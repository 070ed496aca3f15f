//! Runs a study at further sizes until its laws show, and reports them.

use super::layout::quantity::{notable_metrics, resolve_metric};
use super::rational::{exact_text, to_float, whole};
use super::results::label;
use super::{Fit, Law, Progression, Results, Row, Study, caveats, fit_rational, sizes};
use crate::reports::{Cell, Chart, Json, Report, Series, Table, object, row};
use crate::{Error, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_laws::fit_measured;
use std::time::{Duration, Instant};

/// Enough sizes for any law that `fit` can find, on arithmetic and on geometric progressions.
const MOST_POINTS: [usize; 2] = [48, 18];
/// Runs with fewer events than this are so cheap that more confirmation is worth having.
const CHEAP: u64 = 1_000_000;

/// Where to look for laws, and for how long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// Sizes to run in any case. If they begin a progression, the search goes on along it;
    /// with none, it follows the study's own.
    pub sizes: Vec<usize>,
    /// No further size starts that is likely to end after this long. The default is 10 seconds.
    pub budget: Duration,
}

impl Default for Search {
    fn default() -> Self {
        Self { sizes: Vec::new(), budget: Duration::from_secs(10) }
    }
}

impl Search {
    /// The progression to follow.
    pub(super) fn progression(&self, own: Progression) -> Option<Progression> {
        if self.sizes.is_empty() { Some(own) } else { Progression::of(&self.sizes) }
    }

    /// Runs the studies at the same rising sizes until `is_settled` by their rows.
    pub(super) fn explore(
        &self,
        studies: &[Study],
        own: Progression,
        is_settled: impl Fn(&[Vec<Row>]) -> Result<bool>,
    ) -> Result<Vec<Vec<Row>>> {
        let studies = Vec::from_iter(studies.iter().cloned().map(Study::untimed));
        let takes = |n: &usize| studies.iter().all(|study| study.sizes.contains(n));
        let mut rows = vec![Vec::new(); studies.len()];
        let run = |rows: &mut Vec<Vec<Row>>, sizes: Vec<usize>| -> Result<Duration> {
            let start = Instant::now();
            let mut measured = Results::of(&studies, sizes.iter().copied())?.rows.into_iter();
            rows.iter_mut().for_each(|rows| rows.extend(measured.by_ref().take(sizes.len())));
            studies.iter().zip(rows).try_for_each(|(study, rows)| study.reconcile(rows))?;
            Ok(start.elapsed())
        };

        let progression = self.progression(own);
        let most = studies.iter().map(|study| *study.sizes.end()).min().unwrap_or(0);
        let mut further = progression
            .into_iter()
            .flat_map(Progression::sizes)
            .take_while(|&n| n <= most)
            .filter(takes);
        let mut first = Vec::from_iter(std::collections::BTreeSet::from_iter(
            self.sizes.iter().copied().filter(takes),
        ));
        if self.sizes.is_empty() {
            first.extend(further.by_ref().take(3));
        }
        let Some(&last) = first.last() else {
            let ranges = Vec::from_iter(studies.iter().map(Study::describe_sizes)).join("; ");
            return Err(Error::new("there is no size to run", ranges));
        };
        let start = Instant::now();
        let mut took = run(&mut rows, first)?;
        // Counts foretell the next run's time better than the noisy times of short runs do.
        let affordable = |rows: &[Vec<Row>], took: Duration, n: usize| {
            let [.., before, last] = &rows[0][..] else { return true };
            let sizes = (last.n.max(1) as f64 / before.n.max(1) as f64).ln().max(1e-9);
            let exponent =
                ((events(last) as f64 / events(before) as f64).ln() / sizes).clamp(1.0, 60.0);
            let growth = (n as f64 / last.n.max(1) as f64).powf(exponent);
            start.elapsed().as_secs_f64() + took.as_secs_f64() * growth <= self.budget.as_secs_f64()
        };
        let is_arithmetic = matches!(progression, Some(Progression::Arithmetic { .. }));
        for n in further.filter(|&n| n > last) {
            let is_cheap =
                rows.iter().all(|rows| rows.last().is_some_and(|row| events(row) < CHEAP));
            let wants_more = is_cheap && rows[0].len() < if is_arithmetic { 16 } else { 10 };
            // A search takes longer than a cheap run, so it is not tried after each.
            let is_due = !wants_more && (!is_arithmetic || !is_cheap || rows[0].len() % 8 == 0);
            if rows[0].len() >= MOST_POINTS[usize::from(!is_arithmetic)]
                || !affordable(&rows, took, n)
                || is_due && is_settled(&rows)?
            {
                break;
            }
            took = run(&mut rows, vec![n])?;
        }
        // One step of a staircase passes for a law, until a size far beyond it is tried.
        if let Some(Progression::Arithmetic { step, .. }) = progression {
            for _ in 0..2 {
                let last = rows[0].last().map_or(0, |row| row.n);
                let far = last.saturating_add((last / step + 1).saturating_mul(step));
                if takes(&far) && affordable(&rows, took, far) {
                    took = run(&mut rows, vec![far])?;
                }
            }
        }
        Ok(rows)
    }
}

fn events(row: &Row) -> u64 {
    row.counts.iter().filter_map(|(_, count)| count).max().unwrap_or(0).max(1)
}

/// The law of each of several series.
#[derive(Clone, Debug)]
pub struct Laws {
    name: String,
    series: Vec<(String, Vec<(u64, BigRational)>)>,
    fits: Vec<Fit>,
    caveats: Vec<String>,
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

    /// The laws and their evidence, and their values `at` a size that nobody need run.
    pub fn report(&self, at: Option<&BigInt>) -> Result<Report> {
        let sizes = Vec::from_iter(
            self.series.iter().take(1).flat_map(|s| s.1.iter().map(|point| point.0 as usize)),
        );
        let mut header =
            Vec::from_iter(["metric", "law", "Theta", "seen on", "confirmed by"].map(String::from));
        header.extend(at.map(|n| format!("at n = {n}")));
        let mut table =
            Table::new(format!("{}, n = {}", self.name, sizes::describe(&sizes)), header);
        let mut recurrences = Table::new("recurrences", ["metric", "recurrence"]);
        let mut csv =
            Table::new("", ["metric", "exact", "formula", "theta", "confirmed_by", "value_at"]);
        let (mut notes, mut json, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        for ((metric, points), fit) in self.series.iter().zip(&self.fits) {
            let metric = metric.as_str();
            let value = fit
                .exact()
                .zip(at)
                .map(|(law, n)| value_at(law, n, metric, &mut notes))
                .transpose()?;
            let value = value.as_ref().map(exact_text);
            let law = fit.exact();
            let mut cells = match law {
                Some(law) => row![metric, &law.formula, &law.theta, law.scope(), law.confirmed_by],
                None => row![metric, "no exact formula", Cell::Absent, Cell::Absent, Cell::Absent],
            };
            let number = value
                .clone()
                .map(|v| if v.contains('/') { Cell::Text(v) } else { Cell::Number(v) });
            cells.extend(at.map(|_| number.clone().into()));
            table.push(cells);
            law.iter()
                .flat_map(|law| &law.recurrence)
                .for_each(|text| recurrences.push(row![metric, text.as_str()]));
            notes.extend(remark(fit, points).map(|remark| format!("{metric}: {remark}")));

            let (formula, theta) = (law.map(|law| &law.formula), law.map(|law| &law.theta));
            csv.push(row![
                metric,
                law.is_some().to_string(),
                formula,
                theta,
                law.map(|law| law.confirmed_by),
                number
            ]);
            json.push(fit_json(metric, fit, value));
            lines.push(line(metric, points, law, at));
        }
        notes.extend(self.caveats.iter().map(|caveat| format!("Note: {caveat}.")));
        let mut report = Report::from(table);
        report.table(recurrences);
        notes.iter().for_each(|note| _ = report.text(note));
        if self.fits.iter().any(|fit| fit.exact().is_some()) {
            report.text("A law is confirmed by sizes that played no part in finding it. That is evidence, not proof.");
        }
        report.chart(Chart::new(&self.name, lines)).csv(csv);
        report
            .json("name", self.name.as_str())
            .json("fits", Json::List(json))
            .json("notes", Json::from_iter(notes));
        Ok(report)
    }
}

fn value_at(law: &Law, n: &BigInt, metric: &str, notes: &mut Vec<String>) -> Result<BigRational> {
    let value = law.at(n.clone());
    if !law.covers(n.clone()) {
        let scope = format!("the law of {metric} was seen only on {}", law.scope());
        if value.is_err() || law.from.is_some_and(|from| *n < from.into()) {
            return Err(Error::new(
                format!("cannot evaluate at n = {n}: {scope}"),
                "choose such a size",
            ));
        }
        notes.push(format!("Warning: {scope}, so there is no evidence for its value at n = {n}."));
    }
    value
}

fn remark(fit: &Fit, points: &[(u64, BigRational)]) -> Option<String> {
    match fit {
        Fit::Exact(law) => {
            let (n, found) = points.iter().filter(|point| Some(point.0) < law.from).max()?;
            let [found, expected] = [found, &law.at(*n).ok()?].map(exact_text);
            Some(format!(
                "the law holds from n = {} on; at n = {n} it would give {expected}, not {found}.",
                law.from?
            ))
        }
        Fit::OneOff { law, n, found, expected, .. } => Some(format!(
            "every point but n = {n} obeys {}, confirmed by {} sizes. There the value is {}, and the law gives {}.",
            law.formula,
            law.confirmed_by,
            exact_text(found),
            exact_text(expected),
        )),
        Fit::Unknown { needs, growth, .. } => {
            let needs = needs.iter().map(|more| {
                format!(" There are too few points: a law needs at least {more} more.")
            });
            let growth = growth
                .iter()
                .map(|power| format!(" Approximate growth, not a law: about n^{power:.2}."));
            Some(format!("no exact formula.{}", String::from_iter(needs.chain(growth))))
        }
        _ => None,
    }
}

fn fit_json(metric: &str, fit: &Fit, value: Option<String>) -> Json {
    let law = fit.exact();
    let json = object! {
        "metric": metric,
        "exact": law.is_some(),
        "formula": law.map(|law| &law.formula),
        "value_at": value,
        "latex": law.map(|law| law.formula.to_latex()),
        "theta": law.map(|law| &law.theta),
        "recurrence": law.and_then(|law| law.recurrence.as_deref()),
        "from": law.and_then(|law| law.from),
        "confirmed_by": law.map(|law| law.confirmed_by),
    };
    match fit {
        Fit::OneOff { law, n, found, expected, .. } => json.with(
            "outlier",
            object! { "n": *n, "found": exact_text(found), "expected": exact_text(expected), "formula": &law.formula },
        ),
        Fit::Unknown { needs, growth, .. } => {
            json.with("needs_points", *needs).with("approximate_exponent", growth.map(|power| Cell::fixed(power, 3)))
        }
        _ => json,
    }
}

fn line(
    metric: &str,
    points: &[(u64, BigRational)],
    law: Option<&Law>,
    at: Option<&BigInt>,
) -> Series {
    let mut line =
        Series::new(metric, points.iter().map(|(n, value)| (*n as f64, to_float(value))));
    let last = BigInt::from(points.iter().map(|point| point.0).max().unwrap_or(1).max(1));
    if let Some((law, at)) = law.zip(at).filter(|(_, at)| **at > last) {
        let doublings = (1..64usize)
            .map(|power| &last << power)
            .take_while(|n| n < at && law.covers(n.clone()));
        let point = |n: BigInt| Some((to_float(&whole(n.clone())), to_float(&law.at(n).ok()?)));
        line.extrapolated = doublings.chain([at.clone()]).filter_map(point).collect();
    }
    line
}
