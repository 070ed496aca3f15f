//! Belaga's scheme (1958), with Cheney's way to find its parameters.

use super::roots::{ComplexNumber, all_finite, smallest_root};
use super::{Unsuitable, constant, nested, of_degree};
use opcount_counters::counted;

/// floor((n + 1)/2) + 1 multiplications and n + 1 additions, from degree 4.
///
/// It takes the smallest root at each step, complex or not. Preferring a real one would lose most
/// digits by degree 20.
#[derive(Clone, Debug)]
pub struct Belaga<T> {
    /// The thesis's alpha_1 ... alpha_2m, after the leading coefficient.
    alpha: Vec<T>,
    /// The constant term, at an odd degree.
    constant: Option<T>,
}

#[counted(unless_plain = T, lines)]
impl<T: ComplexNumber> Belaga<T> {
    /// Adapts a polynomial of degree 4 or more.
    ///
    /// # Errors
    /// If the degree is too low, or the coefficients do not suit the method.
    #[counted(unless_plain = T)]
    pub fn new(a: &[T]) -> Result<Self, Unsuitable> {
        let a = of_degree(a, 4..=usize::MAX)?;
        let (n, m) = (a.len() - 1, (a.len() - 1) / 2);
        let mut alpha = vec![T::zero(); 2 * m + 1];
        alpha[0] = a[n].clone();
        // V_m, monic and with its highest coefficient first.
        let mut c = Vec::with_capacity(2 * m + 1);
        for j in 0..=2 * m {
            c.push(a[n - j].clone() / &a[n]);
        }
        alpha[1] = (c[1].clone() - T::one()) / &constant(m);

        for k in (2..=m).rev() {
            // Divide V_k by x^2 + alpha_1 x + t. Each b_j is a polynomial in t, and the
            // remainder is constant where b_(2k-1) vanishes.
            let mut b = vec![vec![T::one()], vec![c[1].clone() - &alpha[1]]];
            for j in 2..2 * k {
                let mut next = vec![T::zero(); j / 2 + 1];
                next[0] = c[j].clone();
                for (i, term) in b[j - 1].iter().enumerate() {
                    next[i] -= &(alpha[1].clone() * term);
                }
                for (i, term) in b[j - 2].iter().enumerate() {
                    next[i + 1] -= term;
                }
                b.push(next);
            }
            let t = smallest_root(&b[2 * k - 1]);
            for j in 1..=2 * k - 2 {
                c[j] = nested(&b[j], &t);
            }
            alpha[2 * k] = c[2 * k].clone() - t.clone() * &c[2 * k - 2];
            alpha[2 * k - 1] = t;
        }
        alpha[2] = c[2].clone();
        all_finite(&alpha)?;
        Ok(Self { alpha, constant: if n % 2 == 1 { Some(a[0].clone()) } else { None } })
    }

    /// The value at `x`.
    pub fn evaluate(&self, x: &T) -> T {
        let alpha = &self.alpha;
        let v1 = (x.clone() + &alpha[1]) * x;
        let mut v = v1.clone() + x + &alpha[2];
        for k in 2..=alpha.len() / 2 {
            v = v * (v1.clone() + &alpha[2 * k - 1]) + &alpha[2 * k];
        }
        match &self.constant {
            Some(constant) => v * &alpha[0] * x + constant,
            None => v * &alpha[0],
        }
    }
}
