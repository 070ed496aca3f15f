//! A row as JSON.

use super::values::{counts_json, float};
use crate::{Row, Spread, Statistic, inputs_of};
use opcount_reports::{Json, object};

/// The least, mean and greatest count of each metric.
pub(super) fn range_json(spread: &Spread) -> Json {
    object! {
        "count": spread.trials(),
        "min": each(spread, |name| Some(spread.min(name).into())),
        "mean": each(spread, |name| Some(spread.mean(name).map(float).into())),
        "max": each(spread, |name| Some(spread.max(name).into())),
    }
}

fn each(spread: &Spread, value: impl Fn(&str) -> Option<Json>) -> Json {
    Json::Object(spread.names().filter_map(|name| Some((name.to_owned(), value(name)?))).collect())
}

fn trials_json(spread: &Spread) -> Json {
    let json = range_json(spread).with("exhaustive", spread.is_exhaustive());
    if !spread.is_exhaustive() {
        return json;
    }
    let input = |input: Option<&[i64]>| Some(Json::from_iter(input?.iter().copied()));
    let distribution = |name: &str| {
        let counts = spread.distribution(name).filter(|_| spread.max(name) > Some(0))?;
        Some(Json::Object(
            counts.iter().map(|(count, &inputs)| (count.to_string(), inputs.into())).collect(),
        ))
    };
    json.with(
        "exact_mean",
        each(spread, |name| Some(spread.value(name, Statistic::Mean)?.to_string().into())),
    )
    .with("distribution", each(spread, distribution))
    .with("min_input", each(spread, |name| input(spread.min_input(name))))
    .with("max_input", each(spread, |name| input(spread.max_input(name))))
}

impl Row {
    pub(super) fn to_json(&self) -> Json {
        let mut json = object! {
            "algorithm": self.algorithm.as_str(),
            "case": self.case.as_deref(),
            "n": self.n,
            "counts": counts_json(&self.counts),
        };
        let sizes = self.sizes.iter().map(|(name, size)| (name.clone(), (*size).into()));
        json = json.with("sizes", Json::Object(sizes.collect())).with("inputs", inputs_of([self]));
        if let Some(spread) = &self.spread {
            json = json.with("trials", trials_json(spread));
        }
        if let Some(found) = &self.metadata.found {
            let (kind, example) = (found.kind.as_deref(), found.example.as_deref());
            json = json.with(
                "found",
                object! { "kind": kind, "example": example, "kept_up": found.has_kept_up },
            );
        }
        if let Some(preprocessing) = &self.preprocessing {
            json = json.with("preprocessing", counts_json(preprocessing));
        }
        if !self.unseen().is_empty() {
            let calls =
                self.unseen().into_iter().map(|(name, times)| (name.to_owned(), times.into()));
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
