//! Numbers in brackets, as JSON, Python, numpy, MATLAB and Mathematica write them.

use super::grid::entry;
use super::{Reader, Wanted, json, place_in};
use crate::{Error, Result};
use num_rational::BigRational;
use opcount_algorithms::Matrix;

const FORM: &str = "write a list as [1, 2, 3], and a matrix as [[1, 2], [3, 4]] or [1 2; 3 4]";
const OPENING: [char; 3] = ['[', '{', '('];
const CLOSING: [char; 3] = [']', '}', ')'];

/// The text from its first bracket on, if nothing but comments, `A =` and `array(` come before it.
pub(super) fn start(text: &str) -> Option<&str> {
    let mut rest = text.trim_start();
    while rest.starts_with(['#', '%']) {
        rest = rest.split_once('\n')?.1.trim_start();
    }
    let is_name = |c: char| c.is_alphanumeric() || "_. ".contains(c);
    let assigned = ["=", ":=", "<-"]
        .iter()
        .find_map(|sign| rest.trim_start_matches(is_name).strip_prefix(sign));
    rest = assigned.unwrap_or(rest).trim_start();
    let called = rest.trim_start_matches(is_name);
    if let Some(inside) =
        called.strip_prefix('(').map(str::trim_start).filter(|_| called.len() < rest.len())
    {
        rest = if inside.starts_with(OPENING) {
            inside
        } else if rest.starts_with("c(") {
            called
        } else {
            rest
        };
    }
    // A header may have brackets too, as in `[ms]`.
    let first = rest
        .strip_prefix(OPENING)?
        .trim_start_matches(|c: char| c.is_whitespace() || "[{(\"'".contains(c));
    let is_word = first.starts_with(char::is_alphabetic)
        && !["nan", "NaN", "inf", "null", "None"].iter().any(|word| first.starts_with(word));
    // So may a title, as in `(2 x 2)`.
    let (line, below) = rest.split_once('\n').unwrap_or((rest, ""));
    let is_title = line.contains(char::is_alphabetic)
        && below.contains(char::is_numeric)
        && !below.contains(CLOSING)
        && line.trim_end().ends_with(CLOSING);
    (!is_word && !is_title).then_some(rest)
}

/// The entries so far, and where each row ends.
struct Cells<'a> {
    text: &'a str,
    entries: Vec<BigRational>,
    width: Option<usize>,
    row_start: usize,
}

impl Cells<'_> {
    fn error(&self, at: &str, problem: impl std::fmt::Display) -> Error {
        Error::new(problem, FORM).within(place_in(self.text, at))
    }

    fn end_row(&mut self, at: &str) -> Result<()> {
        let found = self.entries.len() - std::mem::replace(&mut self.row_start, self.entries.len());
        match *self.width.get_or_insert(found) {
            width if width == found && found > 0 => Ok(()),
            width => {
                Err(self
                    .error(at, format!("this row has {found} numbers, and the first has {width}")))
            }
        }
    }

    fn has_open_row(&self) -> bool {
        self.entries.len() > self.row_start
    }
}

/// `rest` is the part of `text` from the first bracket on.
pub(super) fn read(
    reader: &mut Reader,
    text: &str,
    rest: &str,
    wanted: Wanted,
) -> Result<Matrix<BigRational>> {
    let is_nested = rest[1..].trim_start().starts_with(OPENING);
    let inside = rest[1..].split(CLOSING).next().unwrap_or_default();
    // MATLAB ends a row with the line, where numpy only breaks a long list.
    let breaks_rows =
        !is_nested && (inside.contains(';') || wanted == Wanted::Matrix && is_by_lines(inside));
    if breaks_rows && !inside.contains(';') {
        reader.notes.push(
            "read each line in the brackets as a row; for one row, write one line".to_owned(),
        );
    }
    let mut cells = Cells { text, entries: Vec::new(), width: None, row_start: 0 };
    let (mut rest, mut depth, mut wants_value, row_depth) =
        (rest, 0, false, 1 + usize::from(is_nested));
    while let Some(symbol) = rest.chars().next() {
        let mut length = symbol.len_utf8();
        match symbol {
            '#' | '%' => length = rest.find('\n').unwrap_or(rest.len()),
            '\n' | ';' if breaks_rows && cells.has_open_row() => cells.end_row(rest)?,
            _ if symbol.is_whitespace() || symbol == ';' && (depth == 0 || breaks_rows) => {}
            ',' if wants_value => return Err(cells.error(rest, "a value is missing here")),
            ',' => wants_value = true,
            _ if OPENING.contains(&symbol) && depth < row_depth => {
                (depth, wants_value) = (depth + 1, true)
            }
            _ if OPENING.contains(&symbol) => {
                return Err(cells.error(rest, "a matrix has only two levels of brackets"));
            }
            _ if CLOSING.contains(&symbol) && depth > 0 => {
                if depth == row_depth && (cells.has_open_row() || !breaks_rows) {
                    cells.end_row(rest)?;
                }
                (depth, wants_value) = (depth - 1, false);
            }
            // What ends `array([1, 2], dtype=int64)`.
            _ if depth == 0
                && ["dtype=", "shape=", ")"].iter().any(|end| rest.starts_with(end)) =>
            {
                length = rest.find('\n').unwrap_or(rest.len());
            }
            _ if rest.starts_with("...") => {
                let remedy = "print it whole, or save it with numpy.save or numpy.savetxt";
                return Err(Error::new("`...` stands for numbers that were left out", remedy)
                    .within(place_in(text, rest)));
            }
            _ if depth != row_depth => {
                return Err(cells.error(rest, "this is outside the brackets of a row"));
            }
            _ => {
                let ends = |c: char| c.is_whitespace() || ",;#".contains(c) || CLOSING.contains(&c);
                length = rest.find(ends).unwrap_or(rest.len()).max(length);
                cells.entries.push(entry(rest[..length].trim_matches(['"', '\'']), '.', || {
                    place_in(text, rest)
                })?);
                reader.check_entries(cells.entries.len(), 1)?;
                wants_value = false;
            }
        }
        rest = &rest[length..];
    }
    match cells.width.filter(|_| depth == 0) {
        Some(width) => Ok(Matrix::new(cells.entries.len() / width, width, cells.entries)),
        None if depth == 0 => Err(cells.error(rest, "there are no numbers in it")),
        None => Err(cells.error(rest, "the file ends before a closing bracket")),
    }
}

/// Whether a flat list has several lines of several numbers, and no comma joins them.
fn is_by_lines(inside: &str) -> bool {
    let mut lines = inside.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.clone().count() > 1
        && lines.all(|line| !line.ends_with(',') && line.contains([' ', '\t', ',']))
}

/// The list in a JSON object: the result of `run`, the data of pandas, or else the only one.
pub(super) fn of_object(
    reader: &mut Reader,
    text: &str,
    wanted: Wanted,
) -> Result<Matrix<BigRational>> {
    let fields = json::fields(text, text)?;
    let lists = Vec::from_iter(fields.iter().filter(|field| field.1.starts_with('[')));
    let named = ["result_exact", "result", "data"]
        .iter()
        .find_map(|key| lists.iter().find(|list| list.0 == *key));
    let Some((key, list)) = named.or(lists.first().filter(|_| lists.len() == 1)) else {
        return Err(Error::new(
            format!("this JSON object has {} lists, and one is needed", lists.len()),
            FORM,
        ));
    };
    reader
        .notes
        .extend((fields.len() > 1).then(|| {
            format!("read the list `{}`, and no other field", opcount_laws::excerpt(key))
        }));
    read(reader, text, list, wanted)
}
