//! The judge of every product of matrices.

use crate::{Matrix, Ring};

/// The product by its definition, sharing no code with the algorithms.
pub(crate) fn reference<T: Ring>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    let columns = Matrix::from_fn(b.columns(), b.rows(), |j, k| b[(k, j)].clone());
    let inner = |i, j| {
        a.row(i).iter().zip(columns.row(j)).fold(T::zero(), |sum, (x, y)| sum + x.clone() * y)
    };
    Matrix::from_fn(a.rows(), b.columns(), inner)
}
