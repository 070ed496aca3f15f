//! What studies measured.

pub mod caveat;
pub mod caveats;
pub mod found;
pub mod lines;
pub mod measures;
pub mod metrics;

pub mod row;
pub mod spread;
pub mod suiting;

use crate::{Caveat, Note, Row, Size, Study, label, parallel, size};
use opcount_laws::{Error, Result};
use std::collections::BTreeSet;

/// A run that did not finish, or code that could not be built.
#[derive(Clone, Debug)]
pub struct Stop {
    /// The algorithm's name.
    pub algorithm: String,
    /// The kind of input, if it has a name.
    pub case: Option<String>,
    /// The size that did not finish, unless nothing could be run.
    pub n: Option<usize>,
    /// Why it could go no further.
    pub error: Error,
}

impl Stop {
    /// The algorithm's name, with its case.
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
    pub(crate) skipped: Vec<Caveat>,
    /// The studies that ended before their last size.
    #[doc(hidden)]
    pub stops: Vec<Stop>,
}

impl Results {
    /// Runs each study at each size that it takes, on all cores.
    ///
    /// # Errors
    /// If no study takes any of the sizes, or if a run fails its check.
    pub fn of(studies: &[Study], sizes: impl IntoIterator<Item = usize>) -> Result<Self> {
        Self::at(studies, sizes.into_iter().map(Size::from))
    }

    /// A note of the sizes that a study does not take, and those that it does.
    pub(crate) fn skipping<'a>(study: &Study, sizes: &'a [Size]) -> (Self, Vec<&'a Size>) {
        let (taken, left): (Vec<_>, Vec<_>) = sizes.iter().partition(|size| study.takes_size(size));
        let note = || Caveat::NotTaken(study.describe_sizes(), size::region(left.clone()));
        (Self { skipped: Vec::from_iter((!left.is_empty()).then(note)), ..Self::default() }, taken)
    }

    /// [`of`](Self::of), at sizes that may have several parts.
    ///
    /// # Errors
    /// As for [`of`](Self::of).
    pub fn at(studies: &[Study], sizes: impl IntoIterator<Item = Size>) -> Result<Self> {
        Self::at_each(studies, &Vec::from_iter(BTreeSet::from_iter(sizes)))
    }

    fn at_each(studies: &[Study], sizes: &[Size]) -> Result<Self> {
        let mut results = Self::default();
        let mut jobs = Vec::new();
        for (index, study) in studies.iter().enumerate() {
            study.vet(sizes)?;
            let (skipped, taken) = Self::skipping(study, sizes);
            jobs.extend(taken.into_iter().map(|size| (size, index)));
            results.append(skipped);
        }
        if jobs.is_empty() {
            let why =
                results.skipped.first().map_or("there are no sizes".to_owned(), Caveat::to_string);
            return Err(Error::new(format!("nothing to run: {why}"), "choose other sizes"));
        }
        jobs.sort_unstable();
        let rows = parallel::map(&jobs, |&(size, index)| studies[index].row(size.clone()));
        let mut rows = Vec::from_iter(jobs.iter().zip(rows));
        rows.sort_by_key(|((_, index), _)| *index);
        let mut rows = rows.into_iter().peekable();
        for (index, study) in studies.iter().enumerate() {
            let start = results.rows.len();
            while let Some((&(size, _), row)) = rows.next_if(|((_, of), _)| *of == index) {
                // Times are taken one at a time, since runs that share the cores would slow each other.
                let row = row?;
                results.rows.push(Row { seconds: study.seconds(size), ..row });
            }
            study.reconcile(&mut results.rows[start..])?;
            study.note_other_threads(&mut results.rows[start..])?;
        }
        Ok(results)
    }

    /// The rows, by study and then by size.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The sizes that were skipped, the checks' warnings, and what the counts leave out.
    pub fn notes(&self) -> Vec<String> {
        self.warnings().into_iter().chain(self.caveats().iter().map(Note::to_string)).collect()
    }

    /// The notes that a report shows under its tables.
    #[doc(hidden)]
    pub fn caveats(&self) -> Vec<Note> {
        self.by_study()
            .flat_map(|rows| caveats::of(rows).into_iter().map(|it| it.about(rows[0].label())))
            .collect()
    }

    /// The other notes.
    #[doc(hidden)]
    pub fn warnings(&self) -> Vec<String> {
        let warnings = self.rows.iter().flat_map(|row| {
            row.warnings
                .iter()
                .map(|warning| format!("{} at {}: {warning}", row.label(), row.size()))
        });
        self.skipped.iter().map(Caveat::to_string).chain(warnings).collect()
    }

    /// Adds another run's rows.
    pub fn append(&mut self, other: Self) {
        self.rows.extend(other.rows);
        self.skipped.extend(other.skipped);
        self.stops.extend(other.stops);
    }

    /// The rows of each study.
    pub(crate) fn by_study(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|a, b| {
            (&a.algorithm, &a.case) == (&b.algorithm, &b.case) && a.size() < b.size()
        })
    }
}

impl FromIterator<Row> for Results {
    fn from_iter<I: IntoIterator<Item = Row>>(rows: I) -> Self {
        Self { rows: Vec::from_iter(rows), ..Self::default() }
    }
}
