//! Formulas in `n`, `k` and metrics: read as people type them, and evaluated exactly.

mod evaluate;
mod lexer;
mod parser;
mod print;
mod value;

use crate::error::excerpt;
use crate::rational;
use crate::{Error, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_counters::Counts;
pub use value::Value;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Expr {
    /// Not negative, and with a decimal that ends.
    Number(BigRational),
    /// `n`, `k` or a metric.
    Name(String),
    /// Terms, each `true` if it is subtracted. A lone term is always subtracted.
    Sum(Vec<(bool, Expr)>),
    /// A first factor and at least one more, applied from the left.
    Product(Box<Expr>, Vec<(Operator, Expr)>),
    Power(Box<Expr>, Box<Expr>),
    Call(Function, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Times,
    Over,
    Modulo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Floor,
    Ceil,
    Sqrt,
    Ln,
    /// Takes the argument and then the base.
    Log,
    Min,
    Max,
}

impl Expr {
    pub(super) fn name(name: &str) -> Self {
        Self::Name(name.to_owned())
    }

    pub(super) fn integer(value: impl Into<BigInt>) -> Self {
        Self::Number(rational::whole(value))
    }

    pub(super) fn sum(mut terms: Vec<(bool, Self)>) -> Self {
        match terms[..] {
            [] => Self::integer(0),
            [(false, _)] => terms.remove(0).1,
            _ => Self::Sum(terms),
        }
    }

    pub(super) fn apply(self, operator: Operator, other: Self) -> Self {
        match self {
            Self::Product(first, mut rest) => {
                rest.push((operator, other));
                Self::Product(first, rest)
            }
            first => Self::Product(Box::new(first), vec![(operator, other)]),
        }
    }

    pub(super) fn power(self, exponent: Self) -> Self {
        Self::Power(Box::new(self), Box::new(exponent))
    }

    /// Puts `factor` before each name that `applies`.
    fn scale(&mut self, applies: &dyn Fn(&str) -> bool, factor: u32) {
        let parts: Vec<&mut Self> = match self {
            Self::Name(name) if applies(name) => {
                return *self = Self::integer(factor).apply(Operator::Times, self.clone());
            }
            Self::Number(_) | Self::Name(_) => return,
            Self::Sum(terms) => terms.iter_mut().map(|term| &mut term.1).collect(),
            Self::Product(first, rest) => {
                rest.iter_mut().map(|factor| &mut factor.1).chain([&mut **first]).collect()
            }
            Self::Power(base, exponent) => vec![base, exponent],
            Self::Call(_, arguments) => arguments.iter_mut().collect(),
        };
        parts.into_iter().for_each(|part| part.scale(applies, factor));
    }

    fn collect_names<'a>(&'a self, names: &mut Vec<&'a str>) {
        let parts: Vec<&Self> = match self {
            Self::Number(_) => return,
            Self::Name(name) => return names.push(name),
            Self::Sum(terms) => terms.iter().map(|term| &term.1).collect(),
            Self::Product(first, rest) => {
                rest.iter().map(|factor| &factor.1).chain([&**first]).collect()
            }
            Self::Power(base, exponent) => vec![base, exponent],
            Self::Call(_, arguments) => arguments.iter().collect(),
        };
        parts.into_iter().for_each(|part| part.collect_names(names));
    }

    pub(super) fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.collect_names(&mut names);
        names
    }
}

/// A formula in `n`, `k` (log2 n, unless a `where k = ...` follows) and metrics.
///
/// It may have 4,000 characters and 64 levels of nesting, and its values 16,384 bits.
///
/// ```
/// let formula: opcount_laws::Formula = "6·7^k − 6n²".parse()?;
/// assert_eq!(formula.to_string(), "6*7^k - 6n^2");
/// assert_eq!(formula.at(4)?.to_string(), "198");
/// # Ok::<(), opcount_laws::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Formula {
    pub(super) expr: Expr,
    pub(super) k: Option<Expr>,
    is_weights: bool,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        (&self.expr, &self.k) == (&other.expr, &other.k)
    }
}

impl std::str::FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parser::parse(text)
    }
}

impl Formula {
    pub(super) fn new(expr: Expr) -> Self {
        Self { expr, k: None, is_weights: false }
    }

    /// Whether it came from [`weights`](Self::weights).
    #[doc(hidden)]
    pub fn is_weights(&self) -> bool {
        self.is_weights
    }

    /// The weighted total that `mul=4,add=1` stands for. A metric that was not observed adds
    /// nothing to it, unless none was.
    pub fn weights(text: &str) -> Result<Self> {
        let term = |part: &str| {
            let weighted = part.split_once('=').and_then(|(name, weight)| {
                let name = name.trim().replace(|c: char| !c.is_alphanumeric(), "_");
                let weight = rational::parse_decimal(weight.trim()).filter(|_| !name.is_empty())?;
                Some(if weight == rational::whole(1) {
                    Expr::Name(name)
                } else {
                    Expr::Number(weight).apply(Operator::Times, Expr::Name(name))
                })
            });
            let problem = || format!("bad weight `{}`", excerpt(part));
            let remedy = "write weights as `mul=4,additions=1`, with numbers that are not negative";
            weighted.map(|term| (false, term)).ok_or_else(|| Error::new(problem(), remedy))
        };
        let total = Expr::sum(text.split(',').map(term).collect::<Result<_>>()?);
        Ok(Self { is_weights: true, ..Self::new(total) })
    }

    /// The same formula, with each name that `applies` multiplied by `factor`.
    #[doc(hidden)]
    pub fn scaled(&self, applies: impl Fn(&str) -> bool, factor: u32) -> Self {
        let mut scaled = self.clone();
        scaled.expr.scale(&applies, factor);
        scaled
    }

    /// The metrics that it names.
    pub fn metrics(&self) -> Vec<&str> {
        let names = self.k.iter().chain([&self.expr]).flat_map(Expr::names);
        names.filter(|name| !matches!(*name, "n" | "k")).collect()
    }

    /// Its value at size `n`. It is an error if that is not known to be rational.
    pub fn at(&self, n: impl Into<BigInt>) -> Result<BigRational> {
        self.exactly(&n.into(), None)
    }

    /// Its value at size `n`, with the metrics of `counts`.
    pub fn of_counts(&self, n: usize, counts: &Counts) -> Result<BigRational> {
        self.exactly(&n.into(), Some(counts))
    }

    fn exactly(&self, n: &BigInt, counts: Option<&Counts>) -> Result<BigRational> {
        let problem =
            || format!("`{}` is not known to be rational at n = {n}", excerpt(&self.to_string()));
        let value = self.value(n, counts)?;
        value
            .exact()
            .cloned()
            .ok_or_else(|| Error::new(problem(), "wrap it in floor(...) or ceil(...)"))
    }
}
