//! Each method gives, bit for bit, what the plain type gives, and raises one counter once.
//! Clippy's `missing_trait_methods` guards the other half: that no method is left to a default.

use crate::operations;
use num_traits::float::{FloatConst, FloatCore, TotalOrder};
use num_traits::ops::overflowing::*;
use num_traits::*;
use opcount_counters::{Counted, measure};

const FLOATS: [f64; 9] =
    [0.0, -0.0, 1.0, -2.5, 0.3, 5e-324, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
const INTEGERS: [i32; 6] = [1, -7, 12, 3, i32::MAX, i32::MIN];

/// Evaluates each expression on plain and on counted `x` and `y`, where `N` is their type.
/// `Debug` prints floats exactly, and `-0.0` apart from `0.0`.
macro_rules! check {
    ($Plain:ty, $values:expr, |$x:ident, $y:ident| $($($counter:ident)* => [$($call:expr),*];)*) => {
        for (x, y) in $values.iter().flat_map(|&x| $values.map(|y| (x, y))) {$({
            let expected: &[(&str, u64)] = &[$((stringify!($counter), 1)),*];
            $(
                #[allow(unused)]
                let plain = { type N = $Plain; let ($x, $y): (N, N) = std::hint::black_box((x, y)); $call };
                #[allow(unused)]
                let (counted, counts) = measure(|| {
                    type N = Counted<$Plain>;
                    let ($x, $y) = std::hint::black_box((N::new(x), N::new(y)));
                    $call
                });
                let call = stringify!($call);
                assert_eq!(format!("{counted:?}"), format!("{plain:?}"), "{call} at {x}, {y}");
                assert_eq!(operations(&counts), expected, "{call}");
            )*
        })*}
    };
}

/// The methods of `$Trait` whose counter has their name.
macro_rules! check_named {
    ($Plain:ty, $values:expr, $Trait:ident: $($unary:ident)*; $($binary:ident)*) => {
        check!($Plain, $values, |x, y|
            $($unary => [$Trait::$unary(x)];)* $($binary => [$Trait::$binary(x, y)];)*);
    };
}

macro_rules! check_core {
    ($F:ident) => {
        check_named!(f64, FLOATS, $F:
            floor ceil round trunc fract abs signum recip to_degrees to_radians;);
        check!(f64, FLOATS, |x, y|
            => [<N as $F>::nan(), <N as $F>::infinity(), <N as $F>::neg_infinity(),
                <N as $F>::neg_zero(), <N as $F>::min_value(), <N as $F>::max_value(),
                <N as $F>::min_positive_value(), <N as $F>::epsilon(), $F::integer_decode(x)];
            cmp => [$F::is_nan(x), $F::is_infinite(x), $F::is_finite(x), $F::is_normal(x),
                $F::is_subnormal(x), $F::classify(x), $F::is_sign_positive(x),
                $F::is_sign_negative(x), $F::min(x, N::one()), $F::max(x, N::one())];
            powi => [$F::powi(x, -3)];
            clamp => [$F::clamp(x, N::zero(), N::one())];
        );
    };
}

#[test]
fn float_methods() {
    check_core!(Float);
    check_core!(FloatCore);
    check_named!(f64, FLOATS, Float:
        sqrt cbrt exp exp2 exp_m1 ln ln_1p log2 log10 sin cos tan sin_cos asin acos atan
        sinh cosh tanh asinh acosh atanh; powf log abs_sub hypot atan2 copysign);
    check!(f64, FLOATS, |x, y|
        => [N::PI(), N::TAU(), N::E(), N::LOG10_2(), N::LOG2_10(), N::FRAC_1_SQRT_2(),
            x.to_i64(), x.to_f32(), x.to_u128(), <N as NumCast>::from(y), N::from_f32(0.1),
            N::from_u128(u128::MAX), AsPrimitive::<i32>::as_(x), N::from_str_radix("1.5", 10).ok()];
        fma => [Float::mul_add(x, y, x), MulAdd::mul_add(x, y, y),
            { let mut z = x; z.mul_add_assign(y, y); z }];
        cmp => [x.is_zero(), x.is_one(), TotalOrder::total_cmp(&x, &y), x.partial_cmp(&y),
            Signed::is_positive(&x), Signed::is_negative(&x)];
        recip => [x.inv()];
        pow => [Pow::pow(x, y), Pow::pow(x, &y), Pow::pow(x, 3i32)];
    );
}

#[test]
fn integer_methods() {
    check_named!(i32, INTEGERS, PrimInt:
        count_ones count_zeros leading_ones leading_zeros trailing_ones trailing_zeros
        swap_bytes reverse_bits;);
    macro_rules! family {
        ($($counter:ident: $($Trait:ident::$method:ident)*;)*) => {
            check!(i32, INTEGERS, |x, y| $($counter => [$($Trait::$method(&x, &y)),*];)*);
        };
    }
    family! {
        add: CheckedAdd::checked_add WrappingAdd::wrapping_add SaturatingAdd::saturating_add
            OverflowingAdd::overflowing_add;
        sub: CheckedSub::checked_sub WrappingSub::wrapping_sub SaturatingSub::saturating_sub
            OverflowingSub::overflowing_sub;
        mul: CheckedMul::checked_mul WrappingMul::wrapping_mul SaturatingMul::saturating_mul
            OverflowingMul::overflowing_mul;
        div: CheckedDiv::checked_div Euclid::div_euclid CheckedEuclid::checked_div_euclid;
        rem: CheckedRem::checked_rem Euclid::rem_euclid CheckedEuclid::checked_rem_euclid;
    }
    check!(i32, INTEGERS, |x, y|
        => [PrimInt::to_be(x), <N as PrimInt>::from_le(x), <N as Bounded>::min_value(),
            ToBytes::to_be_bytes(&x)];
        add => [Saturating::saturating_add(x, y)];
        sub => [Saturating::saturating_sub(x, y)];
        div rem => [x.div_rem_euclid(&y), x.checked_div_rem_euclid(&y)];
        neg => [CheckedNeg::checked_neg(&x), WrappingNeg::wrapping_neg(&x)];
        shl => [x.signed_shl(3), x.unsigned_shl(3), CheckedShl::checked_shl(&x, 40),
            WrappingShl::wrapping_shl(&x, 40)];
        shr => [x.signed_shr(3), x.unsigned_shr(3), CheckedShr::checked_shr(&x, 4),
            WrappingShr::wrapping_shr(&x, 40)];
        rotate_left => [PrimInt::rotate_left(x, 3)];
        rotate_right => [PrimInt::rotate_right(x, 3)];
        clamp => [Ord::clamp(x, N::zero(), N::one())];
    );
    check!(i32, [5, -7, 12], |x, y|
        pow => [PrimInt::pow(x, 3)];
        abs => [Signed::abs(&x)];
        abs_sub => [Signed::abs_sub(&x, &y)];
        signum => [Signed::signum(&x)];
    );
}

#[test]
#[cfg(feature = "num-integer")]
fn num_integer_methods() {
    use num_integer::{Integer as I, Roots};
    check!(i32, [5, 8, 12], |x, y|
        div => [I::div_floor(&x, &y), I::div_ceil(&x, &y)];
        rem => [I::mod_floor(&x, &y)];
        div rem => [I::div_rem(&x, &y), I::div_mod_floor(&x, &y)];
        gcd => [x.gcd(&y)];
        gcd lcm => [x.gcd_lcm(&y)];
        extended_gcd => [x.extended_gcd(&y)];
        lcm extended_gcd => [x.extended_gcd_lcm(&y)];
        cmp => [x.is_even(), x.is_odd(), I::is_multiple_of(&x, &y)];
        next_multiple_of => [I::next_multiple_of(&x, &y)];
        sqrt => [Roots::sqrt(&x)];
        nth_root => [x.nth_root(3)];
    );
}

#[test]
#[cfg(feature = "nalgebra")]
fn real_field_methods() {
    use nalgebra::{ComplexField as C, RealField as R};
    check_named!(f64, FLOATS, C:
        floor ceil round trunc fract abs signum recip argument sqrt cbrt exp exp2 exp_m1 ln ln_1p
        log2 log10 sin cos tan sin_cos asin acos atan sinh cosh tanh sinh_cosh asinh acosh atanh
        sinc sinhc cosc coshc; powf log hypot);
    check_named!(f64, FLOATS, R: ; atan2 copysign);
    check!(f64, FLOATS, |x, y|
        => [<N as R>::pi(), <N as R>::max_value(), x.conjugate(), nalgebra::convert::<f64, N>(0.1)];
        mul => [x.modulus_squared(), x.scale(y)];
        div => [x.unscale(y)];
        abs signum => [x.to_exp()];
        sqrt => [x.try_sqrt()];
    );
}

#[test]
fn the_marker_traits_hold() {
    fn accepts<T: NumAssignRef + NumRef + Unsigned>()
    where
        for<'a> &'a T: RefNum<T>,
    {
        assert!(T::zero().is_zero());
    }
    accepts::<Counted<u8>>();
    accepts::<opcount_counters::GlobalCounted<num_bigint::BigUint>>();
}
