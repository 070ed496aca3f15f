//! The result of a measurement.

mod arithmetic;
mod observers;
mod text;

use crate::slots::OPERATIONS;
use crate::state::{Unbooked, off_the_books};
pub use observers::Observers;
use std::collections::BTreeMap;

macro_rules! define_counts {
    ($($operation:ident)*) => {
        /// What a measurement saw. What nobody observed is `None`, never zero.
        ///
        /// The operations are plain numbers. Where a study knows that nothing watched them,
        /// [`get`](Self::get) and [`iter`](Self::iter) give `None` for them.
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
            /// Operators on indices and lengths, in annotated code.
            pub index_ops: Option<u64>,
            /// Operators on types that are not the data, in annotated code.
            pub other_ops: Option<u64>,
            events: Unbooked<BTreeMap<String, u64>>,
            /// Whether a study found that nothing watched the arithmetic.
            lacks_arithmetic: bool,
            remarks: Remarks,
        }

        impl Counts {
            /// The name of every built-in metric.
            pub const METRICS: &'static [&'static str] = &[
                "additions", "multiplications",
                $(stringify!($operation),)*
                "array_reads", "array_writes", "var_reads", "var_writes", "branches", "calls",
                "max_depth", "allocations", "allocated_bytes", "peak_bytes", "space",
                "index_ops", "other_ops",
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
const OBSERVED: usize = Counts::METRICS.len() - TOTALS - OPERATIONS;

/// The optional fields, in the order of `METRICS`.
macro_rules! observed {
    ($counts:expr, $($borrow:tt)*) => {[
        $($borrow)* $counts.array_reads, $($borrow)* $counts.array_writes,
        $($borrow)* $counts.var_reads, $($borrow)* $counts.var_writes,
        $($borrow)* $counts.branches, $($borrow)* $counts.calls, $($borrow)* $counts.max_depth,
        $($borrow)* $counts.allocations, $($borrow)* $counts.allocated_bytes,
        $($borrow)* $counts.peak_bytes, $($borrow)* $counts.space,
        $($borrow)* $counts.index_ops, $($borrow)* $counts.other_ops,
    ]};
}

/// How the counts came about. It plays no part in equality, and is not serialised.
#[derive(Clone, Default)]
struct Remarks {
    observers: Observers,
    /// The share of each operation that was on plain numbers; empty if there is none.
    plain: Unbooked<Vec<u64>>,
    unseen: Unbooked<BTreeMap<String, u64>>,
}

impl PartialEq for Remarks {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Remarks {}

impl Counts {
    /// Metrics that give way to an event of their name, which programs were free to record.
    pub(crate) const YIELDING: [&'static str; 2] = ["index_ops", "other_ops"];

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
        let arithmetic = numbers.chain(self.operations());
        let values = arithmetic.map(|n| (!self.lacks_arithmetic).then_some(n));
        let built_in = (Self::METRICS.iter().map(|name| -> &str { name }))
            .zip(values.chain(self.observed()))
            .filter(|(name, _)| !self.events.contains_key(*name));
        built_in.chain(self.events().map(|(name, amount)| (name, Some(amount))))
    }

    /// The events that were [`record`](crate::record)ed, by name.
    pub fn events(&self) -> impl Iterator<Item = (&str, u64)> {
        self.events.iter().map(|(name, &amount)| (name.as_str(), amount))
    }

    /// The calls that annotated code made and could not see inside, such as `HashMap::insert`,
    /// and how often it made each. Their work is in no other count.
    pub fn unseen(&self) -> impl Iterator<Item = (&str, u64)> {
        self.remarks.unseen.iter().map(|(name, &times)| (name.as_str(), times))
    }

    fn add_unseen(&mut self, name: &str, times: u64) {
        off_the_books(|| *self.remarks.unseen.entry(name.to_owned()).or_default() += times);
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
}
