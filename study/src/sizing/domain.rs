//! The sizes for which a formula is claimed.

use std::fmt;

/// A set of sizes, mostly without end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// One size.
    Only(usize),
    /// Every size from this one on.
    From(usize),
    /// The even sizes from this one on.
    EvenFrom(usize),
    /// The powers of two from this one on.
    PowersOfTwoFrom(usize),
    /// 1, 3, 7, 15 and so on.
    BelowPowersOfTwo,
}

impl Domain {
    /// The narrowest one that has these rising sizes.
    pub fn begun_by(sizes: &[usize]) -> Self {
        let narrow = [
            Self::Only(sizes[0]),
            Self::PowersOfTwoFrom(sizes[0]),
            Self::BelowPowersOfTwo,
            Self::EvenFrom(sizes[0]),
        ];
        let has_all = |domain: &Self| sizes.iter().all(|&n| domain.contains(n));
        narrow.into_iter().find(has_all).unwrap_or(Self::From(sizes[0]))
    }

    /// Whether the claim is made for this size.
    pub fn contains(self, n: usize) -> bool {
        match self {
            Self::Only(size) => n == size,
            Self::From(least) => n >= least,
            Self::EvenFrom(least) => n >= least && n.is_multiple_of(2),
            Self::PowersOfTwoFrom(least) => n >= least && n.is_power_of_two(),
            Self::BelowPowersOfTwo => n > 0 && n.wrapping_add(1).is_power_of_two(),
        }
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Only(size) => write!(f, "n = {size}"),
            Self::From(least) => write!(f, "n >= {least}"),
            Self::EvenFrom(least) => write!(f, "even n >= {least}"),
            Self::PowersOfTwoFrom(1) => f.write_str("n = 2^k"),
            Self::PowersOfTwoFrom(least) => write!(f, "n = 2^k >= {least}"),
            Self::BelowPowersOfTwo => f.write_str("n = 1, 3, 7, 15, ..."),
        }
    }
}
