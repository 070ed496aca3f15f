//! The lines of a user's code whose work grows too fast.

use crate::Culprit;
use opcount_reports::{Json, object};

impl Culprit {
    /// As `file:line: source`.
    pub(super) fn text(&self) -> String {
        const MOST_LETTERS: usize = 160;
        let mut source = String::from_iter(self.source.chars().take(MOST_LETTERS));
        source += if source.len() < self.source.len() { " ..." } else { "" };
        let inside =
            self.inside.as_ref().map_or(String::new(), |function| format!(" (inside {function})"));
        format!("{}:{}: {source}{inside}", self.file, self.line)
    }

    pub(super) fn json(culprit: Option<&Self>) -> Json {
        let json = |at: &Self| {
            object! {
                "file": at.file.as_str(), "line": at.line, "source": at.source.as_str(), "inside": at.inside.as_deref()
            }
        };
        culprit.map(json).unwrap_or_default()
    }
}
