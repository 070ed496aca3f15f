//! The things that a table can show of a row.

use super::values::{brief, cell, float};
use crate::{Measure, Results, Row, Statistic, counts_of, measures};
use opcount_counters::__private::Metric;
use opcount_laws::rational::to_float;
use opcount_laws::{Formula, Result};
use opcount_reports::Cell;

#[derive(Clone, PartialEq)]
pub(crate) enum Quantity {
    Metric(Metric),
    OverTrials(Metric, Statistic),
    Preprocessing(Metric),
    Figure(String),
    /// With a statistic where the inputs differ in it.
    Weighted(Formula, Option<Statistic>),
    /// Likewise.
    Derived(Measure, Option<Statistic>),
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
        for name in &measures::whole(names) {
            match whole.last_mut() {
                Some(last) if name.starts_with(' ') && statistic(name).is_some() => {
                    *last += &format!(",{name}");
                }
                _ => whole.push(name.trim().to_owned()),
            }
        }
        let metric = |name: &str| opcount_laws::metric::resolve(name, counts_of(rows));
        let known = |name: &str| {
            let other = || others.iter().find(|row| row.key() == name || row.label() == name);
            let part = || {
                let (name, word) = name.rsplit_once([',', '_'])?;
                Some(Self::OverTrials(metric(name).ok()?, statistic(word)?))
            };
            metric(name).is_err().then(|| other().cloned().or_else(part)).flatten()
        };
        let (mut read, mut all) = (Vec::new(), Vec::new());
        for name in &whole {
            if let Some(quantity) = known(name) {
                all.push(quantity);
                continue;
            }
            let measure = measures::of_rows(rows, |reader| reader.one(name, &read))?;
            all.extend(match &measure.metric {
                Some(metric) => Self::of_metrics(std::slice::from_ref(metric), rows),
                None => Self::of_formula(&measure.formula, rows, |it| {
                    Self::Derived(measure.clone(), it)
                }),
            });
            read.push(measure);
        }
        Ok(all)
    }

    /// Whether it is ever above 0.
    pub fn is_used(&self, rows: &[Row]) -> bool {
        rows.iter().any(|row| self.value(row) > Some(0.0)) || self.statistic().is_some()
    }

    /// The metric that it is a count of.
    pub fn metric(&self) -> Option<Metric> {
        match self {
            Self::Metric(metric) | Self::OverTrials(metric, _) => Some(metric.clone()),
            _ => None,
        }
    }

    /// The metric that it counts, or the formula that it is.
    pub fn measure(&self) -> Option<Measure> {
        if let Self::Derived(measure, _) = self {
            Some(measure.clone())
        } else {
            self.metric().map(Measure::from)
        }
    }

    /// A weighted total, likewise.
    pub fn of_weights(weights: &Formula, rows: &[Row]) -> Vec<Self> {
        Self::of_formula(weights, rows, |statistic| Self::Weighted(weights.clone(), statistic))
    }

    fn of_formula(
        formula: &Formula,
        rows: &[Row],
        new: impl Fn(Option<Statistic>) -> Self,
    ) -> Vec<Self> {
        match rows.iter().any(|row| row.varies(formula)) {
            true => Statistic::ALL.map(|statistic| new(Some(statistic))).to_vec(),
            false => vec![new(None)],
        }
    }

    /// Why it has no value in some row, if it is derived.
    pub fn gap(&self, rows: &[Row]) -> Option<String> {
        let Self::Derived(measure, None | Some(Statistic::Mean)) = self else { return None };
        let why =
            rows.iter().find_map(|row| row.summary(&measure.formula, Statistic::Mean).err())?;
        Some(format!("{} has a dash, since {}", measure.name, why.headline()))
    }

    /// What it makes of several inputs, if they differ.
    pub fn statistic(&self) -> Option<Statistic> {
        match self {
            Self::OverTrials(_, statistic) => Some(*statistic),
            Self::Weighted(_, statistic) | Self::Derived(_, statistic) => *statistic,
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
            Self::Derived(measure, Some(Statistic::Mean)) => {
                Some(Self::Derived(measure.clone(), Some(statistic)))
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
            Self::Derived(measure, None) => measure.name.clone(),
            Self::Derived(measure, Some(statistic)) => {
                format!("{}_{}", measure.name, statistic.name())
            }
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
            Self::Derived(measure, None) => measure.name.clone(),
            Self::Derived(measure, Some(statistic)) => {
                format!("{}, {}", measure.name, statistic.name())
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
            Self::Derived(measure, statistic) => {
                let value = row.summary(&measure.formula, statistic.unwrap_or(Statistic::Mean));
                value
                    .ok()
                    .map(|it| it.exact().map_or_else(|| float(to_float(&it.low)), cell))
                    .into()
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
            Self::Derived(..) => brief(self.exact(row)),
            _ if self.statistic() == Some(Statistic::Mean) => {
                self.value(row).map(|mean| Cell::fixed(mean, 1)).into()
            }
            Self::Figure(_) | Self::Seconds => self.value(row).map(Cell::rounded).into(),
            _ => self.exact(row),
        }
    }
}
