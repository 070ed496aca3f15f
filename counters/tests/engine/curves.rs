//! Formulas of elliptic curves, against the costs that Bernstein and Lange list.

use crate::arkworks::Fq;
use ark_ff::Field;
use opcount_counters::{Counted, counted, measure};

type Affine = [Fq; 2];

/// The curve is y^2 = x^3 - 3x + 7, so that the doubling for a = -3 applies.
const POINTS: [[i64; 2]; 2] = [[2, 3], [-1, 3]];

#[counted(data = F)]
fn mixed<F: Field>([x1, y1, z1]: [F; 3], [x2, y2]: [F; 2]) -> [F; 3] {
    let zz = z1.square();
    let (h, r) = (x2 * zz - x1, (y2 * z1 * zz - y1).double());
    let hh = h.square();
    let i = hh.double().double();
    let (j, v) = (h * i, x1 * i);
    let x3 = r.square() - j - v.double();
    [x3, r * (v - x3) - (y1 * j).double(), (z1 + h).square() - zz - hh]
}

#[counted(data = F)]
fn jacobian<F: Field>([x1, y1, z1]: [F; 3], [x2, y2, z2]: [F; 3]) -> [F; 3] {
    let (zz1, zz2) = (z1.square(), z2.square());
    let (u1, s1) = (x1 * zz2, y1 * z2 * zz2);
    let (h, r) = (x2 * zz1 - u1, (y2 * z1 * zz1 - s1).double());
    let i = h.double().square();
    let (j, v) = (h * i, u1 * i);
    let x3 = r.square() - j - v.double();
    [x3, r * (v - x3) - (s1 * j).double(), ((z1 + z2).square() - zz1 - zz2) * h]
}

#[counted(data = F)]
fn twice<F: Field>([x, y, z]: [F; 3]) -> [F; 3] {
    let (delta, gamma) = (z.square(), F::square(&y));
    let (mut beta, third) = (x * gamma, (x - delta) * (x + delta));
    beta.double_in_place().double_in_place();
    let alpha = third.double() + third;
    let x3 = alpha.square() - beta.double();
    [
        x3,
        alpha * (beta - x3) - gamma.square().double().double().double(),
        (y + z).square() - gamma - delta,
    ]
}

#[counted(data = F)]
fn xyzz<F: Field>([x1, y1, zz1, zzz1]: [F; 4], [x2, y2, zz2, zzz2]: [F; 4]) -> [F; 4] {
    let (u, s) = (x1 * zz2, y1 * zzz2);
    let (p, r) = (x2 * zz1 - u, y2 * zzz1 - s);
    let pp = p.square();
    let (ppp, q) = (p * pp, u * pp);
    let x3 = r.square() - ppp - q.double();
    [x3, r * (q - x3) - s * ppp, zz1 * zz2 * pp, zzz1 * zzz2 * ppp]
}

/// The chord or the tangent, with a division.
fn reference([x1, y1]: Affine, [x2, y2]: Affine) -> Affine {
    let slope = if x1 == x2 {
        (x1 * x1 - Fq::ONE) * Fq::from(3) / (y1 + y1)
    } else {
        (y2 - y1) / (x2 - x1)
    };
    let x3 = slope * slope - x1 - x2;
    [x3, slope * (x1 - x3) - y1]
}

/// The products and squarings of each formula. `plain` takes the wrapper off.
fn costs<F: Field>(plain: fn(F) -> Fq) -> [[u64; 2]; 4] {
    let ([p, q], z) = (POINTS.map(|point| point.map(F::from)), F::from(5));
    let [a, b] = [p, q].map(|[x, y]| [x * z * z, y * z * z * z, z]);
    let wide = |[x, y, z]: [F; 3]| [x, y, z * z, z * z * z];
    let (c, d) = (wide(a), wide(b));
    let widened = |(point, counts)| (wide(point), counts);
    let runs = [
        (widened(measure(|| jacobian(a, b))), q),
        (widened(measure(|| mixed(a, q))), q),
        (widened(measure(|| twice(a))), p),
        (measure(|| xyzz(c, d)), q),
    ];
    runs.map(|(([x, y, zz, zzz], counts), other)| {
        assert_eq!([x / zz, y / zzz].map(plain), reference(p.map(plain), other.map(plain)));
        assert_eq!(counts.multiplications(), counts.mul + counts.square);
        assert_eq!(counts.additions(), counts.add + counts.sub + counts.double);
        [counts.mul, counts.square]
    })
}

#[test]
fn the_wrapper_and_the_attribute_give_the_published_costs() {
    let published = [[11, 5], [7, 4], [3, 5], [12, 2]];
    assert_eq!(costs::<Counted<Fq>>(Counted::into_inner), published);
    assert_eq!(costs::<Fq>(|x| x), published);
}
