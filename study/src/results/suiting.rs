//! Signs that the input which we made does not suit a user's function.

use crate::running::metadata::{activity, activity_of};
use crate::{Caveat, Refusal, Row};
use opcount_inputs::Ending;
use opcount_search::Direction;

/// Counts that vary are compared only over sizes that differ by this factor.
const LEAST_SPAN: usize = 8;
/// Counts that rise by no more than this factor are flat, since a sample varies a little.
const FLAT_RISE: f64 = 1.05;
/// Only runs of at most so many events are repeated to see what they reach.
const MOST_REPEATED: u64 = 100_000;

fn mean_activity(row: &Row) -> f64 {
    match &row.spread {
        Some(it) => activity(it.names().filter_map(|name| Some((name, it.mean(name)?)))),
        None => activity_of(&row.counts),
    }
}

/// Whether it does no more at the larger half of its sizes than at the smaller, if they can tell.
fn is_flat(rows: &[Row]) -> Option<bool> {
    let mut rows = Vec::from_iter(rows.iter().filter(|row| row.size.largest() > 1));
    rows.sort_by_key(|row| row.size.largest());
    let (least, most) = (rows.first()?.size.largest(), rows.last()?.size.largest());
    let all = Vec::from_iter(rows.into_iter().map(mean_activity));
    let (lower, upper) = (&all[..all.len() / 2], &all[all.len().div_ceil(2)..]);
    let is_flat = upper.iter().sum::<f64>() <= FLAT_RISE * lower.iter().sum::<f64>();
    let is_constant = all.len() > 1 && all.iter().all(|it| *it == all[0]);
    (most >= LEAST_SPAN * least || is_constant && most >= 2 * least).then_some(is_flat)
}

/// The best input is meant to make a function give up.
fn is_best(row: &Row) -> bool {
    row.metadata.found.as_ref().is_some_and(|found| found.direction == Direction::Best)
}

/// Whether the function accepted any of the families that were tried for these rows.
fn was_accepted(rows: &[Row]) -> bool {
    super::found::explored(rows, false).is_some_and(|explored| explored.was_accepted)
}

/// Says so if the function accepted none of the inputs that we made. One element says too little to count.
pub(crate) fn rejection(rows: &[Row]) -> Option<Caveat> {
    let was_accepted = was_accepted(rows);
    let rows = Vec::from_iter(rows.iter().filter(|row| row.size.largest() > 1));
    let is_refused = |row: &&Row| {
        row.metadata.refusal.is_some()
            && !is_best(row)
            && row.metadata.found.as_ref().is_none_or(|it| !it.was_accepted)
    };
    let first = rows.first().filter(|_| rows.iter().all(is_refused) && !was_accepted)?;

    let Some(Refusal::None(unreached)) = &first.metadata.refusal else {
        return Some(Caveat::Rejected(Ending::Err));
    };
    if let Some(mut unreached) = Option::clone(unreached) {
        for row in rows.iter().filter(|row| row.events() <= MOST_REPEATED) {
            if let Some(Refusal::None(own)) =
                row.metadata.refusal.as_ref().filter(|_| !unreached.is_empty())
            {
                unreached.retain(|mark| own.as_ref().as_ref().is_none_or(|own| own.contains(mark)));
            }
        }
        if unreached.is_empty() {
            return None;
        }
    }
    Some(Caveat::Rejected(Ending::None))
}

/// What it gave is known of the first input of each size.
pub fn of(rows: &[Row]) -> Option<Caveat> {
    let last = rows.last().filter(|row| row.metadata.grows && !is_best(row))?;
    let is_seen = last.metadata.calls.is_none() && rows.iter().all(|row| row.unseen().is_empty());
    let is_flat = is_flat(rows).filter(|_| is_seen);
    let is_early = is_flat.unwrap_or(is_seen && mean_activity(last) < last.size.largest() as f64);
    let is_same = rows.iter().all(|row| row.n < 2 || row.metadata.ending == last.metadata.ending);
    let ending = if is_same && !was_accepted(rows) { last.metadata.ending } else { Ending::Value };
    let is_early = is_early && ending != Ending::Value;
    (is_early || ending == Ending::Err || is_flat == Some(true))
        .then_some(Caveat::Unsuited { ending, is_early })
}
