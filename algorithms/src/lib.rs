//! The shipped algorithms, as plain generic code.
//!
//! Each runs on `f64`, `BigInt`, a polynomial or a counted number alike. They carry
//! `#[counted(unless_plain = T, lines)]`, so on a primitive number they count nothing and lose no speed.
//!
//! ```
//! # use opcount_algorithms as algorithms;
//! # use opcount_counters::{Counted, measure};
//! use algorithms::poly::horner;
//!
//! let (y, counts) = measure(|| horner(&[1, 2, 3].map(Counted::new), &Counted::new(10)));
//! assert_eq!((y.into_inner(), counts.mul), (321, 2));
//! ```
#![allow(clippy::manual_memcpy, reason = "`#[counted]` cannot see inside `clone_from_slice`")]

pub mod chain;
#[doc(hidden)]
pub mod compiled;
pub mod gram;
pub mod intmul;
pub mod matmul;
mod matrix;
#[doc(hidden)]
pub mod papers;
pub mod poly;
mod residue;
mod ring;
pub mod search;
pub mod sort;
pub mod sparse;
mod symbolic;

pub use matrix::Matrix;
pub(crate) use matrix::{Block, Sums, View, zeros};
pub use residue::Residue;
pub use ring::{Domain, Field, Ring, Scale};
pub(crate) use ring::{Signed, operator_forms, total};
pub use symbolic::Polynomial;
