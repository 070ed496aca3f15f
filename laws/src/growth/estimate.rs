//! The class of growth that some points suggest, even noisy ones.

use super::Growth;
use super::family::{exponents, factors};
use super::least_squares::dot;
use super::likelihood::Fitted;
use super::odds::Odds;
use super::samples::{Sample, envelopes, envelopes_of_jumps};
use crate::Formula;
use crate::formula::rough_log2;
use num_rational::BigRational;
use num_traits::Signed;
use std::f64::consts::{LN_2, LN_10};

/// How much further apart the highest and lowest values may drift, and still have one class.
const DRIFT: f64 = 1.3;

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
}

/// The points from n = 2 that follow the last negative one.
pub(super) fn samples(points: &[(u64, BigRational)]) -> Vec<Sample> {
    let mut points = Vec::from_iter(points.iter().filter(|point| point.0 >= 2));
    points.sort();
    let start = points.iter().rposition(|point| point.1.is_negative()).map_or(0, |at| at + 1);
    let sample = |(n, value): &&(u64, _)| Sample { n: *n as f64, ln: rough_log2(value) * LN_2 };
    points[start..].iter().map(sample).collect()
}

impl Estimate {
    /// There is none from fewer than four sizes, from less than a doubling of n, or where no class
    /// comes near the points. If they jump about, it is that of their highest values, and there is
    /// none unless their lowest values have the same class.
    pub fn of(points: &[(u64, BigRational)]) -> Option<Self> {
        let samples = samples(points);
        match Self::of_jumps(&samples) {
            Some([lower, upper]) => upper.filter(|it| {
                it.class().is_some() && it.class() == lower.and_then(|lower| lower.class())
            }),
            None => Self::of_samples(&samples),
        }
    }

    /// Those of the lowest and the highest values in each doubling of n, if the points jump about.
    #[doc(hidden)]
    pub fn of_envelopes(points: &[(u64, BigRational)]) -> Option<[Option<Self>; 2]> {
        Self::of_jumps(&samples(points))
    }

    fn of_jumps(samples: &[Sample]) -> Option<[Option<Self>; 2]> {
        Some(envelopes_of_jumps(samples)?.map(|side| Self::of_samples(&side)))
    }

    fn of_samples(samples: &[Sample]) -> Option<Self> {
        Self::of_odds(&Odds::of(samples, None)?)
    }

    /// The class, unless it has a rival.
    pub fn class(&self) -> Option<Growth> {
        self.rival.is_none().then_some(self.growth)
    }

    pub(super) fn of_odds(odds: &Odds) -> Option<Self> {
        odds.leaders().map(|(best, rival)| Self { rival, ..Self::of_fitted(best) })
    }

    pub(super) fn of_fitted(fitted: &Fitted) -> Self {
        Self {
            growth: fitted.growth(),
            constant: fitted.constant[0].exp(),
            error: fitted.noise,
            rival: None,
        }
    }
}

impl Growth {
    /// The logarithm of its value at n.
    pub(super) fn ln_at(self, n: f64) -> f64 {
        dot(&factors(n), &exponents(self))
    }

    /// Whether points of every kind keep pace with it: the highest and the lowest of each doubling,
    /// over this class, draw no further apart.
    #[doc(hidden)]
    pub fn spans(self, points: &[(u64, BigRational)]) -> bool {
        let scale = |n: f64| self.ln_at(n);
        let [lower, upper] = envelopes(&samples(points), &scale);
        let width =
            |at: usize| upper[at].ln - scale(upper[at].n) - lower[at].ln + scale(lower[at].n);
        !upper.is_empty() && width(upper.len() - 1) <= width((upper.len() - 1) / 2) + DRIFT.ln()
    }
}

/// The number of this natural logarithm, to three digits. It need not fit in a float.
pub(super) fn three_digits(ln: f64) -> String {
    let magnitude = (ln / LN_10 + 1e-12).floor();
    match magnitude {
        f64::NEG_INFINITY => "0".to_owned(),
        -3.0..6.0 => format!("{:.*}", (2.0 - magnitude).max(0.0) as usize, ln.exp()),
        _ => format!("{:.2}*10^{magnitude}", 10f64.powf(ln / LN_10 - magnitude)),
    }
}

impl Estimate {
    /// Its leading term. A constant within 2.5% of 1, 1/2 ... 1/6 is written so, as in `n^2/4`.
    #[doc(hidden)]
    pub fn formula(self) -> Formula {
        let class = self.growth.formula();
        let is_near = |divisor: &u32| (self.constant * f64::from(*divisor) - 1.0).abs() < 0.025;
        let constant = three_digits(self.constant.ln());
        let text = match (1..=6).find(is_near) {
            _ if self.growth == Growth::ONE => constant,
            Some(1) => class.to_string(),
            Some(divisor) => format!("{class}/{divisor}"),
            None => format!("{constant}*{class}"),
        };
        text.parse().unwrap_or(class)
    }
}

/// As `about 1.39*n*log2(n)`.
impl std::fmt::Display for Estimate {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let constant = three_digits(self.constant.ln());
        match self.growth == Growth::ONE {
            true => write!(f, "about {constant}"),
            false => write!(f, "about {constant}*{}", self.growth.formula()),
        }
    }
}
