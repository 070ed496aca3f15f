//! Single values, as cells and as JSON.

use crate::Counts;
use crate::reports::Cell;
use crate::reports::Json;
use num_rational::BigRational;
use opcount_laws::rational::{exact_decimal, to_float};

/// A number for a table or JSON: exact if its decimal ends, and otherwise the nearest float.
pub(crate) fn cell(value: &BigRational) -> Cell {
    Cell::Number(exact_decimal(value).unwrap_or_else(|| match to_float(value) {
        float if float.is_finite() => format!("{float:?}"),
        _ => value.round().to_string(),
    }))
}
/// Every digit of a float.
pub(crate) fn float(value: f64) -> Cell {
    if value.is_finite() { Cell::Number(format!("{value:?}")) } else { Cell::Absent }
}

pub(super) fn counts_json(counts: &Counts) -> Json {
    Json::Object(counts.iter().map(|(name, count)| (name.to_owned(), count.into())).collect())
}
