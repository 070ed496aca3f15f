//! Exact numbers as text.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

/// An integer as a fraction.
pub fn whole(value: impl Into<BigInt>) -> BigRational {
    BigRational::from_integer(value.into())
}

/// The nearest float.
pub fn to_float(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

/// Reads digits with at most one point, such as `12`, `4.7` and `.5`.
pub fn parse_decimal(text: &str) -> Option<BigRational> {
    let (before, after) = text.split_once('.').unwrap_or((text, ""));
    let digits = [before, after].concat();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let value: BigInt = digits.parse().ok()?;
    let scale = || BigInt::from(10).pow(after.len() as u32);
    Some(if after.is_empty() { whole(value) } else { BigRational::new(value, scale()) })
}

/// Every digit, if the decimal ends.
pub fn exact_decimal(value: &BigRational) -> Option<String> {
    if value.is_integer() {
        return Some(value.numer().to_string());
    }
    // The decimal ends if the denominator is a power of 2 times a power of 5.
    let twos = value.denom().trailing_zeros()? as usize;
    let odd = value.denom() >> twos;
    let fives = ((odd.bits() - 1) as f64 / 5f64.log2()).ceil() as usize;
    let power = |exponent: usize| BigInt::from(5).pow(exponent as u32);
    if power(fives) != odd {
        return None;
    }
    let places = twos.max(fives);
    let digits = ((value.numer().abs() * power(places - fives)) << (places - twos)).to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (before, after) = digits.split_at(digits.len() - places);
    let sign = if value.is_negative() { "-" } else { "" };
    Some(format!("{sign}{before}.{}", after.trim_end_matches('0')))
}

/// A decimal if it ends, and otherwise a fraction.
pub fn exact_text(value: &BigRational) -> String {
    exact_decimal(value).unwrap_or_else(|| value.to_string())
}
