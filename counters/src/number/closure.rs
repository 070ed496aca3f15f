//! `Counted` around a closure: calls for code that nobody may annotate.

use crate::Counted;
use crate::core::source::WrappedCall;

/// The arguments of a wrapped closure `F`, as a tuple of up to four.
pub trait Arguments<F>: sealed::Tuple {
    /// What `F` returns.
    type Output;

    #[doc(hidden)]
    fn apply(self, f: F) -> Self::Output;
}

mod sealed {
    pub trait Tuple {}
}

macro_rules! tuples {
    ($(($($arg:ident: $Arg:ident),*))*) => {$(
        impl<$($Arg),*> sealed::Tuple for ($($Arg,)*) {}

        impl<F: FnOnce($($Arg),*) -> R, R, $($Arg),*> Arguments<F> for ($($Arg,)*) {
            type Output = R;

            #[inline(always)]
            fn apply(self, f: F) -> R {
                let ($($arg,)*) = self;
                f($($arg),*)
            }
        }
    )*};
}
tuples!(() (a: A) (a: A, b: B) (a: A, b: B, c: C) (a: A, b: B, c: C, d: D));

impl<F> Counted<F> {
    /// Calls the wrapped closure, and counts one call. Stable Rust lets no struct implement
    /// `Fn`, so hand other code a closure that calls this.
    ///
    /// ```
    /// # use opcount_counters::{Counted, measure};
    /// let compare = Counted::new(|a: &i32, b: &i32| a.cmp(b));
    /// let (_, counts) = measure(|| [1, 2, 3].sort_by(|a, b| compare.call((a, b))));
    /// assert_eq!(counts.calls, Some(2));
    /// ```
    #[inline]
    pub fn call<'f, A: Arguments<&'f F>>(&'f self, arguments: A) -> A::Output {
        let _call = WrappedCall::start::<F>();
        arguments.apply(&self.0)
    }

    /// [`call`](Self::call), for a closure that changes what it captured.
    #[inline]
    pub fn call_mut<'f, A: Arguments<&'f mut F>>(&'f mut self, arguments: A) -> A::Output {
        let _call = WrappedCall::start::<F>();
        arguments.apply(&mut self.0)
    }

    /// A function of one argument as a counting closure, for code that takes `impl Fn(A) -> R`.
    pub fn into_fn<A, R>(self) -> impl Fn(A) -> R
    where
        F: Fn(A) -> R,
    {
        move |argument| self.call((argument,))
    }
}
