//! The cache that stands before a target, since choosing sizes comes back to the same runs.

use super::memo::Memo;
use super::searching::Searchable;
use super::target::{MOST_PROBES, Properties, Target};
use super::trial::{BatchRequest, RunRequest, Task, Trial};
use crate::{Random, Size, Study};
use opcount_counters::__private::{Batch, Observer};
use opcount_inputs::Plan;
use opcount_laws::Result;
use std::sync::Arc;

/// Later inputs of a size belong to a sample that was asked for, which is run once and may be huge.
const CACHED_TRIALS: u64 = 5;

/// All that decides an input: its size, its seed, whether that is a number among all inputs, and any plan.
type InputKey = (Size, u64, bool, Option<Plan>);

struct Cached {
    target: Arc<dyn Target>,
    runs: Memo<(InputKey, Task, Vec<String>), Result<Trial>>,
    /// By the first input and the number of inputs.
    batches: Memo<(InputKey, u64), Result<Batch>>,
    builds: Memo<Observer, Option<Result<Arc<dyn Target>>>>,
}

fn cached(target: Arc<dyn Target>) -> Arc<dyn Target> {
    let (runs, batches, builds) = Default::default();
    Arc::new(Cached { target, runs, batches, builds })
}

fn key(size: &Size, random: &Random, plan: Option<&Plan>) -> InputKey {
    (size.clone(), random.seed(), random.is_numbered(), plan.cloned())
}

impl Target for Cached {
    fn properties(&self) -> Properties {
        Properties { is_cached: true, ..self.target.properties() }
    }

    fn run(&self, request: &RunRequest) -> Result<Trial> {
        if request.trial >= CACHED_TRIALS || matches!(request.task, Task::Watch | Task::Search) {
            return self.target.run(request);
        }
        let input = key(request.size, &request.random, request.plan);
        self.runs.get((input, request.task, request.parts.to_vec()), || self.target.run(request))
    }

    fn run_batch(&self, request: &BatchRequest) -> Result<Batch> {
        let BatchRequest { size, numbers, random, plan } = request;
        if numbers.end > MOST_PROBES {
            return self.target.run_batch(request);
        }
        let input = key(size, &random(numbers.start), *plan);
        self.batches.get((input, numbers.end - numbers.start), || self.target.run_batch(request))
    }

    fn under(&self, observer: Observer) -> Option<Result<Arc<dyn Target>>> {
        self.builds.get(observer, || Some(self.target.under(observer)?.map(cached)))
    }

    fn searchable(&self) -> Option<Arc<dyn Searchable>> {
        self.target.searchable()
    }
}

impl Study {
    /// The same study, which makes no run twice. A library's study is cached only for one operation,
    /// since its closures may read what the program changes in between.
    #[doc(hidden)]
    pub fn cached(mut self) -> Self {
        if !std::mem::replace(&mut self.properties.is_cached, true) {
            self.target = cached(self.target);
        }
        self
    }
}

#[test]
fn no_run_is_made_twice() {
    let (study, target) = super::mock::MockTarget::study(|n| Some(n * n));
    let study = study.cached();
    for sizes in [[2, 3], [3, 4], [2, 4]] {
        assert_eq!(
            study.run(sizes).unwrap().rows()[1].counts.get("cmp"),
            Some(sizes[1].pow(2) as u64)
        );
    }
    assert_eq!(target.runs.lock().unwrap().len(), 3);
}
