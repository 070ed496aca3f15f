//! Trilinear aggregation (Pan 1972).

use super::recursion::{Odd, on_even_squares};
use crate::{Matrix, Ring, View, total};
use opcount_counters::counted;

/// One product serves two entries of C, and three cheap passes take out what it adds in
/// excess: at even n, n^3/2 + 3n^2 multiplications and 9n^3/2 additions.
pub fn trilinear<T: Ring>(a: &Matrix<T>, b: &Matrix<T>, odd: Odd) -> Matrix<T> {
    on_even_squares(a, b, odd, trilinear_even)
}

#[counted(unless_plain = T, lines)]
fn trilinear_even<T: Ring>(a: &View<T>, b: &View<T>) -> Matrix<T> {
    let n = a.rows();
    let next = |i: usize| (i + 1) % n;
    // The third indices that make i + j + k even.
    let even = |i: usize, j: usize| ((i + j) % 2..n).step_by(2);
    let x = |i, j, k| a[(i, j)].clone() + &a[(next(k), next(i))];
    let y = |i, j, k| b[(j, k)].clone() + &b[(next(i), next(j))];

    let mut c = Matrix::zeros(n, n);
    for i in 0..n {
        for j in 0..n {
            let q = a[(i, j)].clone() * &b[(next(i), next(j))];
            for k in even(i, j) {
                let p = x(i, j, k) * y(i, j, k) - &q;
                c[(i, k)] += &p;
                c[(next(k), next(j))] += &p;
            }
        }
    }
    for i in 0..n {
        for k in 0..n {
            c[(i, k)] -= &(a[(next(k), next(i))].clone() * total(even(i, k).map(|j| y(i, j, k))));
        }
    }
    for j in 0..n {
        for k in 0..n {
            c[(next(k), next(j))] -= &(total(even(j, k).map(|i| x(i, j, k))) * &b[(j, k)]);
        }
    }
    c
}
