//! The speed goals of `docs/performance.md`, each as a ratio of two times taken in one run.

mod kernels;

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The best time of each, taken in turns so that a busy moment costs both alike.
fn best_times(mut first: impl FnMut(), mut second: impl FnMut()) -> [Duration; 2] {
    let time = |run: &mut dyn FnMut()| {
        let start = Instant::now();
        black_box(run)();
        start.elapsed()
    };
    let mut best = [Duration::MAX; 2];
    let start = Instant::now();
    for round in 0.. {
        best = [best[0].min(time(&mut first)), best[1].min(time(&mut second))];
        if round >= 2 && start.elapsed() > Duration::from_millis(600) {
            break;
        }
    }
    best
}

fn compare(case: &str, goal: f64, base: impl FnMut(), candidate: impl FnMut()) {
    let [base, candidate] = best_times(base, candidate);
    let ratio = candidate.as_secs_f64() / base.as_secs_f64();
    let verdict = if ratio <= goal { "met" } else { "MISSED" };
    println!("{case:52} {base:>9.2?} {candidate:>9.2?} {ratio:>6.2}x  goal {goal:.2}x {verdict}");
}

fn main() {
    kernels::compare_all();
}
