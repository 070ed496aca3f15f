//! Reads raw counters as metrics, by who was watching.

use super::Counts;
use crate::core::events::Name;
use crate::core::metrics::{Combine, Metric, Observer};
use crate::core::names::{holds_wrapped_numbers, holds_wrapper};
use crate::core::slots::{OPERATIONS, PLAIN, Slot};
use crate::core::state::off_the_books;
use crate::core::tally::Tally;

/// Who watched a run. A study joins those of its input and of all its runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Observers {
    annotations: bool,
    wrapped_numbers: bool,
    /// Whether wrapped values are at work, so that plain numbers are not the data.
    wrapper: bool,
    origin: Origin,
}

/// Where counts come from, which decides what a user can do about a missing one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// A program that uses the library.
    #[default]
    Library,
    /// A user's file or package, which the command rewrote.
    File,
    /// A program that reported them itself.
    Program,
}

impl Observers {
    /// Those of a run.
    pub fn of(counts: &Counts) -> Self {
        counts.remarks.observers
    }

    /// Those that come with an input of type `T`, whose building counted `set_up`.
    pub fn of_input<T>(set_up: &Counts) -> Self {
        let name = std::any::type_name::<T>();
        let wrapped_numbers = holds_wrapped_numbers(name) || Self::of(set_up).wrapped_numbers;
        Self {
            annotations: false,
            wrapped_numbers,
            wrapper: holds_wrapper::<T>(),
            origin: Origin::Library,
        }
    }

    pub(super) fn of_file(annotations: bool) -> Self {
        Self { annotations, origin: Origin::File, ..Self::default() }
    }

    pub(super) fn of_program() -> Self {
        Self { origin: Origin::Program, ..Self::default() }
    }

    /// Where the counts come from.
    pub fn origin(self) -> Origin {
        self.origin
    }

    /// How to have `metric` observed in such a run.
    pub fn remedy(self, metric: &Metric) -> &'static str {
        match (self.origin, metric) {
            (Origin::Program, _) => "have the program print it",
            (Origin::File, Metric::space) => "space is in the input's elements; try peak_bytes",
            (Origin::File, Metric::work) => metric.observer().remedy(),
            (Origin::File, Metric::extra_space) => {
                "it is measured with `work`, and only in code that keeps to one thread"
            }
            (Origin::File, _) => "no counted code gave it",
            (Origin::Library, _) => metric.observer().remedy(),
        }
    }

    /// Those of either.
    pub fn or(self, other: Self) -> Self {
        Self {
            annotations: self.annotations || other.annotations,
            wrapped_numbers: self.wrapped_numbers || other.wrapped_numbers,
            wrapper: self.wrapper || other.wrapper,
            origin: self.origin.max(other.origin),
        }
    }

    /// Whether a count of no arithmetic means that there was none.
    pub fn watch_arithmetic(self) -> bool {
        self.annotations || self.wrapped_numbers
    }

    /// Whether wrapped values are the data.
    pub fn include_wrapper(self) -> bool {
        self.wrapper
    }

    /// Whether these and `other` make the same metrics of any run.
    pub fn read_like(self, other: Self) -> bool {
        (self.watch_arithmetic(), self.wrapper) == (other.watch_arithmetic(), other.wrapper)
    }

    /// Reads `counts` as if these observers had watched its run too.
    pub fn apply(self, counts: &mut Counts) {
        let observers = self.or(Self::of(counts));
        counts.remarks.observers = observers;
        counts.lacks_arithmetic = !observers.watch_arithmetic();
        if observers.wrapper {
            let plain = std::mem::take(&mut counts.remarks.plain);
            for (count, share) in counts.operations_mut().into_iter().zip(plain.iter()) {
                *count -= share;
            }
            counts.other_ops = counts.other_ops.map(|other| other + plain.iter().sum::<u64>());
            let [squares, scalings] = std::mem::take(&mut counts.remarks.plain_products);
            counts.self_mul = counts.self_mul.map(|all| all - squares);
            counts.const_mul = counts.const_mul.map(|all| all - scalings);
            counts.remarks.numbers = [false; 3];
        }
    }

    fn of_tally(tally: &Tally) -> Self {
        let operations = tally.slots[..OPERATIONS].iter().sum::<u64>();
        let counted = operations != tally.slots[Slot::data_ops as usize];
        Self {
            annotations: saw(tally, Slot::array_reads, Slot::calls)
                || saw(tally, Slot::index_ops, Slot::data_ops)
                || tally.slots[PLAIN..].iter().any(|&count| count != 0),
            wrapped_numbers: counted || saw(tally, Slot::wrapped_lists, Slot::wrapped_lists),
            wrapper: counted
                || saw(tally, Slot::wrapped_parameters, Slot::wrapped_parameters)
                || saw(tally, Slot::container_reads, Slot::closure_calls),
            origin: Origin::Library,
        }
    }
}

fn saw(tally: &Tally, first: Slot, last: Slot) -> bool {
    tally.slots[first as usize..=last as usize].iter().any(|&count| count != 0)
}

impl Counts {
    pub(crate) fn of(tally: &Tally) -> Self {
        let mut counts = Self::part_of(tally, tally);
        counts.max_depth = counts.branches.map(|_| tally.max_depth);
        counts.peak_bytes = counts.allocations.map(|_| tally.peak_bytes.max(0) as u64);
        counts
    }

    /// The totals of `part`, absent where no observer saw anything in all of `whole`.
    pub(crate) fn part_of(part: &Tally, whole: &Tally) -> Self {
        let observers = Observers::of_tally(whole);
        let source = observers.annotations;
        let is_observed = |observer| match observer {
            Observer::Elements => {
                source || saw(whole, Slot::container_reads, Slot::container_writes)
            }
            Observer::Calls => source || saw(whole, Slot::closure_calls, Slot::closure_calls),
            Observer::Allocator => crate::core::allocator::is_installed(),
            Observer::Compiled => false,
            _ => source,
        };
        let mut counts = Self::default();
        for ((metric, field), &own) in
            counts.others_mut().into_iter().zip(&part.slots[OPERATIONS..])
        {
            let by_wrapper = match metric {
                Metric::array_reads => part.slots[Slot::container_reads as usize],
                Metric::array_writes => part.slots[Slot::container_writes as usize],
                Metric::swaps => part.slots[Slot::container_swaps as usize],
                Metric::calls => part.slots[Slot::closure_calls as usize],
                _ => 0,
            };
            let is_there = metric.combine() == Combine::Sum && is_observed(metric.observer());
            *field = is_there.then(|| own.wrapping_add(by_wrapper));
        }
        let plain = &part.slots[PLAIN..];
        for (slot, field) in counts.operations_mut().into_iter().enumerate() {
            *field = part.slots[slot] + plain[slot];
        }
        if plain.iter().any(|&count| count != 0) {
            off_the_books(|| counts.remarks.plain.extend(plain));
        }
        let own = |slot: Slot| part.slots[slot as usize];
        let flops = Slot::FLOPS.iter().map(|&slot| plain[slot as usize]).sum::<u64>();
        let [integers, singles] = [Slot::plain_integers, Slot::plain_singles].map(own);
        counts.remarks.numbers = [integers > 0, singles > 0, flops > integers + singles];
        counts.remarks.plain_products = [Slot::plain_self_mul, Slot::plain_const_mul].map(own);
        counts.remarks.compared_others = part.slots[Slot::other_comparisons as usize] > 0;
        observers.apply(&mut counts);
        // One run cannot tell wrapped numbers that did nothing from no observer at all.
        counts.lacks_arithmetic = false;

        for event in whole.events.0.iter() {
            if let Name::Recorded(name) = &event.name {
                counts.set_event(name, 0);
            }
        }
        for event in part.events.0.iter() {
            match event.name {
                Name::Recorded(ref name) => counts.set_event(name, event.amount),
                Name::Unseen(owner, what, hides) => {
                    counts.remarks.hides = counts.remarks.hides.max(Some(hides));
                    off_the_books(|| counts.add_unseen(&short_name(owner, what), event.amount));
                }
            }
        }
        counts
    }
}

/// `HashMap::insert`, from the full name of a type such as `&mut std::…::HashMap<u8, u8>`.
fn short_name(owner: &str, what: &str) -> String {
    let owner = owner.trim_start_matches('&').trim_start_matches("mut ");
    let path = owner.split('<').next().unwrap_or(owner);
    match path.rsplit("::").next() {
        _ if owner.is_empty() => what.to_owned(),
        Some(name) if !owner.starts_with('[') => format!("{name}::{what}"),
        _ => format!("slice::{what}"),
    }
}
