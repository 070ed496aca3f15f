//! The generators that `--args` may call. Each trial draws other values.

use crate::elements::Key;
use crate::inputs::Input;
use opcount_inputs::Random;
use opcount_inputs::graphs::{self, GraphKind, MOST_WEIGHT};
use std::sync::{Mutex, PoisonError};

/// The input's own generator, while an argument is made.
static RANDOM: Mutex<Option<Random>> = Mutex::new(None);

fn drawn<T>(draw: impl FnOnce(&mut Random) -> T) -> T {
    let mut random = RANDOM.lock().unwrap_or_else(PoisonError::into_inner);
    draw(random.get_or_insert_with(|| Random::new(0)))
}

impl Input {
    /// Lets this module draw from the input's stream.
    pub fn lend_random(&self) {
        drawn(|random| *random = self.random.clone());
    }

    /// Goes on from where it left that.
    pub fn resume_random(&mut self) {
        self.random = drawn(|random| random.clone());
    }

    /// The value of `seed`.
    pub fn seed(&self) -> u64 {
        Random::new(self.coins().clone().bits()).bits()
    }
}

/// 1 to n, rising.
pub fn sorted<T: Key>(n: usize) -> Vec<T> {
    (1..=n).map(|rank| T::of_rank(rank, n)).collect()
}

/// 1 to n, in random order.
pub fn shuffled<T: Key>(n: usize) -> Vec<T> {
    drawn(|random| random.permutation(n)).iter().map(|rank| T::of_rank(rank + 1, n)).collect()
}

/// n keys up to a billion, at random. They all differ, unless their type is too small.
pub fn keys<T: Key>(n: usize) -> Vec<T> {
    const MOST: usize = 1_000_000_000;
    let (mut random, mut seen) =
        (Random::new(drawn(Random::bits)), std::collections::BTreeSet::new());
    let ranks = std::iter::repeat_with(|| 1 + random.below(MOST));
    ranks.filter(|&rank| seen.insert(rank)).take(n).map(|rank| T::of_rank(rank, MOST)).collect()
}

/// One number from 1 to `most`.
pub fn number<T: Key>(most: usize) -> T {
    T::of_rank(1 + drawn(|random| random.below(most)), most)
}

/// n such numbers, which may repeat.
pub fn numbers<T: Key>(n: usize, most: usize) -> Vec<T> {
    (0..n).map(|_| number(most)).collect()
}

/// n letters of this alphabet.
pub fn text(n: usize, alphabet: &str) -> String {
    let letters = Vec::from_iter(alphabet.chars());
    (0..n).filter_map(|_| letters.get(drawn(|random| random.below(letters.len())))).collect()
}

/// The edges of a connected graph, each with a weight from 1 to 100 at its end.
pub fn edges<W: Key>(v: usize, e: usize) -> Vec<(usize, usize, W)> {
    let edges = graphs::edges(&mut Random::new(drawn(Random::bits)), GraphKind::Sparse, v, e);
    edges.iter().map(|edge| (edge.from, edge.to, W::of_rank(edge.weight, MOST_WEIGHT))).collect()
}

/// The neighbours of each vertex of such a graph.
pub fn graph(v: usize, e: usize) -> Vec<Vec<usize>> {
    let edges = graphs::edges(&mut Random::new(drawn(Random::bits)), GraphKind::Sparse, v, e);
    let rows = graphs::adjacency(&edges, v, false);
    rows.iter().map(|row| row.iter().map(|edge| edge.to).collect()).collect()
}
