//! Hill climbing: change the input a little, and keep the change unless it does harm.

use crate::search::Searcher;
use crate::{EXAMPLE_SIZE, Evaluation};
use opcount_inputs::{RowKind, Source, mutate, next_permutation};
use std::ops::Range;

/// Where only the random stream can change, there is no hill, and so many other streams are tried.
const STREAMS: usize = 7;
/// No budget buys all the orders of so many keys, and their number still fits in 32 bits.
const MOST_PERMUTED: usize = 12;
/// The fewest steps without a gain after which a climb ends.
const LEAST_PATIENCE: usize = 20;
/// A small input has many low hills and cheap runs, so its patience grows with the cube of its length, by
/// this factor.
const SMALL_PATIENCE: usize = 6;

/// The changes of a jump from a low hill. One would fall back, and many would lose what the climb has found.
const JUMP: Range<usize> = 2..6;

/// The steps without a gain after which a climb ends, for an input of `length` draws. A large one
/// needs about a step for each pair of them.
fn patience(length: usize) -> usize {
    LEAST_PATIENCE + SMALL_PATIENCE * length.min(EXAMPLE_SIZE + 1).pow(3) + length * length
}

impl Searcher<'_> {
    /// The best of `start` and of all the orders of its keys, if it has one short list of them.
    pub(crate) fn try_every_order(&mut self, start: Evaluation) -> Evaluation {
        let mut plan = start.plan.clone();
        let ([RowKind::Order | RowKind::Keys], [ranks]) =
            (&start.layout.rows[..], &mut plan.rows[..])
        else {
            return start;
        };
        let orders = (1..=ranks.len().min(MOST_PERMUTED)).product::<usize>() as f64;
        // Most orders cost about half as much as the dearest.
        if orders * (self.dearest() + self.account.overhead as f64) / 2.0
            > self.request.budget as f64
        {
            return start;
        }
        *ranks = Vec::from_iter(0..ranks.len());
        let (origin, direction, mut best) = (self.leader(), self.request.direction, start);
        loop {
            let tried = self.evaluate(origin, Source::Plan(plan.clone()));
            if tried.score().zip(best.score()).is_some_and(|(own, top)| direction.prefers(own, top))
            {
                best = tried;
            }
            if !next_permutation(&mut plan.rows[0]) || !self.account.affords(0.0, u64::MAX) {
                return best;
            }
        }
    }

    /// The best input that a climb reaches from `start`, and whether it had long stopped finding better ones.
    pub(crate) fn climb(&mut self, start: &Evaluation, budget: u64) -> (Evaluation, bool) {
        let (plan, direction, origin) = (&start.plan, self.request.direction, self.leader());
        let draws =
            plan.rows.iter().map(Vec::len).sum::<usize>() + plan.picks.len() + plan.numbers.len();
        let length = draws.max(self.request.largest.min(EXAMPLE_SIZE));
        let patience = match draws {
            0 if start.layout.uses_stream => STREAMS,
            0 => 0,
            _ => patience(length),
        };
        let (mut best, mut here, end) = (start.clone(), start.clone(), self.account.spent + budget);
        let (mut since_best, mut since_step) = (0, 0);
        while since_best < patience && self.account.affords(1.0, end) {
            // On top of a low hill the climb jumps, and takes whatever it lands on.
            let is_stuck = since_step > (LEAST_PATIENCE + length * length) / 2;
            let (mut plan, mut repeats) = (here.plan.clone(), false);
            for _ in 0..if is_stuck { JUMP.start + self.random.below(JUMP.len()) } else { 1 } {
                repeats |= mutate(&mut plan, &here.layout, self.numbers, &mut self.random);
            }
            let tried = self.evaluate(origin, Source::Plan(plan));
            (since_best, since_step) = (since_best + 1, since_step + 1);
            let (Some(score), Some(own), Some(top)) = (tried.score(), here.score(), best.score())
            else {
                continue;
            };
            if direction.prefers(score, top) {
                (best, since_best) = (tried.clone(), 0);
            }
            // Equal keys must earn their place, or they would spread along every plateau.
            if direction.prefers(score, own) || !repeats && is_stuck {
                (here, since_step) = (tried, 0);
            } else if !repeats && score == own {
                here = tried;
            }
        }
        (best, since_best >= patience)
    }
}
