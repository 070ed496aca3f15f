//! A function's parameters, once its type parameters are chosen.

use super::shape::{Shape, borrow, resolved, words};
use crate::own::source::{Function, Tree, compact};
use std::collections::BTreeMap;
use syn::{FnArg, WherePredicate};

pub(super) struct Parameter {
    pub name: String,
    /// Its type, as the user wrote it.
    pub written: String,
    /// `&`, `&mut ` or nothing.
    pub borrow: &'static str,
    pub shape: Shape,
    /// Whether its type is a type parameter.
    pub is_generic: bool,
}

pub(super) struct Signature {
    pub parameters: Vec<Parameter>,
    /// The type parameters that stand for the chosen number.
    pub numbers: Vec<String>,
    /// The path by which its own module calls it.
    pub callee: String,
}

/// Each type parameter of a function and of its `impl`, with its bounds.
pub(super) fn bounds(function: &Function) -> BTreeMap<String, Vec<String>> {
    let mut bounds = BTreeMap::<String, Vec<String>>::new();
    let owner = function.owner.iter().map(|owner| &owner.generics);
    for generics in owner.chain([&function.signature.generics]) {
        for parameter in generics.type_params() {
            let own = parameter.bounds.iter().map(|bound| compact(bound));
            bounds.insert(parameter.ident.to_string(), own.collect());
        }
        for clause in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            let WherePredicate::Type(clause) = clause else { continue };
            if let Some(known) = bounds.get_mut(borrow(&compact(&clause.bounded_ty)).1) {
                known.extend(clause.bounds.iter().map(|bound| compact(bound)));
            }
        }
    }
    bounds
}

impl Signature {
    /// The signature in which each type parameter that can be a number is `number`.
    pub fn of(tree: &Tree, function: &Function, number: &str) -> Self {
        let (mut meanings, mut numbers) = (tree.aliases.clone(), Vec::new());
        for (name, bounds) in bounds(function) {
            let kinds = ["Fn(", "FnMut(", "FnOnce(", "AsRef<", "AsMut<", "IntoIterator<"];
            let kind = bounds.iter().find(|bound| kinds.iter().any(|kind| bound.starts_with(kind)));
            numbers.extend(kind.is_none().then(|| name.clone()));
            meanings.insert(name, kind.map_or(number.to_owned(), |kind| format!("impl {kind}")));
        }
        meanings.extend(function.owner.iter().map(|owner| ("Self".to_owned(), owner.ty.clone())));

        let parameter = |(at, input): (usize, &FnArg)| {
            let (name, written) = match input {
                FnArg::Typed(typed) => (compact(&typed.pat), compact(&typed.ty)),
                FnArg::Receiver(receiver) => {
                    let text = compact(receiver);
                    let ty = text.split_once(':').map(|(_, ty)| ty.to_owned());
                    ("self".to_owned(), ty.unwrap_or(format!("{}Self", borrow(&text).0)))
                }
            };
            let name = name.trim_start_matches("mut ").trim_start_matches("r#");
            let is_plain = words(name).count() == 1 && name != "_";
            // `impl Ord` is a type parameter with no name.
            let orders =
                ["Ord", "PartialOrd", "Eq", "PartialEq"].map(|bound| format!("[impl {bound}]"));
            let ty = orders
                .iter()
                .fold(written.clone(), |ty, list| ty.replace(list, &format!("[{number}]")));
            let ty = resolved(&ty, &meanings);
            Parameter {
                name: if is_plain { name.to_owned() } else { format!("parameter {}", at + 1) },
                is_generic: numbers.iter().any(|name| name == borrow(&written).1),
                borrow: borrow(&ty).0,
                shape: Shape::of(borrow(&ty).1),
                written,
            }
        };
        let parameters =
            Vec::from_iter(function.signature.inputs.iter().enumerate().map(parameter));

        // The compiler infers a type parameter that some argument has, or yields as an item.
        let is_inferred = |name: &str| {
            let is_item = |bound: &String| bound.ends_with(&format!("Item={name}>"));
            parameters.iter().any(|parameter| words(&parameter.written).any(|word| word == name))
                || bounds(function).values().flatten().any(is_item)
        };
        let own = function.signature.generics.type_params().map(|own| own.ident.to_string());
        let own = own
            .map(|name| if is_inferred(&name) || !numbers.contains(&name) { "_" } else { number });
        let own = Vec::from_iter(own);
        let choice = own.contains(&number).then(|| format!("::<{}>", own.join(", ")));
        let home = function.owner.as_ref().map_or("self".to_owned(), |owner| {
            let as_trait = owner.as_trait.iter().map(|name| format!(" as {name}"));
            format!("<{}{}>", owner.ty, String::from_iter(as_trait))
        });
        let callee = format!("{home}::{}{}", function.signature.ident, choice.unwrap_or_default());
        Self { parameters, numbers, callee }
    }
}
