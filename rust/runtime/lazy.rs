//! Runs a lazy result to its end, since that is where its work is.
//!
//! Method resolution goes by the result's type: an inherent `ended` applies where the type has its
//! bounds, and [`Eager`] passes on any other value.

use std::hint::black_box;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Whether the function has given an iterator.
pub(super) static WAS_LAZY: AtomicBool = AtomicBool::new(false);

/// Tallies a call of something that could not be counted.
pub fn unseen(what: &'static str) {
    crate::core::events::unseen("", what, crate::core::events::Hides::Anything, 1);
}

/// The first part of the function's work that no observer has seen.
pub(super) static MISSED: OnceLock<&str> = OnceLock::new();

/// Tallies work that not even the observer of compiled code can see, since it is not run or has no hooks.
pub fn missed(what: &'static str) {
    MISSED.get_or_init(|| what);
    unseen(what);
}

/// Whether a result of this type may hold code that only its caller can run. What a type of the user's
/// own holds is its business, as with a heap that keeps its comparator.
pub(crate) fn defers_work(type_name: &str) -> bool {
    const DEFERRING: [&str; 4] = [
        "core::ops::function::Fn",
        "core::future::future::Future",
        "core::iter::traits::",
        "std::sync::mpsc::",
    ];
    let is_standard =
        |path: &str| ["core::", "alloc::", "std::"].iter().any(|it| path.starts_with(it));
    // The depth of the brackets, and that at which the arguments of a user's type began.
    let (mut depth, mut own_from) = (0, None);
    for piece in type_name.split_inclusive(['<', '>', ',', ' ', '(', '[', '&']) {
        let is_code = piece.contains("{{closure}}")
            || piece == "fn("
            || DEFERRING.iter().any(|it| piece.starts_with(it));
        if is_code && own_from.is_none() {
            return true;
        } else if piece.ends_with('<') {
            own_from = own_from.or((!is_standard(piece)).then_some(depth));
            depth += 1;
        } else if piece.ends_with('>') && piece != "->" {
            depth -= 1;
            own_from = own_from.filter(|from| *from < depth);
        }
    }
    false
}

/// The number of items. An iterator's own `count` may skip the work of making them.
fn length(items: impl Iterator) -> usize {
    if items.size_hint() == (usize::MAX, None) {
        missed("the items of an endless iterator");
        return 0;
    }
    WAS_LAZY.store(true, Relaxed);
    items.fold(0, |length, item| {
        black_box(item);
        length + 1
    })
}

/// A result that may be an iterator.
pub struct Lazy<T>(pub T);

/// A result that may hold an iterator, if all went well.
pub struct Fallible<T>(pub T);

/// A result of an `impl Trait` type, which is of use only as what it promises to be.
pub struct Opaque<T>(pub T);

/// A result that may be a future.
pub struct Pending<T>(pub T);

impl<F: Future> Pending<F> {
    /// Only an executor could run it, so its work is named as unseen.
    pub fn ended(self) -> F {
        missed("the future that it gives");
        self.0
    }
}

impl<I: Iterator> Lazy<I> {
    /// The number of its items.
    pub fn ended(self) -> usize {
        length(self.0)
    }
}

impl<I: Iterator> Fallible<Option<I>> {
    /// The number of its items.
    pub fn ended(self) -> Option<usize> {
        self.0.map(length)
    }
}

impl<I: Iterator, E> Fallible<Result<I, E>> {
    /// The number of its items.
    pub fn ended(self) -> Result<usize, E> {
        self.0.map(length)
    }
}

impl<I: IntoIterator> Opaque<I> {
    /// The number of its items.
    pub fn ended(self) -> usize {
        length(self.0.into_iter())
    }
}

/// `ended` for a result that has done its work.
pub trait Eager<T> {
    /// The result as it is.
    fn ended(self) -> T;
}

macro_rules! eager {
    ($($Wrapper:ident)*) => {$(
        impl<T> Eager<T> for $Wrapper<T> {
            fn ended(self) -> T {
                self.0
            }
        }
    )*};
}
eager!(Lazy Fallible Opaque Pending);
