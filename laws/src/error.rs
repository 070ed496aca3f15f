//! The one error type.

use std::fmt;
use std::path::Path;

/// What went wrong, where, and the way out.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    message: String,
    kind: ErrorKind,
}

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or the usage was bad.
    Input,
    /// A result failed its check, or a run failed to give one.
    WrongResult,
    /// A run's numbers outgrew their type.
    Overflow,
    /// A run used up its memory, its stack or its budget of counted events.
    Limit,
    /// The clock stopped a run, which may have ended on a faster machine.
    Timeout,
}

impl ErrorKind {
    /// Whether a run had to be stopped, so that running it again would take as long.
    #[doc(hidden)]
    pub fn is_limit(self) -> bool {
        matches!(self, Self::Limit | Self::Timeout)
    }
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// `problem` names the cause and the place; `remedy` goes on a line below it.
    #[doc(hidden)]
    pub fn new(problem: impl fmt::Display, remedy: impl fmt::Display) -> Self {
        Self { message: format!("{problem}\n  {remedy}"), kind: ErrorKind::Input }
    }

    #[doc(hidden)]
    pub fn wrong_result(problem: impl fmt::Display, remedy: impl fmt::Display) -> Self {
        Self::new(problem, remedy).because(ErrorKind::WrongResult)
    }

    #[doc(hidden)]
    pub fn because(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// What kind of thing went wrong. Decide on this, since the message may be reworded.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// An unknown name, with the closest known one if there is any.
    #[doc(hidden)]
    pub fn unknown<'a>(
        kind: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
        remedy: impl fmt::Display,
    ) -> Self {
        let name = excerpt(name);
        let scored = known.into_iter().map(|other| (strsim::jaro_winkler(&name, other), other));
        let closest = scored.filter(|(score, _)| *score > 0.8).max_by(|a, b| a.0.total_cmp(&b.0));
        let guess = closest.map_or(String::new(), |(_, other)| format!("did you mean `{other}`? "));
        Self::new(format!("unknown {kind} `{name}`"), format!("{guess}{remedy}"))
    }

    #[doc(hidden)]
    pub fn unwritable(path: &Path, why: impl fmt::Display) -> Self {
        Self::new(
            format!("cannot write {}: {why}", path.display()),
            "choose a file in a folder that you may write to",
        )
    }

    /// The same error, with the place put first.
    #[doc(hidden)]
    pub fn within(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// This error, with the input that caused it named at the end of its first line.
    #[doc(hidden)]
    pub fn on(self, input: impl fmt::Display) -> Self {
        let (headline, rest) = self.message.split_at(self.headline().len());
        Self { message: format!("{headline}, on {input}{rest}"), ..self }
    }

    /// Its first line, without the remedy.
    #[doc(hidden)]
    pub fn headline(&self) -> &str {
        self.message.lines().next().unwrap_or_default()
    }

    /// The problem and its remedy, joined to fit in a note.
    #[doc(hidden)]
    pub fn as_note(&self) -> String {
        self.message.replace("\n ", ";")
    }

    /// Whether the input was usable but a result failed its check.
    pub fn is_wrong_result(&self) -> bool {
        self.kind != ErrorKind::Input
    }
}

/// A user's text, short and harmless enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    let mut shown: String =
        text.chars().take(60).map(|c| if c.is_control() { '?' } else { c }).collect();
    if text.chars().nth(60).is_some() {
        shown += "...";
    }
    shown
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The message itself, since that is what `main` and `unwrap` show.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
