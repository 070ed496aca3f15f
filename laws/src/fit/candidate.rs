//! A law through some of the points, and how it stands among the rest.

use super::evidence::LawForm;
use super::{CONFIRMATIONS, Domain, Law, Point};
use crate::{Evaluator, Formula};

pub(super) struct Candidate {
    /// The points that it took to find it.
    pub cost: usize,
    /// The bits that it took to choose its terms.
    pub choice: f64,
    pub shape: LawForm,
    /// The indices of the points that disobey it, rising.
    pub misses: Vec<usize>,
    /// Whether those come from its printed formula.
    pub is_verified: bool,
    pub is_recurrence: bool,
    pub build: Box<dyn Fn() -> Law>,
}

/// Best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Everywhere,
    ButFor(usize),
    From(usize),
}

impl Standing {
    pub fn obeying(self, points: &[Point]) -> Vec<Point> {
        match self {
            Self::Everywhere => points.to_vec(),
            Self::ButFor(odd) => [&points[..odd], &points[odd + 1..]].concat(),
            Self::From(start) => points[start..].to_vec(),
        }
    }
}

impl Candidate {
    /// One whose formula is written only if it is needed.
    pub fn new(
        shape: LawForm,
        cost: usize,
        misses: Vec<usize>,
        build: impl Fn() -> Law + 'static,
    ) -> Self {
        Self {
            cost,
            choice: 0.0,
            shape,
            misses,
            is_verified: false,
            is_recurrence: false,
            build: Box::new(build),
        }
    }

    /// `None` if too many points disobey the formula.
    pub fn of_formula(
        points: &[Point],
        formula: Formula,
        shape: LawForm,
        cost: usize,
        choice: f64,
    ) -> Option<Self> {
        let mut evaluator = Evaluator::new(&formula);
        let mut obeys = |at: usize| {
            let (n, value) = &points[at];
            evaluator.value(&(*n).into()).is_ok_and(|found| found.exact() == Some(value))
        };
        // Far sizes are slow to reach by a recurrence, so the nearer ones get to refute it first.
        let later = (points.len() / 2..points.len()).filter(|_| formula.is_recurrence());
        if later.filter(|&at| !obeys(at)).nth(1).is_some() {
            return None;
        }
        let misses = misses(points.len(), obeys)?;
        let (domain, is_recurrence) = (Domain::of(points), formula.is_recurrence());
        let build = move || Law::new(formula.clone(), domain.clone());
        Some(Self {
            choice,
            is_verified: true,
            is_recurrence,
            ..Self::new(shape, cost, misses, build)
        })
    }

    /// How it stands among `count` points, and how many confirm it.
    pub fn judge(&self, count: usize, misprints: bool) -> Option<(Standing, usize)> {
        let (standing, obeying) = match self.misses[..] {
            [] => (Standing::Everywhere, count),
            [odd] if odd > 0 && misprints => (Standing::ButFor(odd), count - 1),
            [.., last] => {
                // Scattered misses are noise, not a late start.
                let (start, is_unbroken) = (last + 1, self.misses.len() >= last);
                let is_early =
                    start * 2 <= count && count - start >= self.cost + CONFIRMATIONS + start.min(4);
                (is_early && is_unbroken).then_some((Standing::From(start), count - start))?
            }
        };
        Some((standing, obeying.checked_sub(self.cost)?))
    }
}

/// The indices below `count` that do not `obey`, or `None` once no verdict could excuse them.
pub(super) fn misses(count: usize, mut obeys: impl FnMut(usize) -> bool) -> Option<Vec<usize>> {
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
