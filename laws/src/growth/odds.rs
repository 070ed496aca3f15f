//! The classes that some points may belong to, and the chance of each.

use super::Growth;
use super::family::{POWER, ROOT, members};
use super::least_squares::slopes;
use super::likelihood::{Fitted, fit, noise_shapes};
use super::samples::{Sample, bins, has_few_steps};

/// Likelihoods are raised to this power, since no count has just the terms and noise of a model.
const CAUTION: f64 = 0.8;
/// The chance from which a class is named.
const SURE: f64 = 0.82;
/// Points that stray this far from every class have none.
const HOPELESS_NOISE: f64 = 0.4;
/// The largest standard error of a fitted exponent that is named.
const STEADY: f64 = 0.004;
/// No count has a leading coefficient below this, nor any time in seconds.
const LEAST_CONSTANT: f64 = 1e-15;

/// Each member of the family with its chance, the likeliest first.
pub(super) struct Odds(Vec<(Fitted, f64)>);

impl Fitted {
    pub fn growth(&self) -> Growth {
        match self.member.free {
            [] => self.member.growth,
            _ => Growth::of_exponents(std::array::from_fn(|at| self.exponents[at])),
        }
    }

    /// Whether it is one class, and no more than a rough guess at a curve.
    pub fn has_name(&self) -> bool {
        let is_steady = |&at: &usize| {
            // Lower terms can pass for a small change of a usual power.
            let halves = 2.0 * self.exponents[at];
            self.doubts[at] < STEADY
                && halves > 0.1
                && (at != POWER || (halves - halves.round()).abs() > 0.14)
        };
        self.member.free.len() < 2 && self.member.free.iter().all(is_steady)
    }

    /// The slowest and the fastest class that it may stand for.
    pub fn range(&self) -> [Growth; 2] {
        let is_nameless = self.exponents[ROOT..].iter().any(|&exponent| exponent != 0.0);
        [-1.0, 1.0].map(|side| match self.member.free {
            [] => self.member.growth,
            _ if is_nameless => Growth { factorial: side * 1e9, ..Growth::ONE },
            free => Growth::of_exponents(std::array::from_fn(|at| {
                let slack = if at == POWER { 0.02 * free.len().pow(2) as f64 } else { 1e-4 };
                self.exponents[at]
                    + if free.contains(&at) { side * (3.0 * self.doubts[at] + slack) } else { 0.0 }
            })),
        })
    }
}

impl Odds {
    /// `claimed` is considered too, if it is none of the usual classes.
    pub fn of(samples: &[Sample], claimed: Option<Growth>) -> Option<Self> {
        let bins = bins(samples)?;
        let later = &bins[bins.len() * 2 / 3 - 1..];
        let logs = [
            later.iter().map(|bin| bin.n.ln()).collect(),
            later.iter().map(|bin| bin.excess(&[0.0; 7])).collect(),
        ];
        let is_steep = slopes(logs.to_vec())?[0] > 1.5;
        let shapes = noise_shapes(&bins);
        // A few steps cannot speak for a usual class, but only for a range of powers.
        let has_few_steps = has_few_steps(samples);
        let members = members(is_steep, claimed)
            .into_iter()
            .filter(|it| !has_few_steps || !it.free.is_empty());
        let fitted = members.filter_map(|member| fit(&bins, &shapes, member));
        let is_real = |fitted: &Fitted| {
            (LEAST_CONSTANT.ln()..f64::MAX.ln()).contains(&fitted.constant[0])
                || fitted.member.free.len() > 1
        };
        let score = |fitted: Fitted| {
            let score = CAUTION * fitted.score + fitted.member.weight.ln();
            (fitted, score)
        };
        let mut all = Vec::from_iter(fitted.filter(is_real).map(score));
        all.sort_by(|a, b| b.1.total_cmp(&a.1));
        let best = all.first().filter(|best| best.0.noise < HOPELESS_NOISE)?.1;
        let total: f64 = all.iter().map(|(_, score)| (score - best).exp()).sum();
        all.iter_mut().for_each(|(_, score)| *score = (*score - best).exp() / total);

        Some(Self(all))
    }

    /// The chance that the class is one of which this is true.
    pub fn chance(&self, is: impl Fn([Growth; 2]) -> bool) -> f64 {
        self.0.iter().filter(|(fitted, _)| is(fitted.range())).map(|(_, chance)| chance).sum()
    }

    /// The classes that have a name, with their chances.
    pub fn named(&self) -> impl Iterator<Item = &(Fitted, f64)> {
        self.0.iter().filter(|(fitted, _)| fitted.has_name())
    }

    /// The likeliest class with a name, and the next if that one is not sure.
    pub fn leaders(&self) -> Option<(&Fitted, Option<Growth>)> {
        let mut named = self.named();
        let (best, chance) = named.next().filter(|best| best.1 > 0.1)?;
        if *chance >= SURE {
            return Some((best, None));
        }
        Some((best, Some(named.next().filter(|rival| rival.1 > 0.02)?.0.growth())))
    }
}
