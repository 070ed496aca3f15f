//! What the core asks of the runtime. A user's threads are not joined to the measurement, and one may
//! still be alive when the function returns. So the measuring thread reads every thread's counters.

pub use crate::heap::{change as heap_moved, run_out as allocation_failed};
pub use crate::keys::is_key;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A counted program is always optimised.
pub const FOLDS_NAMES: bool = true;

/// Each level of a profile has every count, and all of them must pass through a pipe.
pub const DEEPEST_LEVEL: usize = 1000;

/// A `Cell` that other threads may read. Only its own thread writes, so no step need be atomic.
pub struct Cell<T>(AtomicU64, PhantomData<T>);

macro_rules! cells {
    ($($Value:ty: |$bits:ident| $back:expr;)*) => {$(
        impl Cell<$Value> {
            #[inline]
            pub fn get(&self) -> $Value {
                let $bits = self.0.load(Relaxed);
                $back
            }

            #[inline]
            pub fn set(&self, value: $Value) {
                self.0.store(value as u64, Relaxed);
            }

            #[allow(dead_code, reason = "one of the types has no use for it")]
            pub fn replace(&self, value: $Value) -> $Value {
                let old = self.get();
                self.set(value);
                old
            }
        }
    )*};
}
cells! {
    u64: |bits| bits;
    i64: |bits| bits as i64;
    u8: |bits| bits as u8;
    bool: |bits| bits != 0;
}

impl<T: Copy> Cell<T> {
    /// A cell of zero, as every counter starts.
    pub const fn new(_zero: T) -> Self {
        Self(AtomicU64::new(0), PhantomData)
    }
}

/// Defines `with`, which lends this thread's value of the type, and `ALL`, which lists every thread's.
macro_rules! per_thread {
    ($State:ty) => {
        pub(crate) static ALL: std::sync::Mutex<Vec<&$State>> = std::sync::Mutex::new(Vec::new());

        thread_local! {
            static OWN: std::cell::Cell<Option<&'static $State>> = const { std::cell::Cell::new(None) };
        }

        #[inline]
        pub(crate) fn with<R>(f: impl FnOnce(&$State) -> R) -> R {
            f(match OWN.get() {
                Some(state) => state,
                None => enrol(),
            })
        }

        #[cold]
        fn enrol() -> &'static $State {
            // It takes the counts of the enrolment, which is no part of the algorithm's space.
            static SPARE: $State = <$State>::new();
            OWN.set(Some(&SPARE));
            $crate::layer::heap_moved(-(size_of::<$State>() as i64));
            let state = Box::leak(Box::new(<$State>::new()));
            ALL.lock().unwrap_or_else(std::sync::PoisonError::into_inner).push(state);
            OWN.set(Some(state));
            state
        }
    };
}
pub(crate) use per_thread;

/// The limit on memory binds the engine's own books too.
pub struct HeapPause;

impl HeapPause {
    pub fn start() -> Self {
        Self
    }
}

thread_local! {
    pub static IS_MEASURING_THREAD: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

pub fn is_unjoined() -> bool {
    !IS_MEASURING_THREAD.get()
}

/// A user's code has plain numbers.
#[inline(always)]
pub fn wrapper_names() -> Option<[&'static str; 2]> {
    None
}
