//! A caveat, with any advice kept apart, since only a terminal shows that.

use crate::Error;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Note {
    /// The study that it is about, if it names one.
    pub of: Option<String>,
    pub fact: String,
    /// What to type or to write.
    pub advice: Option<String>,
}

impl Note {
    pub fn advising(fact: impl ToString, advice: impl ToString) -> Self {
        Self { advice: Some(advice.to_string()), ..fact.to_string().into() }
    }

    /// These words, and then the problem of an error.
    pub fn since(words: &str, why: &Error) -> Self {
        let (whole, problem) = (why.as_note(), why.headline());
        Self::advising(
            format!("{words}{problem}"),
            whole[problem.len()..].trim_start_matches([';', ' ']),
        )
    }

    pub fn about(self, study: impl ToString) -> Self {
        Self { of: Some(study.to_string()), ..self }
    }
}

impl From<String> for Note {
    fn from(fact: String) -> Self {
        Self { of: None, fact, advice: None }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.of.iter().try_for_each(|study| write!(f, "{study}: "))?;
        f.write_str(&self.fact)?;
        self.advice.iter().try_for_each(|advice| write!(f, "; {advice}"))
    }
}
