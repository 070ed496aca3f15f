//! The `matmul` family.

#[cfg(feature = "exact")]
use super::exact::Exact;
use super::{Entries, Entry, Method, Options, Uses, agrees, claims};
use opcount_algorithms::Matrix;
use opcount_algorithms::compiled::matmul::{self as compiled, Checked};
use opcount_algorithms::compiled::steps::{SCALINGS, watch};
use opcount_algorithms::compiled::{sources, symbolic};
use opcount_algorithms::matmul::Recursion;
use opcount_counters::Counted;
use opcount_study::{Progression, Random, Size, Study};

struct Product {
    /// The sizes on which its laws hold, unless it recurses.
    steps: Option<Progression>,
    /// Whether it works on squares alone, so that padding follows the longest side.
    needs_squares: bool,
    kernels: &'static compiled::Product,
}

const fn recursive(kernels: &'static compiled::Product) -> Product {
    Product { steps: None, needs_squares: false, kernels }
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
        code: sources::text("matmul/classical.rs"),
        claims: claims! {
            "1..24" => {
                multiplications: "n^3",
                additions: "n^3 - n^2",
                array_reads: "2n^3",
                array_writes: "n^2",
                var_reads: "n^3",
                var_writes: "n^3",
                branches: "0",
                calls: "1",
                space: "3n^2",
            }
        },
        method: &Product {
            steps: every(1, 1),
            needs_squares: false,
            kernels: &compiled::CLASSICAL,
        },
    },
    Entry {
        name: "block",
        source: "CS 341 lecture 2019",
        description: "Eight products of quadrants",
        code: sources::text("matmul/block.rs"),
        claims: claims! {
            "1..24" => {
                multiplications: "n^3",
                additions: "n^3 - n^2",
            }
            POWERS => {
                array_reads: "5n^3 - 3n^2",
                array_writes: "3n^3 - 2n^2",
                var_reads: "(8^(k + 1) - 1)/7",
                var_writes: "n^3",
                branches: "(8^(k + 1) - 1)/7",
                calls: "(8^(k + 1) - 1)/7",
                space: "(13n^2 - 4)/3",
            }
        },
        method: &recursive(&compiled::BLOCK),
    },
    Entry {
        name: "karatsuba-matrix",
        source: "Hoque 1996, eq. 3.2",
        description: "Eight products of sums of quadrants",
        code: sources::text("matmul/karatsuba.rs"),
        claims: claims! {
            POWERS => {
                multiplications: "n^3",
                additions: "2n^3 - 2n^2",
                array_reads: "7n^3 - 5n^2",
                array_writes: "4n^3 - 3n^2",
                var_reads: "(8^(k + 1) - 1)/7",
                var_writes: "n^3",
                branches: "(8^(k + 1) - 1)/7",
                calls: "(8^(k + 1) - 1)/7",
                space: "(17n^2 - 8)/3",
            }
        },
        method: &recursive(&compiled::KARATSUBA),
    },
    Entry {
        name: "winograd-identity",
        source: "Winograd 1968",
        description: "Half the multiplications, for entries that commute",
        code: sources::text("matmul/winograd_identity.rs"),
        claims: claims! {
            "2..32:2" => {
                multiplications: "n^3/2 + n^2",
                additions: "3n^3/2 + 2n^2 - 2n",
                array_reads: "2n^3 + 4n^2",
                array_writes: "n^2 + 2n",
                var_reads: "n^3 + n^2 - 4n",
                var_writes: "n^2",
                branches: "1",
                calls: "1",
                space: "3n^2 + 2n",
            }
        },
        method: &Product {
            steps: every(2, 2),
            needs_squares: false,
            kernels: &compiled::WINOGRAD_IDENTITY,
        },
    },
    Entry {
        name: "strassen",
        source: "Strassen 1969",
        description: "Seven products of quadrants and 18 sums",
        code: sources::text("matmul/strassen.rs"),
        claims: claims! {
            POWERS => {
                multiplications: "7^k",
                additions: "6(7^k - 4^k)",
                array_reads: "2*7^k + 40(7^k - 4^k)/3",
                array_writes: "7^k + 22(7^k - 4^k)/3",
                var_reads: "(7^(k + 1) - 1)/6",
                var_writes: "7^k",
                branches: "(7^(k + 1) - 1)/6",
                calls: "(7^(k + 1) - 1)/6",
            }
            "2..64:x2" => {
                space: "(14n^2 - 2)/3",
            }
        },
        method: &recursive(&compiled::STRASSEN),
    },
    Entry {
        name: "strassen-winograd",
        source: "Winograd 1971",
        description: "Seven products of quadrants and 15 sums",
        code: sources::text("matmul/strassen_winograd.rs"),
        claims: claims! {
            POWERS => {
                multiplications: "7^k",
                additions: "5(7^k - 4^k)",
                array_reads: "2*7^k + 34(7^k - 4^k)/3",
                array_writes: "7^k + 19(7^k - 4^k)/3",
                var_reads: "(7^(k + 1) - 1)/6",
                var_writes: "7^k",
                branches: "(7^(k + 1) - 1)/6",
                calls: "(7^(k + 1) - 1)/6",
                space: "(20n^2 - 11)/3",
            }
        },
        method: &recursive(&compiled::STRASSEN_WINOGRAD),
    },
    Entry {
        name: "decomposition",
        source: "Pandey 2022",
        description: "Seven products from five simple matrices",
        code: sources::text("matmul/decomposition.rs"),
        claims: claims! {
            POWERS => {
                multiplications: "7^k",
                additions: "6(7^k - 4^k)",
                array_reads: "2*7^k + 40(7^k - 4^k)/3",
                array_writes: "7^k + 22(7^k - 4^k)/3",
                var_reads: "(7^(k + 1) - 1)/6",
                var_writes: "7^k",
                branches: "(7^(k + 1) - 1)/6",
                calls: "(7^(k + 1) - 1)/6",
            }
            "2..64:x2" => {
                space: "(13n^2 - 1)/3",
            }
        },
        method: &recursive(&compiled::DECOMPOSITION),
    },
    Entry {
        name: "trilinear",
        source: "Hoque 1996, eq. 3.19",
        description: "Each product serves two entries",
        code: sources::text("matmul/trilinear.rs"),
        claims: claims! {
            "2..32:2" => {
                multiplications: "n^3/2 + 3n^2",
                additions: "9n^3/2",
                array_reads: "5n^3 + 6n^2",
                array_writes: "n^3 + 2n^2",
                var_reads: "29n^3/2 + 17n^2 + 2",
                var_writes: "n^3/2 + n^2 + 1",
                branches: "0",
                calls: "1",
                space: "3n^2",
            }
        },
        method: &Product { steps: every(2, 2), needs_squares: true, kernels: &compiled::TRILINEAR },
    },
    Entry {
        name: "pan",
        source: "Pan 1978",
        description: "Each product serves three entries",
        code: sources::text("matmul/pan.rs"),
        claims: claims! {
            "2..32:2,70" => {
                multiplications: "(n^3 - 4n)/3 + 6n^2",
            }
            "4..32:2" => {
                additions: "25(n^3 - 4n)/3 + 2n^2 + 3n",
            }
            "2..32:2" => {
                scalings: "2n^2",
            }
            "4..24:2" => {
                other_ops: "6n^2",
                array_reads: "9(n^3 - 4n) + 14n^2 + 3n",
                array_writes: "3(n^3 - 4n) + 6n^2 + n",
                var_reads: "107(n^3 - 4n)/3 + 18n^2 + 9n",
                var_writes: "26(n^3 - 4n)/3 + 4n^2 + 2n + 1",
                branches: "37(n^3 - 4n)/3 + 2n^2 + 7n",
                calls: "1",
                space: "3n^2",
            }
        },
        method: &Product { steps: every(2, 4), needs_squares: true, kernels: &compiled::PAN },
    },
];

/// The largest order of a matrix, which keeps a run within minutes.
pub const LARGEST: usize = 2048;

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

/// A of l x m, and B of m x n.
pub(super) fn random_factors<T>(
    size: &Size,
    random: &mut Random,
    of: fn(i64) -> T,
) -> [Matrix<T>; 2] {
    [["l", "m"], ["m", "n"]]
        .map(|[rows, columns]| random_matrix(size[rows], size[columns], random, of))
}

/// A checked study of a product of random matrices.
pub(super) fn product_study<T: Checked + 'static>(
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
    let check = |[a, b]: &[_; 2], c: &_, _: &mut _| agrees(T::is_product([a, b], c));
    let cost = "additions + multiplications + scalings".parse().expect("a valid formula");
    Study::checked_in_sizes(
        name,
        ["l", "m", "n"],
        move |size, random| random_factors(size, random, of),
        run,
        check,
    )
    .space_in::<T>()
    .takes(1..=LARGEST)
    .cost(cost)
}

/// Laws begin at the order where the recursion ends.
pub(super) fn recursive_sizes(ratio: usize, how: Recursion) -> Progression {
    Progression::Geometric { first: ratio.pow(how.cutoff.max(1).ilog(ratio)), ratio }
}

impl Method for Product {
    fn uses(&self) -> Uses {
        Uses { cutoff: self.steps.is_none(), odd: self.steps.is_none() || self.needs_squares }
    }

    fn study(&self, name: &str, options: &Options) -> Study {
        let &compiled::Product { counted, timed, symbolic, symbolic_timed, .. } = self.kernels;
        let (how, entries) = (options.recursion, options.entries);
        let study = if entries == Entries::Integers {
            product_study(name, Counted::new, move |a, b| counted(a, b, how)).timed_in_sizes(
                |size, random| random_factors(size, random, |x| x as f64),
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
                move |n, random| symbolic::plain(entries, n, random),
                move |[a, b]| symbolic_timed(a, b, how),
            )
            .takes(1..=if entries == Entries::CaseTwo { 128 } else { 256 })
        };
        study.progression(self.steps.unwrap_or(recursive_sizes(2, how)))
    }

    #[cfg(feature = "exact")]
    fn exact(&self, _: &Options) -> Exact {
        Exact::Product { kernel: self.kernels.exact, needs_squares: self.needs_squares }
    }
}
