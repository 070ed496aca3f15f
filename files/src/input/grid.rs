//! From rows to a table of numbers: titles, headers, index columns and decimal marks.

use super::cells::{Record, Rows};
use super::frame::{self, Frame};
use super::records::{self, Records};
use super::words::{Kind, is_absent, not_a_number};
use super::{Reader, number, place};
use crate::{Error, Result};
use num_rational::BigRational;
use opcount_algorithms::Matrix;
use opcount_laws::excerpt;

/// The headers of a data frame's index, whatever numbers it holds.
const FRAME_INDEX: [&str; 4] = ["", "unnamed: 0", "index", "level_0"];
/// Those of a column that is an index if it counts up.
const ROW_NUMBERS: [&str; 7] = ["#", "i", "id", "idx", "row", "no", "no."];

pub(super) struct Grid {
    /// The names of the file's columns, or nothing.
    pub header: Vec<String>,
    pub rows: Rows,
    /// The file's columns from the first that holds anything.
    pub columns: std::ops::Range<usize>,
    /// How many of the first of those are an index.
    pub levels: usize,
    /// Whether it is a printed frame whose index does more than number the rows.
    pub has_chosen_index: bool,
    /// The cells of the last comment above the table.
    pub heading: Vec<String>,
    delimiter: char,
}

/// Whether a header names the column of sizes.
pub(super) fn is_size_name(name: &str) -> bool {
    ["n", "size"].iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// Whether a row above the data is a title or a header, given a usual row of data. A row of data
/// with a slip in it must not pass for one.
fn is_preamble(record: Record, data: Record) -> bool {
    let has = |kind| record.cells().any(|cell| Kind::of(cell) == kind);
    let is_stray = |(column, cell): &(usize, &str)| {
        Kind::of(cell) == Kind::Word && Kind::of(data.cell(*column)) != Kind::Word
    };
    let stray_words = record.cells().enumerate().filter(is_stray).count();
    match (has(Kind::Number), has(Kind::Slip)) {
        (false, has_slip) => !has_slip || stray_words > 0,
        (true, _) => {
            let is_named = Kind::of(record.cell(0)) == Kind::Word
                && record.cell(0).starts_with(char::is_alphabetic);
            is_named && (stray_words > 1 || stray_words == 1 && record.len() != data.len())
        }
    }
}

fn counts_from<'a>(start: usize, cells: impl Iterator<Item = &'a str>) -> bool {
    cells.zip(start..).all(|(cell, index)| cell.parse() == Ok(index))
}

fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    counts_from(0, cells.clone()) || counts_from(1, cells)
}

/// The last row of the commonest kind among those with numbers. The very last may be a summary.
fn usual_row(rows: &Rows) -> Option<Record<'_>> {
    const SAMPLE: usize = 50;
    let data = rows.iter().rev().filter(|row| row.cells().any(number::is_meant_as_number));
    let words = |row: &Record| Vec::from_iter(row.cells().map(|cell| Kind::of(cell) == Kind::Word));
    let sample = Vec::from_iter(data.take(SAMPLE).map(|row| (words(&row), row)));
    let likes = |one: &&(Vec<bool>, _)| sample.iter().filter(|other| other.0 == one.0).count();
    sample.iter().rev().max_by_key(likes).map(|(_, row)| *row)
}

/// How many rows at the top are titles and headers.
fn preamble_length(rows: &Rows) -> Result<usize> {
    let data = usual_row(rows);
    let data = data.ok_or_else(|| match rows.iter().next_back() {
        Some(row) => not_a_number(row.cell(0), "is not a number", place(row.line, 1)),
        None => Error::new("there are no numbers in it", "write one row on each line"),
    })?;
    let length = rows.iter().take_while(|&row| is_preamble(row, data)).count().min(rows.len() - 1);
    // The header of pandas, `,0,1,2`, stands above an index.
    let first = rows.get(length);
    let edge = first.cells().take_while(|cell| cell.is_empty()).count();
    let index = rows.iter().skip(length + 1).map(|row| row.cell(edge.saturating_sub(1)));
    let is_numbered = edge > 0 && counts_up(first.cells().skip(edge));
    let is_index =
        || counts_up(index.clone()) || index.clone().all(|label| Kind::of(label) == Kind::Word);
    Ok(length + usize::from(is_numbered && length + 1 < rows.len() && is_index()))
}

/// Takes the titles and the header off the rows, and gives the header with its line.
fn take_header(reader: &mut Reader, rows: &mut Rows) -> Result<(Vec<String>, usize)> {
    let length = preamble_length(rows)?;
    let (preamble, width) =
        (rows.iter().take(length), rows.iter().skip(length).map(Record::len).max().unwrap_or(0));
    // A row of units may stand between the names and the numbers.
    let named = (0..length)
        .rfind(|&row| rows.get(row).len() >= width && rows.get(row).cells().any(is_size_name));
    let mut header = (Vec::new(), 0);
    for (index, row) in preamble.enumerate() {
        let is_header = index == named.unwrap_or(length - 1) && (row.len() > 1 || width == 1);
        let (kind, words) =
            (if is_header { "header" } else { "title" }, Vec::from_iter(row.cells()).join(" "));
        reader.notes.push(format!(
            "skipped line {} as a {kind}: {}",
            row.line,
            excerpt(words.trim())
        ));
        if is_header {
            header = (row.cells().map(str::to_owned).collect(), row.line);
        }
    }
    rows.drop_first(length);
    Ok(header)
}

impl Grid {
    pub fn read(reader: &mut Reader, text: &str) -> Result<Self> {
        if let Some(Frame { header, rows, levels }) = frame::read(reader, text)? {
            let is_series = header.len() == 2 && rows.get(0).cell(0) != "0";
            let has_chosen_index = levels > 0 && (!header[0].is_empty() || is_series);
            let columns = 0..header.len();
            let (heading, delimiter) = (Vec::new(), ' ');
            return Ok(Self {
                header,
                rows,
                columns,
                levels,
                has_chosen_index,
                heading,
                delimiter,
            });
        }
        let Records { mut rows, delimiter, heading } = records::read(reader, text)?;
        let (mut header, line) = take_header(reader, &mut rows)?;
        let width = rows.iter().map(Record::len).max().unwrap_or(0);
        let first = rows
            .iter()
            .map(|row| row.cells().take_while(|cell| cell.is_empty()).count())
            .min()
            .unwrap_or(0);
        let firsts = rows.iter().map(|row| row.cell(first));
        let is_labelled = !firsts.clone().any(number::is_meant_as_number)
            && firsts.clone().any(|cell| Kind::of(cell) == Kind::Word)
            && (rows.len() > 1 || !header.is_empty());
        // R writes no name above its row names, and pandas may not. A title has single spaces.
        let is_spaced_out = || {
            let names = text.lines().nth(line - 1).unwrap_or_default().trim_end();
            names.starts_with(' ') || names.contains("  ")
        };
        let is_frame = || {
            counts_from(0, firsts.clone())
                && rows.len() > 1
                && (delimiter != ' ' || is_spaced_out())
                || counts_up(firsts.clone()) && text.contains('"')
        };
        if header.len() + 1 == width && (is_labelled || !header.is_empty() && is_frame()) {
            header.insert(0, String::new());
        }
        let name = header.get(first).map(|name| name.to_lowercase());
        let is_among = |names: &[&str]| name.as_deref().is_some_and(|name| names.contains(&name));
        let is_whole = firsts.clone().all(|cell| cell.parse::<u64>().is_ok());
        let counts = counts_up(firsts);
        let is_index = is_among(&FRAME_INDEX) && is_whole || is_among(&ROW_NUMBERS) && counts;
        let levels = usize::from(width > first + 1 && (is_labelled || is_index));
        // A table with bars has one at its left edge.
        let empty = (usize::from(delimiter == '|')..first).chain(width..header.len());
        reader
            .notes
            .extend(empty.map(|column| format!("skipped column {}, which is empty", column + 1)));
        let (columns, has_chosen_index) = (first..width, false);
        Ok(Self { header, rows, columns, levels, has_chosen_index, heading, delimiter })
    }

    pub fn has_numbers(&self, column: usize) -> bool {
        self.rows.iter().any(|row| number::is_meant_as_number(row.cell(column)))
    }

    /// `1,5` and `1.5` show the mark. `1,234` does not, and needs another cell that does.
    pub fn decimal_mark(&self, reader: &Reader, columns: &[usize]) -> Result<char> {
        let cells = || {
            let all = self.rows.iter().flat_map(|row| {
                columns
                    .iter()
                    .take_while(move |&&column| column < row.len())
                    .map(move |&column| (row.line, column, row.cell(column)))
            });
            all.filter(|(.., text)| text.contains(['.', ',']))
        };
        if let Some(mark) =
            reader.decimal.or_else(|| cells().find_map(|(.., text)| number::mark_shown(text)))
        {
            return Ok(mark);
        }
        // Semicolons come from the countries that write 1.234 for a thousand and more.
        match cells().find(|(.., text)| {
            number::is_number(text) && (text.contains(',') || self.delimiter == ';')
        }) {
            None => Ok('.'),
            Some((line, column, text)) => Err(Error::new(
                format!(
                    "{}: `{}` is ambiguous: its mark may be decimal, or group thousands",
                    place(line, column + 1),
                    excerpt(text)
                ),
                "say which mark is decimal, with --decimal comma or --decimal point",
            )),
        }
    }

    pub fn ragged(&self, record: Record, expected: usize) -> Error {
        let (found, first) = (record.len(), self.rows.get(0).line);
        let problem = format!("this row has {found} cells, and line {first} has {expected}");
        Error::new(problem, "give every row as many; if cells were split wrongly, set --delimiter")
            .within(place(record.line, found.min(expected) + 1))
    }

    /// The columns of a matrix, with a note on each other one.
    fn data_columns(&self, reader: &mut Reader) -> Vec<usize> {
        let mut columns = Vec::from_iter(self.columns.clone());
        for first in columns.drain(..self.levels) {
            let how =
                if self.has_numbers(first) { "; to keep it, give it another header" } else { "" };
            reader.notes.push(format!("skipped column {} as an index{how}", first + 1));
        }
        if self.header.len() >= self.columns.end && self.rows.len() > 1 {
            let is_text = |&column: &usize| {
                let has = |kind| self.rows.iter().any(|row| Kind::of(row.cell(column)) == kind);
                !has(Kind::Number) && (has(Kind::Word) || !has(Kind::Slip))
            };
            let text = columns.extract_if(.., |column| is_text(column));
            reader.notes.extend(
                text.map(|column| format!("skipped column {}, which has no numbers", column + 1)),
            );
        }
        columns
    }

    pub fn into_matrix(self, reader: &mut Reader) -> Result<Matrix<BigRational>> {
        let (columns, first) = (self.data_columns(reader), self.rows.get(0));
        reader.check_entries(self.rows.len(), columns.len())?;
        let mark = self.decimal_mark(reader, &columns)?;
        if self.header.is_empty()
            && reader.skip_rows == 0
            && self.rows.len() > 1
            && counts_from(0, first.cells())
        {
            reader.notes.push(format!(
                "line {0} was read as data: {1}; if it is the header that pandas writes, add --skip-rows {0}",
                first.line,
                excerpt(&Vec::from_iter(first.cells()).join(",")),
            ));
        }
        if let Some(row) = self.rows.iter().find(|row| row.len() != first.len()) {
            return Err(self.ragged(row, first.len()));
        }
        let mut entries = Vec::with_capacity(self.rows.len() * columns.len());
        for row in self.rows.iter() {
            for &column in &columns {
                entries.push(entry(row.cell(column), mark, || place(row.line, column + 1))?);
            }
        }
        Ok(Matrix::new(self.rows.len(), columns.len(), entries))
    }
}

/// One entry of a matrix, which cannot be absent.
pub(super) fn entry(text: &str, mark: char, place: impl Fn() -> String) -> Result<BigRational> {
    number::parse(text, mark).map_err(|why| match is_absent(text) {
        true => Error::new("this cell has no value", "write 0 for a zero").within(place()),
        false => not_a_number(text, why, place()),
    })
}
