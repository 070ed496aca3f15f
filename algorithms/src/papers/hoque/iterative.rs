//! The thesis's programs without recursion, reconstructed: its C source is not published.
//! Each computes C += A B.
#![allow(clippy::needless_range_loop, reason = "these follow C programs")]

use crate::{Matrix, Ring};
use opcount_counters::{counted, scope};
use std::ops::{AddAssign, SubAssign};

/// A number as C has them.
pub trait Number: Ring + Copy + AddAssign + SubAssign {}

impl<T: Ring + Copy + AddAssign + SubAssign> Number for T {}

/// The scopes that the rule of Table 5.6 needs.
pub const PAIR: &str = "pair";
pub const CORRECTIONS: &str = "corrections";

/// Table 5.1.
#[counted(unless_plain = T)]
pub fn classical<T: Number>(a: &Matrix<T>, b: &Matrix<T>, c: &mut Matrix<T>, n: usize) {
    for i in 0..n {
        for j in 0..n {
            for k in 0..n {
                c[(i, j)] += a[(i, k)] * b[(k, j)];
            }
        }
    }
}

/// Table 5.3.
#[counted(unless_plain = T)]
pub fn winograd_identity<T: Number>(a: &Matrix<T>, b: &Matrix<T>, c: &mut Matrix<T>, n: usize) {
    let (mut f, mut g) = (vec![T::zero(); a.rows()], vec![T::zero(); b.columns()]);
    let h = n / 2;
    for i in 0..n {
        for u in 0..h {
            f[i] += a[(i, 2 * u)] * a[(i, 2 * u + 1)];
            g[i] += b[(2 * u, i)] * b[(2 * u + 1, i)];
        }
    }
    for i in 0..n {
        for j in 0..n {
            let mut s = T::zero();
            for u in 0..h {
                let x = a[(i, 2 * u)] + b[(2 * u + 1, j)];
                let y = a[(i, 2 * u + 1)] + b[(2 * u, j)];
                s += x * y;
            }
            s = s - f[i] - g[j];
            c[(i, j)] += s;
        }
    }
}

/// Table 5.6. It makes its corrections inside the triple loop, so it multiplies more than the
/// classical method does.
#[counted(unless_plain = T)]
pub fn trilinear<T: Number>(a: &Matrix<T>, b: &Matrix<T>, c: &mut Matrix<T>, n: usize) {
    for i in 0..n {
        let mut i1 = i + 1;
        if i1 >= n {
            i1 -= n;
        }
        for j in 0..n {
            let mut j1 = j + 1;
            if j1 >= n {
                j1 -= n;
            }
            let q = scope(PAIR, || a[(i, j)] * b[(i1, j1)]);
            for k in 0..n {
                if (i + j + k) % 2 == 0 {
                    let mut k1 = k + 1;
                    if k1 >= n {
                        k1 -= n;
                    }
                    let x = a[(i, j)] + a[(k1, i1)];
                    let y = b[(j, k)] + b[(i1, j1)];
                    let p = x * y;
                    c[(i, k)] += p;
                    c[(k1, j1)] += p;
                    c[(i, k)] -= q;
                    c[(k1, j1)] -= q;
                    scope(CORRECTIONS, || {
                        c[(i, k)] -= a[(k1, i1)] * (b[(j, k)] + b[(i1, j1)]);
                        c[(k1, j1)] -= (a[(i, j)] + a[(k1, i1)]) * b[(j, k)];
                    });
                }
            }
        }
    }
}
