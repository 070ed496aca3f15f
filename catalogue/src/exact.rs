//! Each algorithm on exact numbers, for `opcount run`, by the kind of input that it takes.

use num_bigint::BigUint;
use num_rational::BigRational;
use opcount_algorithms::Matrix;
use opcount_algorithms::chain::Plan;
pub use opcount_algorithms::compiled::{Fraction, Integer};
use opcount_algorithms::compiled::{Unreduced, poly};
use opcount_algorithms::matmul::Recursion;
use opcount_algorithms::poly::Unsuitable;
use opcount_algorithms::sparse::SparseMatrix;
use opcount_counters::Counts;
use opcount_study::Row;

pub type Product = fn(&Matrix<Integer>, &Matrix<Integer>, Recursion) -> Matrix<Integer>;
pub type SparseProduct = Box<dyn Fn(&[SparseMatrix<Fraction>; 2]) -> SparseMatrix<Fraction>>;
pub type Polynomial = poly::Kernel<opcount_counters::Counted<Unreduced>>;
/// Takes the coefficients, their degree and the point. The row has no name yet.
pub type Adapted =
    Box<dyn Fn(&[BigRational], usize, &BigRational) -> Result<(Value, Row), Unsuitable>>;
pub type Chain = fn(&[Integer]) -> Plan<Integer>;
pub type LongProduct = Box<dyn Fn([&BigUint; 2]) -> (Option<BigUint>, Counts)>;
pub type Search = fn(&[Fraction], &Fraction) -> Option<usize>;

/// The value of a polynomial.
pub enum Value {
    Exact(BigRational),
    /// From a method that needs roots.
    Float(f64),
}

pub enum Exact {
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
