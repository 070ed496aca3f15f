//! `copied()` and `cloned()`, which read when an element is taken and not when they are called.

use super::{Access, Kind, element};
use std::iter::{Cloned, Copied, FusedIterator};

/// The result of a method named `copied` or `cloned`, and whether to count. The methods below
/// take `std`'s types; any other falls through to [`TakenOther`].
pub struct Taken<T>(pub T, pub bool);

/// Leaves a value as it is.
pub trait TakenOther<T> {
    /// Where the type may change.
    fn watch(self) -> T;

    /// Where the type may be named, and so must stay.
    fn watch_in_place(self) -> T;
}

impl<T> TakenOther<T> for Taken<T> {
    #[inline]
    fn watch(self) -> T {
        self.0
    }

    #[inline]
    fn watch_in_place(self) -> T {
        self.0
    }
}

#[inline]
fn read<T>(item: Option<T>, on: bool) -> Option<T> {
    if on && item.is_some() {
        element(Kind::of::<T>(), Access::Read, false);
    }
    item
}

impl<T> Taken<Option<T>> {
    /// Counts the element, if there is one.
    #[inline]
    pub fn watch(self) -> Option<T> {
        read(self.0, self.1)
    }

    /// The same as `watch`.
    #[inline]
    pub fn watch_in_place(self) -> Option<T> {
        self.watch()
    }
}

impl<I> Taken<Copied<I>> {
    /// Counts each element as it is taken.
    #[inline]
    pub fn watch(self) -> Reads<Copied<I>> {
        Reads(self.0, self.1)
    }
}

impl<I> Taken<Cloned<I>> {
    /// Counts each element as it is taken.
    #[inline]
    pub fn watch(self) -> Reads<Cloned<I>> {
        Reads(self.0, self.1)
    }
}

/// An iterator that counts a read for each item that it gives.
#[derive(Clone, Debug)]
pub struct Reads<I>(I, bool);

impl<I: Iterator> Iterator for Reads<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        read(self.0.next(), self.1)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<I::Item> {
        read(self.0.nth(n), self.1)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Reads<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        read(self.0.next_back(), self.1)
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Reads<I> {}

impl<I: FusedIterator> FusedIterator for Reads<I> {}
