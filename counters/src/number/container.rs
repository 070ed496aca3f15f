//! `Counted` around a container: reads and writes for code that nobody may annotate.

use crate::Counted;
use crate::core::slots::Slot;
use crate::core::source::Kind;
use crate::core::state;
use std::ops::{Index, IndexMut};
use std::slice::SliceIndex;

/// A plain row counts, since that is all we see of `a[i][j]`; a sub-slice does not, and a
/// wrapped row counts for itself.
impl<C: Index<I> + ?Sized, I> Index<I> for Counted<C> {
    type Output = C::Output;

    #[inline(always)]
    #[track_caller]
    fn index(&self, index: I) -> &C::Output {
        state::add(Slot::container_reads, Kind::of::<C::Output>().is_seen_by_container().into());
        &self.0[index]
    }
}

/// Rust does not say whether `a[i] += x` also reads, so alone this counts one write.
/// `#[counted]` adds the read.
impl<C: IndexMut<I> + ?Sized, I> IndexMut<I> for Counted<C> {
    #[inline(always)]
    #[track_caller]
    fn index_mut(&mut self, index: I) -> &mut C::Output {
        state::add(Slot::container_writes, Kind::of::<C::Output>().is_seen_by_container().into());
        &mut self.0[index]
    }
}

impl<C: ?Sized> Counted<C> {
    /// The number of elements. It counts nothing.
    pub fn len<T>(&self) -> usize
    where
        C: AsRef<[T]>,
    {
        self.0.as_ref().len()
    }

    /// Whether there are no elements. It counts nothing.
    pub fn is_empty<T>(&self) -> bool
    where
        C: AsRef<[T]>,
    {
        self.0.as_ref().is_empty()
    }

    /// Swaps two elements: two reads and two writes.
    pub fn swap<T>(&mut self, i: usize, j: usize)
    where
        C: AsMut<[T]>,
    {
        state::add(Slot::container_reads, 2);
        state::add(Slot::container_writes, 2);
        state::add(Slot::container_swaps, 1);
        self.0.as_mut().swap(i, j);
    }

    /// A sub-slice that goes on counting, where `&a[range]` would be a plain one.
    pub fn slice<T>(&self, range: impl SliceIndex<[T], Output = [T]>) -> &Counted<[T]>
    where
        C: AsRef<[T]>,
    {
        Counted::from_ref(&self.0.as_ref()[range])
    }

    /// A mutable sub-slice that goes on counting.
    pub fn slice_mut<T>(&mut self, range: impl SliceIndex<[T], Output = [T]>) -> &mut Counted<[T]>
    where
        C: AsMut<[T]>,
    {
        Counted::from_mut(&mut self.0.as_mut()[range])
    }
}

impl<T> Counted<Vec<T>> {
    /// Appends an element: one write.
    pub fn push(&mut self, value: T) {
        state::add(Slot::container_writes, 1);
        self.0.push(value);
    }
}
