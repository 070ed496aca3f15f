//! Formulas as a mathematician writes them, in LaTeX that needs no package and parses back.

use super::print::binding;
use super::{Expr, Formula, Function, Operator};
use crate::rational::exact_text;

/// A line cannot break inside a fraction, so a sum of more terms stays out of one.
const MOST_TERMS_ABOVE: usize = 4;

impl Formula {
    /// For LaTeX's math mode, with fractions. There is none if a name is a user's own text.
    #[doc(hidden)]
    pub fn typeset(&self) -> Option<String> {
        Setting { is_small: false, is_class: false }.formula(self)
    }

    /// The same as a class of growth, whose logarithms need no base.
    #[doc(hidden)]
    pub fn typeset_class(&self) -> Option<String> {
        Setting { is_small: true, is_class: true }.formula(self)
    }
}

#[derive(Clone, Copy)]
struct Setting {
    /// Whether fractions are written on one line, as in an exponent.
    is_small: bool,
    is_class: bool,
}

/// Brackets that are as tall as what they hold.
fn enclosed([open, close]: [&str; 2], inner: &str) -> String {
    match inner.contains("\\frac") {
        true => format!("\\left{open}{inner}\\right{close}"),
        false => format!("{open}{inner}{close}"),
    }
}

fn parenthesised(inner: &str) -> String {
    enclosed(["(", ")"], inner)
}

fn is_logarithm(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(Function::Log | Function::Ln, _))
}

impl Setting {
    fn small(self) -> Self {
        Self { is_small: true, is_class: false }
    }

    fn formula(self, formula: &Formula) -> Option<String> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "_[]".contains(c);
        let mut names = formula.metrics().into_iter().chain(formula.expr.names());
        let write = |expr: &Expr| self.write(expr);
        let words = [" \\quad\\mbox{where } k = ", "\\mbox{ for }", ",\\quad "];
        names.all(|name| name.chars().all(is_plain)).then(|| formula.clauses(&write, words))
    }

    fn at_least(self, least: u8, expr: &Expr) -> String {
        let text = self.write(expr);
        let is_loose = binding(expr) < least || least == 3 && is_logarithm(expr);
        if is_loose { parenthesised(&text) } else { text }
    }

    fn write(self, expr: &Expr) -> String {
        match expr {
            Expr::Number(value) => exact_text(value),
            Expr::Name(name) if name.len() == 1 => name.clone(),
            Expr::Name(name) => format!("\\mathrm{{{}}}", name.replace('_', "\\_")),
            Expr::Sum(terms) => super::print::sum(terms, |term| self.at_least(1, term)),
            Expr::Product(first, rest) => self.product(first, rest),
            Expr::Power(base, exponent) => {
                format!("{}^{{{}}}", self.at_least(3, base), self.small().write(exponent))
            }
            Expr::Call(function, arguments) => self.call(*function, arguments),
        }
    }

    fn product(self, first: &Expr, rest: &[(Operator, Expr)]) -> String {
        if let Some(at) = rest.iter().rposition(|step| step.0 == Operator::Modulo) {
            let left = self.small().product(first, &rest[..at]);
            let last = rest[..at].last().map_or(first, |step| &step.1);
            let left = if is_logarithm(last) { parenthesised(&left) } else { left };
            let remainder = format!("{left} \\bmod {}", self.at_least(2, &rest[at].1));
            return match &rest[at + 1..] {
                [] => remainder,
                more => {
                    self.product(&Expr::Product(first.clone().into(), rest[..=at].to_vec()), more)
                }
            };
        }
        let under = |operator| rest.iter().filter(move |it| it.0 == operator).map(|it| &it.1);
        let above = Vec::from_iter([first].into_iter().chain(under(Operator::Times)));
        let below = Vec::from_iter(under(Operator::Over));
        let part = |factors: &[&Expr]| match factors {
            [only] => self.write(only),
            _ => self.factors(factors),
        };
        let is_long = |it: &&Expr| matches!(it, Expr::Sum(terms) if terms.len() > MOST_TERMS_ABOVE);
        // A logarithm has no brackets of its own, and would seem to take in the divisor.
        let dividend = || match above.last().copied().is_some_and(is_logarithm) {
            true => parenthesised(&self.factors(&above)),
            false => self.factors(&above),
        };
        match &below[..] {
            [] => self.factors(&above),
            [only] if self.is_small => format!("{}/{}", dividend(), self.at_least(2, only)),
            _ if self.is_small => format!("{}/({})", dividend(), self.factors(&below)),
            _ if above.iter().any(is_long) && matches!(first, Expr::Sum(_)) => {
                format!("\\frac{{1}}{{{}}} {}", part(&below), self.factors(&above))
            }
            _ => format!("\\frac{{{}}}{{{}}}", part(&above), part(&below)),
        }
    }

    /// A dot stands only where two factors would run together.
    fn factors(self, factors: &[&Expr]) -> String {
        let is_word = |text: &str| text.starts_with("\\mathrm");
        let mut text = self.at_least(2, factors[0]);
        for pair in factors.windows(2) {
            let [before, next] = [pair[0], pair[1]].map(|it| self.at_least(2, it));
            let needs_dot = next.starts_with(|c: char| c.is_ascii_digit())
                || is_word(&before)
                || is_word(&next)
                || is_logarithm(pair[0]) && !is_logarithm(pair[1]);
            let is_number = matches!(pair[0], Expr::Number(_));
            text += if needs_dot {
                " \\cdot "
            } else if is_number {
                ""
            } else {
                " "
            };
            text += &next;
        }
        text
    }

    fn call(self, function: Function, arguments: &[Expr]) -> String {
        let [first, last] = [&arguments[0], &arguments[arguments.len() - 1]];
        let bare = || match first {
            Expr::Name(_) | Expr::Number(_) => format!(" {}", self.write(first)),
            _ if is_logarithm(first) => format!(" {}", self.write(first)),
            _ => parenthesised(&self.write(first)),
        };
        let all = || {
            let each = arguments.iter().map(|argument| self.small().write(argument));
            parenthesised(&Vec::from_iter(each).join(", "))
        };
        match function {
            Function::Log if self.is_class && *last == Expr::integer(2) => {
                format!("\\log{}", bare())
            }
            Function::Log => format!("\\log_{{{}}}{}", self.small().write(last), bare()),
            Function::Ln => format!("\\ln{}", bare()),
            Function::Floor => enclosed(["\\lfloor ", "\\rfloor"], &self.write(first)),
            Function::Ceil => enclosed(["\\lceil ", "\\rceil"], &self.write(first)),
            Function::Sqrt => format!("\\sqrt{{{}}}", self.write(first)),
            Function::Factorial => self.at_least(3, first) + "!",
            Function::Harmonic => format!("H_{{{}}}", self.small().write(first)),
            Function::Fib => format!("F_{{{}}}", self.small().write(first)),
            Function::Binom => {
                format!("\\binom{{{}}}{{{}}}", self.small().write(first), self.small().write(last))
            }
            Function::Min => format!("\\min{}", all()),
            Function::Max => format!("\\max{}", all()),
            Function::Popcount => format!("\\mathrm{{popcount}}{}", all()),
            Function::TrailingZeros => format!("\\mathrm{{trailing\\_zeros}}{}", all()),
            Function::Term => format!("T{}", all()),
        }
    }
}
