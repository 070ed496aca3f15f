//! Runs a study where the work that it gives to rayon is counted. Without the feature `rayon`,
//! each function here just calls its argument.

#[cfg(feature = "rayon")]
pub use with_rayon::{in_pool, unless_helped, with_helpers};
#[cfg(not(feature = "rayon"))]
pub use without_rayon::{in_pool, unless_helped, with_helpers};

#[cfg(feature = "rayon")]
mod with_rayon {
    use crate::threads::census::Joins;
    use crate::threads::pool::{Helpers, build};
    use rayon::{ThreadPool, ThreadPoolBuilder};
    use std::cell::RefCell;
    use std::sync::{Arc, Mutex, PoisonError};

    const STACK_BYTES: usize = 32 << 20;

    /// Each run at one time has a pool to itself, so that their counts never mix.
    static IDLE: Mutex<Vec<Arc<ThreadPool>>> = Mutex::new(Vec::new());

    thread_local! {
        /// The pool that this thread leads, while its helpers are not being watched.
        static LED: RefCell<Option<Arc<ThreadPool>>> = const { RefCell::new(None) };
        static IS_INSIDE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
    }

    /// Puts back what this thread led before.
    struct Lead(Option<Arc<ThreadPool>>, bool);

    impl Lead {
        fn of(pool: Option<Arc<ThreadPool>>) -> Self {
            Self(LED.replace(pool), IS_INSIDE.replace(true))
        }
    }

    impl Drop for Lead {
        fn drop(&mut self) {
            LED.set(self.0.take());
            IS_INSIDE.set(self.1);
        }
    }

    /// Runs `f` on a worker of a pool of our own, to which rayon then sends its jobs.
    pub fn in_pool<R: Send>(f: impl FnOnce() -> R + Send) -> R {
        let idle = || IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        let new = || build(ThreadPoolBuilder::new().stack_size(STACK_BYTES)).ok().map(Arc::new);
        if IS_INSIDE.get() {
            return f();
        }
        let spare = idle().pop();
        let Some(pool) = spare.or_else(new) else { return f() };
        let result = pool.install(|| {
            let _lead = Lead::of(Some(Arc::clone(&pool)));
            f()
        });
        idle().push(pool);
        result
    }

    /// Inside [`in_pool`], adds what the other workers do during `f` to this thread's counts.
    pub fn with_helpers<R>(f: impl FnOnce() -> R) -> R {
        let Some(pool) = LED.with_borrow(Clone::clone) else { return f() };
        let (_lead, _helpers) = (Lead::of(None), Helpers::start(&pool));
        f()
    }

    /// The result of `f`, unless another worker counted something. Asking them is slow, so this
    /// asks once for all the [`with_helpers`] in `f`.
    pub fn unless_helped<R>(f: impl FnOnce() -> R) -> Option<R> {
        let (result, before) = with_helpers(|| (f(), Joins::now()));
        (Joins::now() == before).then_some(result)
    }
}

#[cfg(not(feature = "rayon"))]
#[allow(missing_docs, reason = "they stand in for those above")]
mod without_rayon {
    pub fn in_pool<R: Send>(f: impl FnOnce() -> R + Send) -> R {
        f()
    }

    pub fn with_helpers<R>(f: impl FnOnce() -> R) -> R {
        f()
    }

    pub fn unless_helped<R>(f: impl FnOnce() -> R) -> Option<R> {
        Some(f())
    }
}
