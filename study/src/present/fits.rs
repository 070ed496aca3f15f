//! Laws as JSON and CSV.

use super::answers::Answer;
use super::evidence::Entry;
use super::findings::{about, remark};
use super::values::{fraction, growth_json};
use crate::{Laws, Series};
use opcount_laws::rational::{exact_text, to_float};
use opcount_laws::{Fit, Law, Value};
use opcount_reports::{Cell, Json, object, row};
use opcount_search::Direction;

pub(super) const COLUMNS: [&str; 11] = [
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
    "held",
];

impl Entry<'_> {
    /// A cell for each of the [`COLUMNS`].
    pub fn csv(&self) -> Vec<Cell> {
        let (series, law) = (self.series, self.series.fit.exact());
        row![
            series.name.as_str(),
            law.is_some().to_string(),
            law.map(|law| &law.formula),
            series.theta().as_ref(),
            law.map(|law| law.confirmed_by),
            self.answer.value.as_ref().and_then(Value::exact).map(fraction),
            self.laws.scope(series).to_string(),
            series.growth.map(|growth| growth.to_string()),
            law.and_then(|law| law.recurrence.as_deref()),
            self.basis(),
            self.laws.held(series)
        ]
    }

    pub fn case(&self) -> Option<&str> {
        self.worst.map(|_| Direction::Worst.case()).or(self.laws.case.as_deref())
    }

    pub fn json(&self) -> Json {
        let json = fit_json(self.series, &self.answer)
            .with("checked_at", self.laws.scope(self.series).to_string());
        let json =
            json.with("inputs", self.basis()).with("algorithm", self.laws.algorithm.as_str());
        let json = json.with("held", self.laws.held(self.series));
        match self.worst {
            Some(worst) => json.with("case", self.case()).with("kind", worst.kind.as_deref()),
            None => json,
        }
    }
}

impl Laws {
    /// All that is to be said of these entries, for a program that shows no formula beside it.
    #[doc(hidden)]
    pub fn notes(&self, entries: &[Entry]) -> Vec<String> {
        let names = |is: &dyn Fn(&Series) -> bool| {
            let names = self.series.iter().filter(|series| is(series)).map(|it| it.name.clone());
            names.reduce(|all, name| all + ", " + &name)
        };
        let is_all_idle = self.series.iter().all(|series| series.is_idle);
        let mut notes = Vec::new();
        for entry in
            entries.iter().filter(|it| it.worst.is_none() && (is_all_idle || !it.series.is_idle))
        {
            notes.extend(
                remark(entry.series, false).map(|it| format!("{}: {it}", entry.series.name)),
            );
            notes.extend(entry.answer.note.clone().filter(|note| !notes.contains(note)));
        }
        let idle = names(&|series| series.is_idle).filter(|_| !is_all_idle);
        let sampled =
            names(&|series| series.is_sampled && !series.is_extra && series.fit.exact().is_none());
        let estimated = names(&|series| series.fit.exact().is_none() && about(series).is_some());
        notes.extend(idle.map(|names| format!("These are 0 at every size: {names}.")));
        notes.extend(sampled.map(|_| {
            "Random inputs gave different counts, so those have no exact formula. For one, fix the input with --case, or run every input with --exhaustive.".to_owned()
        }));
        notes.extend(estimated.map(|_| "\"About\" marks the class of growth that fits these sizes best. It is no exact formula.".to_owned()));
        let caveats = self.caveats.iter().cloned().chain(self.headline_notes());
        notes.extend(caveats.map(|caveat| format!("Note: {caveat}.")));
        notes
    }
}

pub(super) fn fit_json(series: &Series, answer: &Answer) -> Json {
    let law = series.fit.exact();
    let near = answer.value.as_ref().map(|value| super::values::float(to_float(&value.low)));
    let json = object! {
        "metric": series.name.as_str(),
        "exact": law.is_some(),
        "formula": law.map(|law| &law.formula),
        "value_at": answer.exact(),
        "approximate_value_at": near,
        "latex": law.map(|law| law.formula.to_latex()),
        "theta": series.theta().as_ref(),
        "growth": growth_json(series.growth),
        "at_least": series.is_lower_bound,
        "recurrence": law.and_then(|law| law.recurrence.as_deref()),
        "from": law.and_then(|law| law.from),
        "confirmed_by": law.map(|law| law.confirmed_by),
        "statistic": series.statistic.map(|statistic| statistic.name()),
        "only_for": law.filter(|_| series.is_partial).and_then(Law::kind),
    };
    match &series.fit {
        Fit::OneOff { law, n, found, expected, .. } => json.with(
            "outlier",
            object! { "n": *n, "found": exact_text(found), "expected": exact_text(expected), "formula": &law.formula },
        ),
        Fit::Unknown { needs, growth, estimate, .. } => {
            let classes = estimate.iter().filter_map(|estimate| Some([estimate.growth, estimate.rival?])).flatten();
            json.with("needs_points", *needs)
                .with("approximate_exponent", growth.map(|power| Cell::fixed(power, 3)))
                .with("constant", estimate.filter(|estimate| estimate.rival.is_none()).map(|estimate| super::values::float(estimate.constant)))
                .with("possible_growths", Json::from_iter(classes.map(|class| growth_json(Some(class)))))
        }
        _ => json,
    }
}
