//! The types and traits that a crate declares.

use super::{Function, Tree};
use std::collections::BTreeMap;
use syn::{Fields, Generics, Ident, Type};

/// All that a crate declares, apart from its functions.
#[derive(Default)]
pub(crate) struct Declared {
    pub definitions: Vec<Definition>,
    pub aliases: Vec<Alias>,
    pub implementations: Vec<Implementation>,
    /// The methods that each of its traits provides, by the trait's name.
    pub traits: BTreeMap<String, Vec<Function>>,
}

/// A struct or an enum.
pub(crate) struct Definition {
    pub module: Vec<String>,
    pub name: String,
    pub generics: Generics,
    /// A struct has one, with no name.
    pub variants: Vec<(Option<Ident>, Fields)>,
    pub derives_default: bool,
}

/// A `type`.
pub(crate) struct Alias {
    pub module: Vec<String>,
    pub name: String,
    pub generics: Generics,
    pub ty: Type,
}

/// An `impl` of a trait.
pub(crate) struct Implementation {
    pub module: Vec<String>,
    pub owner: super::Owner,
    /// Its associated types.
    pub types: BTreeMap<String, Type>,
}

impl Tree {
    /// The alias of that name in this module, or else in any.
    pub fn alias(&self, module: &[String], name: &str) -> Option<&Alias> {
        let named = self.declared.aliases.iter().filter(|alias| alias.name == name);
        named.max_by_key(|alias| (alias.module == module, &alias.module))
    }

    /// The number of the struct or enum that a path names in a module.
    pub fn definition(&self, module: &[String], path: &syn::Path) -> Option<usize> {
        let (all, name) = (&self.declared.definitions, &path.segments.last()?.ident);
        // Following a path is slow, and most name no type of the crate.
        let is_renamed = || self.is_imported_as(&name.to_string());
        if all.iter().all(|one| *name != one.name) && !is_renamed() {
            return None;
        }
        let found = self.item(module, path)?;
        let (name, module) = found.split_last()?;
        let is_there =
            |one: &Definition| one.module.iter().map(|it| it.trim_start_matches("r#")).eq(module);
        all.iter().position(|one| one.name == *name && is_there(one))
    }
}
