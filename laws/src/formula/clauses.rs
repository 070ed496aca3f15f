//! Reads a recurrence: its rule and its base cases, in any order.

use super::lexer::{Dialect, plain};
use super::parser::closed;
use super::{Expr, Formula, Function, Place, Recurrence};
use crate::{Error, Result, excerpt};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

const MOST_CHARACTERS: usize = 4000;

/// A recurrence, or else one expression.
pub(crate) fn parse(text: &str, dialect: Dialect) -> Result<Formula> {
    if text.chars().nth(MOST_CHARACTERS).is_some() {
        let problem = format!("the formula is longer than {MOST_CHARACTERS} characters");
        return Err(Error::new(problem, "shorten it"));
    }
    let formula = recurrence(text, dialect).unwrap_or_else(|| closed(text, dialect))?;
    Ok(Formula { source: Some(text.to_owned()), sizes: dialect.sizes.to_vec(), ..formula })
}

const FORM: &str = "write it as `T(n) = 2T(n/2) + n, T(1) = 0`";
const SEPARATORS: [&str; 5] = [",", ";", "\n", " and ", " with "];
const CONDITIONS: [&str; 5] = [" for ", " if ", " when ", " otherwise", " else"];

/// `None` unless the text starts as `T(n) =` or `a_n =` does.
fn recurrence(text: &str, dialect: Dialect) -> Option<Result<Formula>> {
    let text = String::from_iter(text.chars().map(plain));
    let text = text.replace("\\quad", " ").replace("\\mbox( for )", " for ").replace('$', "");
    let head = text.split_once('=')?.0.trim();
    let name = head.split(['(', '_']).next().filter(|name| *name != head)?.trim();
    let is_name = !name.is_empty() && name.chars().all(char::is_alphabetic) && name != "n";
    (is_name && !head.contains("where"))
        .then(|| read(&text, Dialect { sequence: Some(name), ..dialect }))
}

fn bad(clause: &str, why: &str) -> Error {
    Error::new(format!("bad recurrence: `{}` {why}", excerpt(clause.trim())), FORM)
}

/// Cuts at each separator that is outside parentheses.
fn clauses(text: &str) -> Vec<&str> {
    let (mut clauses, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        let rest = &text[at..];
        let Some(separator) = SEPARATORS.iter().find(|&word| rest.starts_with(word)) else {
            continue;
        };
        // What follows may still belong to this clause.
        let after = format!(" {}", rest[separator.len()..].trim_start());
        let goes_on = CONDITIONS.iter().chain(&[" where k"]).any(|word| after.starts_with(word));
        if depth == 0 && at >= start && !goes_on {
            clauses.push(&text[start..at]);
            start = at + separator.len();
        }
    }
    clauses.push(&text[start..]);
    let bare = clauses.into_iter().map(|clause| clause.trim().trim_start_matches("where "));
    bare.map(|clause| clause.trim_end_matches('.')).filter(|clause| !clause.is_empty()).collect()
}

fn read(text: &str, dialect: Dialect) -> Result<Formula> {
    let (mut rule, mut recurrence) = (None::<Formula>, Recurrence::default());
    for clause in clauses(text) {
        let cut = CONDITIONS.iter().filter_map(|word| Some((clause.find(word)?, word.len()))).min();
        let (equation, condition) =
            cut.map_or((clause, ""), |(at, length)| (&clause[..at], &clause[at + length..]));
        let sides = equation.split(" where ").next().unwrap_or_default();
        let (lefts, _) = sides.rsplit_once('=').ok_or_else(|| bad(clause, "is no equation"))?;
        let right = equation[lefts.len() + 1..].trim().trim_end_matches(',');
        let right = closed(right, dialect)?;
        let span =
            Span::of(condition).ok_or_else(|| bad(condition, "is no condition such as n > 1"))?;
        for left in lefts.split('=') {
            let index = match closed(left, dialect)?.expr {
                Expr::Call(Function::Term, mut arguments) => Formula::new(arguments.remove(0)),
                _ => return Err(bad(left, "is no term of the recurrence")),
            };
            let at = |n: u32| index.exactly(&Place::from(BigInt::from(n)), None);
            let (offset, slope) = (at(0)?, at(1)? - at(0)?);
            let is_shift = offset.is_integer() && at(7)? - &offset == crate::rational::whole(7);
            let is_recursive = !right.expr.arguments_of(Function::Term).is_empty();
            match (is_recursive, &span) {
                (false, _) if slope.is_zero() && offset.is_integer() && !offset.is_negative() => {
                    recurrence
                        .define(offset.to_integer(), &right.expr)
                        .map_err(|why| bad(clause, why))?;
                }
                (false, Span::Only(n)) if is_shift => {
                    recurrence.define(n.clone(), &right.expr).map_err(|why| bad(clause, why))?;
                }
                (false, Span::Below(limit)) if is_shift => {
                    recurrence.below = Some((limit.clone(), right.without_k()));
                }
                (true, Span::From(start)) if is_shift && rule.is_none() => {
                    recurrence.start = start.as_ref().map(|start| start + offset.to_integer());
                    rule = Some(shifted(right.clone(), &offset.to_integer()));
                }
                (true, _) if rule.is_some() => {
                    return Err(bad(
                        clause,
                        "is a second rule; join the two with floor, ceil or mod",
                    ));
                }
                (false, _) if is_shift => {
                    return Err(bad(clause, "has no earlier term on its right"));
                }
                _ => return Err(bad(clause, "is neither a rule for T(n) nor a base case")),
            }
        }
    }
    let rule = rule.ok_or_else(|| bad(text, "has no rule"))?;
    Ok(Formula { recurrence: Some(Box::new(recurrence)), ..rule })
}

/// The rule for T(n), from that for T(n + offset).
fn shifted(mut rule: Formula, offset: &BigInt) -> Formula {
    if !offset.is_zero() {
        let by = (offset.is_positive(), Expr::integer(offset.abs()));
        let n = Expr::Sum(vec![(false, Expr::name("n")), by]);
        rule = Formula::new(rule.without_k().substituted(&|name| (name == "n").then(|| n.clone())));
    }
    rule
}

/// The sizes to which a clause applies.
enum Span {
    From(Option<BigInt>),
    Below(BigInt),
    Only(BigInt),
}

impl Span {
    fn of(condition: &str) -> Option<Self> {
        let condition = condition.replace('≤', "<=").replace('≥', ">=").replace([' ', ','], "");
        let Some(rest) = condition.trim_start_matches("all").strip_prefix('n') else {
            return condition.is_empty().then_some(Self::From(None));
        };
        let (relation, limit) = rest.split_at(rest.find(|c: char| c.is_ascii_digit())?);
        let limit = BigInt::from(limit.parse::<u32>().ok()?);
        Some(match relation {
            "=" | "==" => Self::Only(limit),
            "<" => Self::Below(limit),
            "<=" => Self::Below(limit + 1),
            ">" => Self::From(Some(limit + 1)),
            ">=" => Self::From(Some(limit)),
            _ => return None,
        })
    }
}
