//! The runtime's side of the observer of compiled code, which only some programs have.

use crate::core::counts::{Work, WorkParts};
use crate::protocol::OVER_BUDGET;
use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::null_mut;
use std::sync::OnceLock;

/// The functions of the crate in `hooks/`.
#[allow(missing_docs, clippy::type_complexity, reason = "that crate describes them")]
pub struct Hooks {
    pub watch: fn(&mut dyn FnMut()) -> (Vec<u64>, u64, bool),
    pub touched: fn(usize),
    pub look_away: fn(),
    pub count_each: fn(),
    pub extra_space: fn(&mut dyn FnMut()) -> [u64; 3],
    pub moved: fn(usize, usize, i64),
    pub unwatched: fn() -> u64,
    pub renew_budget: fn(u64, i32),
    pub reached: fn() -> Vec<usize>,
    pub cover: fn(&mut dyn FnMut(), fn() -> bool) -> (u64, bool),
    pub abandon: fn(),
    pub drain: fn(&mut dyn FnMut(usize, u64)),
    pub distance: fn(usize) -> i64,
    pub trace: fn(usize, u32, &mut dyn FnMut()) -> Vec<String>,
}

pub(crate) static HOOKS: OnceLock<Hooks> = OnceLock::new();

impl Hooks {
    /// Makes this a program that measures its work, on any thread but the caller.
    pub fn install(self) {
        (self.look_away)();
        HOOKS.get_or_init(|| self);
    }
}

/// The work of `call`, and that under each mark. Without hooks it is not called. With `parts`, it adds to those, and
/// measures the extra space too.
pub(crate) fn of(
    call: &mut dyn FnMut(),
    parts: Option<&mut WorkParts>,
) -> Option<(Work, Vec<(usize, u64)>)> {
    let (hooks, mut space) = (HOOKS.get()?, None);
    let (by_mark, words, is_shared) = match parts {
        Some(_) => (hooks.watch)(&mut || space = Some((hooks.extra_space)(call))),
        None => (hooks.watch)(call),
    };
    if let Some((parts, [_, stack, heap])) = parts.zip(space) {
        (parts.stack, parts.heap) = (parts.stack + stack, parts.heap + heap);
    }
    // Only the measuring thread's memory is followed.
    let extra_space = space.filter(|_| !is_shared).map(|[all, ..]| all);
    let work = Work { blocks: by_mark.iter().sum::<u64>() - words, words, is_shared, extra_space };
    Some((work, by_mark.into_iter().enumerate().filter(|(_, work)| *work > 0).collect()))
}

/// Has the hooks count each block from now on, if the program has any.
pub(crate) fn count_each_block() {
    HOOKS.get().into_iter().for_each(|hooks| (hooks.count_each)());
}

/// Adds the count of each block since the last time to the parts of so many calls.
pub(crate) fn with_blocks(mut parts: WorkParts, calls: u64) -> WorkParts {
    if let Some(hooks) = HOOKS.get() {
        (hooks.drain)(&mut |counter, count| {
            *parts.blocks.entry(2 * (hooks.distance)(counter) + counter as i64 % 2).or_default() +=
                count
        });
        parts.calls = calls;
    }
    parts
}

/// The marks that the calls have passed, if the program has any.
pub(crate) fn reached() -> Vec<usize> {
    HOOKS.get().map_or(Vec::new(), |hooks| (hooks.reached)())
}

/// Counts no more of this thread's work, until the next call.
pub(crate) fn look_away() {
    HOOKS.get().into_iter().for_each(|hooks| (hooks.look_away)());
}

/// Lets the next input take so many blocks, if the program counts them.
pub(crate) fn renew_budget(blocks: u64) {
    if let Some(hooks) = HOOKS.get() {
        (hooks.renew_budget)(blocks, OVER_BUDGET);
    }
}

/// The work outside all calls, as events of the source that take about as long.
pub(crate) fn unwatched() -> u64 {
    HOOKS.get().map_or(0, |hooks| (hooks.unwatched)() / 8)
}

/// The system's allocator. It fills and moves blocks out of the hooks' sight, so it tells them.
pub(crate) struct Telling;

fn touched(bytes: usize) {
    if let Some(hooks) = HOOKS.get() {
        (hooks.touched)(bytes);
    }
}

/// Tells the hooks that `old` has become `new`, with so many `more` bytes, unless that failed.
fn moved(old: *mut u8, new: *mut u8, more: i64) -> *mut u8 {
    if let Some(hooks) = HOOKS.get().filter(|_| !new.is_null() || more == 0) {
        (hooks.moved)(old.addr(), new.addr(), more);
    }
    new
}

// SAFETY: each method passes its arguments unchanged to `System`. The hooks do not panic, and ignore what they
// allocate themselves.
#[allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]
unsafe impl GlobalAlloc for Telling {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        moved(null_mut(), unsafe { System.alloc(layout) }, layout.size() as i64)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        touched(layout.size());
        moved(null_mut(), unsafe { System.alloc_zeroed(layout) }, layout.size() as i64)
    }

    /// Whether the block really moves is the allocator's luck, so it always counts as moved.
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        touched(layout.size().min(size));
        moved(
            block,
            unsafe { System.realloc(block, layout, size) },
            size as i64 - layout.size() as i64,
        )
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        moved(block, null_mut(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}
