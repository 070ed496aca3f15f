//! Writes sums of terms as a textbook would.

use super::algebra;
use crate::formula::{Expr, Operator};
use crate::rational::whole;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// A coefficient times some factors.
pub(super) type Term = (BigRational, Vec<Expr>);

pub(super) fn number(value: &BigRational) -> Expr {
    sum(vec![(value.clone(), Vec::new())])
}

/// `name^exponent`, as no factor or one.
pub(super) fn power_of(name: &str, exponent: usize) -> Vec<Expr> {
    raised(Expr::name(name), exponent)
}

pub(super) fn raised(base: Expr, exponent: usize) -> Vec<Expr> {
    match exponent {
        0 => vec![],
        1 => vec![base],
        _ => vec![base.power(Expr::integer(exponent))],
    }
}

/// A polynomial in n times some factors, as one term, with what its coefficients share in front.
pub(super) fn factored(coefficients: &[BigRational], factors: Vec<Expr>) -> Term {
    let mut terms = of_polynomial(coefficients);
    terms.retain(|term| !term.0.is_zero());
    if let [(coefficient, power)] = &terms[..] {
        return (coefficient.clone(), [power.clone(), factors].concat());
    }
    let shared =
        algebra::as_integers(coefficients).iter().fold(BigInt::zero(), |gcd, c| gcd.gcd(c));
    let sign = terms.first().map_or(whole(0), |term| term.0.signum());
    let shared = BigRational::new(shared, algebra::denominator(coefficients)) * sign;
    terms.iter_mut().for_each(|term| term.0 /= &shared);
    (shared, [vec![sum(terms)], factors].concat())
}

/// The terms of a polynomial in n, highest first.
pub(super) fn of_polynomial(coefficients: &[BigRational]) -> Vec<Term> {
    coefficients
        .iter()
        .enumerate()
        .rev()
        .map(|(degree, c)| (c.clone(), power_of("n", degree)))
        .collect()
}

/// Terms that all have one denominator go over it together.
pub(super) fn sum(mut terms: Vec<Term>) -> Expr {
    terms.retain(|term| !term.0.is_zero());
    let common = algebra::denominator(&Vec::from_iter(terms.iter().map(|term| term.0.clone())));
    if terms.len() > 1 && !common.is_one() && terms.iter().all(|term| *term.0.denom() == common) {
        terms.iter_mut().for_each(|term| term.0 *= whole(common.clone()));
        return sum(terms).apply(Operator::Over, Expr::integer(common));
    }
    let write = |(coefficient, mut factors): Term| {
        if !coefficient.numer().abs().is_one() {
            factors.insert(0, Expr::integer(coefficient.numer().abs()));
        }
        let term = match coefficient.is_integer() {
            true => Expr::product(factors),
            false => Expr::product(factors)
                .apply(Operator::Over, Expr::integer(coefficient.denom().clone())),
        };
        (coefficient.is_negative(), term)
    };
    Expr::sum(terms.into_iter().map(write).collect())
}
