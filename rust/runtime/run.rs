//! The program's `main`, and what becomes of a panic.

use crate::coverage::BlockOracle;
use crate::elements::LEAST_WIDTH;
use crate::inputs::{Input, Mode, TooLarge};
use crate::oracle::DriverOracle;
use crate::protocol::{Action, InputSpec, Panic, Request, Response, Seed, read_frame};
use crate::{adversary, entropy, heap, turns, work};
use opcount_inputs::{Random, Source};
use opcount_search::Oracle;
use std::any::Any;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Makes the input of one function, and counts a call.
pub type Driver = fn(&mut Input);

pub(crate) static IS_MEASURING: AtomicBool = AtomicBool::new(false);
static HAS_PANICKED: AtomicBool = AtomicBool::new(false);

pub(crate) fn say(response: &Response) {
    let _ = std::io::stderr().lock().write_all(response.encode().as_bytes());
}

/// From now on a panic is the function's own, and not its input's.
pub(crate) fn start_call() {
    IS_MEASURING.store(true, Relaxed);
}

/// Whether the next panic is to be reported.
pub(crate) fn report_panics(reports: bool) {
    HAS_PANICKED.store(!reports, Relaxed);
}

/// Reads a request from standard input, and answers it.
pub fn main(drivers: &[Option<Driver>]) {
    let request = read_frame(&mut std::io::stdin().lock()).expect("opcount runs this program");
    let Request { settings, input: spec, action } = request;
    let driver = drivers[settings.driver].expect("opcount asks for a driver that compiled");
    heap::LIMIT.store(settings.most_bytes.try_into().unwrap_or(i64::MAX), Relaxed);
    LEAST_WIDTH.store(settings.least_width, Relaxed);
    std::panic::set_hook(Box::new(note_panic));
    // The first `println!` would allocate this buffer inside the measurement.
    let _ = std::io::stdout();
    let mode = match action {
        Action::Count | Action::Given(_) => Mode::Count,
        Action::Profile => Mode::Profile,
        Action::Choose | Action::Show => Mode::Choose,
        Action::Many(_) | Action::Decide => Mode::Keep,
        Action::Search(..) | Action::Serve(..) | Action::Explore(..) | Action::Locate(_) => {
            Mode::Evaluate
        }
        Action::Answer(_) => Mode::Answer,
    };
    let input = &mut Input::new(settings, mode);
    input.is_shown = matches!(action, Action::Show | Action::Serve(_, true));
    let wants_space = match &action {
        Action::Search(_, scoring, _) | Action::Serve(scoring, _) => {
            scoring.weights.iter().any(|it| it.0 == "extra_space")
        }
        _ => false,
    };
    if mode != Mode::Evaluate {
        work::count_each_block();
    }
    input.work_parts = (mode != Mode::Evaluate || wants_space).then(Default::default);
    if let Action::Given(values) = &action {
        input.given = Some(values.clone().leak().iter());
    }
    if let Action::Many(more) = &action {
        let mut call = |seed| {
            input.start(&spec, seed);
            input.make_and_call(driver);
            let parts = input.work_parts.replace(Default::default()).unwrap_or_default();
            (input.counts.take().unwrap_or_default(), work::with_blocks(parts, 1))
        };
        turns::many(spec.seed, more, &mut call)
            .into_iter()
            .for_each(|batch| say(&Response::Many(batch)));
    } else {
        turns::on_new_thread(&mut || perform(&action, &spec, input, driver));
    }
    std::process::exit(0)
}

/// Does a action that needs only one measuring thread.
fn perform(action: &Action, spec: &InputSpec, input: &mut Input, driver: Driver) {
    input.start(spec, spec.seed);
    match action {
        Action::Search(request, scoring, seconds) => {
            let oracle = &mut DriverOracle::new(input, driver, scoring, Some(*seconds));
            say(&Response::Found(Box::new(opcount_search::search(oracle, request))));
        }
        Action::Serve(scoring, _) => {
            let mut oracle = DriverOracle::new(input, driver, scoring, None);
            // The lock must not outlast the read, since the function may want it.
            let next = || read_frame(&mut std::io::stdin().lock());
            while let Some(attempt) = next() {
                say(&Response::Evaluated(Box::new(oracle.evaluate(&attempt))));
            }
        }
        Action::Explore(request, seconds) => {
            if let Some(mut oracle) = BlockOracle::new(input, driver, *seconds) {
                let found = opcount_search::explore(&mut oracle, request);
                say(&Response::Explored(Box::new(found), oracle.reached()));
            }
        }
        Action::Locate(smaller) => {
            let start = |spec: &InputSpec, input: &mut Input| input.start(spec, spec.seed);
            let inputs: [&dyn Fn(&mut Input); 2] =
                [&|input| start(smaller, input), &|input| start(spec, input)];
            let stacks = BlockOracle::new(input, driver, 0).map(|mut oracle| oracle.locate(inputs));
            say(&Response::Located(stacks.unwrap_or_default()));
        }
        Action::Decide => {
            input.draw_from(Source::Identity);
            input.make_and_call(driver);
            let first = input.draws.as_ref().and_then(|draws| draws.recorder.plan.rows.first());
            say(&Response::Decided(adversary::decided(first.map_or(0, Vec::len))));
        }
        Action::Answer(specs) => specs.iter().for_each(|spec| {
            input.start(spec, spec.seed);
            input.make_and_call(driver);
        }),
        _ => input.make_and_call(driver),
    }
}

impl Input {
    /// Gets ready to make the input of `spec`, from this seed.
    fn start(&mut self, spec: &InputSpec, seed: Seed) {
        self.sizes.clone_from(&spec.sizes);
        self.case.clone_from(&spec.case);
        self.reset(match seed {
            Seed::Random(seed) => Random::watched(seed),
            Seed::Numbered(number) => Random::numbered(number, self.mode == Mode::Choose),
        });
        entropy::seed(self.random.seed());
        if let Some(plan) = &spec.plan {
            self.draw_from(Source::Plan(plan.clone()));
        }
    }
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

/// Whether the last system call that failed on this thread had no permission, as under confinement.
pub(crate) fn was_denied() -> bool {
    std::io::Error::last_os_error().kind() == std::io::ErrorKind::PermissionDenied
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
    let response = Response::Panicked(Panic {
        place: panic
            .location()
            .map(|at| (at.file().into(), at.line() as usize))
            .unwrap_or_default(),
        is_early: !IS_MEASURING.load(Relaxed),
        is_overflow: is_overflow(payload),
        was_denied: was_denied(),
        message: text.unwrap_or("no message").to_owned(),
    });
    say(&response);
}
