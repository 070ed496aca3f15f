//! The definition.

use super::assert_shapes;
use crate::algorithms::{Matrix, Ring, View};
use crate::counted;

/// Inner products: n^3 multiplications and n^3 - n^2 additions.
pub fn classical<T: Ring>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    assert_shapes(a, b);
    rows_by_rows(&a.into(), &b.into()).into_matrix()
}

/// Builds each row of C from whole rows of B, so that the inner loop walks along memory.
#[counted(unless_plain = T)]
#[inline]
pub(crate) fn rows_by_rows<'c, T: Ring>(a: &View<T>, b: &View<T>) -> View<'c, T> {
    let mut c = Vec::with_capacity(a.rows() * b.columns());
    for i in 0..a.rows() {
        for k in 0..a.columns() {
            let x = a[(i, k)].clone();
            if k == 0 {
                for y in b.row(k) {
                    c.push(x.clone() * y);
                }
            } else {
                for (z, y) in c[i * b.columns()..].iter_mut().zip(b.row(k)) {
                    *z += &(x.clone() * y);
                }
            }
        }
    }
    // With no inner dimension, every sum is empty.
    c.resize_with(a.rows() * b.columns(), T::zero);
    View::owning(a.rows(), b.columns(), c)
}
