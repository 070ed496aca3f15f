//! Pan's method (1978).

use super::recursion::{Odd, on_even_squares};
use crate::{Matrix, Ring, Scale, Signed, View};
use opcount_counters::counted;

/// One product serves three entries of C. At even n it takes (n^3 - 4n)/3 + 6n^2 products of
/// entries, which is 143,640 at n = 70, and 2n^2 scalings by small constants.
pub fn pan<T: Ring + Scale>(a: &Matrix<T>, b: &Matrix<T>, odd: Odd) -> Matrix<T> {
    on_even_squares(a, b, odd, pan_even)
}

/// `to += value`, or `to -= value` if the sign is negative.
#[counted(unless_plain = T, inline, lines)]
fn book<T: Ring>(to: &mut T, is_negative: bool, value: &T) {
    if is_negative { *to -= value } else { *to += value }
}

/// The eight triples of bits that choose quadrants.
fn triples() -> impl Iterator<Item = (usize, usize, usize)> {
    (0..8).map(|bits| (bits >> 2, bits >> 1 & 1, bits & 1))
}

/// Signs are `true` for minus, so that a product of signs is `^`.
#[counted(unless_plain = T, lines)]
pub(crate) fn pan_even<T: Ring + Scale>(a: &View<T>, b: &View<T>) -> Matrix<T> {
    let s = a.rows() / 2;
    let mut c = Matrix::zeros(a.rows(), a.rows());
    for (x, y, z) in triples() {
        let [e, p, q, r] = [x != y || y != z, x != y && y == z, y != z && z == x, z != x && x == y];
        // Entry (i, j) of the quadrants P, Q and R; those of C are transposed.
        let [in_p, in_q, in_r] = [(x, y), (y, z), (z, x)].map(|bits| quadrant(bits, a.rows() / 2));
        let flip = |(i, j)| (j, i);

        for i in 0..s {
            for j in 0..s {
                // T0: the aggregated products.
                for k in third_indices(i, j, s) {
                    let left = Signed::new(p, a[in_p(i, j)].clone())
                        .plus(r, &a[in_r(j, k)])
                        .plus(q, &a[in_q(k, i)]);
                    let right = Signed::new(q, b[in_q(j, k)].clone())
                        .plus(p, &b[in_p(k, i)])
                        .plus(r, &b[in_r(i, j)]);
                    let m = left.value * right.value;
                    book(&mut c[flip(in_r(k, i))], e ^ r ^ p ^ q, &m);
                    book(&mut c[flip(in_q(i, j))], e ^ p, &m);
                    book(&mut c[flip(in_p(j, k))], e ^ q, &m);
                }

                // T1, and the sums u and v for T2 and T3.
                let m = a[in_p(i, j)].clone() * &b[in_r(i, j)];
                let g = s as i64 - i64::from(i == j) * (2 - i64::from(e));
                c[flip(in_q(i, j))] -= &m.clone().scale(g.into());
                let (mut u, mut v) = (None, None);
                for k in off_diagonal(i, j, s) {
                    book(&mut c[flip(in_r(k, i))], !e ^ p, &m);
                    book(&mut c[flip(in_p(j, k))], !e ^ r, &m);
                    u = extend(extend(u, !e ^ p, &b[in_q(j, k)]), !e ^ q, &b[in_p(k, i)]);
                    v = extend(extend(v, !e ^ q, &a[in_r(j, k)]), !e ^ r, &a[in_q(k, i)]);
                }
                if i == j && e {
                    match (p, q) {
                        (true, _) => c[(i + x * s, i + x * s)] += &m,
                        (_, true) => u = extend(u, false, &b[(i + y * s, i + y * s)]),
                        _ => v = extend(v, false, &a[(i + z * s, i + z * s)]),
                    }
                }

                // T2 and T3.
                let [u, v] = [u, v].map(|sum| sum.unwrap_or_else(|| Signed::new(false, T::zero())));
                book(&mut c[flip(in_q(i, j))], u.is_negative, &(a[in_p(i, j)].clone() * u.value));
                book(&mut c[flip(in_q(i, j))], v.is_negative, &(v.value * &b[in_r(i, j)]));
            }
        }
    }
    c
}

/// The k with i <= j < k, or with k < j <= i.
fn third_indices(i: usize, j: usize, s: usize) -> impl Iterator<Item = usize> {
    (0..s).filter(move |&k| (i <= j && j < k) || (k < j && j <= i))
}

/// Every k, except that i = j = k is left out.
fn off_diagonal(i: usize, j: usize, s: usize) -> impl Iterator<Item = usize> {
    (0..s).filter(move |&k| i != j || k != i)
}

/// Where entry (i, j) of quadrant (u, v) lies in the whole.
fn quadrant((u, v): (usize, usize), s: usize) -> impl Fn(usize, usize) -> (usize, usize) {
    move |i, j| (i + u * s, j + v * s)
}

/// A sum with one more term. The first term is no addition.
#[counted(unless_plain = T, inline, lines)]
fn extend<T: Ring>(sum: Option<Signed<T>>, is_negative: bool, term: &T) -> Option<Signed<T>> {
    Some(match sum {
        Some(sum) => sum.plus(is_negative, term),
        None => Signed::new(is_negative, term.clone()),
    })
}
