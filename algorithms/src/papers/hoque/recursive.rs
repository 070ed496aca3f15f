//! The thesis's recursive programs, reconstructed. They stop at a 2 x 2 leaf, allocate and free
//! their temporaries at each node, and add blocks through helpers.

use super::iterative::Number;
use super::window::{Input, Output, input, output};
use crate::Matrix;
use opcount_counters::{counted, scope};

/// The names that the tables' rules need.
pub const RECURSIONS: [&str; 3] = ["karatsuba", "strassen", "winograd_variant"];
pub const HELPERS: [&str; 4] = ["add", "subtract", "add_to", "subtract_from"];
pub const ALLOCATE: &str = "allocate";
pub const LEAF: &str = "leaf";
pub const HALVING: &str = "halving";

pub type Recursion<T> = fn(Input<T>, Input<T>, Output<T>, usize);

/// The shared main program: T = A B, and then C += T.
#[counted(unless_plain = T)]
pub fn driver<T: Number>(
    recursion: Recursion<T>,
    a: &Matrix<T>,
    b: &Matrix<T>,
    c: &mut Matrix<T>,
    n: usize,
) {
    let mut t = Matrix::zeros(a.rows(), b.columns());
    recursion(input(a), input(b), output(&mut t), n);
    add_to(output(c), input(&t), n);
}

#[counted(unless_plain = T)]
fn allocate<T: Number>(n: usize) -> Matrix<T> {
    Matrix::zeros(n, n)
}

#[counted(unless_plain = T)]
fn free<T>(matrix: Matrix<T>) {
    drop(matrix);
}

macro_rules! helpers {
    ($($three:ident $sign:tt, $two:ident $assign:tt;)*) => {$(
        #[counted(unless_plain = T)]
        fn $three<T: Number>(x: Input<T>, y: Input<T>, mut z: Output<T>, n: usize) {
            for i in 0..n {
                for j in 0..n {
                    z[(i, j)] = x[(i, j)] $sign y[(i, j)];
                }
            }
        }

        #[counted(unless_plain = T)]
        fn $two<T: Number>(mut z: Output<T>, y: Input<T>, n: usize) {
            for i in 0..n {
                for j in 0..n {
                    z[(i, j)] $assign y[(i, j)];
                }
            }
        }
    )*};
}
helpers! {
    add +, add_to +=;
    subtract -, subtract_from -=;
}

/// Table 5.2.
#[counted(unless_plain = T)]
pub fn karatsuba<T: Number>(a: Input<T>, b: Input<T>, mut c: Output<T>, n: usize) {
    if n == 2 {
        return scope(LEAF, || {
            for i in 0..2 {
                c[(i, 0)] =
                    a[(i, 0)] * (b[(0, 0)] + b[(1, 0)]) + (a[(i, 1)] - a[(i, 0)]) * b[(1, 0)];
                c[(i, 1)] =
                    a[(i, 1)] * (b[(1, 1)] + b[(0, 1)]) - (a[(i, 1)] - a[(i, 0)]) * b[(0, 1)];
            }
        });
    }
    let ([a11, a12, a21, a22], [b11, b12, b21, b22]) = (a.quadrants(n / 2), b.quadrants(n / 2));
    let mut temporaries = [(); 6].map(|()| allocate(n / 2));
    let [s1, s2, d1, d2, p, q] = &mut temporaries;
    add(b11, b21, output(s1), n / 2);
    add(b22, b12, output(s2), n / 2);
    subtract(a12, a11, output(d1), n / 2);
    subtract(a22, a21, output(d2), n / 2);

    karatsuba(a11, input(s1), output(p), n / 2);
    karatsuba(input(d1), b21, output(q), n / 2);
    add(input(p), input(q), c.quadrant(0, n / 2), n / 2);
    karatsuba(a12, input(s2), output(p), n / 2);
    karatsuba(input(d1), b12, output(q), n / 2);
    subtract(input(p), input(q), c.quadrant(1, n / 2), n / 2);

    karatsuba(a21, input(s1), output(p), n / 2);
    karatsuba(input(d2), b21, output(q), n / 2);
    add(input(p), input(q), c.quadrant(2, n / 2), n / 2);
    karatsuba(a22, input(s2), output(p), n / 2);
    karatsuba(input(d2), b12, output(q), n / 2);
    subtract(input(p), input(q), c.quadrant(3, n / 2), n / 2);
    _ = temporaries.map(free);
}

/// Table 5.4.
#[counted(unless_plain = T)]
pub fn strassen<T: Number>(a: Input<T>, b: Input<T>, mut c: Output<T>, n: usize) {
    if n == 2 {
        return scope(LEAF, || {
            let m1 = (a[(0, 0)] + a[(1, 1)]) * (b[(0, 0)] + b[(1, 1)]);
            let m2 = (a[(1, 0)] + a[(1, 1)]) * b[(0, 0)];
            let m3 = a[(0, 0)] * (b[(0, 1)] - b[(1, 1)]);
            let m4 = a[(1, 1)] * (b[(1, 0)] - b[(0, 0)]);
            let m5 = (a[(0, 0)] + a[(0, 1)]) * b[(1, 1)];
            let m6 = (a[(1, 0)] - a[(0, 0)]) * (b[(0, 0)] + b[(0, 1)]);
            let m7 = (a[(0, 1)] - a[(1, 1)]) * (b[(1, 0)] + b[(1, 1)]);
            c[(0, 0)] = m1 + m4 - m5 + m7;
            c[(0, 1)] = m3 + m5;
            c[(1, 0)] = m2 + m4;
            c[(1, 1)] = m1 + m3 - m2 + m6;
        });
    }
    let h = scope(HALVING, || n / 2);
    let ([a11, a12, a21, a22], [b11, b12, b21, b22]) = (a.quadrants(h), b.quadrants(h));
    let mut temporaries = [(); 9].map(|()| allocate(h));
    let [x, y, m1, m2, m3, m4, m5, m6, m7] = &mut temporaries;
    add(a11, a22, output(x), h);
    add(b11, b22, output(y), h);
    strassen(input(x), input(y), output(m1), h);
    add(a21, a22, output(x), h);
    strassen(input(x), b11, output(m2), h);
    subtract(b12, b22, output(y), h);
    strassen(a11, input(y), output(m3), h);
    subtract(b21, b11, output(y), h);
    strassen(a22, input(y), output(m4), h);
    add(a11, a12, output(x), h);
    strassen(input(x), b22, output(m5), h);
    subtract(a21, a11, output(x), h);
    add(b11, b12, output(y), h);
    strassen(input(x), input(y), output(m6), h);
    subtract(a12, a22, output(x), h);
    add(b21, b22, output(y), h);
    strassen(input(x), input(y), output(m7), h);

    add(input(m1), input(m4), c.quadrant(0, h), h);
    subtract_from(c.quadrant(0, h), input(m5), h);
    add_to(c.quadrant(0, h), input(m7), h);
    add(input(m3), input(m5), c.quadrant(1, h), h);
    add(input(m2), input(m4), c.quadrant(2, h), h);
    add(input(m1), input(m3), c.quadrant(3, h), h);
    subtract_from(c.quadrant(3, h), input(m2), h);
    add_to(c.quadrant(3, h), input(m6), h);
    _ = temporaries.map(free);
}

/// Table 5.5.
#[counted(unless_plain = T)]
pub fn winograd_variant<T: Number>(a: Input<T>, b: Input<T>, mut c: Output<T>, n: usize) {
    if n == 2 {
        return scope(LEAF, || {
            let (q1, q2) = (a[(1, 0)] - a[(0, 0)], a[(0, 0)] + a[(0, 1)]);
            let q3 = a[(0, 1)] - q1;
            let q4 = a[(1, 1)] - q3;
            let (q5, q6) = (b[(1, 1)] - b[(0, 1)], b[(0, 1)] - b[(0, 0)]);
            let q7 = b[(0, 0)] + q5;
            let q8 = b[(1, 0)] - q7;
            let (p1, p2) = (a[(1, 0)] * b[(0, 0)], a[(1, 1)] * b[(1, 0)]);
            let (p3, p4, p5, p6, p7) = (q1 * q5, q2 * q6, q4 * b[(1, 1)], a[(0, 1)] * q8, q3 * q7);
            let q9 = p1 + p7;
            let (q10, q11) = (q9 + p3, p4 + p5);
            (c[(0, 0)], c[(0, 1)], c[(1, 0)], c[(1, 1)]) = (q10 + p6, q10 + p4, p1 + p2, q9 + q11);
        });
    }
    let h = scope(HALVING, || n / 2);
    let ([a11, a12, a21, a22], [b11, b12, b21, b22]) = (a.quadrants(h), b.quadrants(h));
    let mut temporaries = [(); 18].map(|()| allocate(h));
    let [q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, p1, p2, p3, p4, p5, p6, p7] =
        &mut temporaries;
    subtract(a21, a11, output(q1), h);
    add(a11, a12, output(q2), h);
    subtract(a12, input(q1), output(q3), h);
    subtract(a22, input(q3), output(q4), h);
    subtract(b22, b12, output(q5), h);
    subtract(b12, b11, output(q6), h);
    add(b11, input(q5), output(q7), h);
    subtract(b21, input(q7), output(q8), h);

    winograd_variant(a21, b11, output(p1), h);
    winograd_variant(a22, b21, output(p2), h);
    winograd_variant(input(q1), input(q5), output(p3), h);
    winograd_variant(input(q2), input(q6), output(p4), h);
    winograd_variant(input(q4), b22, output(p5), h);
    winograd_variant(a12, input(q8), output(p6), h);
    winograd_variant(input(q3), input(q7), output(p7), h);

    add(input(p1), input(p7), output(q9), h);
    add(input(q9), input(p3), output(q10), h);
    add(input(p4), input(p5), output(q11), h);
    add(input(q10), input(p6), c.quadrant(0, h), h);
    add(input(q10), input(p4), c.quadrant(1, h), h);
    add(input(p1), input(p2), c.quadrant(2, h), h);
    add(input(q9), input(q11), c.quadrant(3, h), h);
    _ = temporaries.map(free);
}
