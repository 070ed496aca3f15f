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

/// A product of two dense matrices.
pub type Product = fn(&Matrix<Integer>, &Matrix<Integer>, Recursion) -> Matrix<Integer>;
/// A product of two sparse matrices.
pub type SparseProduct = Box<dyn Fn(&[SparseMatrix<Fraction>; 2]) -> SparseMatrix<Fraction>>;
/// A product of two polynomials.
pub type Polynomial = poly::Kernel<opcount_counters::Counted<Unreduced>>;
/// Takes the coefficients, their degree and the point. The row has no name yet.
pub type Adapted =
    Box<dyn Fn(&[BigRational], usize, &BigRational) -> Result<(Value, Row), Unsuitable>>;
/// The cheapest order of a chain of products, from its dimensions.
pub type Chain = fn(&[Integer]) -> Plan<Integer>;
/// A product of two long integers, with its counts.
pub type LongProduct = Box<dyn Fn([&BigUint; 2]) -> (Option<BigUint>, Counts)>;
/// The place of a key in a list, if it is there.
pub type Search = fn(&[Fraction], &Fraction) -> Option<usize>;

/// The value of a polynomial.
pub enum Value {
    /// A rational number, which was not rounded.
    Exact(BigRational),
    /// From a method that needs roots.
    Float(f64),
}

/// An algorithm on exact numbers, by the kind of operands that it takes.
pub enum Exact {
    /// If it `needs_squares`, padding follows the longest side.
    Product {
        /// The algorithm.
        kernel: Product,
        /// Whether both matrices must be square.
        needs_squares: bool,
    },
    /// A product of sparse matrices.
    Sparse {
        /// The algorithm.
        kernel: SparseProduct,
        /// Whether it divides the matrices into blocks.
        recurses: bool,
    },
    /// The product of a matrix's transpose with the matrix.
    Gram,
    /// The normal equations of a least-squares problem.
    NormalEquations,
    /// A product of polynomials.
    Polynomial {
        /// The algorithm.
        kernel: Polynomial,
        /// How it holds their terms.
        form: poly::Form,
    },
    /// An evaluation of a polynomial whose coefficients were adapted beforehand.
    Adapted {
        /// The algorithm.
        kernel: Adapted,
        /// Whether it takes polynomials of one degree only.
        has_one_degree: bool,
    },
    /// The order of a chain of matrix products.
    Chain(Chain),
    /// A product of long integers.
    Integers(LongProduct),
    /// A sort.
    Sort {
        /// The algorithm.
        kernel: fn(&mut [Fraction]),
        /// Whether it only partitions the keys.
        partitions: bool,
    },
    /// A search in a list.
    Search {
        /// The algorithm.
        kernel: Search,
        /// Whether the list must be sorted.
        needs_order: bool,
    },
}
