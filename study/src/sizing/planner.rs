//! The runs that a planner has made, and what they have cost.

use super::forecast::{self, largest};
use super::kinds::{FARTHEST, MOST_MIXED};
use crate::running::sampling::{LEAST_SAMPLE, PROBE_EVENTS};
use crate::{Caveat, Results, Row, Size, Spread, Study, size};
use opcount_laws::{Error, ErrorKind, Result};
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

/// What a run costs beside its events and its input, in events.
const OVERHEAD: f64 = 1000.0;
/// Much code needs a few elements, and fails on fewer than this.
const LEAST_FAIR_SIZE: usize = 9;

/// So many sizes in a row show that code runs there, or that its counts do not vary.
const LEAST_IN_A_ROW: usize = 3;
/// The most random inputs of a far size, whose group evens out their luck.
const MOST_FAR_PROBES: u64 = 8;
/// The most of a near size, where no count has varied so far.
const MOST_STEADY_PROBES: u64 = 4;
/// The largest size of a verdict's first try: enough doublings to tell n log n from n.
const FARTHEST_MODEST: usize = 1 << 14;
/// The largest size of closures that state no limit. A recursion that deep still fits in our stack.
const FARTHEST_UNBOUNDED: usize = 1 << 15;
/// One step is taken to be at most so many times as slow as the last: a doubling of a sixth power.
const MOST_SLOWING: f64 = 64.0;
/// A forecast of time is multiplied by this, since a run that has begun cannot be cut short.
const TIME_MARGIN: f64 = 2.0;
/// The fewest inputs that can show a count to vary.
const LEAST_VARYING_PROBES: u64 = 2;

/// What the next step of a planner may not exceed.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The events of that step, and of all so far.
    pub step: f64,
    pub total: f64,
    pub clock: Duration,
}

/// Chooses sizes for some studies, and runs them.
pub struct Planner {
    /// The rows of each study, by rising size.
    pub rows: Vec<Vec<Row>>,
    /// Why sizes were left out, apart from the stop.
    pub notes: Vec<Caveat>,
    /// Whether the clock ended the search before its budget of events was spent.
    pub is_cut_short: bool,
    /// How a user's file or package fails from some size on, if it does.
    pub stop: Option<Error>,
    /// Whether its numbers have outgrown their type, so that there are no larger sizes.
    pub is_at_end: bool,
    studies: Vec<Study>,
    /// The price of the runs so far, and when they started.
    spent: f64,
    start: Instant,
    /// The work of the last step, and what that took.
    pace: (f64, f64),
}

impl Planner {
    /// Starts with these sizes, whatever they cost.
    ///
    /// # Errors
    /// If a run at one of them fails.
    pub fn new(studies: &[Study], sizes: Vec<Size>) -> Result<Self> {
        let mut planner = Self::empty(studies);
        planner.run(sizes).map(|()| planner)
    }

    /// A planner for these studies, which has run no size yet.
    pub fn empty(studies: &[Study]) -> Self {
        let studies = Vec::from_iter(studies.iter().cloned().map(|study| study.untimed().cached()));
        let (rows, start) = (vec![Vec::new(); studies.len()], Instant::now());
        Self {
            rows,
            notes: Vec::new(),
            is_cut_short: false,
            stop: None,
            is_at_end: false,
            studies,
            spent: 0.0,
            start,
            pace: (1.0, 0.0),
        }
    }

    /// Starts with the `first` sizes, which nobody asked for. If a user's code fails at those or at
    /// the next few, it starts after them, and names the failure.
    pub(super) fn past_failures(
        study: &Study,
        first: BTreeSet<usize>,
        further: &mut dyn Iterator<Item = usize>,
    ) -> Result<Self> {
        let studies = std::slice::from_ref(study);
        let (mut planner, sizes) =
            (Self::empty(studies), Vec::from_iter(first.iter().map(|&n| Size::from(n))));
        let fault = match planner.run_unless_it_panics(sizes.clone()) {
            Some(Ok(())) => return Ok(planner),
            Some(Err(error))
                if !study.properties.is_isolated()
                    || !matches!(error.kind(), ErrorKind::WrongResult | ErrorKind::Overflow) =>
            {
                return Err(error);
            }
            fault => planner.headline(fault.and_then(Result::err), &sizes),
        };
        let (mut failed, mut in_a_row) = (Vec::new(), 0);
        planner = Self::empty(studies);
        for n in first.into_iter().chain(further) {
            if let Some(Ok(())) = planner.run_unless_it_panics(vec![n.into()]) {
                in_a_row += 1;
            } else if n < LEAST_FAIR_SIZE {
                (planner, in_a_row) = (Self::empty(studies), 0);
                failed.push(Size::from(n));
            } else {
                break;
            }
            if in_a_row == LEAST_IN_A_ROW {
                planner.notes.push(Caveat::FailsWhenSmall(size::region(&failed), fault));
                return Ok(planner);
            }
        }
        Self::new(studies, sizes)
    }

    pub(super) fn run(&mut self, sizes: Vec<Size>) -> Result<()> {
        self.studies.iter().for_each(|study| study.seek(&sizes));
        let start = Instant::now();
        for (study, rows) in self.studies.iter_mut().zip(&self.rows) {
            let varies = |row: &Row| row.spread.as_ref().is_some_and(Spread::any_varies);
            let may_vary = rows.len() < LEAST_IN_A_ROW || rows.iter().any(varies);
            // The sizes of a group even out each other's luck, and a huge size has little.
            let is_far = !rows.is_empty()
                && (sizes.len() > LEAST_IN_A_ROW || sizes.iter().any(|size| size.n > MOST_MIXED));
            let (least, most) = match (may_vary, is_far) {
                (true, false) => (LEAST_VARYING_PROBES, u64::MAX),
                (true, true) => (LEAST_VARYING_PROBES, MOST_FAR_PROBES),
                (false, false) => (1, MOST_STEADY_PROBES),
                (false, true) => {
                    (1, if study.properties.is_tested() { 1 } else { LEAST_VARYING_PROBES })
                }
            };
            study.sampling.probes = Some((least, most.min(study.properties.most_probes())));
        }
        let (mut measured, mut all) =
            (Results::at(&self.studies, sizes.clone())?.rows.into_iter(), 0.0);
        for (study, rows) in self.studies.iter().zip(&mut self.rows) {
            rows.extend(measured.by_ref().take(sizes.len()));
            rows.sort_by(|a, b| a.size.cmp(&b.size));
            study.reconcile(rows)?;
            for row in rows.iter().filter(|row| sizes.contains(&row.size)) {
                let work = row.runs() as f64 * one_run(study, rows, row.events() as f64, &row.size);
                all += work;
                self.spent += study.properties.price(work, row.runs() as f64);
            }
        }
        self.pace = (all, start.elapsed().as_secs_f64());
        Ok(())
    }

    fn run_unless_it_panics(&mut self, sizes: Vec<Size>) -> Option<Result<()>> {
        catch_unwind(AssertUnwindSafe(|| self.run(sizes))).ok()
    }

    /// What went wrong at these sizes. With no error, it was a panic.
    fn headline(&self, error: Option<Error>, sizes: &[Size]) -> String {
        let panic = || format!("{} panicked at {}", self.studies[0].name, size::region(sizes));
        error.map_or_else(panic, |error| error.headline().to_owned())
    }

    pub(super) fn must_finish(&self) -> bool {
        self.studies.iter().any(|study| study.properties.must_finish())
    }

    /// Runs far sizes, and says whether the search may go on. Nobody asked for them, so a failure is no error.
    pub(crate) fn try_far(&mut self, sizes: Vec<Size>) -> bool {
        let why = match self.run_unless_it_panics(sizes.clone()) {
            Some(Ok(())) => return true,
            Some(Err(error)) if error.kind() == ErrorKind::Overflow => {
                self.is_at_end = true;
                return false;
            }
            Some(Err(error)) if self.must_finish() => match self.skip_failures(sizes, error) {
                Ok(()) => return true,
                Err(error) => {
                    self.stop = Some(error);
                    return false;
                }
            },
            fault => self.headline(fault.and_then(Result::err), &sizes),
        };
        self.notes.push(Caveat::NoLargerSize(why));
        false
    }

    /// The notes, with one on any stop, for a result that stands all the same.
    pub fn all_notes(&self) -> Vec<Caveat> {
        let stop = self.stop.as_ref().map(|why| Caveat::NoLargerSize(why.headline().to_owned()));
        self.notes.iter().cloned().chain(stop).collect()
    }

    /// Runs each of some sizes alone, after they have failed together. Those that fail are skipped and named,
    /// if a larger one finishes. Otherwise it gives the first failure that none has followed.
    pub(super) fn skip_failures(&mut self, sizes: Vec<Size>, first: Error) -> Result<()> {
        let is_line = self.studies.len() == 1 && sizes.iter().all(|size| size.named.is_empty());
        if first.kind() != ErrorKind::WrongResult || !is_line {
            return Err(first);
        }
        let beyond =
            sizes.iter().map(|size| (size.n + 1).next_power_of_two()).max().map(Size::from);
        let (mut failed, mut error) = (Vec::new(), None);
        for size in sizes.iter().chain(&beyond) {
            if !self.lacks(size) || Some(size) == beyond.as_ref() && error.is_none() {
                continue;
            }
            match self.run(vec![size.clone()]) {
                Ok(()) => error = None,
                Err(why) => {
                    failed.push(size);
                    error.get_or_insert(why);
                }
            }
        }
        error.map_or(Ok(()), Err)?;
        self.notes.push(Caveat::SkippedFailure(size::region(failed), first.headline().to_owned()));
        Ok(())
    }

    /// The largest n so far.
    pub(super) fn last(&self) -> usize {
        self.rows[0].last().map_or(0, |row| row.n)
    }

    pub(super) fn takes(&self, size: &Size) -> bool {
        self.studies.iter().all(|study| study.takes_size(size))
    }

    pub(super) fn has_run(&self, size: &Size) -> bool {
        self.rows[0].iter().any(|row| row.size == *size)
    }

    /// Whether it could run this size, and has not.
    pub(super) fn lacks(&self, size: &Size) -> bool {
        self.takes(size)
            && self.rows[0].iter().all(|row| row.size != *size && row.size.names() == size.names())
    }

    /// The largest far size. A recursion that is too deep would end this process, and a child's
    /// work may be far beyond its counts.
    pub(super) fn farthest(&self, is_modest: bool) -> usize {
        let of = |study: &Study| match study.properties.is_isolated() {
            _ if is_modest => FARTHEST_MODEST,
            true if study.shares_seeds => usize::MAX - 1,
            true => MOST_MIXED,
            false if *study.sizes.end() < usize::MAX => FARTHEST,
            false => FARTHEST_UNBOUNDED,
        };
        self.studies.iter().map(of).min().unwrap_or(0)
    }

    /// Whether its far sizes only confirm what tests have shown of one study, on its usual inputs.
    pub(super) fn is_routine(&self) -> bool {
        matches!(&self.studies[..], [study] if study.properties.is_tested() && !study.sampling.is_chosen())
    }

    /// The events of all the runs at the largest size.
    pub(super) fn work(&self) -> f64 {
        let of = |(study, rows): (&Study, &Vec<Row>)| {
            let last = largest(rows)?;
            Some(last.runs() as f64 * one_run(study, rows, last.events() as f64, &last.size))
        };
        self.studies.iter().zip(&self.rows).filter_map(of).sum()
    }

    /// The events that all the runs at a size are likely to take; `None` if it cannot be run.
    pub(super) fn forecast(&self, size: &Size) -> Option<f64> {
        self.forecast_and_price(size).map(|[work, _]| work)
    }

    fn forecast_and_price(&self, size: &Size) -> Option<[f64; 2]> {
        let mut total = [0.0; 2];
        for (study, rows) in self.studies.iter().zip(&self.rows) {
            let last = largest(rows)?;
            let each =
                one_run(study, rows, last.events() as f64 * forecast::growth(rows, size), size);
            let inputs = match last.runs() as f64 {
                _ if study.sampling.is_exhaustive => study.count_inputs(size).ok()? as f64,
                inputs if study.sampling.is_chosen() => inputs,
                // A search probes a costly size less often.
                inputs => inputs.min(inputs.min(LEAST_SAMPLE as f64) + PROBE_EVENTS as f64 / each),
            };
            total = [
                total[0] + inputs * each,
                total[1] + study.properties.price(inputs * each, inputs),
            ];
        }
        Some(total)
    }

    pub(super) fn renew_budget(&mut self) {
        (self.spent, self.start) = (0.0, Instant::now());
    }

    /// Whether these sizes are within the limits. If the clock alone says no, a note says so.
    pub(super) fn affords(&mut self, sizes: &[Size], limits: Limits) -> bool {
        let add =
            |[a, b]: [f64; 2], size| self.forecast_and_price(size).map(|[x, y]| [a + x, b + y]);
        let Some([work, price]) = sizes.iter().try_fold([0.0; 2], add) else { return false };
        if work > limits.step || self.spent + price > limits.total {
            return false;
        }
        // Work that is not counted may grow a power of n faster than the counts do.
        let seconds = self.pace.1 * (work / self.pace.0).clamp(1.0, MOST_SLOWING) * TIME_MARGIN;
        let is_in_time = self.start.elapsed().as_secs_f64() + seconds <= limits.clock.as_secs_f64();
        if !is_in_time && !std::mem::replace(&mut self.is_cut_short, true) {
            self.notes.push(Caveat::SizesCutShort);
        }
        is_in_time
    }
}

/// The work of one run with so many events. Its input takes work too.
fn one_run(study: &Study, rows: &[Row], events: f64, size: &Size) -> f64 {
    (events - study.properties.idle_events(rows)).max(0.0)
        + if study.properties.is_only_numbers { 0.0 } else { size.largest() as f64 }
        + OVERHEAD
}
