//! The functions of a built program that belong to its dependencies.

use super::{Dependency, Program};
use object::{Object, ObjectSymbol, SymbolKind};
use std::collections::BTreeSet;

/// The symbol from which a program gives the places of its blocks.
const HOOK: &str = "__sanitizer_cov_trace_pc";

impl Program {
    /// Whether a function, as a call stack names it, is a dependency's or implements something for one.
    pub fn is_of_dependency(&self, function: &str) -> bool {
        // In `<Type as Trait>::method`, the code is in the crate of either.
        let paths = function
            .strip_prefix('<')
            .map_or(vec![function], |rest| rest.split(" as ").take(2).collect());
        let crates = paths.into_iter().filter_map(|path| {
            path.trim_start_matches(['&', '*']).trim_start_matches("mut ").split_once("::")
        });
        crates
            .map(|(first, _)| first)
            .any(|first| self.dependencies.iter().any(|it| it.name == first))
    }

    /// The dependencies that have any function in it.
    pub fn linked_dependencies(&self) -> Vec<&Dependency> {
        let bytes = self
            .dependencies
            .first()
            .and_then(|_| std::fs::read(self.binary()).ok())
            .unwrap_or_default();
        let Ok(file) = object::File::parse(&*bytes) else { return Vec::new() };
        let names = file
            .symbols()
            .filter_map(|it| Some(format!("{:#}", rustc_demangle::demangle(it.name().ok()?))));
        let crates =
            BTreeSet::from_iter(names.filter_map(|name| {
                Some(name.trim_start_matches('<').split_once("::")?.0.to_owned())
            }));
        self.dependencies.iter().filter(|it| crates.contains(&it.name)).collect()
    }

    /// How many functions of its dependencies have one of these blocks, and how many it has. The linker keeps only
    /// those that the program can call. A block is given by its distance from the hook.
    pub fn share_of_dependencies(&self, blocks: &BTreeSet<i64>) -> Option<[usize; 2]> {
        let bytes = self.dependencies.first().and_then(|_| std::fs::read(self.binary()).ok())?;
        let file = object::File::parse(&*bytes).ok()?;
        let hook = file.symbol_by_name(HOOK)?.address() as i64;
        let mut share = [0; 2];
        for symbol in file.symbols().filter(|it| it.kind() == SymbolKind::Text) {
            if self
                .is_of_dependency(&format!("{:#}", rustc_demangle::demangle(symbol.name().ok()?)))
            {
                let start = symbol.address() as i64 - hook;
                share[0] +=
                    usize::from(blocks.range(start..start + symbol.size() as i64).next().is_some());
                share[1] += 1;
            }
        }
        Some(share)
    }
}
