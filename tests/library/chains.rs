//! Chain orders against brute force.

use crate::seeded;
use opcount::algorithms::Matrix;
use opcount::algorithms::chain::{chain_dp, chin, hu_shing};
use opcount::algorithms::matmul::classical;
use opcount::{Counted, measure};
use proptest::collection::vec;
use proptest::prelude::*;

fn brute_force(k: &[u128]) -> u128 {
    let split =
        |m: usize| brute_force(&k[..=m]) + brute_force(&k[m..]) + k[0] * k[m] * k[k.len() - 1];
    (1..k.len() - 1).map(split).min().unwrap_or(0)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_best_order_is_best_and_the_heuristics_keep_their_bounds(k in vec(prop_oneof![1..12u128, 1..1_000_000u128], 2..9)) {
        let best = brute_force(&k);
        prop_assert_eq!(*chain_dp(&k).cost(), best);
        prop_assert!((best..=best * 12_485 / 10_000).contains(chin(&k).cost()));
        let cost = *hu_shing(&k).cost();
        prop_assert!(best <= cost && 3 * cost * cost <= 4 * best * best);
    }

    #[test]
    fn multiplying_in_the_order_counts_its_cost(k in vec(1..5usize, 2..8)) {
        for plan in [chain_dp(&k), chin(&k), hu_shing(&k)] {
            let matrices = k.windows(2).map(|pair| Matrix::from_fn(pair[0], pair[1], |_, _| Counted::new(1))).collect();
            prop_assert_eq!(measure(|| plan.evaluate(matrices, |a, b| classical(&a, &b))).1.mul, *plan.cost() as u64);
        }
    }
}

#[test]
fn orders_print_as_parentheses() {
    let plan = chain_dp(&[30, 35, 15, 5, 10, 20, 25]);
    assert_eq!((plan.to_string().as_str(), *plan.cost()), ("((A1 (A2 A3)) ((A4 A5) A6))", 15_125));
    assert_eq!(
        (*hu_shing(&[3, 3, 8, 8, 3]).cost(), *chain_dp(&[3, 3, 8, 8, 3]).cost()),
        (336, 291)
    );
}

#[test]
fn the_heuristics_take_a_million_matrices_of_the_largest_dimensions() {
    let k = vec![u128::from(u32::MAX); 1_000_001];
    for plan in [chin(&k), hu_shing(&k)] {
        assert_eq!(*plan.cost(), 999_999 * k[0].pow(3));
        assert_eq!(plan.to_string().matches('(').count(), 999_999);
    }
}
