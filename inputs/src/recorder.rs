//! Answers the draws of one input, and writes them down.
//!
//! Every rule that makes an argument draws through a [`DrawRecorder`]. So a search can vary any input, and
//! what it tries is always an input that those rules could mean: a graph stays a graph.

use crate::{DrawLayout, InputGenerator, PickRole, Plan, RowKind, SeedInputs};

/// Where the draws of an input come from.
#[derive(Clone, Debug)]
pub enum Source {
    /// All the draws are written out.
    Plan(Plan),
    /// The draws follow a recipe.
    Generator(InputGenerator),
    /// Each key has its place for a rank, which is how an adversary tells the keys apart.
    Identity,
}

/// The draws of an input that is being made.
#[derive(Debug)]
pub struct DrawRecorder {
    source: Source,
    /// The answers so far.
    pub plan: Plan,
    /// The questions so far.
    pub layout: DrawLayout,
}

impl DrawRecorder {
    /// A recorder that has drawn nothing yet.
    pub fn new(source: Source) -> Self {
        let (stride, stream) = match &source {
            Source::Plan(plan) => (plan.stride.max(1), plan.stream),
            Source::Generator(generator) => (generator.stride().max(1), generator.stream()),
            Source::Identity => (1, 0),
        };
        Self {
            source,
            plan: Plan { stride, stream, ..Plan::default() },
            layout: DrawLayout::default(),
        }
    }

    /// As [`new`](Self::new), for a source that may be the plan of a family. That is followed at size `n`.
    pub fn at_size(source: Source, n: usize) -> Self {
        let Source::Plan(Plan { family: Some(family), stream, .. }) = source else {
            return Self::new(source);
        };
        let seeds = SeedInputs { n, ..SeedInputs::default() };
        let generator = InputGenerator::new(family.recipe, seeds.into(), stream, [n.min(1), n]);
        let mut recorder = Self::new(Source::Generator(generator));
        recorder.plan.family = Some(family);
        recorder
    }

    /// The ranks of a list or a text. A later row may come out shorter, unless its length `is_fixed`.
    ///
    /// # Panics
    /// If the source is a plan that has no such row. An order whose length `is_fixed` rises instead, since
    /// that length may follow from a choice which a mutation has changed.
    pub fn row(&mut self, kind: RowKind, length: usize, is_fixed: bool) -> &[usize] {
        let at = self.plan.rows.len();
        let may_shrink = kind != RowKind::Order && !is_fixed && at > 0;
        self.plan.rows.push(match &mut self.source {
            Source::Plan(plan) => {
                let ranks = plan.rows.get_mut(at).map(std::mem::take);
                let ranks = ranks.filter(|ranks| kind.admits(ranks, length));
                match ranks {
                    None if is_fixed && kind == RowKind::Order => (0..length).collect(),
                    ranks => {
                        ranks.expect("the input was saved for a function with other parameters")
                    }
                }
            }
            Source::Generator(generator) => generator.row(at, kind, length, may_shrink),
            Source::Identity => (0..length).collect(),
        });
        self.layout.rows.push(kind);
        self.layout.may_shrink |= may_shrink;
        &self.plan.rows[at]
    }

    /// A number below `width`. For a key that is sought it may also be `width`, which is absent.
    pub fn pick(&mut self, width: usize, role: PickRole) -> usize {
        let at = self.plan.picks.len();
        let limit = if role == PickRole::Sought { width } else { width.saturating_sub(1) };
        let pick = limit.min(match &mut self.source {
            Source::Plan(plan) => plan.picks.get(at).copied().unwrap_or(0),
            Source::Generator(generator) => generator.pick(at, width, role),
            Source::Identity => width / 2,
        });
        self.plan.picks.push(pick);
        self.layout.limits.push(limit);
        self.layout.lone_picks += usize::from(!matches!(role, PickRole::Beside(_)));
        self.layout.has_sought_key |= role == PickRole::Sought;
        pick
    }

    /// An integer that stands for `n`, which may be one of its neighbours.
    pub fn number(&mut self, n: usize) -> usize {
        let at = self.plan.numbers.len();
        let number = match &self.source {
            Source::Plan(plan) => plan.numbers.get(at).copied().unwrap_or(n),
            Source::Generator(generator) => generator.number(at, n),
            Source::Identity => n,
        };
        self.plan.numbers.push(number);
        self.layout.has_number = true;
        number
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Recipe;

    fn drawn(source: Source, kind: RowKind, n: usize) -> DrawRecorder {
        let mut recorder = DrawRecorder::new(source);
        recorder.row(kind, n, false);
        recorder.row(kind, n, false);
        recorder.pick(n, PickRole::Sought);
        recorder.pick(n, PickRole::Beside(1));
        recorder.number(n);
        recorder
    }

    #[test]
    fn every_recipe_keeps_to_its_rows_and_its_plan_replays() {
        for kind in [RowKind::Order, RowKind::Keys, RowKind::Rising, RowKind::Letters] {
            for n in [1, 2, 7, 30] {
                let layout = drawn(Source::Identity, kind, n.min(crate::LETTERS)).layout;
                for recipe in Recipe::basics(&layout).into_iter().step_by(7) {
                    let seeds = SeedInputs { n, ..SeedInputs::default() }.into();
                    let generator = InputGenerator::new(recipe, seeds, 5, [1, n]);
                    let plan = drawn(Source::Generator(generator), kind, n).plan;
                    assert!(plan.rows.iter().all(|row| kind.admits(row, n)), "{recipe:?}");
                    assert!(plan.picks[0] <= n && plan.picks[1] < n && plan.numbers[0] <= n);
                    assert_eq!(drawn(Source::Plan(plan.clone()), kind, n).plan, plan);
                }
            }
        }
    }
}
