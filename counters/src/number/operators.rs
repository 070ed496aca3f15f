//! Arithmetic and bit operators, in their value, reference and assign forms.

use std::iter::{Product, Sum};
use std::ops::*;

/// One form of a binary operator: count, then apply `$apply` to the two operands.
macro_rules! form {
    ([$($generics:tt)*] $Op:ident $op:ident, $Left:ty, $Right:ty, |$a:ident, $b:ident| $apply:expr) => {
        impl<$($generics)*> $Op<$Right> for $Left {
            type Output = Number<T>;
            #[inline(always)]
            fn $op(self, $b: $Right) -> Number<T> {
                tick!($op);
                let $a = self;
                Number::new($apply)
            }
        }
    };
}

macro_rules! assign_form {
    ([$($generics:tt)*] $Assign:ident $assign:ident $op:ident, $Right:ty, |$b:ident| $plain:expr) => {
        impl<$($generics)*> $Assign<$Right> for Number<T> {
            #[inline(always)]
            fn $assign(&mut self, $b: $Right) {
                tick!($op);
                self.0.$assign($plain);
            }
        }
    };
}

/// Every form whose right operand is `$Right`, which wraps `$Plain`.
macro_rules! wrapped_forms {
    ($Op:ident $op:ident $Assign:ident $assign:ident $ByRef:ident, $Plain:ident $(, $Other:ident)?) => {
        form!([T: $Op<$Plain, Output = T> $(, $Other)?] $Op $op,
            Number<T>, Number<$Plain>, |a, b| a.0.$op(b.0));
        form!(['b, T: $Op<&'b $Plain, Output = T> $(, $Other)?] $Op $op,
            Number<T>, &'b Number<$Plain>, |a, b| a.0.$op(&b.0));
        form!(['a, T: $ByRef<'a, $Plain> $(, $Other)?] $Op $op,
            &'a Number<T>, Number<$Plain>, |a, b| $ByRef::apply(&a.0, b.0));
        form!(['a, 'b, T: $ByRef<'a, &'b $Plain> $(, $Other)?] $Op $op,
            &'a Number<T>, &'b Number<$Plain>, |a, b| $ByRef::apply(&a.0, &b.0));
        assign_form!([T: $Assign<$Plain> $(, $Other)?] $Assign $assign $op, Number<$Plain>, |b| b.0);
        assign_form!(['b, T: $Assign<&'b $Plain> $(, $Other)?] $Assign $assign $op,
            &'b Number<$Plain>, |b| &b.0);
    };
}

/// Every form with an unwrapped right operand, as in `x * 2.0` and `x << 1`.
macro_rules! plain_forms {
    ($Op:ident $op:ident $Assign:ident $assign:ident $ByRef:ident, $($Plain:ty),*) => {$(
        form!([T: $Op<$Plain, Output = T>] $Op $op, Number<T>, $Plain, |a, b| a.0.$op(b));
        form!(['a, T: $ByRef<'a, $Plain>] $Op $op,
            &'a Number<T>, $Plain, |a, b| $ByRef::apply(&a.0, b));
        assign_form!([T: $Assign<$Plain>] $Assign $assign $op, $Plain, |b| b);
    )*};
}

macro_rules! operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident $ByRef:ident;)*) => {$(
        by_ref!($ByRef $Op $op);
        for_both! {
            wrapped_forms!($Op $op $Assign $assign $ByRef, T);
            plain_forms!($Op $op $Assign $assign $ByRef, T);
        }
    )*};
}
operators! {
    Add add AddAssign add_assign AddByRef;
    Sub sub SubAssign sub_assign SubByRef;
    Mul mul MulAssign mul_assign MulByRef;
    Div div DivAssign div_assign DivByRef;
    Rem rem RemAssign rem_assign RemByRef;
    BitAnd bitand BitAndAssign bitand_assign BitAndByRef;
    BitOr bitor BitOrAssign bitor_assign BitOrByRef;
    BitXor bitxor BitXorAssign bitxor_assign BitXorByRef;
}

macro_rules! shifts {
    ($($Op:ident $op:ident $Assign:ident $assign:ident $ByRef:ident;)*) => {$(
        by_ref!($ByRef $Op $op);
        for_both! {
            wrapped_forms!($Op $op $Assign $assign $ByRef, U, U);
            plain_forms!($Op $op $Assign $assign $ByRef,
                i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
        }
    )*};
}
shifts! {
    Shl shl ShlAssign shl_assign ShlByRef;
    Shr shr ShrAssign shr_assign ShrByRef;
}

macro_rules! unary {
    ($($Op:ident $op:ident $ByRef:ident;)*) => {$(
        unary_by_ref!($ByRef $Op $op);
        for_both! {
            impl<T: $Op<Output = T>> $Op for Number<T> {
                type Output = Self;
                functions!($Op: $op);
            }

            impl<'a, T: $ByRef<'a>> $Op for &'a Number<T> {
                type Output = Number<T>;
                #[inline(always)]
                fn $op(self) -> Number<T> {
                    tick!($op);
                    Number::new($ByRef::apply(&self.0))
                }
            }
        }
    )*};
}
unary! {
    Neg neg NegByRef;
    Not not NotByRef;
}

/// `std` folds from zero or one, so `n` items are `n` operations.
macro_rules! folds {
    ($($Fold:ident $fold:ident $slot:ident;)*) => {$(for_both! {
        impl<T: $Fold> $Fold for Number<T> {
            #[inline]
            fn $fold<I: Iterator<Item = Self>>(items: I) -> Self {
                Self(T::$fold(items.map(|item| {
                    tick!($slot);
                    item.0
                })))
            }
        }

        impl<'a, T: $Fold<&'a T>> $Fold<&'a Self> for Number<T> {
            #[inline]
            fn $fold<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                Self(T::$fold(items.map(|item| {
                    tick!($slot);
                    &item.0
                })))
            }
        }
    })*};
}
folds! {
    Sum sum add;
    Product product mul;
}
