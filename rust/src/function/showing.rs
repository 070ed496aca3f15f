//! An input in words, from the parts that a run has reported.

use super::Function;
use crate::Takes;
use crate::protocol::{Action, InputSpec, Response};

/// No longer value is shown.
const MOST_LETTERS: usize = 120;

/// The name and the text of each.
pub(super) type Parts = Vec<(String, String)>;

/// As `a = [2, 1], k = 1`, if it is short enough to show whole.
pub(super) fn in_words(parts: &Parts) -> Option<String> {
    parts.iter().all(|part| part.1.len() <= MOST_LETTERS).then(|| abridged(parts))?
}

/// The parts of an input in words, with only the start of a long value.
pub(super) fn abridged(parts: &Parts) -> Option<String> {
    let all = parts.iter().map(|(name, text)| match text.len() <= MOST_LETTERS {
        true => format!("{name} = {text}"),
        false => format!("{name} = {}", opcount_laws::excerpt(text)),
    });
    all.reduce(|all, part| all + ", " + &part)
}

impl Function {
    /// The parts of the input that `spec` describes.
    pub(super) fn parts(&self, spec: &InputSpec) -> Parts {
        let ended = self.start(spec, &Action::Show, "");
        self.parts_among(&ended.map_or(Vec::new(), |it| Response::decode_all(&it.stderr)))
    }

    pub(super) fn parts_among(&self, responses: &[Response]) -> Parts {
        let asked = responses
            .iter()
            .filter_map(|it| if let Response::Arguments(part) = it { part.first() } else { None });
        // Lone values have no names. Those of the function itself are made last, and anew for each call in a row.
        let is_shown =
            |it: &&(String, Takes)| it.1 == Takes::Value && !self.builds.options.is_amortised;
        let mut names = self.takes().iter().filter(is_shown).map(|it| &it.0).rev();
        let named = asked.rev().filter_map(|(name, text)| {
            Some((if name.is_empty() { names.next()? } else { name }.clone(), text.clone()?))
        });
        let mut parts = Vec::from_iter(named);
        parts.reverse();
        parts
    }
}
