//! Forms that plain numbers have, and the inference that they must not disturb.

use crate::{counts_of, operations};
use num_traits::{Inv, Pow, real::Real};
use opcount_counters::{Counted, Counts, assert_counts, counted, measure, record};
use ordered_float::{NotNan, OrderedFloat};
use std::ops::Sub;

#[test]
#[allow(clippy::op_ref, reason = "each form is under test")]
fn a_primitive_may_stand_on_the_left() {
    fn complement<T>(x: T) -> <f64 as Sub<T>>::Output
    where
        f64: Sub<T>,
    {
        1.0 - x
    }
    let (x, n) = (Counted::new(4.0f64), Counted::new(6u8));
    let (values, counts) = measure(|| {
        [2.0 * x, &2.0 / x, complement(x), 1.0 + &x, (&x).pow(2), (&x).inv(), (&x).pow(&x)]
    });
    assert_eq!(values.map(f64::from), [8.0, 0.5, -3.0, 5.0, 16.0, 0.25, 256.0]);
    assert_counts!(counts, mul == 1, div == 1, sub == 1, add == 1, pow == 2, recip == 1);
    assert_eq!((u32::from(3 & n), f64::from(20 % n)), (2, 2.0));

    #[counted]
    fn twice(x: Counted<f64>) -> Counted<f64> {
        2.0 * x
    }
    assert_counts!(counts_of(|| twice(x)), mul == 1, other_ops == 0);
}

/// Each line compiles only while some trait has a single impl that could apply.
#[test]
fn what_was_inferred_still_is() {
    let x = Counted::new(2.0f64);
    let wrapped: Counted<_> = Counted::new(Default::default());
    let sum: f64 = [1.5, 2.5].iter().map(|y| 2.0 * y + 1.0).sum();
    let (whole, parsed): (i64, f64) = (1 + 2 * i64::from(3u8), 2.0 * "1.5".parse::<f64>().unwrap());
    assert!(x > wrapped && x == 2.0.into() && x != Default::default() && sum == 10.0);
    assert_eq!((whole, parsed, (x * 2.0).into_inner()), (7, 3.0, 4.0));
    assert_eq!((&Counted::new(3i32)).pow(2u8).into_inner(), 9);
    let inverse = |y: &_| -> f64 { Inv::inv(y) * f64::clone(y) };
    assert_eq!(inverse(&2.0), 1.0);
}

#[test]
fn ordered_floats_are_real() {
    fn length<T: Real>(x: T) -> T {
        (x * x + x * x).sqrt()
    }
    let outside = counts_of(|| length(Counted::new(OrderedFloat(1.0))));
    assert_eq!(operations(&outside), [("add", 1), ("mul", 2), ("sqrt", 1)]);
    let inside = NotNan::new(Counted::new(1.0)).unwrap();
    assert_counts!(counts_of(|| length(inside)), add == 1, mul == 2, sqrt == 1);
}

#[test]
#[cfg(feature = "rand")]
fn random_numbers_are_those_of_the_plain_type() {
    use rand::distr::{Distribution, StandardUniform, Uniform, uniform::SampleUniform};
    use rand::{RngExt, SeedableRng, rngs::SmallRng};
    fn draw<T: SampleUniform + PartialOrd + Copy>(low: T, high: T) -> [T; 3]
    where
        StandardUniform: Distribution<T>,
    {
        let mut random = SmallRng::seed_from_u64(1);
        [
            random.random(),
            random.random_range(low..high),
            Uniform::new(low, high).unwrap().sample(&mut random),
        ]
    }
    let (drawn, counts) = measure(|| draw(Counted::new(1.0), Counted::new(9.0)));
    assert_eq!((drawn.map(Counted::into_inner), counts.multiplications()), (draw(1.0, 9.0), 0));
}

#[test]
fn a_helper_or_an_event_may_have_a_field_methods_name() {
    #[counted]
    mod shapes {
        pub trait Square {
            fn square(self) -> Self;
        }
        impl Square for f64 {
            fn square(self) -> f64 {
                self * self
            }
        }
        pub fn area(side: f64) -> f64 {
            side.square()
        }
    }
    assert_counts!(counts_of(|| shapes::area(2.0)), multiplications == 1, other_ops == 0);

    let counts = counts_of(|| (record("square", 5), Counted::new(2) * 3));
    let again: Counts = serde_json::from_str(&serde_json::to_string(&counts).unwrap()).unwrap();
    assert_eq!((again.get("square"), again.multiplications(), &again), (Some(5), 1, &counts));
}
