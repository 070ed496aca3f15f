//! What studies measured.

use super::{Layout, Study, caveats, parallel, sizes};
use crate::reports::{Cell, Json, object};
use crate::{Counts, Error, Result};
use std::collections::{BTreeMap, BTreeSet};

/// One algorithm at one size.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The study's name.
    pub algorithm: String,
    /// The kind of input, if the study named one.
    pub case: Option<String>,
    /// The size.
    pub n: usize,
    /// The counts of the run; with several trials, of the first.
    pub counts: Counts,
    /// The range over all trials, if there were several.
    pub spread: Option<Spread>,
    /// What adapting the input counted, if the study reports that.
    pub preprocessing: Option<Counts>,
    /// Wall time on this machine, if the study is timed.
    pub seconds: Option<f64>,
    /// Named values that are no counts.
    pub figures: Vec<(String, f64)>,
    /// What the study's check warned of.
    pub warnings: Vec<String>,
}

impl Row {
    /// A row for counts that were measured elsewhere.
    pub fn new(algorithm: &str, n: usize, counts: Counts) -> Self {
        Self {
            algorithm: algorithm.to_owned(),
            case: None,
            n,
            counts,
            spread: None,
            preprocessing: None,
            seconds: None,
            figures: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub(super) fn label(&self) -> String {
        label(&self.algorithm, self.case.as_deref())
    }

    pub(super) fn to_json(&self) -> Json {
        let mut json = object! {
            "algorithm": self.algorithm.as_str(),
            "case": self.case.as_deref(),
            "n": self.n,
            "counts": counts_json(&self.counts),
        };
        if let Some(spread) = &self.spread {
            let each = |statistic: fn(&Spread, &str) -> Cell| {
                let names = spread.metrics.keys();
                Json::Object(
                    names.map(|name| (name.clone(), statistic(spread, name).into())).collect(),
                )
            };
            let trials = object! {
                "count": spread.trials,
                "min": each(|spread, name| spread.min(name).into()),
                "mean": each(|spread, name| spread.mean(name).map(float).into()),
                "max": each(|spread, name| spread.max(name).into()),
            };
            json = json.with("trials", trials);
        }
        if let Some(preprocessing) = &self.preprocessing {
            json = json.with("preprocessing", counts_json(preprocessing));
        }
        if self.counts.unseen().next().is_some() {
            let calls = self.counts.unseen().map(|(name, times)| (name.to_owned(), times.into()));
            json = json.with("unseen", Json::Object(calls.collect()));
        }
        if !self.figures.is_empty() {
            let figures =
                self.figures.iter().map(|(name, value)| (name.clone(), float(*value).into()));
            json = json.with("figures", Json::Object(figures.collect()));
        }
        match self.seconds {
            Some(seconds) => json.with("seconds", float(seconds)),
            None => json,
        }
    }
}

pub(super) fn label(algorithm: &str, case: Option<&str>) -> String {
    case.map_or_else(|| algorithm.to_owned(), |case| format!("{algorithm} ({case})"))
}

/// Every digit of a float.
pub(crate) fn float(value: f64) -> Cell {
    if value.is_finite() { Cell::Number(format!("{value:?}")) } else { Cell::Absent }
}

pub(super) fn counts_json(counts: &Counts) -> Json {
    Json::Object(counts.iter().map(|(name, count)| (name.to_owned(), count.into())).collect())
}

/// Each metric's range over several trials. An event counts as 0 in a trial that lacked it.
#[derive(Clone, Debug)]
pub struct Spread {
    trials: usize,
    /// The minimum, the sum and the maximum.
    metrics: BTreeMap<String, (u64, u128, u64)>,
}

impl Spread {
    pub(super) fn of(counts: &Counts) -> Self {
        let mut spread = Self { trials: 0, metrics: BTreeMap::new() };
        spread.include(counts);
        spread
    }

    pub(super) fn include(&mut self, counts: &Counts) {
        let observed =
            BTreeMap::from_iter(counts.iter().filter_map(|(name, count)| Some((name, count?))));
        for &name in observed.keys() {
            let least = if self.trials == 0 { u64::MAX } else { 0 };
            self.metrics.entry(name.to_owned()).or_insert((least, 0, 0));
        }
        for (name, (min, sum, max)) in &mut self.metrics {
            let count = observed.get(name.as_str()).copied().unwrap_or(0);
            (*min, *sum, *max) = (count.min(*min), *sum + u128::from(count), count.max(*max));
        }
        self.trials += 1;
    }

    /// The number of trials.
    pub fn trials(&self) -> usize {
        self.trials
    }

    /// The least count of a metric.
    pub fn min(&self, metric: &str) -> Option<u64> {
        self.metrics.get(metric).map(|range| range.0)
    }

    /// The mean count of a metric.
    pub fn mean(&self, metric: &str) -> Option<f64> {
        self.metrics.get(metric).map(|range| range.1 as f64 / self.trials as f64)
    }

    /// The greatest count of a metric.
    pub fn max(&self, metric: &str) -> Option<u64> {
        self.metrics.get(metric).map(|range| range.2)
    }
}

/// The rows of one or more studies. It prints as the command line's tables;
/// [`report`](Self::report) gives other layouts and formats.
#[derive(Clone, Debug, Default)]
pub struct Results {
    pub(super) rows: Vec<Row>,
    pub(super) skipped: Vec<String>,
}

impl Results {
    /// Runs each study at each size that it takes, on all cores. It is an error if none does.
    pub fn of(studies: &[Study], sizes: impl IntoIterator<Item = usize>) -> Result<Self> {
        let sizes = Vec::from_iter(BTreeSet::from_iter(sizes));
        let mut results = Self::default();
        let mut jobs = Vec::new();
        for (index, study) in studies.iter().enumerate() {
            let (taken, left): (Vec<_>, Vec<_>) =
                sizes.iter().partition(|n| study.sizes.contains(n));
            jobs.extend(taken.into_iter().map(|n| (n, index)));
            if !left.is_empty() {
                let left = sizes::describe(&left);
                results
                    .skipped
                    .push(format!("{}, so n = {left} was skipped", study.describe_sizes()));
            }
        }
        if jobs.is_empty() {
            let why = results.skipped.first().map_or("there are no sizes", String::as_str);
            return Err(Error::new(format!("nothing to run: {why}"), "choose other sizes"));
        }
        jobs.sort_unstable();
        let rows = parallel::map(&jobs, |&(n, index)| studies[index].row(n));
        let mut rows = Vec::from_iter(jobs.iter().zip(rows));
        rows.sort_by_key(|((n, index), _)| (*index, *n));
        let mut rows = rows.into_iter().peekable();
        for (index, study) in studies.iter().enumerate() {
            let start = results.rows.len();
            while let Some((&(n, _), row)) = rows.next_if(|((_, of), _)| *of == index) {
                // Times are taken one at a time, since runs that share the cores would slow each other.
                let row = row?;
                results.rows.push(Row { seconds: study.seconds(n), ..row });
            }
            study.reconcile(&mut results.rows[start..])?;
        }
        Ok(results)
    }

    /// The rows, by study and then by size.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The sizes that were skipped, the checks' warnings, and what the counts leave out.
    pub fn notes(&self) -> Vec<String> {
        [self.warnings(), self.caveats()].concat()
    }

    /// The notes that a report shows under its tables.
    pub(super) fn caveats(&self) -> Vec<String> {
        self.by_study().flat_map(caveats::of).collect()
    }

    /// The other notes.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let warnings = self.rows.iter().flat_map(|row| {
            row.warnings
                .iter()
                .map(|warning| format!("{} at n = {}: {warning}", row.label(), row.n))
        });
        self.skipped.iter().cloned().chain(warnings).collect()
    }

    /// Adds another run's rows.
    pub fn append(&mut self, other: Self) {
        self.rows.extend(other.rows);
        self.skipped.extend(other.skipped);
    }

    /// The rows of each study.
    pub(super) fn by_study(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|a, b| (&a.algorithm, &a.case) == (&b.algorithm, &b.case) && a.n < b.n)
    }
}

impl FromIterator<Row> for Results {
    fn from_iter<I: IntoIterator<Item = Row>>(rows: I) -> Self {
        Self { rows: Vec::from_iter(rows), skipped: Vec::new() }
    }
}

impl std::fmt::Display for Results {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.report(&Layout::default()).map_err(|_| std::fmt::Error)?.fmt(f)?;
        self.warnings().iter().try_for_each(|note| write!(f, "\n\nnote: {note}"))
    }
}
