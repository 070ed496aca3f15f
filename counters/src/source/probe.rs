//! Carries a type out of dead code.

use super::Kind;
use std::marker::PhantomData;

/// Carries a type out of code that never runs.
pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> Probe<T> {
    /// The value of the branch that does run.
    pub const INFERRED: Self = Self(PhantomData);

    /// What the counting rules need to know of `T`.
    #[inline]
    pub fn kind(self) -> Kind {
        Kind::of::<T>()
    }
}

/// The type of a place.
pub fn probe<T: ?Sized>(_: *const T) -> Probe<T> {
    Probe::INFERRED
}

/// [`probe`] in method form, which reborrows through a reference as the user's own method call
/// does, so that a closure captures no more than it did.
pub trait ProbeByMethod {
    /// The type of the receiver.
    fn __opcount_probe(&self) -> Probe<Self> {
        Probe::INFERRED
    }
}

impl<T: ?Sized> ProbeByMethod for T {}
