//! The floating-point traits of num-traits.
// A default method would count hidden work, so leaving one out fails CI.
#![warn(clippy::missing_trait_methods)]

use num_traits::float::{Float, FloatConst, FloatCore, TotalOrder};
use std::cmp::Ordering;
use std::num::FpCategory;
use std::ops::{Add, Div};

/// The methods that `Float` and `FloatCore` share.
macro_rules! core_methods {
    ($Trait:path) => {
        constants!($Trait:
            nan infinity neg_infinity neg_zero min_value min_positive_value epsilon max_value);
        functions!($Trait: floor ceil round trunc fract abs signum recip to_degrees to_radians);
        forward!($Trait, self:
            fn is_nan() -> bool => [cmp];
            fn is_infinite() -> bool => [cmp];
            fn is_finite() -> bool => [cmp];
            fn is_normal() -> bool => [cmp];
            fn is_subnormal() -> bool => [cmp];
            fn is_sign_positive() -> bool => [cmp];
            fn is_sign_negative() -> bool => [cmp];
            fn classify() -> FpCategory => [cmp];
            fn min(other: Self) -> Self => [cmp];
            fn max(other: Self) -> Self => [cmp];
            fn clamp(min: Self, max: Self) -> Self => [clamp];
            fn powi(n: i32) -> Self => [powi];
            fn integer_decode() -> (u64, i16, i8) => [];
        );
    };
}

for_both! {
    impl<T: FloatCore> FloatCore for Number<T> {
        core_methods!(FloatCore);
    }

    impl<T: Float> Float for Number<T> {
        core_methods!(Float);
        functions!(Float:
            sqrt cbrt exp exp2 exp_m1 ln ln_1p log2 log10
            sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh);
        forward!(Float, self:
            fn mul_add(a: Self, b: Self) -> Self => [fma];
            fn powf(n: Self) -> Self => [powf];
            fn log(base: Self) -> Self => [log];
            fn abs_sub(other: Self) -> Self => [abs_sub];
            fn hypot(other: Self) -> Self => [hypot];
            fn atan2(other: Self) -> Self => [atan2];
            fn copysign(sign: Self) -> Self => [copysign];
            fn sin_cos() -> (Self, Self) => [sin_cos];
        );
    }

    impl<T: FloatConst + Add<Output = T> + Div<Output = T>> FloatConst for Number<T> {
        constants!(FloatConst:
            E PI TAU SQRT_2 LN_2 LN_10 LOG2_E LOG2_10 LOG10_E LOG10_2 FRAC_1_PI FRAC_2_PI
            FRAC_1_SQRT_2 FRAC_2_SQRT_PI FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 FRAC_PI_6 FRAC_PI_8);
    }

    impl<T: TotalOrder> TotalOrder for Number<T> {
        forward!(TotalOrder, &self: fn total_cmp(other: &Self) -> Ordering => [cmp];);
    }
}
