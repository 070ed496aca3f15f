//! Gives a crate's keys the adversary's type, in place of counting it.

use super::Tree;
use crate::ENGINE;
use quote::format_ident;
use std::collections::BTreeSet;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, GenericArgument, Signature, Type, parse_quote};

/// Where the keys' type is replaced.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum KeyScope {
    /// Only in the call, since the code is generic.
    Call,
    Everywhere,
    /// Only as the elements of a list, since the code may count in that type too.
    Elements,
}

/// What to build for the adversary.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rekeying {
    /// A primitive type.
    pub ty: String,
    pub scope: KeyScope,
    /// The number of the one reading that is wanted.
    pub reading: usize,
}

impl Rekeying {
    /// The `unfit` functions do not compile with such keys, so they only panic. The one that is wanted may
    /// never call them.
    pub(super) fn apply(&self, tree: &Tree, root: &mut syn::File, unfit: &BTreeSet<usize>) {
        if self.scope != KeyScope::Call {
            Replacer { rekeying: self, tree, unfit }.visit_file_mut(root);
        }
    }
}

struct Replacer<'a> {
    rekeying: &'a Rekeying,
    tree: &'a Tree,
    unfit: &'a BTreeSet<usize>,
}

impl Replacer<'_> {
    fn replace(&self, ty: &mut Type) {
        let engine = format_ident!("{ENGINE}");
        if matches!(ty, Type::Path(it) if it.path.is_ident(&self.rekeying.ty)) {
            *ty = parse_quote!(::#engine::Undecided);
        }
    }

    fn function(&self, signature: &Signature, body: &mut Block) {
        if self.tree.listed(self.unfit, signature).is_some() {
            body.stmts = parse_quote!(::core::panic!());
        }
    }
}

impl VisitMut for Replacer<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Slice(list) => self.replace(&mut list.elem),
            Type::Array(list) => self.replace(&mut list.elem),
            _ if self.rekeying.scope == KeyScope::Everywhere => self.replace(ty),
            _ => {}
        }
        visit_mut::visit_type_mut(self, ty);
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        if let GenericArgument::Type(ty) = argument {
            self.replace(ty);
        }
        visit_mut::visit_generic_argument_mut(self, argument);
    }

    /// `i32::MAX` may end a list.
    fn visit_expr_mut(&mut self, code: &mut Expr) {
        if let Expr::Path(it) = code
            && let [ty, name] = Vec::from_iter(&it.path.segments)[..]
            && ty.ident == self.rekeying.ty
        {
            let engine = format_ident!("{ENGINE}");
            return *code = parse_quote!(::#engine::Undecided::#name);
        }
        visit_mut::visit_expr_mut(self, code);
    }

    // What is cast or is a constant is a number, and no key.
    fn visit_expr_cast_mut(&mut self, cast: &mut syn::ExprCast) {
        self.visit_expr_mut(&mut cast.expr);
    }

    fn visit_item_const_mut(&mut self, _: &mut syn::ItemConst) {}

    fn visit_impl_item_const_mut(&mut self, _: &mut syn::ImplItemConst) {}

    fn visit_item_static_mut(&mut self, _: &mut syn::ItemStatic) {}

    fn visit_item_fn_mut(&mut self, item: &mut syn::ItemFn) {
        self.function(&item.sig, &mut item.block);
        visit_mut::visit_item_fn_mut(self, item);
    }

    fn visit_impl_item_fn_mut(&mut self, item: &mut syn::ImplItemFn) {
        self.function(&item.sig, &mut item.block);
        visit_mut::visit_impl_item_fn_mut(self, item);
    }
}
