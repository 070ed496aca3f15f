//! The program's `main`, and its one measurement.

use crate::core::counts::{Calls, Counts};
use crate::core::measure::measure;
use crate::core::plan::{Brief, Plan};
use crate::core::profile::{Profile, profile_lines};
use crate::core::random::Random;
use crate::core::report::Outcome;
use crate::core::slots::{SLOTS, Slot};
use crate::core::state::{self, off_the_books};
use crate::core::{events, tally::Tally, words::Reader};
use crate::inputs::{Input, LEAST_WIDTH, Task, TooLarge};
use crate::{adversary, entropy, heap, layer, search, turns, work};
use std::any::Any;
use std::collections::BTreeMap;
use std::hint::black_box;
use std::io::{Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Makes the input of one function, and counts a call.
pub type Driver = fn(&mut Input);

static IS_MEASURING: AtomicBool = AtomicBool::new(false);
static HAS_PANICKED: AtomicBool = AtomicBool::new(false);

pub(crate) fn say(outcome: &Outcome) {
    let _ = std::io::stderr().lock().write_all(outcome.encode().as_bytes());
}

/// From now on a panic is the function's own, and not its input's.
pub(crate) fn start_call() {
    IS_MEASURING.store(true, Relaxed);
}

/// Whether the next panic is to be reported.
pub(crate) fn report_panics(reports: bool) {
    HAS_PANICKED.store(!reports, Relaxed);
}

/// Takes the driver's number, the input's seed or `#` and its number, the case, a mode, the limit on
/// memory, the least width of a string in a list, the length of a plan, and then names and sizes in turn.
///
/// Standard input starts with that plan. It then holds the values in the mode `given`, more inputs in
/// `many`, and the brief in `search`. In `answer` it has a line for each input: its seed, its case and its sizes.
pub fn main(drivers: &[Option<Driver>]) {
    let words = Vec::from_iter(std::env::args().skip(1));
    let number = |word: &str| word.parse::<u64>().expect("opcount passes a number");
    let [driver, seed, case, mode, limit, width, planned, sizes @ ..] = &words[..] else {
        panic!("opcount runs this program")
    };
    let driver = drivers[number(driver) as usize].expect("opcount asks for a driver that compiled");
    heap::LIMIT.store(number(limit).try_into().unwrap_or(i64::MAX), Relaxed);
    LEAST_WIDTH.store(number(width) as usize, Relaxed);
    let mut text = String::new();
    let _ = std::io::stdin().read_to_string(&mut text);
    let (plan, text) = text.leak().split_at(number(planned) as usize);
    let plan = Plan::read(&mut Reader(plan));
    let task = match mode.as_str() {
        "profile" => Task::Profile,
        "choose" | "show" => Task::Choose,
        "search" => Task::Search,
        "decide" => Task::Decide,
        "many" => Task::Many,
        "answer" => Task::Answer,
        _ => Task::Count,
    };
    let random = |word: &str| match word.strip_prefix('#') {
        Some(outcome) => Random::numbered(number(outcome), task == Task::Choose),
        None => Random::watched(number(word)),
    };
    let sizes_of = |words: &[String]| {
        Vec::from_iter(words.chunks(2).map(|pair| (pair[0].clone(), number(&pair[1]) as usize)))
    };
    let mut input = Input {
        random: random(seed),
        sizes: sizes_of(sizes),
        case: case.clone(),
        task,
        counts: None,
        given: (mode == "given").then_some(text),
        element_bytes: None,
        bytes_at_start: 0,
        contents: Default::default(),
        draws: None,
        is_shown: mode == "show",
        effort: 0,
        ending: None,
        sequence: Default::default(),
    };
    std::panic::set_hook(Box::new(note_panic));
    // The first `println!` would allocate this buffer inside the measurement.
    let _ = std::io::stdout();

    let call = |input: &mut Input, word: &str| {
        input.reset(random(word));
        entropy::seed(input.random.seed());
        match &plan {
            Some(plan) => input.draw_from(Box::new(plan.clone()), plan.stride, plan.stream),
            None if task == Task::Decide => input.draw_from(Box::new(adversary::InPlace), 1, 0),
            None => {}
        }
        input.make_and_call(driver);
        input.counts.take().unwrap_or_default()
    };
    if let Some(brief) = Brief::decode(text).filter(|_| task == Task::Search) {
        entropy::seed(input.random.seed());
        turns::on_new_thread(&mut || {
            say(&Outcome::Found(search::search(&mut input, driver, &brief)))
        });
    } else if task == Task::Decide {
        turns::on_new_thread(&mut || {
            call(&mut input, seed);
            let first = input.draws.as_ref().and_then(|draws| draws.made.rows.first());
            say(&Outcome::Decided(adversary::decided(first.map_or(0, Vec::len))));
        });
    } else if task == Task::Answer {
        turns::on_new_thread(&mut || {
            for line in text.lines() {
                let words = Vec::from_iter(line.split(' ').map(str::to_owned));
                (input.case, input.sizes) = (words[1].clone(), sizes_of(&words[2..]));
                call(&mut input, &words[0]);
            }
        });
    } else if let Some(batch) = turns::many(seed, text, &mut |word| call(&mut input, word)) {
        say(&Outcome::Many(batch));
    }
    std::process::exit(0)
}

/// The panics of the compiler's own checks, which have no type of their own. A subtraction that
/// overflows has gone below zero, which is a fault at any size.
const OVERFLOWS: [&str; 4] = [
    "attempt to add with overflow",
    "attempt to multiply with overflow",
    "attempt to exponentiate with overflow",
    "attempt to shift left with overflow",
];

/// Whether a panic says that a number has outgrown its type.
pub(crate) fn is_overflow(payload: &dyn Any) -> bool {
    payload.is::<TooLarge>()
        || payload.downcast_ref::<&str>().is_some_and(|text| OVERFLOWS.contains(text))
}

/// The greatest of some counters that count steps.
pub(crate) fn most_events(mut slots: [u64; SLOTS]) -> u64 {
    slots[Slot::allocated_bytes as usize] = 0;
    slots.into_iter().max().unwrap_or(0)
}

/// The first panic is the cause; a later one may only pass it on from another thread. It is
/// reported at once, since the program may be built to abort. A later report overrules it.
fn note_panic(panic: &std::panic::PanicHookInfo) {
    if HAS_PANICKED.swap(true, Relaxed) {
        return;
    }
    let payload = panic.payload();
    let fixed = payload.downcast_ref::<&str>().copied();
    let too_large = payload.downcast_ref::<TooLarge>().map(|panic| &panic.0);
    let text = fixed.or(too_large.or(payload.downcast_ref()).map(String::as_str));
    let outcome = Outcome::Panicked {
        place: panic
            .location()
            .map(|at| (at.file().into(), at.line() as usize))
            .unwrap_or_default(),
        is_early: !IS_MEASURING.load(Relaxed),
        is_overflow: is_overflow(payload),
        message: text.unwrap_or("no message").to_owned(),
    };
    say(&outcome);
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
}

impl Input {
    /// Forgets the last input.
    pub(crate) fn reset(&mut self, random: Random) {
        (self.random, self.contents, self.draws, self.effort) =
            (random, Default::default(), None, 0);
    }

    pub(crate) fn make_and_call(&mut self, driver: Driver) {
        IS_MEASURING.store(false, Relaxed);
        self.bytes_at_start = state::with(|state| state.live_bytes.get());
        driver(self);
    }

    /// Counts `call`, on whatever threads it works.
    pub fn measure<R>(&mut self, call: impl FnOnce() -> R) -> (Option<R>, Measured) {
        let (mut call, mut result) = (Some(call), None);
        let measured =
            self.measure_once(&mut || result = black_box(call.take().map(|call| call())));
        (result, measured)
    }

    fn measure_once(&mut self, call: &mut dyn FnMut()) -> Measured {
        if self.task == Task::Choose {
            self.report(Measured::default(), String::new());
        }
        let measure = |call: &mut dyn FnMut()| {
            self.measure_work(call).unwrap_or_else(|| self.measure_source(call))
        };
        if self.task != Task::Search {
            return measure(call);
        }
        // A search goes on after a panic, so the measurement must end in good order.
        let mut panic = None;
        let measured = measure(&mut || panic = catch_unwind(AssertUnwindSafe(&mut *call)).err());
        panic.map_or(measured, |panic| resume_unwind(panic))
    }

    /// Gives nothing, and makes no call, unless the program was built for this.
    fn measure_work(&self, call: &mut dyn FnMut()) -> Option<Measured> {
        let (work, marks) = work::of(&mut || {
            start_call();
            call();
        })?;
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
            let now = off_the_books(other_threads);
            let mut others = now.since(&before);
            others.max_depth = now.max_depth;
            // One thread's own peak is exact, and leaves out the engine's books.
            shared_peak = (others.slots[Slot::allocations as usize] > 0).then_some(peak as u64);
            others.absorb();
        };
        let (mut counts, profile) = if self.task == Task::Profile {
            let ((), profile) = profile_lines(work);
            (profile.counts().clone(), Some(profile))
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
        match self.task {
            Task::Many | Task::Search | Task::Decide => self.counts = Some(measured.counts),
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

    /// Hands them all in.
    pub fn finish_calls(&mut self) {
        let counts = self.sequence.calls.iter().next().cloned().unwrap_or_default();
        let marks = std::mem::take(&mut self.sequence.marks).into_iter().collect();
        self.finish(Measured { counts, profile: None, marks }, &String::new);
    }

    fn report(&mut self, Measured { counts, profile, marks }: Measured, result: String) -> ! {
        let calls = std::mem::take(&mut self.sequence.calls);
        let counted = most_events(state::with(|state| state.snapshot()));
        say(&Outcome::Counted {
            counts: Box::new(counts),
            profile: profile.map(Box::new),
            result,
            choices: self.coins().choices(),
            was_lazy: super::lazy::WAS_LAZY.load(Relaxed),
            marks,
            ending: self.ending.unwrap_or_default(),
            effort: self.effort + work::unwatched() + counted,
            calls: (!calls.order.is_empty()).then_some(calls),
        });
        std::process::exit(0)
    }
}
