//! Cuts a formula into tokens, and folds the many ways to write each into one.

use crate::rational;
use crate::{Error, Result};
use num_rational::BigRational;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(BigRational),
    Word(String),
    /// One of `+ - * / ^ % , = ( ) ⌊ ⌋ ⌈ ⌉ √`.
    Symbol(char),
    End,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵏ⁺⁻";
const SUPERSCRIPTS_PLAIN: &str = "0123456789nk+-";

/// Each token with the index of its first character.
pub(super) fn tokens(text: &str) -> Result<Vec<(usize, Token)>> {
    let characters = Vec::from_iter(text.chars().map(plain));
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(&first) = characters.get(at) {
        let run = |from: usize, belongs: &dyn Fn(char) -> bool| -> String {
            characters[from..].iter().copied().take_while(|&c| belongs(c)).collect()
        };
        let is_raised = |c: char| SUPERSCRIPTS.contains(c);
        let in_word = |c: char| (c.is_alphanumeric() || c == '_') && !is_raised(c);
        let (length, found) = match first {
            _ if first.is_whitespace() || first == '$' => (1, vec![]),
            '*' if characters.get(at + 1) == Some(&'*') => (2, vec![Token::Symbol('^')]),
            '0'..='9' | '.' => {
                let digits = run(at, &|c| c.is_ascii_digit() || c == '.');
                let number = rational::parse_decimal(&digits);
                let number = number.ok_or_else(|| syntax_error(text, at, "this is no number"))?;
                (digits.len(), vec![Token::Number(number)])
            }
            _ if is_raised(first) => {
                let raised = run(at, &is_raised);
                let lower = |c| {
                    SUPERSCRIPTS.chars().zip(SUPERSCRIPTS_PLAIN.chars()).find(|pair| pair.0 == c)
                };
                let exponent =
                    String::from_iter(raised.chars().filter_map(lower).map(|pair| pair.1));
                let inner =
                    self::tokens(&format!("^({exponent})"))?.into_iter().map(|token| token.1);
                (exponent.len(), inner.filter(|token| *token != Token::End).collect())
            }
            '\\' => {
                let command = run(at + 1, &|c| c.is_ascii_alphabetic());
                match latex_command(&command) {
                    Some(found) => (command.len().max(1) + 1, found),
                    None => (1, vec![]),
                }
            }
            _ if first.is_alphabetic() => {
                let word = run(at, &in_word);
                (word.chars().count(), words(&word))
            }
            _ if "+-*/^%,=()⌊⌋⌈⌉√".contains(first) => (1, vec![Token::Symbol(first)]),
            _ => return Err(syntax_error(text, at, "this character has no meaning here")),
        };
        tokens.extend(found.into_iter().map(|token| (at, token)));
        at += length;
    }
    tokens.push((characters.len(), Token::End));
    Ok(tokens)
}

fn plain(c: char) -> char {
    match c {
        '−' | '–' | '—' | '‐' => '-',
        '·' | '×' | '⋅' | '∙' | '∗' => '*',
        '÷' | '⁄' | '∕' => '/',
        '[' | '{' => '(',
        ']' | '}' => ')',
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        other => other,
    }
}

/// `None` for a command, such as `\log`, that is a plain word without its backslash.
fn latex_command(name: &str) -> Option<Vec<Token>> {
    let symbol = match name {
        "" | "left" | "right" | "quad" | "text" => return Some(vec![]),
        "cdot" | "times" => '*',
        "bmod" => '%',
        "lfloor" => '⌊',
        "rfloor" => '⌋',
        "lceil" => '⌈',
        "rceil" => '⌉',
        _ => return None,
    };
    Some(vec![Token::Symbol(symbol)])
}

/// Splits `nk` and `nlog2n` into their parts, and leaves any other word whole.
fn words(word: &str) -> Vec<Token> {
    let mut parts = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let length = match rest.strip_prefix("log") {
            Some(base) => {
                rest.len() - base.trim_start_matches(|c: char| c == '_' || c.is_ascii_digit()).len()
            }
            None if rest.starts_with("lg") || rest.starts_with("ln") => 2,
            None if rest.starts_with(['n', 'N', 'k', 'K']) => 1,
            None if word == "mod" => return vec![Token::Symbol('%')],
            None => return vec![Token::Word(word.to_owned())],
        };
        parts.push(Token::Word(rest[..length].to_ascii_lowercase()));
        rest = &rest[length..];
    }
    parts
}

/// Shows the formula, or a window of it, with a caret at character `at`.
pub(super) fn syntax_error(text: &str, at: usize, message: &str) -> Error {
    let start = at.saturating_sub(50);
    let shown = text.chars().skip(start).take(76).map(|c| if c.is_control() { ' ' } else { c });
    let pointer = format!("{}\n  {}^", String::from_iter(shown), " ".repeat(at - start));
    Error::new(format!("bad formula at column {}: {message}", at + 1), pointer)
}
