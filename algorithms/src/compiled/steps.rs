//! How counted numbers take the steps that are no operator of Rust's.

use crate::intmul::Digit;
use crate::poly::ComplexNumber;
use crate::{Domain, Ring, Scale};
use num_complex::Complex64;
use num_rational::Rational64;
use num_traits::Float;
use opcount_counters::{Counted, record};

pub const SCALINGS: &str = "scalings";
pub const CARRIES: &str = "carries";
pub const SHIFTS: &str = "shifts";

/// Says that these events are being watched, so that none at all reads as 0 and not as absent.
pub fn watch(events: &[&str]) {
    events.iter().for_each(|event| record(event, 0));
}

/// Counts the event `scalings`, and no `mul`.
impl<T: Scale> Scale for Counted<T> {
    const DOMAIN: Domain = T::DOMAIN;

    fn scale(self, factor: Rational64) -> Self {
        record(SCALINGS, 1);
        Self::new(self.into_inner().scale(factor))
    }
}

/// Counts the events `carries` and `shifts`, a shift by x places as x.
impl<D: Digit> Digit for Counted<D>
where
    Self: Ring,
{
    #[inline]
    fn of(value: i64) -> Self {
        Self::new(D::of(value))
    }

    #[inline]
    fn settle(self, carry: i64) -> (Self, i64) {
        let (digit, carry) = self.into_inner().settle(carry);
        (Self::new(digit), carry)
    }

    fn pass(self, carry: i64) -> (Self, i64) {
        record(CARRIES, 1);
        self.settle(carry)
    }

    fn shift(places: usize) -> usize {
        record(SHIFTS, places as u64);
        places
    }
}

/// A modulus counts as one `hypot`, and a square root as one `sqrt`.
impl ComplexNumber for Counted<Complex64> {
    fn from_parts(re: f64, im: f64) -> Self {
        Self::new(Complex64::new(re, im))
    }

    fn modulus(&self) -> f64 {
        Counted::new(self.as_inner().re).hypot(Counted::new(self.as_inner().im)).into_inner()
    }

    fn square_root(&self) -> Self {
        let (modulus, angle) = self.as_inner().to_polar();
        Self::new(Complex64::from_polar(Counted::new(modulus).sqrt().into_inner(), angle / 2.0))
    }
}
