//! What the algorithms ask of a number.

use num_bigint::BigInt;
use num_rational::{BigRational, Rational64};
use num_traits::{FromPrimitive, One, Zero};
use opcount_counters::counted;
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

/// A number with `+`, `-` and `*`. Products need not commute.
pub trait Ring:
    Clone
    + Zero
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
{
}

impl<T> Ring for T where
    T: Clone
        + Zero
        + Sub<Output = T>
        + Mul<Output = T>
        + for<'a> Add<&'a T, Output = T>
        + for<'a> Sub<&'a T, Output = T>
        + for<'a> Mul<&'a T, Output = T>
        + for<'a> AddAssign<&'a T>
        + for<'a> SubAssign<&'a T>
{
}

/// A commuting [`Ring`] with `/`.
pub trait Field: Ring + One + FromPrimitive + for<'a> Div<&'a Self, Output = Self> {}

impl<T: Ring + One + FromPrimitive + for<'a> Div<&'a T, Output = T>> Field for T {}

/// The constants that a number can be multiplied by, or that a scheme needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Domain {
    /// Whole numbers.
    Integers,
    /// Fractions too.
    Rationals,
    /// Whole numbers, with 1 + 1 = 0.
    ModTwo,
}

/// Multiplication by a constant, which is cheaper than a product of two entries and is counted
/// apart from those.
pub trait Scale {
    /// The constants that this type takes.
    const DOMAIN: Domain;

    /// `factor * self`, for a factor within [`DOMAIN`](Self::DOMAIN).
    fn scale(self, factor: Rational64) -> Self;
}

macro_rules! scales {
    ($($Number:ty: $domain:ident, |$x:ident, $p:ident, $q:ident| $scaled:expr;)*) => {$(
        impl Scale for $Number {
            const DOMAIN: Domain = Domain::$domain;

            #[inline]
            fn scale(self, factor: Rational64) -> Self {
                let ($x, ($p, $q)) = (self, factor.into_raw());
                $scaled
            }
        }
    )*};
}
scales! {
    i64: Integers, |x, p, q| x * p / q;
    i128: Integers, |x, p, q| x * i128::from(p) / i128::from(q);
    BigInt: Integers, |x, p, q| x * p / q;
    f64: Rationals, |x, p, q| x * (p as f64 / q as f64);
    BigRational: Rationals, |x, p, q| x * BigRational::new_raw(p.into(), q.into());
}

/// The sum of the terms, which adds nothing to a zero.
#[counted(unless_plain = T, inline, lines)]
pub(crate) fn total<T: Ring>(terms: impl Iterator<Item = T>) -> T {
    terms.reduce(|sum, term| sum + term).unwrap_or_else(T::zero)
}

/// A value with a sign kept beside it, so that a sign only chooses between `+` and `-`.
#[derive(Clone)]
pub(crate) struct Signed<T> {
    pub value: T,
    pub is_negative: bool,
}

impl<T> Signed<T> {
    pub fn new(is_negative: bool, value: T) -> Self {
        Self { value, is_negative }
    }

    /// One addition or subtraction.
    #[counted(unless_plain = T, inline, lines)]
    pub fn plus(self, is_negative: bool, other: &T) -> Self
    where
        T: for<'a> Add<&'a T, Output = T> + for<'a> Sub<&'a T, Output = T>,
    {
        let value =
            if is_negative == self.is_negative { self.value + other } else { self.value - other };
        Self { value, ..self }
    }
}

/// Completes [`Ring`]'s operators for a type that has `+= &`, `-= &` and `* &`.
macro_rules! operator_forms {
    ([$($generics:tt)*] $Number:ty) => {
        $crate::operator_forms!(@sum [$($generics)*] $Number, Add add +=);
        $crate::operator_forms!(@sum [$($generics)*] $Number, Sub sub -=);

        impl<$($generics)*> std::ops::Mul for $Number {
            type Output = Self;
            #[inline]
            fn mul(self, other: Self) -> Self {
                std::ops::Mul::mul(self, &other)
            }
        }
    };
    (@sum [$($generics:tt)*] $Number:ty, $Op:ident $op:ident $assign:tt) => {
        impl<$($generics)*> std::ops::$Op<&Self> for $Number {
            type Output = Self;
            #[inline]
            fn $op(mut self, other: &Self) -> Self {
                self $assign other;
                self
            }
        }

        impl<$($generics)*> std::ops::$Op for $Number {
            type Output = Self;
            #[inline]
            fn $op(self, other: Self) -> Self {
                std::ops::$Op::$op(self, &other)
            }
        }
    };
}
pub(crate) use operator_forms;

impl Domain {
    /// Its symbol, and the same in words.
    #[doc(hidden)]
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Integers => ("Z", "integers"),
            Self::Rationals => ("Q", "rationals"),
            Self::ModTwo => ("Z2", "only mod 2"),
        }
    }
}
