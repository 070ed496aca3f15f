//! Metrics by the names that people type.

use crate::{Error, Result};
use opcount_counters::__private::Metric;
use opcount_counters::Counts;

/// The metric, or the event of any of these counts, that a user named.
///
/// # Errors
/// If nothing has that name.
pub fn resolve<'a>(name: &str, all: impl IntoIterator<Item = &'a Counts>) -> Result<Metric> {
    let remedy = "metrics include additions, multiplications, cmp, array_reads, calls and space";
    find(name, Metric::events(all), "metric", remedy)
}

/// `kind` and `remedy` are for the error.
pub(crate) fn find(name: &str, events: Vec<Metric>, kind: &str, remedy: &str) -> Result<Metric> {
    let known = || Metric::ALL.iter().chain(&events);
    let spelled = |known: &str| known.replace(|c: char| !c.is_alphanumeric(), "_");
    let found = (known().find(|known| known.key() == name))
        .or_else(|| known().find(|known| spelled(known.key()) == spelled(name)));
    let found = found.cloned().or_else(|| Metric::labelled(name));
    found.ok_or_else(|| Error::unknown(kind, name, known().map(Metric::key), remedy))
}
