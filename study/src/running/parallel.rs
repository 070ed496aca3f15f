//! Runs independent jobs on all cores.
//!
//! These are plain threads. A rayon worker that waits takes over other jobs, which would mix
//! two measurements if a studied algorithm used rayon itself.

use opcount_counters::__private::ours;
use opcount_laws::{Error, Result};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread::ScopedJoinHandle;

/// Jobs finished and jobs announced in this process, for a progress bar.
pub static DONE: AtomicUsize = AtomicUsize::new(0);
/// The number of jobs that have been handed in, for a progress bar.
pub static TOTAL: AtomicUsize = AtomicUsize::new(0);

/// Deep enough for a recursion of 100,000 levels; only the pages that are used cost memory.
const STACK_BYTES: usize = 32 << 20;

/// The results in the order of the jobs. They start from the last, so put the long ones there.
pub fn map<J: Sync, R: Send>(jobs: &[J], work: impl Fn(&J) -> R + Sync) -> Vec<R> {
    map_on(cores(), jobs, work)
}

/// Runs `aside` on another thread while this one runs `own`, and gives both results.
pub fn join<A, B: Send>(own: impl FnOnce() -> A, aside: impl Fn() -> B + Sync) -> (A, B) {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let worker = ours(|| builder.spawn_scoped(scope, &aside));
        let first = own();

        (first, worker.map_or_else(|_| aside(), finish))
    })
}

/// Runs `job` on each number below `count`, from the last. The caller reports their progress.
pub(crate) fn each(count: usize, job: &(dyn Fn(usize) + Sync)) {
    share(cores(), count, job);
}

/// Runs `work` where there is room for a recursion of that depth.
///
/// # Errors
/// If no stack of that size can be had.
pub fn to_depth<R: Send>(depth: usize, work: impl FnOnce() -> R + Send) -> Result<R> {
    const FRAME_BYTES: usize = if cfg!(debug_assertions) { 8 << 10 } else { 1 << 10 };
    if depth <= 100 {
        return Ok(work());
    }
    let builder =
        std::thread::Builder::new().stack_size(depth.saturating_mul(FRAME_BYTES).max(STACK_BYTES));
    std::thread::scope(|scope| {
        let worker = ours(|| builder.spawn_scoped(scope, work)).map_err(|why| {
            Error::new(
                format!("there is no room for a recursion {depth} deep: {why}"),
                "choose a smaller size",
            )
        })?;
        Ok(finish(worker))
    })
}

/// A thread's result, once it has ended. Its panic goes on in this thread.
fn finish<R>(worker: ScopedJoinHandle<R>) -> R {
    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn cores() -> usize {
    if crate::running::other_threads::HAS_OTHER_THREADS.load(Relaxed) {
        return 1;
    }
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// [`map`], on at most this many threads.
pub fn map_on<J: Sync, R: Send>(
    threads: usize,
    jobs: &[J],
    work: impl Fn(&J) -> R + Sync,
) -> Vec<R> {
    let results = Vec::from_iter(jobs.iter().map(|_| Mutex::new(None)));
    TOTAL.fetch_add(jobs.len(), Relaxed);
    share(threads, jobs.len(), &|index| {
        let result = work(&jobs[index]);
        DONE.fetch_add(1, Relaxed);
        *results[index].lock().expect("only this thread has it") = Some(result);
    });
    results.into_iter().filter_map(|result| result.into_inner().ok()?).collect()
}

/// Runs `job` on each number below `count`. It is not generic, since threads take much code.
fn share(threads: usize, count: usize, job: &(dyn Fn(usize) + Sync)) {
    let taken = AtomicUsize::new(0);
    let worker = || {
        while let Some(index) = count.checked_sub(taken.fetch_add(1, Relaxed) + 1) {
            job(index);
        }
    };
    std::thread::scope(|scope| {
        let spawn = |_| {
            ours(|| std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker))
                .ok()
        };
        let workers = Vec::from_iter((0..threads.min(count)).map_while(spawn));
        if workers.is_empty() {
            worker();
        }
        workers.into_iter().for_each(finish);
    });
}
