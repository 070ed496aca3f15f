//! Methods that change a row. The user's call stays as it is; the row's length is taken just
//! before it, and the argument that matters passes through here.

use super::rows::{List, Row, Sequence, Slice};
use super::{Watcher, loads};
use crate::core::events::Hides;
use crate::core::slots::Slot;
use crate::core::source::access::elements;
use crate::core::source::{Access, Charge, Cost, Kind, Tag, Unseen};
use crate::core::state;
use std::any::type_name;
use std::ops::{Bound, Deref, RangeBounds};

/// What a method does, and so what it counts.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "each is named after its method")]
pub enum Edit {
    Reverse,
    Fill,
    Rotate,
    Insert,
    Remove,
    SwapRemove,
    Resize,
    SplitOff,
    Pop,
    /// Whatever is counted by the elements of its argument, or by a proxy.
    Copy,
    /// `push` and `swap`, where the receiver's name alone does not show a row.
    Push,
    Swap,
}

/// A call: what it does, its name, and whether to count.
#[derive(Clone, Copy)]
pub struct Call(pub Edit, pub &'static str, pub bool);

/// Watches a method that slices have.
pub struct OfSlice(pub Call);

/// Watches a method that only a growing row has.
pub struct OfList(pub Call);

impl<R: Row<Inner: Slice> + ?Sized> Watcher<Tag<R>> for OfSlice {
    type Watched = Editing;

    #[inline]
    fn watch(self, _: Tag<R>) -> Editing {
        Editing::of::<R>(self.0)
    }
}

impl<R: Row<Inner: List> + ?Sized> Watcher<Tag<R>> for OfList {
    type Watched = Editing;

    #[inline]
    fn watch(self, _: Tag<R>) -> Editing {
        Editing::of::<R>(self.0)
    }
}

/// A call on one of `std`'s rows.
#[derive(Clone, Copy)]
pub struct Editing {
    call: Call,
    owner: &'static str,
    item: Kind,
    has_two_ends: bool,
    is_known_by_name: bool,
    length: Option<usize>,
}

impl Editing {
    #[inline]
    fn of<R: Row + ?Sized>(call: Call) -> Self {
        Self {
            call,
            owner: type_name::<R::Inner>(),
            item: Kind::of::<super::rows::Item<R>>(),
            has_two_ends: R::Inner::HAS_TWO_ENDS,
            is_known_by_name: Kind::of::<R>().is_plain_row(),
            length: None,
        }
    }

    /// Itself; see [`Foreign`].
    #[inline]
    pub fn or_foreign(self, _: Call) -> Self {
        self
    }

    /// Whether to look at the row.
    #[inline]
    pub fn looks(self) -> bool {
        self.call.2
    }

    /// Notes the length of the receiver.
    #[inline]
    pub fn length<R: Row + ?Sized>(self, row: &R) -> Self {
        Self { length: Some(row.inner().length()), ..self }
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn book(self, reads: usize, writes: usize) {
        let counts = self.call.2 && self.item.is_element();
        elements(Access::Read).only_if(counts).book(reads as u64);
        elements(Access::Write).only_if(counts).book(writes as u64);
    }

    #[inline]
    fn swaps(self, count: usize) {
        self.book(2 * count, 2 * count);
        crate::core::source::swap().only_if(self.call.2).book(count as u64);
    }

    #[inline]
    fn unseen(self) {
        Unseen(self.call.2.then_some((self.owner, self.call.1)), Hides::Moves).book(1);
    }

    /// Moving a row is free, but a copy of one has elements that we do not see.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn copies(self, reads: usize, writes: usize) {
        self.book(reads, writes);
        if !self.item.is_element() && !self.item.is_reference() && writes > 0 {
            self.unseen();
        }
    }

    /// Counts a call whose arguments do not matter.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(self) {
        match (self.call.0, self.length) {
            (Edit::Push | Edit::Swap, _) if self.is_known_by_name => {}
            (Edit::Push, _) => self.book(0, 1),
            (Edit::Swap, _) => self.swaps(1),
            (Edit::SwapRemove, _) => self.book(2, 1),
            (Edit::Reverse, Some(n)) => self.swaps(n / 2),
            (Edit::Fill, Some(n)) => self.copies(0, n),
            (Edit::Pop, Some(n)) => self.book(n.min(1), 0),
            _ => self.unseen(),
        }
    }

    /// Counts a call by its position or length.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn position(self, at: usize) -> usize {
        let Some(n) = self.length else {
            self.unseen();
            return at;
        };
        let moved = |after: usize| if self.has_two_ends { after.min(at) } else { after };
        match self.call.0 {
            Edit::Resize => self.copies(0, at.saturating_sub(n)),
            Edit::Rotate if 0 < at && at < n => self.book(n, n),
            Edit::Insert if at <= n => self.book(moved(n - at), moved(n - at) + 1),
            Edit::Remove if at < n => self.book(moved(n - at - 1) + 1, moved(n - at - 1)),
            Edit::SplitOff if at <= n => self.book(n - at, n - at),
            _ => {}
        }
        at
    }

    /// Counts a copy of a range of the row itself.
    #[inline]
    pub fn range<B: RangeBounds<usize>>(self, range: B) -> B {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&last) => Some(last.saturating_add(1)),
            Bound::Excluded(&end) => Some(end),
            Bound::Unbounded => self.length,
        };
        match end {
            Some(end) => self.copies(end.saturating_sub(start), end.saturating_sub(start)),
            None => self.unseen(),
        }
        range
    }

    /// Counts a copy of a slice.
    #[inline]
    pub fn slice<T>(self, other: &[T]) -> &[T] {
        self.copies(other.len(), other.len());
        other
    }

    /// Counts a swap with each element of a slice.
    #[inline]
    pub fn slice_mut<T>(self, other: &mut [T]) -> &mut [T] {
        self.swaps(other.len());
        other
    }

    /// Counts a copy of a string.
    #[inline]
    pub fn text(self, other: &str) -> &str {
        self.book(other.elements(), other.elements());
        other
    }

    /// Counts a move of another list's elements.
    #[inline]
    pub fn list<L: Sequence>(self, other: &mut L) -> &mut L {
        self.book(other.elements(), other.elements());
        other
    }

    /// Counts each item as it is appended, which the caller may say `is_read` already.
    #[inline]
    pub fn items<I: IntoIterator>(self, items: I, is_read: bool) -> impl Iterator<Item = I::Item> {
        let item = Kind::of::<I::Item>();
        let copies = item.references > self.item.references;
        let reads = usize::from(copies || !is_read && loads::is_loaded::<I>());
        if !is_read {
            loads::lost::<I>(self.call.1).book(u64::from(self.call.2));
        }
        if item.shape != self.item.shape {
            self.unseen();
        }
        let is_one_element = item.shape == self.item.shape;
        loads::each(items.into_iter(), move || {
            if is_one_element {
                self.book(reads, 1);
            }
        })
    }
}

/// A call on any other type. If that type derefs to a row, the method may be its own or the
/// row's, so the call is tallied by name unless it entered annotated code.
#[derive(Clone, Copy)]
pub struct Foreign {
    unseen: Unseen,
    calls: u64,
}

#[inline]
fn calls() -> u64 {
    state::with(|state| state.slots[Slot::calls as usize].get())
}

impl<T: Deref<Target: Row> + ?Sized> Tag<T> {
    /// A call on a type that derefs to a row.
    #[inline]
    pub fn or_foreign(self, Call(_, name, on): Call) -> Foreign {
        Foreign { unseen: self.unseen_if(on, name, Hides::Moves), calls: calls() }
    }
}

/// `or_foreign` for a type that has nothing to do with rows, or is one only in some instances.
pub trait NoRow {
    /// A call on such a type.
    fn or_foreign(self, call: Call) -> Foreign;
}

impl<T: ?Sized> NoRow for Tag<T> {
    #[inline]
    fn or_foreign(self, Call(edit, name, on): Call) -> Foreign {
        let is_missed = on && !matches!(edit, Edit::Push | Edit::Swap);
        let unseen = Unseen(self.unseen_in_row(name).0.filter(|_| is_missed), Hides::Moves);
        Foreign { unseen, calls: if unseen.0.is_some() { calls() } else { 0 } }
    }
}

macro_rules! pass_on {
    ($($method:ident)*) => {$(
        /// Passes the argument on.
        #[inline]
        pub fn $method<T>(self, argument: T) -> T {
            argument
        }
    )*};
}

impl Foreign {
    /// Whether to look at the receiver.
    #[inline]
    pub fn looks(self) -> bool {
        false
    }

    /// Itself.
    #[inline]
    pub fn length<R: ?Sized>(self, _: &R) -> Self {
        self
    }

    /// Nothing.
    #[inline]
    pub fn start(self) {}

    pass_on!(position range slice slice_mut text list);

    /// Passes the argument on.
    #[inline]
    pub fn items<T>(self, items: T, _is_read: bool) -> T {
        items
    }
}

/// What is left to do once a call has returned.
pub trait Finish {
    /// Does it.
    #[inline]
    fn finish(&self) {}
}

impl Finish for Editing {}

impl Finish for Foreign {
    #[inline]
    fn finish(&self) {
        if self.unseen.0.is_some() && calls() == self.calls {
            self.unseen.book(1);
        }
    }
}

/// Passes on the result of a call.
#[inline]
pub fn finish<T>(result: T, call: impl Finish) -> T {
    call.finish();
    result
}

/// A subscript that was evaluated once, and is needed for a look at the row as well.
pub struct Again<'a, T>(pub &'a T);

impl<T: Clone> Again<'_, T> {
    /// A copy.
    #[inline]
    pub fn again(self) -> T {
        self.0.clone()
    }
}

/// `again` for a subscript that cannot be copied, which no row of `std` takes.
pub trait NotAgain<T>: Sized {
    /// Never runs.
    fn again(self) -> T {
        unreachable!("the attribute looks only at rows of the standard library")
    }
}

impl<T> NotAgain<T> for Again<'_, T> {}

/// The charge of an item that is written to a row.
#[inline]
pub(super) fn written<T>() -> Charge {
    elements(Access::Write).only_if(Kind::of::<T>().is_element())
}
