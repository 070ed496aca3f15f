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
/// The most by which the last steps of n may multiply a count beyond what its exponential class does.
const OUTRUN: f64 = 1.1;
/// The coefficients that textbooks mostly have, as fractions.
const PLAIN_CONSTANTS: [(u32, u32); 8] =
    [(1, 6), (1, 5), (1, 4), (1, 3), (1, 2), (1, 1), (2, 1), (3, 1)];
/// An estimate is written as one of those within so many standard errors, and within this range of shares.
const STANDARD_ERRORS: f64 = 2.75;
const PLAIN_RANGE: [f64; 2] = [0.01, 0.1];
/// The greatest standard error of a coefficient that is written in digits, and of one that is written as a plain one.
const MOST_DOUBT: [f64; 2] = [0.05, 0.11];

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
    /// The standard error of the coefficient, as a share of it.
    doubt: f64,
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
        let found = Self::of_odds(&Odds::of(samples, None)?)?;
        // An exponential is no answer where the count has already left its base behind.
        let [.., earlier, _, last] = samples else { return Some(found) };
        let excess =
            last.ln - earlier.ln - found.growth.ln_at(last.n) + found.growth.ln_at(earlier.n);
        (found.growth.is_polynomial() || excess / (last.n - earlier.n) < OUTRUN.ln())
            .then_some(found)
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
            doubt: fitted.constant[1],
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

/// The number of this natural logarithm, to so many digits. It need not fit in a float.
pub(super) fn rounded(ln: f64, digits: usize) -> String {
    let magnitude = (ln / LN_10 + 1e-12).floor();
    let places = digits as f64 - 1.0 - magnitude;
    let trimmed = |text: String| {
        if text.contains('.') {
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        } else {
            text
        }
    };
    match magnitude {
        f64::NEG_INFINITY => "0".to_owned(),
        -3.0..6.0 => trimmed(format!(
            "{:.*}",
            places.max(0.0) as usize,
            (ln.exp() * 10f64.powf(places)).round() / 10f64.powf(places)
        )),
        _ => format!(
            "{}*10^{magnitude}",
            trimmed(format!("{:.*}", digits - 1, 10f64.powf(ln / LN_10 - magnitude)))
        ),
    }
}

impl Estimate {
    /// The estimate's coefficient as a fraction, with only the digits that the points support. There is none if they support no digit.
    fn supported_constant(self) -> Option<(String, u32)> {
        let off = |(above, below): &(u32, u32)| {
            (self.constant * f64::from(*below) / f64::from(*above)).ln().abs()
        };
        let nearest = PLAIN_CONSTANTS.into_iter().min_by(|a, b| off(a).total_cmp(&off(b)))?;
        let is_plain = self.doubt <= MOST_DOUBT[1]
            && off(&nearest)
                <= (STANDARD_ERRORS * self.doubt).clamp(PLAIN_RANGE[0], PLAIN_RANGE[1]);
        if is_plain && self.growth != Growth::ONE {
            return Some((nearest.0.to_string(), nearest.1));
        }
        let magnitude = self.constant.log10().floor();
        let last_digit =
            (self.constant * self.doubt).log10().ceil().clamp(magnitude - 2.0, magnitude);
        let digits = rounded(self.constant.ln(), (magnitude - last_digit) as usize + 1);
        (self.doubt <= MOST_DOUBT[0] || self.growth == Growth::ONE).then_some((digits, 1))
    }

    /// The estimate's leading term, such as `n^2/4` or `1.4*n*log2(n)`. There is none if the points show only its class.
    #[doc(hidden)]
    pub fn formula(self) -> Option<Formula> {
        let class = self.growth.formula();
        let text = match self.supported_constant()? {
            (constant, _) if self.growth == Growth::ONE => constant,
            (constant, 1) if constant == "1" => class.to_string(),
            (constant, 1) => format!("{constant}*{class}"),
            (_, divisor) => format!("{class}/{divisor}"),
        };
        Some(text.parse().unwrap_or(class))
    }
}

/// As `about 1.4n*log2(n)`, or as `n log n` if the points show only its class.
impl std::fmt::Display for Estimate {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.formula() {
            Some(formula) => write!(f, "about {formula}"),
            None => self.growth.fmt(f),
        }
    }
}
