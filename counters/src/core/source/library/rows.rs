//! The standard library's rows and strings, also behind its pointers.

use std::borrow::Cow;
use std::cell::{Ref, RefMut};
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::{Arc, MutexGuard, RwLockReadGuard, RwLockWriteGuard};

/// A row or a string.
pub trait Row {
    /// The row itself, without any pointer.
    type Inner: ?Sized + Sequence;

    /// The row itself.
    fn inner(&self) -> &Self::Inner;
}

/// A row that can be changed.
pub trait RowMut: Row {
    /// The row itself.
    fn inner_mut(&mut self) -> &mut Self::Inner;
}

/// What all rows and strings can tell.
pub trait Sequence {
    /// An element; a string's is a `char`.
    type Item;

    /// Whether a change in the middle moves the shorter side.
    const HAS_TWO_ENDS: bool = false;

    /// The greatest position.
    fn length(&self) -> usize;

    /// The number of elements.
    #[inline]
    fn elements(&self) -> usize {
        self.length()
    }
}

/// A row that has the methods of a slice.
pub trait Slice: Sequence + AsRef<[Self::Item]> + AsMut<[Self::Item]> {}

/// A row that can grow.
pub trait List: Sequence {}

impl<T> Slice for [T] {}
impl<T, const N: usize> Slice for [T; N] {}
impl<T> Slice for Vec<T> {}
impl<T> List for Vec<T> {}
impl<T> List for VecDeque<T> {}
impl List for String {}

macro_rules! rows {
    ($([$($generics:tt)*] $Row:ty, $Item:ty { $($more:tt)* })*) => {$(
        impl<$($generics)*> Sequence for $Row {
            type Item = $Item;

            #[inline]
            fn length(&self) -> usize {
                self.len()
            }

            $($more)*
        }

        impl<$($generics)*> Row for $Row {
            type Inner = Self;

            #[inline]
            fn inner(&self) -> &Self {
                self
            }
        }

        impl<$($generics)*> RowMut for $Row {
            #[inline]
            fn inner_mut(&mut self) -> &mut Self {
                self
            }
        }
    )*};
}
rows! {
    [T] [T], T {}
    [T, const N: usize] [T; N], T {}
    [T] Vec<T>, T {}
    [T] VecDeque<T>, T { const HAS_TWO_ENDS: bool = true; }
    [] str, char { fn elements(&self) -> usize { self.chars().count() } }
    [] String, char { fn elements(&self) -> usize { self.chars().count() } }
}

macro_rules! pointers {
    ($($Pointer:ty $(where $Bound:ident)?),*; mut $($Mutable:ty),*) => {
        $(pointers!(@shared $Pointer $(where $Bound)?);)*
        $(
            pointers!(@shared $Mutable);

            impl<R: RowMut + ?Sized> RowMut for $Mutable {
                #[inline]
                fn inner_mut(&mut self) -> &mut R::Inner {
                    R::inner_mut(self)
                }
            }
        )*
    };
    (@shared $Pointer:ty $(where $Bound:ident)?) => {
        impl<R: Row + ?Sized $(+ $Bound)?> Row for $Pointer {
            type Inner = R::Inner;

            #[inline]
            fn inner(&self) -> &R::Inner {
                R::inner(self)
            }
        }
    };
}
pointers! {
    &R, Rc<R>, Arc<R>, Ref<'_, R>, RwLockReadGuard<'_, R>, Cow<'_, R> where ToOwned;
    mut &mut R, Box<R>, RefMut<'_, R>, MutexGuard<'_, R>, RwLockWriteGuard<'_, R>
}

/// The elements of a row.
pub type Item<R> = <<R as Row>::Inner as Sequence>::Item;
