//! The laws of one algorithm.

use super::answers::Answer;
use super::evidence::{self, Entry};
use super::findings::{about, law_cell};
use super::values::class;
use super::{fits, notes};
use crate::{Culprit, Laws, Series};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_counters::__private::Metric;
use opcount_laws::rational::{to_float, whole};
use opcount_laws::{Formula, Place, Result};
use opcount_reports::{Cell, Chart, Json, Report, Table, row};

impl Laws {
    /// The laws and their evidence, and their values `at` a size that nobody need run.
    ///
    /// # Errors
    /// If a law cannot be evaluated `at` that size.
    pub fn report(&self, at: Option<&BigInt>) -> Result<Report> {
        self.report_at(at.map(|n| Place::from(n.clone())).as_ref())
    }

    /// The report of the laws, with their values at one size if that is given.
    #[doc(hidden)]
    pub fn report_at(&self, at: Option<&Place>) -> Result<Report> {
        let mut report = self.layout(at, &self.answers(at)?, None);
        let classes = self.classes_json();
        if !classes.is_empty() {
            report.json("classes", Json::List(classes));
        }
        report.prepend(self.headline());
        Ok(report)
    }

    /// The same laws, with each metric named as a table of counts names it.
    pub(super) fn with_labels(mut self) -> Self {
        self.series
            .iter_mut()
            .for_each(|series| series.name = Metric::named(&series.name).label().to_owned());
        self
    }

    /// All but the headline. A caller that has `own_notes` says itself how far to trust the laws.
    pub(super) fn layout(
        &self,
        at: Option<&Place>,
        answers: &[Answer],
        own_notes: Option<Vec<String>>,
    ) -> Report {
        let (entries, is_all_idle) =
            (self.entries(answers), self.series.iter().all(|it| it.is_idle));
        let shown =
            Vec::from_iter(entries.iter().filter(|entry| is_all_idle || !entry.series.is_idle));
        let header = ["metric", "law", "Theta", "sizes predicted"].map(String::from);
        let header = header.into_iter().chain(at.map(|at| format!("at {at}")));
        let [mut table, mut counts] = [(); 2].map(|()| Table::new(self.label(), header.clone()));
        let mut recurrences = Table::new("recurrences", ["metric", "recurrence"]);
        for entry in &shown {
            let law = entry.series.fit.exact();
            let predicted = law.map(|law| law.confirmed_by).filter(|&count| count > 0);
            let cells = row![
                entry.label(),
                entry.law(),
                entry.series.theta().as_ref().map(class),
                predicted
            ];
            let cells = cells.into_iter().chain(at.map(|_| entry.answer.cell()));
            // The headline has the class of the work, and its constant is the compiler's.
            if !entry.is_added_work() {
                counts.push(cells.clone());
            }
            table.push(cells);
            let closed = law.filter(|law| entry.series.is_main && !law.formula.is_recurrence());
            if let Some(text) = closed.and_then(|law| law.recurrence.as_deref()) {
                let typeset = text.parse::<Formula>().ok().and_then(|it| it.typeset());
                recurrences
                    .push(row![entry.series.name.as_str(), Cell::math(text.to_owned(), typeset)]);
            }
        }
        let mut report = Report::new();
        report.abridgeable(Report::new().table(counts).clone(), table.into());
        own_notes.iter().flatten().fold(report.table(recurrences), Report::text);
        let (mut short, mut full) = (Report::new(), Report::new());
        let is_main = |it: &&&Entry| {
            it.series.is_main || it.series.ended.is_some() || it.answer.note.is_some()
        };
        evidence::remarks(
            &mut short,
            &Vec::from_iter(shown.iter().filter(is_main).copied()),
            |_| None,
        );
        evidence::remarks(&mut full, &shown, |_| None);
        report.abridgeable(short, full);
        notes::say_in_short(&mut report, &self.own_notes(), false);
        let worth =
            own_notes.is_none().then(|| evidence::worth(shown.iter().map(|entry| entry.series)));
        let full = Report::new()
            .sentence([evidence::checked_at(&shown), worth.unwrap_or_default()].concat())
            .clone();
        report.abridgeable(evidence::in_short(&shown), full);

        let drawn = shown.iter().filter(|entry| entry.worst.is_none() && entry.series.is_line());
        let lines =
            Vec::from_iter(drawn.map(|it| line(&it.series.name, it.series, at.map(|at| &at.n))));
        if !lines.is_empty() {
            report.chart(Chart::new(self.label(), lines));
        }
        let mut csv = Table::new("", fits::COLUMNS);
        entries.iter().for_each(|entry| csv.push(entry.csv()));
        report
            .csv(csv)
            .json("name", self.label())
            .json("fits", Json::from_iter(entries.iter().map(Entry::json)))
            .json(
                "notes",
                Json::from_iter(own_notes.into_iter().flatten().chain(self.notes(&entries))),
            )
            .json("line", Culprit::json(self.culprit()));
        report
    }
}

/// A series as a line of a chart, with its formula in the legend. It goes on to `at` if its law does.
pub(super) fn line(name: &str, series: &Series, at: Option<&BigInt>) -> opcount_reports::Series {
    let points: Vec<(u64, BigRational)> = series.along_n();
    let name = match (series.fit.exact(), about(series)) {
        (Some(_), _) => format!("{name} = {}", law_cell(series)),
        (_, Some(_)) => format!("{name}: {}", law_cell(series)),
        _ => name.to_owned(),
    };
    let mut line = opcount_reports::Series::new(
        name,
        points.iter().map(|(n, value)| (*n as f64, to_float(value))),
    );
    let last = BigInt::from(points.last().map_or(1, |point| point.0).max(1));
    if let Some((law, at)) = series.fit.exact().zip(at).filter(|(_, at)| **at > last) {
        let doublings = (1..64usize)
            .map(|power| &last << power)
            .take_while(|n| n < at && law.covers(n.clone()));
        let point = |n: BigInt| {
            Some((
                to_float(&whole(n.clone())),
                to_float(&law.formula.value(&n.into(), None).ok()?.low),
            ))
        };
        line.extrapolated = doublings.chain([at.clone()]).map_while(point).collect();
    }
    line
}
