//! The cost of each call in a row, as a chart.

use crate::{Measure, Row, metrics};
use opcount_counters::__private::Metric;
use opcount_laws::rational::to_float;
use opcount_reports::{Chart, Scale, Series};

/// Beyond so many calls, a point stands for several and shows the dearest.
const MOST_POINTS: usize = 1024;

/// The spikes and the running mean of each study's longest row of calls, if there are any. With no
/// metric, it shows the one whose dearest call stands highest above its mean.
pub(super) fn chart(longest: &[&Row], measure: Option<Measure>) -> Option<Chart> {
    let spread = longest.first().filter(|row| row.metadata.calls.is_some())?.spread.as_ref()?;
    let spike = |metric: &Metric| {
        let height = spread
            .max(metric.key())
            .zip(spread.mean(metric.key()))
            .map(|(max, mean)| max - mean as u64);
        height.map(|height| (height > 0 && *metric != Metric::index_ops, height))
    };
    let calls =
        longest[0].metadata.calls.iter().flat_map(|calls| calls.batch.iter().map(|it| it.0));
    let calls = Vec::from_iter(calls);
    let spikiest = || metrics::of_lines(&calls).into_iter().rev().max_by_key(spike);
    let measure = measure.or_else(|| spikiest().map(Measure::from))?;
    let lines = |row: &Row| {
        let costs = row.metadata.calls.iter().flat_map(|calls| calls.iter());
        let cost = |counts| measure.of(counts, Some(&row.size)).map_or(0.0, |it| to_float(&it));
        let costs = Vec::from_iter(costs.map(cost));
        let (mut done, mut total, mut each, mut mean) = (0.0, 0.0, Vec::new(), Vec::new());
        for some in costs.chunks(costs.len().div_ceil(MOST_POINTS).max(1)) {
            (done, total) = (done + some.len() as f64, total + some.iter().sum::<f64>());
            each.extend(some.iter().copied().reduce(f64::max).map(|cost| (done, cost)));
            mean.push((done, total / done));
        }
        let of = if longest.len() > 1 { format!("{}, ", row.label()) } else { String::new() };
        [Series::new(format!("{of}each call"), each), Series::new(format!("{of}mean so far"), mean)]
    };
    let mut chart = Chart::new(measure.label(), longest.iter().flat_map(|row| lines(row)));
    chart.across = Some("call".to_owned());
    Some(chart.scaled(Scale::Linear))
}
