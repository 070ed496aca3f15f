//! What adding two points of an elliptic curve costs, as products (M) and squarings (S).

use ark_ff::{Field, Fp64, MontBackend, MontConfig};
use opcount::{Counted, measure};

#[derive(MontConfig)]
#[modulus = "2305843009213693951"]
#[generator = "37"]
struct Mersenne;
type Fq = Fp64<MontBackend<Mersenne, 1>>;

/// Addition in Jacobian coordinates, by the formula add-2007-bl of Bernstein and Lange (2007).
fn add<F: Field>([x1, y1, z1]: [F; 3], [x2, y2, z2]: [F; 3]) -> [F; 3] {
    let (zz1, zz2) = (z1.square(), z2.square());
    let (u1, u2) = (x1 * zz2, x2 * zz1);
    let (s1, s2) = (y1 * z2 * zz2, y2 * z1 * zz1);
    let (h, r) = (u2 - u1, (s2 - s1).double());
    let i = h.double().square();
    let (j, v) = (h * i, u1 * i);
    let x3 = r.square() - j - v.double();
    [x3, r * (v - x3) - (s1 * j).double(), ((z1 + z2).square() - zz1 - zz2) * h]
}

fn main() {
    // Two points of y^2 = x^3 + 17.
    let [p, q] = [[2, 5, 1], [4, 9, 1]].map(|point| point.map(Counted::<Fq>::from));
    let ([x, y, z], counts) = measure(|| add(p, q));
    assert_eq!(y.square(), x.square() * x + z.pow([6]) * Fq::from(17));
    println!("Jacobian addition takes {}M + {}S", counts.mul, counts.square);
}
