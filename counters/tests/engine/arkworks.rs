//! Unmodified arkworks code on counted fields.

use crate::{counts_of, operations};
use ark_ff::{
    AdditiveGroup, FftField, Field, Fp2, Fp2Config, Fp64, MontBackend, MontConfig, MontFp,
    PrimeField,
};
use ark_poly::{
    DenseUVPolynomial, EvaluationDomain, Polynomial, Radix2EvaluationDomain,
    univariate::DensePolynomial,
};
use opcount_counters::{Counted, assert_counts, measure};

#[derive(MontConfig)]
#[modulus = "998244353"]
#[generator = "3"]
pub struct Modulus;
pub type Fq = Fp64<MontBackend<Modulus, 1>>;
type C = Counted<Fq>;

/// The field with a root of 3, over `Fq` or over `Counted<Fq>`.
macro_rules! extension {
    ($Name:ident, $Base:ty, $wrap:path) => {
        struct $Name;

        impl Fp2Config for $Name {
            type Fp = $Base;
            const NONRESIDUE: $Base = $wrap(MontFp!("3"));
            const FROBENIUS_COEFF_FP2_C1: &[$Base] = &[<$Base>::ONE, <$Base>::NEG_ONE];
        }
    };
}
extension!(OverPlain, Fq, std::convert::identity);
extension!(OverCounted, C, Counted::new);

#[test]
fn batch_inversion_takes_one_inverse() {
    let mut xs = Vec::from_iter((1..=10).map(C::from));
    assert_counts!(counts_of(|| ark_ff::batch_inversion(&mut xs)), inverse == 1, mul == 31);
    assert!((1..=10).zip(xs).all(|(n, inverse)| inverse * Fq::from(n) == C::ONE));
}

#[test]
fn a_polynomial_and_its_transform_agree() {
    let polynomial = DensePolynomial::from_coefficients_vec((1..=16).map(C::from).collect());
    let domain = Radix2EvaluationDomain::<C>::new(16).unwrap();
    let (values, counts) = measure(|| domain.fft(&polynomial.coeffs));
    // Each of the 4 levels has 8 butterflies.
    assert_counts!(counts, add == 32, sub == 32, mul >= 32);
    for (x, value) in domain.elements().zip(values) {
        let (by_horner, counts) = measure(|| polynomial.evaluate(&x));
        assert_eq!((by_horner, counts.mul, counts.add), (value, 16, 16));
    }
}

#[test]
#[allow(clippy::op_ref, reason = "that form is under test")]
fn each_method_counts_once() {
    let mut x = C::from(4u8);
    let counts = counts_of(|| {
        x.square_in_place().double_in_place().neg_in_place().inverse_in_place();
        (
            x.pow([77]),
            x.square().sqrt(),
            x / &mut C::from(true),
            C::sum_of_products(&[x; 3], &[x; 3]),
        )
    });
    let expected = [
        ("add", 2),
        ("mul", 3),
        ("div", 1),
        ("neg", 1),
        ("sqrt", 1),
        ("pow", 1),
        ("square", 2),
        ("double", 1),
        ("inverse", 1),
    ];
    assert_eq!(operations(&counts), expected);
    assert_eq!(x * Fq::from(-32), C::ONE);
    let free =
        counts_of(|| (C::from_le_bytes_mod_order(&[7; 40]).into_bigint(), C::get_root_of_unity(8)));
    assert_eq!(operations(&free), []);
}

#[test]
fn the_wrappers_place_decides_which_field_is_counted() {
    let whole = Counted::new(Fp2::<OverPlain>::new(2.into(), 5.into()));
    let parts = Fp2::<OverCounted>::new(2.into(), 5.into());
    let ((ours, outer), (theirs, inner)) =
        (measure(|| whole.square() * whole), measure(|| parts.square() * parts));
    assert_eq!(operations(&outer), [("mul", 1), ("square", 1)]);
    assert_counts!(inner, multiplications >= 5);
    assert!(ours.to_base_prime_field_elements().eq([theirs.c0, theirs.c1].map(C::into_inner)));
}
