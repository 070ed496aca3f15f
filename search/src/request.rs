//! What a search at one size is asked, what it gives, and how the sizes build on each other.
//!
//! Each size starts from the largest *checkpoint* below it, and each checkpoint from the one before. So
//! what is found depends on the seed and the size alone, whichever other sizes are run.

use crate::{Attempt, SearchState};
use opcount_inputs::family::Family;
use opcount_inputs::{Plan, Recipe};
use std::cmp::Ordering;

/// The checkpoints before the powers of two take over. They are close, since a cost may be exponential.
const LOW_CHECKPOINTS: [usize; 11] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48];
/// The events for the search at a checkpoint: some hundredths of a second.
const CHECKPOINT_BUDGET: u64 = 4_000_000;
/// The events at any other size, where the checkpoint's leading recipes mostly win again.
const OTHER_BUDGET: u64 = 1_000_000;
/// The size of an input that a reader can take in at a glance. Up to it, every order can be tried, so
/// no adversary is needed.
pub const EXAMPLE_SIZE: usize = 8;
/// Below this size an adversary runs at every size, since no checkpoint has yet shown what it is worth.
const FIRST_ADVERSARIAL_CHECKPOINT: usize = 12;

/// Which extreme is sought.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    /// The greatest cost.
    #[default]
    Worst,
    /// The least cost.
    Best,
}

impl Direction {
    /// Both directions.
    pub const ALL: [Self; 2] = [Self::Worst, Self::Best];

    /// What `--case` calls this direction.
    pub const fn case(self) -> &'static str {
        match self {
            Self::Worst => "worst",
            Self::Best => "best",
        }
    }

    /// The direction of a case, if that is one that is searched for.
    pub fn of_case(case: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|direction| direction.case() == case)
    }

    /// The order of two scores, with the more extreme first.
    pub fn order(self, score: f64, other: f64) -> Ordering {
        match self {
            Self::Worst => other.total_cmp(&score),
            Self::Best => score.total_cmp(&other),
        }
    }

    pub(crate) fn prefers(self, score: f64, other: f64) -> bool {
        self.order(score, other).is_lt()
    }
}

/// The sizes whose state larger sizes build on, rising.
pub fn checkpoints() -> impl DoubleEndedIterator<Item = usize> {
    let powers = (0..usize::BITS).map(|power| 1 << power);
    LOW_CHECKPOINTS.into_iter().chain(powers.filter(|n| Some(n) > LOW_CHECKPOINTS.last()))
}

/// Whether a size is one of the [`checkpoints`].
pub fn is_checkpoint(n: usize) -> bool {
    LOW_CHECKPOINTS.contains(&n) || n.is_power_of_two()
}

/// What a search at one size is asked.
#[derive(Clone, Debug, Default)]
pub struct SearchRequest {
    /// Which extreme to look for.
    pub direction: Direction,
    /// The size n.
    pub n: usize,
    /// The largest of the input's sizes.
    pub largest: usize,
    /// The seed of the search's own choices.
    pub seed: u64,
    /// The events that the search may spend.
    pub budget: u64,
    /// What the checkpoint below has learnt.
    pub state: SearchState,
    /// The ranks that an adversary chose, if one ran.
    pub adversarial: Vec<usize>,
    /// With a recipe here, its input is made and nothing is searched.
    pub only: Option<Recipe>,
    /// A family that grows faster than any recipe, and so may win at this size.
    pub family: Option<Family>,
}

impl SearchRequest {
    /// This request, set to go on from what the checkpoint below found, with `effort` times the usual budget.
    pub fn after(self, below: Option<&Finding>, effort: u64) -> Self {
        let budget = match below {
            Some(below) if below.is_cut_short => 0,
            _ if is_checkpoint(self.largest) => CHECKPOINT_BUDGET,
            _ => OTHER_BUDGET,
        };
        let state = below.and_then(|below| below.state.clone()).unwrap_or_default();
        Self { budget: budget * effort, state, ..self }
    }

    /// Whether an adversary is worth running for this request.
    pub fn wants_adversary(&self, below: &Finding) -> bool {
        let n = self.largest;
        let is_due =
            is_checkpoint(n) || n < FIRST_ADVERSARIAL_CHECKPOINT || below.is_adversary_close;
        self.direction == Direction::Worst && below.kind.is_some() && n > EXAMPLE_SIZE && is_due
    }
}

/// What a search at one size found.
#[derive(Clone, Debug, Default)]
pub struct Finding {
    /// The best input.
    pub plan: Plan,
    /// Its kind, in words. There is none if all inputs had the same cost.
    pub kind: Option<String>,
    /// The recipe that makes that kind at any size, unless hill climbing beat them all.
    pub recipe: Option<Recipe>,
    /// What larger sizes build on. Only a checkpoint has it.
    pub state: Option<SearchState>,
    /// Whether the search did as well as the smaller sizes gave reason to expect.
    pub has_kept_up: bool,
    /// Whether it went as far as the search at a checkpoint does.
    pub is_thorough: bool,
    /// Whether the oracle's backstop ended it, or the search at a smaller size.
    pub is_cut_short: bool,
    /// Whether the code accepted any input.
    pub was_accepted: bool,
    /// Whether the adversary did about as well as anything.
    pub is_adversary_close: bool,
    /// The first input on which the code failed through no fault of ours.
    pub failure: Option<Attempt>,
    /// Whether the request's family beat the plan.
    pub has_family_won: bool,
}

impl Finding {
    /// This finding at size `n`, with what it takes over from the checkpoint below. Code may take only
    /// some sizes, and a checkpoint at which it failed passes the lower one's state on.
    pub fn after(self, below: &Self, n: usize) -> Self {
        let own = match self.state.is_none() && is_checkpoint(n) {
            true => Self { plan: self.plan, has_family_won: false, ..below.clone() },
            false => self,
        };
        Self { is_cut_short: own.is_cut_short || below.is_cut_short, ..own }
    }
}
