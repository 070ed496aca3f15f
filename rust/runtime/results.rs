//! What a function gave: as text, and whether it was anything.
//!
//! As in `lazy`, an inherent method applies where a type has its bounds, and a trait's to the rest.

use crate::inputs::{Input, Mode};
use crate::lazy::Eager;
use crate::protocol::{Named, Response};
use opcount_inputs::Ending;
use std::fmt::Debug;

/// A function's result or argument.
pub struct Shown<'a, T>(pub Option<&'a T>);

impl<T: Debug> Shown<'_, T> {
    /// Its `Debug` form.
    pub fn debug(&self) -> Option<String> {
        self.0.map(|value| format!("{value:?}"))
    }

    /// The value's form for a reader.
    pub fn text(&self) -> String {
        self.debug().unwrap_or_default()
    }
}

impl<T> Shown<'_, Option<T>> {
    /// Whether it is `None`.
    pub fn ending(&self) -> Ending {
        if matches!(self.0, Some(None)) { Ending::None } else { Ending::Value }
    }
}

impl<T, E> Shown<'_, Result<T, E>> {
    /// Whether it is an `Err`.
    pub fn ending(&self) -> Ending {
        if matches!(self.0, Some(Err(_))) { Ending::Err } else { Ending::Value }
    }
}

/// The same methods for any other type.
#[allow(missing_docs, reason = "they are described above")]
pub trait Unshown {
    fn debug(&self) -> Option<String> {
        None
    }

    fn text(&self) -> String {
        "(its type does not implement Debug)".to_owned()
    }

    fn ending(&self) -> Ending {
        Ending::Value
    }
}

impl<T> Unshown for Shown<'_, T> {}

/// A result that may be an iterator, whose items are the answer.
pub struct Listed<T>(pub T);

impl<I: Iterator> Listed<I> {
    /// Its items, or the first of them if it has no end.
    pub fn ended(self) -> Vec<I::Item> {
        let is_endless = self.0.size_hint() == (usize::MAX, None);
        self.0.take(if is_endless { 32 } else { usize::MAX }).collect()
    }
}

impl<T> Eager<T> for Listed<T> {
    fn ended(self) -> T {
        self.0
    }
}

fn named(values: &[(&str, Option<String>)]) -> Vec<Named> {
    values.iter().map(|(name, text)| ((*name).to_owned(), text.clone())).collect()
}

impl Input {
    /// Notes what a call gave. Several in a row have an ending only if they all have the same.
    pub fn note_ending(&mut self, ending: Ending) {
        self.ending =
            Some(if self.ending.is_none_or(|it| it == ending) { ending } else { Ending::Value });
    }

    /// Whether its answers are wanted, and not its counts.
    pub fn is_asked(&self) -> bool {
        self.mode == Mode::Answer
    }

    /// Reports the arguments of the next call.
    pub fn ask(&self, arguments: &[(&str, Option<String>)]) {
        crate::run::start_call();
        crate::run::say(&Response::Arguments(named(arguments)));
    }

    /// Reports its result, which has no name, and the arguments that it may have changed.
    pub fn answer(&self, result: Option<String>, changed: &[(&str, Option<String>)]) {
        crate::run::say(&Response::Results(named(&[&[("", result)], changed].concat())));
    }
}
