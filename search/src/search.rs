//! The search at one size. It tries the recipes that did well at a smaller size, then new ones, and then
//! climbs from the best.

use crate::oracle::Account;
use crate::{
    Attempt, Direction, EXAMPLE_SIZE, Evaluation, Finding, Oracle, Outcome, Record, SearchRequest,
    SearchState, is_checkpoint,
};
use opcount_inputs::{InputGenerator, Plan, Random, Recipe, SeedInputs, Source};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The recipes that a size between two checkpoints takes from the lower.
const CARRIED_RECIPES: usize = 12;
/// An input whose cost is unknown is tried only if the budget would buy so many of the dearest.
const LEAST_RUNS: f64 = 16.0;
/// This is added to each effort, since a few events say little of their growth.
const LEAST_EFFORT: f64 = 50.0;
/// A gain of hill climbing that is worth the whole budget at the next size.
const CLEAR_GAIN: f64 = 1.1;
/// A gain that is worth a probe, which shows whether the gain grows.
const SLIGHT_GAIN: f64 = 1.01;
/// A probe has one of so many parts of the budget, since most probes find nothing.
const PROBES_PER_BUDGET: u64 = 4;
/// The budgets of a checkpoint with a clear gain, on whose climb all larger sizes rest.
const DEEP_CLIMB_BUDGETS: u64 = 3;
/// A climb that cannot try this many changes of each key would not move.
const RUNS_PER_KEY: u64 = 2;
/// Up to this size every checkpoint gets a whole climb, since a gain may first show beyond an example's size.
const MOST_ALWAYS_CLIMBED: usize = 2 * EXAMPLE_SIZE;
/// Up to this size a climb can still reach the top, and so is worth going deep.
const MOST_CLIMBABLE: usize = 128;
/// An adversary that reaches this share of the best score may win at the next size.
const CLOSE_SHARE: f64 = 0.8;
/// The best case looks above n only if a run takes at most so many events for each unit of n,
const CHEAP_EVENTS: u64 = 64;
/// with so many units added for its start.
const CHEAP_START: u64 = 16;
/// Up to this n, the next number is too far off to stand for it.
const MOST_EXACT: usize = 4;

pub(crate) struct Searcher<'a> {
    pub request: &'a SearchRequest,
    pub account: Account<'a>,
    pub random: Random,
    /// The least and the greatest number that may stand for n. The worst is sought below n and the
    /// best above, so that a cost which only rises has both at n.
    pub numbers: [usize; 2],
    seeds: Arc<SeedInputs>,
    tried: BTreeMap<Recipe, Evaluation>,
    failure: Option<Attempt>,
}

/// Looks for the input of one size that costs most or least.
pub fn search(oracle: &mut dyn Oracle, request: &SearchRequest) -> Finding {
    let SearchRequest { n, state, .. } = request;
    let seeds = SeedInputs {
        n: request.largest,
        adversarial: request.adversarial.clone(),
        smaller: state.plan.clone(),
        smaller_n: state.n,
    };
    let mut search = Searcher {
        request,
        account: Account::new(oracle),
        random: Random::new(!request.seed),
        numbers: match request.direction {
            Direction::Worst => [1.min(*n), *n],
            Direction::Best => [*n, *n],
        },
        seeds: Arc::new(seeds),
        tried: BTreeMap::new(),
        failure: None,
    };
    let bare = |plan: Plan| Finding { plan, ..Finding::default() };
    if let Some(only) = request.only {
        search.widen(0);
        return bare(search.try_recipe(only).plan.clone());
    }
    search.try_recipes().map_or_else(bare, |()| search.conclude())
}

impl Searcher<'_> {
    /// Runs an input that began as this recipe, and keeps the first failure that is news to the user.
    /// Lists of unequal lengths and large numbers are our own doing.
    pub fn evaluate(&mut self, origin: Recipe, source: Source) -> Evaluation {
        let (attempt, evaluation) = self.account.evaluate(source);
        let is_ours = origin.is_halved()
            || origin.is_stretched() && evaluation.outcome == Outcome::Overflowed;
        if evaluation.score().is_none() && !is_ours {
            self.failure.get_or_insert(attempt);
        }
        evaluation
    }

    fn try_recipe(&mut self, recipe: Recipe) -> &Evaluation {
        if !self.tried.contains_key(&recipe) {
            // All recipes share a seed, so that only their patterns tell them apart.
            let generator = InputGenerator::new(
                recipe,
                Arc::clone(&self.seeds),
                self.request.seed,
                self.numbers,
            );
            let evaluation = self.evaluate(recipe, Source::Generator(generator));
            self.tried.insert(recipe, evaluation);
        }
        &self.tried[&recipe]
    }

    /// The best recipe among those that have been tried and pass the test. Of equals, the plainest.
    fn best(&self, test: impl Fn(Recipe) -> bool) -> Option<Recipe> {
        let scores = self.tried.iter().filter_map(|(&recipe, it)| Some((recipe, it.score()?)));
        let better =
            |a: (_, f64), b: (_, f64)| if self.request.direction.prefers(b.1, a.1) { b } else { a };
        scores.filter(|it| test(it.0)).reduce(better).map(|it| it.0)
    }

    pub fn leader(&self) -> Recipe {
        self.best(|_| true).unwrap_or_default()
    }

    /// The events that a recipe is likely to take here, if it has ever been tried.
    fn forecast(&self, recipe: Recipe) -> Option<f64> {
        let SearchRequest { state, largest, .. } = self.request;
        let known = self.tried.get(&recipe).map(|tried| tried.effort as f64);
        known.or_else(|| Some(state.records.get(&recipe)?.effort.at(*largest, 1.0)))
    }

    /// The events that any input may take. The best case may be linear where others take for ever.
    pub fn dearest(&self) -> f64 {
        let known = self.request.state.records.keys().chain(self.tried.keys());
        known.filter_map(|&recipe| self.forecast(recipe)).fold(0.0, f64::max)
    }

    fn may_explore(&self) -> bool {
        self.account.is_open() && self.dearest() * LEAST_RUNS <= self.request.budget as f64
    }

    fn try_affordable(&mut self, recipes: impl IntoIterator<Item = Recipe>) {
        let unknown = self.dearest();
        for recipe in recipes {
            let cost = self.forecast(recipe).unwrap_or(unknown);
            if !self.tried.contains_key(&recipe) && self.account.affords(cost, self.request.budget)
            {
                self.try_recipe(recipe);
            }
        }
    }

    /// Lets the best case look above n, as far as a run that now takes `effort` is sure to allow.
    fn widen(&mut self, effort: u64) {
        let n = self.request.n;
        let is_cheap = effort / CHEAP_EVENTS <= (n as u64).saturating_add(CHEAP_START);
        let most = n.checked_next_power_of_two().filter(|_| is_cheap).unwrap_or(n);
        if self.request.direction == Direction::Best && n > MOST_EXACT {
            self.numbers = [n, most.max(n.saturating_add(1))];
        }
    }

    /// Tries the recipes that led at the checkpoint below. It fails with an input if the size itself is
    /// at fault, since going on without that input would flatten the curve.
    fn try_leaders(&mut self) -> Result<(), Plan> {
        let SearchRequest { state, adversarial, direction, .. } = self.request;
        if !state.plan.numbers.is_empty() || state.records.is_empty() {
            let plain = self.try_recipe(Recipe::default()).clone();
            if plain.score().is_none() && !plain.plan.numbers.is_empty() {
                return Err(plain.plan);
            }
            self.widen(plain.effort);
        }
        if !adversarial.is_empty() || !state.leader.is_adversarial() {
            let leading = self.try_recipe(state.leader);
            if leading.outcome == Outcome::Overflowed && !state.leader.is_stretched() {
                return Err(leading.plan.clone());
            }
        }
        if !adversarial.is_empty() {
            self.try_recipe(Recipe::adversarial());
        }
        let may_enlarge = |search: &Self| *direction == Direction::Worst || search.may_explore();
        if state.origin.is_enlarged() && may_enlarge(self) {
            self.try_recipe(state.origin);
        }
        if state.gain.last() > 1.0 && may_enlarge(self) {
            self.try_affordable(state.origin.enlargements());
        }
        Ok(())
    }

    /// Tries the leaders, the other known recipes and then new ones. It fails with an input if the code
    /// fails on all.
    fn try_recipes(&mut self) -> Result<(), Plan> {
        self.try_leaders()?;
        let SearchRequest { state, adversarial, direction, largest, .. } = self.request;
        let expected =
            |(&recipe, record): (&Recipe, &Record)| (recipe, record.score.at(*largest, 0.0));
        let mut known = Vec::from_iter(state.records.iter().map(expected));
        let can_be_made = |it: &Recipe| !(adversarial.is_empty() && it.is_adversarial());
        known.retain(|(it, _)| !it.is_enlarged() && can_be_made(it));
        known.sort_by(|a, b| direction.order(a.1, b.1));
        let is_wide = is_checkpoint(*largest) || *largest <= EXAMPLE_SIZE;
        known.truncate(if is_wide { usize::MAX } else { CARRIED_RECIPES });
        self.try_affordable(known.iter().map(|it| it.0));
        if self.best(|_| true).is_none() {
            self.try_recipe(Recipe::default());
        }
        let layout = self.tried[&self.leader()].layout.clone();
        if is_wide && self.may_explore() {
            self.try_affordable(Recipe::basics(&layout));
        }
        let mut last = None;
        while is_wide && self.may_explore() && last != self.best(|it| !it.is_enlarged()) {
            last = self.best(|it| !it.is_enlarged());
            self.try_affordable(last.unwrap_or_default().neighbours(&layout));
        }
        self.best(|_| true).map(drop).ok_or_else(|| self.tried[&Recipe::default()].plan.clone())
    }

    /// The events that a climb from this input is worth.
    fn climbing_budget(&self, start: &Evaluation) -> u64 {
        let SearchRequest { budget: whole, largest: n, ref state, .. } = *self.request;
        let (gain, is_checkpoint) = (state.recent_gain(), is_checkpoint(n));
        let budget = if is_checkpoint
            && gain >= CLEAR_GAIN
            && (EXAMPLE_SIZE + 1..=MOST_CLIMBABLE).contains(&n)
        {
            DEEP_CLIMB_BUDGETS * whole
        } else if n <= EXAMPLE_SIZE
            || gain >= CLEAR_GAIN
            || is_checkpoint && n <= MOST_ALWAYS_CLIMBED
        {
            whole
        } else if is_checkpoint || gain >= SLIGHT_GAIN {
            whole / PROBES_PER_BUDGET
        } else {
            0
        };
        let keys = start.plan.rows.iter().map(Vec::len).sum::<usize>() as u64;
        if self.may_explore() && budget / RUNS_PER_KEY >= keys * start.effort { budget } else { 0 }
    }

    /// The records of the checkpoint below, with what each recipe did here.
    fn records(&self) -> BTreeMap<Recipe, Record> {
        let (mut records, n) = (self.request.state.records.clone(), self.request.largest);
        for (&recipe, tried) in &self.tried {
            let Record { score, effort } = records.remove(&recipe).unwrap_or_default();
            let effort = effort.then(n, tried.effort as f64 + LEAST_EFFORT);
            records.extend(
                tried.score().map(|it| (recipe, Record { score: score.then(n, it), effort })),
            );
        }
        records
    }

    fn conclude(&mut self) -> Finding {
        let SearchRequest { direction, largest: n, ref state, .. } = *self.request;
        let origin = self.leader();
        let leader = self.best(|it| !it.is_enlarged()).unwrap_or(origin);
        let (mut plain, start) = (self.tried[&leader].clone(), self.tried[&origin].clone());
        let is_flat =
            self.tried.values().all(|it| it.score().is_none() || it.outcome == start.outcome)
                && !start.layout.uses_stream
                && !state.has_varied;
        let start = if is_flat { start } else { self.try_every_order(start) };
        let (mut climbed, is_settled) =
            self.climb(&start, if is_flat { 0 } else { self.climbing_budget(&start) });
        // Where the code has random numbers of its own, the best of many runs owes much to them.
        if climbed.outcome != plain.outcome && self.may_explore() {
            for finalist in [&mut plain, &mut climbed] {
                let (_, again) = self.account.evaluate(Source::Plan(finalist.plan.clone()));
                finalist.outcome = again.score().map_or(finalist.outcome, Outcome::Scored);
            }
        }
        let [own, other] = [&climbed, &plain].map(|it| it.score().unwrap_or(0.0));
        let is_mutated = direction.prefers(own, other);
        let ratio = (own.abs().max(other.abs()) + 1.0) / (own.abs().min(other.abs()) + 1.0);
        let (origin, best, gain) =
            if is_mutated { (origin, climbed, ratio) } else { (leader, plain, 1.0) };
        let has_kept_up = !state.is_behind && (is_settled || state.is_matched_by(n, gain));
        let offered = self
            .request
            .family
            .clone()
            .map(|family| self.account.evaluate(Source::Plan(Plan::of_family(family))).1);
        let has_family_won = offered
            .and_then(|it| it.score())
            .is_some_and(|score| direction.prefers(score, own.max(other)));
        let adversarial = self.tried.get(&Recipe::adversarial()).and_then(Evaluation::score);
        Finding {
            kind: (!is_flat).then(|| origin.words(&best.layout, is_mutated)),
            recipe: (!is_mutated).then_some(origin),
            state: is_checkpoint(n).then(|| SearchState {
                n,
                plan: best.plan.clone(),
                leader,
                origin,
                records: self.records(),
                gain: state.gain.then(n, gain),
                is_behind: !has_kept_up,
                has_varied: !is_flat,
            }),
            plan: best.plan,
            has_kept_up,
            is_thorough: is_checkpoint(n) || is_settled || gain >= state.gain.last(),
            is_cut_short: self.account.is_cut_short,
            was_accepted: self.account.was_any_accepted,
            is_adversary_close: adversarial.is_some_and(|score| score >= CLOSE_SHARE * other),
            failure: self.failure.take(),
            has_family_won,
        }
    }
}
