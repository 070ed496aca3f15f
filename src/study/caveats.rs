//! What a reader must know before trusting a zero.

use super::Row;
use crate::__private::Observers;
use crate::{Counts, Formula};

/// Whether a metric is one of the operations on numbers, or a total of them.
pub(crate) fn is_arithmetic(metric: &str) -> bool {
    Counts::METRICS.iter().take_while(|&&name| name != "array_reads").any(|&name| name == metric)
}

/// How to have a metric observed.
pub(crate) fn remedy(metric: &str) -> &'static str {
    match metric {
        _ if is_arithmetic(metric) => {
            "nothing watched the arithmetic: put #[counted] on the function, or wrap its numbers in Counted"
        }
        "allocations" | "allocated_bytes" | "peak_bytes" => {
            "declare CountingAllocator as the #[global_allocator]"
        }
        "space" => "space needs CountingAllocator as the #[global_allocator], and Study::space_in",
        _ if Counts::METRICS.contains(&metric) => "put #[counted] on the function",
        _ => "record(name, 0) says that an event is watched",
    }
}

/// Whether all the operators of these runs were on indices, as in a function of `usize` alone.
pub(crate) fn has_only_indices<'a>(mut all: impl Iterator<Item = &'a Counts> + Clone) -> bool {
    let has_data = |counts: &Counts| {
        Observers::of(counts).include_wrapper()
            || counts.iter().any(|(name, count)| count > Some(0) && is_arithmetic(name))
    };
    all.clone().any(|counts| counts.index_ops > Some(0)) && !all.any(has_data)
}

/// What the counts of one study's rows leave out, or hold under an unexpected name.
pub(crate) fn of(rows: &[Row]) -> Vec<String> {
    let counts = || rows.iter().map(|row| &row.counts);
    let mut caveats = Vec::new();
    if counts().any(|counts| counts.get("add").is_none()) {
        caveats.push(format!("a dash is no zero; {}", remedy("add")));
    }
    if counts().any(|counts| counts.other_ops > Some(0)) {
        caveats.push(
            "other_ops are operators on types that are not the data; \
             #[counted(data = T)] makes T the data"
                .to_owned(),
        );
    }
    if has_only_indices(counts()) {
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
        let (name, remedy) = (row.label(), remedy(metric));
        Some(format!(
            "`{metric}` was not observed for {name}, and adds nothing to the weighted total; {remedy}"
        ))
    };
    weights.metrics().into_iter().filter(|_| weights.is_weights()).filter_map(note).collect()
}
