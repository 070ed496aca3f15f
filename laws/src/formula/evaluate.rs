//! The value of a formula at a size.

use super::value::{Undefined, Value};
use super::{Expr, Formula, Function, Operator};
use crate::error::excerpt;
use crate::rational::whole;
use crate::{Error, Result, metric};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_counters::__private::{Metric, Observers};
use opcount_counters::Counts;

impl Formula {
    /// Its value at size `n`, which may be irrational.
    #[doc(hidden)]
    pub fn value(&self, n: &BigInt, counts: Option<&Counts>) -> Result<Value> {
        Scope { formula: self, n, counts, defines_k: false }.value(&self.expr)
    }
}

#[derive(Clone, Copy)]
struct Scope<'a> {
    formula: &'a Formula,
    n: &'a BigInt,
    counts: Option<&'a Counts>,
    defines_k: bool,
}

impl Scope<'_> {
    fn defined(self, value: Result<Value, Undefined>) -> Result<Value> {
        value.map_err(|why| {
            let problem =
                format!("{why} in `{}` at n = {}", excerpt(&self.formula.to_string()), self.size());
            Error::new(problem, "change the formula, or leave out that size")
        })
    }

    fn size(self) -> String {
        excerpt(&self.n.to_string())
    }

    fn value(self, expr: &Expr) -> Result<Value> {
        match expr {
            Expr::Number(value) => Ok(value.clone().into()),
            Expr::Name(name) => self.name(name),
            Expr::Sum(terms) => {
                terms.iter().try_fold(whole(0).into(), |sum: Value, (minus, term)| {
                    self.defined(
                        sum.combine(&self.value(term)?, |a, b| if *minus { a - b } else { a + b }),
                    )
                })
            }
            Expr::Product(first, rest) => {
                rest.iter().try_fold(self.value(first)?, |left, (operator, right)| {
                    self.defined(apply(&left, *operator, &self.value(right)?))
                })
            }
            Expr::Power(base, exponent) => self.power(&self.value(base)?, exponent),
            Expr::Call(function, arguments) => {
                let values = arguments
                    .iter()
                    .map(|argument| self.value(argument))
                    .collect::<Result<Vec<_>>>()?;
                self.defined(call(*function, &values))
            }
        }
    }

    fn power(self, base: &Value, exponent: &Expr) -> Result<Value> {
        // n^log2(7) is 7^log2(n), which is exact at a power of two.
        if let Expr::Call(Function::Log, arguments) = exponent
            && let Some(swapped) = base.exact_log(&self.value(&arguments[1])?)
        {
            let argument = self.value(&arguments[0])?;
            if argument.low > whole(0) {
                return self.defined(argument.power(&swapped.into()));
            }
        }
        self.defined(base.power(&self.value(exponent)?))
    }

    fn name(self, name: &str) -> Result<Value> {
        match name {
            "n" => Ok(whole(self.n.clone()).into()),
            "k" if self.defines_k => {
                Err(Error::new("`k` is defined by itself", "define it by `n`"))
            }
            "k" => self.k(),
            _ => match self.counts.and_then(|counts| counts.get(name)) {
                Some(count) => Ok(whole(count).into()),
                None => {
                    let remedy =
                        "a formula may use n, k, metrics, floor, ceil, log2, sqrt, min and max";
                    let metric = metric::find(name, Metric::events(self.counts), "name", remedy)?;
                    let is_observed = |name| self.counts.is_some_and(|c| c.get(name).is_some());
                    if self.formula.is_weights
                        && self.formula.metrics().into_iter().any(is_observed)
                    {
                        return Ok(whole(0).into());
                    }
                    let problem = format!("`{metric}` was not observed at n = {}", self.size());
                    let observers = self.counts.map(Observers::of).unwrap_or_default();
                    Err(Error::new(problem, observers.remedy(&metric)))
                }
            },
        }
    }

    fn k(self) -> Result<Value> {
        let (value, problem) = match &self.formula.k {
            Some(definition) => {
                let value = Self { defines_k: true, ..self }.value(definition)?;
                (value.exact().cloned(), format!("`k` is no whole number at n = {}", self.size()))
            }
            None => {
                let value = Value::from(whole(self.n.clone())).exact_log(&whole(2).into());
                (value, format!("`k` is log2 n, and n = {} is no power of two", self.size()))
            }
        };
        let remedy =
            "use sizes at which it is whole, such as 1..128:x2, or write log2(n) or floor(log2(n))";
        value
            .filter(BigRational::is_integer)
            .map(Value::from)
            .ok_or_else(|| Error::new(problem, remedy))
    }
}

fn apply(left: &Value, operator: Operator, right: &Value) -> Result<Value, Undefined> {
    match operator {
        Operator::Times => left.combine(right, |a, b| a * b),
        Operator::Over => left.over(right),
        Operator::Modulo => {
            let multiple =
                left.over(right)?.map(BigRational::floor).combine(right, |a, b| a * b)?;
            left.combine(&multiple, |a, b| a - b)
        }
    }
}

fn call(function: Function, values: &[Value]) -> Result<Value, Undefined> {
    let (first, mut rest) = (&values[0], values[1..].iter());
    match function {
        Function::Floor => Ok(first.map(BigRational::floor)),
        Function::Ceil => Ok(first.map(BigRational::ceil)),
        Function::Sqrt => first.power(&BigRational::new(1.into(), 2.into()).into()),
        Function::Ln => first.ln(),
        Function::Log => first.log(&values[1]),
        Function::Min => {
            rest.try_fold(first.clone(), |least, next| least.combine(next, |a, b| a.min(b).clone()))
        }
        Function::Max => {
            rest.try_fold(first.clone(), |most, next| most.combine(next, |a, b| a.max(b).clone()))
        }
    }
}
