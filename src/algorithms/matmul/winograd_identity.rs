//! Winograd's inner-product identity (1968).

use super::{assert_shapes, classical};
use crate::algorithms::{Matrix, Ring, total};
use crate::counted;

/// Trades half the multiplications for additions: at even n, n^3/2 + n^2 multiplications and
/// 3n^3/2 + 2n^2 - 2n additions.
///
/// **The entries must commute**, so unlike the other methods it cannot work on blocks.
#[counted(unless_plain = T)]
pub fn winograd_identity<T: Ring>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    assert_shapes(a, b);
    let m = a.columns();
    if m < 2 {
        return classical(a, b);
    }
    let pairs = || (1..a.columns()).step_by(2);

    let mut f = Vec::with_capacity(a.rows());
    for i in 0..a.rows() {
        f.push(total(pairs().map(|u| a[(i, u - 1)].clone() * &a[(i, u)])));
    }
    let mut g = Vec::with_capacity(b.columns());
    for j in 0..b.columns() {
        g.push(total(pairs().map(|u| b[(u - 1, j)].clone() * &b[(u, j)])));
    }

    let mut c = Matrix::zeros(a.rows(), b.columns());
    for i in 0..a.rows() {
        for j in 0..b.columns() {
            let mut s = total(pairs().map(|u| {
                (a[(i, u - 1)].clone() + &b[(u, j)]) * (a[(i, u)].clone() + &b[(u - 1, j)])
            }));
            if m % 2 == 1 {
                s = s + a[(i, m - 1)].clone() * &b[(m - 1, j)];
            }
            c[(i, j)] = s - &f[i] - &g[j];
        }
    }
    c
}
