//! Exact numbers in tables.

use crate::reports::Cell;
use num_rational::BigRational;
pub(crate) use opcount_laws::rational::*;

/// A number for a table or JSON: exact if its decimal ends, and otherwise the nearest float.
pub(crate) fn cell(value: &BigRational) -> Cell {
    Cell::Number(exact_decimal(value).unwrap_or_else(|| match to_float(value) {
        float if float.is_finite() => format!("{float:?}"),
        _ => value.round().to_string(),
    }))
}
