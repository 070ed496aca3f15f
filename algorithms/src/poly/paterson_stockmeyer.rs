//! The rational scheme of Paterson and Stockmeyer (1973).

use super::{Unsuitable, of_degree};
use crate::Field;
use opcount_counters::counted;

/// P = (x^h + g) P1 + P2, with P1 and P2 monic and of half the degree.
///
/// At n = 2^k - 1 it takes (n + 1)/2 + k - 2 multiplications, one more if P is not monic, and
/// (3n - 1)/2 additions. The cost is a staircase: just past such an n, it is worse than Horner's.
/// In floats the adapted coefficients grow fast, so prefer exact numbers.
#[derive(Clone, Debug)]
pub struct PatersonStockmeyer<T> {
    /// Absent for a monic polynomial.
    leading: Option<T>,
    degree: usize,
    /// Each node's g, followed by the nodes of P1 and of P2; a leaf x + c holds c.
    tree: Vec<T>,
}

#[counted(unless_plain = T, lines)]
impl<T: Field + PartialEq> PatersonStockmeyer<T> {
    /// Adapts a polynomial of degree 1 or more.
    ///
    /// # Errors
    /// If the degree is too low, or the coefficients do not suit the method.
    #[counted(unless_plain = T)]
    pub fn new(a: &[T]) -> Result<Self, Unsuitable> {
        let a = of_degree(a, 1..=usize::MAX)?;
        let degree = a.len() - 1;
        let leading = if a[degree].is_one() { None } else { Some(a[degree].clone()) };
        let mut monic = Vec::with_capacity(degree);
        for c in &a[..degree] {
            monic.push(if leading.is_some() { c.clone() / &a[degree] } else { c.clone() });
        }
        let mut tree = Vec::with_capacity((2 << degree.ilog2()) - 1);
        Self::split(&monic, &mut tree);
        Ok(Self { leading, degree, tree })
    }

    /// `a` is a monic polynomial without its leading one.
    #[counted(unless_plain = T)]
    fn split(a: &[T], tree: &mut Vec<T>) {
        if a.len() == 1 {
            return tree.push(a[0].clone());
        }
        let f = a.len() / 2;
        let g = if a.len() % 2 == 1 { a[f].clone() } else { T::zero() } - T::one();
        let alpha = &a[a.len() - f..];
        let mut beta = Vec::with_capacity(f);
        for j in 0..f {
            beta.push(a[j].clone() - g.clone() * &alpha[j]);
        }
        tree.push(g);
        Self::split(alpha, tree);
        Self::split(&beta, tree);
    }

    /// The value at `x`.
    pub fn evaluate(&self, x: &T) -> T {
        let value = Self::value(&self.tree, self.degree, &mut vec![(1, x.clone())]);
        match &self.leading {
            Some(leading) => value * leading,
            None => value,
        }
    }

    fn value(tree: &[T], degree: usize, powers: &mut Vec<(usize, T)>) -> T {
        let head = Self::power(degree.div_ceil(2), powers) + &tree[0];
        if degree == 1 {
            return head;
        }
        let (p1, p2) = tree[1..].split_at(tree.len() / 2);
        head * Self::value(p1, degree / 2, powers) + Self::value(p2, degree / 2, powers)
    }

    /// x^e as x^floor(e/2) x^ceil(e/2), each power computed once.
    #[counted(unless_plain = T, inline, lines)]
    fn power(e: usize, powers: &mut Vec<(usize, T)>) -> T {
        if place(e, powers) == powers.len() {
            let power = Self::power(e / 2, powers) * Self::power(e - e / 2, powers);
            powers.push((e, power));
        }
        powers[place(e, powers)].1.clone()
    }
}

/// Where x^e is among the known powers, or else their number. That is no work on the data.
fn place<T>(e: usize, powers: &[(usize, T)]) -> usize {
    powers.iter().take_while(|known| known.0 != e).count()
}

impl<T> PatersonStockmeyer<T> {
    /// The adapted coefficients: each node's g, and then those of its P1 and its P2.
    pub fn parameters(&self) -> &[T] {
        &self.tree
    }
}
