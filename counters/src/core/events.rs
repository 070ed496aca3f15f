//! Tallies by name: events of the user's own, and calls that could not be seen inside.

use crate::core::metrics::{Metric, Observer};
use crate::core::state::{Unbooked, off_the_books};
use std::cell::RefCell;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

#[derive(Clone, PartialEq)]
pub(crate) enum Name {
    Recorded(String),
    /// The receiver's full type name, which may be empty, and what was called.
    Unseen(&'static str, &'static str, Hides),
}

/// What may happen inside a call that cannot be seen. Each takes in those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hides {
    /// Reads, writes and swaps of elements.
    Moves,
    /// Comparisons.
    Comparisons,
    /// Whatever source code can do.
    Anything,
}

impl Hides {
    pub(crate) const ALL: [Self; 3] = [Self::Moves, Self::Comparisons, Self::Anything];

    /// The least that hides some of a metric, unless nothing can.
    pub(crate) fn least_for(metric: &Metric) -> Option<Self> {
        match metric.observer() {
            Observer::Elements => Some(Self::Moves),
            Observer::Arithmetic if *metric == Metric::cmp => Some(Self::Comparisons),
            Observer::Arithmetic | Observer::Calls | Observer::Annotations => Some(Self::Anything),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Event {
    pub name: Name,
    pub amount: u64,
    /// Tells an event of amount zero from one that never happened.
    times: u64,
}

/// Totals by name. A thread's log only grows at its end, so two of its copies line up.
#[derive(Clone, Default)]
pub(crate) struct EventLog(pub Unbooked<Vec<Event>>);

thread_local! {
    static LOG: RefCell<EventLog> = RefCell::default();
}

/// Counts `amount` of an event of your own, which then appears in tables and formulas like
/// any metric. An event that a measurement never recorded is absent from it.
///
/// ```
/// # use opcount_counters::{measure, record};
/// let (_, counts) = measure(|| record("digit shifts", 3));
/// assert_eq!(counts.get("digit shifts"), Some(3));
/// assert_eq!(counts.get("digit_shifts"), Some(3)); // as a formula spells it
/// ```
///
/// An event that has the name of a built-in metric takes its place wherever counts are read by name.
pub fn record(name: &str, amount: u64) {
    let is_it = |known: &Name| matches!(known, Name::Recorded(known) if known == name);
    with_log(|log| log.add(is_it, || Name::Recorded(name.to_owned()), amount, 1));
}

/// Tallies calls whose work no observer saw.
#[inline(never)]
pub(crate) fn unseen(owner: &'static str, what: &'static str, hides: Hides, times: u64) {
    let name = Name::Unseen(owner, what, hides);
    if crate::layer::is_unjoined() {
        return unjoined_log().add_to(&name, times, times);
    }
    with_log(|log| log.add_to(&name, times, times));
}

/// The unseen calls of the threads that will never hand in a log of their own.
pub(crate) fn unjoined_log() -> MutexGuard<'static, EventLog> {
    static LOG: LazyLock<Mutex<EventLog>> = LazyLock::new(Mutex::default);
    LOG.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives `None` in a thread-local's destructor, where no measurement can still be open.
pub(crate) fn with_log<R>(f: impl FnOnce(&mut EventLog) -> R) -> Option<R> {
    LOG.try_with(|log| f(&mut log.borrow_mut())).ok()
}

impl EventLog {
    pub fn current() -> Self {
        off_the_books(|| with_log(|log| log.clone()).unwrap_or_default())
    }

    fn add(
        &mut self,
        is_it: impl Fn(&Name) -> bool,
        new: impl FnOnce() -> Name,
        amount: u64,
        times: u64,
    ) {
        match self.0.iter_mut().find(|event| is_it(&event.name)) {
            Some(event) => {
                event.amount = event.amount.wrapping_add(amount);
                event.times += times;
            }
            None => off_the_books(|| self.0.push(Event { name: new(), amount, times })),
        }
    }

    pub fn add_to(&mut self, name: &Name, amount: u64, times: u64) {
        self.add(|known| known == name, || name.clone(), amount, times);
    }

    pub fn merge(&mut self, other: &Self) {
        for event in other.0.iter() {
            self.add_to(&event.name, event.amount, event.times);
        }
    }

    /// What happened between `earlier` and this copy of the same thread's log.
    pub fn since(&self, earlier: &Self) -> Self {
        let mut happened = Self::default();
        for (index, event) in self.0.iter().enumerate() {
            let (amount, times) = earlier.0.get(index).map_or((0, 0), |e| (e.amount, e.times));
            if event.times > times {
                let amount = event.amount.wrapping_sub(amount);
                happened.add_to(&event.name, amount, event.times - times);
            }
        }
        happened
    }
}
