//! The caveats that follow from some rows: what their counts leave out, or hold under an unexpected name.

use super::{found, suiting};
use crate::{Caveat, Note, Row, counts_of, metrics};
use opcount_counters::__private::{CountsOrigin, Metric, MetricKind, Observers, Part, Work};
use opcount_counters::Counts;
use opcount_laws::Formula;
use std::collections::{BTreeMap, BTreeSet};

fn origin(rows: &[Row]) -> CountsOrigin {
    Observers::of(&rows[0].counts).origin()
}

/// All the caveats on one study's rows.
pub fn of(rows: &[Row]) -> Vec<Caveat> {
    let (counts, origin) = (counts_of(rows), origin(rows));
    if origin == CountsOrigin::Program {
        return Vec::new();
    }
    let is_watched = counts.iter().all(|it| Metric::add.of(it).is_some())
        || counts.iter().all(|it| it.work.is_some());
    let all = [
        (!is_watched).then_some(Caveat::Unwatched(origin)),
        counts.iter().any(|it| it.other_ops > Some(0)).then_some(Caveat::OtherOperators(origin)),
        metrics::has_only_indices(&counts).then_some(Caveat::OnlyIndices(origin)),
        mixed(rows),
        unseen(rows),
        missed_work(rows),
        found::failure(rows).map(Caveat::InputLeftOut),
        suiting::of(rows),
    ];
    all.into_iter().flatten().collect()
}

/// Says so if the arithmetic is on both integers and floats, as where a filter works out coordinates.
pub fn mixed(rows: &[Row]) -> Option<Caveat> {
    let ty = counts_of(rows).into_iter().filter_map(Counts::floats_among_integers).max()?;
    Some(Caveat::MixedArithmetic(ty, origin(rows)))
}

/// The caveat on mixed integers and floats, if the formula has any of that arithmetic.
pub(crate) fn mixed_in(formula: &Formula, rows: &[Row]) -> Option<Caveat> {
    let is_affected = |name: &str| {
        let metric =
            opcount_laws::metric::resolve(Part::of(name).map_or(name, |part| part.metric), []);
        metric.is_ok_and(|it| {
            it.is_arithmetic() && it != Metric::cmp || it.kind() == MetricKind::Repeated
        })
    };
    mixed(rows).filter(|_| formula.metrics().into_iter().any(is_affected))
}

/// What any search found, the code that was not counted, and the calls that could not be seen inside.
pub(crate) fn unseen(rows: &[Row]) -> Option<Caveat> {
    let of_row = |row| {
        Row::unseen(row)
            .into_iter()
            .map(move |(name, times)| (name, (name.to_owned(), times, row.size())))
    };
    let calls = Vec::from_iter(BTreeMap::from_iter(rows.iter().flat_map(of_row)).into_values());
    let mut all = found::caveats(rows);
    for omission in rows.iter().flat_map(|row| &row.omissions) {
        all.extend((!all.contains(omission)).then(|| omission.clone()));
    }
    all.extend((!calls.is_empty()).then_some(Caveat::UnseenCalls(calls)));
    let is_shared = rows.iter().filter_map(|row| Work::of(&row.counts)).any(|work| work.is_shared);
    Caveat::joined(all.into_iter().chain(is_shared.then_some(Caveat::SharedWork)))
}

/// What the work of these rows leaves out, if anything.
pub(crate) fn missed_work(rows: &[Row]) -> Option<Caveat> {
    let all = BTreeSet::from_iter(rows.iter().flat_map(|row| &row.metadata.blind_spots));
    (!all.is_empty()).then(|| Caveat::MissedWork(all.into_iter().cloned().collect()))
}

/// Why a formula may be greater than these rows show, if they are of a user's file or package.
pub(crate) fn undercount(formula: &Formula, rows: &[Row]) -> Option<Caveat> {
    let metrics = Vec::from_iter(formula.metrics().into_iter().map(Metric::called));
    let hides = |counts: &Counts| {
        Observers::of(counts).origin() == CountsOrigin::File
            && metrics.iter().any(|it| counts.may_hide(it))
    };
    let of_work = missed_work(rows).filter(|_| metrics.contains(&Metric::work));
    of_work.or_else(|| {
        counts_of(rows).into_iter().any(hides).then(|| Caveat::HiddenByCall(formula.clone()))
    })
}

/// Whether no metric of the formula was ever anything but 0.
pub(crate) fn is_idle(formula: &Formula, rows: &[Row]) -> bool {
    let is_zero = |row: &Row, name: &str| match &row.spread {
        Some(spread) => spread.max(name) == Some(0),
        None => row.counts.get(name) == Some(0),
    };
    let metrics = formula.metrics();
    !metrics.is_empty() && rows.iter().all(|row| metrics.iter().all(|name| is_zero(row, name)))
}

/// Why a formula that [`is_idle`] may be so only because its work was not seen.
pub(crate) fn of_zero(formula: &Formula, rows: &[Row]) -> Option<Caveat> {
    let metrics = Vec::from_iter(formula.metrics().into_iter().map(Metric::called));
    let counts = || counts_of(rows).into_iter();
    if counts().any(|counts| metrics.iter().any(|metric| counts.may_hide(metric))) {
        return Some(Caveat::ZeroBesideCall);
    }
    let is_cmp = |metric: &Metric| {
        Part::of(metric.key()).map_or(metric.key(), |it| it.metric) == Metric::cmp.key()
    };
    (metrics.iter().any(is_cmp) && counts().any(Counts::has_other_comparisons))
        .then(|| Caveat::ZeroBesideOtherOperators(origin(rows)))
}

/// The metrics of `weights` that add nothing to some row, since nobody observed them.
pub(crate) fn of_weights<'a>(
    weights: &Formula,
    rows: impl Iterator<Item = &'a Row> + Clone,
) -> Vec<Note> {
    let note = |metric: &str| {
        let row = rows.clone().find(|row| row.counts.get(metric).is_none())?;
        let remedy = Observers::of(&row.counts).remedy(&Metric::named(metric));
        Some(Caveat::Unweighted { metric: metric.to_owned(), study: row.label(), remedy }.into())
    };
    weights.metrics().into_iter().filter(|_| weights.is_weights()).filter_map(note).collect()
}
