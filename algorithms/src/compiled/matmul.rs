//! Products of dense matrices.

use super::reference::reference;
use super::symbolic::{Metered, Plain};
use super::{Fraction, Integer, Word};
use crate::gram::{gram, normal_equations};
use crate::matmul::{self, Bilinear, Recursion};
use crate::{Matrix, Residue, Ring, View};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_counters::Counted;

pub type Kernel<T> = fn(&Matrix<T>, &Matrix<T>, Recursion) -> Matrix<T>;

pub struct Product {
    pub counted: Kernel<Word>,
    pub timed: Kernel<f64>,
    pub exact: Kernel<Integer>,
    pub symbolic: Kernel<Counted<Metered>>,
    pub symbolic_timed: Kernel<Plain>,
}

kernels! {
    Product { counted timed exact symbolic symbolic_timed }
    BLOCK = matmul::block;
    KARATSUBA = matmul::karatsuba_matrix;
    WINOGRAD_IDENTITY = |a, b, _| matmul::winograd_identity(a, b);
    STRASSEN = matmul::strassen;
    STRASSEN_WINOGRAD = matmul::strassen_winograd;
    DECOMPOSITION = matmul::decomposition;
    TRILINEAR = |a, b, how| matmul::trilinear(a, b, how.odd);
    PAN = |a, b, how| matmul::pan(a, b, how.odd);
}

pub static CLASSICAL: Product = Product {
    timed: |a, b, _| matmul::classical_tuned(a, b),
    ..kernels!(@ Product { counted timed exact symbolic symbolic_timed } |a, b, _| matmul::classical(a, b))
};

/// A scheme at one type.
pub type ByScheme<T> = fn(&Bilinear, &Matrix<T>, &Matrix<T>, Recursion) -> Matrix<T>;

pub static SCHEME_MOD_TWO: ByScheme<Counted<Residue<2>>> = |it, a, b, how| it.multiply(a, b, how);
pub static SCHEME_MOD_TWO_TIMED: ByScheme<Residue<2>> = |it, a, b, how| it.multiply(a, b, how);
pub static SCHEME: ByScheme<Counted<Residue>> = |it, a, b, how| it.multiply(a, b, how);
pub static SCHEME_TIMED: ByScheme<f64> = |it, a, b, how| it.multiply(a, b, how);
pub static SCHEME_EXACT: ByScheme<Fraction> = |it, a, b, how| it.multiply(a, b, how);

instances! {
    gram_counted(a: &Matrix<Word>, how: Recursion) -> Matrix<Word> = gram;
    gram_timed(a: &Matrix<f64>, how: Recursion) -> Matrix<f64> = gram;
    gram_exact(a: &Matrix<Integer>, how: Recursion) -> Matrix<Integer> = gram;
    least_squares_counted(a: &Matrix<Counted<Residue>>, b: &[Counted<Residue>], how: Recursion) -> Option<Vec<Counted<Residue>>> = normal_equations;
    least_squares_timed(a: &Matrix<f64>, b: &[f64], how: Recursion) -> Option<Vec<f64>> = normal_equations;
    least_squares_exact(a: &Matrix<Fraction>, b: &[Fraction], how: Recursion) -> Option<Vec<Fraction>> = normal_equations;
}

pub fn padded(matrix: &Matrix<Word>, order: usize) -> Matrix<Word> {
    View::from(matrix).resized(order, order).into_matrix()
}

pub fn transposed(matrix: &Matrix<Word>) -> Matrix<Word> {
    View::from(matrix).transposed().into_matrix()
}

pub fn plain<T: Clone>(matrix: &Matrix<Counted<T>>) -> Matrix<T> {
    matrix.map(|entry| entry.as_inner().clone())
}

/// A number whose products can be checked.
pub trait Checked: Ring + PartialEq {
    /// The product by its definition.
    fn reference(a: &Matrix<Self>, b: &Matrix<Self>) -> Matrix<Self>;

    /// Whether C is A B.
    fn is_product(factors: [&Matrix<Counted<Self>>; 2], c: &Matrix<Counted<Self>>) -> bool;
}

macro_rules! checked {
    ($($Number:ty),*) => {$(
        impl Checked for $Number {
            fn reference(a: &Matrix<Self>, b: &Matrix<Self>) -> Matrix<Self> {
                reference(a, b)
            }

            fn is_product([a, b]: [&Matrix<Counted<Self>>; 2], c: &Matrix<Counted<Self>>) -> bool {
                plain(c) == reference(&plain(a), &plain(b))
            }
        }
    )*};
}
checked!(i64, Residue, Residue<2>, BigInt, BigRational);
