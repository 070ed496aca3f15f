//! Runs a study on one input.

use super::searching::{InputSearch, Searched};
use crate::{Random, RunRequest, Size, Study, Task, Trial, parallel, parts};
use opcount_counters::__private::in_pool;
use opcount_inputs::Plan;
use opcount_laws::{Error, Result};
use std::sync::Arc;

impl Study {
    /// The same study, on the inputs that this search finds.
    #[doc(hidden)]
    pub fn searched(self, search: InputSearch) -> Self {
        let case = search.objective.direction.case();
        Self { search: Some(Arc::new(search)), ..self }.case(case)
    }

    /// Whether its inputs are searched for.
    #[doc(hidden)]
    pub fn is_searched(&self) -> bool {
        self.search.is_some()
    }

    /// Makes any search for the inputs of these sizes, whose time is not that of their runs.
    pub(crate) fn seek(&self, sizes: &[Size]) {
        if let Some(search) = &self.search {
            parallel::map(sizes, |size| drop(search.at(self.seed, size)));
        }
    }

    /// Depends on nothing but the seed, the size and the trial, so all algorithms meet the same
    /// inputs and the order of runs does not matter.
    pub(crate) fn random(&self, size: &Size, trial: u64) -> Random {
        if self.sampling.is_exhaustive {
            return Random::numbered(trial, false);
        }
        let mix = |seed: u64, more: u64| Random::new(seed).bits() ^ more;
        let size = if self.shares_seeds { &Size::default() } else { size };
        let others =
            size.named.iter().filter(|named| named.1 != size.n).map(|named| named.1 as u64);
        Random::watched(
            [size.n as u64].into_iter().chain(others).chain([trial]).fold(self.seed, mix),
        )
    }

    /// What chooses the input of this number, and what any search has found at its size.
    pub(crate) fn input(&self, size: &Size, trial: u64) -> Result<(Random, Option<Arc<Searched>>)> {
        let searched = self.search.as_ref().map(|search| search.at(self.seed, size)).transpose()?;
        let random = match searched.as_ref().filter(|_| !self.properties.is_isolated()) {
            Some(searched) => Random::replaying(searched.plan.clone()),
            None => self.random(size, trial),
        };
        Ok((random, searched))
    }

    /// Runs the input of this number.
    pub(crate) fn trial(&self, size: &Size, number: u64, task: Task) -> Result<Trial> {
        if !self.takes_size(size) {
            return Err(Error::new(format!("cannot run at {size}"), self.describe_sizes()));
        }
        let (mut random, searched) = self.input(size, number)?;
        if task == Task::Choose && (searched.is_none() || self.properties.is_isolated()) {
            random = Random::numbered(number, true);
        }
        let trial =
            self.trial_on(size, (random, searched.as_ref().map(|it| &it.plan)), number, task);
        let mut trial = trial.map_err(|why| {
            self.search
                .iter()
                .filter_map(|search| search.only_family(self.seed))
                .fold(why, Error::on)
        })?;
        let found = self.search.as_ref().zip(searched.as_ref());
        trial.metadata.found =
            found.map(|(search, it)| Arc::new(search.describe(self.seed, size, it)));
        Ok(trial)
    }

    /// One run, with the stack and the pool of threads that it needs. It is an error if its result is wrong.
    pub(super) fn trial_on(
        &self,
        size: &Size,
        (random, plan): (Random, Option<&Plan>),
        trial: u64,
        task: Task,
    ) -> Result<Trial> {
        let (properties, seed, parts) = (&self.properties, self.seed, &self.parts[..]);
        let watches_threads = properties.shares_threads() && trial == 0;
        let request = &RunRequest { size, random, seed, trial, plan, task, watches_threads, parts };
        let run = || self.target.run(request);
        let run = || if properties.shares_threads() { in_pool(run) } else { run() };
        let mut trial =
            parallel::to_depth(if properties.recurses_n_deep { size.n } else { 0 }, run)??;
        self.complete(&mut trial);
        if let Err(why) = &trial.verdict {
            return Err(Error::wrong_result(
                format!("{} failed its check at {size}", self.name),
                why,
            ));
        }
        parts::check(&trial.findings.counts, &self.name, size).map(|()| trial)
    }

    /// Reads a run's counts as its observers saw them. An isolated target reports its own parts and space.
    fn complete(&self, trial: &mut Trial) {
        let counts = &mut trial.findings.counts;
        trial.observers.apply(counts);
        trial.profile.iter_mut().for_each(|profile| trial.observers.apply_to_profile(profile));
        if !self.properties.is_isolated() {
            if let Some(profile) = trial.profile.as_mut().filter(|_| !self.parts.is_empty()) {
                profile.book_parts(&|_| false);
                counts.clone_from(profile.counts());
            }
            let bytes = trial.input_bytes.zip(counts.peak_bytes).map(|(input, peak)| input + peak);
            counts.space =
                bytes.zip(self.properties.element_bytes).map(|(bytes, unit)| bytes.div_ceil(unit));
        }
    }
}
