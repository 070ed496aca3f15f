//! The law of each line: how often it runs, as a formula in n.

use crate::__private::Metric;
use crate::study::lines::Listing;
use crate::study::{Laws, Order, Search, Study, Task};
use crate::{Line, Result, measure, record};

/// How many times as long an event takes when its line is noted.
const TRACING_PRICE: f64 = 300.0;

/// The name of the series of a line's times, or of one of its metrics.
pub(crate) fn series_name(listing: usize, line: u32, metric: Option<&Metric>) -> String {
    format!("{}_{listing}_{line}", metric.map_or("times", Metric::key))
}

impl Study {
    /// The laws of the lines of these listings, under the names of [`series_name`].
    ///
    /// Each line becomes an event, so a line's law needs the same evidence as any other.
    pub(crate) fn fit_lines(
        &self,
        listings: &[Listing],
        metrics: &[Metric],
        search: &Search,
    ) -> Result<Laws> {
        let mut series = Vec::<(String, Line, Option<Metric>)>::new();
        for (at, listing) in listings.iter().enumerate() {
            for line in listing.lines.iter().filter_map(|line| line.2.as_ref()) {
                let observed = metrics.iter().filter(|metric| metric.of(&line.counts).is_some());
                let of =
                    |metric| (series_name(at, line.line, metric), line.clone(), metric.cloned());
                series.extend([None].into_iter().chain(observed.map(Some)).map(of));
            }
        }
        let names = Vec::from_iter(series.iter().map(|one| one.0.clone()));
        let mut runner = self.runner.around(move |plain, order| {
            let task = if order.task == Task::Count { Task::Lines } else { order.task };
            let mut trial = plain(Order { task, ..order })?;
            let Some(mut profile) = trial.profile.take() else { return Ok(trial) };
            trial.observers.apply_to_profile(&mut profile);
            let ((), events) = measure(|| {
                for (name, known, metric) in &series {
                    let is_it = |line: &&Line| line.line == known.line && line.file == known.file;
                    let count = |line: &Line| {
                        metric.as_ref().map_or(Some(line.times), |m| m.of(&line.counts))
                    };
                    record(name, profile.lines().iter().find(is_it).and_then(count).unwrap_or(0));
                }
            });
            trial.findings.counts = [trial.findings.counts, events].into_iter().sum();
            Ok(trial)
        });
        runner.event_price *= TRACING_PRICE;
        let study = Self { runner, ..self.clone() };
        study.fit(&Vec::from_iter(names.iter().map(String::as_str)), search)
    }
}
