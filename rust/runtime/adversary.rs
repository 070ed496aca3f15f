//! The adversary of McIlroy (1999), which decides each key only when a comparison needs it.
//!
//! A key that is still open is greater than all the others. A pivot is compared again and again, so of
//! two open keys, the one that was compared last gets the next rank. Every pivot is then a small key.

use crate::elements::Key;
use std::cmp::Ordering;
use std::sync::{Mutex, MutexGuard, PoisonError};

const OPEN: usize = usize::MAX - 1;

struct Decisions {
    ranks: Vec<usize>,
    decided: usize,
    likely_pivot: usize,
}

fn decisions() -> MutexGuard<'static, Decisions> {
    static ALL: Mutex<Decisions> =
        Mutex::new(Decisions { ranks: Vec::new(), decided: 0, likely_pivot: 0 });
    ALL.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The key at some place in the input. It stands in for a number in code that only compares and copies.
#[derive(Clone, Copy, Debug, Default, Hash)]
#[allow(clippy::derived_hash_with_manual_eq, reason = "a key is equal only to itself")]
pub struct Undecided(usize);

impl Undecided {
    /// Below every key.
    pub const MIN: Self = Self(0);
    /// Above every key.
    pub const MAX: Self = Self(usize::MAX);
}

impl Key for Undecided {
    fn of_rank(k: usize, _: usize) -> Self {
        let ranks = &mut decisions().ranks;
        ranks.resize(ranks.len().max(k + 1), OPEN);
        Self(k)
    }

    fn parse(_: &str) -> Option<Self> {
        None
    }
}

impl Ord for Undecided {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (self.0, other.0);
        if a == b || a.min(b) == Self::MIN.0 || a.max(b) == Self::MAX.0 {
            return a.cmp(&b);
        }
        let Decisions { ranks, decided, likely_pivot } = &mut *decisions();
        if ranks[a] == OPEN && ranks[b] == OPEN {
            ranks[if a == *likely_pivot { a } else { b }] = *decided;
            *decided += 1;
        }
        *likely_pivot = [a, b].into_iter().find(|&key| ranks[key] == OPEN).unwrap_or(*likely_pivot);
        ranks[a].cmp(&ranks[b])
    }
}

impl PartialOrd for Undecided {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Undecided {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Undecided {}

impl std::fmt::Display for Undecided {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

/// The ranks of the first `length` keys, which would have given the same answers.
pub(crate) fn decided(length: usize) -> Vec<usize> {
    let ranks = &decisions().ranks;
    opcount_inputs::ranks_by(length, |at| (ranks.get(at + 1).copied().unwrap_or(OPEN), 0))
}
