//! The choices behind an input, where they are made on purpose and not at random.
//!
//! Every rule that makes an argument draws through here. So a search can vary any input, and what it
//! tries is always an input that those rules could mean: a graph stays a graph.

use crate::core::plan::Plan;
use crate::core::report::Outcome;
use crate::core::state::off_the_books;
use crate::elements::Key;
use crate::inputs::Input;
use opcount_inputs::Random;

pub(crate) const LETTERS: usize = 26;

/// What a row of ranks must be.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Row {
    /// Each of the numbers below its length, once.
    Order,
    Keys,
    /// Keys that never fall.
    Rising,
    Letters,
}

/// What a pick is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// An argument of its own.
    Lone,
    /// The same, if it is a key to look for.
    Sought,
    /// One of many, such as the cells of a grid. It belongs to the element of this number.
    Beside(usize),
}

/// Makes the choices. Each is asked for by its number among those of its sort.
pub(crate) trait Source: Send {
    /// If it `may_shrink`, nobody has asked for its length by name.
    fn row(&mut self, at: usize, row: Row, length: usize, may_shrink: bool) -> Vec<usize>;

    /// A number below `width`, or `width` itself for a key that is absent.
    fn pick(&mut self, at: usize, width: usize, role: Role) -> usize;

    fn number(&mut self, at: usize, n: usize) -> usize;
}

impl Source for Plan {
    fn row(&mut self, at: usize, row: Row, length: usize, _: bool) -> Vec<usize> {
        let is_sound = |ranks: &Vec<usize>| match row {
            Row::Order => {
                let mut sorted = ranks.clone();
                sorted.sort_unstable();
                sorted.into_iter().eq(0..length)
            }
            Row::Keys => true,
            Row::Rising => ranks.is_sorted(),
            Row::Letters => ranks.iter().all(|&rank| rank < LETTERS),
        };
        let ranks = self.rows.get_mut(at).map(std::mem::take).filter(is_sound);
        ranks.expect("the input was saved for a function with other parameters")
    }

    fn pick(&mut self, at: usize, _: usize, _: Role) -> usize {
        self.picks.get(at).copied().unwrap_or(0)
    }

    fn number(&mut self, at: usize, n: usize) -> usize {
        self.numbers.get(at).copied().unwrap_or(n)
    }
}

/// What was asked for, beside each part of a plan.
#[derive(Clone, Default)]
pub(crate) struct Layout {
    pub rows: Vec<Row>,
    /// The greatest value of each pick.
    pub limits: Vec<usize>,
    pub has_number: bool,
    /// How many of the picks are lone, and whether one of those is a key to look for.
    pub lone: usize,
    pub seeks: bool,
    pub may_shrink: bool,
    pub uses_stream: bool,
}

pub(crate) struct Draws {
    source: Box<dyn Source>,
    pub made: Plan,
    pub layout: Layout,
    /// The code's own luck, which is no part of its input: `seed`, and the keys of hash maps.
    pub coins: Random,
}

impl Input {
    /// Has `source` make the next input. The input's own generator becomes its coins.
    pub(crate) fn draw_from(&mut self, source: Box<dyn Source>, stride: usize, stream: u64) {
        let coins = std::mem::replace(&mut self.random, Random::new(stream));
        let made = Plan { stride: stride.max(1), stream, ..Plan::default() };
        self.draws = Some(Draws { source, made, layout: Layout::default(), coins });
    }

    pub(crate) fn coins(&self) -> &Random {
        self.draws.as_ref().map_or(&self.random, |draws| &draws.coins)
    }

    /// The ranks of the list `name`, unless they are left to chance.
    pub(crate) fn drawn(&mut self, row: Row, name: &str, length: usize) -> Option<Vec<usize>> {
        let is_named = self.sizes.iter().any(|size| size.0 == name);
        let Draws { source, made, layout, .. } = self.draws.as_mut()?;
        let may_shrink = row != Row::Order && !is_named && !made.rows.is_empty();
        // Our record is no part of the input's space.
        off_the_books(|| {
            made.rows.push(source.row(made.rows.len(), row, length, may_shrink));
            layout.rows.push(row);
        });
        layout.may_shrink |= may_shrink;
        made.rows.last().cloned()
    }

    /// A number below `width`. For a key that is sought, a plan may also ask for the next, which is absent.
    pub(crate) fn pick(&mut self, width: usize, role: Role) -> usize {
        let Some(Draws { source, made, layout, .. }) = &mut self.draws else {
            return self.random.below(width);
        };
        let limit = if role == Role::Sought { width } else { width.saturating_sub(1) };
        let pick = source.pick(made.picks.len(), width, role).min(limit);
        off_the_books(|| {
            made.picks.push(pick);
            layout.limits.push(limit);
        });
        layout.lone += usize::from(!matches!(role, Role::Beside(_)));
        layout.seeks |= role == Role::Sought;
        pick
    }

    /// An integer that stands for n. A plan may ask for one of its neighbours.
    pub fn near_n(&mut self) -> usize {
        let n = self.n();
        let Some(Draws { source, made, layout, .. }) = &mut self.draws else { return n };
        let number = source.number(made.numbers.len(), n);
        off_the_books(|| made.numbers.push(number));
        layout.has_number = true;
        number
    }

    /// The key of rank `k` among `n`, both from 1. A plan may spread numbers apart.
    pub(crate) fn ranked<E: Key>(&self, k: usize, n: usize) -> E {
        match &self.draws {
            Some(draws) if E::IS_NUMBER => {
                let [k, n] = [k, n.max(k)].map(|rank| rank.saturating_mul(draws.made.stride));
                E::of_rank(k, n)
            }
            Some(_) => E::of_rank(k.min(n + 1), n),
            None => E::of_rank(k, n),
        }
    }

    /// Reports a part of the input, if that was asked for. A lone value has no name.
    pub(crate) fn show(&self, name: &str, value: &dyn std::fmt::Debug) {
        if self.is_shown {
            crate::run::say(&Outcome::Asked(vec![(name.to_owned(), Some(format!("{value:?}")))]));
        }
    }
}
