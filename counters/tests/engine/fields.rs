//! Unmodified `ff` code on counted fields.

use crate::{counts_of, operations};
use ff::{BatchInvert, Field, PrimeField};
use opcount_counters::{Counted, Prime, assert_counts};

#[derive(PrimeField)]
#[PrimeFieldModulus = "998244353"]
#[PrimeFieldGenerator = "3"]
#[PrimeFieldReprEndianness = "little"]
struct Fq([u64; 1]);

#[test]
fn batch_inversion_takes_one_inverse() {
    let mut xs = Vec::from_iter((1..=10).map(|n| Counted::new(Fq::from(n))));
    assert_counts!(counts_of(|| xs.iter_mut().batch_invert()), inverse == 1, mul == 30);
    assert!((1..=10).zip(xs).all(|(n, inverse)| inverse * Fq::from(n) == Counted::ONE));
}

#[test]
fn a_prime_field_counts_each_method_once() {
    fn work<F: PrimeField>() -> F::Repr {
        let x = F::from_u128(1 << 100) + F::from_str_vartime("12").unwrap() * F::TWO_INV;
        [x.cube().double(), -x.pow([99]), x.square().sqrt().unwrap()].iter().sum::<F>().to_repr()
    }
    let (bytes, counts) = opcount_counters::measure(work::<Counted<Prime<Fq>>>);
    assert_eq!(bytes.0, work::<Fq>().0);
    let expected =
        [("add", 4), ("mul", 2), ("neg", 1), ("sqrt", 1), ("pow", 1), ("square", 2), ("double", 1)];
    assert_eq!(operations(&counts), expected);
}
