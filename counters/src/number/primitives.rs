//! A primitive on the left, as in `2.0 * x`, and conversions to one.
//!
//! A primitive already has several impls of each of these traits, so no inference rests on there
//! being one. That is not so for comparisons, which are left out.

use super::Tick;
use crate::core::slots::Slot;
use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Rem, Sub};

macro_rules! left_forms {
    ($Plain:ty: $($Op:ident $op:ident)*) => {$(
        left_forms!(@one $Op $op $Plain, $Plain, Number<$Plain>);
        left_forms!(@one $Op $op $Plain, $Plain, &Number<$Plain>);
        left_forms!(@one $Op $op $Plain, &$Plain, Number<$Plain>);
        left_forms!(@one $Op $op $Plain, &$Plain, &Number<$Plain>);
    )*};
    (@one $Op:ident $op:ident $Plain:ty, $Left:ty, $Right:ty) => {
        impl $Op<$Right> for $Left {
            type Output = Number<$Plain>;
            #[inline(always)]
            fn $op(self, right: $Right) -> Number<$Plain> {
                Number::<$Plain>::tick(Slot::$op);
                Number::new(self.$op(right.0))
            }
        }
    };
}

macro_rules! numbers {
    ($($Plain:ty)*) => {$(for_both! {
        left_forms!($Plain: Add add Sub sub Mul mul Div div Rem rem);

        impl<T: Into<$Plain>> From<Number<T>> for $Plain {
            #[inline(always)]
            fn from(number: Number<T>) -> Self {
                number.0.into()
            }
        }
    })*};
}
numbers!(f32 f64);

macro_rules! integers {
    ($($Plain:ty)*) => {$(
        numbers!($Plain);
        for_both! {
            left_forms!($Plain: BitAnd bitand BitOr bitor BitXor bitxor);
        }
    )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
