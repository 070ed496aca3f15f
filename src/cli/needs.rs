//! What each command needs of a user's code. It is known before anything is built.

use crate::harness::sizes::Sizes;
use crate::harness::suite::Suite;
use crate::harness::{check, crossover, fit, list, page, profile, table};

pub(super) trait Needs {
    /// The sizes that may have names.
    fn sizes(&self) -> Option<&Sizes> {
        None
    }

    /// The values that were named for any size.
    fn lengths(&self) -> Vec<usize> {
        self.sizes().map(Sizes::values).unwrap_or_default()
    }

    /// Whether profiles are to have lines, which slows the code.
    fn wants_lines(&self) -> bool {
        false
    }

    /// Whether it makes a profile.
    fn is_of_one_call(&self) -> bool {
        false
    }

    /// Whether it says how the code grows.
    fn judges_growth(&self) -> bool {
        false
    }

    /// Whether it checks a claim or names a class.
    fn gives_verdicts(&self) -> bool {
        self.judges_growth()
    }

    /// Whether it can do without the counts of the source.
    fn wants_only_work(&self, _: &dyn Suite) -> bool {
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
    fn judges_growth(&self) -> bool {
        self.is_of_growth()
    }

    fn gives_verdicts(&self) -> bool {
        true
    }

    fn wants_only_work(&self, suite: &dyn Suite) -> bool {
        self.is_general(suite)
    }

    fn sizes(&self) -> Option<&Sizes> {
        Some(&self.sizes)
    }
}

impl Needs for fit::Fit {
    fn judges_growth(&self) -> bool {
        true
    }

    fn sizes(&self) -> Option<&Sizes> {
        Some(&self.searching.sizes)
    }
}

impl Needs for profile::Profile {
    fn is_of_one_call(&self) -> bool {
        true
    }

    fn lengths(&self) -> Vec<usize> {
        Vec::from_iter(self.size)
    }

    fn wants_lines(&self) -> bool {
        self.has_lines()
    }
}

impl Needs for page::Page {
    fn is_of_one_call(&self) -> bool {
        true
    }

    fn judges_growth(&self) -> bool {
        true
    }

    fn wants_lines(&self) -> bool {
        true
    }
}
