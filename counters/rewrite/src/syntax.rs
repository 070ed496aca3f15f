//! Questions about syntax alone.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{AttrStyle, Attribute, BinOp, Expr, ExprAssign, ExprBinary, ExprCast, Ident, Pat, UnOp};

pub fn any_name(tokens: TokenStream, test: &dyn Fn(&str) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(name) => test(&name.to_string()),
        TokenTree::Group(group) => any_name(group.stream(), test),
        _ => false,
    })
}

/// Whether the code has one of these names anywhere.
pub fn mentions(node: &impl ToTokens, names: &[&str]) -> bool {
    any_name(node.to_token_stream(), &|name| names.contains(&name))
}

/// Whether `name` is one of the words of `list`.
pub fn is_among(name: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|word| word == name)
}

/// The `#[cfg]` attributes among these.
pub fn conditions(attributes: &[Attribute]) -> TokenStream {
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    conditions.flat_map(ToTokens::to_token_stream).collect()
}

fn attributes(expr: &mut Expr) -> Option<&mut Vec<Attribute>> {
    macro_rules! of {
        ($($Variant:ident)*) => {
            match expr {
                Expr::Assign(ExprAssign { attrs, left, .. })
                | Expr::Binary(ExprBinary { attrs, left, .. })
                | Expr::Cast(ExprCast { attrs, expr: left, .. }) => {
                    if attrs.is_empty() { attributes(left) } else { Some(attrs) }
                }
                $(Expr::$Variant(e) => Some(&mut e.attrs),)*
                _ => None,
            }
        };
    }
    of!(Array Async Await Block Break Call Closure Const Continue Field ForLoop Group If Index Lit
        Loop Macro Match MethodCall Paren Path Range RawAddr Reference Repeat Return Struct Try
        Tuple Unary Unsafe While)
}

/// Takes off the attributes that stand before an expression.
pub fn take_attributes(expr: &mut Expr) -> Vec<Attribute> {
    let is_outer = |attribute: &mut Attribute| matches!(attribute.style, AttrStyle::Outer);
    attributes(expr).map(|all| all.extract_if(.., is_outer).collect()).unwrap_or_default()
}

pub fn has_attributes(expr: &mut Expr) -> bool {
    attributes(expr).is_some_and(|all| all.iter().any(|a| matches!(a.style, AttrStyle::Outer)))
}

/// The last name of a path.
pub fn last_name(expr: &Expr) -> Option<String> {
    let Expr::Path(path) = without_parentheses(expr) else { return None };
    Some(path.path.segments.last()?.ident.to_string())
}

/// Whether it is spelled as a constant, a type or a variant.
pub fn is_capitalised(name: &str) -> bool {
    name.trim_start_matches('_').starts_with(char::is_uppercase)
}

pub fn without_parentheses_mut(expr: &mut Expr) -> &mut Expr {
    match expr {
        Expr::Paren(inner) => without_parentheses_mut(&mut inner.expr),
        Expr::Group(inner) => without_parentheses_mut(&mut inner.expr),
        other => other,
    }
}

/// What a field, a subscript or a `*` is applied to.
pub fn base(place: &Expr) -> Option<&Expr> {
    match without_parentheses(place) {
        Expr::Field(field) => Some(&field.base),
        Expr::Index(index) => Some(&index.expr),
        other => dereferenced(other),
    }
}

/// The variable, constant or value at the start of a place.
pub fn start(place: &Expr) -> &Expr {
    base(place).map_or_else(|| without_parentheses(place), start)
}

/// The start of a place, and its subscripts from the first to the last.
pub fn parts(place: &mut Expr) -> (&mut Expr, Vec<&mut Expr>) {
    let place = without_parentheses_mut(place);
    let is_dereference = dereferenced(place).is_some();
    match (place, is_dereference) {
        (Expr::Field(field), _) => parts(&mut field.base),
        (Expr::Unary(unary), true) => parts(&mut unary.expr),
        (Expr::Index(index), _) => {
            let (start, mut subscripts) = parts(&mut index.expr);
            subscripts.push(&mut index.index);
            (start, subscripts)
        }
        (start, _) => (start, Vec::new()),
    }
}

/// Whether a place goes through a subscript.
pub fn has_subscript(place: &Expr) -> bool {
    matches!(without_parentheses(place), Expr::Index(_)) || base(place).is_some_and(has_subscript)
}

/// Whether two copies of the expression might differ in the type of some part.
pub fn has_closure(expr: &Expr) -> bool {
    struct ClosureVisitor(bool);
    impl Visit<'_> for ClosureVisitor {
        fn visit_expr(&mut self, expr: &Expr) {
            self.0 |= matches!(expr, Expr::Closure(_) | Expr::Async(_) | Expr::Macro(_));
            visit::visit_expr(self, expr);
        }
    }
    let mut visitor = ClosureVisitor(false);
    visitor.visit_expr(expr);
    visitor.0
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

/// Whether evaluating the expression can jump out of it.
pub fn may_leave(expr: &Expr) -> bool {
    struct JumpVisitor(bool);
    impl Visit<'_> for JumpVisitor {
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
    let mut visitor = JumpVisitor(false);
    visitor.visit_expr(expr);
    visitor.0
}

/// Whether a copy of the expression, taken out of its context, still has a type that the
/// compiler can infer. What closures, macros and `_` give often depends on that context.
pub fn stands_alone(expr: &Expr) -> bool {
    struct InferenceVisitor(bool);
    impl Visit<'_> for InferenceVisitor {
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
    let mut visitor = InferenceVisitor(true);
    visitor.visit_expr(expr);
    visitor.0
}
