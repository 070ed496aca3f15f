//! The measurement of a call, or of several in a row, and its report.

use crate::core::counts::{Calls, Counts, Work};
use crate::core::measure::measure;
use crate::core::profile::{Detail, Profile, record};
use crate::core::slots::{SLOTS, Slot};
use crate::core::state::{self, off_the_books};
use crate::core::{events, tally::Tally};
use crate::inputs::{Input, Mode};
use crate::protocol::{Response, RunReport};
use crate::run::{Driver, IS_MEASURING, say, start_call};
use crate::{entropy, heap, layer, lazy, threads, work};
use opcount_inputs::Random;
use std::collections::BTreeMap;
use std::hint::black_box;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering::Relaxed;

const DEFERRED: &str = "the code that it gives for its caller to run";

/// The greatest of some counters that count steps.
pub(crate) fn most_events(mut slots: [u64; SLOTS]) -> u64 {
    slots[Slot::allocated_bytes as usize] = 0;
    slots.into_iter().max().unwrap_or(0)
}

/// All that the other threads have counted so far. The caller is the measuring thread.
fn other_threads() -> Tally {
    layer::IS_MEASURING_THREAD.set(true);
    let own = state::with(std::ptr::from_ref);
    let mut total = Tally { events: events::unjoined_log().clone(), ..Tally::default() };
    let all = state::ALL.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    for &state in all.iter().filter(|&&state| !std::ptr::eq(state, own)) {
        let (slots, max_depth) = (state.snapshot(), state.max_depth.replace(0));
        total.merge(&Tally { slots, max_depth, ..Tally::default() });
    }
    total
}

/// Waits for the threads that a call has left running. The waiting is no part of its work.
fn finish_threads() {
    if threads::are_alive() {
        work::look_away();
        if !off_the_books(threads::finish) {
            lazy::missed("a thread that is still running");
        }
    }
}

/// What one call did.
#[derive(Default)]
pub struct Measured {
    counts: Counts,
    profile: Option<Profile>,
    /// The work under each mark.
    marks: Vec<(usize, u64)>,
}

/// What the calls in a row have done so far.
#[derive(Default)]
pub(crate) struct Sequence {
    pub calls: Calls,
    marks: BTreeMap<usize, u64>,
    /// The calls of other methods, which are not counted but add to the sequence's length.
    others: usize,
}

impl Input {
    /// Forgets the last input.
    pub(crate) fn reset(&mut self, random: Random) {
        self.salt = if random.is_numbered() { 0 } else { random.seed() };
        (self.random, self.contents, self.draws, self.effort) =
            (random, Default::default(), None, 0);
    }

    pub(crate) fn make_and_call(&mut self, driver: Driver) {
        IS_MEASURING.store(false, Relaxed);
        self.bytes_at_start = state::with(|state| state.live_bytes.get());
        work::renew_budget(self.budget);
        driver(self);
    }

    /// Counts `call`, on whatever threads it works.
    pub fn measure<R>(&mut self, call: impl FnOnce() -> R) -> (Option<R>, Measured) {
        let (mut call, mut result) = (Some(call), None);
        let call = &mut || result = black_box(call.take().map(|call| call()));
        let measured = self.measure_once(call, std::any::type_name::<R>());
        (result, measured)
    }

    fn measure_once(&mut self, call: &mut dyn FnMut(), result_type: &str) -> Measured {
        let defers_work = *self.defers_work.get_or_insert_with(|| lazy::defers_work(result_type));
        let call = &mut || {
            call();
            // A future has been named already.
            if defers_work && lazy::MISSED.get().is_none_or(|it| *it == DEFERRED) {
                lazy::missed(DEFERRED);
            }
        };
        if self.mode == Mode::Choose {
            self.report(Measured::default(), String::new());
        }
        let is_search = self.mode == Mode::Evaluate;
        let mut measure = |call: &mut dyn FnMut()| {
            self.measure_work(call).unwrap_or_else(|| self.measure_source(call))
        };
        if !is_search {
            return measure(call);
        }
        // A search goes on after a panic, so the measurement must end in good order.
        let mut panic = None;
        let measured = measure(&mut || panic = catch_unwind(AssertUnwindSafe(&mut *call)).err());
        panic.map_or(measured, |panic| resume_unwind(panic))
    }

    /// Gives nothing, and makes no call, unless the program was built for this.
    fn measure_work(&mut self, call: &mut dyn FnMut()) -> Option<Measured> {
        let (work, marks) = work::of(
            &mut || {
                start_call();
                call();
                finish_threads();
            },
            self.work_parts.as_mut(),
        )?;
        // What an earlier input printed must not fill the buffer for the next.
        let _ = std::io::stdout().flush();
        // The work of a hash map depends on its keys, so they are part of a random input.
        if entropy::was_drawn() && !self.coins().is_numbered() {
            self.coins().clone().bits();
        }
        let mut counts = Counts::default();
        work.apply(&mut counts);
        Some(Measured { counts, profile: None, marks })
    }

    fn measure_source(&self, call: &mut dyn FnMut()) -> Measured {
        let input_bytes = state::with(|state| state.live_bytes.get()) - self.bytes_at_start;
        let (before, mut shared_peak) = (other_threads(), None);
        let work = || {
            start_call();
            let level = heap::LIVE.load(Relaxed);
            heap::PEAK.store(level, Relaxed);
            call();
            let peak = heap::PEAK.load(Relaxed) - level;
            finish_threads();
            let now = off_the_books(other_threads);
            let mut others = now.since(&before);
            others.max_depth = now.max_depth;
            // One thread's own peak is exact, and leaves out the engine's books.
            shared_peak = (others.slots[Slot::allocations as usize] > 0).then_some(peak as u64);
            others.absorb();
        };
        let ((parts, known), is_profiled) = (&self.parts, self.mode == Mode::Profile);
        let (mut counts, profile) = if is_profiled || !parts.is_empty() {
            let detail = if is_profiled { Detail::Lines } else { Detail::Parts };
            let ((), mut profile) = record(work, detail, parts);
            profile.book_parts(&|name| parts[..*known].iter().any(|part| part == name));
            (profile.counts().clone(), is_profiled.then_some(profile))
        } else {
            (measure(work).1, None)
        };
        counts.peak_bytes = shared_peak.or(counts.peak_bytes);
        let space =
            |(peak, unit): (u64, usize)| (input_bytes.max(0) as u64 + peak).div_ceil(unit as u64);
        counts.space = counts.peak_bytes.zip(self.element_bytes).map(space);
        Measured { counts, profile, marks: Vec::new() }
    }

    /// Hands in what a call did. `result` is asked for only on a user's own values.
    pub fn finish(&mut self, measured: Measured, result: &dyn Fn() -> String) {
        match self.mode {
            Mode::Keep | Mode::Evaluate => self.counts = Some(measured.counts),
            _ => self.report(measured, if self.given.is_some() { result() } else { String::new() }),
        }
    }

    /// Adds one of several calls in a row.
    pub fn add_call(&mut self, Measured { mut counts, marks, .. }: Measured) {
        IS_MEASURING.store(false, Relaxed);
        // The heap holds our record of the earlier calls too.
        counts.space = None;
        self.sequence.calls.push(counts);
        marks
            .into_iter()
            .for_each(|(mark, work)| *self.sequence.marks.entry(mark).or_default() += work);
    }

    /// Adds a call of another method.
    pub fn add_other_call(&mut self) {
        self.sequence.others += 1;
    }

    /// Hands them all in.
    pub fn finish_calls(&mut self) {
        let counts = self.sequence.calls.iter().next().cloned().unwrap_or_default();
        if self.sequence.others > 0 {
            let mut nothing = counts.checked_sub(&counts).unwrap_or_default();
            Work::of(&counts).into_iter().for_each(|work| {
                Work { extra_space: work.extra_space.map(|_| 0), ..Work::default() }
                    .apply(&mut nothing)
            });
            (0..self.sequence.others).for_each(|_| self.sequence.calls.push(nothing.clone()));
        }
        let marks = std::mem::take(&mut self.sequence.marks).into_iter().collect();
        self.finish(Measured { counts, profile: None, marks }, &String::new);
    }

    fn report(&mut self, Measured { counts, profile, marks }: Measured, result: String) -> ! {
        let calls = std::mem::take(&mut self.sequence.calls);
        let counted = most_events(state::with(|state| state.snapshot()));
        say(&Response::Counted(Box::new(RunReport {
            counts,
            profile,
            result,
            choices: self.coins().choices(),
            was_lazy: lazy::WAS_LAZY.load(Relaxed),
            missed: lazy::MISSED.get().map(|what| (*what).to_owned()),
            was_denied: crate::run::was_denied(),
            marks,
            reached: work::reached(),
            parts: work::with_blocks(
                self.work_parts.take().unwrap_or_default(),
                calls.order.len().max(1) as u64,
            ),
            ending: self.ending.unwrap_or_default(),
            effort: self.effort + work::unwatched() + counted,
            calls: (!calls.order.is_empty()).then_some(calls),
        })));
        std::process::exit(0)
    }
}
