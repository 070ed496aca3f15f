//! One root of a polynomial, for the schemes that adapt coefficients.
//!
//! No crate serves here: the search must run on the caller's own number type, so that its
//! operations are counted in the same unit as the rest of the preprocessing.

use super::{Unsuitable, constant};
use crate::Field;
use num_complex::Complex64;
use opcount_counters::counted;

/// A complex float.
pub trait ComplexNumber: Field {
    /// The number with these parts.
    fn from_parts(re: f64, im: f64) -> Self;

    /// Its distance from zero.
    fn modulus(&self) -> f64;

    /// A square root.
    fn square_root(&self) -> Self;
}

impl ComplexNumber for Complex64 {
    fn from_parts(re: f64, im: f64) -> Self {
        Self::new(re, im)
    }

    fn modulus(&self) -> f64 {
        self.norm()
    }

    fn square_root(&self) -> Self {
        self.sqrt()
    }
}

pub(super) fn all_finite<T: ComplexNumber>(values: &[T]) -> Result<(), Unsuitable> {
    values.iter().all(|value| value.modulus().is_finite()).then_some(()).ok_or(Unsuitable::Overflow)
}

/// The root nearest to zero. Dividing out small roots first is what keeps both schemes stable.
#[counted(unless_plain = T, lines)]
pub(super) fn smallest_root<T: ComplexNumber>(a: &[T]) -> T {
    let mut quotient = Vec::with_capacity(a.len());
    for coefficient in a {
        quotient.push(coefficient.clone());
    }
    let (mut smallest, mut least) = (T::zero(), f64::INFINITY);
    for found in 0..a.len() - 1 {
        let rest = &mut quotient[found..];
        let root = laguerre(rest, T::zero());
        for i in (1..rest.len() - 1).rev() {
            rest[i] = rest[i].clone() + root.clone() * &rest[i + 1];
        }
        let size = root.modulus();
        if size < least {
            (smallest, least) = (root, size);
        }
    }
    // A root of a quotient carries the rounding of each division before it.
    laguerre(a, smallest)
}

/// Laguerre's iteration from `x`.
#[counted(unless_plain = T, lines)]
fn laguerre<T: ComplexNumber>(a: &[T], mut x: T) -> T {
    let degree = constant::<T>(a.len() - 1);
    for round in 1..=200 {
        // The value, the slope and half the curvature, with a bound on the value's rounding.
        let (mut p, mut slope, mut curve) = (T::zero(), T::zero(), T::zero());
        let (size, mut rounding) = (x.modulus(), 0.0);
        for coefficient in a.iter().rev() {
            curve = curve * &x + &slope;
            slope = slope * &x + &p;
            p = p * &x + coefficient;
            rounding = rounding * size + p.modulus();
        }
        if p.modulus() <= f64::EPSILON * rounding {
            break;
        }
        let g = slope / &p;
        let h = g.clone() * &g - constant::<T>(2) * curve / &p;
        let spread =
            ((degree.clone() - T::one()) * (degree.clone() * h - g.clone() * &g)).square_root();
        let (plus, minus) = (g.clone() + &spread, g - spread);
        let divisor = if plus.modulus() >= minus.modulus() { plus } else { minus };
        let angle = f64::from(round);
        if divisor.modulus() <= f64::EPSILON / (1.0 + size) && round < 100 {
            // A flat spot: step aside.
            x = x + T::from_parts(angle.cos(), angle.sin());
        } else if round % 10 == 0 {
            // A short step now and then breaks a cycle.
            x = x - degree.clone() / &divisor * T::from_parts(0.5 + 0.4 * angle.sin(), 0.0);
        } else {
            x = x - degree.clone() / &divisor;
        }
    }
    x
}
