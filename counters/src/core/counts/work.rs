//! What the observer of compiled code saw.

use super::Counts;

/// The parts of the metric `work` in one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// Basic blocks.
    pub blocks: u64,
    /// Units of 8 bytes that were copied, filled or compared.
    pub words: u64,
    /// Whether other threads did some of it.
    pub is_shared: bool,
}

impl Work {
    /// Those of a run, if its work was measured.
    pub fn of(counts: &Counts) -> Option<Self> {
        counts.remarks.work
    }

    /// Makes this the work of a run.
    pub fn apply(self, counts: &mut Counts) {
        (counts.work, counts.remarks.work) = (Some(self.blocks + self.words), Some(self));
    }
}
