//! The program's `main`, and what becomes of a panic.

use crate::core::plan::{Brief, Plan};
use crate::core::report::{Outcome, Panic};
use crate::core::words::Reader;
use crate::elements::LEAST_WIDTH;
use crate::inputs::{Input, Task, TooLarge};
use crate::{adversary, entropy, heap, search, turns};
use opcount_inputs::Random;
use std::any::Any;
use std::io::{Read, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Makes the input of one function, and counts a call.
pub type Driver = fn(&mut Input);

pub(crate) static IS_MEASURING: AtomicBool = AtomicBool::new(false);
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

/// Takes the driver's number, the input's seed or `#` and its number, the case, a mode, the limits on
/// memory and on blocks, the least width of a string in a list, the length of a plan, the parts to count and the number
/// of those that surely exist, and then names and sizes in turn.
///
/// Standard input starts with that plan. It then holds the values in the mode `given`, more inputs in
/// `many`, and the brief in `search`. In `answer` it has a line for each input: its seed, its case and its sizes.
pub fn main(drivers: &[Option<Driver>]) {
    let words = Vec::from_iter(std::env::args().skip(1));
    let number = |word: &str| word.parse::<u64>().expect("opcount passes a number");
    let [driver, seed, case, mode, limit, budget, width, planned, parts, known, sizes @ ..] =
        &words[..]
    else {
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
        budget: number(budget),
        counts: None,
        given: (mode == "given").then_some(text),
        element_bytes: None,
        bytes_at_start: 0,
        contents: Default::default(),
        draws: None,
        is_shown: mode == "show",
        effort: 0,
        ending: None,
        defers_work: None,
        parts: (parts.lines().map(str::to_owned).collect(), number(known) as usize),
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
    if task == Task::Search {
        let brief = Brief::decode(text).expect("opcount passes a brief");
        turns::on_new_thread(&mut || {
            entropy::seed(input.random.seed());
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
    let outcome = Outcome::Panicked(Panic {
        place: panic
            .location()
            .map(|at| (at.file().into(), at.line() as usize))
            .unwrap_or_default(),
        is_early: !IS_MEASURING.load(Relaxed),
        is_overflow: is_overflow(payload),
        was_denied: was_denied(),
        message: text.unwrap_or("no message").to_owned(),
    });
    say(&outcome);
}
