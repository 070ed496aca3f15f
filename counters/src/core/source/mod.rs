//! The run-time half of `#[counted]`.
//!
//! The attribute sees only syntax. It passes the *type* of each place here, where the counting
//! rules are applied; in a release build each decision folds to a constant. Nothing that it
//! calls is `inline(always)` in a debug build, whose stack frames that would swell.
//!
//! The commonest rules take tags and bare numbers, and book their own charge. rustc would inline
//! smaller steps before it knows the types, into every statement of every instance, and the
//! catalogue would take far longer to compile.

mod access;
mod calls;
mod charge;
mod kind;
mod library;
mod operators;
mod tag;

pub use access::{
    Access, Origin, behind, element, element_of, part, pattern, pointed_to, returned, swap, whole,
};
pub(crate) use calls::WrappedCall;
pub use calls::{Frame, Function};
pub use charge::{Charge, Cost, Passes, Unseen, branch, pass};
pub use kind::{Kind, is_primitive};
pub use library::*;
pub use operators::{
    Data, DataTypes, NoMore, Role, Rules, hold, is_counted_by_caller, kind_of_product, operator,
    parameter,
};
pub use tag::{SOME_ELEMENT, SOME_ROW, Tag, tagged, then};

/// The traits whose methods the attribute calls, without their names.
pub mod methods {
    pub use super::library::{NoProxy as _, NoRow as _, NotAgain as _, Unwatched as _};
    pub use super::tag::{NoReference as _, OwnedReceiver as _, Receiver as _};
}

/// Runs a `debug_assert!` unseen.
#[doc(hidden)]
#[macro_export]
macro_rules! __uncounted_assertion {
    ($assertion:expr) => {
        if ::core::cfg!(debug_assertions) {
            let _pause = $crate::__private::Pause::start();
            $assertion;
        }
    };
}
pub use __uncounted_assertion as uncounted_assertion;
