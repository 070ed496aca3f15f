//! Exact linear algebra and roots.

use crate::rational::whole;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Coefficients, lowest first.
pub(super) type Coefficients = Vec<BigRational>;

pub(super) fn value(polynomial: &[BigRational], x: &BigRational) -> BigRational {
    polynomial.iter().rev().fold(whole(0), |sum, coefficient| sum * x + coefficient)
}

/// The product with x - root.
pub(super) fn with_root(polynomial: &[BigRational], root: &BigRational) -> Coefficients {
    let mut product = [&[whole(0)], polynomial].concat();
    product.iter_mut().zip(polynomial).for_each(|(term, coefficient)| *term -= root * coefficient);
    product
}

/// Solves a square system whose rows end in their right sides, if it has one solution.
pub(super) fn solve(rows: Vec<Vec<BigRational>>) -> Option<Vec<BigRational>> {
    // Bareiss's elimination stays in the integers, which spares a gcd for each operation.
    let mut rows = Vec::from_iter(rows.iter().map(|row| as_integers(row)));
    let mut previous = BigInt::one();
    for k in 0..rows.len() {
        let found = (k..rows.len()).find(|&i| !rows[i][k].is_zero())?;
        rows.swap(k, found);
        let pivot = rows[k].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != k) {
            let factor = row[k].clone();
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(x, p)| *x = (&*x * &pivot[k] - &factor * p) / &previous);
        }
        previous = pivot[k].clone();
    }
    Some(
        rows.iter()
            .map(|row| BigRational::new(row[row.len() - 1].clone(), previous.clone()))
            .collect(),
    )
}

/// The values times their least common denominator.
pub(super) fn as_integers(values: &[BigRational]) -> Vec<BigInt> {
    let scale = denominator(values);
    values.iter().map(|value| value.numer() * (&scale / value.denom())).collect()
}

pub(super) fn denominator(values: &[BigRational]) -> BigInt {
    values
        .iter()
        .filter(|value| !value.is_integer())
        .fold(BigInt::one(), |common, value| common.lcm(value.denom()))
}

/// All roots of a monic polynomial, if each is rational and not zero.
pub(super) fn rational_roots(monic: &[BigRational]) -> Option<Vec<BigRational>> {
    // With x = y/scale the polynomial is monic and whole, so its rational roots are whole.
    let scale = whole(denominator(monic));
    if scale.numer().bits() > 64 {
        return None;
    }
    let degree = monic.len() - 1;
    let mut rest = Vec::from_iter(
        monic.iter().enumerate().map(|(i, c)| (c * scale.pow((degree - i) as i32)).to_integer()),
    );
    let mut roots = Vec::new();
    while rest.len() > 1 {
        let root = largest_root(&rest).filter(|root| !root.is_zero())?;
        for i in (0..rest.len() - 1).rev() {
            rest[i] = &rest[i] + &root * &rest[i + 1];
        }
        rest.remove(0);
        roots.push(whole(root) / &scale);
    }
    Some(roots)
}

/// Where all roots are real, Newton's steps from above never pass the largest.
fn largest_root(monic: &[BigInt]) -> Option<BigInt> {
    let degree = monic.len() - 1;
    let bits =
        monic[..degree].iter().enumerate().map(|(i, c)| c.bits() / (degree - i) as u64).max()?;
    let mut x = BigInt::one() << (bits + 2);
    for _ in 0..2000 {
        let start = (BigInt::zero(), BigInt::zero());
        let (value, slope) = monic.iter().rev().fold(start, |(v, s), c| (&v * &x + c, s * &x + v));
        if value.is_zero() {
            return Some(x);
        } else if value.is_negative() || !slope.is_positive() {
            return None;
        }
        x -= (value / slope).max(BigInt::one());
    }
    None
}
