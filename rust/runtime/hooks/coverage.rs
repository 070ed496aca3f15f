//! The count of each block, for a search that follows the code. A block is known by the address of its hook.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering::Relaxed};

/// A call takes more than 4 bytes, so two blocks share a place only in over 64 MiB of code.
const PLACES: usize = 1 << 24;
/// The most counters that one run can list.
const MOST_LISTED: usize = 1 << 20;

pub(crate) static IS_ON: AtomicBool = AtomicBool::new(false);
/// Two for each block: its runs, and the words that it copies, fills or compares. Only the pages that are used
/// cost memory.
static COUNTERS: [AtomicU32; 2 * PLACES] = [const { AtomicU32::new(0) }; 2 * PLACES];
/// The counters that are not 0, and their number.
static LISTED: [AtomicU32; MOST_LISTED] = [const { AtomicU32::new(0) }; MOST_LISTED];
static LENGTH: AtomicUsize = AtomicUsize::new(0);
static LAST_BLOCK: AtomicUsize = AtomicUsize::new(0);
/// The counter whose call stacks are wanted, the count between two of them, and the count at the next.
static TRACED: AtomicUsize = AtomicUsize::new(usize::MAX);
static INTERVAL: AtomicU32 = AtomicU32::new(0);
static NEXT_TRACE: AtomicU32 = AtomicU32::new(0);
static STACKS: std::sync::Mutex<Vec<String>> = std::sync::Mutex::new(Vec::new());

/// Only the measuring thread counts here, so no step need be atomic.
#[inline(always)]
fn add(counter: usize, amount: u32) {
    let count = COUNTERS[counter].load(Relaxed);
    if count == 0 && amount > 0 {
        let length = LENGTH.load(Relaxed);
        let Some(place) = LISTED.get(length) else { return };
        place.store(counter as u32, Relaxed);
        LENGTH.store(length + 1, Relaxed);
    }
    COUNTERS[counter].store(count.saturating_add(amount), Relaxed);
    if counter == TRACED.load(Relaxed) && count >= NEXT_TRACE.load(Relaxed) {
        capture(count);
    }
}

#[inline(always)]
pub(crate) fn block(address: usize) {
    let counter = 2 * (address / 4 % PLACES);
    LAST_BLOCK.store(counter, Relaxed);
    add(counter, 1);
}

#[inline(always)]
pub(crate) fn words(count: u64) {
    add((LAST_BLOCK.load(Relaxed) % (2 * PLACES)) | 1, count.try_into().unwrap_or(u32::MAX));
}

/// Has every later measurement count each block.
pub fn count_each() {
    IS_ON.store(true, Relaxed);
}

/// Gives each counter that is not 0 and its count to `read`, in the order of their first use, and resets it.
pub fn drain(read: &mut dyn FnMut(usize, u64)) {
    for place in &LISTED[..LENGTH.swap(0, Relaxed)] {
        let counter = place.load(Relaxed) as usize;
        read(counter, COUNTERS[counter].load(Relaxed).into());
        COUNTERS[counter].store(0, Relaxed);
    }
}

/// How far the block of a counter lies from the hook, in bytes of the program.
pub fn distance(counter: usize) -> i64 {
    const SPAN: i64 = 4 * PLACES as i64;
    let hook = crate::jumps::hook_address() as i64;
    (4 * (counter / 2) as i64 - hook + SPAN / 2).rem_euclid(SPAN) - SPAN / 2
}

/// Runs `call`, and gives the call stack each time that a counter has risen by `interval`.
pub fn trace(counter: usize, interval: u32, call: &mut dyn FnMut()) -> Vec<String> {
    [&INTERVAL, &NEXT_TRACE].into_iter().for_each(|it| it.store(interval.max(1), Relaxed));
    TRACED.store(counter, Relaxed);
    call();
    TRACED.store(usize::MAX, Relaxed);
    STACKS.lock().map(|mut stacks| std::mem::take(&mut *stacks)).unwrap_or_default()
}

#[cold]
fn capture(count: u32) {
    NEXT_TRACE.store(count.saturating_add(INTERVAL.load(Relaxed)), Relaxed);
    crate::unseen(|| {
        let stack = std::backtrace::Backtrace::force_capture().to_string();
        STACKS.lock().iter_mut().for_each(|stacks| stacks.push(stack.clone()));
    });
}
