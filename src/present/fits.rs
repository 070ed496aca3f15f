//! Laws as JSON and CSV.

use super::answers::Answer;
use super::findings::theta;
use super::values::growth_json;
use crate::reports::{Cell, Json, object};
use crate::study::Series;
use opcount_laws::rational::{exact_text, to_float};
use opcount_laws::{Fit, Law};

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
        "theta": theta(series).as_ref(),
        "growth": growth_json(series.growth),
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
