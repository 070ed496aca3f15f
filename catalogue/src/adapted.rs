//! The polynomial methods that adapt their coefficients first.

use super::{Entry, Method, Options, agrees, claim, claims};
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::Signed;
use opcount_algorithms::Field;
use opcount_algorithms::compiled::poly::{self as compiled, Adapt, Evaluator};
use opcount_algorithms::compiled::{Kernels, sources};
use opcount_algorithms::poly::{self, Unsuitable};
use opcount_counters::{Counted, Counts, measure};
use opcount_laws::Result;
use opcount_laws::rational::{to_float, whole};
use opcount_study::{Findings, Progression, Random, Study};
#[cfg(feature = "exact")]
use {
    super::exact::{Exact, Value},
    opcount_study::Row,
};

const LARGE_ERROR: f64 = 1e-8;

/// A float, real or complex.
trait Approximate: Field + Copy + Into<Complex64> + 'static {}

impl<T: Field + Copy + Into<Complex64> + 'static> Approximate for T {}

struct Adaptive<T: 'static> {
    degrees: (usize, usize),
    progression: Progression,
    has_monic_case: bool,
    kernels: &'static compiled::Adaptive<T>,
}

const FROM_FOUR: Progression = Progression::Arithmetic { first: 4, step: 1 };

pub(super) const TODD_MOTZKIN: Entry = Entry {
    name: "todd-motzkin",
    source: "Motzkin 1955",
    description: "A quartic in three multiplications",
    code: sources::text("poly/todd_motzkin.rs"),
    claims: claims! {
        "4" => {
            multiplications: "3",
            additions: "5",
            array_reads: "5",
            array_writes: "0",
            var_reads: "5",
            var_writes: "1",
            branches: "0",
            calls: "1",
        }
    },
    method: &Adaptive {
        degrees: (4, 4),
        progression: FROM_FOUR,
        has_monic_case: false,
        kernels: &compiled::TODD_MOTZKIN,
    },
};

pub(super) const BELAGA: Entry = Entry {
    name: "belaga",
    source: "Belaga 1958",
    description: "Half the multiplications, with complex parameters",
    code: sources::text("poly/belaga.rs"),
    claims: claims! {
        "4..32" => {
            multiplications: "floor((n + 1)/2) + 1",
            additions: "n + 1",
            array_reads: "2*floor(n/2) + 1",
            array_writes: "0",
            var_reads: "n + 3 + n mod 2",
            var_writes: "floor(n/2) + 1",
            branches: "1",
            calls: "1",
        }
    },
    method: &Adaptive {
        degrees: (4, 128),
        progression: FROM_FOUR,
        has_monic_case: false,
        kernels: &compiled::BELAGA,
    },
};

/// The degrees that halve evenly at every level.
const FULL_TREES: &str = "1,3,7,15,31";

pub(super) const PATERSON_STOCKMEYER: Entry = Entry {
    name: "paterson-stockmeyer",
    source: "Paterson and Stockmeyer 1973",
    description: "Half the multiplications, with rational parameters",
    code: sources::text("poly/paterson_stockmeyer.rs"),
    claims: &[
        claim("multiplications", "(n + 1)/2 + log2(n + 1) - 2", FULL_TREES).on("monic"),
        claim("additions", "3*2^floor(log2(n)) - 2", "1..40"),
        claim("multiplications", "(n + 1)/2 + log2(n + 1) - 1", FULL_TREES),
        claim("array_reads", "2n + 2*log2(n + 1) - 2", FULL_TREES),
        claim("array_writes", "log2(n + 1) - 1", FULL_TREES),
        claim("var_reads", "3n + 5*log2(n + 1) - 2", FULL_TREES),
        claim("var_writes", "n + log2(n + 1)", FULL_TREES),
        claim("branches", "2n + 2*log2(n + 1) - 1", FULL_TREES),
        claim("calls", "n + 1", FULL_TREES),
    ],
    method: &Adaptive {
        degrees: (1, 256),
        progression: Progression::DOUBLING,
        has_monic_case: true,
        kernels: &compiled::PATERSON_STOCKMEYER,
    },
};

pub(super) const KNUTH: Entry = Entry {
    name: "knuth",
    source: "Knuth 1962",
    description: "Repeated division by x^2 - alpha",
    code: sources::text("poly/knuth.rs"),
    claims: claims! {
        "3..32" => {
            multiplications: "floor(n/2) + 2",
            additions: "n + 1",
            array_reads: "n + 1",
            array_writes: "0",
            var_reads: "n + 9 - n mod 2",
            var_writes: "floor(n/2) + 5",
            branches: "0",
            calls: "1",
        }
    },
    method: &Adaptive {
        degrees: (3, 128),
        progression: FROM_FOUR,
        has_monic_case: false,
        kernels: &compiled::KNUTH,
    },
};

/// A polynomial and a point, exactly.
struct Problem {
    coefficients: Vec<BigRational>,
    x: BigRational,
}

impl Problem {
    /// Multiples of 1/1024 between -1 and 1, which floats hold exactly.
    fn random(n: usize, random: &mut Random, is_monic: bool) -> Self {
        let mut number = || whole(2 * random.between(-512, 511) + 1) / whole(1024);
        let mut coefficients = Vec::from_iter((0..=n).map(|_| number()));
        if is_monic {
            coefficients[n] = whole(1);
        }
        Self { coefficients, x: number() }
    }

    fn as_floats<T: Field>(&self) -> (Vec<T>, T) {
        let float =
            |value: &BigRational| T::from_f64(to_float(value)).expect("a float holds any f64");
        (self.coefficients.iter().map(float).collect(), float(&self.x))
    }

    fn value(&self) -> BigRational {
        compiled::exact_value(&self.coefficients, &self.x)
    }

    /// How far `found` is from the value, relative to the sum of the terms' sizes.
    fn error(&self, found: Complex64) -> f64 {
        let sizes = Vec::from_iter(self.coefficients.iter().map(|c| to_float(c).abs()));
        let scale = poly::horner(&sizes, &to_float(&self.x.abs()));
        let real = BigRational::from_float(found.re)
            .map_or(f64::INFINITY, |re| to_float(&(re - self.value())));
        real.hypot(found.im) / if scale > 0.0 { scale } else { 1.0 }
    }

    /// Exactly if the method can, and otherwise in floats.
    #[cfg(feature = "exact")]
    fn solve<T: Approximate>(
        &self,
        degree: usize,
        counted: Adapt<Counted<T>>,
        exact: Option<Adapt<Counted<BigRational>>>,
    ) -> Result<(Value, Row), Unsuitable>
    where
        Counted<T>: Field,
    {
        let (value, error, counts, preprocessing) = if let Some(exact) = exact {
            let (evaluated, preprocessing) = self.exactly(exact);
            let (value, counts) = evaluated?;
            (Value::Exact(value), 0.0, counts, preprocessing)
        } else {
            let (coefficients, x) = self.as_floats();
            let (evaluate, preprocessing) = measure(|| counted(&coefficients));
            let evaluate = evaluate?;
            let (value, counts): (Complex64, _) = measure(|| evaluate(&x).into_inner().into());
            if !value.is_finite() {
                return Err(Unsuitable::Overflow);
            }
            (Value::Float(value.re), self.error(value), counts, preprocessing)
        };
        let repay = points_to_repay(degree, &preprocessing, &counts);
        let mut row = Row::new("", degree, counts);
        row.figures = vec![(REPAY.to_owned(), repay), (ERROR.to_owned(), error)];
        row.warnings.extend(accuracy_warning(error));
        row.preprocessing = Some(preprocessing);
        Ok((value, row))
    }

    fn exactly(
        &self,
        adapt: Adapt<Counted<BigRational>>,
    ) -> (Result<(BigRational, Counts), Unsuitable>, Counts) {
        let x = Counted::new(self.x.clone());
        let (evaluator, preprocessing) = measure(|| adapt(Counted::wrap_slice(&self.coefficients)));
        (evaluator.map(|evaluate| measure(|| evaluate(&x).into_inner())), preprocessing)
    }
}

/// After how many points the multiplications saved on Horner's rule repay those of adapting.
fn points_to_repay(degree: usize, preprocessing: &Counts, evaluation: &Counts) -> f64 {
    let one = Counted::new(1.0);
    let horner = measure(|| poly::horner(&vec![one; degree + 1], &one)).1;
    let saved = horner.multiplications().saturating_sub(evaluation.multiplications());
    ((preprocessing.multiplications() + preprocessing.div) as f64 / saved as f64).ceil()
}

const REPAY: &str = "points to repay preprocessing";
const ERROR: &str = "relative error";

fn accuracy_warning(error: f64) -> Option<String> {
    match error {
        _ if error <= LARGE_ERROR => None,
        _ if error.is_finite() => {
            Some(format!("the error in floats is large, {error:.1e} of the terms' size"))
        }
        _ => Some(
            "the floats overflow; the counts hold, but the value needs exact numbers".to_owned(),
        ),
    }
}

impl<T: Approximate> Method for Adaptive<T>
where
    Counted<T>: Field,
{
    fn cases(&self) -> Vec<&'static str> {
        if self.has_monic_case { vec!["general", "monic"] } else { Vec::new() }
    }

    fn study(&self, name: &str, options: &Options) -> Study {
        let (&Kernels { counted, timed, exact }, is_monic) =
            (self.kernels, options.is_case("monic"));
        fn prepare<T: Field>(
            adapt: Adapt<T>,
            problem: Problem,
        ) -> (Result<Evaluator<T>, Unsuitable>, T, Problem) {
            let (coefficients, x) = problem.as_floats();
            (adapt(&coefficients), x, problem)
        }
        let check = move |(evaluator, _, problem): &(Result<_, Unsuitable>, _, Problem),
                          value: &Option<Counted<T>>,
                          findings: &mut Findings| {
            evaluator.as_ref().map_err(Unsuitable::to_string)?;
            let error =
                value.map_or(f64::INFINITY, |value| problem.error(value.into_inner().into()));
            findings.figure(
                REPAY,
                points_to_repay(
                    problem.coefficients.len() - 1,
                    findings.set_up(),
                    findings.counts(),
                ),
            );
            findings.figure(ERROR, error);
            accuracy_warning(error).into_iter().for_each(|warning| findings.warn(warning));
            agrees(exact.is_none_or(|exact| {
                problem.exactly(exact).0.is_ok_and(|(value, _)| value == problem.value())
            }))
        };
        Study::checked(
            name,
            move |n, random| prepare(counted, Problem::random(n, random, is_monic)),
            |(evaluator, x, _)| evaluator.as_ref().ok().map(|evaluate| evaluate(x)),
            check,
        )
        .timed(
            move |n, random| prepare(timed, Problem::random(n, random, is_monic)),
            |(evaluator, x, _)| evaluator.as_ref().ok().map(|evaluate| evaluate(x)),
        )
        .with_preprocessing()
        .takes(self.degrees.0..=self.degrees.1)
        .progression(self.progression)
    }

    #[cfg(feature = "exact")]
    fn exact(&self, _: &Options) -> Exact {
        let &Kernels { counted, exact, .. } = self.kernels;
        let kernel = move |coefficients: &[BigRational], degree, x: &BigRational| {
            Problem { coefficients: coefficients.to_vec(), x: x.clone() }
                .solve(degree, counted, exact)
        };
        Exact::Adapted {
            kernel: Box::new(kernel),
            has_one_degree: self.degrees.0 == self.degrees.1,
        }
    }
}
