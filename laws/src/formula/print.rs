//! Formulas as a textbook writes them, in text that parses back, and in LaTeX.

use super::{Expr, Formula, Function, Operator};
use crate::rational::exact_text;
use std::fmt;

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Style::Text.write(&self.expr))?;
        self.k.iter().try_for_each(|k| write!(f, " where k = {}", Style::Text.write(k)))
    }
}

impl Formula {
    /// The formula for LaTeX's math mode.
    pub fn to_latex(&self) -> String {
        let k =
            self.k.iter().map(|k| format!("\\quad\\mbox{{where }} k = {}", Style::Latex.write(k)));
        Style::Latex.write(&self.expr) + &String::from_iter(k)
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
        Expr::Power(..) => 2,
        _ => 3,
    }
}

impl Style {
    fn pick<'a>(self, text: &'a str, latex: &'a str) -> &'a str {
        if self == Self::Text { text } else { latex }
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
            let joins = match before {
                (Operator::Times, Expr::Number(_)) => {
                    written.starts_with('(') || is_variable(factor, "n") || is_variable(factor, "k")
                }
                (Operator::Times, Expr::Name(name)) => name == "n" && is_variable(factor, "k"),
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
            (Self::Text, Function::Log) if list[1].parse::<u64>().is_ok() => {
                format!("log{}({first})", list[1])
            }
            (Self::Text, _) => format!("{}({all})", format!("{function:?}").to_lowercase()),
            (_, Function::Log) => format!("\\log_{{{}}}({first})", list[1]),
            (_, Function::Floor) => format!("\\lfloor {first} \\rfloor"),
            (_, Function::Ceil) => format!("\\lceil {first} \\rceil"),
            (_, Function::Sqrt) => format!("\\sqrt{{{first}}}"),
            _ => format!("\\{}({all})", format!("{function:?}").to_lowercase()),
        }
    }
}
