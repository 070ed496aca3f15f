//! Exact numbers as text.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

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
    let places = value.denom().bits() as usize;
    let scaled = value.numer().abs() * BigInt::from(10).pow(places as u32);
    if !(&scaled % value.denom()).is_zero() {
        return None;
    }
    let digits = (scaled / value.denom()).to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (before, after) = digits.split_at(digits.len() - places);
    let sign = if value.is_negative() { "-" } else { "" };
    Some(format!("{sign}{before}.{}", after.trim_end_matches('0')))
}

/// A decimal if it ends, and otherwise a fraction.
pub fn exact_text(value: &BigRational) -> String {
    exact_decimal(value).unwrap_or_else(|| value.to_string())
}
