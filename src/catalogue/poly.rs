//! The `poly` family, and those of its methods that take a polynomial as it is given.

use super::adapted;
#[cfg(feature = "cli")]
use super::exact::Exact;
use super::{Entry, Method, Options, agrees, claims};
use crate::algorithms::poly::{self, Unsuitable};
use crate::algorithms::{Field, Residue};
use crate::study::{Progression, Random};
use crate::{Counted, Result, Study};
use num_traits::{One, Zero};

/// A polynomial in one of its forms, as up to four columns of n + 1 numbers.
type Columns<T> = [Vec<T>; 4];
type Kernel<T> = fn(&Columns<T>, &T) -> Result<T, Unsuitable>;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Power,
    Roots,
    Values,
    Newton,
    Orthogonal,
    Chebyshev,
}

struct Direct {
    form: Form,
    counted: Kernel<Counted<Residue>>,
    timed: Kernel<f64>,
    #[cfg(feature = "cli")]
    exact: super::exact::Polynomial,
}

macro_rules! direct {
    ($form:ident, $kernel:expr) => {
        &Direct {
            form: Form::$form,
            counted: $kernel,
            timed: $kernel,
            #[cfg(feature = "cli")]
            exact: $kernel,
        }
    };
}

const FORMS: &str = include_str!("../algorithms/poly/forms.rs");
const ORTHOGONAL: &str = include_str!("../algorithms/poly/orthogonal.rs");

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
        method: direct!(Power, |[a, ..], x| Ok(poly::power_form(a, x))),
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
        method: direct!(Power, |[a, ..], x| Ok(poly::horner(a, x))),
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
        method: direct!(Power, |[a, ..], x| Ok(poly::horner_even_odd(a, x))),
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
        method: direct!(Roots, |[a, ..], x| Ok(poly::root_product(&a[0], &a[1..], x))),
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
        method: direct!(Values, |[nodes, values, ..], x| poly::lagrange(nodes, values, x)),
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
        method: direct!(Newton, |[alpha, beta, ..], x| Ok(poly::newton(alpha, beta, x))),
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
        method: direct!(Orthogonal, |[w, a, b, c], x| Ok(poly::orthogonal(w, a, b, c, x))),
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
        method: direct!(Chebyshev, |[b, ..], x| Ok(poly::clenshaw(b, x))),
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
        method: direct!(Chebyshev, |[b, ..], x| Ok(poly::bakhvalov(b, x))),
    },
    adapted::TODD_MOTZKIN,
    adapted::BELAGA,
    adapted::PATERSON_STOCKMEYER,
    adapted::KNUTH,
];

impl Form {
    /// What each column of a user's file holds.
    fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Power => &["the coefficients from a_0 up"],
            Self::Roots => &["the leading coefficient and then the roots"],
            Self::Values => &["node", "value"],
            Self::Newton => &["alpha_k", "beta_k"],
            Self::Orthogonal => &["weight", "A_k", "B_k", "C_k"],
            Self::Chebyshev => &["the weights from T_0 up"],
        }
    }

    fn random<T: Field>(self, n: usize, random: &mut Random) -> (Columns<T>, T) {
        let number = |value| T::from_i64(value).expect("a field holds the integers");
        let columns = [0, 1, 2, 3].map(|column| match column {
            0 if self == Self::Values => (0..=n as i64).map(number).collect(),
            _ if column < self.columns().len() => {
                (0..=n).map(|_| number(random.between(-99, 99))).collect()
            }
            _ => Vec::new(),
        });
        // Small enough that powers in floats stay finite.
        (columns, number(random.between(900, 999)) / &number(1000))
    }

    /// The value by another route: forwards through the basis, or by Neville's scheme.
    fn reference(self, [w, a, b, c]: &Columns<Residue>, x: Residue) -> Residue {
        if self == Self::Values {
            let mut values = a.clone();
            for gap in 1..w.len() {
                let step = |i: usize| {
                    ((x - w[i + gap]) * values[i] - (x - w[i]) * values[i + 1])
                        / &(w[i] - w[i + gap])
                };
                values = (0..w.len() - gap).map(step).collect();
            }
            return values[0];
        }
        let (mut sum, mut basis, mut before) = (Residue::zero(), Residue::one(), Residue::zero());
        for k in 0..w.len() {
            sum = if self == Self::Roots { w[0] * basis } else { sum + w[k] * basis };
            let next = match self {
                Self::Roots => basis * (x - w[(k + 1) % w.len()]),
                Self::Newton => basis * (x - a[k]),
                Self::Orthogonal => (a[k] * x + b[k]) * basis - c[k] * before,
                Self::Chebyshev if k > 0 => (x + x) * basis - before,
                _ => basis * x,
            };
            (basis, before) = (next, basis);
        }
        sum
    }
}

impl Method for Direct {
    fn study(&self, name: &str, _: &Options) -> Study {
        let &Self { form, counted, timed, .. } = self;
        Study::checked(
            name,
            move |n, random| form.random(n, random),
            move |(columns, x)| counted(columns, x),
            move |(columns, x), value, _| {
                let columns = columns.clone().map(Counted::unwrap_vec);
                agrees(
                    value.clone().map(Counted::into_inner)
                        == Ok(form.reference(&columns, x.into_inner())),
                )
            },
        )
        .timed(move |n, random| form.random(n, random), move |(columns, x)| timed(columns, x))
        .space_in::<Residue>()
        .takes(0..=if form == Form::Values { 8192 } else { 10_000_000 })
        .progression(Progression::Arithmetic { first: 2, step: 1 })
    }

    #[cfg(feature = "cli")]
    fn exact(&self, _: &Options) -> Exact {
        Exact::Polynomial { kernel: self.exact, columns: self.form.columns() }
    }
}
