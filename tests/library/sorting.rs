//! Sorts and searches against the standard library's.

use crate::seeded;
use opcount::algorithms::search::{binary_search, linear_search};
use opcount::algorithms::sort::*;
use proptest::collection::vec;
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn sorts_sort_and_searches_find(keys in vec(0..20, 0..40), key in 0..20) {
        let mut sorted = keys.clone();
        sorted.sort_unstable();
        for sort in [insertion_sort, selection_sort, merge_sort, quicksort, heapsort, std_sort] {
            let mut copy = keys.clone();
            sort(&mut copy);
            prop_assert_eq!(&copy, &sorted);
        }
        prop_assert_eq!(linear_search(&keys, &key), keys.iter().position(|&other| other == key));
        prop_assert_eq!(binary_search(&sorted, &key).map(|at| sorted[at]), keys.contains(&key).then_some(key));
    }
}
