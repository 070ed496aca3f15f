//! Follows a recipe, draw by draw.

use crate::patterns::{ENLARGEMENTS, NUMBERS, PARTNERS, PATTERNS, PICKS, enlarged};
use crate::recipe::{ENLARGEMENT, NUMBER, PARTNER, PICKED, ROWS};
use crate::{PickRole, Plan, Random, Recipe, RowKind};
use std::ops::Range;
use std::sync::Arc;

/// The inputs from which the recipes at one size may start.
#[derive(Clone, Debug, Default)]
pub struct SeedInputs {
    /// The size.
    pub n: usize,
    /// The ranks that an adversary chose, if one ran.
    pub adversarial: Vec<usize>,
    /// The best input of a smaller size.
    pub smaller: Plan,
    /// The size of the smaller input.
    pub smaller_n: usize,
}

/// Makes the input of one recipe at one size.
#[derive(Clone, Debug)]
pub struct InputGenerator {
    /// The kind of input.
    pub recipe: Recipe,
    /// What the recipe may start from.
    pub seeds: Arc<SeedInputs>,
    /// The seed of the random choices.
    pub seed: u64,
    /// The least and the greatest number that may stand for n.
    pub numbers: [usize; 2],
    random: Random,
    lone_picks: usize,
}

impl InputGenerator {
    /// A generator that has drawn nothing yet.
    pub fn new(recipe: Recipe, seeds: Arc<SeedInputs>, seed: u64, numbers: [usize; 2]) -> Self {
        Self { recipe, seeds, seed, numbers, random: Random::new(seed), lone_picks: 0 }
    }

    pub(crate) fn stride(&self) -> usize {
        self.recipe.stride(self.seeds.n)
    }

    /// The seed of what no recipe decides.
    pub(crate) fn stream(&self) -> u64 {
        !self.seed
    }

    /// The recipe's choice for the draw of this number. Later draws share the last of their axes.
    fn choice(&self, axes: Range<usize>, at: usize) -> usize {
        self.recipe.0[(axes.start + at).min(axes.end - 1)]
    }

    fn smaller(&self) -> Option<&Plan> {
        self.recipe.is_enlarged().then_some(&self.seeds.smaller)
    }

    pub(crate) fn row(
        &mut self,
        at: usize,
        kind: RowKind,
        length: usize,
        may_shrink: bool,
    ) -> Vec<usize> {
        let length =
            if may_shrink && self.recipe.is_halved() { length.div_ceil(2) } else { length };
        let smaller =
            self.smaller().and_then(|plan| plan.rows.get(at)).filter(|row| !row.is_empty());
        let fits_adversary = self.seeds.adversarial.len() == length
            && matches!(kind, RowKind::Order | RowKind::Keys);
        match (smaller, PATTERNS.get(self.choice(ROWS, at))) {
            (Some(row), _) => {
                enlarged(ENLARGEMENTS[self.recipe.0[ENLARGEMENT] - 1], row, kind, length)
            }
            (_, None) if fits_adversary => self.seeds.adversarial.clone(),
            (_, pattern) => pattern.unwrap_or(&PATTERNS[0]).make(kind, length, &mut self.random),
        }
    }

    pub(crate) fn pick(&mut self, at: usize, width: usize, role: PickRole) -> usize {
        if let Some(Plan { picks, numbers, .. }) =
            self.smaller().filter(|plan| !plan.picks.is_empty())
        {
            let pick = picks[at % picks.len()];
            // A pick goes with its numbers, which stay as they are.
            let scaled = pick.saturating_mul(self.seeds.n) / self.seeds.smaller_n.max(1);
            return if numbers.is_empty() { scaled } else { pick };
        }
        match role {
            PickRole::Beside(own) => {
                PARTNERS[self.recipe.0[PARTNER]].1(width, own, &mut self.random)
            }
            PickRole::Lone | PickRole::Sought => {
                self.lone_picks += 1;
                PICKS[self.choice(PICKED, self.lone_picks - 1)].1(width, 0, &mut self.random)
            }
        }
    }

    pub(crate) fn number(&self, at: usize, n: usize) -> usize {
        let [least, most] = self.numbers;
        let own = || {
            let [below, above] = NUMBERS[self.recipe.0[NUMBER]].1(n);
            if least == n { above } else { below }
        };
        let number =
            self.smaller().and_then(|plan| plan.numbers.get(at).copied()).unwrap_or_else(own);
        if (least..=most).contains(&number) { number } else { n }
    }
}
