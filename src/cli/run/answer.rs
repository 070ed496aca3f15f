//! The result of a run. It may be large, so it is written only in the form that is wanted.

use crate::algorithms::Matrix;
use crate::algorithms::sparse::SparseMatrix;
use crate::catalogue::exact::Fraction;
use crate::reports::{Cell, Json, Report, Table, object, row};
use num_rational::BigRational;
use opcount_laws::rational::{exact_decimal, exact_text};
use opcount_study::present::values::cell;

/// More entries than this are shown as plain lines, since a table takes far more memory.
const MOST_TABLED: usize = 20_000;
/// A sparse product with more entries is given by its non-zeros alone.
const MOST_DENSE: usize = 1_000_000;

pub(super) enum Answer {
    Small {
        /// For people.
        shown: Vec<String>,
        result: Json,
        /// The same with strings, where a reader of JSON would round a number.
        exact: Option<Json>,
        /// As a file would hold it.
        text: String,
    },
    Sorted(Vec<BigRational>),
    Matrix(&'static str, Matrix<BigRational>),
    Sparse(SparseMatrix<Fraction>),
}

/// Whether a 64-bit float, which is how most programs read JSON, may lose some of it.
pub(super) fn is_rounded(value: &BigRational) -> bool {
    if value.is_integer() {
        return *value.numer().magnitude() > (1u64 << 53).into();
    }
    let is_long = |digits: String| digits.trim_start_matches(['-', '0', '.']).len() > 16;
    value.denom().bits() > 1000 || exact_decimal(value).is_none_or(is_long)
}

fn exact_cell(value: &BigRational) -> Cell {
    exact_decimal(value).map_or_else(|| value.to_string().into(), Cell::Number)
}

fn joined(parts: impl Iterator<Item = String>, between: &str) -> String {
    parts
        .enumerate()
        .fold(String::new(), |all, (at, part)| all + if at > 0 { between } else { "" } + &part)
}

fn lines(matrix: &Matrix<BigRational>, between: &str) -> String {
    (0..matrix.rows())
        .map(|i| joined(matrix.row(i).iter().map(exact_text), between) + "\n")
        .collect()
}

fn triples(matrix: &SparseMatrix<Fraction>, between: &str) -> String {
    let line = |(i, j, value): (usize, usize, &Fraction)| {
        format!("{}{between}{}{between}{}\n", i + 1, j + 1, exact_text(value.as_inner()))
    };
    matrix.iter().map(line).collect()
}

impl Answer {
    pub fn new(shown: impl ToString, result: impl Into<Json>, text: impl ToString) -> Self {
        Self::Small {
            shown: vec![shown.to_string()],
            result: result.into(),
            exact: None,
            text: text.to_string(),
        }
    }

    /// The answer, with its result as strings if there is need.
    pub fn exactly(mut self, strings: Option<Json>) -> Self {
        if let Self::Small { exact, .. } = &mut self {
            *exact = strings;
        }
        self
    }

    pub fn number(label: &str, value: &BigRational) -> Self {
        let text = exact_text(value);
        Self::new(format!("{label} = {text}"), cell(value), text)
            .exactly(is_rounded(value).then(|| value.to_string().into()))
    }

    pub fn sparse(product: SparseMatrix<Fraction>) -> Self {
        match product.rows().saturating_mul(product.columns()) <= MOST_DENSE {
            true => {
                Self::Matrix("product", product.map(|entry| entry.as_inner().clone()).to_dense())
            }
            false => Self::Sparse(product),
        }
    }

    pub fn shown(&self) -> Report {
        let mut report = Report::new();
        match self {
            Self::Small { shown, .. } => shown.iter().for_each(|line| _ = report.text(line)),
            Self::Sorted(keys) if keys.len() > MOST_TABLED => {
                _ = report.listing("sorted:", self.text())
            }
            Self::Sorted(keys) => {
                _ = report.text(format!("sorted: {}", joined(keys.iter().map(exact_text), " ")))
            }
            Self::Matrix(title, matrix) if matrix.entries().len() > MOST_TABLED => {
                _ = report.listing(title, lines(matrix, " "))
            }
            Self::Matrix(title, matrix) => {
                let header = std::iter::once("row".to_owned())
                    .chain((1..=matrix.columns()).map(|j| j.to_string()));
                let mut table = Table::new(title, header);
                for i in 0..matrix.rows() {
                    table.push(
                        std::iter::once((i + 1).into()).chain(matrix.row(i).iter().map(exact_cell)),
                    );
                }
                report.table(table);
            }
            Self::Sparse(product) => {
                let title =
                    format!("non-zeros of the {} x {} product", product.rows(), product.columns());
                if product.non_zeros() > MOST_TABLED {
                    report.listing(title + ", as row, column and value", triples(product, " "));
                } else {
                    let mut table = Table::new(title, ["row", "column", "value"]);
                    product.iter().for_each(|(i, j, value)| {
                        table.push(row![i + 1, j + 1, exact_cell(value.as_inner())])
                    });
                    report.table(table);
                }
            }
        }
        report
    }

    /// `result`, and `result_exact` if that is needed.
    pub fn json(&self) -> (Json, Option<Json>) {
        let needs_exact = match self {
            Self::Small { result, exact, .. } => return (result.clone(), exact.clone()),
            Self::Sorted(keys) => keys.iter().any(is_rounded),
            Self::Matrix(_, matrix) => matrix.entries().iter().any(is_rounded),
            Self::Sparse(product) => product.iter().any(|entry| is_rounded(entry.2.as_inner())),
        };
        let number = |value: &BigRational| {
            if let Cell::Number(digits) = cell(value) { digits } else { "null".to_owned() }
        };
        (self.written(number), needs_exact.then(|| self.written(|value| format!("\"{value}\""))))
    }

    fn written(&self, write: impl Fn(&BigRational) -> String) -> Json {
        let list = |items: &mut dyn Iterator<Item = String>| format!("[{}]", joined(items, ", "));
        match self {
            Self::Small { result, .. } => result.clone(),
            Self::Sorted(keys) => Json::Raw(list(&mut keys.iter().map(&write))),
            Self::Matrix(_, matrix) => Json::Raw(list(
                &mut (0..matrix.rows()).map(|i| list(&mut matrix.row(i).iter().map(&write))),
            )),
            Self::Sparse(product) => {
                let mut entries = product.iter().map(|(i, j, value)| {
                    format!("[{}, {}, {}]", i + 1, j + 1, write(value.as_inner()))
                });
                object! { "rows": product.rows(), "columns": product.columns(), "entries": Json::Raw(list(&mut entries)) }
            }
        }
    }

    /// As a file that `run` reads back: CSV, or Matrix Market for a large sparse product.
    pub fn text(&self) -> String {
        match self {
            Self::Small { text, .. } => format!("{text}\n"),
            Self::Sorted(keys) => keys.iter().map(|key| exact_text(key) + "\n").collect(),
            Self::Matrix(_, matrix) => lines(matrix, ","),
            Self::Sparse(product) => market(
                [product.rows(), product.columns(), product.non_zeros()],
                &triples(product, " "),
            ),
        }
    }

    /// As Matrix Market, if it is a matrix.
    pub fn market(&self) -> Option<String> {
        let Self::Matrix(_, matrix) = self else {
            return matches!(self, Self::Sparse(_)).then(|| self.text());
        };
        let filled =
            matrix.entries().iter().enumerate().filter(|entry| !num_traits::Zero::is_zero(entry.1));
        let line = |(at, value): (usize, _)| {
            format!(
                "{} {} {}\n",
                at / matrix.columns() + 1,
                at % matrix.columns() + 1,
                exact_text(value)
            )
        };
        Some(market(
            [matrix.rows(), matrix.columns(), filled.clone().count()],
            &String::from_iter(filled.map(line)),
        ))
    }
}

fn market([rows, columns, entries]: [usize; 3], lines: &str) -> String {
    format!("%%MatrixMarket matrix coordinate real general\n{rows} {columns} {entries}\n{lines}")
}
