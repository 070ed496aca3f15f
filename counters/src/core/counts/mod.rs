//! The result of a measurement.

mod arithmetic;
mod batch;
mod observers;
mod scoring;
mod text;
mod wire;
mod work;

use crate::core::events::Hides;
use crate::core::metrics::{Metric, MetricKind, Observer};
use crate::core::profile::Part;
use crate::core::slots::{OPERATIONS, OTHERS};
use crate::core::state::{Unbooked, off_the_books};
pub use batch::{Batch, Calls};
pub use observers::{Observers, Origin};
pub use scoring::Scoring;
use std::collections::{BTreeMap, BTreeSet};
pub use wire::reported;
pub use work::{Work, WorkParts};

macro_rules! define_counts {
    (
        totals { $($total:ident = $first:ident $(+ $part:ident)*;)* }
        operations { $($operation:ident $(: $word:literal)?)* }
        others { $($(#[$doc:meta])* $other:ident: $observer:ident, $combine:ident, $kind:ident, $prominence:ident $(, $row:literal)?;)* }
    ) => {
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
            $($(#[$doc])* pub $other: Option<u64>,)*
            pub(crate) events: Unbooked<BTreeMap<String, u64>>,
            /// Whether a study found that nothing watched the arithmetic.
            pub(crate) lacks_arithmetic: bool,
            /// The arithmetic that a program reported, where the rest is lacking.
            pub(crate) reported: Unbooked<BTreeMap<Metric, u64>>,
            pub(crate) remarks: Remarks,
        }

        impl Counts {
            /// The name of every built-in metric.
            pub const METRICS: &'static [&'static str] = Metric::KEYS;

            $(
                #[doc = concat!("`", stringify!($first $(+ $part)*), "`.")]
                pub fn $total(&self) -> u64 {
                    self.$first $(+ self.$part)*
                }
            )*

            pub(crate) fn value(&self, metric: &Metric) -> Option<u64> {
                let arithmetic = match metric {
                    $(Metric::$total => self.$total(),)*
                    $(Metric::$operation => self.$operation,)*
                    $(Metric::$other => return self.$other,)*
                    Metric::flops => self.additions() + self.multiplications() + self.div + self.sqrt,
                    Metric::Event(_) => return None,
                };
                if self.lacks_arithmetic { self.reported.get(metric).copied() } else { Some(arithmetic) }
            }

            fn others(&self) -> [Option<u64>; OTHERS] {
                [$(self.$other),*]
            }

            pub(crate) fn others_mut(&mut self) -> [(Metric, &mut Option<u64>); OTHERS] {
                [$((Metric::$other, &mut self.$other)),*]
            }

            fn operations(&self) -> [u64; OPERATIONS] {
                [$(self.$operation),*]
            }

            pub(crate) fn operations_mut(&mut self) -> [&mut u64; OPERATIONS] {
                [$(&mut self.$operation),*]
            }
        }
    };
}
with_metrics!(define_counts);

/// How the counts came about. It plays no part in equality, and is not serialised.
#[derive(Clone, Default)]
pub(crate) struct Remarks {
    observers: Observers,
    /// The share of each operation that was on plain numbers; empty if there is none.
    plain: Unbooked<Vec<u64>>,
    /// The same, of `self_mul` and `const_mul`.
    plain_products: [u64; 2],
    /// Whether the plain operations that `flops` sums were on integers, on `f32` and on `f64`.
    numbers: [bool; 3],
    unseen: Unbooked<BTreeMap<String, u64>>,
    /// The most that any of those calls hides.
    hides: Option<Hides>,
    /// Whether some of `other_ops` are comparisons.
    compared_others: bool,
    /// Whether parts were asked for, and other threads kept them from being known.
    pub has_lost_parts: bool,
    work: Option<Work>,
}

impl PartialEq for Remarks {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Remarks {}

impl Counts {
    /// A metric or event by name, or `None` if it was not observed. In an event's name, `_`
    /// may stand for any character that is no letter or digit.
    pub fn get(&self, name: &str) -> Option<u64> {
        let spelled = |c: char| if c.is_alphanumeric() { c } else { '_' };
        let exact = self.iter().find(|(key, _)| *key == name);
        let found = exact
            .or_else(|| self.iter().find(|(key, _)| key.chars().map(spelled).eq(name.chars())));
        found.map_or_else(|| Metric::labelled(name)?.of(self), |(_, count)| count)
    }

    /// Every built-in metric and then every event, with its count.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Option<u64>)> {
        let built_in = Metric::ALL.iter().filter(|metric| !self.events.contains_key(metric.key()));
        let built_in = built_in.map(|metric| (metric.key(), self.value(metric)));
        built_in.chain(self.events().map(|(name, amount)| (name, Some(amount))))
    }

    /// The name, the kind and the count of all the events, and of each metric that is not 0.
    #[doc(hidden)]
    pub fn used(&self) -> impl Iterator<Item = (&str, MetricKind, u64)> {
        let built_in = Metric::ALL.iter().zip(Metric::KEYS).filter_map(|(metric, &key)| {
            let count =
                self.value(metric).filter(|&count| count > 0 && !self.events.contains_key(key))?;
            Some((key, metric.kind(), count))
        });
        self.events().map(|(name, count)| (name, MetricKind::of_event(name), count)).chain(built_in)
    }

    /// Takes the metrics of one observer from another run of the same input.
    #[doc(hidden)]
    pub fn adopt(&mut self, observer: Observer, other: &Self) {
        let fields = self.others_mut().into_iter().zip(other.others());
        fields
            .filter(|((metric, _), _)| metric.observer() == observer)
            .for_each(|((_, own), seen)| *own = seen);
        self.remarks.work = self.remarks.work.or(other.remarks.work);
    }

    /// The counts that are not 0 and all the events, and then the names of the metrics that are 0.
    /// Most are, so a summary of many runs need not keep a range for each.
    #[doc(hidden)]
    pub fn used_and_idle(&self) -> (Vec<(&str, u64)>, Vec<&'static str>) {
        let (mut used, mut idle) = (Vec::from_iter(self.events()), Vec::new());
        for (metric, &key) in Metric::ALL.iter().zip(Metric::KEYS) {
            match self.value(metric).filter(|_| !self.events.contains_key(key)) {
                Some(0) => idle.push(key),
                count => used.extend(count.map(|count| (key, count))),
            }
        }
        (used, idle)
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

    /// Whether one of the [`unseen`](Self::unseen) calls may have done some of this metric.
    #[doc(hidden)]
    pub fn may_hide(&self, metric: &Metric) -> bool {
        if let Some(part) = Part::of(metric.key()).filter(|part| part.metric != "calls") {
            return self.may_hide(&Metric::called(part.metric));
        }
        !self.events.contains_key(metric.key())
            && Hides::least_for(metric).is_some_and(|least| self.remarks.hides >= Some(least))
    }

    /// Whether some of `other_ops` are comparisons.
    #[doc(hidden)]
    pub fn has_other_comparisons(&self) -> bool {
        self.remarks.compared_others
    }

    /// Whether it lacks the parts that were asked for, since other threads did some of the work.
    #[doc(hidden)]
    pub fn has_lost_parts(&self) -> bool {
        self.remarks.has_lost_parts
    }

    /// The type of its floats, if its arithmetic is on integers too.
    #[doc(hidden)]
    pub fn floats_among_integers(&self) -> Option<&'static str> {
        match self.remarks.numbers {
            [true, _, true] => Some("f64"),
            [true, true, false] => Some("f32"),
            _ => None,
        }
    }

    fn add_unseen(&mut self, name: &str, times: u64) {
        off_the_books(|| *self.remarks.unseen.entry(name.to_owned()).or_default() += times);
    }

    pub(crate) fn set_event(&mut self, name: &str, amount: u64) {
        off_the_books(|| self.events.insert(name.to_owned(), amount));
    }
}

impl Metric {
    /// Its count, or `None` if it was not observed.
    pub fn of(&self, counts: &Counts) -> Option<u64> {
        counts.events.get(self.key()).copied().or_else(|| counts.value(self))
    }

    /// The events of any of these counts, by name.
    #[doc(hidden)]
    pub fn events<'a>(all: impl IntoIterator<Item = &'a Counts>) -> Vec<Self> {
        let names = all.into_iter().flat_map(|counts| counts.events.keys());
        BTreeSet::from_iter(names).into_iter().cloned().map(Self::Event).collect()
    }
}
