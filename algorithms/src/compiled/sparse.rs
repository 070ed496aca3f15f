//! Products of sparse matrices.

use super::{Fraction, Kernels, Word};
use crate::Ring;
use crate::matmul::{Step, StrassenWinograd};
use crate::sparse::{Entry, SparseMatrix, sparse_classical, sparse_strassen_winograd};
use opcount_counters::Counted;
use opcount_inputs::Random;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

/// Takes the factors and the cutoff.
pub type Kernel<T> = fn(&SparseMatrix<T>, &SparseMatrix<T>, usize) -> SparseMatrix<T>;
pub type Product = Kernels<Kernel<Word>, Kernel<f64>, Kernel<Fraction>>;
/// As large as one stored non-zero.
pub type Stored = [u8; size_of::<Entry<i64>>()];

kernels! {
    Product { counted timed exact }
    CLASSICAL = |a, b, _| sparse_classical(a, b);
    STRASSEN_WINOGRAD = sparse_strassen_winograd;
}

pub fn in_each_row(n: usize, density: Option<f64>) -> f64 {
    density.map_or(5.0, |density| density * n as f64).min(n as f64)
}

/// The non-zeros are spread evenly over the rows, at random columns.
pub(crate) fn random_sparse<T: Ring>(
    n: usize,
    density: Option<f64>,
    random: &mut Random,
    mut entry: impl FnMut(usize, usize, &mut Random) -> T,
) -> SparseMatrix<T> {
    let before = |row: usize| (in_each_row(n, density) * row as f64).round() as usize;
    let mut entries = Vec::with_capacity(before(n));
    for i in 0..n {
        // Floyd's way to draw distinct numbers.
        let mut columns = BTreeSet::new();
        for last in n - (before(i + 1) - before(i)).min(n)..n {
            if !columns.insert(random.below(last + 1)) {
                columns.insert(last);
            }
        }
        entries.extend(columns.into_iter().map(|j| (i, j, entry(i, j, random))));
    }
    SparseMatrix::new(n, n, entries)
}

fn random_pair<T: Ring>(
    n: usize,
    density: Option<f64>,
    random: &mut Random,
    of: fn(i64) -> T,
) -> [SparseMatrix<T>; 2] {
    [(); 2].map(|()| random_sparse(n, density, random, |_, _, random| of(random.between(1, 999))))
}

pub fn random_counted(
    n: usize,
    density: Option<f64>,
    random: &mut Random,
) -> [SparseMatrix<Word>; 2] {
    random_pair(n, density, random, Counted::new)
}

pub fn random_timed(n: usize, density: Option<f64>, random: &mut Random) -> [SparseMatrix<f64>; 2] {
    random_pair(n, density, random, |x| x as f64)
}

/// The non-zeros in the 14 operands of the first level of Winograd's variant.
pub fn in_first_operands([a, b]: &[SparseMatrix<Word>; 2]) -> usize {
    let operands = Cell::new(0);
    StrassenWinograd::step::<SparseMatrix<Word>>(&a.quadrants(), &b.quadrants(), |x, y| {
        operands.set(operands.get() + x.non_zeros() + y.non_zeros());
        SparseMatrix::new(x.rows(), y.columns(), [])
    });
    operands.get()
}

pub fn is_product(
    a: &SparseMatrix<Counted<i64>>,
    b: &SparseMatrix<Counted<i64>>,
    c: &SparseMatrix<Counted<i64>>,
) -> bool {
    let mut rows = vec![Vec::new(); b.rows()];
    b.iter().for_each(|(k, j, y)| rows[k].push((j, y.into_inner())));
    let mut found = c.iter().map(|(i, j, z)| (i, j, z.into_inner()));
    let row_agrees = |row: &[(usize, usize, &Counted<i64>)]| {
        let mut sums = BTreeMap::<usize, i64>::new();
        row.iter().for_each(|&(_, k, x)| {
            rows[k].iter().for_each(|(j, y)| *sums.entry(*j).or_default() += x.into_inner() * y)
        });
        sums.into_iter()
            .filter(|sum| sum.1 != 0)
            .all(|(j, sum)| found.next() == Some((row[0].0, j, sum)))
    };
    Vec::from_iter(a.iter()).chunk_by(|x, y| x.0 == y.0).all(row_agrees) && found.next().is_none()
}
