//! Reads a crate's files into one tree, and leaves out what is not compiled.

use super::macros::with_stream;
use super::setting::{Setting, has_conditions, name};
use super::{Fault, Tree, limits};
use crate::Tell;
use opcount_laws::Error;
use opcount_processes::cache;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::path::{Path, PathBuf};
use syn::ext::IdentExt;
use syn::visit_mut::VisitMut;
use syn::{Attribute, ImplItem, Item, ItemMod, LitStr, parse_quote};

/// The program has its own counting, allocator, `main` and handler of panics, is no macro, and
/// needs no documentation.
const REPLACED: [&str; 10] = [
    "counted",
    "global_allocator",
    "no_main",
    "panic_handler",
    "crate_type",
    "crate_name",
    "proc_macro",
    "proc_macro_derive",
    "proc_macro_attribute",
    "doc",
];

pub(super) fn read(
    tree: &mut Tree,
    path: &Path,
    setting: &Setting,
    tell: Tell,
) -> Result<syn::File, Fault> {
    let mut loader = Loader { tree, setting, tell, module: Vec::new(), depth: 0 };
    loader.file(path, path.parent().unwrap_or(path))
}

struct Loader<'a> {
    tree: &'a mut Tree,
    setting: &'a Setting<'a>,
    tell: Tell,
    module: Vec<String>,
    depth: usize,
}

/// The folders from which the paths in some code start.
#[derive(Clone, Copy)]
struct Folders<'a> {
    /// For `include!` and its kin.
    of_file: &'a Path,
    /// For `#[path]`.
    beside: &'a Path,
    /// For a module's name.
    below: &'a Path,
}

fn attributes_of(item: &mut Item) -> Option<&mut Vec<Attribute>> {
    macro_rules! of {
        ($($Kind:ident)*) => { match item { $(Item::$Kind(item) => Some(&mut item.attrs),)* _ => None } };
    }
    of!(Enum ExternCrate Fn Impl Macro Mod Struct Trait Type Union Use)
}

impl Loader<'_> {
    /// Reads a file whose own modules lie in the folder `below`.
    fn file(&mut self, path: &Path, below: &Path) -> Result<syn::File, Fault> {
        if self.depth > limits::MOST_DEPTH || self.tree.files.len() >= limits::MOST_FILES {
            let problem = format!("{}: there are too many modules", path.display());
            return Err(Error::new(problem, "see whether a module includes itself").into());
        }
        let located = (self.setting.locate)(path);
        (self.setting.check_read)(&located)?;
        let mut text = Tree::text(&located, self.tell)?;
        if text.starts_with("#!") && !text[2..].trim_start().starts_with('[') {
            text.replace_range(..2, "//");
        }
        let unparsed = |line: usize, why: String| {
            let problem = format!("{}:{line}: cannot read this as Rust: {why}", path.display());
            Fault { error: Error::new(problem, "mend that line"), is_syntax: true }
        };
        let tokens = text.parse::<TokenStream>();
        let tokens = tokens.map_err(|why| unparsed(why.span().start().line, why.to_string()))?;
        limits::check(tokens.clone()).map_err(|error| error.within(path.display()))?;
        let first = tokens.clone().into_iter().next();
        self.tree.numbers.extend(first.map(|token| (token.span().file(), self.tree.files.len())));
        self.tree.key = cache::key((self.tree.key, &text));
        self.tree.files.push(path.to_owned());
        self.tree.modules.push(self.module.clone());
        self.tree.has_conditions |= has_conditions(tokens.clone());

        let mut file = syn::parse2::<syn::File>(tokens)
            .map_err(|why| unparsed(why.span().start().line, why.to_string()))?;
        let of_file = path.parent().unwrap_or(path);
        if !self.setting.keeps(&mut file.attrs) {
            (file.attrs, file.items) = (Vec::new(), Vec::new());
        }
        self.tidier(of_file).visit_attributes_mut(&mut file.attrs);
        self.depth += 1;
        let items = self.items(file.items, Folders { of_file, beside: of_file, below });
        self.depth -= 1;
        Ok(syn::File { items: items?, ..file })
    }

    fn items(&mut self, items: Vec<Item>, folders: Folders) -> Result<Vec<Item>, Fault> {
        let mut kept = Vec::new();
        for mut item in items {
            if attributes_of(&mut item).is_some_and(|attributes| !self.setting.keeps(attributes)) {
                continue;
            }
            match &mut item {
                Item::Mod(module) => {
                    self.module.push(module.ident.to_string());
                    let read = self.module(module, folders);
                    self.module.pop();
                    kept.push(read.map(|()| item)?);
                    continue;
                }
                Item::Macro(call) => {
                    if let Some(items) = self.expansion(&call.mac, folders)? {
                        kept.extend(items);
                        continue;
                    }
                    self.tree.has_unread_items |= opcount_rewrite::mentions(call, &["include"]);
                }
                Item::Impl(block) => block.items.retain_mut(|member| match member {
                    ImplItem::Fn(method) => self.setting.keeps(&mut method.attrs),
                    _ => true,
                }),
                _ => {}
            }
            self.tidier(folders.of_file).visit_item_mut(&mut item);
            kept.push(item);
        }
        Ok(kept)
    }

    fn module(&mut self, module: &mut ItemMod, folders: Folders) -> Result<(), Fault> {
        let own = module.ident.unraw().to_string();
        let given = module.attrs.iter().find_map(given_path).map(|path| folders.beside.join(path));
        self.tidier(folders.of_file).visit_attributes_mut(&mut module.attrs);
        let mut below = folders.below.join(&own);
        if let Some((_, items)) = &mut module.content {
            let below = &given.unwrap_or(below);
            *items =
                self.items(std::mem::take(items), Folders { beside: below, below, ..folders })?;
            return Ok(());
        }
        let exists = |path: &PathBuf| (self.setting.locate)(path).is_file();
        let usual = [folders.below.join(format!("{own}.rs")), below.join("mod.rs")];
        // The compiler will say that it is missing.
        let Some(path) = given.clone().or(usual.into_iter().find(exists)).filter(exists) else {
            return Ok(());
        };
        if given.is_some() {
            below = path.parent().unwrap_or(&path).to_owned();
            // Now that it is inline, its `#[path]` must name the folder of its own modules.
            let folder = std::path::absolute(below.join(".")).unwrap_or_default();
            let folder = folder.to_string_lossy();
            module.attrs.retain(|attribute| given_path(attribute).is_none());
            module.attrs.push(parse_quote!(#[path = #folder]));
        }
        let file = self.file(&path, &below)?;
        module.attrs.extend(file.attrs);
        (module.content, module.semi) = (Some((Default::default(), file.items)), None);
        Ok(())
    }

    /// The items of a macro that only says which code is compiled.
    fn expansion(
        &mut self,
        call: &syn::Macro,
        folders: Folders,
    ) -> Result<Option<Vec<Item>>, Fault> {
        if let Some(Ok(branch)) = self.setting.branch(call).map(syn::parse2::<syn::File>) {
            return self.items(branch.items, folders).map(Some);
        }
        let included =
            self.setting.text(call.tokens.clone()).filter(|_| name(&call.path) == "include");
        let Some(path) = included.map(|path| folders.of_file.join(path)) else { return Ok(None) };
        match self.file(&path, path.parent().unwrap_or(&path)) {
            Ok(file) => Ok(Some(file.items)),
            Err(fault) if self.depth > limits::MOST_DEPTH => Err(fault),
            // A generated table may pass our limits. It stays a macro, which is not counted.
            Err(_) => Ok(None),
        }
    }

    fn tidier<'a>(&'a self, folder: &'a Path) -> Tidier<'a> {
        Tidier { folder, setting: self.setting }
    }
}

fn given_path(attribute: &Attribute) -> Option<String> {
    let setting = attribute.meta.require_name_value().ok().filter(|it| it.path.is_ident("path"))?;
    Some(syn::parse2::<LitStr>(setting.value.to_token_stream()).ok()?.value())
}

/// Makes a file's code mean the same in our program.
struct Tidier<'a> {
    folder: &'a Path,
    setting: &'a Setting<'a>,
}

impl VisitMut for Tidier<'_> {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        self.setting.expand(attributes);
        attributes.retain(|attribute| !REPLACED.contains(&&*name(attribute.path())));
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self.arguments(&name(&call.path), call.tokens.clone());
    }
}

impl Tidier<'_> {
    /// The arguments of a macro, in which each `include!` and its kin has a path that holds from
    /// anywhere.
    fn arguments(&self, name: &str, tokens: TokenStream) -> TokenStream {
        if matches!(name, "include" | "include_str" | "include_bytes")
            && let Some(path) = self.setting.text(tokens.clone())
            && let Ok(path) = std::path::absolute((self.setting.locate)(&self.folder.join(path)))
        {
            return path.to_string_lossy().to_token_stream();
        }
        let mut tokens = Vec::from_iter(tokens);
        for at in 0..tokens.len() {
            let TokenTree::Group(group) = &tokens[at] else { continue };
            let inner = match &tokens[..at] {
                [.., TokenTree::Ident(name), TokenTree::Punct(_)] => name.to_string(),
                _ => String::new(),
            };
            tokens[at] = with_stream(group, self.arguments(&inner, group.stream()));
        }
        TokenStream::from_iter(tokens)
    }
}
