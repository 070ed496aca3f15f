//! The result of a run.

use crate::algorithms::Matrix;
use crate::present::values::cell;
use crate::reports::{Cell, Json, Report, Table};
use num_rational::BigRational;
use opcount_laws::rational::{exact_decimal, exact_text};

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
