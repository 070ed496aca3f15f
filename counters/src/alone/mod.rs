//! The engine as part of a program that `opcount` built from a user's file.
//!
//! The command carries this crate's source, and compiles it with `--cfg opcount_alone` and no
//! dependency. The program makes an input, counts a call, reports, and ends.

pub(crate) mod heap;
mod inputs;
mod lazy;
mod run;
pub(crate) mod threads;

pub use inputs::{Input, Key, Number};
pub use lazy::{Eager, Fallible, Lazy, Opaque, Pending};
pub use run::{Driver, Shown, Unshown, main};
pub use std::{string::String, vec::Vec};

/// No such program has wrapped numbers, but the rules ask for these names.
pub struct Counted<T: ?Sized>(std::marker::PhantomData<T>);

/// See [`Counted`].
pub struct GlobalCounted<T: ?Sized>(std::marker::PhantomData<T>);

/// Tallies a call of a function that could not be counted.
pub fn unseen(function: &'static str) {
    crate::core::events::unseen("", function, 1);
}
