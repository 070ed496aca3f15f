//! The things that a table can show of a row.

use super::values::{cell, float};
use crate::Formula;
use crate::reports::Cell;
use crate::study::{Results, Row, caveats};
use crate::{Counts, Result};

/// The rows of the tables in Hoque (1996), under its names.
const THESIS_ROWS: [(&str, &str); 7] = [
    ("array_reads", "array reads"),
    ("array_writes", "array writes"),
    ("var_reads", "other reads"),
    ("var_writes", "other writes"),
    ("branches", "comparisons (branches)"),
    ("calls", "calls"),
    ("space", "space"),
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Statistic {
    Min,
    Mean,
    Max,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Quantity {
    Metric(String),
    OverTrials(String, Statistic),
    Preprocessing(&'static str),
    Figure(String),
    Weighted(Formula),
    Seconds,
}

/// The metrics worth a row: the two totals, the other operations and events that any of these
/// counts used, and the thesis's rows.
pub(crate) fn notable_metrics<'a>(all: impl Iterator<Item = &'a Counts> + Clone) -> Vec<String> {
    let is_used = |name: &str| all.clone().any(|counts| counts.get(name) > Some(0));
    let operations = Counts::METRICS.iter().copied().take_while(|&name| name != THESIS_ROWS[0].0);
    let operations = operations.filter(|name| match *name {
        "additions" | "multiplications" => true,
        "add" | "sub" | "mul" => false,
        other => is_used(other),
    });
    let events =
        std::collections::BTreeSet::from_iter(all.clone().flat_map(|c| c.events().map(|e| e.0)));
    let events = events.into_iter().filter(|name| is_used(name));
    let apart = [
        ("index_ops", caveats::has_only_indices(all.clone())),
        ("other_ops", is_used("other_ops")),
    ];
    let apart = apart.into_iter().filter_map(|(name, is_shown)| is_shown.then_some(name));
    let events = events.filter(|name| !apart.clone().any(|shown| shown == *name));
    operations
        .chain(apart.clone())
        .chain(events)
        .chain(THESIS_ROWS.map(|row| row.0))
        .map(str::to_owned)
        .collect()
}

impl Quantity {
    /// The metrics, each split into its range where trials disagree.
    pub fn of_metrics(metrics: &[String], rows: &[Row]) -> Vec<Self> {
        let varies = |name: &str| {
            rows.iter().filter_map(|row| row.spread.as_ref()).any(|s| s.min(name) != s.max(name))
        };
        let split = |name: &String| match varies(name) {
            true => [Statistic::Min, Statistic::Mean, Statistic::Max]
                .map(|statistic| Self::OverTrials(name.clone(), statistic))
                .to_vec(),
            false => vec![Self::Metric(name.clone())],
        };
        metrics.iter().flat_map(split).collect()
    }

    /// All that these rows hold beside their counts.
    pub fn extras(rows: &[Row]) -> Vec<Self> {
        let mut extras = Vec::new();
        if rows.iter().any(|row| row.preprocessing.is_some()) {
            extras.extend(["additions", "multiplications", "div"].map(Self::Preprocessing));
        }
        for (name, _) in rows.iter().flat_map(|row| &row.figures) {
            if !extras.contains(&Self::Figure(name.clone())) {
                extras.push(Self::Figure(name.clone()));
            }
        }
        extras
    }

    pub fn time(results: &Results) -> Option<Self> {
        results.rows.iter().any(|row| row.seconds.is_some()).then_some(Self::Seconds)
    }

    /// Its name for programs.
    pub fn key(&self) -> String {
        match self {
            Self::Metric(name) | Self::Figure(name) => name.clone(),
            Self::OverTrials(name, statistic) => format!("{name}_{}", statistic.name()),
            Self::Preprocessing(name) => format!("preprocessing_{name}"),
            Self::Weighted(_) => "weighted".to_owned(),
            Self::Seconds => "seconds".to_owned(),
        }
    }

    /// Its name for people.
    pub fn label(&self) -> String {
        match self {
            Self::Metric(name) => metric_label(name).to_owned(),
            Self::Figure(name) => name.clone(),
            Self::OverTrials(name, statistic) => {
                format!("{}, {}", metric_label(name), statistic.name())
            }
            Self::Preprocessing(name) => format!("preprocessing: {}", metric_label(name)),
            Self::Weighted(weights) => format!("weighted: {weights}"),
            Self::Seconds => "seconds on this machine".to_owned(),
        }
    }

    /// Its value with every digit.
    pub fn exact(&self, row: &Row) -> Cell {
        match self {
            Self::Metric(name) => row.counts.get(name).into(),
            Self::OverTrials(name, statistic) => match (&row.spread, statistic) {
                (Some(spread), Statistic::Min) => spread.min(name).into(),
                (Some(spread), Statistic::Mean) => spread.mean(name).map(float).into(),
                (Some(spread), Statistic::Max) => spread.max(name).into(),
                (None, _) => row.counts.get(name).into(),
            },
            Self::Preprocessing(name) => {
                row.preprocessing.as_ref().and_then(|c| c.get(name)).into()
            }
            Self::Figure(name) => {
                row.figures.iter().find(|f| f.0 == *name).map(|f| float(f.1)).into()
            }
            Self::Weighted(weights) => {
                weights.of_counts(row.n, &row.counts).ok().as_ref().map(cell).into()
            }
            Self::Seconds => row.seconds.map(float).into(),
        }
    }

    pub fn value(&self, row: &Row) -> Option<f64> {
        if let Cell::Number(digits) = self.exact(row) { digits.parse().ok() } else { None }
    }

    /// Its value for people.
    pub fn cell(&self, row: &Row) -> Cell {
        match self {
            Self::OverTrials(_, Statistic::Mean) => {
                self.value(row).map(|mean| Cell::fixed(mean, 1)).into()
            }
            Self::Figure(_) | Self::Seconds => self.value(row).map(Cell::rounded).into(),
            _ => self.exact(row),
        }
    }
}

impl Statistic {
    fn name(self) -> &'static str {
        ["min", "mean", "max"][self as usize]
    }
}

pub(crate) fn metric_label(name: &str) -> &str {
    match name {
        "div" => "divisions",
        "neg" => "negations",
        "cmp" => "value comparisons (cmp)",
        _ => THESIS_ROWS.iter().find(|row| row.0 == name).map_or(name, |row| row.1),
    }
}

/// The proper spelling of a metric or event that a user named.
pub(crate) fn resolve_metric<'a>(
    name: &str,
    all: impl Iterator<Item = &'a Counts>,
) -> Result<String> {
    opcount_laws::metric::resolve(name, all).map(|metric| metric.to_string())
}
