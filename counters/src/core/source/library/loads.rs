//! Iterators that give their elements by value, and so read each as it is taken.
//!
//! One that is used up where it is made is swapped for one that counts. One that may be stored
//! or passed on must keep its type, and whoever takes its items knows it by that type's name.

use super::{Tap, Watcher};
use crate::core::events::Hides;
use crate::core::memo::folded;
use crate::core::names::Name as _;
use crate::core::names::{self, referent};
use crate::core::source::access::elements;
use crate::core::source::{Access, Charge, Cost, Kind, Tag, Unseen};
use std::any::type_name;
use std::collections::VecDeque;
use std::iter::{Cloned, Copied, FusedIterator, Map};
use std::str::{Bytes, Chars};
use std::vec;

#[inline]
fn read<T>(on: bool) {
    elements(Access::Read).only_if(on && Kind::of::<T>().is_element()).book(1);
}

/// Runs `count` for each item. `Map` keeps what lets `collect` reuse or size its memory, which
/// `Inspect` and an iterator of our own would lose.
#[inline]
#[allow(clippy::manual_inspect, reason = "see above")]
pub(super) fn each<I: Iterator>(
    items: I,
    mut count: impl FnMut(),
) -> Map<I, impl FnMut(I::Item) -> I::Item> {
    items.map(move |item| {
        count();
        item
    })
}

/// Watches what `copied`, `cloned` and `bytes` give, if its field says to count. `SWAPS` says whether an
/// iterator may change its type.
pub struct Copying<const SWAPS: bool>(pub bool);

impl<T, const SWAPS: bool> Watcher<Option<T>> for Copying<SWAPS> {
    type Watched = Option<T>;

    #[inline]
    fn watch(self, item: Option<T>) -> Option<T> {
        read::<T>(self.0 && item.is_some());
        item
    }
}

macro_rules! by_reads {
    ($([$($generics:tt)*] $Iterator:ty,)*) => {$(
        impl<$($generics)*> Watcher<$Iterator> for Copying<true> {
            type Watched = Reads<$Iterator>;

            #[inline]
            fn watch(self, items: $Iterator) -> Self::Watched {
                Reads(items, self.0)
            }
        }
    )*};
}
by_reads! {
    [I] Copied<I>,
    [I] Cloned<I>,
    ['a] Bytes<'a>,
}

/// Watches what `copied`, `into_iter`, `drain` or `chars` gives, if its field says to count.
pub struct Moving(pub bool);

/// The same for the argument of `zip` or `chain`. It leaves iterators of references as they are.
pub struct MovingArgument(pub bool);

/// A type that a watcher of moves applies to.
pub trait Moved<W>: IntoIterator {
    /// Whether to count.
    fn counts(watcher: W) -> bool;
}

macro_rules! moved {
    ($([$($generics:tt)*] $Source:ty, $Watcher:ty;)*) => {$(
        impl<$($generics)*> Moved<$Watcher> for $Source {
            #[inline]
            fn counts(watcher: $Watcher) -> bool {
                watcher.0
            }
        }
    )*};
}
moved! {
    [I: Iterator] I, Moving;
    ['a] Chars<'a>, MovingArgument;
    [T] vec::IntoIter<T>, MovingArgument;
    [T] Vec<T>, MovingArgument;
    [T] VecDeque<T>, MovingArgument;
    [T, const N: usize] [T; N], MovingArgument;
}

impl<I: Moved<W>, W> Tap<I, W> {
    /// The items, each counted if it is a read.
    #[inline]
    #[allow(clippy::manual_inspect, reason = "see `each`")]
    pub fn load(self) -> Map<I::IntoIter, impl FnMut(I::Item) -> I::Item + Copy> {
        let counts = I::counts(self.1);
        self.0.into_iter().map(move |item| {
            read::<I::Item>(counts && is_loaded::<I>());
            item
        })
    }
}

/// An iterator that counts a read for each item that it gives, and none for those it skips.
#[derive(Clone, Debug)]
pub struct Reads<I>(I, bool);

impl<I: Iterator> Iterator for Reads<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        Copying::<false>(self.1).watch(self.0.next())
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<I::Item> {
        Copying::<false>(self.1).watch(self.0.nth(n))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Reads<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        Copying::<false>(self.1).watch(self.0.next_back())
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Reads<I> {}

impl<I: FusedIterator> FusedIterator for Reads<I> {}

/// What an iterator's name says of the reads behind each of its items.
#[derive(Clone, Copy)]
enum Behind {
    Nothing,
    OneRead,
    /// Some, but an adaptor such as `filter` hides how many.
    Unknown,
}

/// What follows the first of these prefixes that `name` has.
macro_rules! after_any {
    ($name:expr, $($prefix:expr),*) => {
        'found: {
            $(if let Some(rest) = $name.after($prefix.as_bytes()) {
                break 'found Some(rest);
            })*
            None
        }
    };
}

/// Takes the outermost adaptor off `name`, and says whether it may hide reads.
#[inline(always)]
fn unadapted((name, hides): (&[u8], bool)) -> (&[u8], bool) {
    let Some(adaptor) = name.after(b"core::iter::adapters::") else { return (name, hides) };
    let one_for_one = after_any!(
        adaptor,
        "rev::Rev<",
        "enumerate::Enumerate<",
        "take::Take<",
        "skip::Skip<",
        "step_by::StepBy<",
        "peekable::Peekable<",
        "map::Map<",
        "inspect::Inspect<",
        "fuse::Fuse<"
    );
    let other = after_any!(
        adaptor,
        "filter::Filter<",
        "filter_map::FilterMap<",
        "zip::Zip<",
        "chain::Chain<",
        "take_while::TakeWhile<",
        "skip_while::SkipWhile<",
        "map_while::MapWhile<",
        "scan::Scan<",
        "flatten::Flatten<",
        "flatten::FlatMap<",
        "cycle::Cycle<"
    );
    match (one_for_one, other) {
        (Some(inner), _) => (referent(inner), hides),
        (_, Some(inner)) => (referent(inner), true),
        _ => (name, hides),
    }
}

#[inline(always)]
fn is_loader(name: &[u8]) -> bool {
    let moved = after_any!(
        name,
        "alloc::vec::into_iter::IntoIter<",
        "core::array::iter::IntoIter<",
        "alloc::collections::vec_deque::into_iter::IntoIter<",
        "alloc::vec::drain::Drain<'_, ",
        "alloc::vec::drain::Drain<",
        "alloc::collections::vec_deque::drain::Drain<"
    );
    let copied = after_any!(
        name,
        "core::iter::adapters::copied::",
        "core::iter::adapters::cloned::",
        "core::str::iter::Char",
        "core::str::iter::Bytes",
        "alloc::string::Drain"
    );
    match moved {
        Some(item) => names::elements(item).is_none(),
        None => copied.is_some(),
    }
}

#[inline]
fn behind<I: ?Sized>() -> Behind {
    folded!(read_behind::<I> => Behind)
}

/// It looks through four adaptors, with no loop, so that it folds to a constant.
#[inline]
fn read_behind<I: ?Sized>() -> Behind {
    let kind = Kind::of::<I>();
    let name = (referent(type_name::<I>().as_bytes()), false);
    let (name, hides) = unadapted(unadapted(unadapted(unadapted(name))));
    let moves = !kind.is_reference() && kind.is_plain_row_of_elements();
    match (moves || is_loader(name), hides) {
        (false, _) => Behind::Nothing,
        (true, false) => Behind::OneRead,
        (true, true) => Behind::Unknown,
    }
}

/// Whether each item of an `I` is one read.
#[inline]
pub(super) fn is_loaded<I: ?Sized>() -> bool {
    matches!(behind::<I>(), Behind::OneRead)
}

/// A use of an `I` whose reads cannot be told from its items.
#[inline]
pub(super) fn lost<I: ?Sized>(method: &'static str) -> Unseen {
    Unseen(matches!(behind::<I>(), Behind::Unknown).then_some(("Iterator", method)), Hides::Moves)
}

impl<I: ?Sized> Tag<I> {
    /// One item taken from this iterator, or moved out of this row.
    #[inline]
    pub fn item(self) -> Charge {
        elements(Access::Read).only_if(is_loaded::<I>())
    }

    /// A use of this iterator, if its items do not tell its reads.
    #[inline]
    pub fn unseen_items(self, method: &'static str) -> Unseen {
        lost::<I>(method)
    }

    /// A use of this iterator that counts no items, if it has reads at all.
    #[inline]
    pub fn unseen_reads(self, method: &'static str) -> Unseen {
        let reads = !self.kind().is_plain_row() && !matches!(behind::<I>(), Behind::Nothing);
        Unseen(reads.then_some(("Iterator", method)), Hides::Moves)
    }

    /// The argument of `zip` or `chain`, if it has reads and was not swapped for one that counts.
    #[inline]
    pub fn unseen_argument(self, method: &'static str) -> Unseen {
        let is_swapped = type_name::<I>().as_bytes().begins(b"core::iter::adapters::map::Map<");
        let reads = !is_swapped && !matches!(behind::<I>(), Behind::Nothing);
        Unseen(reads.then_some(("Iterator", method)), Hides::Moves)
    }
}

/// Watches `next` and `next_back`, if its field says to count.
pub struct Stepping(pub bool);

impl<I: Iterator + ?Sized> Watcher<Tag<I>> for Stepping {
    type Watched = Step;

    #[inline]
    fn watch(self, iterator: Tag<I>) -> Step {
        Step(iterator.item().only_if(self.0))
    }
}

/// The charge of an iterator's next item.
pub struct Step(Charge);

/// What can be told of the result of `next`.
pub trait Stepped<T> {
    /// Counts the item, if there is one.
    fn stepped(self, item: &T);
}

impl<T> Stepped<Option<T>> for Step {
    #[inline]
    fn stepped(self, item: &Option<T>) {
        self.0.book(item.is_some().into());
    }
}

impl<T, I: ?Sized> Stepped<T> for Tag<I> {
    #[inline]
    fn stepped(self, _: &T) {}
}

/// Passes on the result of `next`.
#[inline]
pub fn stepped<T>(item: T, step: impl Stepped<T>) -> T {
    step.stepped(&item);
    item
}
