//! What the search at one size hands to those at larger sizes.

use crate::Trend;
use opcount_inputs::{Plan, Recipe};
use std::collections::BTreeMap;

/// Hill climbing matters to the class only if it beats every recipe by this factor,
const TELLING_GAIN: f64 = 1.5;
/// at a size that is too large for lower terms to explain that,
const TELLING_SIZE: usize = 16;
/// and if the factor itself grows by at least this power of n.
const TELLING_POWER: f64 = 0.1;

/// How a recipe has done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Record {
    /// Its cost, as the oracle scores it.
    pub score: Trend,
    /// The events of its run.
    pub effort: Trend,
}

/// What a search has learnt up to some size.
#[derive(Clone, Debug, Default)]
pub struct SearchState {
    /// The size up to which the search has gone.
    pub n: usize,
    /// The best input there.
    pub plan: Plan,
    /// The best recipe that needs no smaller input.
    pub leader: Recipe,
    /// The recipe from which the best input began.
    pub origin: Recipe,
    /// Each recipe that has been tried.
    pub records: BTreeMap<Recipe, Record>,
    /// How many times better the best input was than the leader's.
    pub gain: Trend,
    /// Whether some size did less well than the smaller ones gave reason to expect.
    pub is_behind: bool,
    /// Whether two inputs of any one size have had different costs.
    pub has_varied: bool,
}

impl SearchState {
    /// The most that hill climbing has gained at the last two sizes.
    pub(crate) fn recent_gain(&self) -> f64 {
        self.gain.values[0].max(self.gain.values[1])
    }

    /// Whether a search at n that has this gain, and has not settled, is as good as the smaller ones.
    /// A gain that was large and growing may belong to a higher class, and so must go on growing, at
    /// half its pace or more.
    pub(crate) fn is_matched_by(&self, n: usize, gain: f64) -> bool {
        let (last, power) = (self.gain.last(), self.gain.power().unwrap_or(0.0));
        let is_telling = last >= TELLING_GAIN && self.n >= TELLING_SIZE && power > TELLING_POWER;
        !is_telling || gain >= last * (n as f64 / self.n as f64).powf(power.min(1.0) / 2.0)
    }
}
