//! Judges one side of a bound on points that obey no law.
//!
//! Two witnesses must agree: the classes that may fit the points, and what the count over the
//! bound does in the last doublings of n.

use super::estimate::{Estimate, rounded};
use super::odds::Odds;
use super::samples::{Sample, envelopes_of_jumps, extremes};
use super::{Growth, Verdict};

/// The chance from which a bound holds, and that from which it fails.
pub(super) const HOLDS: f64 = 0.9;
pub(super) const FAILS: f64 = 0.97;
/// A ratio that changes by this factor in each of the last doublings speaks for itself.
const PLAIN: f64 = 1.3;
/// No bound fails unless the ratio has changed by this factor over the larger sizes.
const MOVED: f64 = 1.2;
/// A change by this factor is more than noise or a lower term.
const FAR: f64 = 3.0;
/// The logarithm of a factor by which a ratio's change from one doubling to the next may change.
const BEND: f64 = 0.02;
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
struct Evidence<'a> {
    /// Those of the envelope on that side, if the count jumps about.
    samples: &'a [Sample],
    jumps: bool,
    odds: Option<Odds>,
}

/// The verdict on each side of one bound, and the classes of the count unless it jumps about.
pub(super) fn judge(all: &[Sample], sides: &[Side]) -> (Vec<Verdict>, Option<Odds>) {
    let claimed = sides.first().map(|side| side.growth);
    let evidence = |samples, jumps| Evidence { samples, jumps, odds: Odds::of(samples, claimed) };
    let envelopes = envelopes_of_jumps(all);
    if let Some([lower, upper]) = &envelopes {
        let own = |side: &Side| evidence(if side.is_upper { upper } else { lower }, true);
        return (sides.iter().map(|side| side.judge(&own(side))).collect(), None);
    }
    let whole = evidence(all, false);
    (sides.iter().map(|side| side.judge(&whole)).collect(), whole.odds)
}

/// What the count over the bound does. Each change is a logarithm, and is positive towards breaking it.
struct Ratio {
    /// The worst sample of each of the last doublings, and the changes between them.
    last: Vec<Sample>,
    steps: Vec<f64>,
    /// The change over the larger half of the sizes.
    change: f64,
}

impl Ratio {
    /// Whether each of the last doublings moves it this way by more than this factor.
    fn moves(&self, way: f64, factor: f64) -> bool {
        self.steps.len() == DOUBLINGS && self.steps.iter().all(|step| way * step > factor.ln())
    }

    /// Whether the count grows ever faster, as where a higher term is coming out from under the
    /// rest. `way` is 1 if a rising count moves towards breaking the bound.
    fn steepens(&self, way: f64) -> bool {
        let [first, second, third] = self.steps[..] else { return false };
        let [earlier, later] = [second - first, third - second].map(|change| way * change);
        earlier > BEND / 4.0 && later > BEND && later > earlier / 2.0
    }

    /// Whether it plainly moves this way. One that moves ever more slowly may yet turn.
    fn keeps_on(&self, way: f64) -> bool {
        self.moves(way, PLAIN) && way * self.steps[DOUBLINGS - 1] > 0.8 * way * self.steps[0]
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

    fn ratio(&self, samples: &[Sample]) -> Ratio {
        let [lower, upper] = extremes(samples, &|n| self.growth.ln_at(n));
        let (all, sign) = if self.is_upper { (upper, 1.0) } else { (lower, -1.0) };
        let step = |from: &Sample, to: &Sample| sign * (self.height(to) - self.height(from));
        let start = all.len().saturating_sub(DOUBLINGS + 1);
        let later = all.get(start.min(all.len() / 2)).zip(all.last());
        Ratio {
            steps: all[start..].windows(2).map(|two| step(&two[0], &two[1])).collect(),
            change: later.map_or(0.0, |(first, last)| step(first, last)),
            last: all[start..].to_vec(),
        }
    }

    fn holds(&self, ratio: &Ratio, odds: Option<&Odds>) -> Option<bool> {
        let Some(odds) = odds else {
            // With no class to go by, noise must not pass for a trend.
            let is_sure = |way: f64| ratio.keeps_on(way) && way * ratio.change > FAR.ln();
            return (is_sure(1.0) || is_sure(-1.0)).then(|| is_sure(-1.0));
        };
        // A factor of log log n cannot be told from a lower term that fades slowly.
        let breaks = |end: Growth| {
            !self.allows(end) && Growth { log_log: self.growth.log_log, ..end } != self.growth
        };
        let good = odds.chance(|ends| ends.into_iter().all(|end| self.allows(end)));
        let bad = odds.chance(|ends| ends.into_iter().all(breaks));
        let near = odds.chance(|ends| {
            ends.iter().all(|end| end.is_polynomial()) && ends.iter().any(|&end| self.allows(end))
        });
        let has_worsened =
            ratio.change > MOVED.ln() && ratio.steps.iter().rev().take(2).sum::<f64>() > 0.0;
        if good >= HOLDS && !ratio.moves(1.0, PLAIN)
            || ratio.moves(-1.0, 1.0) && near >= 0.5
            || ratio.keeps_on(-1.0) && bad < 1.0 - HOLDS
        {
            return Some(true);
        }
        let is_plain = ratio.keeps_on(1.0) || has_worsened && ratio.change > FAR.ln();
        (bad >= FAILS && has_worsened || is_plain && good < 1.0 - FAILS).then_some(false)
    }

    /// Whether a count that seems too small to break an upper bound, or to reach a lower one, may yet
    /// do so. One that still falls behind an upper bound gives no cause for doubt.
    fn may_turn(&self, ratio: &Ratio) -> bool {
        match self.is_upper {
            true => ratio.steepens(1.0) && ratio.steps[DOUBLINGS - 1] > 0.0,
            false => ratio.steepens(-1.0),
        }
    }

    fn judge(&self, evidence: &Evidence) -> Verdict {
        let Evidence { samples, jumps, odds } = evidence;
        let subject = match (jumps, self.is_upper) {
            (false, _) => "it",
            (true, true) => "it jumps about, and at its highest it",
            (true, false) => "it jumps about, and at its lowest it",
        };
        let ratio = self.ratio(samples);
        if ratio.steps.len() == DOUBLINGS && ratio.last.iter().all(|it| it.ln == f64::NEG_INFINITY)
        {
            let reason = format!("{subject} is 0 in each of the last doublings of n");
            return Verdict { holds: Some(self.is_upper), reason, growth: None, leading: None };
        }
        let holds = self.holds(&ratio, odds.as_ref());
        if holds == Some(self.is_upper) && !jumps && self.may_turn(&ratio) {
            return Verdict::open(
                "it grows ever faster, so a higher term may lie hidden; try larger sizes",
            );
        }
        let Some(holds) = holds else {
            return Verdict::open(format!("{}; {MORE_SIZES}", self.doubt(evidence)));
        };
        let estimate = odds.as_ref().and_then(Estimate::of_odds);
        let estimate = estimate.filter(|it| it.rival.is_none() && self.allows(it.growth) == holds);
        let reason = match (estimate, &ratio.last[..]) {
            _ if !holds && self.is_harmless(samples) => return self.out_of_reach(),
            (Some(estimate), _) => format!("{subject} grows as {estimate}"),
            (None, [first, .., last]) if !holds || ratio.moves(-1.0, 1.0) => {
                let [from, to] = [first, last].map(|sample| rounded(self.height(sample), 3));
                format!(
                    "{subject} goes from {from} times the bound at n = {} to {to} times at n = {}",
                    first.n, last.n
                )
            }
            _ => format!("{subject} fits only classes that keep to the bound"),
        };
        Verdict {
            holds: Some(holds),
            reason,
            growth: estimate.filter(|_| !jumps).map(|it| it.growth),
            leading: estimate.filter(|_| !jumps).and_then(Estimate::formula),
        }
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
