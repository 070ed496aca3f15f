//! Digits, and the school methods for sums and differences.

use crate::Ring;
use opcount_counters::counted;
use std::cmp::Ordering;

/// A decimal digit, held in a signed word so that it has room for a product or a sum of two.
///
/// The methods are the steps of the cost model of the CS 341 lecture (2019) that are not `+`,
/// `-` or `*`, so that a counted digit can observe them.
pub trait Digit: Ring + Ord {
    /// The digit or small number `value`.
    fn of(value: i64) -> Self;

    /// The last digit of `self + carry`, and the carry out. The model takes it as part of the
    /// operation that gave `self`.
    fn settle(self, carry: i64) -> (Self, i64);

    /// [`settle`](Self::settle), at a position that has nothing to do but pass a carry on.
    fn pass(self, carry: i64) -> (Self, i64) {
        self.settle(carry)
    }

    /// Where a number starts once it is shifted by `places`.
    fn shift(places: usize) -> usize {
        places
    }
}

macro_rules! words {
    ($($Word:ty)*) => {$(
        impl Digit for $Word {
            #[inline]
            fn of(value: i64) -> Self {
                value.into()
            }

            #[inline]
            fn settle(self, carry: i64) -> (Self, i64) {
                let sum = self + Self::from(carry);
                (sum.rem_euclid(10), sum.div_euclid(10) as i64)
            }
        }
    )*};
}
words!(i64 i128);

/// `z += x`. The carry runs to the end of `z`, so that counts do not depend on the data.
#[counted(unless_plain = D, inline, lines)]
pub(super) fn add_at<D: Digit>(z: &mut [D], x: &[D]) {
    combine(z, x, |a, b| a + b);
}

/// `z -= x`, for `z >= x`.
#[counted(unless_plain = D, inline, lines)]
pub(super) fn subtract_at<D: Digit>(z: &mut [D], x: &[D]) {
    combine(z, x, |a, b| a - b);
}

#[counted(unless_plain = D, inline, lines)]
fn combine<D: Digit>(z: &mut [D], x: &[D], operation: impl Fn(D, D) -> D) {
    let mut carry = 0;
    for i in 0..z.len() {
        (z[i], carry) = if i < x.len() {
            operation(z[i].clone(), x[i].clone()).settle(carry)
        } else {
            z[i].clone().pass(carry)
        };
    }
}

/// `x + y`, one digit longer than `x`, which is no shorter than `y`.
#[counted(unless_plain = D, inline, lines)]
pub(super) fn sum<D: Digit>(x: &[D], y: &[D]) -> Vec<D> {
    let mut z = Vec::with_capacity(x.len() + 1);
    let mut carry = 0;
    for i in 0..x.len() {
        let digit;
        (digit, carry) = if i < y.len() {
            (x[i].clone() + &y[i]).settle(carry)
        } else {
            x[i].clone().pass(carry)
        };
        z.push(digit);
    }
    z.push(D::of(carry));
    z
}

/// `|x - y|`, and whether `x < y`, for numbers of one length.
#[counted(unless_plain = D, inline, lines)]
pub(super) fn difference<D: Digit>(x: &[D], y: &[D]) -> (Vec<D>, bool) {
    let mut order = Ordering::Equal;
    for i in (0..x.len()).rev() {
        order = x[i].cmp(&y[i]);
        if order.is_ne() {
            break;
        }
    }
    let (larger, smaller) = if order.is_lt() { (y, x) } else { (x, y) };
    let mut z = widened(larger, larger.len());
    subtract_at(&mut z, smaller);
    (z, order.is_lt())
}

/// A copy that is cut, or filled with leading zeros, to `width` digits.
#[counted(unless_plain = D, inline, lines)]
pub(super) fn widened<D: Digit>(x: &[D], width: usize) -> Vec<D> {
    let mut z = vec![D::zero(); width];
    for i in 0..x.len().min(width) {
        z[i] = x[i].clone();
    }
    z
}

/// Runs a method that needs two factors of one length on any others.
pub(super) fn at_one_length<D: Digit>(
    x: &[D],
    y: &[D],
    method: impl Fn(&[D], &[D]) -> Vec<D>,
) -> Vec<D> {
    let n = x.len().max(y.len());
    if x.len() == y.len() && n > 0 {
        return method(x, y);
    }
    widened(&method(&widened(x, n.max(1)), &widened(y, n.max(1))), x.len() + y.len())
}
