//! Finds the functions in an annotated item.

use crate::body;
use crate::options::Options;
use crate::runtime::Runtime;
use quote::ToTokens;
use syn::{Attribute, Block, Error, Generics, ImplItem, Item, Path, Result, Signature};
use syn::{TraitItem, Type};

pub fn annotate(item: &mut Item, options: &Options) -> Result<()> {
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
    let annotator = Annotator { runtime: Runtime::locate(), unless_plain: &options.unless_plain };
    // A lone method's parameter may belong to an `impl` that we cannot see.
    annotator.item(item, matches!(item, Item::Fn(_)));
    Ok(())
}

pub struct Annotator<'a> {
    runtime: Runtime,
    unless_plain: &'a Option<Path>,
}

impl Annotator<'_> {
    /// Annotates an item inside another, unless it has an attribute of its own.
    pub fn nested(&self, item: &mut Item) {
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

    fn item(&self, item: &mut Item, has_parameter: bool) {
        match item {
            Item::Fn(f) => self.function("", &f.sig, &mut f.block, has_parameter),
            Item::Mod(module) => {
                for item in module.content.iter_mut().flat_map(|(_, items)| items) {
                    self.nested(item);
                }
            }
            Item::Impl(block) => {
                let mut self_type = &*block.self_ty;
                while let Type::Reference(reference) = self_type {
                    self_type = &reference.elem;
                }
                let owner = match self_type {
                    Type::Path(ty) => ty.path.segments.last().map(|last| last.ident.to_string()),
                    _ => None,
                };
                let owner = owner.unwrap_or_else(|| block.self_ty.to_token_stream().to_string());
                for member in &mut block.items {
                    if let ImplItem::Fn(f) = member
                        && !is_annotated(&f.attrs)
                    {
                        self.function(&owner, &f.sig, &mut f.block, self.is_in(&block.generics));
                    }
                }
            }
            Item::Trait(definition) => {
                let owner = definition.ident.to_string();
                for member in &mut definition.items {
                    if let TraitItem::Fn(f) = member
                        && let Some(block) = &mut f.default
                        && !is_annotated(&f.attrs)
                    {
                        self.function(&owner, &f.sig, block, self.is_in(&definition.generics));
                    }
                }
            }
            _ => {}
        }
    }

    fn is_in(&self, generics: &Generics) -> bool {
        let name = self.unless_plain.as_ref().map(|path| &path.segments[0].ident);
        generics.type_params().any(|parameter| Some(&parameter.ident) == name)
    }

    fn function(&self, owner: &str, signature: &Signature, block: &mut Block, has_parameter: bool) {
        if signature.constness.is_some() {
            return;
        }
        let has_parameter = has_parameter || self.is_in(&signature.generics);
        let runtime =
            self.runtime.unless_plain(self.unless_plain.clone().filter(|_| has_parameter));
        body::annotate(self, &runtime, signature, block);
        let separator = if owner.is_empty() { "" } else { "::" };
        let name = format!("{owner}{separator}{}", signature.ident);
        block.stmts.insert(0, runtime.enter(&name, signature.asyncness.is_none()));
    }
}

fn is_annotated(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|a| a.path().segments.last().is_some_and(|last| last.ident == "counted"))
}
