//! The observer of compiled code: what a program calls when it is built to count its `work`.
//!
//! The compiler puts a hook in every basic block, and the linker sends each copy, fill
//! and comparison of bytes through `bytes.rs`. This crate itself is built without either. The command
//! adds a mark before each of the user's statements, so that all work falls under some line.
#![allow(unsafe_code, reason = "the compiler and the linker find hooks by their symbols")]

mod bytes;
mod coverage;
mod jumps;
mod probe;
mod space;

pub use coverage::{count_each, distance, drain, trace};
pub use probe::probe_if_asked;
pub use space::{extra_space, moved};

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, AtomicUsize, Ordering::Relaxed};

/// Work under any later mark goes to mark 0. Only the pages that are used cost memory.
const MARKS: usize = 1 << 20;

/// What some threads have done since the start.
struct Books {
    by_mark: [AtomicU64; MARKS],
    /// How much of that was on bytes.
    words: AtomicU64,
}

/// So many bytes are copied in about the time of one block.
const BYTES_PER_BLOCK: u64 = 64;

unsafe extern "C" {
    /// Unlike `exit`, this takes no lock that the interrupted code may hold.
    safe fn _exit(status: i32) -> !;
}

/// The measuring thread has books of its own, since a locked addition is ten times as slow.
static OWN: Books = Books::new();
static SHARED: Books = Books::new();
/// Whether each mark has been passed during a measurement.
static REACHED: [AtomicBool; MARKS] = [const { AtomicBool::new(false) }; MARKS];
static IS_ON: AtomicBool = AtomicBool::new(false);
/// The most blocks that a thread may run on one input, and the status with which the process then ends.
static BUDGET: AtomicU64 = AtomicU64::new(u64::MAX);
static STATUS_OVER_BUDGET: AtomicI32 = AtomicI32::new(0);
static HAS_THREADS: std::sync::OnceLock<fn() -> bool> = std::sync::OnceLock::new();
static LAST_MARK: AtomicUsize = AtomicUsize::new(0);

#[derive(Clone, Copy)]
enum Role {
    Measuring,
    Helping,
    /// The thread waits for the measuring one, and how often it wakes depends on the clock.
    Waiting,
}

thread_local! {
    static ROLE: Cell<Role> = const { Cell::new(Role::Helping) };
    static MARK: Cell<usize> = const { Cell::new(0) };
    static UNWATCHED: Cell<u64> = const { Cell::new(0) };
    static SPENT: Cell<u64> = const { Cell::new(0) };
}

impl Books {
    const fn new() -> Self {
        Self { by_mark: [const { AtomicU64::new(0) }; MARKS], words: AtomicU64::new(0) }
    }
}

#[inline(always)]
fn add(counter: impl Fn(&'static Books) -> &'static AtomicU64, amount: u64) {
    match ROLE.get() {
        _ if !IS_ON.load(Relaxed) => {}
        Role::Measuring => counter(&OWN).store(counter(&OWN).load(Relaxed) + amount, Relaxed),
        Role::Helping => _ = counter(&SHARED).fetch_add(amount, Relaxed),
        Role::Waiting => {}
    }
}

#[inline(always)]
fn add_to_mark(amount: u64) {
    add(|books| &books.by_mark[MARK.get() % MARKS], amount);
}

/// Counts the basic block at this address.
extern "C" fn count_block(address: usize) {
    let spent = SPENT.get() + 1;
    SPENT.set(spent);
    if !IS_ON.load(Relaxed) {
        UNWATCHED.set(UNWATCHED.get() + 1);
    } else {
        add_to_mark(1);
        space::see_stack();
        if is_covering() {
            coverage::block(address);
        }
    }
    if spent > BUDGET.load(Relaxed) {
        end_run();
    }
}

#[inline(always)]
fn is_covering() -> bool {
    coverage::IS_ON.load(Relaxed) && matches!(ROLE.get(), Role::Measuring)
}

#[cold]
fn end_run() {
    abandon();
    _exit(STATUS_OVER_BUDGET.load(Relaxed));
}

/// Runs some of the observer's own code, which is built from the same `std` as the program.
fn unseen(call: impl FnOnce()) {
    let (was_on, budget, spent) =
        (IS_ON.swap(false, Relaxed), BUDGET.swap(u64::MAX, Relaxed), SPENT.get());
    call();
    SPENT.set(spent);
    BUDGET.store(budget, Relaxed);
    IS_ON.store(was_on, Relaxed);
}

/// Runs `call`, which must not panic, with a counter for each block. It gives the blocks that this took, and whether
/// the call returned. `has_threads` says whether any that the call has started are alive.
pub fn cover(call: &mut dyn FnMut(), has_threads: fn() -> bool) -> (u64, bool) {
    HAS_THREADS.get_or_init(|| has_threads);
    coverage::IS_ON.store(true, Relaxed);
    let has_returned = jumps::guarded(call);
    coverage::IS_ON.store(false, Relaxed);
    BUDGET.store(u64::MAX, Relaxed);
    if !has_returned {
        watch(&mut || ());
        MARK.set(0);
    }
    (SPENT.get() + LAST_MARK.load(Relaxed) as u64, has_returned)
}

/// Leaves the call of [`cover`], if this thread is in one and can leave it.
pub fn abandon() {
    BUDGET.store(u64::MAX, Relaxed);
    if HAS_THREADS.get().is_some_and(|has_threads| !has_threads()) {
        // SAFETY: the code has no other thread.
        unsafe { jumps::abandon() }
    }
}

/// Gives this thread a new budget of blocks. Any thread that exceeds one ends the process with `status`.
pub fn renew_budget(blocks: u64, status: i32) {
    SPENT.set(0);
    STATUS_OVER_BUDGET.store(status, Relaxed);
    BUDGET.store(blocks, Relaxed);
}

/// The blocks that this thread has run outside any measurement.
pub fn unwatched() -> u64 {
    UNWATCHED.get()
}

/// Counts work on so many bytes, in whole words of 8.
pub fn touched(bytes: usize) {
    SPENT.set(SPENT.get() + bytes as u64 / BYTES_PER_BLOCK);
    add_to_mark(bytes.div_ceil(8) as u64);
    add(|books| &books.words, bytes.div_ceil(8) as u64);
    if IS_ON.load(Relaxed) && is_covering() {
        coverage::words(bytes.div_ceil(8) as u64);
    }
}

/// Makes a mark the present one. A call that cannot unwind does not end its caller's block.
#[inline(never)]
pub extern "C" fn at(mark: usize) {
    let mark = if mark < MARKS { mark } else { 0 };
    if mark > LAST_MARK.load(Relaxed) {
        LAST_MARK.fetch_max(mark, Relaxed);
    }
    if IS_ON.load(Relaxed) {
        REACHED[mark].store(true, Relaxed);
    }
    MARK.set(mark);
}

/// The marks that any measurement has passed.
pub fn reached() -> Vec<usize> {
    (0..=LAST_MARK.load(Relaxed)).filter(|&mark| REACHED[mark].load(Relaxed)).collect()
}

/// Brings back an earlier mark when it is dropped.
#[repr(transparent)]
pub struct Earlier(usize);

/// Makes a mark the present one, until the end of a body.
#[inline(never)]
pub extern "C" fn enter(mark: usize) -> Earlier {
    let earlier = Earlier(MARK.get());
    at(mark);
    earlier
}

impl Drop for Earlier {
    #[inline(never)]
    fn drop(&mut self) {
        MARK.set(self.0);
    }
}

/// Leaves this thread out of every measurement, until it starts one itself.
pub fn look_away() {
    ROLE.set(Role::Waiting);
}

/// Runs `call`. It gives the work of all threads under each mark, how much of that was on bytes, and
/// whether any other thread took part.
pub fn watch(call: &mut dyn FnMut()) -> (Vec<u64>, u64, bool) {
    ROLE.set(Role::Measuring);
    IS_ON.store(true, Relaxed);
    call();
    IS_ON.store(false, Relaxed);
    // Most counters are 0, and a locked exchange is slow.
    let take =
        |counter: &AtomicU64| if counter.load(Relaxed) == 0 { 0 } else { counter.swap(0, Relaxed) };
    let mut is_shared = false;
    let by_mark = (0..=LAST_MARK.load(Relaxed)).map(|mark| {
        let shared = take(&SHARED.by_mark[mark]);
        is_shared |= shared > 0;
        take(&OWN.by_mark[mark]) + shared
    });
    (by_mark.collect(), OWN.words.swap(0, Relaxed) + SHARED.words.swap(0, Relaxed), is_shared)
}
