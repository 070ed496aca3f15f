//! The scheme of Motzkin and Todd (1955) for quartics.

use super::{Unsuitable, constant, of_degree};
use crate::Field;
use opcount_counters::counted;

/// A quartic in 3 multiplications and 5 additions.
#[derive(Clone, Debug)]
pub struct ToddMotzkin<T> {
    alpha: [T; 5],
}

#[counted(unless_plain = T, lines)]
impl<T: Field> ToddMotzkin<T> {
    /// Adapts a polynomial of degree 4, in 9 multiplications and divisions and 7 additions.
    ///
    /// # Errors
    /// If the degree is not 4, or the coefficients do not suit the method.
    #[counted(unless_plain = T)]
    pub fn new(a: &[T]) -> Result<Self, Unsuitable> {
        let a = of_degree(a, 4..=4)?;
        let c = |i: usize| a[i].clone() / &a[4];
        let alpha0 = (c(3) - T::one()) / &constant(2);
        let beta = c(2) - alpha0.clone() * (alpha0.clone() + T::one());
        let alpha1 = c(1) - alpha0.clone() * &beta;
        let alpha2 = beta - constant::<T>(2) * &alpha1;
        let alpha3 = c(0) - alpha1.clone() * (alpha1.clone() + &alpha2);
        Ok(Self { alpha: [alpha0, alpha1, alpha2, alpha3, a[4].clone()] })
    }

    /// The value at `x`.
    pub fn evaluate(&self, x: &T) -> T {
        let alpha = &self.alpha;
        let z = (x.clone() + &alpha[0]) * x + &alpha[1];
        ((z.clone() + x + &alpha[2]) * z + &alpha[3]) * &alpha[4]
    }
}
