//! One algorithm, ready to be run at any size, and what can be found out by running it.
//!
//! The modules return values, and `present` lays those out as reports.

pub(crate) mod conclusions;
pub mod example;
pub mod names;
pub mod present;
mod results;
pub(crate) mod running;
pub(crate) mod sizing;

pub use conclusions::baseline::{Baseline, Change};
pub use conclusions::check::{Check, Failure};
pub use conclusions::claim::Claim;
pub use conclusions::claim::WrittenClaim;
pub(crate) use conclusions::crossover::Race;
pub use conclusions::crossover::{Crossing, Crossover};
pub(crate) use conclusions::cutoff::CUTOFFS;
pub use conclusions::cutoff::{Cutoffs, best_cutoff};
pub use conclusions::evidence::Likeness;
pub use conclusions::laws::Asked;
pub use conclusions::laws::{Column, Laws};
pub use conclusions::line_laws;
pub use conclusions::overview::Survey;
pub use conclusions::series::Series;
pub(crate) use conclusions::verdict::{Doubt, Refutation, Unfinished, Verdict};
pub use conclusions::work::{Cost, CostClass, Culprit, WorstFound};
pub use opcount_inputs::Random;
pub use results::Results;
pub use results::caveat::{Caveat, Note};
pub use results::found::Found;
pub use results::measures::Measure;
pub use results::row::Row;
pub use results::row::{counts_of, inputs_of, kind_of_input, label};
pub use results::spread::{Spread, Statistic};
pub use results::{Stop, caveats, found, lines, measures, metrics};
pub use running::families::{Explorable, Explored, FamilySearch, Loops, ReachedCode};
pub use running::memo::Memo;
pub use running::metadata::{Refusal, RunMetadata};
pub use running::objective::Objective;
pub use running::observers::ObserverSet;
pub use running::other_threads;
pub use running::sampling::Sampling;
pub use running::searching::{InputSearch, Searchable};
pub use running::target::{Properties, Target, TargetKind, Unbuilt};
pub use running::trial::Findings;
pub use running::trial::{BatchRequest, RunRequest, Task, Trial, WorkLine};
pub use running::{parallel, parts, timing};
pub use sizing::domain::Domain;
pub use sizing::own_sizes::OwnSizes;
pub use sizing::planner::Planner;
pub use sizing::search::Search;
pub use sizing::size::Size;
pub use sizing::sizes::{Progression, parse_sizes};
pub use sizing::{size, sizes};

use opcount_counters::Profile;
use opcount_laws::{Formula, Result};
use running::closures::Closures;

use std::ops::RangeInclusive;
use std::sync::Arc;

type Timer = dyn Fn(&Size, Random) -> f64 + Send + Sync;

/// A name, an input builder that is not counted, and the function to count.
///
/// ```
/// use opcount::{Counted, Study};
///
/// fn sum_of_squares<T: Copy + num_traits::Num>(xs: &[T]) -> T {
///     xs.iter().fold(T::zero(), |sum, &x| sum + x * x)
/// }
///
/// let study = Study::new("squares", |n, _| vec![Counted::new(1.5); n], |xs| sum_of_squares(xs));
/// println!("{}", study.run([10, 100, 1000])?);
/// study.assert_formula("additions + multiplications", "2n", 1..=20);
/// # Ok::<(), opcount::Error>(())
/// ```
#[derive(Clone)]
pub struct Study {
    /// The algorithm's name.
    #[doc(hidden)]
    pub name: String,
    /// The kind of input, if it has a name.
    #[doc(hidden)]
    pub case: Option<String>,
    pub(crate) sizes: RangeInclusive<usize>,
    pub(crate) progression: Progression,
    /// What a crossover compares.
    #[doc(hidden)]
    pub cost: Formula,
    /// The formulas that a bare `check` verifies.
    #[doc(hidden)]
    pub claims: Vec<WrittenClaim>,
    /// The sizes of its default table. If there are none, a planner chooses them.
    #[doc(hidden)]
    pub default_sizes: Vec<usize>,
    /// The names of its sizes, where it has several.
    #[doc(hidden)]
    pub size_names: Vec<String>,
    /// The sizes that follow from others unless they are named, each with its formula. A formula may
    /// use those that come after it.
    #[doc(hidden)]
    pub derived_sizes: Vec<(&'static str, &'static str)>,
    /// The only values of n that it takes, if there are gaps in its range.
    #[doc(hidden)]
    pub only_sizes: Option<Vec<usize>>,
    /// If its inputs are the worst found, the cases that the true worst is at least as bad as. An empty
    /// name is the usual case.
    #[doc(hidden)]
    pub lesser_cases: Vec<&'static str>,
    /// A size at which its code is known to fail. A search for laws runs it, even beyond its budget.
    pub(crate) faulty_size: Option<usize>,
    /// Whether some of its work is known to break the bound that is checked, so that a verdict goes to larger sizes
    /// until that shows.
    pub(crate) is_sure_to_exceed: bool,
    /// Whether its sizes end where its numbers outgrow their type.
    pub(crate) ends_by_overflow: bool,
    /// Whether a law at every n is worth looking for, whatever its progression.
    pub(crate) suits_every_size: bool,
    /// The parts of counts that its runs have as events, such as `mul[f]`.
    #[doc(hidden)]
    pub parts: Vec<String>,
    /// How many inputs each size has, and what is made of them.
    #[doc(hidden)]
    pub sampling: Sampling,
    target: Arc<dyn Target>,
    /// The target's properties, with what the study has changed.
    #[doc(hidden)]
    pub properties: Properties,
    /// The search for its inputs, if they are searched for.
    search: Option<Arc<InputSearch>>,
    seed: u64,
    /// Whether its inputs have the same seeds at every size.
    shares_seeds: bool,
    preprocesses: bool,
    timer: Option<Arc<Timer>>,
}

impl Study {
    /// A study of `algorithm`, on what `input` builds from a size and a seeded generator.
    pub fn new<I, O>(
        name: impl ToString,
        input: impl Fn(usize, &mut Random) -> I + Send + Sync + 'static,
        algorithm: impl Fn(&mut I) -> O + Send + Sync + 'static,
    ) -> Self {
        Self::checked(name, input, algorithm, |_, _, _| Ok(()))
    }

    /// A study whose every run is checked, outside the measurement. `check` gets the input as
    /// the algorithm left it, and the output; its error stops the study.
    pub fn checked<I, O>(
        name: impl ToString,
        input: impl Fn(usize, &mut Random) -> I + Send + Sync + 'static,
        algorithm: impl Fn(&mut I) -> O + Send + Sync + 'static,
        check: impl Fn(&I, &O, &mut Findings) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        Self::checked_in_sizes(
            name,
            [],
            move |size, random| input(size.n, random),
            algorithm,
            check,
        )
    }

    /// A study whose input has several sizes, such as `["m", "n"]`. Run it with
    /// [`run_at`](Self::run_at), [`check_at`](Self::check_at) and [`fit_at`](Self::fit_at); a plain n
    /// sets them all.
    pub fn in_sizes<'a, I, O>(
        name: impl ToString,
        sizes: impl IntoIterator<Item = &'a str>,
        input: impl Fn(&Size, &mut Random) -> I + Send + Sync + 'static,
        algorithm: impl Fn(&mut I) -> O + Send + Sync + 'static,
    ) -> Self {
        Self::checked_in_sizes(name, sizes, input, algorithm, |_, _, _| Ok(()))
    }

    /// [`checked`](Self::checked), for an input with several sizes.
    pub fn checked_in_sizes<'a, I, O>(
        name: impl ToString,
        sizes: impl IntoIterator<Item = &'a str>,
        input: impl Fn(&Size, &mut Random) -> I + Send + Sync + 'static,
        algorithm: impl Fn(&mut I) -> O + Send + Sync + 'static,
        check: impl Fn(&I, &O, &mut Findings) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        let size_names = sizes.into_iter().map(str::to_owned).collect();
        Self {
            size_names,
            ..Self::of_target(name.to_string(), Arc::new(Closures::new(input, algorithm, check)))
        }
    }

    /// A study whose runs may happen anywhere, such as in another process.
    #[doc(hidden)]
    pub fn of_target(name: String, target: Arc<dyn Target>) -> Self {
        Self {
            name,
            case: None,
            sizes: 0..=usize::MAX,
            progression: Progression::DOUBLING,
            cost: "additions + multiplications + div".parse().expect("a valid formula"),
            claims: Vec::new(),
            default_sizes: Vec::new(),
            seed: 0,
            shares_seeds: false,
            size_names: Vec::new(),
            derived_sizes: Vec::new(),
            only_sizes: None,
            lesser_cases: Vec::new(),
            faulty_size: None,
            is_sure_to_exceed: false,
            ends_by_overflow: false,
            suits_every_size: false,
            parts: Vec::new(),
            sampling: Sampling::ONE,
            preprocesses: false,
            properties: target.properties(),
            target,
            search: None,
            timer: None,
        }
    }

    /// Names the kind of input, such as `sorted`. Make one study for each, and compare them
    /// with [`Results::of`].
    pub fn case(self, name: impl ToString) -> Self {
        Self { case: Some(name.to_string()), ..self }
    }

    /// Chooses the inputs. The default seed is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Runs each size on this many inputs, and reports the minimum, mean and maximum.
    pub fn trials(self, trials: usize) -> Self {
        Self { sampling: Sampling { trials: trials.max(1), ..self.sampling }, ..self }
    }

    /// Runs each size on every input that its builder can draw from [`Random`]: each order of a
    /// `permutation`, and each value of `below` and `between`. A size with more than 50 million is
    /// refused. [`Row::spread`] then holds exact figures.
    pub fn exhaustive(self) -> Self {
        Self { sampling: Sampling { is_exhaustive: true, ..self.sampling }, ..self }
    }

    /// Chooses what checks, fits and crossovers make of the inputs of one size. Without it, a check
    /// must hold on each. With it, a random input has 100 trials unless others were asked for.
    pub fn statistic(self, statistic: Statistic) -> Self {
        Self { sampling: Sampling { statistic: Some(statistic), ..self.sampling }, ..self }
    }

    /// Limits the sizes; others are skipped with a note.
    pub fn takes(self, sizes: RangeInclusive<usize>) -> Self {
        Self { sizes, ..self }
    }

    /// Sets the sizes at which to look for laws. The default is the powers of two.
    pub fn progression(self, progression: Progression) -> Self {
        Self { progression, ..self }
    }

    /// Has a fit look for a law at every n, and fall back on the powers of two.
    pub fn at_every_size(self) -> Self {
        Self { suits_every_size: true, ..self }
    }

    /// Sets the sizes of the harness's default table. Without them, those adapt to the cost.
    pub fn default_sizes(self, sizes: impl IntoIterator<Item = usize>) -> Self {
        Self { default_sizes: Vec::from_iter(std::collections::BTreeSet::from_iter(sizes)), ..self }
    }

    /// Adds a formula that the harness's bare `check` verifies at these sizes; see [`Claim::new`].
    pub fn claim(
        mut self,
        metric: &str,
        formula: &str,
        sizes: impl IntoIterator<Item = usize>,
    ) -> Self {
        self.claims.push(WrittenClaim::new(metric, formula, Vec::from_iter(sizes)));
        self
    }

    /// Sets what a crossover compares. The default is `additions + multiplications + div`.
    pub fn cost(self, cost: Formula) -> Self {
        Self { cost, ..self }
    }

    /// Reports `space`: the heap that the input holds plus the run's peak, in elements of type
    /// `T`. That needs [`CountingAllocator`](opcount_counters::CountingAllocator), and elements that own no
    /// heap themselves.
    pub fn space_in<T>(mut self) -> Self {
        self.properties.element_bytes = Some(size_of::<T>().max(1) as u64);
        self
    }

    /// Reports what the input builder counted as preprocessing, apart from the algorithm.
    pub fn with_preprocessing(self) -> Self {
        Self { preprocesses: true, ..self }
    }

    /// Adds wall time, taken on a copy of the study that uses a plain number type.
    pub fn timed<I, O>(
        self,
        input: impl Fn(usize, &mut Random) -> I + Send + Sync + 'static,
        algorithm: impl Fn(&mut I) -> O + Send + Sync + 'static,
    ) -> Self {
        self.timed_in_sizes(move |size, random| input(size.n, random), algorithm)
    }

    /// [`timed`](Self::timed), for an input with several sizes.
    pub fn timed_in_sizes<I, O>(
        self,
        input: impl Fn(&Size, &mut Random) -> I + Send + Sync + 'static,
        algorithm: impl Fn(&mut I) -> O + Send + Sync + 'static,
    ) -> Self {
        let timer = move |size: &Size, random: Random| {
            timing::seconds(|| input(size, &mut random.clone()), &algorithm)
        };
        Self { timer: Some(Arc::new(timer)), ..self }
    }

    /// Takes wall time out again.
    pub fn untimed(self) -> Self {
        Self { timer: None, ..self }
    }

    /// The algorithm's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The sizes that it takes.
    pub fn sizes(&self) -> RangeInclusive<usize> {
        self.sizes.clone()
    }

    /// Runs at each size, on all cores.
    ///
    /// # Errors
    /// If it takes none of the sizes, or if a run fails its check.
    pub fn run(&self, sizes: impl IntoIterator<Item = usize>) -> Result<Results> {
        Results::of(std::slice::from_ref(self), sizes)
    }

    /// [`run`](Self::run), at sizes that may have several parts.
    ///
    /// # Errors
    /// If it takes none of the sizes, or if a run fails its check.
    pub fn run_at(&self, sizes: impl IntoIterator<Item = Size>) -> Result<Results> {
        Results::at(std::slice::from_ref(self), sizes)
    }

    /// Runs once, and says where the operations went.
    ///
    /// # Errors
    /// If it does not take that size, or if the run fails its check.
    pub fn profile(&self, n: usize) -> Result<Profile> {
        Ok(self.profile_for(n, Task::Profile)?.0)
    }

    /// A profile, perhaps with lines, and a row that says what its input was.
    #[doc(hidden)]
    pub fn profile_for(&self, n: usize, task: Task) -> Result<(Profile, Row)> {
        let trial = self.trial(&n.into(), 0, task)?;
        let row = Row::new(&self.name, n, trial.findings.counts);
        let row = Row { is_random: trial.choices.count != 1, metadata: trial.metadata, ..row };
        let mut profile = trial.profile.expect("a profile was asked for");
        profile.share_parts();
        Ok((profile, row))
    }

    pub(crate) fn describe_sizes(&self) -> String {
        if let Some(only) = &self.only_sizes {
            return format!("{} was built only for n = {}", self.name, sizes::describe(only));
        }
        match (*self.sizes.start(), *self.sizes.end()) {
            (least, usize::MAX) => format!("{} takes n >= {least}", self.name),
            (least, most) if least == most => format!("{} takes only n = {least}", self.name),
            (least, most) => format!("{} takes n from {least} to {most}", self.name),
        }
    }

    /// Whether it takes each part of this size.
    pub(crate) fn takes_size(&self, size: &Size) -> bool {
        size.named.iter().map(|named| named.1).chain([size.n]).all(|n| self.sizes.contains(&n))
            && self.only_sizes.as_ref().is_none_or(|only| only.contains(&size.n))
    }

    /// The sizes that follow from others at this one.
    pub(crate) fn derived_at(&self, size: &Size) -> Vec<(&'static str, &'static str)> {
        let is_named = |name: &str| size.named.iter().any(|named| named.0 == name);
        self.derived_sizes.iter().copied().filter(|(name, _)| !is_named(name)).collect()
    }

    /// Each of its sizes by name.
    fn sizes_of(&self, size: &Size) -> Vec<(String, usize)> {
        let n = size.named.is_empty().then(|| "n".to_owned());
        let mut names = self.size_names.clone();
        names.extend(
            size.names().into_iter().chain(n).filter(|name| !self.size_names.contains(name)),
        );
        let derived = self.derived_at(size);
        names.extend(
            derived
                .last()
                .map(|last| last.0.to_owned())
                .filter(|name| name == "e" && !names.contains(name)),
        );
        let value = |name: &str| {
            let formula = Formula::in_sizes(name, &names).ok()?.defining(&derived).ok()?;
            formula.exactly(&size.place(), None).ok()?.to_integer().try_into().ok()
        };
        let value = |name: &str| {
            Some(name).filter(|_| !derived.is_empty()).and_then(value).unwrap_or(size[name])
        };
        names.iter().map(|name| (name.clone(), value(name))).collect()
    }

    /// The wall time of one run on plain numbers, if the study is timed.
    #[doc(hidden)]
    pub fn seconds(&self, size: &Size) -> Option<f64> {
        self.timer.as_ref().map(|timer| {
            timer(size, self.input(size, 0).map_or_else(|_| self.random(size, 0), |input| input.0))
        })
    }
}

impl std::fmt::Debug for Study {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Study")
            .field("name", &self.name)
            .field("case", &self.case)
            .finish_non_exhaustive()
    }
}
