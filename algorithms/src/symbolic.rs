//! Sparse multivariate polynomials, as entries of a matrix.

use super::{Domain, Ring, Scale, operator_forms};
use num_rational::Rational64;
use num_traits::Zero;
use std::ops::{AddAssign, Mul, Neg, SubAssign};

/// A polynomial in `V` variables with coefficients `C`. Like terms are merged and zero terms
/// dropped, so the zero polynomial has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial<C, const V: usize> {
    terms: Vec<([u32; V], C)>,
}

impl<C: Ring, const V: usize> Polynomial<C, V> {
    /// The sum of the terms, each given as its exponents and its coefficient.
    pub fn new(terms: impl IntoIterator<Item = ([u32; V], C)>) -> Self {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|term, kept| {
            let is_like = term.0 == kept.0;
            if is_like {
                kept.1 += &term.1;
            }
            is_like
        });
        terms.retain(|term| !term.1.is_zero());
        Self { terms }
    }

    /// The terms, by rising exponents.
    pub fn terms(&self) -> &[([u32; V], C)] {
        &self.terms
    }

    fn merge(&mut self, other: &Self, combine: impl Fn(&mut C, &C), unmatched: impl Fn(C) -> C) {
        let mut ours = std::mem::take(&mut self.terms).into_iter().peekable();
        self.terms.reserve(ours.len().max(other.terms.len()));
        for (exponents, coefficient) in &other.terms {
            self.terms.extend(std::iter::from_fn(|| ours.next_if(|term| term.0 < *exponents)));
            match ours.next_if(|term| term.0 == *exponents) {
                Some(mut term) => {
                    combine(&mut term.1, coefficient);
                    self.terms.extend((!term.1.is_zero()).then_some(term));
                }
                None => self.terms.push((*exponents, unmatched(coefficient.clone()))),
            }
        }
        self.terms.extend(ours);
    }
}

impl<C: Ring, const V: usize> AddAssign<&Self> for Polynomial<C, V> {
    fn add_assign(&mut self, other: &Self) {
        self.merge(other, |ours, theirs| *ours += theirs, |theirs| theirs);
    }
}

impl<C: Ring + Neg<Output = C>, const V: usize> SubAssign<&Self> for Polynomial<C, V> {
    fn sub_assign(&mut self, other: &Self) {
        self.merge(other, |ours, theirs| *ours -= theirs, C::neg);
    }
}

impl<C: Ring, const V: usize> Mul<&Self> for Polynomial<C, V> {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        let mut products = Vec::with_capacity(self.terms.len() * other.terms.len());
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                products.push((std::array::from_fn(|v| left[v] + right[v]), a.clone() * b));
            }
        }
        Self::new(products)
    }
}
operator_forms!([C: Ring + Neg<Output = C>, const V: usize] Polynomial<C, V>);

impl<C: Ring + Neg<Output = C>, const V: usize> Zero for Polynomial<C, V> {
    fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }
}

impl<C: Ring + Scale, const V: usize> Scale for Polynomial<C, V> {
    const DOMAIN: Domain = C::DOMAIN;

    fn scale(self, factor: Rational64) -> Self {
        Self::new(self.terms.into_iter().map(|(exponents, c)| (exponents, c.scale(factor))))
    }
}
