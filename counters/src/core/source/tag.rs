//! Carries the type of an expression to the code that counts it.
//!
//! A tag is declared before its expression, and inference fills in its type. So the counts can
//! be made before the expression runs, and even before the loop around it.

use super::Kind;
use std::marker::PhantomData;

/// A type, and no value.
pub struct Tag<T: ?Sized>(PhantomData<fn() -> *const T>);

impl<T: ?Sized> Clone for Tag<T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Tag<T> {}

impl<T: ?Sized> Tag<T> {
    /// A tag whose type is still to be inferred.
    pub const NEW: Self = Self(PhantomData);

    /// Ties the tag to a place, in code that never runs.
    pub fn is(self, _: *const T) {}

    /// Ties the tag to another.
    pub fn equals(self, _: Self) {}

    /// The tag of a reference to it.
    #[inline]
    pub fn shared<'a>(self) -> Tag<&'a T> {
        Tag::NEW
    }

    /// The tag of a mutable reference to it.
    #[inline]
    pub fn unique<'a>(self) -> Tag<&'a mut T> {
        Tag::NEW
    }

    /// What the counting rules need to know of `T`.
    #[inline]
    pub fn kind(self) -> Kind {
        Kind::of::<T>()
    }
}

/// Stands for an element whose type the attribute could not ask for.
pub const SOME_ELEMENT: Tag<()> = Tag::NEW;

/// The same for a row.
pub const SOME_ROW: Tag<[()]> = Tag::NEW;

/// Ties a tag to a value, which it passes on.
#[inline]
pub fn tagged<T>(_: Tag<T>, value: T) -> T {
    value
}

/// Passes on `value`, for counts that are due only if its evaluation did not leave early.
#[inline]
pub fn then<T>(value: T, _counts: ()) -> T {
    value
}

/// Takes a receiver in method form. That reborrows through a reference as the user's own method
/// call does, so that a closure captures no more than it did.
pub trait Receiver {
    /// Its type.
    fn __opcount_tag(&self) -> Tag<Self> {
        Tag::NEW
    }

    /// It, shared.
    #[inline]
    fn __opcount_ref(&self) -> &Self {
        self
    }

    /// It, mutable.
    #[inline]
    fn __opcount_mut(&mut self) -> &mut Self {
        self
    }
}

impl<T: ?Sized> Receiver for T {}

/// [`Receiver`] for a method that takes `self`.
pub trait OwnedReceiver: Sized {
    /// It, moved.
    #[inline]
    fn __opcount_move(self) -> Self {
        self
    }
}

impl<T> OwnedReceiver for T {}

impl<T: ?Sized> Tag<&T> {
    /// The type behind the reference.
    #[inline]
    pub fn referent(self) -> Tag<T> {
        Tag::NEW
    }
}

impl<T: ?Sized> Tag<&mut T> {
    /// The type behind the reference.
    #[inline]
    pub fn referent(self) -> Tag<T> {
        Tag::NEW
    }
}

/// `referent` for a type that is no reference.
pub trait NoReference: Sized {
    /// The same tag.
    #[inline]
    fn referent(self) -> Self {
        self
    }
}

impl<T: ?Sized> NoReference for Tag<T> {}
