//! The run-time half of `#[counted]`.
//!
//! The attribute sees only syntax. It passes the *type* of each place here, where the counting
//! rules are applied; in a release build each decision folds to a constant. Nothing that it
//! calls is `inline(always)`, which would swell the stack frames of a debug build.

mod access;
mod calls;
mod charge;
mod kind;
mod library;
mod names;
mod operators;
mod places;
mod probe;
mod tag;
mod taken;

pub(crate) use calls::WrappedCall;
pub use calls::{Frame, Function};
pub use charge::{Bill, Charge, Passes, Unseen};
pub use kind::{Kind, is_primitive};
pub(crate) use names::{holds_wrapped_numbers, holds_wrapper};
pub use operators::{Data, DataTypes, NoMore, Operand, Role, Rules, parameter};
pub use places::*;
pub use probe::{Probe, ProbeByMethod, probe};
pub use tag::Tag;
pub use taken::{Taken, TakenOther};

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
