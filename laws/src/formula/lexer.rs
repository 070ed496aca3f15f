//! Cuts a formula into tokens, and folds the many ways to write each into one.

use crate::rational;
use crate::{Error, Result};
use num_rational::BigRational;

/// What the words of a formula mean where it is used.
#[derive(Clone, Copy, Default)]
pub(crate) struct Dialect<'a> {
    /// The names that are sizes, beside `n`.
    pub sizes: &'a [String],
    /// The name of the recurrence that is being defined.
    pub sequence: Option<&'a str>,
    /// Whether constant factors do not matter. Then `log` is log2, and `O(f)` is `c*f`.
    pub is_rough: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(BigRational),
    Word(String),
    /// One of `+ - * / ^ % ! , = ( ) ⌊ ⌋ ⌈ ⌉ √`.
    Symbol(char),
    End,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵏ⁺⁻";
const SUPERSCRIPTS_PLAIN: &str = "0123456789nk+-";

/// Each token with the index of its first character.
pub(super) fn tokens(text: &str, dialect: Dialect) -> Result<Vec<(usize, Token)>> {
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
                let inner = self::tokens(&format!("^({exponent})"), dialect)?
                    .into_iter()
                    .map(|token| token.1);
                (exponent.len(), inner.filter(|token| *token != Token::End).collect())
            }
            '\\' => {
                let command = run(at + 1, &|c| c.is_ascii_alphabetic());
                let name = run((at + command.len() + 2).min(characters.len()), &|c| {
                    in_word(c) || c == '\\'
                });
                match latex_command(&command) {
                    _ if command == "mathrm"
                        && characters.get(at + 8 + name.chars().count()) == Some(&')') =>
                    {
                        (name.chars().count() + 9, vec![Token::Word(name.replace('\\', ""))])
                    }
                    Some(found) => (command.len().max(1) + 1, found),
                    None => (1, vec![]),
                }
            }
            _ if first.is_alphabetic() => {
                let word = run(at, &in_word);
                let rest = text
                    .char_indices()
                    .nth(at + word.chars().count())
                    .map_or("", |it| &text[it.0..]);
                match part(&word, rest, dialect) {
                    Some(part) => (part.chars().count(), vec![Token::Word(part)]),
                    None => (word.chars().count(), words(&word, dialect)),
                }
            }
            _ if "+-*/^%!,=()⌊⌋⌈⌉√".contains(first) => (1, vec![Token::Symbol(first)]),
            _ => return Err(syntax_error(text, at, "this character has no meaning here")),
        };
        tokens.extend(found.into_iter().map(|token| (at, token)));
        at += length;
    }
    tokens.push((characters.len(), Token::End));
    Ok(tokens)
}

/// `mul[f]`, if the word starts that. Around sizes, and in `floor[mul]`, the brackets only group.
fn part(word: &str, rest: &str, dialect: Dialect) -> Option<String> {
    let inner = rest.strip_prefix('[')?.split_once(']')?.0;
    let is_size =
        |name: &str| matches!(name, "n" | "k") || dialect.sizes.iter().any(|it| it == name);
    let is_name = inner.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && inner.chars().all(|c| c.is_alphanumeric() || "_: ".contains(c))
        && !inner.split(' ').any(is_size);
    let is_function = matches!(word, "floor" | "ceil" | "sqrt" | "ln" | "log2" | "log10");
    let is_metric = |name: &str| opcount_counters::Counts::METRICS.contains(&name);
    let is_count =
        is_metric(word) || word.len() > 2 && !is_size(word) && dialect.sequence.is_none();
    (is_name && is_count && !(is_function && is_metric(inner))).then(|| format!("{word}[{inner}]"))
}

pub(super) fn plain(c: char) -> char {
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

/// Splits `nk`, `nlog2n` and `nH_n` into their parts, and leaves any other word whole.
fn words(word: &str, dialect: Dialect) -> Vec<Token> {
    let whole = || vec![Token::Word(word.to_owned())];
    let is_size = |name: &str| dialect.sizes.iter().any(|size| size == name);
    if is_size(word) || dialect.sequence == Some(word) {
        return whole();
    } else if word == "mod" {
        return vec![Token::Symbol('%')];
    }
    let mut parts = Vec::new();
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        let letter = &rest[..first.len_utf8()];
        let sequence = dialect.sequence.filter(|name| rest.starts_with(name));
        let part = if let Some(base) = rest.strip_prefix("log") {
            let after = base.trim_start_matches(|c: char| c == '_' || c.is_ascii_digit());
            rest[..rest.len() - after.len()].to_owned()
        } else if rest.starts_with("lg") || rest.starts_with("ln") {
            rest[..2].to_owned()
        } else if let Some(name) =
            sequence.or((first == 'H' || rest.starts_with("F_")).then_some(letter))
        {
            let has_subscript = rest[name.len()..].starts_with('_');
            rest[..name.len() + usize::from(has_subscript)].to_owned()
        } else if is_size(letter)
            || dialect.sequence.is_some_and(|name| rest[letter.len()..] == *name)
                && !"nNkK".contains(first)
        {
            letter.to_owned()
        } else if "nNkK".contains(first) {
            letter.to_ascii_lowercase()
        } else {
            let is_subscript = word[..word.len() - rest.len()].ends_with('_');
            let index = rational::parse_decimal(rest).filter(|_| is_subscript);
            return index.map_or_else(whole, |index| [parts, vec![Token::Number(index)]].concat());
        };
        rest = &rest[part.len()..];
        parts.push(Token::Word(part));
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
