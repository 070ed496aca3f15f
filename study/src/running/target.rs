//! What a study runs. Other code asks a target's [`Properties`] what it may do, and never where the code is.

use super::observers::ObserverSet;
use super::searching::Searchable;
use super::trial::{BatchRequest, RunRequest, Trial};
use crate::{Caveat, Row, lines};
use opcount_counters::__private::{Batch, Observer};
use opcount_inputs::schema::FreeSize;
use opcount_laws::{Error, Result};
use std::sync::Arc;

/// The most random inputs of one size that are run unasked.
pub(crate) const MOST_PROBES: u64 = 24;
/// The most random inputs of one size where every run is a process.
const MOST_PROCESS_PROBES: u64 = 3;
/// A script or a traced program takes so many times as long for each event as compiled code,
const SCRIPT_PRICE: f64 = 10.0;
/// and as long as so many events to start.
const START_PRICE: f64 = 1e6;

/// Code that makes an input of a size, and counts what an algorithm does with it.
pub trait Target: Send + Sync {
    /// What follows from where the code runs.
    fn properties(&self) -> Properties;

    /// Runs one input.
    ///
    /// # Errors
    /// If the run did not finish.
    fn run(&self, request: &RunRequest) -> Result<Trial>;

    /// Counts the first so many of several inputs, faster than they could be run one by one, and numbers
    /// them from 0. A target that cannot gives an empty batch.
    ///
    /// # Errors
    /// If a run did not finish.
    fn run_batch(&self, _request: &BatchRequest) -> Result<Batch> {
        Ok(Batch::default())
    }

    /// The same code, built for an observer that this target lacks, if there can be such a build.
    fn under(&self, _observer: Observer) -> Option<Result<Arc<dyn Target>>> {
        None
    }

    /// The target's own way to search its inputs. Without one, a search steers the request's `random`.
    fn searchable(&self) -> Option<Arc<dyn Searchable>> {
        None
    }
}

/// The kinds of target.
#[derive(Clone, Copy, PartialEq)]
pub enum TargetKind {
    /// A shipped algorithm, which starts no threads.
    Catalogue,
    /// A user's closures, in this process.
    Closure,
    /// A program that we built from a user's file or package.
    Program,
    /// Such a program whose lines are traced. No verdict rests on it, and it runs no batch.
    TracedProgram,
    /// A command line that prints its own counts.
    Command,
}

/// What a study must know of its target.
#[derive(Clone)]
pub struct Properties {
    /// Where the code runs, and whose it is.
    pub kind: TargetKind,
    /// The observers that watch its runs.
    pub observers: ObserverSet,
    /// Why it cannot run at all.
    pub fault: Option<Error>,
    /// The code that may run without being counted.
    pub omissions: Vec<Caveat>,
    /// Whether it may call other crates, of which no call is tallied.
    pub has_dependencies: bool,
    /// The quantities of its input that can be varied apart.
    pub free_sizes: Vec<FreeSize>,
    /// The integers of its input that are the same at every size, in words.
    pub constants: Vec<String>,
    /// Whether its input is only numbers, so that a large n takes no room.
    pub is_only_numbers: bool,
    /// The constants of its source beyond which its behaviour may change, rising.
    pub thresholds: Vec<usize>,
    /// Gives the name and the text of a file that a profile's lines are in.
    pub read_source: fn(&str) -> Option<(String, String)>,
    /// Whether it needs a stack for n nested calls.
    pub recurses_n_deep: bool,
    /// The unit of `space`.
    pub element_bytes: Option<u64>,
    /// What one event takes from a planner's budget, with the uncounted work that goes with it.
    pub event_price: f64,
    /// Whether a cache of runs stands before it.
    pub is_cached: bool,
}

impl Properties {
    /// The usual properties of a kind of target.
    pub fn of(kind: TargetKind) -> Self {
        Self {
            kind,
            observers: ObserverSet::SOURCE,
            fault: None,
            omissions: Vec::new(),
            has_dependencies: false,
            free_sizes: Vec::new(),
            constants: Vec::new(),
            is_only_numbers: false,
            thresholds: Vec::new(),
            read_source: lines::read_from_disk,
            recurses_n_deep: false,
            element_bytes: None,
            event_price: 1.0,
            is_cached: false,
        }
    }

    /// Whether the code runs in a process of its own. A failure is then a result to show among the
    /// others, and a large size is safe to try.
    pub fn is_isolated(&self) -> bool {
        matches!(self.kind, TargetKind::Program | TargetKind::TracedProgram | TargetKind::Command)
    }

    /// Whether every run takes a process, whose start costs more than its counts show.
    fn starts_each_run(&self) -> bool {
        matches!(self.kind, TargetKind::TracedProgram | TargetKind::Command)
    }

    /// Whether no bound holds of the code if it fails from some size on.
    pub fn must_finish(&self) -> bool {
        self.kind == TargetKind::Program
    }

    /// Whether someone has chosen the study's cost and progression. If not, runs must find them.
    pub fn has_author(&self) -> bool {
        !self.is_isolated()
    }

    /// Whether the code may give work to threads of this process.
    pub(crate) fn shares_threads(&self) -> bool {
        self.kind == TargetKind::Closure
    }

    /// How many inputs of one size may be run unasked.
    pub(crate) fn most_probes(&self) -> u64 {
        if self.starts_each_run() { MOST_PROCESS_PROBES } else { MOST_PROBES }
    }

    /// Whether tests have shown that the code does not change its ways at some far size. A planner
    /// then spends less there.
    pub(crate) fn is_tested(&self) -> bool {
        self.kind == TargetKind::Catalogue
    }

    /// What so many events in so many runs take from a planner's budget.
    pub(crate) fn price(&self, events: f64, runs: f64) -> f64 {
        match self.starts_each_run() {
            true => SCRIPT_PRICE * events + START_PRICE * runs,
            false => self.event_price * events,
        }
    }

    /// The events that say nothing of a run's work, such as the instructions that start a command.
    pub(crate) fn idle_events(&self, rows: &[Row]) -> f64 {
        let rows = rows.iter().filter(|_| self.starts_each_run());
        rows.map(Row::events).min().unwrap_or(0) as f64
    }
}

/// Code that could not be built. It keeps its row among the others.
pub struct Unbuilt(pub Error);

impl Target for Unbuilt {
    fn properties(&self) -> Properties {
        Properties { fault: Some(self.0.clone()), ..Properties::of(TargetKind::Command) }
    }

    fn run(&self, _: &RunRequest) -> Result<Trial> {
        Err(self.0.clone())
    }
}
