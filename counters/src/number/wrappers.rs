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
///
/// `Counted<Vec<Vec<T>>>` counts each row that it hands out, so wrap the rows instead if you take whole ones.
///
/// # Forms that do not compile
///
/// `2.0 * x`, `x * 2.0` and `f64::from(x)` all work on a `Counted<f64>`. The forms below do not. Most would keep the
/// compiler from inferring types elsewhere.
///
/// | On `f64` you write | On `Counted<f64>` write |
/// |---|---|
/// | `x < 0.0`, `x == 1.0` | `x < Counted::new(0.0)`, or `x < T::zero()` in generic code |
/// | `x * &2.0` | `x * 2.0`, or `x * *factor` for a reference |
/// | `T::from(3u8)`, with the bound `T: From<u8>` | `T::from_u8(3)`, with the bound `FromPrimitive` |
/// | `total += x`, where `total` is a plain `f64` | make `total` a `Counted<f64>` too |
/// | `x as f32` | `x.into_inner() as f32` |
/// | `NotNan<f64>`, where the bound is `Real` | `Counted<OrderedFloat<f64>>`, or `NotNan<Counted<f64>>`, which also counts its tests for NaN |
///
/// Rust forbids the last one: num-traits makes every `Float` a `Real`, and so no crate may add a `Real` that could
/// one day be a `Float` as well.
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
