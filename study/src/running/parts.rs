//! The parts of counts that a study has been asked for, such as `mul[f]`.

use crate::{Row, Size, Study};
use opcount_counters::__private::Part;
use opcount_counters::Counts;
use opcount_laws::{Error, Result};

/// How many times as long an event takes when its function's calls are watched.
pub const PARTS_PRICE: f64 = 8.0;

/// The parts among these names, each once.
pub fn among<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let parts = names.into_iter().filter(|name| Part::of(name).is_some());
    std::collections::BTreeSet::from_iter(parts).into_iter().map(str::to_owned).collect()
}

/// Refuses counts whose parts other threads have kept from being known.
///
/// # Errors
/// If the counts lack their parts.
pub fn check(counts: &Counts, algorithm: &str, size: &Size) -> Result<()> {
    if !counts.has_lost_parts() {
        return Ok(());
    }
    Err(Error::new(
        format!(
            "{algorithm} gave work to other threads at {size}, so no count within one function is known"
        ),
        "name the whole count, without a function in brackets",
    ))
}

impl Study {
    /// The same study, which also counts the parts among these names. A child process is told its own.
    #[doc(hidden)]
    pub fn with_parts<'a>(&self, names: impl IntoIterator<Item = &'a str>) -> Self {
        let (mut study, parts) = (self.clone(), among(names));
        if !self.properties.is_isolated() && !parts.is_empty() {
            study.properties.event_price *= if self.parts.is_empty() { PARTS_PRICE } else { 1.0 };
            study.parts = among(parts.iter().chain(&self.parts).map(String::as_str));
        }
        study
    }

    /// A function that was entered in any run exists, so its parts are 0 in the others.
    pub(super) fn fill_in_parts(&self, rows: &mut [Row]) {
        for name in &self.parts {
            let is_in = |row: &Row| {
                row.counts.get(name).or(row.spread.as_ref().and_then(|it| it.max(name))).is_some()
            };
            let is_seen = rows.iter().any(is_in);
            for row in rows.iter_mut().filter(|_| is_seen) {
                row.counts.add_idle_part(name);
                row.spread.iter_mut().for_each(|spread| spread.add_idle(name));
            }
        }
    }
}
