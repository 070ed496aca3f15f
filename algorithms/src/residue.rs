//! Arithmetic modulo a prime.

use super::{Domain, Scale, operator_forms};
use num_rational::Rational64;
use num_traits::{FromPrimitive, One, Zero};
use std::ops::{AddAssign, Div, Mul, Neg, SubAssign};

/// An integer modulo the prime `P`: a field that is exact, and as small as an `f64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Residue<const P: u32 = 4_294_967_291>(u64);

impl<const P: u32> Residue<P> {
    /// The residue of `value`.
    pub fn new(value: i64) -> Self {
        Self(value.rem_euclid(P.into()) as u64)
    }

    /// The representative from 0 to `P - 1`.
    pub fn value(self) -> u64 {
        self.0
    }
}

impl<const P: u32> AddAssign<&Self> for Residue<P> {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        self.0 = (self.0 + other.0) % u64::from(P);
    }
}

impl<const P: u32> SubAssign<&Self> for Residue<P> {
    #[inline]
    fn sub_assign(&mut self, other: &Self) {
        self.0 = (self.0 + u64::from(P) - other.0) % u64::from(P);
    }
}

impl<const P: u32> Mul<&Self> for Residue<P> {
    type Output = Self;

    #[inline]
    fn mul(self, other: &Self) -> Self {
        Self(self.0 * other.0 % u64::from(P))
    }
}
operator_forms!([const P: u32] Residue<P>);

/// By Fermat's little theorem. Panics on a zero divisor, as integers do.
impl<const P: u32> Div<&Self> for Residue<P> {
    type Output = Self;

    fn div(self, other: &Self) -> Self {
        assert!(!other.is_zero(), "division by zero");
        self * num_traits::pow(*other, P as usize - 2)
    }
}

impl<const P: u32> Neg for Residue<P> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(0) - self
    }
}

impl<const P: u32> Zero for Residue<P> {
    fn zero() -> Self {
        Self(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const P: u32> One for Residue<P> {
    fn one() -> Self {
        Self(1)
    }
}

impl<const P: u32> FromPrimitive for Residue<P> {
    fn from_i64(value: i64) -> Option<Self> {
        Some(Self::new(value))
    }

    fn from_u64(value: u64) -> Option<Self> {
        Some(Self(value % u64::from(P)))
    }
}

impl<const P: u32> Scale for Residue<P> {
    const DOMAIN: Domain = if P == 2 { Domain::ModTwo } else { Domain::Rationals };

    fn scale(self, factor: Rational64) -> Self {
        let scaled = self * Self::new(*factor.numer());
        if factor.is_integer() { scaled } else { scaled / &Self::new(*factor.denom()) }
    }
}
