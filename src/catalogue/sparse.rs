//! The `sparse` family.

#[cfg(feature = "cli")]
use super::exact::Exact;
use super::{Entry, Method, Options, Uses, agrees, claim};
use crate::algorithms::Ring;
use crate::algorithms::matmul::{Step, StrassenWinograd};
use crate::algorithms::sparse::{
    Entry as Stored, SparseMatrix, sparse_classical, sparse_strassen_winograd,
};

use crate::study::{Findings, Random};
use crate::{Counted, Study};
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

const CODE: &str = include_str!("../algorithms/sparse/mod.rs");
/// The most non-zeros in a product, and the most multiplications, that the limit on n allows.
const MOST_NON_ZEROS: f64 = 3e7;
const MOST_PRODUCTS: f64 = 1e9;

pub(super) const ENTRIES: &[Entry] = &[
    Entry {
        name: "sparse-classical",
        source: "Hyodo, Murao and Saito 2005",
        description: "Inner products over the non-zeros",
        code: CODE,
        claims: &[claim("multiplications", "25n", "5..40,1000")],
        method: &Sparse { recurses: false },
    },
    Entry {
        name: "sparse-strassen-winograd",
        source: "Hyodo, Murao and Saito 2005",
        description: "Seven products, whose sums fill in the zeros",
        code: CODE,
        claims: &[claim("multiplications", "<= 7^k", "1..32:x2")],
        method: &Sparse { recurses: true },
    },
];

#[derive(Clone, Copy)]
struct Sparse {
    recurses: bool,
}

fn in_each_row(n: usize, density: Option<f64>) -> f64 {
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

impl Sparse {
    fn multiply<T: Ring>(self, [a, b]: &[SparseMatrix<T>; 2], cutoff: usize) -> SparseMatrix<T> {
        if self.recurses { sparse_strassen_winograd(a, b, cutoff) } else { sparse_classical(a, b) }
    }

    fn largest(self, density: Option<f64>) -> usize {
        let fits = |&n: &usize| {
            let row = in_each_row(n, density);
            n as f64 * (row * row).min(n as f64).max(row) <= MOST_NON_ZEROS
                && n as f64 * row * row <= MOST_PRODUCTS
        };
        let mut sizes =
            (2..8).rev().flat_map(|power| [5, 2, 1].map(|digit| digit * 10usize.pow(power)));
        if self.recurses { 1024 } else { sizes.find(fits).unwrap_or(1) }
    }

    fn note_fill_in<T: Ring>(
        self,
        [a, b]: &[SparseMatrix<T>; 2],
        c: &SparseMatrix<T>,
        findings: &mut Findings,
    ) {
        let given = a.non_zeros() + b.non_zeros();
        findings.figure("non-zeros in A and B", given as f64);
        findings.figure("non-zeros in C", c.non_zeros() as f64);
        if self.recurses {
            let operands = Cell::new(0);
            StrassenWinograd::step::<SparseMatrix<T>>(&a.quadrants(), &b.quadrants(), |x, y| {
                operands.set(operands.get() + x.non_zeros() + y.non_zeros());
                SparseMatrix::new(x.rows(), y.columns(), [])
            });
            // How much denser the 14 operands of the first level are than the 8 quadrants.
            findings.figure(
                "fill-in at the first level",
                (operands.get() as f64 / 14.0) / (given as f64 / 8.0),
            );
        }
    }
}

fn is_product(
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

impl Method for Sparse {
    fn uses(&self) -> Uses {
        Uses { cutoff: self.recurses, odd: false }
    }

    fn study(&self, name: &str, options: &Options) -> Study {
        let (method, density, cutoff) = (*self, options.density, options.recursion.cutoff);
        fn pair<T: Ring>(
            n: usize,
            density: Option<f64>,
            random: &mut Random,
            of: fn(i64) -> T,
        ) -> [SparseMatrix<T>; 2] {
            [(); 2].map(|()| {
                random_sparse(n, density, random, |_, _, random| of(random.between(1, 999)))
            })
        }
        Study::checked(
            name,
            move |n, random| pair(n, density, random, Counted::new),
            move |factors| method.multiply(factors, cutoff),
            move |factors @ [a, b], c, findings| {
                method.note_fill_in(factors, c, findings);
                agrees(is_product(a, b, c))
            },
        )
        .timed(
            move |n, random| pair(n, density, random, |x| x as f64),
            move |factors| method.multiply(factors, cutoff),
        )
        .space_in::<Stored<i64>>()
        .takes(1..=self.largest(density))
    }

    #[cfg(feature = "cli")]
    fn exact(&self, options: &Options) -> Exact {
        let (method, cutoff) = (*self, options.recursion.cutoff);
        Exact::Sparse {
            kernel: Box::new(move |factors| method.multiply(factors, cutoff)),
            recurses: self.recurses,
        }
    }
}
