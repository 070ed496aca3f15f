//! Assertions on counts, for tests.

use crate::Counts;
use std::fmt::Write;

/// Asserts exact counts and bounds. A failure lists each expectation beside what was measured,
/// and a metric that was not observed fails.
///
/// ```
/// # use opcount_counters::{Counted, assert_counts, measure, record};
/// let x = Counted::new(2.0);
/// let (_, counts) = measure(|| {
///     record("rounds", 1);
///     x * x + x
/// });
/// assert_counts!(counts, mul == 1, additions <= 2, "rounds" == 1);
/// ```
#[macro_export]
macro_rules! assert_counts {
    ($counts:expr, $($metric:tt $relation:tt $expected:expr),+ $(,)?) => {
        $crate::__private::assert_counts(&$counts, &[$((
            stringify!($metric).trim_matches('"'),
            stringify!($relation),
            $expected,
            |measured, expected| measured $relation expected,
        )),+])
    };
}

type Expectation<'a> = (&'a str, &'a str, u64, fn(u64, u64) -> bool);

/// The body of [`assert_counts!`].
#[track_caller]
pub fn assert_counts(counts: &Counts, expectations: &[Expectation<'_>]) {
    let mut failures = String::new();
    for &(metric, relation, expected, holds) in expectations {
        let found = match counts.get(metric) {
            Some(measured) if holds(measured, expected) => continue,
            Some(measured) => format!("measured {measured}"),
            None if Counts::METRICS.contains(&metric) => "but it was not observed".to_owned(),
            None => "but no metric or recorded event has that name".to_owned(),
        };
        let _ = write!(failures, "\n  {metric}: expected {relation} {expected}, {found}");
    }
    assert!(failures.is_empty(), "counts differ{failures}");
}
