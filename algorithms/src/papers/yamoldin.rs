//! The catalogue's steps, padded to a power of two, with the last two levels kept off the heap.
//! That counts the same arithmetic several times as fast, which Yamoldin's 349 sizes need.

use super::hyodo::Schedule;
use crate::compiled::instances;
use crate::matmul::{Step, Strassen, classical_tuned};
use crate::{Block, Matrix, View};
use opcount_counters::Counted;
use std::ops::{Add, Sub};

type Entry = Counted<i64>;

/// A 2 x 2 matrix, by rows.
#[derive(Clone, Copy)]
struct Square([Entry; 4]);

impl Block for Entry {
    type Entry = i64;
}

impl Block for Square {
    type Entry = i64;
}

macro_rules! entrywise {
    ($($Op:ident $op:ident for $Left:ty),*) => {$(
        impl $Op<&Square> for $Left {
            type Output = Square;

            #[inline]
            fn $op(self, other: &Square) -> Square {
                Square([0, 1, 2, 3].map(|at| $Op::$op(self.0[at], other.0[at])))
            }
        }
    )*};
}
entrywise!(Add add for Square, Add add for &Square, Sub sub for Square, Sub sub for &Square);

/// The 2 x 2 block at row `i` and column `j`.
#[inline]
fn square(m: &View<Entry>, i: usize, j: usize) -> Square {
    Square([m[(i, j)], m[(i, j + 1)], m[(i + 1, j)], m[(i + 1, j + 1)]])
}

fn recurse<'c, S: Step>(a: &View<Entry>, b: &View<Entry>) -> View<'c, Entry> {
    let times = |x: &Square, y: &Square| Square(S::step::<Entry>(&x.0, &y.0, |x, y| x * y));
    let squares = |m| [square(m, 0, 0), square(m, 0, 2), square(m, 2, 0), square(m, 2, 2)];
    match a.rows() {
        1 => View::owning(1, 1, vec![a[(0, 0)] * b[(0, 0)]]),
        2 => View::owning(2, 2, times(&square(a, 0, 0), &square(b, 0, 0)).0.to_vec()),
        4 => {
            let c = S::step::<Square>(&squares(a), &squares(b), times);
            Matrix::from_fn(4, 4, |i, j| c[i / 2 * 2 + j / 2].0[i % 2 * 2 + j % 2]).into()
        }
        _ => View::join(
            &S::step::<View<Entry>>(&a.quadrants(), &b.quadrants(), |x, y| recurse::<S>(x, y)),
            2,
        ),
    }
}

/// The product of two square matrices.
fn padded<S: Step>([a, b]: &[Matrix<Entry>; 2]) -> Matrix<Entry> {
    let (n, order) = (a.rows(), a.rows().next_power_of_two());
    let [a, b] = [a, b].map(|matrix| View::from(matrix).resized(order, order));
    recurse::<S>(&a, &b).resized(n, n).into_matrix()
}

instances! {
    classical(factors: &[Matrix<Entry>; 2]) -> Matrix<Entry> = |[a, b]: &[_; 2]| classical_tuned(a, b);
    strassen(factors: &[Matrix<Entry>; 2]) -> Matrix<Entry> = padded::<Strassen>;
    strassen_winograd(factors: &[Matrix<Entry>; 2]) -> Matrix<Entry> = padded::<Schedule>;
}
