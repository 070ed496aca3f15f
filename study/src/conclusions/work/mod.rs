//! What the work of a study adds to its verdicts and its laws.

mod laws;
mod parts;
mod verdicts;

pub(super) use laws::WorkFound;
pub use laws::WorstFound;
pub use parts::WorkPart;

use crate::{Row, Study};
use parts::fastest_line;

/// The line of a user's code whose work grows fastest.
#[derive(Clone, Debug)]
pub struct Culprit {
    /// The file, as the user named it.
    pub file: String,
    /// The line's number, from 1.
    pub line: usize,
    /// The line's text.
    pub source: String,
}

impl Study {
    fn culprit(&self, rows: &[Row]) -> Option<Culprit> {
        let at = fastest_line(rows)?;
        let text = (self.properties.read_source)(&at.file).unwrap_or_default().1;
        let source = text.lines().nth(at.line.saturating_sub(1)).unwrap_or_default().trim();
        Some(Culprit {
            file: at.file,
            line: at.line,
            source: source.replace(char::is_control, " "),
        })
    }
}
