//! A user's crate as one syntax tree, and that tree with counting added.

mod counting;
mod functions;
mod limits;
mod listing;
mod literals;
mod lookup;
mod macros;
mod marks;
mod modules;
mod reachable;
mod rekeying;
mod setting;
mod thresholds;
mod types;

pub(super) use counting::Changes;
pub use functions::{Function, Owner, compact};
pub(super) use limits::check as check_limits;
pub(super) use listing::{Listing, Place};
pub(super) use literals::dictionary;
pub use rekeying::{KeyScope, Rekeying};
pub(super) use setting::Setting;
pub(super) use thresholds::Thresholds;
pub(super) use types::{Definition, Implementation};

use super::Tell;
use opcount_files::input::Reader;
use opcount_laws::{Error, Result};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use syn::{Item, Signature, Stmt};

/// A crate, with each of its modules written inline.
pub(super) struct Tree {
    root: syn::File,
    /// As the user would name them.
    pub files: Vec<PathBuf>,
    /// The module that each file holds.
    modules: Vec<Vec<String>>,
    /// The module that was asked about.
    scope: Vec<String>,
    has_conditions: bool,
    /// Stands for the text of all its files.
    pub key: u64,
    /// Whether it is a library of procedural macros, which Cargo gives a further crate.
    pub is_of_macros: bool,
    /// The number of each file, by the name that its tokens' spans give.
    pub numbers: HashMap<String, usize>,
    pub functions: Vec<Function>,
    pub declared: types::Declared,
    /// What each module declares and imports, once a path has been followed.
    names: OnceCell<lookup::Modules>,
    /// Whether an `include!` of items had to be left to the compiler.
    pub has_unread_items: bool,
}

/// Why a crate could not be read.
pub(super) struct Fault {
    error: Error,
    /// Whether `rustc` would explain it better.
    is_syntax: bool,
}

impl Fault {
    /// The compiler's own error, where that says it better.
    pub fn explained(self, compile: impl FnOnce() -> Option<Error>) -> Error {
        self.is_syntax.then(compile).flatten().unwrap_or(self.error)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { error, is_syntax: false }
    }
}

fn starts_a_path_at_the_root(code: TokenStream) -> bool {
    let tokens = Vec::from_iter(code);
    tokens.iter().enumerate().any(|(at, token)| match (token, tokens.get(at + 1)) {
        (TokenTree::Group(inner), _) => starts_a_path_at_the_root(inner.stream()),
        (TokenTree::Ident(word), Some(TokenTree::Punct(_))) => word == "crate",
        _ => false,
    })
}

impl Tree {
    /// A source file's text, in whatever encoding it was saved.
    pub fn text(path: &Path, tell: Tell) -> Result<String> {
        let fault = |problem: String, remedy| Error::new(problem, remedy).within(path.display());
        let facts = path.metadata();
        let facts =
            facts.map_err(|why| fault(format!("cannot read it: {why}"), "check the path"))?;
        if !facts.is_file() {
            return Err(fault("this is not a file".to_owned(), "check the path"));
        } else if facts.len() > limits::MOST_BYTES {
            let problem = format!("larger than the limit of {} bytes", limits::MOST_BYTES);
            return Err(fault(problem, "move the function to a smaller file"));
        }
        let mut reader = Reader::default();
        let text = reader.source(path)?;
        reader.notes.iter().for_each(|note| (tell.note)(&format!("{}: {note}", path.display())));
        Ok(text)
    }

    pub fn read(path: &Path, setting: &Setting, tell: Tell) -> Result<Self, Fault> {
        let mut tree = Self {
            root: syn::parse_quote!(),
            files: Vec::new(),
            modules: Vec::new(),
            scope: Vec::new(),
            has_conditions: false,
            key: 0,
            is_of_macros: false,
            numbers: HashMap::new(),
            functions: Vec::new(),
            declared: Default::default(),
            names: OnceCell::new(),
            has_unread_items: false,
        };
        tree.root = modules::read(&mut tree, path, setting, tell)?;
        (tree.functions, tree.declared) = functions::of(&tree);
        Ok(tree)
    }

    /// Whether its first file may mean something else as a module of a package than it does alone.
    pub fn may_differ_in_a_package(&self) -> bool {
        let is_named = |names: &[&str]| names.iter().any(|name| self.files[0].ends_with(name));
        let reaches_out = starts_a_path_at_the_root(self.root.to_token_stream())
            || self.files.len() > 1 && !is_named(&["mod.rs"]);
        self.has_conditions || reaches_out && !is_named(&["lib.rs", "main.rs"])
    }

    /// Whether it goes without `std`.
    pub fn is_bare(&self) -> bool {
        self.root.attrs.iter().any(|one| one.path().is_ident("no_std"))
    }

    /// Whether it has a `main`, which a counted program leaves out.
    pub fn has_main(&self) -> bool {
        self.root.items.iter().any(|item| matches!(item, Item::Fn(it) if it.sig.ident == "main"))
    }

    /// Narrows what can be named to the module in this file, and says whether there is one.
    pub fn focus(&mut self, file: &Path) -> bool {
        let at = self.files.iter().position(|own| own.canonicalize().is_ok_and(|own| own == file));
        at.map(|at| self.scope = self.modules[at].clone()).is_some()
    }

    /// If no other function is the one `wanted`, makes a module of the items inside `main`. The
    /// examples of a manual stand there.
    pub fn look_inside_main(&mut self, wanted: &str) {
        let bodies = self.root.items.iter().filter_map(|item| match item {
            Item::Fn(function) if function.sig.ident == "main" => Some(&function.block.stmts),
            _ => None,
        });
        let items = Vec::from_iter(bodies.flatten().filter(|one| matches!(one, Stmt::Item(_))));
        if !items.is_empty() && self.matches(wanted).is_empty() {
            self.root.items.push(syn::parse_quote!(mod main { use super::*; #(#items)* }));
            (self.functions, self.declared) = functions::of(self);
            self.names.take();
        }
    }

    fn place_of(&self, span: Span) -> Option<Place> {
        Some(Place::Line { file: *self.numbers.get(&span.file())?, line: span.start().line })
    }

    /// A place in the user's code, as `file:line`.
    pub fn describe(&self, place: Place) -> Option<String> {
        let Place::Line { file, line } = place else { return None };
        Some(format!("{}:{line}", self.files[file].display()))
    }

    /// The numbers of the functions that have some of this line.
    pub fn around(&self, file: usize, line: usize) -> impl Iterator<Item = usize> {
        let has_it =
            move |function: &Function| function.file == file && function.lines.contains(&line);
        (0..self.functions.len()).filter(move |&at| has_it(&self.functions[at]))
    }

    /// The function that has this signature, if its number is among these.
    fn listed(&self, numbers: &BTreeSet<usize>, signature: &Signature) -> Option<&Function> {
        let place = self.place_of(signature.fn_token.span);
        numbers.iter().map(|&at| &self.functions[at]).find(|it| Some(it.place()) == place)
    }

    pub fn has_const_fn(&self, name: &str) -> bool {
        let mut signatures = self.functions.iter().map(|function| &function.signature);
        signatures.any(|signature| signature.constness.is_some() && signature.ident == name)
    }
}
