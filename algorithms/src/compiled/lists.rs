//! Sorts, searches and chains.

use super::{Fraction, Integer, Kernels, Word};
use crate::chain::{Plan, chain_dp, chin, hu_shing};
use crate::{search, sort};

pub type Sort = Kernels<fn(&mut [Word]), fn(&mut [i64]), fn(&mut [Fraction])>;
pub type Find<T> = fn(&[T], &T) -> Option<usize>;
pub type Search = Kernels<Find<Word>, Find<i64>, Find<Fraction>>;
pub type Order<T> = fn(&[T]) -> Plan<T>;
pub type Chain = Kernels<Order<Word>, Order<i64>, Order<Integer>>;

kernels! {
    Sort { counted timed exact }
    INSERTION_SORT = sort::insertion_sort;
    SELECTION_SORT = sort::selection_sort;
    MERGE_SORT = sort::merge_sort;
    QUICKSORT = sort::quicksort_recursive;
    HEAPSORT = sort::heapsort;
    STD_SORT = sort::std_sort;
}

kernels! {
    Search { counted timed exact }
    LINEAR_SEARCH = search::linear_search;
    BINARY_SEARCH = search::binary_search;
}

kernels! {
    Chain { counted timed exact }
    CHAIN_DP = chain_dp;
    CHIN = chin;
    HU_SHING = hu_shing;
}

/// The numbers as keys.
pub fn keys(ranks: &[usize]) -> Vec<i64> {
    ranks.iter().map(|&rank| rank as i64).collect()
}

pub fn rising(n: usize) -> Vec<i64> {
    (0..n as i64).collect()
}

/// Whether the keys are 0, 1, 2 and so on.
pub fn is_rising(keys: &[i64]) -> bool {
    keys.iter().copied().eq(0..keys.len() as i64)
}
