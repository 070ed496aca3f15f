//! The traits of num-traits that are not about floats.
// A default method would count hidden work, so leaving one out fails CI.
#![warn(clippy::missing_trait_methods)]

use num_traits::ops::overflowing::{OverflowingAdd, OverflowingMul, OverflowingSub};
use num_traits::*;

/// Traits of one method that takes `&self`.
macro_rules! single_methods {
    ($($Trait:ident: $name:ident($($arg:ident: $Arg:ty)?) -> $Out:ty => $slot:ident;)*) => {$(
        impl<T: $Trait> $Trait for Number<T> {
            forward!($Trait, &self: fn $name($($arg: $Arg)?) -> $Out => [$slot];);
        }
    )*};
}

/// `Pow` with a plain exponent.
macro_rules! powers {
    ($($Exponent:ty)*) => {$(
        impl<T: Pow<$Exponent, Output = T>> Pow<$Exponent> for Number<T> {
            type Output = Self;
            forward!(Pow<$Exponent>, self: fn pow(exponent: $Exponent) -> Self => [pow];);
        }

        power_by_ref!([] $Exponent, $Exponent, |exponent| exponent);
    )*};
}

/// `Pow` on a reference, whose exponent wraps `$Plain`.
macro_rules! power_by_ref {
    ([$($generics:tt)*] $Exponent:ty, $Plain:ty, |$exponent:ident| $plain:expr) => {
        impl<'a, $($generics)* T: PowByRef<'a, $Plain>> Pow<$Exponent> for &'a Number<T> {
            type Output = Number<T>;
            #[inline(always)]
            fn pow(self, $exponent: $Exponent) -> Number<T> {
                tick!(pow);
                Number::new(PowByRef::apply(&self.0, $plain))
            }
        }
    };
}

by_ref!(PowByRef Pow pow);
unary_by_ref!(InvByRef Inv inv);

for_both! {
    impl<T: Zero> Zero for Number<T> {
        constants!(Zero: zero);
        forward!(Zero, &self: fn is_zero() -> bool => [cmp];);

        fn set_zero(&mut self) {
            self.0.set_zero();
        }
    }

    // `is_one` needs `T: PartialEq`, which its own `where Self: PartialEq` does not prove.
    impl<T: One + PartialEq> One for Number<T> {
        constants!(One: one);
        forward!(One, &self: fn is_one() -> bool => [cmp];);

        fn set_one(&mut self) {
            self.0.set_one();
        }
    }

    impl<T: ConstZero> ConstZero for Number<T> {
        const ZERO: Self = Self(T::ZERO);
    }

    impl<T: ConstOne + PartialEq> ConstOne for Number<T> {
        const ONE: Self = Self(T::ONE);
    }

    impl<T: Num> Num for Number<T> {
        type FromStrRadixErr = T::FromStrRadixErr;

        fn from_str_radix(text: &str, radix: u32) -> Result<Self, T::FromStrRadixErr> {
            T::from_str_radix(text, radix).map(Self)
        }
    }

    impl<T: Bounded> Bounded for Number<T> {
        constants!(Bounded: min_value max_value);
    }

    impl<T: Unsigned> Unsigned for Number<T> {}

    impl<T: Signed> Signed for Number<T> {
        forward!(Signed, &self:
            fn abs() -> Self => [abs];
            fn abs_sub(other: &Self) -> Self => [abs_sub];
            fn signum() -> Self => [signum];
            fn is_positive() -> bool => [cmp];
            fn is_negative() -> bool => [cmp];
        );
    }

    impl<T: PrimInt> PrimInt for Number<T> {
        functions!(PrimInt: swap_bytes reverse_bits);
        forward!(PrimInt, static: fn from_be(x: Self) -> Self; fn from_le(x: Self) -> Self;);
        forward!(PrimInt, self:
            fn count_ones() -> u32 => [count_ones];
            fn count_zeros() -> u32 => [count_zeros];
            fn leading_ones() -> u32 => [leading_ones];
            fn leading_zeros() -> u32 => [leading_zeros];
            fn trailing_ones() -> u32 => [trailing_ones];
            fn trailing_zeros() -> u32 => [trailing_zeros];
            fn rotate_left(n: u32) -> Self => [rotate_left];
            fn rotate_right(n: u32) -> Self => [rotate_right];
            fn signed_shl(n: u32) -> Self => [shl];
            fn signed_shr(n: u32) -> Self => [shr];
            fn unsigned_shl(n: u32) -> Self => [shl];
            fn unsigned_shr(n: u32) -> Self => [shr];
            fn to_be() -> Self => [];
            fn to_le() -> Self => [];
            fn pow(exponent: u32) -> Self => [pow];
        );
    }

    single_methods! {
        CheckedAdd: checked_add(v: &Self) -> Option<Self> => add;
        CheckedSub: checked_sub(v: &Self) -> Option<Self> => sub;
        CheckedMul: checked_mul(v: &Self) -> Option<Self> => mul;
        CheckedDiv: checked_div(v: &Self) -> Option<Self> => div;
        CheckedRem: checked_rem(v: &Self) -> Option<Self> => rem;
        CheckedNeg: checked_neg() -> Option<Self> => neg;
        CheckedShl: checked_shl(n: u32) -> Option<Self> => shl;
        CheckedShr: checked_shr(n: u32) -> Option<Self> => shr;
        WrappingAdd: wrapping_add(v: &Self) -> Self => add;
        WrappingSub: wrapping_sub(v: &Self) -> Self => sub;
        WrappingMul: wrapping_mul(v: &Self) -> Self => mul;
        WrappingNeg: wrapping_neg() -> Self => neg;
        WrappingShl: wrapping_shl(n: u32) -> Self => shl;
        WrappingShr: wrapping_shr(n: u32) -> Self => shr;
        SaturatingAdd: saturating_add(v: &Self) -> Self => add;
        SaturatingSub: saturating_sub(v: &Self) -> Self => sub;
        SaturatingMul: saturating_mul(v: &Self) -> Self => mul;
        OverflowingAdd: overflowing_add(v: &Self) -> (Self, bool) => add;
        OverflowingSub: overflowing_sub(v: &Self) -> (Self, bool) => sub;
        OverflowingMul: overflowing_mul(v: &Self) -> (Self, bool) => mul;
    }

    impl<T: Saturating> Saturating for Number<T> {
        forward!(Saturating, self:
            fn saturating_add(v: Self) -> Self => [add];
            fn saturating_sub(v: Self) -> Self => [sub];
        );
    }

    impl<T: Euclid> Euclid for Number<T> {
        forward!(Euclid, &self:
            fn div_euclid(v: &Self) -> Self => [div];
            fn rem_euclid(v: &Self) -> Self => [rem];
            fn div_rem_euclid(v: &Self) -> (Self, Self) => [div rem];
        );
    }

    impl<T: CheckedEuclid> CheckedEuclid for Number<T> {
        forward!(CheckedEuclid, &self:
            fn checked_div_euclid(v: &Self) -> Option<Self> => [div];
            fn checked_rem_euclid(v: &Self) -> Option<Self> => [rem];
            fn checked_div_rem_euclid(v: &Self) -> Option<(Self, Self)> => [div rem];
        );
    }

    impl<T: Inv<Output = T>> Inv for Number<T> {
        type Output = Self;
        forward!(Inv, self: fn inv() -> Self => [recip];);
    }

    impl<T: MulAdd<Output = T>> MulAdd for Number<T> {
        type Output = Self;
        forward!(MulAdd, self: fn mul_add(a: Self, b: Self) -> Self => [fma];);
    }

    impl<T: MulAddAssign> MulAddAssign for Number<T> {
        #[inline(always)]
        fn mul_add_assign(&mut self, a: Self, b: Self) {
            tick!(fma);
            self.0.mul_add_assign(a.0, b.0);
        }
    }

    impl<T: Pow<U, Output = T>, U> Pow<Number<U>> for Number<T> {
        type Output = Self;
        forward!(Pow<U>, self: fn pow(exponent: Number<U>) -> Self => [pow];);
    }

    impl<'a, T: Pow<&'a U, Output = T>, U> Pow<&'a Number<U>> for Number<T> {
        type Output = Self;
        forward!(Pow<&'a U>, self: fn pow(exponent: &'a Number<U>) -> Self => [pow];);
    }

    impl<'a, T: InvByRef<'a>> Inv for &'a Number<T> {
        type Output = Number<T>;
        #[inline(always)]
        fn inv(self) -> Number<T> {
            tick!(recip);
            Number::new(InvByRef::apply(&self.0))
        }
    }

    power_by_ref!([U,] Number<U>, U, |exponent| exponent.0);
    power_by_ref!(['b, U,] &'b Number<U>, &'b U, |exponent| &exponent.0);
    powers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);
}
