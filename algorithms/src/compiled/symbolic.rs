//! Polynomial entries, counted at three levels at once (Hyodo, Murao and Saito 2005).
//!
//! `Counted` sees the entries, [`Metered`] the terms, and [`Coefficient`] the bytes.

use super::reference::reference;
use crate::{Domain, Matrix, Polynomial, Residue, Ring, Scale, operator_forms};
use num_bigint::BigInt;
use num_rational::Rational64;
use num_traits::{ToPrimitive, Zero};
use opcount_counters::{Counted, record};
use opcount_inputs::Random;
use std::ops::{AddAssign, Mul, Neg, SubAssign};

/// What fills the matrices of the `matmul` family.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entries {
    /// Random integers from -9 to 9.
    #[default]
    Integers,
    /// Case I of Hyodo, Murao and Saito (2005): multiples of one polynomial in x, and of one in y.
    CaseOne,
    /// Their Case II: sparse polynomials in x whose degrees grow with the indices.
    CaseTwo,
    /// Dense random polynomials of degree 4 in x.
    Univariate,
    /// The same, with B in y.
    Bivariate,
}

pub const TERM_PRODUCTS: &str = "term multiplications";
/// The paper's measure of a sum or difference: the terms of its result.
pub const TERM_SUMS: &str = "term additions";
/// Pairs of like terms that were merged, in sums and inside products.
const COEFFICIENT_SUMS: &str = "coefficient additions";
/// The bytes of both operands and of the result.
pub const PRODUCT_BYTES: &str = "coefficient bytes in products";
pub const SUM_BYTES: &str = "coefficient bytes in sums";

/// The modulus of a fingerprint.
const PRIME: u32 = 4_294_967_291;

pub type Plain = Polynomial<BigInt, 2>;

/// A and B, with any type of coefficient.
pub(crate) fn matrices<C: Ring>(
    entries: Entries,
    n: usize,
    random: &mut Random,
    of: fn(i64) -> C,
) -> [Matrix<Polynomial<C, 2>>; 2] {
    [false, true].map(|is_b| {
        Matrix::from_fn(n, n, |i, j| {
            let (i, j) = (i as i64, j as i64);
            let terms: Vec<(i64, i64)> = match entries {
                Entries::CaseOne => (1..=5).map(|power| (power, (i + 1) * (j + 1))).collect(),
                Entries::CaseTwo if is_b => vec![(2 * i + 1, 1), (i + 1, 1), (j, 1), (0, i + j)],
                Entries::CaseTwo => vec![(2 * i + 1, 1), (i, 1), (j + 1, 1), (0, i * j)],
                // So wide a range that no term cancels by chance.
                _ => (0..=4).map(|power| (power, random.between(1, 1 << 40))).collect(),
            };
            let is_in_y = is_b && matches!(entries, Entries::CaseOne | Entries::Bivariate);
            let exponents =
                |power: i64| if is_in_y { [0, power as u32] } else { [power as u32, 0] };
            Polynomial::new(
                terms.into_iter().map(|(power, coefficient)| (exponents(power), of(coefficient))),
            )
        })
    })
}

pub fn plain(entries: Entries, n: usize, random: &mut Random) -> [Matrix<Plain>; 2] {
    matrices(entries, n, random, BigInt::from)
}

pub fn metered(entries: Entries, n: usize, random: &mut Random) -> [Matrix<Counted<Metered>>; 2] {
    let wrap = |entry: &Polynomial<_, 2>| Counted::new(Metered(entry.clone()));
    matrices(entries, n, random, |value| Coefficient(value.into())).map(|matrix| matrix.map(wrap))
}

/// Whether C is A B, once each entry is reduced to its fingerprint.
pub fn is_product(
    a: &Matrix<Counted<Metered>>,
    b: &Matrix<Counted<Metered>>,
    c: &Matrix<Counted<Metered>>,
) -> bool {
    let [a, b, c] = [a, b, c].map(|matrix| matrix.map(|entry| entry.as_inner().fingerprint()));
    c == reference(&a, &b)
}

#[derive(Clone)]
pub struct Coefficient(BigInt);

impl Coefficient {
    fn bytes(&self) -> u64 {
        self.0.bits().div_ceil(8)
    }

    fn merge(&mut self, other: &Self, operation: impl Fn(&mut BigInt, &BigInt)) {
        let operands = self.bytes() + other.bytes();
        operation(&mut self.0, &other.0);
        record(COEFFICIENT_SUMS, 1);
        record(SUM_BYTES, operands + self.bytes());
    }
}

impl Mul<&Self> for Coefficient {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        let operands = self.bytes() + other.bytes();
        let product = Self(self.0 * &other.0);
        record(TERM_PRODUCTS, 1);
        record(PRODUCT_BYTES, operands + product.bytes());
        product
    }
}

impl Neg for Coefficient {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

#[derive(Clone)]
pub struct Metered(Polynomial<Coefficient, 2>);

impl Metered {
    fn merge(
        &mut self,
        other: &Self,
        operation: impl Fn(&mut Polynomial<Coefficient, 2>, &Polynomial<Coefficient, 2>),
    ) {
        operation(&mut self.0, &other.0);
        record(TERM_SUMS, self.0.terms().len() as u64);
    }

    /// Its value at a fixed point modulo a prime, which a product of matrices must respect.
    fn fingerprint(&self) -> Residue<PRIME> {
        let term = |([x, y], coefficient): &([u32; 2], Coefficient)| {
            let coefficient = Residue::new((&coefficient.0 % PRIME).to_i64().unwrap_or(0));
            coefficient
                * num_traits::pow(Residue::new(1_234_577), *x as usize)
                * num_traits::pow(Residue::new(7_654_337), *y as usize)
        };
        self.0.terms().iter().map(term).fold(Residue::zero(), |sum, term| sum + term)
    }
}

impl Mul<&Self> for Metered {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        Self(self.0 * &other.0)
    }
}

macro_rules! rest_of_ring {
    ($($Number:ident)*) => {$(
        impl AddAssign<&Self> for $Number {
            fn add_assign(&mut self, other: &Self) {
                self.merge(other, |ours, theirs| *ours += theirs);
            }
        }

        impl SubAssign<&Self> for $Number {
            fn sub_assign(&mut self, other: &Self) {
                self.merge(other, |ours, theirs| *ours -= theirs);
            }
        }

        impl Zero for $Number {
            fn zero() -> Self {
                Self(Zero::zero())
            }

            fn is_zero(&self) -> bool {
                self.0.is_zero()
            }
        }

        impl Scale for $Number {
            const DOMAIN: Domain = Domain::Integers;

            fn scale(self, factor: Rational64) -> Self {
                Self(self.0.scale(factor))
            }
        }

        operator_forms!([] $Number);
    )*};
}
rest_of_ring!(Coefficient Metered);
