//! A scheme as a recursive algorithm.

use super::Scheme;
use crate::{Error, Result};
use opcount_algorithms::matmul::{Bilinear, Recursion, Sums};
use opcount_algorithms::{Domain, Matrix, Ring, Scale};
use std::ops::Neg;

impl Scheme {
    #[doc(hidden)]
    pub fn bilinear(&self) -> Bilinear<'_> {
        let [left, right, out] =
            self.programs().map(|it| Sums { shared: &it.shared, outputs: &it.outputs });
        Bilinear { shape: self.shape(), left, right, out }
    }

    /// The product of any l x m and m x n matrices, by applying the scheme recursively.
    ///
    /// # Errors
    /// If the shapes do not match, or if the scheme does not hold over `T`.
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
        Ok(self.bilinear().multiply(a, b, how))
    }
}
