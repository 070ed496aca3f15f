//! The leading term of a formula, worked out from its parts.

use super::{GOLDEN, Growth, SAME};
use crate::Formula;
use crate::formula::{Expr, Function, Operator};
use crate::rational::to_float;
use num_bigint::BigInt;
use std::cmp::Ordering::{Equal, Greater, Less};
use std::f64::consts::{E, LN_2, TAU};

const LINEAR: Growth = Growth::of(1.0, 0.0);
const LOGARITHM: Growth = Growth::of(0.0, 1.0);

/// For large n, the formula over `growth` stays between `low` and `high`. They differ where it
/// wobbles, as 2^floor(log2(n)) does between n/2 and n.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Order {
    pub growth: Growth,
    pub low: f64,
    pub high: f64,
}

impl Order {
    fn between(growth: Growth, ends: &[f64]) -> Self {
        let pick = |choose: fn(f64, f64) -> f64| ends.iter().copied().reduce(choose).unwrap_or(0.0);
        Self { growth, low: pick(f64::min), high: pick(f64::max) }
    }

    fn steady(growth: Growth, constant: f64) -> Self {
        Self::between(growth, &[constant])
    }

    /// Whether the formula is Theta of its growth.
    pub fn is_positive(self) -> bool {
        self.low > 0.0
    }

    /// The constant that it tends to, if it does.
    pub fn constant(self) -> Option<f64> {
        (self.high - self.low <= SAME * self.high.abs()).then_some(self.high)
    }

    fn times(self, other: Self) -> Self {
        let ends = [
            self.low * other.low,
            self.low * other.high,
            self.high * other.low,
            self.high * other.high,
        ];
        Self::between(self.growth.times(other.growth), &ends)
    }

    fn raised(self, exponent: f64) -> Option<Self> {
        let has_zero = self.low <= 0.0 && self.high >= 0.0;
        let mut ends = vec![self.low.powf(exponent), self.high.powf(exponent)];
        ends.extend(has_zero.then(|| 0f64.powf(exponent)));
        ends.iter()
            .all(|end| end.is_finite())
            .then(|| Self::between(self.growth.raised(exponent), &ends))
    }

    fn plus(self, other: Self) -> Self {
        let add = |a: f64, b: f64| if (a + b).abs() < SAME * a.abs() { 0.0 } else { a + b };
        match self.growth.order(other.growth) {
            Greater => self,
            Less => other,
            Equal => {
                Self { low: add(self.low, other.low), high: add(self.high, other.high), ..self }
            }
        }
    }

    /// To base 2.
    fn logarithm(self) -> Option<Self> {
        let Growth { factorial, base, power, log, log_log } = self.growth;
        let ways = [
            (factorial, Growth::of(1.0, 1.0)),
            (base.log2(), LINEAR),
            (power, LOGARITHM),
            (log, Growth { log_log: 1.0, ..Growth::ONE }),
        ];
        let found =
            ways.into_iter().find(|way| way.0 != 0.0).map(|(c, growth)| Self::steady(growth, c));
        let bounded = (log_log == 0.0)
            .then(|| Self::between(Growth::ONE, &[self.low.log2(), self.high.log2()]));
        found.or(bounded).filter(|_| self.is_positive())
    }

    /// `None` if it is beyond these rules. A leading term that cancels gives a constant of 0.
    pub fn of(expr: &Expr) -> Option<Self> {
        if expr.names().is_empty() {
            return Some(Self::steady(Growth::ONE, value(expr, &BigInt::ZERO)?));
        }
        match expr {
            Expr::Name(name) if name == "n" => Some(Self::steady(LINEAR, 1.0)),
            Expr::Number(_) | Expr::Name(_) => None,
            Expr::Sum(terms) => {
                let signed = |(minus, term): &(bool, Expr)| {
                    Some(
                        Self::of(term)?
                            .times(Self::steady(Growth::ONE, if *minus { -1.0 } else { 1.0 })),
                    )
                };
                terms.iter().map(signed).reduce(|sum, term| Some(sum?.plus(term?)))?
            }
            Expr::Product(first, rest) => {
                rest.iter().try_fold(Self::of(first)?, |left, (operator, right)| {
                    let right = Self::of(right)?;
                    Some(match operator {
                        Operator::Times => left.times(right),
                        Operator::Over => left.times(right.raised(-1.0)?),
                        Operator::Modulo if right.growth == Growth::ONE => {
                            Self { low: 0.0, high: right.high - 1.0, ..right }
                        }
                        Operator::Modulo => Self { low: 0.0, ..right },
                    })
                })
            }
            Expr::Power(base, exponent) if exponent.names().is_empty() => {
                Self::of(base)?.raised(value(exponent, &BigInt::ZERO)?)
            }
            Expr::Power(base, exponent) if base.names().is_empty() => {
                Self::exponential(value(base, &BigInt::ZERO)?, exponent)
            }
            Expr::Power(base, exponent) => {
                (**base == Expr::name("n") && base == exponent).then(|| {
                    Self::steady(
                        Growth { factorial: 1.0, base: E, ..Growth::of(-0.5, 0.0) },
                        TAU.powf(-0.5),
                    )
                })
            }
            Expr::Call(function, arguments) => Self::call(*function, arguments),
        }
    }

    fn call(function: Function, arguments: &[Expr]) -> Option<Self> {
        let (argument, first) = (&arguments[0], Self::of(&arguments[0])?);
        let scaled = |order: Self, by: f64| order.times(Self::steady(Growth::ONE, by));
        match function {
            Function::Floor | Function::Ceil if first.growth > Growth::ONE => Some(first),
            Function::Floor | Function::Ceil => {
                Some(Self::between(Growth::ONE, &[first.low.floor(), first.high.ceil()]))
            }
            Function::Sqrt => first.raised(0.5),
            Function::Ln | Function::Harmonic => Some(scaled(first.logarithm()?, LN_2)),
            Function::Log => {
                Some(first.logarithm()?.times(Self::of(&arguments[1])?.logarithm()?.raised(-1.0)?))
            }
            Function::Popcount | Function::TrailingZeros => {
                Some(Self { low: 0.0, ..first.logarithm()? })
            }
            Function::Min | Function::Max => {
                let mut all = arguments.iter().map(Self::of).collect::<Option<Vec<_>>>()?;
                all.sort_by(|a, b| a.growth.order(b.growth).then(a.low.total_cmp(&b.low)));
                let chosen = if function == Function::Min { all[0] } else { all[all.len() - 1] };
                all.iter().all(|order| order.low >= 0.0).then_some(chosen)
            }
            Function::Fib => Some(scaled(Self::exponential(GOLDEN, argument)?, 5f64.powf(-0.5))),
            Function::Factorial => Self::factorial(argument),
            Function::Binom if arguments[1].names().is_empty() => {
                let k = value(&arguments[1], &BigInt::ZERO).filter(|k| (0.0..100.0).contains(k))?;
                Some(scaled(first.raised(k)?, 1.0 / (1..=k as u32).map(f64::from).product::<f64>()))
            }
            Function::Binom => {
                // The middle of a row hardly moves when k is rounded, though each factorial does.
                let k = match &arguments[1] {
                    Expr::Call(Function::Floor | Function::Ceil, inner) => &inner[0],
                    k => k,
                };
                let rest = Expr::Sum(vec![(false, argument.clone()), (true, k.clone())]);
                let below = Self::factorial(k)?.times(Self::factorial(&rest)?);
                Some(Self::factorial(argument)?.times(below.raised(-1.0)?))
            }
            Function::Term => None,
        }
    }

    /// Stirling's formula, for (an + b)!.
    fn factorial(argument: &Expr) -> Option<Self> {
        let (a, [b, most]) = Self::drift(argument, LINEAR).filter(|(a, _)| *a > 0.0)?;
        let growth =
            Growth { factorial: a, base: a.powf(a), ..Growth::of((1.0 - a) / 2.0 + b, 0.0) };
        (most - b < SAME).then(|| Self::steady(growth, a.powf(b + 0.5) * TAU.powf((1.0 - a) / 2.0)))
    }

    fn exponential(base: f64, exponent: &Expr) -> Option<Self> {
        let (size, order) = (base.abs(), Self::of(exponent)?);
        let (growth, offsets) = match order.growth {
            growth if growth == Growth::ONE => (growth, [order.low, order.high]),
            growth => Self::drift(exponent, growth).map(|(slope, offsets)| {
                let exponential = Growth { base: size.powf(slope), ..Growth::ONE };
                (
                    if growth == LINEAR {
                        exponential
                    } else {
                        Growth::of(slope * size.log2(), 0.0)
                    },
                    offsets,
                )
            })?,
        };
        let order = Self::between(growth, &offsets.map(|offset| size.powf(offset)));
        (size > 0.0).then_some(if base < 0.0 { Self { low: -order.high, ..order } } else { order })
    }

    /// For `slope * along + offset`, where `along` is n or log2(n): the slope, and the range of the
    /// offset. That is read off at sizes on both sides of a step of any rounding.
    fn drift(expr: &Expr, along: Growth) -> Option<(f64, [f64; 2])> {
        let order = Self::of(expr).filter(|order| order.growth == along)?;
        let slope = order.constant().filter(|_| along == LINEAR || along == LOGARITHM)?;
        let range = |scale: u32| {
            let offset = |n: BigInt| {
                let size = to_float(&n.clone().into());
                Some(value(expr, &n)? - slope * if along == LINEAR { size } else { size.log2() })
            };
            let centres = match along == LINEAR {
                true => vec![BigInt::from(5040 * scale)],
                false => vec![BigInt::from(2).pow(60 * scale), BigInt::from(3).pow(40 * scale)],
            };
            let sizes = centres.iter().flat_map(|centre| (-1..=1).map(move |step| centre + step));
            Some(Self::between(along, &sizes.map(offset).collect::<Option<Vec<_>>>()?))
        };
        let (near, far) = (range(1)?, range(2)?);
        ((near.low - far.low).abs() < 1e-6).then_some((slope, [near.low, near.high]))
    }
}

pub(super) fn value(expr: &Expr, n: &BigInt) -> Option<f64> {
    let value = Formula::new(expr.clone()).value(&n.clone().into(), None).ok()?;
    Some(to_float(&value.low)).filter(|value| value.is_finite())
}

impl Formula {
    pub(crate) fn order(&self) -> Option<Order> {
        Order::of(&self.without_k())
    }

    /// The class of which it is Theta, if its form shows one. There is none if its leading term
    /// is negative, or keeps falling to zero.
    pub fn growth(&self) -> Option<Growth> {
        Some(self.order().filter(|order| order.is_positive())?.growth)
    }
}
