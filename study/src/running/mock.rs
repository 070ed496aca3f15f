//! A target with a known cost, for the tests of all that stands on a target.

use super::target::{Properties, Target, TargetKind};
use super::trial::{RunRequest, Trial};
use crate::{Random, Study};
use opcount_counters::__private::reported;
use opcount_counters::Counts;
use opcount_laws::{Error, Result};
use std::sync::{Arc, Mutex};

/// A target that reports `cost(n)` comparisons, or fails where that gives none.
pub struct MockTarget {
    cost: fn(u64) -> Option<u64>,
    /// The size of each run so far.
    pub runs: Mutex<Vec<usize>>,
}

impl MockTarget {
    pub fn study(cost: fn(u64) -> Option<u64>) -> (Study, Arc<Self>) {
        let target = Arc::new(Self { cost, runs: Mutex::default() });
        (Study::of_target("mock".to_owned(), target.clone()), target)
    }
}

impl Target for MockTarget {
    fn properties(&self) -> Properties {
        Properties::of(TargetKind::Program)
    }

    fn run(&self, request: &RunRequest) -> Result<Trial> {
        self.runs.lock().unwrap().push(request.size.n);
        let failure = || Error::wrong_result(format!("mock failed at {}", request.size), "");
        let cost = (self.cost)(request.size.n as u64).ok_or_else(failure)?;
        let counts = reported(&[("cmp".to_owned(), cost)]);
        Ok(Trial::new(counts, Counts::default(), None, Random::watched(0).choices()))
    }
}
