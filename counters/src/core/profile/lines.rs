//! What each line of traced code did.

use super::recorder::with_lines;
use crate::core::counts::Counts;
use crate::core::state::{self, PROFILING, TRACING};
use crate::core::tally::Tally;
use std::collections::BTreeMap;

/// A place in traced code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark {
    /// Its line.
    pub line: u32,
    /// Tells apart the marks of one line.
    pub number: u32,
    /// The last line of the function that starts here, or else 0.
    pub last: u32,
    /// Its file.
    pub file: &'static str,
}

/// One line of a function that ran.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// Its file, as the compiler names it.
    pub file: String,
    /// Its number, from 1.
    pub line: u32,
    /// The last line of the function that starts here, if one does.
    pub last: Option<u32>,
    /// How often it ran. For a loop's header that is how often the loop was tested, and for a line of
    /// several statements it is how often the busiest one ran.
    pub times: u64,
    /// What it counted, leaving out the functions that it called.
    pub counts: Counts,
}

/// The marks that were reached, in the order of their first visit.
#[derive(Clone, Default)]
pub(super) struct Trace {
    numbers: BTreeMap<Mark, usize>,
    visited: Vec<(Mark, u64, Tally)>,
    current: Option<usize>,
}

impl Trace {
    /// Gives the present line some work.
    pub fn book(&mut self, done: &Tally) {
        if let Some(current) = self.current {
            self.visited[current].2.merge(done);
        }
    }

    /// The present line alone, with no counts.
    pub fn emptied(&self) -> Self {
        let mut empty = Self::default();
        empty.current = self.current.map(|current| empty.number(self.visited[current].0));
        empty
    }

    /// Adds what another thread's lines did.
    pub fn add(&mut self, other: &Self) {
        for (mark, times, tally) in &other.visited {
            let number = self.number(*mark);
            self.visited[number].1 += times;
            self.visited[number].2.merge(tally);
        }
    }

    fn number(&mut self, mark: Mark) -> usize {
        *self.numbers.entry(mark).or_insert_with(|| {
            self.visited.push((mark, 0, Tally::default()));
            self.visited.len() - 1
        })
    }

    pub fn into_lines(self, whole: &Tally) -> Vec<Line> {
        let mut lines = Vec::<(Mark, u64, Tally)>::new();
        for (mark, times, tally) in self.visited {
            match lines
                .iter_mut()
                .find(|(known, ..)| (known.file, known.line) == (mark.file, mark.line))
            {
                Some((known, most, all)) => {
                    (known.last, *most) = (known.last.max(mark.last), times.max(*most));
                    all.merge(&tally);
                }
                None => lines.push((mark, times, tally)),
            }
        }
        let line = |(Mark { file, line, last, .. }, times, tally): (Mark, u64, Tally)| Line {
            file: file.to_owned(),
            line,
            last: (last > 0).then_some(last),
            times,
            counts: Counts::part_of(&tally, whole),
        };
        lines.into_iter().map(line).collect()
    }
}

/// Whether a profile wants to know which line runs.
#[inline]
pub fn is_tracing() -> bool {
    state::with(|state| state.listeners.get() & (PROFILING | TRACING) == PROFILING | TRACING)
}

/// Runs a traced body, out of the way of the usual one.
#[cold]
#[inline(never)]
pub fn aside<R>(body: impl FnOnce() -> R) -> R {
    body()
}

/// Makes a line the present one. With `is_pass`, it has run once more.
#[inline]
pub fn reach(mark: &Mark, is_pass: bool) {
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
#[inline]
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
    #[inline]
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
    #[inline]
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
        reach(self.0, true);
        self.1.next()
    }
}
