//! Real numbers as rational bounds, which coincide wherever the value is known exactly.

use super::series;
use crate::rational::whole;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

pub(super) const MOST_BITS: u64 = 16_384;
/// Logarithms and exponentials are trusted to this many bits, far fewer than are computed.
const TRUSTED: usize = 256;

/// Why an operation has no value.
pub(super) type Undefined = &'static str;
pub(super) const TOO_LARGE: Undefined = "a value is too large (the limit is 16,384 bits)";

/// A real number, known to lie between two fractions.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    /// The least that it can be.
    pub low: BigRational,
    pub(crate) high: BigRational,
}

impl From<BigRational> for Value {
    fn from(value: BigRational) -> Self {
        Self { low: value.clone(), high: value }
    }
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

impl Value {
    /// The number, if it is known exactly.
    pub fn exact(&self) -> Option<&BigRational> {
        (self.low == self.high).then_some(&self.low)
    }

    /// The mean of values that each came so many times.
    pub fn mean<'a>(values: impl IntoIterator<Item = (&'a Self, u64)>) -> Self {
        let (mut low, mut high, mut count) = (whole(0), whole(0), 0);
        for (value, times) in values {
            (low, high, count) =
                (low + &value.low * whole(times), high + &value.high * whole(times), count + times);
        }
        Self { low: low / whole(count.max(1)), high: high / whole(count.max(1)) }
    }

    /// `None` if the two are too close to tell apart.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let (least, most) = (self.low.cmp(&other.high), self.high.cmp(&other.low));
        (least == most).then_some(least)
    }

    /// Applies an operation that is monotonic in each argument.
    pub(super) fn combine(
        &self,
        other: &Self,
        operation: impl Fn(&BigRational, &BigRational) -> BigRational,
    ) -> Result<Self, Undefined> {
        let mut corners = vec![operation(&self.low, &other.low)];
        if self.exact().is_none() || other.exact().is_none() {
            let rest =
                [(&self.low, &other.high), (&self.high, &other.low), (&self.high, &other.high)];
            corners.extend(rest.map(|(a, b)| operation(a, b)));
        }
        if corners.iter().any(|corner| bits(corner) > MOST_BITS) {
            return Err(TOO_LARGE);
        }
        corners.sort();
        Ok(Self { low: corners[0].clone(), high: corners[corners.len() - 1].clone() })
    }

    /// Applies a function that never falls.
    pub(super) fn map(&self, function: impl Fn(&BigRational) -> BigRational) -> Self {
        Self { low: function(&self.low), high: function(&self.high) }
    }

    /// The same bounds, or slightly wider ones with fewer digits.
    pub(super) fn shortened(self) -> Self {
        if self.exact().is_some() {
            return self;
        }
        let size = self.high.numer().bits() as i32 - self.high.denom().bits() as i32;
        let scale = whole(2).pow(TRUSTED as i32 - size);
        Self {
            low: (self.low * &scale).floor() / &scale,
            high: (self.high * &scale).ceil() / scale,
        }
    }

    /// The logarithm of a whole number to a whole base, rounded down and up.
    pub(super) fn rounded_log(&self, base: &Self) -> Option<[u32; 2]> {
        let whole = |value: &Self| value.exact().filter(|v| v.is_integer()).map(|v| v.to_integer());
        let x = whole(self).filter(Signed::is_positive)?;
        let base = whole(base).filter(|base| *base > BigInt::one())?;
        let (mut power, mut exponent) = (BigInt::one(), 0);
        while power < x {
            (power, exponent) = (power * &base, exponent + 1);
        }
        Some([exponent - u32::from(power > x), exponent])
    }

    fn may_be_zero(&self) -> bool {
        !self.low.is_positive() && !self.high.is_negative()
    }

    pub(super) fn over(&self, divisor: &Self) -> Result<Self, Undefined> {
        if divisor.may_be_zero() {
            Err("division by zero")
        } else {
            self.combine(divisor, |a, b| a / b)
        }
    }

    pub(super) fn power(&self, exponent: &Self) -> Result<Self, Undefined> {
        if self.exact().is_some_and(One::is_one) {
            return Ok(self.clone());
        }
        if let Some(exponent) = exponent.exact() {
            if exponent.is_integer() {
                return self.whole_power(exponent.numer());
            }
            if let Some(root) = self.exact().and_then(|base| exact_root(base, exponent.denom())) {
                return Self::from(root).whole_power(exponent.numer());
            }
        }
        if self.exact().is_some_and(Zero::is_zero) && exponent.low.is_positive() {
            return Ok(self.clone());
        }
        let logarithm = self.ln().map_err(|_| "only a positive number has a fractional power")?;
        let scaled = logarithm.combine(exponent, |a, b| a * b)?;
        if scaled.low.abs().max(scaled.high.abs()) > whole(MOST_BITS * 2 / 3) {
            return Err(TOO_LARGE);
        }
        Ok(Self {
            low: moved(series::exp(&scaled.low), -1),
            high: moved(series::exp(&scaled.high), 1),
        })
    }

    fn whole_power(&self, exponent: &BigInt) -> Result<Self, Undefined> {
        if exponent.is_negative() {
            return Self::from(whole(1)).over(&self.whole_power(&-exponent)?);
        }
        let is_unit = self.exact().is_some_and(|base| bits(base) <= 1);
        // Powers of 0 and -1 repeat, however large the exponent.
        let reduced =
            if is_unit && exponent.bits() > 1 { exponent % 2 + 2 } else { exponent.clone() };
        let size = bits(&self.low).max(bits(&self.high)).saturating_sub(1).max(1);
        let exponent =
            reduced.to_u16().filter(|&e| size * u64::from(e) <= MOST_BITS).ok_or(TOO_LARGE)?;
        let mut power = self.combine(&whole(0).into(), |base, _| base.pow(exponent.into()))?;
        if self.may_be_zero() && exponent > 0 {
            power.low = power.low.min(whole(0));
        }
        Ok(power)
    }

    pub(super) fn ln(&self) -> Result<Self, Undefined> {
        if !self.low.is_positive() {
            return Err("the logarithm of a number that is not positive");
        }
        if self.exact().is_some_and(One::is_one) {
            return Ok(whole(0).into());
        }
        // A logarithm is wrong by an absolute amount, which matters near 1.
        let slack = BigRational::new(1.into(), BigInt::one() << TRUSTED);
        Ok(Self {
            low: moved(series::ln(&self.low), -1) - &slack,
            high: moved(series::ln(&self.high), 1) + slack,
        })
    }

    pub(super) fn log(&self, base: &Self) -> Result<Self, Undefined> {
        match self.exact_log(base) {
            Some(exponent) => Ok(exponent.into()),
            None => self.ln()?.over(&base.ln()?),
        }
    }

    /// A float guesses the logarithm, and exact powers confirm it.
    pub(crate) fn exact_log(&self, base: &Self) -> Option<BigRational> {
        let (x, b) =
            (self.exact().filter(|x| x.is_positive())?, base.exact().filter(|b| b.is_positive())?);
        let guess = rough_log2(x) / rough_log2(b);
        let denominator = (1..=6)
            .find(|&q| (guess * f64::from(q) - (guess * f64::from(q)).round()).abs() < 1e-6)?;
        let numerator = (guess * f64::from(denominator)).round() as i64;
        let agree = self.whole_power(&denominator.into()).ok()?
            == base.whole_power(&numerator.into()).ok()?;
        agree.then(|| BigRational::new(numerator.into(), denominator.into()))
    }
}

/// The logarithm of the magnitude, even of a number that no float holds.
pub(crate) fn rough_log2(value: &BigRational) -> f64 {
    let of_integer = |integer: &BigInt| {
        let shift = integer.bits().saturating_sub(64);
        (integer.magnitude() >> shift).to_f64().unwrap_or(f64::NAN).log2() + shift as f64
    };
    of_integer(value.numer()) - of_integer(value.denom())
}

fn exact_root(value: &BigRational, degree: &BigInt) -> Option<BigRational> {
    let degree = degree.to_u16().filter(|_| !value.is_negative())?.into();
    let root = |integer: &BigInt| {
        Some(integer.nth_root(degree)).filter(|root| root.pow(degree) == *integer)
    };
    Some(BigRational::new(root(value.numer())?, root(value.denom())?))
}

/// The value, moved down or up by more than it can be wrong.
fn moved(value: BigRational, direction: i8) -> BigRational {
    let margin = value.abs() * BigRational::new(direction.into(), BigInt::one() << TRUSTED);
    value + margin
}
