//! A scheme as a recursive algorithm.

use super::Scheme;
use super::program::{Program, Sum};
use crate::algorithms::matmul::{Recursion, Rule, recursively};
use crate::algorithms::{Domain, Matrix, Ring, Scale, Signed, View};
use crate::{Error, Result, counted};
use num_traits::{One, Signed as _};
use std::ops::Neg;

impl Scheme {
    /// The product of any l x m and m x n matrices, by applying the scheme recursively.
    ///
    /// It is an error if the shapes do not match, or if the scheme does not hold over `T`.
    pub fn multiply<T: Ring + Scale + Neg<Output = T>>(
        &self,
        a: &Matrix<T>,
        b: &Matrix<T>,
        how: Recursion,
    ) -> Result<Matrix<T>> {
        if self.domain != Domain::Integers && self.domain != T::DOMAIN {
            let remedy = "use a type with fractions for a rational scheme, and `Residue<2>` for one modulo 2";
            return Err(Error::new("the scheme does not hold over this number type", remedy));
        } else if a.columns() != b.rows() {
            return Err(Error::new(
                "the shapes do not match",
                "A must have as many columns as B has rows",
            ));
        }
        Ok(recursively(&Blocks(self), a, b, how))
    }
}

struct Blocks<'s>(&'s Scheme);

type Values<'v, T> = Vec<Signed<View<'v, T>>>;

impl<T: Ring + Scale + Neg<Output = T>> Rule<T> for Blocks<'_> {
    fn split(&self) -> [usize; 3] {
        self.0.shape()
    }

    #[counted(unless_plain = T)]
    fn divide<'a, 'c>(
        &self,
        a: &'a View<T>,
        b: &'a View<T>,
        mul: impl Fn(&View<T>, &View<T>) -> View<'a, T>,
    ) -> View<'c, T> {
        let draft = &self.0.draft;
        let of_a = with_shared(&draft.left, blocks(a, draft.shape[0], draft.shape[1]));
        let of_b = with_shared(&draft.right, blocks(b, draft.shape[1], draft.shape[2]));
        let mut products = Vec::with_capacity(self.0.rank() + draft.out.shared.len());
        for (left, right) in draft.left.outputs.iter().zip(&draft.right.outputs) {
            let (x, y) = (combine(left, &of_a), combine(right, &of_b));
            products.push(Signed::new(x.is_negative != y.is_negative, mul(&x.value, &y.value)));
        }
        let products = with_shared(&draft.out, products);
        let c = draft.out.outputs.iter().map(|sum| match combine(sum, &products) {
            Signed { value, is_negative: true } => value.map(T::neg),
            Signed { value, .. } => value,
        });
        View::join(&Vec::from_iter(c), draft.shape[2])
    }
}

fn blocks<'v, T: Ring>(matrix: &'v View<T>, down: usize, across: usize) -> Values<'v, T> {
    matrix.grid(down, across).map(|block| Signed::new(false, block)).collect()
}

fn with_shared<'v, T: Ring + Scale>(program: &Program, mut values: Values<'v, T>) -> Values<'v, T> {
    for sum in &program.shared {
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
