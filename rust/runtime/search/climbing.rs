//! Hill climbing: change the input a little, and keep the change unless it does harm.

use super::Search;
use super::trials::{Trials, Tried};
use crate::core::plan::Plan;
use crate::draws::{LETTERS, Layout, Row};
use opcount_inputs::Random;
use std::ops::RangeInclusive;

/// Where only the random stream can change, there is no hill, and so many other streams are tried.
const STREAMS: usize = 7;

/// Says whether it has made two keys equal.
fn change_row(ranks: &mut [usize], row: Row, random: &mut Random) -> bool {
    let (from, to) = (random.below(ranks.len()), random.below(ranks.len()));
    let (span, old, new) = (from.min(to)..=from.max(to), ranks[from], ranks[to]);
    let step = random.below(8);
    match (row, step) {
        (Row::Letters, 0..=2) | (Row::Keys | Row::Rising, 0) => ranks[from] = new,
        (Row::Letters, 3) => ranks[from] = random.below(LETTERS),
        (Row::Rising, _) => ranks[from] = random.below(2 * ranks.len()),
        (_, 0..=2) => ranks.swap(from, to),
        (_, 3) => ranks[span].reverse(),
        (_, 4 | 5) if from < to => ranks[span].rotate_left(1),
        (_, 4 | 5) => ranks[span].rotate_right(1),
        // One key takes another's rank, and those between make room.
        _ => {
            for rank in ranks.iter_mut() {
                *rank = match *rank {
                    it if it == old => new,
                    it if old < it && it <= new => it - 1,
                    it if new <= it && it < old => it + 1,
                    it => it,
                };
            }
        }
    }
    if row == Row::Rising {
        ranks.sort_unstable();
    }
    row == Row::Keys && step == 0
}

fn changed(value: usize, range: RangeInclusive<usize>, random: &mut Random) -> usize {
    let (least, most) = range.into_inner();
    match random.below(4) {
        0 => value.saturating_sub(1).max(least),
        1 => value.saturating_add(1).min(most),
        _ => least + random.below((most - least).saturating_add(1)),
    }
}

/// Changes one part of a plan. Keys weigh more than a lone value does. It says whether two became equal.
fn change(
    plan: &mut Plan,
    layout: &Layout,
    numbers: &RangeInclusive<usize>,
    random: &mut Random,
) -> bool {
    let rows = Vec::from_iter((0..plan.rows.len()).filter(|&at| !plan.rows[at].is_empty()));
    let shares = [4 * rows.len(), plan.picks.len().min(4), plan.numbers.len()];
    let share = random.below(shares.iter().sum::<usize>() + usize::from(layout.uses_stream));
    if share < shares[0] {
        let at = rows[share / 4];
        return change_row(&mut plan.rows[at], layout.rows[at], random);
    } else if share < shares[0] + shares[1] {
        let at = random.below(plan.picks.len());
        plan.picks[at] = changed(plan.picks[at], 0..=layout.limits[at], random);
    } else if let Some(number) = plan.numbers.get_mut(share - shares[0] - shares[1]) {
        *number = changed(*number, numbers.clone(), random);
    } else {
        plan.stream = random.bits();
    }
    false
}

/// Steps to the next order of the keys, as a dictionary has them, and says whether there is one.
fn advance(ranks: &mut [usize]) -> bool {
    let Some(at) = ranks.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let next = ranks.iter().rposition(|&rank| rank > ranks[at]).unwrap_or(at);
    ranks.swap(at, next);
    ranks[at + 1..].reverse();
    true
}

impl Search<'_> {
    /// The best of `start` and of all the orders of its keys, if it has one short list of them.
    pub(super) fn try_every_order(&mut self, start: &Tried) -> Tried {
        let (mut best, mut plan) = (start.clone(), start.plan.clone());
        let ([Row::Order | Row::Keys], [ranks]) = (&start.layout.rows[..], &mut plan.rows[..])
        else {
            return best;
        };
        let orders = (1..=ranks.len().min(12)).product::<usize>() as f64;
        if orders * (self.dearest() + Trials::overhead() as f64) > 2.0 * self.brief.budget as f64 {
            return best;
        }
        *ranks = Vec::from_iter(0..ranks.len());
        let origin = self.leader();
        loop {
            let tried = self.trials.run_plan(plan.clone());
            self.note_panic(origin, &tried);
            if tried
                .score
                .zip(best.score)
                .is_some_and(|(own, top)| self.brief.goal.prefers(own, top))
            {
                best = tried;
            }
            if !advance(&mut plan.rows[0]) || !self.trials.affords(0.0, u64::MAX) {
                return best;
            }
        }
    }

    /// The best input that it reaches from `start`, and whether it had long stopped finding better ones.
    pub(super) fn climb(&mut self, start: &Tried, budget: u64) -> (Tried, bool) {
        let (plan, goal, origin) = (&start.plan, &self.brief.goal, self.leader());
        let cells =
            plan.rows.iter().map(Vec::len).sum::<usize>() + plan.picks.len() + plan.numbers.len();
        let span = cells.max(self.n.min(8));
        let patience = match cells {
            0 => STREAMS * usize::from(start.layout.uses_stream),
            _ => 20 + 6 * span.min(9).pow(3) + span * span,
        };
        let (mut best, mut here, end) = (start.clone(), start.clone(), self.trials.spent + budget);
        let (mut since_best, mut since_step) = (0, 0);
        while since_best < patience && self.trials.affords(1.0, end) {
            // On top of a small hill it jumps, and takes whatever it lands on.
            let is_stuck = since_step > 10 + span * span / 2;
            let (mut plan, mut repeats) = (here.plan.clone(), false);
            for _ in 0..if is_stuck { 2 + self.random.below(4) } else { 1 } {
                repeats |= change(&mut plan, &here.layout, &self.numbers, &mut self.random);
            }
            let tried = self.trials.run_plan(plan);
            self.note_panic(origin, &tried);
            (since_best, since_step) = (since_best + 1, since_step + 1);
            let (Some(score), Some(own), Some(top)) = (tried.score, here.score, best.score) else {
                continue;
            };
            if goal.prefers(score, top) {
                (best, since_best) = (tried.clone(), 0);
            }
            // Equal keys must earn their place, or they would spread along every plateau.
            if goal.prefers(score, own) || !repeats && is_stuck {
                (here, since_step) = (tried, 0);
            } else if !repeats && score == own {
                here = tried;
            }
        }
        (best, since_best >= patience)
    }
}
