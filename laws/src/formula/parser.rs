//! Builds a formula from its tokens.
//!
//! A product without a sign, as in `3n`, binds like `*`: `n^2k` is `n^2 * k`, and `1/2n` is `n/2`.

use super::lexer::{Dialect, Token, syntax_error, tokens};
use super::{Expr, Formula, Function, Operator};
use crate::{Error, Result};

const MOST_NESTING: usize = 64;

/// One expression, perhaps with a definition of `k`.
pub(super) fn closed(text: &str, dialect: Dialect) -> Result<Formula> {
    let mut parser = Parser { text, dialect, tokens: tokens(text, dialect)?, next: 0, depth: 0 };
    let mut formula = Formula::new(parser.sum()?);
    let has_comma = parser.takes(',');
    if *parser.peek() == Token::Word("where".to_owned()) {
        parser.next += 1;
        if *parser.peek() != Token::Word("k".to_owned()) {
            return Err(parser.error("only `k` can be defined, as in `where k = log3(n)`"));
        }
        parser.next += 1;
        parser.expect('=')?;
        formula.k = Some(parser.sum()?);
    } else if has_comma {
        parser.next -= 1;
        return Err(parser.error("write numbers with a decimal point, and without separators"));
    }
    match parser.peek() {
        Token::End => Ok(formula),
        Token::Symbol(')') => Err(parser.error("this closes nothing")),
        _ => Err(parser.error("expected an operator")),
    }
}

struct Parser<'a> {
    text: &'a str,
    dialect: Dialect<'a>,
    tokens: Vec<(usize, Token)>,
    next: usize,
    depth: usize,
}

impl Parser<'_> {
    fn peek(&self) -> &Token {
        &self.tokens[self.next].1
    }

    fn error(&self, message: &str) -> Error {
        syntax_error(self.text, self.tokens[self.next].0, message)
    }

    fn takes(&mut self, symbol: char) -> bool {
        let is_next = *self.peek() == Token::Symbol(symbol);
        self.next += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, symbol: char) -> Result<()> {
        if self.takes(symbol) { Ok(()) } else { Err(self.error(&format!("expected `{symbol}`"))) }
    }

    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Result<Expr>) -> Result<Expr> {
        if self.depth == MOST_NESTING {
            return Err(self.error(&format!("more than {MOST_NESTING} levels of nesting")));
        }
        self.depth += 1;
        let expr = parse(self);
        self.depth -= 1;
        expr
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut terms = Vec::new();
        loop {
            let is_subtracted = self.takes('-');
            if !is_subtracted && !self.takes('+') && !terms.is_empty() {
                return Ok(Expr::sum(terms));
            }
            terms.push((is_subtracted, self.product()?));
        }
    }

    fn starts_factor(&self) -> bool {
        match self.peek() {
            Token::Word(word) => word != "where",
            Token::Symbol(symbol) => "(⌊⌈√".contains(*symbol),
            _ => false,
        }
    }

    /// As in `n 2^n`. After a number, another would be a slip.
    fn starts_exponential(&self) -> bool {
        let kinds = &self.tokens[self.next - 1..];
        matches!(
            kinds,
            [
                (_, Token::Word(_) | Token::Symbol(')')),
                (_, Token::Number(_)),
                (_, Token::Symbol('^')),
                ..
            ]
        )
    }

    fn product(&mut self) -> Result<Expr> {
        let first = self.signed()?;
        let mut rest = Vec::new();
        loop {
            let operators =
                [('*', Operator::Times), ('/', Operator::Over), ('%', Operator::Modulo)];
            rest.push(match operators.into_iter().find(|(symbol, _)| self.takes(*symbol)) {
                Some((_, operator)) => (operator, self.signed()?),
                None if self.starts_factor() || self.starts_exponential() => {
                    (Operator::Times, self.power()?)
                }
                None if rest.is_empty() => return Ok(first),
                None => return Ok(Expr::Product(Box::new(first), rest)),
            });
        }
    }

    fn signed(&mut self) -> Result<Expr> {
        if self.takes('-') {
            Ok(Expr::Sum(vec![(true, self.nested(Self::signed)?)]))
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Result<Expr> {
        let mut base = self.atom()?;
        if self.takes('!') {
            base = Expr::call(Function::Factorial, base);
        }
        if self.takes('^') { Ok(base.power(self.nested(Self::signed)?)) } else { Ok(base) }
    }

    fn enclosed(&mut self, close: char) -> Result<Expr> {
        let inner = self.nested(Self::sum)?;
        self.expect(close).map(|()| inner)
    }

    fn atom(&mut self) -> Result<Expr> {
        let token = self.peek().clone();
        if !self.starts_factor() && !matches!(token, Token::Number(_)) {
            return Err(self.error("expected a number, a name or `(`"));
        }
        self.next += 1;
        match token {
            Token::Number(value) => Ok(Expr::Number(value)),
            Token::Symbol('⌊') => Ok(Expr::Call(Function::Floor, vec![self.enclosed('⌋')?])),
            Token::Symbol('⌈') => Ok(Expr::Call(Function::Ceil, vec![self.enclosed('⌉')?])),
            Token::Symbol('√') => self.word("sqrt"),
            Token::Word(word) => self.word(&word),
            _ => self.enclosed(')'),
        }
    }

    fn word(&mut self, word: &str) -> Result<Expr> {
        let is_size = |name: &str| self.dialect.sizes.iter().any(|size| size == name);
        let is_logarithm = word.starts_with("log") || matches!(word, "lg" | "ln");
        if is_size(word) {
            return Ok(Expr::name(word));
        } else if word == "ln" && is_size("l") {
            self.next -= 1;
            return Err(self.error("`ln` is ambiguous beside a size l; write l*n, or use log2"));
        } else if is_logarithm && self.takes('^') {
            let exponent = self.nested(Self::atom)?;
            return Ok(self.nested(|parser| parser.word(word))?.power(exponent));
        }
        // `sqrt` and the like are metrics too, where no argument follows.
        if !self.starts_factor() && !matches!(self.peek(), Token::Number(_)) {
            return Ok(Expr::name(word));
        }
        let place = self.tokens[self.next - 1].0;
        let digits = word.strip_prefix("log").map(|base| base.trim_start_matches('_'));
        let subscripted =
            |parser: &mut Self, function| Ok(Expr::call(function, parser.nested(Self::atom)?));
        let (function, base) = match word {
            _ if self.dialect.sequence == Some(word) => (Function::Term, None),
            _ if word.strip_suffix('_').is_some_and(|name| self.dialect.sequence == Some(name)) => {
                return subscripted(self, Function::Term);
            }
            "H_" => return subscripted(self, Function::Harmonic),
            "F_" => return subscripted(self, Function::Fib),
            "H" => (Function::Harmonic, None),
            "fib" => (Function::Fib, None),
            "factorial" => (Function::Factorial, None),
            "binom" => (Function::Binom, None),
            "popcount" => (Function::Popcount, None),
            "trailing_zeros" => (Function::TrailingZeros, None),
            "O" | "Theta" | "theta" | "Θ" | "θ" if self.dialect.is_rough && is_size("c") => {
                return Ok(Expr::name("c").apply(Operator::Times, self.nested(Self::atom)?));
            }
            "floor" => (Function::Floor, None),
            "ceil" | "ceiling" => (Function::Ceil, None),
            "sqrt" => (Function::Sqrt, None),
            "min" => (Function::Min, None),
            "max" => (Function::Max, None),
            "ln" => (Function::Ln, None),
            "lg" => (Function::Log, Some(Expr::integer(2))),
            "log" => (Function::Log, None),
            "log_" => (Function::Log, Some(self.nested(Self::atom)?)),
            "frac" => {
                return Ok(self
                    .nested(Self::atom)?
                    .apply(Operator::Over, self.nested(Self::atom)?));
            }
            _ => match digits.and_then(|digits| digits.parse::<u64>().ok()) {
                Some(base) => (Function::Log, Some(Expr::integer(base))),
                None => return Ok(Expr::name(word)),
            },
        };
        let mut arguments = self.arguments()?;
        arguments.extend(base);
        match (function, arguments.len()) {
            (Function::Log, 1) if self.dialect.is_rough => arguments.push(Expr::integer(2)),
            // LaTeX gives each argument its own braces.
            (Function::Binom, 1) if self.takes('(') => arguments.push(self.enclosed(')')?),
            _ => {}
        }
        let complaint = match (function, arguments.len()) {
            (Function::Log, 1) => {
                "a bare `log` is ambiguous; write log2, ln, log10 or log(x, base)"
            }
            (Function::Min | Function::Max, 1) => "this takes at least two arguments",
            (Function::Binom, 1 | 3..) => "this takes two arguments",
            (Function::Log | Function::Binom, 2) | (Function::Min | Function::Max, _) | (_, 1) => {
                return Ok(Expr::Call(function, arguments));
            }
            _ => "this takes one argument",
        };
        Err(syntax_error(self.text, place, complaint))
    }

    fn arguments(&mut self) -> Result<Vec<Expr>> {
        if !self.takes('(') {
            let argument = self.nested(Self::power)?;
            if matches!(argument, Expr::Number(_)) && self.starts_factor() {
                return Err(self.error("put the argument in parentheses, to show where it ends"));
            }
            return Ok(vec![argument]);
        }
        let mut arguments = vec![self.nested(Self::sum)?];
        while self.takes(',') {
            arguments.push(self.nested(Self::sum)?);
        }
        self.expect(')').map(|()| arguments)
    }
}
