//! What the recursive methods share: when to stop, and what to do with sizes that do not split.

use super::assert_shapes;
use super::tuned::leaf;
use crate::{Block, Matrix, Ring, Sums, View};
use opcount_counters::counted;

/// What to do with a size that a method cannot split evenly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Odd {
    /// Multiply the spare rows and columns classically, at each level.
    #[default]
    Peel,
    /// Add rows and columns of zeros, at each level.
    Pad,
    /// Add zeros once, up to the next power of two (for a scheme, of its own split).
    PadToPower,
}

/// How a recursive method recurses. The default goes down to 1 x 1, and peels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recursion {
    /// The classical method takes over at this order and below.
    pub cutoff: usize,
    /// What to do with odd sizes.
    pub odd: Odd,
}

impl Recursion {
    /// Recursion with the given cutoff and handling of odd sizes.
    pub fn new(cutoff: usize, odd: Odd) -> Self {
        Self { cutoff, odd }
    }

    #[inline]
    fn stops(self, sizes: [usize; 3], split: [usize; 3]) -> bool {
        let least = |parts: usize| if self.odd == Odd::Peel { parts } else { 2 };
        let mut divided = sizes.into_iter().zip(split).filter(|&(_, parts)| parts > 1).peekable();
        divided.peek().is_none()
            || divided.any(|(size, parts)| size <= self.cutoff || size < least(parts))
    }
}

impl Default for Recursion {
    fn default() -> Self {
        Self::new(1, Odd::Peel)
    }
}

/// A formula for the product of two 2 x 2 matrices of blocks, given by rows.
pub(crate) trait Step {
    fn step<B: Block>(a: &[B; 4], b: &[B; 4], mul: impl Fn(&B, &B) -> B) -> [B; 4]
    where
        for<'x> &'x B: Sums<B>;
}

/// One level of a recursive method.
pub(crate) trait Rule<T: Ring> {
    /// Into how many parts it cuts l, m and n.
    fn split(&self) -> [usize; 3];

    /// The product, for sizes that are multiples of those.
    fn divide<'a, 'c>(
        &self,
        a: &'a View<T>,
        b: &'a View<T>,
        mul: impl Fn(&View<T>, &View<T>) -> View<'a, T>,
    ) -> View<'c, T>;
}

impl<T: Ring, S: Step> Rule<T> for S {
    #[inline]
    fn split(&self) -> [usize; 3] {
        [2, 2, 2]
    }

    #[inline]
    fn divide<'a, 'c>(
        &self,
        a: &'a View<T>,
        b: &'a View<T>,
        mul: impl Fn(&View<T>, &View<T>) -> View<'a, T>,
    ) -> View<'c, T> {
        View::join(&S::step::<View<T>>(&a.quadrants(), &b.quadrants(), |x, y| mul(x, y)), 2)
    }
}

#[inline]
fn sizes<T: Ring>(a: &View<T>, b: &View<T>) -> [usize; 3] {
    [a.rows(), a.columns(), b.columns()]
}

pub(crate) fn recursively<T: Ring>(
    rule: &impl Rule<T>,
    a: &Matrix<T>,
    b: &Matrix<T>,
    how: Recursion,
) -> Matrix<T> {
    assert_shapes(a, b);
    let (a, b) = (&a.into(), &b.into());
    let (sizes, split) = (sizes(a, b), rule.split());
    let mut target = sizes;
    if how.odd == Odd::PadToPower && !how.stops(sizes, split) {
        target = [0, 1, 2].map(|d| power_at_least(sizes[d], split[d]));
    }
    fitted(a, b, target, |a, b| multiply(rule, a, b, how)).into_matrix()
}

fn power_at_least(size: usize, base: usize) -> usize {
    if base < 2 || size < 2 { size } else { base.pow((size - 1).ilog(base) + 1) }
}

#[counted(unless_plain = T, lines)]
pub(crate) fn multiply<'c, T: Ring>(
    rule: &impl Rule<T>,
    a: &View<T>,
    b: &View<T>,
    how: Recursion,
) -> View<'c, T> {
    if how.stops(sizes(a, b), rule.split()) {
        return leaf(a, b);
    }
    let target = divisible(sizes(a, b), rule.split(), how.odd);
    fitted(a, b, target, |a, b| rule.divide(a, b, |x, y| multiply(rule, x, y, how)))
}

#[inline]
fn divisible(sizes: [usize; 3], split: [usize; 3], odd: Odd) -> [usize; 3] {
    [0, 1, 2].map(|d| match odd {
        Odd::Peel => sizes[d] - sizes[d] % split[d],
        Odd::Pad | Odd::PadToPower => sizes[d].next_multiple_of(split[d]),
    })
}

/// Runs a method that needs square matrices of even order on any others.
pub(super) fn on_even_squares<T: Ring>(
    a: &Matrix<T>,
    b: &Matrix<T>,
    odd: Odd,
    method: impl Fn(&View<T>, &View<T>) -> Matrix<T>,
) -> Matrix<T> {
    assert_shapes(a, b);
    let (a, b) = (&a.into(), &b.into());
    let [l, m, n] = sizes(a, b);
    let order = match odd {
        Odd::Peel => l.min(m).min(n) / 2 * 2,
        Odd::Pad => l.max(m).max(n).next_multiple_of(2),
        Odd::PadToPower => l.max(m).max(n).next_power_of_two().max(2),
    };
    if order == 0 {
        return leaf(a, b).into_matrix();
    }
    fitted(a, b, [order; 3], |a, b| method(a, b).into()).into_matrix()
}

/// Runs `method` at the `target` sizes, which are all at least, or all at most, the true ones.
#[inline]
fn fitted<'c, T: Ring>(
    a: &View<T>,
    b: &View<T>,
    target: [usize; 3],
    method: impl Fn(&View<T>, &View<T>) -> View<'c, T>,
) -> View<'c, T> {
    let sizes = sizes(a, b);
    if target == sizes {
        method(a, b)
    } else if (0..3).any(|d| target[d] > sizes[d]) {
        pad(a, b, target, &method)
    } else {
        peel(a, b, target, &method)
    }
}

type Method<'m, 'c, T> = &'m dyn Fn(&View<T>, &View<T>) -> View<'c, T>;

fn pad<'c, T: Ring>(
    a: &View<T>,
    b: &View<T>,
    [l, m, n]: [usize; 3],
    method: Method<'_, 'c, T>,
) -> View<'c, T> {
    method(&a.resized(l, m), &b.resized(m, n)).resized(a.rows(), b.columns())
}

fn peel<'c, T: Ring>(
    a: &View<T>,
    b: &View<T>,
    [l, m, n]: [usize; 3],
    method: Method<'_, 'c, T>,
) -> View<'c, T> {
    let [rows, inner, columns] = sizes(a, b);
    let mut core = method(&a.part(0..l, 0..m), &b.part(0..m, 0..n));
    if m < inner {
        core = core + &leaf(&a.part(0..l, m..inner), &b.part(m..inner, 0..n));
    }
    let strip = |i, j| leaf(&a.part(i, 0..inner), &b.part(0..inner, j));
    View::join(
        &[core, strip(0..l, n..columns), strip(l..rows, 0..n), strip(l..rows, n..columns)],
        2,
    )
}
