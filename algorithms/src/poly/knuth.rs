//! Knuth's scheme (1962).

use super::roots::{ComplexNumber, all_finite, smallest_root};
use super::{Unsuitable, constant, nested, of_degree};
use opcount_counters::counted;

/// With y = x + r, divides by y^2 - alpha again and again so that each remainder is a
/// constant: floor(n/2) + 2 multiplications and n + 1 additions, from degree 3.
///
/// Eve's shift r would make every alpha real, but loses most digits by degree 12. So alpha may
/// be complex, and r is zero unless the second-highest coefficient of an even degree vanishes.
#[derive(Clone, Debug)]
pub struct Knuth<T> {
    shift: T,
    /// The last quotient, of degree 1 or 2.
    quotient: Vec<T>,
    alpha: Vec<T>,
    remainders: Vec<T>,
}

#[counted(unless_plain = T, lines)]
impl<T: ComplexNumber> Knuth<T> {
    /// Adapts a polynomial of degree 3 or more.
    ///
    /// # Errors
    /// If the degree is too low, or the coefficients do not suit the method.
    #[counted(unless_plain = T)]
    pub fn new(a: &[T]) -> Result<Self, Unsuitable> {
        let mut q = Vec::with_capacity(a.len());
        for coefficient in of_degree(a, 3..=usize::MAX)? {
            q.push(coefficient.clone());
        }
        let n = q.len() - 1;
        let mut shift = T::zero();
        if n % 2 == 0 && q[n - 1].modulus() < 1e-4 * q[n].modulus() {
            // The odd part would have too few roots. Q(y) = P(y - 1/n) has enough.
            shift = T::one() / &constant(n);
            for i in 0..n {
                for j in (i..n).rev() {
                    q[j] = q[j].clone() - shift.clone() * &q[j + 1];
                }
            }
        }

        let (mut alpha, mut remainders) = (Vec::with_capacity(n / 2), Vec::with_capacity(n / 2));
        let mut rest = &mut q[..];
        while rest.len() > 3 {
            let mut odd = Vec::with_capacity(rest.len() / 2);
            for i in (1..rest.len()).step_by(2) {
                odd.push(rest[i].clone());
            }
            let root = smallest_root(&odd);
            for i in (0..rest.len() - 2).rev() {
                rest[i] = rest[i].clone() + root.clone() * &rest[i + 2];
            }
            alpha.push(root);
            remainders.push(rest[0].clone());
            rest = &mut rest[2..];
        }
        all_finite(rest).and(all_finite(&alpha)).and(all_finite(&remainders))?;
        Ok(Self { shift, quotient: rest.to_vec(), alpha, remainders })
    }

    /// The value at `x`.
    pub fn evaluate(&self, x: &T) -> T {
        let y = x.clone() + &self.shift;
        let w = y.clone() * &y;
        let mut s = nested(&self.quotient, &y);
        for i in (0..self.alpha.len()).rev() {
            s = s * (w.clone() - &self.alpha[i]) + &self.remainders[i];
        }
        s
    }
}
