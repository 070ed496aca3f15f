//! The arguments that `--args` gives, and those that we would suggest for it.

use super::shape::{self, Borrow, Shape, is_integer};
use super::signature::{Parameter, Signature};
use super::{Argument, defaults};
use crate::user_code::source::{Function, Tree, check_limits, compact};
use crate::{Error, Result};
use opcount_laws::excerpt;
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Token, Type};

/// The items of a list that an option gives.
pub(super) fn list<T: syn::parse::Parse>(
    option: &str,
    text: &str,
    example: &str,
) -> Result<Vec<T>> {
    let bad = |why: String| {
        let problem = format!("cannot read {option} `{}`: {why}", excerpt(text));
        Error::new(problem, format!("write Rust, as in {option} '{example}'"))
    };
    let tokens = text.parse::<proc_macro2::TokenStream>().map_err(|why| bad(why.to_string()))?;
    check_limits(tokens.clone()).map_err(|error| error.within(option))?;
    let items = Punctuated::<T, Token![,]>::parse_terminated.parse2(tokens);
    Ok(Vec::from_iter(items.map_err(|why| bad(why.to_string()))?))
}

/// The argument that an expression gives. Where nothing else decides, n has the type `otherwise`.
pub(super) fn argument(
    tree: &Tree,
    parameter: &Parameter,
    given: &Expr,
    otherwise: &str,
    sizes: &[String],
) -> Argument {
    let written = syn::spanned::Spanned::span(given).source_text().unwrap_or_default();
    let about = format!("{} is `{}`", parameter.name, excerpt(&written));
    // The driver borrows, so that the value outlives the block that makes it.
    let mut given = match given {
        Expr::Reference(borrowed) if parameter.borrow != Borrow::None => (*borrowed.expr).clone(),
        _ => given.clone(),
    };
    let is_inline = matches!(given, Expr::Closure(_));
    let ty = match &parameter.shape {
        Shape::Scalar(ty)
            if is_integer(ty) && !parameter.is_generic || sizes.contains(&written) =>
        {
            ty
        }
        _ => otherwise,
    };
    let mut calls = Calls { tree, sizes };
    calls.visit_expr_mut(&mut given);
    if let Expr::Closure(closure) = &mut given {
        closure.capture = Some(Default::default());
    } else if matches!(&given, Expr::MethodCall(call) if call.method == "collect")
        && matches!(parameter.shape, Shape::List { is_collected: false, .. } | Shape::Matrix { .. })
    {
        let engine = format_ident!("{}", crate::user_code::ENGINE);
        given = Expr::Verbatim(quote!({ let list: ::#engine::Vec<_> = #given; list }));
    }
    let code = given.to_token_stream().to_string();
    let code =
        if is_inline { code } else { format!("{{ {} {code} }}", bindings(&code, ty, sizes)) };
    Argument { code, about, takes: None, is_inline }
}

pub(super) fn uses(code: &str, size: &str) -> bool {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == size)
}

/// Statements that give `code` each size that it names, as a `ty`.
pub(super) fn bindings(code: &str, ty: &str, sizes: &[String]) -> String {
    let used = sizes.iter().filter(|size| uses(code, size));
    used.map(|size| format!("let {size} = opcount.size::<{ty}>({size:?});")).collect()
}

/// Gives n the type of each integer parameter of the file's own functions.
struct Calls<'a> {
    tree: &'a Tree,
    sizes: &'a [String],
}

impl VisitMut for Calls<'_> {
    /// A closure may have an n of its own.
    fn visit_expr_closure_mut(&mut self, _: &mut syn::ExprClosure) {}

    fn visit_expr_call_mut(&mut self, call: &mut syn::ExprCall) {
        visit_mut::visit_expr_call_mut(self, call);
        let path = compact(&call.func);
        let Ok(&[callee]) = self.tree.choose(path.trim_start_matches("super::")).as_deref() else {
            return;
        };
        let signature = Signature::of(self.tree, &self.tree.functions[callee], "i64");
        for (argument, parameter) in call.args.iter_mut().zip(&signature.parameters) {
            if let Shape::Scalar(ty) = &parameter.shape
                && is_integer(ty)
                && !parameter.is_generic
                && let Ok(sizes) =
                    bindings(&compact(argument), ty, self.sizes).parse::<proc_macro2::TokenStream>()
            {
                *argument = Expr::Verbatim(quote!({ #sizes #argument }));
            }
        }
    }
}

/// An `--args` for this function, which its user may only have to paste.
pub(super) fn suggestion(tree: &Tree, function: &Function, all: &[Parameter]) -> String {
    let one = |(at, parameter): (usize, &Parameter)| match (
        &parameter.shape,
        parameter.name.as_str(),
    ) {
        _ if defaults::of(all, at, &[]).is_some() => "_".to_owned(),
        (Shape::Optional, _) => "None".to_owned(),
        (Shape::Scalar(ty), _) if ty == "bool" => "true".to_owned(),
        (Shape::Scalar(ty), _) if ty == "char" => "\"a\".parse().unwrap()".to_owned(),
        (Shape::Scalar(ty), _) if !is_integer(ty) => "n".to_owned(),
        (Shape::Scalar(_), "hi" | "high" | "right" | "r" | "last" | "j" | "to" | "goal") => {
            "n - 1".to_owned()
        }
        (
            Shape::Scalar(_),
            "lo" | "low" | "left" | "l" | "p" | "first" | "start" | "begin" | "i" | "from"
            | "source" | "depth",
        ) => "0".to_owned(),
        (Shape::Scalar(_), _) => "n".to_owned(),
        _ if matches!(Borrow::of(&parameter.written), (Borrow::Unique, ty) if shape::name(ty) == "Vec") => {
            "Vec::new()".to_owned()
        }
        _ => maker(tree, function, parameter),
    };
    Vec::from_iter(all.iter().enumerate().map(one)).join(", ")
}

/// A call of a function that makes a parameter's type from sizes, whether or not it exists yet.
fn maker(tree: &Tree, function: &Function, parameter: &Parameter) -> String {
    let own = |function: &Function, ty: &Type| match (&function.owner, ty) {
        (Some(owner), _) if shape::name(ty) == "Self" => compact(&owner.ty),
        (_, Type::Slice(slice)) => format!("Vec<{}>", compact(&slice.elem)),
        _ => compact(ty),
    };
    let wanted = own(function, Borrow::of(&parameter.written).1);
    let call = |other: &Function| {
        let syn::ReturnType::Type(_, result) = &other.signature.output else { return None };
        let parameters = Signature::of(tree, other, "i64").parameters;
        let is_size = |one: &Parameter| matches!(&one.shape, Shape::Scalar(ty) if is_integer(ty));
        let path = other.path();
        let near =
            path.strip_prefix(&String::from_iter(function.module.iter().map(|m| format!("{m}::"))));
        let path = near.map_or(format!("crate::{path}"), str::to_owned);
        (own(other, result) == wanted && parameters.iter().all(is_size)).then(|| {
            (parameters.is_empty(), format!("{path}({})", vec!["n"; parameters.len()].join(", ")))
        })
    };
    let best = tree.functions.iter().filter_map(call).min_by_key(|(is_fixed, _)| *is_fixed);
    best.map_or_else(|| format!("make_{}(n)", parameter.name.replace(' ', "_")), |(_, call)| call)
}
