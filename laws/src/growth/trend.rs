//! Judges one side of a bound on points that obey no law.
//!
//! Two witnesses must agree: the classes that may fit the points, and what the count over the
//! bound does in the last doublings of n.

use super::estimate::{Estimate, three_digits};
use super::odds::Odds;
use super::samples::{Sample, envelopes, extremes, jumps};
use super::{Growth, Verdict};

/// The chance from which a bound holds, and that from which it fails.
pub(super) const HOLDS: f64 = 0.9;
pub(super) const FAILS: f64 = 0.97;
/// A ratio that changes by this factor in each of the last doublings speaks for itself.
const PLAIN: f64 = 1.3;
/// No bound fails unless the ratio has changed by this factor over the larger sizes.
const MOVED: f64 = 1.2;
const DOUBLINGS: usize = 3;
/// A count that stays within this factor of the bound, as it was typed, cannot break it.
const HARMLESS: [f64; 2] = [1.0, 2.0];

pub(super) const MORE_SIZES: &str = "try larger sizes, or more trials if the input is random";

/// A bound from above or from below.
pub(super) struct Side {
    pub growth: Growth,
    /// The logarithm of its leading coefficient.
    pub ln_constant: f64,
    pub is_upper: bool,
}

/// Points, and the classes of the values that a bound on one side must cover.
pub(super) struct Evidence {
    /// Those of the envelope on that side, if the count jumps about.
    samples: Vec<Sample>,
    jumps: bool,
    pub odds: Option<Odds>,
}

impl Evidence {
    pub fn of(all: &[Sample], side: &Side) -> Self {
        let jumps = jumps(all);
        let [lower, upper] =
            if jumps { envelopes(all, &|_| 0.0) } else { [all.to_vec(), all.to_vec()] };
        let samples = if side.is_upper { upper } else { lower };
        Self { odds: Odds::of(&samples, Some(side.growth)), samples, jumps }
    }

    /// Whether it speaks for the other side too.
    pub fn is_whole(&self) -> bool {
        !self.jumps
    }
}

impl Side {
    fn allows(&self, growth: Growth) -> bool {
        if self.is_upper { growth <= self.growth } else { growth >= self.growth }
    }

    /// The logarithm of the count over the bound.
    fn height(&self, sample: &Sample) -> f64 {
        sample.ln - self.growth.ln_at(sample.n) - self.ln_constant
    }

    pub fn judge(&self, evidence: &Evidence) -> Verdict {
        let Evidence { samples, jumps, odds } = evidence;
        let subject = match (jumps, self.is_upper) {
            (false, _) => "it",
            (true, true) => "it jumps about, and at its highest it",
            (true, false) => "it jumps about, and at its lowest it",
        };
        let all = &extremes(samples, &|n| self.growth.ln_at(n))[usize::from(self.is_upper)];
        let last = &all[all.len().saturating_sub(DOUBLINGS + 1)..];
        if last.len() > DOUBLINGS && last.iter().all(|sample| sample.ln == f64::NEG_INFINITY) {
            let reason = format!("{subject} is 0 in each of the last doublings of n");
            return Verdict { holds: Some(self.is_upper), reason, growth: None };
        }
        // How far each doubling moves towards breaking the bound.
        let sign = if self.is_upper { 1.0 } else { -1.0 };
        let steps = Vec::from_iter(
            last.windows(2).map(|two| sign * (self.height(&two[1]) - self.height(&two[0]))),
        );
        let lately: f64 = steps.iter().rev().take(2).sum();
        let is_plain =
            |way: f64| steps.len() == DOUBLINGS && steps.iter().all(|step| way * step > PLAIN.ln());
        let chance = |is: &dyn Fn(Growth) -> bool| {
            odds.as_ref().map_or(0.0, |odds| odds.chance(|ends| ends.into_iter().all(is)))
        };
        // A factor of log log n cannot be told from a lower term that fades slowly.
        let is_clear = |end: Growth| Growth { log_log: self.growth.log_log, ..end } != self.growth;
        let (good, bad) =
            (chance(&|end| self.allows(end)), chance(&|end| !self.allows(end) && is_clear(end)));
        // A ratio that moves ever more slowly may yet turn.
        let keeps_on =
            |way: f64| is_plain(way) && way * steps[DOUBLINGS - 1] > 0.8 * way * steps[0];
        let recedes = steps.len() == DOUBLINGS && steps.iter().all(|&step| step < 0.0);
        let is_near = |ends: [Growth; 2]| {
            ends.iter().all(|end| end.is_polynomial()) && ends.iter().any(|&end| self.allows(end))
        };
        let may_hold = odds.as_ref().is_some_and(|odds| odds.chance(is_near) >= 0.5);
        let later = &all[(all.len() / 2).min(all.len() - last.len())..];
        let has_moved = matches!(later, [first, .., last] if sign * (self.height(last) - self.height(first)) > MOVED.ln());
        let holds = if good >= HOLDS && !is_plain(1.0)
            || recedes && may_hold
            || keeps_on(-1.0) && bad < 1.0 - HOLDS
        {
            Some(true)
        } else if bad >= FAILS && lately > 0.0 && has_moved || keeps_on(1.0) && good < 1.0 - FAILS {
            Some(false)
        } else {
            None
        };
        let estimate = odds.as_ref().and_then(Estimate::of_odds).filter(|it| it.rival.is_none());
        let reason = match (holds, estimate, last) {
            (Some(false), ..) if self.is_harmless(samples) => return self.out_of_reach(),
            (Some(holds), Some(estimate), _) if self.allows(estimate.growth) == holds => {
                format!("{subject} grows as {estimate}")
            }
            (Some(true), ..) if !recedes => {
                format!("{subject} fits only classes that keep to the bound")
            }
            (Some(_), _, [first, .., last]) => {
                let [from, to] = [first, last].map(|sample| three_digits(self.height(sample)));
                format!(
                    "{subject} goes from {from} times the bound at n = {} to {to} times at n = {}",
                    first.n, last.n
                )
            }
            _ => return Verdict::open(format!("{}; {MORE_SIZES}", self.doubt(evidence))),
        };
        let growth =
            estimate.map(|it| it.growth).filter(|&it| !jumps && Some(self.allows(it)) == holds);
        Verdict { holds, reason, growth }
    }

    /// Figures below 1, such as seconds, have a unit that the bound does not share.
    fn is_harmless(&self, samples: &[Sample]) -> bool {
        let limit = HARMLESS[usize::from(self.is_upper)].ln();
        let is_within = |sample| {
            if self.is_upper { self.height(sample) < limit } else { self.height(sample) > limit }
        };
        let is_count = |sample: &Sample| sample.ln >= 0.0 || sample.ln == f64::NEG_INFINITY;
        samples[samples.len() / 2..].iter().all(|sample| is_within(sample) && is_count(sample))
    }

    fn out_of_reach(&self) -> Verdict {
        let (way, place) =
            if self.is_upper { ("gains on", "below twice") } else { ("falls behind", "above") };
        Verdict::open(format!(
            "it {way} the bound, but is {place} it at all the larger sizes; try larger sizes"
        ))
    }

    /// Why there is no verdict.
    fn doubt(&self, Evidence { odds, samples, .. }: &Evidence) -> String {
        let Some(odds) = odds else {
            return match samples.iter().any(|sample| sample.ln.is_finite()) {
                true => "no class fits, which needs four sizes and at least a doubling of n",
                false => "the count is 0, at too few sizes",
            }
            .to_owned();
        };
        let likeliest =
            |allowed| odds.named().find(|it| self.allows(it.0.growth()) == allowed && it.1 > 0.01);
        match [true, false].map(likeliest) {
            [Some(a), Some(b)] => {
                let [a, b] = if a.1 > b.1 { [a, b] } else { [b, a] }.map(|it| it.0.growth());
                format!("these sizes cannot tell {a} from {b}")
            }
            _ => "these sizes do not show whether it keeps to the bound".to_owned(),
        }
    }
}
