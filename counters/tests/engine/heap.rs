//! `CountingAllocator`.

use crate::counts_of;
use opcount_counters::{
    assert_counts, measure, measure_retained, profile, record, scope, uncounted,
};
use std::hint::black_box;

fn use_bytes(bytes: usize) {
    drop(black_box(vec![0u8; bytes]));
}

#[test]
fn zeroed_allocation_and_realloc_are_counted() {
    let (_, counts, retained) = measure_retained(|| {
        let mut bytes = black_box(vec![0u8; 100]);
        bytes.reserve_exact(200);
        black_box(&mut bytes).shrink_to(150);
        bytes
    });
    assert_counts!(counts, allocations == 3, allocated_bytes == 550, peak_bytes == 300);
    assert_eq!(retained, Some(150));
}

#[test]
fn an_inner_peak_neither_sees_nor_damages_the_outer() {
    let (inner, outer) = measure(|| {
        use_bytes(1000);
        let _held = black_box(vec![0u8; 50]);
        counts_of(|| use_bytes(10))
    });
    assert_eq!((inner.peak_bytes, outer.peak_bytes), (Some(10), Some(1000)));
}

#[test]
fn bookkeeping_and_set_up_are_not_counted() {
    let counts = counts_of(|| {
        let inner = counts_of(|| record("a new event", 1));
        drop((inner.clone() + inner, profile(|| scope("part", || record("another", 1)))));
        uncounted(|| use_bytes(1000));
        use_bytes(8);
    });
    assert_counts!(counts, allocations == 1, allocated_bytes == 8, peak_bytes == 8);
}
