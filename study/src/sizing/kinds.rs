//! The far sizes of a search. They are of every kind on which a count may depend.

use crate::Progression;

/// Beyond the first of these, a search runs only the second.
pub(super) const MOST_MIXED: usize = 1 << 16;
pub(super) const FARTHEST: usize = 1 << 20;
/// Beyond this many doublings, no input fits in memory.
const MOST_DOUBLINGS: usize = 40;
/// The first power of two that is far enough from the last to have other kinds of size between them.
const LEAST_MIXED: usize = 8;
/// Its multiples divide evenly by 2, 3 and 4, as most recursions and blocks do.
const MANY_FACTORS: usize = 12;

/// Sizes that about double each time, and keep to the progression.
pub(super) fn along(progression: Progression, last: usize) -> impl Iterator<Item = usize> {
    let next = move |&n: &usize| match progression {
        Progression::Arithmetic { step, .. } => {
            n.checked_add((n / step.max(1) + 1).checked_mul(step)?)
        }
        Progression::Geometric { ratio, .. } => n.checked_mul(ratio),
    };
    std::iter::successors(next(&last), next).take(MOST_DOUBLINGS)
}

/// For each doubling of n above `last`: a size with many factors, a prime, and a power of two with
/// both its neighbours.
pub fn mixed(last: usize) -> impl Iterator<Item = Vec<usize>> {
    let is_prime = |n: &usize| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    let doubling = move |power: usize| {
        // Starting at 9/16 and 4/5 of the power spreads the sizes evenly over the doubling.
        let prime = (power * 4 / 5..).find(is_prime).unwrap_or(power);
        let all =
            [(power * 9 / 16).next_multiple_of(MANY_FACTORS), prime, power - 1, power, power + 1];
        Vec::from_iter(std::collections::BTreeSet::from_iter(all.into_iter().filter(|&n| n > last)))
    };
    (LEAST_MIXED.ilog2()..=MOST_MIXED.ilog2())
        .map(move |k| doubling(1 << k))
        .filter(|sizes| !sizes.is_empty())
}

/// The values that each of two sizes takes where they vary apart.
pub(crate) const APART: [usize; 8] = [3, 8, 13, 32, 61, 127, 252, 513];

#[test]
fn each_doubling_has_each_kind() {
    let sizes = Vec::from_iter(mixed(48).take(2));
    assert_eq!(sizes, [vec![53, 63, 64, 65], vec![72, 103, 127, 128, 129]]);
}
