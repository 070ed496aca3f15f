//! The oracle of a search: it runs the function on one input after another, in this process.

use crate::core::counts::{Counts, Scoring, Work};
use crate::core::state;
use crate::inputs::Input;
use crate::run::{self, Driver};
use crate::{clock, measuring, work};
use opcount_inputs::Ending;
use opcount_inputs::{DrawLayout, Random};
use opcount_search::{Attempt, Evaluation, Oracle, Outcome};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

// An effort is in events of optimised source. These weights make other things take about as long.
/// The events that a measurement takes for each thread that has ever counted.
const MEASUREMENT: u64 = 500;
/// The events for each element of an input, which a search copies several times.
const ELEMENT: u64 = 10;
const BLOCKS_PER_EVENT: u64 = 2;
const WORDS_PER_EVENT: u64 = 16;
/// `work::unwatched` takes eight blocks for an event, and this brings that down to two.
const UNWATCHED: u64 = 4;

pub(crate) struct DriverOracle<'a> {
    input: &'a mut Input,
    driver: Driver,
    scoring: &'a Scoring,
    seed: u64,
    start: Instant,
    /// The backstop of a search in this process. Without one, the command searches, and is told of each panic.
    seconds: Option<u64>,
}

impl<'a> DriverOracle<'a> {
    pub fn new(
        input: &'a mut Input,
        driver: Driver,
        scoring: &'a Scoring,
        seconds: Option<u64>,
    ) -> Self {
        clock::skip_sleep();
        Self { seed: input.random.seed(), input, driver, scoring, start: Instant::now(), seconds }
    }
}

impl Oracle for DriverOracle<'_> {
    fn evaluate(&mut self, Attempt { source, turn }: &Attempt) -> Evaluation {
        let input = &mut *self.input;
        run::report_panics(self.seconds.is_none());
        input.reset(Random::new(self.seed ^ Random::new(*turn as u64).bits()));
        input.draw_from(source.clone());
        let before = (state::with(|state| state.snapshot()), work::unwatched());
        let panic = catch_unwind(AssertUnwindSafe(|| input.make_and_call(self.driver))).err();

        let (counts, sequence) = (input.counts.take(), std::mem::take(&mut input.sequence));
        let calls = match sequence.calls.order.is_empty() {
            true => Vec::from_iter(counts.iter().map(|counts| (counts, 1))),
            false => {
                sequence.calls.batch.iter().map(|(counts, times, _)| (counts, times)).collect()
            }
        };
        let scores = calls.iter().map(|&(counts, times)| (self.scoring.of(counts), times));
        let outcome = match panic {
            Some(panic) if run::is_overflow(&*panic) => Outcome::Overflowed,
            Some(_) => Outcome::Failed,
            None if self.scoring.takes_dearest => {
                Outcome::Scored(scores.map(|it| it.0).fold(f64::MIN, f64::max))
            }
            None => Outcome::Scored(scores.map(|(score, times)| score * times as f64).sum()),
        };

        let now = state::with(|state| state.snapshot());
        let counted =
            measuring::most_events(std::array::from_fn(|at| now[at].wrapping_sub(before.0[at])));
        let of_work = |&(counts, times): &(&Counts, u64)| {
            let events = |work: Work| work.blocks / BLOCKS_PER_EVENT + work.words / WORDS_PER_EVENT;
            times * Work::of(counts).map_or(0, events)
        };
        let worked =
            calls.iter().map(of_work).sum::<u64>() + UNWATCHED * (work::unwatched() - before.1);
        let measured = MEASUREMENT * sequence.calls.order.len() as u64;

        let recorder = input.draws.take().map(|draws| draws.recorder);
        let (plan, layout) = recorder.map(|it| (it.plan, it.layout)).unwrap_or_default();
        Evaluation {
            layout: DrawLayout { uses_stream: input.random.seed() != plan.stream, ..layout },
            plan,
            outcome,
            is_accepted: input.ending == Some(Ending::Value),
            effort: ELEMENT * input.effort + counted + worked + measured,
            overhead: MEASUREMENT * state::ALL.lock().map_or(1, |all| all.len() as u64),
        }
    }

    fn is_out_of_time(&mut self) -> bool {
        self.seconds.is_some_and(|seconds| clock::has_had(Duration::from_secs(seconds), self.start))
    }
}
