//! Integer products against num-bigint.

use crate::seeded;
use num_bigint::BigUint;
use opcount::algorithms::intmul::*;
use opcount::{Counted, measure};
use proptest::collection::vec;
use proptest::prelude::*;

fn value(digits: &[i128]) -> BigUint {
    BigUint::from_radix_le(
        &Vec::from_iter(digits.iter().map(|&digit| u8::try_from(digit).unwrap())),
        10,
    )
    .unwrap()
}

fn digits() -> impl Strategy<Value = Vec<i128>> {
    prop_oneof![
        vec(0..10i128, 0..40),
        vec(prop_oneof![Just(0i128), Just(9)], 0..40),
        vec(Just(9i128), 0..40)
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_method_multiplies_any_lengths(x in digits(), y in digits()) {
        for method in [grade_school, four_way, karatsuba, karatsuba_additive, toom3] {
            let product = method(&x, &y);
            prop_assert_eq!((value(&product), product.len()), (value(&x) * value(&y), x.len() + y.len()));
        }
    }
}

#[test]
fn the_lectures_example_takes_16_16_9_and_14_products() {
    let (x, y) = ([5, 4, 3, 2i64].map(Counted::new), [9, 8, 7, 6].map(Counted::new));
    let products = [grade_school, four_way, karatsuba, karatsuba_additive]
        .map(|method| measure(|| method(&x, &y)).1.mul);
    assert_eq!(products, [16, 16, 9, 14]);
}
