//! The order in which to multiply a chain of matrices.
//!
//! Each function takes the dimensions k_0 ... k_n, where matrix i is k_(i-1) x k_i, and panics
//! if there are fewer than two. Costs have the type of the dimensions: `BigInt` cannot
//! overflow, and neither can `u128` with dimensions below 2^32.
//!
//! ```
//! # use opcount_algorithms as algorithms;
//! // The matrices are 10 x 20, 20 x 30 and 30 x 5.
//! assert_eq!(*algorithms::chain::chain_dp(&[10, 20, 30, 5]).cost(), 4000);
//! ```

mod dynamic;
mod heuristics;
mod order;

pub use dynamic::chain_dp;
pub use heuristics::{chin, hu_shing};
pub use order::Plan;
