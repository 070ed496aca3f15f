//! The best order, by dynamic programming.

use super::Plan;
use crate::{Matrix, Ring};
use opcount_counters::counted;

/// The cheapest order. With q = (n^3 - n)/6 it takes 2q multiplications, 2q additions and q
/// comparisons, counting each cell's first one against infinity.
#[counted(unless_plain = T, lines)]
pub fn chain_dp<T: Ring + Ord>(k: &[T]) -> Plan<T> {
    assert!(k.len() >= 2, "a chain needs at least two dimensions");
    let n = k.len() - 1;
    let mut cost = Matrix::<T>::zeros(k.len(), k.len());
    let mut split = Matrix::<usize>::zeros(k.len(), k.len());
    for length in 2..=n {
        for (i, j) in (0..).zip(length..=n) {
            for m in i + 1..j {
                let t = cost[(i, m)].clone() + &cost[(m, j)] + k[i].clone() * &k[m] * &k[j];
                // A cell with no split yet stands for infinity, which `T` lacks.
                if t < cost[(i, j)] || m == i + 1 {
                    cost[(i, j)] = t;
                    split[(i, j)] = m;
                }
            }
        }
    }

    let mut plan = Plan::new(k, cost[(0, n)].clone());
    let mut spans = vec![(0, n)];
    while let Some((i, j)) = spans.pop() {
        if j - i > 1 {
            plan.enclose(i, j);
            spans.push((i, split[(i, j)]));
            spans.push((split[(i, j)], j));
        }
    }
    plan
}
