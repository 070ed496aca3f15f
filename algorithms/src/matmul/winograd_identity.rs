//! Winograd's inner-product identity (1968).

use super::assert_shapes;
use super::classical::inner_products;
use crate::{Matrix, Ring, total};
use opcount_counters::counted;

/// Trades half the multiplications for additions: at even n, n^3/2 + n^2 multiplications and
/// 3n^3/2 + 2n^2 - 2n additions.
///
/// **The entries must commute**, so unlike the other methods it cannot work on blocks.
#[counted(unless_plain = T, lines)]
pub fn winograd_identity<T: Ring>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    assert_shapes(a, b);
    if a.columns() < 2 {
        return inner_products(&a.into(), &b.into());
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
            let s = total(pairs().map(|u| {
                (a[(i, u - 1)].clone() + &b[(u, j)]) * (a[(i, u)].clone() + &b[(u - 1, j)])
            }));
            // An odd number of terms leaves the last without a partner.
            let spare = (a.columns() / 2 * 2..a.columns()).map(|k| a[(i, k)].clone() * &b[(k, j)]);
            c[(i, j)] = spare.fold(s, |s, term| s + term) - &f[i] - &g[j];
        }
    }
    c
}
