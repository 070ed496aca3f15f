//! The answer of a fit, in one line.

use super::findings::{about, law_cell};
use super::values::{basis, grows, theta_of};
use crate::{Caveat, Culprit, Laws, Series, Statistic};
use opcount_laws::Fit;
use opcount_reports::{Cell, Report, row};

/// Its class, or words that say that there is none.
pub(super) fn class_of(series: &Series) -> Cell {
    match series.theta().as_ref().map(theta_of) {
        Some(class) if series.is_lower_bound => Cell::Phrase(row!["at least ", class]),
        class => class.unwrap_or("no clear class".into()),
    }
}

impl Laws {
    /// The line whose work no other count shows.
    pub(super) fn culprit(&self) -> Option<&Culprit> {
        self.work.as_ref()?.culprit.as_ref()
    }

    /// The series of the work, if that was added.
    #[doc(hidden)]
    pub fn work_series(&self) -> Option<&Series> {
        self.series.last().filter(|_| self.work.is_some())
    }

    /// The series whose class is the code's: its work, or else the count that stands in for that.
    pub(super) fn cost_series(&self) -> Option<&Series> {
        self.work_series().or(self.series.iter().find(|series| series.is_lower_bound))
    }

    /// What the headline says beside its classes, for a report that has no headline.
    pub(super) fn headline_notes(&self) -> impl Iterator<Item = Caveat> {
        let failure = self.worst.iter().filter_map(|worst| worst.failure.as_deref());
        self.objection
            .clone()
            .into_iter()
            .chain(failure.map(|deed| Caveat::InputLeftOut(deed.to_owned())))
    }

    /// Such as ` on random input`.
    fn on(&self, series: &Series) -> String {
        let statistic =
            series.statistic.filter(|&it| it != Statistic::Mean || series.fit.exact().is_some());
        self.input
            .as_ref()
            .map_or(String::new(), |input| format!(" on {}", basis(input, statistic)))
    }

    /// The class of the work, or else what was found of the first metric.
    pub(super) fn headline(&self) -> Report {
        let mut report = Report::new();
        let first = self.series.iter().find(|series| !series.is_idle).or(self.series.first());
        if let Some(why) = &self.objection {
            let fact = why.fact();
            let deed =
                fact.strip_prefix(&format!("{} ", self.algorithm)).map(|deed| format!("it {deed}"));
            report.sentence(row![
                format!("{} has no clear class, since ", self.algorithm),
                why.cell_with(deed.unwrap_or(fact)),
                "."
            ]);
            return report;
        }
        match (self.cost_series(), first) {
            (Some(work), _) => report.sentence(self.of_work(work)),
            (_, Some(first)) => report.sentence(self.of_metric(first)),
            _ => &mut report,
        };
        if let Some(culprit) = self.culprit() {
            report.text(format!(
                "Its work grows faster than every other count. The rest hides at {}",
                culprit.text()
            ));
        }
        report
    }

    fn of_work(&self, work: &Series) -> Vec<Cell> {
        let (name, on) = (
            format!("{} ", self.algorithm),
            self.on(&Series { fit: Fit::NOTHING, ..work.clone() }),
        );
        let end = self.held_constants().map_or(".".to_owned(), |it| format!(", {it}."));
        let Some(usual) = self.usual_classes() else {
            return row![
                name,
                if work.growth.is_some() { "takes " } else { "has " },
                class_of(work),
                on,
                end
            ];
        };
        let Some((found, worst)) = self.worst.as_ref().zip(self.worst_classes()) else {
            return [row![name], usual.predicate(), row![on, end]].concat();
        };
        let kind = found
            .kind
            .as_ref()
            .filter(|_| !found.is_usual)
            .map_or(String::new(), |kind| format!(" ({kind})"));
        let rest = match worst.is_same(&usual) {
            true if found.kind.is_none() => {
                row![", on every input that was tried"]
            }
            true if on.is_empty() => row![format!(", at worst too{kind}")],
            true => row![format!(",{on} and at worst{kind}")],
            false => [row![format!("{on}. At worst{kind} it ")], worst.predicate()].concat(),
        };
        let exception = found.failure.as_deref().map_or(String::new(), super::check::exception);
        [row![name], usual.predicate(), rest, row![exception, end]].concat()
    }

    fn of_metric(&self, series: &Series) -> Vec<Cell> {
        let (name, start) = (&series.name, format!("{}: ", self.algorithm));
        // The inputs matter only if they made a difference, or were chosen.
        let on = if series.statistic.is_some() || self.case.is_some() {
            self.on(series)
        } else {
            String::new()
        };
        let on = on + &self.held(series).map_or(String::new(), |it| format!(" {it}"));
        let words = match (series.fit.exact(), about(series)) {
            (Some(_), _) => {
                let class = series.theta().map(|class| row![", which is ", theta_of(&class)]);
                [row![format!("{start}{name} = "), law_cell(series), on], class.unwrap_or_default()]
                    .concat()
            }
            (_, Some(leading)) => row![format!("{start}{} as about ", grows(name)), &leading, on],
            _ if series.growth.is_some() => {
                row![format!("{start}{} as ", grows(name)), class_of(series), on]
            }
            _ => row![format!("{start}{name} has no exact formula and "), class_of(series), on],
        };
        [words, row!["."]].concat()
    }
}
