//! An order of multiplication, and its cost.

use crate::Ring;
use opcount_counters::counted;
use std::fmt;

/// A way to parenthesise a chain. It prints as `((A1 A2) A3)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan<T> {
    cost: T,
    /// For each matrix, the parentheses that open before it and close after it. Unlike a tree,
    /// this needs no recursion, which a million matrices would overflow.
    parentheses: Vec<(usize, usize)>,
}

impl<T> Plan<T> {
    /// The scalar multiplications that classical products take in this order.
    pub fn cost(&self) -> &T {
        &self.cost
    }

    /// Multiplies the chain in this order.
    ///
    /// # Panics
    /// Unless there are as many `matrices` as the plan is for.
    pub fn evaluate<M>(&self, matrices: Vec<M>, mut multiply: impl FnMut(M, M) -> M) -> M {
        assert_eq!(matrices.len(), self.parentheses.len(), "the plan is for another chain");
        let mut stack = Vec::new();
        for (mut product, &(_, closing)) in matrices.into_iter().zip(&self.parentheses) {
            for _ in 0..closing {
                product = multiply(stack.pop().expect("each product has a left factor"), product);
            }
            stack.push(product);
        }
        stack.pop().expect("a chain has a matrix")
    }
}

#[counted(unless_plain = T, lines)]
impl<T: Ring> Plan<T> {
    /// A plan with no products yet, for the dimensions `k`.
    pub(super) fn new(k: &[T], cost: T) -> Self {
        assert!(k.len() >= 2, "a chain needs at least two dimensions");
        Self { cost, parentheses: vec![(0, 0); k.len() - 1] }
    }

    /// Adds the product of all that lies between dimensions `first` and `last`.
    pub(super) fn enclose(&mut self, first: usize, last: usize) {
        self.parentheses[first].0 += 1;
        self.parentheses[last - 1].1 += 1;
    }

    /// Adds the product that a triangle of the polygon of dimensions stands for, and its cost.
    pub(super) fn pay(&mut self, k: &[T], a: usize, b: usize, c: usize) {
        self.cost += &(k[a].clone() * &k[b] * &k[c]);
        self.enclose(a.min(b).min(c), a.max(b).max(c));
    }
}

impl<T> fmt::Display for Plan<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, &(opening, closing)) in self.parentheses.iter().enumerate() {
            let space = if index == 0 { "" } else { " " };
            write!(f, "{space}{}A{}{}", "(".repeat(opening), index + 1, ")".repeat(closing))?;
        }
        Ok(())
    }
}
