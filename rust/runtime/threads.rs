//! The threads that a user's code starts. On Linux the linker's `--wrap` sends each new one through here.

use opcount_inputs::Random;
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

/// The pause between two looks at the other threads.
const PAUSE: Duration = Duration::from_micros(100);
/// A thread that waits for a timer or a file for so many looks is not about to end.
const MOST_LOOKS: usize = 500;
/// The number of the system call by which a thread waits for another.
const FUTEX: &str = if cfg!(target_arch = "x86_64") { "202" } else { "98" };

/// How many of the code's threads have been started and have not ended.
static LIVE: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// Stands for the chain of starts that led to this thread. It is 0 for the measuring thread, and
    /// the program's first thread has none.
    static LINEAGE: Cell<Option<u64>> = const { Cell::new(None) };
    static CHILDREN: Cell<u64> = const { Cell::new(0) };
}

/// Makes this the measuring thread, which has started no other yet.
pub(crate) fn reset() {
    LINEAGE.set(Some(0));
    CHILDREN.set(0);
}

/// A number that differs between threads, and does not depend on the order in which they run.
#[cfg_attr(not(target_os = "linux"), allow(dead_code, reason = "only its hook asks"))]
pub(crate) fn lineage() -> u64 {
    LINEAGE.get().unwrap_or(0)
}

#[cfg_attr(not(target_os = "linux"), allow(dead_code, reason = "only its hook asks"))]
fn lineage_of_next_child() -> Option<u64> {
    CHILDREN.set(CHILDREN.get() + 1);
    Some(Random::new(LINEAGE.get()? ^ Random::new(CHILDREN.get()).bits()).bits())
}

pub(crate) fn are_alive() -> bool {
    LIVE.load(SeqCst) > 0
}

/// What a thread is doing. Of several, the greatest stands for all.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Activity {
    /// Only another thread can wake it, as with the workers of a pool.
    Idle,
    /// The thread waits for a timer, a file or the like.
    Waiting,
    Running,
}

/// What the code's other threads are doing, by the system call that each is in.
fn activity() -> Option<Activity> {
    let (own, first) =
        (std::fs::read_link("/proc/thread-self").ok()?, std::process::id().to_string());
    let others = std::fs::read_dir("/proc/self/task").ok()?.flatten();
    let others =
        others.filter(|task| !own.ends_with(task.file_name()) && task.file_name() != *first);
    let of = |task: std::fs::DirEntry| {
        let call = std::fs::read_to_string(task.path().join("syscall")).unwrap_or_default();
        match Vec::from_iter(call.split_whitespace())[..] {
            ["running"] => Activity::Running,
            // Its fourth argument is the time limit.
            [FUTEX, _, _, _, "0x0", ..] => Activity::Idle,
            _ => Activity::Waiting,
        }
    };
    others.map(of).max()
}

/// Waits until each thread that the code has not joined has ended or is idle, and says whether that
/// came about. Their work is the function's too.
pub(crate) fn finish() -> bool {
    /// A thread that has outlasted one call, such as a timer's, is not waited for again.
    static HAS_GIVEN_UP: AtomicBool = AtomicBool::new(false);
    let (mut last, mut looks) = (None, 0);
    while are_alive() {
        let now = activity();
        match now {
            // One thread may have woken another in the middle of a look, so it takes two.
            Some(Activity::Idle) if last == now => break,
            Some(Activity::Idle | Activity::Running) => {}
            _ if looks < MOST_LOOKS && !HAS_GIVEN_UP.load(SeqCst) => looks += 1,
            _ => {
                HAS_GIVEN_UP.store(true, SeqCst);
                return false;
            }
        }
        last = now;
        // A search would skip a sleep.
        std::thread::park_timeout(PAUSE);
    }
    true
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "it is a hook, which the linker finds by its symbol")]
mod hook {
    use super::{LINEAGE, LIVE, SeqCst, lineage_of_next_child};
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::ffi::{c_int, c_void};

    type Routine = unsafe extern "C" fn(*mut c_void) -> *mut c_void;

    /// What a new thread is to run. It comes from the system's allocator, which counts nothing.
    struct Start {
        routine: Routine,
        argument: *mut c_void,
        lineage: u64,
    }

    unsafe extern "C" {
        fn __real_pthread_create(
            thread: *mut c_void,
            attributes: *const c_void,
            routine: Routine,
            argument: *mut c_void,
        ) -> c_int;
    }

    unsafe extern "C" fn run(start: *mut c_void) -> *mut c_void {
        // SAFETY: `__wrap_pthread_create` wrote a `Start` there, for this thread alone.
        let Start { routine, argument, lineage } = unsafe { start.cast::<Start>().read() };
        // SAFETY: it was allocated with this layout, and is not used again.
        unsafe { System.dealloc(start.cast(), Layout::new::<Start>()) };
        LINEAGE.set(Some(lineage));
        // SAFETY: this is the call that the thread was created for.
        let result = unsafe { routine(argument) };
        LIVE.fetch_sub(1, SeqCst);
        result
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn __wrap_pthread_create(
        thread: *mut c_void,
        attributes: *const c_void,
        routine: Routine,
        argument: *mut c_void,
    ) -> c_int {
        // SAFETY: the caller keeps to the real function's contract, and `run` passes its argument on.
        // A `Start` is not empty, is written only once it has room, and is freed once.
        unsafe {
            let Some(lineage) = lineage_of_next_child() else {
                return __real_pthread_create(thread, attributes, routine, argument);
            };
            let start = System.alloc(Layout::new::<Start>());
            if start.is_null() {
                crate::heap::run_out();
            }
            start.cast::<Start>().write(Start { routine, argument, lineage });
            LIVE.fetch_add(1, SeqCst);
            let status = __real_pthread_create(thread, attributes, run, start.cast());
            if status != 0 {
                LIVE.fetch_sub(1, SeqCst);
                System.dealloc(start, Layout::new::<Start>());
            }
            status
        }
    }
}
