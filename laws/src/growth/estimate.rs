//! The class of growth that some points suggest, even noisy ones.
//!
//! Each class is fitted alone and with its next lower terms. The score is Schwarz's (1978): the
//! logarithm of the error, plus a penalty for each term and for an unusual class.

use super::least_squares::{self, Sample, Sum, minimum};
use super::{GOLDEN, Growth};
use crate::formula::rough_log2;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::f64::consts::LN_2;

const LEAST_POINTS: usize = 4;
const MOST_POINTS: usize = 32;
/// Errors at neighbouring sizes go together, so more points than this add no weight.
const MOST_WEIGHT: f64 = 16.0;
/// A smaller error is no better: counts have lower terms and wobbles that no model has.
const NEGLIGIBLE_ERROR: f64 = 0.002;
const HOPELESS_ERROR: f64 = 0.5;
/// Two classes whose scores are this close cannot be told apart.
const MARGIN: f64 = 2.0;
/// The penalties for a term, and for an exponent or base that was fitted freely.
const TERM: f64 = 4.0;
const FREE: f64 = 8.0;

/// Each class's power of n and of log n, and its penalty.
const CLASSES: [(f64, f64, f64); 19] = [
    (0.0, 0.0, 0.0),
    (0.0, 1.0, 0.0),
    (0.0, 2.0, 3.0),
    (0.0, 3.0, 7.0),
    (0.5, 0.0, 1.0),
    (0.5, 1.0, 6.0),
    (1.0, 0.0, 0.0),
    (1.0, 1.0, 0.0),
    (1.0, 2.0, 3.0),
    (1.0, 3.0, 8.0),
    (1.5, 0.0, 3.0),
    (1.5, 1.0, 7.0),
    (2.0, 0.0, 0.0),
    (2.0, 1.0, 3.0),
    (2.0, 2.0, 8.0),
    (3.0, 0.0, 0.0),
    (3.0, 1.0, 5.0),
    (4.0, 0.0, 2.0),
    (5.0, 0.0, 4.0),
];

/// The class that fits some points best. It is evidence from their sizes, and no law.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Estimate {
    /// The class.
    pub growth: Growth,
    /// Its coefficient, with logarithms to base 2.
    pub constant: f64,
    /// The typical relative error of the fit.
    pub error: f64,
    /// Another class that fits about as well, if the points cannot tell the two apart.
    pub rival: Option<Growth>,
    /// How far the constant may be off, as a share of itself.
    pub(crate) doubt: f64,
}

struct Trial {
    growth: Growth,
    sum: Sum,
    score: f64,
    is_free: bool,
}

impl Estimate {
    /// There is none from fewer than four sizes, from less than a doubling of n, or where no class
    /// comes near the points.
    pub fn of(points: &[(u64, BigRational)]) -> Option<Self> {
        Self::considering(points, None)
    }

    /// The class, unless it has a rival.
    pub fn class(&self) -> Option<Growth> {
        self.rival.is_none().then_some(self.growth)
    }

    /// `claimed` is tried too, if it is none of the usual classes.
    pub(crate) fn considering(
        points: &[(u64, BigRational)],
        claimed: Option<Growth>,
    ) -> Option<Self> {
        let samples = samples(points)?;
        let whole = Self::of_samples(&samples, claimed);
        // Code may change its method at some size, and then the larger sizes alone show the class.
        let middle = (samples[0].n * samples[samples.len() - 1].n).sqrt();
        let upper = &samples[samples.partition_point(|sample| sample.n < middle)..];
        let is_rough = whole.is_none_or(|whole| whole.error > 0.05);
        let upper = (is_rough && upper.len() > LEAST_POINTS && span(upper) >= 8.0)
            .then(|| Self::of_samples(upper, claimed));
        upper
            .flatten()
            .filter(|upper| upper.error < whole.map_or(0.05, |whole| whole.error / 5.0))
            .or(whole)
    }

    fn of_samples(samples: &[Sample], claimed: Option<Growth>) -> Option<Self> {
        let mut trials = trials(samples, claimed);
        trials.sort_by(|a, b| a.score.total_cmp(&b.score));
        let best = trials.first().filter(|best| best.sum.error.sqrt() < HOPELESS_ERROR)?;
        // A free exponent that lands on a named class is that class.
        let is_near = |a: &Trial, b: &Trial| {
            let gaps = a.growth.times(b.growth.raised(-1.0)).exponents();
            let allowed =
                if a.is_free || b.is_free { [1e-9, 0.01, 0.02, 1e-9, 1e-9] } else { [1e-9; 5] };
            gaps.into_iter().zip(allowed).all(|(gap, allowed)| gap.abs() <= allowed)
        };
        let best = trials
            .iter()
            .find(|named| !named.is_free && is_near(named, best))
            .map_or((best, best.score), |named| (named, best.score));
        let (Trial { growth, sum, .. }, least) = (best.0, best.1);
        let rival = trials
            .iter()
            .take_while(|other| other.score < least + MARGIN)
            .find(|other| !is_near(other, best.0));
        // Lower terms that the best model leaves out still move the constant.
        let fuller =
            least_squares::fit(samples, &[&[*growth], &lower_terms(*growth)[2][..]].concat());
        let moved =
            fuller.as_ref().map_or(0.0, |fuller| (fuller.constant / sum.constant - 1.0).abs());
        let is_sharp =
            |fuller: &&Sum| samples.len() > 6 && fuller.doubt < 0.04 && fuller.share > 0.0;
        let chosen = fuller.as_ref().filter(is_sharp).unwrap_or(sum);
        Some(Self {
            growth: *growth,
            constant: chosen.constant,
            error: sum.error.sqrt(),
            // A logarithm looks flat over a few doublings.
            rival:
                rival
                    .map(|rival| rival.growth)
                    .or((*growth == Growth::ONE && span(samples) < 8.0)
                        .then_some(Growth::of(0.0, 1.0))),
            doubt: (3.0 * chosen.doubt).max(moved),
        })
    }
}

fn span(samples: &[Sample]) -> f64 {
    samples[samples.len() - 1].n / samples[0].n
}

/// The last run of positive values, thinned, and without the smallest sizes if they can be spared.
fn samples(points: &[(u64, BigRational)]) -> Option<Vec<Sample>> {
    let mut points = Vec::from_iter(points.iter().filter(|point| point.0 >= 2));
    points.sort();
    if points.last()?.1.is_negative() {
        return None;
    }
    // A noisy series may touch zero; a falling one must not be read from its start alone.
    let start = points.iter().rposition(|point| point.1.is_negative()).map_or(0, |at| at + 1);
    let last = points.last()?.0;
    let mut all = Vec::from_iter(
        points[start..]
            .iter()
            .filter(|point| !point.1.is_zero())
            .map(|(n, value)| (*n as f64, rough_log2(value) * LN_2)),
    );
    all.last().filter(|top| top.0 * 2.0 > last as f64)?;
    let spans = |rest: &[(f64, f64)], ratio: f64| rest[rest.len() - 1].0 >= ratio * rest[0].0;
    if all.len() < LEAST_POINTS || !spans(&all, 2.0) {
        return None;
    }
    while all.len() > 7
        && (all[0].0 < 4.0 && spans(&all[1..], 2.5) || all[0].0 < 16.0 && spans(&all[1..], 64.0))
    {
        all.remove(0);
    }
    // Sizes count by their ratios, or a long run of neighbours would outweigh all the rest.
    let step = (all[all.len() - 1].0 / all[0].0).ln() / MOST_POINTS as f64;
    let is_dense = all.len() > MOST_POINTS;
    all.reverse();
    all.dedup_by(|next, kept| is_dense && (kept.0 / next.0).ln() < step);
    Some(all.into_iter().rev().map(|(n, ln)| Sample::new(n, ln)).collect())
}

/// The sets of lower terms with which a class is tried.
fn lower_terms(growth: Growth) -> Vec<Vec<Growth>> {
    let next = |growth: Growth| match growth {
        Growth { log_log: 1.0.., .. } => Growth { log_log: growth.log_log - 1.0, ..growth },
        Growth { log: 1.0.., .. } => Growth { log: growth.log - 1.0, ..growth },
        _ if growth.is_polynomial() && growth.power > 0.0 => {
            Growth::of((growth.power - 1.0).ceil().max(0.0), 0.0)
        }
        _ => Growth { power: growth.power - 1.0, ..growth },
    };
    let mut sets = vec![vec![], vec![next(growth)], vec![next(growth), next(next(growth))]];
    // Times have an overhead.
    if next(growth) > Growth::ONE {
        sets.push(vec![Growth::ONE]);
    }
    sets
}

fn trials(samples: &[Sample], claimed: Option<Growth>) -> Vec<Trial> {
    let count = samples.len();
    let attempt = |growth: Growth, lower: &[Growth], penalty: f64, is_free: bool| {
        let unknowns = 1 + lower.len() + usize::from(is_free);
        let spare = count.checked_sub(unknowns).filter(|&spare| spare >= 2)?;
        let sum = least_squares::fit(samples, &[&[growth], lower].concat())?;
        let error = sum.error * count as f64 / spare as f64 + NEGLIGIBLE_ERROR.powi(2);
        // A term that does not yet lead at the largest size is only a guess.
        let minor = if (0.5..2.0).contains(&sum.share) { 0.0 } else { 2.0 * TERM };
        let score = (count as f64).min(MOST_WEIGHT) * error.ln()
            + TERM * lower.len() as f64
            + penalty
            + minor;
        (0.1..4.0).contains(&sum.share).then_some(Trial { growth, sum, score, is_free })
    };
    let mut trials = Vec::new();
    for (growth, penalty) in named(samples, claimed) {
        trials.extend(
            lower_terms(growth).iter().filter_map(|lower| attempt(growth, lower, penalty, false)),
        );
    }
    for (family, centre, radius, penalty) in families(samples) {
        for set in 0..4 {
            let at = |x: f64| attempt(family(x), lower_terms(family(x)).get(set)?, penalty, true);
            let best =
                minimum(centre, radius, |x| at(x).map_or(f64::INFINITY, |trial| trial.score));
            trials.extend(at(best).filter(|trial| trial.growth.base >= 1.0));
        }
    }
    trials
}

/// The slope of the logarithm over the later points, along `axis`, after taking out `known`.
fn slope(samples: &[Sample], known: Growth, axis: fn(f64) -> f64) -> f64 {
    let (from, to, known) =
        (samples[samples.len() / 3], samples[samples.len() - 1], known.exponents());
    (to.excess(&known) - from.excess(&known)) / (axis(to.n) - axis(from.n))
}

/// Whether the values rise so fast that an exponential is worth trying.
fn is_steep(samples: &[Sample]) -> bool {
    slope(samples, Growth::ONE, f64::ln) > 1.5
}

fn named(samples: &[Sample], claimed: Option<Growth>) -> Vec<(Growth, f64)> {
    let mut all =
        Vec::from_iter(CLASSES.map(|(power, log, penalty)| (Growth::of(power, log), penalty)));
    all.extend([3f64, 7.0].map(|a| (Growth::of(a.log2(), 0.0), 5.0)));
    all.extend([0.0, 1.0].map(|power| (Growth { log_log: 1.0, ..Growth::of(power, 0.0) }, 8.0)));
    if is_steep(samples) {
        for (power, penalty) in
            [(0.0, 0.0), (1.0, 2.0), (2.0, 3.0), (-1.0, 4.0), (-0.5, 5.0), (-1.5, 5.0)]
        {
            let with = |base, factorial| Growth { base, factorial, ..Growth::of(power, 0.0) };
            let classes =
                [with(2.0, 0.0), with(3.0, 0.0), with(4.0, 0.0), with(GOLDEN, 0.0), with(1.0, 1.0)];
            all.extend(
                classes
                    .into_iter()
                    .zip([0.0, 1.0, 2.0, 2.0, 0.0])
                    .map(|(class, own)| (class, penalty + own)),
            );
        }
    }
    all.extend(
        claimed
            .filter(|claimed| all.iter().all(|known| known.0 != *claimed))
            .map(|claimed| (claimed, 5.0)),
    );
    all
}

type Family = Box<dyn Fn(f64) -> Growth>;

/// Classes with one free number, the range in which to look for it, and their penalty.
fn families(samples: &[Sample]) -> Vec<(Family, f64, f64, f64)> {
    let mut families = Vec::<(Family, f64, f64, f64)>::new();
    for log in [0.0, 1.0] {
        let centre = slope(samples, Growth::of(0.0, log), f64::ln);
        families.push((
            Box::new(move |power| Growth::of(power, log)),
            centre,
            0.5,
            FREE + 2.0 * TERM * log,
        ));
    }
    let shapes = [(0.0, 0.0, 0.0), (0.0, 1.0, TERM), (0.0, 2.0, TERM), (1.0, 0.0, TERM)];
    for (factorial, power, penalty) in shapes.into_iter().filter(|_| is_steep(samples)) {
        let known = Growth { factorial, ..Growth::of(power, 0.0) };
        let (centre, radius) = (slope(samples, known, |n| n), 2.0 / samples[samples.len() - 1].n);
        families.push((
            Box::new(move |rate: f64| Growth { base: rate.exp(), ..known }),
            centre,
            radius,
            FREE + penalty,
        ));
    }
    families
}

/// As `about 1.39*n*log2(n)`.
impl std::fmt::Display for Estimate {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let magnitude = self.constant.log10().floor().clamp(-300.0, 300.0);
        let constant = match magnitude {
            -3.0..6.0 => format!("{:.*}", (2.0 - magnitude).max(0.0) as usize, self.constant),
            _ => format!("{:.2}*10^{magnitude}", self.constant / 10f64.powf(magnitude)),
        };
        match self.growth == Growth::ONE {
            true => write!(f, "about {constant}"),
            false => write!(f, "about {constant}*{}", self.growth.formula()),
        }
    }
}
