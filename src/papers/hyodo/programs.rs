//! The paper's two programs.

use crate::algorithms::matmul::Step;
use crate::algorithms::{Block, Matrix, Ring, Sums, View};

/// The classical method takes over at this order.
pub const CUTOFF: usize = 4;

/// Winograd's variant as the paper groups it, which decides what cancels on its inputs.
pub struct Schedule;

impl Step for Schedule {
    fn step<B: Block>(
        [a11, a12, a21, a22]: &[B; 4],
        [b11, b12, b21, b22]: &[B; 4],
        mul: impl Fn(&B, &B) -> B,
    ) -> [B; 4]
    where
        for<'x> &'x B: Sums<B>,
    {
        let (s1, t1) = (a21 + a22, b12 - b11);
        let (s2, t2) = (&s1 - a11, b22 - &t1);
        let (u, v, p) = (mul(&(a11 - a21), &(b22 - b12)), mul(&s1, &t1), mul(a11, b11));
        let w = mul(&s2, &t2) + &p;
        let wu = u + &w;
        [
            p + &mul(a12, b21),
            w + &v + &mul(&(a12 - &s2), b22),
            mul(a22, &(b21 - &t2)) + &wu,
            wu + &v,
        ]
    }
}

/// Inner products that start from zero, as a computer algebra system's do.
fn inner_products<'c, T: Ring>(a: &View<T>, b: &View<T>) -> View<'c, T> {
    let entry =
        |i, j| (0..a.columns()).fold(T::zero(), |sum, k| sum + a[(i, k)].clone() * &b[(k, j)]);
    Matrix::from_fn(a.rows(), b.columns(), entry).into()
}

/// The product of matrices whose order is a power of two, by inner products from `cutoff` down.
pub fn multiply<T: Ring>([a, b]: &[Matrix<T>; 2], cutoff: usize) -> Matrix<T> {
    fn recurse<'c, T: Ring>(a: &View<T>, b: &View<T>, cutoff: usize) -> View<'c, T> {
        if a.rows() <= cutoff {
            return inner_products(a, b);
        }
        View::join(
            &Schedule::step::<View<T>>(&a.quadrants(), &b.quadrants(), |x, y| {
                recurse(x, y, cutoff)
            }),
            2,
        )
    }
    recurse(&a.into(), &b.into(), cutoff).into_matrix()
}

/// The cutoff that makes the tables' "inner" or "SW".
pub fn cutoff_of(algorithm: &str) -> usize {
    if algorithm == "SW" { CUTOFF } else { usize::MAX }
}
