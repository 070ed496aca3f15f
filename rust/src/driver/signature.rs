//! A function's parameters, once its type parameters are chosen.

use super::mentions;
use super::parameter_type::{Borrow, Own, ParameterType};
use super::rules::names;
use super::types::{Meaning, Scope, Types, arguments, last_name, traits};
use crate::NamedTypes;
use crate::source::{Function, Owner, compact};
use opcount_laws::{Error, Result};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::collections::BTreeMap;
use syn::ext::IdentExt;
use syn::{FnArg, GenericParam, Generics, Pat, Path, ReceiverKind, ReturnType, Type};
use syn::{WherePredicate, parse_quote};

/// A parameter, or a field.
#[derive(Clone)]
pub(super) struct Parameter {
    pub name: String,
    /// Its type, as the user wrote it.
    pub written: Type,
    pub borrow: Borrow,
    pub shape: ParameterType,
    /// Whether its type is a type parameter.
    pub is_generic: bool,
    /// Whether it is a list that must be sorted.
    pub must_rise: bool,
}

#[derive(Clone)]
pub(super) struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: ParameterType,
    /// The type parameters that were chosen, each with its type. The compiler must infer the rest.
    pub chosen: Vec<(String, String)>,
}

/// How a call names the type parameters that were chosen.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spelling {
    /// Only where no argument would tell the compiler.
    AsNeeded,
    All,
    /// The arguments are to decide them.
    None,
}

fn generics<'a>(function: &'a Function, owner: Option<&'a Owner>) -> Vec<&'a Generics> {
    owner.iter().map(|owner| &owner.generics).chain([&function.signature.generics]).collect()
}

fn without_reference(ty: &Type) -> &Type {
    if let Type::Reference(to) = ty { &to.elem } else { ty }
}

/// Each type parameter of a function and of its `impl`, with its traits.
pub(super) fn bounds<'a>(
    function: &'a Function,
    owner: Option<&'a Owner>,
) -> BTreeMap<String, Vec<&'a Path>> {
    let mut bounds = BTreeMap::<String, Vec<&Path>>::new();
    for generics in generics(function, owner) {
        for parameter in generics.type_params() {
            bounds.insert(parameter.ident.to_string(), traits(&parameter.bounds).collect());
        }
        for clause in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            let WherePredicate::Type(clause) = clause else { continue };
            if let Some(known) = bounds.get_mut(&compact(without_reference(&clause.bounded_ty))) {
                known.extend(traits(&clause.bounds));
            }
        }
    }
    bounds
}

/// The name and the type of each const parameter of a function and of its `impl`.
pub(super) fn constants(function: &Function) -> Vec<(String, String)> {
    let all =
        generics(function, function.owner.as_ref()).into_iter().flat_map(Generics::const_params);
    all.map(|one| (one.ident.to_string(), compact(&one.ty))).collect()
}

/// The type parameters that some types are for, each with its own.
pub(super) fn named_types(
    function: &Function,
    types: Option<&NamedTypes>,
) -> Result<Vec<(String, Type)>> {
    let Some(NamedTypes { text, are_of_owner }) = types else { return Ok(Vec::new()) };
    let types = super::arguments::list::<Type>("the types", text, "i32, String")?;
    let generics = if *are_of_owner {
        function.owner.as_ref().map(|it| &it.generics)
    } else {
        Some(&function.signature.generics)
    };
    let names = Vec::from_iter(
        generics.into_iter().flat_map(Generics::type_params).map(|it| it.ident.to_string()),
    );
    if names.len() != types.len() {
        let remedy = match names.is_empty() {
            true => "leave them out".to_owned(),
            false => {
                format!("name one for each of {}; _ leaves the choice to opcount", names.join(", "))
            }
        };
        return Err(Error::new(
            format!("it has {} type parameters there, and {} were named", names.len(), types.len()),
            remedy,
        ));
    }
    Ok(names.into_iter().zip(types).filter(|(_, ty)| !matches!(ty, Type::Infer(_))).collect())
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

/// What a type parameter with these traits stands for.
fn meaning(types: Types, traits: &[&Path]) -> Meaning {
    let kind = traits.iter().find(|path| match last_name(path).as_str() {
        "Fn" | "FnMut" | "FnOnce" => true,
        "AsRef" | "AsMut" | "IntoIterator" => !arguments(path).is_empty(),
        "Iterator" | "ExactSizeIterator" | "RangeBounds" | "BuildHasher" => types.sees_own,
        "Into" => matches!(arguments(path)[..], [ty] if mentions(ty, &["String", "Vec"])),
        _ => false,
    });
    if let Some(kind) = kind {
        return Meaning::Written(parse_quote!(impl #kind));
    }
    // One of the crate's own traits may be for its own types alone.
    let own = traits.iter().filter(|_| types.sees_own).find_map(|path| {
        let all = types.implementors(&last_name(path));
        all.first().filter(|_| all.iter().all(|one| one.scalar().is_none())).cloned()
    });
    Meaning::Known(own.unwrap_or(types.number()))
}

impl Parameter {
    pub fn new(types: Types, scope: &Scope, name: String, written: Type) -> Self {
        let shape = types.shape(scope, &written);
        let (borrow, shape) = shape.unborrowed();
        let is_parameter = scope.meanings.contains_key(&compact(without_reference(&written)));
        let is_generic = is_parameter && shape.scalar().is_some() && name != "self";
        Self { name, is_generic, borrow, shape: shape.clone(), written, must_rise: false }
    }

    /// A text that we made up must never reach the file system.
    pub fn may_name_a_file(&self) -> bool {
        let mut shape = self.shape.core();
        while let ParameterType::List(_, item) = shape {
            shape = item.core();
        }
        *shape == ParameterType::Text && names::is_path(&self.name)
    }

    /// A part of a tuple, or an item.
    pub fn of_shape(name: &str, shape: &ParameterType) -> Self {
        let (name, written, shape) = (name.to_owned(), parse_quote!(_), shape.clone());
        Self { name, written, borrow: Borrow::None, shape, is_generic: false, must_rise: false }
    }
}

impl Signature {
    pub fn of(types: Types, function: &Function) -> Self {
        let mut signature = Self::of_member(types, function, function.owner.as_ref(), None);
        let file = types.tree.files[function.start().0].file_stem().unwrap_or_default();
        let home = function.owner.as_ref().map(Owner::name).or(function.module.last().cloned());
        let home = home.unwrap_or(file.to_string_lossy().into_owned());
        let mut is_searched = names::searches_sorted(&function.signature.ident.to_string(), &home);
        for list in signature
            .parameters
            .iter_mut()
            .filter(|one| matches!(one.shape, ParameterType::List(..)))
        {
            list.must_rise = std::mem::take(&mut is_searched) || names::is_sorted(&list.name);
        }
        signature
    }

    /// The signature of a function in the `impl` of an `owner`, whose type may be known already.
    pub fn of_member(
        types: Types,
        function: &Function,
        owner: Option<&Owner>,
        own: Option<&Own>,
    ) -> Self {
        let meanings = bounds(function, owner).into_iter();
        let named = |name: &str| types.named.iter().find(|it| it.0 == name).map(|it| &it.1);
        let meanings = meanings.map(|(name, traits)| {
            let own = named(&name).map(|ty| Meaning::Written(Box::new(ty.clone())));
            (name, own.unwrap_or_else(|| meaning(types, &traits)))
        });
        let meanings = meanings.collect();
        let mut scope = Scope { module: &function.module, meanings };
        if let Some((Owner { ty: Type::Path(ty), .. }, own)) = owner.zip(own) {
            for (written, known) in arguments(&ty.path).into_iter().zip(&own.arguments) {
                let name = scope.meanings.get_mut(&compact(written));
                name.into_iter().for_each(|meaning| *meaning = Meaning::Known(known.clone()));
            }
        }
        let chosen = scope.meanings.iter().filter_map(|(name, meaning)| match meaning {
            Meaning::Known(shape) => Some((name.clone(), types.spelled(shape)?)),
            Meaning::Written(_) => Some((name.clone(), compact(named(name)?))),
        });
        let chosen = chosen.collect();
        let itself = own.map(|own| Meaning::Known(ParameterType::Own(own.clone())));
        let itself = owner.map(|owner| itself.unwrap_or(Meaning::Written(owner.ty.clone().into())));
        scope.meanings.extend(itself.map(|meaning| ("Self".to_owned(), meaning)));

        let parameter = |(at, input): (usize, &FnArg)| {
            let (name, written) = declared(input);
            let name = name.unwrap_or_else(|| format!("parameter {}", at + 1));
            Parameter::new(types, &scope, name, written)
        };
        let parameters = function.signature.inputs.iter().enumerate().map(parameter).collect();
        let result = match &function.signature.output {
            ReturnType::Type(_, ty) => types.shape(&scope, ty),
            ReturnType::Default => ParameterType::Tuple(Vec::new()),
        };
        Self { parameters, result, chosen }
    }

    /// The path by which its own module calls it. With `has_constants`, those are in scope by name.
    pub fn callee(&self, function: &Function, spelling: Spelling, has_constants: bool) -> String {
        let bounds = bounds(function, function.owner.as_ref());
        let is_chosen = |name: &str| {
            spelling != Spelling::None && self.chosen.iter().any(|chosen| chosen.0 == name)
        };
        // The compiler infers a type parameter that some argument has, or yields as an item.
        let is_inferred = |name: &str| {
            let yields = |path: &&Path| {
                last_name(path).ends_with("Iterator")
                    && arguments(path).iter().any(|item| compact(item) == name)
            };
            self.parameters.iter().any(|parameter| mentions(&parameter.written, &[name]))
                || bounds.values().flatten().any(yields)
        };
        let own = function.signature.generics.params.iter().filter_map(|own| match own {
            GenericParam::Type(own) => Some(own.ident.to_string()).map(|name| {
                let is_named =
                    is_chosen(&name) && (spelling == Spelling::All || !is_inferred(&name));
                if is_named { name } else { "_".to_owned() }
            }),
            GenericParam::Const(own) if has_constants => Some(own.ident.to_string()),
            GenericParam::Const(_) => Some("_".to_owned()),
            GenericParam::Lifetime(_) => None,
        });
        let own = Vec::from_iter(own);
        let choice = own.iter().any(|one| one != "_").then(|| format!("::<{}>", own.join(", ")));
        let constants = constants(function);
        let is_open = |name: &str| {
            bounds.contains_key(name) && !is_chosen(name)
                || !has_constants && constants.iter().any(|constant| constant.0 == name)
        };
        let shown = |code: &dyn ToTokens| compact(&left_open(code.to_token_stream(), &is_open));
        let home = function.owner.as_ref().map_or("self".to_owned(), |owner| {
            let as_trait = owner.as_trait.iter().map(|path| format!(" as {}", shown(path)));
            format!("<{}{}>", shown(&owner.ty), String::from_iter(as_trait))
        });
        format!("{home}::{}{}", function.signature.ident, choice.unwrap_or_default())
    }
}

/// The same code, with `_` for each name that `is_open`.
fn left_open(code: TokenStream, is_open: &dyn Fn(&str) -> bool) -> TokenStream {
    let token = |token| match token {
        TokenTree::Ident(name) if is_open(&name.to_string()) => quote!(_),
        TokenTree::Group(it) => {
            Group::new(it.delimiter(), left_open(it.stream(), is_open)).into_token_stream()
        }
        token => token.into(),
    };
    code.into_iter().map(token).collect()
}
