//! Source, with the law of each line.

use super::answers::Answer;
use super::findings::law_cell;
use super::fits::fit_json;
use super::lines;
use crate::Line;
use crate::reports::{Cell, Json, Report, row};
use crate::study::line_laws::series_name;
use crate::study::lines::Listing;
use crate::study::{Laws, Measure, Series};

pub(crate) fn report(listings: &[Listing], metrics: &[Measure], laws: &Laws) -> Report {
    let series = |at: usize, line: &Line, metric: Option<&Measure>| {
        laws.series.iter().find(|series| series.name == series_name(at, line.line, metric))
    };
    let scopes = Vec::from_iter(laws.series.iter().map(|series| laws.scope(series)));
    let usual =
        scopes.iter().max_by_key(|scope| scopes.iter().filter(|other| other == scope).count());
    let cell = |series: &Series| match (law_cell(series), laws.scope(series)) {
        (law, scope) if Some(&scope) != usual && !matches!(law, Cell::Text(_)) => {
            Cell::Phrase(row![law, " (", super::ranges::cell(&scope), ")"])
        }
        (law, _) => law,
    };
    let cells = |at: usize, line: &Line| {
        let all = [None].into_iter().chain(metrics.iter().map(Some));
        all.map(|metric| series(at, line, metric).map(cell).into()).collect()
    };
    let mut report = lines::tables(listings, metrics, cells);
    let statistic = laws.series.iter().find_map(|series| series.statistic);
    let on = laws.inputs.as_ref().map(|inputs| super::values::basis(inputs, statistic));
    let mut notes = vec![format!(
        "The laws were checked at {}{}. That is evidence, not proof.",
        usual.map_or("no size", String::as_str),
        on.as_ref().map_or(String::new(), |on| format!(", on {on}"))
    )];
    notes.extend(laws.shared_notes());
    notes.iter().for_each(|note| _ = report.text(note));

    let fit = |series: &Series, name: &str| {
        fit_json(&Series { name: name.to_owned(), ..series.clone() }, &Answer::default())
            .with("checked_at", laws.scope(series))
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
