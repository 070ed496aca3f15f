//! A study whose sizes stand for others. So one size n can follow any line through several, and all that judges
//! growth in n works along that line.

use crate::{
    BatchRequest, FamilySearch, Properties, RunRequest, Searchable, Size, Study, Target, Trial,
};
use opcount_counters::__private::{Batch, Observer, Scoring};
use opcount_inputs::{Plan, Random};
use opcount_laws::Result;
use opcount_search::{Attempt, Finding, SearchRequest};
use std::sync::Arc;

/// Gives the sizes of the input from those of the study.
pub(crate) type Resizing = Arc<dyn Fn(&Size) -> Size + Send + Sync>;

/// A target or a search, with its sizes replaced.
struct Resized<T: ?Sized> {
    inner: Arc<T>,
    resizing: Resizing,
    /// The plan of a family, if that makes each input.
    plan: Option<Plan>,
}

impl<T: ?Sized> Resized<T> {
    fn around<U: ?Sized>(&self, inner: Arc<U>) -> Arc<Resized<U>> {
        Arc::new(Resized { inner, resizing: Arc::clone(&self.resizing), plan: self.plan.clone() })
    }
}

impl Target for Resized<dyn Target> {
    fn properties(&self) -> Properties {
        self.inner.properties()
    }

    fn run(&self, request: &RunRequest) -> Result<Trial> {
        let (size, plan) = (&(self.resizing)(request.size), request.plan.or(self.plan.as_ref()));
        self.inner.run(&RunRequest { size, plan, ..request.with_task(request.task) })
    }

    fn run_batch(&self, request: &BatchRequest) -> Result<Batch> {
        let (size, plan) = (&(self.resizing)(request.size), request.plan.or(self.plan.as_ref()));
        self.inner.run_batch(&BatchRequest {
            size,
            plan,
            numbers: request.numbers.clone(),
            random: request.random,
        })
    }

    fn under(&self, observer: Observer) -> Option<Result<Arc<dyn Target>>> {
        Some(self.inner.under(observer)?.map(|inner| self.around(inner) as _))
    }

    fn searchable(&self) -> Option<Arc<dyn Searchable>> {
        Some(self.around(self.inner.searchable()?))
    }
}

impl Searchable for Resized<dyn Searchable> {
    fn search(&self, size: &Size, request: &SearchRequest, scoring: &Scoring) -> Result<Finding> {
        self.inner.search(&(self.resizing)(size), request, scoring)
    }

    fn failure(&self, size: &Size, seed: u64, attempt: &Attempt) -> Option<String> {
        self.inner.failure(&(self.resizing)(size), seed, attempt)
    }

    fn show(&self, size: &Size, plan: &Plan) -> Option<String> {
        self.inner.show(&(self.resizing)(size), plan)
    }

    fn takes(&self, n: usize) -> bool {
        self.inner.takes(n)
    }

    fn adversary(&self, size: &Size) -> Option<Vec<usize>> {
        self.inner.adversary(&(self.resizing)(size))
    }

    fn effort(&self) -> u64 {
        self.inner.effort()
    }

    fn families(&self, seed: u64) -> Option<Arc<FamilySearch>> {
        self.inner.families(seed)
    }

    fn locate(&self, inputs: [(&Size, Random, Option<Plan>); 2]) -> Option<String> {
        let ([smaller, larger], [first, second]) =
            (inputs.each_ref().map(|it| (self.resizing)(it.0)), inputs);
        self.inner.locate([(&smaller, first.1, first.2), (&larger, second.1, second.2)])
    }

    fn whole_cost(&self) -> &'static str {
        self.inner.whole_cost()
    }
}

impl Study {
    /// The same study, in which each of these numbers is so many halves of n, unless a size has its name. Its search
    /// cannot then make a cost grow by making them larger.
    pub(crate) fn pinned(&self, numbers: Vec<(String, usize)>) -> Self {
        if numbers.is_empty() {
            return self.clone();
        }
        let resizing: Resizing = Arc::new(move |size| {
            let others = numbers.iter().filter(|it| !size.names().contains(&it.0));
            let others = others.map(|(name, halves)| (name.clone(), (size.n * halves / 2).max(1)));
            Size { n: size.n, named: size.named.iter().cloned().chain(others).collect() }
        });
        let own = Resized { inner: Arc::clone(&self.target), resizing, plan: None };
        let search = self
            .search
            .as_ref()
            .map(|search| Arc::new(search.with_pinned_numbers(|code| own.around(code))));
        Self { target: Arc::new(own), search, ..self.clone() }
    }

    /// The study of the same code at the sizes that `resizing` gives, with no search. A `plan` of a family makes its inputs.
    /// The inputs of one number share their seed, so that sizes differ as little as possible by chance.
    pub(crate) fn resized(&self, resizing: Resizing, plan: Option<Plan>) -> Self {
        let target = Arc::new(Resized { inner: Arc::clone(&self.target), resizing, plan });
        let properties = Properties {
            thresholds: Vec::new(),
            is_only_numbers: false,
            ..self.properties.clone()
        };
        let (size_names, derived_sizes) = Default::default();
        Self {
            target,
            properties,
            size_names,
            derived_sizes,
            search: None,
            shares_seeds: true,
            sizes: 1..=usize::MAX,
            ..self.clone()
        }
    }
}
