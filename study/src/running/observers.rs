//! Sets of observers. Some need a build of their own, whose runs are then joined to the others.

use super::searching::Searchable;
use super::target::{Properties, Target};
use super::trial::{RunRequest, Task, Trial};
use crate::{Statistic, Study};
use opcount_counters::__private::{Metric, Observer};
use opcount_laws::{Error, Result};
use std::sync::Arc;

/// Some observers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ObserverSet(u32);

impl ObserverSet {
    /// The observers that watch the source, and need no build of their own.
    pub const SOURCE: Self = Self(!Self::of(Observer::Compiled).0);

    /// One observer.
    pub const fn of(observer: Observer) -> Self {
        Self(1 << observer as u32)
    }

    /// The observers that these metrics need. A name may end in a statistic, as `cmp_max` does.
    pub fn needed_by<'a>(metrics: impl IntoIterator<Item = &'a str>) -> Self {
        let own = |name| Self::of(Metric::called(Statistic::stripped(name)).observer());
        metrics.into_iter().map(own).fold(Self::default(), Self::with)
    }

    /// The union of two sets.
    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether the set has this observer.
    pub fn contains(self, observer: Observer) -> bool {
        self.overlaps(Self::of(observer))
    }

    /// Whether the sets have an observer in common.
    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// A target whose every run is made in each of several builds.
struct Joined {
    first: Arc<dyn Target>,
    others: Vec<(Observer, Arc<dyn Target>)>,
}

// A batch does not say which input gave which counts, so two cannot be joined.
impl Target for Joined {
    fn properties(&self) -> Properties {
        let mut properties = self.first.properties();
        let others = self.others.iter().map(|(observer, _)| ObserverSet::of(*observer));
        properties.observers = others.fold(properties.observers, ObserverSet::with);
        properties
    }

    fn run(&self, request: &RunRequest) -> Result<Trial> {
        let mut trial = self.first.run(request)?;
        for (observer, target) in self.others.iter().filter(|_| request.task != Task::Choose) {
            trial.adopt(*observer, target.run(&request.with_task(Task::Count))?);
        }
        Ok(trial)
    }

    fn under(&self, observer: Observer) -> Option<Result<Arc<dyn Target>>> {
        self.first.under(observer)
    }

    fn searchable(&self) -> Option<Arc<dyn Searchable>> {
        self.first.searchable()
    }
}

impl Study {
    /// The same study, watched by this observer and perhaps by no other. There is none if its code
    /// cannot have that observer at all, and an error if the build for it fails.
    pub(crate) fn under(&self, observer: Observer) -> Option<Result<Self>> {
        if self.properties.observers == ObserverSet::of(observer) {
            return Some(Ok(self.clone()));
        }
        let build = |target: Arc<dyn Target>| {
            let search = self.search.as_ref().map(|search| search.for_build(observer, &*target));
            Self { properties: target.properties(), target, search, ..self.clone() }
        };
        Some(self.target.under(observer)?.map(build))
    }

    /// The same study, watched by as many of these observers as can be had. It also gives why each
    /// build failed that did.
    #[doc(hidden)]
    pub fn observed_by(&self, wanted: ObserverSet) -> (Self, Vec<Error>) {
        let own = self.properties.observers;
        let (mut others, mut failures) = (Vec::new(), Vec::new());
        for observer in
            Observer::ALL.into_iter().filter(|&it| wanted.contains(it) && !own.contains(it))
        {
            match self.under(observer) {
                Some(Ok(study)) => others.push((observer, study)),
                failed => failures.extend(failed.and_then(Result::err)),
            }
        }
        let mut study = if wanted.overlaps(own) || others.is_empty() {
            self.clone()
        } else {
            others.remove(0).1
        };
        if !others.is_empty() {
            let others =
                others.into_iter().map(|(observer, study)| (observer, study.target)).collect();
            study.target = Arc::new(Joined { first: study.target, others });
            study.properties.observers = study.target.properties().observers;
        }
        (study, failures)
    }
}
