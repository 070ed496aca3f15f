//! Finds the exact law of a series of counts.
//!
//! Each family of laws proposes candidates that pass through a few of the points. The other
//! points then judge them, in exact arithmetic, and `evidence` says whether that could be chance.

mod algebra;
mod atoms;
mod candidate;
mod domain;
mod evidence;
mod geometric;
mod law;
mod modular;
mod polynomial;
mod recurrent;
mod several;
mod sums;
mod terms;

use crate::rational::{to_float, whole};
use crate::{Classes, Estimate, Formula, Growth};
use candidate::{Candidate, Standing, misses};
pub(crate) use domain::Domain;
pub use domain::Region;
pub use law::Law;
use num_rational::BigRational;
pub use several::fit_several;

pub(crate) type Point = (u64, BigRational);

/// How many sizes that played no part in finding a law must confirm it.
const CONFIRMATIONS: usize = 2;

/// What a series obeys.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Fit {
    /// A law that every point obeys, or every point from [`Law::from`] on.
    Exact(Law),
    /// A law that every point but one obeys. That may be a misprint or, if it is the last, a new law.
    #[non_exhaustive]
    OneOff {
        /// The law of the others.
        law: Law,
        /// The odd point's size.
        n: u64,
        /// Its value.
        found: BigRational,
        /// The law's value there.
        expected: BigRational,
    },
    /// No exact formula.
    #[non_exhaustive]
    Unknown {
        /// The fewest further points that could confirm one, if there seem to be too few.
        needs: Option<usize>,
        /// An approximate exponent p, for growth like n^p over the later points. There is none
        /// from less than a doubling of n, or where the growth is faster than any power.
        growth: Option<f64>,
        /// The class of growth that fits best.
        estimate: Option<Estimate>,
        /// A formula that every point obeys, on evidence too thin to tell it from chance.
        tentative: Option<Formula>,
        /// The classes that fit, where there are several sizes.
        #[doc(hidden)]
        classes: Option<Classes>,
    },
}

impl Fit {
    /// No law, and nothing else either.
    #[doc(hidden)]
    pub const NOTHING: Self =
        Self::Unknown { needs: None, growth: None, estimate: None, tentative: None, classes: None };

    /// The law, if it is exact.
    pub fn exact(&self) -> Option<&Law> {
        if let Self::Exact(law) = self { Some(law) } else { None }
    }

    /// The class of growth, from the law or else from the points, if the evidence can tell.
    pub fn growth(&self) -> Option<Growth> {
        match self {
            Self::Exact(law) => law.growth,
            Self::OneOff { .. } => None,
            Self::Unknown { classes: Some(classes), .. } => classes.growth(),
            Self::Unknown { estimate, .. } => estimate.as_ref()?.class(),
        }
    }

    /// No law, and only the growth of the points.
    #[doc(hidden)]
    pub fn approximate(points: &[(u64, BigRational)]) -> Self {
        Self::NOTHING.with_estimate(points)
    }

    /// The same, for points that have one size for each of `names`.
    #[doc(hidden)]
    pub fn approximate_several(names: &[String], points: &[(Vec<u64>, BigRational)]) -> Self {
        let classes = Classes::of(names, points);
        Self::Unknown { needs: None, growth: None, estimate: None, tentative: None, classes }
    }

    /// The same, with the growth of these points if there is no law.
    #[doc(hidden)]
    pub fn with_estimate(mut self, points: &[(u64, BigRational)]) -> Self {
        if let Self::Unknown { growth, estimate, .. } = &mut self {
            let points = sorted(points);
            *estimate = Estimate::of(&points);
            let is_wide = matches!(&points[..], [first, .., last] if last.0 / 2 >= first.0);
            let is_power = estimate.is_none_or(|estimate| estimate.growth.is_polynomial());
            *growth = slope(&points).filter(|_| is_wide && is_power);
        }
        self
    }
}

/// The law of `(n, count)` points.
///
/// It finds polynomials, also ones that depend on n modulo up to 8; sums with harmonic numbers,
/// rounded logarithms, bits, exponentials, factorials and binomials; recurrences; and on geometric
/// sizes sums of c * b^k * k^j. A law is exact only if it predicts sizes that played no part in
/// finding it, and that is unlikely to be chance. That is evidence, not proof.
///
/// ```
/// let additions = [(1, 0), (2, 18), (4, 198), (8, 1674), (16, 12870), (32, 94698)];
/// let fit = opcount_laws::fit(&additions);
/// assert_eq!(fit.exact().unwrap().formula.to_string(), "6*7^k - 6n^2");
/// ```
pub fn fit(points: &[(u64, u64)]) -> Fit {
    fit_rational(&Vec::from_iter(points.iter().map(|&(n, count)| (n, whole(count)))))
}

/// [`fit`], for any rational values. Two different values at one size have no law.
pub fn fit_rational(points: &[(u64, BigRational)]) -> Fit {
    search(points, true).with_estimate(points)
}

/// [`fit_rational`], for values that were measured and so hold no misprint.
pub fn fit_measured(points: &[(u64, BigRational)]) -> Fit {
    fit_exactly(points).with_estimate(points)
}

/// [`fit_measured`], without the time that an estimate takes.
#[doc(hidden)]
pub fn fit_exactly(points: &[(u64, BigRational)]) -> Fit {
    search(points, false)
}

fn sorted(points: &[Point]) -> Vec<Point> {
    let mut points = points.to_vec();
    points.sort();
    points.dedup();
    points
}

/// `misprints` says whether a point may be wrong, as a measured one cannot be.
fn search(points: &[Point], misprints: bool) -> Fit {
    let points = sorted(points);
    if points.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return Fit::NOTHING;
    }
    let mut candidates = polynomial::candidates(&points);
    let is_settled = |c: &Candidate| c.misses.is_empty() && c.cost + CONFIRMATIONS <= points.len();
    if !candidates.iter().any(is_settled) {
        candidates.extend(geometric::candidates(&points, misprints));
    }
    if let Fit::Exact(law) = verdict(&points, &candidates, misprints)
        && law.from.is_none()
    {
        return Fit::Exact(law);
    }
    // A recurrence would only restate a polynomial, and hide its late start among the base cases.
    let is_nearly_all =
        |c: &Candidate| c.misses.iter().all(|&at| at < 4) && c.cost + 4 <= points.len();
    let has_polynomial = candidates.iter().any(is_nearly_all);
    if !matches!(Domain::of(&points), Domain::Geometric { .. }) {
        candidates.extend(sums::candidates(&points));
        if !has_polynomial {
            candidates.extend(recurrent::candidates(&points));
        }
    }
    verdict(&points, &candidates, misprints)
}

/// The best candidate that is confirmed. Or else how many more points one needs, and one that is
/// not confirmed well enough.
fn verdict(points: &[Point], candidates: &[Candidate], misprints: bool) -> Fit {
    let mut judged = Vec::from_iter(
        candidates.iter().filter_map(|c| Some((c.judge(points.len(), misprints)?, c))),
    );
    judged.sort_by_key(|((standing, _), candidate)| {
        (candidate.is_recurrence, *standing, candidate.cost)
    });
    let mut needs = (points.len() <= 5).then_some(CONFIRMATIONS + usize::from(points.is_empty()));
    let mut tentative = None::<Law>;
    for ((standing, confirmed), candidate) in judged {
        if confirmed < CONFIRMATIONS {
            needs = if standing == Standing::Everywhere && confirmed > 0 {
                Some(CONFIRMATIONS - confirmed)
            } else {
                needs
            };
            continue;
        }
        let (law, obeying) = ((candidate.build)(), standing.obeying(points));
        let bits = evidence::law_bits(&law.formula) + candidate.choice;
        let skipped = if let Standing::From(start) = standing { start } else { 0 };
        // A misprint is an exception too.
        let bits = bits + if matches!(standing, Standing::ButFor(_)) { 2.0 } else { 0.0 };
        let is_believed = evidence::suffices(&obeying, candidate.shape, bits, skipped);
        if !is_believed
            && (standing != Standing::Everywhere
                || tentative.is_some()
                || bits > evidence::data_bits(points))
        {
            continue;
        }
        // The printed formula is what the user gets, so it is what must pass.
        if !candidate.is_verified
            && !obeying.iter().all(|(n, value)| law.at(*n).is_ok_and(|at| at == *value))
        {
            continue;
        } else if !is_believed {
            tentative = Some(law);
            continue;
        }
        // A closed form that every point obeys shares the evidence for a recurrence.
        let closed = tentative
            .clone()
            .filter(|_| candidate.is_recurrence && standing == Standing::Everywhere);
        let law = closed.unwrap_or(law).checked_on(&obeying, confirmed);
        match standing {
            Standing::Everywhere => return Fit::Exact(law),
            Standing::From(start) => {
                return Fit::Exact(Law { from: Some(points[start].0), ..law });
            }
            Standing::ButFor(odd) => {
                let (n, found) = points[odd].clone();
                if let (Ok(expected), true) = (law.at(n), law.is_wide()) {
                    return Fit::OneOff { law, n, found, expected };
                }
            }
        }
    }
    Fit::Unknown {
        needs,
        growth: None,
        estimate: None,
        tentative: tentative.map(|law| law.formula),
        classes: None,
    }
}

/// The least-squares slope on log-log axes.
fn slope(points: &[Point]) -> Option<f64> {
    let later = points[points.len().saturating_sub(1) / 2..].iter();
    let logs = later.map(|(n, value)| ((*n as f64).ln(), to_float(value).abs().ln()));
    let logs = Vec::from_iter(logs.filter(|(x, y)| x.is_finite() && y.is_finite()));
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        logs.iter().map(|&(x, y)| of(x, y)).sum::<f64>() / logs.len() as f64
    };
    let (x0, y0) = (mean(&|x, _| x), mean(&|_, y| y));
    Some(mean(&|x, y| (x - x0) * (y - y0)) / mean(&|x, _| (x - x0).powi(2)))
        .filter(|slope| slope.is_finite())
}
