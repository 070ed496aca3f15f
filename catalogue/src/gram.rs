//! The `gram` family.

#[cfg(feature = "exact")]
use super::exact::Exact;
use super::matmul::{LARGEST, random_matrix, recursive_sizes};
use super::{Entry, Method, Options, Uses, agrees, claim};
use opcount_algorithms::compiled::matmul::{self as compiled, Checked, plain};
use opcount_algorithms::compiled::sources;
use opcount_algorithms::{Matrix, Residue};
use opcount_counters::Counted;
use opcount_study::{Random, Study};

const CODE: &str = sources::text("gram.rs");

pub(super) const ENTRIES: &[Entry] = &[
    Entry {
        name: "gram",
        source: "Hoque 1996, eq. 3.21",
        description: "A^t A from four such products and two general ones",
        code: CODE,
        claims: &[
            claim("multiplications", "(2*7^k + n^2)/3", "1..64:x2"),
            claim("additions", "10*7^k/3 - 2n^2*k - 17n^2/6 - n/2", "1..64:x2"),
        ],
        method: &Gram,
    },
    Entry {
        name: "normal-equations",
        source: "Hoque 1996, chapter 3",
        description: "Least squares: A^t A, A^t b and the solve",
        code: CODE,
        claims: &[
            claim("multiplications", "2*7^k/3 + n^3/6 + 7n^2/3 - 7n/6", "1..64:x2"),
            claim("div", "n(n + 1)/2", "1..64:x2"),
        ],
        method: &NormalEquations,
    },
];

struct Gram;

impl Method for Gram {
    fn uses(&self) -> Uses {
        Uses { cutoff: true, odd: true }
    }

    fn study(&self, name: &str, options: &Options) -> Study {
        let how = options.recursion;
        let check = |a: &Matrix<Counted<i64>>, c: &_, _: &mut _| {
            let transposed = Matrix::from_fn(a.columns(), a.rows(), |i, j| a[(j, i)].into_inner());
            agrees(plain(c) == i64::reference(&transposed, &plain(a)))
        };
        Study::checked(
            name,
            |n, random| random_matrix(n, n, random, Counted::new),
            move |a| compiled::gram_counted(a, how),
            check,
        )
        .timed(
            |n, random| random_matrix(n, n, random, |x| x as f64),
            move |a| compiled::gram_timed(a, how),
        )
        .space_in::<i64>()
        .takes(1..=LARGEST)
        .progression(recursive_sizes(2, how))
    }

    #[cfg(feature = "exact")]
    fn exact(&self, _: &Options) -> Exact {
        Exact::Gram
    }
}

struct NormalEquations;

/// A square system with a heavy diagonal, which is never singular.
fn system<T>(n: usize, random: &mut Random, of: fn(i64) -> T) -> (Matrix<T>, Vec<T>) {
    let a =
        Matrix::from_fn(n, n, |i, j| of(random.between(-9, 9) + 10 * n as i64 * i64::from(i == j)));
    (a, (0..n).map(|_| of(random.between(-9, 9))).collect())
}

impl Method for NormalEquations {
    fn uses(&self) -> Uses {
        Uses { cutoff: true, odd: true }
    }

    fn study(&self, name: &str, options: &Options) -> Study {
        let how = options.recursion;
        Study::checked(
            name,
            |n, random| system(n, random, |x| Counted::<Residue>::new(Residue::new(x))),
            move |(a, b)| compiled::least_squares_counted(a, b, how),
            |(a, b), x, _| {
                let x =
                    x.as_ref().map(|x| Matrix::new(x.len(), 1, Counted::unwrap_slice(x).to_vec()));
                agrees(x.is_some_and(|x| {
                    Residue::reference(&plain(a), &x).entries() == Counted::unwrap_slice(b)
                }))
            },
        )
        .timed(
            |n, random| system(n, random, |x| x as f64),
            move |(a, b)| compiled::least_squares_timed(a, b, how),
        )
        .space_in::<Residue>()
        .takes(1..=LARGEST)
        .progression(recursive_sizes(2, how))
    }

    #[cfg(feature = "exact")]
    fn exact(&self, _: &Options) -> Exact {
        Exact::NormalEquations
    }
}
