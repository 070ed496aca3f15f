//! Squares and products by a constant, which are parts of `mul`.

use opcount_counters::{Counted, Counts, counted, measure};

fn products(counts: Counts) -> [u64; 3] {
    [counts.mul, counts.self_mul.unwrap(), counts.const_mul.unwrap()]
}

#[test]
fn a_square_has_one_place_twice_however_it_is_written() {
    #[counted]
    fn squares(a: &[f64], p: &(f64, f64), mut x: f64, k: u32) -> f64 {
        x *= x;
        let whole = u64::from(k.wrapping_mul(k)) + (k as u64) * (k as u64);
        x * x + a[1] * a[1] + p.0 * p.0 + a.iter().map(|y| y * *y).sum::<f64>() + whole as f64
    }
    assert_eq!(products(measure(|| squares(&[1.0, 2.0], &(1.0, 2.0), 3.0, 4)).1), [8, 8, 0]);
}

#[test]
fn equal_values_in_other_places_are_no_square() {
    #[counted]
    fn others(a: &[f64], x: f64, y: f64) -> f64 {
        let mut at = 0..2;
        x * y + a[0] * a[1] + a[at.next().unwrap()] * a[at.next().unwrap()] + (x + y) * (x + y)
    }
    assert_eq!(products(measure(|| others(&[1.0, 1.0], 1.0, 1.0)).1), [4, 0, 0]);
}

#[test]
fn a_constant_may_be_a_literal_a_name_or_a_conversion_of_one() {
    const HALF: f64 = 0.5;
    #[counted]
    fn scaled(a: &[f64], mut x: f64, i: usize) -> f64 {
        x *= 2.0;
        // Neither the index nor the two constants make a product of the data.
        8.0 * x + x * -HALF + f64::from(3) * a[2 * i + i * i] + 2.0 * HALF
    }
    assert_eq!(products(measure(|| scaled(&[1.0], 1.0, 0)).1), [4, 0, 4]);
}

#[test]
fn they_are_of_the_data_as_mul_is() {
    #[counted]
    fn wrapped(x: Counted<f64>, k: i32) -> (Counted<f64>, i32) {
        (x * x * Counted::new(2.0), k * k + 3 * k)
    }
    #[counted(data = f64)]
    fn named(x: f64, k: i32) -> (f64, i32) {
        (x * x * 2.0, k * k + 3 * k)
    }
    assert_eq!(products(measure(|| wrapped(Counted::new(1.0), 2)).1), [2, 1, 1]);
    assert_eq!(products(measure(|| named(1.0, 2)).1), [2, 1, 1]);
    let x = Counted::new(2.0);
    assert_eq!(measure(|| x * x).1.self_mul, None);
}
