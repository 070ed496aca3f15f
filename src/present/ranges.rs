//! Ranges of sizes, typeset.

use crate::Formula;
use crate::reports::{Cell, row};

/// Sizes in words, such as `m = 1..6, n = 2..64:x2, m >= n`, with their LaTeX.
pub(crate) fn cell(text: &str) -> Cell {
    let clause = |text: &str| {
        let (sizes, more) = text.split_at(text.find(" and ").unwrap_or(text.len()));
        Cell::Phrase(row![Cell::math(sizes.to_owned(), latex(sizes)), more])
    };
    super::values::joined(text.split(", ").map(clause), ", ")
}

fn latex(clause: &str) -> Option<String> {
    let name = |name: &str| match name.parse::<u64>() {
        Ok(_) => Some(name.to_owned()),
        Err(_) => Formula::named(name).typeset(),
    };
    if let Some((larger, smaller)) = clause.rsplit_once(" >= ") {
        return Some(format!("{} \\ge {}", name(larger)?, name(smaller)?));
    }
    let (size, list) = clause.rsplit_once(" = ")?;
    Some(format!("{} = {}", name(size)?, Vec::from_iter(list.split(',').map(run)).join(", ")))
}

/// Enough of a progression's start to show its step.
fn run(text: &str) -> String {
    let (range, step) = text.split_once(':').unwrap_or((text, "1"));
    let parsed = range.split_once("..").and_then(|(first, last)| {
        Some((
            first.parse::<u128>().ok()?,
            last,
            step.trim_start_matches('x').parse::<u128>().ok()?,
        ))
    });
    match parsed {
        Some((first, last, ratio)) if step.starts_with('x') => {
            format!("{first}, {}, {}, \\ldots, {last}", first * ratio, first * ratio * ratio)
        }
        Some((first, last, 1)) => format!("{first}, \\ldots, {last}"),
        Some((first, last, step)) => format!("{first}, {}, \\ldots, {last}", first + step),
        None => text.replace("...", "\\ldots"),
    }
}
