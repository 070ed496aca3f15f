//! The observer of the heap.
#![allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]

use crate::slots::Slot;
use crate::state::{self, off_the_books};
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;

/// A global allocator that adds `allocations`, `allocated_bytes` and `peak_bytes` to
/// measurements. Without it those are absent.
///
/// A `realloc` is one allocation of the new size, and moves the live level by the difference.
///
/// ```
/// # use opcount_counters::{CountingAllocator, measure};
/// #[global_allocator]
/// static A: CountingAllocator = CountingAllocator::new();
///
/// let (_, counts) = measure(|| vec![0u64; 100]);
/// assert_eq!(counts.peak_bytes, Some(800));
/// ```
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct CountingAllocator;

impl CountingAllocator {
    /// The system allocator, counted.
    pub const fn new() -> Self {
        Self
    }
}

/// Books a block of `size` bytes that replaces one of `old_size`, unless the request failed.
#[inline(always)]
fn book(block: *mut u8, size: usize, old_size: usize) -> *mut u8 {
    #[cfg(opcount_alone)]
    crate::alone::heap::change(size as i64 - old_size as i64);
    if !block.is_null() {
        state::with(|state| {
            state.add(Slot::allocations as usize, 1);
            state.add(Slot::allocated_bytes as usize, size as u64);
            let live = state.live_bytes.get().wrapping_add(size as i64 - old_size as i64);
            state.live_bytes.set(live);
            state.raise_peak(live);
        });
    }
    block
}

// SAFETY: each method passes its arguments unchanged to `System`, whose contract is the same,
// and the counters neither allocate nor panic.
unsafe impl GlobalAlloc for CountingAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        book(unsafe { System.alloc(layout) }, layout.size(), 0)
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        book(unsafe { System.alloc_zeroed(layout) }, layout.size(), 0)
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        book(unsafe { System.realloc(block, layout, size) }, size, layout.size())
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        state::with(|state| {
            state.live_bytes.set(state.live_bytes.get().wrapping_sub(layout.size() as i64));
        });
        #[cfg(opcount_alone)]
        crate::alone::heap::change(-(layout.size() as i64));
        unsafe { System.dealloc(block, layout) }
    }
}

/// Whether the global allocator is ours, found by trying it once.
pub(crate) fn is_installed() -> bool {
    static INSTALLED: OnceLock<bool> = OnceLock::new();
    let allocations = || state::with(|state| state.slots[Slot::allocations as usize].get());
    *INSTALLED.get_or_init(|| {
        off_the_books(|| {
            let before = allocations();
            drop(std::hint::black_box(Box::new(0u8)));
            allocations() != before
        })
    })
}
