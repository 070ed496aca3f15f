//! What several inputs of one size gave.

use crate::__private::Metric;
use crate::Counts;
use num_rational::BigRational;
use opcount_laws::rational::whole;
use std::collections::{BTreeMap, HashMap};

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
    pub(crate) const ALL: [Self; 3] = [Self::Min, Self::Mean, Self::Max];

    pub(crate) fn name(self) -> &'static str {
        ["min", "mean", "max"][self as usize]
    }
}

/// A count, and the first input that gave it.
#[derive(Clone, Debug)]
pub(in crate::study) struct Extreme {
    pub count: u64,
    pub number: u64,
    /// What was chosen for that input, if that is known.
    pub input: Option<Vec<i64>>,
}

#[derive(Clone, Debug)]
pub(in crate::study) struct Range {
    pub min: Extreme,
    pub max: Extreme,
    sum: u128,
    /// How many inputs gave each count, if all were run.
    distribution: BTreeMap<u64, u64>,
    /// Its place in an outcome, once it has been anything but 0.
    place: Option<usize>,
    /// Its position among the metrics of the last input.
    position: Option<usize>,
}

/// Each metric's range over several inputs. An event counts as 0 on an input that lacked it.
#[derive(Clone, Debug)]
pub struct Spread {
    trials: u64,
    is_exhaustive: bool,
    pub(in crate::study) metrics: BTreeMap<String, Range>,
    /// How many inputs gave each list of counts, for formulas of several metrics.
    outcomes: Option<HashMap<Vec<u64>, u64>>,
    /// The least number of any input so far.
    first: u64,
    /// The metrics of the last input, in its order.
    order: Vec<String>,
}

impl Spread {
    pub(in crate::study) fn new(is_exhaustive: bool) -> Self {
        Self {
            trials: 0,
            is_exhaustive,
            metrics: BTreeMap::new(),
            outcomes: Some(HashMap::new()),
            first: u64::MAX,
            order: Vec::new(),
        }
    }

    /// Adds `times` inputs, the first of which has this number. Their order does not matter.
    pub(in crate::study) fn include(&mut self, counts: &Counts, times: u64, number: u64) {
        let observed =
            Vec::from_iter(counts.iter().filter_map(|(name, count)| Some((name, count?))));
        if !observed.iter().map(|it| it.0).eq(&self.order) {
            self.reorder(&observed, number);
        }
        let mut outcome =
            vec![0; self.metrics.values().filter(|range| range.place.is_some()).count()];
        for range in self.metrics.values_mut() {
            let count = range.position.map_or(0, |at| observed[at].1);
            if (count, number) < (range.min.count, range.min.number) {
                range.min = Extreme { count, number, input: None };
            }
            if (count, range.max.number) > (range.max.count, number) {
                range.max = Extreme { count, number, input: None };
            }
            range.sum += u128::from(count) * u128::from(times);
            if self.is_exhaustive {
                *range.distribution.entry(count).or_default() += times;
            }
            if count > 0 {
                let place = *range.place.get_or_insert(outcome.len());
                outcome.resize(outcome.len().max(place + 1), 0);
                outcome[place] = count;
            }
        }
        if let Some(outcomes) = &mut self.outcomes {
            *outcomes.entry(outcome).or_default() += times;
        }
        self.outcomes.take_if(|outcomes| outcomes.len() > MOST_OUTCOMES);
        (self.trials, self.first) = (self.trials + times, self.first.min(number));
    }

    /// Learns where each metric stands among those of an input, and adds any that is new. Most
    /// inputs have the same ones, and looking each up by name takes longer than a short run.
    fn reorder(&mut self, observed: &[(&str, u64)], number: u64) {
        self.order = observed.iter().map(|it| it.0.to_owned()).collect();
        self.metrics.values_mut().for_each(|range| range.position = None);
        for (at, &(name, count)) in observed.iter().enumerate() {
            let (count, number) = if self.trials == 0 { (count, number) } else { (0, self.first) };
            let extreme = Extreme { count, number, input: None };
            let zeros = (self.is_exhaustive && self.trials > 0).then_some((0, self.trials));
            let new = || Range {
                min: extreme.clone(),
                max: extreme,
                sum: 0,
                distribution: BTreeMap::from_iter(zeros),
                place: None,
                position: None,
            };
            self.metrics.entry(name.to_owned()).or_insert_with(new).position = Some(at);
        }
    }

    /// A metric by its name in a formula, where `_` stands for any character that is no letter.
    pub(in crate::study) fn range(&self, metric: &str) -> Option<&Range> {
        let spelled = |name: &str| name.replace(|c: char| !c.is_alphanumeric(), "_");
        self.metrics
            .get(metric)
            .or_else(|| Some(self.metrics.iter().find(|(name, _)| spelled(name) == metric)?.1))
            .or_else(|| self.metrics.get(Metric::labelled(metric)?.key()))
    }

    /// How many inputs gave each list of counts of these metrics, unless there were too many.
    pub(in crate::study) fn outcomes(&self, metrics: &[&str]) -> Option<BTreeMap<Vec<u64>, u64>> {
        let places = Vec::from_iter(metrics.iter().map(|metric| self.range(metric)?.place));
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
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.metrics.keys().map(String::as_str)
    }

    /// Whether the inputs gave different counts of a metric.
    pub(crate) fn varies(&self, metric: &str) -> bool {
        self.min(metric) != self.max(metric)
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

    /// The same, for the greatest count.
    pub fn max_input(&self, metric: &str) -> Option<&[i64]> {
        self.range(metric)?.max.input.as_deref()
    }
}
