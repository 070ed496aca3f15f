//! The observer of the heap.
#![allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]

use crate::core::slots::Slot;
use crate::core::state::{self, off_the_books};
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
///
/// It counts the system's allocator, or any other that you [`wrap`](Self::wrap).
#[derive(Debug)]
pub struct CountingAllocator<A = System>(A);

impl CountingAllocator {
    /// The system allocator, counted.
    pub const fn new() -> Self {
        Self(System)
    }
}

impl Default for CountingAllocator {
    fn default() -> Self {
        Self::new()
    }
}

impl<A> CountingAllocator<A> {
    /// Another allocator, counted.
    pub const fn wrap(allocator: A) -> Self {
        Self(allocator)
    }

    /// The allocator that does the work.
    pub const fn as_inner(&self) -> &A {
        &self.0
    }
}

/// Books a block of `size` bytes that replaces one of `old_size`, unless the request failed.
#[inline(always)]
fn book(block: *mut u8, size: usize, old_size: usize) -> *mut u8 {
    if block.is_null() {
        crate::layer::allocation_failed();
    } else {
        state::with(|state| {
            state.add(Slot::allocations as usize, 1);
            state.add(Slot::allocated_bytes as usize, size as u64);
            state.move_heap(size as i64 - old_size as i64);
            state.raise_peak(state.live_bytes.get());
        });
    }
    block
}

// SAFETY: each method passes its arguments unchanged to `A`, whose contract is the same,
// and the counters neither allocate nor panic.
unsafe impl<A: GlobalAlloc> GlobalAlloc for CountingAllocator<A> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        book(unsafe { self.0.alloc(layout) }, layout.size(), 0)
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        book(unsafe { self.0.alloc_zeroed(layout) }, layout.size(), 0)
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        book(unsafe { self.0.realloc(block, layout, size) }, size, layout.size())
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        state::with(|state| state.move_heap(-(layout.size() as i64)));
        unsafe { self.0.dealloc(block, layout) }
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
