//! The `intmul` family.

#[cfg(feature = "exact")]
use super::exact::Exact;
use super::matmul::recursive_sizes;
use super::{Entry, Method, Options, Uses, agrees, claim};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use opcount_algorithms::compiled::intmul::{self as compiled, Kernel};
use opcount_algorithms::compiled::sources;
use opcount_algorithms::compiled::steps::{CARRIES, SCALINGS, SHIFTS, watch};
use opcount_algorithms::intmul::Digit;
use opcount_counters::{Counted, Counts, measure};
use opcount_study::{Progression, Random, Study};

/// A name, and the functions.
type Variant<D> = (&'static str, &'static compiled::Multiplier<D>);

struct Multiplier<D: 'static> {
    largest: usize,
    progression: Progression,
    /// A lone one has an empty name.
    variants: &'static [Variant<D>],
}

macro_rules! multiplier {
    ($Word:ty, $largest:expr, $progression:expr, $($case:literal => $kernels:ident),*) => {
        &Multiplier::<$Word> { largest: $largest, progression: $progression, variants: &[$(($case, &compiled::$kernels)),*] }
    };
}

const HALVES: &str = sources::text("intmul/halves.rs");
const POWERS: &str = "1..128:x2";

pub(super) const ENTRIES: &[Entry] = &[
    Entry {
        name: "grade-school",
        source: "CS 341 lecture 2019",
        description: "One row for each digit",
        code: sources::text("intmul/mod.rs"),
        claims: &[
            claim("multiplications", "n^2", "1..32"),
            claim("additions", "2n(n - 1)", "1..32"),
            claim("carries", "n - 1", "1..32"),
            claim("shifts", "n(n - 1)/2", "1..32"),
        ],
        method: multiplier!(i64, 100_000, Progression::Arithmetic { first: 1, step: 1 }, "" => GRADE_SCHOOL),
    },
    Entry {
        name: "four-way",
        source: "CS 341 lecture 2019",
        description: "Four products of halves",
        code: HALVES,
        claims: &[
            claim("multiplications", "n^2", POWERS),
            claim("additions", "2(n^2 - n) + (n^2 - 1)/3", POWERS),
            claim("carries", "(n^2 - n)/2 - (n^2 - 1)/3", POWERS),
            claim("shifts", "3(n^2 - n)/2", POWERS),
        ],
        method: multiplier!(i64, 32_768, Progression::DOUBLING, "" => FOUR_WAY),
    },
    Entry {
        name: "karatsuba",
        source: "Karatsuba and Ofman 1962",
        description: "Three products of halves",
        code: HALVES,
        claims: &[
            claim("multiplications", "3^k", POWERS),
            claim("additions", "8(3^k - n) + (3^k - 1)/2", POWERS),
            claim("carries", "3^k - n", POWERS),
            claim("shifts", "3(3^k - n)", POWERS),
        ],
        method: multiplier!(i64, 200_000, Progression::DOUBLING, "subtractive" => KARATSUBA, "additive" => KARATSUBA_ADDITIVE),
    },
    Entry {
        name: "toom3",
        source: "Toom 1963",
        description: "Five products of thirds",
        code: sources::text("intmul/toom.rs"),
        claims: &[claim("multiplications", "5^ceil(log3(n))", "1..32,243")],
        method: multiplier!(i128, 200_000, Progression::Geometric { first: 1, ratio: 3 }, "" => TOOM3),
    },
];

fn random_factors<D: Digit>(n: usize, random: &mut Random) -> [Vec<D>; 2] {
    [(); 2].map(|()| (1..=n).map(|place| D::of(random.between(i64::from(place == n), 9))).collect())
}

fn value<D: ToPrimitive>(digits: &[D]) -> Option<BigUint> {
    BigUint::from_radix_le(&digits.iter().map(D::to_u8).collect::<Option<Vec<u8>>>()?, 10)
}

/// The product of two natural numbers, and what it took.
pub(crate) fn multiply<D: ToPrimitive>(
    kernel: impl Fn(&[Counted<D>], &[Counted<D>]) -> Vec<Counted<D>>,
    factors: [&BigUint; 2],
) -> (Option<BigUint>, Counts)
where
    Counted<D>: Digit,
{
    let [x, y] = factors.map(|factor| {
        Vec::from_iter(factor.to_radix_le(10).into_iter().map(|digit| Counted::of(digit.into())))
    });
    let (product, counts) = measure(|| watched(kernel, &x, &y));
    (value(&product), counts)
}

fn watched<D>(kernel: impl Fn(&[D], &[D]) -> Vec<D>, x: &[D], y: &[D]) -> Vec<D> {
    watch(&[CARRIES, SHIFTS, SCALINGS]);
    kernel(x, y)
}

impl<D> Multiplier<D> {
    fn kernels(&self, options: &Options) -> (Kernel<Counted<D>>, Kernel<D>) {
        let variant = self
            .variants
            .iter()
            .find(|variant| options.is_case(variant.0))
            .unwrap_or(&self.variants[0]);
        (variant.1.counted, variant.1.timed)
    }
}

impl<D: Digit + ToPrimitive> Method for Multiplier<D>
where
    Counted<D>: Digit,
{
    fn cases(&self) -> Vec<&'static str> {
        self.variants.iter().map(|variant| variant.0).filter(|name| !name.is_empty()).collect()
    }

    fn uses(&self) -> Uses {
        Uses { cutoff: matches!(self.progression, Progression::Geometric { .. }), odd: false }
    }

    fn study(&self, name: &str, options: &Options) -> Study {
        let ((counted, timed), how) = (self.kernels(options), options.recursion);
        let cost = "multiplications + additions + carries + shifts + scalings + div"
            .parse()
            .expect("a valid formula");
        let check = |[x, y]: &[Vec<_>; 2], z: &Vec<_>, _: &mut _| {
            agrees(value(z) == value(x).zip(value(y)).map(|(x, y)| x * y))
        };
        Study::checked(
            name,
            random_factors,
            move |[x, y]| watched(|x, y| counted(x, y, how.cutoff), x, y),
            check,
        )
        .timed(random_factors, move |[x, y]| timed(x, y, how.cutoff))
        .space_in::<D>()
        .takes(1..=self.largest)
        .progression(match self.progression {
            Progression::Geometric { ratio, .. } => recursive_sizes(ratio, how),
            other => other,
        })
        .cost(cost)
    }

    #[cfg(feature = "exact")]
    fn exact(&self, options: &Options) -> Exact {
        let (kernel, cutoff) = (self.kernels(options).0, options.recursion.cutoff);
        Exact::Integers(Box::new(move |factors| multiply(|x, y| kernel(x, y, cutoff), factors)))
    }
}
