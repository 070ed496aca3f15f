//! Gives each input its turn, on a thread with a large stack.

use crate::core::counts::{Batch, Counts, WorkParts};
use crate::core::state;
use crate::entropy;
use crate::protocol::Seed;
use std::sync::PoisonError;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

/// Only the pages that are used cost memory.
const STACK_BYTES: usize = 512 << 20;
const MOMENT: Duration = Duration::from_millis(250);

/// Counts the `first` input, and as many `more` as a moment allows. It gives nothing after a panic.
pub fn many(
    first: Seed,
    more: &[Seed],
    call: &mut (dyn FnMut(Seed) -> (Counts, WorkParts) + Send),
) -> Option<Batch> {
    let (start, mut batch) = (Instant::now(), Batch::default());
    let more = more.iter().copied().take_while(|_| start.elapsed() <= MOMENT);
    let mut seeds = (0..).zip([first].into_iter().chain(more)).chain([(0, first)]).peekable();
    let mut firsts = Vec::new();
    while seeds.peek().is_some() {
        on_new_thread(&mut || {
            for (number, seed) in seeds.by_ref() {
                match (number, call(seed)) {
                    (0, first) => firsts.push(first),
                    (_, (counts, parts)) => {
                        batch.add(counts, 1, number);
                        batch.parts.add(&parts)
                    }
                }
                // A thread keeps the keys of its hash maps, and the next input needs its own.
                if entropy::was_drawn() {
                    break;
                }
            }
        })?;
    }
    // A cache that outlives a call would make the later ones look cheap.
    if firsts[0].0 != firsts[1].0 {
        return Some(Batch::default());
    }
    let (counts, parts) = firsts.pop()?;
    batch.add(counts, 1, 0);
    batch.parts.add(&parts);
    Some(batch)
}

/// Gives nothing if `work` panics. It ends the process if `opcount` is killed meanwhile.
pub fn on_new_thread(work: &mut (dyn FnMut() + Send)) -> Option<()> {
    #[cfg(unix)]
    let parent = std::os::unix::process::parent_id();
    // A limit on address space may refuse the large stack.
    for bytes in [STACK_BYTES, STACK_BYTES / 16] {
        let (is_done, waiter) = (AtomicBool::new(false), thread::current());
        let work = || {
            work();
            // Each measurement adds up the counters of all the threads that are listed.
            let own = state::with(std::ptr::from_ref);
            let mut all = state::ALL.lock().unwrap_or_else(PoisonError::into_inner);
            all.retain(|&state| !std::ptr::eq(state, own));
            is_done.store(true, Relaxed);
            waiter.unpark();
        };
        let ended = thread::scope(|scope| {
            let worker = thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work)?;
            // This thread must not allocate meanwhile, as a channel would: that counts as the code's.
            while !is_done.load(Relaxed) && !worker.is_finished() {
                thread::park_timeout(Duration::from_millis(5));
                #[cfg(unix)]
                if std::os::unix::process::parent_id() != parent {
                    std::process::exit(1);
                }
            }
            std::io::Result::Ok(worker.join().ok())
        });
        if let Ok(ended) = ended {
            return ended;
        }
    }
    None
}
