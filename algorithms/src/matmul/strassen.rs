//! Strassen's method (1969).

use super::recursion::{Recursion, Step, recursively};
use crate::{Block, Matrix, Ring, Sums};
use opcount_counters::counted;

/// Seven half products and 18 sums: 7^k multiplications and 6(7^k - 4^k) additions.
pub fn strassen<T: Ring>(a: &Matrix<T>, b: &Matrix<T>, how: Recursion) -> Matrix<T> {
    recursively(&Strassen, a, b, how)
}

pub(crate) struct Strassen;

#[counted(unless_plain = B::Entry, inline, lines)]
impl Step for Strassen {
    fn step<B: Block>(
        [a11, a12, a21, a22]: &[B; 4],
        [b11, b12, b21, b22]: &[B; 4],
        mul: impl Fn(&B, &B) -> B,
    ) -> [B; 4]
    where
        for<'x> &'x B: Sums<B>,
    {
        let m1 = mul(&(a11 + a22), &(b11 + b22));
        let m2 = mul(&(a21 + a22), b11);
        let m3 = mul(a11, &(b12 - b22));
        let m4 = mul(a22, &(b21 - b11));
        let m5 = mul(&(a11 + a12), b22);
        let m6 = mul(&(a21 - a11), &(b11 + b12));
        let m7 = mul(&(a12 - a22), &(b21 + b22));
        [&m1 + &m4 - &m5 + &m7, &m3 + &m5, &m2 + &m4, m1 + &m3 - &m2 + &m6]
    }
}
