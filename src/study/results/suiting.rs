//! Signs that the input which we made does not suit a user's function.

use crate::__private::Ending;
use crate::study::Row;
use crate::study::running::course::activity;

/// Counts are compared only over sizes that differ by this factor.
const LEAST_SPAN: usize = 8;

pub(in crate::study) struct Unsuited {
    pub why: String,
    /// Whether the function gave up before it did its work.
    pub is_early: bool,
}

/// Whether it does no more at the larger half of its sizes than at the smaller, if they can tell.
fn is_flat(rows: &[Row]) -> Option<bool> {
    let mut rows = Vec::from_iter(rows.iter().filter(|row| row.size.largest() > 1));
    rows.sort_by_key(|row| row.size.largest());
    let (least, most) = (rows.first()?.size.largest(), rows.last()?.size.largest());
    let all = Vec::from_iter(rows.iter().map(|row| activity(&row.counts)));
    let (lower, upper) = (&all[..all.len() / 2], &all[all.len().div_ceil(2)..]);
    let is_flat = upper.iter().max() <= lower.iter().max()
        && upper.iter().sum::<u64>() as f64 <= 1.1 * lower.iter().sum::<u64>() as f64;
    (most >= LEAST_SPAN * least || all.len() > 2 && all.iter().all(|it| *it == all[0]))
        .then_some(is_flat)
}

/// It goes by the first input of each size.
pub(in crate::study) fn of(rows: &[Row]) -> Option<Unsuited> {
    let (last, course) = (rows.last()?, &rows.last()?.course);
    let is_seen = rows.iter().all(|row| row.counts.unseen().next().is_none());
    let is_flat = is_flat(rows).filter(|_| is_seen && course.calls.is_none());
    let is_early =
        is_flat.unwrap_or(is_seen && activity(&last.counts) < last.size.largest() as u64);
    let ending = rows
        .iter()
        .filter(|row| row.n > 1)
        .all(|row| row.course.ending == course.ending)
        .then_some(course.ending);
    let sign = match ending.filter(|_| course.grows) {
        Some(Ending::Err) if is_early => "it returned Err early at every size, so",
        Some(Ending::None) if is_early => "it returned None early at every size, so",
        Some(Ending::Err) => "it returned Err at every size, so",
        _ if course.grows && is_flat == Some(true) => {
            "its counts do not grow with its input; if they should,"
        }
        _ => return None,
    };
    let is_early = is_early && ending.is_some_and(|ending| ending != Ending::Value);
    Some(Unsuited {
        why: format!("{sign} the input may not suit it; --args gives another"),
        is_early,
    })
}
