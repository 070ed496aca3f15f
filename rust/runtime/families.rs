//! The parts of an input that a family replaces.

use crate::elements::Key;
use crate::inputs::Input;
use opcount_inputs::family::{CALLS, Family, Sequence};

/// The bytes of a family's text. A letter up to U+00FF is one byte, so that a family can have any byte.
pub fn bytes(text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for letter in text.chars() {
        match u8::try_from(letter) {
            Ok(byte) => bytes.push(byte),
            Err(_) => bytes.extend(letter.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}

impl Input {
    pub(crate) fn family(&self) -> Option<&Family> {
        self.draws.as_ref()?.recorder.plan.family.as_deref()
    }

    fn sequence(&self, name: &str) -> Option<(&Sequence, bool)> {
        self.family().and_then(|family| Some((family.sequences.get(name)?, family.fits_size)))
    }

    /// The text of this name, if a family has one.
    pub(crate) fn family_text(&mut self, name: &str) -> Option<String> {
        let (sequence, fits_size) = self.sequence(name).filter(|it| it.0.is_text())?;
        let text = sequence.text(self.length(name), fits_size);
        self.effort += text.len() as u64;
        Some(text)
    }

    /// The items of the list of this name as numbers, if a family has them. Those of a text are its bytes, or
    /// else its letters.
    pub(crate) fn family_numbers(&mut self, name: &str, are_bytes: bool) -> Option<Vec<f64>> {
        if let Some(text) = self.family_text(name) {
            return Some(match are_bytes {
                true => bytes(&text).into_iter().map(f64::from).collect(),
                false => text.chars().map(|letter| u32::from(letter).into()).collect(),
            });
        }
        let numbers = self.sequence(name)?.0.numbers(self.length(name));
        self.effort += 4 * numbers.len() as u64;
        Some(numbers)
    }

    /// The number of this name, if a family has one, or else a search has settled on one.
    pub(crate) fn family_scalar<T: Key>(&self, name: &str) -> Option<T> {
        let own = self.family().and_then(|family| family.scalars.get(name));
        T::of_number(own.or(self.assumptions.scalars.get(name))?.at(0, self.n()))
    }

    /// The method and the key's rank of each call that a family makes on a value that has been filled.
    pub fn calls(&self) -> Vec<(usize, usize)> {
        self.sequence(CALLS)
            .map_or(Vec::new(), |(sequence, fits_size)| sequence.calls(self.n(), fits_size))
    }

    /// The same of calls in a row, where method 0 is the one that is counted. Without a family, all are of that.
    pub fn turns(&mut self) -> Vec<(usize, usize)> {
        match self.sequence(CALLS) {
            Some(_) => self.calls(),
            None => self.keys().into_iter().map(|rank| (0, rank)).collect(),
        }
    }
}
