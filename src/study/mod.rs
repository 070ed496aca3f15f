//! One algorithm, ready to be run at any size, and what can be found out by running it.
//!
//! Everything here returns values. `present` lays them out.

#[cfg(feature = "harness")]
mod attempt;
mod baseline;
pub(crate) mod caveats;
mod check;
mod crossover;
mod cutoff;
mod laws;
pub(crate) mod metrics;
pub(crate) mod parallel;
#[cfg(feature = "harness")]
pub(crate) mod reach;
mod results;
mod runner;
mod search;
pub(crate) mod sizes;
mod spread;
pub(crate) mod survey;
pub(crate) mod timing;

pub use crate::__private::Random;
pub use baseline::{Baseline, Change};
pub use check::{Check, Claim, Failure};
pub use crossover::{Crossing, Crossover};
pub(crate) use crossover::{Race, lead};
pub(crate) use cutoff::CUTOFFS;
pub use cutoff::{Cutoffs, best_cutoff};
pub use laws::Laws;
pub use results::{Results, Row};
pub(crate) use results::{Stop, counts_of, label};
pub use runner::Findings;
pub(crate) use runner::{Order, Runner, Trial};
pub use search::Search;
pub use sizes::{Progression, parse_sizes};
pub use spread::Spread;
pub(crate) use spread::Statistic;
pub use survey::Survey;

use crate::__private::Observers;
use crate::{Error, Formula, Profile, Result};
use std::cell::RefCell;
use std::hint::black_box;
use std::ops::RangeInclusive;
use std::sync::Arc;

type Timer = dyn Fn(usize, Random) -> f64 + Send + Sync;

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
    pub(crate) name: String,
    pub(crate) case: Option<String>,
    pub(crate) sizes: RangeInclusive<usize>,
    pub(crate) progression: Progression,
    pub(crate) cost: Formula,
    /// Each has a metric, a formula and sizes.
    pub(crate) claims: Vec<(String, String, Vec<usize>)>,
    #[cfg_attr(not(feature = "harness"), expect(dead_code, reason = "only the harness reads it"))]
    pub(crate) default_sizes: Vec<usize>,
    /// Whether it is a user's code that runs elsewhere, and may fail at any size.
    pub(crate) is_foreign: bool,
    /// The code that may run without being counted.
    pub(crate) omissions: Vec<String>,
    /// Why it cannot run at all.
    #[cfg(feature = "harness")]
    pub(crate) fault: Option<Error>,
    seed: u64,
    trials: usize,
    element_bytes: Option<u64>,
    preprocesses: bool,
    runner: Arc<Runner>,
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
        let runner = move |Order { size, mut random, is_profiled, .. }| {
            let (built, mut output) = (RefCell::new(None), None);
            let mut trial = Trial::of_steps(
                &mut || *built.borrow_mut() = Some(black_box(input(size.of("n"), &mut random))),
                &mut || output = black_box(built.borrow_mut().as_mut().map(&algorithm)),
                is_profiled,
            );
            trial.observers = Observers::of_input::<I>(trial.findings.set_up());
            if let (Some(input), Some(output)) = (built.into_inner(), output) {
                trial.verdict = check(&input, &output, &mut trial.findings);
            }
            Ok(trial)
        };
        Self::of_runner(name.to_string(), Arc::new(runner))
    }

    /// A study whose runs may happen anywhere, such as in another process.
    pub(crate) fn of_runner(name: String, runner: Arc<Runner>) -> Self {
        Self {
            name,
            case: None,
            sizes: 0..=usize::MAX,
            progression: Progression::DOUBLING,
            cost: "additions + multiplications + div".parse().expect("a valid formula"),
            claims: Vec::new(),
            default_sizes: Vec::new(),
            is_foreign: false,
            omissions: Vec::new(),
            #[cfg(feature = "harness")]
            fault: None,
            seed: 0,
            trials: 1,
            element_bytes: None,
            preprocesses: false,
            runner,
            timer: None,
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn foreign(self) -> Self {
        Self { is_foreign: true, ..self }
    }

    /// A study of code that could not be built.
    #[cfg(feature = "cli")]
    pub(crate) fn broken(name: String, fault: Error) -> Self {
        let error = fault.clone();
        let study = Self::of_runner(name, Arc::new(move |_| Err(error.clone())));
        Self { fault: Some(fault), ..study.foreign() }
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
        Self { trials: trials.max(1), ..self }
    }

    /// Limits the sizes; others are skipped with a note.
    pub fn takes(self, sizes: RangeInclusive<usize>) -> Self {
        Self { sizes, ..self }
    }

    /// Sets the sizes at which to look for laws. The default is the powers of two.
    pub fn progression(self, progression: Progression) -> Self {
        Self { progression, ..self }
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
        self.claims.push((metric.to_owned(), formula.to_owned(), Vec::from_iter(sizes)));
        self
    }

    /// Sets what a crossover compares. The default is `additions + multiplications + div`.
    pub fn cost(self, cost: Formula) -> Self {
        Self { cost, ..self }
    }

    /// Reports `space`: the heap that the input holds plus the run's peak, in elements of type
    /// `T`. That needs [`CountingAllocator`](crate::CountingAllocator), and elements that own no
    /// heap themselves.
    pub fn space_in<T>(self) -> Self {
        Self { element_bytes: Some(size_of::<T>().max(1) as u64), ..self }
    }

    /// Reports what the input builder counted as preprocessing, apart from the algorithm.
    pub fn with_preprocessing(self) -> Self {
        Self { preprocesses: true, ..self }
    }

    /// Adds wall time, taken on a twin of the study that uses a plain number type.
    pub fn timed<I, O>(
        self,
        input: impl Fn(usize, &mut Random) -> I + Send + Sync + 'static,
        algorithm: impl Fn(&mut I) -> O + Send + Sync + 'static,
    ) -> Self {
        let timer =
            move |n, random: Random| timing::seconds(|| input(n, &mut random.clone()), &algorithm);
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
    pub fn run(&self, sizes: impl IntoIterator<Item = usize>) -> Result<Results> {
        Results::of(std::slice::from_ref(self), sizes)
    }

    /// Runs once, and says where the operations went.
    pub fn profile(&self, n: usize) -> Result<Profile> {
        Ok(self.trial(n, 0, true)?.profile.expect("a profile was asked for"))
    }

    pub(crate) fn describe_sizes(&self) -> String {
        match (*self.sizes.start(), *self.sizes.end()) {
            (least, usize::MAX) => format!("{} takes n >= {least}", self.name),
            (least, most) if least == most => format!("{} takes only n = {least}", self.name),
            (least, most) => format!("{} takes n from {least} to {most}", self.name),
        }
    }

    /// Depends on nothing but the seed, the size and the trial, so all algorithms meet the same
    /// inputs and the order of runs does not matter.
    fn random(&self, n: usize, trial: usize) -> Random {
        let mix = |seed: u64, more: usize| Random::new(seed).bits() ^ more as u64;
        Random::new(mix(mix(self.seed, n), trial))
    }

    fn trial(&self, n: usize, trial: usize, is_profiled: bool) -> Result<Trial> {
        if !self.sizes.contains(&n) {
            return Err(Error::new(format!("cannot run at n = {n}"), self.describe_sizes()));
        }
        let (random, seed) = (self.random(n, trial), self.seed);
        let order = Order { size: n.into(), random, seed, trial, is_profiled };
        let mut trial = (self.runner)(order)?;
        if let Err(why) = &trial.verdict {
            return Err(Error::wrong_result(
                format!("{} failed its check at n = {n}", self.name),
                why,
            ));
        }
        let counts = &mut trial.findings.counts;
        trial.observers.apply(counts);
        trial.profile.iter_mut().for_each(|profile| trial.observers.apply_to_profile(profile));
        if !self.is_foreign {
            let bytes = trial.input_bytes.zip(counts.peak_bytes).map(|(input, peak)| input + peak);
            counts.space = bytes.zip(self.element_bytes).map(|(bytes, unit)| bytes.div_ceil(unit));
        }
        Ok(trial)
    }

    pub(crate) fn row(&self, n: usize) -> Result<Row> {
        self.row_under(n, Observers::default())
    }

    /// A row whose every trial is read as if `known` had watched it, and whoever watched another.
    fn row_under(&self, n: usize, known: Observers) -> Result<Row> {
        let Findings { mut counts, set_up, figures, warnings } = self.trial(n, 0, false)?.findings;
        known.apply(&mut counts);
        let mut row = Row::new(&self.name, n, counts);
        (row.case, row.figures, row.warnings) = (self.case.clone(), figures, warnings);
        row.omissions.clone_from(&self.omissions);
        row.preprocessing = self.preprocesses.then_some(set_up);
        if self.trials > 1 {
            let (mut spread, first) = (Spread::of(&row.counts), Observers::of(&row.counts));
            for trial in 1..self.trials {
                let mut counts = self.trial(n, trial, false)?.findings.counts;
                first.apply(&mut counts);
                if !Observers::of(&counts).read_like(first) {
                    return self.row_under(n, Observers::of(&counts));
                }
                spread.include(&counts);
            }
            row.spread = Some(spread);
        }
        Ok(row)
    }

    /// Reads all the rows alike. Wrapped numbers that counted at one size were there at all.
    pub(crate) fn reconcile(&self, rows: &mut [Row]) -> Result<()> {
        let all = rows.iter().map(|row| Observers::of(&row.counts));
        let all = all.fold(Observers::default(), Observers::or);
        for row in rows.iter_mut().filter(|row| !Observers::of(&row.counts).read_like(all)) {
            all.apply(&mut row.counts);
            if row.spread.is_some() {
                row.spread = self.row_under(row.n, all)?.spread;
            }
        }
        Ok(())
    }

    pub(crate) fn seconds(&self, n: usize) -> Option<f64> {
        self.timer.as_ref().map(|timer| timer(n, self.random(n, 0)))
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
