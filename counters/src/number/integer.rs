//! The traits of num-integer.
// A default method would count hidden work, so leaving one out fails CI.
#![warn(clippy::missing_trait_methods)]

use num_integer::{ExtendedGcd, Integer, Roots};

for_both! {
    fn wrap_gcd<T>(ExtendedGcd { gcd, x, y }: ExtendedGcd<T>) -> ExtendedGcd<Number<T>> {
        ExtendedGcd { gcd: Number::new(gcd), x: Number::new(x), y: Number::new(y) }
    }

    #[allow(deprecated, reason = "`divides` must be forwarded too")]
    impl<T: Integer + Clone> Integer for Number<T> {
        forward!(Integer, &self:
            fn div_floor(other: &Self) -> Self => [div];
            fn div_ceil(other: &Self) -> Self => [div];
            fn mod_floor(other: &Self) -> Self => [rem];
            fn div_rem(other: &Self) -> (Self, Self) => [div rem];
            fn div_mod_floor(other: &Self) -> (Self, Self) => [div rem];
            fn gcd(other: &Self) -> Self => [gcd];
            fn lcm(other: &Self) -> Self => [lcm];
            fn gcd_lcm(other: &Self) -> (Self, Self) => [gcd lcm];
            fn divides(other: &Self) -> bool => [cmp];
            fn is_multiple_of(other: &Self) -> bool => [cmp];
            fn is_even() -> bool => [cmp];
            fn is_odd() -> bool => [cmp];
            fn next_multiple_of(other: &Self) -> Self => [next_multiple_of];
            fn prev_multiple_of(other: &Self) -> Self => [prev_multiple_of];
        );

        fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
            tick!(extended_gcd);
            wrap_gcd(self.0.extended_gcd(&other.0))
        }

        // `T::extended_gcd_lcm` needs `T: Signed`, which `Self: Signed` does not prove.
        fn extended_gcd_lcm(&self, other: &Self) -> (ExtendedGcd<Self>, Self) {
            (self.extended_gcd(other), self.lcm(other))
        }

        fn inc(&mut self) {
            tick!(add);
            self.0.inc();
        }

        fn dec(&mut self) {
            tick!(sub);
            self.0.dec();
        }
    }

    impl<T: Roots + Clone> Roots for Number<T> {
        forward!(Roots, &self:
            fn nth_root(n: u32) -> Self => [nth_root];
            fn sqrt() -> Self => [sqrt];
            fn cbrt() -> Self => [cbrt];
        );
    }
}
