//! Remembers answers about types, where the optimiser does not fold them to constants.

use std::cell::Cell;
use std::thread::LocalKey;

/// Each answer is under the address of the function that gave it.
pub(crate) struct Answers<A>([Cell<Option<(usize, A)>>; 128]);

impl<A: Copy> Answers<A> {
    pub const fn new() -> Self {
        Self([const { Cell::new(None) }; 128])
    }
}

#[inline]
pub(crate) fn ask<A: Copy>(answers: &'static LocalKey<Answers<A>>, question: fn() -> A) -> A {
    let address = question as usize;
    let answer = answers.try_with(|Answers(answers)| {
        let place = &answers[(address >> 4 ^ address >> 11) % answers.len()];
        match place.get() {
            Some((known, answer)) if known == address => answer,
            _ => {
                let answer = question();
                place.set(Some((address, answer)));
                answer
            }
        }
    });
    answer.unwrap_or_else(|_| unreachable!("the answers have no destructor"))
}

/// The answer of a function that reads a type's name. An unoptimised build would read it again at
/// each count, and so spend nearly all its time there.
macro_rules! folded {
    ($question:expr => $Answer:ty) => {{
        use $crate::core::memo::{Answers, ask};
        #[inline(never)]
        fn remembered(question: fn() -> $Answer) -> $Answer {
            thread_local!(static ANSWERS: Answers<$Answer> = const { Answers::new() });
            ask(&ANSWERS, question)
        }
        if const { $crate::layer::FOLDS_NAMES } { $question() } else { remembered($question) }
    }};
}
pub(crate) use folded;
