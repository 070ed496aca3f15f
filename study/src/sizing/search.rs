//! Where a planner is to look for laws, and how much it may spend.

use super::planner::Limits;
use crate::{Progression, Size};
use std::time::Duration;

/// The events that each second of the budget buys.
const EVENTS_IN_ALL: f64 = 1.5e8;
/// The events that each second of the budget allows at one far size.
const EVENTS_AT_FAR_SIZE: f64 = 1e7;
/// The events of one size that nobody waits for.
pub(super) const MODEST: f64 = 2e6;
/// The events of one size on one of several lines. It is above the modest budget, whose sizes end early.
const ONE_OF_SEVERAL: f64 = 1.5 * MODEST;
/// The events of one size in a second try, which buy a linear cost three more doublings.
const AMPLE: f64 = 8.0 * MODEST;
/// The events of one size in a last try, which take some seconds.
const UTMOST: f64 = 32.0 * MODEST;
const USUAL_BUDGET: Duration = Duration::from_secs(2);
/// Only code whose work is far beyond its counts takes this long.
const BACKSTOP: Duration = Duration::from_secs(60);

/// Where to look for laws, and for how long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// Sizes to run in any case. If they begin a progression, the search goes on along it;
    /// with none, it follows the study's own.
    pub sizes: Vec<usize>,
    /// Each second buys 150 million counted events, and the default is 2 seconds. If you change
    /// it, the clock holds the search to it too, and a result says so if the clock cut it short.
    pub budget: Duration,
    /// A size whose count is wanted. A fit runs it too, if the budget allows.
    pub at: Option<Size>,
    /// How many times the usual events the budget buys.
    #[doc(hidden)]
    pub effort: f64,
    /// The most events at a far size, where the budget is not to decide that.
    pub(crate) far_events: Option<f64>,
    /// Whether that limit holds at every size.
    pub(crate) is_brief: bool,
    /// Whether the clock holds it to its budget, even if that is the default.
    #[doc(hidden)]
    pub is_timed: bool,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            sizes: Vec::new(),
            budget: USUAL_BUDGET,
            at: None,
            effort: 1.0,
            far_events: None,
            is_brief: false,
            is_timed: false,
        }
    }
}

impl Search {
    /// The same search, with these [`sizes`](Self::sizes).
    #[doc(hidden)]
    pub fn with_sizes(self, sizes: Vec<usize>) -> Self {
        Self { sizes, ..self }
    }

    /// The same search, with this value of [`at`](Self::at).
    #[doc(hidden)]
    pub fn with_at(self, at: Option<Size>) -> Self {
        Self { at, ..self }
    }

    /// The searches behind a claim of growth. Each is tried only if the last left it undecided.
    pub(crate) fn for_growth() -> [Self; 3] {
        [MODEST, AMPLE, UTMOST].map(|events| Self {
            far_events: Some(events),
            is_brief: true,
            ..Self::default()
        })
    }

    /// The search along a line on which one of several sizes grows.
    pub(crate) fn for_lines() -> Self {
        Self { far_events: Some(ONE_OF_SEVERAL), is_brief: true, ..Self::default() }
    }

    /// The progression to follow.
    pub(crate) fn progression(&self, own: Progression) -> Option<Progression> {
        if self.sizes.is_empty() { Some(own) } else { Progression::of(&self.sizes) }
    }

    pub(super) fn limits(&self, is_far: bool) -> Limits {
        let [total, far] =
            [EVENTS_IN_ALL, EVENTS_AT_FAR_SIZE].map(|events| events * self.budget.as_secs_f64());
        let clock =
            if self.is_timed || self.budget != USUAL_BUDGET { self.budget } else { BACKSTOP };
        let step = if is_far || self.is_brief {
            self.far_events.unwrap_or(far * self.effort)
        } else {
            f64::MAX
        };
        Limits { step, total: total * self.effort, clock }
    }
}
