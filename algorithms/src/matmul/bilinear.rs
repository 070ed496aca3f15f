//! Any scheme, as a recursive method.

use super::recursion::{Recursion, Rule, recursively};
use crate::{Matrix, Ring, Scale, Signed, View};
use num_rational::Rational64;
use num_traits::{One, Signed as _};
use opcount_counters::counted;
use std::ops::Neg;

/// Pairs of a value's index and its coefficient.
type Sum = Vec<(usize, Rational64)>;

/// A linear map. Its values are numbered from the inputs on through the shared sums.
#[doc(hidden)]
pub struct Sums<'s> {
    pub shared: &'s [Sum],
    pub outputs: &'s [Sum],
}

/// The maps from the blocks of A and B to the factors of each product, and from those to C.
#[doc(hidden)]
pub struct Bilinear<'s> {
    pub shape: [usize; 3],
    pub left: Sums<'s>,
    pub right: Sums<'s>,
    pub out: Sums<'s>,
}

impl Bilinear<'_> {
    fn rank(&self) -> usize {
        self.left.outputs.len()
    }

    pub fn multiply<T: Ring + Scale + Neg<Output = T>>(
        &self,
        a: &Matrix<T>,
        b: &Matrix<T>,
        how: Recursion,
    ) -> Matrix<T> {
        recursively(self, a, b, how)
    }
}

type Values<'v, T> = Vec<Signed<View<'v, T>>>;

impl<T: Ring + Scale + Neg<Output = T>> Rule<T> for Bilinear<'_> {
    fn split(&self) -> [usize; 3] {
        self.shape
    }

    #[counted(unless_plain = T)]
    fn divide<'a, 'c>(
        &self,
        a: &'a View<T>,
        b: &'a View<T>,
        mul: impl Fn(&View<T>, &View<T>) -> View<'a, T>,
    ) -> View<'c, T> {
        let of_a = with_shared(&self.left, blocks(a, self.shape[0], self.shape[1]));
        let of_b = with_shared(&self.right, blocks(b, self.shape[1], self.shape[2]));
        let mut products = Vec::with_capacity(self.rank() + self.out.shared.len());
        for (left, right) in self.left.outputs.iter().zip(self.right.outputs) {
            let (x, y) = (combine(left, &of_a), combine(right, &of_b));
            products.push(Signed::new(x.is_negative != y.is_negative, mul(&x.value, &y.value)));
        }
        let products = with_shared(&self.out, products);
        let c = self.out.outputs.iter().map(|sum| match combine(sum, &products) {
            Signed { value, is_negative: true } => value.map(T::neg),
            Signed { value, .. } => value,
        });
        View::join(&Vec::from_iter(c), self.shape[2])
    }
}

fn blocks<'v, T: Ring>(matrix: &'v View<T>, down: usize, across: usize) -> Values<'v, T> {
    matrix.grid(down, across).map(|block| Signed::new(false, block)).collect()
}

fn with_shared<'v, T: Ring + Scale>(program: &Sums, mut values: Values<'v, T>) -> Values<'v, T> {
    for sum in program.shared {
        let Signed { value, is_negative } = combine(sum, &values);
        let value = value.into_matrix().into();
        values.push(Signed::new(is_negative, value));
    }
    values
}

/// Starts from a positive term where there is one, so that a minus sign costs nothing.
fn combine<'v, T: Ring + Scale>(sum: &Sum, values: &'v [Signed<View<T>>]) -> Signed<View<'v, T>> {
    let is_negative = |at: usize| sum[at].1.is_negative() != values[sum[at].0].is_negative;
    let term = |at: usize| {
        let (block, factor) = (&values[sum[at].0].value, sum[at].1.abs());
        if factor.is_one() {
            block.part(0..block.rows(), 0..block.columns())
        } else {
            block.map(|x| x.scale(factor))
        }
    };
    let Some(first) = (0..sum.len()).min_by_key(|&at| is_negative(at)) else {
        return Signed::new(
            false,
            Matrix::zeros(values[0].value.rows(), values[0].value.columns()).into(),
        );
    };
    let rest = (0..sum.len()).filter(|&at| at != first);
    rest.fold(Signed::new(is_negative(first), term(first)), |total, at| {
        total.plus(is_negative(at), &term(at))
    })
}
