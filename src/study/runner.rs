//! One run of an algorithm, in this process or in another.

use super::Random;
use crate::__private::Observers;
use crate::{Counts, Profile, Result, measure, measure_retained, profile};

/// The size of an input: n, and any other sizes by name, such as the sides of a matrix.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Size {
    n: usize,
    named: Vec<(String, usize)>,
}

impl Size {
    /// The size of that name. One that was not set apart is n.
    pub fn of(&self, name: &str) -> usize {
        self.named.iter().find(|(known, _)| known == name).map_or(self.n, |(_, size)| *size)
    }
}

impl From<usize> for Size {
    fn from(n: usize) -> Self {
        Self { n, named: Vec::new() }
    }
}

/// What a runner is asked to do.
#[cfg_attr(
    not(feature = "cli"),
    expect(dead_code, reason = "only a user's command needs the seed")
)]
pub(crate) struct Order {
    pub size: Size,
    /// Chooses the input.
    pub random: Random,
    /// The study's seed and the trial's number, from which `random` comes.
    pub seed: u64,
    pub trial: usize,
    pub is_profiled: bool,
}

/// Builds an input, and counts the algorithm on it. It fails if the run did not finish.
pub(crate) type Runner = dyn Fn(Order) -> Result<Trial> + Send + Sync;

/// A run that finished.
#[derive(Clone)]
pub(crate) struct Trial {
    pub findings: Findings,
    pub input_bytes: Option<u64>,
    /// Those that come with the input.
    pub observers: Observers,
    pub profile: Option<Profile>,
    /// Why the result is wrong, if it is.
    pub verdict: Result<(), String>,
}

impl Trial {
    /// A run whose input took `set_up` to build, and whose result nobody has checked.
    pub fn new(counts: Counts, set_up: Counts, profile: Option<Profile>) -> Self {
        let findings = Findings { counts, set_up, figures: Vec::new(), warnings: Vec::new() };
        let observers = Observers::default();
        Self { findings, input_bytes: None, observers, profile, verdict: Ok(()) }
    }

    /// Runs in this process. The steps are not generic, so that each study adds little code.
    pub(super) fn of_steps(
        build: &mut dyn FnMut(),
        run: &mut dyn FnMut(),
        is_profiled: bool,
    ) -> Self {
        let ((), set_up, input_bytes) = measure_retained(build);
        let (counts, profile) = if is_profiled {
            let ((), profile) = profile(run);
            (profile.counts().clone(), Some(profile))
        } else {
            (measure(run).1, None)
        };
        Self { input_bytes, ..Self::new(counts, set_up, profile) }
    }
}

/// What one run counted, and what its check has to add.
#[derive(Clone, Debug)]
pub struct Findings {
    pub(super) counts: Counts,
    pub(super) set_up: Counts,
    pub(super) figures: Vec<(String, f64)>,
    pub(super) warnings: Vec<String>,
}

impl Findings {
    /// What the algorithm did.
    pub fn counts(&self) -> &Counts {
        &self.counts
    }

    /// What the input builder did.
    pub fn set_up(&self) -> &Counts {
        &self.set_up
    }

    /// Adds a row to the table that is no count, such as an error.
    pub fn figure(&mut self, name: &str, value: f64) {
        self.figures.push((name.to_owned(), value));
    }

    /// Adds a note below the table.
    pub fn warn(&mut self, warning: impl ToString) {
        self.warnings.push(warning.to_string());
    }
}
