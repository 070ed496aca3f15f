//! The two types. Their methods and traits are in the files beside this one.

use bytemuck::TransparentWrapper;

/// A value whose operations are counted on the current thread.
///
/// It has no `Deref` and no public field, so nothing escapes counting unless you unwrap it.
/// Wrapping, unwrapping, cloning, casting, hashing and printing count nothing.
///
/// | Around | It counts |
/// |---|---|
/// | a number | each operator and function once, with nothing inside it |
/// | a container | `a[i]` as a read, and as a write where it is mutable; [`swap`](Self::swap); [`push`](Self::push) |
/// | a closure | each [`call`](Self::call) |
///
/// Methods such as `sqrt` come from num-traits, so import `num_traits::Float` to call them.
///
/// ```
/// # use opcount_counters::{Counted, measure};
/// let xs = Counted::wrap_slice(&[1.0, 2.0, 3.0]);
/// let (squares, counts) = measure(|| xs.iter().map(|x| x * x).sum::<Counted<f64>>());
/// assert_eq!((squares.into_inner(), counts.mul, counts.add), (14.0, 3, 3));
/// ```
#[derive(Clone, Copy, Default, TransparentWrapper)]
#[repr(transparent)]
pub struct Counted<T: ?Sized>(pub(super) T);

/// A number like [`Counted`] whose operations on any thread reach
/// [`measure_global`](crate::measure_global). Elsewhere it counts as `Counted` does.
///
/// It is for code that starts its own threads, and is several times slower.
#[derive(Clone, Copy, Default, TransparentWrapper)]
#[repr(transparent)]
pub struct GlobalCounted<T: ?Sized>(pub(super) T);
