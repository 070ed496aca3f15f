//! The search for the worst or the best input of code in this process, which steers its [`Random`].

use super::objective::Objective;
use super::searching::{InputSearch, Searchable};
use super::trial::{Task, Trial};
use crate::{Random, Size, Study, measures};
use opcount_counters::__private::Scoring;
use opcount_inputs::{Plan, Source};
use opcount_laws::{Formula, Result};
use opcount_search::{
    Attempt, Direction, Evaluation, Finding, Oracle, Outcome, SearchRequest, search,
};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

/// The events that a measurement takes beside those of the algorithm.
const OVERHEAD: u64 = 4000;
/// The events for each draw of an input, which a search copies several times.
const DRAW: u64 = 10;
/// No example has more draws.
const MOST_SHOWN: usize = 32;

impl Study {
    /// The same study, on the input of each size with the greatest `metric` that a search finds. That
    /// may be a formula of metrics.
    ///
    /// The search chooses what the input builder draws from [`Random`] with `permutation`, `below` and
    /// `between`. It also runs smaller sizes, so call this after [`takes`](Self::takes).
    ///
    /// ```
    /// use opcount::{Counted, Study};
    ///
    /// let keys = |n, random: &mut opcount::analysis::Random| Counted::wrap_vec(random.permutation(n));
    /// let study = Study::new("is_sorted", keys, |keys| keys.is_sorted());
    /// study.worst("cmp")?.assert_formula("cmp", "n - 1", [10, 100]);
    /// # Ok::<(), opcount::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `metric` cannot be read.
    pub fn worst(self, metric: &str) -> Result<Self> {
        Ok(self.steered(Direction::Worst, &[measures::formula(metric)?]))
    }

    /// As [`worst`](Self::worst), for the least `metric`.
    ///
    /// # Errors
    /// If `metric` cannot be read.
    pub fn best(self, metric: &str) -> Result<Self> {
        Ok(self.steered(Direction::Best, &[measures::formula(metric)?]))
    }

    /// The same study, on the inputs that take the sum of these costs, or else all steps, to an extreme.
    #[doc(hidden)]
    pub fn steered(self, direction: Direction, costs: &[Formula]) -> Self {
        let code =
            Self { search: None, ..self.with_parts(costs.iter().flat_map(Formula::metrics)) };
        self.searched(InputSearch::new(
            Arc::new(Steered(code)),
            Objective::new(direction, costs, None),
        ))
    }
}

struct Steered(Study);

impl Steered {
    /// One run on these draws, or `None` after a panic, and the generator that has recorded them.
    fn attempt(&self, size: &Size, source: &Source) -> (Option<Result<Trial>>, Random) {
        let random = Random::recording(source.clone());
        let run = || self.0.trial_on(size, (random.clone(), None), 0, Task::Search);
        (catch_unwind(AssertUnwindSafe(run)).ok(), random)
    }
}

impl Searchable for Steered {
    fn search(&self, size: &Size, request: &SearchRequest, scoring: &Scoring) -> Result<Finding> {
        Ok(search(&mut SteeredOracle { code: self, size, scoring }, request))
    }

    fn failure(&self, size: &Size, _: u64, attempt: &Attempt) -> Option<String> {
        let (trial, random) = self.attempt(size, &attempt.source);
        let deed = match trial {
            None => "panicked",
            Some(trial) => trial.err().map(|_| "failed its check")?,
        };
        let on = self.show(size, &random.recorded().0).map(|input| format!(", on {input}"));
        Some(format!("{deed} at {size}{}", on.unwrap_or_default()))
    }

    fn show(&self, _: &Size, plan: &Plan) -> Option<String> {
        let lists = plan.rows.iter().chain([&plan.picks]).filter(|list| !list.is_empty());
        let is_short = lists.clone().map(Vec::len).sum::<usize>() <= MOST_SHOWN;
        let draws = lists.map(|list| format!("{list:?}")).reduce(|all, next| all + ", " + &next);
        draws.filter(|_| is_short).map(|draws| format!("the draws {draws}"))
    }

    fn takes(&self, n: usize) -> bool {
        self.0.takes_size(&n.into())
    }
}

struct SteeredOracle<'a> {
    code: &'a Steered,
    size: &'a Size,
    scoring: &'a Scoring,
}

impl Oracle for SteeredOracle<'_> {
    fn evaluate(&mut self, attempt: &Attempt) -> Evaluation {
        let (trial, random) = self.code.attempt(self.size, &attempt.source);
        let (trial, (plan, layout)) = (trial.and_then(Result::ok), random.recorded());
        let counts = trial.as_ref().map(|trial| trial.findings.counts());
        let draws = plan.rows.iter().map(Vec::len).sum::<usize>() + plan.picks.len();
        Evaluation {
            outcome: counts
                .map_or(Outcome::Failed, |counts| Outcome::Scored(self.scoring.of(counts))),
            is_accepted: true,
            effort: DRAW * draws.max(self.size.largest()) as u64
                + counts.map_or(0, super::metadata::most_events),
            overhead: OVERHEAD,
            plan,
            layout,
        }
    }
}
