//! The oracle of a search for families: it counts each block on one input after another, in this process.

use crate::core::counts::{Counts, Work};
use crate::inputs::Input;
use crate::protocol::Reached;
use crate::run::{self, Driver};
use crate::work::{HOOKS, Hooks};
use crate::{clock, heap, threads};
use opcount_inputs::family::Family;
use opcount_inputs::{Ending, Plan, Random, Source};
use opcount_search::{Coverage, CoverageOracle, Outcome};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

// An effort is in blocks. These weights make what has no hooks take about as long.
const ELEMENT: u64 = 3;
const MEASUREMENT: u64 = 300;
const PANIC: u64 = 5000;
/// A run may hold so many bytes for each block of its limit, and at least so many in all.
const BYTES_PER_BLOCK: u64 = 2;
const LEAST_BYTES: u64 = 32 << 20;
/// The number of the block that stands for all the work, with that of other threads.
const TOTAL: usize = 0;
/// The counters of the hooks are below this.
const COUNTERS: usize = 1 << 25;
/// The call stacks from which the place of some work is told.
const STACKS: u64 = 5;

pub(crate) struct BlockOracle<'a> {
    input: &'a mut Input,
    driver: Driver,
    hooks: &'static Hooks,
    seed: u64,
    /// The number of each counter that has been used, and the counter of each number. The search wants small
    /// numbers that do not depend on where the program was loaded.
    numbers: Vec<u32>,
    counters: Vec<usize>,
    start: Instant,
    time: Duration,
}

impl<'a> BlockOracle<'a> {
    /// The oracle, if the program has hooks. It is out of time after so many seconds.
    pub fn new(input: &'a mut Input, driver: Driver, seconds: u64) -> Option<Self> {
        clock::skip_sleep();
        run::report_panics(false);
        Some(Self {
            hooks: HOOKS.get()?,
            seed: input.random.seed(),
            input,
            driver,
            numbers: vec![0; COUNTERS],
            counters: vec![TOTAL],
            start: Instant::now(),
            time: Duration::from_secs(seconds),
        })
    }

    /// What all the runs so far have reached.
    pub fn reached(&self) -> Reached {
        let blocks = self.counters[1..].iter().filter(|counter| counter.is_multiple_of(2));
        Reached {
            marks: (self.hooks.reached)(),
            blocks: blocks.map(|&it| (self.hooks.distance)(it)).collect(),
        }
    }

    /// Runs the input that `start` sets up.
    fn run(&mut self, limit: u64, start: &dyn Fn(&mut Input)) -> Coverage {
        let (input, driver) = (&mut *self.input, self.driver);
        input.reset(Random::new(self.seed));
        (input.budget, input.ending) = (limit, None);
        start(input);
        let room =
            limit.saturating_mul(BYTES_PER_BLOCK).max(LEAST_BYTES).try_into().unwrap_or(i64::MAX);
        let most = heap::LIMIT.fetch_min(heap::LIVE.load(Relaxed).saturating_add(room), Relaxed);
        let mut panic = None;
        let call =
            &mut || panic = catch_unwind(AssertUnwindSafe(|| input.make_and_call(driver))).err();
        let (spent, has_returned) = (self.hooks.cover)(call, threads::are_alive);
        // What an abandoned run held is not the next one's.
        heap::LIMIT.store(most, Relaxed);
        if !has_returned {
            heap::LIVE.store(0, Relaxed);
        }

        let (counts, calls) = (input.counts.take(), std::mem::take(&mut input.sequence).calls);
        let work = |counts: &Counts| Work::of(counts).map_or(0, |work| work.blocks + work.words);
        let total = match calls.order.is_empty() {
            true => counts.iter().map(work).sum(),
            false => calls.batch.iter().map(|(counts, times, _)| times * work(counts)).sum(),
        };
        let mut blocks = vec![(TOTAL, total)];
        (self.hooks.drain)(&mut |counter, count| {
            if self.numbers[counter] == 0 {
                self.numbers[counter] = self.counters.len() as u32;
                self.counters.push(counter);
            }
            blocks.push((self.numbers[counter] as usize, count));
        });
        let unhooked = ELEMENT * input.effort
            + MEASUREMENT * calls.order.len() as u64
            + blocks.len() as u64 * ELEMENT;
        Coverage {
            outcome: match &panic {
                _ if !has_returned => Outcome::Crashed,
                Some(panic) if run::is_overflow(&**panic) => Outcome::Overflowed,
                Some(_) => Outcome::Failed,
                None => Outcome::Scored(total as f64),
            },
            is_accepted: input.ending == Some(Ending::Value),
            blocks,
            effort: spent.min(limit) + unhooked + panic.map_or(0, |_| PANIC),
            layout: input.draws.take().map(|draws| draws.recorder.layout).unwrap_or_default(),
        }
    }

    /// Some call stacks of the block whose count rises most from the first of two inputs to the second.
    pub fn locate(&mut self, inputs: [&dyn Fn(&mut Input); 2]) -> Vec<String> {
        let [small, large] = inputs.map(|start| self.run(u64::MAX, start).blocks);
        let (small, most) =
            (BTreeMap::from_iter(small), large[1..].iter().map(|it| it.1).max().unwrap_or(0));
        // The excess over a doubling is 0 for a linear count, however great that is.
        let excess = |&&(block, count): &&(usize, u64)| {
            count.saturating_sub(2 * small.get(&block).copied().unwrap_or(0))
        };
        let steepest = large[1..].iter().max_by_key(excess).filter(|it| excess(it) > most / 1000);
        let Some(&(block, count)) = steepest.or(large[1..].iter().max_by_key(|it| it.1)) else {
            return Vec::new();
        };
        let interval = (count / (STACKS + 1)).try_into().unwrap_or(u32::MAX);
        (self.hooks.trace)(self.counters[block], interval, &mut || {
            _ = self.run(u64::MAX, inputs[1])
        })
    }
}

impl CoverageOracle for BlockOracle<'_> {
    fn cover(&mut self, family: &Family, n: usize, limit: u64) -> Coverage {
        self.run(limit, &|input| {
            input.sizes = vec![("n".to_owned(), n)];
            input.draw_from(Source::Plan(Plan::of_family(family.clone())));
        })
    }

    fn is_out_of_time(&mut self) -> bool {
        clock::has_had(self.time, self.start)
    }
}
