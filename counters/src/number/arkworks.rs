//! The field traits of arkworks, on each of its kinds of field.
//!
//! They need `From<u64>`, which cannot be written for every `T` beside `From<T>`.

mod encoding;

use super::Tick;
use crate::core::slots::Slot;
use ark_ff::{
    AdditiveGroup, BigInt, FftField, Field, LegendreSymbol, PrimeField, SqrtPrecomputation,
};
use ark_ff::{
    CubicExtConfig, CubicExtField, Fp, FpConfig, QuadExtConfig, QuadExtField, SmallFp,
    SmallFpConfig,
};
use ark_serialize::Flags;
use num_bigint::BigUint;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

macro_rules! conversions {
    ([$($generics:tt)*] $F:ty:) => {};
    ([$($generics:tt)*] $F:ty: $From:ty $(, $Rest:ty)*) => {
        impl<$($generics)*> From<$From> for Number<$F> {
            fn from(value: $From) -> Self {
                Self(value.into())
            }
        }
        conversions!([$($generics)*] $F: $($Rest),*);
    };
}

/// The operators whose right operand is `&mut Self`.
macro_rules! mutable_forms {
    ([$($generics:tt)*] $F:ty:) => {};
    ([$($generics:tt)*] $F:ty: $Op:ident $op:ident $Assign:ident $assign:ident $($rest:tt)*) => {
        impl<$($generics)*> $Op<&mut Self> for Number<$F> {
            type Output = Self;

            fn $op(self, right: &mut Self) -> Self {
                self.$op(*right)
            }
        }

        impl<$($generics)*> $Assign<&mut Self> for Number<$F> {
            fn $assign(&mut self, right: &mut Self) {
                self.$assign(*right);
            }
        }
        mutable_forms!([$($generics)*] $F: $($rest)*);
    };
}

/// A method that gives a new value, and its twin that works in place.
macro_rules! twins {
    ($name:ident $in_place:ident) => {
        fn $name(&self) -> Self {
            Self::tick(Slot::$name);
            Self(self.0.$name())
        }

        fn $in_place(&mut self) -> &mut Self {
            Self::tick(Slot::$name);
            self.0.$in_place();
            self
        }
    };
    (partial $name:ident $in_place:ident) => {
        fn $name(&self) -> Option<Self> {
            Self::tick(Slot::$name);
            self.0.$name().map(Self)
        }

        fn $in_place(&mut self) -> Option<&mut Self> {
            Self::tick(Slot::$name);
            self.0.$in_place()?;
            Some(self)
        }
    };
}

/// `$Base` is the prime field beneath. Only a prime field's own is counted.
macro_rules! field {
    ([$($generics:tt)*] $F:ty, $Base:ty, |$x:ident| $peeled:expr) => {
        conversions!([$($generics)*] $F: bool, u8, u16, u32, u64, u128, i8, i16, i32, i64, i128);
        mutable_forms!([$($generics)*] $F:
            Add add AddAssign add_assign Sub sub SubAssign sub_assign
            Mul mul MulAssign mul_assign Div div DivAssign div_assign);

        // A default method would count hidden work, so leaving one out fails CI.
        #[warn(clippy::missing_trait_methods)]
        impl<$($generics)*> AdditiveGroup for Number<$F> {
            type Scalar = Self;
            const ZERO: Self = Self(<$F as AdditiveGroup>::ZERO);

            twins!(double double_in_place);

            fn neg_in_place(&mut self) -> &mut Self {
                Self::tick(Slot::neg);
                self.0.neg_in_place();
                self
            }
        }

        #[warn(clippy::missing_trait_methods)]
        #[allow(clippy::useless_conversion, reason = "a prime field's base is wrapped")]
        impl<$($generics)*> Field for Number<$F> {
            type BasePrimeField = $Base;

            // Only the default `sqrt` reads it.
            const SQRT_PRECOMP: Option<SqrtPrecomputation<Self>> = None;
            const ONE: Self = Self(<$F as Field>::ONE);
            const NEG_ONE: Self = Self(<$F>::NEG_ONE);

            twins!(square square_in_place);
            twins!(partial inverse inverse_in_place);
            twins!(partial sqrt sqrt_in_place);

            fn characteristic() -> &'static [u64] {
                <$F>::characteristic()
            }

            fn extension_degree() -> u64 {
                <$F>::extension_degree()
            }

            fn to_base_prime_field_elements(&self) -> impl Iterator<Item = $Base> {
                self.0.to_base_prime_field_elements().map(<$Base>::from)
            }

            fn from_base_prime_field_elems(all: impl IntoIterator<Item = $Base>) -> Option<Self> {
                <$F>::from_base_prime_field_elems(all.into_iter().map(|$x| $peeled)).map(Self)
            }

            fn from_base_prime_field($x: $Base) -> Self {
                Self(<$F>::from_base_prime_field($peeled))
            }

            fn mul_by_base_prime_field(&self, &$x: &$Base) -> Self {
                Self::tick(Slot::mul);
                Self(self.0.mul_by_base_prime_field(&$peeled))
            }

            fn from_random_bytes(bytes: &[u8]) -> Option<Self> {
                <$F>::from_random_bytes(bytes).map(Self)
            }

            fn from_random_bytes_with_flags<G: Flags>(bytes: &[u8]) -> Option<(Self, G)> {
                <$F>::from_random_bytes_with_flags(bytes).map(|(x, flags)| (Self(x), flags))
            }

            fn legendre(&self) -> LegendreSymbol {
                Self::tick(Slot::pow);
                self.0.legendre()
            }

            fn sum_of_products<const TERMS: usize>(a: &[Self; TERMS], b: &[Self; TERMS]) -> Self {
                (0..TERMS).for_each(|_| Self::tick(Slot::mul));
                (1..TERMS).for_each(|_| Self::tick(Slot::add));
                Self(<$F>::sum_of_products(&a.map(|x| x.0), &b.map(|x| x.0)))
            }

            fn frobenius_map_in_place(&mut self, power: usize) {
                *self = self.frobenius_map(power);
            }

            fn frobenius_map(&self, power: usize) -> Self {
                // On a prime field it does nothing.
                if Self::extension_degree() > 1 {
                    crate::record("frobenius", 1);
                }
                Self(self.0.frobenius_map(power))
            }

            fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
                Self::tick(Slot::pow);
                Self(self.0.pow(exponent))
            }

            fn pow_with_table<S: AsRef<[u64]>>(squares: &[Self], exponent: S) -> Option<Self> {
                Self::tick(Slot::pow);
                <$F>::pow_with_table(Self::unwrap_slice(squares), exponent).map(Self)
            }
        }
    };
}

macro_rules! prime_field {
    ([$($generics:tt)*] $F:ty, $Limbs:ty) => {
        field!([$($generics)*] $F, Self, |x| x.0);
        conversions!([$($generics)*] $F: BigUint, $Limbs);

        impl<$($generics)*> From<Number<$F>> for BigUint {
            fn from(number: Number<$F>) -> Self {
                number.0.into()
            }
        }

        impl<$($generics)*> From<Number<$F>> for $Limbs {
            fn from(number: Number<$F>) -> Self {
                number.0.into()
            }
        }

        #[warn(clippy::missing_trait_methods)]
        impl<$($generics)*> PrimeField for Number<$F> {
            type BigInt = $Limbs;

            const MODULUS: $Limbs = <$F as PrimeField>::MODULUS;
            const MODULUS_MINUS_ONE_DIV_TWO: $Limbs = <$F>::MODULUS_MINUS_ONE_DIV_TWO;
            const MODULUS_BIT_SIZE: u32 = <$F>::MODULUS_BIT_SIZE;
            const TRACE: $Limbs = <$F>::TRACE;
            const TRACE_MINUS_ONE_DIV_TWO: $Limbs = <$F>::TRACE_MINUS_ONE_DIV_TWO;

            fn from_bigint(limbs: $Limbs) -> Option<Self> {
                <$F>::from_bigint(limbs).map(Self)
            }

            fn into_bigint(self) -> $Limbs {
                self.0.into_bigint()
            }

            fn from_be_bytes_mod_order(bytes: &[u8]) -> Self {
                Self(<$F>::from_be_bytes_mod_order(bytes))
            }

            fn from_le_bytes_mod_order(bytes: &[u8]) -> Self {
                Self(<$F>::from_le_bytes_mod_order(bytes))
            }
        }
    };
}

for_both! {
    prime_field!([P: FpConfig<N>, const N: usize] Fp<P, N>, BigInt<N>);
    prime_field!([P: SmallFpConfig] SmallFp<P>, BigInt<1>);
    field!([P: QuadExtConfig] QuadExtField<P>, P::BasePrimeField, |x| x);
    field!([P: CubicExtConfig] CubicExtField<P>, P::BasePrimeField, |x| x);

    #[warn(clippy::missing_trait_methods)]
    impl<T: FftField> FftField for Number<T>
    where
        Self: Field,
    {
        const GENERATOR: Self = Self(T::GENERATOR);
        const TWO_ADICITY: u32 = T::TWO_ADICITY;
        const TWO_ADIC_ROOT_OF_UNITY: Self = Self(T::TWO_ADIC_ROOT_OF_UNITY);
        const SMALL_SUBGROUP_BASE: Option<u32> = T::SMALL_SUBGROUP_BASE;
        const SMALL_SUBGROUP_BASE_ADICITY: Option<u32> = T::SMALL_SUBGROUP_BASE_ADICITY;
        const LARGE_SUBGROUP_ROOT_OF_UNITY: Option<Self> = match T::LARGE_SUBGROUP_ROOT_OF_UNITY {
            Some(root) => Some(Self(root)),
            None => None,
        };

        fn get_root_of_unity(order: u64) -> Option<Self> {
            T::get_root_of_unity(order).map(Self)
        }

        fn get_root_of_unity_big_int(order: BigUint) -> Option<Self> {
            T::get_root_of_unity_big_int(order).map(Self)
        }
    }
}
