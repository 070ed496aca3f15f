//! The products that papers count apart: squares, and those by a constant.

use super::Walker;
use crate::syntax::{self, is_among, without_parentheses};
use quote::ToTokens;
use syn::Expr;

impl Walker<'_> {
    /// The metric that a product of these two factors has beside `mul`. Ask before they are rewritten.
    pub(super) fn kind_of_product(&self, left: &Expr, right: &Expr) -> Option<&'static str> {
        let [left, right] = [left, right].map(value);
        let text = |factor: &Expr| factor.to_token_stream().to_string();
        if self.is_constant_factor(left) || self.is_constant_factor(right) {
            return Some("const_mul");
        }
        (syntax::is_place(left) && is_steady(left) && text(left) == text(right))
            .then_some("self_mul")
    }

    /// Generic code has no literals of its own type, and writes `T::from(8)`.
    fn is_constant_factor(&self, factor: &Expr) -> bool {
        let converts = |name: String| name == "new" || name == "from" || name.starts_with("from_");
        match value(factor) {
            Expr::Call(call) if syntax::last_name(&call.func).is_some_and(converts) => {
                call.args.len() == 1 && self.is_constant_factor(&call.args[0])
            }
            Expr::MethodCall(call) if is_among(&call.method.to_string(), "unwrap expect into") => {
                self.is_constant_factor(&call.receiver)
            }
            other => self.is_constant(other),
        }
    }
}

/// A factor without what only lends, copies or widens it.
fn value(factor: &Expr) -> &Expr {
    match without_parentheses(factor) {
        Expr::Reference(lent) => value(&lent.expr),
        Expr::Cast(cast) => value(&cast.expr),
        Expr::MethodCall(call) if call.method == "clone" && call.args.is_empty() => {
            value(&call.receiver)
        }
        other => syntax::dereferenced(other).map_or(other, value),
    }
}

/// Whether it surely means the same when it is written twice in a row, as `a[next()]` may not.
fn is_steady(expr: &Expr) -> bool {
    match without_parentheses(expr) {
        Expr::Path(_) | Expr::Lit(_) => true,
        Expr::Field(field) => is_steady(&field.base),
        Expr::Index(index) => is_steady(&index.expr) && is_steady(&index.index),
        Expr::Binary(both) => is_steady(&both.left) && is_steady(&both.right),
        Expr::Unary(unary) => is_steady(&unary.expr),
        Expr::Cast(cast) => is_steady(&cast.expr),
        Expr::Reference(lent) => is_steady(&lent.expr),
        Expr::Tuple(tuple) => tuple.elems.iter().all(is_steady),
        Expr::Array(array) => array.elems.iter().all(is_steady),
        Expr::MethodCall(call) => call.method == "len" && is_steady(&call.receiver),
        _ => false,
    }
}
