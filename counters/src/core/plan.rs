//! An input that is written out, and what a search for one is asked and gives.

use crate::core::counts::Counts;
use crate::core::words::{Reader, Writer};

/// Among all the steps, a comparison weighs so much, since a textbook's worst case is the one by those.
const COMPARISON: f64 = 32.0;

/// All the choices that make one input, in the order in which they are drawn.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    /// The ranks of each list's keys or letters, from 0.
    pub rows: Vec<Vec<usize>>,
    /// Each single choice, such as the rank of a key to look for.
    pub picks: Vec<usize>,
    /// Each integer that stands for n.
    pub numbers: Vec<usize>,
    /// A key that is a number is multiplied by this.
    pub stride: usize,
    /// The seed of all that is still drawn at random, such as a graph.
    pub stream: u64,
}

/// What a search is to make large or small.
#[derive(Clone, Debug, Default)]
pub struct Goal {
    /// Whether more is better.
    pub is_worst: bool,
    /// Metrics, each with its weight. With none, it is all the steps together.
    pub weights: Vec<(String, f64)>,
    /// Whether calls in a row are judged by the dearest, and not by their total.
    pub takes_dearest: bool,
}

/// What a search at one size is asked.
#[derive(Clone, Default)]
pub struct Brief {
    /// What to look for.
    pub goal: Goal,
    /// The events that it may spend.
    pub budget: u64,
    /// The backstop, for code that takes far more time than its counts show.
    pub seconds: u64,
    /// Whether larger sizes are to build on it.
    pub is_rung: bool,
    /// What a smaller size has learnt, or nothing.
    pub lore: String,
    /// The ranks that the adversary chose, if it ran.
    pub offered: Vec<usize>,
    /// The one recipe to try, or nothing.
    pub only: String,
    /// The turns that have ended the process before.
    pub banned: Vec<usize>,
    /// If there is one, it says what each turn tries, and stops after the turn of this number.
    pub last_turn: Option<usize>,
}

/// What it found.
#[derive(Clone, Default)]
pub struct Finding {
    /// The best input.
    pub plan: Plan,
    /// Its kind, in words. There is none if all inputs gave the same count.
    pub kind: String,
    /// The recipe that makes that kind at any size, if there is one.
    pub recipe: String,
    /// For the search at a larger size.
    pub lore: String,
    /// Whether it did as well as the smaller sizes gave reason to expect.
    pub has_kept_up: bool,
    /// Whether it went as far as the search at a rung does.
    pub is_thorough: bool,
    /// Whether the backstop ended it, or that at a smaller size.
    pub is_cut_short: bool,
    /// Whether any input gave something other than `Err` or `None`.
    pub was_accepted: bool,
    /// Whether the adversary did about as well as anything.
    pub wants_adversary: bool,
    /// The first turn on which the function panicked.
    pub panic: Option<usize>,
}

impl Goal {
    /// The value of one call.
    pub fn score(&self, counts: &Counts) -> f64 {
        let weighed = |(name, weight): &(String, f64)| Some(counts.get(name)? as f64 * weight);
        self.weights.iter().filter_map(weighed).reduce(|sum, one| sum + one).unwrap_or_else(|| {
            let is_step = |name: &str| name != "space" && !name.ends_with("_bytes");
            let used = counts.used_and_idle().0.into_iter();
            let weighed =
                |(name, count)| count as f64 * if name == "cmp" { COMPARISON } else { 1.0 };
            used.filter(|(name, _)| is_step(name)).map(weighed).sum()
        })
    }

    /// The order of two scores, with the better first.
    pub fn order(&self, score: f64, other: f64) -> std::cmp::Ordering {
        if self.is_worst { other.total_cmp(&score) } else { score.total_cmp(&other) }
    }

    /// Whether one score is better than another.
    pub fn prefers(&self, score: f64, other: f64) -> bool {
        if self.is_worst { score > other } else { score < other }
    }
}

impl Plan {
    /// As a program reads it.
    pub fn encode(&self) -> String {
        let mut out = Writer::default();
        self.write(&mut out);
        out.0
    }

    pub(crate) fn write(&self, out: &mut Writer) {
        out.list(&self.rows, |out, row| out.numbers(row));
        out.numbers(&self.picks);
        out.numbers(&self.numbers);
        out.number(self.stride);
        out.number(self.stream);
    }

    pub(crate) fn read(input: &mut Reader) -> Option<Self> {
        Some(Self {
            rows: input.list(Reader::numbers)?,
            picks: input.numbers()?,
            numbers: input.numbers()?,
            stride: input.number()?,
            stream: input.number()?,
        })
    }
}

impl Brief {
    /// As a program reads it.
    pub fn encode(&self) -> String {
        let mut out = Writer::default();
        out.number(self.goal.is_worst);
        out.list(&self.goal.weights, |out, (name, weight)| {
            out.text(name);
            out.number(weight);
        });
        out.number(self.goal.takes_dearest);
        out.number(self.budget);
        out.number(self.seconds);
        out.number(self.is_rung);
        out.text(&self.lore);
        out.numbers(&self.offered);
        out.text(&self.only);
        out.numbers(&self.banned);
        out.numbers(self.last_turn.as_slice());
        out.0
    }

    /// The other way.
    pub fn decode(text: &str) -> Option<Self> {
        let input = &mut Reader(text);
        Some(Self {
            goal: Goal {
                is_worst: input.number()?,
                weights: input.list(|input| Some((input.text()?, input.number()?)))?,
                takes_dearest: input.number()?,
            },
            budget: input.number()?,
            seconds: input.number()?,
            is_rung: input.number()?,
            lore: input.text()?,
            offered: input.numbers()?,
            only: input.text()?,
            banned: input.numbers()?,
            last_turn: input.numbers()?.pop(),
        })
    }
}

impl Finding {
    pub(crate) fn write(&self, out: &mut Writer) {
        self.plan.write(out);
        [&self.kind, &self.recipe, &self.lore].into_iter().for_each(|text| out.text(text));
        out.number(self.has_kept_up);
        out.number(self.is_thorough);
        out.number(self.is_cut_short);
        out.number(self.was_accepted);
        out.number(self.wants_adversary);
        out.numbers(self.panic.as_slice());
    }

    pub(crate) fn read(input: &mut Reader) -> Option<Self> {
        Some(Self {
            plan: Plan::read(input)?,
            kind: input.text()?,
            recipe: input.text()?,
            lore: input.text()?,
            has_kept_up: input.number()?,
            is_thorough: input.number()?,
            is_cut_short: input.number()?,
            was_accepted: input.number()?,
            wants_adversary: input.number()?,
            panic: input.numbers()?.pop(),
        })
    }
}
