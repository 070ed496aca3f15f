//! The seven-product decomposition in Pandey's lecture (2022).

use super::recursion::{Recursion, Step, recursively};
use crate::{Block, Matrix, Ring, Sums};
use opcount_counters::counted;

/// Writes the product as five matrices that take one or two products each: 7^k multiplications
/// and 6(7^k - 4^k) additions.
pub fn decomposition<T: Ring>(a: &Matrix<T>, b: &Matrix<T>, how: Recursion) -> Matrix<T> {
    recursively(&Decomposition, a, b, how)
}

struct Decomposition;

#[counted(unless_plain = B::Entry, inline, lines)]
impl Step for Decomposition {
    fn step<B: Block>(
        [a, b, c, d]: &[B; 4],
        [e, g, f, h]: &[B; 4],
        mul: impl Fn(&B, &B) -> B,
    ) -> [B; 4]
    where
        for<'x> &'x B: Sums<B>,
    {
        let m1 = mul(b, &(e + f));
        let m2 = mul(c, &(g + h));
        let m3 = mul(&(c - b), &(e + h));
        let m4 = mul(&(a - b), e);
        let m5 = mul(&(a - c), &(g - e));
        let m6 = mul(&(d - b), &(f - h));
        let m7 = mul(&(d - c), h);
        [&m1 + &m4, &m2 - &m3 + &m4 + &m5, m1 + &m3 + &m6 + &m7, m2 + &m7]
    }
}
