//! The marker that lets a counted field be an `ff::PrimeField`.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// Makes `Counted<Prime<F>>` an `ff::PrimeField`. It counts nothing itself.
///
/// `Counted<F>` is already an `ff::Field`. A `PrimeField` must also be `From<u64>`, which Rust will
/// not allow for every `F` beside `From<F>`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Prime<F>(pub F);

impl<F: From<u64>> From<u64> for Prime<F> {
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

impl<F: Neg<Output = F>> Neg for Prime<F> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// Each operator and fold, with `$Right` as its right operand.
macro_rules! forms {
    ($Right:ty: $($Op:ident $op:ident $Assign:ident $assign:ident $($Fold:ident $fold:ident)?;)*) => {$(
        #[allow(clippy::extra_unused_lifetimes, reason = "the other form needs it")]
        const _: () = {
            impl<'a, F: ff::Field> $Op<$Right> for Prime<F> {
                type Output = Self;

                fn $op(self, right: $Right) -> Self {
                    Self(self.0.$op(right.0))
                }
            }

            impl<'a, F: ff::Field> $Assign<$Right> for Prime<F> {
                fn $assign(&mut self, right: $Right) {
                    self.0.$assign(right.0);
                }
            }

            $(impl<'a, F: ff::Field> $Fold<$Right> for Prime<F> {
                fn $fold<I: Iterator<Item = $Right>>(items: I) -> Self {
                    Self(items.map(|item| item.0).$fold())
                }
            })?
        };
    )*};
    ($($Right:ty),*) => {$(
        forms! { $Right:
            Add add AddAssign add_assign Sum sum;
            Sub sub SubAssign sub_assign;
            Mul mul MulAssign mul_assign Product product;
        }
    )*};
}
forms!(Prime<F>, &'a Prime<F>);
