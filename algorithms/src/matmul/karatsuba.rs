//! The scheme that Hoque (1996, equation 3.2) names after Karatsuba.

use super::recursion::{Recursion, Step, recursively};
use crate::{Block, Matrix, Ring, Sums};
use opcount_counters::counted;

/// Eight half products and eight sums: n^3 multiplications and 2n^3 - 2n^2 additions, which
/// is never a saving.
pub fn karatsuba_matrix<T: Ring>(a: &Matrix<T>, b: &Matrix<T>, how: Recursion) -> Matrix<T> {
    recursively(&Karatsuba, a, b, how)
}

struct Karatsuba;

#[counted(unless_plain = B::Entry, inline, lines)]
impl Step for Karatsuba {
    fn step<B: Block>(
        [a11, a12, a21, a22]: &[B; 4],
        [b11, b12, b21, b22]: &[B; 4],
        mul: impl Fn(&B, &B) -> B,
    ) -> [B; 4]
    where
        for<'x> &'x B: Sums<B>,
    {
        let (s1, s2) = (b11 + b21, b22 + b12);
        let (d1, d2) = (a12 - a11, a22 - a21);
        [
            mul(a11, &s1) + &mul(&d1, b21),
            mul(a12, &s2) - &mul(&d1, b12),
            mul(a21, &s1) + &mul(&d2, b21),
            mul(a22, &s2) - &mul(&d2, b12),
        ]
    }
}
