//! Where `#[counted]` sends each operator on plain numbers.
#![allow(clippy::needless_range_loop, clippy::op_ref, clippy::assign_op_pattern)]

use crate::{counts_of, operations};
use num_bigint::BigInt;
use num_complex::Complex;
use opcount_counters::{Counted, Counts, assert_counts, counted, measure, profile, record};

#[counted]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut s = 0.0;
    for i in 0..a.len() {
        s += a[i] * b[i];
    }
    s
}

#[test]
fn a_plain_dot_product_has_its_true_counts() {
    let counts = counts_of(|| dot(&[1.0; 10], &[2.0; 10]));
    assert_eq!(operations(&counts), [("add", 10), ("mul", 10)]);
    assert_counts!(counts, array_reads == 20, index_ops == 0, other_ops == 0);
}

#[test]
fn every_form_of_every_operator_counts_once() {
    #[counted]
    fn all(mut x: i32, y: i32) -> bool {
        macro_rules! unseen {
            ($e:expr) => {
                $e
            };
        }
        let _ =
            (x + y, &x - y, x * &y, &x / &y, x % y, x & y, x | y, x ^ y, x << y, x >> y, -x, !x);
        let _ = (x += y, x -= &y, x *= y, x /= y, x %= y, x &= y, x |= y, x ^= y, x <<= y, x >>= y);
        let _ = unseen!(x + y);
        !(x < y || x == y) ^ (true & (&x >= &y))
    }
    let counts = counts_of(|| all(7, 2));
    let expected = [
        ("add", 2),
        ("sub", 2),
        ("mul", 2),
        ("div", 2),
        ("rem", 2),
        ("neg", 1),
        ("cmp", 2),
        ("bitand", 2),
        ("bitor", 2),
        ("bitxor", 2),
        ("not", 1),
        ("shl", 2),
        ("shr", 2),
    ];
    let mut found = operations(&counts);
    found.sort_by_key(|(name, _)| expected.iter().position(|known| known.0 == *name));
    assert_eq!(found, expected);
    assert_eq!(Vec::from_iter(counts.unseen()), [("unseen!", 1)]);
}

#[test]
fn numeric_methods_count_in_each_spelling() {
    use std::cmp::min;
    #[counted]
    fn methods(x: f64, k: u32, a: &[f64]) -> f64 {
        fn max(p: u32, q: u32) -> u32 {
            if p < q { q } else { p }
        }
        let _ = (k.checked_add(1), k.wrapping_mul(3), 2u64.pow(k), min(k, 3), max(k, 3), k.cmp(&2));
        let largest = a.iter().copied().fold(0.0, f64::max);
        x.sqrt().mul_add(f64::abs(x), largest).powi(2)
    }
    let counts = counts_of(|| methods(4.0, 2, &[1.0, 2.0]));
    assert_counts!(counts, add == 1, mul == 1, pow == 1, cmp == 5, sqrt == 1, abs == 1);
    assert_counts!(counts, fma == 1, powi == 1, other_ops == 0, array_reads == 2);
}

#[test]
fn constants_alone_go_nowhere() {
    const N: usize = 4;
    #[counted]
    fn constants() -> (f64, u32, usize, f64) {
        (-1.0, 1 << 20, N * size_of::<u8>() + 1, std::f64::consts::PI / 2f64.sqrt())
    }
    let counts = counts_of(constants);
    assert_eq!((operations(&counts), counts.index_ops), (vec![], Some(0)));
}

#[counted]
mod sample {
    pub fn insertion(a: &mut [i32]) {
        for i in 1..a.len() {
            let key = a[i];
            let mut j = i as i32 - 1;
            while j >= 0 && a[j as usize] > key {
                a[(j + 1) as usize] = a[j as usize];
                j -= 1;
            }
            a[(j + 1) as usize] = key;
        }
    }

    pub fn fibonacci_table(n: usize) -> usize {
        let mut table = vec![1; n];
        for i in 2..n {
            table[i] = table[i - 1] + table[i - 2];
        }
        table[n - 1]
    }

    pub fn spread(a: &[usize]) -> usize {
        let (mut low, mut high) = (usize::MAX, 0);
        for &x in a {
            low = low.min(x);
            if x > high {
                high = x;
            }
        }
        high - low
    }

    pub fn gcd(a: usize, b: usize) -> usize {
        if b == 0 { a } else { gcd(b, a % b) }
    }

    pub fn squares(n: u64) -> u64 {
        let mut total = 0;
        for k in 1..n + 1 {
            total += k * k;
        }
        total
    }

    pub fn halved(n: u32) -> u32 {
        n / 2
    }

    pub fn power<T: Copy + num_traits::Num>(x: T, n: u32) -> T {
        if n == 0 { T::one() } else { x * power(x, n - 1 + halved(0)) }
    }

    pub fn earlier(a: &str, b: &String, c: char) -> bool {
        (a < b.as_str()) & (c < 'x')
    }
}

#[test]
fn an_index_is_no_data_even_through_a_cast() {
    let counts = counts_of(|| sample::insertion(&mut [4, 3, 2, 1]));
    assert_eq!(operations(&counts), [("cmp", 6)]);
    assert_counts!(counts, index_ops == 3 + 9 + 12 + 3);
}

#[test]
fn elements_and_what_comes_from_them_are_data_even_as_usize() {
    assert_eq!(operations(&counts_of(|| sample::fibonacci_table(10))), [("add", 8)]);
    assert_eq!(operations(&counts_of(|| sample::spread(&[3, 1, 2]))), [("sub", 1), ("cmp", 6)]);
    assert_counts!(counts_of(|| sample::gcd(8, 5)), rem == 0, cmp == 0, index_ops == 9);
}

#[test]
fn the_range_of_a_for_is_index_arithmetic() {
    assert_counts!(counts_of(|| sample::squares(5)), add == 5, mul == 5, index_ops == 1);
}

#[test]
fn other_types_are_tallied_apart() {
    let counts = counts_of(|| sample::earlier("a", &"b".into(), 'c'));
    assert_counts!(counts, cmp == 1, other_ops == 1, bitand == 0);
}

#[test]
fn wrapped_numbers_alone_are_the_data() {
    let x = Counted::new(2.0);
    assert_eq!(operations(&counts_of(|| sample::power(x, 3))), [("mul", 3)]);
    assert_counts!(counts_of(|| sample::power(x, 0)), cmp == 0, other_ops == 1);
    assert_counts!(counts_of(|| (x * x, sample::halved(4))), div == 0, other_ops == 1);
    assert_counts!(counts_of(|| sample::power(2.0, 3)), mul == 3, div == 3, cmp == 4);
    let z = Complex::new(x, x);
    assert_counts!(counts_of(|| sample::power(z, 1)), mul == 4, other_ops == 5);

    let (_, profile) = profile(|| sample::power(x, 3));
    assert_counts!(profile.own("halved"), div == 0, other_ops == 3);
}

#[derive(Clone, Copy, PartialEq)]
struct Residue(u64);

#[counted(data = (Residue, BigInt))]
mod with_data {
    use super::{BigInt, Residue};

    impl std::ops::Mul for Residue {
        type Output = Self;
        fn mul(self, other: Self) -> Self {
            Self(self.0 * other.0 % 7)
        }
    }

    impl std::ops::MulAssign for Residue {
        fn mul_assign(&mut self, other: Self) {
            *self = *self * other;
        }
    }

    pub fn cube(x: Residue) -> Residue {
        let mut y = x * x;
        y *= x;
        y
    }

    pub fn factorial(n: u32) -> BigInt {
        if n == 0 { 1.into() } else { n * &factorial(n - 1) }
    }

    pub mod inner {
        pub fn doubled(n: u32) -> String {
            (super::factorial(n) << 1u8).to_string()
        }
    }
}

#[test]
fn any_type_can_be_the_data() {
    assert_eq!(operations(&counts_of(|| with_data::cube(Residue(3)))), [("mul", 2)]);
    let counts = counts_of(|| with_data::inner::doubled(4));
    assert_eq!((operations(&counts), counts.other_ops), (vec![("mul", 4), ("shl", 1)], Some(9)));

    #[counted(data = String)]
    fn least(words: &[String]) -> Option<&String> {
        words.iter().min()
    }
    let words = ["b", "a", "c"].map(String::from);
    assert_counts!(counts_of(|| least(&words)), cmp == 2, array_reads == 3);

    #[counted(data = usize)]
    fn sum(a: &[usize], n: usize) -> usize {
        a[n - 1] + n / 2
    }
    assert_counts!(counts_of(|| sum(&[1], 1)), add == 1, div == 1, sub == 0, index_ops == 1);
}

#[test]
fn data_in_one_function_leaves_the_plain_numbers_of_another() {
    assert_counts!(counts_of(|| (with_data::cube(Residue(3)), sample::halved(4))), div == 1);
}

#[test]
fn a_method_that_only_forwards_counts_once() {
    #[counted]
    mod roots {
        pub trait Real {
            fn sqrt(self) -> Self;
        }
        impl Real for f64 {
            fn sqrt(self) -> f64 {
                f64::sqrt(self)
            }
        }
        pub fn root<T: Real>(x: T) -> T {
            x.sqrt()
        }
    }
    assert_counts!(counts_of(|| roots::root(4.0)), sqrt == 1);
}

#[test]
fn unless_plain_still_counts_nothing_on_primitives() {
    #[counted(unless_plain = T, data = T)]
    fn total<T: Copy + std::iter::Sum + std::ops::Mul<Output = T>>(a: &[T]) -> T {
        let mut copy = a.to_vec();
        copy.reverse();
        copy.into_iter().map(|x| x * x).sum()
    }
    let counts = counts_of(|| total(&[1.0, 2.0]));
    assert_eq!((operations(&counts), counts.array_reads, counts.index_ops), (vec![], None, None));
    assert_counts!(counts_of(|| total(&[Complex::new(1, 2); 2])), mul == 2, add == 2);
}

#[test]
fn a_loop_books_its_passes_however_it_is_left() {
    #[counted]
    fn until(a: &[i32], stop: i32) -> Option<i32> {
        let mut s = 0;
        for i in 0.. {
            s += 1 + a[i].checked_sub(stop).filter(|left| *left != 0)? * 2;
        }
        Some(s)
    }
    assert_counts!(counts_of(|| until(&[1, 2, 3], 3)), sub == 3, mul == 2, add == 4);
    let counts = counts_of(|| std::panic::catch_unwind(|| until(&[1, 2], 9)));
    assert_counts!(counts, mul == 2, add == 4);
}

#[test]
fn an_event_may_have_the_name_of_a_newer_metric() {
    let (_, counts) = measure(|| (record("index_ops", 7), sample::gcd(8, 5)));
    assert_eq!((counts.get("index_ops"), counts.index_ops), (Some(7), Some(9)));
    assert_eq!(counts.iter().count(), Counts::METRICS.len());
}
