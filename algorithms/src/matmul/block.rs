//! The definition, applied to quadrants.

use super::recursion::{Recursion, Step, recursively};
use crate::{Block, Matrix, Ring, Sums};
use opcount_counters::counted;

/// Eight half products and four sums: n^3 multiplications and n^3 - n^2 additions, as in
/// [`classical`](super::classical()).
pub fn block<T: Ring>(a: &Matrix<T>, b: &Matrix<T>, how: Recursion) -> Matrix<T> {
    recursively(&Blockwise, a, b, how)
}

struct Blockwise;

#[counted(unless_plain = B::Entry, inline, lines)]
impl Step for Blockwise {
    fn step<B: Block>(
        [a11, a12, a21, a22]: &[B; 4],
        [b11, b12, b21, b22]: &[B; 4],
        mul: impl Fn(&B, &B) -> B,
    ) -> [B; 4]
    where
        for<'x> &'x B: Sums<B>,
    {
        [
            mul(a11, b11) + &mul(a12, b21),
            mul(a11, b12) + &mul(a12, b22),
            mul(a21, b11) + &mul(a22, b21),
            mul(a21, b12) + &mul(a22, b22),
        ]
    }
}
