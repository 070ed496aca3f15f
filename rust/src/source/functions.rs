//! The functions that a user can name.

use super::types::{Alias, Declared, Definition, Implementation};
use super::{Place, Tree, setting};
use proc_macro2::{Delimiter, Spacing, TokenTree};
use quote::ToTokens;
use std::ops::RangeInclusive;
use syn::{Block, Generics, ImplItem, Item, Path, Signature, TraitItem, Type, Visibility};

/// A free function, or one in an `impl`.
pub struct Function {
    pub module: Vec<String>,
    pub owner: Option<Owner>,
    pub signature: Signature,
    pub code: String,
    /// Whether other modules may call it.
    pub is_public: bool,
    pub(super) file: usize,
    pub lines: RangeInclusive<usize>,
}

/// An `impl`.
#[derive(Clone)]
pub struct Owner {
    pub ty: Type,
    pub as_trait: Option<Path>,
    pub generics: Generics,
}

impl Owner {
    pub fn trait_name(&self) -> Option<String> {
        self.as_trait.as_ref().map(setting::name)
    }

    /// The name of its type or, if that has none, of its trait.
    pub fn name(&self) -> String {
        let path = match &self.ty {
            Type::Path(ty) => Some(&ty.path),
            Type::TraitObject(_) => None,
            _ => self.as_trait.as_ref(),
        };
        let last = path.and_then(|path| path.segments.last());
        last.map_or_else(|| compact(&self.ty), |last| last.ident.to_string())
    }
}

impl Function {
    /// As `module::Type::function`.
    pub fn path(&self) -> String {
        let owner = self.owner.iter().map(Owner::name);
        let parts =
            self.module.iter().cloned().chain(owner).chain([self.signature.ident.to_string()]);
        Vec::from_iter(parts).join("::").replace("r#", "")
    }

    /// The number of its file, and its first line.
    pub fn start(&self) -> (usize, usize) {
        (self.file, *self.lines.start())
    }

    pub fn place(&self) -> Place {
        let (file, line) = self.start();
        Place::Line { file, line }
    }
}

/// Code with a space only between words, and `'_` for each lifetime that is an argument.
pub fn compact(code: &dyn ToTokens) -> String {
    let mut text = String::new();
    let mut tokens = code.to_token_stream().into_iter();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Punct(mark)
                if mark.as_char() == '\'' && mark.spacing() == Spacing::Joint =>
            {
                tokens.next();
                text += if text.ends_with('&') { "" } else { "'_" };
            }
            TokenTree::Group(group) => {
                let [open, close] = match group.delimiter() {
                    Delimiter::Bracket => ["[", "]"],
                    Delimiter::Brace => ["{", "}"],
                    _ => ["(", ")"],
                };
                text.extend([open, &compact(&group.stream()), close]);
            }
            TokenTree::Punct(mark) => text.push(mark.as_char()),
            word => {
                text += if text.ends_with(|c: char| c.is_alphanumeric() || c == '_') {
                    " "
                } else {
                    ""
                };
                text += &word.to_string();
            }
        }
    }
    text
}

/// A crate's functions, and what else it declares.
pub fn of(tree: &Tree) -> (Vec<Function>, Declared) {
    let mut collector =
        ItemCollector { tree, functions: Vec::new(), declared: Declared::default() };
    collector.items(&tree.root.items, &[]);
    (collector.functions, collector.declared)
}

struct ItemCollector<'a> {
    tree: &'a Tree,
    functions: Vec<Function>,
    declared: Declared,
}

fn is_public(visibility: &Visibility) -> bool {
    !matches!(visibility, Visibility::Inherited)
}

impl ItemCollector<'_> {
    fn items(&mut self, items: &[Item], module: &[String]) {
        for item in items {
            match item {
                Item::Fn(item) if module.is_empty() && item.sig.ident == "main" => {}
                Item::Fn(item) => {
                    let is_public = is_public(&item.vis);
                    let found = self.function(module, None, &item.sig, &item.block);
                    self.functions.extend(found.map(|it| Function { is_public, ..it }));
                }
                Item::Mod(inner) => {
                    let path = [module, &[inner.ident.to_string()]].concat();
                    inner.content.iter().for_each(|(_, items)| self.items(items, &path));
                }
                Item::Impl(block) => self.implementation(module, block),
                _ => self.declaration(module, item),
            }
        }
    }

    fn implementation(&mut self, module: &[String], block: &syn::ItemImpl) {
        let as_trait = block.trait_.as_ref().map(|(path, _)| path.clone());
        let (ty, generics) = ((*block.self_ty).clone(), block.generics.clone());
        let (owner, mut types) = (Owner { ty, as_trait, generics }, Vec::new());
        for member in &block.items {
            match member {
                ImplItem::Fn(method) => {
                    let is_public = is_public(&method.vis) || owner.as_trait.is_some();
                    let found = self.function(module, Some(&owner), &method.sig, &method.block);
                    self.functions.extend(found.map(|it| Function { is_public, ..it }));
                }
                ImplItem::Type(item) => types.push((item.ident.to_string(), item.ty.clone())),
                _ => {}
            }
        }
        if owner.as_trait.is_some() {
            let (module, types) = (module.to_vec(), types.into_iter().collect());
            self.declared.implementations.push(Implementation { module, owner, types });
        }
    }

    fn declaration(&mut self, module: &[String], item: &Item) {
        let (attributes, name, generics, variants) = match item {
            Item::Struct(it) => {
                (&it.attrs, &it.ident, &it.generics, vec![(None, it.fields.clone())])
            }
            Item::Enum(it) => {
                let variants =
                    it.variants.iter().map(|one| (Some(one.ident.clone()), one.fields.clone()));
                (&it.attrs, &it.ident, &it.generics, variants.collect())
            }
            Item::Type(it) => {
                let (name, generics) = (it.ident.to_string(), it.generics.clone());
                let alias = Alias { module: module.to_vec(), name, generics, ty: (*it.ty).clone() };
                return self.declared.aliases.push(alias);
            }
            Item::Trait(it) => {
                let provided = it.items.iter().filter_map(|member| match member {
                    TraitItem::Fn(it) => self.function(module, None, &it.sig, it.default.as_ref()?),
                    _ => None,
                });
                let provided = provided.collect();
                return drop(self.declared.traits.insert(it.ident.to_string(), provided));
            }
            _ => return,
        };
        let mut derives = attributes.iter().filter(|one| one.path().is_ident("derive"));
        self.declared.definitions.push(Definition {
            module: module.to_vec(),
            name: name.to_string(),
            generics: generics.clone(),
            variants,
            derives_default: derives.any(|one| opcount_rewrite::mentions(one, &["Default"])),
        });
    }

    fn function(
        &self,
        module: &[String],
        owner: Option<&Owner>,
        signature: &Signature,
        body: &Block,
    ) -> Option<Function> {
        let (start, end) = (signature.fn_token.span, body.brace_token.span.close());
        let Place::Line { file, line } = self.tree.place_of(start)? else { return None };
        Some(Function {
            module: module.to_vec(),
            owner: owner.cloned(),
            signature: signature.clone(),
            code: start.join(end).and_then(|span| span.source_text()).unwrap_or_default(),
            is_public: true,
            file,
            lines: line..=end.end().line,
        })
    }
}
