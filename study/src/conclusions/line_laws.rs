//! The law of each line: how often it runs, as a formula in n.

use crate::lines::Listing;
use crate::{
    Laws, Measure, Properties, RunRequest, Search, Study, Target, TargetKind, Task, Trial,
};
use opcount_counters::{Line, measure, record};
use opcount_laws::{Error, Result};
use std::sync::Arc;

/// How many times as long an event takes when its line is noted.
const TRACING_PRICE: f64 = 300.0;

/// The name of the series of a line's times, or of one of its metrics.
pub(crate) fn series_name(listing: usize, line: u32, metric: Option<&Measure>) -> String {
    format!("{}_{listing}_{line}", metric.map_or("times", |it| &it.name))
}

impl Study {
    /// The laws of the lines of these listings, under the names of [`series_name`].
    ///
    /// Each line becomes an event, so a line's law needs the same evidence as any other.
    #[doc(hidden)]
    pub fn fit_lines(
        &self,
        listings: &[Listing],
        metrics: &[Measure],
        search: &Search,
    ) -> Result<Laws> {
        let mut series = Vec::<(String, Line, Option<Measure>)>::new();
        for (at, listing) in listings.iter().enumerate() {
            for line in listing.lines.iter().filter_map(|line| line.2.as_ref()) {
                let observed = metrics.iter().filter(|it| {
                    it.formula.metrics().iter().all(|name| line.counts.get(name).is_some())
                });
                let of =
                    |metric| (series_name(at, line.line, metric), line.clone(), metric.cloned());
                series.extend([None].into_iter().chain(observed.map(Some)).map(of));
            }
        }
        let names = Vec::from_iter(series.iter().map(|one| one.0.clone()));
        let mut study = Self {
            target: Arc::new(LinesAsEvents { target: Arc::clone(&self.target), series }),
            ..self.clone()
        };
        match study.properties.kind {
            TargetKind::Program => study.properties.kind = TargetKind::TracedProgram,
            _ => study.properties.event_price *= TRACING_PRICE,
        }
        study.fit(&Vec::from_iter(names.iter().map(String::as_str)), search)
    }
}

/// A target whose runs also count each of some lines as an event.
struct LinesAsEvents {
    target: Arc<dyn Target>,
    /// The name of each event, its line, and what it counts there if that is not the line's runs.
    series: Vec<(String, Line, Option<Measure>)>,
}

impl Target for LinesAsEvents {
    fn properties(&self) -> Properties {
        self.target.properties()
    }

    fn run(&self, request: &RunRequest) -> Result<Trial> {
        let task = if request.task == Task::Count { Task::Lines } else { request.task };
        let (mut trial, size) = (self.target.run(&request.with_task(task))?, request.size);
        let Some(mut profile) = trial.profile.take() else { return Ok(trial) };
        trial.observers.apply_to_profile(&mut profile);
        let count = |(_, known, metric): &(String, Line, Option<Measure>)| {
            let is_it = |line: &&Line| line.line == known.line && line.file == known.file;
            match (profile.lines().iter().find(is_it), metric) {
                (Some(line), Some(metric)) => metric.count(&line.counts, size).ok_or_else(|| {
                    let problem =
                        format!("`{}` is no count on line {} at {size}", metric.name, line.line);
                    Error::new(
                        problem,
                        "a line's law is of whole numbers; give one --size to see a ratio",
                    )
                }),
                (line, _) => Ok(line.map_or(0, |line| line.times)),
            }
        };
        let counts = self.series.iter().map(count).collect::<Result<Vec<_>>>()?;
        let ((), events) = measure(|| {
            self.series.iter().zip(counts).for_each(|(one, count)| record(&one.0, count))
        });
        trial.findings.counts = [trial.findings.counts, events].into_iter().sum();
        Ok(trial)
    }
}
