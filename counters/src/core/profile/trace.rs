//! What each line of traced code did.

use crate::core::counts::Counts;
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
    pub visited: Vec<(Mark, u64, Tally)>,
    pub current: Option<usize>,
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

    pub fn number(&mut self, mark: Mark) -> usize {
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
