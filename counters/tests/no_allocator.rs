//! The engine without its allocator.

use opcount_counters::{Counted, measure};

#[test]
fn what_nobody_observed_is_null() {
    let (_, counts) = measure(|| vec![Counted::new(1) + Counted::new(2)]);
    let json = serde_json::to_value(&counts).unwrap();
    for metric in ["array_reads", "var_writes", "branches", "calls", "max_depth", "peak_bytes"] {
        assert!(json[metric].is_null(), "{metric}");
    }
    assert_eq!((counts.allocations, counts.add, counts.cmp), (None, 1, 0));
}
