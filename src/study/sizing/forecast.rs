//! What a larger size is likely to cost, from the sizes that have run.

use crate::study::{Row, Size};

/// A cost that outgrows this power of n is taken to be exponential.
const STEEPEST_POWER: f64 = 5.0;

/// From this size on, a doubling of n is enough to tell an exponential cost.
const LEAST_JUMPY: usize = 64;

/// How the events rose from one run to a larger one.
#[derive(Clone, Copy)]
pub(super) struct Trend {
    sizes: [f64; 2],
    /// The later run's events over the earlier one's.
    pub rise: f64,
}

impl Trend {
    pub fn between(earlier: &Row, later: &Row) -> Self {
        Self {
            sizes: [earlier, later].map(|row| length(&row.size)),
            rise: later.events() as f64 / earlier.events() as f64,
        }
    }

    /// How many times the later run's events there are at `n`, if each step multiplies them.
    pub fn if_exponential(self, n: f64) -> f64 {
        let [then, now] = self.sizes;
        self.rise.max(1.0).powf((n - now) / (now - then))
    }

    /// The same, by a power of n that is at least the first, unless it is too steep for one.
    fn likeliest(self, n: f64) -> f64 {
        let [then, now] = self.sizes;
        let exponent = (self.rise.ln() / (now / then).ln().max(1e-9)).max(1.0);
        if exponent > STEEPEST_POWER { self.if_exponential(n) } else { (n / now).powf(exponent) }
    }
}

fn length(size: &Size) -> f64 {
    size.largest().max(1) as f64
}

pub(super) fn largest(rows: &[Row]) -> Option<&Row> {
    rows.iter().max_by_key(|row| row.size.largest())
}

/// How many times the events of the largest row a run at `size` is likely to have.
pub(super) fn growth(rows: &[Row], size: &Size) -> f64 {
    let Some(last) = largest(rows) else { return 1.0 };
    // The worst input may be far dearer at one size than at the next, so its highest costs are followed.
    let dearest = |most: usize| {
        rows.iter().filter(|row| row.size.largest() <= most).max_by_key(|row| row.events())
    };
    let (n, is_searched) = (last.size.largest(), last.metadata.found.is_some());
    if let (true, Some(earlier), Some(later)) =
        (is_searched && n >= LEAST_JUMPY, dearest(n / 2), dearest(n))
        && later.size.largest() >= 3 * earlier.size.largest() / 2
    {
        return Trend::between(earlier, later).likeliest(length(size)) * later.events() as f64
            / last.events() as f64;
    }
    // Near neighbours would make a single step of a staircase look steep.
    let distant = rows.iter().filter(|row| row.size.largest() as f64 <= 0.8 * length(&last.size));
    match distant.max_by_key(|row| row.size.largest()) {
        Some(earlier) => Trend::between(earlier, last).likeliest(length(size)),
        None => (length(size) / length(&last.size)).powi(3),
    }
}
