//! What a search is to make large or small, from the case and the metrics that were named.

use crate::__private::{Goal, Metric, Part};
use crate::Formula;
use crate::study::{Found, Size, Statistic};
use opcount_laws::rational::{to_float, whole};
use std::collections::BTreeMap;

/// What to search for.
#[derive(Clone)]
pub(crate) struct Aim {
    pub(super) goal: Goal,
}

impl Aim {
    /// That of a case, if it is searched for. It is for the sum of these formulas, or else of all steps.
    pub fn of(case: &str, costs: &[Formula], statistic: Option<Statistic>) -> Option<Self> {
        let is_worst = Found::CASES.iter().position(|known| *known == case)? == 0;
        let mut weights = BTreeMap::<String, f64>::new();
        for (cost, name) in
            costs.iter().flat_map(|it| it.metrics().into_iter().map(move |name| (it, name)))
        {
            let bare = Statistic::ALL
                .iter()
                .find_map(|it| name.strip_suffix(it.name())?.strip_suffix('_'));
            let part = Part::of(name).map(|_| Metric::named(name));
            if let Some(metric) =
                part.or(opcount_laws::metric::resolve(bare.unwrap_or(name), []).ok())
            {
                *weights.entry(metric.key().to_owned()).or_default() +=
                    slope(cost, name).unwrap_or(1.0);
            }
        }
        let takes_dearest = statistic == Some(Statistic::Max);
        Some(Self { goal: Goal { is_worst, weights: Vec::from_iter(weights), takes_dearest } })
    }

    pub(super) fn case(&self) -> &'static str {
        Found::CASES[usize::from(!self.goal.is_worst)]
    }

    pub(super) fn names_work(&self) -> bool {
        self.goal.weights.iter().any(|it| it.0 == Metric::work.key())
    }
}

/// How much a formula rises with one of its metrics, where all of them are large.
fn slope(cost: &Formula, metric: &str) -> Option<f64> {
    let at = |step: u64| {
        let value = |name: &str| whole(1000 + if name == metric { step } else { 0 });
        let given = Vec::from_iter(cost.metrics().into_iter().map(|name| (name, value(name))));
        cost.given(&given).value(&Size::from(64).place(), None).ok().map(|it| to_float(&it.low))
    };
    Some(at(1)? - at(0)?).filter(|slope| slope.is_normal())
}
