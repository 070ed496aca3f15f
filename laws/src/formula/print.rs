//! Formulas as a textbook writes them, in text that parses back, and in LaTeX.

use super::{Expr, Formula, Function, Operator};
use crate::rational::exact_text;
use std::fmt;

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Style::Text.formula(self))
    }
}

impl Formula {
    /// The formula for LaTeX's math mode.
    pub fn to_latex(&self) -> String {
        Style::Latex.formula(self)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Text,
    Latex,
}

/// How tightly an expression holds together.
fn binding(expr: &Expr) -> u8 {
    match expr {
        Expr::Sum(_) => 0,
        Expr::Product(..) => 1,
        Expr::Power(..) | Expr::Call(Function::Factorial, _) => 2,
        _ => 3,
    }
}

impl Style {
    fn pick<'a>(self, text: &'a str, latex: &'a str) -> &'a str {
        if self == Self::Text { text } else { latex }
    }

    /// A recurrence is always called T.
    fn formula(self, formula: &Formula) -> String {
        let mut text = self.write(&formula.expr);
        if let Some(k) = &formula.k {
            text += self.pick(" where k = ", "\\quad\\mbox{where } k = ");
            text += &self.write(k);
        }
        let Some(recurrence) = &formula.recurrence else { return text };
        let all_below = recurrence.below.iter().map(|(limit, value)| {
            format!(
                "T(n) = {}{}n < {limit}",
                self.write(value),
                self.pick(" for ", "\\mbox{ for }")
            )
        });
        let bases =
            recurrence.bases.iter().map(|(n, value)| format!("T({n}) = {}", self.write(value)));
        let clauses = std::iter::once(format!("T(n) = {text}")).chain(all_below).chain(bases);
        Vec::from_iter(clauses).join(self.pick(", ", ",\\quad "))
    }

    fn at_least(self, least: u8, expr: &Expr) -> String {
        if binding(expr) >= least { self.write(expr) } else { format!("({})", self.write(expr)) }
    }

    fn write(self, expr: &Expr) -> String {
        match expr {
            Expr::Number(value) => exact_text(value),
            Expr::Name(name) if self == Self::Text || name.len() == 1 => name.clone(),
            Expr::Name(name) => format!("\\mathrm{{{}}}", name.replace('_', "\\_")),
            Expr::Sum(terms) => {
                String::from_iter(terms.iter().enumerate().map(|(index, (minus, term))| {
                    let sign = [["", "-"], [" + ", " - "]][index.min(1)][usize::from(*minus)];
                    sign.to_owned() + &self.at_least(1, term)
                }))
            }
            Expr::Product(first, rest) => self.product(first, rest),
            Expr::Power(base, exponent) => match self {
                Self::Text => format!("{}^{}", self.at_least(3, base), self.at_least(2, exponent)),
                Self::Latex => format!("{}^{{{}}}", self.at_least(3, base), self.write(exponent)),
            },
            Expr::Call(function, arguments) => self.call(*function, arguments),
        }
    }

    fn product(self, first: &Expr, rest: &[(Operator, Expr)]) -> String {
        let mut text = self.at_least(2, first);
        let mut before = (Operator::Times, first);
        for (operator, factor) in rest {
            let written = self.at_least(2, factor);
            let is_variable = |e: &Expr, name: &str| match e {
                Expr::Power(base, _) => **base == Expr::name(name),
                other => *other == Expr::name(name),
            };
            let is_letter = |e: &Expr| matches!(e, Expr::Name(name) if name.len() == 1);
            let starts_with_letter = match factor {
                Expr::Power(base, _) => is_letter(base),
                other => is_letter(other),
            };
            let is_sequence = matches!(factor, Expr::Call(Function::Harmonic | Function::Term, _));
            let joins = match before {
                (Operator::Times, Expr::Number(_)) => {
                    written.starts_with('(') || starts_with_letter || is_sequence
                }
                (Operator::Times, Expr::Name(name)) => name == "n" && is_variable(factor, "k"),
                (Operator::Times, Expr::Sum(_)) => is_sequence,
                _ => false,
            };
            text += match operator {
                Operator::Times if joins => "",
                Operator::Times => self.pick("*", " \\cdot "),
                Operator::Over => "/",
                Operator::Modulo => self.pick(" mod ", " \\bmod "),
            };
            text += &written;
            before = (*operator, factor);
        }
        text
    }

    fn call(self, function: Function, arguments: &[Expr]) -> String {
        let list = Vec::from_iter(arguments.iter().map(|argument| self.write(argument)));
        let (first, all) = (&list[0], list.join(", "));
        match (self, function) {
            (_, Function::Factorial) => self.at_least(3, &arguments[0]) + "!",
            (_, Function::Term) => format!("T({first})"),
            (Self::Text, Function::Harmonic) => format!("H({first})"),
            (Self::Text, Function::TrailingZeros) => format!("trailing_zeros({first})"),
            (Self::Text, Function::Log) if list[1].parse::<u64>().is_ok() => {
                format!("log{}({first})", list[1])
            }
            (Self::Text, _) => format!("{}({all})", format!("{function:?}").to_lowercase()),
            (_, Function::Log) => format!("\\log_{{{}}}({first})", list[1]),
            (_, Function::Floor) => format!("\\lfloor {first} \\rfloor"),
            (_, Function::Ceil) => format!("\\lceil {first} \\rceil"),
            (_, Function::Harmonic) => format!("H_{{{first}}}"),
            (_, Function::Fib) => format!("F_{{{first}}}"),
            (_, Function::Binom) => format!("\\binom{{{first}}}{{{}}}", list[1]),
            (_, Function::Popcount) => format!("\\mathrm{{popcount}}({first})"),
            (_, Function::TrailingZeros) => format!("\\mathrm{{trailing\\_zeros}}({first})"),
            (_, Function::Sqrt) => format!("\\sqrt{{{first}}}"),
            _ => format!("\\{}({all})", format!("{function:?}").to_lowercase()),
        }
    }
}
