//! Runs the function on one input after another, in this process, and keeps the account of their cost.

use crate::core::counts::{Counts, Work};
use crate::core::plan::{Brief, Plan};
use crate::core::report::{Ending, Outcome};
use crate::core::state;
use crate::draws::{Layout, Source};
use crate::inputs::Input;
use crate::run::{self, Driver};
use crate::{clock, work};
use opcount_inputs::Random;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

/// The events that a measurement takes for each thread that has ever counted.
const OVERHEAD: u64 = 500;
/// A longer input is shown only on the turn that is known to go wrong.
const MOST_SHOWN: usize = 64;

/// An input, and how it did.
#[derive(Clone, Default)]
pub(super) struct Tried {
    pub plan: Plan,
    pub layout: Layout,
    /// There is none if the function panicked.
    pub score: Option<f64>,
    pub has_overflowed: bool,
    /// The events of the run, with the making of its input.
    pub effort: u64,
}

pub(super) struct Trials<'a> {
    input: &'a mut Input,
    driver: Driver,
    brief: &'a Brief,
    pub seed: u64,
    pub turns: usize,
    pub spent: u64,
    start: Instant,
    /// Whether it was about to try more when its time was up.
    pub is_late: bool,
}

impl<'a> Trials<'a> {
    pub fn new(input: &'a mut Input, driver: Driver, brief: &'a Brief) -> Self {
        input.is_shown =
            brief.last_turn.is_some() && input.sizes.iter().all(|size| size.1 <= MOST_SHOWN);
        clock::skip_sleep();
        Self {
            seed: input.random.seed(),
            input,
            driver,
            brief,
            turns: 0,
            spent: 0,
            start: Instant::now(),
            is_late: false,
        }
    }

    /// The code gets other coins on each turn, so that no input can be fitted to them.
    pub fn run(&mut self, source: Box<dyn Source>, stride: usize, stream: u64) -> Tried {
        let (turn, input) = (self.turns, &mut *self.input);
        self.turns += 1;
        if self.brief.last_turn.is_some_and(|last| turn > last) {
            std::process::exit(0);
        } else if self.brief.banned.contains(&turn) {
            return Tried::default();
        } else if self.brief.last_turn.is_some() {
            run::say(&Outcome::Trying(turn));
        }
        input.is_shown |= self.brief.last_turn == Some(turn);
        run::report_panics(self.brief.last_turn.is_some());
        input.reset(Random::new(self.seed ^ Random::new(turn as u64).bits()));
        input.draw_from(source, stride, stream);
        let before = (state::with(|state| state.snapshot()), work::unwatched());
        let panic = catch_unwind(AssertUnwindSafe(|| input.make_and_call(self.driver))).err();

        let (counts, sequence) = (input.counts.take(), std::mem::take(&mut input.sequence));
        let calls = match sequence.calls.order.is_empty() {
            true => Vec::from_iter(counts.iter().map(|counts| (counts, 1))),
            false => {
                sequence.calls.batch.iter().map(|(counts, times, _)| (counts, times)).collect()
            }
        };
        let scores = calls.iter().map(|&(counts, times)| (self.brief.goal.score(counts), times));
        let score = match self.brief.goal.takes_dearest {
            true => scores.map(|it| it.0).fold(f64::MIN, f64::max),
            false => scores.map(|(score, times)| score * times as f64).sum(),
        };
        let now = state::with(|state| state.snapshot());
        let counted = crate::measuring::most_events(std::array::from_fn(|at| {
            now[at].wrapping_sub(before.0[at])
        }));
        let of_work = |&(counts, times): &(&Counts, u64)| {
            times * Work::of(counts).map_or(0, |work| work.blocks / 2 + work.words / 16)
        };
        let worked = calls.iter().map(of_work).sum::<u64>() + 4 * (work::unwatched() - before.1);
        let measured = OVERHEAD * sequence.calls.order.len() as u64;
        let effort = 10 * input.effort + counted + worked + measured;
        self.spent += effort + Self::overhead();

        let (plan, layout) = input.draws.take().map(|it| (it.made, it.layout)).unwrap_or_default();
        Tried {
            layout: Layout { uses_stream: input.random.seed() != stream, ..layout },
            score: panic.is_none().then_some(score),
            has_overflowed: panic.is_some_and(|panic| run::is_overflow(&*panic)),
            plan,
            effort,
        }
    }

    /// Whether there is time for one more run, and the events leave room for it.
    pub fn affords(&mut self, cost: f64, budget: u64) -> bool {
        let has_room = self.spent as f64 + cost <= budget as f64;
        self.is_late |=
            has_room && clock::has_had(Duration::from_secs(self.brief.seconds), self.start);
        has_room && !self.is_late
    }

    pub fn was_any_accepted(&self) -> bool {
        self.input.ending == Some(Ending::Value)
    }

    /// The events that a run takes beside its own.
    pub fn overhead() -> u64 {
        OVERHEAD * state::ALL.lock().map_or(2, |all| all.len() as u64)
    }

    pub fn run_plan(&mut self, plan: Plan) -> Tried {
        let (stride, stream) = (plan.stride, plan.stream);
        self.run(Box::new(plan), stride, stream)
    }
}
