//! Reads a crate's files into one tree, and leaves out what is not to run.

use super::functions::compact;
use super::{Fault, Tree, limits};
use crate::Error;
use crate::own::Tell;
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::path::{Path, PathBuf};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Item, LitStr};

pub(super) fn read(tree: &mut Tree, path: &Path, tell: Tell) -> Result<syn::File, Fault> {
    let mut loader = Loader { tree, tell, depth: 0 };
    let mut root = loader.file(path, path.parent().unwrap_or(path))?;
    root.items.retain(|item| !matches!(item, Item::Fn(function) if function.sig.ident == "main"));
    root.attrs
        .retain(|attribute| !["no_main", "crate_type", "crate_name"].contains(&&*name(attribute)));
    Ok(root)
}

struct Loader<'a> {
    tree: &'a mut Tree,
    tell: Tell,
    depth: usize,
}

impl Loader<'_> {
    /// Reads a file whose own modules lie in the folder `below`.
    fn file(&mut self, path: &Path, below: &Path) -> Result<syn::File, Fault> {
        if self.depth > limits::MOST_DEPTH || self.tree.files.len() >= limits::MOST_FILES {
            let problem = format!("{}: there are too many modules", path.display());
            return Err(Error::new(problem, "see whether a module includes itself").into());
        }
        let mut text = Tree::text(path, self.tell)?;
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
        self.tree.files.push(path.to_owned());

        let mut file = syn::parse2::<syn::File>(tokens)
            .map_err(|why| unparsed(why.span().start().line, why.to_string()))?;
        let folder = path.parent().unwrap_or(path);
        Tidier { folder, included: &mut self.tree.included }.visit_file_mut(&mut file);
        self.depth += 1;
        self.items(&mut file.items, folder, below)?;
        self.depth -= 1;
        Ok(file)
    }

    /// `#[path]` starts from `beside`, and a module's name from `below`.
    fn items(&mut self, items: &mut Vec<Item>, beside: &Path, below: &Path) -> Result<(), Fault> {
        items.retain(|item| match item {
            Item::Fn(item) => !item.attrs.iter().any(is_for_tests),
            Item::Mod(item) => !item.attrs.iter().any(is_for_tests),
            Item::Impl(item) => !item.attrs.iter().any(is_for_tests),
            _ => true,
        });
        for item in items {
            let Item::Mod(module) = item else { continue };
            let own = syn::ext::IdentExt::unraw(&module.ident).to_string();
            let given = module.attrs.iter().find_map(given_path).map(|path| beside.join(path));
            if let Some((_, items)) = &mut module.content {
                let folder = given.unwrap_or_else(|| below.join(&own));
                self.items(items, &folder, &folder)?;
                continue;
            }
            let usual = [below.join(format!("{own}.rs")), below.join(&own).join("mod.rs")];
            let path = given.clone().or_else(|| usual.into_iter().find(|path| path.is_file()));
            // `#[cfg]` may rule out a module that is missing. If not, the compiler will say so.
            let Some(path) = path.filter(|path| path.is_file()) else { continue };
            let folder = given.and_then(|path| Some(path.parent()?.to_owned()));
            let file = self.file(&path, &folder.unwrap_or_else(|| below.join(&own)))?;
            module.attrs.extend(file.attrs);
            (module.content, module.semi) = (Some((Default::default(), file.items)), None);
        }
        Ok(())
    }
}

fn name(attribute: &Attribute) -> String {
    attribute.path().segments.last().map(|last| last.ident.to_string()).unwrap_or_default()
}

fn is_for_tests(attribute: &Attribute) -> bool {
    let text = compact(&attribute.meta);
    matches!(&*name(attribute), "test" | "bench")
        || text == "cfg(test)"
        || text.starts_with("cfg(all(test,")
}

fn given_path(attribute: &Attribute) -> Option<String> {
    let setting = attribute.meta.require_name_value().ok().filter(|_| name(attribute) == "path")?;
    Some(syn::parse2::<LitStr>(setting.value.to_token_stream()).ok()?.value())
}

/// Makes a file's code mean the same in our program.
struct Tidier<'a> {
    folder: &'a Path,
    included: &'a mut Vec<PathBuf>,
}

impl VisitMut for Tidier<'_> {
    /// The program has its own counting and its own allocator, and needs no documentation.
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        attributes.retain(|one| !matches!(&*name(one), "counted" | "global_allocator" | "doc"));
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self
            .anchored(call.to_token_stream())
            .into_iter()
            .last()
            .and_then(|last| match last {
                proc_macro2::TokenTree::Group(group) => Some(group.stream()),
                _ => None,
            })
            .unwrap_or_default();
        visit_mut::visit_macro_mut(self, call);
    }
}

impl Tidier<'_> {
    /// Gives each `include!` and its kin a path that holds from anywhere.
    fn anchored(&mut self, tokens: TokenStream) -> TokenStream {
        use proc_macro2::{Group, TokenTree};
        let mut tokens = Vec::from_iter(tokens);
        for at in 0..tokens.len() {
            let TokenTree::Group(group) = &tokens[at] else { continue };
            let includes = matches!(&tokens[..at], [.., TokenTree::Ident(word), TokenTree::Punct(_)]
                if ["include", "include_str", "include_bytes"].iter().any(|name| word == name));
            let path = syn::parse2::<LitStr>(group.stream()).ok().filter(|_| includes);
            let inside =
                match path.and_then(|p| std::path::absolute(self.folder.join(p.value())).ok()) {
                    Some(path) => {
                        self.included.push(path.clone());
                        path.to_string_lossy().to_token_stream()
                    }
                    None => self.anchored(group.stream()),
                };
            let mut anchored = Group::new(group.delimiter(), inside);
            anchored.set_span(group.span());
            tokens[at] = anchored.into();
        }
        TokenStream::from_iter(tokens)
    }
}
