//! What must change before a counted program compiles, learnt from the compiler's errors.

use super::Plan;
use super::compiler::{self, Complaint};
use super::folder::Folder;
use crate::own::source::{Listing, Place};
use crate::{Error, Result};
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
}

pub(super) enum Attempt {
    Built,
    Failed(Vec<Complaint>, String),
    /// The user's own code compiles, so the last errors stand.
    Unchanged,
}

impl Attempt {
    pub fn of(is_success: bool, json: &str, other_output: &str) -> Self {
        if is_success {
            return Self::Built;
        }
        Self::Failed(compiler::complaints(json), compiler::head(other_output))
    }
}

/// Compiles a listing. If told to doubt, it first makes sure that the user's own code compiles.
pub(super) type Compile<'a> = dyn FnMut(&Listing, bool) -> Result<Attempt> + 'a;

impl Repairs {
    pub fn load(path: &Path) -> Self {
        serde_json::from_slice(&std::fs::read(path).unwrap_or_default()).unwrap_or_default()
    }

    pub fn save(&self, folder: &Folder, name: &str) -> Result<()> {
        folder.write(name, serde_json::to_vec(self).unwrap_or_default())
    }

    /// Compiles until it works, and gives the repairs that this took.
    pub fn find(plan: &Plan, mut repairs: Self, root: &str, compile: &mut Compile) -> Result<Self> {
        let mut last = String::new();
        for _ in 0..MOST_ROUNDS {
            let listing = plan.listing(&repairs, root);
            let Attempt::Failed(complaints, output) = compile(&listing, false)? else {
                return Ok(repairs);
            };
            let place = |complaint: &Complaint| {
                let places = complaint.places.iter();
                places.filter_map(|(file, line)| listing.place(file, *line)).next_back()
            };
            let is_ours = |complaint: &Complaint| {
                matches!(place(complaint), Some(Place::Driver(_))) || complaint.places.is_empty()
            };
            if !complaints.iter().all(is_ours) || complaints.iter().all(|c| c.places.is_empty()) {
                match compile(&listing, true)? {
                    Attempt::Built => return Ok(repairs),
                    Attempt::Failed(..) => continue,
                    Attempt::Unchanged => {}
                }
            }
            let before = repairs.clone();
            for complaint in &complaints {
                repairs.mend(plan, &before, complaint, place(complaint))?;
            }
            last = complaints.first().map_or(output, |complaint| {
                let at = place(complaint).and_then(|place| plan.tree.describe(place));
                at.map_or(String::new(), |at| format!("{at}: ")) + &complaint.message
            });
            if repairs == before {
                break;
            }
        }
        Err(Error::new(
            format!("{} compiles, but not as a counted program: {last}", plan.name),
            "move the function, with what it needs, to a file of its own",
        ))
    }

    fn mend(
        &mut self,
        plan: &Plan,
        before: &Self,
        Complaint { code, message, .. }: &Complaint,
        place: Option<Place>,
    ) -> Result<()> {
        match place {
            // Its first error of this round has moved it on already.
            Some(Place::Driver(at)) if self.refused.get(&at) != before.refused.get(&at) => {}
            Some(Place::Driver(at)) => self.refused.entry(at).or_default().push(message.clone()),
            Some(Place::DataType) => {
                let remedy = "name the type as the function's own module would";
                return Err(Error::new(format!("bad --data-type: {message}"), remedy));
            }
            // A constant calls a function from which we took `const`.
            Some(_) if code == "E0015" => {
                let path = message.split('`').nth(1).unwrap_or_default();
                let names = path.split(|c: char| !c.is_alphanumeric() && c != '_');
                let is_const = |name: &&str| plan.tree.has_const_fn(name);
                self.constant.extend(names.filter(is_const).map(str::to_owned));
            }
            Some(Place::Line { file, line }) => self.uncounted.extend(plan.tree.around(file, line)),
            None => {}
        }
        Ok(())
    }
}
