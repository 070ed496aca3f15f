//! The line of a user's code that has most of its work.

use crate::Culprit;
use opcount_reports::{Json, object};

impl Culprit {
    /// As `file:line: source`.
    pub(super) fn text(&self) -> String {
        const MOST_LETTERS: usize = 160;
        let mut source = String::from_iter(self.source.chars().take(MOST_LETTERS));
        source += if source.len() < self.source.len() { " ..." } else { "" };
        format!("{}:{}: {}", self.file, self.line, source)
    }

    pub(super) fn json(culprit: Option<&Self>) -> Json {
        let json = |at: &Self| {
            object! { "file": at.file.as_str(), "line": at.line, "source": at.source.as_str() }
        };
        culprit.map(json).unwrap_or_default()
    }
}
