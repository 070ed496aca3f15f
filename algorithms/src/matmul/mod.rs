//! Matrix products. Each takes any l x m and m x n matrices, and panics on other shapes.
//!
//! Counts in these docs are for order n, and for the recursive ones n = 2^k down to 1 x 1.
//!
//! ```
//! # use opcount_algorithms as algorithms;
//! use algorithms::Matrix;
//! use algorithms::matmul::{Recursion, classical, strassen};
//!
//! let a = Matrix::new(2, 2, vec![1, 2, 3, 4]);
//! assert_eq!(strassen(&a, &a, Recursion::default()), classical(&a, &a));
//! ```

mod bilinear;
mod block;
mod classical;
mod decomposition;
mod karatsuba;
mod pan;
mod recursion;
mod strassen;
mod strassen_winograd;
mod trilinear;
mod tuned;
mod winograd_identity;

pub use bilinear::{Bilinear, Sums};
pub use block::block;
pub use classical::classical;
pub use decomposition::decomposition;
pub use karatsuba::karatsuba_matrix;
pub use pan::pan;
pub use recursion::{Odd, Recursion};
pub use strassen::strassen;
pub use strassen_winograd::strassen_winograd;
pub use trilinear::trilinear;
pub use tuned::classical_tuned;
pub use winograd_identity::winograd_identity;

pub(crate) use pan::pan_even;
pub(crate) use recursion::{Step, multiply, recursively};
pub(crate) use strassen::Strassen;
pub(crate) use strassen_winograd::StrassenWinograd;

use super::Matrix;

#[track_caller]
fn assert_shapes<T>(a: &Matrix<T>, b: &Matrix<T>) {
    assert_eq!(a.columns(), b.rows(), "A must have as many columns as B has rows");
}
