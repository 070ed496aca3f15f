//! Ranges of sizes, typeset.

use crate::Formula;
use crate::reports::{Cell, row};

/// Sizes in words, such as `m = 1..6, n = 2..64:x2, m >= n`, with their LaTeX.
pub(crate) fn cell(text: &str) -> Cell {
    let clause = |text: &str| {
        let (kind, rest) = text.split_at(
            ["even ", "odd "].iter().find(|it| text.starts_with(**it)).map_or(0, |it| it.len()),
        );
        let (sizes, more) = rest.split_at(rest.find(" and ").unwrap_or(rest.len()));
        Cell::Phrase(row![kind, Cell::math(sizes.to_owned(), latex(sizes)), more])
    };
    super::values::joined(text.split(", ").map(clause), ", ")
}

fn latex(clause: &str) -> Option<String> {
    if let Some((larger, smaller)) = clause.rsplit_once(" >= ") {
        return Some(format!("{} \\ge {}", latex(larger)?, latex(smaller)?));
    }
    match clause.rsplit_once(" = ") {
        Some((size, list)) => Some(format!(
            "{} = {}",
            latex(size)?,
            Vec::from_iter(list.split(',').map(run)).join(", ")
        )),
        None if clause.parse::<u64>().is_ok() => Some(clause.to_owned()),
        None => Formula::named(clause).typeset(),
    }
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
        None => text.replace("...", "\\ldots").replace("^k", "^{k}"),
    }
}
