//! What several inputs of one size gave.

use num_rational::BigRational;
use opcount_counters::__private::Metric;
use opcount_counters::Counts;
use opcount_laws::metric::spelled;
use opcount_laws::rational::whole;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// Beyond this many different outcomes, only each metric's own figures are kept.
const MOST_OUTCOMES: usize = 100_000;

/// One number that stands for several inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Statistic {
    /// The least count.
    Min,
    /// The mean count.
    Mean,
    /// The greatest count.
    Max,
}

impl Statistic {
    /// Every statistic, from the least to the greatest.
    #[doc(hidden)]
    pub const ALL: [Self; 3] = [Self::Min, Self::Mean, Self::Max];

    /// The name of a metric, without any statistic at its end, as in `cmp_max`.
    pub(crate) fn stripped(name: &str) -> &str {
        Self::ALL
            .iter()
            .find_map(|it| name.strip_suffix(it.name())?.strip_suffix('_'))
            .unwrap_or(name)
    }

    pub(crate) fn name(self) -> &'static str {
        ["min", "mean", "max"][self as usize]
    }
}

/// A count, and the first input that gave it.
#[derive(Clone, Debug)]
pub(crate) struct Extreme {
    pub count: u64,
    pub number: u64,
    /// What was chosen for that input, if that is known.
    pub input: Option<Vec<i64>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Range {
    pub min: Extreme,
    pub max: Extreme,
    sum: u128,
    /// How many inputs gave each count, if all were run.
    distribution: BTreeMap<u64, u64>,
    /// Its place in an outcome.
    place: usize,
}

impl Range {
    /// Adds `times` inputs with this count, the first of which has this number.
    fn include(&mut self, count: u64, times: u64, number: u64, is_exhaustive: bool) {
        if count < self.min.count || count == self.min.count && number < self.min.number {
            self.min = Extreme { count, number, input: None };
        }
        if count > self.max.count || count == self.max.count && number < self.max.number {
            self.max = Extreme { count, number, input: None };
        }
        self.sum += u128::from(count) * u128::from(times);
        if is_exhaustive {
            *self.distribution.entry(count).or_default() += times;
        }
    }

    fn varies(&self) -> bool {
        self.min.count != self.max.count
    }
}

/// Each metric's range over several inputs. An event counts as 0 on an input that lacked it.
#[derive(Clone, Debug)]
pub struct Spread {
    trials: u64,
    is_exhaustive: bool,
    /// The events, and the metrics that have been anything but 0.
    pub(crate) metrics: BTreeMap<String, Range>,
    /// The metrics that were 0 on some input, and the range of any that always was.
    idle: Vec<&'static str>,
    zero: Range,
    /// How many inputs gave each list of counts, for formulas of several metrics.
    outcomes: Option<HashMap<Vec<u64>, u64>>,
}

impl Spread {
    pub(crate) fn new(is_exhaustive: bool) -> Self {
        let extreme = |count| Extreme { count, number: u64::MAX, input: None };
        let (min, max, distribution) = (extreme(u64::MAX), extreme(0), BTreeMap::new());
        Self {
            trials: 0,
            is_exhaustive,
            metrics: BTreeMap::new(),
            idle: Vec::new(),
            zero: Range { min, max, sum: 0, distribution, place: usize::MAX },
            outcomes: Some(HashMap::new()),
        }
    }

    /// Adds `times` inputs, the first of which has this number. Their order does not matter.
    pub(crate) fn include(&mut self, counts: &Counts, times: u64, number: u64) {
        let (used, idle) = counts.used_and_idle();
        let mut outcome = vec![0; self.metrics.len()];
        for (name, count) in used {
            if let Some(range) = self.metrics.get(name) {
                outcome[range.place] = count;
            } else {
                let range = Range { place: outcome.len(), ..self.zero.clone() };
                self.metrics.insert(name.to_owned(), range);
                outcome.push(count);
            }
        }
        for range in self.metrics.values_mut() {
            range.include(outcome[range.place], times, number, self.is_exhaustive);
        }
        self.zero.include(0, times, number, self.is_exhaustive);
        if idle.len() > self.idle.len() {
            self.idle = idle;
        }
        if let Some(outcomes) = &mut self.outcomes {
            *outcomes.entry(outcome).or_default() += times;
        }
        self.outcomes.take_if(|outcomes| outcomes.len() > MOST_OUTCOMES);
        self.trials += times;
    }

    /// Takes an event that no input had for 0.
    pub(crate) fn add_idle(&mut self, name: &str) {
        self.metrics.entry(name.to_owned()).or_insert_with(|| self.zero.clone());
    }

    /// A metric by its name in a formula, where `_` stands for any character that is no letter.
    pub(crate) fn range(&self, metric: &str) -> Option<&Range> {
        let named = |key: &str| {
            self.metrics.get(key).or_else(|| self.idle.contains(&key).then_some(&self.zero))
        };
        named(metric)
            .or_else(|| Some(self.metrics.iter().find(|(name, _)| spelled(name) == metric)?.1))
            .or_else(|| named(Metric::labelled(metric)?.key()))
    }

    /// How many inputs gave each list of counts of these metrics, unless there were too many.
    pub(crate) fn outcomes(&self, metrics: &[&str]) -> Option<BTreeMap<Vec<u64>, u64>> {
        let places = Vec::from_iter(metrics.iter().map(|metric| Some(self.range(metric)?.place)));
        let mut chosen = BTreeMap::new();
        for (outcome, times) in self.outcomes.as_ref()? {
            let count = |place: &Option<usize>| {
                place.and_then(|place| outcome.get(place).copied()).unwrap_or(0)
            };
            *chosen.entry(places.iter().map(count).collect()).or_default() += times;
        }
        Some(chosen)
    }

    /// The names of the metrics that were observed.
    #[doc(hidden)]
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let used = self.metrics.keys().map(String::as_str);
        BTreeSet::from_iter(used.chain(self.idle.iter().copied())).into_iter()
    }

    /// Whether the inputs gave different counts of a metric.
    pub(crate) fn varies(&self, metric: &str) -> bool {
        self.range(metric).is_some_and(Range::varies)
    }

    /// Whether they gave different counts of any metric.
    pub(crate) fn any_varies(&self) -> bool {
        self.metrics.values().any(Range::varies)
    }

    /// The sum of a metric over all the inputs.
    pub(crate) fn sum(&self, metric: &str) -> Option<u128> {
        self.range(metric).map(|range| range.sum)
    }

    /// A statistic of a metric, exactly.
    pub fn value(&self, metric: &str, statistic: Statistic) -> Option<BigRational> {
        let range = self.range(metric)?;
        Some(match statistic {
            Statistic::Min => whole(range.min.count),
            Statistic::Mean => whole(range.sum) / whole(self.trials),
            Statistic::Max => whole(range.max.count),
        })
    }

    /// The number of inputs.
    pub fn trials(&self) -> usize {
        self.trials as usize
    }

    /// Whether those are all the inputs of their size.
    pub fn is_exhaustive(&self) -> bool {
        self.is_exhaustive
    }

    /// The least count of a metric.
    pub fn min(&self, metric: &str) -> Option<u64> {
        self.range(metric).map(|range| range.min.count)
    }

    /// The mean count of a metric.
    pub fn mean(&self, metric: &str) -> Option<f64> {
        self.range(metric).map(|range| range.sum as f64 / self.trials as f64)
    }

    /// The greatest count of a metric.
    pub fn max(&self, metric: &str) -> Option<u64> {
        self.range(metric).map(|range| range.max.count)
    }

    /// How many inputs gave each count of a metric, if all were run.
    pub fn distribution(&self, metric: &str) -> Option<&BTreeMap<u64, u64>> {
        self.range(metric).map(|range| &range.distribution).filter(|_| self.is_exhaustive)
    }

    /// An input with the least count of a metric, as the values that were drawn for it: an order of
    /// the keys, or the position of a key. There is one where all inputs were run and they differ.
    pub fn min_input(&self, metric: &str) -> Option<&[i64]> {
        self.range(metric)?.min.input.as_deref()
    }

    /// An input with the greatest count of a metric, as for [`min_input`](Self::min_input).
    pub fn max_input(&self, metric: &str) -> Option<&[i64]> {
        self.range(metric)?.max.input.as_deref()
    }
}
