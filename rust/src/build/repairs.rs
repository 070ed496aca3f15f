//! What must change before a counted program compiles, learnt from the compiler's errors.

use super::ProgramSource;
use super::diagnostics::{self, Compiled, code, spans};
use crate::source::{Listing, Place};
use cargo_metadata::diagnostic::Diagnostic;
use opcount_laws::{Error, Result};
use opcount_processes::folder::Folder;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each round mends all that the compiler saw, but it sees some errors only after others are gone.
const MOST_ROUNDS: usize = 24;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Repairs {
    /// For each driver, the errors of the ways to call it that have failed.
    pub refused: BTreeMap<usize, Vec<String>>,
    /// The functions that do not compile once counted, by number.
    pub uncounted: BTreeSet<usize>,
    /// The names of the `const fn`s that constants need.
    pub constant: BTreeSet<String>,
    pub is_main_taken: bool,
    /// Whether some macro does not compile once its functions are tallied.
    pub keeps_macros: bool,
    /// Whether the part that seemed reachable does not compile without the rest.
    pub is_whole: bool,
}

impl Repairs {
    pub fn load(path: &Path) -> Self {
        serde_json::from_slice(&std::fs::read(path).unwrap_or_default()).unwrap_or_default()
    }

    pub fn save(&self, folder: &Folder, name: &str) -> Result<()> {
        folder.write(name, serde_json::to_vec(self).unwrap_or_default())
    }

    /// Compiles until it works, and gives the repairs that this took. Before it repairs any of the
    /// user's code, it has `check_original` make sure that this compiles as it is, and say whether
    /// `compile` will now do otherwise.
    pub fn find(
        mut self,
        source: &ProgramSource,
        root: &str,
        compile: &mut dyn FnMut(&Listing) -> Result<Compiled>,
        check_original: &mut dyn FnMut() -> Result<bool>,
    ) -> Result<Self> {
        let (mut is_checked, mut last) = (false, String::new());
        for _ in 0..MOST_ROUNDS {
            let listing = source.listing(&self, root);
            let compiled = compile(&listing)?;
            if compiled.is_success {
                return Ok(self);
            } else if !compiled.blames_code() {
                return Err(compiled.failure_of_tools(&source.name));
            }
            let place = |error: &Diagnostic| {
                spans(error).filter_map(|at| listing.place(&at.file_name, at.line_start)).last()
            };
            let errors = compiled.errors_in_code();
            let (in_drivers, in_code): (Vec<&&Diagnostic>, Vec<_>) =
                errors.iter().partition(|error| matches!(place(error), Some(Place::Driver(_))));
            if !in_code.is_empty() && !std::mem::replace(&mut is_checked, true) {
                let part = source.plain_part(&self, root);
                let mut compiles =
                    || part.as_ref().map(|part| compile(part).map(|it| it.is_success)).transpose();
                if compiles()? != Some(true) {
                    let has_new_options = check_original()?;
                    self.is_whole =
                        part.is_some() && !(has_new_options && compiles()? == Some(true));
                    if has_new_options || part.is_some() {
                        continue;
                    }
                }
            }
            let before = self.clone();
            // An error in the code can cause one in a sound driver, as a broken type does.
            for group in [in_code, in_drivers] {
                if self == before {
                    let mend = |error| self.mend(source, &before, &listing, error, place(error));
                    group.into_iter().copied().try_for_each(mend)?;
                }
            }
            let at = place(errors[0]).and_then(|place| source.tree.describe(place));
            last =
                at.map_or(String::new(), |at| format!("{at}: ")) + &diagnostics::summary(errors[0]);
            if self == before && std::mem::replace(&mut self.keeps_macros, true) {
                break;
            }
        }
        Err(Error::new(
            format!("{} compiles, but not as a counted program: {last}", source.name),
            "move the function, with what it needs, to a file of its own",
        ))
    }

    fn mend(
        &mut self,
        source: &ProgramSource,
        before: &Self,
        listing: &Listing,
        error: &Diagnostic,
        place: Option<Place>,
    ) -> Result<()> {
        let message = diagnostics::summary(error);
        match place {
            _ if is_about_main(error) => self.is_main_taken = true,
            // Its first error of this round has moved it on already.
            Some(Place::Driver(at)) if self.refused.get(&at) != before.refused.get(&at) => {}
            Some(Place::Driver(at)) => self.refused.entry(at).or_default().push(message),
            Some(Place::DataType) => {
                let remedy = "name the type as the function's own module would";
                return Err(Error::new(format!("bad --data-type: {message}"), remedy));
            }
            Some(_) if code(error) == "E0015" && source.options.instrumentation.counts_source() => {
                self.constant.extend(callees(source, listing, error));
            }
            Some(Place::Line { file, line }) => {
                self.uncounted.extend(source.tree.around(file, line))
            }
            None => {}
        }
        Ok(())
    }
}

/// Whether it says that our `main` is not the only one.
fn is_about_main(error: &Diagnostic) -> bool {
    matches!(code(error), "E0428" | "E0255")
        && spans(error).any(|span| diagnostics::text(span).starts_with("fn main"))
}

/// The functions from which we took `const`, though the constant of this error calls them. A note
/// may point at one. Otherwise the call names it.
fn callees(source: &ProgramSource, listing: &Listing, error: &Diagnostic) -> Vec<String> {
    let noted = error.children.iter().flat_map(spans).filter_map(|at| {
        let Place::Line { file, line } = listing.place(&at.file_name, at.line_start)? else {
            return None;
        };
        Some(source.tree.around(file, line))
    });
    let name = |at: usize| source.tree.functions[at].signature.ident.to_string();
    let mut names = Vec::from_iter(noted.flatten().map(name));
    if names.is_empty() {
        let call = Vec::from_iter(spans(error).map(diagnostics::text)).join(" ");
        names.extend(call.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned));
    }
    names.retain(|name| source.tree.has_const_fn(name));
    names
}
