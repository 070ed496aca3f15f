//! The names that an annotated item declares, anywhere within it.

use std::collections::BTreeSet;
use syn::visit::{self, Visit};
use syn::{Ident, ImplItemFn, Item, ItemStatic, StaticMutability, TraitItemFn, TypeParam};

#[derive(Default)]
pub struct Outline {
    pub is_function: bool,
    pub type_parameters: BTreeSet<String>,
    pub functions: BTreeSet<String>,
    pub methods: BTreeSet<String>,
    /// These may be implemented for a row or an iterator, and then hide `std`'s.
    pub trait_methods: BTreeSet<String>,
    /// These are spelled like constants, and are none.
    pub mutable_statics: BTreeSet<String>,
    /// Whether it names the type of a `copied` or `cloned` iterator.
    pub names_copies: bool,
}

impl Outline {
    pub fn of(item: &Item) -> Self {
        let mut outline = Self { is_function: matches!(item, Item::Fn(_)), ..Self::default() };
        outline.visit_item(item);
        outline
    }
}

impl Visit<'_> for Outline {
    fn visit_type_param(&mut self, parameter: &TypeParam) {
        self.type_parameters.insert(parameter.ident.to_string());
        visit::visit_type_param(self, parameter);
    }

    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.functions.insert(function.sig.ident.to_string());
        visit::visit_item_fn(self, function);
    }

    fn visit_impl_item_fn(&mut self, method: &ImplItemFn) {
        self.methods.insert(method.sig.ident.to_string());
        visit::visit_impl_item_fn(self, method);
    }

    fn visit_trait_item_fn(&mut self, method: &TraitItemFn) {
        self.methods.insert(method.sig.ident.to_string());
        self.trait_methods.insert(method.sig.ident.to_string());
        visit::visit_trait_item_fn(self, method);
    }

    fn visit_item_static(&mut self, item: &ItemStatic) {
        if matches!(item.mutability, StaticMutability::Mut(_)) {
            self.mutable_statics.insert(item.ident.to_string());
        }
        visit::visit_item_static(self, item);
    }

    fn visit_ident(&mut self, name: &Ident) {
        self.names_copies |= name == "Copied" || name == "Cloned";
    }
}
