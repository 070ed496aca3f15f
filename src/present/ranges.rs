//! Ranges of sizes, typeset.

use crate::reports::Cell;

/// Sizes in words, such as `m = 1..6, n = 2..64:x2, m >= n`, with their LaTeX.
pub(super) fn cell(text: &str) -> Cell {
    Cell::Math { text: text.to_owned(), latex: latex(text) }
}

pub(super) fn latex(text: &str) -> String {
    Vec::from_iter(text.split(", ").map(clause)).join(";\\ ")
}

fn name(name: &str) -> String {
    opcount_laws::Formula::named(&name.replace(|c: char| !c.is_alphanumeric(), "_")).to_latex()
}

fn clause(text: &str) -> String {
    if let Some((larger, smaller)) = text.rsplit_once(" >= ") {
        return format!("{} \\ge {}", name(larger), name(smaller));
    }
    let Some((size, list)) = text.rsplit_once(" = ") else { return name(text) };
    let (list, more) =
        list.split_once(" and ").map_or((list, None), |(list, more)| (list, Some(more)));
    let more = more.map_or(String::new(), |more| format!("\\mbox{{ and {more}}}"));
    format!("{} = {}{more}", name(size), Vec::from_iter(list.split(',').map(run)).join(", "))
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
