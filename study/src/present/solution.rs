//! A solved recurrence.

use super::answers::Answer;
use super::findings::law_cell;
use super::values::{fraction, theta_of};
use crate::{Laws, Series};
use num_bigint::BigInt;
use opcount_laws::{Place, Result, Solution};
use opcount_reports::{Json, Report, Table, object, row};

const SHOWN_VALUES: usize = 8;

/// Its first values, its closed form or growth, and its value `at` a size.
///
/// # Errors
/// If the recurrence cannot be evaluated `at` that size.
pub fn solution_report(solution: &Solution, at: Option<&BigInt>) -> Result<Report> {
    let mut assumed = solution.assumed.clone();
    let answer = at.map(|n| answer(solution, n, &mut assumed)).transpose()?.unwrap_or_default();
    assumed.sort();
    assumed.dedup();
    let names = Vec::from_iter(assumed.iter().map(|n| format!("T({n})")));
    let names = match &names[..] {
        [first, _, _, _, _, .., last] => format!("{first} = ... = {last}"),
        _ => names.join(" = "),
    };
    let mut notes = Vec::from_iter(
        (!assumed.is_empty())
            .then(|| format!("Assumed, since no base case was given there: {names} = 1.")),
    );
    notes.extend(
        solution.theorem.iter().map(|theorem| format!("{theorem}.")).chain(solution.notes.clone()),
    );
    let law = solution.fit.exact();
    notes.extend(
        law.filter(|law| law.formula.is_recurrence())
            .map(|_| "No closed form was found.".to_owned()),
    );
    let kind = law.filter(|law| !law.formula.is_recurrence()).map(|law| law.kind());
    notes.extend(kind.map(|kind| {
        let kind = kind.map_or(String::new(), |kind| format!(" It is for {kind}."));
        format!("The closed form was fitted to the exact values, and not derived.{kind}")
    }));

    let points = solution.table.iter().map(|(n, value)| (vec![*n], value.clone())).collect();
    let series = Series {
        growth: solution.growth,
        ..Series::new("T".to_owned(), points, solution.fit.clone())
    };
    let closed = law.filter(|law| !law.formula.is_recurrence()).map(|_| law_cell(&series));
    let answer_line = match (closed, series.theta().as_ref().map(theta_of)) {
        (Some(closed), Some(class)) => row!["T(n) = ", closed, ", which is ", class, "."],
        (Some(only), None) | (None, Some(only)) => row!["T(n) = ", only, "."],
        (None, None) => row!["No closed form and no class was found."],
    };
    let (laws, at) =
        (Laws::of_series("solution", vec![series]), at.map(|n| Place::from(n.clone())));
    let mut report = laws.layout(at.as_ref(), &[answer], Some(notes));

    let shown = &solution.table[..solution.table.len().min(SHOWN_VALUES)];
    let mut values = Table::new(
        "first values",
        std::iter::once("n".to_owned()).chain(shown.iter().map(|point| point.0.to_string())),
    );
    values.push(std::iter::once("T(n)".into()).chain(shown.iter().map(|point| fraction(&point.1))));
    report.prepend(
        Report::new()
            .sentence(answer_line)
            .sentence(row!["It solves ", &solution.recurrence, "."])
            .table(values)
            .clone(),
    );
    let value = |(n, value): &(u64, num_rational::BigRational)| object! { "n": *n, "value": value.to_string() };
    report
        .json("recurrence", &solution.recurrence)
        .json("values", Json::from_iter(solution.table.iter().map(value)));
    report.json("master_case", solution.master_case.map(u32::from));
    report.json("assumed", Json::from_iter(assumed.iter().map(|n| format!("T({n}) = 1"))));
    Ok(report)
}

/// The recurrence itself gives the value, unless that takes too many steps.
fn answer(solution: &Solution, n: &BigInt, assumed: &mut Vec<BigInt>) -> Result<Answer> {
    let closed = solution.fit.exact().filter(|law| !law.formula.is_recurrence());
    let place = Place::from(n.clone());
    let covering = closed.filter(|law| law.covers_place(&place));
    if solution.fit.exact().is_none() {
        return Ok(Answer {
            value: None,
            note: Some(format!("Warning: with unknown constants, there is no value at {place}.")),
        });
    }
    match (solution.value(n), covering) {
        (Ok((value, more)), _) => {
            assumed.extend(more);
            let note = (closed.is_some() && covering.is_none()).then(|| format!("The value at {place} comes from the recurrence, with each argument rounded down."));
            Ok(Answer { value: Some(value), note })
        }
        (Err(_), Some(law)) => {
            let note = Some(format!("The value at {place} comes from the closed form."));
            Ok(Answer { value: Some(law.formula.value(&place, None)?), note })
        }
        (Err(error), None) => Err(error),
    }
}
