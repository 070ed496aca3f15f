//! Has the program search for the worst or the best input of each size.
//!
//! Each size builds on the largest *rung* below it, and each rung on the one before. So what is found
//! depends on the seed and the size alone, whichever other sizes are run.

use super::runs::Launch;
use super::showing::{abridged, in_words};
use super::{Aim, Function, graphs};
use crate::__private::{Brief, Finding, Outcome, Plan};
use crate::study::{Found, Random, Size};
use crate::user_code::Options;
use crate::{Error, Result};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The rungs before the powers of two take over. They are close, since a cost may be exponential.
const LOW_RUNGS: [usize; 11] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48];
/// The events for the search at a rung, and at any other size.
const BUDGETS: [u64; 2] = [4_000_000, 1_000_000];
/// A command that does not judge growth runs few sizes, and so spends this many times more on each.
const THOROUGH: u64 = 8;
/// A search at one size takes a tenth of these seconds or less, unless its counts miss most of its work.
const BACKSTOPS: [u64; 2] = [3, 10];
/// After so many inputs of one size have ended the process, only the leading ones are tried.
const MOST_BANS: usize = 8;
/// The size of an example, and the most numbers in an input that is its own example.
const EXAMPLE: [usize; 2] = [8, 12];
/// Up to this size, code that runs out of memory is taken to have no end.
const SMALL: usize = 64;

/// What is known at one size.
pub(super) struct Searched {
    pub finding: Finding,
    /// What the code did on the smallest input that the search has gone on without.
    failure: Option<String>,
    /// The least rung, from the size of an example on, at which hill climbing won.
    climbed: Option<Size>,
}

type Memory<K, V> = Mutex<BTreeMap<K, Arc<OnceLock<V>>>>;

/// Any other thread that wants the same value waits for it.
fn remembered<K: Ord, V: Clone>(memory: &Memory<K, V>, key: K, find: impl FnOnce() -> V) -> V {
    let cell =
        Arc::clone(memory.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default());
    cell.get_or_init(find).clone()
}

pub(super) struct Finder {
    /// In the program that has the metric.
    function: Function,
    aim: Aim,
    /// The case within which it searches.
    pub case: &'static str,
    /// The cases that the worst is at least as bad as, though not in every way.
    pub lesser_cases: Vec<&'static str>,
    failure: Option<String>,
    searched: Memory<(u64, Size), Result<Arc<Searched>>>,
    /// By the seed and the recipe.
    examples: Memory<(u64, String), Option<String>>,
}

/// The seconds after which a search starts no more runs.
pub(super) fn backstop(options: &Options) -> u64 {
    BACKSTOPS[usize::from(!options.judges_growth)]
}

fn is_rung(n: usize) -> bool {
    LOW_RUNGS.contains(&n) || n.is_power_of_two()
}

/// The same sizes, with none above n.
fn capped(size: &Size, n: usize) -> Size {
    Size {
        n: size.n.min(n),
        named: size.named.iter().map(|(name, it)| (name.clone(), n.min(*it))).collect(),
    }
}

impl Finder {
    pub fn new(function: &Function, aim: Aim) -> Self {
        let wants_twin = aim.names_work() && !function.program.counts_work;
        let function =
            wants_twin.then(|| function.twin().ok()).flatten().unwrap_or_else(|| function.clone());
        let (mut cases, failure) = match function.facts().has_graph {
            true => function.ranked_graphs(&aim.goal),
            false => (vec![function.usual_case()], None),
        };
        let (case, usual) = (cases.remove(0), function.usual_case());
        // The search may have passed over the usual input because the code fails on it.
        cases.extend((!cases.contains(&usual)).then_some(usual));
        let lesser_cases = if aim.goal.is_worst { cases } else { Vec::new() };
        let (searched, examples) = Default::default();
        Self { function, aim, case, lesser_cases, failure, searched, examples }
    }

    /// The two programs meet the same inputs, unless no metric was named. Each then has its own.
    pub fn for_twin(self: Arc<Self>, twin: &Function) -> Arc<Self> {
        if !self.aim.goal.weights.is_empty() {
            return self;
        }
        let (searched, examples, lesser_cases) = Default::default();
        let (function, aim, failure) = (twin.clone(), self.aim.clone(), self.failure.clone());
        Arc::new(Self { function, aim, case: self.case, lesser_cases, failure, searched, examples })
    }

    pub fn at(&self, seed: u64, size: &Size) -> Result<Arc<Searched>> {
        remembered(&self.searched, (seed, size.clone()), || self.search(seed, size).map(Arc::new))
    }

    fn search(&self, seed: u64, size: &Size) -> Result<Searched> {
        let n = size.largest();
        let powers = (6..usize::BITS).map(|k| 1 << k);
        let rungs = LOW_RUNGS.into_iter().chain(powers).map(|rung| capped(size, rung));
        let rung = rungs.rev().find(|it| it.largest() < n && self.function.takes_length(it.n));
        let below = rung.map(|rung| self.at(seed, &rung)).transpose()?;
        let lower = below.as_ref().map(|it| &it.finding);
        let wants_adversary = lower.is_some_and(|lower| {
            let is_due = is_rung(n) || n < LOW_RUNGS[6] || lower.wants_adversary;
            self.aim.goal.is_worst && !lower.kind.is_empty() && n > EXAMPLE[0] && is_due
        });
        let is_cut_short = lower.is_some_and(|lower| lower.is_cut_short);
        let thoroughness = if self.function.twins.options.judges_growth { 1 } else { THOROUGH };
        let brief = Brief {
            goal: self.aim.goal.clone(),
            budget: BUDGETS[usize::from(!is_rung(n))] * thoroughness * u64::from(!is_cut_short),
            seconds: backstop(&self.function.twins.options),
            is_rung: is_rung(n),
            lore: lower.map(|it| it.lore.clone()).unwrap_or_default(),
            offered: wants_adversary
                .then(|| self.function.adversary(size))
                .flatten()
                .unwrap_or_default(),
            ..Brief::default()
        };
        let mut failure = below.as_ref().and_then(|it| it.failure.clone());
        let mut finding = self.ask(seed, size, brief, &mut failure)?;
        let is_climbed = finding.recipe.is_empty() && !finding.kind.is_empty() && n >= EXAMPLE[0];
        // The function may take only some sizes.
        if let Some(lower) = lower.filter(|_| finding.lore.is_empty() && is_rung(n)) {
            finding = Finding { plan: finding.plan, ..lower.clone() };
        }
        finding.is_cut_short |= is_cut_short;
        let climbed = below.and_then(|it| it.climbed.clone()).or(is_climbed.then(|| size.clone()));
        Ok(Searched { finding, failure, climbed })
    }

    /// All that one process reports, and how it ended on its last input.
    fn launch(
        &self,
        seed: u64,
        size: &Size,
        brief: &Brief,
    ) -> Result<(Vec<Outcome>, Result<Outcome>)> {
        // The runs that are shown have other coins than these.
        let (word, text) =
            ((Random::new(!seed).bits() ^ size.n as u64).to_string(), brief.encode());
        let ended = self
            .function
            .start(Launch { text: &text, ..Launch::new("search", &word, self.case, size) })?;
        let mut outcomes = Outcome::decode_all(&ended.stderr);
        outcomes
            .drain(..outcomes.iter().rposition(|it| matches!(it, Outcome::Trying(_))).unwrap_or(0));
        let on = abridged(&self.function.parts_among(&outcomes))
            .map_or(String::new(), |it| format!(", on {it}"));
        let at = format!("at {size}{on}");
        let last = self.function.outcome(&at, &ended).and_then(|last| match last {
            Outcome::Found(_) => Ok(last),
            _ => Err(self.function.death(&at, &ended)),
        });
        Ok((outcomes, last))
    }

    /// Where a run goes wrong, the search is made again aloud, to learn on which input.
    fn ask(
        &self,
        seed: u64,
        size: &Size,
        mut brief: Brief,
        failure: &mut Option<String>,
    ) -> Result<Finding> {
        let mut last_error = None::<Error>;
        loop {
            match self.launch(seed, size, &brief)?.1 {
                // Every input has ended the process.
                Ok(Outcome::Found(it)) if it.plan == Plan::default() => {
                    return last_error.map_or(Ok(it), Err);
                }
                Ok(Outcome::Found(it)) if it.panic.is_none() || failure.is_some() => return Ok(it),
                Ok(Outcome::Found(it)) => {
                    let (_, last) =
                        self.launch(seed, size, &Brief { last_turn: it.panic, ..brief })?;
                    *failure = last.err().map(|why| self.function.deed(&why).to_owned());
                    return Ok(it);
                }
                _ => {}
            }
            let last_turn = Some(usize::MAX);
            let (outcomes, last) =
                self.launch(seed, size, &Brief { last_turn, ..brief.clone() })?;
            let is_full =
                matches!(outcomes.last(), Some(Outcome::OutOfMemory)) && size.largest() > SMALL;
            match (outcomes.first(), last) {
                (_, Ok(Outcome::Found(it))) => return Ok(it),
                (Some(Outcome::Trying(turn)), Err(why))
                    if (is_full || !why.kind().is_limit())
                        && brief.banned.len() < 2 * MOST_BANS =>
                {
                    failure.get_or_insert_with(|| self.function.deed(&why).to_owned());
                    brief.banned.push(*turn);
                    brief.budget *= u64::from(brief.banned.len() < MOST_BANS);
                    last_error = Some(why);
                }
                (_, last) => return last.map(|_| Finding::default()),
            }
        }
    }

    fn shown(&self, size: &Size, plan: &Plan) -> Option<String> {
        in_words(
            &self
                .function
                .parts(Launch { plan: Some(plan), ..Launch::new("show", "0", self.case, size) }),
        )
    }

    /// A small input of the kind that was found.
    fn example(&self, seed: u64, size: &Size, searched: &Searched) -> Option<String> {
        let Finding { plan, recipe, .. } = &searched.finding;
        if plan.rows.iter().all(|row| row.len() <= EXAMPLE[1]) {
            return self.shown(size, plan);
        }
        let climbed =
            searched.climbed.as_ref().filter(|it| is_rung(it.largest()) && it.largest() <= 32);
        remembered(&self.examples, (seed, format!("{recipe}{}", climbed.is_some())), || {
            if recipe.is_empty() {
                return self.shown(climbed?, &self.at(seed, climbed?).ok()?.finding.plan);
            }
            let small =
                Some(capped(size, EXAMPLE[0])).filter(|it| self.function.takes_length(it.n))?;
            let offered = searched.finding.wants_adversary.then(|| self.function.adversary(&small));
            let (goal, offered) = (self.aim.goal.clone(), offered.flatten().unwrap_or_default());
            let brief = Brief { goal, offered, only: recipe.clone(), ..Brief::default() };
            let Outcome::Found(found) = self.launch(seed, &small, &brief).ok()?.1.ok()? else {
                return None;
            };
            self.shown(&small, &found.plan)
        })
    }

    pub fn describe(self: &Arc<Self>, seed: u64, size: &Size, searched: &Arc<Searched>) -> Found {
        let weights = self.aim.goal.weights.iter().map(|it| it.0.clone());
        let whole =
            if self.function.program.counts_work { "its work" } else { "all its counts together" };
        let kind = match self.function.facts().has_graph {
            true => Some(graphs::words(self.case).to_owned()),
            false => Some(searched.finding.kind.clone()).filter(|kind| !kind.is_empty()),
        };
        let (finder, size, own) = (Arc::clone(self), size.clone(), Arc::clone(searched));
        let has_example = kind.is_some() && !self.function.facts().has_graph;
        let example = move || has_example.then(|| finder.example(seed, &size, &own)).flatten();
        Found {
            is_worst: self.aim.goal.is_worst,
            cost: weights.reduce(|all, name| all + " and " + &name).unwrap_or(whole.to_owned()),
            kind,
            example: std::sync::LazyLock::new(Box::new(example)),
            has_kept_up: searched.finding.has_kept_up && !searched.finding.is_cut_short,
            is_thorough: searched.finding.is_thorough,
            failure: self.failure.clone().or(searched.failure.clone()),
            was_accepted: searched.finding.was_accepted,
            is_cut_short: searched.finding.is_cut_short,
        }
    }
}
