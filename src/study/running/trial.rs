//! One run of an algorithm: what is asked for, and what comes back.

use crate::__private::{Detail, Joins, Observers, record_profile, with_helpers};
use crate::study::running::other_threads::Signs;
use crate::study::{Course, Random, Size, WorkLine};
use crate::{Counts, Profile, Result, measure, measure_retained};
use opcount_inputs::Choices;
use std::collections::BTreeMap;

/// What a run is for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Task {
    Count,
    Profile,
    /// Only make the input, to learn what was chosen for it.
    Choose,
    /// A profile with lines.
    Lines,
    /// Count, with a careful look for work on other threads.
    Watch,
}

/// What a runner is asked to do.
#[cfg_attr(
    not(feature = "cli"),
    expect(dead_code, reason = "only a user's command needs the seed")
)]
pub(crate) struct Order<'a> {
    pub size: &'a Size,
    /// Chooses the input.
    pub random: Random,
    /// The study's seed and the input's number, from which `random` comes.
    pub seed: u64,
    pub trial: u64,
    pub task: Task,
    /// Whether to look for work on threads that are not counted.
    pub watches_threads: bool,
    pub parts: &'a [String],
}

/// A run that finished.
#[derive(Clone)]
pub(crate) struct Trial {
    pub findings: Findings,
    pub input_bytes: Option<u64>,
    /// Those that come with the input.
    pub observers: Observers,
    pub profile: Option<Profile>,
    /// That of each line, if work was counted.
    pub work: BTreeMap<WorkLine, u64>,
    /// Why the result is wrong, if it is.
    pub verdict: Result<(), String>,
    /// What made its input.
    pub choices: Choices,
    pub signs: Signs,
    pub course: Course,
}

impl Trial {
    /// A run whose input took `set_up` to build, and whose result nobody has checked.
    pub fn new(counts: Counts, set_up: Counts, profile: Option<Profile>, choices: Choices) -> Self {
        let findings = Findings { counts, set_up, figures: Vec::new(), warnings: Vec::new() };
        let observers = Observers::default();
        Self {
            findings,
            input_bytes: None,
            observers,
            profile,
            work: BTreeMap::new(),
            verdict: Ok(()),
            choices,
            signs: Signs::default(),
            course: Course::default(),
        }
    }

    /// The sum of all that it did.
    #[cfg(feature = "cli")]
    pub fn activity(&self) -> u64 {
        let own = || super::course::activity_of(&self.findings.counts) as u64;
        self.course.events_in_a_row().unwrap_or_else(own)
    }

    /// Runs in this process. The steps are not generic, so that each study adds little code.
    pub(in crate::study) fn of_steps(
        build: &mut dyn FnMut(&mut Random),
        run: &mut dyn FnMut(),
        Order { random, task, watches_threads, parts, .. }: Order,
    ) -> Self {
        let mut drawn = random.clone();
        let ((), set_up, input_bytes) = measure_retained(|| with_helpers(|| build(&mut drawn)));
        let (mut signs, joins) = (Signs::default(), Joins::now());
        let mut run = || match task {
            Task::Count | Task::Watch if watches_threads => {
                with_helpers(|| signs = Signs::of(run, task == Task::Watch));
            }
            _ => with_helpers(&mut *run),
        };
        let mut profiled = |detail| {
            let ((), profile) = record_profile(&mut run, detail, parts);
            (profile.counts().clone(), Some(profile))
        };
        let (counts, profile) = match task {
            Task::Choose => (Counts::default(), None),
            Task::Profile => profiled(Detail::Calls),
            Task::Lines => profiled(Detail::Lines),
            _ if !parts.is_empty() => profiled(Detail::Parts),
            _ => (measure(run).1, None),
        };
        Self {
            input_bytes,
            signs: signs.unexplained(joins),
            ..Self::new(counts, set_up, profile, random.choices())
        }
    }
}

/// What one run counted, and what its check has to add.
#[derive(Clone, Debug)]
pub struct Findings {
    pub(in crate::study) counts: Counts,
    pub(in crate::study) set_up: Counts,
    pub(in crate::study) figures: Vec<(String, f64)>,
    pub(in crate::study) warnings: Vec<String>,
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
