//! Which of several counts grows fastest, by their rise over the last two doublings.

use crate::Row;
use opcount_counters::__private::{Metric, MetricKind};
use std::collections::BTreeMap;

/// A count below this share of the greatest has had too few events to show a trend.
const LEAST_SHARE: f64 = 0.005;
/// Rises whose logarithms are within this ratio are alike, and then the greater count wins.
const ALIKE: f64 = 0.9;

/// Each count's highest value among the smaller sizes, and in the last doubling.
fn ends<K: Ord>(rows: &[Row], counts: impl Fn(&Row) -> Vec<(K, u64)>) -> BTreeMap<K, [f64; 2]> {
    let sizes = || rows.iter().map(|row| row.size.largest());
    let (least, most) = (sizes().min().unwrap_or(0), sizes().max().unwrap_or(0));
    let mut ends = BTreeMap::<K, [f64; 2]>::new();
    for (row, size) in rows.iter().zip(sizes()) {
        let is_last_doubling = size > most / 2;
        if is_last_doubling || size <= least.max(most / 4 + 1) {
            for (key, count) in counts(row) {
                let end = &mut ends.entry(key).or_default()[usize::from(is_last_doubling)];
                *end = end.max(count as f64);
            }
        }
    }
    ends
}

/// The key of the count that grows fastest.
pub fn of<K: Ord>(rows: &[Row], counts: impl Fn(&Row) -> Vec<(K, u64)>) -> Option<K> {
    let mut ends = ends(rows, counts);
    let greatest = ends.values().map(|[_, late]| *late).fold(0.0, f64::max);
    ends.retain(|_, [_, late]| *late >= LEAST_SHARE * greatest);
    let rise = |[early, late]: &[f64; 2]| (late.max(1.0) / early.max(1.0)).ln().max(0.0);
    let steepest = ends.values().map(rise).fold(0.0, f64::max);
    let alike = ends.into_iter().filter(|(_, ends)| rise(ends) >= ALIKE * steepest);
    // Of equals, the first.
    alike.min_by(|a, b| b.1[1].total_cmp(&a.1[1])).map(|(key, _)| key)
}

/// The metrics of a row that count steps, and not room.
pub(super) fn steps(row: &Row) -> Vec<(Metric, u64)> {
    row.counts
        .used()
        .filter(|(_, kind, _)| *kind == MetricKind::Steps)
        .map(|(name, _, count)| (Metric::named(name), count))
        .collect()
}

impl crate::Claim {
    /// Its verdict on the column that keeps to the bound least well, or else has the highest class.
    ///
    /// # Errors
    /// If the claim cannot be checked on these columns.
    pub fn check_fastest_column(
        &self,
        name: &str,
        sizes: &[&str],
        columns: &[crate::Column],
    ) -> opcount_laws::Result<crate::Check> {
        let ranked = |column: &crate::Column| {
            let verdict = |claim: &Self| claim.check_data(name, sizes, columns);
            let claim = self.about(&column.0);
            let check = verdict(&claim)?;
            let strength =
                |check: &crate::Check| Some(check.evidence.growth.as_ref()?.bound.strength());
            let strength = match claim.upper() {
                Some(upper) if upper == claim => strength(&check),
                Some(upper) => strength(&verdict(&upper)?),
                None => None,
            };
            Ok(((std::cmp::Reverse(strength), check.growth, check.holds()), check))
        };
        let all = columns.iter().map(ranked).collect::<opcount_laws::Result<Vec<_>>>()?;
        let fastest =
            all.into_iter().reduce(|best, next| if next.0 > best.0 { next } else { best });
        let nothing =
            || opcount_laws::Error::new(format!("{name} has no counts"), "add a column of them");
        fastest.map(|(_, check)| check).ok_or_else(nothing)
    }
}
