//! Calls into the standard library, counted as their plain loops would be.
//!
//! The attribute knows a method by its name alone. It hands the receiver to a [`Tap`], and
//! method resolution does the rest: an inherent method applies where the type is one of `std`'s,
//! and for any other type a trait's method leaves the user's call as it was.

mod copies;
mod edits;
mod folds;
mod loads;
mod rows;
mod searches;
mod sorts;
mod texts;

pub use copies::*;
pub use edits::*;
pub use folds::Folds;
pub use loads::*;
pub use searches::Searches;
pub use sorts::Sorts;
pub use texts::Texts;

use super::{Kind, Tag, Unseen, is_primitive};
use crate::core::events::Hides;
use crate::core::names::Name as _;
use crate::core::names::{is_opaque_collection, is_standard, referent, starts_with_primitive};
use std::any::type_name;

/// A value, and what would like to watch it.
pub struct Tap<T, W>(pub T, pub W);

/// Something that knows how to watch a `T`.
pub trait Watcher<T> {
    /// What takes the value's place.
    type Watched;

    /// Starts to watch.
    fn watch(self, value: T) -> Self::Watched;
}

impl<T, W: Watcher<T>> Tap<T, W> {
    /// What takes the value's place.
    #[inline]
    pub fn watch(self) -> W::Watched {
        self.1.watch(self.0)
    }
}

/// `watch` for a type that the watcher does not know.
pub trait Unwatched<T>: Sized {
    /// The value as it was.
    fn watch(self) -> T;

    /// The same.
    #[inline]
    fn load(self) -> T {
        self.watch()
    }
}

impl<T, W> Unwatched<T> for Tap<T, W> {
    #[inline]
    fn watch(self) -> T {
        self.0
    }
}

/// Stands in for a receiver, with counting methods that have the names of `std`'s.
pub struct Proxy<T, W>(T, W);

impl<T, W> Tag<Proxy<T, W>> {
    /// Whether a receiver has a stand-in.
    #[inline]
    pub fn is_proxy(self) -> bool {
        true
    }

    /// Lets the code that follows run.
    #[inline]
    pub fn only_for_proxy(self) {}
}

/// The methods of a proxy's tag, for any other type.
pub trait NoProxy: Sized {
    /// Whether a receiver has a stand-in.
    #[inline]
    fn is_proxy(&self) -> bool {
        false
    }

    /// Makes the code that follows unreachable, so that the borrow checker passes over it.
    fn only_for_proxy(self) -> ! {
        unreachable!("the attribute asks `is_proxy` first")
    }
}

impl<T: ?Sized> NoProxy for Tag<T> {}

impl<T: ?Sized> Tag<T> {
    #[inline]
    fn unseen_if(self, applies: bool, what: &'static str, hides: Hides) -> Unseen {
        Unseen(applies.then_some((type_name::<T>(), what)), hides)
    }

    /// A method of a map, a set, a heap or a linked list.
    #[inline]
    pub fn unseen_in_collection(self, method: &'static str) -> Unseen {
        let is_opaque = is_opaque_collection(referent(type_name::<T>().as_bytes()));
        self.unseen_if(is_opaque, method, Hides::Comparisons)
    }

    /// A method of a row, a string or a range whose work is not counted.
    #[inline]
    pub fn unseen_in_row(self, method: &'static str) -> Unseen {
        let name = referent(type_name::<T>().as_bytes());
        let is_range = name.begins(b"core::ops::range::") && method.as_bytes() == b"contains";
        let is_string = name == type_name::<String>().as_bytes();
        let applies = Kind::of::<T>().is_plain_row() || is_string || is_range;
        self.unseen_if(applies, method, Hides::Comparisons)
    }

    /// A method that the attribute had no way to watch, if this type is the standard library's.
    #[inline]
    pub fn unseen_method(self, method: &'static str) -> Unseen {
        self.unseen_if(self.is_standard() || self.kind().is_plain_row(), method, Hides::Anything)
    }

    /// A method that has no metric, if this is a primitive number.
    #[inline]
    pub fn unseen_on_number(self, method: &'static str) -> Unseen {
        self.unseen_if(is_primitive::<T>(), method, Hides::Anything)
    }

    /// A function that was handed on, if it is an operation on one of the language's own types.
    #[inline]
    pub fn unseen_operation(self, name: &'static str) -> Unseen {
        let owner = type_name::<T>().as_bytes().after(b"<").map(referent);
        let is_built_in = |owner: &[u8]| {
            starts_with_primitive(owner)
                || [&b"("[..], b"[", b"char ", b"str "].iter().any(|start| owner.begins(start))
        };
        let applies = self.is_standard() || owner.is_some_and(is_built_in);
        Unseen(applies.then_some(("", name)), Hides::Anything)
    }

    /// Whether this type or function belongs to the standard library.
    #[inline]
    pub fn is_standard(self) -> bool {
        let name = referent(type_name::<T>().as_bytes());
        is_standard(name.after(b"<").unwrap_or(name))
    }

    /// A call of this function, if it is the standard library's.
    #[inline]
    pub fn unseen_function(self, name: &'static str) -> Unseen {
        Unseen(self.is_standard().then_some(("", name)), Hides::Anything)
    }
}
