//! Evaluation from coefficients, from roots and from values.

use super::Unsuitable;
use crate::{Field, Ring};
use num_traits::One;
use opcount_counters::counted;

/// Term by term, with a running power: 2n multiplications and n additions.
#[counted(unless_plain = T, lines)]
pub fn power_form<T: Ring + One>(a: &[T], x: &T) -> T {
    let mut s = a.first().cloned().unwrap_or_else(T::zero);
    let mut r = T::one();
    for coefficient in a.iter().skip(1) {
        r = r * x;
        s = coefficient.clone() * &r + s;
    }
    s
}

/// Horner's rule: n multiplications and n additions.
#[counted(unless_plain = T, lines)]
pub fn horner<T: Ring>(a: &[T], x: &T) -> T {
    nested(a, x)
}

/// The same, as a step of another method.
#[counted(unless_plain = T, inline, lines)]
pub(super) fn nested<T: Ring>(a: &[T], x: &T) -> T {
    let mut s = a.last().cloned().unwrap_or_else(T::zero);
    for coefficient in a.iter().rev().skip(1) {
        s = s * x + coefficient;
    }
    s
}

/// Horner's rule in x^2 on the even and on the odd coefficients: n + 1 multiplications and n
/// additions. One more subtraction would give the value at -x.
#[counted(unless_plain = T, lines)]
pub fn horner_even_odd<T: Ring>(a: &[T], x: &T) -> T {
    if a.len() < 2 {
        return nested(a, x);
    }
    let r = x.clone() * x;
    let half = |coefficients: &[T]| {
        let mut s = coefficients[(coefficients.len() - 1) / 2 * 2].clone();
        for coefficient in coefficients.iter().step_by(2).rev().skip(1) {
            s = s * &r + coefficient;
        }
        s
    };
    half(a) + half(&a[1..]) * x
}

/// `leading` times the product of x - root: n multiplications and n additions.
#[counted(unless_plain = T, lines)]
pub fn root_product<T: Ring>(leading: &T, roots: &[T], x: &T) -> T {
    let mut s = leading.clone();
    for root in roots {
        s = s * (x.clone() - root);
    }
    s
}

/// The polynomial that takes `values` at `nodes`: n(n + 1) multiplications, as many divisions,
/// and 2n^2 + 3n + 1 additions.
///
/// # Panics
/// Unless there is one value for each node.
///
/// # Errors
/// If two nodes are equal.
#[counted(unless_plain = T, lines)]
pub fn lagrange<T: Field>(nodes: &[T], values: &[T], x: &T) -> Result<T, Unsuitable> {
    assert_eq!(nodes.len(), values.len(), "there must be one value for each node");
    let mut s = T::zero();
    for i in 0..nodes.len() {
        let mut p = values[i].clone();
        for j in (0..i).chain(i + 1..nodes.len()) {
            let gap = nodes[i].clone() - &nodes[j];
            if gap.is_zero() {
                return Err(Unsuitable::RepeatedNode(i, j));
            }
            p = p * (x.clone() - &nodes[j]) / &gap;
        }
        s = s + p;
    }
    Ok(s)
}

/// alpha_0 + (x - beta_0)(alpha_1 + (x - beta_1)(...)): n multiplications and 2n additions.
///
/// # Panics
/// If there are fewer than n centres `beta`.
#[counted(unless_plain = T, lines)]
pub fn newton<T: Ring>(alpha: &[T], beta: &[T], x: &T) -> T {
    let mut s = alpha.last().cloned().unwrap_or_else(T::zero);
    for i in (1..alpha.len()).rev() {
        s = s * (x.clone() - &beta[i - 1]) + &alpha[i - 1];
    }
    s
}
