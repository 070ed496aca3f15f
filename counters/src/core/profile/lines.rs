//! How traced code says which line runs.

use super::recorder::with_lines;
use super::trace::Mark;
use crate::core::state::{self, PROFILING, TRACING};

/// Whether a profile wants to know which line runs.
#[inline]
pub fn is_tracing() -> bool {
    state::with(|state| state.listeners.get() & (PROFILING | TRACING) == PROFILING | TRACING)
}

/// Runs a traced body, out of the way of the usual one.
#[inline(always)]
pub fn aside<R>(body: impl FnOnce() -> R) -> R {
    body()
}

/// Makes a line the present one. With `is_pass`, it has run once more.
#[inline(never)]
pub fn at_line(mark: &Mark, is_pass: bool) {
    if is_tracing() {
        visit(mark, is_pass);
    }
}

#[cold]
fn visit(mark: &Mark, is_pass: bool) {
    with_lines(&mut |trace| {
        let number = trace.number(*mark);
        trace.visited[number].1 += u64::from(is_pass);
        trace.current = Some(number);
    });
}

/// Enters the function that starts at this mark. Its `lines` have run 0 times until they are reached.
#[inline(never)]
pub fn begin(mark: &Mark, lines: &[u32]) {
    if is_tracing() {
        declare(mark, lines);
    }
}

#[cold]
fn declare(mark: &Mark, lines: &[u32]) {
    with_lines(&mut |trace| {
        let number = trace.number(*mark);
        if trace.visited[number].1 == 0 {
            lines.iter().for_each(|&line| _ = trace.number(Mark { line, last: 0, ..*mark }));
        }
        trace.visited[number].1 += 1;
        trace.current = Some(number);
    });
}

/// Brings back the present line when it is dropped.
pub struct LineGuard(Option<Option<usize>>);

impl LineGuard {
    /// Notes the present line.
    #[inline(never)]
    #[allow(clippy::new_without_default, reason = "only generated code makes one")]
    pub fn new() -> Self {
        Self(is_tracing().then(present))
    }
}

#[cold]
fn present() -> Option<usize> {
    let mut current = None;
    with_lines(&mut |trace| current = trace.current);
    current
}

#[cold]
fn restore(line: Option<usize>) {
    with_lines(&mut |trace| trace.current = line);
}

impl Drop for LineGuard {
    #[inline(never)]
    fn drop(&mut self) {
        if let Some(line) = self.0 {
            restore(line);
        }
    }
}

/// The items of a `for`, each of whose tests is a pass through its header.
#[inline]
pub fn tested<I: IntoIterator>(mark: &'static Mark, items: I) -> Tested<I::IntoIter> {
    Tested(mark, items.into_iter())
}

/// See [`tested`].
pub struct Tested<I>(&'static Mark, I);

impl<I: Iterator> Iterator for Tested<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        at_line(self.0, true);
        self.1.next()
    }
}
