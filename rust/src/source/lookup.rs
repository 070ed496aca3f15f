//! Finds the function that a path names: where it is declared, through `use`, or by its end.

use super::{Function, Tree};
use opcount_laws::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};
use syn::ext::IdentExt;
use syn::{Item, UseTree, Visibility};

/// The names along a path.
type Names = Vec<String>;

/// One name that a `use` brings into a module, or with `*` all.
struct Import {
    name: String,
    source: Names,
    is_public: bool,
}

/// What each module declares and imports.
#[derive(Default)]
pub(super) struct Modules {
    /// Whether each item is public, by its path and by whether it is a function.
    declared: BTreeMap<(Names, bool), bool>,
    imports: BTreeMap<Names, Vec<Import>>,
}

/// One search, which asks nothing twice: imports may form a circle.
struct Lookup<'a> {
    modules: &'a Modules,
    known: BTreeMap<(Names, bool), Option<(Names, bool)>>,
}

fn joined(module: &[String], name: &str) -> Names {
    [module, &[name.to_owned()]].concat()
}

impl Modules {
    fn add(&mut self, module: &[String], items: &[Item]) {
        let is_public = |visibility: &Visibility| !matches!(visibility, Visibility::Inherited);
        for item in items {
            let (name, visibility) = match item {
                Item::Fn(item) => (&item.sig.ident, &item.vis),
                Item::Mod(item) => (&item.ident, &item.vis),
                Item::Struct(item) => (&item.ident, &item.vis),
                Item::Enum(item) => (&item.ident, &item.vis),
                Item::Type(item) => (&item.ident, &item.vis),
                Item::Use(item) => {
                    self.import(module, &[], &item.tree, is_public(&item.vis));
                    continue;
                }
                _ => continue,
            };
            let path = joined(module, &name.unraw().to_string());
            if let Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) = item {
                self.add(&path, items);
            }
            self.declared.insert((path, matches!(item, Item::Fn(_))), is_public(visibility));
        }
    }

    fn import(&mut self, module: &[String], from: &[String], tree: &UseTree, is_public: bool) {
        let plain = |name: &syn::Ident| name.unraw().to_string();
        let (name, source) = match tree {
            UseTree::Path(path) => {
                let from = joined(from, &plain(&path.ident));
                return self.import(module, &from, &path.tree, is_public);
            }
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.import(module, from, tree, is_public));
            }
            UseTree::Name(it) if it.ident == "self" => {
                (from.last().cloned().unwrap_or_default(), from.to_vec())
            }
            UseTree::Name(it) => (plain(&it.ident), joined(from, &plain(&it.ident))),
            UseTree::Rename(it) => (plain(&it.rename), joined(from, &plain(&it.ident))),
            UseTree::Glob(_) => ("*".to_owned(), from.to_vec()),
        };
        self.imports.entry(module.to_vec()).or_default().push(Import { name, source, is_public });
    }
}

impl Lookup<'_> {
    /// The item at a path, as seen from a module.
    fn follow(&mut self, module: &[String], path: &[String], is_function: bool) -> Option<Names> {
        let mut at = module.to_vec();
        for (step, name) in (1..).zip(path) {
            match name.as_str() {
                "crate" => at.clear(),
                "self" => {}
                "super" => _ = at.pop()?,
                _ => at = self.meaning(&at, name, is_function && step == path.len())?.0,
            }
        }
        Some(at)
    }

    /// The item that a name stands for in a module, and whether that name is public.
    fn meaning(
        &mut self,
        module: &[String],
        name: &str,
        is_function: bool,
    ) -> Option<(Names, bool)> {
        let question = (joined(module, name), is_function);
        if let Some(&is_public) = self.modules.declared.get(&question) {
            return Some((question.0, is_public));
        } else if let Some(known) = self.known.get(&question) {
            return known.clone();
        }
        self.known.insert(question.clone(), None);
        let imports = self.modules.imports.get(module).into_iter().flatten();
        let named = |wanted| imports.clone().filter(move |import| import.name == wanted);
        let found = named(name).chain(named("*")).find_map(|import| {
            if import.name == name {
                return Some((self.follow(module, &import.source, is_function)?, import.is_public));
            }
            let from = self.follow(module, &import.source, false)?;
            let (item, is_public) = self.meaning(&from, name, is_function)?;
            (is_public || module.starts_with(&from))
                .then_some((item, is_public && import.is_public))
        });
        self.known.insert(question, found.clone());
        found
    }
}

impl Tree {
    /// A function's path, from the module that was asked about.
    pub fn path(&self, function: &Function) -> String {
        let path = function.path();
        let below = path.splitn(self.scope.len() + 1, "::").last();
        below.filter(|_| function.module.starts_with(&self.scope)).unwrap_or(&path).to_owned()
    }

    fn having(&self, test: impl Fn(&Function) -> bool) -> Vec<usize> {
        Vec::from_iter((0..self.functions.len()).filter(|&at| test(&self.functions[at])))
    }

    fn modules(&self) -> &Modules {
        self.names.get_or_init(|| {
            let mut modules = Modules::default();
            modules.add(&[], &self.root.items);
            modules
        })
    }

    /// The full path of the type or module that a path names in a module.
    pub(super) fn item(&self, module: &[String], path: &syn::Path) -> Option<Vec<String>> {
        let mut search = Lookup { modules: self.modules(), known: BTreeMap::new() };
        let path = Vec::from_iter(path.segments.iter().map(|one| one.ident.unraw().to_string()));
        search.follow(&Vec::from_iter(module.iter().map(|it| it.replace("r#", ""))), &path, false)
    }

    /// Whether a module has a function, or else a type or a module, of this name.
    pub fn has_name(&self, module: &[String], name: &str, is_function: bool) -> bool {
        let mut search = Lookup { modules: self.modules(), known: BTreeMap::new() };
        search.meaning(module, name, is_function).is_some()
    }

    /// Whether some `use` gives this name to what has another.
    pub(super) fn is_imported_as(&self, name: &str) -> bool {
        let mut imports = self.modules().imports.values().flatten();
        imports.any(|it| it.name == name && it.source.last().is_some_and(|last| last != name))
    }

    /// The source of a public import with the last name of this path.
    fn import_of(&self, wanted: &str) -> Option<String> {
        let mut imports = self.modules().imports.values().flatten();
        let name = wanted.rsplit("::").next()?;
        Some(imports.find(|import| import.is_public && import.name == name)?.source.join("::"))
    }

    /// The functions that the path names in Rust.
    fn resolve(&self, wanted: &str) -> Option<Vec<usize>> {
        let mut search = Lookup { modules: self.modules(), known: BTreeMap::new() };
        let plain =
            |names: &[String]| Vec::from_iter(names.iter().map(|name| name.replace("r#", "")));
        let (path, scope) =
            (Vec::from_iter(wanted.split("::").map(str::to_owned)), plain(&self.scope));
        if let Some(found) = search.follow(&scope, &path, true) {
            return Some(self.having(|function| function.path() == found.join("::")));
        }
        let (method, owner) = path.split_last()?;
        let owner = search.follow(&scope, owner, false)?;
        let mut methods = self.having(|function| function.signature.ident.unraw() == method);
        methods.retain(|&at| {
            let function = &self.functions[at];
            let Some(syn::Type::Path(ty)) = function.owner.as_ref().map(|owner| &owner.ty) else {
                return false;
            };
            let ty =
                Vec::from_iter(ty.path.segments.iter().map(|one| one.ident.unraw().to_string()));
            search.follow(&plain(&function.module), &ty, false).as_ref() == Some(&owner)
        });
        Some(methods)
    }

    /// The numbers of the functions that a path may name; for no path, of all.
    pub fn matches(&self, wanted: &str) -> Vec<usize> {
        let within = |test: &dyn Fn(&str) -> bool| {
            self.having(|one| one.module.starts_with(&self.scope) && test(&self.path(one)))
        };
        let short = wanted.trim_start_matches("crate::");
        let ways: [&dyn Fn() -> Vec<usize>; 3] = [
            &|| within(&|path| path == short || wanted.is_empty()),
            &|| self.resolve(wanted).unwrap_or_default(),
            &|| within(&|path| path.ends_with(&format!("::{short}"))),
        ];
        ways.iter().map(|way| way()).find(|found| !found.is_empty()).unwrap_or_default()
    }

    /// The functions among these that are private or implement another crate's trait, unless all are.
    pub fn helpers(&self, all: &[usize]) -> Vec<usize> {
        let is_helper = |&at: &usize| {
            let function = &self.functions[at];
            let of_trait = function.owner.as_ref().and_then(|owner| owner.trait_name());
            !function.is_public
                || of_trait.is_some_and(|it| !self.declared.traits.contains_key(&it))
        };
        let helpers = Vec::from_iter(all.iter().copied().filter(is_helper));
        if helpers.len() < all.len() { helpers } else { Vec::new() }
    }

    /// As `matches`, where a path must name one function. Methods of several `impl`s may share a path,
    /// and Rust prefers the one that is no trait's.
    pub fn choose(&self, wanted: &str) -> Result<Vec<usize>> {
        let paths = |chosen: &[usize]| {
            Vec::from_iter(chosen.iter().map(|&at| self.path(&self.functions[at])))
        };
        let list = |paths: &[String]| {
            paths[..paths.len().min(12)].join(", ") + if paths.len() > 12 { ", ..." } else { "" }
        };
        let (found, all) = (self.matches(wanted), paths(&self.matches("")));
        let is_of_trait =
            |at: &usize| self.functions[*at].owner.as_ref().is_some_and(|it| it.as_trait.is_some());
        match BTreeSet::from_iter(paths(&found)).len() {
            0 if all.is_empty() => {
                let remedy = "put the algorithm in a function; `main`, tests and the inside of macros are not run";
                Err(Error::new("there is no function to count", remedy))
            }
            0 => {
                let remedy = match self.import_of(wanted) {
                    Some(source) => format!(
                        "it comes from `{source}`; if that is another crate, name its folder"
                    ),
                    None => format!("it has {}", list(&all)),
                };
                Err(Error::unknown("function", wanted, all.iter().map(String::as_str), remedy))
            }
            _ if wanted.is_empty() => Ok(found),
            1 => Ok(Vec::from_iter(found.into_iter().min_by_key(is_of_trait))),
            _ => Err(Error::new(
                format!("several functions are named `{wanted}`"),
                format!("choose from {}", list(&paths(&found))),
            )),
        }
    }
}
