//! One run of an algorithm: what is asked for, and what comes back.

use crate::running::other_threads::Signs;
use crate::{Random, RunMetadata, Size};
use opcount_counters::__private::{
    Calls, Detail, Joins, Observer, Observers, Work, record_profile, with_helpers,
};
use opcount_counters::{Counts, Profile, measure, measure_retained};
use opcount_inputs::{Choices, Plan};
use opcount_laws::Result;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

/// What a run is for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Task {
    /// Only the counts.
    Count,
    /// The counts of each function and level too.
    Profile,
    /// Only make the input, to learn what was chosen for it.
    Choose,
    /// A profile with lines.
    Lines,
    /// Count one of the inputs that a search tries.
    Search,
    /// Count, with a careful look for work on other threads.
    Watch,
}

/// What a target is asked to run.
pub struct RunRequest<'a> {
    /// The size of the input.
    pub size: &'a Size,
    /// Chooses the input.
    pub random: Random,
    /// The study's seed, from which `random` comes.
    pub seed: u64,
    /// The input's number among those of its size.
    pub trial: u64,
    /// The input that a search has found, which takes the place of a random one.
    pub plan: Option<&'a Plan>,
    /// What the run is for.
    pub task: Task,
    /// Whether to look for work on threads that are not counted.
    pub watches_threads: bool,
    /// The parts of counts to add as events, such as `mul[f]`.
    pub parts: &'a [String],
}

impl RunRequest<'_> {
    pub(crate) fn with_task(&self, task: Task) -> Self {
        Self { task, random: self.random.clone(), ..*self }
    }
}

/// Several inputs of one size, to be counted at once.
pub struct BatchRequest<'a> {
    /// Their size.
    pub size: &'a Size,
    /// Their numbers.
    pub numbers: Range<u64>,
    /// Chooses the input of a number.
    pub random: &'a dyn Fn(u64) -> Random,
    /// The input that a search has found. The runs then differ only in the code's own random numbers.
    pub plan: Option<&'a Plan>,
}

/// A line of a user's code that has work.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WorkLine {
    /// Its file, as the user would name it.
    pub file: String,
    /// Its number, from 1.
    pub line: usize,
}

/// A run that finished.
#[derive(Clone)]
pub struct Trial {
    /// The counts, and what the check of the answer added.
    pub findings: Findings,
    /// The heap that the input holds, if that was observed.
    pub input_bytes: Option<u64>,
    /// The observers that come with the input.
    pub observers: Observers,
    /// The profile, if the task asked for one.
    pub profile: Option<Profile>,
    /// The work of each line, if work was counted.
    pub work: BTreeMap<WorkLine, u64>,
    /// Why the result is wrong, if it is.
    pub verdict: Result<(), String>,
    /// What made its input.
    pub choices: Choices,
    /// The traces of threads that may have counted apart.
    pub signs: Signs,
    /// What the run says about itself.
    pub metadata: RunMetadata,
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
            metadata: RunMetadata::default(),
        }
    }

    /// Takes what an observer saw from the same run in another build.
    pub(super) fn adopt(&mut self, observer: Observer, other: Self) {
        self.findings.counts.adopt(observer, &other.findings.counts);
        if let Some((own, theirs)) = self.metadata.calls.take().zip(other.metadata.calls) {
            let mut calls = Calls::default();
            for (mut counts, other) in own.iter().cloned().zip(theirs.iter()) {
                counts.adopt(observer, other);
                calls.push(counts);
            }
            self.metadata.calls = Some(Arc::new(calls));
        }
        if let Some((profile, work)) = self.profile.as_mut().zip(Work::of(&other.findings.counts)) {
            let lines = other.work.iter().map(|(at, work)| (&*at.file, at.line as u32, *work));
            profile.add_work(work, &Vec::from_iter(lines));
        }
        self.work.extend(other.work);
        self.metadata.parts = other.metadata.parts;
        self.metadata.blind_spots.extend(other.metadata.blind_spots);
        // The other build may depend on chance where this one does not, as work does on hash keys.
        self.choices = other.choices;
    }

    /// The sum of all that it did.
    pub fn activity(&self) -> u64 {
        let own = || super::metadata::activity_of(&self.findings.counts) as u64;
        self.metadata.events_in_a_row().unwrap_or_else(own)
    }

    /// Runs in this process. The steps are not generic, so that each study adds little code.
    pub(crate) fn of_steps(
        build: &mut dyn FnMut(&mut Random),
        run: &mut dyn FnMut(),
        &RunRequest { ref random, task, watches_threads, parts, .. }: &RunRequest,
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
    pub(crate) counts: Counts,
    pub(crate) set_up: Counts,
    pub(crate) figures: Vec<(String, f64)>,
    pub(crate) warnings: Vec<String>,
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
