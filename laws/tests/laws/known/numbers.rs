//! Sieves, and other counts from number theory.

use super::{Known, counts};

fn primes(n: u64) -> Vec<u64> {
    (2..=n).filter(|&k| trial_divisions(k).1).collect()
}

/// The divisions that it takes, and whether n is prime.
fn trial_divisions(n: u64) -> (u64, bool) {
    match (2..=n.isqrt()).find(|&d| n.is_multiple_of(d)) {
        Some(d) => (d - 1, false),
        None => (n.isqrt() - 1, true),
    }
}

/// The steps of Euclid's algorithm, and the divisor.
fn euclid(mut a: u64, mut b: u64) -> (u64, u64) {
    let mut steps = 0;
    while b > 0 {
        (a, b, steps) = (b, a % b, steps + 1);
    }
    (steps, a)
}

/// The sum over 1..=n of the function whose value at k is the sum of `of` over its divisors.
fn over_divisors(n: u64, of: impl Fn(u64) -> u64) -> u64 {
    (1..=n).map(|d| of(d) * (n / d)).sum()
}

/// A value for each number up to n, changed for each multiple of each of `steps`.
fn sieved(n: u64, start: fn(u64) -> u64, steps: &[u64], change: fn(u64, u64) -> u64) -> Vec<u64> {
    let mut all = Vec::from_iter((1..=n).map(start));
    for &step in steps {
        let multiples = all.iter_mut().skip(step as usize - 1).step_by(step as usize);
        multiples.for_each(|value| *value = change(*value, step));
    }
    all
}

fn divisor_counts(n: u64) -> Vec<u64> {
    sieved(n, |_| 0, &Vec::from_iter(1..=n), |count, _| count + 1)
}

fn eratosthenes(n: u64) -> u64 {
    primes(n.isqrt()).iter().map(|p| n / p - p + 1).sum()
}

fn collatz(mut n: u64) -> u64 {
    let mut steps = 0;
    while n > 1 {
        (n, steps) = (if n.is_multiple_of(2) { n / 2 } else { 3 * n + 1 }, steps + 1);
    }
    steps
}

pub fn all() -> Vec<Known> {
    vec![
        counts("primes", "n/lg n", |n| primes(n).len() as u64),
        counts("odd primes, and 2n tests", "n", |n| 2 * n + primes(n).len() as u64),
        counts("Eratosthenes", "n lg(lg n)", eratosthenes),
        counts("Eratosthenes, from 2p", "n lg(lg n)", |n| {
            primes(n).iter().map(|p| n / p - 1).sum()
        }),
        counts("Eratosthenes, with its list", "n lg(lg n)", |n| {
            n + eratosthenes(n) + primes(n).len() as u64
        }),
        counts("the linear sieve", "n", |n| n - 1 - primes(n).len() as u64),
        counts("a sieve by every number", "n lg n", |n| {
            (2..=n.isqrt()).map(|d| n / d - d + 1).sum()
        }),
        counts("divisors", "n lg n", |n| over_divisors(n, |_| 1)),
        counts("sums of divisors", "n^2", |n| over_divisors(n, |d| d)),
        counts("ordered triples of factors", "n lg^2 n", |n| {
            (1..=n).map(|a| over_divisors(n / a, |_| 1)).sum()
        }),
        counts("squares of divisor counts", "n lg^3 n", |n| {
            divisor_counts(n).iter().map(|d| d * d).sum()
        }),
        counts("Farey fractions", "n^2", |n| {
            sieved(n, |k| k, &primes(n), |phi, p| phi - phi / p).iter().sum()
        }),
        counts("distinct prime factors", "n lg(lg n)", |n| primes(n).iter().map(|p| n / p).sum()),
        counts("the sum of the primes", "n^2/lg n", |n| primes(n).iter().sum()),
        counts("the nth prime", "n lg n", |n| {
            (2..).filter(|&k| trial_divisions(k).1).nth(n as usize - 1).unwrap()
        }),
        counts("trial division of each number", "n^1.5/lg n", |n| {
            (2..=n).map(|k| trial_divisions(k).0).sum()
        }),
        counts("trial division with no early end", "n^1.5", |n| (1..=n).map(u64::isqrt).sum()),
        counts("trial division of a prime", "sqrt n", |n| n.isqrt() - 1),
        counts("trial division by 6k - 1 and 6k + 1", "sqrt n", |n| 2 + 2 * ((n.isqrt() + 1) / 6)),
        counts("squarefree numbers", "n", |n| {
            let squares = Vec::from_iter((2..=n.isqrt()).map(|d| d * d));
            sieved(n, |_| 1, &squares, |_, _| 0).iter().sum()
        }),
        counts("distinct quotients", "sqrt n", |n| {
            2 * n.isqrt() - u64::from(n / n.isqrt() == n.isqrt())
        }),
        counts("Euclid, with each smaller number", "n lg n", |n| {
            (1..=n).map(|k| euclid(n, k).0).sum()
        }),
        counts("Euclid, at worst", "lg n", |n| (1..=n).map(|k| euclid(n, k).0).max().unwrap()),
        counts("lattice points in a disc", "n^2", |n| {
            (0..=n).map(|x| (n * n - x * x).isqrt() + 1).sum()
        }),
        counts("pairs whose squares sum to n at most", "n", |n| {
            (0..=n.isqrt()).map(|x| (n - x * x).isqrt() + 1).sum()
        }),
        counts("Pythagorean triples", "n lg n", |n| {
            let pairs = (2..=n.isqrt()).flat_map(|a| (1..a).map(move |b| (a, b)));
            let primitive = pairs.filter(|&(a, b)| (a + b) % 2 == 1 && euclid(a, b).1 == 1);
            primitive.map(|(a, b)| n / (a * a + b * b)).sum()
        }),
        counts("digits of n!", "n lg n", |n| {
            (1..=n).map(|k| (k as f64).log10()).sum::<f64>() as u64 + 1
        }),
        counts("bits of the common multiple", "n", |n| {
            primes(n).iter().map(|&p| f64::from(n.ilog(p)) * (p as f64).log2()).sum::<f64>() as u64
                + 1
        }),
        counts("ones in the numbers to n", "n lg n", |n| {
            (1..=n).map(|k| u64::from(k.count_ones())).sum()
        }),
        counts("digits of the numbers to n", "n lg n", |n| {
            (1..=n).map(|k| u64::from(k.ilog10() + 1)).sum()
        }),
        counts("zeros at the end of n!", "n", |n| (1..20).map(|k| n / 5u64.pow(k)).sum()),
        counts("flips of a ternary counter", "n", |n| (0..20).map(|k| n / 3u64.pow(k)).sum()),
        counts("cube roots, summed", "n^(4/3)", |n| {
            (1..=n).map(|k| (k as f64 + 0.5).cbrt() as u64).sum()
        }),
        counts("Collatz steps, summed", "n lg n", |n| (1..=n).map(collatz).sum()),
        counts("remainders, summed", "n^2", |n| (1..=n).map(|k| n % k).sum()),
        counts("n! by long multiplication", "n^2 lg n", |n| {
            let bits =
                (1..=n).scan(0.0, |bits, k| Some(*bits).inspect(|_| *bits += (k as f64).log2()));
            bits.map(|bits| bits as u64 + 1).sum()
        }),
        counts("Fibonacci numbers by long addition", "n^2", |n| {
            (1..=n).map(|k| k * 209 / 1000 + 1).sum()
        }),
        counts("odd entries of Pascal's triangle", "n^lg(3)", |n| {
            (0..n).map(|row| 1 << row.count_ones()).sum()
        }),
        counts("ternary numbers with no 1", "n^log3(2)", |n| {
            (0..n).filter(|k| (0..12).all(|place| k / 3u64.pow(place) % 3 != 1)).count() as u64
        }),
        counts("numbers with no factor above 3", "lg^2 n", |n| {
            (0..=n.ilog2()).map(|k| u64::from((n >> k).ilog(3)) + 1).sum()
        }),
    ]
}
