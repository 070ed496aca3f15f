//! Near-best orders in linear time.
//!
//! The dimensions are the corners of a polygon, and an order cuts it into triangles. Both
//! methods cut off the corners that are large beside their neighbours, and join the rest to
//! the smallest.

use super::Plan;
use crate::Ring;
use opcount_counters::counted;

/// Chin's order (1978), at most 1.2485 times as costly as the best.
#[counted(unless_plain = T, lines)]
pub fn chin<T: Ring + Ord>(k: &[T]) -> Plan<T> {
    let mut plan = Plan::new(k, T::zero());
    let m = smallest(k);
    let stack = sweep(k, m, 0..k.len(), &mut plan);

    // The two ends are neighbours too.
    let mut rest = &stack[..];
    while let [left, _, .., right] = *rest
        && rest.len() > 2
    {
        if cuts(k, m, rest[rest.len() - 2], right, left) {
            plan.pay(k, rest[rest.len() - 2], right, left);
            rest = &rest[..rest.len() - 1];
        } else if cuts(k, m, rest[1], left, right) {
            plan.pay(k, rest[1], left, right);
            rest = &rest[1..];
        } else {
            break;
        }
    }

    for i in 0..rest.len() {
        let (a, b) = (rest[i], rest[(i + 1) % rest.len()]);
        if a != m && b != m {
            plan.pay(k, m, a, b);
        }
    }
    plan
}

/// The heuristic of Hu and Shing (1981), at most 2/sqrt(3) times as costly as the best.
#[counted(unless_plain = T, lines)]
pub fn hu_shing<T: Ring + Ord>(k: &[T]) -> Plan<T> {
    let mut plan = Plan::new(k, T::zero());
    let m = smallest(k);
    let stack = sweep(k, m, (m..k.len()).chain(0..m), &mut plan);
    for i in 2..stack.len() {
        plan.pay(k, m, stack[i - 1], stack[i]);
    }
    plan
}

#[counted(unless_plain = T, lines)]
fn smallest<T: Ord>(k: &[T]) -> usize {
    let mut m = 0;
    for i in 1..k.len() {
        if k[i] < k[m] {
            m = i;
        }
    }
    m
}

/// Visits the corners, cuts off those that it pays to, and gives the rest.
#[counted(unless_plain = T, lines)]
fn sweep<T: Ring + Ord>(
    k: &[T],
    m: usize,
    corners: impl Iterator<Item = usize>,
    plan: &mut Plan<T>,
) -> Vec<usize> {
    let mut stack = Vec::with_capacity(k.len());
    for q in corners {
        while stack.len() >= 2 {
            let (p, t) = (stack[stack.len() - 2], stack[stack.len() - 1]);
            if !cuts(k, m, p, t, q) {
                break;
            }
            plan.pay(k, p, t, q);
            stack.pop();
        }
        stack.push(q);
    }
    stack
}

/// Whether 1/k_p + 1/k_q > 1/k_t + 1/k_m, without dividing.
#[counted(unless_plain = T, lines)]
fn cuts<T: Ring + Ord>(k: &[T], m: usize, p: usize, t: usize, q: usize) -> bool {
    (k[p].clone() + &k[q]) * &k[t] * &k[m] > (k[t].clone() + &k[m]) * &k[p] * &k[q]
}
