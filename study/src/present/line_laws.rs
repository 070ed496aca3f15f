//! Source, with the law of each line.

use super::answers::Answer;
use super::evidence::{self, Entry};
use super::findings::law_cell;
use super::fits::fit_json;
use super::{lines, notes, ranges};
use crate::line_laws::series_name;
use crate::lines::Listing;
use crate::{Laws, Measure, Series};
use opcount_counters::Line;
use opcount_reports::{Cell, Json, Report, row};

/// The source, with the law of each line beside it.
pub fn report(listings: &[Listing], metrics: &[Measure], laws: &Laws) -> Report {
    let entries = laws.entries(&[]);
    let scopes = notes::grouped(entries.iter().enumerate().map(|(at, entry)| (entry.scope(), at)));
    let usual = scopes.iter().max_by_key(|(_, members)| members.len()).map(|(scope, _)| scope);
    let cell = |entry: &Entry| match entry.scope() {
        scope
            if Some(&scope) != usual
                && entry.series.fit.exact().is_some()
                && !entry.series.is_partial =>
        {
            Cell::Phrase(row![law_cell(entry.series), " (", ranges::cell(&scope), ")"])
        }
        _ => law_cell(entry.series),
    };
    let entry = |at: usize, line: &Line, metric: Option<&Measure>| {
        entries.iter().find(|entry| entry.series.name == series_name(at, line.line, metric))
    };
    let series = |at, line: &Line, metric: Option<&Measure>| Some(entry(at, line, metric)?.series);
    let cells = |at: usize, line: &Line| {
        let all = [None].into_iter().chain(metrics.iter().map(Some));
        all.map(|metric| entry(at, line, metric).map(cell).into()).collect()
    };
    let mut report = lines::tables(listings, metrics, cells);
    let statistic = laws.series.iter().find_map(|series| series.statistic);
    let on = laws.inputs.as_ref().map(|inputs| super::values::basis(inputs, statistic));
    let sizes = usual.map_or("no size".into(), ranges::cell);
    let mut notes = vec![format!(
        "The laws were checked at {}{}. That is evidence, not proof.",
        sizes,
        on.as_ref().map_or(String::new(), |on| format!(", on {on}"))
    )];
    notes.extend(laws.notes(&[]));
    notes::say(&mut report, &laws.own_notes(), false);

    let start =
        row!["Checked at ", sizes, on.as_ref().map_or(".".to_owned(), |on| format!(", on {on}."))];
    report.sentence([start, evidence::worth(laws.series.iter())].concat());

    let fit = |series: &Series, name: &str| {
        fit_json(&Series { name: name.to_owned(), ..series.clone() }, &Answer::default())
            .with("checked_at", laws.scope(series).to_string())
    };
    let json = lines::json(listings, |place, at, line| {
        let times = series(at, line, None);
        let counts = metrics
            .iter()
            .filter_map(|metric| Some(fit(series(at, line, Some(metric))?, &metric.name)));
        let fits =
            Json::from_iter(times.map(|times| fit(times, "times")).into_iter().chain(counts));
        let law = times.and_then(|times| times.fit.exact());
        place
            .with("exact", law.is_some())
            .with("formula", law.map(|law| &law.formula))
            .with("fits", fits)
    });
    report.json("lines", json).json("inputs", on).json("notes", Json::from_iter(notes)).clone()
}
