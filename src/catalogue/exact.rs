//! Each algorithm on exact numbers, for `opcount run`, by the kind of input that it takes.

use crate::Counts;
use crate::algorithms::Matrix;
use crate::algorithms::chain::Plan;
use crate::algorithms::matmul::Recursion;
use crate::algorithms::poly::Unsuitable;
use crate::algorithms::sparse::SparseMatrix;
use num_bigint::BigUint;
use num_rational::BigRational;
pub(crate) use opcount_algorithms::compiled::{Fraction, Integer};
use opcount_algorithms::compiled::{Unreduced, poly};
use opcount_study::Row;

pub(crate) type Product = fn(&Matrix<Integer>, &Matrix<Integer>, Recursion) -> Matrix<Integer>;
pub(crate) type SparseProduct = Box<dyn Fn(&[SparseMatrix<Fraction>; 2]) -> SparseMatrix<Fraction>>;
pub(crate) type Polynomial = poly::Kernel<crate::Counted<Unreduced>>;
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
    Polynomial {
        kernel: Polynomial,
        form: poly::Form,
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
