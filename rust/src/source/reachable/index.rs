//! The items of a crate, and which of them a name may stand for.

use super::mentions::{Mention, Qualifier, plain};
use crate::source::setting::name;
use std::collections::{HashMap, HashSet};
use syn::{Attribute, Item, ItemMod, TraitItem, UseTree};

/// The attributes that neither generate code nor export an item. Any other makes its item reachable.
const INERT: [&str; 15] = [
    "allow",
    "cfg",
    "cold",
    "deny",
    "deprecated",
    "derive",
    "expect",
    "forbid",
    "inline",
    "must_use",
    "non_exhaustive",
    "repr",
    "skip",
    "track_caller",
    "warn",
];

/// An item, or one name of a `use`, with the number of its module.
pub(super) struct Node<'a> {
    pub module: usize,
    pub kind: Kind<'a>,
}

pub(super) enum Kind<'a> {
    /// An item that is reached through this name.
    Named(&'a Item, String),
    /// An `impl`, which is reached with the types and the trait that it is about.
    Impl(&'a Item),
    /// An item that may run or be needed without being named, such as a macro's call.
    Root(&'a Item),
    /// One name of a `use`.
    Import(Import<'a>),
}

pub(super) struct Import<'a> {
    pub leaf: &'a UseTree,
    /// The name that it binds.
    pub bound: String,
    /// What it imports.
    pub target: Mention,
    /// The first segment of its path.
    pub origin: String,
}

#[derive(Default)]
struct Module {
    parent: usize,
    /// The last segment before the star of each of its glob imports.
    globs: Vec<Qualifier>,
}

/// The crate's nodes and modules. The root is module 0.
#[derive(Default)]
pub(super) struct Index<'a> {
    pub nodes: Vec<Node<'a>>,
    /// The segments that imports pass through, such as an enum's name, each with its module.
    pub import_paths: Vec<(usize, Mention)>,
    /// The traits that have a member of some name.
    pub traits_by_member: HashMap<String, Vec<usize>>,
    modules: Vec<Module>,
    modules_by_name: HashMap<String, Vec<usize>>,
    /// For each name, the nodes that bind it in each module.
    bindings: HashMap<String, HashMap<usize, Vec<usize>>>,
    /// The names that `as` gives.
    aliases: HashSet<String>,
}

pub(super) fn are_inert(attributes: &[Attribute]) -> bool {
    attributes.iter().all(|attribute| INERT.contains(&&*name(attribute.path())))
}

/// The name through which an item is reached, unless it may be needed without one.
fn reached_through(item: &Item) -> Option<String> {
    macro_rules! of {
        ($($Kind:ident)*) => {
            match item {
                $(Item::$Kind(it) => (&it.attrs[..], &it.ident),)*
                Item::Fn(it) => (&it.attrs[..], &it.sig.ident),
                Item::Macro(it) => (&[][..], it.ident.as_ref()?),
                _ => return None,
            }
        };
    }
    let (attributes, ident) = of!(Const Enum Static Struct Trait Type Union);
    (are_inert(attributes) && ident != "_").then(|| plain(ident))
}

impl<'a> Index<'a> {
    pub fn of(items: &'a [Item]) -> Self {
        let mut index = Self { modules: vec![Module::default()], ..Self::default() };
        index.add_items(items, 0);
        index
    }

    fn add(&mut self, module: usize, kind: Kind<'a>) {
        if let Kind::Named(_, name) | Kind::Import(Import { bound: name, .. }) = &kind {
            let nodes = self.bindings.entry(name.clone()).or_default().entry(module).or_default();
            nodes.push(self.nodes.len());
        }
        self.nodes.push(Node { module, kind });
    }

    fn add_items(&mut self, items: &'a [Item], module: usize) {
        for item in items {
            match item {
                Item::Mod(inner) => self.add_module(item, inner, module),
                Item::Use(import) => self.add_imports(&import.tree, &[], module),
                Item::Impl(block) if are_inert(&block.attrs) => self.add(module, Kind::Impl(item)),
                _ => self.add_item(item, module),
            }
        }
    }

    fn add_module(&mut self, item: &'a Item, inner: &'a ItemMod, parent: usize) {
        let is_plain = |it: &Attribute| {
            are_inert(std::slice::from_ref(it)) || matches!(&*name(it.path()), "path" | "macro_use")
        };
        if !inner.attrs.iter().all(is_plain) {
            self.add(parent, Kind::Root(item));
        }
        let (number, name) = (self.modules.len(), plain(&inner.ident));
        self.modules_by_name.entry(name).or_default().push(number);
        self.modules.push(Module { parent, globs: Vec::new() });
        inner.content.iter().for_each(|(_, items)| self.add_items(items, number));
    }

    fn add_item(&mut self, item: &'a Item, module: usize) {
        let Some(name) = reached_through(item) else {
            if let Item::ExternCrate(syn::ItemExternCrate { rename: Some((_, alias)), .. }) = item {
                self.aliases.insert(plain(alias));
            }
            // A macro may import anything.
            let may_import = matches!(item, Item::Macro(_));
            self.modules[module].globs.extend(may_import.then_some(Qualifier::Unknown));
            return self.add(module, Kind::Root(item));
        };
        if let Item::Trait(own) = item {
            for member in &own.items {
                let ident = match member {
                    TraitItem::Fn(it) => &it.sig.ident,
                    TraitItem::Const(it) => &it.ident,
                    _ => continue,
                };
                self.traits_by_member.entry(plain(ident)).or_default().push(self.nodes.len());
            }
        }
        self.add(module, Kind::Named(item, name));
    }

    fn add_imports(&mut self, leaf: &'a UseTree, path: &[String], module: usize) {
        // In the edition of 2015, a lone name is that of an item of the root.
        let qualifier = path.last().cloned().map_or(Qualifier::Unknown, Qualifier::Segment);
        let (name, bound) = match leaf {
            UseTree::Path(step) => {
                let name = plain(&step.ident);
                let qualifier = if path.is_empty() { Qualifier::None } else { qualifier };
                self.import_paths.push((module, Mention { name: name.clone(), qualifier }));
                return self.add_imports(&step.tree, &[path, &[name]].concat(), module);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_imports(tree, path, module));
            }
            UseTree::Glob(_) => return self.modules[module].globs.push(qualifier),
            UseTree::Name(it) => (plain(&it.ident), plain(&it.ident)),
            UseTree::Rename(it) => {
                self.aliases.insert(plain(&it.rename));
                (plain(&it.ident), plain(&it.rename))
            }
        };
        if name != "self" {
            let origin = path.first().unwrap_or(&name).clone();
            let target = Mention { name, qualifier };
            self.add(module, Kind::Import(Import { leaf, bound, target, origin }));
        }
    }

    /// The number of the module at a path from the root.
    pub fn module_at(&self, path: &[String]) -> usize {
        path.iter().fold(0, |parent, name| {
            let named = self.modules_by_name.get(name.trim_start_matches("r#"));
            let mut named = named.into_iter().flatten().copied();
            named.find(|&it| self.modules[it].parent == parent).unwrap_or(parent)
        })
    }

    /// Whether some module has this name.
    pub fn is_module(&self, name: &str) -> bool {
        self.modules_by_name.contains_key(name)
    }

    /// Whether a path that starts with this segment may lead into the crate.
    pub fn is_own(&self, segment: &str) -> bool {
        matches!(segment, "crate" | "self" | "super")
            || self.is_module(segment)
            || self.bindings.contains_key(segment)
    }

    /// The modules in which a name with this qualifier is looked up, or nothing if that may be any.
    fn scopes(&self, module: usize, qualifier: &Qualifier) -> Option<Vec<usize>> {
        let segment = match qualifier {
            Qualifier::None => return Some(vec![module]),
            Qualifier::Dot => return Some(Vec::new()),
            Qualifier::GlobImport | Qualifier::Unknown => return None,
            Qualifier::Segment(segment) => segment.as_str(),
        };
        let parent = |&inner: &usize| (inner != 0).then(|| self.modules[inner].parent);
        match segment {
            "crate" => Some(vec![0]),
            "self" => Some(vec![module]),
            // Only the last of several is known, so each ancestor may be meant.
            "super" => Some(std::iter::successors(parent(&module), parent).collect()),
            _ if self.aliases.contains(segment) => None,
            _ => Some(self.modules_by_name.get(segment).cloned().unwrap_or_default()),
        }
    }

    /// The nodes that a mention in a module may stand for.
    pub fn resolve(&self, module: usize, mention: &Mention) -> Vec<usize> {
        let Some(bindings) = self.bindings.get(&mention.name) else { return Vec::new() };
        let all = || bindings.values().flatten().copied().collect();
        let Some(mut pending) = self.scopes(module, &mention.qualifier) else { return all() };
        let (mut seen, mut found) = (HashSet::new(), Vec::new());
        while let Some(scope) = pending.pop() {
            match bindings.get(&scope) {
                _ if !seen.insert(scope) => {}
                Some(own) => found.extend(own),
                None => {
                    for glob in &self.modules[scope].globs {
                        let Some(others) = self.scopes(scope, glob) else { return all() };
                        pending.extend(others);
                    }
                }
            }
        }
        found
    }
}
