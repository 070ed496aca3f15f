//! The search for families whose cost grows faster than that of the usual inputs. Coverage guides it.
//!
//! Each family runs at two small sizes, which gives each block of the code a class of growth. A family is
//! kept if it is the simplest to give some block some class. One in which a block seems to grow too fast is
//! a *suspect*. It runs at doubling sizes, is shrunk, and is reported only if it still grows so at the largest.

mod corpus;
mod degree;
mod explorer;
#[cfg(test)]
mod tests;

use crate::Outcome;
pub use explorer::explore;
use opcount_inputs::DrawLayout;
use opcount_inputs::family::{Family, Space};

/// A degree from which a cost is taken to be exponential.
pub const EXPONENTIAL_DEGREE: f64 = 5.0;

/// What one run did.
#[derive(Clone, Debug, Default)]
pub struct Coverage {
    /// How the code did. A run that was stopped at its limit has crashed.
    pub outcome: Outcome,
    /// Whether the code gave a result, and did not turn the input down.
    pub is_accepted: bool,
    /// Each block that ran, with its count. Their numbers are small, and last as long as the oracle.
    pub blocks: Vec<(usize, u64)>,
    /// The blocks that the run took, with the making of its input.
    pub effort: u64,
    /// The draws that the family's recipe made.
    pub layout: DrawLayout,
}

/// Counts each block of the code on an input.
pub trait CoverageOracle {
    /// Runs a family at size `n`, and stops the run after about `limit` blocks.
    fn cover(&mut self, family: &Family, n: usize, limit: u64) -> Coverage;

    /// Whether to try nothing more. This is the backstop for code that takes far more time than its blocks show.
    fn is_out_of_time(&mut self) -> bool {
        false
    }
}

/// One round of the search.
#[derive(Clone, Debug, Default)]
pub struct ExplorationRequest {
    /// The families that may be tried.
    pub space: Space,
    /// The seed of the search's own choices.
    pub seed: u64,
    /// The blocks that the round may run.
    pub budget: u64,
    /// What the earlier rounds have kept. The first round starts from the space's seeds.
    pub corpus: Vec<Family>,
    /// The degrees to beat, if an earlier round has set them.
    pub degrees: Option<Degrees>,
    /// Whether the round ends early when nothing new turns up.
    pub may_settle: bool,
}

/// The highest power of n in any block's count: without a dense graph, and with one. A bound may hold on
/// either and fail on the other.
pub type Degrees = [f64; 2];

/// A family that grows faster than all before it.
#[derive(Clone, Debug, Default)]
pub struct Discovery {
    /// The family, after shrinking.
    pub family: Family,
    /// The highest power of n in any block's count.
    pub degree: f64,
    /// The words of its recipe.
    pub recipe: String,
}

/// What one round found.
#[derive(Clone, Debug, Default)]
pub struct Exploration {
    /// The families that are worth keeping.
    pub corpus: Vec<Family>,
    /// The discoveries, in order.
    pub discoveries: Vec<Discovery>,
    /// The degrees of the usual inputs, in a first round. In a later one they are those that it was given.
    pub usual: Degrees,
    /// The degrees with the discoveries.
    pub degrees: Degrees,
    /// Whether the later part of the round reached no new block.
    pub is_settled: bool,
    /// Whether the oracle's backstop ended it.
    pub is_cut_short: bool,
    /// Whether the code accepted any input.
    pub was_accepted: bool,
    /// The families that replace only single numbers and were accepted, with those that reach most code first.
    pub accepted: Vec<Family>,
    /// The simplest input on which the code failed through no guess of ours: its family, its size, and the
    /// limit of its run.
    pub failure: Option<(Family, (usize, u64))>,
}
