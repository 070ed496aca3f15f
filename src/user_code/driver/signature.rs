//! A function's parameters, once its type parameters are chosen.

use super::mentions;
use super::shape::{self, Borrow, Shape, last_name, only_argument, traits};
use crate::user_code::source::{Function, Tree, compact};
use quote::format_ident;
use std::collections::BTreeMap;
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{FnArg, Pat, Path, ReceiverKind, Type, WherePredicate, parse_quote};

pub(super) struct Parameter {
    pub name: String,
    /// Its type, as the user wrote it.
    pub written: Type,
    pub borrow: Borrow,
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

/// Each type parameter of a function and of its `impl`, with its traits.
pub(super) fn bounds(function: &Function) -> BTreeMap<String, Vec<&Path>> {
    let mut bounds = BTreeMap::<String, Vec<&Path>>::new();
    let owner = function.owner.iter().map(|owner| &owner.generics);
    for generics in owner.chain([&function.signature.generics]) {
        for parameter in generics.type_params() {
            bounds.insert(parameter.ident.to_string(), traits(&parameter.bounds).collect());
        }
        for clause in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            let WherePredicate::Type(clause) = clause else { continue };
            if let Some(known) = bounds.get_mut(&compact(Borrow::of(&clause.bounded_ty).1)) {
                known.extend(traits(&clause.bounds));
            }
        }
    }
    bounds
}

/// Replaces each name in a type by what it stands for.
struct Resolver<'a> {
    /// Of `Self` and the type parameters.
    meanings: &'a BTreeMap<String, Type>,
    alias: &'a dyn Fn(&str) -> Option<&'a Type>,
    number: &'a Type,
    /// Aliases may form a circle, or double a type at each step.
    steps_left: usize,
}

impl VisitMut for Resolver<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        let meaning = self.meanings.get(&compact(ty)).or_else(|| (self.alias)(&shape::name(ty)));
        match meaning.filter(|_| self.steps_left > 0) {
            Some(meaning) => {
                (*ty, self.steps_left) = (meaning.clone(), self.steps_left - 1);
                self.visit_type_mut(ty);
            }
            None => visit_mut::visit_type_mut(self, ty),
        }
    }

    /// `impl Ord` is a type parameter with no name.
    fn visit_type_slice_mut(&mut self, slice: &mut syn::TypeSlice) {
        let compares =
            |path| matches!(&*last_name(path), "Ord" | "PartialOrd" | "Eq" | "PartialEq");
        if matches!(&*slice.elem, Type::ImplTrait(item) if traits(&item.bounds).any(compares)) {
            *slice.elem = self.number.clone();
        }
        visit_mut::visit_type_slice_mut(self, slice);
    }
}

/// A parameter's name, if it is no pattern, and its type.
fn declared(input: &FnArg) -> (Option<String>, Type) {
    match input {
        FnArg::Typed(typed) => match &*typed.pat {
            Pat::Ident(binding) => (Some(binding.ident.unraw().to_string()), (*typed.ty).clone()),
            _ => (None, (*typed.ty).clone()),
        },
        FnArg::Receiver(receiver) => {
            let ty = match &receiver.kind {
                ReceiverKind::Reference(_, _, mutability) => parse_quote!(&#mutability Self),
                ReceiverKind::Typed(_, ty) => (**ty).clone(),
                _ => parse_quote!(Self),
            };
            (Some("self".to_owned()), ty)
        }
    }
}

impl Signature {
    /// The signature in which each type parameter that can be a number is `number`.
    pub fn of(tree: &Tree, function: &Function, number: &str) -> Self {
        let (bounds, number_name) = (bounds(function), format_ident!("{number}"));
        let number_type: Type = parse_quote!(#number_name);
        let (mut meanings, mut numbers) = (BTreeMap::new(), Vec::new());
        for (name, traits) in &bounds {
            let kind = traits.iter().find(|path| match last_name(path).as_str() {
                "Fn" | "FnMut" | "FnOnce" => true,
                "AsRef" | "AsMut" | "IntoIterator" => only_argument(path).is_some(),
                _ => false,
            });
            numbers.extend(kind.is_none().then(|| name.clone()));
            let meaning = kind.map_or(number_type.clone(), |kind| parse_quote!(impl #kind));
            meanings.insert(name.clone(), meaning);
        }
        meanings.extend(function.owner.iter().map(|owner| ("Self".to_owned(), owner.ty.clone())));

        let parameter = |(at, input): (usize, &FnArg)| {
            let (name, written) = declared(input);
            let (alias, mut ty) =
                (|name: &str| tree.alias(&function.module, name), written.clone());
            Resolver { meanings: &meanings, alias: &alias, number: &number_type, steps_left: 64 }
                .visit_type_mut(&mut ty);
            let (borrow, value) = Borrow::of(&ty);
            Parameter {
                name: name.unwrap_or_else(|| format!("parameter {}", at + 1)),
                is_generic: numbers.contains(&compact(Borrow::of(&written).1)),
                borrow,
                shape: Shape::of(value),
                written,
            }
        };
        let parameters =
            Vec::from_iter(function.signature.inputs.iter().enumerate().map(parameter));

        // The compiler infers a type parameter that some argument has, or yields as an item.
        let is_inferred = |name: &str| {
            let yields = |path: &&Path| {
                last_name(path).ends_with("Iterator")
                    && only_argument(path).is_some_and(|item| shape::name(item) == name)
            };
            parameters.iter().any(|parameter| mentions(&parameter.written, &[name]))
                || bounds.values().flatten().any(yields)
        };
        let own = function.signature.generics.type_params().map(|own| own.ident.to_string());
        let own = own
            .map(|name| if is_inferred(&name) || !numbers.contains(&name) { "_" } else { number });
        let own = Vec::from_iter(own);
        let choice = own.contains(&number).then(|| format!("::<{}>", own.join(", ")));
        let home = function.owner.as_ref().map_or("self".to_owned(), |owner| {
            let as_trait = owner.as_trait.iter().map(|path| format!(" as {}", compact(path)));
            format!("<{}{}>", compact(&owner.ty), String::from_iter(as_trait))
        });
        let callee = format!("{home}::{}{}", function.signature.ident, choice.unwrap_or_default());
        Self { parameters, numbers, callee }
    }
}
