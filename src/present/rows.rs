//! A row as JSON.

use super::values::{counts_json, float};
use crate::reports::{Cell, Json, object};
use crate::study::{Row, Spread};

impl Row {
    pub(super) fn to_json(&self) -> Json {
        let mut json = object! {
            "algorithm": self.algorithm.as_str(),
            "case": self.case.as_deref(),
            "n": self.n,
            "counts": counts_json(&self.counts),
        };
        if let Some(spread) = &self.spread {
            let each = |statistic: fn(&Spread, &str) -> Cell| {
                let names = spread.metrics.keys();
                Json::Object(
                    names.map(|name| (name.clone(), statistic(spread, name).into())).collect(),
                )
            };
            let trials = object! {
                "count": spread.trials,
                "min": each(|spread, name| spread.min(name).into()),
                "mean": each(|spread, name| spread.mean(name).map(float).into()),
                "max": each(|spread, name| spread.max(name).into()),
            };
            json = json.with("trials", trials);
        }
        if let Some(preprocessing) = &self.preprocessing {
            json = json.with("preprocessing", counts_json(preprocessing));
        }
        if self.counts.unseen().next().is_some() {
            let calls = self.counts.unseen().map(|(name, times)| (name.to_owned(), times.into()));
            json = json.with("unseen", Json::Object(calls.collect()));
        }
        if !self.figures.is_empty() {
            let figures =
                self.figures.iter().map(|(name, value)| (name.clone(), float(*value).into()));
            json = json.with("figures", Json::Object(figures.collect()));
        }
        match self.seconds {
            Some(seconds) => json.with("seconds", float(seconds)),
            None => json,
        }
    }
}
