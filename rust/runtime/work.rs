//! The runtime's side of the observer of compiled code, which only some programs have.

use crate::core::counts::Work;
use crate::protocol::OVER_BUDGET;
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;

/// The functions of the crate in `hooks/`.
#[allow(missing_docs, clippy::type_complexity, reason = "that crate describes them")]
pub struct Hooks {
    pub watch: fn(&mut dyn FnMut()) -> (Vec<u64>, u64, bool),
    pub touched: fn(usize),
    pub look_away: fn(),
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

/// The work of `call`, and that under each mark. Without hooks it is not called.
pub(crate) fn of(call: &mut dyn FnMut()) -> Option<(Work, Vec<(usize, u64)>)> {
    let (by_mark, words, is_shared) = (HOOKS.get()?.watch)(call);
    let work = Work { blocks: by_mark.iter().sum::<u64>() - words, words, is_shared };
    Some((work, by_mark.into_iter().enumerate().filter(|(_, work)| *work > 0).collect()))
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

// SAFETY: each method passes its arguments unchanged to `System`, and the hooks do not allocate.
#[allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]
unsafe impl GlobalAlloc for Telling {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        touched(layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    /// Whether the block really moves is the allocator's luck, so it always counts as moved.
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        touched(layout.size().min(size));
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
