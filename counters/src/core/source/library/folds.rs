//! Methods that use up an iterator.

use super::{Proxy, Watcher, copies, edits, loads};
use crate::core::events::Hides;
use crate::core::names::Name as _;
use crate::core::slots::Slot;
use crate::core::source::access::elements;
use crate::core::source::{
    Access, Charge, Cost, DataTypes, Kind, Passes, Role, Rules, Tag, Unseen,
};
use std::any::type_name;
use std::iter::{Product, Sum};

/// Watches `sum`, `min`, `collect` and their like.
pub struct Folds<D> {
    /// The function's rules.
    pub rules: Rules<D>,
    /// What the source says of the items.
    pub role: Role,
    /// Whether a reference among the items points to an element that is not read yet.
    pub lends: bool,
    /// Whether items that come by value were counted where the iterator was made.
    pub is_read: bool,
}

impl<I: Iterator, D> Watcher<I> for Folds<D> {
    type Watched = Proxy<I, Self>;

    #[inline]
    fn watch(self, items: I) -> Self::Watched {
        Proxy(items, self)
    }
}

impl<D: DataTypes> Folds<D> {
    /// The read of an item that comes by value.
    #[inline]
    fn load<I>(&self, method: &'static str) -> Charge {
        let counts = self.rules.on && !self.is_read;
        loads::lost::<I>(method).book(counts.into());
        Tag::<I>::NEW.item().only_if(counts)
    }

    /// The read of an item that comes by reference.
    #[inline]
    fn look<T>(&self) -> Charge {
        let item = Kind::of::<T>();
        let counts = self.rules.on && self.lends && item.is_reference() && item.is_element();
        elements(Access::Read).only_if(counts)
    }

    #[inline]
    fn operator<T>(&self, operation: Slot) -> Charge {
        self.rules.operator(operation, self.rules.operand::<T>(self.role))
    }
}

/// Counts `cost` for each item.
#[inline]
fn counting<I: Iterator>(items: I, cost: impl Cost) -> impl Iterator<Item = I::Item> {
    let mut passes = Passes::new(cost);
    loads::each(items, move || passes.pass())
}

/// A cost that the first pass does not pay.
#[derive(Clone, Copy)]
struct AfterFirst<const N: usize>([Charge; N], Charge);

impl<const N: usize> Cost for AfterFirst<N> {
    #[inline]
    fn book(self, times: u64) {
        self.0.book(times);
        self.1.book(times.saturating_sub(1));
    }
}

/// An item that counts when it is compared. `std` itself must do the comparing, since it may tell
/// from the lengths alone.
struct Compared<T>(T, [Charge; 3]);

impl<T: PartialEq<U>, U> PartialEq<U> for Compared<T> {
    #[inline]
    fn eq(&self, other: &U) -> bool {
        self.1.book(1);
        self.0 == *other
    }
}

macro_rules! extremes {
    ($($extreme:ident $by_key:ident),*) => {$(
        /// n reads, and n - 1 comparisons.
        #[inline]
        pub fn $extreme(self) -> Option<I::Item>
        where
            I::Item: Ord,
        {
            let Self(items, folds) = self;
            if Self::is_ordered(folds.rules.on, stringify!($extreme)) {
                return items.$extreme();
            }
            let reads = [folds.load::<I>(stringify!($extreme)), folds.look::<I::Item>()];
            counting(items, AfterFirst(reads, folds.operator::<I::Item>(Slot::cmp))).$extreme()
        }

        /// n - 1 comparisons of keys.
        #[inline]
        pub fn $by_key<K: Ord, F: FnMut(&I::Item) -> K>(self, key: F) -> Option<I::Item> {
            let Self(items, folds) = self;
            let reads = [folds.load::<I>(stringify!($by_key)), folds.look::<K>()];
            counting(items, AfterFirst(reads, folds.operator::<K>(Slot::cmp))).$by_key(key)
        }
    )*};
}

impl<I: Iterator, D: DataTypes> Proxy<I, Folds<D>> {
    /// Whether the iterator knows its extremes without a scan.
    #[inline]
    fn is_ordered(on: bool, method: &'static str) -> bool {
        let is_tree = type_name::<I>().as_bytes().begins(b"alloc::collections::btree::");
        Unseen((on && is_tree).then_some(("Iterator", method)), Hides::Moves).book(1);
        !on || is_tree || type_name::<I>().as_bytes().begins(b"core::ops::range::")
    }

    /// What each item of a sum or a product costs. The iterator only borrows it: a loop that also had
    /// to book it would be too large to inline, and would then keep no counter in a register.
    #[inline]
    fn folded(&self, method: &'static str, operation: Slot) -> Passes<[Charge; 3]> {
        let (folds, operator) = (&self.1, self.1.operator::<I::Item>(operation));
        Passes::new([folds.load::<I>(method), folds.look::<I::Item>(), operator])
    }

    /// n reads and n additions.
    #[inline]
    pub fn sum<S: Sum<I::Item>>(self) -> S {
        let mut items = self.folded("sum", Slot::add);
        loads::each(self.0, || items.pass()).sum()
    }

    /// n reads and n multiplications.
    #[inline]
    pub fn product<P: Product<I::Item>>(self) -> P {
        let mut items = self.folded("product", Slot::mul);
        loads::each(self.0, || items.pass()).product()
    }

    extremes!(min min_by_key, max max_by_key);

    /// A write for each item that goes into a row.
    #[inline]
    pub fn collect<B: FromIterator<I::Item>>(self) -> B {
        let Self(items, folds) = self;
        if !folds.rules.on {
            return items.collect();
        }
        let ([reads, writes], unseen) = copies::collected::<I::Item, B>();
        unseen.book(1);
        counting(items, [folds.load::<I>("collect"), reads, writes]).collect()
    }

    /// Two writes for each item.
    #[inline]
    pub fn unzip<A, B, FromA, FromB>(self) -> (FromA, FromB)
    where
        FromA: Default + Extend<A>,
        FromB: Default + Extend<B>,
        I: Iterator<Item = (A, B)>,
    {
        let Self(items, folds) = self;
        let ([_, first], _) = copies::collected::<A, FromA>();
        let ([_, second], _) = copies::collected::<B, FromB>();
        let writes = [first, second].map(|write| write.only_if(folds.rules.on));
        counting(items, [folds.load::<I>("unzip"), writes[0], writes[1]]).unzip()
    }

    /// A write for each item.
    #[inline]
    pub fn partition<B, F>(self, test: F) -> (B, B)
    where
        B: Default + Extend<I::Item>,
        F: FnMut(&I::Item) -> bool,
    {
        let Self(items, folds) = self;
        let write = edits::written::<I::Item>().only_if(folds.rules.on);
        counting(items, [folds.load::<I>("partition"), write]).partition(test)
    }

    /// A comparison for each pair that is tried.
    #[inline]
    pub fn eq<J: IntoIterator>(self, other: J) -> bool
    where
        I::Item: PartialEq<J::Item>,
    {
        let Self(items, folds) = self;
        let comparison = folds.operator::<I::Item>(Slot::cmp);
        let pair = [folds.look::<I::Item>(), folds.look::<J::Item>(), comparison];
        items.map(|ours| Compared(ours, pair)).eq(other)
    }

    /// The same as `eq`.
    #[inline]
    pub fn ne<J: IntoIterator>(self, other: J) -> bool
    where
        I::Item: PartialEq<J::Item>,
    {
        !self.eq(other)
    }
}
