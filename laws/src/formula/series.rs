//! The logarithm and the exponential, by power series in fixed point.
//!
//! They work on the `BigInt` that formulas use, and a crate of big floats would bring integers of its own.
//! Each series has under 200 terms, and each term is wrong by a few units of the last place. With
//! arguments of at most 16,384 bits, a result keeps more than 300 of its bits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use std::sync::LazyLock;

/// The bits after the point.
const PLACES: i64 = 336;

static LN_2: LazyLock<BigInt> = LazyLock::new(|| ln_of_ratio(&2.into(), &1.into()));

/// ln(a/b) for a ratio from 1/2 to 2, as 2(z + z^3/3 + z^5/5 + ...) with z = (a - b)/(a + b).
fn ln_of_ratio(a: &BigInt, b: &BigInt) -> BigInt {
    if a < b {
        return -ln_of_ratio(b, a);
    }
    let mut power = ((a - b) << PLACES) / (a + b);
    let square = (&power * &power) >> PLACES;
    let (mut sum, mut odd) = (BigInt::zero(), 1u32);
    while !power.is_zero() {
        sum += &power / odd;
        (power, odd) = ((power * &square) >> PLACES, odd + 2);
    }
    sum * 2
}

fn times_power_of_two(digits: BigInt, exponent: i64) -> BigRational {
    BigRational::new(digits << exponent.max(0), BigInt::one() << (-exponent).max(0))
}

/// The natural logarithm of a positive number, within 2^-300.
pub(super) fn ln(x: &BigRational) -> BigRational {
    let twos = x.numer().bits() as i64 - x.denom().bits() as i64;
    let rest = ln_of_ratio(&(x.numer() << (-twos).max(0)), &(x.denom() << twos.max(0)));
    times_power_of_two(rest + &*LN_2 * twos, -PLACES)
}

/// e^x, within one part in 2^300. The caller keeps |x| below 16,384.
pub(super) fn exp(x: &BigRational) -> BigRational {
    let (twos, rest) = ((x.numer() << PLACES) / x.denom()).div_mod_floor(&LN_2);
    let (mut sum, mut term, mut index) = (BigInt::zero(), BigInt::one() << PLACES, 1u32);
    while !term.is_zero() {
        sum += &term;
        (term, index) = (((term * &rest) >> PLACES) / index, index + 1);
    }
    times_power_of_two(sum, twos.to_i64().expect("a bounded argument") - PLACES)
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_traits::Signed;

    /// The first 90 digits, as Python's `decimal` module gives them.
    const KNOWN: [(&str, &str, &str); 8] = [
        (
            "ln",
            "2",
            "693147180559945309417232121458176568075500134360255254120680009493393621969694715605863327e-90",
        ),
        (
            "ln",
            "1/7",
            "-194591014905531330510535274344317972963708472958186118845939014993757986275206926778765850e-89",
        ),
        (
            "ln",
            "1000001/1000000",
            "999999500000333333083333533333166666809523684523920634820635011543928210755133683705250372e-96",
        ),
        (
            "ln",
            "18446744073709551615",
            "443614195558364998026486456646990251351301665910743113187672175213419595838872853451072235e-88",
        ),
        (
            "exp",
            "1",
            "271828182845904523536028747135266249775724709369995957496696762772407663035354759457138218e-89",
        ),
        (
            "exp",
            "-1/3",
            "716531310573789250425604096925379667453112059821479157140870207127304077234902379108791089e-90",
        ),
        (
            "exp",
            "10000",
            "880681822566292158726149600764456100352000408559150893642457076276223289527619868552473539e4253",
        ),
        (
            "exp",
            "-9999",
            "308656515759348509548066345006504723428101765112968820124451973625703525938832436262586238e-4432",
        ),
    ];

    #[test]
    fn both_agree_with_an_independent_library_to_280_bits() {
        for (function, x, digits) in KNOWN {
            let x = x.parse().unwrap();
            let (mantissa, exponent) = digits.split_once('e').unwrap();
            let ten = BigRational::from_integer(10.into());
            let known =
                mantissa.parse::<BigRational>().unwrap() * ten.pow(exponent.parse().unwrap());
            let ours = if function == "ln" { ln(&x) } else { exp(&x) };
            let error = ((ours - &known) / known).abs();
            assert!(error < times_power_of_two(1.into(), -280), "{function}({x})");
        }
    }
}
