//! The value of a formula at a size.

use super::value::{Undefined, Value};
use super::{Expr, Formula, Function, Operator, sequences};
use crate::error::excerpt;
use crate::rational::whole;
use crate::{Error, Result, metric};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_counters::__private::{Metric, Observers};
use opcount_counters::Counts;
use std::fmt;

/// Where a formula is evaluated.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// The size.
    pub n: BigInt,
    /// Each size by name, where there are several.
    pub named: Vec<(String, BigInt)>,
}

impl From<BigInt> for Place {
    fn from(n: BigInt) -> Self {
        Self { n, named: Vec::new() }
    }
}

impl Place {
    /// Several sizes. If none is called n, n is the largest.
    pub fn of_sizes(named: Vec<(String, BigInt)>) -> Self {
        let own = named.iter().find(|(name, _)| name == "n");
        let n = own.or(named.iter().max_by_key(|(_, size)| size)).map(|(_, size)| size.clone());
        Self { n: n.unwrap_or_default(), named }
    }

    /// The size of that name. One that was not set apart is n.
    pub fn of(&self, name: &str) -> &BigInt {
        self.named.iter().find(|(known, _)| known == name).map_or(&self.n, |(_, size)| size)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one = |name: &str, size: &BigInt| format!("{name} = {}", excerpt(&size.to_string()));
        let named = Vec::from_iter(self.named.iter().map(|(name, size)| one(name, size)));
        f.write_str(&if named.is_empty() { one("n", &self.n) } else { named.join(", ") })
    }
}

impl Formula {
    /// It is an error if `place` names its sizes, and not all that the formula uses.
    #[doc(hidden)]
    pub fn needs(&self, place: &Place) -> Result<()> {
        let is_given =
            |name: &str| place.named.is_empty() || place.named.iter().any(|size| size.0 == name);
        let names = self.expr.names();
        let mut used =
            names.iter().filter(|&&name| name == "n" || self.sizes.iter().any(|size| size == name));
        used.find(|name| !is_given(name)).map_or(Ok(()), |name| {
            let name = excerpt(name);
            Err(Error::new(
                format!("the law needs the size `{name}`"),
                format!("give it too, as in {name}=100"),
            ))
        })
    }
}

/// Gives a recurrence's term at an index.
type Terms<'a> = &'a dyn Fn(BigInt) -> Result<Value>;

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    formula: &'a Formula,
    place: &'a Place,
    counts: Option<&'a Counts>,
    terms: Option<Terms<'a>>,
    defines_k: bool,
}

impl<'a> Scope<'a> {
    pub fn new(formula: &'a Formula, place: &'a Place, counts: Option<&'a Counts>) -> Self {
        Self { formula, place, counts, terms: None, defines_k: false }
    }

    pub fn of_recurrence(formula: &'a Formula, place: &'a Place, terms: Terms<'a>) -> Self {
        Self { terms: Some(terms), ..Self::new(formula, place, None) }
    }

    fn defined(self, value: Result<Value, Undefined>) -> Result<Value> {
        value.map_err(|why| {
            let formula = excerpt(&self.formula.to_string());
            let problem = format!("{why} in `{formula}` at {}", self.place);
            Error::new(problem, "change the formula, or leave out that size")
        })
    }

    pub fn value(self, expr: &Expr) -> Result<Value> {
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
            Expr::Call(function, arguments) => self.call(*function, arguments),
        }
    }

    fn call(self, function: Function, arguments: &[Expr]) -> Result<Value> {
        // Whole numbers decide a rounded logarithm, at any size and with no series.
        if let (Function::Floor | Function::Ceil, Expr::Call(Function::Log, inner)) =
            (function, &arguments[0])
            && let Some(rounded) = self.value(&inner[0])?.rounded_log(&self.value(&inner[1])?)
        {
            return Ok(whole(rounded[usize::from(function == Function::Ceil)]).into());
        }
        let values = arguments.iter().map(|argument| self.value(argument));
        let values = values.collect::<Result<Vec<_>>>()?;
        match self.terms.filter(|_| function == Function::Term) {
            Some(terms) => terms(values[0].high.floor().to_integer()),
            None => self.defined(call(function, &values)),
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
        if let Some((_, expr)) = self.formula.derived.iter().find(|it| it.0 == name) {
            return self.value(expr);
        }
        match name {
            _ if name == "n" || self.formula.sizes.iter().any(|size| size == name) => {
                Ok(whole(self.place.of(name).clone()).into())
            }
            "k" if self.defines_k => {
                Err(Error::new("`k` is defined by itself", "define it by `n`"))
            }
            "k" => self.k(),
            _ => match self.counts.and_then(|counts| counts.get(name)) {
                Some(count) => Ok(whole(count).into()),
                None => {
                    let remedy = "a formula may use sizes, k, metrics, floor, ceil, log2, sqrt, min, max, H, fib, binom, popcount and trailing_zeros";
                    let metric = metric::find(name, Metric::events(self.counts), "name", remedy)?;
                    let is_observed = |name| self.counts.is_some_and(|c| c.get(name).is_some());
                    if self.formula.is_weights
                        && (self.formula.has_values
                            || self.formula.metrics().into_iter().any(is_observed))
                    {
                        return Ok(whole(0).into());
                    }
                    let problem = format!("`{metric}` was not observed at {}", self.place);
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
                (value.exact().cloned(), format!("`k` is no whole number at {}", self.place))
            }
            None => {
                let value = Value::from(whole(self.place.n.clone())).exact_log(&whole(2).into());
                (
                    value,
                    format!(
                        "`k` is log2 n, and n = {} is no power of two",
                        excerpt(&self.place.n.to_string())
                    ),
                )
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
        Function::Term => Err("a recurrence's own terms cannot stand here"),
        _ => sequences::call(function, values),
    }
}
