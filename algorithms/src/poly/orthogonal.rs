//! Sums of orthogonal polynomials, by running their recurrence backwards.

use super::{constant, nested};
use crate::{Field, Ring};
use opcount_counters::counted;

/// The sum of w_k Q_k(x), where Q_0 = 1 and Q_(k+1) = (a_k x + b_k) Q_k - c_k Q_(k-1):
/// 3n - 1 multiplications and 3n - 1 additions.
///
/// # Panics
/// If `a`, `b` or `c` has fewer than n entries.
#[counted(unless_plain = T, lines)]
pub fn orthogonal<T: Ring>(w: &[T], a: &[T], b: &[T], c: &[T], x: &T) -> T {
    if w.len() < 2 {
        return nested(w, x);
    }
    let n = w.len() - 1;
    let mut v2 = w[n].clone();
    let mut v1 = (a[n - 1].clone() * x + &b[n - 1]) * &v2 + &w[n - 1];
    for k in (0..n - 1).rev() {
        (v1, v2) = ((a[k].clone() * x + &b[k]) * &v1 - c[k + 1].clone() * v2 + &w[k], v1);
    }
    v1
}

/// The sum of b_k T_k(x), over Chebyshev's polynomials: from n = 2, n + 1 multiplications and
/// 2n - 1 additions.
#[counted(unless_plain = T, lines)]
pub fn clenshaw<T: Field>(b: &[T], x: &T) -> T {
    if b.len() < 3 {
        return nested(b, x);
    }
    let (v1, v2) = second_kind(&b[1..], x);
    x.clone() * v1 - v2 + &b[0]
}

/// The same sum, through Chebyshev's polynomials of the second kind: from n = 2, n + 1
/// multiplications, n + 1 halvings and 3n - 2 additions.
#[counted(unless_plain = T, lines)]
pub fn bakhvalov<T: Field>(b: &[T], x: &T) -> T {
    if b.len() < 3 {
        return nested(b, x);
    }
    let two = constant::<T>(2);
    let mut d = Vec::with_capacity(b.len());
    d.push(b[0].clone() - b[2].clone() / &two);
    for k in 1..b.len() {
        d.push(if k + 2 < b.len() { b[k].clone() - &b[k + 2] } else { b[k].clone() } / &two);
    }
    second_kind(&d, x).0
}

/// V_0 and V_1 of V_k = 2x V_(k+1) - V_(k+2) + d_k.
#[counted(unless_plain = T, inline, lines)]
fn second_kind<T: Field>(d: &[T], x: &T) -> (T, T) {
    let y = constant::<T>(2) * x;
    let mut v2 = d[d.len() - 1].clone();
    let mut v1 = y.clone() * &v2 + &d[d.len() - 2];
    for k in (0..d.len() - 2).rev() {
        (v1, v2) = (y.clone() * &v1 - v2 + &d[k], v1);
    }
    (v1, v2)
}
