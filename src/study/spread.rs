//! The range of each metric over several trials.

use crate::Counts;
use num_rational::BigRational;
use opcount_laws::rational::whole;
use std::collections::BTreeMap;

/// One number that stands for several trials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Statistic {
    Min,
    Mean,
    Max,
}

impl Statistic {
    pub const ALL: [Self; 3] = [Self::Min, Self::Mean, Self::Max];

    pub fn name(self) -> &'static str {
        ["min", "mean", "max"][self as usize]
    }
}

/// Each metric's range over several trials. An event counts as 0 in a trial that lacked it.
#[derive(Clone, Debug)]
pub struct Spread {
    pub(crate) trials: usize,
    /// The minimum, the sum and the maximum.
    pub(crate) metrics: BTreeMap<String, (u64, u128, u64)>,
}

impl Spread {
    pub(crate) fn of(counts: &Counts) -> Self {
        let mut spread = Self { trials: 0, metrics: BTreeMap::new() };
        spread.include(counts);
        spread
    }

    pub(crate) fn include(&mut self, counts: &Counts) {
        let observed =
            BTreeMap::from_iter(counts.iter().filter_map(|(name, count)| Some((name, count?))));
        for &name in observed.keys() {
            let least = if self.trials == 0 { u64::MAX } else { 0 };
            self.metrics.entry(name.to_owned()).or_insert((least, 0, 0));
        }
        for (name, (min, sum, max)) in &mut self.metrics {
            let count = observed.get(name.as_str()).copied().unwrap_or(0);
            (*min, *sum, *max) = (count.min(*min), *sum + u128::from(count), count.max(*max));
        }
        self.trials += 1;
    }

    /// A statistic of a metric, exactly.
    pub(crate) fn value(&self, metric: &str, statistic: Statistic) -> Option<BigRational> {
        let &(min, sum, max) = self.metrics.get(metric)?;
        Some(match statistic {
            Statistic::Min => whole(min),
            Statistic::Mean => whole(sum) / whole(self.trials),
            Statistic::Max => whole(max),
        })
    }

    /// The number of trials.
    pub fn trials(&self) -> usize {
        self.trials
    }

    /// The least count of a metric.
    pub fn min(&self, metric: &str) -> Option<u64> {
        self.metrics.get(metric).map(|range| range.0)
    }

    /// The mean count of a metric.
    pub fn mean(&self, metric: &str) -> Option<f64> {
        self.metrics.get(metric).map(|range| range.1 as f64 / self.trials as f64)
    }

    /// The greatest count of a metric.
    pub fn max(&self, metric: &str) -> Option<u64> {
        self.metrics.get(metric).map(|range| range.2)
    }
}
