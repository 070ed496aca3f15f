//! The worst or the best input of each size, each found once.

use super::memo::Memo;
use super::objective::Objective;
use super::target::Target;
use crate::{FamilySearch, Found, Random, Size};
use opcount_counters::__private::{Observer, Scoring};
use opcount_inputs::family::Family;
use opcount_inputs::{Plan, Recipe};
use opcount_laws::Result;
use opcount_search::{
    Attempt, Direction, Discovery, EXAMPLE_SIZE, Finding, SearchRequest, checkpoints, is_checkpoint,
};
use std::sync::{Arc, LazyLock};

/// An input with no longer list than this is its own example.
const MOST_SHOWN_KEYS: usize = 12;
/// An input that hill climbing found has no smaller kin, so one of up to this size is its example.
const MOST_SHOWN_CLIMB: usize = 32;

/// Code whose inputs can be searched.
pub trait Searchable: Send + Sync {
    /// Searches at one size.
    ///
    /// # Errors
    /// If the code cannot be run at that size.
    fn search(&self, size: &Size, request: &SearchRequest, scoring: &Scoring) -> Result<Finding>;

    /// What the code did on an input on which the search of this seed failed, in words.
    fn failure(&self, size: &Size, seed: u64, attempt: &Attempt) -> Option<String>;

    /// An input in words, if it is short.
    fn show(&self, size: &Size, plan: &Plan) -> Option<String>;

    /// Whether the code can run at this n.
    fn takes(&self, _n: usize) -> bool {
        true
    }

    /// The ranks that an adversary gives the first keys, if one can run.
    fn adversary(&self, _size: &Size) -> Option<Vec<usize>> {
        None
    }

    /// How many times the usual budget a search is to spend.
    fn effort(&self) -> u64 {
        1
    }

    /// The search for its families, if its blocks can be counted.
    fn families(&self, _seed: u64) -> Option<Arc<FamilySearch>> {
        None
    }

    /// The function of a dependency in which the work rises most from the first input to the second.
    fn locate(&self, _inputs: [(&Size, Random, Option<Plan>); 2]) -> Option<String> {
        None
    }

    /// What is searched by where no metric is named, in words.
    fn whole_cost(&self) -> &'static str {
        "all its counts together"
    }
}

/// What is known at one size.
pub struct Searched {
    pub finding: Finding,
    /// The input to run, which is the finding's unless a family beat that.
    pub plan: Plan,
    family: Option<Discovery>,
    /// What the code did on the smallest input that the search has gone on without.
    failure: Option<String>,
    /// The least size, from that of an example on, at which hill climbing won.
    climbed: Option<Size>,
}

/// A family that is run alone.
#[derive(Clone)]
pub(crate) struct OneFamily {
    pub discovery: Discovery,
    /// Whether the search for families has ended, and found none that is steeper.
    pub is_steepest: bool,
}

/// The search for one objective in some code.
pub struct InputSearch {
    code: Arc<dyn Searchable>,
    /// What the search makes large or small.
    pub objective: Objective,
    /// The kind of input, if that was settled before the search, as the kind of a graph is.
    pub kind: Option<String>,
    /// What the code did on a kind that was passed over.
    pub failure: Option<String>,
    /// The family that stands for the worst input at every size, if nothing else is to be tried.
    pub(crate) only: Option<OneFamily>,
    /// Whether the input's numbers are sizes, so that no family may choose them.
    pub(crate) has_pinned_numbers: bool,
    searched: Memo<(u64, Size), Result<Arc<Searched>>>,
    /// By the seed and the recipe.
    examples: Memo<(u64, Recipe), Option<String>>,
    builds: Memo<Observer, Arc<Self>>,
}

/// The same sizes, with none above n.
fn capped(size: &Size, n: usize) -> Size {
    let named = size.named.iter().map(|(name, it)| (name.clone(), n.min(*it)));
    Size { n: size.n.min(n), named: named.collect() }
}

impl InputSearch {
    /// A search that has run at no size yet.
    pub fn new(code: Arc<dyn Searchable>, objective: Objective) -> Self {
        let (searched, examples, builds) = Default::default();
        Self {
            code,
            objective,
            kind: None,
            failure: None,
            only: None,
            has_pinned_numbers: false,
            searched,
            examples,
            builds,
        }
    }

    /// The search for the same code under another observer. The two meet the same inputs, unless no
    /// metric was named. Each then has its own.
    pub(super) fn for_build(self: &Arc<Self>, observer: Observer, build: &dyn Target) -> Arc<Self> {
        let Some(code) = build.searchable().filter(|_| self.objective.scoring.weights.is_empty())
        else {
            return Arc::clone(self);
        };
        self.builds.get(observer, || {
            let (kind, failure, only) =
                (self.kind.clone(), self.failure.clone(), self.only.clone());
            Arc::new(Self {
                kind,
                failure,
                only,
                has_pinned_numbers: self.has_pinned_numbers,
                ..Self::new(code, self.objective.clone())
            })
        })
    }

    /// The search that gives this family at every size.
    pub(crate) fn keeping_to(&self, only: OneFamily) -> Self {
        Self {
            failure: self.failure.clone(),
            only: Some(only),
            ..Self::new(Arc::clone(&self.code), self.objective.clone())
        }
    }

    /// A new search for the same objective, in the code that `pin` makes of its own.
    pub(super) fn with_pinned_numbers(
        &self,
        pin: impl FnOnce(Arc<dyn Searchable>) -> Arc<dyn Searchable>,
    ) -> Self {
        Self {
            has_pinned_numbers: true,
            ..Self::new(pin(Arc::clone(&self.code)), self.objective.clone())
        }
    }

    /// The search for the code's families, if the worst input is sought.
    pub(crate) fn families(&self, seed: u64) -> Option<Arc<FamilySearch>> {
        self.code.families(seed).filter(|_| self.objective.direction == Direction::Worst)
    }

    /// Its one family in words, if it keeps to one.
    pub(crate) fn only_family(&self, seed: u64) -> Option<String> {
        let discovery = &self.only.as_ref()?.discovery;
        Some(self.families(seed)?.words(discovery).0)
    }

    /// The family that is tried at each size, beside the recipes. A graph's has other edges, and so cannot be.
    fn offered(&self, seed: u64) -> Option<Discovery> {
        let families = self.families(seed).filter(|it| !it.slots().is_empty())?;
        let mut steepest = families.finish().steepest.clone().filter(|it| {
            it.family.graph.is_none() && !(self.has_pinned_numbers && it.family.has_numbers())
        })?;
        steepest.family.fits_size = true;
        Some(steepest)
    }

    /// What the search finds at one size. Each size is searched once.
    ///
    /// # Errors
    /// If the code cannot be run at that size.
    pub fn at(&self, seed: u64, size: &Size) -> Result<Arc<Searched>> {
        self.searched.get((seed, size.clone()), || self.search(seed, size).map(Arc::new))
    }

    fn request(&self, seed: u64, size: &Size) -> SearchRequest {
        SearchRequest {
            direction: self.objective.direction,
            n: size.n,
            largest: size.largest(),
            // The runs that are shown have other random numbers than the search.
            seed: Random::new(!seed).bits() ^ size.n as u64,
            ..SearchRequest::default()
        }
    }

    fn search(&self, seed: u64, size: &Size) -> Result<Searched> {
        if let Some(OneFamily { discovery, .. }) = &self.only {
            let finding = Finding { has_kept_up: true, is_thorough: true, ..Finding::default() };
            let plan = Plan::of_family(discovery.family.clone());
            return Ok(Searched {
                finding,
                plan,
                family: Some(discovery.clone()),
                failure: None,
                climbed: None,
            });
        }
        let (n, offered) = (size.largest(), self.offered(seed));
        let mut lower = checkpoints().rev().filter(|&it| it < n).map(|it| capped(size, it));
        let below =
            lower.find(|it| self.code.takes(it.n)).map(|it| self.at(seed, &it)).transpose()?;
        let lower = below.as_ref().map(|it| &it.finding);
        let mut request = self.request(seed, size).after(lower, self.code.effort());
        request.family = offered.as_ref().map(|it| it.family.clone());
        if lower.is_some_and(|lower| request.wants_adversary(lower)) {
            request.adversarial = self.code.adversary(size).unwrap_or_default();
        }
        let finding = self.code.search(size, &request, &self.objective.scoring)?;
        let failure = below.as_ref().and_then(|it| it.failure.clone());
        let failure =
            failure.or_else(|| self.code.failure(size, request.seed, finding.failure.as_ref()?));
        let is_climbed = finding.recipe.is_none() && finding.kind.is_some() && n >= EXAMPLE_SIZE;
        let climbed = below.as_ref().and_then(|it| it.climbed.clone());
        let family = offered.filter(|_| finding.has_family_won);
        Ok(Searched {
            plan: family
                .as_ref()
                .map_or(finding.plan.clone(), |it| Plan::of_family(it.family.clone())),
            family,
            finding: lower.into_iter().fold(finding, |own, lower| own.after(lower, n)),
            failure,
            climbed: climbed.or(is_climbed.then(|| size.clone())),
        })
    }

    /// A small input of the kind that was found.
    fn example(&self, seed: u64, size: &Size, searched: &Searched) -> Option<String> {
        let Finding { plan, recipe, is_adversary_close, .. } = &searched.finding;
        if plan.rows.iter().all(|row| row.len() <= MOST_SHOWN_KEYS) {
            return self.code.show(size, plan);
        }
        let Some(recipe) = *recipe else {
            let is_short =
                |it: &&Size| is_checkpoint(it.largest()) && it.largest() <= MOST_SHOWN_CLIMB;
            let climbed = searched.climbed.as_ref().filter(is_short)?;
            return self.code.show(climbed, &self.at(seed, climbed).ok()?.finding.plan);
        };
        self.examples.get((seed, recipe), || {
            let small = Some(capped(size, EXAMPLE_SIZE)).filter(|it| self.code.takes(it.n))?;
            let adversarial = is_adversary_close.then(|| self.code.adversary(&small)).flatten();
            let request = SearchRequest {
                adversarial: adversarial.unwrap_or_default(),
                only: Some(recipe),
                ..self.request(seed, &small)
            };
            self.code.show(
                &small,
                &self.code.search(&small, &request, &self.objective.scoring).ok()?.plan,
            )
        })
    }

    /// What a row has to say of its input.
    pub fn describe(self: &Arc<Self>, seed: u64, size: &Size, searched: &Arc<Searched>) -> Found {
        let (finding, names) =
            (&searched.finding, self.objective.scoring.weights.iter().map(|it| it.0.clone()));

        let (search, size, own) = (Arc::clone(self), size.clone(), Arc::clone(searched));
        let has_example =
            finding.kind.is_some() && self.kind.is_none() && searched.family.is_none();
        let families = self.families(seed);
        let family = families.as_ref().zip(searched.family.as_ref()).map(|(all, it)| all.words(it));
        let is_on_trial = self.only.as_ref().is_some_and(|only| !only.is_steepest);
        let example = move || has_example.then(|| search.example(seed, &size, &own)).flatten();
        Found {
            direction: self.objective.direction,
            cost: names
                .reduce(|all, name| all + " and " + &name)
                .unwrap_or(self.code.whole_cost().to_owned()),
            kind: family
                .as_ref()
                .map(|it| it.0.clone())
                .or(self.kind.clone())
                .or(finding.kind.clone()),
            is_family: family.is_some(),
            family: searched.family.as_ref().map(|it| it.family.clone()).or(finding
                .recipe
                .filter(|it| !it.is_adversarial() && !it.is_enlarged())
                .map(Family::of_recipe)),
            is_argument: family.is_some_and(|it| it.1),
            families: families.filter(|_| !is_on_trial),
            example: LazyLock::new(Box::new(example)),
            has_kept_up: finding.has_kept_up && !finding.is_cut_short,
            is_thorough: finding.is_thorough,
            failure: self.failure.clone().or(searched.failure.clone()),
            was_accepted: finding.was_accepted,
            is_cut_short: finding.is_cut_short,
        }
    }
}
