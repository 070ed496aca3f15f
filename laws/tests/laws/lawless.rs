//! Series that obey no law get none.

use crate::{Random, pick};
use opcount_laws::rational::whole;
use opcount_laws::{Fit, fit_exactly};

const SERIES: u64 = 10_000;

fn sizes(random: &mut Random) -> Vec<u64> {
    let count = 8 + random.below(if random.clone().below(2) == 0 { 8 } else { 50 }) as u64;
    match random.below(8) {
        0 => Vec::from_iter((0..count.min(24)).map(|k| 2 << k)),
        kind => {
            let step = if kind < 6 { 1 } else { pick(random, &[2, 5, 10, 100]) };
            let first = step * if kind < 4 { 1 } else { 1 + random.below(60) as u64 };
            Vec::from_iter((0..count).map(|at| first + step * at))
        }
    }
}

type Count = Box<dyn Fn(u64) -> u64>;

/// A kind of series, and its value at any size.
fn lawless(random: &mut Random, sizes: &[u64]) -> (&'static str, Count) {
    let seed = random.bits();
    let smooth: fn(f64) -> f64 = pick(
        random,
        &[
            |n: f64| n.ln(),
            |n: f64| n.sqrt(),
            |n: f64| n * n.log2(),
            |n: f64| n.powf(1.5),
            |n: f64| n.powf(1.2),
            |n: f64| n * n.ln().powi(2),
            |n: f64| n * n / (n + 1.0).ln(),
            |n: f64| n.powf(2.1),
            |n: f64| n / (n + 1.0).ln(),
        ],
    );
    let (degree, scale) = (random.below(3) as u32, 10f64.powf(2.0 * random.unit()));
    let base = 1.1 + random.unit();
    match random.below(5) {
        1 if sizes[sizes.len() - 1] < 50 && seed.is_multiple_of(4) => {
            ("rounded exponential", Box::new(move |n| (scale * base.powf(n as f64)).round() as u64))
        }
        0 => {
            let width = pick(random, &[4, 10, 100, 10_000]);
            ("noise", Box::new(move |n| n.pow(degree) + Random::new(seed ^ n << 20).bits() % width))
        }
        1 => ("rounded curve", Box::new(move |n| (scale * smooth(n as f64)).round() as u64)),
        2 => {
            let step: fn(u64) -> u64 = pick(
                random,
                &[
                    |n: u64| n.isqrt(),
                    |n: u64| n.ilog(3).into(),
                    |n: u64| n.ilog10().into(),
                    |n: u64| (n as f64).ln() as u64,
                ],
            );
            ("staircase", Box::new(move |n| n.pow(degree) * (1 + step(n))))
        }
        3 => {
            // A new piece starts once in each doubling or so, and at least once late in the range.
            let (late, [a, b]) = (
                sizes[sizes.len() * 3 / 5 + random.below(sizes.len() / 4)],
                [seed % 9 + 1, seed % 7],
            );
            let piece = move |n: u64| ((n as f64 / late as f64).log(2.3) + 40.0).floor() as u64;
            (
                "pieces",
                Box::new(move |n| {
                    a * n.pow(degree)
                        + b
                        + piece(n) % 5 * if seed.is_multiple_of(2) { n } else { 3 }
                }),
            )
        }
        _ => {
            let primes = || (2u64..).filter(|p| (2..=p.isqrt()).all(|d| p % d != 0));
            let (skip, first, step) = (random.below(200), sizes[0], sizes[1] - sizes[0]);
            let list = Vec::from_iter(primes().skip(skip).take(300));
            let is_ladder = sizes[2] - sizes[1] != step;
            (
                "primes",
                Box::new(move |n| {
                    list[(if is_ladder { n.ilog2().into() } else { (n - first) / step }) as usize
                        % 300]
                }),
            )
        }
    }
}

/// A lawless series. One that is a polynomial of low degree at every size that was drawn, as a single
/// step of a staircase is, has a law as far as anyone could know; so another is drawn.
fn draw(random: &mut Random) -> (Vec<u64>, &'static str, Count) {
    loop {
        let sizes = sizes(random);
        let (kind, count) = lawless(random, &sizes);
        let mut differences = Vec::from_iter(sizes.iter().map(|&n| count(n) as f64));
        let is_even =
            |count: &Count| sizes.windows(3).all(|n| count(n[0]) + count(n[2]) == 2 * count(n[1]));
        for order in 1..=4 {
            let next = |at: usize| {
                (differences[at + 1] - differences[at]) / (sizes[at + order] - sizes[at]) as f64
            };
            differences = Vec::from_iter((0..differences.len() - 1).map(next));
        }
        if differences.iter().any(|&difference| difference.abs() > 1e-14) && !is_even(&count) {
            return (sizes, kind, count);
        }
    }
}

/// What is wrong with the verdict on one series, if anything.
fn fault(seed: u64) -> Option<String> {
    let (sizes, kind, count) = draw(&mut Random::new(seed.wrapping_mul(0x2545_f491_4f6c_dd1d)));
    let points = Vec::from_iter(sizes.iter().map(|&n| (n, whole(count(n)))));
    let Fit::Exact(law) = fit_exactly(&points) else { return None };
    Some(format!("{seed}, {kind}: {} on {}: {:?}", law.formula, law.scope(), &points[..8]))
}

#[test]
fn no_lawless_series_gets_a_law() {
    let faults = std::thread::scope(|scope| {
        let part = |first: u64| {
            scope.spawn(move || Vec::from_iter((first..SERIES).step_by(2).filter_map(fault)))
        };
        [part(0), part(1)].map(|part| part.join().unwrap()).concat()
    });
    assert!(faults.is_empty(), "{} false laws:\n{}", faults.len(), faults.join("\n"));
}
