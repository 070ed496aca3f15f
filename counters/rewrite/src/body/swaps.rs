//! Exchanges of two elements that are written out by hand.

use crate::syntax::{self, without_parentheses};
use quote::ToTokens;
use syn::{Expr, Stmt};

/// What is assigned to what, as text, and whether the target is an element.
fn assignment(statement: &Stmt) -> Option<(String, String, bool)> {
    let (target, is_element, value) = match statement {
        Stmt::Local(local) => {
            (syntax::without_type(&local.pat).to_token_stream(), false, &*local.init.as_ref()?.expr)
        }
        Stmt::Expr(Expr::Assign(assign), _) => {
            (assign.left.to_token_stream(), syntax::has_subscript(&assign.left), &*assign.right)
        }
        _ => return None,
    };
    Some((target.to_string(), copied(value), is_element))
}

/// The text of a value, without any `clone`.
fn copied(value: &Expr) -> String {
    match without_parentheses(value) {
        Expr::MethodCall(call) if call.method == "clone" => copied(&call.receiver),
        other => other.to_token_stream().to_string(),
    }
}

/// Whether the last of these statements ends `t = a[i]; a[i] = a[j]; a[j] = t`, or is
/// `(a[i], a[j]) = (a[j], a[i])`.
pub(super) fn end_in_swap(statements: &[Stmt]) -> bool {
    let Some(Stmt::Expr(Expr::Assign(last), _)) = statements.last() else { return false };
    if let (Expr::Tuple(left), Expr::Tuple(right)) = (&*last.left, &*last.right) {
        let is_crossed = left.elems.iter().map(copied).eq(right.elems.iter().rev().map(copied));
        return left.elems.len() == 2 && is_crossed && left.elems.iter().all(syntax::has_subscript);
    }
    let [.., save, first, second] = statements else { return false };
    match [save, first, second].map(assignment) {
        [Some((spare, a, false)), Some((to_a, b, true)), Some((to_b, saved, true))] => {
            a == to_a && b == to_b && saved == spare.trim_start_matches("mut ")
        }
        _ => false,
    }
}
