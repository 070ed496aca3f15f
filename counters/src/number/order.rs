//! Comparisons.

use std::cmp::Ordering;

for_both! {
    impl<T: PartialEq> PartialEq for Number<T> {
        forward!(PartialEq, &self: fn eq(other: &Self) -> bool => [cmp];);
    }

    impl<T: Eq> Eq for Number<T> {}

    #[allow(clippy::non_canonical_partial_ord_impl, reason = "`T` may have no total order")]
    impl<T: PartialOrd> PartialOrd for Number<T> {
        forward!(PartialOrd, &self:
            fn partial_cmp(other: &Self) -> Option<Ordering> => [cmp];
            fn lt(other: &Self) -> bool => [cmp];
            fn le(other: &Self) -> bool => [cmp];
            fn gt(other: &Self) -> bool => [cmp];
            fn ge(other: &Self) -> bool => [cmp];
        );
    }

    impl<T: Ord> Ord for Number<T> {
        forward!(Ord, &self: fn cmp(other: &Self) -> Ordering => [cmp];);
        forward!(Ord, self:
            fn max(other: Self) -> Self => [cmp];
            fn min(other: Self) -> Self => [cmp];
            fn clamp(min: Self, max: Self) -> Self => [clamp];
        );
    }
}
