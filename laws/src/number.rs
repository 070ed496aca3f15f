//! One cell as an exact number.

use crate::rational::{parse_decimal, whole};
use num_rational::BigRational;
use num_traits::Zero;

const MOST_DIGITS: usize = 200_000;
const MOST_EXPONENT: u32 = 4000;
const MINUS: [char; 4] = ['-', '−', '–', '‐'];
/// What groups thousands besides the mark that is not the decimal one.
const GROUPERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '_'];

/// Whether a cell is meant as a number, even a bad one. Headers and labels are not.
pub fn is_meant_as_number(text: &str) -> bool {
    let body = text.trim_start_matches(MINUS).trim_start_matches('+');
    let is_numeric = |c: char| {
        c.is_ascii_digit() || ".,/eE+".contains(c) || MINUS.contains(&c) || GROUPERS.contains(&c)
    };
    let has_digit = body.trim_start_matches(['.', ',']).starts_with(|c: char| c.is_ascii_digit());
    has_digit && body.chars().all(is_numeric)
        || ["nan", "inf", "infinity"].iter().any(|word| body.eq_ignore_ascii_case(word))
}

/// Whether it reads as a number with one decimal mark or the other.
pub fn is_number(text: &str) -> bool {
    ['.', ','].into_iter().any(|mark| Parts::of(text, mark).is_some())
}

/// The decimal mark, if the cell reads with only one of the two.
pub fn mark_shown(text: &str) -> Option<char> {
    match ['.', ','].map(|mark| Parts::of(text, mark).is_some()) {
        [true, false] => Some('.'),
        [false, true] => Some(','),
        _ => None,
    }
}

/// Reads an integer, a decimal, scientific notation or a fraction.
///
/// # Errors
/// Why the text is no such number.
pub fn parse(text: &str, mark: char) -> Result<BigRational, &'static str> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(whole(small));
    }
    const NO_NUMBER: &str = "is not a number";
    let parts = Parts::of(text, mark).ok_or(NO_NUMBER)?;
    if parts.digits.len() + parts.divisor.len() > MOST_DIGITS {
        return Err("has more than 200,000 digits");
    }
    let exponent = parts.exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= MOST_EXPONENT);
    let exponent = exponent.ok_or("has an exponent beyond 4000")?;
    let mut value = parse_decimal(&parts.digits).ok_or(NO_NUMBER)?;
    if exponent != 0 {
        value *= whole(10).pow(exponent);
    }
    if !parts.divisor.is_empty() {
        value /= parse_decimal(parts.divisor)
            .filter(|divisor| !divisor.is_zero())
            .ok_or("divides by zero")?;
    }
    Ok(if parts.is_negative { -value } else { value })
}

/// [`parse`], where the mark must be a point and a comma could only be a mistake.
///
/// # Errors
/// Why the text is no such number.
pub fn parse_without_commas(text: &str) -> Result<BigRational, &'static str> {
    if text.contains(',') { Err("has a comma") } else { parse(text, '.') }
}

struct Parts<'a> {
    is_negative: bool,
    /// With a point, and without grouping.
    digits: String,
    exponent: String,
    divisor: &'a str,
}

impl<'a> Parts<'a> {
    fn of(text: &'a str, mark: char) -> Option<Self> {
        let are_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let whole_number =
            |text: &'a str| Some(text).filter(|text| !text.is_empty() && are_digits(text));
        let signed = |text: &'a str| match text.strip_prefix(MINUS) {
            Some(rest) => (true, rest),
            None => (false, text.strip_prefix('+').unwrap_or(text)),
        };
        let (is_negative, rest) = signed(text);
        let (rest, divisor) = match rest.split_once(['/', '⁄']) {
            Some((rest, divisor)) => (rest.trim_end(), whole_number(divisor.trim_start())?),
            None => (rest, ""),
        };
        let (rest, exponent) = rest.split_once(['e', 'E']).unwrap_or((rest, "0"));
        let (is_small, exponent) = signed(exponent);
        let exponent = format!("{}{}", if is_small { "-" } else { "" }, whole_number(exponent)?);

        let (before, after) = rest.split_once(mark).unwrap_or((rest, ""));
        let groups =
            Vec::from_iter(before.split(|c| c == '.' || c == ',' || GROUPERS.contains(&c)));
        let is_grouped = (1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|g| g.len() == 3);
        let before = groups.concat();
        let is_valid = (groups.len() == 1 || is_grouped && divisor.is_empty())
            && are_digits(&before)
            && are_digits(after);
        (is_valid && before.len() + after.len() > 0).then(|| Self {
            is_negative,
            digits: format!("{before}.{after}"),
            exponent,
            divisor,
        })
    }
}
