//! Metrics by the names that people type.

use crate::{Error, Result, excerpt};
use opcount_counters::__private::{Metric, Part};
use opcount_counters::Counts;

/// The metric, or the event of any of these counts, that a user named.
///
/// # Errors
/// If nothing has that name.
pub fn resolve<'a>(name: &str, all: impl IntoIterator<Item = &'a Counts>) -> Result<Metric> {
    let remedy = "metrics include additions, multiplications, cmp, array_reads, calls and space";
    find(name, Metric::events(all), "metric", remedy)
}

/// A name as a formula spells it, with `_` for any character that is no letter or digit.
#[doc(hidden)]
pub fn spelled(name: &str) -> String {
    name.replace(|c: char| !c.is_alphanumeric(), "_")
}

/// `kind` and `remedy` are for the error.
pub(crate) fn find(name: &str, events: Vec<Metric>, kind: &str, remedy: &str) -> Result<Metric> {
    let known = || Metric::ALL.iter().chain(&events);
    let found = (known().find(|known| known.key() == name))
        .or_else(|| known().find(|known| spelled(known.key()) == spelled(name)));
    let found = found.cloned().or_else(|| Metric::labelled(name));
    found.ok_or_else(|| match Part::of(name) {
        Some(part) => absent(name, part, &known().cloned().collect::<Vec<_>>()),
        None => Error::unknown(kind, name, known().map(Metric::key), remedy),
    })
}

fn absent(name: &str, part: Part, known: &[Metric]) -> Error {
    let [name, metric, function] = [name, part.metric, part.function].map(excerpt);
    let problem = format!("`{name}` was not observed");
    match find(part.metric, known.to_vec(), "metric", "write a metric, and a function in brackets")
    {
        Err(unknown) => unknown,
        Ok(Metric::work) => {
            Error::new(problem, "work is known by line: `profile --lines --metric work`")
        }
        Ok(_) if !part.is_of_a_total() => Error::new(
            problem,
            format!("`{metric}` is a peak, which has no parts; name a total, such as mul"),
        ),
        Ok(_) => Error::new(
            format!("{problem}, since no counted function or scope `{function}` was entered"),
            "a profile lists those that are",
        ),
    }
}
