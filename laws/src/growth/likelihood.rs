//! How likely some points are, if they belong to a class.
//!
//! The count is taken to be c g(n) (1 + lower terms + noise). The likelihood is the mean over all the
//! sizes that those lower terms and that noise may have. So a class gains nothing
//! by a close fit that needs many terms, or large ones.

use super::Growth;
use super::family::{Exponents, LOG, Member, POWER, exponents, lower_order_terms};
use super::least_squares::{Gram, dot, slopes};
use super::samples::Bin;

/// The noise at the largest size, as a share of the count.
const NOISES: [f64; 9] = [0.0003, 0.001, 0.003, 0.008, 0.02, 0.045, 0.1, 0.2, 0.4];
/// The usual sizes of a lower term's coefficient beside the leading one's, and their weights.
const SCALES: [(f64, f64); 3] = [(0.3, 0.5), (1.5, 1.0), (10.0, 0.1)];
/// The size of a wobble that comes again in each doubling of n, as floors cause.
const WOBBLE: f64 = 0.1;
/// How far the leading term's share of the count usually is from 1, and the least that it may be.
const SHARE: f64 = 0.35;
const LEAST_SHARE: f64 = 0.33;
/// A class is not tried if its slope on logarithmic axes differs from the points' by more.
const NEAR: f64 = 0.7;

/// What the points say of one member of the family.
#[derive(Clone)]
pub(super) struct Fitted {
    pub member: Member,
    pub exponents: Exponents,
    /// The logarithm of the likelihood.
    pub score: f64,
    /// The logarithm of the leading coefficient, and its standard error.
    pub constant: [f64; 2],
    /// The standard error of each free exponent.
    pub doubts: Exponents,
    /// The likeliest noise.
    pub noise: f64,
}

/// One way in which the noise may fall as n grows.
pub(super) struct Noise {
    /// That of each bin, beside that of the last.
    shape: Vec<f64>,
    /// What rounding alone would cause.
    floor: f64,
    weight: f64,
}

pub(super) fn noise_shapes(bins: &[Bin]) -> Vec<Noise> {
    let (first, top) = (bins[0].n, bins[bins.len() - 1].n);
    let noise = |of: &dyn Fn(f64) -> f64, weight: f64| {
        let shape = Vec::from_iter(bins.iter().map(|bin| of(bin.n)));
        let later = bins.iter().zip(&shape).skip(bins.len() * 2 / 3);
        let floor = later.map(|(bin, by)| bin.rounding / by).fold(0.0, f64::max);
        Noise { floor, weight: weight / shape.iter().product::<f64>(), shape }
    };
    let falls = [(0.0, 1.0), (0.5, 2.0), (1.0, 0.3)];
    let mut all =
        Vec::from_iter(falls.map(|(power, weight)| noise(&|n| (top / n).powf(power), weight)));
    // Code may change its method at some size, and then the larger sizes alone show the class.
    let middle = (first * top).sqrt();
    let changes = [(middle, 0.01), (top / 12.0, 0.002)]
        .into_iter()
        .take(1 + usize::from(top > 16.0 * middle));
    let changed = |(at, weight)| noise(&|n| if n < at { 100.0 } else { 1.0 }, weight);
    all.extend(changes.filter(|_| top >= 8.0 * middle).map(changed));
    all
}

/// Values with their variances, each set under the logarithm of its likelihood.
struct Mixture {
    parts: Vec<(f64, Vec<[f64; 2]>)>,
    /// The best score, and the noise that it has.
    best: f64,
    noise: f64,
}

impl Mixture {
    fn new() -> Self {
        Self { parts: Vec::new(), best: f64::NEG_INFINITY, noise: 1.0 }
    }

    fn add(&mut self, score: f64, values: Vec<[f64; 2]>, noise: f64) {
        self.parts.push((score, values));
        if score > self.best {
            (self.best, self.noise) = (score, noise);
        }
    }

    /// The logarithm of the whole weight, and the mean and standard error of the value at `at`.
    fn summary(&self, at: usize) -> Option<(f64, [f64; 2])> {
        let sum = |of: &dyn Fn([f64; 2]) -> f64| {
            self.parts
                .iter()
                .map(|(score, values)| (score - self.best).exp() * of(values[at]))
                .sum::<f64>()
        };
        let total = Some(sum(&|_| 1.0)).filter(|&total| total > 0.0)?;
        let mean = sum(&|[value, _]| value) / total;
        let variance = sum(&|[value, variance]| variance + (value - mean).powi(2)) / total;
        Some((self.best + total.ln(), [mean, variance.sqrt()]))
    }
}

/// `None` if the member is nowhere near the points.
pub(super) fn fit(bins: &[Bin], shapes: &[Noise], member: Member) -> Option<Fitted> {
    let mut own = exponents(member.growth);
    let later = &bins[(bins.len() / 3).min(bins.len().saturating_sub(member.free.len() + 2))..];
    let column = |of: &dyn Fn(&Bin) -> f64| Vec::from_iter(later.iter().map(of));
    let factor = |at: usize| column(&|bin| bin.mean(&|_, factors| factors[at]));
    let excess = column(&|bin| bin.excess(&own));
    if member.free.is_empty() {
        let slope =
            |from: usize| slopes(vec![factor(POWER)[from..].to_vec(), excess[from..].to_vec()]);
        let [wide, near] = [slope(0)?[0], slope(later.len().saturating_sub(3))?[0]];
        let is_near = wide.abs() < NEAR || near.abs() < NEAR || wide * near < 0.0;
        return is_near.then(|| fit_at(bins, shapes, member, own))?;
    } else if bins.len() < member.free.len() + 2 {
        return None;
    }
    let found = slopes(member.free.iter().map(|&at| factor(at)).chain([excess]).collect())?;
    member.free.iter().zip(found).for_each(|(&at, found)| own[at] += found);
    // Each fit moves the free exponents by what it finds, to first order.
    let mut fitted = fit_at(bins, shapes, member, own)?;
    for _ in 0..2 {
        fitted = fit_at(bins, shapes, member, fitted.exponents)?;
    }
    Some(fitted)
}

/// The columns of one regression, each bin over its own value and noise.
struct Regression {
    /// Of the wobble, the lower terms, the free exponents, the leading term and the count.
    gram: Gram,
    /// The usual size of the coefficient of each but the last two.
    sizes: Vec<f64>,
    /// The least noise that can be believed.
    floor: f64,
    bins: f64,
}

/// The outcome of a regression at one level of noise.
struct NoiseFit {
    score: f64,
    /// The leading term's share of the count at the largest size, and its variance.
    share: [f64; 2],
}

impl Regression {
    /// Leaves `work` with all but the last two columns projected out.
    fn at(&self, noise: f64, work: &mut Gram) -> Option<NoiseFit> {
        let (m, variance) = (self.sizes.len(), noise * noise);
        work.clone_from(&self.gram);
        let pivots = work.eliminate(m, |at| variance / (self.sizes[at] * self.sizes[at]))?;
        // The share is likely to be near 1.
        let sum = |i: usize, j: usize| work.at(m + i, m + j) / variance + 1.0 / (SHARE * SHARE);
        let (sharpness, share) = (sum(0, 0), sum(0, 1) / sum(0, 0));
        let misfit = sum(1, 1) - share * sum(0, 1);
        let score =
            (m as f64 - self.bins) * noise.ln() - (misfit + (pivots * sharpness).ln()) / 2.0;
        (share > LEAST_SHARE && score.is_finite())
            .then_some(NoiseFit { score, share: [share, 1.0 / sharpness] })
    }

    /// Adds each level of noise that matters to `mixture`. The last `free` columns are exponents.
    fn weigh(&self, weight: f64, free: usize, mixture: &mut Mixture, work: &mut Gram) {
        let (m, mut peak) = (self.sizes.len(), f64::NEG_INFINITY);
        let weight = (weight / self.sizes.iter().product::<f64>()).ln();
        let levels = NOISES.len()
            - NOISES.partition_point(|&noise| noise < self.floor).min(NOISES.len() - 1);
        // Far more noise than the best fit so far needs is never likely.
        let most = (mixture.noise * 30.0).max(NOISES[NOISES.len() - levels]);
        for noise in NOISES.into_iter().rev().take(levels).filter(|&noise| noise <= most) {
            let Some(NoiseFit { score, share: [share, variance] }) = self.at(noise, work) else {
                continue;
            };
            if score < peak - 2.0 {
                break;
            }
            peak = peak.max(score);
            if weight + score > mixture.best - 7.0 {
                let mut values = vec![[share.ln(), variance / (share * share)]];
                let found = if free > 0 { work.coefficients(&[-share, 1.0]) } else { Vec::new() };
                let pull = |at: usize| (work.at(at, m) / work.at(at, at)).powi(2);
                values.extend(
                    (m - free..m).map(|at| {
                        [found[at], noise * noise / work.at(at, at) + pull(at) * variance]
                    }),
                );
                mixture.add(weight + score, values, noise);
            }
        }
    }
}

fn fit_at(bins: &[Bin], shapes: &[Noise], member: Member, mut own: Exponents) -> Option<Fitted> {
    let (last, scale) = (bins.last()?, bins.last()?.excess(&own));
    let column =
        |of: &dyn Fn(f64, &Exponents) -> f64| Vec::from_iter(bins.iter().map(|bin| bin.mean(of)));
    let ratio = |ln: f64, factors: &Exponents| (ln - dot(factors, &own) - scale).exp();
    let ratios = Some(column(&ratio)).filter(|all| all.iter().all(|ratio| ratio.is_normal()))?;
    let top = |at: usize| last.mean(&|_, factors| factors[at]);
    let free = Vec::from_iter(member.free.iter().map(|&at| {
        let top = top(at);
        column(&|ln, factors| ratio(ln, factors) * (factors[at] - top))
    }));
    let is_power =
        member.growth.is_polynomial() && member.free.iter().all(|at| [POWER, LOG].contains(at));
    let phases = Some(bins.iter().map(|bin| bin.phase).max()?)
        .filter(|&most| is_power && most < 4 && bins.len() > 2 * most + 2);
    let phase =
        |phase| Vec::from_iter(bins.iter().map(|bin| f64::from(u8::from(bin.phase == phase))));
    let wobble = Vec::from_iter((1..=phases.unwrap_or(0)).map(phase));
    let wobbles =
        if wobble.is_empty() { &[(0, 1.0)][..] } else { &[(wobble.len(), 0.7), (0, 0.3)] };
    let lower_order_terms =
        lower_order_terms(is_power.then(|| Growth { power: own[POWER], ..member.growth }));
    let total: f64 = lower_order_terms.iter().map(|choice| choice.weight).sum();

    let (mut mixture, mut work) = (Mixture::new(), Gram::of(&[]));
    for choice in &lower_order_terms {
        let lower = choice.terms.iter().map(|(term, _)| exponents(*term));
        let lower = lower.map(|term| column(&|_, factors| dot(factors, &term).exp()));
        let rest = free.iter().cloned().chain([vec![1.0; bins.len()], ratios.clone()]);
        let columns = Vec::from_iter(wobble.iter().cloned().chain(lower).chain(rest));
        for Noise { shape, floor, weight } in shapes {
            let weights =
                Vec::from_iter(shape.iter().zip(&ratios).map(|(by, ratio)| (by * ratio).powi(-2)));
            let all = Gram::weighted(&columns, &weights);
            for &(skipped, wobble_weight) in wobbles {
                let gram = all.select(&Vec::from_iter(skipped..columns.len()));
                let mut regression =
                    Regression { gram, sizes: Vec::new(), floor: *floor, bins: bins.len() as f64 };
                for (size, size_weight) in SCALES {
                    regression.sizes = vec![WOBBLE; wobble.len() - skipped];
                    regression.sizes.extend(choice.terms.iter().map(|term| term.1 * size));
                    regression.sizes.extend(free.iter().map(|_| 1.0));
                    let weight = choice.weight / total * weight * wobble_weight * size_weight;
                    regression.weigh(weight, free.len(), &mut mixture, &mut work);
                }
            }
        }
    }
    let (score, [share, doubt]) = mixture.summary(0)?;
    let (mut constant, mut doubts) = ([scale + share, doubt], [0.0; 7]);
    for (number, &at) in member.free.iter().enumerate() {
        let [moved, doubt] = mixture.summary(1 + number)?.1;
        (own[at], doubts[at]) = (own[at] + moved, doubt);
        constant[0] -= moved * top(at);
    }
    Some(Fitted { member, exponents: own, score, constant, doubts, noise: mixture.noise })
}
