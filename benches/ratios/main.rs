//! The speed goals of `docs/performance.md`, as ratios of times taken in one run.
//!
//! Criterion drives each case, and reports the candidate's time. Within it the base and the
//! candidate take turns, so that a busy moment costs both alike; their ratios follow at the end.

mod algorithms;
mod files;
mod generated;
mod kernels;
mod limits;
mod parsers;
mod tools;
mod worst;

use criterion::Criterion;
use std::hint::black_box;
use std::time::{Duration, Instant};

struct Bench {
    criterion: Criterion,
    lines: Vec<String>,
}

fn time(run: &mut dyn FnMut()) -> Duration {
    let start = Instant::now();
    black_box(run)();
    start.elapsed()
}

impl Bench {
    /// Reports the best time of `candidate` over the best time of `base`.
    fn compare(
        &mut self,
        case: &str,
        goal: f64,
        mut base: impl FnMut(),
        mut candidate: impl FnMut(),
    ) {
        let mut best = [Duration::MAX; 2];
        self.criterion.bench_function(case, |bencher| {
            bencher.iter_custom(|rounds| {
                let round = |_| {
                    let times = [time(&mut base), time(&mut candidate)];
                    best = [best[0].min(times[0]), best[1].min(times[1])];
                    times[1]
                };
                (0..rounds).map(round).sum()
            });
        });
        if let [base, candidate] = best
            && base < Duration::MAX
        {
            self.note(case, goal, [base, candidate], candidate.as_secs_f64() / base.as_secs_f64());
        }
    }

    /// Runs each once, and compares their times for each unit of the work that they give.
    fn compare_once(
        &mut self,
        case: &str,
        goal: f64,
        base: impl Fn() -> f64,
        candidate: impl Fn() -> f64,
    ) {
        let mut work = [0.0; 2];
        let times = [time(&mut || work[0] = base()), time(&mut || work[1] = candidate())];
        self.note(
            case,
            goal,
            times,
            times[1].as_secs_f64() / work[1] / (times[0].as_secs_f64() / work[0]),
        );
    }

    fn note(&mut self, case: &str, goal: f64, [base, candidate]: [Duration; 2], ratio: f64) {
        let verdict = if ratio <= goal { "met" } else { "MISSED" };
        self.lines.push(format!(
            "{case:56} {base:>9.2?} {candidate:>9.2?} {ratio:>6.2}x  goal {goal:.2}x {verdict}"
        ));
    }
}

fn main() {
    let criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(600))
        .configure_from_args();
    let mut bench = Bench { criterion, lines: Vec::new() };
    kernels::compare_all(&mut bench);
    algorithms::compare_all(&mut bench);
    tools::compare_all(&mut bench);
    files::compare_all(&mut bench);
    limits::compare_all(&mut bench);
    worst::compare_all(&mut bench);
    parsers::compare_all(&mut bench);
    println!(
        "\n{:56} {:>9} {:>9} {:>7}\n{}",
        "case",
        "base",
        "candidate",
        "ratio",
        bench.lines.join("\n")
    );
}
