//! Source, with what each line did.

use super::profile;
use crate::lines::Listing;
use crate::{Measure, Size};
use opcount_counters::Line;
use opcount_reports::{Cell, Json, Report, Table, object, row};

/// A table for each function, shaded by how often each line ran, and one for all as CSV. `cells` gets the number
/// of a line's function too.
pub fn tables(
    listings: &[Listing],
    metrics: &[Measure],
    cells: impl Fn(usize, &Line) -> Vec<Cell>,
) -> Report {
    let columns = Vec::from_iter(["times"].into_iter().chain(metrics.iter().map(Measure::label)));
    let weight = |line: &Line| line.times;
    let header = || ["line"].into_iter().chain(columns.iter().copied()).chain(["source"]);
    let lines = listings.iter().flat_map(|listing| &listing.lines);
    let most = lines.filter_map(|line| line.2.as_ref()).map(weight).max().unwrap_or(0).max(1);
    let (mut report, mut csv) =
        (Report::new(), Table::new("", ["file"].into_iter().chain(header())));
    for (at, listing) in listings.iter().enumerate() {
        let mut table = Table::new(&listing.file, header());
        for (number, text, line) in &listing.lines {
            let counts =
                line.as_ref().map_or(vec![Cell::from(""); columns.len()], |line| cells(at, line));
            let cells = [row![*number], counts, vec![Cell::Code(text.clone())]].concat();
            if line.is_some() {
                csv.push(row![listing.file.as_str()].into_iter().chain(cells.clone()));
            }
            table.push_shaded(
                cells,
                line.as_ref().map_or(0.0, |line| weight(line) as f64 / most as f64),
            );
        }
        report.table(table);
    }
    report.csv(csv).clone()
}

/// A line in JSON, with its place and its text.
pub(super) fn json(listings: &[Listing], more: impl Fn(Json, usize, &Line) -> Json) -> Json {
    let mut all = Vec::new();
    for (at, listing) in listings.iter().enumerate() {
        for (number, text, line) in &listing.lines {
            let place =
                object! { "file": listing.file.as_str(), "line": *number, "source": text.as_str() };
            all.extend(line.as_ref().map(|line| more(place, at, line)));
        }
    }
    Json::List(all)
}

/// How often each line ran, and these metrics of it.
pub fn report(listings: &[Listing], metrics: &[Measure], size: &Size) -> Report {
    let cells = |_, line: &Line| {
        let counts = metrics.iter().map(|metric| profile::value(metric, &line.counts, Some(size)));
        [line.times.into()].into_iter().chain(counts).collect()
    };
    tables(listings, metrics, cells)
}

/// The counts of each line, as JSON.
pub fn counts(listings: &[Listing], metrics: &[Measure], size: &Size) -> Json {
    json(listings, |place, _, line| {
        place
            .with("times", line.times)
            .with("counts", profile::json(&line.counts, metrics, Some(size)))
    })
}
