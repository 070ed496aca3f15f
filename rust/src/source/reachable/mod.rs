//! The part of a crate that some code can reach, so that only that is instrumented and compiled.
//!
//! The analysis goes by names, and errs towards keeping an item. What it drops is deleted, never
//! stubbed, so a mistake is a compile error, after which the whole crate is built.

mod graph;
mod index;
mod mentions;
#[cfg(test)]
mod tests;

use super::Tree;
use graph::Graph;
use index::Index;
use proc_macro2::TokenStream;
use syn::punctuated::Punctuated;
use syn::{File, ImplItem, Item, ItemImpl, ItemMod, ItemUse, UseGroup, UsePath, UseTree};

/// Fewer unreachable functions cost less to compile than a mistake of the analysis would.
const LEAST_DROPPED_FUNCTIONS: usize = 20;

/// Some code that is added to the crate, with the path of its module.
pub(crate) type EntryPoint<'a> = (&'a [String], TokenStream);

impl Tree {
    /// The crate without what the entries cannot reach, if that is much smaller.
    pub fn reachable(&self, entries: &[EntryPoint]) -> Option<File> {
        let (file, dropped_functions) = prune(&self.root, entries);
        (dropped_functions >= LEAST_DROPPED_FUNCTIONS).then_some(file)
    }
}

/// What the entries reach, and the number of functions that they do not.
fn prune(root: &File, entries: &[EntryPoint]) -> (File, usize) {
    let index = Index::of(&root.items);
    let mut pruner = Pruner { graph: Graph::from_entries(&index, entries), dropped_functions: 0 };
    // Included code is not read, and what it names could silently come to mean something else.
    if pruner.graph.mentions("include") {
        return (root.clone(), 0);
    }
    let mut file: File = syn::parse_quote!();
    (file.attrs, file.items) = (root.attrs.clone(), pruner.items(&root.items));
    (file, pruner.dropped_functions)
}

/// Copies the items that a graph has reached.
struct Pruner<'a> {
    graph: Graph<'a>,
    dropped_functions: usize,
}

impl Pruner<'_> {
    fn items(&mut self, items: &[Item]) -> Vec<Item> {
        items.iter().filter_map(|item| self.item(item)).collect()
    }

    fn item(&mut self, item: &Item) -> Option<Item> {
        match item {
            Item::Mod(module @ ItemMod { content: Some((brace, items)), .. }) => {
                Some(Item::Mod(ItemMod {
                    attrs: module.attrs.clone(),
                    vis: module.vis.clone(),
                    ident: module.ident.clone(),
                    content: Some((*brace, self.items(items))),
                    ..*module
                }))
            }
            Item::Use(import) => {
                let tree = self.imports(&import.tree)?;
                Some(Item::Use(ItemUse { tree, ..import.clone() }))
            }
            Item::Impl(block) => {
                let members = block.items.iter().filter(|&member| {
                    let is_dropped = self.graph.drops(item) || self.graph.drops(member);
                    let is_function = matches!(member, ImplItem::Fn(_));
                    self.dropped_functions += usize::from(is_dropped && is_function);
                    !is_dropped
                });
                let items = members.cloned().collect();
                (!self.graph.drops(item)).then(|| Item::Impl(ItemImpl { items, ..block.clone() }))
            }
            _ if self.graph.drops(item) => {
                self.dropped_functions += usize::from(matches!(item, Item::Fn(_)));
                None
            }
            _ => Some(item.clone()),
        }
    }

    fn imports(&self, tree: &UseTree) -> Option<UseTree> {
        match tree {
            UseTree::Path(path) => {
                let tree = Box::new(self.imports(&path.tree)?);
                Some(UseTree::Path(UsePath { tree, ident: path.ident.clone(), ..*path }))
            }
            UseTree::Group(group) => {
                let items =
                    Punctuated::from_iter(group.items.iter().filter_map(|it| self.imports(it)));
                (!items.is_empty()).then_some(UseTree::Group(UseGroup { items, ..*group }))
            }
            leaf => (!self.graph.drops(leaf)).then(|| leaf.clone()),
        }
    }
}
