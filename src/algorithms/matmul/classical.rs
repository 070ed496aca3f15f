//! The definition.

use super::assert_shapes;
use crate::algorithms::{Matrix, Ring, View, zeros};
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
    let mut c = zeros(a.rows() * b.columns());
    for i in 0..a.rows() {
        let row = &mut c[i * b.columns()..];
        for k in 0..a.columns() {
            let x = a[(i, k)].clone();
            let pairs = row.iter_mut().zip(b.row(k));
            if k == 0 {
                for (z, y) in pairs {
                    *z = x.clone() * y;
                }
            } else {
                for (z, y) in pairs {
                    *z += &(x.clone() * y);
                }
            }
        }
    }
    View::owning(a.rows(), b.columns(), c)
}
