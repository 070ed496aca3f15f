//! The functions and the fields by which one of the crate's own types can be built.

use super::Rules;
use crate::driver::parameter_type::{Borrow, Holder, Own, ParameterType, Wrapper};
use crate::driver::signature::{Parameter, Signature};
use crate::driver::types::Scope;
use crate::source::{Function, Owner};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A function that takes or gives the type.
pub(super) struct Member {
    pub name: String,
    /// As the driver calls it.
    pub path: String,
    pub parameters: Vec<Parameter>,
    pub result: ParameterType,
    pub is_free: bool,
    /// Whether other modules may call it, and it is no trait's.
    pub is_public: bool,
    /// Its source text.
    pub code: String,
}

/// The members of each type that was asked about.
pub(super) type Members = RefCell<BTreeMap<Own, Rc<[Member]>>>;

/// A struct, or one variant of an enum.
pub(super) struct Variant {
    path: String,
    pub fields: Vec<Parameter>,
    pub is_public: bool,
}

impl Variant {
    pub fn literal(&self, values: &[String]) -> String {
        let field = |(field, value): (&Parameter, &String)| format!("{}: {value}", field.name);
        let fields = Vec::from_iter(self.fields.iter().zip(values).map(field));
        format!("({} {{ {} }})", self.path, fields.join(", "))
    }
}

impl Member {
    pub fn call(&self, arguments: &[String]) -> String {
        format!("{}({})", self.path, arguments.join(", "))
    }

    /// Whether it makes the type out of other things.
    pub fn constructs(&self, own: &Own) -> bool {
        self.result.is_of(own)
            && self.result.unborrowed().0 == Borrow::None
            && self.parameters.iter().all(|one| !one.shape.is_of(own))
    }

    /// Its other parameters, if its first is a value of the type that it changes or gives anew.
    pub fn changes(&self, own: &Own) -> Option<&[Parameter]> {
        let (first, rest) = self.parameters.split_first()?;
        let is_changed = match first.borrow {
            Borrow::Unique => true,
            Borrow::Shared if self.result == ParameterType::Tuple(Vec::new()) => true,
            _ => self.result.is_of(own),
        };
        (first.shape.is_of(own) && is_changed && rest.iter().all(|one| !one.shape.is_of(own)))
            .then_some(rest)
    }

    /// A statement that applies it to `opcount_value`, which has the shape of its first parameter.
    pub fn apply(&self, own: &Own, rest: &[String]) -> Option<String> {
        let first = &self.parameters[0];
        let call =
            self.call(&[&[format!("{}opcount_value", first.borrow.operator())], rest].concat());
        match first.borrow != Borrow::Unique && self.result.is_of(own) {
            true => Some(format!("opcount_value = {};", first.shape.convert(&call, &self.result)?)),
            false => Some(format!("let _ = {call};")),
        }
    }
}

impl Rules<'_> {
    pub(super) fn members(&self, own: &Own) -> Rc<[Member]> {
        let mut known = self.members.borrow_mut();
        Rc::clone(known.entry(own.clone()).or_insert_with(|| self.find_members(own).into()))
    }

    fn find_members(&self, own: &Own) -> Vec<Member> {
        let (types, definition) = (self.types, self.types.definition(own));
        let (tree, path) = (types.tree, types.path(own));
        let is_its = |module: &[String], owner: &Owner| {
            matches!(&owner.ty, syn::Type::Path(ty) if owner.name() == definition.name
                && tree.definition(module, &ty.path) == Some(own.definition))
        };
        let member = |function: &Function, owner: Option<&Owner>| {
            let Signature { parameters, result, .. } =
                Signature::of_member(types, function, owner, owner.and(Some(own)));
            let name = function.signature.ident.to_string();
            let within = String::from_iter(function.module.iter().map(|it| format!("{it}::")));
            let path = match owner {
                Some(_) => format!("{path}::{name}"),
                None if function.module == types.home => format!("self::{name}"),
                None => format!("crate::{within}{name}"),
            };
            let is_public = function.is_public && owner.is_none_or(|it| it.as_trait.is_none());
            // A free function may be near a type and have nothing to do with it.
            let is_its = owner.is_some()
                || opcount_rewrite::mentions(&function.signature, &[&definition.name])
                || name.contains("hash");
            let code = if is_its { function.code.clone() } else { String::new() };
            Member { name, path, parameters, result, is_free: owner.is_none(), is_public, code }
        };
        let is_callable = |function: &&Function| {
            (function.is_public || types.home.starts_with(&function.module))
                && function.signature.asyncness.is_none()
                && !matches!(function.signature.safety, syn::Safety::Unsafe(_))
        };
        let mut all = Vec::new();
        for function in tree.functions.iter().filter(is_callable) {
            let is_near = function.module == definition.module || function.module == types.home;
            match &function.owner {
                Some(owner) if is_its(&function.module, owner) => {
                    all.push(member(function, Some(owner)))
                }
                None if is_near => all.push(member(function, None)),
                _ => {}
            }
        }
        for one in tree.declared.implementations.iter().filter(|it| is_its(&it.module, &it.owner)) {
            let provided = one.owner.trait_name().and_then(|name| tree.declared.traits.get(&name));
            all.extend(provided.into_iter().flatten().map(|it| member(it, Some(&one.owner))));
        }
        all.retain(|member| !member.parameters.iter().any(Parameter::may_name_a_file));
        all.sort_by_key(|member| member.is_free);
        all
    }

    /// The variants whose fields the driver may name.
    pub(super) fn variants(&self, own: &Own) -> Vec<Variant> {
        let is_near = self.types.home.starts_with(&self.types.definition(own).module);
        self.all_variants(own).into_iter().filter(|it| it.is_public || is_near).collect()
    }

    fn all_variants(&self, own: &Own) -> Vec<Variant> {
        let (definition, path) = (self.types.definition(own), self.types.path(own));
        let mut scope = Scope::of(&definition.module, &definition.generics, &own.arguments);
        scope.know("Self", ParameterType::Own(own.clone()));
        let field = |(at, field): (usize, &syn::Field)| {
            let name = field.ident.as_ref().map_or(at.to_string(), ToString::to_string);
            Parameter::new(self.types, &scope, name, field.ty.clone())
        };
        let variant = |(name, fields): &(Option<syn::Ident>, syn::Fields)| Variant {
            path: name.as_ref().map_or(path.clone(), |name| format!("{path}::{name}")),
            fields: fields.iter().enumerate().map(field).collect(),
            is_public: name.is_some()
                || fields.iter().all(|field| !matches!(field.vis, syn::Visibility::Inherited)),
        };
        definition.variants.iter().map(variant).collect()
    }

    /// Whether a value of this shape may be of any size.
    pub(super) fn holds_many(&self, shape: &ParameterType) -> bool {
        self.holds_many_within(shape, &mut Vec::new())
    }

    fn holds_many_within(&self, shape: &ParameterType, open: &mut Vec<usize>) -> bool {
        match shape {
            ParameterType::List(Holder::Array, item) if !self.types.has_constants => {
                !open.is_empty() && item.number().is_none() || self.holds_many_within(item, open)
            }
            ParameterType::Text | ParameterType::List(..) | ParameterType::Map(..) => true,
            // A field that we cannot read is mostly a pointer.
            ParameterType::Unknown => !open.is_empty(),
            ParameterType::Tuple(parts) => {
                parts.iter().any(|part| self.holds_many_within(part, open))
            }
            ParameterType::Wrapped(Wrapper::Result, _) => false,
            ParameterType::Wrapped(_, inner) => self.holds_many_within(inner, open),
            ParameterType::Own(own) if open.contains(&own.definition) => true,
            ParameterType::Own(own) => {
                open.push(own.definition);
                let mut fields = self.all_variants(own).into_iter().flat_map(|it| it.fields);
                let holds = fields.any(|field| self.holds_many_within(&field.shape, open));
                open.pop();
                holds
            }
            _ => false,
        }
    }
}
