//! The traits of the crates `ff` and `subtle`.

use super::Prime;
use ff::{Field, FromUniformBytes, PrimeField, WithSmallOrderMulGroup};
use rand_core::{Rng, TryRng};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

/// Forwards the traits from `Number<T>` to `T`, with `tick!` for what each method counts.
macro_rules! field_traits {
    () => {
        impl<T: ConditionallySelectable> ConditionallySelectable for Number<T> {
            fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                Self(T::conditional_select(&a.0, &b.0, choice))
            }
        }

        impl<T: ConstantTimeEq> ConstantTimeEq for Number<T> {
            fn ct_eq(&self, other: &Self) -> Choice {
                tick!(cmp);
                self.0.ct_eq(&other.0)
            }
        }

        // A default method would count hidden work, so leaving one out fails CI.
        #[warn(clippy::missing_trait_methods)]
        impl<T: Field> Field for Number<T> {
            const ZERO: Self = Self(T::ZERO);
            const ONE: Self = Self(T::ONE);

            methods! {
                is_zero -> Choice: [cmp] |zero| zero;
                is_zero_vartime -> bool: [cmp] |zero| zero;
                square -> Self: [square] |x| Self(x);
                cube -> Self: [square mul] |x| Self(x);
                double -> Self: [double] |x| Self(x);
                invert -> CtOption<Self>: [inverse] |x| x.map(Self);
                sqrt -> CtOption<Self>: [sqrt] |x| x.map(Self);
                sqrt_alt -> (Choice, Self): [sqrt] |root| (root.0, Self(root.1));
            }

            fn random<R: Rng + ?Sized>(random: &mut R) -> Self {
                Self(T::random(random))
            }

            fn try_random<R: TryRng + ?Sized>(random: &mut R) -> Result<Self, R::Error> {
                T::try_random(random).map(Self)
            }

            fn sqrt_ratio(above: &Self, below: &Self) -> (Choice, Self) {
                tick!(sqrt);
                let (is_square, root) = T::sqrt_ratio(&above.0, &below.0);
                (is_square, Self(root))
            }

            fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
                tick!(pow);
                Self(self.0.pow(exponent))
            }

            fn pow_vartime<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
                tick!(pow);
                Self(self.0.pow_vartime(exponent))
            }
        }

        #[warn(clippy::missing_trait_methods)]
        impl<T: PrimeField> PrimeField for Number<T>
        where
            Self: From<u64>,
        {
            type Repr = T::Repr;

            const MODULUS: &'static str = T::MODULUS;
            const NUM_BITS: u32 = T::NUM_BITS;
            const CAPACITY: u32 = T::CAPACITY;
            const TWO_INV: Self = Self(T::TWO_INV);
            const MULTIPLICATIVE_GENERATOR: Self = Self(T::MULTIPLICATIVE_GENERATOR);
            const S: u32 = T::S;
            const ROOT_OF_UNITY: Self = Self(T::ROOT_OF_UNITY);
            const ROOT_OF_UNITY_INV: Self = Self(T::ROOT_OF_UNITY_INV);
            const DELTA: Self = Self(T::DELTA);

            methods! {
                to_repr -> T::Repr: [] |bytes| bytes;
                is_odd -> Choice: [cmp] |odd| odd;
                is_even -> Choice: [cmp] |even| even;
            }

            fn from_str_vartime(text: &str) -> Option<Self> {
                T::from_str_vartime(text).map(Self)
            }

            fn from_u128(value: u128) -> Self {
                Self(T::from_u128(value))
            }

            fn from_repr(bytes: T::Repr) -> CtOption<Self> {
                T::from_repr(bytes).map(Self)
            }

            fn from_repr_vartime(bytes: T::Repr) -> Option<Self> {
                T::from_repr_vartime(bytes).map(Self)
            }
        }

        impl<T: WithSmallOrderMulGroup<N>, const N: u8> WithSmallOrderMulGroup<N> for Number<T>
        where
            Self: From<u64>,
        {
            const ZETA: Self = Self(T::ZETA);
        }

        impl<T: FromUniformBytes<N>, const N: usize> FromUniformBytes<N> for Number<T>
        where
            Self: From<u64>,
        {
            fn from_uniform_bytes(bytes: &[u8; N]) -> Self {
                Self(T::from_uniform_bytes(bytes))
            }
        }
    };
}

/// Methods that take only `&self`: what each counts, and how its result is wrapped.
macro_rules! methods {
    ($($name:ident -> $Out:ty: [$($slot:ident)*] |$plain:ident| $wrapped:expr;)*) => {$(
        #[inline]
        fn $name(&self) -> $Out {
            tick!($($slot)*);
            let $plain = self.0.$name();
            $wrapped
        }
    )*};
}

for_both! {
    field_traits!();

    impl<T: PrimeField> From<u64> for Number<Prime<T>> {
        fn from(value: u64) -> Self {
            Self(value.into())
        }
    }
}

const _: () = {
    use Prime as Number;
    // The wrapper around it does the counting.
    macro_rules! tick {
        ($($slot:ident)*) => {};
    }
    field_traits!();
};
