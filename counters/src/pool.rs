//! A rayon pool whose workers' counts join the current measurement.

use crate::measure::Span;
use crate::state::off_the_books;
use crate::tally::Tally;
use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use std::cell::RefCell;
use std::sync::{Mutex, PoisonError};

thread_local! {
    static OPEN: RefCell<Option<Span>> = const { RefCell::new(None) };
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
    pub fn new(threads: usize) -> Result<Self, ThreadPoolBuildError> {
        let pool = off_the_books(|| ThreadPoolBuilder::new().num_threads(threads).build())?;
        Ok(Self { pool, turn: Mutex::new(()) })
    }

    /// Runs `f` in the pool, and books all that the workers did meanwhile on this thread, even
    /// if one panics. Callers take turns, so that their counts never mix.
    pub fn install<R: Send>(&self, f: impl FnOnce() -> R + Send) -> R {
        if self.pool.current_thread_index().is_some() {
            return f();
        }
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        off_the_books(|| drop(self.pool.broadcast(|_| OPEN.set(Some(Span::open())))));
        let _collect = Collect(&self.pool);
        off_the_books(|| self.pool.install(f))
    }
}

struct Collect<'a>(&'a ThreadPool);

impl Drop for Collect<'_> {
    fn drop(&mut self) {
        let mut total = Tally::default();
        off_the_books(|| {
            let tallies = self.0.broadcast(|_| OPEN.take().map(|span| span.read()));
            tallies.iter().flatten().for_each(|tally| total.merge(tally));
        });
        total.absorb();
    }
}
