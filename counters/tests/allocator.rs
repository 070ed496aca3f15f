//! `CountingAllocator` around another allocator.
#![allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]

use opcount_counters::{CountingAllocator, assert_counts, measure};
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Notes the largest request.
struct Largest(AtomicUsize);

// SAFETY: it passes each request on to `System`.
unsafe impl GlobalAlloc for Largest {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.0.fetch_max(layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: CountingAllocator<Largest> =
    CountingAllocator::wrap(Largest(AtomicUsize::new(0)));

#[test]
fn the_wrapped_allocator_does_the_work() {
    assert_counts!(measure(|| vec![0u8; 1 << 24]).1, allocations == 1, peak_bytes == 1 << 24);
    assert_eq!(ALLOCATOR.as_inner().0.load(Relaxed), 1 << 24);
}
