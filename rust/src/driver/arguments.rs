//! The arguments that `--args` gives.

use super::parameter_type::{Borrow, Holder, ParameterType, is_integer};
use super::signature::{Parameter, Signature};
use super::types::Types;
use super::{Made, SignatureReader, counted};
use crate::source::{Tree, check_limits, compact};
use crate::{ENGINE, Options};
use opcount_inputs::schema::{Argument, Value};
use opcount_laws::{Error, Result, excerpt};
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Token};

/// In an argument's code, this follows any statements that must come before it. No Rust code has it.
pub(super) const AFTER_RECEIVERS: &str = "\0";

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
    SignatureReader { tree, function, options, .. }: &SignatureReader,
    parameter: &Parameter,
    given: &Expr,
    otherwise: &str,
    sizes: &[String],
    keeps_receivers: bool,
) -> Made {
    let written = syn::spanned::Spanned::span(given).source_text().unwrap_or_default();

    // The driver borrows, so that the value outlives the block that makes it.
    let mut given = match given {
        Expr::Reference(borrowed) if parameter.borrow != Borrow::None => (*borrowed.expr).clone(),
        _ => given.clone(),
    };
    if let Some(family) = super::families::read(&given, &parameter.shape, sizes) {
        given = family;
    }
    let is_inline = matches!(given, Expr::Closure(_));
    let ty = match &parameter.shape {
        ParameterType::Scalar(ty)
            if is_integer(ty) && !parameter.is_generic || sizes.contains(&written) =>
        {
            ty
        }
        _ => otherwise,
    };
    let mut words = Words::default();
    words.visit_expr_mut(&mut given);
    // A name that means something already keeps its meaning.
    let is_free = |name: &str| {
        !sizes.iter().any(|size| size == name)
            && !tree.has_name(&function.module, name, name == "seed")
    };
    let seed = match parameter.shape.integer().filter(|_| written == "seed") {
        _ if !words.has_seed || words.binds_seed || !is_free("seed") => String::new(),
        Some(ty) => format!("let seed = opcount.seed() as {ty} & {ty}::MAX;"),
        None => "let seed = opcount.seed();".to_owned(),
    };
    let has_make = words.has_make && is_free("make");
    let used = Vec::from_iter(used_sizes(&given, sizes).cloned());
    let mut calls = Calls { tree, sizes, options };
    calls.visit_expr_mut(&mut given);
    if let Expr::Closure(closure) = &mut given {
        closure.capture = Some(Default::default());
    } else if matches!(&given, Expr::MethodCall(call) if call.method == "collect")
        && matches!(parameter.shape, ParameterType::List(Holder::Vec | Holder::Slice, _))
    {
        let engine = format_ident!("{}", ENGINE);
        given = Expr::Verbatim(quote!({ let list: ::#engine::Vec<_> = #given; list }));
    }
    let receivers =
        if keeps_receivers { keep_receivers(&mut given, &parameter.name) } else { Vec::new() };
    let code = given.to_token_stream().to_string();
    let (make, bindings) =
        (format!("use ::{ENGINE}::make; opcount.lend_random();"), bindings(&used, ty));
    let code = match (is_inline, has_make) {
        (true, _) if seed.is_empty() => counted(&code, options),
        (true, _) => format!("{{ {seed} {} }}", counted(&code, options)),
        (false, false) => format!("{{ {bindings} {seed} {code} }}"),
        (false, true) => format!(
            "{{ {bindings} {seed} {make} let made = {code}; opcount.resume_random(); made }}"
        ),
    };
    let argument =
        Argument { name: parameter.name.clone(), value: Value::Given(excerpt(&written), used) };
    let declarations = String::from_iter(receivers.iter().map(|name| format!("let mut {name};")));
    Made::new(
        argument,
        if receivers.is_empty() { code } else { declarations + AFTER_RECEIVERS + &code },
        is_inline,
    )
}

/// Puts each receiver in a chain of calls into a variable, so that the result may borrow from it. The caller must
/// declare the variables, whose names this gives.
fn keep_receivers(chain: &mut Expr, parameter: &str) -> Vec<syn::Ident> {
    let Expr::MethodCall(call) = chain else { return Vec::new() };
    let mut names = keep_receivers(&mut call.receiver, parameter);
    if !matches!(*call.receiver, Expr::Path(_) | Expr::Field(_) | Expr::Index(_)) {
        let name = format_ident!("opcount_{}_{}", parameter.replace(' ', "_"), names.len());
        let receiver = std::mem::replace(&mut *call.receiver, syn::parse_quote!(#name));
        *chain = Expr::Verbatim(quote!({ #name = #receiver; #call }));
        names.push(name);
    }
    names
}

/// Which of our own names an expression uses.
#[derive(Default)]
struct Words {
    has_seed: bool,
    binds_seed: bool,
    has_make: bool,
}

impl VisitMut for Words {
    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        self.has_seed |= path.is_ident("seed");
        self.has_make |= path.segments.len() > 1 && path.segments[0].ident == "make";
    }

    fn visit_pat_ident_mut(&mut self, binding: &mut syn::PatIdent) {
        self.binds_seed |= binding.ident == "seed";
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.has_seed |= super::mentions(&call.tokens, &["seed"]);
        self.has_make |= super::mentions(&call.tokens, &["make"]);
    }
}

/// The sizes that an expression names, perhaps inside a string to format.
fn used_sizes<'a>(code: &Expr, sizes: &'a [String]) -> impl Iterator<Item = &'a String> + use<'a> {
    let text = code.to_token_stream().to_string();
    sizes.iter().filter(move |size| {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == *size)
    })
}

/// Statements that give each of these sizes its value, as a `ty`.
pub(super) fn bindings<'a>(sizes: impl IntoIterator<Item = &'a String>, ty: &str) -> String {
    sizes.into_iter().map(|size| format!("let {size} = opcount.size::<{ty}>({size:?});")).collect()
}

/// In a call of the file's own function, it gives n the type of each integer parameter. It makes each
/// closure count too, since a structure may keep it and call it later.
struct Calls<'a> {
    tree: &'a Tree,
    sizes: &'a [String],
    options: &'a Options,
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
        let types = Types::plain(self.tree, &[], "i64");
        let signature = Signature::of(types, &self.tree.functions[callee]);
        for (argument, parameter) in call.args.iter_mut().zip(&signature.parameters) {
            if let ParameterType::Scalar(ty) = &parameter.shape
                && is_integer(ty)
                && !parameter.is_generic
                && let Ok(sizes) = bindings(used_sizes(argument, self.sizes), ty)
                    .parse::<proc_macro2::TokenStream>()
            {
                *argument = Expr::Verbatim(quote!({ #sizes #argument }));
            } else if matches!(parameter.shape.core(), ParameterType::Function(..)) {
                Closures(self.options).visit_expr_mut(argument);
            }
        }
    }
}

struct Closures<'a>(&'a Options);

impl VisitMut for Closures<'_> {
    fn visit_expr_mut(&mut self, code: &mut Expr) {
        let Expr::Closure(closure) = code else { return visit_mut::visit_expr_mut(self, code) };
        let counted = counted(&closure.to_token_stream().to_string(), self.0);
        *code = counted.parse().map_or(code.clone(), Expr::Verbatim);
    }
}
