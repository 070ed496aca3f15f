//! What a search is to make large or small, from the case and the metrics that were named.

use crate::{ObserverSet, Size, Statistic};
use opcount_counters::__private::{Metric, Part, Scoring};
use opcount_laws::Formula;
use opcount_laws::rational::{to_float, whole};
use opcount_search::Direction;
use std::collections::BTreeMap;

/// A formula is weighed where each count is this large, and at this size.
const LARGE_COUNT: u64 = 1000;
const USUAL_SIZE: usize = 64;

/// What to search for.
#[derive(Clone)]
pub struct Objective {
    /// Whether the score is to be high or low.
    pub direction: Direction,
    /// How a run's counts make its score.
    pub scoring: Scoring,
}

impl Objective {
    /// The objective for the sum of these formulas, or else of all steps. The maximum of calls in a row is their dearest.
    pub fn new(direction: Direction, costs: &[Formula], statistic: Option<Statistic>) -> Self {
        let mut weights = BTreeMap::<String, f64>::new();
        for (cost, name) in
            costs.iter().flat_map(|it| it.metrics().into_iter().map(move |name| (it, name)))
        {
            let part = Part::of(name).map(|_| Metric::named(name));
            if let Some(metric) =
                part.or(opcount_laws::metric::resolve(Statistic::stripped(name), []).ok())
            {
                *weights.entry(metric.key().to_owned()).or_default() +=
                    slope(cost, name).unwrap_or(1.0);
            }
        }
        let takes_dearest = statistic == Some(Statistic::Max);
        Self { direction, scoring: Scoring { weights: Vec::from_iter(weights), takes_dearest } }
    }

    /// The observers that its metrics need.
    pub fn observers(&self) -> ObserverSet {
        ObserverSet::needed_by(self.scoring.weights.iter().map(|it| it.0.as_str()))
    }
}

/// How much a formula rises with one of its metrics, where all of them are large.
fn slope(cost: &Formula, metric: &str) -> Option<f64> {
    let at = |step: u64| {
        let value = |name: &str| whole(LARGE_COUNT + if name == metric { step } else { 0 });
        let given = Vec::from_iter(cost.metrics().into_iter().map(|name| (name, value(name))));
        cost.given(&given)
            .value(&Size::from(USUAL_SIZE).place(), None)
            .ok()
            .map(|it| to_float(&it.low))
    };
    Some(at(1)? - at(0)?).filter(|slope| slope.is_normal())
}
