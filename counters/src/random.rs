//! Seeded inputs.

/// SplitMix64 (Steele, Lea and Flood 2014). It is written out here because saved baselines
/// depend on its stream, which the random-number crates do not promise to keep.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    /// The stream that `seed` names.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The seed of the rest of the stream.
    #[doc(hidden)]
    pub fn seed(&self) -> u64 {
        self.0
    }

    /// 64 random bits, which can also seed another generator.
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// An index below `length`; 0 if that is 0.
    pub fn below(&mut self, length: usize) -> usize {
        ((u128::from(self.bits()) * length as u128) >> 64) as usize
    }

    /// An integer from `low` to `high`, both included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        let width = u128::from(high.abs_diff(low)) + 1;
        low.min(high).wrapping_add(((u128::from(self.bits()) * width) >> 64) as i64)
    }

    /// A float from 0 up to, but not including, 1.
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The numbers below `n`, shuffled.
    pub fn permutation(&mut self, n: usize) -> Vec<usize> {
        let mut items = Vec::from_iter(0..n);
        for last in (1..n).rev() {
            items.swap(last, self.below(last + 1));
        }
        items
    }
}
