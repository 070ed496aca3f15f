//! What a reader must know before trusting a zero.

use crate::__private::{CountsOrigin, Metric, MetricKind, Observer, Observers, Part, Work};
use crate::study::{Note, Row, counts_of, metrics};
use crate::{Counts, Formula};

/// What the counts of one study's rows leave out, or hold under an unexpected name.
pub(crate) fn of(rows: &[Row]) -> Vec<Note> {
    let counts = || counts_of(rows).into_iter();
    let mut caveats = Vec::new();
    let origin = Observers::of(&rows[0].counts).origin();
    let data = |ty| as_data(ty, rows);
    match origin {
        CountsOrigin::Program => return caveats,
        _ if counts().all(|counts| Metric::add.of(counts).is_some()) => {}
        _ if counts().all(|counts| counts.work.is_some()) => {}
        CountsOrigin::File => {
            caveats.push("a dash is no zero; no counted code ran".to_owned().into())
        }
        CountsOrigin::Library => {
            caveats.push(Note::advising("a dash is no zero", Observer::Arithmetic.remedy()))
        }
    }
    if counts().any(|counts| counts.other_ops > Some(0)) {
        caveats.push(Note::advising(
            "other_ops are operators on types that are not the data",
            data("T"),
        ));
    }
    if metrics::has_only_indices(&counts_of(rows)) {
        caveats
            .push(Note::advising("index_ops are operators on indices and lengths", data("usize")));
    }
    caveats.extend(mixed(rows));
    caveats.extend(unseen(rows).into_iter().chain(missed_work(rows)).map(Note::from));
    caveats.extend(super::found::failure(rows).map(|deed| super::found::left_out(deed).into()));
    caveats.extend(super::suiting::of(rows).map(|found| found.why.into()));
    caveats.into_iter().map(|caveat| caveat.about(rows[0].label())).collect()
}

/// Says so if the arithmetic is on both integers and floats, as where a filter works out coordinates.
pub(crate) fn mixed(rows: &[Row]) -> Option<Note> {
    let ty = counts_of(rows).into_iter().filter_map(Counts::floats_among_integers).max()?;
    let advice = format!("{}, and leaves the integers out", as_data(ty, rows));
    Some(Note::advising("integer and float arithmetic are mixed in these counts", advice))
}

/// The same, if the formula has any of that arithmetic.
pub(crate) fn mixed_in(formula: &Formula, rows: &[Row]) -> Option<Note> {
    let is_affected = |name: &str| {
        let name = Part::of(name).map_or(name, |part| part.metric);
        opcount_laws::metric::resolve(name, []).ok().is_some_and(|it| {
            it.is_arithmetic() && it != Metric::cmp || it.kind() == MetricKind::Repeated
        })
    };
    mixed(rows).filter(|_| formula.metrics().into_iter().any(is_affected))
}

/// What any search found, the code that was not counted, and the calls that could not be seen inside,
/// each at the largest size that made it.
pub(crate) fn unseen(rows: &[Row]) -> Option<String> {
    let calls = rows.iter().flat_map(|row| {
        row.unseen().into_iter().map(|(name, times)| (name, format!("{times} at {}", row.size())))
    });
    let calls = std::collections::BTreeMap::from_iter(calls);
    let list = Vec::from_iter(calls.iter().map(|(name, times)| format!("{name}, {times}")));
    let calls = (!list.is_empty())
        .then(|| format!("the work inside these calls is not counted: {}", list.join("; ")));
    let omissions =
        std::collections::BTreeSet::from_iter(rows.iter().flat_map(|row| &row.omissions));
    let is_shared = rows.iter().filter_map(|row| Work::of(&row.counts)).any(|work| work.is_shared);
    let threads =
        is_shared.then(|| "the work of its threads may differ a little from run to run".to_owned());
    super::found::caveats(rows)
        .into_iter()
        .chain(omissions.into_iter().cloned())
        .chain(calls)
        .chain(threads)
        .reduce(|all, next| format!("{all}; {next}"))
}

/// What the work of these rows leaves out, if anything.
pub(crate) fn missed_work(rows: &[Row]) -> Option<String> {
    let all = std::collections::BTreeSet::from_iter(
        rows.iter().flat_map(|row| &row.metadata.blind_spots),
    );
    let list = all.into_iter().cloned().reduce(|all, next| format!("{all}, and {next}"))?;
    Some(format!("`work` misses {list}"))
}

/// Why a formula may be greater than these rows show, if they are of a user's file or package.
pub(crate) fn undercount(formula: &Formula, rows: &[Row]) -> Option<Note> {
    let metrics = Vec::from_iter(formula.metrics().into_iter().map(Metric::called));
    let of_work = missed_work(rows).filter(|_| metrics.contains(&Metric::work));
    let hides = |counts: &&Counts| {
        Observers::of(counts).origin() == CountsOrigin::File
            && metrics.iter().any(|it| counts.may_hide(it))
    };
    let of_calls = counts_of(rows).into_iter().find(hides).map(|_| {
        let fact = format!("a call that was not seen inside may hide more of {formula}");
        Note::advising(fact, "a bound on growth with no metric sees inside it")
    });
    of_work.map(Note::from).or(of_calls)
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
pub(crate) fn of_zero(formula: &Formula, rows: &[Row]) -> Option<Note> {
    let metrics = Vec::from_iter(formula.metrics().into_iter().map(Metric::called));
    let counts = || counts_of(rows).into_iter();
    let fact = |why: &str| format!("it is 0 at every size, but {why}");
    if counts().any(|counts| metrics.iter().any(|metric| counts.may_hide(metric))) {
        return Some(fact("a call that was not seen inside may hide it").into());
    }
    let is_cmp = |metric: &Metric| {
        Part::of(metric.key()).map_or(metric.key(), |it| it.metric) == Metric::cmp.key()
    };
    (metrics.iter().any(is_cmp) && counts().any(Counts::has_other_comparisons))
        .then(|| Note::advising(fact("values were compared under other_ops"), as_data("T", rows)))
}

/// How to make a type the data.
fn as_data(ty: &str, rows: &[Row]) -> String {
    match Observers::of(&rows[0].counts).origin() {
        CountsOrigin::Library => format!("#[counted(data = {ty})] makes {ty} the data"),
        _ => format!("--data-type {ty} makes {ty} the data"),
    }
}

/// The metrics of `weights` that add nothing to some row, since nobody observed them.
pub(crate) fn of_weights<'a>(
    weights: &Formula,
    rows: impl Iterator<Item = &'a Row> + Clone,
) -> Vec<Note> {
    let note = |metric: &str| {
        let row = rows.clone().find(|row| row.counts.get(metric).is_none())?;
        let (name, remedy) =
            (row.label(), Observers::of(&row.counts).remedy(&Metric::named(metric)));
        let fact = format!(
            "`{metric}` was not observed for {name}, and adds nothing to the weighted total"
        );
        Some(Note::advising(fact, remedy))
    };
    weights.metrics().into_iter().filter(|_| weights.is_weights()).filter_map(note).collect()
}

/// What a reader must know where the work could not be measured.
pub(crate) fn absence(why: &crate::Error) -> Note {
    Note::since("its work was not measured, since ", why)
}
