//! The things that a table can show of a row.

use super::values::{cell, float};
use crate::__private::Metric;
use crate::reports::Cell;
use crate::study::{Results, Row, Statistic, counts_of, metrics};
use crate::{Formula, Result};
use opcount_laws::rational::to_float;

#[derive(Clone, PartialEq)]
pub(crate) enum Quantity {
    Metric(Metric),
    OverTrials(Metric, Statistic),
    Preprocessing(Metric),
    Figure(String),
    /// With a statistic where the inputs differ in it.
    Weighted(Formula, Option<Statistic>),
    Seconds,
}

impl Quantity {
    /// The metrics, each split into its range where trials disagree.
    pub fn of_metrics(metrics: &[Metric], rows: &[Row]) -> Vec<Self> {
        let varies =
            |name: &str| rows.iter().filter_map(|row| row.spread.as_ref()).any(|s| s.varies(name));
        let split = |name: &Metric| match varies(name.key()) {
            true => {
                Statistic::ALL.map(|statistic| Self::OverTrials(name.clone(), statistic)).to_vec()
            }
            false => vec![Self::Metric(name.clone())],
        };
        metrics.iter().flat_map(split).collect()
    }

    /// What a user named, by its key or its label. `others` are the rows that are no metric.
    pub fn named(names: &[String], others: &[Self], rows: &[Row]) -> Result<Vec<Self>> {
        let statistic = |word: &str| Statistic::ALL.into_iter().find(|s| s.name() == word.trim());
        // A list of names was cut at its commas, and a label may hold one.
        let mut whole = Vec::<String>::new();
        for name in names {
            match whole.last_mut() {
                Some(last) if name.starts_with(' ') && statistic(name).is_some() => {
                    *last += &format!(",{name}");
                }
                _ => whole.push(name.trim().to_owned()),
            }
        }
        let metric = |name: &str| Ok(metrics::resolve(&[name], &counts_of(rows))?.remove(0));
        let find = |name: &String| {
            metric(name).map(|metric| Self::of_metrics(&[metric], rows)).or_else(|unknown| {
                let other = others.iter().find(|row| row.key() == *name || row.label() == *name);
                let part = name.rsplit_once([',', '_']).and_then(|(name, word)| {
                    Some(Self::OverTrials(metric(name).ok()?, statistic(word)?))
                });
                other.cloned().or(part).map(|found| vec![found]).ok_or(unknown)
            })
        };
        Ok(whole.iter().map(find).collect::<Result<Vec<_>>>()?.concat())
    }

    /// The metric that it is a count of.
    pub fn metric(&self) -> Option<Metric> {
        match self {
            Self::Metric(metric) | Self::OverTrials(metric, _) => Some(metric.clone()),
            _ => None,
        }
    }

    /// A weighted total, likewise.
    pub fn of_weights(weights: &Formula, rows: &[Row]) -> Vec<Self> {
        match rows.iter().any(|row| row.varies(weights)) {
            true => Statistic::ALL
                .map(|statistic| Self::Weighted(weights.clone(), Some(statistic)))
                .to_vec(),
            false => vec![Self::Weighted(weights.clone(), None)],
        }
    }

    /// What it makes of several inputs, if they differ.
    pub fn statistic(&self) -> Option<Statistic> {
        match self {
            Self::OverTrials(_, statistic) => Some(*statistic),
            Self::Weighted(_, statistic) => *statistic,
            _ => None,
        }
    }

    /// The same under another statistic, if it is a mean.
    pub fn under(&self, statistic: Statistic) -> Option<Self> {
        match self {
            Self::OverTrials(metric, Statistic::Mean) => {
                Some(Self::OverTrials(metric.clone(), statistic))
            }
            Self::Weighted(weights, Some(Statistic::Mean)) => {
                Some(Self::Weighted(weights.clone(), Some(statistic)))
            }
            _ => None,
        }
    }

    /// All that these rows hold beside their counts.
    pub fn extras(rows: &[Row]) -> Vec<Self> {
        let mut extras = Vec::new();
        if rows.iter().any(|row| row.preprocessing.is_some()) {
            extras.extend(
                [Metric::additions, Metric::multiplications, Metric::div].map(Self::Preprocessing),
            );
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
            Self::Metric(name) => name.to_string(),
            Self::Figure(name) => name.clone(),
            Self::OverTrials(name, statistic) => format!("{name}_{}", statistic.name()),
            Self::Preprocessing(name) => format!("preprocessing_{name}"),
            Self::Weighted(_, None | Some(Statistic::Mean)) => "weighted".to_owned(),
            Self::Weighted(_, Some(extreme)) => format!("weighted_{}", extreme.name()),
            Self::Seconds => "seconds".to_owned(),
        }
    }

    /// Its name for people.
    pub fn label(&self) -> String {
        match self {
            Self::Metric(name) => name.label().to_owned(),
            Self::Figure(name) => name.clone(),
            Self::OverTrials(name, statistic) => {
                format!("{}, {}", name.label(), statistic.name())
            }
            Self::Preprocessing(name) => format!("preprocessing: {}", name.label()),
            Self::Weighted(weights, None) => format!("weighted: {weights}"),
            Self::Weighted(weights, Some(statistic)) => {
                format!("weighted: {weights}, {}", statistic.name())
            }
            Self::Seconds => "seconds on this machine".to_owned(),
        }
    }

    /// Its value with every digit.
    pub fn exact(&self, row: &Row) -> Cell {
        match self {
            Self::Metric(metric) => metric.of(&row.counts).into(),
            Self::OverTrials(metric, Statistic::Mean) if row.spread.is_some() => {
                row.value(metric, Statistic::Mean).map(|mean| float(to_float(&mean))).into()
            }
            Self::OverTrials(metric, statistic) => {
                row.value(metric, *statistic).as_ref().map(cell).into()
            }
            Self::Preprocessing(metric) => {
                row.preprocessing.as_ref().and_then(|c| metric.of(c)).into()
            }
            Self::Figure(name) => {
                row.figures.iter().find(|f| f.0 == *name).map(|f| float(f.1)).into()
            }
            Self::Weighted(weights, statistic) => row
                .exact(weights, statistic.unwrap_or(Statistic::Mean))
                .ok()
                .as_ref()
                .map(cell)
                .into(),
            Self::Seconds => row.seconds.map(float).into(),
        }
    }

    pub fn value(&self, row: &Row) -> Option<f64> {
        if let Cell::Number(digits) = self.exact(row) { digits.parse().ok() } else { None }
    }

    /// Its value for people.
    pub fn cell(&self, row: &Row) -> Cell {
        match self {
            _ if self.statistic() == Some(Statistic::Mean) => {
                self.value(row).map(|mean| Cell::fixed(mean, 1)).into()
            }
            Self::Figure(_) | Self::Seconds => self.value(row).map(Cell::rounded).into(),
            _ => self.exact(row),
        }
    }
}
