//! The search for the worst or the best input of one size.
//!
//! It tries the recipes that did well at a smaller size, then new ones, and then climbs from the best.
//! It spends counted events, so it finds the same input on any machine.

mod climbing;
mod lore;
mod recipes;
mod shapes;
mod trials;

pub(crate) use shapes::ranks_by;

use crate::core::plan::{Brief, Finding};
use crate::inputs::Input;
use crate::run::Driver;
use lore::{Lore, Record};
use opcount_inputs::Random;
use recipes::{Cook, Recipe, Stock};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;
use trials::{Trials, Tried};

/// Up to this size every recipe is tried anew, and the climb is long.
const SMALL: usize = 8;
/// The recipes that a size between two rungs takes from the lower.
const CARRIED: usize = 12;
/// An input whose cost is unknown is tried only if the budget would buy so many of the dearest.
const LEAST_RUNS: f64 = 16.0;
/// Efforts below this say little of their growth.
const LEAST_EFFORT: f64 = 50.0;

struct Search<'a> {
    brief: &'a Brief,
    trials: Trials<'a>,
    /// The largest of its sizes.
    n: usize,
    lore: Lore,
    stock: Arc<Stock>,
    random: Random,
    /// The numbers that may stand for n. The worst is sought below it and the best above, so that a cost
    /// which only rises has both at n.
    numbers: RangeInclusive<usize>,
    tried: BTreeMap<Recipe, Tried>,
    panic: Option<usize>,
}

pub(crate) fn search(input: &mut Input, driver: Driver, brief: &Brief) -> Finding {
    let (own, random) = (input.n(), Random::new(!input.random.seed()));
    let n = input.sizes.iter().map(|size| size.1).max().unwrap_or(own);
    let lore = Lore::decode(&brief.lore).unwrap_or_default();
    let stock =
        Arc::new(Stock { offered: brief.offered.clone(), pattern: (lore.plan.clone(), lore.n), n });
    let numbers = if brief.goal.is_worst { own.min(1)..=own } else { own..=own };
    let (trials, tried) = (Trials::new(input, driver, brief), BTreeMap::new());
    let mut search = Search { brief, trials, n, lore, stock, random, numbers, tried, panic: None };
    if let Some(only) = Recipe::named(&brief.only) {
        search.widen(0);
        return Finding { plan: search.cook(only).plan.clone(), ..Finding::default() };
    }
    search.try_recipes().unwrap_or_else(|| search.conclude())
}

impl Search<'_> {
    fn cook(&mut self, recipe: Recipe) -> &Tried {
        if !self.tried.contains_key(&recipe) {
            // All recipes share their luck, so that only their shapes tell them apart.
            let (stock, random) = (Arc::clone(&self.stock), Random::new(self.trials.seed));
            let cook = Cook { recipe, stock, random, numbers: self.numbers.clone(), lone: 0 };
            let tried = self.trials.run(Box::new(cook), recipe.stride(self.n), !self.trials.seed);
            self.note_panic(recipe, &tried);
            self.tried.insert(recipe, tried);
        }
        &self.tried[&recipe]
    }

    /// Lists of unequal lengths and large numbers are our own doing, and no news to the user.
    fn note_panic(&mut self, recipe: Recipe, tried: &Tried) {
        let is_ours = recipe.is_halved() || recipe.is_stretched() && tried.has_overflowed;
        if tried.score.is_none() && !is_ours {
            self.panic = self.panic.or(Some(self.trials.turns - 1));
        }
    }

    /// The best among those that have been tried and pass the test. Of equals, the plainest.
    fn best(&self, test: impl Fn(Recipe) -> bool) -> Option<Recipe> {
        let scores = self.tried.iter().filter_map(|(&recipe, it)| Some((recipe, it.score?)));
        let better =
            |a: (_, f64), b: (_, f64)| if self.brief.goal.prefers(b.1, a.1) { b } else { a };
        scores.filter(|it| test(it.0)).reduce(better).map(|it| it.0)
    }

    fn leader(&self) -> Recipe {
        self.best(|_| true).unwrap_or_default()
    }

    /// What a recipe is likely to cost here, if it has ever been tried.
    fn forecast(&self, recipe: Recipe) -> Option<f64> {
        let known = self.tried.get(&recipe).map(|tried| tried.effort as f64);
        known.or_else(|| Some(self.lore.records.get(&recipe)?.effort.at(self.n, 1.0)))
    }

    /// What any input may cost. The best case may be linear where others take for ever.
    fn dearest(&self) -> f64 {
        let known = self.lore.records.keys().chain(self.tried.keys());
        known.filter_map(|&recipe| self.forecast(recipe)).fold(0.0, f64::max)
    }

    fn may_explore(&self) -> bool {
        !self.trials.is_late && self.dearest() * LEAST_RUNS <= self.brief.budget as f64
    }

    fn cook_if_affordable(&mut self, recipes: impl IntoIterator<Item = Recipe>) {
        let unknown = self.dearest();
        for recipe in recipes {
            let cost = self.forecast(recipe).unwrap_or(unknown);
            if !self.tried.contains_key(&recipe) && self.trials.affords(cost, self.brief.budget) {
                self.cook(recipe);
            }
        }
    }

    /// Lets the best case look above n, as far as a cost that is now `effort` is sure to allow.
    fn widen(&mut self, effort: u64) {
        let n = *self.numbers.end();
        let is_cheap = effort / 64 <= (n as u64).saturating_add(16);
        let most = n.checked_next_power_of_two().filter(|_| is_cheap).unwrap_or(n);
        if !self.brief.goal.is_worst && n > 4 {
            self.numbers = n..=most.max(n.saturating_add(1));
        }
    }

    /// It gives an input only if the size itself is at fault. Going on without that would flatten the curve.
    fn try_recipes(&mut self) -> Option<Finding> {
        let (plain, [leader, origin]) = (Recipe::default(), self.lore.leaders);
        let failure =
            |tried: &Tried| Some(Finding { plan: tried.plan.clone(), ..Finding::default() });
        if !self.lore.plan.numbers.is_empty() || self.lore.records.is_empty() {
            let tried = self.cook(plain).clone();
            if tried.score.is_none() && !tried.plan.numbers.is_empty() {
                return failure(&tried);
            }
            self.widen(tried.effort);
        }
        let has_offer = !self.brief.offered.is_empty();
        if has_offer || !leader.is_offered() {
            let tried = self.cook(leader);
            if tried.has_overflowed && !leader.is_stretched() {
                return failure(tried);
            }
        }
        if has_offer {
            self.cook(Recipe::offered());
        }
        if origin.is_lifted() && (self.brief.goal.is_worst || self.may_explore()) {
            self.cook(origin);
        }
        if self.lore.gain.last() > 1.0 && (self.brief.goal.is_worst || self.may_explore()) {
            self.cook_if_affordable(origin.lifts());
        }
        let mut known = Vec::from_iter(
            self.lore.records.iter().map(|(&it, record)| (it, record.score.at(self.n, 0.0))),
        );
        known.retain(|(it, _)| !it.is_lifted() && (has_offer || !it.is_offered()));
        known.sort_by(|a, b| self.brief.goal.order(a.1, b.1));
        let is_wide = self.brief.is_rung || self.n <= SMALL;
        self.cook_if_affordable(known.iter().map(|it| it.0).take(if is_wide {
            usize::MAX
        } else {
            CARRIED
        }));
        if self.best(|_| true).is_none() {
            self.cook(plain);
        }

        let layout = self.tried[&self.leader()].layout.clone();
        if is_wide && self.may_explore() {
            self.cook_if_affordable(Recipe::basics(&layout));
        }
        let mut last = None;
        while is_wide && self.may_explore() && last != self.best(|it| !it.is_lifted()) {
            last = self.best(|it| !it.is_lifted());
            self.cook_if_affordable(last.unwrap_or_default().neighbours(&layout));
        }
        self.best(|_| true).is_none().then(|| failure(&self.tried[&plain]))?
    }

    /// The events that a climb from this input is worth. It needs a run or so for each key.
    fn climbing_budget(&self, start: &Tried) -> u64 {
        let (whole, gain, is_rung) =
            (self.brief.budget, self.lore.recent_gain(), self.brief.is_rung);
        let budget = match () {
            () if is_rung && gain >= 1.1 && (SMALL + 1..=128).contains(&self.n) => 3 * whole,
            () if self.n <= SMALL || gain >= 1.1 || is_rung && self.n <= 2 * SMALL => whole,
            () if is_rung || gain >= 1.01 => whole / 4,
            () => 0,
        };
        let keys = start.plan.rows.iter().map(Vec::len).sum::<usize>() as u64;
        if self.may_explore() && budget / 2 >= keys * start.effort { budget } else { 0 }
    }

    fn conclude(&mut self) -> Finding {
        let (goal, origin) = (&self.brief.goal, self.leader());
        let leader = self.best(|it| !it.is_lifted()).unwrap_or(origin);
        let (mut plain, start) = (self.tried[&leader].clone(), self.tried[&origin].clone());
        let is_flat =
            self.tried.values().all(|it| it.score.is_none_or(|_| it.score == start.score));
        let is_flat = is_flat && !start.layout.uses_stream && !self.lore.has_varied;
        let start = if is_flat { start } else { self.try_every_order(&start) };
        let (mut crafted, is_settled) =
            self.climb(&start, if is_flat { 0 } else { self.climbing_budget(&start) });

        // Where the code has luck of its own, the best of many runs owes much to that.
        if crafted.score != plain.score && self.may_explore() {
            for finalist in [&mut plain, &mut crafted] {
                finalist.score =
                    self.trials.run_plan(finalist.plan.clone()).score.or(finalist.score);
            }
        }
        let [own, other] = [&crafted, &plain].map(|it| it.score.unwrap_or(0.0));
        let is_crafted = goal.prefers(own, other);
        let gain = if is_crafted {
            (own.abs().max(other.abs()) + 1.0) / (own.abs().min(other.abs()) + 1.0)
        } else {
            1.0
        };
        let (origin, best) = if is_crafted { (origin, crafted) } else { (leader, plain) };
        let has_kept_up =
            !self.lore.is_behind && (is_settled || self.lore.is_matched_by(self.n, gain));

        let is_thorough = self.brief.is_rung || is_settled || gain >= self.lore.gain.last();

        let mut lore = std::mem::take(&mut self.lore);
        for (&recipe, tried) in &self.tried {
            let Record { score, effort } = lore.records.remove(&recipe).unwrap_or_default();
            let effort = effort.then(self.n, tried.effort as f64 + LEAST_EFFORT);
            lore.records.extend(
                tried.score.map(|it| (recipe, Record { score: score.then(self.n, it), effort })),
            );
        }
        (lore.n, lore.plan, lore.leaders) = (self.n, best.plan.clone(), [leader, origin]);
        (lore.gain, lore.is_behind) = (lore.gain.then(self.n, gain), !has_kept_up);
        let offered = self.tried.get(&Recipe::offered()).and_then(|it| it.score);
        lore.has_varied = !is_flat;
        Finding {
            kind: if is_flat { String::new() } else { origin.words(&best.layout, is_crafted) },
            recipe: if is_crafted { String::new() } else { origin.name() },
            lore: if self.brief.is_rung { lore.encode() } else { String::new() },
            wants_adversary: offered.is_some_and(|offered| offered >= 0.8 * other),
            plan: best.plan,
            has_kept_up,
            is_thorough,
            is_cut_short: self.trials.is_late,
            was_accepted: self.trials.was_any_accepted(),
            panic: self.panic,
        }
    }
}
