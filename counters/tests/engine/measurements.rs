//! `measure`, `uncounted`, events and `Counts`.

use crate::counts_of;
use opcount_counters::{Counted, Counts, assert_counts, counted, measure, record, uncounted};
use std::panic::catch_unwind;

const X: Counted<i64> = Counted::new(2);

#[test]
fn an_outer_measurement_includes_the_inner() {
    let (inner, outer) = measure(|| (X + X, counts_of(|| X * X)).1);
    assert_eq!((inner.add, inner.mul, outer.add, outer.mul), (0, 1, 1, 1));
}

#[test]
fn counts_and_depth_stay_right_after_a_panic() {
    #[counted]
    fn descend(n: u32, panics: bool) {
        if n > 0 {
            descend(n - 1, panics);
        }
        assert!(!panics);
    }
    let counts = counts_of(|| {
        assert!(catch_unwind(|| measure(|| (X * X, descend(2, true)))).is_err());
        assert!(catch_unwind(|| uncounted(|| (X * X, descend(9, true)))).is_err());
        descend(1, false);
    });
    assert_counts!(counts, mul == 1, calls == 5, max_depth == 3);
}

#[test]
fn other_threads_do_not_leak_in() {
    assert_counts!(counts_of(|| std::thread::spawn(|| X * X).join()), mul == 0);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "takes a minute without optimisation")]
fn five_billion_additions_read_as_five_billion() {
    let counts = counts_of(|| (0..5_000_000_000u64).fold(X, |sum, _| sum + X));
    assert_eq!(counts.add, 5_000_000_000);
}

#[test]
fn events_are_absent_until_recorded_and_uncounted_hides_them() {
    record("before", 1);
    let counts = counts_of(|| {
        record("none", 0);
        record("some", 2);
        uncounted(|| (record("some", 5), record("hidden", 1)));
        record("some", 1);
    });
    assert_eq!(counts.events().collect::<Vec<_>>(), [("none", 0), ("some", 3)]);
}

#[test]
fn an_event_with_a_metrics_name_is_what_that_name_reads() {
    for name in ["mul", "flops", "work", "event:mul"] {
        let (_, counts) = measure(|| (record(name, 5), Counted::new(2) * 3));
        assert_eq!((counts.get(name), counts.mul, counts.multiplications()), (Some(5), 1, 1));
        let json = serde_json::to_string(&counts).unwrap();
        assert_eq!(serde_json::from_str::<opcount_counters::Counts>(&json).unwrap(), counts);
    }
}

#[test]
fn counts_add_subtract_print_and_round_trip() {
    let one = counts_of(|| (X * X, record("steps", 4)));
    let three = one.clone() + counts_of(|| X * X * X - X);
    assert_counts!(three, mul == 3, additions == 1, steps == 4);
    assert_counts!(&three - &one, mul == 2, steps == 0);
    assert_eq!(one.checked_sub(&three), None);

    let json = serde_json::to_value(&three).unwrap();
    assert!(json["array_reads"].is_null() && json["sin"] == 0 && json["multiplications"] == 3);
    assert_eq!(serde_json::from_value::<Counts>(json).unwrap(), three);
    let table = three.to_string();
    assert!(table.contains("\nmul              3\n") && table.contains("\nbranches         -\n"));
}

#[test]
#[should_panic(expected = "mul: expected <= 0, measured 1\n  calls: expected == 0, but it was not")]
fn a_failed_assertion_shows_expected_beside_measured() {
    assert_counts!(counts_of(|| X * X), mul <= 0, add == 0, calls == 0);
}
