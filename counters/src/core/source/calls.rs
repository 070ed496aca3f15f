//! Calls and depth.

use crate::core::profile;
use crate::core::slots::Slot;
use crate::core::state::{self, PROFILING, WATCHING};
use std::cell::Cell;

/// An annotated function.
pub struct Function {
    /// Its module, which tells apart functions of the same name.
    pub module: &'static str,
    /// `name` or `Type::name`.
    pub name: &'static str,
}

/// One entry to an annotated function, until it is dropped.
pub struct Frame {
    is_profiled: bool,
}

impl Frame {
    /// Counts the call.
    #[inline]
    pub fn enter(function: &'static Function) -> Self {
        let is_heard = state::with(|state| {
            state.add(Slot::calls as usize, 1);
            let depth = state.depth.get().wrapping_add(1);
            state.depth.set(depth);
            state.max_depth.set(state.max_depth.get().max(depth));
            state.listeners.get() != 0
        });
        Self { is_profiled: is_heard && tell_listeners(function) }
    }
}

impl Drop for Frame {
    #[inline]
    fn drop(&mut self) {
        state::with(|state| state.depth.set(state.depth.get().wrapping_sub(1)));
        if self.is_profiled {
            profile::leave();
        }
    }
}

thread_local! {
    /// The type name of the wrapped function that is being called.
    static WRAPPED: Cell<&'static str> = const { Cell::new("") };
}

/// Says whether a profile took note.
#[cold]
#[inline(never)]
fn tell_listeners(function: &'static Function) -> bool {
    let mut is_profiled = state::with(|state| state.listeners.get() & PROFILING != 0);
    if state::with(|state| state.listen(WATCHING, false)) && names(WRAPPED.get(), function) {
        // The wrapper has counted this same call; take its count back.
        state::add(Slot::closure_calls, u64::MAX);
    }
    if is_profiled {
        // The call belongs to the function entered, not to its caller.
        state::add(Slot::calls, u64::MAX);
        is_profiled = profile::enter(function.module, function.name);
        state::add(Slot::calls, 1);
    }
    is_profiled
}

fn names(type_name: &str, function: &Function) -> bool {
    let name = function.name.rsplit(':').next().unwrap_or(function.name);
    type_name.match_indices(name).any(|(start, _)| {
        let rest = &type_name[start + name.len()..];
        type_name[..start].ends_with("::") && (rest.is_empty() || rest.starts_with('<'))
    })
}

/// One call of a wrapped closure or function, until it is dropped.
pub(crate) struct WrappedCall {
    is_watching: bool,
}

impl WrappedCall {
    #[inline]
    pub(crate) fn start<F>() -> Self {
        state::add(Slot::closure_calls, 1);
        // A named function may be annotated too, and one call must count once.
        let name = std::any::type_name::<F>();
        let is_watching = !name.ends_with("{{closure}}");
        if is_watching {
            WRAPPED.set(name);
            state::with(|state| state.listen(WATCHING, true));
        }
        Self { is_watching }
    }
}

impl Drop for WrappedCall {
    #[inline]
    fn drop(&mut self) {
        if self.is_watching {
            state::with(|state| state.listen(WATCHING, false));
        }
    }
}
