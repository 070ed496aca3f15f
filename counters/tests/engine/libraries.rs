//! Other people's code, unmodified.

use crate::{counts_of, operations};
use num_complex::Complex;
use num_traits::{FromPrimitive, Num, One, Signed, Zero};
use opcount_counters::{Counted, assert_counts, measure};
use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

thread_local! {
    /// Additions, multiplications and comparisons, tallied without the engine.
    static TALLY: [Cell<u64>; 3] = const { [const { Cell::new(0) }; 3] };
}

fn tally(kind: usize) {
    TALLY.with(|tally| tally[kind].set(tally[kind].get() + 1));
}

fn tallied(f: impl FnOnce()) -> [u64; 3] {
    TALLY.with(|tally| tally.each_ref().map(Cell::take));
    f();
    TALLY.with(|tally| tally.each_ref().map(Cell::take))
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Tallied(f64);

macro_rules! tallied_operators {
    ($($Op:ident $op:ident $($kind:literal)?;)*) => {$(
        impl $Op for Tallied {
            type Output = Self;
            fn $op(self, other: Self) -> Self {
                $(tally($kind);)?
                Self(self.0.$op(other.0))
            }
        }
    )*};
}
tallied_operators!(Add add 0; Sub sub 0; Mul mul 1; Div div; Rem rem;);

macro_rules! plain_methods {
    ($($Trait:ident { $($body:tt)* })*) => { $(impl $Trait for Tallied { $($body)* })* };
}
plain_methods! {
    Neg { type Output = Self; fn neg(self) -> Self { Self(-self.0) } }
    Zero { fn zero() -> Self { Self(0.0) } fn is_zero(&self) -> bool { self.0 == 0.0 } }
    One { fn one() -> Self { Self(1.0) } }
    Num {
        type FromStrRadixErr = ();
        fn from_str_radix(_: &str, _: u32) -> Result<Self, ()> { Err(()) }
    }
    Signed {
        fn abs(&self) -> Self { Self(self.0.abs()) }
        fn abs_sub(&self, other: &Self) -> Self { Self((self.0 - other.0).max(0.0)) }
        fn signum(&self) -> Self { Self(self.0.signum()) }
        fn is_positive(&self) -> bool { self.0 > 0.0 }
        fn is_negative(&self) -> bool { self.0 < 0.0 }
    }
    FromPrimitive {
        fn from_i64(n: i64) -> Option<Self> { Some(Self(n as f64)) }
        fn from_u64(n: u64) -> Option<Self> { Some(Self(n as f64)) }
        fn from_f64(n: f64) -> Option<Self> { Some(Self(n)) }
    }
    Eq {}
    Ord { fn cmp(&self, other: &Self) -> Ordering { tally(2); self.0.total_cmp(&other.0) } }
    PartialOrd { fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(self.cmp(other)) } }
}

#[test]
fn rustfft_at_a_power_of_two_a_composite_and_a_prime() {
    fn prepare<T: rustfft::FftNum>(n: usize) -> impl FnOnce() -> Vec<Complex<T>> {
        let fft = rustfft::FftPlanner::new().plan_fft_forward(n);
        let mut signal: Vec<_> = (0..n).map(|i| T::from_usize(i * i % 7).unwrap().into()).collect();
        move || {
            fft.process(&mut signal);
            signal
        }
    }
    for n in [64, 60, 97] {
        let (spectrum, counts) = measure(prepare::<Counted<f64>>(n));
        let transform = prepare::<Tallied>(n);
        let [additions, multiplications, _] = tallied(|| drop(transform()));
        assert_counts!(counts, additions == additions, mul == multiplications, mul > 0);
        for (k, bin) in spectrum.iter().enumerate() {
            let angle = |i: usize| -std::f64::consts::TAU * (i * k) as f64 / n as f64;
            let direct: Complex<f64> =
                (0..n).map(|i| Complex::from_polar((i * i % 7) as f64, angle(i))).sum();
            assert!(
                (Complex::new(bin.re.into_inner(), bin.im.into_inner()) - direct).norm() < 1e-9
            );
        }
    }
}

#[test]
fn the_standard_sorts_searches_and_collections() {
    fn work<T: Ord + Copy>(wrap: fn(i32) -> T, step: usize) -> Vec<T> {
        let mut keys: Vec<T> = (0..200).map(|i| wrap(i * 73 % 200)).collect();
        match step {
            0 => keys.sort(),
            1 => keys.sort_unstable(),
            2 => keys = keys.into_iter().collect::<BinaryHeap<_>>().into_sorted_vec(),
            3 => {
                let mut map = BTreeMap::new();
                keys.iter().for_each(|&key| _ = map.insert(key, ()));
                keys = map.into_keys().collect();
            }
            _ => {
                keys = (0..200).map(wrap).collect();
                assert_eq!(keys.binary_search(&wrap(77)), Ok(77));
            }
        }
        keys
    }
    for step in 0..5 {
        let (sorted, counts) = measure(|| work(|i| Counted::new(i64::from(i)), step));
        assert!(Counted::unwrap_vec(sorted).into_iter().eq(0..200));
        let [.., comparisons] = tallied(|| drop(work(|i| Tallied(i.into()), step)));
        assert_counts!(counts, cmp == comparisons, cmp > 0);
    }
}

#[test]
fn the_wrapper_decides_what_one_complex_product_is() {
    let inside = Complex::new(Counted::new(1.0), Counted::new(2.0));
    let (square, counts) = measure(|| inside * inside);
    assert_eq!((square.re.into_inner(), counts.mul, counts.additions()), (-3.0, 4, 2));
    let outside = Counted::new(Complex::new(1.0, 2.0));
    assert_eq!(operations(&counts_of(|| outside * outside)), [("mul", 1)]);
}

#[test]
#[cfg(feature = "num-integer")]
fn ratio_shows_its_reductions() {
    let ratio = |a: i64, b| num_rational::Ratio::new(Counted::new(a), Counted::new(b));
    let (a, b) = (ratio(2, 3), ratio(9, 5));
    let (product, counts) = measure(|| a * b);
    assert_eq!(product, ratio(6, 5));
    // Two cross reductions and a final one, each a gcd and two divisions.
    assert_counts!(counts, mul == 2, gcd == 3, div == 6);
}

#[test]
fn ndarray_dot() {
    let a = ndarray::Array2::from_shape_fn((3, 4), |(i, j)| Counted::new((i + j) as f64));
    let (product, counts) = measure(|| a.dot(&a.t()));
    let plain = a.mapv(Counted::into_inner);
    assert_eq!(product.mapv(Counted::into_inner), plain.dot(&plain.t()));
    // Its general product is C = alpha * A B + beta * C: two more products and a sum for each entry.
    assert_counts!(counts, mul == 9 * (4 + 2), add == 9 * (4 + 1));
    #[cfg(feature = "ndarray")]
    assert_counts!(counts_of(|| &a * Counted::new(2.0)), mul == 12);
}

#[test]
fn generic_reference_bounds_do_not_overflow_the_trait_solver() {
    fn twice<T>(x: &T) -> T
    where
        for<'a> &'a T: Add<&'a T, Output = T> + Mul<&'a T, Output = T>,
    {
        x + x
    }
    fn from_nothing<T: Default>() -> T
    where
        for<'a> &'a T: Add<&'a T, Output = T>,
    {
        &T::default() + &T::default()
    }
    let zero: f64 = from_nothing();
    assert_eq!((twice(&2), twice(&1.5), zero), (4, 3.0, 0.0));
    assert_eq!(twice(&Counted::new(2)).into_inner(), 4);
}

#[cfg(feature = "nalgebra")]
mod with_nalgebra {
    use super::*;
    use nalgebra::{DMatrix, RealField};

    const N: u64 = 5;

    fn matrix<T: RealField>() -> DMatrix<T> {
        let entry = |i, j| 1.0 / (1 + i + j) as f64 + f64::from(i == j);
        DMatrix::from_fn(N as usize, N as usize, |i, j| nalgebra::convert(entry(i, j)))
    }

    fn assert_is_the_matrix(rebuilt: DMatrix<Counted<f64>>) {
        assert!((rebuilt.map(Counted::into_inner) - matrix::<f64>()).norm() < 1e-12);
    }

    #[test]
    fn product() {
        let a = matrix::<Counted<f64>>();
        let (square, counts) = measure(|| &a * &a);
        assert_eq!(square.map(Counted::into_inner), matrix::<f64>() * matrix::<f64>());
        // Each term is alpha * a * b, and all but an entry's first is added to beta * c.
        assert_counts!(counts, mul == 3 * N.pow(3) - N * N, add == N.pow(3) - N * N);
    }

    #[test]
    fn lu() {
        let (lu, counts) = measure(|| matrix::<Counted<f64>>().lu());
        assert_is_the_matrix(lu.l() * lu.u());
        assert_counts!(counts, div == N, add == (N - 1) * N * (2 * N - 1) / 6);
    }

    #[test]
    fn cholesky() {
        let (factor, counts) = measure(|| matrix::<Counted<f64>>().cholesky().unwrap().l());
        assert_is_the_matrix(&factor * factor.transpose());
        assert_counts!(counts, sqrt == N, div == N * (N - 1) / 2, add == (N.pow(3) - N) / 6);
    }

    #[test]
    fn qr() {
        let (qr, counts) = measure(|| matrix::<Counted<f64>>().qr());
        assert_is_the_matrix(qr.q() * qr.r());
        // Each reflection takes a norm and a scale, and normalises its axis again.
        assert_counts!(counts, sqrt == 3 * N, div == N * (N + 1));
    }

    #[test]
    fn svd() {
        let (svd, counts) = measure(|| matrix::<Counted<f64>>().svd(true, true));
        let plain = matrix::<f64>().svd(true, true);
        assert_eq!(svd.singular_values.map(Counted::into_inner), plain.singular_values);
        assert_is_the_matrix(svd.recompose().unwrap());
        // The first phase is 2n - 1 reflections. The second iterates, so it has only a bound.
        let first = counts_of(|| matrix::<Counted<f64>>().bidiagonalize());
        assert_counts!(first, sqrt == 3 * (2 * N - 1), div == 2 * N * N);
        assert_counts!(counts, sqrt > first.sqrt, mul > first.mul + 4 * N.pow(3) / 3);
    }
}
