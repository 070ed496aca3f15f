//! Formulas on one line: in text that parses back, and in the LaTeX that JSON holds.

use super::{Expr, Formula, Function, Operator};
use crate::rational::exact_text;
use std::fmt;

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Style::Text.formula(self))
    }
}

impl Formula {
    /// The formula for LaTeX's math mode, on one line.
    pub fn to_latex(&self) -> String {
        Style::Latex.formula(self)
    }

    /// As a class of growth is written inside `O(...)`, such as `n log n`.
    #[doc(hidden)]
    pub fn to_class(&self) -> String {
        Style::Class.formula(self)
    }

    /// Its expression, and any definition of `k` and base cases. The `words` go before those of `k`,
    /// before a condition, and between clauses. A recurrence is always called T.
    pub(super) fn clauses(&self, write: &dyn Fn(&Expr) -> String, words: [&str; 3]) -> String {
        let [before_k, before_condition, between] = words;
        let k = self.k.as_ref().map(|k| format!("{before_k}{}", write(k)));
        let text = write(&self.expr) + &k.unwrap_or_default();
        let Some(recurrence) = &self.recurrence else { return text };
        let all_below = (recurrence.below.iter())
            .map(|(limit, value)| format!("T(n) = {}{before_condition}n < {limit}", write(value)));
        let bases = recurrence.bases.iter().map(|(n, value)| format!("T({n}) = {}", write(value)));
        let clauses = std::iter::once(format!("T(n) = {text}")).chain(all_below).chain(bases);
        Vec::from_iter(clauses).join(between)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Text,
    Class,
    Latex,
}

/// How tightly an expression holds together.
pub(super) fn binding(expr: &Expr) -> u8 {
    match expr {
        Expr::Sum(_) => 0,
        Expr::Product(..) => 1,
        Expr::Power(..) | Expr::Call(Function::Factorial, _) => 2,
        _ => 3,
    }
}

pub(super) fn sum(terms: &[(bool, Expr)], write: impl Fn(&Expr) -> String) -> String {
    String::from_iter(terms.iter().enumerate().map(|(index, (minus, term))| {
        [["", "-"], [" + ", " - "]][index.min(1)][usize::from(*minus)].to_owned() + &write(term)
    }))
}

/// The argument of a logarithm that a class writes as `log n` or `log log n`.
fn of_bare_log(expr: &Expr) -> Option<&Expr> {
    let Expr::Call(Function::Log, arguments) = expr else { return None };
    let is_bare = matches!(arguments[0], Expr::Name(_)) || of_bare_log(&arguments[0]).is_some();
    (is_bare && arguments[1] == Expr::integer(2)).then_some(&arguments[0])
}

impl Style {
    fn pick<'a>(self, text: &'a str, latex: &'a str) -> &'a str {
        if self == Self::Latex { latex } else { text }
    }

    fn formula(self, formula: &Formula) -> String {
        let words = [
            self.pick(" where k = ", "\\quad\\mbox{where } k = "),
            self.pick(" for ", "\\mbox{ for }"),
            self.pick(", ", ",\\quad "),
        ];
        if self == Self::Latex || !formula.sizes.iter().any(|size| size == "k") {
            return formula.clauses(&|expr| self.write(expr), words);
        }
        // `nk` is n log2(n), so a size named k is written under a letter that no name has.
        const STAND_IN: &str = "\0";
        let renamed =
            |expr: &Expr| expr.substituted(&|name| (name == "k").then(|| Expr::name(STAND_IN)));
        formula.clauses(&|expr| self.write(&renamed(expr)).replace(STAND_IN, "k"), words)
    }

    fn at_least(self, least: u8, expr: &Expr) -> String {
        if binding(expr) >= least { self.write(expr) } else { format!("({})", self.write(expr)) }
    }

    fn write(self, expr: &Expr) -> String {
        if let Some(argument) = of_bare_log(expr).filter(|_| self == Self::Class) {
            return format!("log {}", self.write(argument));
        }
        match expr {
            Expr::Number(value) => exact_text(value),
            Expr::Name(name) if self != Self::Latex || name.len() == 1 => name.clone(),
            Expr::Name(name) => format!("\\mathrm{{{}}}", name.replace('_', "\\_")),
            Expr::Sum(terms) => sum(terms, |term| self.at_least(1, term)),
            Expr::Product(first, rest) => self.product(first, rest),
            Expr::Power(base, exponent) => match (self, of_bare_log(base)) {
                (Self::Latex, _) => {
                    format!("{}^{{{}}}", self.at_least(3, base), self.write(exponent))
                }
                (Self::Class, Some(of)) => {
                    format!("log^{} {}", Self::Text.at_least(3, exponent), self.write(of))
                }
                _ => format!("{}^{}", self.at_least(3, base), Self::Text.at_least(2, exponent)),
            },
            Expr::Call(function, arguments) if self == Self::Class => {
                Self::Text.call(*function, arguments)
            }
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
                Operator::Times if self == Self::Class && written.starts_with("log ") => " ",
                Operator::Times if self == Self::Class && written.starts_with("log^") => " ",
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
