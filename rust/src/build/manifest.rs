//! The few edits that a real `Cargo.toml` gets. All the rest of it stays for Cargo to read.

use cargo_metadata::Target;
use std::path::Path;
use toml::{Table, Value};

#[derive(Clone)]
pub(super) struct Manifest(Table);

/// What becomes of the package's library.
pub(super) enum Library<'a> {
    /// The library is what is counted, or there is none.
    Dropped,
    Unchanged,
    /// The library has this name, and its counted text is in this file.
    Counted(&'a str, &'a Path),
}

fn text(path: &Path) -> Value {
    path.to_string_lossy().into_owned().into()
}

impl Manifest {
    pub fn read(folder: &Path) -> Option<Self> {
        let text = std::fs::read_to_string(folder.join("Cargo.toml")).ok()?;
        text.trim_start_matches('\u{feff}').parse().ok().map(Self)
    }

    pub fn is_workspace(&self) -> bool {
        self.0.contains_key("workspace")
    }

    /// Lets `change` see each path of a dependency, a patch, a target or a workspace's member.
    pub fn change_paths(&mut self, change: &mut dyn FnMut(&mut String)) {
        fn visit(key: &str, value: &mut Value, change: &mut dyn FnMut(&mut String)) {
            let paths = ["path", "build", "workspace", "members", "default-members", "exclude"];
            match value {
                Value::String(path) if paths.contains(&key) => change(path),
                Value::Array(items) => items.iter_mut().for_each(|item| visit(key, item, change)),
                Value::Table(table) => {
                    // A package's own `exclude` has patterns, of use only when it is published.
                    let inner = table.iter_mut().filter(|(inner, _)| {
                        !matches!(
                            (key, inner.as_str()),
                            (_, "features")
                                | ("package" | "workspace", "metadata")
                                | ("package", "exclude")
                        )
                    });
                    inner.for_each(|(key, value)| visit(key, value, change));
                }
                _ => {}
            }
        }
        let tables = self.0.iter_mut().filter(|(key, _)| *key != "features");
        tables.for_each(|(key, value)| visit(key, value, change));
    }

    /// Keeps Cargo from looking for a workspace above the cache. The packages in the folders
    /// `apart` were no members, and do not become any.
    pub fn stand_alone<'a>(&mut self, apart: impl Iterator<Item = &'a Path>) {
        let exclude = ("exclude".to_owned(), Value::Array(apart.map(text).collect()));
        self.0.entry("workspace").or_insert(Table::from_iter([exclude]).into());
    }

    /// With a further target, which is like `target` but has its text in the file `root`, and is named after that.
    pub fn with_program(&self, target: &Target, root: &Path, library: &Library) -> Self {
        let mut table = self.0.clone();
        let program = Table::from_iter([
            ("name".to_owned(), text(root.file_stem().unwrap_or_default().as_ref())),
            ("path".to_owned(), text(root)),
            ("edition".to_owned(), target.edition.as_str().into()),
        ]);
        let list = table.entry(section(target)).or_insert(Value::Array(Vec::new()));
        list.as_array_mut().into_iter().for_each(|list| list.push(program.clone().into()));
        match *library {
            Library::Unchanged => {}
            Library::Dropped => {
                table.remove("lib");
                let package = table.get_mut("package").and_then(Value::as_table_mut);
                package.map(|package| package.insert("autolib".to_owned(), false.into()));
            }
            Library::Counted(name, root) => {
                let own = table.entry("lib").or_insert(Table::new().into()).as_table_mut();
                own.into_iter().for_each(|own| {
                    own.insert("name".to_owned(), name.into());
                    own.insert("path".to_owned(), text(root));
                    own.insert("crate-type".to_owned(), vec!["lib"].into());
                });
            }
        }
        Self(table)
    }
}

/// The kind of our target. An example gets the dependencies of tests and benchmarks too.
pub(super) fn section(target: &Target) -> &'static str {
    if target.is_example() || target.is_test() || target.is_bench() { "example" } else { "bin" }
}

impl std::fmt::Display for Manifest {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}
