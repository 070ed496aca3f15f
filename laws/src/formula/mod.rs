//! Formulas in `n`, `k` and metrics: read as people type them, and evaluated exactly.

mod clauses;
mod evaluate;
mod lexer;
mod parser;
mod print;
mod recurrence;
mod sequences;
mod series;
mod typeset;
mod value;

use crate::error::excerpt;
use crate::rational;
use crate::{Error, Result};
pub use evaluate::Place;
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_counters::__private::Part;
use opcount_counters::Counts;
pub use recurrence::Evaluator;
pub(crate) use recurrence::Recurrence;
pub use value::Value;
pub(crate) use value::rough_log2;
pub(crate) use {clauses::parse, lexer::Dialect};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Expr {
    /// Not negative, and with a decimal that ends.
    Number(BigRational),
    /// A size, `k` or a metric.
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
    Harmonic,
    Fib,
    Factorial,
    Binom,
    Popcount,
    TrailingZeros,
    /// An earlier term of the recurrence that is being defined.
    Term,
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
            Self::Product(first, mut rest)
                if rest.iter().all(|step| step.0 != Operator::Modulo) =>
            {
                rest.push((operator, other));
                Self::Product(first, rest)
            }
            first => Self::Product(Box::new(first), vec![(operator, other)]),
        }
    }

    pub(super) fn product(factors: Vec<Self>) -> Self {
        let times = |left: Self, right| left.apply(Operator::Times, right);
        factors.into_iter().reduce(times).unwrap_or(Self::integer(1))
    }

    pub(super) fn power(self, exponent: Self) -> Self {
        Self::Power(Box::new(self), Box::new(exponent))
    }

    pub(super) fn call(function: Function, argument: Self) -> Self {
        Self::Call(function, vec![argument])
    }

    pub(super) fn log2(self) -> Self {
        Self::Call(Function::Log, vec![self, Self::integer(2)])
    }

    /// The same, with each name replaced by what `meaning` gives for it.
    pub(super) fn substituted(&self, meaning: &dyn Fn(&str) -> Option<Self>) -> Self {
        let each = |part: &Self| part.substituted(meaning);
        match self {
            Self::Name(name) => meaning(name).unwrap_or_else(|| self.clone()),
            Self::Number(_) => self.clone(),
            Self::Sum(terms) => Self::Sum(terms.iter().map(|t| (t.0, each(&t.1))).collect()),
            Self::Product(first, rest) => {
                Self::Product(each(first).into(), rest.iter().map(|f| (f.0, each(&f.1))).collect())
            }
            Self::Power(base, exponent) => each(base).power(each(exponent)),
            Self::Call(function, arguments) => {
                Self::Call(*function, arguments.iter().map(each).collect())
            }
        }
    }

    /// The same, with 1 for each of these names.
    pub(super) fn without_constants(&self, names: &[&str]) -> Self {
        match self {
            Self::Sum(terms) => {
                Self::Sum(terms.iter().map(|t| (t.0, t.1.without_constants(names))).collect())
            }
            Self::Product(first, rest)
                if rest[0].0 == Operator::Times
                    && names.iter().any(|name| **first == Self::name(name)) =>
            {
                let apply = |left: Self, (operator, right): &(Operator, Self)| {
                    left.apply(*operator, right.clone())
                };
                rest[1..].iter().fold(rest[0].1.clone(), apply).without_constants(names)
            }
            _ => self.substituted(&|name| names.contains(&name).then(|| Self::integer(1))),
        }
    }

    /// Itself, and all that it holds at any depth.
    pub(super) fn parts(&self) -> Vec<&Self> {
        let inner: Vec<&Self> = match self {
            Self::Number(_) | Self::Name(_) => Vec::new(),
            Self::Sum(terms) => terms.iter().map(|term| &term.1).collect(),
            Self::Product(first, rest) => {
                rest.iter().map(|factor| &factor.1).chain([&**first]).collect()
            }
            Self::Power(base, exponent) => vec![base, exponent],
            Self::Call(_, arguments) => arguments.iter().collect(),
        };
        std::iter::once(self).chain(inner.into_iter().flat_map(Self::parts)).collect()
    }

    pub(super) fn names(&self) -> Vec<&str> {
        let parts = self.parts().into_iter();
        parts
            .filter_map(|part| if let Self::Name(name) = part { Some(&**name) } else { None })
            .collect()
    }

    /// The argument of each call of `function`.
    pub(super) fn arguments_of(&self, function: Function) -> Vec<&Self> {
        let arguments = self.parts().into_iter().filter_map(|part| match part {
            Self::Call(called, arguments) if *called == function => Some(&arguments[0]),
            _ => None,
        });
        arguments.collect()
    }
}

/// A formula in `n`, `k` (log2 n, unless a `where k = ...` follows) and metrics.
///
/// It may also be a recurrence with its base cases, such as `T(n) = n*T(n - 1) + 1, T(0) = 1`.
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
    /// If there is one, `expr` is its right side.
    pub(super) recurrence: Option<Box<Recurrence>>,
    /// The names that are sizes, beside `n`.
    pub(super) sizes: Vec<String>,
    /// Those that follow from others, which it shows by name.
    pub(super) derived: Vec<(String, Expr)>,
    /// As it was typed, since the names of the sizes decide how `mn^2` reads.
    source: Option<String>,
    is_weights: bool,
    /// Whether some of its metrics have been replaced by their values.
    has_values: bool,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        (&self.expr, &self.k, &self.recurrence) == (&other.expr, &other.k, &other.recurrence)
    }
}

impl std::str::FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse(text, Dialect::default())
    }
}

impl Formula {
    pub(super) fn new(expr: Expr) -> Self {
        Self {
            expr,
            k: None,
            recurrence: None,
            sizes: Vec::new(),
            derived: Vec::new(),
            source: None,
            is_weights: false,
            has_values: false,
        }
    }

    /// Reads a formula in these sizes, beside `n`.
    #[doc(hidden)]
    pub fn in_sizes(text: &str, sizes: &[String]) -> Result<Self> {
        parse(text, Dialect { sizes, ..Dialect::default() })
    }

    /// The same text, read as a formula in these sizes.
    #[doc(hidden)]
    pub fn reread(&self, sizes: &[String]) -> Result<Self> {
        self.source.as_ref().map_or_else(|| Ok(self.clone()), |text| Self::in_sizes(text, sizes))
    }

    /// The same formula, in which each of these sizes stands for a formula in `v` and the later ones.
    #[doc(hidden)]
    pub fn defining(&self, sizes: &[(&str, &str)]) -> Result<Self> {
        let mut formula = self.clone();
        let names = ["v", "e"].map(str::to_owned);
        for (name, text) in sizes.iter().rev() {
            let expr = formula.written_out(&Self::in_sizes(text, &names)?.expr);
            formula.derived.push(((*name).to_owned(), expr));
        }
        formula.sizes.extend(names.into_iter().filter(|_| !sizes.is_empty()));
        Ok(formula)
    }

    fn written_out(&self, expr: &Expr) -> Expr {
        expr.substituted(&|name| Some(self.derived.iter().find(|it| it.0 == name)?.1.clone()))
    }

    /// A formula that is just this name, whatever its spelling.
    #[doc(hidden)]
    pub fn named(name: &str) -> Self {
        Self::new(Expr::name(name))
    }

    /// Its one name, if that is all that it is.
    #[doc(hidden)]
    pub fn as_name(&self) -> Option<&str> {
        self.metrics().pop().filter(|_| matches!(self.expr, Expr::Name(_)))
    }

    /// The same formula, with these values for some of its metrics.
    #[doc(hidden)]
    pub fn given(&self, values: &[(&str, BigRational)]) -> Self {
        let value =
            |name: &str| Some(Expr::Number(values.iter().find(|known| known.0 == name)?.1.clone()));
        let mut given = Self { source: None, has_values: !values.is_empty(), ..self.clone() };
        given.exprs_mut().into_iter().for_each(|expr| *expr = expr.substituted(&value));
        given
    }

    /// The same formula, with each of these names written out.
    #[doc(hidden)]
    pub fn expanding(&self, names: &[(&str, &Self)]) -> Self {
        let written = |formula: &Self| match formula.has_usual_k() && self.k.is_none() {
            true => formula.written_out(&formula.expr),
            false => formula.without_k(),
        };
        let meaning = |name: &str| Some(written(names.iter().rfind(|known| known.0 == name)?.1));
        let sizes = names.iter().flat_map(|known| known.1.sizes.clone()).chain(self.sizes.clone());
        Self {
            expr: self.expr.substituted(&meaning),
            sizes: sizes.collect(),
            source: None,
            ..self.clone()
        }
    }

    /// Whether its value takes about n steps to work out.
    #[doc(hidden)]
    pub fn is_slow(&self) -> bool {
        self.is_recurrence() || !self.expr.arguments_of(Function::Harmonic).is_empty()
    }

    /// Whether it is a recurrence, and no closed form.
    pub fn is_recurrence(&self) -> bool {
        self.recurrence.is_some()
    }

    /// Its expression, and those of its base cases.
    pub(super) fn exprs_mut(&mut self) -> Vec<&mut Expr> {
        let bases = self.recurrence.iter_mut().flat_map(|recurrence| {
            recurrence
                .bases
                .values_mut()
                .chain(recurrence.below.iter_mut().map(|below| &mut below.1))
        });
        bases.chain([&mut self.expr]).chain(&mut self.k).collect()
    }

    /// Its expression, with `k` and any derived sizes written out.
    pub(super) fn without_k(&self) -> Expr {
        let k = self.k.clone().unwrap_or(Expr::name("n").log2());
        let is_hidden = self.sizes.iter().any(|size| size == "k");
        self.written_out(
            &self.expr.substituted(&|name| (name == "k" && !is_hidden).then(|| k.clone())),
        )
    }

    /// Whether it has a `k` that stands for log2 n, and does not say so.
    #[doc(hidden)]
    pub fn has_usual_k(&self) -> bool {
        self.k.is_none()
            && self.sizes.iter().all(|size| size != "k")
            && self.expr.names().contains(&"k")
    }

    /// Whether it came from [`weights`](Self::weights).
    #[doc(hidden)]
    pub fn is_weights(&self) -> bool {
        self.is_weights
    }

    /// The weighted total that `mul=4,add=1` stands for. A metric that was not observed adds
    /// nothing to it, unless none was.
    ///
    /// # Errors
    /// If the text is not a list of metrics with their weights.
    pub fn weights(text: &str) -> Result<Self> {
        let term = |part: &str| {
            let weighted = part.split_once('=').and_then(|(name, weight)| {
                let name = match Part::of(name.trim()) {
                    Some(_) => name.trim().to_owned(),
                    None => crate::metric::spelled(name.trim()),
                };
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
        let times = |name: &str| Expr::integer(factor).apply(Operator::Times, Expr::name(name));
        let expr = self.expr.substituted(&|name| applies(name).then(|| times(name)));
        Self { expr, source: None, ..self.clone() }
    }

    /// The metrics that it names.
    pub fn metrics(&self) -> Vec<&str> {
        let names = self.k.iter().chain([&self.expr]).flat_map(Expr::names);
        let is_size =
            |name: &str| matches!(name, "n" | "k") || self.sizes.iter().any(|s| s == name);
        names.filter(|name| !is_size(name)).collect()
    }

    /// The sizes that it names, each once.
    #[doc(hidden)]
    pub fn sizes_in_use(&self) -> Vec<String> {
        let (expr, metrics) = (self.without_k(), self.metrics());
        let names = expr.names().into_iter().filter(|name| !metrics.contains(name));
        std::collections::BTreeSet::from_iter(names).into_iter().map(str::to_owned).collect()
    }

    /// Its value at size `n`.
    ///
    /// # Errors
    /// If the value is undefined, too large, or not known to be rational.
    pub fn at(&self, n: impl Into<BigInt>) -> Result<BigRational> {
        self.exactly(&Place::from(n.into()), None)
    }

    /// Its value at size `n`, with the metrics of `counts`.
    ///
    /// # Errors
    /// If a metric was not observed, or as for [`at`](Self::at).
    pub fn of_counts(&self, n: usize, counts: &Counts) -> Result<BigRational> {
        self.exactly(&Place::from(BigInt::from(n)), Some(counts))
    }

    /// Its value at these sizes. It is an error if that is not known to be rational.
    #[doc(hidden)]
    pub fn exactly(&self, place: &Place, counts: Option<&Counts>) -> Result<BigRational> {
        let problem =
            || format!("`{}` is not known to be rational at {place}", excerpt(&self.to_string()));
        let value = self.value(place, counts)?;
        value
            .exact()
            .cloned()
            .ok_or_else(|| Error::new(problem(), "wrap it in floor(...) or ceil(...)"))
    }
}
