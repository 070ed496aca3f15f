//! Finds numbers that a function takes, where it turns down those that we guessed.

use super::Function;
use opcount_inputs::family::{Family, Slot};
use opcount_inputs::schema::{Argument, Value};
use std::sync::Arc;

impl Function {
    /// Whether some of its numbers are only our guess.
    pub(crate) fn has_guesses(&self) -> bool {
        !self.driver.guesses.is_empty()
    }

    /// The guesses in words, as in `highest is n/2`.
    pub(super) fn guesses_in_words(&self) -> Vec<String> {
        let is_open = |it: &&Argument| {
            self.driver.guesses.contains(&it.name)
                && !self.assumptions.scalars.contains_key(&it.name)
        };
        self.schema().arguments.iter().filter(is_open).map(|it| it.words(&[])).collect()
    }

    /// This function with other numbers in place of its guesses, the likeliest first. A search has had each accepted.
    pub(crate) fn with_other_guesses(&self) -> Vec<Self> {
        let is_guess = |slot: &&Slot| matches!(slot, Slot::Scalar(name, ..) if self.driver.guesses.contains(name));
        let search =
            self.family_search(self.driver.slots.iter().filter(is_guess).cloned().collect(), 0, 1);
        search.accepted().into_iter().map(|family| self.assuming(family)).collect()
    }

    fn assuming(&self, Family { scalars, .. }: Family) -> Self {
        let mut function = Self { families: Arc::default(), ..self.clone() };
        for old in &self.schema().arguments {
            if let Some(term) = scalars.get(&old.name) {
                let new =
                    Argument { name: old.name.clone(), value: Value::Literal(term.to_string()) };
                function.driver.about =
                    function.driver.about.replacen(&old.words(&[]), &new.words(&[]), 1);
            }
        }
        function.assumptions.scalars = scalars;
        function
    }
}
