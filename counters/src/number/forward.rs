//! Macros that write a method as "count once, then call the same method of `T`".

use std::cmp::Ordering;
use std::num::FpCategory;

/// Writes the items twice, with `Number` standing for each wrapper in turn.
macro_rules! for_both {
    ($($item:item)*) => {
        const _: () = {
            use $crate::Counted as Number;
            $($item)*
        };
        const _: () = {
            use $crate::GlobalCounted as Number;
            $($item)*
        };
    };
}

macro_rules! tick {
    ($($slot:ident)*) => {
        $(<Number<T> as $crate::number::Tick>::tick($crate::core::slots::Slot::$slot);)*
    };
}

/// Forwards methods of `$Trait`. The first argument says how they take `self`, and the names
/// in brackets after each method are the counters that it raises.
macro_rules! forward {
    ($Trait:path, static: $(fn $name:ident($($arg:ident: $Arg:ty),*) -> $Out:ty;)*) => {$(
        #[inline(always)]
        fn $name($($arg: $Arg),*) -> $Out {
            $crate::number::forward::Wrap::wrap(
                <T as $Trait>::$name($($crate::number::forward::Peel::peel($arg)),*),
            )
        }
    )*};
    ($Trait:path, self: $($methods:tt)*) => {
        forward!(@each $Trait, Self, $($methods)*);
    };
    ($Trait:path, &self: $($methods:tt)*) => {
        forward!(@each $Trait, &Self, $($methods)*);
    };
    (@each $Trait:path, $Receiver:ty,
        $(fn $name:ident($($arg:ident: $Arg:ty),*) -> $Out:ty => [$($slot:ident)*];)*
    ) => {$(
        #[inline(always)]
        fn $name(self: $Receiver, $($arg: $Arg),*) -> $Out {
            use $crate::number::forward::{Peel, Wrap};
            tick!($($slot)*);
            Wrap::wrap(<T as $Trait>::$name(Peel::peel(self), $(Peel::peel($arg)),*))
        }
    )*};
}

/// Forwards `fn() -> Self`.
macro_rules! constants {
    ($Trait:path: $($name:ident)*) => {
        forward!($Trait, static: $(fn $name() -> Self;)*);
    };
}

/// Forwards `fn(self) -> Self`, each with the counter of its own name.
macro_rules! functions {
    ($Trait:path: $($name:ident)*) => {
        forward!($Trait, self: $(fn $name() -> Self => [$name];)*);
    };
}

/// `$ByRef` says "`&T` has this operator" with `T` as the self type. Written directly, as
/// `where &T: Add`, the bound sends the trait solver down `&Counted<Counted<...>>` for ever
/// (E0275) in any crate that has an uninferred `&_: Add`. It gives up at once on `_: AddByRef`.
macro_rules! by_ref {
    ($ByRef:ident $Op:ident $op:ident) => {
        pub trait $ByRef<'a, Right>: Sized + 'a {
            fn apply(&'a self, right: Right) -> Self;
        }

        impl<'a, Right, T: 'a> $ByRef<'a, Right> for T
        where
            &'a T: $Op<Right, Output = T>,
        {
            #[inline(always)]
            fn apply(&'a self, right: Right) -> T {
                $Op::$op(self, right)
            }
        }
    };
}

/// The same, for an operator with one operand.
macro_rules! unary_by_ref {
    ($ByRef:ident $Op:ident $op:ident) => {
        pub trait $ByRef<'a>: Sized + 'a {
            fn apply(&'a self) -> Self;
        }

        impl<'a, T: 'a> $ByRef<'a> for T
        where
            &'a T: $Op<Output = T>,
        {
            #[inline(always)]
            fn apply(&'a self) -> T {
                $Op::$op(self)
            }
        }
    };
}

/// Takes the wrapper, if any, off an argument.
pub(super) trait Peel {
    type Plain;
    fn peel(self) -> Self::Plain;
}

/// Puts the wrapper, where one belongs, on a result.
pub(super) trait Wrap<Plain> {
    fn wrap(plain: Plain) -> Self;
}

for_both! {
    impl<T> Peel for Number<T> {
        type Plain = T;
        #[inline(always)]
        fn peel(self) -> T {
            self.0
        }
    }

    impl<'a, T> Peel for &'a Number<T> {
        type Plain = &'a T;
        #[inline(always)]
        fn peel(self) -> &'a T {
            &self.0
        }
    }

    impl<T> Wrap<T> for Number<T> {
        #[inline(always)]
        fn wrap(plain: T) -> Self {
            Self(plain)
        }
    }
}

impl<P, W: Wrap<P>> Wrap<Option<P>> for Option<W> {
    #[inline(always)]
    fn wrap(plain: Option<P>) -> Self {
        plain.map(W::wrap)
    }
}

impl<P, Q, A: Wrap<P>, B: Wrap<Q>> Wrap<(P, Q)> for (A, B) {
    #[inline(always)]
    fn wrap((first, second): (P, Q)) -> Self {
        (A::wrap(first), B::wrap(second))
    }
}

macro_rules! never_wrapped {
    ($($Plain:ty),*) => {$(
        impl Peel for $Plain {
            type Plain = Self;
            #[inline(always)]
            fn peel(self) -> Self {
                self
            }
        }

        impl Wrap<Self> for $Plain {
            #[inline(always)]
            fn wrap(plain: Self) -> Self {
                plain
            }
        }
    )*};
}
never_wrapped!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64);
never_wrapped!(bool, Ordering, FpCategory, (u64, i16, i8));
