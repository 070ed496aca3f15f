//! How a run of a user's function went, apart from its counts.

use opcount_counters::__private::{Calls, Metric, MetricKind, Work, WorkParts};
use opcount_counters::Counts;
use opcount_inputs::Ending;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, LazyLock};

/// The parts of a function's body that a run did not reach, each by a number, if that can be known.
/// Finding them takes another run, and few rows are asked for theirs.
pub(crate) type Unreached =
    LazyLock<Option<BTreeSet<usize>>, Box<dyn FnOnce() -> Option<BTreeSet<usize>> + Send>>;

/// A result by which a function may turn its input down.
#[derive(Clone, Debug)]
pub enum Refusal {
    /// The code returned `Err`.
    Err,
    /// This is a true answer too, if the whole body has had its say.
    None(Arc<Unreached>),
}

/// What a run says about itself, beside its counts.
#[derive(Clone, Debug, Default)]
pub struct RunMetadata {
    /// Whether the code returned a value, `None` or `Err`.
    pub ending: Ending,
    /// The events of the whole run, where its input may take more than the function does.
    pub effort: u64,
    /// Whether its input is known to grow with the size.
    pub grows: bool,
    /// There are some if the run was n calls in a row.
    pub calls: Option<Arc<Calls>>,
    /// What the search found, if the input was searched for.
    pub found: Option<Arc<crate::Found>>,
    /// What the function gave, if that may mean that it turned down an input of ours.
    pub refusal: Option<Refusal>,
    /// The loops of the function's own body that did not run, if that is known.
    pub idle_loops: Option<crate::Loops>,
    /// The code whose work was not seen, if work was counted.
    pub blind_spots: Vec<String>,
    /// The parts of its work and of its extra space, if those were counted. A row has those of all its inputs.
    pub parts: Arc<WorkParts>,
}

/// So many basic blocks of unoptimised code, or words of memory, take as long as one event of optimised source.
const BLOCKS_PER_EVENT: u64 = 8;
const WORDS_PER_EVENT: u64 = 128;
/// The events that measuring one of several calls in a row takes.
const CALL_OVERHEAD: u64 = 100;

/// Each count that says how long a run takes, in events.
fn events(counts: &Counts) -> impl Iterator<Item = (&str, u64)> {
    let work =
        Work::of(counts).map(|work| work.blocks / BLOCKS_PER_EVENT + work.words / WORDS_PER_EVENT);
    let counts = counts.used().filter(|(_, kind, _)| *kind != MetricKind::Bytes);
    counts.map(move |(name, _, count)| {
        (name, work.filter(|_| name == Metric::work.key()).unwrap_or(count))
    })
}

/// The greatest of those.
pub(crate) fn most_events(counts: &Counts) -> u64 {
    events(counts).map(|it| it.1).max().unwrap_or(0)
}

impl RunMetadata {
    /// The greatest total of any count over all its calls.
    pub(crate) fn events_in_a_row(&self) -> Option<u64> {
        let mut totals = BTreeMap::<&str, u64>::new();
        for (counts, times, _) in self.calls.as_ref()?.batch.iter() {
            events(counts)
                .for_each(|(name, count)| *totals.entry(name).or_default() += count * times);
        }
        let overhead = CALL_OVERHEAD * self.calls.as_ref()?.order.len() as u64;
        Some(totals.into_values().max().unwrap_or(0) + overhead)
    }
}

/// The sum of all that a call did, from its counts by name. What it holds is not its doing, and a word of
/// memory counts as one step.
pub(crate) fn activity<'a>(counts: impl IntoIterator<Item = (&'a str, f64)>) -> f64 {
    let steps = |(name, count): (&str, f64)| match Metric::named(name) {
        Metric::space | Metric::peak_bytes | Metric::extra_space => 0.0,
        metric if metric.kind() == MetricKind::Bytes => count / size_of::<u64>() as f64,
        _ => count,
    };
    counts.into_iter().map(steps).sum()
}

/// The sum of all the steps in one run's counts.
pub(crate) fn activity_of(counts: &Counts) -> f64 {
    activity(counts.used().map(|(name, _, count)| (name, count as f64)))
}
