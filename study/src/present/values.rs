//! Single values, as cells and as JSON.

use crate::Statistic;
use num_rational::BigRational;
use num_traits::Signed;
use opcount_counters::__private::Metric;
use opcount_counters::Counts;
use opcount_laws::rational::{exact_decimal, to_float};
use opcount_laws::{Formula, Growth};
use opcount_reports::{Cell, Json, object};

/// A number for a table or JSON: exact if its decimal ends, and otherwise the nearest float.
pub fn cell(value: &BigRational) -> Cell {
    Cell::Number(exact_decimal(value).unwrap_or_else(|| match to_float(value) {
        float if float.is_finite() => format!("{float:?}"),
        _ => value.round().to_string(),
    }))
}

/// A number for people: whole, or else to three places or three digits, whichever is more.
pub(super) fn brief(number: Cell) -> Cell {
    let Cell::Number(digits) = &number else { return number };
    match digits.parse::<f64>() {
        Ok(value) if digits.contains(['.', 'e']) && value.abs() < 0.1 => Cell::rounded(value),
        Ok(value) if digits.contains(['.', 'e']) => {
            Cell::fixed(value, if value.abs() < 100.0 { 3 } else { 1 })
        }
        _ => number,
    }
}

/// Every digit of a float.
pub(crate) fn float(value: f64) -> Cell {
    if value.is_finite() { Cell::Number(format!("{value:?}")) } else { Cell::Absent }
}

pub(super) fn counts_json(counts: &Counts) -> Json {
    Json::Object(counts.iter().map(|(name, count)| (name.to_owned(), count.into())).collect())
}

/// An exact number for people, as a fraction unless it is whole.
pub(super) fn fraction(value: &BigRational) -> Cell {
    if value.is_integer() {
        return Cell::Number(value.to_string());
    }
    let (sign, above) = (if value.is_negative() { "-" } else { "" }, value.numer().abs());
    Cell::Math {
        text: value.to_string(),
        latex: format!("{sign}\\frac{{{above}}}{{{}}}", value.denom()),
    }
}

/// The cells in a row, with these words between them.
pub(super) fn joined(cells: impl IntoIterator<Item = Cell>, between: &str) -> Cell {
    Cell::Phrase(cells.into_iter().flat_map(|cell| [between.into(), cell]).skip(1).collect())
}

/// A formula with a sign before it, which is given as text and as LaTeX.
pub(super) fn signed([text, latex]: [&str; 2], formula: &Formula) -> Cell {
    let sign = |cell: Cell| match cell {
        Cell::Math { text: own, latex: set } => {
            Cell::Math { text: format!("{text} {own}"), latex: format!("{latex} {set}") }
        }
        Cell::Text(own) => format!("{text} {own}").into(),
        other => other,
    };
    match formula.into() {
        Cell::Phrase(parts) => Cell::Phrase(parts.into_iter().map(sign).collect()),
        cell => sign(cell),
    }
}

/// A class of growth, such as `n log n`.
pub(super) fn class(formula: &Formula) -> Cell {
    Cell::math(formula.to_class(), formula.typeset_class())
}

/// A class of growth in the form `Theta(n log n)`.
pub(super) fn theta_of(formula: &Formula) -> Cell {
    let latex = formula.typeset_class().map(|class| format!("\\Theta({class})"));
    Cell::math(format!("Theta({})", formula.to_class()), latex)
}

/// The start of a sentence on how a metric grows, such as `comparisons grow`.
pub(super) fn grows(name: &str) -> String {
    match opcount_laws::metric::resolve(name, []).ok() {
        Some(Metric::work) => "its work grows".to_owned(),
        Some(Metric::extra_space) => "its extra space grows".to_owned(),
        Some(metric) if metric.label().ends_with('s') => format!("{} grow", metric.label()),
        _ => format!("{name} grows"),
    }
}

pub(super) fn growth_json(growth: Option<Growth>) -> Json {
    let json = |growth: Growth| {
        let number = |value: f64| Cell::Number(format!("{}", (value * 1e9).round() / 1e9));
        object! {
            "name": growth.to_string(),
            "base": number(growth.base), "power": number(growth.power), "log": number(growth.log),
            "log_log": number(growth.log_log), "factorial": number(growth.factorial),
        }
    };
    growth.map(json).unwrap_or_default()
}

/// What a verdict rests on, such as `the mean of 100 random inputs of each size`.
pub(super) fn basis(inputs: &str, statistic: Option<Statistic>) -> String {
    match statistic {
        Some(statistic) => {
            format!("the {} over {inputs}", ["minimum", "mean", "maximum"][statistic as usize])
        }
        None => inputs.to_owned(),
    }
}

/// The values that were drawn for an input.
pub(super) fn drawn(input: &[i64]) -> String {
    Vec::from_iter(input.iter().map(i64::to_string)).join(" ")
}
