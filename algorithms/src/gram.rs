//! A^t A, and least squares through it (Hoque 1996, chapter 3).
//!
//! ```
//! # use opcount_algorithms as algorithms;
//! use algorithms::{Matrix, gram::gram};
//!
//! let a = Matrix::new(2, 2, vec![1, 2, 3, 4]);
//! assert_eq!(gram(&a, Default::default()), Matrix::new(2, 2, vec![10, 14, 14, 20]));
//! ```

use super::matmul::{Recursion, StrassenWinograd, multiply};
use super::{Field, Matrix, Ring, View, total};
use opcount_counters::counted;

/// A^t A from four smaller such products and two general ones, for entries that commute.
/// At order n = 2^k it takes (2 * 7^k + n^2)/3 multiplications.
#[counted(unless_plain = T, lines)]
pub fn gram<T: Ring>(a: &Matrix<T>, how: Recursion) -> Matrix<T> {
    let mut c = Matrix::zeros(a.columns(), a.columns());
    let upper = upper_triangle(&a.into(), how);
    for i in 0..c.rows() {
        for j in 0..c.rows() {
            c[(i, j)] = upper[(i.min(j), i.max(j))].clone();
        }
    }
    c
}

/// The product is symmetric, so this leaves zeros below the diagonal.
#[counted(unless_plain = T, lines)]
fn upper_triangle<'c, T: Ring>(a: &View<T>, how: Recursion) -> View<'c, T> {
    if a.rows().min(a.columns()) <= how.cutoff.max(1) {
        let mut c = Matrix::zeros(a.columns(), a.columns());
        for i in 0..a.columns() {
            for j in i..a.columns() {
                c[(i, j)] = total((0..a.rows()).map(|k| a[(k, i)].clone() * &a[(k, j)]));
            }
        }
        return c.into();
    }
    let [a11, a12, a21, a22] = &a.quadrants();
    let general = |x: &View<T>, y| multiply(&StrassenWinograd, &x.transposed(), y, how);
    let c11 = add_upper(upper_triangle(a11, how), &upper_triangle(a21, how));
    let c22 = add_upper(upper_triangle(a12, how), &upper_triangle(a22, how));
    let c12 = general(a11, a12) + &general(a21, a22);
    let c21 = Matrix::zeros(c22.rows(), c11.rows()).into();
    View::join(&[c11, c12, c21, c22], 2)
}

#[counted(unless_plain = T, inline, lines)]
fn add_upper<'c, T: Ring>(x: View<T>, y: &View<T>) -> View<'c, T> {
    let mut sum = x.into_matrix();
    for i in 0..sum.rows() {
        for j in i..sum.rows() {
            sum[(i, j)] += &y[(i, j)];
        }
    }
    sum.into()
}

/// The x that minimises |A x - b|, from A^t A x = A^t b; `None` if the columns of A are
/// dependent. In floats this squares the condition number.
///
/// # Panics
/// Unless `b` has one entry for each row of `a`.
#[counted(unless_plain = T, lines)]
pub fn normal_equations<T: Field>(a: &Matrix<T>, b: &[T], how: Recursion) -> Option<Vec<T>> {
    assert_eq!(a.rows(), b.len(), "b must have one entry for each row of A");
    let n = a.columns();
    let mut g = gram(a, how);
    let mut x = Vec::with_capacity(n);
    for j in 0..n {
        x.push(total((0..a.rows()).map(|k| a[(k, j)].clone() * &b[k])));
    }

    // A^t A is symmetric and positive definite: eliminate in its upper half, with no pivoting.
    for k in 0..n {
        if g[(k, k)].is_zero() {
            return None;
        }
        for i in k + 1..n {
            let factor = g[(k, i)].clone() / &g[(k, k)];
            for j in i..n {
                g[(i, j)] = g[(i, j)].clone() - factor.clone() * &g[(k, j)];
            }
            x[i] = x[i].clone() - factor * &x[k];
        }
    }
    for i in (0..n).rev() {
        let mut s = x[i].clone();
        for j in i + 1..n {
            s = s - g[(i, j)].clone() * &x[j];
        }
        x[i] = s / &g[(i, i)];
    }
    Some(x)
}
