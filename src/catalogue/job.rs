//! One run on a user's own files.

use super::Options;
use crate::algorithms::Matrix;
use crate::input::{self, Reader};
use crate::present::Layout;
use crate::present::values::cell;
use crate::reports::{Cell, Json, Report, Table};
use crate::study::{Results, Row};
use crate::{Counts, Error, Result};
use num_rational::BigRational;
use opcount_laws::rational::{exact_decimal, exact_text};
use std::path::PathBuf;

pub(crate) struct Job {
    pub name: String,
    pub files: Vec<PathBuf>,
    /// The point of a polynomial, or the key of a search.
    pub at: Option<BigRational>,
    pub reader: Reader,
    pub options: Options,
    pub largest: usize,
}

impl Job {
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

    pub(super) fn outcome(&self, n: usize, counts: Counts, answer: Answer) -> Outcome {
        let mut row = Row::new(&self.name, n, counts);
        row.case = self.options.case.clone();
        Outcome { row, answer }
    }
}

/// A result, for people and for programs.
pub(super) struct Answer {
    pub shown: Report,
    pub result: Json,
    /// The result as fractions, where JSON's numbers had to round it.
    pub exact: Option<Json>,
}

impl Answer {
    pub fn new(shown: impl ToString, result: impl Into<Json>) -> Self {
        Self { shown: Report::new().text(shown).clone(), result: result.into(), exact: None }
    }

    pub fn number(label: &str, value: &BigRational) -> Self {
        let exact = exact_decimal(value).is_none().then(|| value.to_string().into());
        Self { exact, ..Self::new(format!("{label} = {}", exact_text(value)), cell(value)) }
    }

    pub fn matrix(title: &str, matrix: &Matrix<BigRational>) -> Self {
        let rows = |write: fn(&BigRational) -> Cell| {
            Json::from_iter(
                (0..matrix.rows()).map(|i| Json::from_iter(matrix.row(i).iter().map(write))),
            )
        };
        let is_rounded = matrix
            .entries()
            .iter()
            .any(|value| !value.is_integer() && exact_decimal(value).is_none());
        let header =
            std::iter::once("row".to_owned()).chain((1..=matrix.columns()).map(|j| j.to_string()));
        let mut table = Table::new(title, header);
        for i in 0..matrix.rows() {
            table.push(std::iter::once((i + 1).into()).chain(matrix.row(i).iter().map(exact_cell)));
        }
        Self {
            shown: table.into(),
            result: rows(cell),
            exact: is_rounded.then(|| rows(|value| value.to_string().into())),
        }
    }
}

pub(super) fn exact_cell(value: &BigRational) -> Cell {
    exact_decimal(value).map_or_else(|| value.to_string().into(), Cell::Number)
}

pub(crate) struct Outcome {
    pub row: Row,
    answer: Answer,
}

impl Outcome {
    /// The result, and then the counts.
    pub fn report(self, layout: &Layout) -> Result<(Report, Results)> {
        let results = Results::from_iter([self.row]);
        let mut report = results.report(layout)?;
        report.prepend(self.answer.shown).json("result", self.answer.result);
        self.answer.exact.into_iter().for_each(|exact| _ = report.json("result_exact", exact));
        Ok((report, results))
    }
}

/// Exact values grow with the degree, so a user's polynomial has a lower limit than a table's.
pub(super) fn check_exact_degree(job: &mut Job, degree: usize) -> Result<()> {
    job.largest = job.options.max_n.unwrap_or(job.largest.clamp(4, 5000));
    job.check_size(degree)
}
