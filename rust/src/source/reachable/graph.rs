//! Follows the names that code mentions, until nothing more is reached.

use super::EntryPoint;
use super::index::{Index, Kind, are_inert};
use super::mentions::{self, Mention, Qualifier, plain};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::any::TypeId;
use std::collections::HashSet;
use syn::{ImplItem, Item, ItemImpl};

/// A piece of syntax, by its type and its address.
type Identity = (TypeId, *const ());

fn identity<T: 'static>(syntax: &T) -> Identity {
    (TypeId::of::<T>(), std::ptr::from_ref(syntax).cast())
}

/// What has been reached of a crate.
pub(super) struct Graph<'a> {
    index: &'a Index<'a>,
    is_reached: Vec<bool>,
    /// The nodes that were reached, and whose own mentions have yet to be followed.
    pending: Vec<usize>,
    /// Every name that reached code has, since the type of a receiver is not known.
    names: HashSet<String>,
    /// The methods of reached types that nothing has named, each with its module.
    unnamed_methods: Vec<(usize, &'a ImplItem, String)>,
    dropped: HashSet<Identity>,
}

impl<'a> Graph<'a> {
    /// All that the entries reach.
    pub fn from_entries(index: &'a Index<'a>, entries: &[EntryPoint]) -> Self {
        let mut graph = Self {
            index,
            is_reached: vec![false; index.nodes.len()],
            pending: Vec::new(),
            names: HashSet::new(),
            unnamed_methods: Vec::new(),
            dropped: HashSet::new(),
        };
        for (module, code) in entries {
            graph.follow(index.module_at(module), code.clone(), false);
        }
        // A path such as `Shape::*` needs its enum, or the import of its module under another name.
        for (module, segment) in index.import_paths.iter().filter(|it| !index.is_module(&it.1.name))
        {
            graph.mention(*module, segment);
        }
        let mut blocks = Vec::new();
        for (at, node) in index.nodes.iter().enumerate() {
            match node.kind {
                Kind::Root(_) => graph.reach(at),
                Kind::Impl(Item::Impl(block)) => {
                    blocks.push((at, graph.subjects(node.module, block)))
                }
                _ => {}
            }
        }
        loop {
            graph.advance();
            let has_all = |subjects: &[Vec<usize>]| {
                subjects.iter().all(|any| any.iter().any(|&it| graph.is_reached[it]))
            };
            let ready = Vec::from_iter(blocks.extract_if(.., |(_, subjects)| has_all(subjects)));
            ready.into_iter().for_each(|(at, _)| graph.reach(at));
            if graph.pending.is_empty() {
                break;
            }
        }
        graph.list_dropped();
        graph
    }

    /// Whether an item, a member of an `impl` or a leaf of a `use` is to be left out.
    pub fn drops<T: 'static>(&self, syntax: &T) -> bool {
        self.dropped.contains(&identity(syntax))
    }

    /// Whether any reached code has this name.
    pub fn mentions(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    fn reach(&mut self, node: usize) {
        if !std::mem::replace(&mut self.is_reached[node], true) {
            self.pending.push(node);
        }
    }

    fn mention(&mut self, module: usize, mention: &Mention) {
        let index = self.index;
        index.resolve(module, mention).into_iter().for_each(|node| self.reach(node));
        if self.names.insert(mention.name.clone()) {
            // A trait's method is called without the trait's name, and a macro is in scope by its place in the text.
            let traits = index.traits_by_member.get(&mention.name).into_iter().flatten().copied();
            let named = index.resolve(module, &anywhere(&mention.name)).into_iter();
            let macros =
                named.filter(|&it| matches!(index.nodes[it].kind, Kind::Named(Item::Macro(_), _)));
            traits.chain(macros).for_each(|node| self.reach(node));
        }
    }

    /// Reaches what some code mentions. With `is_unscoped`, its names may be those of any module.
    fn follow(&mut self, module: usize, code: TokenStream, is_unscoped: bool) {
        let mentions = mentions::of(code);
        let is_own_glob = |it: &Mention| {
            matches!(it.qualifier, Qualifier::GlobImport) && self.index.is_own(&it.name)
        };
        let has_own_imports = mentions.iter().any(is_own_glob);
        for mut mention in mentions {
            if (is_unscoped || has_own_imports) && !matches!(mention.qualifier, Qualifier::Dot) {
                mention.qualifier = Qualifier::Unknown;
            }
            self.mention(module, &mention);
        }
    }

    /// Follows all that is pending, and each method that has been named meanwhile.
    fn advance(&mut self) {
        loop {
            while let Some(node) = self.pending.pop() {
                self.visit(node);
            }
            let named = self.unnamed_methods.extract_if(.., |(.., name)| self.names.contains(name));
            let named = Vec::from_iter(named);
            if named.is_empty() {
                return;
            }
            for (module, method, _) in named {
                self.follow(module, method.to_token_stream(), false);
            }
        }
    }

    fn visit(&mut self, node: usize) {
        let (module, kind) = (self.index.nodes[node].module, &self.index.nodes[node].kind);
        match kind {
            Kind::Import(import) => self.mention(module, &import.target),
            Kind::Impl(Item::Impl(block)) if block.trait_.is_none() => {
                self.visit_inherent(module, block)
            }
            Kind::Named(item, _) | Kind::Impl(item) | Kind::Root(item) => {
                // The imports of a trait are needed though nothing names them.
                if let Item::Trait(own) = item {
                    self.mention(module, &anywhere(&plain(&own.ident)));
                }
                self.follow(
                    module,
                    item.to_token_stream(),
                    matches!(item, Item::Macro(_) | Item::Mod(_)),
                );
            }
        }
    }

    fn visit_inherent(&mut self, module: usize, block: &'a ItemImpl) {
        let ItemImpl { generics, self_ty, .. } = block;
        let bounds = &generics.where_clause;
        self.follow(module, quote!(#generics #self_ty #bounds), false);
        for member in &block.items {
            match member {
                ImplItem::Fn(method) if are_inert(&method.attrs) => {
                    self.unnamed_methods.push((module, member, plain(&method.sig.ident)));
                }
                _ => self.follow(module, member.to_token_stream(), false),
            }
        }
    }

    /// The crate's own types and traits that an `impl` is about, each as the nodes that it may be. The
    /// `impl` cannot apply unless one node of each is reached.
    fn subjects(&self, module: usize, block: &ItemImpl) -> Vec<Vec<usize>> {
        let (as_trait, ty) = (block.trait_.as_ref().map(|it| &it.0), &block.self_ty);
        let is_parameter = |name: &str| {
            let types = block.generics.type_params().map(|it| &it.ident);
            types.chain(block.generics.const_params().map(|it| &it.ident)).any(|it| it == name)
        };
        let named =
            mentions::of(quote!(#as_trait, #ty)).into_iter().filter(|it| !is_parameter(&it.name));
        named.filter_map(|mention| self.definitions(module, &mention)).collect()
    }

    /// The definitions of the types or traits that a name may stand for. There are none if it may also be
    /// something else, such as an alias, whose own name need not be mentioned where it is used.
    fn definitions(&self, module: usize, mention: &Mention) -> Option<Vec<usize>> {
        let resolve =
            |module, mention| Some(self.index.resolve(module, mention)).filter(|it| !it.is_empty());
        let (mut pending, mut seen, mut found) =
            (resolve(module, mention)?, HashSet::new(), Vec::new());
        while let Some(node) = pending.pop() {
            match &self.index.nodes[node].kind {
                _ if !seen.insert(node) => {}
                Kind::Named(
                    Item::Struct(_) | Item::Enum(_) | Item::Union(_) | Item::Trait(_),
                    _,
                ) => found.push(node),
                Kind::Import(it) if self.index.is_own(&it.origin) => {
                    pending.extend(resolve(self.index.nodes[node].module, &it.target)?);
                }
                _ => return None,
            }
        }
        Some(found).filter(|found| !found.is_empty())
    }

    /// Lists what was not reached. An import goes only with what it names, since it may bring a foreign trait into scope.
    fn list_dropped(&mut self) {
        let (mut gone, mut imports) = (HashSet::new(), Vec::new());
        let unreached = self.index.nodes.iter().zip(&self.is_reached).filter(|(_, it)| !**it);
        for (node, _) in unreached {
            match &node.kind {
                Kind::Named(Item::Macro(_), _) | Kind::Root(_) => {}
                Kind::Named(item, name) => {
                    gone.insert(name);
                    self.dropped.insert(identity(*item));
                }
                Kind::Impl(item) => _ = self.dropped.insert(identity(*item)),
                Kind::Import(import) if self.index.is_own(&import.origin) => imports.push(import),
                Kind::Import(_) => {}
            }
        }
        while let Some(at) = imports.iter().rposition(|it| gone.contains(&it.target.name)) {
            let import = imports.swap_remove(at);
            gone.insert(&import.bound);
            self.dropped.insert(identity(import.leaf));
        }
        self.dropped.extend(self.unnamed_methods.iter().map(|(_, method, _)| identity(*method)));
    }
}

fn anywhere(name: &str) -> Mention {
    Mention { name: name.to_owned(), qualifier: Qualifier::Unknown }
}
