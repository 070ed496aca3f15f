//! Runs a study at one size: on one input, on a sample, or on all.

use crate::{
    BatchRequest, Findings, Row, Size, Spread, Statistic, Study, Task, Trial, parallel, parts,
};
use opcount_counters::__private::{Batch, Observers, WorkParts, in_pool, unless_helped};
use opcount_inputs::Choices;
use opcount_laws::{Error, Result, excerpt};
use std::collections::btree_map::{BTreeMap, Entry};
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, PoisonError};

/// 11! is below this, and takes a minute or two.
pub(crate) const MOST_INPUTS: u64 = 50_000_000;
/// The sample behind a statistic that was asked for without a number of trials.
const USUAL_TRIALS: u64 = 100;
/// The events that a search spends on further inputs of one size.
pub(crate) const PROBE_EVENTS: u64 = 300_000;
/// A sample is cut into so many batches, so that the cores finish at about the same time.
const BATCHES: u64 = 8;
/// A smaller batch is not worth a thread or a process, and a larger one stalls the progress bar.
const LEAST_IN_BATCH: u64 = 32;
const MOST_IN_BATCH: u64 = 20_000;
/// The fewest inputs from which a varying count has a mean and a spread worth the name.
pub(crate) const LEAST_SAMPLE: u64 = 5;

/// Which inputs of each size a study runs.
#[derive(Clone, Copy, Debug)]
pub struct Sampling {
    /// How many random inputs each size has.
    pub trials: usize,
    /// Whether each size has every input.
    pub is_exhaustive: bool,
    /// What is made of the inputs of one size, if that was chosen.
    pub statistic: Option<Statistic>,
    /// The most inputs of one size that an exhaustive run takes on.
    pub most_inputs: u64,
    /// Where one random input was asked for, a search runs between so many, by their cost. That
    /// shows whether the input matters.
    pub probes: Option<(u64, u64)>,
}

impl Sampling {
    /// One input at each size.
    pub const ONE: Self = Self {
        trials: 1,
        is_exhaustive: false,
        statistic: None,
        most_inputs: MOST_INPUTS,
        probes: None,
    };

    /// Whether the user said which inputs to run, or what to make of them.
    pub fn is_chosen(self) -> bool {
        self.trials > 1 || self.is_exhaustive || self.statistic.is_some()
    }
}

impl Study {
    /// The same study, on one input of each size.
    #[doc(hidden)]
    pub fn single(&self) -> Self {
        Self { sampling: Sampling::ONE, ..self.clone() }
    }

    /// Whether a small input is built with no random choice.
    #[doc(hidden)]
    pub fn has_fixed_input(&self) -> bool {
        let n = 8.min(*self.sizes.end()).max(*self.sizes.start());
        self.trial(&n.into(), 0, Task::Choose).is_ok_and(|trial| trial.choices.count == 1)
    }

    /// How many inputs there are of this size. It is an error if they cannot all be run.
    pub(crate) fn count_inputs(&self, size: &Size) -> Result<u64> {
        let Choices { count, digits, .. } = self.trial(size, 0, Task::Choose)?.choices;
        if count == 0 {
            let remedy = "draw its input with Random's permutation, below or between; or sample it with trials";
            return Err(Error::new(
                format!("the inputs of {} cannot be listed", self.name),
                remedy,
            ));
        }
        let most = self.sampling.most_inputs;
        u64::try_from(count).ok().filter(|&count| count <= most).ok_or_else(|| {
            let count =
                if count < u128::MAX { count.to_string() } else { format!("about 10^{digits:.0}") };
            Error::new(
                format!(
                    "{} has {count} inputs at {size}, and the limit for running them all is {most}",
                    self.name
                ),
                "choose smaller sizes, sample them with --trials, or raise --max-inputs",
            )
        })
    }

    /// Refuses, before any run, a size that it does not have or that has too many inputs.
    pub(crate) fn vet(&self, sizes: &[Size]) -> Result<()> {
        let Some(last) = sizes.last() else { return Ok(()) };
        if sizes.iter().any(|size| size.names() != last.names()) {
            return Err(Error::new(
                "the sizes do not all have the same names",
                "name the same ones in each",
            ));
        }
        if let Some(name) =
            last.names().iter().find(|name| *name != "n" && !self.size_names.contains(name))
        {
            let known = if self.size_names.is_empty() {
                "only n".to_owned()
            } else {
                self.size_names.join(", ")
            };
            return Err(Error::new(
                format!("{} has no size `{}`", self.name, excerpt(name)),
                format!("it has {known}"),
            ));
        }
        let largest = sizes
            .iter()
            .filter(|size| self.sampling.is_exhaustive && self.takes_size(size))
            .max_by_key(|size| size.largest());
        largest.map_or(Ok(()), |size| self.count_inputs(size).map(drop))
    }

    /// The counts at one size, over all its inputs.
    #[doc(hidden)]
    pub fn row(&self, size: impl Into<Size>) -> Result<Row> {
        self.row_under(&size.into(), Observers::default())
    }

    /// A row whose every input is read as if `known` had watched it, and whoever watched another.
    fn row_under(&self, size: &Size, known: Observers) -> Result<Row> {
        let Sampling { trials, is_exhaustive, statistic, probes, .. } = self.sampling;
        let all = is_exhaustive.then(|| self.count_inputs(size)).transpose()?;
        let Trial {
            findings: Findings { mut counts, set_up, figures, warnings },
            choices,
            signs,
            work,
            metadata,
            ..
        } = self.trial(size, 0, Task::Count)?;
        known.apply(&mut counts);
        let mut row = Row {
            size: size.clone(),
            sizes: self.sizes_of(size),
            ..Row::new(&self.name, size.n, counts)
        };
        (row.case, row.figures, row.warnings) = (self.case.clone(), figures, warnings);
        row.omissions.clone_from(&self.properties.omissions);
        (row.is_suspect, row.work) = (signs.are_suspect(), work);
        row.preprocessing = self.preprocesses.then_some(set_up);
        (row.is_random, row.statistic) = (choices.count != 1, statistic);
        (row.metadata, row.derived) = (metadata, self.derived_at(size));
        if let Some(calls) = &row.metadata.calls {
            let mut spread = Spread::new(false);
            calls
                .batch
                .iter()
                .for_each(|(counts, times, first)| spread.include(counts, times, first));
            return Ok(Row { spread: Some(spread), ..row });
        }
        let count = match (all, probes) {
            (Some(all), _) => all,
            _ if trials > 1 => trials as u64,
            _ if !row.is_random => 1,
            _ if statistic.is_some() => USUAL_TRIALS,
            (_, Some((least, most))) => (PROBE_EVENTS / row.events()).clamp(least, most),
            _ => 1,
        };
        if count == 1 && !is_exhaustive {
            return Ok(row);
        }
        let mut spread = Spread::new(is_exhaustive);
        spread.include(&row.counts, 1, 0);
        let first = Observers::of(&row.counts);
        let parts = Arc::make_mut(&mut row.metadata.parts);
        let mut seen = self.sample(size, 1..count, all, first, (&mut spread, parts))?;
        if !self.sampling.is_chosen() && spread.any_varies() {
            seen = seen.or(self.sample(
                size,
                count..LEAST_SAMPLE,
                all,
                first,
                (&mut spread, parts),
            )?);
        }
        if !seen.read_like(first) {
            return self.row_under(size, seen);
        } else if is_exhaustive && probes.is_none() {
            self.find_extremes(size, &mut spread)?;
        }
        Ok(Row { spread: Some(spread), ..row })
    }

    /// Adds the inputs of these numbers to a spread and to the parts of their work, on all cores, and gives who watched any.
    fn sample(
        &self,
        size: &Size,
        numbers: Range<u64>,
        all: Option<u64>,
        known: Observers,
        sums: (&mut Spread, &mut WorkParts),
    ) -> Result<Observers> {
        let count = numbers.end.saturating_sub(numbers.start);
        parallel::TOTAL.fetch_add(count as usize, Relaxed);
        let length = (count / BATCHES).clamp(LEAST_IN_BATCH, MOST_IN_BATCH);
        let shared = Mutex::new((sums, known, None::<Error>));
        let shared = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let work = |part: usize| {
            let mut start = numbers.start + part as u64 * length;
            let end = numbers.end.min(start + length);
            while start < end && shared().2.is_none() {
                let runs = || self.batch(size, start..end, all, known);
                // Many runs in a row share one pool.
                let ran = match self.properties.shares_threads() {
                    true => in_pool(|| unless_helped(runs).unwrap_or_else(runs)),
                    false => runs(),
                };
                let ((spread, parts), seen, fault) = &mut *shared();
                let Ok((batch, observers)) = ran.map_err(|error| *fault = Some(error)) else {
                    return;
                };
                batch.iter().for_each(|(counts, times, first)| {
                    spread.include(counts, times, start + first)
                });
                parts.add(&batch.parts);
                parallel::DONE.fetch_add(batch.runs() as usize, Relaxed);
                (start, *seen) = (start + batch.runs(), seen.or(observers));
            }
        };
        match count.div_ceil(length) as usize {
            0 => {}
            1 => work(0),
            parts => parallel::each(parts, &|part| work(parts - 1 - part)),
        }
        let (_, seen, fault) = &mut *shared();
        fault.take().map_or(Ok(*seen), Err)
    }

    /// Runs at least the first of these inputs, and numbers them from 0.
    fn batch(
        &self,
        size: &Size,
        numbers: Range<u64>,
        all: Option<u64>,
        known: Observers,
    ) -> Result<(Batch, Observers)> {
        let (mut batch, mut seen) = (Batch::default(), known);
        let mut add = |mut counts, times, first| {
            known.apply(&mut counts);
            seen = seen.or(Observers::of(&counts));
            batch.add(counts, times, first);
        };
        let searched = self.search.as_ref().map(|search| search.at(self.seed, size)).transpose()?;
        let many = self.target.run_batch(&BatchRequest {
            size,
            numbers: numbers.clone(),
            random: &|number| self.random(size, number),
            plan: searched.as_ref().map(|it| &it.plan),
        })?;
        let mut work_parts = many.parts.clone();
        for (counts, times, first) in many.iter() {
            parts::check(counts, &self.name, size)?;
            add(counts.clone(), times, first);
        }
        for number in numbers.clone().filter(|_| many.iter().next().is_none()) {
            let trial = self.trial(size, number, Task::Count)?;
            if all.is_some_and(|all| trial.choices.count != all.into()) {
                return Err(Error::new(
                    format!(
                        "the inputs of {} cannot be listed: one choice decides how many follow",
                        self.name
                    ),
                    "make all the choices while the input is built; or sample them with trials",
                ));
            }
            work_parts.add(&trial.metadata.parts);
            add(trial.findings.counts, 1, number - numbers.start);
        }
        batch.parts = work_parts;
        Ok((batch, seen))
    }

    /// Notes an input that reaches each extreme.
    fn find_extremes(&self, size: &Size, spread: &mut Spread) -> Result<()> {
        let mut known = BTreeMap::new();
        for range in spread.metrics.values_mut().filter(|range| range.min.count != range.max.count)
        {
            for extreme in [&mut range.min, &mut range.max] {
                if let Entry::Vacant(entry) = known.entry(extreme.number) {
                    entry.insert(self.trial(size, extreme.number, Task::Choose)?.choices.drawn);
                }
                extreme.input.clone_from(&known[&extreme.number]);
            }
        }
        Ok(())
    }

    /// Reads all the rows alike. Wrapped numbers that counted at one size were there at all.
    pub(crate) fn reconcile(&self, rows: &mut [Row]) -> Result<()> {
        let all = rows.iter().map(|row| Observers::of(&row.counts));
        let all = all.fold(Observers::default(), Observers::or);
        for row in rows.iter_mut().filter(|row| !Observers::of(&row.counts).read_like(all)) {
            all.apply(&mut row.counts);
            if row.spread.is_some() {
                row.spread = self.row_under(&row.size, all)?.spread;
            }
        }
        self.fill_in_parts(rows);
        Ok(())
    }
}
