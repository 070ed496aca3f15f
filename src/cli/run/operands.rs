//! One run on a user's own files.

use super::answer::Answer;
use crate::__private::{Detail, record_profile};
use crate::catalogue::{Options, agrees};
use crate::input::{self, Reader};
use crate::reports::{Format, Report};
use crate::{Counts, Error, Result};
use num_rational::BigRational;
use opcount_study::present::Layout;
use opcount_study::{Results, Row, parts};
use std::path::PathBuf;

pub(super) struct Operands {
    pub name: String,
    pub files: Vec<PathBuf>,
    /// The point of a polynomial, or the key of a search.
    pub at: Option<BigRational>,
    pub reader: Reader,
    pub options: Options,
    pub largest: usize,
    /// The metrics that were named.
    pub metrics: Vec<String>,
}

impl Operands {
    /// Counts a call, with any parts that were named.
    pub(super) fn measure<R>(&self, call: impl FnOnce() -> R) -> (R, Counts) {
        let (mut call, mut result) = (Some(call), None);
        let counts = self.count(&mut || result = call.take().map(|call| call()));
        (result.expect("the call was made"), counts)
    }

    fn count(&self, call: &mut dyn FnMut()) -> Counts {
        let parts = parts::among(self.metrics.iter().map(String::as_str));
        if parts.is_empty() {
            return crate::measure(call).1;
        }
        let ((), mut profile) = record_profile(call, Detail::Parts, &parts);
        profile.book_parts(&|_| false);
        profile.counts().clone()
    }

    /// The files, if there are as many as `what` describes.
    pub(super) fn files<const N: usize>(&self, what: &str) -> Result<[PathBuf; N]> {
        self.files.clone().try_into().map_err(|files: Vec<_>| {
            let problem = format!(
                "{} reads {N} file{}, and got {}",
                self.name,
                if N == 1 { "" } else { "s" },
                files.len()
            );
            Error::new(problem, format!("give --input {what}"))
        })
    }

    /// One file, and a number from `--at` or from a second file.
    pub(super) fn file_and_number(&mut self, what: &str) -> Result<(PathBuf, BigRational)> {
        match (&self.files[..], self.at.clone()) {
            ([file], Some(number)) => Ok((file.clone(), number)),
            ([file, second], None) => Ok((file.clone(), self.reader.number(second)?)),
            _ => Err(Error::new(
                format!("{} reads a file and a number", self.name),
                format!("give --input {what}"),
            )),
        }
    }

    pub(super) fn check_size(&self, n: usize) -> Result<()> {
        let problem =
            || format!("the input has n = {n}, and {} is limited to {}", self.name, self.largest);
        if n <= self.largest {
            Ok(())
        } else {
            Err(Error::new(problem(), "raise --max-n, if you have the time"))
        }
    }

    /// Checks that two matrices, given as rows and columns, can be multiplied.
    pub(super) fn check_shapes(&self, a: (usize, usize), b: (usize, usize)) -> Result<()> {
        if a.1 == b.0 {
            return Ok(());
        }
        let [first, second] = [0, 1].map(|at| input::name(&self.files[at]));
        let problem = format!(
            "the shapes do not match: {first} is {} x {}, and {second} is {} x {}",
            a.0, a.1, b.0, b.1
        );
        Err(Error::new(problem, "the first must have as many columns as the second has rows"))
    }

    pub(super) fn verify(&self, is_right: bool) -> Result<()> {
        agrees(is_right)
            .map_err(|why| Error::wrong_result(format!("{} failed its check", self.name), why))
    }

    pub(super) fn outcome(&self, n: usize, counts: Counts, answer: Answer) -> Outcome {
        self.outcome_of(Row::new("", n, counts), answer)
    }

    pub(super) fn outcome_of(&self, mut row: Row, answer: Answer) -> Outcome {
        (row.algorithm, row.case) = (self.name.clone(), self.options.case.clone());
        Outcome { row, answer }
    }
}

pub(super) struct Outcome {
    pub row: Row,
    pub answer: Answer,
}

impl Outcome {
    /// The result, and then the counts.
    pub fn report(self, layout: &Layout, format: Format) -> Result<(Report, Results)> {
        let results = Results::from_iter([self.row]);
        let mut report = results.report(layout)?;
        match format {
            Format::Csv => {}
            Format::Json => {
                let (result, exact) = self.answer.json();
                report.json("result", result);
                exact.into_iter().for_each(|exact| _ = report.json("result_exact", exact));
            }
            _ => _ = report.prepend(self.answer.shown()),
        }
        Ok((report, results))
    }
}
