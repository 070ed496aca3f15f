//! Each algorithm on exact numbers, for `opcount run`, by the kind of input that it takes.

mod loose;

use crate::algorithms::Matrix;
use crate::algorithms::chain::Plan;
use crate::algorithms::matmul::Recursion;
use crate::algorithms::poly::Unsuitable;
use crate::algorithms::sparse::SparseMatrix;
use crate::study::Row;
use crate::{Counted, Counts};
pub(crate) use loose::Loose;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

pub(crate) type Fraction = Counted<BigRational>;
pub(crate) type Integer = Counted<BigInt>;

pub(crate) type Product = fn(&Matrix<Integer>, &Matrix<Integer>, Recursion) -> Matrix<Integer>;
pub(crate) type SparseProduct = Box<dyn Fn(&[SparseMatrix<Fraction>; 2]) -> SparseMatrix<Fraction>>;
/// Takes a polynomial as up to four columns, and the point.
pub(crate) type Polynomial =
    fn(&[Vec<Counted<Loose>>; 4], &Counted<Loose>) -> Result<Counted<Loose>, Unsuitable>;
/// Takes the coefficients, their degree and the point. The row has no name yet.
pub(crate) type Adapted =
    Box<dyn Fn(&[BigRational], usize, &BigRational) -> Result<(Value, Row), Unsuitable>>;
pub(crate) type Chain = fn(&[Integer]) -> Plan<Integer>;
pub(crate) type LongProduct = Box<dyn Fn([&BigUint; 2]) -> (Option<BigUint>, Counts)>;
pub(crate) type Search = fn(&[Fraction], &Fraction) -> Option<usize>;

/// The value of a polynomial.
pub(crate) enum Value {
    Exact(BigRational),
    /// From a method that needs roots.
    Float(f64),
}

pub(crate) enum Exact {
    /// If it `needs_squares`, padding follows the longest side.
    Product {
        kernel: Product,
        needs_squares: bool,
    },
    Sparse {
        kernel: SparseProduct,
        recurses: bool,
    },
    Gram,
    NormalEquations,
    /// `columns` says what each column of a user's file holds.
    Polynomial {
        kernel: Polynomial,
        columns: &'static [&'static str],
    },
    Adapted {
        kernel: Adapted,
        has_one_degree: bool,
    },
    Chain(Chain),
    Integers(LongProduct),
    Sort {
        kernel: fn(&mut [Fraction]),
        partitions: bool,
    },
    Search {
        kernel: Search,
        needs_order: bool,
    },
}
