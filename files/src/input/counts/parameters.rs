//! Which of a benchmark's parameters is its size.

use crate::input::grid::is_size_name;
use std::collections::{BTreeMap, BTreeSet};

/// A parameter's name, and its value in each run.
pub(super) type Parameter<'a> = (&'a str, Vec<&'a str>);

/// The one that is named like a size. Otherwise the first that has values enough to show a law, or
/// else the one with the most.
pub(super) fn size(parameters: &[Parameter]) -> Option<usize> {
    const ENOUGH: usize = 4;
    let rank = |&at: &usize| {
        let (name, values) = &parameters[at];
        let distinct = BTreeSet::from_iter(values).len();
        (distinct > 1 && is_size_name(name), distinct.min(ENOUGH))
    };
    (0..parameters.len()).rev().max_by_key(rank)
}

/// Whether a parameter changes with the size and with nothing else, as a square's second side does.
pub(super) fn follows(parameter: &Parameter, size: &Parameter) -> bool {
    let mut seen = BTreeMap::new();
    let mut pairs = size.1.iter().zip(&parameter.1);
    pairs.all(|(size, value)| *seen.entry(size).or_insert(value) == value)
        && BTreeSet::from_iter(seen.values()).len() == seen.len().max(2)
}
