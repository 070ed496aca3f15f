//! What the search at one size hands to those at larger sizes.

use super::recipes::Recipe;
use crate::core::plan::Plan;
use crate::core::words::{Reader, Writer};
use std::collections::BTreeMap;

/// A cost that outgrows this power of n is taken to be exponential.
const STEEPEST_POWER: f64 = 3.5;
/// Hill climbing matters to the class only if it beats every recipe by this factor, from this size on.
const TELLING: (f64, f64) = (1.5, 16.0);

/// A figure at the last two sizes where it was taken.
#[derive(Clone, Copy, Default)]
pub(super) struct Trend {
    sizes: [f64; 2],
    values: [f64; 2],
}

impl Trend {
    pub fn then(self, n: usize, value: f64) -> Self {
        Self { sizes: [self.sizes[1], n as f64], values: [self.values[1], value] }
    }

    pub fn last(self) -> f64 {
        self.values[1]
    }

    /// The power of n by which it rose, if it was taken twice.
    fn power(self) -> Option<f64> {
        let [[then, now], [before, after]] = [self.sizes, self.values];
        (then > 0.0 && before > 0.0 && after > 0.0)
            .then(|| (after / before).ln() / (now / then).ln())
    }

    /// What it is likely to be at a larger size, if it rises by at least the `least` power of n.
    pub fn at(self, n: usize, least: f64) -> f64 {
        let ([then, now], [before, after], n) = (self.sizes, self.values, n as f64);
        match self.power() {
            Some(power) if power > STEEPEST_POWER => {
                after * (after / before).powf((n - now) / (now - then))
            }
            power => after * (n / now.max(1.0)).powf(power.unwrap_or(2.0 * least).max(least)),
        }
    }

    fn write(self, out: &mut Writer) {
        self.sizes.into_iter().chain(self.values).for_each(|figure| out.number(figure));
    }

    fn read(input: &mut Reader) -> Option<Self> {
        let mut two = || Some([input.number()?, input.number()?]);
        Some(Self { sizes: two()?, values: two()? })
    }
}

/// How a recipe has done.
#[derive(Clone, Copy, Default)]
pub(super) struct Record {
    pub score: Trend,
    pub effort: Trend,
}

#[derive(Clone, Default)]
pub(super) struct Lore {
    pub n: usize,
    /// The best input there.
    pub plan: Plan,
    /// The best recipe that needs no smaller input, and the one from which the best input began.
    pub leaders: [Recipe; 2],
    pub records: BTreeMap<Recipe, Record>,
    /// How many times better the best input was than that of the first leader.
    pub gain: Trend,
    pub is_behind: bool,
    /// Whether two inputs of any one size have given different counts.
    pub has_varied: bool,
}

impl Lore {
    /// The most that hill climbing has gained at the last two sizes.
    pub fn recent_gain(&self) -> f64 {
        self.gain.values[0].max(self.gain.values[1])
    }

    /// Whether a search at n that has this gain, and has not settled, is as good as the smaller ones.
    /// A gain that was large and growing may belong to a higher class, and so must go on growing.
    pub fn is_matched_by(&self, n: usize, gain: f64) -> bool {
        let (last, power) = (self.gain.last(), self.gain.power().unwrap_or(0.0));
        let is_telling = last >= TELLING.0 && self.n as f64 >= TELLING.1 && power > 0.1;
        !is_telling || gain >= last * (n as f64 / self.n as f64).powf(power.min(1.0) / 2.0)
    }

    pub fn encode(&self) -> String {
        let mut out = Writer::default();
        out.number(self.n);
        self.plan.write(&mut out);
        self.leaders.iter().for_each(|recipe| out.text(&recipe.name()));
        out.list(&Vec::from_iter(&self.records), |out, (recipe, record)| {
            out.text(&recipe.name());
            record.score.write(out);
            record.effort.write(out);
        });
        self.gain.write(&mut out);
        out.number(self.is_behind);
        out.number(self.has_varied);
        out.0
    }

    pub fn decode(text: &str) -> Option<Self> {
        let recipe = |input: &mut Reader| Recipe::named(&input.text()?);
        let record = |input: &mut Reader| {
            Some((
                recipe(input)?,
                Record { score: Trend::read(input)?, effort: Trend::read(input)? },
            ))
        };
        let input = &mut Reader(text);
        Some(Self {
            n: input.number()?,
            plan: Plan::read(input)?,
            leaders: [recipe(input)?, recipe(input)?],
            records: input.list(record)?.into_iter().collect(),
            gain: Trend::read(input)?,
            is_behind: input.number()?,
            has_varied: input.number()?,
        })
    }
}
