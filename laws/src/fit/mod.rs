//! Finds the exact law of a series of counts.
//!
//! Each family of laws proposes candidates that pass through a few of the points. The other
//! points then judge them, in exact arithmetic.

mod algebra;
mod geometric;
mod law;
mod polynomial;
mod terms;

use crate::rational::{to_float, whole};
pub use law::Law;
use num_rational::BigRational;

type Point = (u64, BigRational);

/// How many sizes that played no part in finding a law must confirm it.
const CONFIRMATIONS: usize = 2;

/// What a series obeys.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Fit {
    /// A law that every point obeys, or every point from [`Law::from`] on.
    Exact(Law),
    /// A law that every point but one obeys: perhaps a misprint.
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
        /// An approximate exponent p, for growth like n^p over the later points.
        growth: Option<f64>,
    },
}

impl Fit {
    /// The law, if it is exact.
    pub fn exact(&self) -> Option<&Law> {
        if let Self::Exact(law) = self { Some(law) } else { None }
    }
}

/// A law through some of the points.
struct Candidate {
    /// The points that it took to find it.
    cost: usize,
    /// The indices of the points that disobey it, rising.
    misses: Vec<usize>,
    /// Whether a late start is plausible. A staircase looks constant or linear on its last step.
    may_start_late: bool,
    build: Box<dyn Fn() -> Law>,
}

/// Best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Everywhere,
    ButFor(usize),
    From(usize),
}

impl Candidate {
    /// How it stands among `count` points, and how many confirm it.
    fn judge(&self, count: usize, misprints: bool) -> Option<(Standing, usize)> {
        let (standing, obeying) = match self.misses[..] {
            [] => (Standing::Everywhere, count),
            [odd] if odd > 0 && misprints => (Standing::ButFor(odd), count - 1),
            [.., last] => {
                let start = last + 1;
                let is_early = start * if self.may_start_late { 2 } else { 3 } <= count;
                // Scattered misses are noise, not a late start.
                (is_early && self.misses.len() + 1 >= start)
                    .then_some((Standing::From(start), count - start))?
            }
        };
        Some((standing, obeying.checked_sub(self.cost)?))
    }
}

/// The indices below `count` that do not `obey`, or `None` once no verdict could excuse them.
fn misses(count: usize, mut obeys: impl FnMut(usize) -> bool) -> Option<Vec<usize>> {
    let mut misses = Vec::new();
    for index in (0..count).rev().filter(|&index| !obeys(index)) {
        if misses.first().is_some_and(|&last| last >= count / 2) {
            return None;
        }
        misses.push(index);
    }
    misses.reverse();
    Some(misses)
}

/// The law of `(n, count)` points.
///
/// It finds polynomials up to degree 12, polynomials that depend on n modulo up to 8, and on
/// geometric sizes sums of c * b^k * k^j. A law is exact only if it also predicts two sizes that
/// played no part in finding it. That is evidence, not proof.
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
    search(points, true)
}

/// [`fit_rational`], for values that were measured and so hold no misprint.
pub fn fit_measured(points: &[(u64, BigRational)]) -> Fit {
    search(points, false)
}

/// `misprints` says whether a point may be wrong, as a measured one cannot be.
fn search(points: &[Point], misprints: bool) -> Fit {
    let mut points = points.to_vec();
    points.sort();
    points.dedup();
    if points.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return Fit::Unknown { needs: None, growth: growth(&points) };
    }
    let candidates =
        polynomial::candidates(&points).into_iter().chain(geometric::candidates(&points));
    let mut judged =
        Vec::from_iter(candidates.filter_map(|c| Some((c.judge(points.len(), misprints)?, c))));
    judged.sort_by_key(|((standing, _), candidate)| (*standing, candidate.cost));

    let mut needs = (points.len() <= 5).then_some(CONFIRMATIONS + usize::from(points.is_empty()));
    for ((standing, confirmed), candidate) in
        judged.into_iter().filter(|((_, confirmed), _)| *confirmed > 0)
    {
        let mut law = (candidate.build)();
        // The printed formula is what the user gets, so it is what must pass.
        let obeys = |(index, (n, value)): (usize, &Point)| {
            candidate.misses.contains(&index) || law.formula.at(*n).is_ok_and(|at| at == *value)
        };
        if !points.iter().enumerate().all(obeys) {
            continue;
        }
        (law.confirmed_by, law.first) = (confirmed, points[0].0);
        match standing {
            Standing::Everywhere if confirmed < CONFIRMATIONS => {
                needs = Some(CONFIRMATIONS - confirmed)
            }
            _ if confirmed < CONFIRMATIONS => {}
            Standing::Everywhere => return Fit::Exact(law),
            Standing::From(start) => {
                return Fit::Exact(Law {
                    from: Some(points[start].0),
                    first: points[start].0,
                    ..law
                });
            }
            Standing::ButFor(odd) => {
                let (n, found) = points[odd].clone();
                if let Ok(expected) = law.formula.at(n) {
                    return Fit::OneOff { law, n, found, expected };
                }
            }
        }
    }
    Fit::Unknown { needs, growth: growth(&points) }
}

/// The least-squares slope on log-log axes.
fn growth(points: &[Point]) -> Option<f64> {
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
