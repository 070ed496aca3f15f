//! Named events of the user's own.

use crate::Counts;
use crate::state::{Unbooked, off_the_books};
use std::cell::RefCell;

#[derive(Clone)]
pub(crate) struct Event {
    pub name: String,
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
/// # Panics
/// If `name` is a built-in metric.
pub fn record(name: &str, amount: u64) {
    with_log(|log| log.add(name, amount, 1));
}

/// Gives `None` in a thread-local's destructor, where no measurement can still be open.
pub(crate) fn with_log<R>(f: impl FnOnce(&mut EventLog) -> R) -> Option<R> {
    LOG.try_with(|log| f(&mut log.borrow_mut())).ok()
}

impl EventLog {
    pub fn current() -> Self {
        off_the_books(|| with_log(|log| log.clone()).unwrap_or_default())
    }

    fn add(&mut self, name: &str, amount: u64, times: u64) {
        match self.0.iter_mut().find(|event| event.name == name) {
            Some(event) => {
                event.amount = event.amount.wrapping_add(amount);
                event.times += times;
            }
            None => {
                assert!(
                    !Counts::METRICS.contains(&name),
                    "`{name}` is a built-in metric; give the event another name"
                );
                off_the_books(|| self.0.push(Event { name: name.to_owned(), amount, times }));
            }
        }
    }

    pub fn merge(&mut self, other: &Self) {
        for event in other.0.iter() {
            self.add(&event.name, event.amount, event.times);
        }
    }

    /// What happened between `earlier` and this copy of the same thread's log.
    pub fn since(&self, earlier: &Self) -> Self {
        let mut happened = Self::default();
        for (index, event) in self.0.iter().enumerate() {
            let (amount, times) = earlier.0.get(index).map_or((0, 0), |e| (e.amount, e.times));
            if event.times > times {
                happened.add(&event.name, event.amount.wrapping_sub(amount), event.times - times);
            }
        }
        happened
    }
}
