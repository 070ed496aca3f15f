//! Winograd's variant of Strassen's method (1971), in the letters of Hoque (1996).

use super::recursion::{Recursion, Step, recursively};
use crate::{Block, Matrix, Ring, Sums};
use opcount_counters::counted;

/// Seven half products and 15 sums: 7^k multiplications and 5(7^k - 4^k) additions.
pub fn strassen_winograd<T: Ring>(a: &Matrix<T>, b: &Matrix<T>, how: Recursion) -> Matrix<T> {
    recursively(&StrassenWinograd, a, b, how)
}

pub(crate) struct StrassenWinograd;

#[counted(unless_plain = B::Entry, inline, lines)]
impl Step for StrassenWinograd {
    fn step<B: Block>(
        [a11, a12, a21, a22]: &[B; 4],
        [b11, b12, b21, b22]: &[B; 4],
        mul: impl Fn(&B, &B) -> B,
    ) -> [B; 4]
    where
        for<'x> &'x B: Sums<B>,
    {
        let q1 = a21 - a11;
        let q2 = a11 + a12;
        let q3 = a12 - &q1;
        let q4 = a22 - &q3;
        let q5 = b22 - b12;
        let q6 = b12 - b11;
        let q7 = b11 + &q5;
        let q8 = b21 - &q7;

        let p1 = mul(a21, b11);
        let p2 = mul(a22, b21);
        let p3 = mul(&q1, &q5);
        let p4 = mul(&q2, &q6);
        let p5 = mul(&q4, b22);
        let p6 = mul(a12, &q8);
        let p7 = mul(&q3, &q7);

        let q9 = p7 + &p1;
        let q10 = p3 + &q9;
        let q11 = p5 + &p4;
        [p6 + &q10, q10 + &p4, p1 + &p2, q9 + &q11]
    }
}
