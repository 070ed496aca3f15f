//! Questions about syntax alone.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use std::collections::BTreeSet;
use syn::parse::{ParseStream, Parser};
use syn::visit::{self, Visit};
use syn::{Attribute, BinOp, Block, Expr, ExprMethodCall, Ident, Pat, UnOp};

pub fn mentions(tokens: TokenStream, names: &[&str]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => names.iter().any(|name| ident == name),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}

/// The `#[cfg]` attributes at the start of a statement or an expression.
pub fn cfg_attributes(node: &impl ToTokens) -> TokenStream {
    let leading = |input: ParseStream| {
        let attributes = Attribute::parse_outer(input)?;
        input.parse::<TokenStream>()?;
        Ok(attributes)
    };
    let attributes = leading.parse2(node.to_token_stream()).unwrap_or_default();
    attributes
        .iter()
        .filter(|a| a.path().is_ident("cfg"))
        .flat_map(|a| a.to_token_stream())
        .collect()
}

pub fn without_type(pattern: &Pat) -> &Pat {
    match pattern {
        Pat::Type(typed) => &typed.pat,
        other => other,
    }
}

pub fn without_parentheses(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => without_parentheses(&inner.expr),
        Expr::Group(inner) => without_parentheses(&inner.expr),
        other => other,
    }
}

pub fn as_name(expr: &Expr) -> Option<&Ident> {
    match without_parentheses(expr) {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

pub fn dereferenced(expr: &Expr) -> Option<&Expr> {
    match without_parentheses(expr) {
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => Some(&unary.expr),
        _ => None,
    }
}

/// The variable at the start of a chain of fields and dereferences.
pub fn root(expr: &Expr) -> Option<&Ident> {
    match without_parentheses(expr) {
        Expr::Field(field) => root(&field.base),
        other => dereferenced(other).map_or_else(|| as_name(other), root),
    }
}

pub fn is_place(expr: &Expr) -> bool {
    matches!(without_parentheses(expr), Expr::Path(_) | Expr::Field(_) | Expr::Index(_))
        || dereferenced(expr).is_some()
}

/// Whether the expression is `let`, or a chain of `&&` that holds one.
pub fn binds(expr: &Expr) -> bool {
    match expr {
        Expr::Let(_) => true,
        Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
            binds(&both.left) || binds(&both.right)
        }
        _ => false,
    }
}

/// Whether the call lends a closure each item of a range, or items already read by `copied`.
pub fn lends_values(call: &ExprMethodCall) -> bool {
    const LENDERS: [&str; 7] =
        ["filter", "find", "take_while", "skip_while", "inspect", "min_by_key", "max_by_key"];
    fn gives_values(iterator: &Expr) -> bool {
        let Expr::MethodCall(call) = without_parentheses(iterator) else {
            return matches!(without_parentheses(iterator), Expr::Range(_));
        };
        let is = |names: &[&str]| names.iter().any(|name| call.method == name);
        let keeps_items = is(&LENDERS) || is(&["rev", "step_by", "skip", "take"]);
        is(&["copied", "cloned"]) || keeps_items && gives_values(&call.receiver)
    }
    LENDERS.iter().any(|name| call.method == name)
        && matches!(call.args.first(), Some(Expr::Closure(_)))
        && gives_values(&call.receiver)
}

/// Whether evaluating the expression can jump out of it.
pub fn may_leave(expr: &Expr) -> bool {
    struct Finder(bool);
    impl Visit<'_> for Finder {
        fn visit_expr(&mut self, expr: &Expr) {
            match expr {
                Expr::Try(_) | Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => {
                    self.0 = true
                }
                Expr::Closure(_) | Expr::Async(_) => {}
                other => visit::visit_expr(self, other),
            }
        }

        fn visit_item(&mut self, _: &syn::Item) {}
    }
    let mut finder = Finder(false);
    finder.visit_expr(expr);
    finder.0
}

/// Which of `Add`, `Sub` and `Mul` an innermost loop applies, if it has a subscript.
pub fn operators_behind_subscripts(body: &Block) -> Vec<Ident> {
    #[derive(Default)]
    struct Finder {
        operators: BTreeSet<&'static str>,
        has_subscript: bool,
        has_loop: bool,
    }
    impl Visit<'_> for Finder {
        fn visit_expr(&mut self, expr: &Expr) {
            match expr {
                Expr::Index(_) => self.has_subscript = true,
                Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_) => self.has_loop = true,
                other => visit::visit_expr(self, other),
            }
        }

        fn visit_bin_op(&mut self, op: &BinOp) {
            self.operators.extend(match op {
                BinOp::Add(_) | BinOp::AddAssign(_) => Some("Add"),
                BinOp::Sub(_) | BinOp::SubAssign(_) => Some("Sub"),
                BinOp::Mul(_) | BinOp::MulAssign(_) => Some("Mul"),
                _ => None,
            });
        }
    }
    let mut finder = Finder::default();
    finder.visit_block(body);
    let applies = finder.has_subscript && !finder.has_loop;
    finder.operators.iter().filter(|_| applies).map(|name| format_ident!("{name}")).collect()
}

/// Whether a copy of the expression, taken out of its context, still has a type that the
/// compiler can infer. What closures, macros and `_` give often depends on that context.
pub fn stands_alone(expr: &Expr) -> bool {
    struct Finder(bool);
    impl Visit<'_> for Finder {
        fn visit_expr(&mut self, expr: &Expr) {
            match expr {
                Expr::Closure(_) | Expr::Macro(_) => self.0 = false,
                Expr::Index(index) => self.visit_expr(&index.expr),
                other => visit::visit_expr(self, other),
            }
        }

        fn visit_type_infer(&mut self, _: &syn::TypeInfer) {
            self.0 = false;
        }
    }
    let mut finder = Finder(true);
    finder.visit_expr(expr);
    finder.0
}
