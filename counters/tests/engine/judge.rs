//! The wrapper as an independent judge: one generic body must give the same arithmetic on `f64`
//! under `#[counted(data = T)]` as on `Counted<f64>` with no attribute.
#![allow(clippy::all)]

use crate::operations;
use opcount_counters::{Counted, counted, measure};

macro_rules! algorithms {
    ($(fn $name:ident($a:ident, $n:ident) $body:block)*) => {
        algorithms!(@module [] bare $($name $a $n $body)*);
        algorithms!(@module [#[counted(data = T)]] annotated $($name $a $n $body)*);
        $(
            #[test]
            fn $name() {
                agree(annotated::$name, bare::$name);
            }
        )*
    };
    (@module [$($attribute:tt)*] $module:ident $($name:ident $a:ident $n:ident $body:block)*) => {
        $($attribute)*
        mod $module {
            use num_traits::{Float, NumAssign};
            $(
                /// The list holds an n x n matrix.
                #[allow(unused)]
                pub fn $name<T: Float + NumAssign + std::iter::Sum + std::iter::Product>($a: &mut [T], $n: usize) -> T $body
            )*
        }
    };
}

fn agree(
    plain: fn(&mut [f64], usize) -> f64,
    wrapped: fn(&mut [Counted<f64>], usize) -> Counted<f64>,
) {
    for n in [2, 3, 4, 8] {
        let entry = |at: usize| (at * 37 % 23) as f64 + if at % (n + 1) == 0 { 200.0 } else { 0.5 };
        let input = || Vec::from_iter((0..n * n).map(entry));
        let (ours, counts) = measure(|| plain(&mut input(), n));
        let (theirs, expected) = measure(|| wrapped(&mut Counted::wrap_vec(input()), n));
        assert_eq!(ours.to_bits(), theirs.into_inner().to_bits());
        assert_eq!(operations(&counts), operations(&expected), "n = {n}");
        assert!(!operations(&counts).is_empty());
    }
}

algorithms! {
    fn horner(a, n) { a.iter().rev().fold(T::zero(), |s, &c| s.mul_add(a[1], c)) }

    fn variance(a, n) {
        let count = T::from(a.len()).unwrap();
        let mean = a.iter().copied().sum::<T>() / count;
        (a.iter().map(|&x| (x - mean).powi(2)).sum::<T>() / count).sqrt()
    }

    fn lu_with_pivoting(a, n) {
        for k in 0..n {
            let pivot = (k..n).max_by(|&i, &j| a[i * n + k].abs().partial_cmp(&a[j * n + k].abs()).unwrap()).unwrap();
            (0..n).for_each(|j| a.swap(k * n + j, pivot * n + j));
            for i in k + 1..n {
                let factor = a[i * n + k] / a[k * n + k];
                for j in k..n { a[i * n + j] -= factor * a[k * n + j]; }
            }
        }
        (0..n).map(|i| a[i * (n + 1)]).product()
    }

    fn cholesky(a, n) {
        for j in 0..n {
            for i in j..n {
                let s = a[i * n + j] - (0..j).map(|k| a[i * n + k] * a[j * n + k]).sum::<T>();
                a[i * n + j] = if i == j { s.sqrt() } else { s / a[j * n + j] };
            }
        }
        a[n * n - 1]
    }

    fn softmax(a, n) {
        let top = a.iter().copied().fold(T::neg_infinity(), T::max);
        let powers: Vec<T> = a.iter().map(|&x| x - top).map(T::exp).collect();
        let total = powers.iter().cloned().reduce(std::ops::Add::add).unwrap();
        powers.into_iter().map(|p| -(p / total) * Float::ln(p)).sum()
    }

    fn newton(a, n) {
        let (mut x, two) = (a[0], T::one() + T::one());
        while (x * x - a[1]).abs() > T::epsilon().sqrt() && x.is_finite() { x = (x + a[1] / x) / two; }
        x
    }

    fn fourier(a, n) {
        let mut energy = T::zero();
        for k in 0..n {
            let (mut re, mut im) = (T::zero(), T::zero());
            for (j, &x) in a.iter().enumerate() {
                let (sin, cos) = T::from(j * k).unwrap().to_radians().sin_cos();
                (re, im) = (re + x * cos, im - x * sin);
            }
            energy += re.hypot(im) + im.atan2(re).signum();
        }
        energy
    }

    fn merge_sort(a, n) {
        fn sorted<T: Copy + PartialOrd>(a: &[T]) -> Vec<T> {
            if a.len() < 2 { return a.to_vec(); }
            let (left, right) = (sorted(&a[..a.len() / 2]), sorted(&a[a.len() / 2..]));
            let (mut left, mut right) = (left.into_iter().peekable(), right.into_iter().peekable());
            std::iter::from_fn(|| match (left.peek(), right.peek()) {
                (Some(x), Some(y)) if y < x => right.next(),
                (None, _) => right.next(),
                _ => left.next(),
            }).collect()
        }
        sorted(a)[n]
    }

    fn library_sort_and_search(a, n) {
        a.sort_by(|x, y| x.partial_cmp(y).unwrap());
        assert!(a.contains(&a[n]) && matches!(a.first(), Some(x) if !x.is_nan()));
        assert_ne!(a.binary_search_by(|x| x.partial_cmp(&a[1]).unwrap()), Err(0));
        assert!(a.iter().eq(a.iter()));
        a[a.partition_point(|&x| x <= a[0])].clamp(a[0], a[1])
    }

    fn largest_subarray(a, n) {
        let (mut best, mut ending) = (T::zero(), T::zero());
        for w in a.windows(2) {
            ending = T::zero().max(ending + w[1] - w[0]);
            if ending >= best || ending.is_zero() { best = Float::max(best, ending); }
        }
        best
    }

    fn early_exits(a, n) {
        let run = |limit: usize| -> Option<T> {
            let mut s = T::one();
            'rows: for row in a.chunks(n) {
                for i in 0.. {
                    s *= -s.recip() + *row.get(i + limit / 2)? % if i > limit { continue 'rows } else { a[0] } - s;
                }
            }
            Some(s.floor())
        };
        (0..4).filter_map(run).fold(a[0], |s, x| s.min(x))
    }
}
