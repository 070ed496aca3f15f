//! Searches. Each gives a position of the key, if it is there.
//!
//! ```
//! # use opcount_algorithms as algorithms;
//! assert_eq!(algorithms::search::binary_search(&[2, 3, 5, 7], &5), Some(2));
//! ```

use opcount_counters::counted;
use std::cmp::Ordering;

/// Looks at each element in turn: from 1 to n comparisons.
#[counted(unless_plain = T, lines)]
pub fn linear_search<T: PartialEq>(a: &[T], key: &T) -> Option<usize> {
    for (i, x) in a.iter().enumerate() {
        if x == key {
            return Some(i);
        }
    }
    None
}

/// Halves a sorted slice: from 1 to floor(log2 n) + 1 three-way comparisons.
#[counted(unless_plain = T, lines)]
pub fn binary_search<T: Ord>(a: &[T], key: &T) -> Option<usize> {
    let (mut low, mut high) = (0, a.len());
    while low < high {
        let middle = low + (high - low) / 2;
        match a[middle].cmp(key) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Some(middle),
            Ordering::Greater => high = middle,
        }
    }
    None
}
