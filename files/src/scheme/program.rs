//! Linear maps, written as sums that may share parts.

use crate::{Error, Result};
use num_rational::Rational64;
use num_traits::{CheckedAdd, CheckedMul, One, Signed, Zero};
use std::collections::BTreeMap;

/// The most terms that writing out the shared sums may handle.
const MOST_TERMS: usize = 10_000_000;

/// Pairs of a value's index and its coefficient.
pub(super) type Sum = Vec<(usize, Rational64)>;

/// Values are numbered from the inputs on through the shared sums, and a sum uses only earlier ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Program {
    pub inputs: usize,
    pub shared: Vec<Sum>,
    pub outputs: Vec<Sum>,
}

pub(super) fn sparse(row: impl IntoIterator<Item = Rational64>) -> Sum {
    row.into_iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero()).collect()
}

/// Refuses `i64::MIN` too, which has no negative.
pub(super) fn bounded(value: Option<Rational64>) -> Result<Rational64> {
    let value = value.filter(|value| *value.numer() != i64::MIN);
    value.ok_or_else(|| {
        Error::new("a coefficient is too large", "numerators and denominators must be below 2^63")
    })
}

impl Program {
    pub fn plain(inputs: usize, outputs: Vec<Sum>) -> Self {
        Self { inputs, shared: Vec::new(), outputs }
    }

    pub fn sums(&self) -> impl Iterator<Item = &Sum> {
        self.shared.iter().chain(&self.outputs)
    }

    pub fn coefficients(&self) -> impl Iterator<Item = Rational64> {
        self.sums().flatten().map(|term| term.1)
    }

    pub fn additions(&self) -> usize {
        self.sums().map(|sum| sum.len().saturating_sub(1)).sum()
    }

    pub fn scalings(&self) -> usize {
        self.coefficients().filter(|coefficient| !coefficient.abs().is_one()).count()
    }

    /// The position in `sums` of the first that uses a value which does not exist yet.
    pub fn first_disorder(&self) -> Option<usize> {
        let mut sums = self.sums().enumerate();
        sums.position(|(at, sum)| {
            sum.iter().any(|term| term.0 >= self.inputs + at.min(self.shared.len()))
        })
    }

    /// Each output in terms of the inputs alone.
    pub fn expanded(&self) -> Result<Self> {
        let mut values =
            Vec::from_iter((0..self.inputs).map(|input| vec![(input, Rational64::one())]));
        let mut work = 0;
        for sum in self.sums() {
            let mut terms = BTreeMap::<usize, Rational64>::new();
            for (value, factor) in sum {
                work += values[*value].len();
                for (input, coefficient) in &values[*value] {
                    let total = terms.entry(*input).or_default();
                    *total = bounded(
                        coefficient.checked_mul(factor).and_then(|term| total.checked_add(&term)),
                    )?;
                }
                if work > MOST_TERMS {
                    return Err(Error::new(
                        "the scheme is too dense",
                        format!("a factor may have {MOST_TERMS} terms"),
                    ));
                }
            }
            values.push(terms.into_iter().filter(|term| !term.1.is_zero()).collect());
        }
        Ok(Self::plain(self.inputs, values.split_off(self.inputs + self.shared.len())))
    }

    /// The transposed map, by running every sum backwards. It shares as much as this one does.
    pub fn flipped(&self) -> Self {
        let (count, last) = (self.outputs.len(), self.inputs + self.shared.len());
        let mut uses = vec![Sum::new(); last];
        for (at, sum) in self.sums().enumerate() {
            let user = at
                .checked_sub(self.shared.len())
                .unwrap_or_else(|| count + self.shared.len() - 1 - at);
            sum.iter().for_each(|&(value, coefficient)| uses[value].push((user, coefficient)));
        }
        let shared = uses.split_off(self.inputs).into_iter().rev().collect();
        Self { inputs: count, shared, outputs: uses }
    }

    /// Every pair of outputs multiplied, for maps that share nothing.
    pub fn kronecker(&self, other: &Self, index: impl Fn(usize, usize) -> usize) -> Result<Self> {
        let product = |(x, y): (&Sum, &Sum)| {
            let pairs = x.iter().flat_map(|x| y.iter().map(move |y| (x, y)));
            pairs.map(|(x, y)| Ok((index(x.0, y.0), bounded(x.1.checked_mul(&y.1))?))).collect()
        };
        let pairs = self.outputs.iter().flat_map(|x| other.outputs.iter().map(move |y| (x, y)));
        Ok(Self::plain(self.inputs * other.inputs, pairs.map(product).collect::<Result<_>>()?))
    }
}
