//! The `poly` family, and those of its methods that take a polynomial as it is given.

use super::adapted;
#[cfg(feature = "exact")]
use super::exact::Exact;
use super::{Entry, Method, Options, agrees, claims};
use opcount_algorithms::Residue;
use opcount_algorithms::compiled::poly::{self as compiled, Form};
use opcount_algorithms::compiled::{Kernels, sources};
use opcount_counters::Counted;
use opcount_study::{Progression, Study};

struct Direct(Form, &'static compiled::Direct);

const FORMS: &str = sources::text("poly/forms.rs");
const ORTHOGONAL: &str = sources::text("poly/orthogonal.rs");

pub(super) const ENTRIES: &[Entry] = &[
    Entry {
        name: "power-form",
        source: "Hoque 1996, alg. 2.1",
        description: "Term by term, with a running power",
        code: FORMS,
        claims: claims! {
            "0..40" => {
                multiplications: "2n",
                additions: "n",
                array_reads: "n + 1",
                array_writes: "0",
                var_reads: "4n + 1",
                var_writes: "2n + 2",
                branches: "0",
                calls: "1",
                space: "n + 1",
            }
        },
        method: &Direct(Form::Power, &compiled::POWER_FORM),
    },
    Entry {
        name: "horner",
        source: "Horner 1819",
        description: "Nested multiplication",
        code: FORMS,
        claims: claims! {
            "0..40" => {
                multiplications: "n",
                additions: "n",
                array_reads: "n + 1",
                array_writes: "0",
                var_reads: "2n + 2",
                var_writes: "n + 1",
                branches: "0",
                calls: "1",
                space: "n + 1",
            }
        },
        method: &Direct(Form::Power, &compiled::HORNER),
    },
    Entry {
        name: "horner-even-odd",
        source: "Hoque 1996, alg. 2.3",
        description: "Horner's rule in x^2, twice",
        code: FORMS,
        claims: claims! {
            "1..40" => {
                multiplications: "n + 1",
                additions: "n",
                array_reads: "n + 1",
                array_writes: "0",
                var_reads: "2n + 3",
                var_writes: "n + 2",
                branches: "1",
                calls: "1",
                space: "n + 1",
            }
        },
        method: &Direct(Form::Power, &compiled::HORNER_EVEN_ODD),
    },
    Entry {
        name: "root-product",
        source: "Hoque 1996, alg. 2.4",
        description: "From the roots",
        code: FORMS,
        claims: claims! {
            "0..40" => {
                multiplications: "n",
                additions: "n",
                array_reads: "n",
                array_writes: "0",
                var_reads: "2n + 2",
                var_writes: "n + 1",
                branches: "0",
                calls: "1",
                space: "n + 1",
            }
        },
        method: &Direct(Form::Roots, &compiled::ROOT_PRODUCT),
    },
    Entry {
        name: "lagrange",
        source: "Hoque 1996, alg. 2.5",
        description: "From values at n + 1 nodes",
        code: FORMS,
        claims: claims! {
            "0..24" => {
                multiplications: "n(n + 1)",
                div: "n(n + 1)",
                additions: "2n^2 + 3n + 1",
                cmp: "n(n + 1)",
                array_reads: "(3n + 1)(n + 1)",
                array_writes: "0",
                var_reads: "4n^2 + 6n + 3",
                var_writes: "2n^2 + 4n + 3",
                branches: "n(n + 1)",
                calls: "1",
                space: "2n + 2",
            }
        },
        method: &Direct(Form::Values, &compiled::LAGRANGE),
    },
    Entry {
        name: "newton",
        source: "Hoque 1996, alg. 2.6",
        description: "From divided differences",
        code: FORMS,
        claims: claims! {
            "0..40" => {
                multiplications: "n",
                additions: "2n",
                array_reads: "2n + 1",
                array_writes: "0",
                var_reads: "2n + 1",
                var_writes: "n + 1",
                branches: "0",
                calls: "1",
                space: "2n + 2",
            }
        },
        method: &Direct(Form::Newton, &compiled::NEWTON),
    },
    Entry {
        name: "orthogonal",
        source: "Hoque 1996, alg. 2.7",
        description: "A sum over any three-term recurrence",
        code: ORTHOGONAL,
        claims: claims! {
            "1..40" => {
                multiplications: "3n - 1",
                additions: "3n - 1",
                array_reads: "4n",
                array_writes: "0",
                var_reads: "4n - 1",
                var_writes: "2n + 1",
                branches: "1",
                calls: "1",
                space: "4n + 4",
            }
        },
        method: &Direct(Form::Orthogonal, &compiled::ORTHOGONAL),
    },
    Entry {
        name: "clenshaw",
        source: "Hoque 1996, alg. 2.8",
        description: "A sum of Chebyshev polynomials",
        code: ORTHOGONAL,
        claims: claims! {
            "2..40" => {
                multiplications: "n + 1",
                additions: "2n - 1",
                array_reads: "n + 1",
                array_writes: "0",
                var_reads: "4n + 1",
                var_writes: "2n + 1",
                branches: "1",
                calls: "1",
                space: "n + 1",
            }
        },
        method: &Direct(Form::Chebyshev, &compiled::CLENSHAW),
    },
    Entry {
        name: "bakhvalov",
        source: "Hoque 1996, alg. 2.9",
        description: "The same sum, through those of the second kind",
        code: ORTHOGONAL,
        claims: claims! {
            "2..40" => {
                multiplications: "n + 1",
                div: "n + 1",
                additions: "3n - 2",
                array_reads: "3n + 1",
                array_writes: "n + 1",
                var_reads: "5n + 3",
                var_writes: "2n + 2",
                branches: "n + 1",
                calls: "1",
                space: "2n + 2",
            }
        },
        method: &Direct(Form::Chebyshev, &compiled::BAKHVALOV),
    },
    adapted::TODD_MOTZKIN,
    adapted::BELAGA,
    adapted::PATERSON_STOCKMEYER,
    adapted::KNUTH,
];

impl Method for Direct {
    fn study(&self, name: &str, _: &Options) -> Study {
        let &Self(form, &Kernels { counted, timed, .. }) = self;
        Study::checked(
            name,
            move |n, random| form.random_counted(n, random),
            move |(columns, x)| counted(columns, x),
            move |(columns, x), value, _| {
                let columns = columns.clone().map(Counted::unwrap_vec);
                agrees(
                    value.clone().map(Counted::into_inner)
                        == Ok(form.reference(&columns, x.into_inner())),
                )
            },
        )
        .timed(move |n, random| form.random_timed(n, random), move |(columns, x)| timed(columns, x))
        .space_in::<Residue>()
        .takes(0..=if form == Form::Values { 8192 } else { 10_000_000 })
        .progression(Progression::Arithmetic { first: 2, step: 1 })
    }

    #[cfg(feature = "exact")]
    fn exact(&self, _: &Options) -> Exact {
        Exact::Polynomial { kernel: self.1.exact, form: self.0 }
    }
}
