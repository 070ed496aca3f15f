//! The source of one program: a crate, the drivers that call it, and its text under each set of repairs.

use super::observer::WorkObserver;
use super::repairs::Repairs;
use super::{BINARY, Callable, CountedCrate, Program};
use crate::driver::{self, Driver};
use crate::source::{Changes, Function, Listing, Rekeying, Thresholds, Tree};
use crate::{Instrumentation, Options};
use opcount_laws::{Error, Result};
use opcount_processes::cache::{self, Entry};
use opcount_processes::confinement::Purpose;
use proc_macro2::TokenStream;
use std::cell::RefCell;
use std::sync::Arc;

/// What a program is made from.
pub(super) struct ProgramSource<'a> {
    pub name: String,
    pub tree: Tree,
    /// For each reading, its function's number and the drivers that may call it, likeliest first.
    pub calls: Vec<(usize, Result<Vec<Driver>>)>,
    /// The functions that are there for the sake of others.
    helpers: Vec<usize>,
    /// Whether it is a library that a program calls.
    is_library: bool,
    /// The name of such a library.
    pub library: Option<String>,
    pub options: &'a Options,
    /// The part of the crate that the drivers can reach, if that is much less than the whole.
    reachable: Option<syn::File>,
    /// The last listing, which is the only one unless something needs repair.
    listed: RefCell<Option<(Repairs, Arc<Listing>)>>,
}

/// The code that the drivers add to a crate, each with its module.
fn entries<'a>(
    tree: &'a Tree,
    calls: &[(usize, Result<Vec<Driver>>)],
) -> Vec<(&'a [String], TokenStream)> {
    let mut entries = Vec::new();
    for (function, drivers) in calls {
        let texts = drivers.iter().flatten().flat_map(|it| it.data.iter().chain([&it.body]));
        let module = &tree.functions[*function].module[..];
        entries.extend(texts.map(|text| (module, text.parse().unwrap_or_default())));
    }
    entries
}

impl<'a> ProgramSource<'a> {
    pub fn new(name: String, mut tree: Tree, wanted: &str, options: &'a Options) -> Result<Self> {
        tree.look_inside_main(wanted);
        let mut chosen = tree.choose(wanted).map_err(|error| error.within(&name))?;
        let helpers = if wanted.is_empty() { tree.helpers(&chosen) } else { Vec::new() };
        chosen.sort_by_key(|at| helpers.contains(at));
        let mut calls = Vec::new();
        for at in chosen {
            match driver::readings(&tree, at, options, wanted.is_empty(), !helpers.contains(&at)) {
                Ok(mut readings) => {
                    if let Instrumentation::Adversary(Rekeying { ty, reading, .. }) =
                        &options.instrumentation
                    {
                        readings = Vec::from_iter(readings.into_iter().nth(*reading));
                        let has_it =
                            |it: &Driver| it.key_type.as_ref().is_some_and(|it| it.0 == *ty);
                        readings.iter_mut().for_each(|drivers| drivers.retain(has_it));
                    }
                    calls.extend(readings.into_iter().map(|drivers| (at, Ok(drivers))));
                }
                Err(why) => calls.push((at, Err(why))),
            }
        }
        // Nothing is compiled for a program that could call nothing.
        if let [(_, Err(why)), rest @ ..] = &calls[..]
            && rest.iter().all(|(_, drivers)| drivers.is_err())
        {
            return Err(why.clone());
        }
        // A submission must compile as a whole.
        let is_whole = options.confinement.is_submission();
        let reachable = if is_whole { None } else { tree.reachable(&entries(&tree, &calls)) };
        let library = Self::of_library(name, tree, options);
        Ok(Self { calls, helpers, reachable, is_library: false, ..library })
    }

    pub fn of_library(name: String, tree: Tree, options: &'a Options) -> Self {
        let (listed, calls, helpers, reachable, library) = Default::default();
        Self { name, tree, calls, helpers, is_library: true, library, options, reachable, listed }
    }

    /// Stands for all that decides the program, besides its text, what that includes, and the compiler.
    pub fn key(&self) -> u64 {
        let drivers = self.calls.iter().filter_map(|(_, drivers)| drivers.as_ref().ok()).flatten();
        let drivers = Vec::from_iter(drivers.map(|driver| &driver.body));
        // A build that was no submission's may have taken in the marker's variables.
        cache::key((env!("CARGO_PKG_VERSION"), drivers, self.options.confinement.is_submission()))
    }

    /// Stands for the program's text. Unreachable code counts too, since repairs go by the numbers of all
    /// functions, and may have the whole crate built.
    pub fn key_of_text(&self, root: &str) -> u64 {
        let whole = self.reachable.as_ref().map(|_| self.tree.key);
        cache::key((&self.listing(&Repairs::default(), root).text, whole))
    }

    fn driver(&self, at: usize, repairs: &Repairs) -> Result<&Driver> {
        let (function, drivers) = &self.calls[at];
        let refused = repairs.refused.get(&at).map_or(&[][..], Vec::as_slice);
        drivers.as_ref().map_err(Error::clone)?.get(refused.len()).ok_or_else(|| {
            driver::refusal(&self.tree, *function, self.options, refused.first().map_or("", |m| m))
        })
    }

    fn changes(&self, repairs: &Repairs) -> Changes<'_> {
        let calls = self.calls.iter().enumerate();
        let drivers =
            calls.map(|(at, (function, _))| Some((*function, self.driver(at, repairs).ok()?)));
        Changes {
            part: self.reachable.as_ref().filter(|_| !repairs.is_whole),
            drivers: (!self.is_library).then(|| drivers.collect()),
            uncounted: repairs.uncounted.clone(),
            constant: repairs.constant.clone(),
            keeps_const: self.is_library,
            keeps_macros: repairs.keeps_macros,
            is_main_taken: repairs.is_main_taken,
            library: self.library.as_deref(),
            is_traced: self.options.is_traced,
            instrumentation: &self.options.instrumentation,
            is_plain: false,
        }
    }

    /// The reachable part as the user wrote it, with nothing to call it. There is none if the whole is built.
    pub fn plain_part(&self, repairs: &Repairs, root: &str) -> Option<Listing> {
        let changes =
            Changes { drivers: Some(Vec::new()), is_plain: true, ..self.changes(repairs) };
        changes.part.map(|_| self.tree.counted(&changes, root))
    }

    pub fn listing(&self, repairs: &Repairs, root: &str) -> Arc<Listing> {
        if let Some((_, listing)) = self.listed.borrow().as_ref().filter(|it| it.0 == *repairs) {
            return Arc::clone(listing);
        }
        let listing = Arc::new(self.tree.counted(&self.changes(repairs), root));
        self.listed.replace(Some((repairs.clone(), Arc::clone(&listing))));
        listing
    }

    pub fn counted_crate(&self, repairs: &Repairs, root: &str) -> CountedCrate {
        let (files, numbers) = (self.tree.files.clone(), self.tree.numbers.clone());
        let counts = |(at, function): &(usize, &Function)| {
            let is_constant =
                self.is_library || repairs.constant.contains(&function.signature.ident.to_string());
            !(repairs.uncounted.contains(at)
                || is_constant && function.signature.constness.is_some())
        };
        let is_of_trait =
            |it: &Function| it.owner.as_ref().is_some_and(|owner| owner.as_trait.is_some());
        let counted = self.tree.functions.iter().enumerate().filter(counts);
        let counted =
            counted.map(|(_, function)| (function.path(), is_of_trait(function))).collect();
        CountedCrate { listing: self.listing(repairs, root), files, numbers, counted }
    }

    pub fn program(
        &self,
        entry: Entry,
        repairs: &Repairs,
        root: &str,
        observer: Option<&WorkObserver>,
    ) -> Result<Program> {
        let thresholds = self.options.judges_growth.then(|| Thresholds::of(&self.tree));
        let callable = |(at, (function, _)): (usize, &(usize, _))| {
            let (is_helper, function) =
                (self.helpers.contains(function), &self.tree.functions[*function]);
            Callable {
                is_helper,
                is_method: function.signature.receiver().is_some(),
                path: self.tree.path(function),
                place: self.tree.describe(function.place()).unwrap_or_default(),
                start: function.start(),
                lines: function.lines.clone(),
                code: function.code.clone(),
                thresholds: thresholds
                    .iter()
                    .flat_map(|it| it.around(&function.signature.ident.to_string()))
                    .collect(),
                driver: self.driver(at, repairs).cloned(),
            }
        };
        let blind_spots = |observer: &WorkObserver| {
            let folder = entry.folder.path();
            let sandbox = self.options.confinement.sandbox(Purpose::Run)?.reading([folder]);
            let is_own =
                |name: &str| self.tree.functions.iter().any(|it| it.signature.ident == name);
            observer.blind_spots(&folder.join(BINARY), &sandbox, &is_own)
        };
        Ok(Program {
            blind_spots: observer.map(blind_spots).transpose()?.unwrap_or_default(),
            entry,
            sources: vec![self.counted_crate(repairs, root)],
            functions: self.calls.iter().enumerate().map(callable).collect(),
            instrumentation: self.options.instrumentation.clone(),
            has_dependencies: false,
            has_faulty_main: false,
            dependencies: Vec::new(),
            inputs: self.tree.files.clone(),
            omissions: if observer.is_some() { Vec::new() } else { self.omissions(repairs) },
        })
    }

    /// The source that is not counted.
    fn omissions(&self, repairs: &Repairs) -> Vec<String> {
        // One that no function names can run only while the program is compiled.
        let is_named = |name: &&String| {
            let is_counted =
                |other: &&Function| !repairs.constant.contains(&other.signature.ident.to_string());
            self.tree
                .functions
                .iter()
                .filter(is_counted)
                .any(|other| other.code.contains(name.as_str()))
        };
        let constants = (repairs.constant.iter().filter(is_named))
            .map(|name| format!("`const fn {name}` is not counted, since a constant needs it"));
        let macros = [
            (repairs.keeps_macros, "the functions that macros define are not counted"),
            (
                self.tree.has_unread_items,
                "the functions of a file that `include!` names are not counted",
            ),
        ];
        constants
            .chain(macros.into_iter().filter(|one| one.0).map(|one| one.1.to_owned()))
            .collect()
    }
}
