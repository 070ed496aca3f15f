//! Notices that a run may have done work on threads that nobody counts.
//!
//! Their counters cannot be read without slowing every count, so this looks for their traces: a
//! thread that was started, or time that was spent while we waited. Other code in the process
//! leaves such traces too, so a sign must come back in each of several reruns.

use opcount_counters::__private::{Joins, other_threads};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// Whether the process does nothing but run studies.
pub static IS_OURS: AtomicBool = AtomicBool::new(false);
/// Whether it is ours, and has had a thread that is not. Studies then run one at a time.
pub(crate) static HAS_OTHER_THREADS: AtomicBool = AtomicBool::new(false);

/// What happened around this thread during one run.
#[derive(Clone, Copy, Default)]
pub struct Signs {
    /// The threads that others started.
    pub(super) started: u64,
    has_waited: bool,
    /// Whether other threads used the processor.
    others_ran: bool,
}

impl Signs {
    /// The signs that `run` leaves. With `is_patient`, idle workers first get time to fall asleep.
    pub fn of(run: &mut dyn FnMut(), is_patient: bool) -> Self {
        let (threads, waited, own, all) = opcount_counters::uncounted(|| {
            let threads = other_threads();
            if is_patient {
                std::thread::sleep(Duration::from_millis(2));
            }
            (threads, waits(), seconds(true), seconds(false))
        });
        run();
        opcount_counters::uncounted(|| {
            let (all, own) = (seconds(false) - all, seconds(true) - own);
            let has_waited = waits() > waited;
            let now = other_threads();
            HAS_OTHER_THREADS.fetch_or(IS_OURS.load(Relaxed) && now > Some(1), Relaxed);
            let started = now.zip(threads).map_or(0, |(now, before)| now.saturating_sub(before));
            // A progress bar takes far less than a hundredth.
            Self { started, has_waited, others_ran: all > 1.01 * own }
        })
    }

    /// Without those that joined threads explain.
    pub(crate) fn unexplained(self, before: Joins) -> Self {
        match Joins::now() {
            now if now.global != before.global => Self::default(),
            now if now.teams != before.teams => Self { started: self.started, ..Self::default() },
            _ => self,
        }
    }

    /// Without the threads that were started.
    pub(super) fn of_help(self) -> Self {
        Self { started: 0, ..self }
    }

    pub(crate) fn are_suspect(self) -> bool {
        self.started > 0 || self.others_ran && (self.has_waited || HAS_OTHER_THREADS.load(Relaxed))
    }
}

/// How often this thread has gone to sleep, where the system says.
fn waits() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/thread-self/status").ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("voluntary_ctxt_switches:"))?
        .trim()
        .parse()
        .ok()
}

/// The processor time of this thread, or else of the process.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn seconds(is_own: bool) -> f64 {
    use rustix::time::{ClockId, clock_gettime};
    let time = clock_gettime(if is_own { ClockId::ThreadCPUTime } else { ClockId::ProcessCPUTime });
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn seconds(_: bool) -> f64 {
    0.0
}
