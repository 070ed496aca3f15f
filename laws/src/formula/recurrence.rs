//! The terms of a recurrence.

use super::evaluate::Scope;
use super::{Expr, Formula, Function, Place, Value};
use crate::growth::Order;
use crate::rational::whole;
use crate::{Error, Result, excerpt};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use opcount_counters::Counts;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// The most terms behind one value, and behind one that is not rational, whose steps are slow.
const MOST_TERMS: [usize; 2] = [200_000, 3000];
/// A rule such as T(n/2 + 17) goes down only beyond some n. Beyond this one, it must.
const MOST_BASE_CASES: u32 = 200;

/// Where a recurrence ends. Its rule is the formula's expression.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Recurrence {
    pub bases: BTreeMap<BigInt, Expr>,
    /// One formula for all the sizes below a limit.
    pub below: Option<(BigInt, Expr)>,
    /// The first size to which the rule was said to apply.
    pub start: Option<BigInt>,
}

impl Recurrence {
    pub fn define(&mut self, n: BigInt, value: &Expr) -> Result<(), &'static str> {
        match self.bases.insert(n, value.clone()) {
            Some(earlier) if earlier != *value => Err("contradicts an earlier base case"),
            _ => Ok(()),
        }
    }

    fn given(&self, n: &BigInt) -> Option<&Expr> {
        let below = self.below.as_ref().filter(|(limit, _)| n < limit);
        self.bases.get(n).or(below.map(|(_, value)| value))
    }

    /// The rule applies above the first base case, or with none above n = 1.
    fn applies_to(&self, n: &BigInt) -> bool {
        let first = self.below.as_ref().map(|_| BigInt::ZERO).or(self.bases.keys().next().cloned());
        *n >= self.start.clone().unwrap_or(first.unwrap_or(1.into()) + 1)
    }
}

impl Formula {
    /// Its value at these sizes, which may be irrational.
    #[doc(hidden)]
    pub fn value(&self, place: &Place, counts: Option<&Counts>) -> Result<Value> {
        if self.is_recurrence() {
            return Evaluator::new(self).value(&place.n);
        }
        Scope::new(self, place, counts).value(&self.expr)
    }
}

/// Evaluates one formula at many sizes, and works out each term of a recurrence only once.
pub struct Evaluator<'a> {
    formula: &'a Formula,
    known: BTreeMap<BigInt, Value>,
    inexact: usize,
    /// The base cases that were taken to be 1, if that is allowed.
    pub(crate) assumed: Option<BTreeSet<BigInt>>,
}

impl<'a> Evaluator<'a> {
    /// One for which a missing base case is an error.
    pub fn new(formula: &'a Formula) -> Self {
        Self { formula, known: BTreeMap::new(), inexact: 0, assumed: None }
    }

    /// One that takes a missing base case to be 1.
    pub(crate) fn assuming(formula: &'a Formula) -> Self {
        Self { assumed: Some(BTreeSet::new()), ..Self::new(formula) }
    }

    /// Refuses a rule that does not go down, which only a large size can show.
    pub(crate) fn check_end(&self) -> Result<()> {
        let expr = self.formula.without_k();
        for index in expr.arguments_of(Function::Term) {
            if !index.arguments_of(Function::Term).is_empty() {
                Self::assuming(self.formula).value(&(MOST_BASE_CASES + 1).into())?;
            }
            for n in [1000, 1001].map(BigInt::from) {
                let reached = Formula::new(index.clone()).value(&n.clone().into(), None);
                if let Some(reached) =
                    reached.ok().map(|at| at.high.floor().to_integer()).filter(|at| *at >= n)
                {
                    return Err(endless(&n, &reached));
                }
            }
        }
        Ok(())
    }

    /// The value at `n`.
    ///
    /// # Errors
    /// If the value is undefined, or needs a missing base case or too many terms.
    pub fn value(&mut self, n: &BigInt) -> Result<Value> {
        let Some(recurrence) = &self.formula.recurrence else {
            return self.formula.value(&n.clone().into(), None);
        };
        // A recursion of Rust's own would overflow its stack.
        let (mut pending, earlier) = (vec![n.clone()], (self.known.len(), self.inexact));
        while let Some(at) = pending.pop() {
            if self.known.contains_key(&at) {
                continue;
            }
            let most = if self.inexact - earlier.1 > MOST_TERMS[1] {
                MOST_TERMS[1]
            } else {
                MOST_TERMS[0]
            };
            if self.known.len() - earlier.0 + pending.len() > most {
                let problem =
                    format!("T({}) needs more than {most} terms", excerpt(&n.to_string()));
                return Err(Error::new(problem, "choose a smaller size"));
            }
            match self.step(recurrence, &at)? {
                Ok(value) => {
                    self.inexact += usize::from(value.exact().is_none());
                    self.known.insert(at, value.shortened());
                }
                Err(needed) => pending.extend([at, needed]),
            }
        }
        Ok(self.known[n].clone())
    }

    /// Whether each earlier term is at a fraction of n, so that large sizes take few steps.
    pub(crate) fn divides(&self) -> bool {
        let is_fraction = |index: &&Expr| {
            Order::of(index).is_some_and(|order| order.growth.power < 1.0 || order.high < 1.0)
        };
        self.formula.without_k().arguments_of(Function::Term).iter().all(is_fraction)
    }

    /// Values at sizes as large as can be had.
    pub(crate) fn far_points(&mut self) -> Vec<(u64, BigRational)> {
        let sizes = match self.divides() {
            true => Vec::from_iter((8..=40).map(|k| 1 << k)),
            false => Vec::from_iter((1..=40).map(|k| 12 * k)),
        };
        let points = sizes.into_iter().map(|n: u64| Some((n, self.value(&n.into()).ok()?.low)));
        points.skip_while(Option::is_none).map_while(|point| point).collect()
    }

    /// The term at `n`, or else an earlier one that it needs first.
    fn step(&mut self, recurrence: &Recurrence, n: &BigInt) -> Result<Result<Value, BigInt>> {
        let (place, needed) = (Place::from(n.clone()), RefCell::new(None));
        let terms = |index: BigInt| match self.known.get(&index).filter(|_| index < *n) {
            Some(value) => Ok(value.clone()),
            None => {
                needed.replace(Some(index));
                Err(Error::new("", ""))
            }
        };
        let scope = Scope::of_recurrence(self.formula, &place, &terms);
        if let Some(base) = recurrence.given(n) {
            return match (scope.value(base), needed.take()) {
                (value, None) => value.map(Ok),
                (_, Some(_)) => Err(Error::new("a base case is recursive", "give it a number")),
            };
        } else if !recurrence.applies_to(n) {
            return self.assume(n).map(Ok);
        }
        match (scope.value(&self.formula.expr), needed.take()) {
            (value, None) => value.map(Ok),
            (_, Some(index)) if index >= *n && *n > MOST_BASE_CASES.into() => {
                Err(endless(n, &index))
            }
            (_, Some(index))
                if index >= *n || index.is_negative() && recurrence.below.is_none() =>
            {
                self.assume(n).map(Ok)
            }
            (_, Some(index)) => Ok(Err(index)),
        }
    }

    fn assume(&mut self, n: &BigInt) -> Result<Value> {
        let missing = || {
            let problem = format!("the recurrence has no base case for n = {n}");
            Error::new(problem, format!("add one, as in `, T({n}) = 1`"))
        };
        self.assumed.as_mut().ok_or_else(missing)?.insert(n.clone());
        Ok(whole(1).into())
    }
}

fn endless(n: &BigInt, index: &BigInt) -> Error {
    let [n, index] = [n, index].map(|size| excerpt(&size.to_string()));
    Error::new(
        format!("the recurrence never ends: T({n}) needs T({index})"),
        "each term on the right must have a smaller argument than n",
    )
}
