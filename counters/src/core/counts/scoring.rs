//! One number for all that a call did, which a search makes large or small.

use super::Counts;
use crate::core::metrics::{Metric, MetricKind};

/// Among all the steps, a comparison weighs so much, since a textbook's worst case is the one by those.
const COMPARISON: f64 = 32.0;

/// How counts are scored.
#[derive(Clone, Debug, Default)]
pub struct Scoring {
    /// Metrics, each with its weight. With none, the cost is all the steps together.
    pub weights: Vec<(String, f64)>,
    /// Whether calls in a row are judged by the dearest, and not by their total.
    pub takes_dearest: bool,
}

impl Scoring {
    /// The cost of one call.
    pub fn of(&self, counts: &Counts) -> f64 {
        let weighed = |(name, weight): &(String, f64)| Some(counts.get(name)? as f64 * weight);
        self.weights.iter().filter_map(weighed).reduce(|sum, one| sum + one).unwrap_or_else(|| {
            let steps = counts
                .used()
                .filter(|(_, kind, _)| matches!(kind, MetricKind::Steps | MetricKind::Repeated));
            steps
                .map(|(name, _, count)| {
                    count as f64 * if name == Metric::cmp.key() { COMPARISON } else { 1.0 }
                })
                .sum()
        })
    }
}
