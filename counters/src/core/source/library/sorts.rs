//! The standard library's sorts, with the comparisons that they really make.

use super::rows::{Item, Row, RowMut, Slice};
use super::{Proxy, Watcher};
use crate::core::slots::Slot;
use crate::core::source::access::elements;
use crate::core::source::{Access, Charge, DataTypes, Kind, Passes, Rules};
use std::cmp::Ordering;

/// Watches `sort`, `sort_unstable` and their `_by_key` forms.
pub struct Sorts<D>(pub Rules<D>);

impl<R: RowMut<Inner: Slice>, D> Watcher<R> for Sorts<D> {
    type Watched = Proxy<R, Self>;

    #[inline]
    fn watch(self, row: R) -> Self::Watched {
        Proxy(row, self)
    }
}

/// The sorts ask only "is it less?", and ask it of `lt`. So must we, or a type whose `cmp`
/// disagrees would be sorted otherwise.
#[inline]
fn order(is_less: bool) -> Ordering {
    if is_less { Ordering::Less } else { Ordering::Greater }
}

macro_rules! sorts {
    ($($sort:ident $by_key:ident $by:ident,)*) => {$(
        /// Two reads for each comparison.
        #[inline]
        pub fn $sort(&mut self)
        where
            Item<R>: Ord,
        {
            let mut comparisons = Passes::new(self.comparison());
            self.0.inner_mut().as_mut().$by(|a, b| {
                comparisons.pass();
                order(a.lt(b))
            });
        }

        /// The comparisons of keys. The closure counts its own reads.
        #[inline]
        pub fn $by_key<K: Ord, F: FnMut(&Item<R>) -> K>(&mut self, mut key: F) {
            let mut comparisons = Passes::new(self.1.0.on_elements::<K>(Slot::cmp));
            self.0.inner_mut().as_mut().$by(|a, b| {
                comparisons.pass();
                order(key(a).lt(&key(b)))
            });
        }
    )*};
}

impl<R: RowMut + Row<Inner: Slice>, D: DataTypes> Proxy<R, Sorts<D>> {
    #[inline]
    fn comparison(&self) -> [Charge; 3] {
        let counts = self.1.0.on && Kind::of::<Item<R>>().is_element();
        let read = elements(Access::Read).only_if(counts);
        [read, read, self.1.0.on_elements::<Item<R>>(Slot::cmp)]
    }

    sorts! {
        sort sort_by_key sort_by,
        sort_unstable sort_unstable_by_key sort_unstable_by,
    }
}
