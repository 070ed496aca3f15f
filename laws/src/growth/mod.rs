//! Classes of growth: those of formulas, and those that points suggest.

mod bound;
mod class;
mod estimate;
mod family;
mod increments;
pub(crate) mod least_squares;
mod likelihood;
mod odds;
mod order;
pub(crate) mod recurrence;
mod samples;
mod several;
mod shells;
mod trend;

use crate::Formula;
use crate::formula::{Expr, Function, Operator};
use crate::rational::parse_decimal;
pub use bound::{Bound, Verdict};
pub use class::Class;
pub(crate) use class::without_minimum;
pub use estimate::Estimate;
pub(crate) use order::Order;
pub use several::Classes;
use std::cmp::Ordering;
use std::fmt;

/// The class of `base^n n^power (log n)^log`, perhaps with a factorial or `log log n` too.
///
/// It prints as its name, such as `n log n`, and classes compare by how fast they grow.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Growth {
    /// The power of n!.
    pub factorial: f64,
    /// The base of the exponential; 1 if there is none.
    pub base: f64,
    /// The power of n.
    pub power: f64,
    /// The power of log n.
    pub log: f64,
    /// The power of log log n.
    pub log_log: f64,
}

/// Floats that came by different ways from one number differ by less than this.
const SAME: f64 = 1e-9;

impl Growth {
    #[doc(hidden)]
    pub const ONE: Self = Self::of(0.0, 0.0);

    #[doc(hidden)]
    pub const fn of(power: f64, log: f64) -> Self {
        Self { factorial: 0.0, base: 1.0, power, log, log_log: 0.0 }
    }

    /// The exponents, the weightiest first. They add when classes are multiplied.
    fn exponents(self) -> [f64; 5] {
        [self.factorial, self.base.ln(), self.power, self.log, self.log_log]
    }

    fn of_exponents(exponents: [f64; 5]) -> Self {
        // A base of 2 must not come back from its logarithm as 2.0000000000000004.
        let tidy = |x: f64| {
            Some((x * 720.0).round() / 720.0).filter(|near| (near - x).abs() < 1e-12).unwrap_or(x)
                + 0.0
        };
        let [factorial, rate, power, log, log_log] = exponents.map(tidy);
        Self { factorial, base: tidy(rate.exp()), power, log, log_log }
    }

    /// The higher of two classes, which is the class of their sum.
    #[doc(hidden)]
    pub fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    pub(crate) fn times(self, other: Self) -> Self {
        let (ours, theirs) = (self.exponents(), other.exponents());
        Self::of_exponents(std::array::from_fn(|at| ours[at] + theirs[at]))
    }

    /// The class of a quotient.
    #[doc(hidden)]
    pub fn over(self, other: Self) -> Self {
        self.times(other.raised(-1.0))
    }

    pub(crate) fn raised(self, exponent: f64) -> Self {
        Self::of_exponents(self.exponents().map(|own| own * exponent))
    }

    pub(crate) fn order(self, other: Self) -> Ordering {
        let mut pairs = self.exponents().into_iter().zip(other.exponents());
        pairs.find(|(a, b)| (a - b).abs() > SAME).map_or(Ordering::Equal, |(a, b)| a.total_cmp(&b))
    }

    /// Whether it is no faster than some power of n.
    pub fn is_polynomial(self) -> bool {
        self.factorial == 0.0 && self.base == 1.0
    }

    /// The class of the sum of its values up to n. There is none for 1/(n log n log log n) and its like.
    pub(crate) fn summed(self) -> Option<Self> {
        let over = |power, log| self.times(Self::of(power, log));
        Some(match (self.order(Self::ONE), self.power + 1.0, self.log + 1.0) {
            (Ordering::Greater, ..) if !self.is_polynomial() => self,
            _ if !self.is_polynomial() => Self::ONE,
            (_, SAME.., _) => over(1.0, 0.0),
            (_, power, SAME..) if power > -SAME => over(1.0, 1.0),
            (_, power, log) if power > -SAME && log > -SAME => (self.log_log > -1.0)
                .then_some(Self { log_log: self.log_log + 1.0, ..Self::ONE })?,
            _ => Self::ONE,
        })
    }

    /// Its factors in the size of that name, without any logarithms that divide it.
    fn factors_in(self, name: &str) -> Vec<Expr> {
        let n = || Expr::name(name);
        let logs = [(n().log2(), self.log), (n().log2().log2(), self.log_log)];
        let powers =
            [(n(), self.power)].into_iter().chain(logs.into_iter().filter(|log| log.1 > 0.0));
        let mut factors = Vec::from_iter(powers.filter_map(raised));
        factors.extend((self.base != 1.0).then(|| number(self.base).power(n())));
        factors.extend(raised((Expr::call(Function::Factorial, n()), self.factorial)));
        factors
    }

    /// The simplest formula of this class. Its logarithms are to base 2.
    pub fn formula(self) -> Formula {
        let log = Expr::name("n").log2();
        let logs = [(log.clone(), -self.log), (log.log2(), -self.log_log)];
        let divisors = logs.into_iter().filter(|log| log.1 > 0.0).filter_map(raised);
        let over = |above: Expr, below| above.apply(Operator::Over, below);
        Formula::new(divisors.fold(Expr::product(self.factors_in("n")), over))
    }
}

fn raised((base, exponent): (Expr, f64)) -> Option<Expr> {
    match exponent {
        0.0 => None,
        1.0 => Some(base),
        _ => Some(base.power(number(exponent))),
    }
}

/// A few decimals.
fn digits(value: f64) -> String {
    // A base of 1.0004 is no 1.
    let places = if (value - value.round()).abs() < 0.01 { 6 } else { 3 };
    format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// A number as a textbook would write it: exactly if it is a known irrational one.
fn number(value: f64) -> Expr {
    let is = |other: f64| {
        (other - value).abs() < SAME && value.fract() != 0.0 && (value * 6.0).fract() != 0.0
    };
    let mut pairs = (2..10u32).flat_map(|b| (2..200u32).map(move |a| (a, b)));
    if let Some((a, b)) = pairs.find(|&(a, b)| is(f64::from(a).log(b.into()))) {
        return Expr::Call(Function::Log, vec![Expr::integer(a), Expr::integer(b)]);
    } else if is(GOLDEN) {
        return "(1 + sqrt(5))/2".parse::<Formula>().expect("a valid formula").expr;
    }
    let magnitude = Expr::Number(parse_decimal(&digits(value.abs())).unwrap_or_default());
    Expr::sum(vec![(value < 0.0, magnitude)])
}

pub(crate) const GOLDEN: f64 = 1.618_033_988_749_895;

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let raised = |name: &str, exponent: f64, after: &str| match exponent {
            0.0 => None,
            1.0 => Some(format!("{name}{after}")),
            _ => Some(format!("{name}^{}{after}", digits(exponent))),
        };
        let is_root = self.power == 0.5 && self.is_polynomial();
        let words = [
            if is_root { Some("sqrt n".to_owned()) } else { raised("n", self.power, "") },
            raised("log", self.log.max(0.0), " n"),
            raised("log", self.log_log.max(0.0), " log n"),
            (self.base != 1.0).then(|| format!("{}^n", digits(self.base))),
            raised("n!", self.factorial, ""),
        ];
        let name = words.into_iter().flatten().reduce(|name, word| name + " " + &word);
        f.write_str(name.as_deref().unwrap_or("1"))?;
        let divisors = [
            raised("log", -self.log.min(0.0), " n"),
            raised("log", -self.log_log.min(0.0), " log n"),
        ];
        divisors.into_iter().flatten().try_for_each(|divisor| write!(f, "/{divisor}"))
    }
}

impl PartialEq for Growth {
    fn eq(&self, other: &Self) -> bool {
        self.order(*other).is_eq()
    }
}

impl PartialOrd for Growth {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.order(*other))
    }
}
