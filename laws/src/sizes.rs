//! Lists of sizes as a user would type them.

use std::fmt;

/// A list with more runs than this shows only so many.
const MOST_RUNS: usize = 8;
/// Fewer sizes than this are listed one by one.
const LEAST_RUN: usize = 4;

/// How each size of a run follows from the last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// By adding this.
    Plus(u64),
    /// By multiplying by this.
    Times(u64),
}

/// One part of a list of sizes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Run {
    /// One size.
    Single(u64),
    /// The first size, the last, and the step.
    Progression(u64, u64, Step),
    /// Sizes that are not shown.
    Gap,
}

/// Rising sizes in a few words, such as `1..20`, `4..128:x2` or `1..16,35,64`.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    /// The runs that are shown.
    pub runs: Vec<Run>,
    /// How many sizes follow those, and the last of them.
    pub more: Option<(usize, u64)>,
}

impl Summary {
    /// The summary of some rising sizes.
    pub fn of(sizes: &[u64]) -> Self {
        let (mut runs, mut rest) = (Vec::new(), sizes);
        while let [first, ..] = *rest {
            let (length, step) = run(rest);
            let is_long = length >= LEAST_RUN;
            runs.push(if is_long {
                Run::Progression(first, rest[length - 1], step)
            } else {
                Run::Single(first)
            });
            rest = &rest[if is_long { length } else { 1 }..];
        }
        match (&runs[..], sizes.last()) {
            ([first @ Run::Progression(..), ..], Some(&last)) if runs.len() > MOST_RUNS / 2 => {
                Self { runs: vec![*first], more: Some((sizes.len() - run(sizes).0, last)) }
            }
            (_, Some(&last)) if runs.len() > MOST_RUNS + MOST_RUNS / 2 => Self {
                runs: [&runs[..MOST_RUNS], &[Run::Gap, Run::Single(last)]].concat(),
                more: None,
            },
            _ => Self { runs, more: None },
        }
    }

    /// The runs alone, as a user would type them.
    pub fn typed(&self) -> String {
        let typed = |run: &Run| match *run {
            Run::Single(n) => n.to_string(),
            Run::Progression(first, last, Step::Plus(1)) => format!("{first}..{last}"),
            Run::Progression(first, last, Step::Plus(step)) => format!("{first}..{last}:{step}"),
            Run::Progression(first, last, Step::Times(ratio)) => {
                format!("{first}..{last}:x{ratio}")
            }
            Run::Gap => "...".to_owned(),
        };
        Vec::from_iter(self.runs.iter().map(typed)).join(",")
    }

    /// The words that follow the runs, if any do.
    pub fn sequel(&self) -> String {
        self.more.map_or(String::new(), |(count, last)| format!(" and {count} more up to {last}"))
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.typed(), self.sequel())
    }
}

/// The text of the [`Summary`] of some rising sizes.
pub fn describe(sizes: &[u64]) -> String {
    Summary::of(sizes).to_string()
}

/// The length of the progression that the sizes begin, and its step.
fn run(sizes: &[u64]) -> (usize, Step) {
    let &[first, second, ..] = sizes else { return (1, Step::Plus(1)) };
    let (step, ratio) = (second.saturating_sub(first), second / first.max(1));
    let length = |next: &dyn Fn(u64) -> Option<u64>| {
        1 + sizes.windows(2).take_while(|pair| next(pair[0]) == Some(pair[1])).count()
    };
    match (length(&|n| n.checked_add(step)), length(&|n| n.checked_mul(ratio))) {
        (equal, geometric) if geometric > equal => (geometric, Step::Times(ratio)),
        (equal, _) => (equal, Step::Plus(step)),
    }
}
