//! Where a study's code runs, and all that follows from that.
//!
//! The rest of the crate asks a [`Runner`] what it may do, and never where the code is.

use super::parallel;
use super::trial::{Order, Trial};
use super::work::WorkRunner;
use crate::__private::{Batch, in_pool, unless_helped};
use crate::study::{Random, Row, Size, lines};
use crate::{Error, Result};
use std::sync::Arc;

/// The most random inputs of one size that a search runs unasked.
const MOST_PROBES: u64 = 24;

/// Builds an input, and counts the algorithm on it. It fails if the run did not finish.
type Run = dyn Fn(Order) -> Result<Trial> + Send + Sync;

/// Counts the first so many of several inputs, faster than they could be run one by one. It
/// takes the study's seed, numbers them from 0, and gives none if it cannot.
type Batcher = dyn Fn(u64, &Size, &mut dyn Iterator<Item = Random>) -> Result<Batch> + Send + Sync;

/// Searches for the input of a seed and a size, so that its runs need not.
type Seeker = dyn Fn(u64, &Size) + Send + Sync;

/// Gives the name and the text of a file that a profile's lines are in.
type ReadSource = fn(&str) -> Option<(String, String)>;

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "the command has all three"))]
pub(crate) enum Site {
    /// A shipped algorithm, which starts no threads.
    Catalogue,
    /// A user's closures, in this process.
    Caller,
    /// A user's file, package or command, in a new process for each run.
    Child,
}

#[derive(Clone)]
pub(crate) struct Runner {
    run: Arc<Run>,
    pub site: Site,
    pub batcher: Option<Arc<Batcher>>,
    /// There is one if its inputs are searched for.
    pub seeker: Option<Arc<Seeker>>,
    /// Why it cannot run at all.
    #[cfg_attr(not(feature = "harness"), expect(dead_code, reason = "only the harness asks"))]
    pub fault: Option<Error>,
    /// The code that may run without being counted.
    pub omissions: Vec<String>,
    /// Whether it may call other crates, of which no call is tallied.
    #[cfg_attr(not(feature = "harness"), expect(dead_code, reason = "only the harness asks"))]
    pub has_dependencies: bool,
    pub work: WorkRunner,
    pub read_source: ReadSource,
    /// Whether it needs a stack for n nested calls.
    pub recurses_n_deep: bool,
    /// The unit of `space`.
    pub element_bytes: Option<u64>,
    /// What one event takes from a search's budget, with the uncounted work that goes with it.
    pub event_price: f64,
}

impl Runner {
    pub fn new(site: Site, run: impl Fn(Order) -> Result<Trial> + Send + Sync + 'static) -> Self {
        Self {
            run: Arc::new(run),
            site,
            batcher: None,
            seeker: None,
            fault: None,
            omissions: Vec::new(),
            has_dependencies: false,
            work: WorkRunner::None,
            read_source: lines::read_from_disk,
            recurses_n_deep: false,
            element_bytes: None,
            event_price: 1.0,
        }
    }

    /// One for code that could not be built.
    #[cfg(feature = "cli")]
    pub fn broken(fault: Error) -> Self {
        Self { fault: Some(fault.clone()), ..Self::new(Site::Child, move |_| Err(fault.clone())) }
    }

    /// The same runner, with each run made through `wrapper`, and so none in a batch.
    #[cfg(feature = "harness")]
    pub fn around(
        &self,
        wrapper: impl Fn(&Run, Order) -> Result<Trial> + Send + Sync + 'static,
    ) -> Self {
        let plain = Arc::clone(&self.run);
        Self { run: Arc::new(move |order| wrapper(&*plain, order)), batcher: None, ..self.clone() }
    }

    /// Whether a run may fail at any size and harm nothing else. Such a failure is a result to
    /// show among the others, and a large size is safe to try.
    pub fn contains_failures(&self) -> bool {
        self.site == Site::Child
    }

    /// Whether it is a user's file or package, of which no bound holds if it fails from some size on.
    pub fn must_finish(&self) -> bool {
        self.site == Site::Child && !self.is_command()
    }

    /// Whether someone has chosen the study's cost and progression. If not, runs must find them.
    #[cfg(feature = "harness")]
    pub fn has_author(&self) -> bool {
        self.site != Site::Child
    }

    /// Whether its code may give work to threads of this process.
    pub fn shares_threads(&self) -> bool {
        self.site == Site::Caller
    }

    /// How many inputs of one size a search may run unasked. Each run of a command is a process,
    /// and its counts say nothing of its time.
    pub fn most_probes(&self) -> u64 {
        if self.is_command() { 3 } else { MOST_PROBES }
    }

    /// Whether tests have shown that its code does not change its ways at some far size. A search
    /// then spends less there.
    pub fn is_proven(&self) -> bool {
        self.site == Site::Catalogue
    }

    fn is_command(&self) -> bool {
        self.site == Site::Child && self.batcher.is_none()
    }

    /// What so many events in so many runs take from a search's budget. A command may be a slow
    /// script, and starts anew for each run.
    pub fn price(&self, events: f64, runs: f64) -> f64 {
        if self.is_command() { 10.0 * events + 1e6 * runs } else { self.event_price * events }
    }

    /// The events that say nothing of a run's work, such as the instructions that start a command.
    pub fn idle_events(&self, rows: &[Row]) -> f64 {
        rows.iter().filter(|_| self.is_command()).map(Row::events).min().unwrap_or(0) as f64
    }

    /// One run, with the stack and the pool of threads that it needs.
    pub fn run(&self, order: Order) -> Result<Trial> {
        let depth = if self.recurses_n_deep { order.size.n } else { 0 };
        let has_parts = !order.parts.is_empty();
        let run = || (self.run)(order);
        let run = || if self.shares_threads() { in_pool(run) } else { run() };
        let mut trial = parallel::to_depth(depth, run)??;
        let counts = &mut trial.findings.counts;
        trial.observers.apply(counts);
        trial.profile.iter_mut().for_each(|profile| trial.observers.apply_to_profile(profile));
        // A child reports its own parts and space.
        if self.site != Site::Child {
            if let Some(profile) = trial.profile.as_mut().filter(|_| has_parts) {
                profile.book_parts(&|_| false);
                counts.clone_from(profile.counts());
            }
            let bytes = trial.input_bytes.zip(counts.peak_bytes).map(|(input, peak)| input + peak);
            counts.space = bytes.zip(self.element_bytes).map(|(bytes, unit)| bytes.div_ceil(unit));
        }
        Ok(trial)
    }

    /// Many runs in a row, which share one pool.
    pub fn in_one_pool<R: Send>(&self, runs: impl Fn() -> R + Send + Sync + Copy) -> R {
        match self.shares_threads() {
            true => in_pool(|| unless_helped(runs).unwrap_or_else(runs)),
            false => runs(),
        }
    }
}
