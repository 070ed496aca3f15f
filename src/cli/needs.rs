//! What each command needs of a user's code. It is known before anything is built.

use crate::harness::sizes::Sizes;
use crate::harness::{check, crossover, fit, list, page, profile, table};

pub(super) trait Needs {
    /// The sizes that may have names.
    fn sizes(&self) -> Option<&Sizes> {
        None
    }

    /// Whether profiles are to have lines, which slows the code.
    fn wants_lines(&self) -> bool {
        false
    }
}

impl Needs for list::List {}

impl Needs for crossover::Crossover {}

impl Needs for table::Table {
    fn sizes(&self) -> Option<&Sizes> {
        Some(&self.sizes)
    }
}

impl Needs for check::Check {
    fn sizes(&self) -> Option<&Sizes> {
        Some(&self.sizes)
    }
}

impl Needs for fit::Fit {
    fn sizes(&self) -> Option<&Sizes> {
        Some(&self.searching.sizes)
    }
}

impl Needs for profile::Profile {
    fn wants_lines(&self) -> bool {
        self.lines
    }
}

impl Needs for page::Page {
    fn wants_lines(&self) -> bool {
        true
    }
}
