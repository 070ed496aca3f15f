//! The code that makes one function's input, and calls it.

mod arguments;
mod defaults;
mod shape;
mod signature;
#[cfg(test)]
mod tests;
mod types;

use super::source::{Function, Tree, compact};
use super::{ENGINE, Options};
use crate::{Error, Result};
use opcount_rewrite::mentions;
use quote::{ToTokens, quote};
use shape::Borrow;
use signature::{Signature, Spelling};
use syn::{Expr, ReturnType, Type};
use types::Types;

/// What a parameter takes from a user's own file of values.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Takes {
    /// One number or letter.
    Value,
    List,
    Matrix,
    Text,
}

/// One way to call a function.
#[derive(Clone)]
pub(super) struct Driver {
    /// Statements, in which `opcount` is the engine's `Input`.
    pub body: String,
    /// The item that says which types are the data, if the user chose them.
    pub data: Option<String>,
    /// What was assumed of its input.
    pub about: String,
    /// The parameters that can take a user's own values, by name.
    pub takes: Vec<(String, Takes)>,
    /// The names of the sizes that it uses.
    pub sizes: Vec<String>,
    /// Whether one argument is drawn from a list, as the key of a search is.
    pub has_key: bool,
}

struct Argument {
    code: String,
    about: String,
    takes: Option<Takes>,
    /// A closure must stand in the call for its types to be inferred.
    is_inline: bool,
}

/// The drivers that may call the function of that number. Only the compiler can tell which types its
/// bounds allow, so it tries them in turn.
pub(super) fn candidates(
    tree: &Tree,
    at: usize,
    options: &Options,
    is_one_of_all: bool,
) -> Result<Vec<Driver>> {
    let function = &tree.functions[at];
    let why_not = match &function.signature {
        signature if signature.asyncness.is_some() => "it is async",
        signature if signature.inputs.is_empty() && is_one_of_all => "it takes no input",
        _ => "",
    };
    if !why_not.is_empty() {
        let problem = format!("cannot call {}: {why_not}", place_and_name(tree, function));
        return Err(Error::new(problem, "write a plain function of n that calls it"));
    }
    // This only orders the tries.
    let mut bounds = signature::bounds(function, function.owner.as_ref())
        .into_values()
        .flatten()
        .map(|path| compact(path));
    let is_real = bounds.any(|bound| ["Float", "Real", "f64"].iter().any(|w| bound.contains(w)));
    let numbers = if is_real { ["f64", "i64", "u64"] } else { ["i64", "f64", "u64"] };
    let given =
        options.args.as_deref().map(|text| arguments::list::<Expr>("--args", text, "_, 0, n - 1"));
    let given = given.transpose()?;
    let is_generic = !signature::bounds(function, function.owner.as_ref()).is_empty()
        || mentions(&function.signature, &["impl"]);
    let mut candidates = Vec::<Driver>::new();
    for sizes_are_elements in [false, true].into_iter().take(if given.is_some() { 2 } else { 1 }) {
        for number in numbers.into_iter().take(if is_generic { 3 } else { 1 }) {
            let candidate =
                driver(tree, function, options, given.as_deref(), number, sizes_are_elements)?;
            if candidates.iter().all(|known| known.body != candidate.body) {
                candidates.push(candidate);
            }
        }
    }
    Ok(candidates)
}

fn place_and_name(tree: &Tree, function: &Function) -> String {
    format!("`{}` ({})", function.path(), tree.describe(function.place()).unwrap_or_default())
}

/// The error for a function that the compiler would not let us call.
pub(super) fn refusal(tree: &Tree, at: usize, options: &Options, why: &str) -> Error {
    let function = &tree.functions[at];
    let (inputs, remedy) = match &options.args {
        Some(_) => ("with these --args", "give each parameter a value of its type"),
        None => ("with the usual inputs", "give its arguments with --args"),
    };
    Error::new(format!("cannot call {} {inputs}: {why}", place_and_name(tree, function)), remedy)
}

/// With `sizes_are_elements`, n in a list's expression has the type of the list's elements.
fn driver(
    tree: &Tree,
    function: &Function,
    options: &Options,
    given: Option<&[Expr]>,
    number: &str,
    sizes_are_elements: bool,
) -> Result<Driver> {
    let types = Types { tree, home: &function.module, number, sees_own: false };
    let signature = Signature::of(types, function);
    let callee = signature.callee(function, Spelling::AsNeeded, false);
    let Signature { parameters, chosen, .. } = signature;
    let advice = |problem: String| {
        let names = Vec::from_iter(parameters.iter().map(|one| one.name.as_str())).join(", ");
        Error::new(
            problem,
            format!("give --args a Rust expression in n for each of {names}; _ keeps a default"),
        )
    };
    let name = place_and_name(tree, function);
    if let Some(count) = given.map(<[_]>::len).filter(|&count| count != parameters.len()) {
        return Err(advice(format!(
            "{name} takes {} arguments, and --args has {count}",
            parameters.len()
        )));
    }

    let lists = parameters.iter().filter(|one| one.shape.is_sized()).map(|one| one.name.clone());
    let mut sizes = Vec::from_iter(lists.filter(|name| syn::parse_str::<syn::Ident>(name).is_ok()));
    sizes.extend(Vec::from_iter(
        options.sizes.iter().cloned().chain(["n".to_owned()]).filter(|name| !sizes.contains(name)),
    ));
    let aliases = String::from_iter(chosen.iter().map(|(name, ty)| format!("type {name} = {ty};")));
    let data = options.data_type.as_deref().map(|text| data_types(text, &aliases)).transpose()?;
    let (mut body, mut passed, mut abouts, mut takes) =
        (aliases, Vec::new(), Vec::new(), Vec::new());
    for (at, parameter) in parameters.iter().enumerate() {
        let element =
            parameter.shape.element().filter(|ty| sizes_are_elements && shape::is_integer(ty));
        let argument = match given.map(|given| &given[at]) {
            None | Some(Expr::Infer(_)) => defaults::of(&parameters, at, &options.sizes)
                .ok_or_else(|| {
                    advice(format!(
                        "cannot make `{}: {}` for {name}",
                        parameter.name,
                        compact(&parameter.written)
                    ))
                })?,
            Some(given) => arguments::argument(
                tree,
                parameter,
                given,
                element.as_deref().unwrap_or("usize"),
                &sizes,
            ),
        };
        let borrow = parameter.borrow.operator();
        if argument.is_inline && options.counts_work {
            passed.push(format!("{borrow}{}", argument.code));
        } else if argument.is_inline {
            passed.push(format!("{borrow}{}", counted(&argument.code, data.is_some())));
        } else {
            body += &format!("let mut opcount_{at} = {};", argument.code);
            if given.is_some() {
                body += &format!("::{ENGINE}::note_keys(&opcount_{at});");
            }
            passed.push(format!("{borrow}opcount_{at}"));
        }
        takes.extend(argument.takes.map(|takes| (parameter.name.clone(), takes)));
        abouts.push(argument.about);
    }
    if parameters.iter().any(|one| chosen.iter().any(|(name, _)| mentions(&one.written, &[name])))
        && given.is_none()
    {
        abouts.extend(chosen.iter().map(|(name, ty)| format!("{name} is {ty}")));
    }

    let result = &function.signature.output;
    let mut call = format!("{callee}({})", passed.join(", "));
    if matches!(function.signature.safety, syn::Safety::Unsafe(_)) {
        call = format!("unsafe {{ {call} }}");
    }
    let is_opaque = matches!(result, ReturnType::Type(_, ty) if matches!(**ty, Type::ImplTrait(_)));
    for wrapper in ["Pending", "Fallible", if is_opaque { "Opaque" } else { "Lazy" }] {
        call = format!("::{ENGINE}::{wrapper}({call}).ended()");
    }
    // A function that gives nothing has changed its input.
    let changed =
        parameters.iter().position(|one| one.borrow == Borrow::Unique && one.shape.is_sized());
    let shown = match changed.filter(|_| matches!(result, ReturnType::Default)) {
        Some(at) => format!("::core::option::Option::Some(&opcount_{at})"),
        None => "opcount_result.as_ref()".to_owned(),
    };
    let is_used = |name: &String| {
        body.contains(&format!("({name:?})"))
            || passed.iter().any(|code| arguments::uses(code, name))
    };
    sizes.retain(is_used);
    let has_key = body.contains("opcount.element(");
    body += &arguments::bindings(&passed.join(" "), "usize", &sizes);
    body += &format!(
        "let (opcount_result, opcount_measured) = opcount.measure(|| {call});
        use ::{ENGINE}::{{Eager as _, Unshown as _}};
        opcount.finish(opcount_measured, &|| ::{ENGINE}::Shown({shown}).text());"
    );
    let about = if abouts.is_empty() { "it takes no input".to_owned() } else { abouts.join("; ") };
    Ok(Driver { body, data, about, takes, sizes, has_key })
}

/// A closure that counts what it does.
fn counted(closure: &str, has_data: bool) -> String {
    let Ok(mut parsed) = syn::parse_str::<Expr>(closure) else { return closure.to_owned() };
    let data = has_data.then(|| quote!(crate::OpcountData));
    opcount_rewrite::Counting { engine: ENGINE, data, ..Default::default() }.closure(&mut parsed);
    parsed.into_token_stream().to_string()
}

/// The item that makes these types the data.
fn data_types(text: &str, aliases: &str) -> Result<String> {
    let text = text.trim();
    let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let engine = format!("::{ENGINE}::__private");
    let types = arguments::list::<syn::Type>("--data-type", text, "usize")?;
    let list = types.iter().fold(format!("{engine}::NoMore"), |rest, ty| {
        format!("{engine}::Data<{}, {rest}>", ty.to_token_stream())
    });
    Ok(format!(
        "impl {engine}::DataTypes for crate::OpcountData {{
            #[inline]
            fn hold<Held: ?Sized>() -> bool {{ {aliases} <{list} as {engine}::DataTypes>::hold::<Held>() }}
        }}"
    ))
}
