//! The wrapper types, and their traits in one file for each family.

#[macro_use]
mod forward;

#[cfg(feature = "ark-ff")]
mod arkworks;
mod closure;
mod container;
mod convert;
#[cfg(feature = "ff")]
mod field;
mod float;
#[cfg(feature = "num-integer")]
mod integer;
#[cfg(feature = "nalgebra")]
mod nalgebra;
#[cfg(feature = "ndarray")]
mod ndarray;
mod numeric;
mod operators;
mod order;
#[cfg(feature = "ff")]
mod prime;
mod primitives;
#[cfg(feature = "rand")]
mod rand;
pub(crate) mod wrappers;

use crate::core::slots::Slot;
use bytemuck::{TransparentWrapper, allocation::TransparentWrapperAlloc};
pub use closure::Arguments;
#[cfg(feature = "ff")]
pub use prime::Prime;
pub use wrappers::{Counted, GlobalCounted};

/// Where a wrapper books an operation.
trait Tick {
    fn tick(slot: Slot);
}

impl<T: ?Sized> Tick for Counted<T> {
    #[inline(always)]
    fn tick(slot: Slot) {
        crate::core::state::add(slot, 1);
    }
}

impl<T: ?Sized> Tick for GlobalCounted<T> {
    #[inline(always)]
    fn tick(slot: Slot) {
        crate::threads::global::tick(slot);
    }
}

for_both! {
    impl<T> Number<T> {
        /// Wraps a value.
        #[inline(always)]
        pub const fn new(value: T) -> Self {
            Self(value)
        }

        /// Unwraps the value.
        #[inline(always)]
        pub fn into_inner(self) -> T {
            self.0
        }

        /// Views each element as counted, without a copy.
        pub fn wrap_slice(values: &[T]) -> &[Self] {
            crate::core::state::add(Slot::wrapped_lists, 1);
            TransparentWrapper::wrap_slice(values)
        }

        /// Views each element as counted and mutable, without a copy.
        pub fn wrap_slice_mut(values: &mut [T]) -> &mut [Self] {
            crate::core::state::add(Slot::wrapped_lists, 1);
            TransparentWrapper::wrap_slice_mut(values)
        }

        /// Wraps each element, in place.
        pub fn wrap_vec(values: Vec<T>) -> Vec<Self> {
            crate::core::state::add(Slot::wrapped_lists, 1);
            TransparentWrapperAlloc::wrap_vec(values)
        }

        /// Views each element as plain, without a copy.
        pub fn unwrap_slice(values: &[Self]) -> &[T] {
            TransparentWrapper::peel_slice(values)
        }

        /// Unwraps each element, in place.
        pub fn unwrap_vec(values: Vec<Self>) -> Vec<T> {
            TransparentWrapperAlloc::peel_vec(values)
        }
    }

    impl<T: ?Sized> Number<T> {
        /// Wraps a borrowed value. For a slice this counts its indexing, not its arithmetic.
        pub fn from_ref(value: &T) -> &Self {
            TransparentWrapper::wrap_ref(value)
        }

        /// Wraps a mutably borrowed value.
        pub fn from_mut(value: &mut T) -> &mut Self {
            TransparentWrapper::wrap_mut(value)
        }

        /// The plain value, on which nothing is counted.
        #[inline(always)]
        pub const fn as_inner(&self) -> &T {
            &self.0
        }
    }
}
