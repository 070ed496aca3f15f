//! Recurrences: divide and conquer with floors, and the sequences of combinatorics.

use super::{Known, counts, rule};
use num_bigint::BigInt;
use opcount_laws::rational::whole;

/// The rule, with T(1) unless it says otherwise, and its class.
const DIVIDING: [(&str, &str); 40] = [
    ("T(floor(n/2)) + T(ceil(n/2)) + n, T(1) = 0", "n lg n"),
    ("2T(floor(n/2)) + n, T(1) = 1", "n lg n"),
    ("T(floor(n/2)) + T(ceil(n/2)) + 1, T(1) = 0", "n"),
    ("T(floor(n/2)) + T(ceil(n/2)) + floor(lg n), T(1) = 1", "n"),
    ("T(floor(n/2)) + T(ceil(n/2)) + floor(sqrt n), T(1) = 1", "n"),
    ("T(floor(n/2)) + T(ceil(n/2)) + n ceil(lg n), T(1) = 0", "n lg^2 n"),
    ("T(floor(n/2)) + T(ceil(n/2)) + floor(n sqrt n), T(1) = 0", "n^1.5"),
    ("T(floor(n/2)) + T(ceil(n/2)) + floor(n^2/4), T(1) = 0", "n^2"),
    ("T(floor(n/2)) + n, T(1) = 1", "n"),
    ("T(ceil(n/2)) + 2, T(1) = 1", "lg n"),
    ("T(floor(n/2)) + ceil(lg n), T(1) = 1", "lg^2 n"),
    ("T(floor(n/2)) + floor(sqrt n), T(1) = 1", "sqrt n"),
    ("T(floor(n/3)) + 2, T(n) = 1 for n < 3", "lg n"),
    ("T(floor(2n/3)) + 1, T(1) = 1", "lg n"),
    ("T(floor(9n/10)) + n, T(1) = 1", "n"),
    ("T(floor(n/2)) + 2T(ceil(n/2)) + 4n, T(1) = 1", "n^lg(3)"),
    ("3T(ceil(n/2)) + n, T(1) = 1", "n^lg(3)"),
    ("4T(floor(n/2)) + n, T(1) = 1", "n^2"),
    ("2T(floor(n/2)) + 2T(ceil(n/2)) + n^2, T(1) = 1", "n^2 lg n"),
    ("7T(ceil(n/2)) + 18*ceil(n/2)^2, T(1) = 1", "n^lg(7)"),
    ("8T(floor(n/2)) + n^2, T(1) = 1", "n^3"),
    ("5T(ceil(n/3)) + 12n, T(1) = 1", "n^log3(5)"),
    ("3T(ceil(2n/3)) + 1, T(n) = 1 for n < 3", "n^log(3, 3/2)"),
    ("3T(floor(n/3)) + n, T(n) = 1 for n < 3", "n lg n"),
    ("3T(floor(n/4)) + n^2, T(n) = 1 for n < 4", "n^2"),
    ("2T(ceil(n/4)) + 2, T(1) = 1", "sqrt n"),
    ("2T(ceil(n/4)) + floor(sqrt n), T(1) = 1", "sqrt(n) lg n"),
    ("T(floor(n/3)) + T(ceil(2n/3)) + n, T(n) = 1 for n < 3", "n lg n"),
    ("T(ceil(n/5)) + T(floor(7n/10)) + n, T(n) = n for n < 6", "n"),
    ("T(floor(n/2)) + T(floor(n/4)) + n, T(n) = 1 for n < 2", "n"),
    ("T(floor(n/2)) + T(floor(n/4)) + 1, T(n) = 1 for n < 2", "n^0.694"),
    ("T(floor(n/10)) + T(floor(9n/10)) + n, T(n) = 0 for n < 2", "n lg n"),
    ("T(floor(n/2)) + T(floor(n/3)) + T(floor(n/6)) + 1, T(n) = 1 for n < 2", "n"),
    ("T(floor(n/2)) + T(floor(n/3)) + 1, T(n) = 1 for n < 2", "n^0.788"),
    ("5T(floor(n/2)) + n^2, T(1) = 1", "n^lg(5)"),
    ("T(floor(n/2)) + T(ceil(n/2)) + ceil(n/ceil(lg n)), T(1) = 1", "n lg(lg n)"),
    ("T(n - floor(sqrt n)) + 1, T(1) = 1", "sqrt n"),
    ("T(n - floor(sqrt n)) + n, T(1) = 1", "n^1.5"),
    ("T(n - 1) + floor(lg n)^2, T(1) = 0", "n lg^2 n"),
    ("T(n - 1) + n ceil(lg n), T(1) = 0", "n^2 lg n"),
];

/// A class that is empty is none that we can name.
const COUNTING: [(&str, &str); 20] = [
    ("T(n - 1) + T(n - 2) + n, T(1) = 1, T(2) = 2", "fib(n)"),
    ("T(n - 1) + T(n - 2) + T(n - 3) + 1, T(n) = 1 for n < 4", "1.8393^n"),
    ("T(n - 2) + T(n - 3) + 1, T(n) = 1 for n < 4", "1.3247^n"),
    ("T(n - 1) + T(n - 4) + n^2, T(n) = 1 for n < 5", "1.3803^n"),
    ("2T(n - 1) + ceil(lg n), T(1) = 1", "2^n"),
    ("2T(n - 2) + n, T(n) = 1 for n < 3", "2^(n/2)"),
    ("2T(n - 1) + 2^n, T(1) = 1", "n*2^n"),
    ("2T(n - 1) + n*2^n, T(1) = 1", "n^2*2^n"),
    ("3T(n - 1) + 2^n, T(1) = 1", "3^n"),
    ("(4n - 2)T(n - 1)/(n + 1), T(1) = 1", "4^n/n^1.5"),
    ("((2n + 1)T(n - 1) + (3n - 3)T(n - 2))/(n + 2), T(1) = 1, T(2) = 2", "3^n/n^1.5"),
    ("(3(2n - 1)T(n - 1) - (n - 1)T(n - 2))/n, T(1) = 3, T(2) = 13", "5.8284^n/sqrt n"),
    ("n T(n - 1) + n, T(1) = 1", "n!"),
    ("(n - 1)(T(n - 1) + T(n - 2)), T(1) = 0, T(2) = 1", "n!"),
    ("(2n - 1)T(n - 1), T(1) = 1", "2^n*n!/sqrt n"),
    ("T(n - 1) + (n - 1)T(n - 2), T(1) = 1, T(2) = 2", ""),
    ("T(n - 1) + T(floor(n/2)), T(1) = 1", ""),
    ("T(n - 1) + 2^floor(sqrt(2n)), T(1) = 1", ""),
    ("T(n - 2) + floor((n + 1)^2/4), T(n) = 1 for n < 3", "n^3"),
    ("T(n - 3) + floor(n/2) + 1, T(n) = n for n < 4", "n^2"),
];

/// The ways to write n as a sum of these parts.
fn partitions(n: u64, parts: impl Iterator<Item = u64>) -> BigInt {
    let mut ways = vec![BigInt::ZERO; n as usize + 1];
    ways[0] = 1.into();
    for part in parts.map(|part| part as usize) {
        (part..ways.len()).for_each(|sum| ways[sum] = &ways[sum] + &ways[sum - part]);
    }
    ways.swap_remove(n as usize)
}

pub fn all() -> Vec<Known> {
    let big = |name, class, most, value: fn(u64) -> BigInt| {
        Known::new(name, class, most, move |sizes| sizes.iter().map(|&n| whole(value(n))).collect())
    };
    let mut all = Vec::from_iter(DIVIDING.map(|(text, class)| rule(text, class, u64::MAX)));
    all.extend(COUNTING.map(|(text, class)| {
        rule(
            text,
            class,
            if class.contains('!') || text.contains("(n - 1)T") { 1024 } else { 4096 },
        )
    }));
    all.extend([
        big("partitions", "", 512, |n| partitions(n, 1..=n)),
        big("change for n cents", "n^3", u64::MAX, |n| partitions(n, [1, 2, 5, 10].into_iter())),
        big("partitions into three parts", "n^2", u64::MAX, |n| partitions(n, 1..=3)),
        big("labelled trees", "2.7183^n*n!/n^2.5", 1024, |n| {
            BigInt::from(n).pow(n.max(2) as u32 - 2)
        }),
        counts("triples that sum to n", "n^2", |n| (1..=n / 3).map(|a| (n - a) / 2 + 1 - a).sum()),
        counts("three loops, the last of which halves", "n^2 lg n", |n| {
            (1..=n).map(|i| i * u64::from(i.ilog2() + 1)).sum()
        }),
        counts("a band of width 7", "n", |n| (0..n).map(|i| i.min(7)).sum()),
        counts("the four Russians", "n^3/lg n", |n| {
            n.div_ceil(u64::from(n.max(2).ilog2())) * 2 * n * n
        }),
    ]);
    all
}
