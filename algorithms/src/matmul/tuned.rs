//! The classical product, arranged for speed and not for reading.

use super::assert_shapes;
use super::classical::inner_products;
use crate::{Matrix, Ring, View, zeros};
use opcount_counters::__private::is_primitive;

/// The operations of [`classical`](super::classical()), in an order that vectorises. It is for timing,
/// so its reads and writes are not counted.
pub fn classical_tuned<T: Ring>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    assert_shapes(a, b);
    rows_by_rows(&a.into(), &b.into()).into_matrix()
}

/// Where a recursion ends. Plain numbers are not counted, so they may as well be quick.
#[inline]
pub(super) fn leaf<'c, T: Ring>(a: &View<T>, b: &View<T>) -> View<'c, T> {
    if is_primitive::<T>() { rows_by_rows(a, b) } else { inner_products(a, b).into() }
}

/// Builds each row of C from whole rows of B, so that the inner loop walks along memory.
#[inline]
fn rows_by_rows<'c, T: Ring>(a: &View<T>, b: &View<T>) -> View<'c, T> {
    let mut c = zeros(a.rows() * b.columns());
    for i in 0..a.rows() {
        let row = &mut c[i * b.columns()..];
        for k in 0..a.columns() {
            let x = a[(i, k)].clone();
            let pairs = row.iter_mut().zip(b.row(k));
            if k == 0 {
                pairs.for_each(|(z, y)| *z = x.clone() * y);
            } else {
                pairs.for_each(|(z, y)| *z += &(x.clone() * y));
            }
        }
    }
    View::owning(a.rows(), b.columns(), c)
}
