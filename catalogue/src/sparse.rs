//! The `sparse` family.

#[cfg(feature = "exact")]
use super::exact::Exact;
use super::{Entry, Method, Options, Uses, agrees, claim};
use opcount_algorithms::compiled::sparse::{self as compiled, Stored, in_each_row, is_product};
use opcount_algorithms::compiled::{Word, sources};
use opcount_algorithms::sparse::SparseMatrix;
use opcount_study::{Findings, Study};

const CODE: &str = sources::text("sparse/mod.rs");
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

impl Sparse {
    fn kernels(self) -> &'static compiled::Product {
        if self.recurses { &compiled::STRASSEN_WINOGRAD } else { &compiled::CLASSICAL }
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

    fn note_fill_in(
        self,
        factors @ [a, b]: &[SparseMatrix<Word>; 2],
        c: &SparseMatrix<Word>,
        findings: &mut Findings,
    ) {
        let given = a.non_zeros() + b.non_zeros();
        findings.figure("non-zeros in A and B", given as f64);
        findings.figure("non-zeros in C", c.non_zeros() as f64);
        if self.recurses {
            // How much denser the 14 operands of the first level are than the 8 quadrants.
            findings.figure(
                "fill-in at the first level",
                (compiled::in_first_operands(factors) as f64 / 14.0) / (given as f64 / 8.0),
            );
        }
    }
}

impl Method for Sparse {
    fn uses(&self) -> Uses {
        Uses { cutoff: self.recurses, odd: false }
    }

    fn study(&self, name: &str, options: &Options) -> Study {
        let (method, density, cutoff) = (*self, options.density, options.recursion.cutoff);
        let mut study = Study::checked(
            name,
            move |n, random| compiled::random_counted(n, density, random),
            move |[a, b]| (method.kernels().counted)(a, b, cutoff),
            move |factors @ [a, b], c, findings| {
                method.note_fill_in(factors, c, findings);
                agrees(is_product(a, b, c))
            },
        )
        .timed(
            move |n, random| compiled::random_timed(n, density, random),
            move |[a, b]| (method.kernels().timed)(a, b, cutoff),
        )
        .space_in::<Stored>()
        .takes(1..=self.largest(density));
        // Drawing the factors and checking the product take far longer than the product does.
        study.properties.event_price = if self.recurses { 1.0 } else { 12.0 };
        study
    }

    #[cfg(feature = "exact")]
    fn exact(&self, options: &Options) -> Exact {
        let (method, cutoff) = (*self, options.recursion.cutoff);
        Exact::Sparse {
            kernel: Box::new(move |[a, b]| (method.kernels().exact)(a, b, cutoff)),
            recurses: self.recurses,
        }
    }
}
