//! The paper's two programs.

use crate::compiled::sparse::random_sparse;
use crate::compiled::symbolic::{self, Entries, Metered, Plain};
use crate::compiled::{Word, instances};
use crate::matmul::{Odd, Recursion, Step, recursively};
use crate::sparse::{self, SparseMatrix};
use crate::{Block, Matrix, Ring, Sums, View};
use crate::{Polynomial, Residue};
use opcount_counters::Counted;
use opcount_inputs::Random;

/// The classical method takes over at this order.
pub const CUTOFF: usize = 4;

/// Winograd's variant as the paper groups it, which decides what cancels on its inputs.
pub(super) struct Schedule;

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
fn multiply<T: Ring>([a, b]: &[Matrix<T>; 2], cutoff: usize) -> Matrix<T> {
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

/// A polynomial whose coefficients are counted.
pub type Dense = Polynomial<Counted<Residue>, 2>;

pub fn dense_factors(entries: Entries, n: usize, random: &mut Random) -> [Matrix<Dense>; 2] {
    symbolic::matrices(entries, n, random, |x| Counted::new(Residue::new(x)))
}

/// Case I, with only this share of its entries left.
pub fn sparse_factors(n: usize, density: f64, random: &mut Random) -> [SparseMatrix<Plain>; 2] {
    let full = symbolic::plain(Entries::CaseOne, n, random);
    full.map(|full| random_sparse(n, Some(density), random, |i, j, _| full[(i, j)].clone()))
}

/// The schedule, under the catalogue's rules for any order.
fn at_any_order<T: Ring>([a, b]: &[Matrix<T>; 2], cutoff: usize) -> Matrix<T> {
    recursively(&Schedule, a, b, Recursion::new(cutoff, Odd::Peel))
}

instances! {
    on_words(factors: &[Matrix<Word>; 2], cutoff: usize) -> Matrix<Word> = at_any_order;
    on_dense(factors: &[Matrix<Dense>; 2], cutoff: usize) -> Matrix<Dense> = at_any_order;
    metered(factors: &[Matrix<Counted<Metered>>; 2], cutoff: usize) -> Matrix<Counted<Metered>> = multiply;
    timed(factors: &[Matrix<Plain>; 2], cutoff: usize) -> Matrix<Plain> = multiply;
    timed_sparse(a: &SparseMatrix<Plain>, b: &SparseMatrix<Plain>, cutoff: usize) -> SparseMatrix<Plain> = sparse::multiply::<Schedule, _>;
}
