//! The definition.

use super::assert_shapes;
use crate::{Matrix, Ring, View};
use opcount_counters::counted;

/// Inner products: n^3 multiplications, n^3 - n^2 additions, 2n^3 reads and n^2 writes.
///
/// [`classical_tuned`](super::classical_tuned) gives the same product several times faster.
#[counted(unless_plain = T, lines)]
pub fn classical<T: Ring>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    assert_shapes(a, b);
    inner_products(&a.into(), &b.into())
}

#[counted(unless_plain = T, inline, lines)]
#[inline]
pub(super) fn inner_products<T: Ring>(a: &View<T>, b: &View<T>) -> Matrix<T> {
    let mut c = Matrix::blank(a.rows(), b.columns());
    let 1.. = a.columns() else { return c };
    for i in 0..a.rows() {
        for j in 0..b.columns() {
            let mut s = a[(i, 0)].clone() * &b[(0, j)];
            for k in 1..a.columns() {
                s += &(a[(i, k)].clone() * &b[(k, j)]);
            }
            c[(i, j)] = s;
        }
    }
    c
}
