//! The page on a user's file, as a lecturer would project it.

use super::comparison::{say_caveats, shared_place, space_cell, without, worst_cell};
use super::evidence;
use super::findings::{about, law_cell};
use super::headline::class_of;
use super::{Layout, calls, notes, profile};
use crate::line_laws::series_name;
use crate::lines::Listing;
use crate::{Caveat, Cost, Laws, Measure, Note, Results, Row, Series, Size};
use opcount_counters::__private::Metric;
use opcount_counters::Profile;
use opcount_laws::Result;
use opcount_laws::rational::whole;
use opcount_reports::{Cell, Chart, Report, Scale, Table, row};

/// All that was found of one function.
pub struct Topic {
    /// What was assumed of its input.
    pub input: String,
    /// How its other sizes stand to n in its charts and its laws, such as `with k = n/2`.
    pub ties: Option<String>,
    /// The function's source text.
    pub code: String,
    /// Its laws on the usual input.
    pub laws: Laws,
    /// Every count, on its usual input.
    pub counts: Results,
    /// The metrics that its charts show.
    pub metrics: Vec<String>,
    /// Its counts on each kind of input.
    pub cases: Results,
    /// The counts of its lines.
    pub lines: Lines,
    /// Its costs when it is called many times in a row, if it is a method.
    pub in_a_row: Option<InRow>,
    /// A small run, and every input of a small size, with the metrics to show of them.
    pub profile: (Size, Profile),
    /// The row whose spread is drawn, if its count depends on the input.
    pub histogram: Option<Row>,
    /// The metrics that the page shows first.
    pub leading: Vec<Metric>,
}

/// The functions that ran, and the laws of their lines on each kind of input.
pub struct Lines {
    /// The source, with the counts of one run.
    pub listings: Vec<Listing>,
    /// The laws of the lines, for the usual input and perhaps the worst.
    pub laws: Vec<Laws>,
}

/// A method, called many times in a row.
pub struct InRow {
    /// The counts of one sequence of calls.
    pub row: Row,
    /// The laws of the sequence's total.
    pub laws: Laws,
}

/// The series whose class is the function's: its work, or else the first count that is not 0.
fn lead(laws: &Laws) -> Option<&Series> {
    let first = laws.series.iter().find(|series| !series.is_idle && laws.objection.is_none());
    laws.cost_series().or(first)
}

/// The page on a file: a summary, each function's section, and those that were left out.
///
/// # Errors
/// If a table cannot be made of the counts.
pub fn report(topics: &[Topic], left_out: &[Note]) -> Result<Report> {
    let place = shared_place(topics.iter().map(|topic| &*topic.laws.algorithm));
    let name = |topic: &Topic| without(place, &topic.laws.algorithm).to_owned();
    let mut report = Report::from(classes(topics, &name));
    let measured = match topics.iter().all(|topic| topic.laws.work.is_some()) {
        true => "A class is that of all the work, with that inside the standard library.",
        false => {
            "A class is that of the work where that could be measured, and otherwise of the count that grows fastest."
        }
    };
    report.text(format!(
        "{measured} It is evidence from runs and not proof, and a worse input may exist."
    ));
    if !left_out.is_empty() {
        let names =
            left_out.iter().map(|note| without(place, note.of.as_deref().unwrap_or_default()));
        let (names, mut reasons) = (notes::listed(&Vec::from_iter(names)), Report::new());
        left_out.iter().for_each(|note| _ = reasons.text(note.caveat.fact()));
        report.folded(format!("Left out: {names}"), reasons);
    }
    for topic in topics {
        report.heading(name(topic)).append(topic.section(&name(topic))?);
    }
    Ok(report)
}

fn classes(topics: &[Topic], name: &dyn Fn(&Topic) -> String) -> Table {
    let has_methods = topics.iter().any(|topic| topic.in_a_row.is_some());
    let is_random =
        topics.iter().all(|it| it.laws.case.as_deref().is_none_or(|case| case == "random"));
    let header = [
        "function",
        if is_random { "on random input" } else { "on its usual input" },
        "on the worst found",
        "extra space",
    ];
    let mut table = Table::new(
        "",
        header.into_iter().chain(has_methods.then_some("amortised, on random input")),
    );
    for topic in topics {
        let amortised = topic.in_a_row.as_ref().and_then(|it| lead(&it.laws)).map(class_of);
        let cells = row![
            name(topic),
            topic
                .laws
                .usual_classes()
                .map(|it| it.cell(Cost::Time))
                .or(lead(&topic.laws).map(class_of)),
            worst_cell(&topic.laws),
            space_cell(&topic.laws)
        ];
        table.push(cells.into_iter().chain(has_methods.then(|| amortised.into())));
    }
    table
}

/// A law that fits beside a line of source, or else its class.
fn short_law(series: &Series) -> Cell {
    let is_short = match series.fit.exact() {
        Some(law) => !law.formula.is_recurrence() && !series.is_partial,
        None => about(series).is_some(),
    };
    match (is_short, series.growth) {
        (true, _) => law_cell(series),
        (_, Some(_)) => class_of(series),
        _ if series.points.iter().all(|point| point.1 <= whole(1)) => "0 or 1".into(),
        _ => "no formula".into(),
    }
}

impl Topic {
    fn section(&self, name: &str) -> Result<Report> {
        let laws = Laws { algorithm: name.to_owned(), ..self.laws.clone() };
        let mut report = laws.headline();
        let amortised =
            self.in_a_row.as_ref().and_then(|it| lead(&it.laws)).filter(|it| it.growth.is_some());
        amortised.iter().for_each(|it| {
            _ = report.sentence(row!["Over n calls in a row, the mean is ", class_of(it), "."])
        });
        let mut charts = Report::new();
        self.growth()?.into_iter().chain(self.amortised()).fold(&mut charts, Report::chart);
        report.beside(self.source(), charts);
        if !self.input.is_empty() {
            report.text(format!("Its input: {}.", self.input));
        }
        self.ties.iter().for_each(|ties| _ = report.text(format!("Its counts are {ties}.")));
        super::results::say_stops(&self.cases.stops, &mut report);
        // The classes take in what the other counts miss, so that note goes with those counts.
        let (of_counts, caveats) = laws
            .caveats
            .iter()
            .cloned()
            .partition(|it| laws.work.is_some() && matches!(it, Caveat::UnseenCalls(_)));
        let laws = Laws { caveats, ..laws };
        say_caveats(&mut report, [(&laws, String::new())].into_iter(), false);

        if self.in_a_row.as_ref().is_some_and(|it| it.laws.is_cut_short) {
            report.text("Note: the clock cut the search for its amortised cost short.");
        }

        let mut details = self.counts.report(&Layout::default())?.without_charts();
        let bare = Laws { caveats: of_counts, ..laws }.with_labels();
        details.append(bare.layout(None, &[], None).without_charts());
        for laws in &self.lines.laws {
            let checked = evidence::checked_at(&Vec::from_iter(&laws.entries(&[])));
            details.sentence([row!["The lines' laws: "], checked].concat());
        }
        let (size, profile) = &self.profile;
        let leading = Vec::from_iter(self.leading.iter().cloned().map(Measure::from));
        details.text(format!("Where the operations go at {size}:")).append(profile::tables(
            profile,
            &leading,
            Some(size),
        ));
        details.append(super::exhaustive::report(self.histogram.as_slice(), &self.leading, false));
        Ok(report.folded("All the counts, their laws and the call tree", details).clone())
    }

    /// Each metric on each case.
    fn growth(&self) -> Result<Vec<Chart>> {
        let layout = Layout { metrics: self.metrics.clone(), ..Layout::default() };
        let mut charts =
            Vec::from_iter(self.cases.report(&layout)?.charts().cloned().map(Chart::with_slopes));
        for chart in &mut charts {
            for (line, rows) in chart.series.iter_mut().zip(self.cases.by_study()) {
                let kind = crate::found::of(rows)
                    .filter(|it| {
                        it.family != Some(Default::default()) || !rows[0].derived.is_empty()
                    })
                    .and_then(|it| it.kind.as_ref())
                    .map(|kind| format!(" ({kind})"));
                line.name = rows[0].case.clone().unwrap_or("its usual input".to_owned())
                    + &kind.unwrap_or_default();
            }
            chart.title = chart.title.trim_end_matches(", mean").to_owned();
            // Logarithmic axes would leave out the sizes at which the count is 0.
            let later =
                || chart.series.iter().flat_map(|line| &line.measured[line.measured.len() / 2..]);
            if chart.series.first().is_some_and(|line| {
                line.measured[line.measured.len() / 2..].iter().any(|it| it.1 == 0.0)
            }) && later().any(|it| it.1 > 0.0)
            {
                chart.scale = Scale::Linear;
            }
        }
        Ok(charts)
    }

    /// The cost of each call in a row, by a metric in which the calls differ if there is one.
    fn amortised(&self) -> Option<Chart> {
        let InRow { row, .. } = self.in_a_row.as_ref()?;
        let varies =
            |chart: &&Chart| chart.series[0].measured.windows(2).any(|it| it[0].1 != it[1].1);
        let all = [None, Some(Metric::work), Some(Metric::calls)]
            .map(|it| calls::chart(&[row], it.map(Measure::from)));
        let used = || {
            all.iter()
                .flatten()
                .filter(|chart| chart.series[0].measured.iter().any(|it| it.1 > 0.0))
        };
        let chart = used().find(varies).or(used().next());
        chart.map(|it| it.clone().titled(format!("amortised cost: {}", it.title)))
    }

    /// Each line with how often it runs, shaded by that at one size.
    fn source(&self) -> Report {
        let (mut report, Lines { listings, laws }) = (Report::new(), &self.lines);
        if listings.is_empty() {
            return report.listing("source", &self.code).clone();
        }
        let times = |it: &Laws| it.case.clone().unwrap_or("times".to_owned());
        let header = ["line".to_owned()]
            .into_iter()
            .chain(laws.iter().map(times))
            .chain(["source".to_owned()]);
        let mut table = Table::new("how often each line runs", header);
        let lines = || {
            listings
                .iter()
                .enumerate()
                .flat_map(|(at, it)| it.lines.iter().map(move |line| (at, line)))
        };
        let most =
            lines().filter_map(|(_, line)| Some(line.2.as_ref()?.times)).max().unwrap_or(0).max(1);
        for (at, (number, text, line)) in lines() {
            let law = |laws: &Laws| {
                let series =
                    laws.series.iter().find(|it| it.name == series_name(at, *number, None));
                series.map_or("".into(), short_law)
            };
            let cells = [(*number).into()]
                .into_iter()
                .chain(laws.iter().map(law))
                .chain([Cell::Code(text.clone())]);
            table.push_shaded(
                cells,
                line.as_ref()
                    .filter(|_| most > 1)
                    .map_or(0.0, |line| line.times as f64 / most as f64),
            );
        }
        report.table(table);
        if most > 1 {
            report.text(format!(
                "The darker a line, the more often it ran at {}. The darkest ran {most} times.",
                self.profile.0
            ));
        }
        report
    }
}
