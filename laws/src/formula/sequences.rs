//! Functions of whole numbers: harmonic and Fibonacci numbers, factorials, binomials and bits.

use super::Function;
use super::value::{MOST_BITS, TOO_LARGE, Undefined, Value};
use crate::rational::{parse_decimal, whole};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Beyond this, the fraction of a harmonic number would take too many of a value's bits.
const MOST_EXACT_HARMONIC: u64 = 5000;
const EULERS_CONSTANT: &str = "0.5772156649015328606065120900824024310421";

pub(super) fn call(function: Function, values: &[Value]) -> Result<Value, Undefined> {
    let integer = |value: &Value| {
        let exact = value.exact().filter(|value| value.is_integer());
        exact.map(BigRational::to_integer).ok_or("this function needs a whole number")
    };
    let n = integer(&values[0])?;
    if n.is_negative() {
        return Err("this function needs a number that is not negative");
    }
    let result = match function {
        Function::Harmonic => return harmonic(&n),
        Function::Fib => fibonacci(&n)?,
        Function::Factorial => falling(&n, &n, false)?,
        Function::Binom => match integer(&values[1])? {
            k if k.is_negative() || k > n => BigInt::zero(),
            k => falling(&n, &(&n - &k).min(k), true)?,
        },
        Function::Popcount => n.magnitude().count_ones().into(),
        _ => n.trailing_zeros().ok_or("0 has no last one bit")?.into(),
    };
    Ok(whole(result).into())
}

fn limited(value: BigInt) -> Result<BigInt, Undefined> {
    if value.bits() > MOST_BITS { Err(TOO_LARGE) } else { Ok(value) }
}

fn fibonacci(n: &BigInt) -> Result<BigInt, Undefined> {
    let (mut this, mut next) = (BigInt::zero(), BigInt::one());
    for _ in 0..n.to_u64().ok_or(TOO_LARGE)? {
        next = std::mem::replace(&mut this, limited(next)?) + &this;
    }
    Ok(this)
}

/// n(n - 1)...(n - length + 1), over length! if the order of a choice does not matter.
fn falling(n: &BigInt, length: &BigInt, is_unordered: bool) -> Result<BigInt, Undefined> {
    (0..length.to_u64().ok_or(TOO_LARGE)?).try_fold(BigInt::one(), |product, at| {
        limited(product * (n - at) / if is_unordered { at + 1 } else { 1 })
    })
}

fn harmonic(n: &BigInt) -> Result<Value, Undefined> {
    if let Some(n) = n.to_u64().filter(|&n| n <= MOST_EXACT_HARMONIC) {
        let start = (BigInt::zero(), BigInt::one());
        let (above, below) = (1..=n).fold(start, |(above, below), k| {
            // The denominator stays the least common multiple, which keeps the numbers short.
            let more = k / num_integer::gcd(k, (&below % k).to_u64().unwrap_or(0));
            let below = below * more;
            (above * more + &below / k, below)
        });
        return Ok(BigRational::new(above, below).into());
    }
    // The series of Euler and Maclaurin, whose error is less than the next term.
    let n = whole(n.clone());
    let term = |divisor: i32, power: i32| (whole(divisor) * n.pow(power)).recip();
    let gamma = parse_decimal(EULERS_CONSTANT).expect("a decimal");
    let rest = gamma + term(2, 1) - term(12, 2) + term(120, 4) - term(252, 6);
    let error = whole(10).pow(-31);
    let rest = Value { low: &rest - &error, high: rest + error };
    Value::from(n).ln()?.combine(&rest.shortened(), |a, b| a + b)
}
