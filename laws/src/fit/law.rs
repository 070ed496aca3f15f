//! A law that was found.

use crate::Formula;
use crate::Result;
use crate::formula::Value;
use crate::rational::whole;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// A formula, and the evidence for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Law {
    /// The closed form.
    pub formula: Formula,
    /// Its order of growth: the f in Theta(f).
    pub theta: Formula,
    /// A recurrence `T(n) = a T(n/b) + f(n)` that it solves, if there is a simple one.
    pub recurrence: Option<String>,
    /// The first size that obeys it, if smaller ones were seen not to.
    pub from: Option<u64>,
    /// The sizes that it predicted and that played no part in finding it.
    pub confirmed_by: usize,
    pub(super) domain: Domain,
    /// The least size at which it was seen.
    pub(super) first: u64,
}

/// The kind of sizes on which a law was seen.
#[derive(Clone, Debug)]
pub(super) enum Domain {
    /// `residue` modulo `step`.
    Arithmetic { step: u64, residue: u64 },
    /// `unit` times a power of `ratio`.
    Geometric { unit: BigRational, ratio: BigRational },
}

impl Law {
    /// Its value at `n`. See [`covers`](Self::covers) for whether there is evidence for that.
    pub fn at(&self, n: impl Into<BigInt>) -> Result<BigRational> {
        self.formula.at(n)
    }

    /// Whether `n` is of the kind on which the law was seen, such as a power of two.
    pub fn covers(&self, n: impl Into<BigInt>) -> bool {
        let n = n.into();
        let is_of_the_kind = match &self.domain {
            Domain::Arithmetic { step, residue } => &n % step == BigInt::from(*residue),
            Domain::Geometric { unit, ratio } => {
                let exponent =
                    Value::from(whole(n.clone()) / unit).exact_log(&ratio.clone().into());
                exponent.is_some_and(|exponent| exponent.is_integer())
            }
        };
        is_of_the_kind && n >= BigInt::from(self.first)
    }

    /// The sizes on which it was seen, in words.
    pub fn scope(&self) -> String {
        let kind = match &self.domain {
            Domain::Arithmetic { step: 1, .. } => "every n".to_owned(),
            Domain::Arithmetic { step: 2, residue } => {
                if residue.is_zero() { "even n" } else { "odd n" }.to_owned()
            }
            Domain::Arithmetic { step, residue } => format!("n = {residue} mod {step}"),
            Domain::Geometric { unit, ratio } => {
                let unit = if unit.is_one() { String::new() } else { format!("{unit}*") };
                if ratio.is_integer() {
                    format!("n = {unit}{ratio}^k")
                } else {
                    format!("n = {unit}({ratio})^k")
                }
            }
        };
        if self.first <= 1 && self.from.is_none() {
            kind
        } else {
            format!("{kind} from {} on", self.first)
        }
    }
}
