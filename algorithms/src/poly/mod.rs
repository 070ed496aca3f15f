//! Polynomial evaluation (Hoque 1996, chapter 2). Counts are at degree n.
//!
//! Coefficients come lowest first, and none at all is the zero polynomial. The functions take
//! a polynomial as it is given. The types *adapt* its coefficients once, in `new`, so that each
//! `evaluate` is cheaper.
//!
//! ```
//! # use opcount_algorithms as algorithms;
//! // This is 1 + 2x + 3x^2 at x = 10.
//! assert_eq!(algorithms::poly::horner(&[1, 2, 3], &10), 321);
//! ```

mod belaga;
mod forms;
mod knuth;
mod orthogonal;
mod paterson_stockmeyer;
mod roots;
mod todd_motzkin;

pub use belaga::Belaga;
use forms::nested;
pub use forms::{horner, horner_even_odd, lagrange, newton, power_form, root_product};
pub use knuth::Knuth;
pub use orthogonal::{bakhvalov, clenshaw, orthogonal};
pub use paterson_stockmeyer::PatersonStockmeyer;
pub use roots::ComplexNumber;
pub use todd_motzkin::ToddMotzkin;

use super::{Field, Ring};
use std::fmt;
use std::ops::RangeInclusive;

/// Why a polynomial cannot be evaluated by a method.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unsuitable {
    /// Its degree, once leading zeros are dropped, is not one that the method takes.
    Degree(usize),
    /// These two interpolation nodes, counted from 0, are equal.
    RepeatedNode(usize, usize),
    /// An adapted coefficient is too large for a float.
    Overflow,
}

impl fmt::Display for Unsuitable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Degree(degree) => write!(f, "the method does not take degree {degree}"),
            Self::RepeatedNode(i, j) => write!(f, "nodes {} and {} are equal", i + 1, j + 1),
            Self::Overflow => write!(f, "the adapted coefficients overflow a float"),
        }
    }
}

impl std::error::Error for Unsuitable {}

/// Drops leading zeros, and checks the degree that is left.
fn of_degree<T: Ring>(a: &[T], degrees: RangeInclusive<usize>) -> Result<&[T], Unsuitable> {
    let degree = a.iter().rposition(|coefficient| !coefficient.is_zero()).unwrap_or(0);
    if degrees.contains(&degree) { Ok(&a[..=degree]) } else { Err(Unsuitable::Degree(degree)) }
}

fn constant<T: Field>(value: usize) -> T {
    T::from_usize(value).expect("a field holds the natural numbers")
}
