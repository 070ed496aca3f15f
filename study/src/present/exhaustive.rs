//! What running every input adds to a table.

use super::values::{drawn, fraction};
use crate::{Row, Statistic};
use opcount_counters::__private::Metric;
use opcount_reports::{Cell, Chart, Report, Series, Table, row};

/// For each of these metrics that depends on the input: its exact mean and its extremes at each size,
/// and its distribution at the last, as a histogram and with `has_shares` as a table too.
pub fn report(rows: &[Row], metrics: &[Metric], has_shares: bool) -> Report {
    let spreads = Vec::from_iter(rows.iter().filter_map(|row| {
        Some((row, row.spread.as_ref().filter(|spread| spread.is_exhaustive())?))
    }));
    let mut report = Report::new();
    for name in metrics
        .iter()
        .map(Metric::key)
        .filter(|name| spreads.iter().any(|(_, spread)| spread.varies(name)))
    {
        let (last, widest) = spreads[spreads.len() - 1];
        let size = if last.size.named.is_empty() { "n" } else { "size" };
        let header = [
            size,
            "inputs",
            "min",
            "exact mean",
            "max",
            "an input with the min",
            "an input with the max",
        ];
        let mut extremes = Table::new(format!("{}: {name} over every input", last.label()), header);
        for (row, spread) in &spreads {
            let size = if row.size.named.is_empty() {
                Cell::from(row.n)
            } else {
                row.size.to_string().into()
            };
            let mean = spread.value(name, Statistic::Mean).as_ref().map(fraction);
            let [least, most] =
                [spread.min_input(name), spread.max_input(name)].map(|input| input.map(drawn));
            extremes.push(row![
                size,
                spread.trials(),
                spread.min(name),
                mean,
                spread.max(name),
                least,
                most
            ]);
        }
        let mut shares = Table::new(
            format!("{}: the distribution of {name} at {}", last.label(), last.size),
            [name, "inputs", "share"],
        );
        for (&count, &inputs) in widest.distribution(name).into_iter().flatten() {
            shares.push(row![count, inputs, Cell::rounded(inputs as f64 / widest.trials() as f64)]);
        }
        let bars = widest
            .distribution(name)
            .into_iter()
            .flatten()
            .map(|(&count, &inputs)| (count as f64, inputs as f64));
        let title = format!("{}: every input at {}", last.label(), last.size);
        let histogram =
            Chart::histogram(title, Metric::named(name).label(), Series::new("inputs", bars));
        report.table(extremes).chart(histogram);
        if has_shares {
            report.table(shares);
        }
    }
    report
}
