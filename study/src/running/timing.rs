//! Wall time.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Seconds for one run: the median of up to nine batches, after a warm-up. Each run gets a new
/// input, built off the clock. A run of over a quarter of a second is its own warm-up.
pub fn seconds<I, O>(mut input: impl FnMut() -> I, algorithm: impl Fn(&mut I) -> O) -> f64 {
    let mut batch = |runs: usize| {
        let mut inputs = Vec::from_iter((0..runs).map(|_| input()));
        let (inputs, start) = (black_box(&mut inputs), Instant::now());
        inputs.iter_mut().for_each(|input| drop(black_box(algorithm(input))));
        start.elapsed().as_secs_f64() / runs as f64
    };
    let start = Instant::now();
    let first = batch(1);
    if first > 0.25 {
        return first;
    }
    // Where an input takes far longer than a run, a short batch would mostly time the clock.
    let seconds = if first < 1e-5 { 1e-2 } else { 2e-3 };
    let runs = (seconds / start.elapsed().as_secs_f64()).clamp(1.0, 1000.0) as usize;
    let mut samples = vec![batch(runs)];
    while samples.len() < 9 && (samples.len() < 3 || start.elapsed() < Duration::from_millis(30)) {
        samples.push(batch(runs));
    }
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}
