//! Tells a word, which may be a name, from a number and from a number gone wrong.

use super::number::{self, is_meant_as_number};
use crate::Error;
use opcount_laws::excerpt;

/// What programs write for a value that they do not have.
const ABSENT: [&str; 8] = ["", "-", "NA", "N/A", "null", "None", "<NA>", "missing"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Empty,
    Number,
    /// A missing value, or a number with a slip in it, such as `#N/A`, `1O` or `5%`.
    Slip,
    Word,
}

impl Kind {
    pub fn of(cell: &str) -> Self {
        match cell {
            "" => Self::Empty,
            _ if is_meant_as_number(cell) => Self::Number,
            _ if is_absent(cell)
                || cell == "?"
                || is_spreadsheet_error(cell)
                || is_mistyped(cell) =>
            {
                Self::Slip
            }
            _ => Self::Word,
        }
    }
}

pub(super) fn is_absent(cell: &str) -> bool {
    ABSENT.iter().any(|absent| cell.eq_ignore_ascii_case(absent))
}

/// Whether the text starts with what a spreadsheet shows for a cell gone wrong.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let errors = [
        "#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NUM!", "#NAME?", "#NULL!", "#SPILL!", "#CALC!",
        "#ERROR!",
    ];
    errors.iter().any(|error| text.starts_with(error))
}

/// It starts as a number does, and is no word such as `1st`, `3x3`, `2024 results` or `12:30`.
fn is_mistyped(cell: &str) -> bool {
    let body = cell.trim_start_matches(|c| "+-−–.,'($€£~<>=".contains(c));
    let starts_as_number = body.starts_with(|c: char| c.is_ascii_digit())
        || body.contains(|c: char| c.is_ascii_digit())
            && number::is_number(&body.replace(['O', 'o'], "0"));
    let is_word =
        |letters: &str| letters.chars().count() > 2 || ["st", "nd", "rd", "th"].contains(&letters);
    let is_shape = body.split_once(['x', '×']).is_some_and(|sides| {
        [sides.0, sides.1].iter().all(|side| side.trim().parse::<u8>().is_ok_and(|side| side > 0))
    });
    starts_as_number
        && !is_shape
        && !body.contains(':')
        && !body.split(|c: char| !c.is_alphabetic()).any(is_word)
}

/// The error of a cell that could not be read, for the reason `why`.
pub(super) fn not_a_number(text: &str, why: &str, place: String) -> Error {
    let imaginary = text.trim_end_matches(')').strip_suffix(['i', 'j']);
    if imaginary.is_some_and(|rest| rest.ends_with(|c: char| c.is_ascii_digit() || c == '.')) {
        let problem = format!("{place}: `{}` is not a real number", excerpt(text));
        return Error::new(
            problem,
            "complex numbers are not read; save the real and imaginary parts apart",
        );
    }
    let remedy = "write numbers as 12, -1.5, 2e-3 or 3/4, with one decimal mark throughout; --skip-rows skips a header";
    Error::new(format!("{place}: `{}` {why}", excerpt(text)), remedy)
}
