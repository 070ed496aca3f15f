//! What joined threads share while they work, and hand in at the end.

use super::heap::{SHARED, SharedHeap};
use crate::core::measure::Span;
use crate::core::profile::{Recording, Session};
use crate::core::state::{self, Unbooked, off_the_books};
use crate::core::tally::Tally;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock, PoisonError};

/// The allocator cannot hold a counted pointer, so a heap is never freed. It is used again.
static SPARE: Mutex<Vec<&'static SharedHeap>> = Mutex::new(Vec::new());

/// A stretch of this thread's work in which others help. At its end the peak is their true one.
pub(crate) struct Team {
    heap: &'static SharedHeap,
    live_bytes: i64,
    outer_peak_bytes: i64,
    /// Whether nobody helped after all, so that this thread's own peak stands.
    pub was_alone: bool,
}

impl Team {
    pub fn start() -> Self {
        let outer = SHARED.get();
        let address = |heap: Option<&SharedHeap>| heap.map(std::ptr::from_ref);
        let heap = off_the_books(|| {
            let mut spare = SPARE.lock().unwrap_or_else(PoisonError::into_inner);
            match spare.iter().position(|heap| address(heap.outer.get().copied()) == address(outer))
            {
                Some(at) => spare.swap_remove(at),
                None => {
                    let outer = outer.map(OnceLock::from).unwrap_or_default();
                    Box::leak(Box::new(SharedHeap { outer, ..SharedHeap::default() }))
                }
            }
        });
        [&heap.live, &heap.peak].into_iter().for_each(|bytes| bytes.store(0, Relaxed));
        state::with(|state| {
            SHARED.set(Some(heap));
            Self {
                heap,
                live_bytes: state.live_bytes.get(),
                outer_peak_bytes: state.peak_bytes.get(),
                was_alone: false,
            }
        })
    }

    pub fn heap(&self) -> &'static SharedHeap {
        self.heap
    }
}

impl Drop for Team {
    fn drop(&mut self) {
        let peak = self.live_bytes + self.heap.peak.load(Relaxed);
        state::with(|state| {
            SHARED.set(self.heap.outer.get().copied());
            if !self.was_alone {
                state.peak_bytes.set(self.outer_peak_bytes.max(peak));
            }
        });
        off_the_books(|| SPARE.lock().unwrap_or_else(PoisonError::into_inner).push(self.heap));
    }
}

/// What a worker takes over from the thread that starts it.
#[derive(Clone)]
pub(crate) struct WorkerSetup {
    heap: &'static SharedHeap,
    keeps_own: bool,
    /// The place in the running profile, and whether that has lines.
    profile: Option<(Unbooked<Recording>, bool)>,
}

impl WorkerSetup {
    pub fn new(heap: &'static SharedHeap) -> Self {
        let keeps_own = state::with(|state| state.keeps_own.get());
        Self { heap, keeps_own, profile: Session::fork() }
    }

    /// Starts to count on the worker.
    pub fn begin(self) -> WorkerSpan {
        let session =
            self.profile.map(|(recording, has_lines)| Session::resume(recording, has_lines));
        let span = Span::open();
        state::with(|state| {
            state.keeps_own.set(self.keeps_own);
            SHARED.set(Some(self.heap));
        });
        WorkerSpan { span, session }
    }
}

/// A worker's open measurement.
pub(crate) struct WorkerSpan {
    span: Span,
    session: Option<Session>,
}

impl WorkerSpan {
    pub fn end(self) -> Work {
        state::with(|state| {
            state.keeps_own.set(false);
            SHARED.set(None);
        });
        Work { recording: self.session.map(Session::finish), tally: self.span.read() }
    }
}

/// What a worker did.
pub(crate) struct Work {
    pub tally: Tally,
    recording: Option<Unbooked<Recording>>,
}

impl Work {
    /// Books it on this thread.
    pub fn book(&self) {
        match &self.recording {
            Some(recording) => recording.adopt(|| self.tally.absorb()),
            None => self.tally.absorb(),
        }
    }
}
