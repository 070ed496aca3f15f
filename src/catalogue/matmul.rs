//! The `matmul` family.

use super::job::Answer;
use super::observed::{SCALINGS, watch};
use super::reference::reference;
use super::symbolic::{self, Metered};
use super::{Entries, Entry, Job, Method, Options, Outcome, agrees, claim};
use crate::algorithms::matmul::{self, Odd, Recursion};
use crate::algorithms::{Matrix, Ring};
use crate::study::{Progression, Random};
use crate::{Counted, Error, Result, Study, measure};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

type Kernel<T> = fn(&Matrix<T>, &Matrix<T>, Recursion) -> Matrix<T>;

/// One generic function, at each type that the commands need.
struct Product {
    /// The sizes on which its laws hold, unless it recurses.
    steps: Option<Progression>,
    /// Whether it works on squares alone, so that padding follows the longest side.
    needs_squares: bool,
    counted: Kernel<Counted<i64>>,
    timed: Kernel<f64>,
    exact: Kernel<Counted<BigInt>>,
    symbolic: Kernel<Counted<Metered>>,
    symbolic_timed: Kernel<symbolic::Plain>,
}

macro_rules! product {
    ($steps:expr, $needs_squares:expr, $kernel:expr) => {
        &Product {
            steps: $steps,
            needs_squares: $needs_squares,
            counted: $kernel,
            timed: $kernel,
            exact: $kernel,
            symbolic: $kernel,
            symbolic_timed: $kernel,
        }
    };
    (recursive $kernel:path) => {
        product!(None, false, $kernel)
    };
}

const fn every(step: usize, first: usize) -> Option<Progression> {
    Some(Progression::Arithmetic { first, step })
}

const POWERS: &str = "1..64:x2";

pub(super) const ENTRIES: &[Entry] = &[
    Entry {
        name: "classical",
        source: "Hoque 1996, eq. 3.1",
        description: "Inner products of rows and columns",
        code: include_str!("../algorithms/matmul/classical.rs"),
        claims: &[
            claim("multiplications", "n^3", "1..24"),
            claim("additions", "n^3 - n^2", "1..24"),
        ],
        method: product!(every(1, 1), false, |a, b, _| matmul::classical(a, b)),
    },
    Entry {
        name: "block",
        source: "CS 341 lecture 2019",
        description: "Eight products of quadrants",
        code: include_str!("../algorithms/matmul/block.rs"),
        claims: &[
            claim("multiplications", "n^3", "1..24"),
            claim("additions", "n^3 - n^2", "1..24"),
        ],
        method: product!(recursive matmul::block),
    },
    Entry {
        name: "karatsuba-matrix",
        source: "Hoque 1996, eq. 3.2",
        description: "Eight products of sums of quadrants",
        code: include_str!("../algorithms/matmul/karatsuba.rs"),
        claims: &[
            claim("multiplications", "n^3", POWERS),
            claim("additions", "2n^3 - 2n^2", POWERS),
        ],
        method: product!(recursive matmul::karatsuba_matrix),
    },
    Entry {
        name: "winograd-identity",
        source: "Winograd 1968",
        description: "Half the multiplications, for entries that commute",
        code: include_str!("../algorithms/matmul/winograd_identity.rs"),
        claims: &[
            claim("multiplications", "n^3/2 + n^2", "2..32:2"),
            claim("additions", "3n^3/2 + 2n^2 - 2n", "2..32:2"),
        ],
        method: product!(every(2, 2), false, |a, b, _| matmul::winograd_identity(a, b)),
    },
    Entry {
        name: "strassen",
        source: "Strassen 1969",
        description: "Seven products of quadrants and 18 sums",
        code: include_str!("../algorithms/matmul/strassen.rs"),
        claims: &[
            claim("multiplications", "7^k", POWERS),
            claim("additions", "6(7^k - 4^k)", POWERS),
        ],
        method: product!(recursive matmul::strassen),
    },
    Entry {
        name: "strassen-winograd",
        source: "Winograd 1971",
        description: "Seven products of quadrants and 15 sums",
        code: include_str!("../algorithms/matmul/strassen_winograd.rs"),
        claims: &[
            claim("multiplications", "7^k", POWERS),
            claim("additions", "5(7^k - 4^k)", POWERS),
        ],
        method: product!(recursive matmul::strassen_winograd),
    },
    Entry {
        name: "decomposition",
        source: "Pandey 2022",
        description: "Seven products from five simple matrices",
        code: include_str!("../algorithms/matmul/decomposition.rs"),
        claims: &[
            claim("multiplications", "7^k", POWERS),
            claim("additions", "6(7^k - 4^k)", POWERS),
        ],
        method: product!(recursive matmul::decomposition),
    },
    Entry {
        name: "trilinear",
        source: "Hoque 1996, eq. 3.19",
        description: "Each product serves two entries",
        code: include_str!("../algorithms/matmul/trilinear.rs"),
        claims: &[
            claim("multiplications", "n^3/2 + 3n^2", "2..32:2"),
            claim("additions", "9n^3/2", "2..32:2"),
        ],
        method: product!(every(2, 2), true, |a, b, how| matmul::trilinear(a, b, how.odd)),
    },
    Entry {
        name: "pan",
        source: "Pan 1978",
        description: "Each product serves three entries",
        code: include_str!("../algorithms/matmul/pan.rs"),
        claims: &[
            claim("multiplications", "(n^3 - 4n)/3 + 6n^2", "2..32:2,70"),
            claim("additions", "25(n^3 - 4n)/3 + 2n^2 + 3n", "4..32:2"),
            claim("scalings", "2n^2", "2..32:2"),
        ],
        method: product!(every(2, 4), true, |a, b, how| matmul::pan(a, b, how.odd)),
    },
];

pub(super) const LARGEST: usize = 2048;

pub(crate) fn random_matrix<T>(
    rows: usize,
    columns: usize,
    random: &mut Random,
    of: fn(i64) -> T,
) -> Matrix<T> {
    Matrix::from_fn(rows, columns, |_, _| of(random.between(-9, 9)))
}

pub(crate) fn random_pair<T>(n: usize, random: &mut Random, of: fn(i64) -> T) -> [Matrix<T>; 2] {
    [(); 2].map(|()| random_matrix(n, n, random, of))
}

pub(crate) fn plain<T: Clone>(matrix: &Matrix<Counted<T>>) -> Matrix<T> {
    matrix.map(|entry| entry.as_inner().clone())
}

/// Whether C is A B, by [`reference()`].
pub(crate) fn is_product<T: Ring + PartialEq>(
    a: &Matrix<Counted<T>>,
    b: &Matrix<Counted<T>>,
    c: &Matrix<Counted<T>>,
) -> bool {
    plain(c) == reference(&plain(a), &plain(b))
}

/// A checked study of a product of random matrices.
pub(super) fn product_study<T: Ring + PartialEq + 'static>(
    name: &str,
    of: fn(i64) -> Counted<T>,
    kernel: impl Fn(&Matrix<Counted<T>>, &Matrix<Counted<T>>) -> Matrix<Counted<T>>
    + Send
    + Sync
    + 'static,
) -> Study {
    let run = move |[a, b]: &mut [_; 2]| {
        watch(&[SCALINGS]);
        kernel(a, b)
    };
    let check = |[a, b]: &[_; 2], c: &_, _: &mut _| agrees(is_product(a, b, c));
    let cost = "additions + multiplications + scalings".parse().expect("a valid formula");
    Study::checked(name, move |n, random| random_pair(n, random, of), run, check)
        .space_in::<T>()
        .takes(1..=LARGEST)
        .cost(cost)
}

/// Laws begin at the order where the recursion ends.
pub(super) fn recursive_sizes(ratio: usize, how: Recursion) -> Progression {
    Progression::Geometric { first: ratio.pow(how.cutoff.max(1).ilog(ratio)), ratio }
}

impl Method for Product {
    fn study(&self, name: &str, options: &Options) -> Study {
        let &Self { counted, timed, symbolic, symbolic_timed, .. } = self;
        let (how, entries) = (options.recursion, options.entries);
        let study = if entries == Entries::Integers {
            product_study(name, Counted::new, move |a, b| counted(a, b, how)).timed(
                |n, random| random_pair(n, random, |x| x as f64),
                move |[a, b]| timed(a, b, how),
            )
        } else {
            Study::checked(
                name,
                move |n, random| symbolic::metered(entries, n, random),
                move |[a, b]| symbolic(a, b, how),
                move |[a, b], c, _| agrees(symbolic::is_product(a, b, c)),
            )
            .timed(
                move |n, random| symbolic::matrices(entries, n, random, BigInt::from),
                move |[a, b]| symbolic_timed(a, b, how),
            )
            .takes(1..=if entries == Entries::CaseTwo { 128 } else { 256 })
        };
        study.progression(self.steps.unwrap_or(recursive_sizes(2, how)))
    }

    fn run(&self, job: &mut Job) -> Result<Outcome> {
        let how = job.options.recursion;
        let (a, b, n) = read_factors(job, self.needs_squares && how.odd != Odd::Peel)?;
        // Whole numbers are far faster than fractions, and take the same operations.
        let ((a, first), (b, second)) = (cleared(&a), cleared(&b));
        let (c, counts) = measure(|| (self.exact)(&a, &b, how));
        verify(job, is_product(&a, &b, &c))?;
        let denominator = first * second;
        let c = c.map(|entry| BigRational::new(entry.as_inner().clone(), denominator.clone()));
        Ok(job.outcome(n, counts, Answer::matrix("product", &c)))
    }
}

pub(super) fn verify(job: &Job, is_right: bool) -> Result<()> {
    agrees(is_right)
        .map_err(|why| Error::wrong_result(format!("{} failed its check", job.name), why))
}

/// A, B and the longest side.
pub(super) fn read_factors(
    job: &mut Job,
    will_be_square: bool,
) -> Result<(Matrix<BigRational>, Matrix<BigRational>, usize)> {
    let [first, second] = job.files("a.csv b.csv")?;
    let (a, b) = (job.reader.matrix(first)?, job.reader.matrix(second)?);
    job.check_shapes((a.rows(), a.columns()), (b.rows(), b.columns()))?;
    job.reader.check_entries(a.rows(), b.columns()).map_err(|error| error.within("the product"))?;
    let n = a.rows().max(a.columns()).max(b.columns());
    let volume = a.rows() as f64 * a.columns() as f64 * b.columns() as f64;
    job.check_size(if will_be_square { n } else { volume.cbrt().round() as usize })?;
    Ok((a, b, n))
}

/// The matrix times its common denominator, and that denominator.
pub(super) fn cleared(matrix: &Matrix<BigRational>) -> (Matrix<Counted<BigInt>>, BigInt) {
    let fractions = matrix.entries().iter().filter(|entry| !entry.is_integer());
    let common = fractions.fold(BigInt::from(1), |common, entry| common.lcm(entry.denom()));
    (matrix.map(|entry| Counted::new(&common / entry.denom() * entry.numer())), common)
}
