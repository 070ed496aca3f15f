//! What a figure is likely to be at a larger size.

/// A cost that outgrows this power of n is taken to be exponential. It lies a little above 5, so that
/// n^5 with lower terms is still a polynomial: a doubling of n may multiply the cost by 40.
const STEEPEST_POWER: f64 = 5.32;

/// A figure at the last two sizes where it was taken.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trend {
    /// The two sizes, rising. One that is missing is 0.
    pub sizes: [f64; 2],
    /// The figure at each.
    pub values: [f64; 2],
}

impl Trend {
    /// The trend after one more size.
    pub fn then(self, n: usize, value: f64) -> Self {
        Self { sizes: [self.sizes[1], n as f64], values: [self.values[1], value] }
    }

    /// The figure at the larger size.
    pub fn last(self) -> f64 {
        self.values[1]
    }

    /// The later figure over the earlier one, and at least 1.
    pub fn rise(self) -> f64 {
        (self.values[1] / self.values[0]).max(1.0)
    }

    /// The power of n by which the figure rose, if it was taken twice.
    pub(crate) fn power(self) -> Option<f64> {
        let [[then, now], [before, after]] = [self.sizes, self.values];
        (then > 0.0 && before > 0.0 && after > 0.0)
            .then(|| (after / before).ln() / (now / then).ln().max(f64::EPSILON))
    }

    /// Whether the figure grows too fast for n to be doubled.
    pub fn is_exponential(self) -> bool {
        self.power().is_some_and(|power| power > STEEPEST_POWER)
    }

    /// The figure at size `n`, if each step of n multiplies it.
    pub fn if_exponential(self, n: usize) -> f64 {
        let [then, now] = self.sizes;
        self.last() * self.rise().powf((n as f64 - now) / (now - then))
    }

    /// The likeliest figure at a larger size, if it rises by at least the `least` power of n. With only
    /// one figure to go by, the power is twice that.
    pub fn at(self, n: usize, least: f64) -> f64 {
        if self.is_exponential() {
            return self.if_exponential(n);
        }
        let power = self.power().unwrap_or(2.0 * least).max(least);
        self.last() * (n as f64 / self.sizes[1].max(1.0)).powf(power)
    }
}

#[test]
fn a_fifth_power_is_a_polynomial_and_a_doubling_at_each_step_is_not() {
    let of = |cost: fn(f64) -> f64| Trend::default().then(8, cost(8.0)).then(16, cost(16.0));
    assert!(!of(|n| n.powi(5) - n.powi(4)).is_exponential() && of(f64::exp2).is_exponential());
    assert_eq!([of(|n| n * n).at(64, 1.0), of(f64::exp2).at(24, 1.0)], [4096.0, 24f64.exp2()]);
}
