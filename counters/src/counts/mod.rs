//! The result of a measurement.

mod arithmetic;
mod text;

use crate::slots::Slot;
use crate::state::{Unbooked, off_the_books};
use crate::tally::Tally;
use std::collections::BTreeMap;

macro_rules! define_counts {
    ($($operation:ident)*) => {
        /// What a measurement saw. What nobody observed is `None`, never zero.
        ///
        /// It prints as a table, adds, subtracts, and serialises to one flat object whose keys
        /// are [`METRICS`](Self::METRICS) and the names of your own events.
        #[derive(Clone, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Counts {
            $(
                #[doc = concat!("Uses of `", stringify!($operation), "`, in any form.")]
                pub $operation: u64,
            )*
            /// Reads of an element.
            pub array_reads: Option<u64>,
            /// Writes to an element.
            pub array_writes: Option<u64>,
            /// Uses of a named number.
            pub var_reads: Option<u64>,
            /// Assignments to a named number.
            pub var_writes: Option<u64>,
            /// `if` and `match` expressions evaluated.
            pub branches: Option<u64>,
            /// Entries to annotated functions and wrapped closures.
            pub calls: Option<u64>,
            /// The deepest nesting of annotated functions.
            pub max_depth: Option<u64>,
            /// Heap allocations, each `realloc` among them.
            pub allocations: Option<u64>,
            /// The sum of their sizes.
            pub allocated_bytes: Option<u64>,
            /// The most heap in use, above the level at the start.
            pub peak_bytes: Option<u64>,
            /// Peak live elements, inputs and output included. Only a study fills it in.
            pub space: Option<u64>,
            events: Unbooked<BTreeMap<String, u64>>,
        }

        impl Counts {
            /// The name of every built-in metric.
            pub const METRICS: &'static [&'static str] = &[
                "additions", "multiplications",
                $(stringify!($operation),)*
                "array_reads", "array_writes", "var_reads", "var_writes", "branches", "calls",
                "max_depth", "allocations", "allocated_bytes", "peak_bytes", "space",
            ];

            fn operations(&self) -> [u64; OPERATIONS] {
                [$(self.$operation),*]
            }

            fn operations_mut(&mut self) -> [&mut u64; OPERATIONS] {
                [$(&mut self.$operation),*]
            }
        }
    };
}
with_operations!(define_counts);

const TOTALS: usize = 2;
const OPERATIONS: usize = Slot::array_reads as usize;
const OBSERVED: usize = Counts::METRICS.len() - TOTALS - OPERATIONS;

/// The optional fields, in the order of `METRICS`.
macro_rules! observed {
    ($counts:expr, $($borrow:tt)*) => {[
        $($borrow)* $counts.array_reads, $($borrow)* $counts.array_writes,
        $($borrow)* $counts.var_reads, $($borrow)* $counts.var_writes,
        $($borrow)* $counts.branches, $($borrow)* $counts.calls, $($borrow)* $counts.max_depth,
        $($borrow)* $counts.allocations, $($borrow)* $counts.allocated_bytes,
        $($borrow)* $counts.peak_bytes, $($borrow)* $counts.space,
    ]};
}

impl Counts {
    /// `add + sub + fma`.
    pub fn additions(&self) -> u64 {
        self.add + self.sub + self.fma
    }

    /// `mul + fma`.
    pub fn multiplications(&self) -> u64 {
        self.mul + self.fma
    }

    /// A metric or event by name, or `None` if it was not observed. In an event's name, `_`
    /// may stand for any character that is no letter or digit.
    pub fn get(&self, name: &str) -> Option<u64> {
        let spelled = |c: char| if c.is_alphanumeric() { c } else { '_' };
        let exact = self.iter().find(|(key, _)| *key == name);
        exact.or_else(|| self.iter().find(|(key, _)| key.chars().map(spelled).eq(name.chars())))?.1
    }

    /// Every built-in metric and then every event, with its count.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Option<u64>)> {
        let numbers = [self.additions(), self.multiplications()].into_iter();
        let values = numbers.chain(self.operations()).map(Some).chain(self.observed());
        let built_in = Self::METRICS.iter().map(|name| -> &str { name }).zip(values);
        built_in.chain(self.events().map(|(name, amount)| (name, Some(amount))))
    }

    /// The events that were [`record`](crate::record)ed, by name.
    pub fn events(&self) -> impl Iterator<Item = (&str, u64)> {
        self.events.iter().map(|(name, &amount)| (name.as_str(), amount))
    }

    fn observed(&self) -> [Option<u64>; OBSERVED] {
        observed!(self,)
    }

    fn observed_mut(&mut self) -> [&mut Option<u64>; OBSERVED] {
        observed!(self, &mut)
    }

    fn set_event(&mut self, name: &str, amount: u64) {
        off_the_books(|| self.events.insert(name.to_owned(), amount));
    }

    pub(crate) fn of(tally: &Tally) -> Self {
        let mut counts = Self::part_of(tally, tally);
        counts.max_depth = counts.branches.map(|_| tally.max_depth);
        counts.peak_bytes = counts.allocations.map(|_| tally.peak_bytes.max(0) as u64);
        counts
    }

    /// The totals of `part`, absent where no observer saw anything in all of `whole`.
    pub(crate) fn part_of(part: &Tally, whole: &Tally) -> Self {
        let saw = |first: Slot, last: Slot| {
            whole.slots[first as usize..=last as usize].iter().any(|&count| count != 0)
        };
        let source = saw(Slot::array_reads, Slot::calls);
        let arrays = source || saw(Slot::container_reads, Slot::container_writes);
        let calls = source || saw(Slot::closure_calls, Slot::closure_calls);
        let heap = crate::allocator::is_installed();
        let count = |slot: Slot| part.slots[slot as usize];

        let mut counts = Self {
            array_reads: arrays.then(|| count(Slot::array_reads) + count(Slot::container_reads)),
            array_writes: arrays.then(|| count(Slot::array_writes) + count(Slot::container_writes)),
            var_reads: source.then(|| count(Slot::var_reads)),
            var_writes: source.then(|| count(Slot::var_writes)),
            branches: source.then(|| count(Slot::branches)),
            calls: calls.then(|| count(Slot::calls).wrapping_add(count(Slot::closure_calls))),
            allocations: heap.then(|| count(Slot::allocations)),
            allocated_bytes: heap.then(|| count(Slot::allocated_bytes)),
            ..Self::default()
        };
        for (field, count) in counts.operations_mut().into_iter().zip(part.slots) {
            *field = count;
        }
        whole.events.0.iter().for_each(|event| counts.set_event(&event.name, 0));
        part.events.0.iter().for_each(|event| counts.set_event(&event.name, event.amount));
        counts
    }
}
