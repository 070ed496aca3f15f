//! The laws of several algorithms, as the table for a paper.

use super::evidence::{self, Entry};
use super::fits;
use super::laws::line;
use super::notes::{self, grouped, listed};
use super::ranges;
use super::values::{class, fraction};
use crate::{Caveat, Cost, Culprit, Laws, Stop};
use opcount_counters::__private::Metric;
use opcount_laws::metric::resolve;
use opcount_laws::{Place, Result};
use opcount_reports::{Cell, Chart, Json, Report, Table, row};

/// The file or package that all these names start with, or nothing.
pub(crate) fn shared_place<'a>(names: impl IntoIterator<Item = &'a str>) -> &'a str {
    let places = grouped(names.into_iter().map(|name| (name.split_once("::").map(|it| it.0), ())));
    if let [(Some(place), _)] = places[..] { place } else { "" }
}

/// A name without that place.
pub(crate) fn without<'a>(place: &str, name: &'a str) -> &'a str {
    name.strip_prefix(place).and_then(|rest| rest.strip_prefix("::")).unwrap_or(name)
}

/// The class of time in the worst case, and its kind of input.
pub(super) fn worst_cell(laws: &Laws) -> Option<Cell> {
    let kind = laws
        .worst
        .as_ref()
        .filter(|it| !it.is_usual)
        .and_then(|it| it.kind.as_ref())
        .map(|kind| format!(" ({kind})"));
    Some(Cell::Phrase(row![laws.worst_classes()?.cell(Cost::Time), kind.unwrap_or_default()]))
}

/// The class of extra space, which is that of the worst case if that is known.
pub(super) fn space_cell(laws: &Laws) -> Option<Cell> {
    let [usual, worst] =
        [laws.usual_classes(), laws.worst_classes()].map(|it| Some(it?.cell(Cost::Space)));
    match (usual?, worst) {
        (usual, Some(worst)) if usual.to_string() != worst.to_string() => {
            Some(Cell::Phrase(row![usual, "; at worst ", worst]))
        }
        (usual, _) => Some(usual),
    }
}

/// The caveats of several laws by these names. Their table has the kind of each worst input.
pub(super) fn say_caveats<'a>(
    report: &mut Report,
    all: impl Iterator<Item = (&'a Laws, String)>,
    has_several: bool,
) {
    let (mut caveats, mut has_worst) = (Vec::new(), false);
    for (laws, name) in all {
        let is_news = |caveat: &&Caveat| {
            laws.worst.as_ref().is_none_or(|it| it.described.as_ref() != Some(caveat))
        };
        caveats.extend(laws.caveats.iter().filter(is_news).map(|note| note.clone().about(&name)));
        caveats.extend(laws.headline_notes().filter(|_| has_several).map(|note| note.about(&name)));
        has_worst |= laws.worst.is_some();
    }
    caveats.extend((has_worst && has_several).then_some(Caveat::MayBeWorse.into()));
    notes::say_in_short(report, &caveats, has_several);
}

/// Which column an entry is in. Work has its class alone, since its constant is the compiler's.
fn column(entry: &Entry) -> Option<String> {
    match (entry.worst, entry.is_added_work()) {
        (Some(_), _) => Some("work, worst found".to_owned()),
        (_, true) => Some(Metric::work.to_string()),
        _ => Some(entry.series.name.clone())
            .filter(|_| entry.series.is_main && !entry.series.is_idle),
    }
}

struct Comparison<'a> {
    /// The entries of each algorithm.
    entries: Vec<Vec<Entry<'a>>>,
    columns: Vec<String>,
    place: &'a str,
    has_cases: bool,
}

/// A row for each algorithm, and a column for each of the `named` metrics, or else for each main one.
///
/// # Errors
/// If a named metric is unknown.
pub fn report(
    all: &[Laws],
    stops: &[Stop],
    named: &[String],
    at: Option<&Place>,
) -> Result<Report> {
    let answers = Vec::from_iter(all.iter().map(|laws| laws.answers(at)));
    if let [Err(why), ..] = &answers[..]
        && answers.iter().all(Result::is_err)
    {
        return Err(why.clone());
    }
    let entries =
        all.iter().zip(&answers).map(|(laws, it)| laws.entries(it.as_deref().unwrap_or_default()));
    let entries = Vec::from_iter(entries);
    let mut main = Vec::from_iter(entries.iter().flatten().filter(|entry| column(entry).is_some()));
    main.sort_by_key(|entry| (!entry.is_added_work(), entry.worst.is_some()));
    let columns = named.iter().cloned().chain(main.into_iter().filter_map(column));
    let columns = grouped(columns.map(|name| (name, ()))).into_iter().map(|it| it.0).collect();
    let names =
        all.iter().map(|laws| &*laws.algorithm).chain(stops.iter().map(|stop| &*stop.algorithm));
    let has_cases = grouped(all.iter().map(|laws| (&laws.case, ()))).len() > 1;
    let comparison = Comparison { entries, columns, place: shared_place(names), has_cases };

    let mut report = comparison.for_people(all, stops, at);
    for (laws, why) in
        all.iter().zip(&answers).filter_map(|(laws, it)| Some((laws, it.as_ref().err()?)))
    {
        report.text(format!("Warning: {}: {}.", comparison.name(laws), why.headline()));
    }
    comparison.add_data(all, &mut report);
    super::results::add_stops(stops, &mut report);
    Ok(report)
}

impl Comparison<'_> {
    fn name(&self, laws: &Laws) -> String {
        without(self.place, &if self.has_cases { laws.label() } else { laws.algorithm.clone() })
            .to_owned()
    }

    fn find(&self, row: usize, name: &str) -> Option<&Entry<'_>> {
        let is_it = |it: &&Entry| column(it).unwrap_or(it.series.name.clone()) == name;
        self.entries[row].iter().find(is_it)
    }

    fn shown(&self) -> Vec<&Entry<'_>> {
        let row = |row| self.columns.iter().filter_map(move |name| self.find(row, name));
        (0..self.entries.len()).flat_map(row).collect()
    }

    fn for_people(&self, all: &[Laws], stops: &[Stop], at: Option<&Place>) -> Report {
        let (shown, mut report) = (self.shown(), Report::new());
        self.summary().into_iter().for_each(|line| _ = report.sentence(vec![Cell::Advice(line)]));
        report.table(self.table(all, stops, at));
        // One that takes a single size has no law to remark on.
        let shown = Vec::from_iter(shown.into_iter().filter(|entry| entry.series.points.len() > 1));
        evidence::remarks(&mut report, &shown, |entry| Some(self.name(entry.laws)));
        let is_unshown = |it: &&Entry| {
            column(it).is_none() && !it.series.is_extra && it.series.fit.exact().is_none()
        };
        let unshown = self.entries.iter().flatten().find(is_unshown);
        if let Some(entry) = unshown.filter(|_| {
            shown.iter().all(|it| it.series.is_extra || it.series.fit.exact().is_some())
        }) {
            let (metric, name) = (&entry.series.name, self.name(entry.laws));
            let advice = format!(
                "Some other counts have no exact formula, such as {metric} of {name}. --metric chooses the columns."
            );
            report.sentence(vec![Cell::Advice(advice)]);
        }
        for (laws, culprit) in all.iter().filter_map(|laws| Some((laws, laws.culprit()?))) {
            report.text(format!(
                "The work of {} grows faster than its other counts, at {}",
                self.name(laws),
                culprit.text()
            ));
        }
        say_caveats(&mut report, all.iter().map(|laws| (laws, self.name(laws))), true);
        let worth = evidence::worth(shown.iter().map(|entry| entry.series));
        let full = Report::new().sentence([evidence::checked_at(&shown), worth].concat()).clone();
        report.abridgeable(evidence::in_short(&shown), full);
        for metric in &self.columns {
            let entries = (0..all.len()).filter_map(|row| self.find(row, metric));
            if !entries.clone().all(|it| it.series.is_line()) {
                continue;
            }
            report.chart(Chart::new(
                metric,
                entries.map(|it| line(&self.name(it.laws), it.series, at.map(|at| &at.n))),
            ));
        }
        report
    }

    /// Which grow least by the first column, if each has a class in one size.
    fn summary(&self) -> Option<String> {
        let metric = self.columns.first()?;
        let entries = (0..self.entries.len()).filter_map(|row| self.find(row, metric));
        let entries = entries.map(|it| {
            Some((it.series.growth.filter(|_| it.series.is_line() && it.laws.ties.is_none())?, it))
        });
        let entries = entries.collect::<Option<Vec<_>>>().filter(|entries| entries.len() > 1)?;
        let (least, example) =
            entries.iter().reduce(|least, it| if it.0 < least.0 { it } else { least })?;
        let names = Vec::from_iter(
            entries.iter().filter(|it| it.0 == *least).map(|it| self.name(it.1.laws)),
        );
        let class = class(&example.series.theta()?);
        Some(match names.len() {
            count if count == entries.len() => format!("By {metric}, they all grow as {class}."),
            count => format!(
                "By {metric}, {} grow{} least, as {class}.",
                listed(&names),
                if count == 1 { "s" } else { "" }
            ),
        })
    }

    /// A law of the powers of two must not pass for one of every n.
    fn domains(&self) -> Option<Cell> {
        let kinds = grouped(
            self.shown().into_iter().filter_map(|it| Some((it.kind()?, self.name(it.laws)))),
        );
        let clause = |(kind, names): &(String, Vec<String>)| match names.len() == self.entries.len()
        {
            true => format!("are for {kind}"),
            false => format!("of {} are for {kind}", listed(names)),
        };
        let clauses = kinds.iter().map(clause).reduce(|all, next| all + "; those " + &next)?;
        Some(Cell::Definition(Box::new(format!("the laws {clauses}").into())))
    }

    fn table(&self, all: &[Laws], stops: &[Stop], at: Option<&Place>) -> Table {
        let mut title = "Operation counts".to_owned();
        title.extend((!self.place.is_empty()).then(|| format!(" in {}", self.place)));
        let input = all[0].input.as_ref().filter(|_| !self.has_cases && all[0].case.is_some());
        title.extend(input.map(|input| format!(", on {input}")));
        let mut domains = self.domains();

        let label =
            |name: &String| resolve(name, []).map_or(name.clone(), |it| it.label().to_owned());
        let values = at
            .iter()
            .flat_map(|at| self.columns.iter().map(move |it| format!("{} at {at}", label(it))));
        let header = ["algorithm".to_owned()].into_iter().chain(self.columns.iter().map(label));
        let has_space = all.iter().any(|laws| laws.work.is_some());
        let mut table = Table::new(
            title,
            header.chain(has_space.then(|| "extra space".to_owned())).chain(values),
        );
        for (row, laws) in all.iter().enumerate() {
            let entries = self.columns.iter().map(|name| self.find(row, name));
            let law = |entry: &Entry| match (entry.worst, entry.is_added_work()) {
                (Some(_), _) => worst_cell(laws).into(),
                (_, true) => laws.usual_classes().map(|it| it.cell(Cost::Time)).into(),
                _ => match &entry.series.points[..] {
                    [(_, only)] => {
                        Cell::Phrase(row![fraction(only), " at ", ranges::cell(&entry.scope())])
                    }
                    _ => entry.law(),
                },
            };
            let values =
                entries.clone().filter(|_| at.is_some()).map(|it| it.map(|it| it.answer.cell()));
            let cells = entries
                .map(|entry| entry.map(law))
                .chain(has_space.then(|| space_cell(laws)))
                .chain(values)
                .map(Cell::from);
            let name =
                Cell::Phrase(row![self.name(laws)].into_iter().chain(domains.take()).collect());
            table.push([name].into_iter().chain(cells));
        }
        for stop in stops {
            table.push(row![without(
                self.place,
                &if self.has_cases { stop.label() } else { stop.algorithm.clone() }
            )]);
        }
        table
    }

    fn add_data(&self, all: &[Laws], report: &mut Report) {
        let mut csv = Table::new("", ["algorithm", "case"].into_iter().chain(fits::COLUMNS));
        let (mut json, mut notes) = (Vec::new(), Vec::new());
        for (laws, entries) in all.iter().zip(&self.entries) {
            for entry in entries {
                csv.push([row![laws.algorithm.as_str(), entry.case()], entry.csv()].concat());
                let own = if entry.worst.is_some() {
                    entry.json()
                } else {
                    entry.json().with("case", entry.case())
                };
                json.push(
                    own.with(
                        "line",
                        Culprit::json(laws.culprit().filter(|_| entry.is_added_work())),
                    ),
                );
            }
            notes.extend(
                laws.notes(entries).into_iter().map(|note| format!("{}: {note}", laws.label())),
            );
        }
        let name = Vec::from_iter(all.iter().map(Laws::label)).join(", ");
        let classes = Vec::from_iter(all.iter().flat_map(Laws::classes_json));
        if !classes.is_empty() {
            report.json("classes", Json::List(classes));
        }
        report
            .csv(csv)
            .json("name", name)
            .json("fits", Json::List(json))
            .json("notes", Json::from_iter(notes));
    }
}
