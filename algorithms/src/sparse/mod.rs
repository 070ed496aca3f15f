//! Products of the index-type sparse matrices of Hyodo, Murao and Saito (2005).
//!
//! ```
//! # use opcount_algorithms as algorithms;
//! use algorithms::Matrix;
//! use algorithms::sparse::{SparseMatrix, sparse_classical};
//!
//! let swap = SparseMatrix::from(&Matrix::new(2, 2, vec![0, 1, 1, 0]));
//! assert_eq!(sparse_classical(&swap, &swap).to_dense(), Matrix::new(2, 2, vec![1, 0, 0, 1]));
//! ```

mod matrix;

use super::Ring;
use super::matmul::{Step, StrassenWinograd};
pub(crate) use matrix::Entry;
pub use matrix::SparseMatrix;
use opcount_counters::counted;

/// Inner products over the non-zeros alone. Time and memory do not depend on the order.
///
/// # Panics
/// Unless A has as many columns as B has rows.
#[counted(unless_plain = T, lines)]
pub fn sparse_classical<T: Ring>(a: &SparseMatrix<T>, b: &SparseMatrix<T>) -> SparseMatrix<T> {
    assert_eq!(a.columns(), b.rows(), "A must have as many columns as B has rows");
    let mut c = SparseMatrix::new(a.rows(), b.columns(), []);
    let mut products = Vec::new();
    for row in a.occupied_rows() {
        for x in row {
            for y in b.row(x.column) {
                products.push(Entry {
                    row: x.row,
                    column: y.column,
                    value: x.value.clone() * &y.value,
                });
            }
        }
        c.append(&mut products);
    }
    c
}

/// Winograd's variant of Strassen's method, which skips products by a zero block. Its sums of
/// blocks fill in the zeros, so on sparse matrices it loses to [`sparse_classical`].
///
/// # Panics
/// Unless A has as many columns as B has rows.
pub fn sparse_strassen_winograd<T: Ring>(
    a: &SparseMatrix<T>,
    b: &SparseMatrix<T>,
    cutoff: usize,
) -> SparseMatrix<T> {
    multiply::<StrassenWinograd, T>(a, b, cutoff)
}

#[counted(unless_plain = T, lines)]
pub(crate) fn multiply<S: Step, T: Ring>(
    a: &SparseMatrix<T>,
    b: &SparseMatrix<T>,
    cutoff: usize,
) -> SparseMatrix<T> {
    let order = a.rows().min(a.columns()).min(b.columns());
    if order <= cutoff.max(1) || a.non_zeros() == 0 || b.non_zeros() == 0 || a.columns() != b.rows()
    {
        return sparse_classical(a, b);
    }
    let recurse = |x: &_, y: &_| multiply::<S, T>(x, y, cutoff);
    let c = S::step::<SparseMatrix<T>>(&a.quadrants(), &b.quadrants(), recurse);
    SparseMatrix::join(c, a.rows(), b.columns())
}
