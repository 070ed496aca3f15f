//! Writes sums of terms as a textbook would.

use super::algebra;
use crate::formula::{Expr, Operator};
use crate::rational::whole;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// A coefficient times some factors.
pub(super) type Term = (BigRational, Vec<Expr>);

pub(super) fn number(value: &BigRational) -> Expr {
    sum(vec![(value.clone(), Vec::new())])
}

/// `name^exponent`, as no factor or one.
pub(super) fn power_of(name: &str, exponent: usize) -> Vec<Expr> {
    match exponent {
        0 => vec![],
        1 => vec![Expr::name(name)],
        _ => vec![Expr::name(name).power(Expr::integer(exponent))],
    }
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

pub(super) fn product(factors: Vec<Expr>) -> Expr {
    factors
        .into_iter()
        .reduce(|left, right| left.apply(Operator::Times, right))
        .unwrap_or(Expr::integer(1))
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
            true => product(factors),
            false => {
                product(factors).apply(Operator::Over, Expr::integer(coefficient.denom().clone()))
            }
        };
        (coefficient.is_negative(), term)
    };
    Expr::sum(terms.into_iter().map(write).collect())
}
