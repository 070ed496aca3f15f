//! What a reader must know before trusting a zero.

use super::{Row, counts_of, metrics};
use crate::__private::{Metric, Observer};
use crate::Formula;

/// What the counts of one study's rows leave out, or hold under an unexpected name.
pub(crate) fn of(rows: &[Row]) -> Vec<String> {
    let counts = || rows.iter().map(|row| &row.counts);
    let mut caveats = Vec::new();
    if counts().any(|counts| Metric::add.of(counts).is_none()) {
        caveats.push(format!("a dash is no zero; {}", Observer::Arithmetic.remedy()));
    }
    if counts().any(|counts| counts.other_ops > Some(0)) {
        caveats.push(
            "other_ops are operators on types that are not the data; \
             #[counted(data = T)] makes T the data"
                .to_owned(),
        );
    }
    if metrics::has_only_indices(&counts_of(rows)) {
        caveats.push(
            "index_ops are operators on indices and lengths; \
             #[counted(data = usize)] makes usize the data"
                .to_owned(),
        );
    }
    caveats.extend(unseen(rows));
    caveats.into_iter().map(|caveat| format!("{}: {caveat}", rows[0].label())).collect()
}

/// The calls that could not be seen inside, each at the largest size that made it.
pub(crate) fn unseen(rows: &[Row]) -> Option<String> {
    let calls = rows.iter().flat_map(|row| {
        row.counts.unseen().map(|(name, times)| (name, format!("{times} at n = {}", row.n)))
    });
    let calls = std::collections::BTreeMap::from_iter(calls);
    let list = Vec::from_iter(calls.iter().map(|(name, times)| format!("{name}, {times}")));
    (!list.is_empty())
        .then(|| format!("the work inside these calls is not counted: {}", list.join("; ")))
}

/// The metrics of `weights` that add nothing to some row, since nobody observed them.
pub(crate) fn of_weights<'a>(
    weights: &Formula,
    rows: impl Iterator<Item = &'a Row> + Clone,
) -> Vec<String> {
    let note = |metric: &str| {
        let row = rows.clone().find(|row| row.counts.get(metric).is_none())?;
        let (name, remedy) = (row.label(), Metric::named(metric).observer().remedy());
        Some(format!(
            "`{metric}` was not observed for {name}, and adds nothing to the weighted total; {remedy}"
        ))
    };
    weights.metrics().into_iter().filter(|_| weights.is_weights()).filter_map(note).collect()
}
