//! Ranges of sizes, typeset.

use super::values::joined;
use crate::Domain;
use opcount_laws::sizes::{Run, Step, Summary};
use opcount_laws::{Formula, Region};
use opcount_reports::{Cell, row};

/// A statement about one size, from what follows its name as text and as LaTeX.
fn about(name: &str, text: &str, latex: Option<String>) -> Cell {
    let latex =
        Formula::named(name).typeset().zip(latex).map(|(name, rest)| format!("{name} {rest}"));
    Cell::math(format!("{name} {text}"), latex)
}

/// Enough of a progression's start to show its step.
fn typeset(run: &Run) -> String {
    match *run {
        Run::Single(n) => n.to_string(),
        Run::Progression(first, last, Step::Plus(1)) => format!("{first}, \\ldots, {last}"),
        Run::Progression(first, last, Step::Plus(step)) => {
            format!("{first}, {}, \\ldots, {last}", first + step)
        }
        Run::Progression(first, last, Step::Times(ratio)) => {
            format!("{first}, {}, {}, \\ldots, {last}", first * ratio, first * ratio * ratio)
        }
        Run::Gap => "\\ldots".to_owned(),
    }
}

/// Sizes such as `m = 1..6, n = 2..64:x2, m >= n`.
pub fn cell(region: &Region) -> Cell {
    let axis = |(name, values): &(String, Vec<u64>)| {
        let summary = Summary::of(values);
        let latex = format!("= {}", Vec::from_iter(summary.runs.iter().map(typeset)).join(", "));
        Cell::Phrase(row![
            about(name, &format!("= {}", summary.typed()), Some(latex)),
            summary.sequel()
        ])
    };
    let order = |[larger, smaller]: [&str; 2]| {
        let latex = Formula::named(smaller).typeset().map(|smaller| format!("\\ge {smaller}"));
        about(larger, &format!(">= {smaller}"), latex)
    };
    joined(region.axes().iter().map(axis).chain(region.orders().map(order)), ", ")
}

/// Such as `n >= 4`.
pub(super) fn at_least(name: &str, least: u64) -> Cell {
    about(name, &format!(">= {least}"), Some(format!("\\ge {least}")))
}

impl Domain {
    /// The domain, typeset.
    pub fn cell(self) -> Cell {
        let latex = match self {
            Self::Only(n) => format!("n = {n}"),
            Self::From(least) => return at_least("n", least as u64),
            Self::EvenFrom(least) => {
                return Cell::Phrase(row!["even ", at_least("n", least as u64)]);
            }
            Self::PowersOfTwoFrom(1) => "n = 2^{k}".to_owned(),
            Self::PowersOfTwoFrom(least) => format!("n = 2^{{k}} \\ge {least}"),
            Self::BelowPowersOfTwo => "n = 1, 3, 7, 15, \\ldots".to_owned(),
        };
        Cell::math(self.to_string(), Some(latex))
    }
}
