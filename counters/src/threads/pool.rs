//! A rayon pool whose workers' counts join the current measurement.

use crate::core::state::{Unbooked, off_the_books};
use crate::threads::census::{self, Joins};
use crate::threads::team::{Team, Work, WorkerSetup, WorkerSpan};
use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use std::cell::RefCell;
use std::sync::{Mutex, PoisonError};

thread_local! {
    static OPEN: RefCell<Option<WorkerSpan>> = const { RefCell::new(None) };
}

pub(crate) fn build(builder: ThreadPoolBuilder) -> Result<ThreadPool, ThreadPoolBuildError> {
    let spawn = |worker: rayon::ThreadBuilder| {
        let builder = worker
            .stack_size()
            .into_iter()
            .fold(std::thread::Builder::new(), |builder, bytes| builder.stack_size(bytes));
        census::ours(|| builder.spawn(|| worker.run())).map(drop)
    };
    off_the_books(|| builder.spawn_handler(spawn).build())
}

/// Counts what the other workers of a pool do, until it is dropped.
pub(crate) struct Helpers<'a> {
    pool: &'a ThreadPool,
    team: Team,
}

impl<'a> Helpers<'a> {
    pub fn start(pool: &'a ThreadPool) -> Self {
        let (team, own) = (Team::start(), pool.current_thread_index());
        let setup = WorkerSetup::new(team.heap());
        let begin = |worker: rayon::BroadcastContext| {
            if Some(worker.index()) != own {
                OPEN.set(Some(setup.clone().begin()));
            }
        };
        off_the_books(|| drop(pool.broadcast(begin)));
        Self { pool, team }
    }
}

impl Drop for Helpers<'_> {
    fn drop(&mut self) {
        let all = Unbooked::new(|| self.pool.broadcast(|_| OPEN.take().map(WorkerSpan::end)));
        let is_busy = |work: &Work| {
            work.tally.slots.iter().any(|&count| count != 0) || !work.tally.events.0.is_empty()
        };
        // An idle worker still frees some of rayon's own memory now and then.
        self.team.was_alone = !all.iter().flatten().any(is_busy);
        if !self.team.was_alone {
            Joins::add(1, 0);
            all.iter().flatten().for_each(Work::book);
        }
    }
}

/// A rayon pool that counts. Rayon's global pool does not.
///
/// Measure around [`install`](Self::install), not inside it: a worker that waits takes over
/// other jobs, so what one worker did is no useful quantity. For the same reason `max_depth`
/// and the heap metrics, which include rayon's own queues, can vary between runs.
///
/// ```
/// # use opcount_counters::{Counted, CountingPool, measure};
/// use rayon::prelude::*;
///
/// let pool = CountingPool::new(4)?;
/// let xs = Counted::wrap_vec(vec![1.5; 1000]);
/// let (_, counts) = measure(|| pool.install(|| xs.par_iter().map(|x| x * x).collect::<Vec<_>>()));
/// assert_eq!(counts.mul, 1000);
/// # Ok::<(), rayon::ThreadPoolBuildError>(())
/// ```
#[derive(Debug)]
pub struct CountingPool {
    pool: ThreadPool,
    turn: Mutex<()>,
}

impl CountingPool {
    /// Starts `threads` workers, or one for each core if `threads` is 0.
    ///
    /// # Errors
    /// If the system cannot start the threads.
    pub fn new(threads: usize) -> Result<Self, ThreadPoolBuildError> {
        let pool = build(ThreadPoolBuilder::new().num_threads(threads))?;
        Ok(Self { pool, turn: Mutex::new(()) })
    }

    /// Runs `f` in the pool, and books all that the workers did meanwhile on this thread, even
    /// if one panics. Callers take turns, so that their counts never mix.
    pub fn install<R: Send>(&self, f: impl FnOnce() -> R + Send) -> R {
        if self.pool.current_thread_index().is_some() {
            return f();
        }
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        Joins::add(1, 0);
        let _helpers = Helpers::start(&self.pool);
        off_the_books(|| self.pool.install(f))
    }
}
