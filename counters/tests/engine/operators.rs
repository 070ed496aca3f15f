//! Operators, containers and closures.
#![allow(clippy::op_ref)]

use crate::{counts_of, operations};
use num_bigint::BigInt;
use opcount_counters::{Counted, assert_counts, measure};
use std::hash::{BuildHasher, RandomState};

#[test]
fn every_form_of_every_operator_counts_once() {
    macro_rules! check {
        ($($name:ident $op:tt $assign:tt),*) => {$(
            let (a, b) = (Counted::new(29), Counted::new(3));
            let (results, counts) = measure(|| {
                let [mut x, mut y, mut z] = [a; 3];
                x $assign b;
                y $assign &b;
                z $assign 3;
                [a $op b, a $op &b, &a $op b, &a $op &b, a $op 3, &a $op 3, x, y, z]
            });
            assert_eq!(Counted::unwrap_slice(&results), [29 $op 3; 9]);
            assert_eq!(operations(&counts), [(stringify!($name), 9)]);
        )*};
    }
    check!(add + +=, sub - -=, mul * *=, div / /=, rem % %=);
    check!(bitand & &=, bitor | |=, bitxor ^ ^=, shl << <<=, shr >> >>=);

    let (a, b) = (Counted::new(2), Counted::new(3));
    assert_eq!(operations(&counts_of(|| (-a, -&a, !a, !&a))), [("neg", 2), ("not", 2)]);
    let compare =
        || ([a == b, a != b, a < b, a <= b, a > b, a >= b], a.cmp(&b), a.min(b), a.max(b));
    assert_eq!(operations(&counts_of(compare)), [("cmp", 9)]);
}

#[test]
fn sums_and_products_count_each_item() {
    let xs = Counted::wrap_vec(vec![2, 3, 4]);
    let ((sum, product), counts) =
        measure(|| (xs.iter().sum::<Counted<i32>>(), xs.iter().copied().product::<Counted<i32>>()));
    assert_eq!((sum.into_inner(), product.into_inner(), counts.add, counts.mul), (9, 24, 3, 3));
}

#[test]
fn big_integers_allocate_exactly_as_plain_ones_do() {
    macro_rules! work {
        ($x:expr) => {{
            let x = $x;
            counts_of(|| {
                let mut y = &x * &x + &x;
                y -= &x;
                &x - -y
            })
        }};
    }
    let big = BigInt::from(7).pow(500);
    let (plain, counted) = (work!(big.clone()), work!(Counted::new(big)));
    assert_eq!(plain.allocated_bytes, counted.allocated_bytes);
    assert_counts!(counted, mul == 1, additions == 3, neg == 1);
}

#[test]
fn wrapping_printing_hashing_and_serde_are_transparent_and_free() {
    let counts = counts_of(|| {
        let (x, hasher) = (Counted::new(12u32), RandomState::new());
        assert_eq!(format!("{x:>4} {x:?} {x:x}"), "  12 12 c");
        assert_eq!(hasher.hash_one(x), hasher.hash_one(12u32));
        assert_eq!(serde_json::to_string(&x).unwrap(), "12");
        assert_eq!(serde_json::from_str::<Counted<u32>>("12").unwrap().into_inner(), 12);
        assert_eq!(Counted::unwrap_vec(Counted::wrap_vec(vec![1, 2])), [1, 2]);
    });
    assert_eq!(operations(&counts), []);
}

#[test]
fn a_container_counts_accesses_and_nothing_else() {
    let mut a = Counted::new(vec![1, 2, 3]);
    let counts = counts_of(|| {
        a[0] = a[1] + a[a.len() - 1];
        a.swap(0, 1);
        a.push(a[1..].len());
        a.slice(1..)[0]
    });
    assert_counts!(counts, array_reads == 5, array_writes == 4);
    assert_eq!((counts.var_reads, counts.calls), (None, None));
    let rows = Counted::new(vec![Counted::new(vec![1])]);
    assert_counts!(counts_of(|| rows[0][0]), array_reads == 1);
}

#[test]
fn a_closure_counts_calls_and_nothing_else() {
    let mut total = 0;
    let mut add = Counted::new(|x: i32, y: i32| total += x * y);
    let square = Counted::new(|x: i32| x * x).into_fn();
    let counts = counts_of(|| (1..=3).map(square).for_each(|x| add.call_mut((x, 2))));
    assert_eq!(
        (total, counts.calls, counts.max_depth, counts.array_reads),
        (28, Some(6), None, None)
    );
}
