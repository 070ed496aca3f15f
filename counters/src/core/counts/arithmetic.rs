//! Sums and differences of counts.

use super::{Counts, OPERATIONS};
use crate::core::metrics::Combine;
use crate::core::state::off_the_books;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub, SubAssign};

impl Counts {
    /// `self - other`, or `None` if some count of `other` is the larger.
    ///
    /// A difference of peaks means nothing, so `max_depth`, `peak_bytes` and `space` are absent.
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        let mut rest = self.clone();
        for (count, part) in rest.operations_mut().into_iter().zip(other.operations()) {
            *count = count.checked_sub(part)?;
        }
        for ((metric, count), part) in rest.others_mut().into_iter().zip(other.others()) {
            if metric.combine() == Combine::Peak {
                *count = None;
            } else if let (Some(count), Some(part)) = (count, part) {
                *count = count.checked_sub(part)?;
            }
        }
        for (name, part) in other.events() {
            rest.set_event(name, self.events.get(name).unwrap_or(&0).checked_sub(part)?);
        }
        rest.remarks.plain_products = [0; 2];
        off_the_books(|| {
            rest.remarks.plain.clear();
            rest.remarks.unseen.retain(|name, times| {
                *times = times.saturating_sub(*other.remarks.unseen.get(name).unwrap_or(&0));
                *times > 0
            });
        });
        Some(rest)
    }
}

/// One piece of work after another: totals add, and each peak is the higher of the two.
impl AddAssign<&Counts> for Counts {
    fn add_assign(&mut self, other: &Counts) {
        for (count, more) in self.operations_mut().into_iter().zip(other.operations()) {
            *count += more;
        }
        for ((metric, count), more) in self.others_mut().into_iter().zip(other.others()) {
            *count = match (metric.combine(), *count, more) {
                (Combine::Sum, Some(count), Some(more)) => Some(count + more),
                _ => more.max(*count),
            };
        }
        for (name, more) in other.events() {
            self.set_event(name, self.events.get(name).unwrap_or(&0) + more);
        }
        other.unseen().for_each(|(name, times)| self.add_unseen(name, times));
        self.remarks.hides = self.remarks.hides.max(other.remarks.hides);
        for (seen, also) in self.remarks.numbers.iter_mut().zip(other.remarks.numbers) {
            *seen |= also;
        }
        self.remarks.compared_others |= other.remarks.compared_others;
        self.remarks.observers = self.remarks.observers.or(other.remarks.observers);
        let is_watched = self.remarks.observers.watch_arithmetic();
        self.lacks_arithmetic = (self.lacks_arithmetic || other.lacks_arithmetic)
            && !is_watched
            && self.operations() == [0; OPERATIONS];
    }
}

/// As [`Counts::checked_sub`], but panics where that gives `None`.
impl SubAssign<&Counts> for Counts {
    #[track_caller]
    fn sub_assign(&mut self, other: &Counts) {
        *self = self.checked_sub(other).expect("cannot subtract larger counts from smaller ones");
    }
}

macro_rules! other_forms {
    ($Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl $Assign for Counts {
            fn $assign(&mut self, other: Counts) {
                self.$assign(&other);
            }
        }

        impl $Op for Counts {
            type Output = Counts;

            fn $op(mut self, other: Counts) -> Counts {
                self.$assign(&other);
                self
            }
        }

        impl $Op for &Counts {
            type Output = Counts;

            fn $op(self, other: &Counts) -> Counts {
                let mut result = self.clone();
                result.$assign(other);
                result
            }
        }
    };
}
other_forms!(Add add AddAssign add_assign);
other_forms!(Sub sub SubAssign sub_assign);

impl Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
