//! What studies measured.

use super::Statistic;
use super::{Spread, Study, caveats, parallel, sizes};
use crate::__private::Metric;
use crate::{Counts, Error, Result};
use num_rational::BigRational;
use opcount_laws::rational::whole;
use std::collections::BTreeSet;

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
    /// The code that may have run without being counted.
    pub(crate) omissions: Vec<String>,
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
            omissions: Vec::new(),
        }
    }

    /// A statistic of a metric over the trials, of which there may be only one.
    pub(crate) fn value(&self, metric: &Metric, statistic: Statistic) -> Option<BigRational> {
        match &self.spread {
            Some(spread) => spread.value(metric.key(), statistic),
            None => metric.of(&self.counts).map(whole),
        }
    }

    pub(crate) fn label(&self) -> String {
        label(&self.algorithm, self.case.as_deref())
    }
}

/// The counts of each row.
pub(crate) fn counts_of(rows: &[Row]) -> Vec<&Counts> {
    rows.iter().map(|row| &row.counts).collect()
}

pub(crate) fn label(algorithm: &str, case: Option<&str>) -> String {
    case.map_or_else(|| algorithm.to_owned(), |case| format!("{algorithm} ({case})"))
}

/// A run that did not finish, or code that could not be built.
#[derive(Clone, Debug)]
pub(crate) struct Stop {
    pub algorithm: String,
    pub case: Option<String>,
    /// There is none if nothing could be run.
    pub n: Option<usize>,
    pub error: Error,
}

impl Stop {
    pub fn label(&self) -> String {
        label(&self.algorithm, self.case.as_deref())
    }

    /// The cause, in one line.
    pub fn summary(&self) -> String {
        let first = self.error.headline();
        let own = first.strip_prefix(&self.algorithm).filter(|rest| rest.starts_with(' '));
        own.unwrap_or(first).trim().to_owned()
    }
}

/// The rows of one or more studies. It prints as the command line's tables;
/// [`report`](Self::report) gives other layouts and formats.
#[derive(Clone, Debug, Default)]
pub struct Results {
    pub(crate) rows: Vec<Row>,
    pub(crate) skipped: Vec<String>,
    pub(crate) stops: Vec<Stop>,
}

impl Results {
    /// Runs each study at each size that it takes, on all cores. It is an error if none does.
    pub fn of(studies: &[Study], sizes: impl IntoIterator<Item = usize>) -> Result<Self> {
        Self::at(studies, Vec::from_iter(BTreeSet::from_iter(sizes)))
    }

    /// A note of the sizes that a study does not take, and those that it does.
    pub(super) fn skipping(study: &Study, sizes: &[usize]) -> (Self, Vec<usize>) {
        let (taken, left): (Vec<_>, Vec<_>) = sizes.iter().partition(|n| study.sizes.contains(n));
        let note =
            || format!("{}, so n = {} was skipped", study.describe_sizes(), sizes::describe(&left));
        (Self { skipped: Vec::from_iter((!left.is_empty()).then(note)), ..Self::default() }, taken)
    }

    fn at(studies: &[Study], sizes: Vec<usize>) -> Result<Self> {
        let mut results = Self::default();
        let mut jobs = Vec::new();
        for (index, study) in studies.iter().enumerate() {
            let (skipped, taken) = Self::skipping(study, &sizes);
            jobs.extend(taken.into_iter().map(|n| (n, index)));
            results.append(skipped);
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
    pub(crate) fn caveats(&self) -> Vec<String> {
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
        self.stops.extend(other.stops);
    }

    /// The rows of each study.
    pub(crate) fn by_study(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|a, b| (&a.algorithm, &a.case) == (&b.algorithm, &b.case) && a.n < b.n)
    }
}

impl FromIterator<Row> for Results {
    fn from_iter<I: IntoIterator<Item = Row>>(rows: I) -> Self {
        Self { rows: Vec::from_iter(rows), ..Self::default() }
    }
}
