//! What a larger size is likely to cost, from the sizes that have run.

use crate::{Row, Size};
use opcount_search::Trend;

/// From this size on, a doubling of n is enough to tell an exponential cost.
const LEAST_JUMPY: usize = 64;

/// Two sizes tell a trend only if the smaller is at most this share of the larger. Near neighbours would
/// make a single step of a staircase look steep.
const DISTANT_SHARE: f64 = 0.8;

/// With only one size to go by, the cost is taken to be this power of n, as that of a product of matrices is.
const UNKNOWN_POWER: i32 = 3;

/// How the events rose from one run to a larger one.
pub(super) fn trend(earlier: &Row, later: &Row) -> Trend {
    Trend {
        sizes: [earlier, later].map(|row| length(&row.size)),
        values: [earlier, later].map(|row| row.events() as f64),
    }
}

fn length(size: &Size) -> f64 {
    size.largest().max(1) as f64
}

pub(super) fn largest(rows: &[Row]) -> Option<&Row> {
    rows.iter().max_by_key(|row| row.size.largest())
}

/// How many times the events of the largest row a run at `size` is likely to have.
pub(super) fn growth(rows: &[Row], size: &Size) -> f64 {
    let Some(last) = largest(rows) else { return 1.0 };
    let likeliest = |earlier, later| {
        trend(earlier, later).at(size.largest().max(1), 1.0) / last.events() as f64
    };
    // The worst input may be far dearer at one size than at the next, so its highest costs are followed.
    let dearest = |most: usize| {
        rows.iter().filter(|row| row.size.largest() <= most).max_by_key(|row| row.events())
    };
    let (n, is_searched) = (last.size.largest(), last.metadata.found.is_some());
    if let (true, Some(earlier), Some(later)) =
        (is_searched && n >= LEAST_JUMPY, dearest(n / 2), dearest(n))
        // Two sizes that are less than half apart would give a wild exponent.
&& later.size.largest() >= 3 * earlier.size.largest() / 2
    {
        return likeliest(earlier, later);
    }
    let distant =
        rows.iter().filter(|row| row.size.largest() as f64 <= DISTANT_SHARE * length(&last.size));
    match distant.max_by_key(|row| row.size.largest()) {
        Some(earlier) => likeliest(earlier, last),
        None => (length(size) / length(&last.size)).powi(UNKNOWN_POWER),
    }
}
