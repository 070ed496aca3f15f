//! Toom and Cook's method with three pieces.

use super::digits::{Digit, at_one_length, widened};
use crate::{Scale, total};
use opcount_counters::counted;
use std::ops::Div;

/// Five products of thirds: 5^e products at n = 3^e.
///
/// It multiplies the digit vectors as polynomials and carries once at the end, so its products
/// are of words, which grow by up to 49 times a level. `i128` holds them up to 3^20 digits.
pub fn toom3<D: Digit + Scale + Div<Output = D>>(x: &[D], y: &[D]) -> Vec<D> {
    toom3_down_to(x, y, 1)
}

/// The same, with every product of two words for factors of at most `cutoff` digits.
pub fn toom3_down_to<D: Digit + Scale + Div<Output = D>>(
    x: &[D],
    y: &[D],
    cutoff: usize,
) -> Vec<D> {
    at_one_length(x, y, |x, y| carried(x, y, cutoff.max(1)))
}

#[counted(unless_plain = D, inline, lines)]
fn carried<D: Digit + Scale + Div<Output = D>>(x: &[D], y: &[D], cutoff: usize) -> Vec<D> {
    let mut z = widened(&five_thirds(x, y, cutoff), 2 * x.len());
    let mut carry = 0;
    for digit in &mut z {
        (*digit, carry) = digit.clone().pass(carry);
    }
    z
}

/// The product of two polynomials of one length, which may end in spare zeros.
#[counted(unless_plain = D, lines)]
fn five_thirds<D: Digit + Scale + Div<Output = D>>(x: &[D], y: &[D], cutoff: usize) -> Vec<D> {
    if x.len() <= cutoff {
        let terms = |at: usize| (at + 1).saturating_sub(y.len())..x.len().min(at + 1);
        let coefficient = |at: usize| total(terms(at).map(|i| x[i].clone() * &y[at - i]));
        return (0..2 * x.len() - 1).map(coefficient).collect();
    }
    let t = x.len().div_ceil(3);
    let (p, q) = (evaluate(x, t), evaluate(y, t));
    let [r0, r1, rm1, rm2, r4] =
        [0, 1, 2, 3, 4].map(|point| five_thirds(&p[point], &q[point], cutoff));

    // Bodrato's sequence (2007) for the coefficients; every division is exact.
    let mut w = [(); 5].map(|()| Vec::with_capacity(2 * t - 1));
    for i in 0..2 * t - 1 {
        let mut w3 = (rm2[i].clone() - &r1[i]) / D::of(3);
        let w1 = (r1[i].clone() - &rm1[i]) / D::of(2);
        let w2 = rm1[i].clone() - &r0[i];
        w3 = (w2.clone() - w3) / D::of(2) + r4[i].clone().scale(2.into());
        w[0].push(r0[i].clone());
        w[1].push(w1.clone() - &w3);
        w[2].push(w2 + w1 - &r4[i]);
        w[3].push(w3);
        w[4].push(r4[i].clone());
    }

    let mut z = Vec::with_capacity(6 * t - 1);
    for (piece, coefficients) in w.iter().enumerate() {
        let place = D::shift(piece * t);
        for (i, coefficient) in coefficients.iter().enumerate() {
            if place + i < z.len() {
                z[place + i] += coefficient;
            } else {
                z.push(coefficient.clone());
            }
        }
    }
    z
}

/// The polynomial of three pieces of length `t`, at 0, 1, -1, -2 and infinity.
#[counted(unless_plain = D, inline, lines)]
fn evaluate<D: Digit + Scale>(x: &[D], t: usize) -> [Vec<D>; 5] {
    let x = widened(x, 3 * t);
    let mut values = [(); 5].map(|()| Vec::with_capacity(t));
    for i in 0..t {
        let (low, middle, high) = (x[i].clone(), x[t + i].clone(), x[2 * t + i].clone());
        let ends = low.clone() + &high;
        let at_minus_one = ends.clone() - &middle;
        values[0].push(low.clone());
        values[1].push(ends + middle);
        values[2].push(at_minus_one.clone());
        values[3].push((at_minus_one + &high).scale(2.into()) - low);
        values[4].push(high);
    }
    values
}
