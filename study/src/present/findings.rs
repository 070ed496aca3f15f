//! What was found of one series, in words: its law or its class, and what limits them.

use super::ranges;
use super::values::signed;
use crate::Series;
use crate::size::region_of_values;
use opcount_laws::rational::{exact_text, whole};
use opcount_laws::{Estimate, Fit, Formula, Law};
use opcount_reports::{Cell, row};

/// The estimate of its leading terms, if its class is sure.
pub(super) fn about(series: &Series) -> Option<Formula> {
    match &series.fit {
        Fit::Unknown { classes: Some(classes), .. } => {
            classes.leading().map(|[leading, _]| leading)
        }
        Fit::Unknown { estimate: Some(estimate), .. } if estimate.rival.is_none() => {
            estimate.formula()
        }
        _ => None,
    }
}

/// Its law and where that holds, or else its estimate.
pub(super) fn law_cell(series: &Series) -> Cell {
    match (series.fit.exact(), about(series)) {
        (Some(law), _) => {
            let mut parts = row![&law.formula];
            parts.extend(series.is_partial.then(|| ", only for powers of two".into()));
            let start = law.from.map(|from| ranges::at_least(law.late_size(), from));
            parts.extend(
                start.into_iter().flat_map(|start| {
                    row![if series.is_partial { " with " } else { " for " }, start]
                }),
            );
            Cell::Phrase(parts)
        }
        (_, Some(formula)) => signed(["about", "\\approx"], &formula),
        (None, None) => "no exact formula".into(),
    }
}

/// What its highest and lowest values do, if it jumps about.
fn jumps(series: &Series) -> Option<String> {
    let [lower, upper] = series.is_line().then(|| Estimate::of_envelopes(&series.along_n()))??;
    let [lower, upper] = [lower, upper].map(|side| side.filter(|side| side.rival.is_none()));
    let is = |side: Option<Estimate>| {
        side.map_or("has no clear class".to_owned(), |side| format!("is {side}"))
    };
    let lowest = match series.points.iter().rev().take(8).any(|point| point.1 == whole(0)) {
        true => "is 0".to_owned(),
        false => is(lower),
    };
    let so = if series.growth.is_some() {
        "The estimate is of its highest values."
    } else {
        "So it has no Theta."
    };
    Some(format!(
        "The count jumps about. In each doubling of n, its highest value {}, and its lowest {lowest}. {so}",
        is(upper)
    ))
}

fn late_start(series: &Series, law: &Law) -> Option<String> {
    let (from, points) = (law.from?, series.along_n());
    let before = points.iter().rfind(|point| point.0 < from).filter(|_| series.is_line());
    let would = before.and_then(|(n, found)| {
        let [expected, found] = [&law.at(*n).ok()?, found].map(exact_text);
        Some(format!("; at n = {n} it would give {expected}, not {found}"))
    });
    Some(format!(
        "the law holds from {} = {from} on{}.",
        law.late_size(),
        would.unwrap_or_default()
    ))
}

fn why_no_class(series: &Series, law: &Law) -> String {
    let why = match () {
        () if !law.is_wide() => {
            return format!(
                "It is known to be true at {} alone. That is less than a doubling, so no class of growth is claimed.",
                law.scope()
            );
        }
        () if series.is_partial => "other sizes do not keep pace with the powers of two",
        () if law.formula.is_recurrence() => "no theorem gives that of this recurrence",
        () => "a leading term is not positive",
    };
    jumps(series).unwrap_or(format!("No class of growth is claimed, since {why}."))
}

/// What limits its law or its class. A reader who `sees_law` has been told where that starts.
pub(super) fn remark(series: &Series, sees_law: bool) -> Option<String> {
    let (points, mut parts) = (series.along_n(), Vec::new());
    match &series.fit {
        Fit::Exact(law) => {
            parts.extend(late_start(series, law).filter(|_| !sees_law));
            // `solve` explains a recurrence that is its own law.
            if law.growth.is_none()
                && law.confirmed_by > 0
                && points.iter().any(|point| point.1 != whole(0))
            {
                parts.push(why_no_class(series, law));
            }
        }
        Fit::OneOff { law, n, found, expected, .. } => {
            let [found, expected] = [found, expected].map(exact_text);
            parts.push(format!("every point but n = {n} obeys {}, which predicted {} of them. There the value is {found}, and the law gives {expected}.", law.formula, law.confirmed_by));
            parts.extend((points.last()?.0 == *n).then(|| {
                "It is the last point, so it may be a change of law as well as a misprint."
                    .to_owned()
            }));
        }
        Fit::Unknown { needs, estimate, tentative, classes, .. } => {
            let is_narrow = matches!(points[..], [(first, _), .., (last, _)] if last / 2 < first);
            parts.extend(series.ended.as_ref().map(|(formula, end)| {
                let sizes = region_of_values(
                    &[],
                    &Vec::from_iter(points[..*end].iter().map(|point| vec![point.0])),
                );
                match (points[..*end].last(), points[*end].0) {
                    (Some(&(last, _)), next) if next == last + 1 && *end + 1 < points.len() => format!("the law changes after n = {last}; up to there it is {formula}."),
                    (_, next) => format!("{formula} is true at {sizes} but not at n = {next}, where the law may change."),
                }
            }));
            parts.extend(tentative.as_ref().map(|formula| format!("{formula} is true at these sizes, but they are too few or too close to tell a law from a stretch of some curve.")));
            parts.extend(needs.map(|more| {
                format!("There are too few points: a law needs at least {more} more.")
            }));
            let rivals =
                estimate.and_then(|it| Some([it.growth, it.rival?].map(|it| it.to_string())));
            let rivals = rivals
                .or(classes.as_ref().and_then(|it| Some(it.rivals()?.map(|it| it.to_string()))));
            parts.extend(rivals.map(|[a, b]| format!("These sizes cannot tell {a} from {b}.")));
            parts.extend(jumps(series));
            parts.extend((is_narrow && series.is_line()).then(|| {
                "The sizes span less than a doubling, so no class of growth is claimed.".to_owned()
            }));
        }
        _ => {}
    }
    parts.into_iter().reduce(|all, part| all + " " + &part)
}
