//! Runs independent jobs on all cores.
//!
//! These are plain threads. A rayon worker that waits takes over other jobs, which would mix
//! two measurements if a studied algorithm used rayon itself.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Jobs finished and jobs announced in this process, for a progress bar.
pub(crate) static DONE: AtomicUsize = AtomicUsize::new(0);
pub(crate) static TOTAL: AtomicUsize = AtomicUsize::new(0);

/// Deep enough for a recursion of 100,000 levels; only the pages that are used cost memory.
const STACK_BYTES: usize = 32 << 20;

/// The results in the order of the jobs. They start from the last, so put the long ones there.
pub(crate) fn map<J: Sync, R: Send>(jobs: &[J], work: impl Fn(&J) -> R + Sync) -> Vec<R> {
    map_on(std::thread::available_parallelism().map_or(1, usize::from), jobs, work)
}

pub(crate) fn map_on<J: Sync, R: Send>(
    threads: usize,
    jobs: &[J],
    work: impl Fn(&J) -> R + Sync,
) -> Vec<R> {
    TOTAL.fetch_add(jobs.len(), Relaxed);
    let taken = AtomicUsize::new(0);
    let worker = || {
        let next = || jobs.len().checked_sub(taken.fetch_add(1, Relaxed) + 1);
        let run = |index: usize| (index, work(&jobs[index]));
        Vec::from_iter(
            std::iter::from_fn(next).map(run).inspect(|_| _ = DONE.fetch_add(1, Relaxed)),
        )
    };
    let mut results = std::thread::scope(|scope| {
        let spawn = |_| {
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker).ok()
        };
        let workers = Vec::from_iter((0..threads.min(jobs.len())).map_while(spawn));
        if workers.is_empty() {
            return worker();
        }
        let joined = workers.into_iter().map(|worker| worker.join());
        joined
            .flat_map(|done| done.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    });
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
