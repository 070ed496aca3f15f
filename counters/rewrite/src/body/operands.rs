//! How an expression is taken, and what becomes of it.

use super::region::wrap;
use super::source::Source;
use crate::syntax;
use quote::quote;
use syn::{Expr, Ident};

/// An expression whose type the counts need.
#[derive(Clone, Default)]
pub struct Typed {
    pub source: Source,
    /// Absent where the type could not be asked for.
    pub tag: Option<Ident>,
}

/// How an operator or a call takes an expression.
#[derive(Clone, Copy, PartialEq)]
pub enum Passed {
    /// By value, so it may pass through the engine.
    Moved,
    /// By a reference that Rust adds, as in a comparison.
    Compared,
    /// As the receiver of a method.
    Received,
    /// As an argument, which may be reborrowed.
    Argument,
}

/// What becomes of an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    /// It may be stored or passed on, so its type must stay.
    Kept,
    /// It is an iterator that is used up on the spot.
    UsedUp,
    /// The same, by an adaptor that may jump over some items without reading them.
    Skimmed,
    Discarded,
}

impl Fate {
    pub fn is_used_up(self) -> bool {
        matches!(self, Self::UsedUp | Self::Skimmed)
    }
}

/// Under `&`, `-` or `!` an expected type is only a hint, but a call of the engine that passes a
/// value on would make it binding. A tuple keeps the hint out.
pub fn hide_expectation(expr: &mut Expr) {
    let expr = syntax::without_parentheses_mut(expr);
    if matches!(expr, Expr::Verbatim(_)) {
        wrap(expr, |value| quote!((#value,).0));
    }
}
