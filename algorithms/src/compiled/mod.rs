//! The algorithms at the types that the command needs, with their inputs and their checks.
//!
//! Generic code is compiled in the crate that chooses its types. Choosing them here means that an edit
//! of the command compiles no algorithm again. No part of the public interface.
#![allow(missing_docs, reason = "each is named after the algorithm that it holds")]

/// Declares functions at each type that a field of their struct has.
macro_rules! kernels {
    ($Kernels:ident $fields:tt $($NAME:ident = $kernel:expr;)*) => {
        $(pub static $NAME: $Kernels = kernels!(@ $Kernels $fields $kernel);)*
    };
    (@ $Kernels:ident { $($field:ident)* } $kernel:expr) => { $Kernels { $($field: $kernel),* } };
}

/// Declares generic functions at one type each.
macro_rules! instances {
    ($($name:ident($($argument:ident: $Type:ty),*) -> $Result:ty = $function:expr;)*) => {
        $(pub fn $name($($argument: $Type),*) -> $Result { $function($($argument),*) })*
    };
}
pub(crate) use instances;

pub mod intmul;
pub mod lists;
pub mod matmul;
pub mod poly;
pub(crate) mod reference;
pub mod sources;
pub mod sparse;
pub mod steps;
pub mod symbolic;
mod unreduced;

use opcount_counters::Counted;
pub use unreduced::Unreduced;

pub type Word = Counted<i64>;
pub type Integer = Counted<num_bigint::BigInt>;
pub type Fraction = Counted<num_rational::BigRational>;

/// One function on counted numbers, on plain ones for timing, and on exact ones for `run`.
pub struct Kernels<Counted, Timed, Exact> {
    pub counted: Counted,
    pub timed: Timed,
    pub exact: Exact,
}
