//! Finds the functions in an annotated item.

use crate::body;
use crate::options::Options;
use crate::outline::Outline;
use crate::runtime::Runtime;
use crate::syntax::any_name;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::visit::Visit;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Block, Error, Generics, ImplItem, Item, ItemMod, Result, Signature};
use syn::{TraitItem, Type};

pub fn annotate(item: &mut Item, options: &Options, runtime: Runtime) -> Result<()> {
    if options.skip {
        return Ok(());
    }
    match item {
        Item::Fn(function) if function.sig.constness.is_some() => {
            let message = "a `const fn` cannot count; remove `const` or `#[counted]`";
            return Err(Error::new_spanned(function.sig.constness, message));
        }
        Item::Mod(module) if module.content.is_none() => {
            let message = "`#[counted]` cannot see another file; put it on the items there";
            return Err(Error::new_spanned(&module.ident, message));
        }
        Item::Fn(_) | Item::Impl(_) | Item::Mod(_) => {}
        other => {
            let message = "`#[counted]` goes on a `fn` with a body, an `impl` or an inline `mod`";
            return Err(Error::new_spanned(other, message));
        }
    }
    let outline = Outline::of(item);
    let mut annotator = Annotator { runtime, options, outline: &outline, modules: 0 };
    // A lone method's parameter may belong to an `impl` that we cannot see.
    annotator.item(item, matches!(item, Item::Fn(_)));
    Ok(())
}

pub fn annotate_all(items: &mut [Item], runtime: Runtime) {
    // Another file may name any type, so no iterator changes its own.
    let mut outline = Outline { names_copies: true, ..Outline::default() };
    items.iter().for_each(|item| outline.visit_item(item));
    let mut annotator =
        Annotator { runtime, options: &Options::default(), outline: &outline, modules: 0 };
    items.iter_mut().for_each(|item| annotator.visit_item_mut(item));
}

struct Annotator<'a> {
    runtime: Runtime,
    options: &'a Options,
    outline: &'a Outline,
    /// How many annotated modules lie around the present item.
    modules: usize,
}

/// Where a function stands.
#[derive(Clone, Copy, Default)]
struct Home<'a> {
    owner: &'a str,
    generics: Option<&'a Generics>,
    /// Whether it bears the attribute itself, so that all the options' names are in scope.
    is_annotated: bool,
}

/// Annotates the items inside a function's body.
impl VisitMut for Annotator<'_> {
    fn visit_item_mut(&mut self, item: &mut Item) {
        let attributes = match item {
            Item::Fn(item) => &item.attrs,
            Item::Impl(item) => &item.attrs,
            Item::Mod(item) => &item.attrs,
            Item::Trait(item) => &item.attrs,
            _ => return,
        };
        if !is_annotated(attributes) {
            self.item(item, false);
        }
    }
}

impl Annotator<'_> {
    fn item(&mut self, item: &mut Item, is_annotated_itself: bool) {
        match item {
            Item::Fn(f) => {
                let home = Home { is_annotated: is_annotated_itself, ..Home::default() };
                self.function(home, &f.sig, &mut f.block);
            }
            Item::Mod(module) => self.module(module),
            Item::Impl(block) => {
                let owner = &name_of(&block.self_ty);
                let home = Home { owner, generics: Some(&block.generics), is_annotated: false };
                for member in &mut block.items {
                    if let ImplItem::Fn(f) = member
                        && !is_annotated(&f.attrs)
                    {
                        self.function(home, &f.sig, &mut f.block);
                    }
                }
            }
            Item::Trait(definition) => {
                let (owner, generics) = (&definition.ident.to_string(), Some(&definition.generics));
                for member in &mut definition.items {
                    if let TraitItem::Fn(f) = member
                        && let Some(block) = &mut f.default
                        && !is_annotated(&f.attrs)
                    {
                        self.function(Home { owner, generics, is_annotated: false }, &f.sig, block);
                    }
                }
            }
            _ => {}
        }
    }

    fn module(&mut self, module: &mut ItemMod) {
        let Some((_, items)) = &mut module.content else { return };
        self.modules += 1;
        items.iter_mut().for_each(|item| self.visit_item_mut(item));
        self.modules -= 1;
        // An inner module need not have imported the data's type, so it gets it from here.
        let has_inner_modules = items.iter().any(|item| matches!(item, Item::Mod(_)));
        if self.modules == 0 && has_inner_modules {
            for (index, ty) in self.options.data.iter().flatten().enumerate() {
                if !self.has_parameter(ty.to_token_stream()) {
                    let alias = format_ident!("OpcountData{index}");
                    items.push(Item::Verbatim(quote!(#[allow(dead_code)] type #alias = #ty;)));
                }
            }
        }
    }

    fn function(&mut self, home: Home, signature: &Signature, block: &mut Block) {
        if signature.constness.is_some() {
            return;
        }
        self.visit_block_mut(block);
        let is_in_scope = |name: &str| {
            let mut generics = home.generics.into_iter().chain([&signature.generics]);
            home.is_annotated
                || name == "Self" && home.generics.is_some()
                || generics.any(|list| list.type_params().any(|known| known.ident == name))
        };
        let unless_plain = (self.options.unless_plain.clone())
            .filter(|path| is_in_scope(&path.segments[0].ident.to_string()));
        let data = self.options.data.as_ref().map(|types| {
            let named = types.iter().enumerate();
            Vec::from_iter(named.filter_map(|(index, ty)| self.data_type(index, ty, &is_in_scope)))
        });
        let separator = if home.owner.is_empty() { "" } else { "::" };
        let name = format!("{}{separator}{}", home.owner, signature.ident);
        let runtime = self.runtime.with(unless_plain, data);
        body::annotate(&runtime, self.outline, &name, signature, block);
    }

    /// How a function names one of the data's types, unless that needs a parameter which it lacks.
    fn data_type(
        &self,
        index: usize,
        ty: &Type,
        is_in_scope: &dyn Fn(&str) -> bool,
    ) -> Option<TokenStream> {
        let tokens = ty.to_token_stream();
        if self.has_parameter(tokens.clone()) {
            let is_missing = |name: &str| self.is_parameter(name) && !is_in_scope(name);
            return (!any_name(tokens.clone(), &is_missing)).then_some(tokens);
        }
        let (above, alias) = (1..self.modules, format_ident!("OpcountData{index}"));
        let above = Vec::from_iter(above.map(|_| quote!(super::)));
        Some(if above.is_empty() { tokens } else { quote!(#(#above)* #alias) })
    }

    fn has_parameter(&self, ty: TokenStream) -> bool {
        any_name(ty, &|name| self.is_parameter(name))
    }

    /// On a lone function, one letter is taken for a parameter of an `impl` that we cannot see.
    fn is_parameter(&self, name: &str) -> bool {
        let is_letter = name.len() == 1 && name.starts_with(char::is_uppercase);
        self.outline.type_parameters.contains(name)
            || name == "Self"
            || is_letter && self.outline.is_function
    }
}

fn name_of(mut ty: &Type) -> String {
    let whole = ty;
    while let Type::Reference(reference) = ty {
        ty = &reference.elem;
    }
    let name = match ty {
        Type::Path(ty) => ty.path.segments.last().map(|last| last.ident.to_string()),
        _ => None,
    };
    name.unwrap_or_else(|| whole.to_token_stream().to_string())
}

fn is_annotated(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|a| a.path().segments.last().is_some_and(|last| last.ident == "counted"))
}
