//! Reads a type, as it is written, into its shape.

use super::parameter_type::{Borrow, Holder, Own, ParameterType, Wrapper, is_float, is_integer};
use crate::source::{Definition, Implementation, Tree};
use std::cell::Cell;
use std::collections::BTreeMap;
use syn::{GenericArgument, Generics, Path, PathArguments, ReturnType, Type, TypeParamBound};

/// Aliases may form a circle, or double a type at each step.
const MOST_STEPS: usize = 256;

/// How the types of one driver are read.
#[derive(Clone, Copy)]
pub(super) struct Types<'a> {
    pub tree: &'a Tree,
    /// The module in which the driver stands.
    pub home: &'a [String],
    /// What a type parameter is, where it can be a number.
    pub number: &'a str,
    /// Whether the crate's own types are known. If not, one with a name from `std` passes for that.
    pub sees_own: bool,
    /// Whether a const parameter is the size, so that an array may be of any length.
    pub has_constants: bool,
    /// The type parameters that the user has named, each with its type.
    pub named: &'a [(String, Type)],
}

/// Where a type is written.
#[derive(Clone)]
pub(super) struct Scope<'a> {
    pub module: &'a [String],
    /// Of `Self` and the type parameters.
    pub meanings: BTreeMap<String, Meaning>,
}

#[derive(Clone)]
pub(super) enum Meaning {
    Known(ParameterType),
    /// A type as it was written, which may name other parameters.
    Written(Box<Type>),
}

/// `Vec` of `std::vec::Vec<T>`.
pub(super) fn last_name(path: &Path) -> String {
    path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default()
}

/// The types in the brackets of `Map<K, V>` or of `IntoIterator<Item = T>`.
pub(super) fn arguments(path: &Path) -> Vec<&Type> {
    let Some(PathArguments::AngleBracketed(list)) = path.segments.last().map(|it| &it.arguments)
    else {
        return Vec::new();
    };
    Vec::from_iter(list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        GenericArgument::AssocType(item) if item.ident == "Item" => Some(&item.ty),
        _ => None,
    }))
}

/// The traits among some bounds.
pub(super) fn traits<'a>(
    bounds: impl IntoIterator<Item = &'a TypeParamBound>,
) -> impl Iterator<Item = &'a Path> {
    bounds.into_iter().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => Some(&bound.path),
        _ => None,
    })
}

impl<'a> Scope<'a> {
    /// The scope of a declaration whose type parameters have these arguments.
    pub fn of(module: &'a [String], generics: &Generics, arguments: &[ParameterType]) -> Self {
        let meaning = |(at, parameter): (usize, &syn::TypeParam)| {
            let known = arguments.get(at).cloned().unwrap_or(ParameterType::Unknown);
            (parameter.ident.to_string(), Meaning::Known(known))
        };
        Self { module, meanings: generics.type_params().enumerate().map(meaning).collect() }
    }

    pub fn know(&mut self, name: &str, shape: ParameterType) {
        self.meanings.insert(name.to_owned(), Meaning::Known(shape));
    }
}

impl<'a> Types<'a> {
    /// As the usual inputs read them.
    pub fn plain(tree: &'a Tree, home: &'a [String], number: &'a str) -> Self {
        Self { tree, home, number, sees_own: false, has_constants: false, named: &[] }
    }

    pub fn shape(self, scope: &Scope, ty: &Type) -> ParameterType {
        Reading { types: self, steps_left: &Cell::new(MOST_STEPS) }.shape(scope, ty)
    }

    pub fn number(self) -> ParameterType {
        ParameterType::Scalar(self.number.to_owned())
    }

    pub fn definition(self, own: &Own) -> &'a Definition {
        &self.tree.declared.definitions[own.definition]
    }

    /// The path by which the driver names a type, without its arguments.
    pub fn path(self, own: &Own) -> String {
        let Definition { module, name, .. } = self.definition(own);
        let is_known = syn::parse_str(name)
            .is_ok_and(|path| self.tree.definition(self.home, &path) == Some(own.definition));
        let within = String::from_iter(module.iter().map(|module| format!("{module}::")));
        if is_known { name.clone() } else { format!("crate::{within}{name}") }
    }

    /// The whole type, if it is built from numbers and the crate's own types.
    pub fn spelled(self, shape: &ParameterType) -> Option<String> {
        let ParameterType::Own(own) = shape else { return shape.scalar().map(str::to_owned) };
        let arguments = own.arguments.iter().map(|argument| self.spelled(argument));
        Some(format!("{}<{}>", self.path(own), arguments.collect::<Option<Vec<_>>>()?.join(", ")))
    }

    /// The types that implement one of the crate's own traits.
    pub fn implementors(self, name: &str) -> Vec<ParameterType> {
        let all = self.tree.declared.implementations.iter();
        let all = all.filter(|one| one.owner.trait_name().as_deref() == Some(name));
        let shape = |one: &Implementation| {
            let numbers = vec![self.number(); one.owner.generics.params.len()];
            self.shape(&Scope::of(&one.module, &one.owner.generics, &numbers), &one.owner.ty)
        };
        all.filter(|_| self.tree.declared.traits.contains_key(name)).map(shape).collect()
    }
}

#[derive(Clone, Copy)]
struct Reading<'a> {
    types: Types<'a>,
    steps_left: &'a Cell<usize>,
}

impl Reading<'_> {
    fn shape(self, scope: &Scope, ty: &Type) -> ParameterType {
        if self.steps_left.replace(self.steps_left.get().saturating_sub(1)) == 0 {
            return ParameterType::Unknown;
        }
        let inner = |ty: &Type| Box::new(self.shape(scope, ty));
        let of_bounds = |bounds| {
            let mut known = traits(bounds).map(|path| self.standard(scope, path));
            let compares =
                |path| matches!(&*last_name(path), "Ord" | "PartialOrd" | "Eq" | "PartialEq");
            let number = || traits(bounds).any(compares).then(|| self.types.number());
            known
                .find(|shape| *shape != ParameterType::Unknown)
                .or_else(number)
                .unwrap_or(ParameterType::Unknown)
        };
        match ty {
            Type::Paren(it) => *inner(&it.elem),
            Type::Reference(it) => {
                let borrow = if it.mutability.is_some() { Borrow::Unique } else { Borrow::Shared };
                ParameterType::Wrapped(Wrapper::Borrowed(borrow), inner(&it.elem))
            }
            Type::Slice(it) => ParameterType::List(Holder::Slice, inner(&it.elem)),
            Type::Array(it) => ParameterType::List(Holder::Array, inner(&it.elem)),
            Type::Tuple(it) => ParameterType::Tuple(it.elems.iter().map(|ty| *inner(ty)).collect()),
            Type::ImplTrait(it) => of_bounds(&it.bounds),
            Type::TraitObject(it) => of_bounds(&it.bounds),
            Type::FnPtr(it) => {
                self.function(scope, it.inputs.iter().map(|one| &one.ty), &it.output)
            }
            Type::Path(it) => match &it.qself {
                Some(base) => self.associated(&inner(&base.ty), &last_name(&it.path)),
                None => self.named(scope, &it.path),
            },
            _ => ParameterType::Unknown,
        }
    }

    fn function<'t>(
        self,
        scope: &Scope,
        inputs: impl Iterator<Item = &'t Type>,
        output: &ReturnType,
    ) -> ParameterType {
        let output = match output {
            ReturnType::Type(_, ty) => self.shape(scope, ty),
            ReturnType::Default => ParameterType::Tuple(Vec::new()),
        };
        ParameterType::Function(inputs.map(|ty| self.shape(scope, ty)).collect(), Box::new(output))
    }

    fn named(self, scope: &Scope, path: &Path) -> ParameterType {
        let (Types { tree, sees_own, .. }, name) = (self.types, last_name(path));
        let first = path.segments.first().map(|first| first.ident.to_string()).unwrap_or_default();
        if let Some(meaning) = scope.meanings.get(&first) {
            let shape = match meaning {
                Meaning::Known(shape) => shape.clone(),
                Meaning::Written(ty) => self.shape(scope, ty),
            };
            return if path.segments.len() == 1 { shape } else { self.associated(&shape, &name) };
        }
        let arguments = || Vec::from_iter(arguments(path).iter().map(|ty| self.shape(scope, ty)));
        if let Some(definition) = tree.definition(scope.module, path).filter(|_| sees_own) {
            return ParameterType::Own(Own { definition, arguments: arguments() });
        }
        // `type Result<T> = std::result::Result<T, E>` names no alias on its right.
        let is_standard = ["std", "core", "alloc"].contains(&first.as_str());
        match tree.alias(scope.module, &name).filter(|_| !is_standard) {
            Some(alias) => {
                self.shape(&Scope::of(&alias.module, &alias.generics, &arguments()), &alias.ty)
            }
            None => self.standard(scope, path),
        }
    }

    /// `base::name`, from an `impl` of the crate.
    fn associated(self, base: &ParameterType, name: &str) -> ParameterType {
        let arguments = base.own().map_or(&[][..], |own| &own.arguments);
        let found = self.types.tree.declared.implementations.iter().find_map(|one| {
            let ty = one.types.get(name)?;
            let mut scope = Scope::of(&one.module, &one.owner.generics, arguments);
            scope.know("Self", base.clone());
            (self.shape(&scope, &one.owner.ty).core() == base.core())
                .then(|| self.shape(&scope, ty))
        });
        found.unwrap_or(ParameterType::Unknown)
    }

    /// A type or a trait of `std`.
    fn standard(self, scope: &Scope, path: &Path) -> ParameterType {
        let name = last_name(path);
        if let Some(PathArguments::Parenthesized(call)) =
            path.segments.last().map(|it| &it.arguments)
        {
            return self.function(scope, call.inputs.iter().map(|one| &one.ty), &call.output);
        }
        let arguments = Vec::from_iter(arguments(path).iter().map(|ty| self.shape(scope, ty)));
        let list =
            |holder, item: &ParameterType| ParameterType::List(holder, Box::new(item.clone()));
        let wrapped =
            |wrapper, item: &ParameterType| ParameterType::Wrapped(wrapper, Box::new(item.clone()));
        match (name.as_str(), &arguments[..]) {
            ("str" | "String", _) => ParameterType::Text,
            ("char" | "bool", _) => ParameterType::Scalar(name),
            (ty, _) if is_integer(ty) || is_float(ty) => ParameterType::Scalar(name),
            ("Ordering", _) => ParameterType::Ordering,
            ("PhantomData" | "RandomState" | "BuildHasher", _) => ParameterType::Marker,
            ("Range" | "RangeBounds", _) => ParameterType::Range { is_inclusive: false },
            ("RangeInclusive", _) => ParameterType::Range { is_inclusive: true },
            ("Vec" | "IntoIterator", [item]) => list(Holder::Vec, item),
            ("Iterator" | "ExactSizeIterator" | "DoubleEndedIterator", [item]) => {
                list(Holder::Iterator, item)
            }
            ("VecDeque" | "LinkedList" | "BTreeSet" | "HashSet" | "BinaryHeap", [item, ..]) => {
                list(Holder::Collected, item)
            }
            ("Box" | "Rc" | "Arc", [ParameterType::List(Holder::Slice, item)]) => {
                list(Holder::Collected, item)
            }
            ("HashMap" | "BTreeMap", [key, value, ..]) => {
                ParameterType::Map(Box::new(key.clone()), Box::new(value.clone()))
            }
            ("AsRef" | "AsMut" | "Into", [ParameterType::List(_, item)]) => list(Holder::Vec, item),
            ("AsRef" | "AsMut" | "Into", [ParameterType::Text]) => ParameterType::Text,
            ("Option", [item]) => wrapped(Wrapper::Option, item),
            ("Result", [item, ..]) => wrapped(Wrapper::Result, item),
            ("Box", [item]) => wrapped(Wrapper::Box, item),
            ("Rc", [item]) => wrapped(Wrapper::Rc, item),
            ("Arc", [item]) => wrapped(Wrapper::Arc, item),
            ("RefCell", [item]) => wrapped(Wrapper::RefCell, item),
            ("Reverse", [item]) => wrapped(Wrapper::Reverse, item),
            _ => ParameterType::Unknown,
        }
    }
}
