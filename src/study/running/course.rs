//! How a run of a user's function went, apart from its counts.

use crate::__private::{Calls, Metric, Work};
use crate::Counts;
use opcount_inputs::Ending;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, LazyLock};

/// The parts of a function's body that a run did not reach, each by a number, if that can be known.
/// Finding them takes another run, and few rows are asked for theirs.
pub(crate) type Unreached =
    LazyLock<Option<BTreeSet<usize>>, Box<dyn FnOnce() -> Option<BTreeSet<usize>> + Send>>;

/// A result by which a function may turn its input down.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command makes inputs"))]
pub(crate) enum Refusal {
    Err,
    /// This is a true answer too, if the whole body has had its say.
    None(Arc<Unreached>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Course {
    pub ending: Ending,
    /// The events of the whole run, where its input may take more than the function does.
    pub effort: u64,
    /// Whether its input is known to grow with the size.
    pub grows: bool,
    /// There are some if the run was n calls in a row.
    pub calls: Option<Arc<Calls>>,
    /// There is one if its input was searched for.
    pub found: Option<Arc<crate::study::Found>>,
    /// There is one if we made the input, and what the function gave may mean that it turned that down.
    pub refusal: Option<Refusal>,
    /// The code whose work was not seen, if work was counted.
    pub blind_spots: Vec<String>,
}

/// Each count that is a measure of work, in events.
pub(in crate::study) fn events(counts: &Counts) -> impl Iterator<Item = (&str, u64)> {
    let work = Work::of(counts).map(super::work::as_events);
    counts.used_and_idle().0.into_iter().filter_map(move |(name, count)| match work {
        Some(events) if name == Metric::work.key() => Some((name, events)),
        _ => (!name.ends_with("_bytes")).then_some((name, count)),
    })
}

impl Course {
    /// The greatest total of any count over all its calls.
    pub(in crate::study) fn events_in_a_row(&self) -> Option<u64> {
        let mut totals = BTreeMap::<&str, u64>::new();
        for (counts, times, _) in self.calls.as_ref()?.batch.iter() {
            events(counts)
                .for_each(|(name, count)| *totals.entry(name).or_default() += count * times);
        }
        // Each measurement takes time of its own.
        let overhead = 100 * self.calls.as_ref()?.order.len() as u64;
        Some(totals.into_values().max().unwrap_or(0) + overhead)
    }
}

/// The sum of all that a call did, from its counts by name. The space of its input is not its doing.
pub(in crate::study) fn activity<'a>(counts: impl IntoIterator<Item = (&'a str, f64)>) -> f64 {
    let is_level = |name: &str| name == Metric::space.key() || name == Metric::peak_bytes.key();
    let steps = counts.into_iter().filter(|(name, _)| !is_level(name));
    steps.map(|(name, count)| if name.ends_with("_bytes") { count / 8.0 } else { count }).sum()
}

/// The same, of one run.
pub(in crate::study) fn activity_of(counts: &Counts) -> f64 {
    activity(counts.used_and_idle().0.into_iter().map(|(name, count)| (name, count as f64)))
}
