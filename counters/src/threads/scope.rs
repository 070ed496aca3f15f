//! Scoped threads whose work joins the current measurement.
//!
//! Counters are per thread, so [`measure`](crate::measure()) alone does not see a thread that
//! `std` started. Choose by who starts the threads:
//!
//! | Who | Use |
//! |---|---|
//! | you | [`scope`] |
//! | rayon | `CountingPool` (feature `rayon`) |
//! | code that you cannot change | [`GlobalCounted`](crate::GlobalCounted) and [`measure_global`](crate::measure_global) |
//!
//! Totals are exact. The peak is the most that all the threads really held at once, so it can
//! vary with their timing.
//!
//! ```
//! # use opcount_counters::{Counted, measure, thread};
//! let x = Counted::new(2.0);
//! let (_, counts) = measure(|| thread::scope(|threads| threads.spawn(|| x * x).join()));
//! assert_eq!(counts.mul, 1);
//! ```

use crate::core::state::{HeapMark, Unbooked, off_the_books};
use crate::threads::census::{self, Joins};
use crate::threads::heap::SharedHeap;
use crate::threads::team::{Team, Work, WorkerSetup, WorkerSpan};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Like [`std::thread::scope`], and adds what the threads did, even ones that panic, to the
/// measurements that are open on this thread.
///
/// ```
/// # use opcount_counters::{Counted, measure, thread};
/// let x = Counted::new(2.0);
/// let ((), counts) = measure(|| {
///     thread::scope(|s| {
///         for _ in 0..8 {
///             s.spawn(|| x * x);
///         }
///     })
/// });
/// assert_eq!(counts.mul, 8);
/// ```
pub fn scope<'env, R>(f: impl for<'scope> FnOnce(Scope<'scope, 'env>) -> R) -> R {
    Joins::add(1, 0);
    let ending = Ending { team: Team::start(), workers: Unbooked::default() };
    // `std` allocates around `f`, and that is not the algorithm's doing.
    let mut mark = Some(HeapMark::new());
    std::thread::scope(|threads| {
        mark = None;
        let _resume = Remark(&mut mark);
        f(Scope { threads, heap: ending.team.heap(), workers: ending.workers.clone() })
    })
}

struct Remark<'a>(&'a mut Option<HeapMark>);

impl Drop for Remark<'_> {
    fn drop(&mut self) {
        *self.0 = Some(HeapMark::new());
    }
}

/// One place for each worker, filled when it ends and emptied when it is booked.
type Workers = Vec<Option<Work>>;

type SharedWorkers = Unbooked<Arc<Mutex<Workers>>>;

fn lock(workers: &SharedWorkers) -> MutexGuard<'_, Workers> {
    workers.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Books the workers that nobody joined.
struct Ending {
    team: Team,
    workers: SharedWorkers,
}

impl Drop for Ending {
    fn drop(&mut self) {
        lock(&self.workers).iter().flatten().for_each(Work::book);
    }
}

/// Starts threads inside [`scope`]. Clone it to start more from a worker.
#[derive(Clone)]
pub struct Scope<'scope, 'env> {
    threads: &'scope std::thread::Scope<'scope, 'env>,
    heap: &'static SharedHeap,
    workers: SharedWorkers,
}

impl<'scope> Scope<'scope, '_> {
    /// Runs `f` on a new thread.
    pub fn spawn<R: Send + 'scope>(
        &self,
        f: impl FnOnce() -> R + Send + 'scope,
    ) -> JoinHandle<'scope, R> {
        let place = off_the_books(|| {
            let unbooked = &mut *lock(&self.workers);
            unbooked.push(None);
            unbooked.len() - 1
        });
        let workers = self.workers.clone();
        let setup = WorkerSetup::new(self.heap);
        let work = move || {
            let _report = Report { span: Some(setup.begin()), workers, place };
            std::hint::black_box(f())
        };
        let thread = Unbooked::new(|| census::ours(|| self.threads.spawn(work)));
        JoinHandle { thread, workers: self.workers.clone(), place }
    }
}

/// Hands in a worker's counts when it ends, by return or by panic.
struct Report {
    span: Option<WorkerSpan>,
    workers: SharedWorkers,
    place: usize,
}

impl Drop for Report {
    fn drop(&mut self) {
        let work = self.span.take().map(WorkerSpan::end);
        lock(&self.workers)[self.place] = work;
    }
}

/// A thread started by [`Scope::spawn`].
pub struct JoinHandle<'scope, R> {
    thread: Unbooked<std::thread::ScopedJoinHandle<'scope, R>>,
    workers: SharedWorkers,
    place: usize,
}

impl<R> JoinHandle<'_, R> {
    /// Waits for the thread, books its work on this one, and gives its result or its panic.
    ///
    /// # Errors
    /// The thread's panic, if it had one.
    pub fn join(self) -> std::thread::Result<R> {
        let result = off_the_books(|| self.thread.into_inner().join());
        lock(&self.workers)[self.place].take().iter().for_each(Work::book);
        result
    }
}
