//! What the observer of compiled code saw.

use super::Counts;
use std::collections::BTreeMap;

/// The parts of the metric `work` in one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// Basic blocks.
    pub blocks: u64,
    /// Units of 8 bytes that were copied, filled or compared.
    pub words: u64,
    /// Whether other threads did some of it.
    pub is_shared: bool,
    /// The metric `extra_space`, if that was measured.
    pub extra_space: Option<u64>,
}

impl Work {
    /// Those of a run, if its work was measured.
    pub fn of(counts: &Counts) -> Option<Self> {
        counts.remarks.work
    }

    /// Makes this the work of a run.
    pub fn apply(self, counts: &mut Counts) {
        (counts.work, counts.remarks.work) = (Some(self.blocks + self.words), Some(self));
        counts.extra_space = self.extra_space;
    }
}

/// The parts whose sums are the work and the extra space, over some calls. The class of a sum is the highest class of
/// its parts, and a part shows its own much sooner.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WorkParts {
    /// The runs of each basic block, and apart from those its work on bytes. A key is the same in each run of one program.
    pub blocks: BTreeMap<i64, u64>,
    /// The extra space on the stack alone.
    pub stack: u64,
    /// The extra space on the heap alone.
    pub heap: u64,
    /// The number of calls.
    pub calls: u64,
}

impl WorkParts {
    /// Adds the parts of other calls.
    pub fn add(&mut self, other: &Self) {
        other
            .blocks
            .iter()
            .for_each(|(&block, count)| *self.blocks.entry(block).or_default() += count);
        self.stack += other.stack;
        self.heap += other.heap;
        self.calls += other.calls;
    }
}
