//! The simba and approx traits that nalgebra asks of a real scalar.

use approx::{AbsDiffEq, RelativeEq, UlpsEq};
use simba::scalar::{ComplexField, Field, RealField, SubsetOf, SupersetOf};
use simba::simd::{PrimitiveSimdValue, SimdValue};

macro_rules! subsets {
    ($($Primitive:ty)*) => {$(
        impl<T: SupersetOf<$Primitive>> SubsetOf<Number<T>> for $Primitive {
            fn to_superset(&self) -> Number<T> {
                Number::new(T::from_subset(self))
            }

            fn from_superset_unchecked(element: &Number<T>) -> Self {
                element.0.to_subset_unchecked()
            }

            fn is_in_subset(element: &Number<T>) -> bool {
                element.0.is_in_subset()
            }
        }
    )*};
}

for_both! {
    subsets!(f32 f64 i8 i16 i32 i64 isize u8 u16 u32 u64 usize);

    impl<T: SubsetOf<U>, U> SubsetOf<Number<U>> for Number<T> {
        fn to_superset(&self) -> Number<U> {
            Number::new(self.0.to_superset())
        }

        fn from_superset_unchecked(element: &Number<U>) -> Self {
            Self(T::from_superset_unchecked(&element.0))
        }

        fn is_in_subset(element: &Number<U>) -> bool {
            T::is_in_subset(&element.0)
        }
    }

    #[allow(unsafe_code, reason = "the trait declares two methods unsafe; their bodies are safe")]
    impl<T: Clone> SimdValue for Number<T> {
        const LANES: usize = 1;
        type Element = Self;
        type SimdBool = bool;

        fn splat(value: Self) -> Self {
            value
        }

        fn extract(&self, _: usize) -> Self {
            self.clone()
        }

        unsafe fn extract_unchecked(&self, _: usize) -> Self {
            self.clone()
        }

        fn replace(&mut self, _: usize, value: Self) {
            *self = value;
        }

        unsafe fn replace_unchecked(&mut self, _: usize, value: Self) {
            *self = value;
        }

        fn select(self, condition: bool, other: Self) -> Self {
            if condition { self } else { other }
        }
    }

    impl<T: Copy> PrimitiveSimdValue for Number<T> {}

    impl<T: RealField> Field for Number<T> {}

    #[warn(clippy::missing_trait_methods)]
    impl<T: AbsDiffEq<Epsilon = T> + Clone> AbsDiffEq for Number<T> {
        type Epsilon = Self;
        constants!(AbsDiffEq: default_epsilon);
        forward!(AbsDiffEq, &self:
            fn abs_diff_eq(other: &Self, epsilon: Self) -> bool => [cmp];
            fn abs_diff_ne(other: &Self, epsilon: Self) -> bool => [cmp];
        );
    }

    #[warn(clippy::missing_trait_methods)]
    impl<T: RelativeEq<Epsilon = T> + Clone> RelativeEq for Number<T> {
        constants!(RelativeEq: default_max_relative);
        forward!(RelativeEq, &self:
            fn relative_eq(other: &Self, epsilon: Self, relative: Self) -> bool => [cmp];
            fn relative_ne(other: &Self, epsilon: Self, relative: Self) -> bool => [cmp];
        );
    }

    #[warn(clippy::missing_trait_methods)]
    impl<T: UlpsEq<Epsilon = T> + Clone> UlpsEq for Number<T> {
        forward!(UlpsEq, static: fn default_max_ulps() -> u32;);
        forward!(UlpsEq, &self:
            fn ulps_eq(other: &Self, epsilon: Self, ulps: u32) -> bool => [cmp];
            fn ulps_ne(other: &Self, epsilon: Self, ulps: u32) -> bool => [cmp];
        );
    }

    #[warn(clippy::missing_trait_methods)]
    impl<T: RealField> ComplexField for Number<T> {
        type RealField = Self;
        functions!(ComplexField:
            floor ceil round trunc fract abs signum recip argument sqrt cbrt exp exp2 exp_m1
            ln ln_1p log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh
            sinc sinhc cosc coshc);
        forward!(ComplexField, static: fn from_real(re: Self) -> Self;);
        forward!(ComplexField, &self: fn is_finite() -> bool => [cmp];);
        forward!(ComplexField, self:
            fn real() -> Self => [];
            fn imaginary() -> Self => [];
            fn conjugate() -> Self => [];
            fn modulus() -> Self => [abs];
            fn norm1() -> Self => [abs];
            fn modulus_squared() -> Self => [mul];
            fn scale(factor: Self) -> Self => [mul];
            fn unscale(factor: Self) -> Self => [div];
            fn to_polar() -> (Self, Self) => [abs argument];
            fn to_exp() -> (Self, Self) => [abs signum];
            fn mul_add(a: Self, b: Self) -> Self => [fma];
            fn hypot(other: Self) -> Self => [hypot];
            fn sin_cos() -> (Self, Self) => [sin_cos];
            fn sinh_cosh() -> (Self, Self) => [sinh_cosh];
            fn log(base: Self) -> Self => [log];
            fn powi(n: i32) -> Self => [powi];
            fn powf(n: Self) -> Self => [powf];
            fn powc(n: Self) -> Self => [powf];
            fn try_sqrt() -> Option<Self> => [sqrt];
        );
    }

    #[warn(clippy::missing_trait_methods)]
    impl<T: RealField> RealField for Number<T> {
        constants!(RealField:
            pi two_pi frac_pi_2 frac_pi_3 frac_pi_4 frac_pi_6 frac_pi_8 frac_1_pi frac_2_pi
            frac_2_sqrt_pi e log2_e log10_e ln_2 ln_10);
        forward!(RealField, static: fn min_value() -> Option<Self>; fn max_value() -> Option<Self>;);
        forward!(RealField, &self:
            fn is_sign_positive() -> bool => [cmp];
            fn is_sign_negative() -> bool => [cmp];
        );
        forward!(RealField, self:
            fn copysign(sign: Self) -> Self => [copysign];
            fn max(other: Self) -> Self => [cmp];
            fn min(other: Self) -> Self => [cmp];
            fn clamp(min: Self, max: Self) -> Self => [clamp];
            fn atan2(other: Self) -> Self => [atan2];
        );
    }
}
