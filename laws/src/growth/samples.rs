//! Points as the estimate sees them: in logarithms, a few bins to each doubling of n.

use super::family::{Exponents, factors};
use super::least_squares::dot;

const LEAST_POINTS: usize = 4;
/// Fewer steps of a steep staircase do not tell its own class from a usual one near it.
const LEAST_STEPS: usize = 12;
const MOST_BINS: f64 = 18.0;
const MOST_IN_BIN: usize = 16;
/// Even a count of 1 is known this well, once it has been seen at several sizes.
const MOST_ROUNDING: f64 = 0.1;
/// The least noise of a count that leaps from one flat stretch to the next.
const STEP_NOISE: f64 = 0.2;
/// A count that falls to less than this share of an earlier one, and rises again, jumps about.
const FALL: f64 = 0.36;

/// A size, and the logarithm of its value. That keeps n! within a float.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub n: f64,
    pub ln: f64,
}

/// The samples of each doubling of n, counted down from the largest size, in rising order.
fn doublings(samples: &[Sample]) -> Vec<&[Sample]> {
    let top = samples.last().map_or(1.0, |last| last.n);
    let doubling = |sample: &Sample| ((top / sample.n).log2() + 1e-9).floor();
    samples.chunk_by(|a, b| doubling(a) == doubling(b)).collect()
}

/// The least and the greatest sample of each doubling, after `scale` is taken from its logarithm.
pub(super) fn extremes(samples: &[Sample], scale: &dyn Fn(f64) -> f64) -> [Vec<Sample>; 2] {
    [-1.0, 1.0].map(|sign| {
        let height = |sample: &&Sample| sign * (sample.ln - scale(sample.n));
        let extreme =
            |all: &[Sample]| all.iter().max_by(|a, b| height(a).total_cmp(&height(b))).copied();
        doublings(samples).into_iter().filter_map(extreme).collect()
    })
}

/// The same, without the last doublings if those have too few sizes to hold each kind of size.
pub(super) fn envelopes(samples: &[Sample], scale: &dyn Fn(f64) -> f64) -> [Vec<Sample>; 2] {
    let counts = Vec::from_iter(doublings(samples).into_iter().map(<[_]>::len));
    let enough = counts.iter().max().map_or(0, |most| (2 * most).div_ceil(3).min(4));
    let thin: usize = counts.iter().rev().take_while(|&&count| count < enough).sum();
    extremes(&samples[..samples.len() - thin], scale)
}

/// The lowest and the highest values in each doubling of n, if the count jumps about.
pub(super) fn envelopes_of_jumps(samples: &[Sample]) -> Option<[Vec<Sample>; 2]> {
    jumps(samples).then(|| envelopes(samples, &|_| 0.0))
}

/// Whether the count goes far up and down among the larger sizes, so that no one curve follows it.
fn jumps(samples: &[Sample]) -> bool {
    let (Some(first), Some(last)) = (samples.first(), samples.last()) else { return false };
    let middle = (first.n * last.n).sqrt().min(last.n / 4.0);
    let (mut highest, mut falls, mut is_low) = (f64::NEG_INFINITY, 0, false);
    for sample in samples.iter().filter(|sample| sample.n >= middle) {
        let was_low = std::mem::replace(&mut is_low, sample.ln < highest + FALL.ln());
        falls += usize::from(is_low && !was_low);
        highest = highest.max(sample.ln);
    }
    falls >= 2
}

/// Neighbouring samples, which stand as one. Their mean loses much of their noise.
pub(super) struct Bin {
    pub n: f64,
    /// Its place in its doubling.
    pub phase: usize,
    /// The share of its value by which rounding may have moved it.
    pub rounding: f64,
    /// Each sample's logarithm and factors.
    samples: Vec<(f64, Exponents)>,
}

impl Bin {
    pub fn mean(&self, of: &dyn Fn(f64, &Exponents) -> f64) -> f64 {
        let total: f64 = self.samples.iter().map(|(ln, factors)| of(*ln, factors)).sum();
        total / self.samples.len() as f64
    }

    /// The logarithm of its value over the class with these exponents.
    pub fn excess(&self, exponents: &Exponents) -> f64 {
        self.mean(&|ln, factors| ln - dot(factors, exponents))
    }
}

/// The steps in which the values move: those of a staircase, or else 1 if they are whole.
fn unit(samples: &[Sample]) -> f64 {
    let values = Vec::from_iter(samples.iter().map(|sample| sample.ln.exp()));
    let steps = Vec::from_iter(values.windows(2).map(|pair| (pair[1] - pair[0]).abs() / pair[1]));
    let is_step = |step: &f64| *step > 1e-9;
    let is_whole = values.iter().all(|value| (value - value.round()).abs() < 1e-6);
    let rises = steps.iter().zip(&values[1..]).filter(|(step, _)| is_step(step));
    let least = rises.map(|(step, value)| step * value).reduce(f64::min);
    let has_flat = !steps[steps.len() / 2..].iter().all(is_step);
    least.filter(|_| has_flat).unwrap_or(f64::from(u8::from(is_whole)))
}

/// Whether the larger sizes stay flat and then leap, so that they hold only a few real points.
fn is_stepped(samples: &[Sample]) -> bool {
    let top = samples[samples.len() - 1].n;
    let later = &samples[samples.partition_point(|sample| 4.0 * sample.n < top)..];
    let is_wide = |flat: &[Sample]| flat[flat.len() - 1].n >= 1.2 * flat[0].n;
    later.chunk_by(|a, b| a.ln == b.ln).any(is_wide)
        && later.windows(2).any(|two| two[1].ln - two[0].ln > -FALL.ln())
}

/// Whether they are a steep staircase of only a few steps, which are all its real points.
pub(super) fn has_few_steps(samples: &[Sample]) -> bool {
    let steps = samples.windows(2).filter(|two| two[1].ln - two[0].ln > -FALL.ln());
    is_stepped(samples) && steps.count() < LEAST_STEPS
}

/// There are none from fewer than four sizes, from less than a doubling of n, or if the count is 0
/// at the larger sizes.
pub(super) fn bins(samples: &[Sample]) -> Option<Vec<Bin>> {
    let top = samples.last()?.n;
    let mut samples = &samples[samples.iter().position(|sample| sample.ln.is_finite())?..];
    // The smallest sizes say least of the growth, so they go if they can be spared.
    while let [first, second, ..] = samples
        && samples.len() > 7
        && (first.n < 4.0 && top >= 2.5 * second.n || first.n < 8.0 && top >= 64.0 * second.n)
    {
        samples = &samples[1..];
    }
    let doublings = (top / samples[0].n).log2();
    if samples.len() < LEAST_POINTS || doublings < 1.0 {
        return None;
    }
    let in_each = Some(MOST_BINS / doublings).filter(|&few| few < 1.0);
    let in_each =
        in_each.unwrap_or((MOST_BINS / doublings).floor().min(8.0 / doublings.min(2.0)).floor());
    let place = |sample: &Sample| ((top / sample.n).log2() * in_each + 1e-6) as usize;
    let (unit, is_stepped) = (unit(samples), is_stepped(samples));

    let bin = |all: &[Sample]| {
        // Golden steps favour no residue of n.
        let chosen = |at: usize| match all.len() > MOST_IN_BIN {
            true => all[((at as f64 * super::GOLDEN).fract() * all.len() as f64) as usize],
            false => all[at],
        };
        let all = Vec::from_iter((0..all.len().min(MOST_IN_BIN)).map(chosen));
        let greatest = all.iter().map(|sample| sample.ln).fold(f64::NEG_INFINITY, f64::max);
        greatest.is_finite().then(|| Bin {
            n: all.iter().map(|sample| sample.n).sum::<f64>() / all.len() as f64,
            phase: place(&all[0]) % in_each.max(1.0) as usize,
            rounding: if is_stepped {
                STEP_NOISE
            } else {
                (0.25 * unit / greatest.exp()).min(MOST_ROUNDING)
            },
            // A count of 0 beside larger ones is just a small one.
            samples: all
                .iter()
                .map(|at| (if at.ln.is_finite() { at.ln } else { greatest - 3.0 }, factors(at.n)))
                .collect(),
        })
    };
    let bins = Vec::from_iter(samples.chunk_by(|a, b| place(a) == place(b)).filter_map(bin));
    (bins.len() >= 3 && bins[bins.len() - 1].n * 2.0 > top).then_some(bins)
}
