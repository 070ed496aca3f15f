//! Laws, and the evidence for them.

use super::answers::Answer;
use super::findings::{about, law_cell, remark, theta};
use super::fits::fit_json;
use super::ranges;
use super::values::{basis, fraction};
use crate::__private::Metric;
use crate::reports::{self, Cell, Chart, Json, Report, Table, row};
use crate::study::size::describe_values;
use crate::study::{Culprit, Laws, Series};
use crate::{Error, Formula, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_laws::rational::{to_float, whole};
use opcount_laws::{Law, Place, Value};

impl Laws {
    /// The laws and their evidence, and their values `at` a size that nobody need run.
    ///
    /// # Errors
    /// If a law cannot be evaluated `at` that size.
    pub fn report(&self, at: Option<&BigInt>) -> Result<Report> {
        self.report_at(at.map(|n| Place::from(n.clone())).as_ref())
    }

    pub(crate) fn report_at(&self, at: Option<&Place>) -> Result<Report> {
        let answers = Vec::from_iter(
            self.series
                .iter()
                .map(|series| at.map_or(Ok(Answer::default()), |at| self.answer(series, at))),
        );
        // A law that cannot speak for that size need not silence the others.
        if let Some(Err(error)) = answers
            .iter()
            .find(|answer| answer.is_err())
            .filter(|_| answers.iter().flatten().all(|answer| answer.value.is_none()))
        {
            return Err(error.clone());
        }
        let excused = |error: Error| Answer {
            value: None,
            note: Some(format!("Warning: {}.", error.headline())),
        };
        let answers =
            Vec::from_iter(answers.into_iter().map(|answer| answer.unwrap_or_else(excused)));
        let mut report = self.layout(at, &answers, Vec::new());
        if self.series.iter().any(|series| series.fit.exact().is_some() && !series.is_idle) {
            report.text("A law has predicted sizes that played no part in finding it. That is evidence, not proof.");
        }
        Ok(report)
    }

    /// `notes` go before those on the series.
    pub(super) fn layout(
        &self,
        at: Option<&Place>,
        answers: &[Answer],
        mut notes: Vec<String>,
    ) -> Report {
        let mut header = Vec::from_iter(
            ["metric", "law", "Theta", "checked at", "sizes predicted"].map(String::from),
        );
        header.extend(at.map(|at| format!("at {at}")));
        let inputs = self.inputs.iter().map(|inputs| format!(", on {inputs}"));
        let mut table = Table::new(self.name.clone() + &String::from_iter(inputs), header);
        let mut recurrences = Table::new("recurrences", ["metric", "recurrence"]);
        let columns = [
            "metric",
            "exact",
            "formula",
            "theta",
            "confirmed_by",
            "value_at",
            "checked_at",
            "growth",
            "recurrence",
            "inputs",
        ];
        let (mut csv, mut json, mut lines) = (Table::new("", columns), Vec::new(), Vec::new());
        let is_all_idle = self.series.iter().all(|series| series.is_idle);
        let unasked = Answer::default();
        let usual = self.series.iter().zip(answers).map(|(series, answer)| (series, answer, None));
        let worst = self.worst.iter().map(|worst| (&worst.series, &unasked, Some(worst)));
        for (series, answer, worst) in usual.chain(worst) {
            let (name, law, scope) = (series.name.as_str(), series.fit.exact(), self.scope(series));
            let own = self.work.as_ref().filter(|_| name == Metric::work.key());
            let inputs = own.map_or(&self.inputs, |work| &work.inputs);
            let inputs = worst.map_or(inputs, |worst| &worst.inputs);
            let inputs = inputs.as_ref().map(|inputs| basis(inputs, series.statistic));
            let (formula, confirmed) =
                (law.map(|law| &law.formula), law.map(|law| law.confirmed_by));
            let recurrence = law.and_then(|law| law.recurrence.as_deref());
            let value = answer.value.as_ref().and_then(Value::exact).map(fraction);
            let growth = series.growth.map(|growth| growth.to_string());
            csv.push(row![
                name,
                law.is_some().to_string(),
                formula,
                theta(series).as_ref(),
                confirmed,
                value,
                scope.as_str(),
                growth,
                recurrence,
                inputs.clone()
            ]);
            let own =
                fit_json(series, answer).with("checked_at", scope.as_str()).with("inputs", inputs);
            json.push(match worst {
                Some(worst) => own.with("case", "worst").with("kind", worst.kind.as_deref()),
                None => own,
            });
            if series.is_idle && !is_all_idle {
                continue;
            }
            let label = series
                .statistic
                .map_or(name.to_owned(), |statistic| format!("{name}, {}", statistic.name()));
            let mut cells = row![
                if worst.is_some() { format!("{name}, worst found") } else { label },
                law_cell(series),
                theta(series).as_ref(),
                ranges::cell(&scope),
                confirmed.filter(|&count| count > 0)
            ];
            cells.extend(at.map(|_| answer.cell()));
            table.push(cells);
            if worst.is_some() {
                continue;
            }
            if let Some(text) =
                recurrence.filter(|_| formula.is_some_and(|formula| !formula.is_recurrence()))
            {
                let typeset = text.parse::<Formula>().ok().and_then(|it| it.typeset());
                recurrences.push(row![name, Cell::math(text.to_owned(), typeset)]);
            }
            notes.extend(remark(series).map(|remark| format!("{name}: {remark}")));
            notes.extend(answer.note.clone().filter(|note| !notes.contains(note)));
            lines.extend(self.sizes.is_empty().then(|| line(series, at.map(|at| &at.n))));
        }
        notes.extend(self.shared_notes());
        let mut report = self.headline();
        report.table(table).table(recurrences);
        notes.iter().for_each(|note| _ = report.text(note));
        if !lines.is_empty() {
            report.chart(Chart::new(&self.name, lines));
        }
        report
            .csv(csv)
            .json("name", self.name.as_str())
            .json("fits", Json::List(json))
            .json("notes", Json::from_iter(notes))
            .json("line", Culprit::json(self.work.as_ref().and_then(|work| work.culprit.as_ref())));
        report
    }

    pub(super) fn scope(&self, series: &Series) -> String {
        let all = || {
            describe_values(
                &self.sizes,
                &Vec::from_iter(series.points.iter().map(|point| point.0.clone())),
            )
        };
        series.fit.exact().filter(|law| law.confirmed_by > 0).map_or_else(all, Law::scope)
    }

    /// What is said once, of all the series.
    pub(super) fn shared_notes(&self) -> Vec<String> {
        let names = |is: &dyn Fn(&Series) -> bool| {
            self.series
                .iter()
                .filter(|series| is(series))
                .map(|series| series.name.clone())
                .reduce(|all, name| all + ", " + &name)
        };
        let idle = names(&|series| series.is_idle)
            .filter(|_| self.series.iter().any(|series| !series.is_idle));
        let sampled =
            names(&|series| series.is_sampled && !series.is_extra && series.fit.exact().is_none());
        let estimated = names(&|series| series.fit.exact().is_none() && about(series).is_some());
        let mut notes =
            Vec::from_iter(idle.map(|names| format!("These are 0 at every size: {names}.")));
        notes.extend(sampled.map(|_| {
            "Random inputs gave different counts, so those have no exact formula. For one, fix the input with --case, or run every input with --exhaustive.".to_owned()
        }));
        notes.extend(estimated.map(|_| "\"About\" marks the class of growth that fits these sizes best. It is no exact formula.".to_owned()));
        notes.extend(self.caveats.iter().map(|caveat| format!("Note: {caveat}.")));
        notes
    }
}

fn line(series: &Series, at: Option<&BigInt>) -> reports::Series {
    let points: Vec<(u64, BigRational)> = series.along_n();
    let name = match (series.fit.exact(), about(series)) {
        (Some(_), _) => format!("{} = {}", series.name, law_cell(series)),
        (_, Some((estimate, _))) => format!("{}: {estimate}", series.name),
        _ => series.name.clone(),
    };
    let mut line =
        reports::Series::new(name, points.iter().map(|(n, value)| (*n as f64, to_float(value))));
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
