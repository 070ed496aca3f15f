//! Fractions that are not kept in lowest terms.
//!
//! A polynomial's value grows by some digits at each step. Reducing it each time takes a greatest
//! common divisor of two long numbers, which costs far more than the step.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, Zero};
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

/// Dividing by a number of so many bits takes time in proportion to the other's length.
const SHORT_BITS: u64 = 512;

/// A numerator, and a denominator above zero.
#[derive(Clone, Debug)]
pub struct Unreduced(BigInt, BigInt);

/// Euclid's first steps settle a short number against a long one, and two that share most factors.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    for _ in 0..6 {
        if b.is_zero() || b.is_one() {
            return if b.is_one() { b } else { a };
        }
        (a, b) = (b.clone(), a % b);
    }
    a.gcd(&b)
}

/// Both without their common factor, if that is cheap to find.
fn cancelled(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let common = if a.bits().min(b.bits()) <= SHORT_BITS { gcd(a, b) } else { BigInt::one() };
    if common.is_one() { (a.clone(), b.clone()) } else { (a / &common, b / &common) }
}

impl Unreduced {
    pub fn reduced(&self) -> BigRational {
        let common = gcd(&self.0, &self.1);
        BigRational::new_raw(&self.0 / &common, &self.1 / &common)
    }

    fn plus(&self, numerator: &BigInt, denominator: &BigInt) -> Self {
        if self.1 == *denominator {
            return Self(&self.0 + numerator, self.1.clone());
        }
        let common = gcd(&self.1, denominator);
        let (ours, theirs) = (denominator / &common, &self.1 / &common);
        Self(&self.0 * &ours + numerator * theirs, &self.1 * ours)
    }

    fn times(&self, numerator: &BigInt, denominator: &BigInt) -> Self {
        let ((a, d), (c, b)) = (cancelled(&self.0, denominator), cancelled(numerator, &self.1));
        if d.is_negative() { Self(-(a * c), -(b * d)) } else { Self(a * c, b * d) }
    }
}

impl From<BigRational> for Unreduced {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        Self(numerator, denominator)
    }
}

macro_rules! operators {
    ($($Op:ident $op:ident $($Assign:ident $assign:ident)?: |$a:ident, $b:ident| $result:expr;)*) => {$(
        impl $Op<&Self> for Unreduced {
            type Output = Self;

            fn $op(self, $b: &Self) -> Self {
                let $a = self;
                $result
            }
        }

        impl $Op for Unreduced {
            type Output = Self;

            fn $op(self, other: Self) -> Self {
                self.$op(&other)
            }
        }

        $(impl $Assign<&Self> for Unreduced {
            fn $assign(&mut self, $b: &Self) {
                let $a = &*self;
                *self = $result;
            }
        })?
    )*};
}
operators! {
    Add add AddAssign add_assign: |a, b| a.plus(&b.0, &b.1);
    Sub sub SubAssign sub_assign: |a, b| a.plus(&-&b.0, &b.1);
    Mul mul: |a, b| a.times(&b.0, &b.1);
    Div div: |a, b| a.times(&b.1, &b.0);
}

impl PartialEq for Unreduced {
    fn eq(&self, other: &Self) -> bool {
        &self.0 * &other.1 == &other.0 * &self.1
    }
}

impl Zero for Unreduced {
    fn zero() -> Self {
        Self(BigInt::zero(), BigInt::one())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for Unreduced {
    fn one() -> Self {
        Self(BigInt::one(), BigInt::one())
    }
}

impl FromPrimitive for Unreduced {
    fn from_i64(value: i64) -> Option<Self> {
        Some(Self(value.into(), BigInt::one()))
    }

    fn from_u64(value: u64) -> Option<Self> {
        Some(Self(value.into(), BigInt::one()))
    }
}
