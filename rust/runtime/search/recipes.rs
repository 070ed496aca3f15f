//! A recipe makes one kind of input at any size, from a shape for each part of it.

use super::shapes::{LIFTS, NUMBERS, OUTLIER, PARTNERS, PICKS, SHAPES, lifted};
use crate::core::plan::Plan;
use crate::draws::{Layout, Role, Row, Source};
use opcount_inputs::Random;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

// The axes of a recipe. Later rows and picks share the last of theirs.
const STRIDE: usize = 0;
const HALVED: usize = 1;
const LIFT: usize = 2;
const ROWS: Range<usize> = 3..6;
const PICKED: Range<usize> = 6..8;
const PARTNER: usize = 8;
const NUMBER: usize = 9;

/// The shape that stands for the adversary's ranks.
const OFFERED: usize = SHAPES.len();

/// Keys collide in a table whose size divides their stride. Our own tables have 2n + 2 places.
type Stride = (&'static str, fn(usize) -> usize);
const STRIDES: [Stride; 4] = [
    ("", |_| 1),
    ("multiples of n", |n| n),
    ("multiples of 2n + 2", |n| n.saturating_add(1).saturating_mul(2)),
    ("multiples of a power of two", |n| {
        n.saturating_mul(4).checked_next_power_of_two().unwrap_or(1)
    }),
];

/// Its choice on each axis, where 0 is as a random input has it. The lesser of two is the plainer.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Recipe([usize; 10]);

/// What recipes at one size draw on.
pub(super) struct Stock {
    pub offered: Vec<usize>,
    /// The best input of a smaller size, and that size.
    pub pattern: (Plan, usize),
    pub n: usize,
}

impl Recipe {
    fn with(mut self, axes: Range<usize>, choice: usize) -> Self {
        self.0[axes].fill(choice);
        self
    }

    fn along(self, axis: usize, choice: usize) -> Self {
        self.with(axis..axis + 1, choice)
    }

    /// The one that takes the adversary's ranks.
    pub fn offered() -> Self {
        Self::default().along(ROWS.start, OFFERED)
    }

    pub fn is_offered(self) -> bool {
        self.0[ROWS.start] == OFFERED
    }

    pub fn is_lifted(self) -> bool {
        self.0[LIFT] > 0
    }

    pub fn is_halved(self) -> bool {
        self.0[HALVED] > 0
    }

    /// Whether its values may be larger than a random input's.
    pub fn is_stretched(self) -> bool {
        self.0[STRIDE] > 0 || self.0[ROWS].contains(&OUTLIER) || self.0[NUMBER] > 0
    }

    pub fn stride(self, n: usize) -> usize {
        STRIDES[self.0[STRIDE]].1(n)
    }

    /// Those that carry up an input which began as this one.
    pub fn lifts(self) -> impl Iterator<Item = Self> {
        let plain = self.with(ROWS.start..NUMBER + 1, 0);
        (1..=LIFTS.len()).map(move |lift| plain.along(LIFT, lift))
    }

    /// Where the parts of an input must work together, changing one at a time would find nothing.
    pub fn basics(layout: &Layout) -> Vec<Self> {
        let across = |all: Vec<Self>, axes: Range<usize>, used: usize, choices: &[usize]| {
            let (axes, choices) = (
                axes.start..axes.end.min(axes.start + used),
                if used > 0 { choices } else { &[0] },
            );
            Vec::from_iter(
                choices
                    .iter()
                    .flat_map(|&it| all.iter().map(move |one| (one, it)))
                    .map(|(one, it)| one.with(axes.clone(), it)),
            )
        };
        let up_to = |count: usize| Vec::from_iter(0..count);
        let mut shapes = up_to(SHAPES.len());
        shapes
            .retain(|&shape| shape == 0 || layout.rows.iter().any(|&row| SHAPES[shape].suits(row)));
        let picks = if layout.rows.is_empty() { PICKS.len() } else { 4 };
        let all = across(vec![Self::default()], ROWS, layout.rows.len(), &shapes);
        let all =
            across(all, NUMBER..NUMBER + 1, usize::from(layout.has_number), &up_to(NUMBERS.len()));
        let all = across(
            all,
            PARTNER..PARTNER + 1,
            layout.limits.len() - layout.lone,
            &up_to(PARTNERS.len()),
        );
        // A key collides only with others of its stride.
        let strides = across(
            vec![Self::default()],
            STRIDE..STRIDE + 1,
            usize::from(layout.seeks),
            &[1, 2, 3],
        );
        let all = across([all, strides].concat(), PICKED, layout.lone, &up_to(picks));
        across(all, HALVED..HALVED + 1, usize::from(layout.may_shrink), &[0, 1])
    }

    /// Those that differ from it on one axis.
    pub fn neighbours(self, layout: &Layout) -> Vec<Self> {
        let mut axes = Vec::new();
        axes.extend(
            layout.rows.iter().any(|&row| row != Row::Letters).then_some((STRIDE, STRIDES.len())),
        );
        axes.extend(PICKED.take(layout.lone).map(|axis| (axis, PICKS.len())));
        axes.extend(layout.may_shrink.then_some((HALVED, 2)));
        axes.extend(ROWS.take(layout.rows.len()).map(|axis| (axis, SHAPES.len())));
        let suits = |axis: usize, choice: usize| {
            !ROWS.contains(&axis)
                || choice == 0
                || SHAPES[choice].suits(layout.rows[axis - ROWS.start])
        };
        let all = axes.into_iter().flat_map(|(axis, count)| (0..count).map(move |it| (axis, it)));
        all.filter(|&(axis, it)| suits(axis, it)).map(|(axis, it)| self.along(axis, it)).collect()
    }

    /// Its kind of input. If `is_crafted`, the shapes of its parts have been lost.
    pub fn words(self, layout: &Layout, is_crafted: bool) -> String {
        let noun = |row: Row| if row == Row::Letters { "letters" } else { "keys" };
        let shape = |(&shape, &row): (&usize, &Row)| match SHAPES.get(shape) {
            Some(it) if shape > 0 && it.suits(row) => Some(it.words.replace("{}", noun(row))),
            Some(_) => None,
            None => Some("keys that an adversary chose".to_owned()),
        };
        let mut parts = Vec::from_iter(self.0[ROWS].iter().zip(&layout.rows).filter_map(shape));
        // A pattern's shape says more than its text's.
        parts.drain(..parts.len().saturating_sub(1));
        parts.extend(layout.has_number.then(|| NUMBERS[self.0[NUMBER]].0.to_owned()));
        parts.extend(layout.seeks.then(|| PICKS[self.0[PICKED.start]].0.to_owned()));
        if is_crafted {
            parts = vec!["an irregular input".to_owned()];
        }
        parts.push(STRIDES[self.0[STRIDE]].0.to_owned());
        parts.extend(self.is_halved().then(|| "a later argument of half the length".to_owned()));
        parts.retain(|part| !part.is_empty());
        match parts.split_first() {
            Some((first, [])) => first.clone(),
            Some((first, rest)) => format!("{first}, with {}", rest.join(" and ")),
            None if self == Self::default() => "a random input".to_owned(),
            None => "an input with extreme values".to_owned(),
        }
    }

    /// A letter for each axis.
    pub fn name(self) -> String {
        self.0.iter().map(|&choice| (b'a' + choice as u8) as char).collect()
    }

    pub fn named(name: &str) -> Option<Self> {
        Vec::from_iter(name.bytes().map(|letter| (letter - b'a') as usize))
            .try_into()
            .ok()
            .map(Self)
    }
}

/// Follows a recipe.
pub(super) struct Cook {
    pub recipe: Recipe,
    pub stock: Arc<Stock>,
    pub random: Random,
    /// The numbers that may stand for n.
    pub numbers: RangeInclusive<usize>,
    /// The lone picks so far.
    pub lone: usize,
}

impl Cook {
    fn choice(&self, axes: Range<usize>, at: usize) -> usize {
        self.recipe.0[(axes.start + at).min(axes.end - 1)]
    }

    fn pattern(&self) -> Option<&Plan> {
        self.recipe.is_lifted().then_some(&self.stock.pattern.0)
    }
}

impl Source for Cook {
    fn row(&mut self, at: usize, row: Row, length: usize, may_shrink: bool) -> Vec<usize> {
        let length =
            if may_shrink && self.recipe.is_halved() { length.div_ceil(2) } else { length };
        let pattern = self.pattern().and_then(|plan| plan.rows.get(at)).filter(|it| !it.is_empty());
        match (pattern, SHAPES.get(self.choice(ROWS, at))) {
            (Some(pattern), _) => lifted(LIFTS[self.recipe.0[LIFT] - 1], pattern, row, length),
            (_, None)
                if self.stock.offered.len() == length && matches!(row, Row::Order | Row::Keys) =>
            {
                self.stock.offered.clone()
            }
            (_, shape) => shape.unwrap_or(&SHAPES[0]).make(row, length, &mut self.random),
        }
    }

    fn pick(&mut self, at: usize, width: usize, role: Role) -> usize {
        match self.pattern().map(|plan| &plan.picks).filter(|picks| !picks.is_empty()) {
            // A pick goes with its numbers, which stay as they are.
            Some(picks) if !self.stock.pattern.0.numbers.is_empty() => picks[at % picks.len()],
            Some(picks) => picks[at % picks.len()] * self.stock.n / self.stock.pattern.1.max(1),
            None => match role {
                Role::Beside(own) => {
                    PARTNERS[self.recipe.0[PARTNER]].1(width, own, &mut self.random)
                }
                Role::Lone | Role::Sought => {
                    self.lone += 1;
                    PICKS[self.choice(PICKED, self.lone - 1)].1(width, 0, &mut self.random)
                }
            },
        }
    }

    fn number(&mut self, at: usize, n: usize) -> usize {
        let own = || NUMBERS[self.recipe.0[NUMBER]].1(n)[usize::from(*self.numbers.start() == n)];
        let number =
            self.pattern().and_then(|plan| plan.numbers.get(at).copied()).unwrap_or_else(own);
        if self.numbers.contains(&number) { number } else { n }
    }
}
