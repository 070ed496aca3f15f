//! A recipe makes one kind of input at any size, from a pattern for each part of it.

use crate::patterns::{ENLARGEMENTS, NUMBERS, OUTLIER, PARTNERS, PATTERNS, PICKS};
use crate::{DrawLayout, RowKind};
use std::ops::Range;

// The axes of a recipe. Later rows and picks share the last of theirs.
const STRIDE: usize = 0;
const HALVED: usize = 1;
pub(crate) const ENLARGEMENT: usize = 2;
pub(crate) const ROWS: Range<usize> = 3..6;
pub(crate) const PICKED: Range<usize> = 6..8;
pub(crate) const PARTNER: usize = 8;
pub(crate) const NUMBER: usize = 9;

/// The pattern that stands for the adversary's ranks.
const ADVERSARIAL: usize = PATTERNS.len();

/// Beside a list, only the first picks are tried at once: a random key, the two ends and an absent key.
const PICKS_BESIDE_ROWS: usize = 4;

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

/// One kind of input, as a choice on each axis. Choice 0 is what a random input has, and the lesser of
/// two recipes is the plainer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Recipe(pub [usize; NUMBER + 1]);

impl Recipe {
    fn with(mut self, axes: Range<usize>, choice: usize) -> Self {
        self.0[axes].fill(choice);
        self
    }

    fn along(self, axis: usize, choice: usize) -> Self {
        self.with(axis..axis + 1, choice)
    }

    /// The recipe that takes the adversary's ranks.
    pub fn adversarial() -> Self {
        Self::default().along(ROWS.start, ADVERSARIAL)
    }

    /// Whether the recipe takes the adversary's ranks.
    pub fn is_adversarial(self) -> bool {
        self.0[ROWS.start] == ADVERSARIAL
    }

    /// Whether the recipe enlarges the best input of a smaller size.
    pub fn is_enlarged(self) -> bool {
        self.0[ENLARGEMENT] > 0
    }

    /// Whether later rows have half their length.
    pub fn is_halved(self) -> bool {
        self.0[HALVED] > 0
    }

    /// Whether the recipe's values may be larger than a random input's.
    pub fn is_stretched(self) -> bool {
        self.0[STRIDE] > 0 || self.0[ROWS].contains(&OUTLIER) || self.0[NUMBER] > 0
    }

    pub(crate) fn stride(self, n: usize) -> usize {
        STRIDES[self.0[STRIDE]].1(n)
    }

    /// The recipes that enlarge an input which began as this one.
    pub fn enlargements(self) -> impl Iterator<Item = Self> {
        let plain = self.with(ROWS.start..NUMBER + 1, 0);
        (1..=ENLARGEMENTS.len()).map(move |enlargement| plain.along(ENLARGEMENT, enlargement))
    }

    /// The recipes to try first. Where the parts of an input must work together,
    /// changing one at a time would find nothing.
    pub fn basics(layout: &DrawLayout) -> Vec<Self> {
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
        let mut patterns = up_to(PATTERNS.len());
        patterns.retain(|&pattern| {
            pattern == 0 || layout.rows.iter().any(|&row| PATTERNS[pattern].suits(row))
        });
        let picks = if layout.rows.is_empty() { PICKS.len() } else { PICKS_BESIDE_ROWS };
        let all = across(vec![Self::default()], ROWS, layout.rows.len(), &patterns);
        let all =
            across(all, NUMBER..NUMBER + 1, usize::from(layout.has_number), &up_to(NUMBERS.len()));
        let all = across(
            all,
            PARTNER..PARTNER + 1,
            layout.limits.len() - layout.lone_picks,
            &up_to(PARTNERS.len()),
        );
        // A key collides only with others of its stride.
        let strides = across(
            vec![Self::default()],
            STRIDE..STRIDE + 1,
            usize::from(layout.has_sought_key),
            &[1, 2, 3],
        );
        let all = across([all, strides].concat(), PICKED, layout.lone_picks, &up_to(picks));
        across(all, HALVED..HALVED + 1, usize::from(layout.may_shrink), &[0, 1])
    }

    /// The recipes that differ from this one on one axis.
    pub fn neighbours(self, layout: &DrawLayout) -> Vec<Self> {
        let mut axes = Vec::new();
        axes.extend(
            layout
                .rows
                .iter()
                .any(|&row| row != RowKind::Letters)
                .then_some((STRIDE, STRIDES.len())),
        );
        axes.extend(PICKED.take(layout.lone_picks).map(|axis| (axis, PICKS.len())));
        axes.extend(layout.may_shrink.then_some((HALVED, 2)));
        axes.extend(ROWS.take(layout.rows.len()).map(|axis| (axis, PATTERNS.len())));
        let suits = |axis: usize, choice: usize| {
            !ROWS.contains(&axis)
                || choice == 0
                || PATTERNS[choice].suits(layout.rows[axis - ROWS.start])
        };
        let all = axes.into_iter().flat_map(|(axis, count)| (0..count).map(move |it| (axis, it)));
        all.filter(|&(axis, it)| suits(axis, it)).map(|(axis, it)| self.along(axis, it)).collect()
    }

    /// The kind of input in words. If it `is_mutated`, the patterns of its parts have been lost.
    pub fn words(self, layout: &DrawLayout, is_mutated: bool) -> String {
        let noun = |row: RowKind| if row == RowKind::Letters { "letters" } else { "keys" };
        let pattern = |(&pattern, &row): (&usize, &RowKind)| match PATTERNS.get(pattern) {
            Some(it) if pattern > 0 && it.suits(row) => Some(it.words.replace("{}", noun(row))),
            Some(_) => None,
            None => Some("keys that an adversary chose".to_owned()),
        };
        let mut parts = Vec::from_iter(self.0[ROWS].iter().zip(&layout.rows).filter_map(pattern));
        // What is sought in a text says more than the text does.
        parts.drain(..parts.len().saturating_sub(1));
        parts.extend(layout.has_number.then(|| NUMBERS[self.0[NUMBER]].0.to_owned()));
        parts.extend(layout.has_sought_key.then(|| PICKS[self.0[PICKED.start]].0.to_owned()));
        if is_mutated {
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
}
