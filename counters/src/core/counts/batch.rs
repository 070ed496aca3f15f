//! The counts of many runs, of which most are alike.

use super::Counts;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher, Hash, Hasher};

/// A random seed would change those of the maps in the code that is counted.
type Unseeded = BuildHasherDefault<DefaultHasher>;

/// Each distinct set of counts, how many runs gave it, and the number of the first that did.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    runs: HashMap<Key, (u64, u64), Unseeded>,
    /// The parts of the work of all the runs, if that was counted.
    pub parts: super::WorkParts,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Key(Counts);

/// A few sums tell nearly all counts apart, and take less time than a short run does.
impl Hash for Key {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let mix = |sum: u64, count: u64| sum.wrapping_mul(1_000_003).wrapping_add(count);
        hasher.write_u64(self.0.operations().into_iter().fold(0, mix));
        hasher.write_u64(
            self.0
                .others()
                .into_iter()
                .flatten()
                .chain(self.0.events.values().copied())
                .fold(0, mix),
        );
    }
}

impl Batch {
    /// Adds `times` runs, from that of number `first`.
    pub fn add(&mut self, counts: Counts, times: u64, first: u64) {
        let known = self.runs.entry(Key(counts)).or_insert((0, first));
        *known = (known.0 + times, known.1.min(first));
    }

    /// The counts, their number of runs, and the first.
    pub fn iter(&self) -> impl Iterator<Item = (&Counts, u64, u64)> {
        self.runs.iter().map(|(key, &(times, first))| (&key.0, times, first))
    }

    /// The number of runs.
    pub fn runs(&self) -> u64 {
        self.iter().map(|(_, times, _)| times).sum()
    }
}

/// The counts of several calls in a row.
#[derive(Debug, Default)]
pub struct Calls {
    /// Those that differ.
    pub batch: Batch,
    /// For each call, the number of the first that had its counts.
    pub order: Vec<u64>,
}

impl Calls {
    /// Adds the next call.
    pub fn push(&mut self, counts: Counts) {
        let known = self.batch.runs.entry(Key(counts)).or_insert((0, self.order.len() as u64));
        known.0 += 1;
        self.order.push(known.1);
    }

    /// The counts of each call.
    pub fn iter(&self) -> impl Iterator<Item = &Counts> {
        let by_first = self.batch.iter().map(|(counts, _, first)| (first, counts));
        let by_first = std::collections::BTreeMap::from_iter(by_first);
        self.order.iter().filter_map(move |first| by_first.get(first).copied())
    }
}
