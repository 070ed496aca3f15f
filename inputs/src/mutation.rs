//! Small changes to an input, each of which keeps its rows of their kind.

use crate::{DrawLayout, LETTERS, Plan, Random, RowKind};

/// How many times as often a row is changed as a single value is.
const ROW_WEIGHT: usize = 4;

/// Says whether it has made two keys equal.
fn change_row(ranks: &mut [usize], row: RowKind, random: &mut Random) -> bool {
    let (from, to) = (random.below(ranks.len()), random.below(ranks.len()));
    let (span, old, new) = (from.min(to)..=from.max(to), ranks[from], ranks[to]);
    let step = random.below(8);
    match (row, step) {
        (RowKind::Letters, 0..=2) | (RowKind::Keys | RowKind::Rising, 0) => ranks[from] = new,
        (RowKind::Letters, 3) => ranks[from] = random.below(LETTERS),
        (RowKind::Rising, _) => ranks[from] = random.below(2 * ranks.len()),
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
    if row == RowKind::Rising {
        ranks.sort_unstable();
    }
    row == RowKind::Keys && step == 0
}

fn changed(value: usize, [least, most]: [usize; 2], random: &mut Random) -> usize {
    match random.below(4) {
        0 => value.saturating_sub(1).max(least),
        1 => value.saturating_add(1).min(most),
        _ => least + random.below((most - least).saturating_add(1)),
    }
}

/// Changes one part of a plan, and says whether two keys became equal. An integer that stands for n stays
/// between the two `numbers`.
pub fn mutate(
    plan: &mut Plan,
    layout: &DrawLayout,
    numbers: [usize; 2],
    random: &mut Random,
) -> bool {
    let rows = Vec::from_iter((0..plan.rows.len()).filter(|&at| !plan.rows[at].is_empty()));
    let shares = [ROW_WEIGHT * rows.len(), plan.picks.len().min(ROW_WEIGHT), plan.numbers.len()];
    let share = random.below(shares.iter().sum::<usize>() + usize::from(layout.uses_stream));
    if share < shares[0] {
        let at = rows[share / ROW_WEIGHT];
        return change_row(&mut plan.rows[at], layout.rows[at], random);
    } else if share < shares[0] + shares[1] {
        let at = random.below(plan.picks.len());
        plan.picks[at] = changed(plan.picks[at], [0, layout.limits[at]], random);
    } else if let Some(number) = plan.numbers.get_mut(share - shares[0] - shares[1]) {
        *number = changed(*number, numbers, random);
    } else {
        plan.stream = random.bits();
    }
    false
}

/// Steps to the next order of the keys, as a dictionary has them, and says whether there is one.
pub fn next_permutation(ranks: &mut [usize]) -> bool {
    let Some(at) = ranks.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let next = ranks.iter().rposition(|&rank| rank > ranks[at]).unwrap_or(at);
    ranks.swap(at, next);
    ranks[at + 1..].reverse();
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mutations_keep_each_row_of_its_kind() {
        let rows = vec![RowKind::Order, RowKind::Rising, RowKind::Letters];
        let layout = DrawLayout { rows, limits: vec![3], ..DrawLayout::default() };
        let rows = vec![Vec::from_iter(0..9); 3];
        let start = Plan { rows, picks: vec![0], numbers: vec![5], ..Plan::default() };
        let (mut plan, random) = (start.clone(), &mut Random::new(1));
        for _ in 0..2000 {
            mutate(&mut plan, &layout, [4, 6], random);
            assert!(plan.rows.iter().zip(&layout.rows).all(|(row, kind)| kind.admits(row, 9)));
            assert!(plan.picks[0] <= 3 && (4..=6).contains(&plan.numbers[0]));
        }
        assert_ne!(plan, start);
    }

    #[test]
    fn every_order_comes_once() {
        let mut ranks = [0, 1, 2, 3];
        let later = std::iter::from_fn(|| next_permutation(&mut ranks).then_some(ranks));
        assert_eq!(std::collections::BTreeSet::from_iter(later).len(), 23);
    }
}
