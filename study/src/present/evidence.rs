//! The entries of a list of laws, and what they rest on.

use super::answers::Answer;
use super::findings::{about, law_cell, remark};
use super::notes::{grouped, listed};
use super::ranges;
use super::values::{basis, joined};
use crate::size::region_of_values;
use crate::{Laws, Note, Series, WorstFound};
use opcount_counters::__private::Metric;
use opcount_laws::{Law, Region};
use opcount_reports::{Cell, Report, row};

/// One series of some laws.
pub struct Entry<'a> {
    #[doc(hidden)]
    pub laws: &'a Laws,
    #[doc(hidden)]
    pub series: &'a Series,
    #[doc(hidden)]
    pub answer: Answer,
    /// The worst input, if the entry is of the work on that.
    #[doc(hidden)]
    pub worst: Option<&'a WorstFound>,
}

impl Laws {
    /// Each series with its answer if it has one, and then the worst case.
    pub(super) fn entries(&self, answers: &[Answer]) -> Vec<Entry<'_>> {
        let answer = |at: usize| answers.get(at).cloned().unwrap_or_default();
        let usual = self.series.iter().enumerate().map(|(at, series)| (series, answer(at), None));
        let worst = self.worst.iter().map(|worst| (&worst.series, Answer::default(), Some(worst)));
        usual
            .chain(worst)
            .map(|(series, answer, worst)| Entry { laws: self, series, answer, worst })
            .collect()
    }

    /// Its caveats, for a report on it alone.
    pub(super) fn own_notes(&self) -> Vec<Note> {
        self.caveats.iter().cloned().map(Note::from).collect()
    }

    fn sizes_run(&self, series: &Series) -> Region {
        region_of_values(
            &series.sizes,
            &Vec::from_iter(series.points.iter().map(|point| point.0.clone())),
        )
    }

    /// The sizes at which its law was checked, or else those that were run.
    pub(super) fn scope(&self, series: &Series) -> Region {
        let law = series.fit.exact().filter(|law| law.confirmed_by > 0);
        law.map_or_else(|| self.sizes_run(series), Law::region)
    }
}

impl Entry<'_> {
    /// Whether it is the work that was added to laws of other counts.
    pub fn is_added_work(&self) -> bool {
        self.laws.work.is_some() && self.series.name == Metric::work.key()
    }

    /// Its law or its estimate, with all that was held while it was counted.
    pub(super) fn law(&self) -> Cell {
        let held = self.laws.held(self.series).filter(|_| {
            self.series.fit.exact().is_some()
                || about(self.series).is_some()
                || self.series.growth.is_some()
        });
        Cell::Phrase(row![
            law_cell(self.series),
            held.map_or(String::new(), |it| format!(", {it}"))
        ])
    }

    /// Its name in a list.
    pub fn label(&self) -> String {
        match (self.worst, self.series.statistic) {
            (Some(_), _) => format!("{}, worst found", self.series.name),
            (_, Some(statistic)) => format!("{}, {}", self.series.name, statistic.name()),
            _ => self.series.name.clone(),
        }
    }

    fn inputs(&self) -> Option<&str> {
        let work =
            self.laws.work.as_ref().filter(|_| self.is_added_work()).map(|work| &work.inputs);
        self.worst.map(|worst| &worst.inputs).or(work).unwrap_or(&self.laws.inputs).as_deref()
    }

    /// The inputs, and what was made of them.
    pub fn basis(&self) -> Option<String> {
        Some(basis(self.inputs()?, self.series.statistic))
    }

    /// The sizes that its law is for, such as `even n`, unless those are all or it says so itself.
    pub fn kind(&self) -> Option<String> {
        self.series.fit.exact().filter(|_| !self.series.is_partial)?.kind()
    }

    /// A law that starts late says so itself.
    pub fn scope(&self) -> Region {
        match self.series.fit.exact().is_some_and(|law| law.from.is_some()) && self.series.is_line()
        {
            true if !self.series.is_partial => self.laws.sizes_run(self.series),
            _ => self.laws.scope(self.series),
        }
    }
}

/// What limits each of these, with all that share a remark named together. Among several algorithms, each has an `owner`.
pub(super) fn remarks(
    report: &mut Report,
    shown: &[&Entry],
    owner: impl Fn(&Entry) -> Option<String>,
) {
    let usual = shown.iter().filter(|entry| entry.worst.is_none());
    let name = |it: &Entry| {
        it.series.name.clone() + &owner(it).map_or(String::new(), |it| format!(" of {it}"))
    };
    for (remark, names) in
        grouped(usual.clone().filter_map(|it| Some((remark(it.series, true)?, name(it)))))
    {
        report.text(format!("{}: {remark}", listed(&names)));
    }
    for (note, owners) in
        grouped(usual.filter_map(|it| Some((it.answer.note.as_ref()?, owner(it)))))
    {
        let owners = Vec::from_iter(owners.into_iter().flatten());
        report.text(if owners.is_empty() {
            note.clone()
        } else {
            format!("{}: {note}", listed(&owners))
        });
    }
}

/// The sizes and the inputs behind these, in one sentence. Where their sizes differ, it gives those that reach least far.
pub(super) fn checked_at(shown: &[&Entry]) -> Vec<Cell> {
    let clause = |(_, members): (_, Vec<usize>)| {
        let all = || members.iter().map(|&at| shown[at]);
        let reach =
            |entry: &&Entry| entry.series.points.iter().map(|it| it.0.iter().sum::<u64>()).max();
        let least = all().min_by_key(reach).unwrap_or(shown[0]);
        let is_alike = |other: &Entry| other.kind() == least.kind() || !other.series.is_line();
        let sizes = match all().all(|other| other.scope() == least.scope()) {
            true => row![ranges::cell(&least.scope())],
            false if all().all(is_alike) => row![ranges::cell(&least.scope()), " or beyond"],
            false => row![
                "sizes up to ",
                ranges::cell(&Region::line("n", Vec::from_iter(reach(&least)))),
                " or beyond"
            ],
        };
        let mut inputs = grouped(all().filter_map(|it| Some((it.inputs()?, it.series.statistic))));
        if inputs.len() > 1 && least.worst.is_none() {
            inputs = grouped(
                all().filter_map(|it| Some((it.laws.input.as_deref()?, it.series.statistic))),
            );
        }
        let inputs =
            inputs.into_iter().map(|(inputs, all)| basis(inputs, all.into_iter().flatten().next()));
        let on =
            inputs.reduce(|all, next| all + " or " + &next).map(|inputs| format!(", on {inputs}"));
        Cell::Phrase([row!["at "], sizes, row![on.unwrap_or_default()]].concat())
    };
    let groups = grouped(shown.iter().enumerate().map(|(at, entry)| (entry.worst.is_some(), at)));
    match groups.is_empty() {
        true => Vec::new(),
        false => row!["Checked ", joined(groups.into_iter().map(clause), ", and "), "."],
    }
}

/// The one line that stands for all that some entries rest on.
pub(super) fn in_short(shown: &[&Entry]) -> Report {
    let reach =
        |entry: &&Entry| entry.series.points.iter().flat_map(|it| it.0.iter().copied()).max();
    let mut report = Report::new();
    let has_work = shown.iter().any(|it| it.is_added_work());
    let leading = shown.iter().filter(|it| {
        it.series.points.len() > 1 && if has_work { it.is_added_work() } else { it.series.is_main }
    });
    let kind = shown.iter().find_map(|it| it.kind()).unwrap_or("sizes".to_owned());
    if let Some(reach) = leading.filter_map(reach).min() {
        report.text(format!(
            "That is evidence from {kind} up to {reach}, not proof; --verbose says what it rests on."
        ));
    }
    report
}

/// How far to trust these series.
pub(super) fn worth<'a>(series: impl Iterator<Item = &'a Series> + Clone) -> Vec<Cell> {
    let any = |is: fn(&Series) -> bool| series.clone().any(is);
    let is_exact = any(|it| it.fit.exact().is_some());
    let is_estimate = any(|it| it.fit.exact().is_none() && about(it).is_some());
    let meaning = match (is_exact, is_estimate) {
        (true, false) => " Each law has predicted sizes that played no part in finding it.",
        (true, true) => {
            " An exact law has predicted sizes that played no part in finding it, and an estimate is the class that fits best."
        }
        (false, true) => " An estimate is the class that fits these sizes best.",
        (false, false) => "",
    };
    let mut words =
        row![meaning, if meaning.is_empty() { "" } else { " That is evidence, not proof." }];
    if any(|it| it.is_sampled && !it.is_extra && it.fit.exact().is_none()) {
        let advice = " Counts that vary with a random input have an exact law only with --case or --exhaustive.";
        words.push(Cell::Advice(advice.to_owned()));
    }
    words
}
