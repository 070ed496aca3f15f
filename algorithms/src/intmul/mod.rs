//! Products of natural numbers, written as decimal digits with the lowest first.
//!
//! A product of n and m digits has n + m, some of them perhaps leading zeros. The recursive
//! methods pad the shorter factor to the length of the longer.
//!
//! ```
//! # use opcount_algorithms as algorithms;
//! // The lowest digit comes first, so this is 12 times 12.
//! assert_eq!(algorithms::intmul::karatsuba(&[2i64, 1], &[2, 1])[..3], [4, 4, 1]);
//! ```

mod digits;
mod halves;
mod toom;

pub use digits::Digit;
pub use halves::{
    four_way, four_way_down_to, karatsuba, karatsuba_additive, karatsuba_additive_down_to,
    karatsuba_down_to,
};
pub use toom::{toom3, toom3_down_to};

use digits::add_at;
use opcount_counters::counted;

/// One row for each digit of `y`: n^2 digit products, 2n(n - 1) additions, n - 1 carries and
/// n(n - 1)/2 shifts.
#[counted(unless_plain = D, lines)]
pub fn grade_school<D: Digit>(x: &[D], y: &[D]) -> Vec<D> {
    rows(x, y)
}

/// The same, as the end of a recursion.
#[counted(unless_plain = D, inline, lines)]
fn rows<D: Digit>(x: &[D], y: &[D]) -> Vec<D> {
    let mut z = vec![D::zero(); x.len() + y.len()];
    let mut row = vec![D::zero(); x.len() + 1];
    for j in 0..y.len() {
        let mut high = 0;
        for i in 0..x.len() {
            let product = x[i].clone() * &y[j];
            (row[i], high) = if i == 0 { product } else { product + D::of(high) }.settle(0);
        }
        row[x.len()] = D::of(high);

        if j == 0 {
            for i in 0..row.len() {
                z[i] = row[i].clone();
            }
        } else {
            // The row is one digit longer than the part of the sum that it meets.
            let place = D::shift(j);
            z[place + x.len()] = row[x.len()].clone();
            add_at(&mut z[place..=place + x.len()], &row[..x.len()]);
        }
    }
    z
}
