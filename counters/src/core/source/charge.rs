//! What one pass through some code adds to the counters.

use crate::core::events::{self, Hides};
use crate::core::slots::{PLAIN, SLOTS, Slot};
use crate::core::state;

const NOWHERE: u8 = u8::MAX;
const _: () = assert!(SLOTS <= NOWHERE as usize);

/// Up to two counters, each raised by one.
#[derive(Clone, Copy)]
pub struct Charge([u8; 2]);

impl Charge {
    pub(super) const FREE: Self = Self([NOWHERE; 2]);

    #[inline]
    pub(super) const fn of(slot: Slot) -> Self {
        Self([slot as u8, NOWHERE])
    }

    #[inline]
    pub(super) const fn both(first: Slot, second: Slot) -> Self {
        Self([first as u8, second as u8])
    }

    /// An operation on plain numbers.
    #[inline]
    pub(super) const fn plain(operation: Slot) -> Self {
        Self([PLAIN as u8 + operation as u8, NOWHERE])
    }

    /// The same, which raises a second counter too.
    #[inline]
    pub(super) const fn and(self, second: Slot) -> Self {
        Self([self.0[0], second as u8])
    }

    /// Whether its first counter is that of `other`.
    #[inline]
    pub(super) const fn is_like(self, other: Self) -> bool {
        self.0[0] == other.0[0]
    }

    /// This charge, or none.
    #[inline]
    pub fn only_if(self, applies: bool) -> Self {
        if applies { self } else { Self::FREE }
    }
}

/// An `if` or a `match`.
#[inline]
pub fn branch(times: u64) {
    state::add(Slot::branches, times);
}

/// One run of a loop's body or of a closure's.
#[inline]
pub fn pass(times: u64) {
    state::add(Slot::passes, times);
}

/// A call that cannot be seen inside, if it is one: its receiver's type, and its name.
#[derive(Clone, Copy)]
pub struct Unseen(pub(super) Option<(&'static str, &'static str)>, pub(super) Hides);

impl Unseen {
    /// A macro or a function, which may do anything.
    #[inline]
    pub fn named(name: &'static str) -> Self {
        Self(Some(("", name)), Hides::Anything)
    }

    /// The same call, which is known to hide no more than this.
    #[inline]
    pub fn hiding(self, hides: Hides) -> Self {
        Self(self.0, hides)
    }
}

/// Something that can be added to the counters.
pub trait Cost: Copy {
    /// Adds it `times` times.
    fn book(self, times: u64);
}

/// The attribute's costs are closures over tags alone, so they take no room.
impl<F: Fn(u64) + Copy> Cost for F {
    #[inline]
    fn book(self, times: u64) {
        self(times);
    }
}

impl Cost for Charge {
    #[inline]
    fn book(self, times: u64) {
        let Self([first, second]) = self;
        state::with(|state| {
            if first != NOWHERE {
                state.add(first.into(), times);
            }
            if second != NOWHERE {
                state.add(second.into(), times);
            }
        });
    }
}

impl Cost for Unseen {
    #[inline]
    fn book(self, times: u64) {
        if let Some((owner, what)) = self.0
            && times > 0
        {
            events::unseen(owner, what, self.1, times);
        }
    }
}

impl<const N: usize> Cost for [Charge; N] {
    #[inline]
    fn book(self, times: u64) {
        let mut at = 0;
        while at < N {
            self[at].book(times);
            at += 1;
        }
    }
}

/// Counts the passes through one statement of a loop, and books them when the loop is left, by
/// any way. A local number stays in a register, where a thread's counter often cannot.
pub struct Passes<B: Cost> {
    times: u64,
    cost: B,
}

impl<B: Cost> Passes<B> {
    /// No pass yet.
    #[inline]
    pub fn new(cost: B) -> Self {
        Self { times: 0, cost }
    }

    /// One more pass.
    #[inline]
    pub fn pass(&mut self) {
        self.times = self.times.wrapping_add(1);
    }
}

impl<B: Cost> Drop for Passes<B> {
    #[inline]
    fn drop(&mut self) {
        self.cost.book(self.times);
    }
}
