//! Searches of a row, with the comparisons that they really make.

use super::rows::{Item, Row, Sequence};
use super::{Proxy, Watcher};
use crate::core::slots::Slot;
use crate::core::source::access::elements;
use crate::core::source::{Access, Charge, DataTypes, Kind, Passes, Rules};
use std::cmp::Ordering;
use std::collections::VecDeque;

/// Watches `contains`, `binary_search` and their like.
pub struct Searches<D>(pub Rules<D>);

impl<R: Row<Inner: Elements>, D> Watcher<R> for Searches<D> {
    type Watched = Proxy<R, Self>;

    #[inline]
    fn watch(self, row: R) -> Self::Watched {
        Proxy(row, self)
    }
}

impl<D: DataTypes> Searches<D> {
    /// What trying one element counts.
    #[inline]
    fn trial<T>(&self) -> [Charge; 2] {
        let reads = elements(Access::Read).only_if(self.0.on && Kind::of::<T>().is_element());
        [reads, self.0.on_elements::<T>(Slot::cmp)]
    }
}

/// A row of elements, which a string is not.
pub trait Elements: Sequence {
    /// The elements, in order.
    fn each(&self) -> impl Iterator<Item = &Self::Item>;

    /// `binary_search_by`.
    fn halve<'a>(&'a self, order: impl FnMut(&'a Self::Item) -> Ordering) -> Result<usize, usize>;
}

macro_rules! rows_of_elements {
    ($([$($generics:tt)*] $Row:ty,)*) => {$(
        impl<$($generics)*> Elements for $Row {
            #[inline]
            fn each(&self) -> impl Iterator<Item = &T> {
                self.iter()
            }

            #[inline]
            fn halve<'a>(&'a self, order: impl FnMut(&'a T) -> Ordering) -> Result<usize, usize> {
                self.binary_search_by(order)
            }
        }
    )*};
}
rows_of_elements! {
    [T] [T],
    [T, const N: usize] [T; N],
    [T] Vec<T>,
    [T] VecDeque<T>,
}

impl<R: Row<Inner: Elements>, D: DataTypes> Proxy<R, Searches<D>> {
    /// A read and a comparison for each element tried.
    #[inline]
    pub fn contains(&self, key: &Item<R>) -> bool
    where
        Item<R>: PartialEq,
    {
        let mut trials = Passes::new(self.1.trial::<Item<R>>());
        self.0.inner().each().any(|element| {
            trials.pass();
            *element == *key
        })
    }

    /// A read and a comparison for each element tried.
    ///
    /// # Errors
    /// The place where the key would go, if it is not there.
    #[inline]
    pub fn binary_search(&self, key: &Item<R>) -> Result<usize, usize>
    where
        Item<R>: Ord,
    {
        let mut trials = Passes::new(self.1.trial::<Item<R>>());
        self.0.inner().halve(|element| {
            trials.pass();
            element.cmp(key)
        })
    }

    /// A comparison of keys for each element tried.
    ///
    /// # Errors
    /// The place where the key would go, if it is not there.
    #[inline]
    pub fn binary_search_by_key<'a, K: Ord, F: FnMut(&'a Item<R>) -> K>(
        &'a self,
        key: &K,
        mut key_of: F,
    ) -> Result<usize, usize> {
        let mut trials = Passes::new(self.1.0.on_elements::<K>(Slot::cmp));
        self.0.inner().halve(|element| {
            trials.pass();
            key_of(element).cmp(key)
        })
    }
}
