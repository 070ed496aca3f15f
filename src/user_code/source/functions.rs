//! The functions that a user can name.

use super::{Place, Tree};
use proc_macro2::{Delimiter, Spacing, TokenTree};
use quote::ToTokens;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use syn::{Block, Generics, ImplItem, Item, Path, Signature, Type};

/// A free function, or one in an `impl`.
pub(in crate::user_code) struct Function {
    pub module: Vec<String>,
    pub owner: Option<Owner>,
    pub signature: Signature,
    pub code: String,
    pub(super) file: usize,
    pub(super) lines: RangeInclusive<usize>,
}

/// An `impl`.
#[derive(Clone)]
pub(in crate::user_code) struct Owner {
    pub ty: Type,
    pub as_trait: Option<Path>,
    pub generics: Generics,
}

impl Owner {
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
pub(in crate::user_code) fn compact(code: &dyn ToTokens) -> String {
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

/// A crate's functions and its aliases of types.
pub(super) fn of(tree: &Tree) -> (Vec<Function>, BTreeMap<Vec<String>, Type>) {
    let mut finder = Finder { tree, functions: Vec::new(), aliases: BTreeMap::new() };
    finder.items(&tree.root.items, &[]);
    (finder.functions, finder.aliases)
}

struct Finder<'a> {
    tree: &'a Tree,
    functions: Vec<Function>,
    aliases: BTreeMap<Vec<String>, Type>,
}

impl Finder<'_> {
    fn items(&mut self, items: &[Item], module: &[String]) {
        for item in items {
            match item {
                Item::Fn(item) if module.is_empty() && item.sig.ident == "main" => {}
                Item::Fn(item) => self.add(module, None, &item.sig, &item.block),
                Item::Type(alias) if alias.generics.params.is_empty() => {
                    let path = [module, &[alias.ident.to_string()]].concat();
                    self.aliases.insert(path, (*alias.ty).clone());
                }
                Item::Mod(inner) => {
                    let path = [module, &[inner.ident.to_string()]].concat();
                    inner.content.iter().for_each(|(_, items)| self.items(items, &path));
                }
                Item::Impl(block) => {
                    let as_trait = block.trait_.as_ref().map(|(path, _)| path.clone());
                    let (ty, generics) = ((*block.self_ty).clone(), block.generics.clone());
                    let owner = Owner { ty, as_trait, generics };
                    for member in &block.items {
                        if let ImplItem::Fn(method) = member {
                            self.add(module, Some(owner.clone()), &method.sig, &method.block);
                        }
                    }
                }
                _ => {}
            }
        }
    }

    fn add(
        &mut self,
        module: &[String],
        owner: Option<Owner>,
        signature: &Signature,
        body: &Block,
    ) {
        let (start, end) = (signature.fn_token.span, body.brace_token.span.close());
        let Some(Place::Line { file, line }) = self.tree.place_of(start) else { return };
        self.functions.push(Function {
            module: module.to_vec(),
            owner,
            signature: signature.clone(),
            code: start.join(end).and_then(|span| span.source_text()).unwrap_or_default(),
            file,
            lines: line..=end.end().line,
        });
    }
}
