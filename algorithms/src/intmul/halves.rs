//! The methods that cut each factor in two: x = a 10^h + b and y = c 10^h + d.

use super::digits::{Digit, add_at, at_one_length, difference, subtract_at, sum, widened};
use super::rows;
use opcount_counters::counted;

/// ac 10^2h + (ad + bc) 10^h + bd: four half products, so still n^2 digit products.
pub fn four_way<D: Digit>(x: &[D], y: &[D]) -> Vec<D> {
    four_way_down_to(x, y, 1)
}

/// The same, with the school method for factors of at most `cutoff` digits.
pub fn four_way_down_to<D: Digit>(x: &[D], y: &[D], cutoff: usize) -> Vec<D> {
    at_one_length(x, y, |x, y| four_halves(x, y, cutoff.max(1)))
}

#[counted(unless_plain = D, lines)]
fn four_halves<D: Digit>(x: &[D], y: &[D], cutoff: usize) -> Vec<D> {
    if x.len() <= cutoff || y.len() <= cutoff {
        return rows(x, y);
    }
    let h = x.len().min(y.len()) / 2;
    let ((b, a), (d, c)) = (x.split_at(h), y.split_at(h));
    let (ad, bc) = (four_halves(a, d, cutoff), four_halves(b, c, cutoff));
    let middle = if ad.len() >= bc.len() { sum(&ad, &bc) } else { sum(&bc, &ad) };
    assemble(&four_halves(a, c, cutoff), &middle, &four_halves(b, d, cutoff), h, x.len() + y.len())
}

/// Karatsuba's method with ad + bc = ac + bd - (a - b)(c - d). Differences are no longer than
/// the halves, so at n = 2^k it takes exactly 3^k digit products.
pub fn karatsuba<D: Digit>(x: &[D], y: &[D]) -> Vec<D> {
    karatsuba_down_to(x, y, 1)
}

/// The same, with the school method for factors of at most `cutoff` digits.
pub fn karatsuba_down_to<D: Digit>(x: &[D], y: &[D], cutoff: usize) -> Vec<D> {
    at_one_length(x, y, |x, y| three_halves(x, y, cutoff.max(1)))
}

#[counted(unless_plain = D, lines)]
fn three_halves<D: Digit>(x: &[D], y: &[D], cutoff: usize) -> Vec<D> {
    if x.len() <= cutoff {
        return rows(x, y);
    }
    let h = x.len().div_ceil(2);
    let ((b, a), (d, c)) = (x.split_at(h), y.split_at(h));
    let (ac, bd) = (three_halves(a, c, cutoff), three_halves(b, d, cutoff));
    let (a_b, a_is_less) = difference(&widened(a, h), b);
    let (c_d, c_is_less) = difference(&widened(c, h), d);

    let mut middle = sum(&bd, &ac);
    if a_is_less == c_is_less {
        subtract_at(&mut middle, &three_halves(&a_b, &c_d, cutoff));
    } else {
        add_at(&mut middle, &three_halves(&a_b, &c_d, cutoff));
    }
    assemble(&ac, &middle, &bd, h, 2 * x.len())
}

/// The lecture's form, ad + bc = (a + b)(c + d) - ac - bd. A sum can be a digit longer than the
/// halves, so it takes about 3^k digit products only up to a factor that depends on the data.
pub fn karatsuba_additive<D: Digit>(x: &[D], y: &[D]) -> Vec<D> {
    karatsuba_additive_down_to(x, y, 1)
}

/// The same, with the school method for factors of at most `cutoff` digits.
pub fn karatsuba_additive_down_to<D: Digit>(x: &[D], y: &[D], cutoff: usize) -> Vec<D> {
    three_sums(x, y, cutoff.max(1))
}

#[counted(unless_plain = D, lines)]
fn three_sums<D: Digit>(x: &[D], y: &[D], cutoff: usize) -> Vec<D> {
    let width = x.len() + y.len();
    let (x, y) = (trimmed(x), trimmed(y));
    if x.len() <= cutoff || y.len() <= cutoff {
        return widened(&rows(x, y), width);
    }
    let h = (x.len().max(y.len()) / 2).min(x.len().min(y.len()) - 1);
    let ((b, a), (d, c)) = (x.split_at(h), y.split_at(h));
    let (ac, bd) = (three_sums(a, c, cutoff), three_sums(b, d, cutoff));
    let plus = |p: &[D], q: &[D]| if p.len() >= q.len() { sum(p, q) } else { sum(q, p) };

    let mut middle = three_sums(&plus(a, b), &plus(c, d), cutoff);
    subtract_at(&mut middle, &ac);
    subtract_at(&mut middle, &bd);
    assemble(&ac, &middle, &bd, h, width)
}

/// Without its leading zeros; zero itself keeps one digit.
#[counted(unless_plain = D, inline, lines)]
fn trimmed<D: Digit>(mut x: &[D]) -> &[D] {
    while x.len() > 1 && x[x.len() - 1].is_zero() {
        x = &x[..x.len() - 1];
    }
    x
}

/// ac 10^2h + middle 10^h + bd. The outer two do not overlap, so joining them is no addition.
#[counted(unless_plain = D, inline, lines)]
fn assemble<D: Digit>(ac: &[D], middle: &[D], bd: &[D], h: usize, width: usize) -> Vec<D> {
    let mut z = widened(bd, width);
    let place = D::shift(2 * h);
    for i in 0..ac.len() {
        z[place + i] = ac[i].clone();
    }
    add_at(&mut z[D::shift(h)..], middle);
    z
}
