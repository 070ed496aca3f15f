//! From cells to a table of numbers: titles, headers, index columns and decimal marks.

use super::number::{self, is_meant_as_number};
use super::records::{self, Record};
use super::{Reader, place};
use crate::algorithms::Matrix;
use crate::{Error, Result};
use num_rational::BigRational;
use opcount_laws::excerpt;

const INDEX_NAMES: [&str; 10] =
    ["", "#", "i", "id", "idx", "index", "row", "no", "no.", "unnamed: 0"];
const ABSENT: [&str; 5] = ["", "-", "NA", "N/A", "null"];

pub(super) struct Grid {
    header: Vec<String>,
    rows: Vec<Record>,
    /// The file's columns that hold data.
    columns: Vec<usize>,
    mark: char,
}

/// Whether a header names the column of sizes.
pub(super) fn is_size_name(name: &str) -> bool {
    ["n", "size"].iter().any(|known| name.eq_ignore_ascii_case(known))
}

fn cell(record: &Record, column: usize) -> &str {
    record.cells.get(column).unwrap_or("")
}

/// Which cells of a row are meant as numbers.
fn pattern(record: &Record) -> Vec<bool> {
    record.cells.iter().map(is_meant_as_number).collect()
}

/// Whether a row above the data is a title or a header, given the last row's pattern. A row of
/// data with a slip in it must not pass for one.
fn is_preamble(record: &Record, data: &[bool]) -> bool {
    let own = pattern(record);
    let numbers = own.iter().filter(|&&is_number| is_number).count();
    let starts_with_word = cell(record, 0).starts_with(char::is_alphabetic);
    let has_stray_words = own
        .iter()
        .zip(data.iter().chain([&true; 64]))
        .filter(|&(&own, &data)| data && !own)
        .count();
    numbers == 0
        || starts_with_word
            && (has_stray_words > 1 || has_stray_words == 1 && own.len() != data.len())
}

/// The header of pandas, `,0,1,2`.
fn is_numbered_header(record: &Record) -> bool {
    cell(record, 0).is_empty() && record.cells.len() > 1 && counts_up(record.cells.iter().skip(1))
}

fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    [0, 1].into_iter().any(|start| {
        cells.clone().zip(start..).all(|(cell, index): (_, usize)| cell.parse() == Ok(index))
    })
}

impl Grid {
    pub fn read(reader: &mut Reader, text: &str) -> Result<Self> {
        let (mut rows, delimiter) = records::read(reader, text)?;
        let last = rows.iter().map(pattern).rfind(|pattern| pattern.contains(&true));
        let last = last.ok_or_else(|| match rows.last() {
            Some(row) => not_a_number(cell(row, 0), "is not a number", place(row.line, 1)),
            None => Error::new("there are no numbers in it", "write one row on each line"),
        })?;
        let mut skipped = rows.iter().take_while(|row| is_preamble(row, &last)).count();
        if let [first, rest @ ..] = &rows[skipped..] {
            let index = rest.iter().map(|row| cell(row, 0));
            let is_index = counts_up(index.clone())
                || index.clone().all(|label| label.starts_with(char::is_alphabetic));
            skipped += usize::from(is_numbered_header(first) && !rest.is_empty() && is_index);
        }
        let preamble = Vec::from_iter(rows.drain(..skipped.min(rows.len() - 1)));
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let mut header = Vec::new();
        // A row of units may stand between the names and the numbers.
        let named = preamble
            .iter()
            .rposition(|row| row.cells.len() >= width && row.cells.iter().any(is_size_name));
        for (index, row) in preamble.iter().enumerate() {
            let is_header =
                index == named.unwrap_or(preamble.len() - 1) && (row.cells.len() > 1 || width == 1);
            let kind = if is_header { "header" } else { "title" };
            let words = Vec::from_iter(&row.cells).join(" ");
            reader.notes.push(format!(
                "skipped line {} as a {kind}: {}",
                row.line,
                excerpt(words.trim())
            ));
            if is_header {
                header = row.cells.iter().map(str::to_owned).collect();
            }
        }

        let first = rows
            .iter()
            .map(|row| row.cells.iter().take_while(|cell| cell.is_empty()).count())
            .min()
            .unwrap_or(0);
        let firsts = rows.iter().map(|row| cell(row, first));
        let is_labelled =
            !firsts.clone().any(is_meant_as_number) && (rows.len() > 1 || !header.is_empty());
        // R writes no name above its row names.
        if header.len() + 1 == width
            && (is_labelled || counts_up(firsts.clone()) && text.contains('"'))
        {
            header.insert(0, String::new());
        }
        let is_named_index = header
            .get(first)
            .is_some_and(|name| INDEX_NAMES.contains(&name.to_lowercase().as_str()));
        let has_index = width > first + 1 && (is_labelled || is_named_index && counts_up(firsts));
        if has_index {
            reader.notes.push(format!("skipped column {} as an index", first + 1));
        }
        let empty = (0..first).chain(width..header.len());
        reader
            .notes
            .extend(empty.map(|column| format!("skipped column {}, which is empty", column + 1)));
        let columns = Vec::from_iter(first + usize::from(has_index)..width);
        let mut grid = Self { header, rows, columns, mark: '.' };
        if grid.header.len() >= width && grid.height() > 1 {
            grid.drop_text_columns(reader);
        }
        reader.check_entries(grid.height(), grid.width())?;
        grid.mark = reader.decimal.map_or_else(|| grid.decimal_mark(delimiter), Ok)?;
        Ok(grid)
    }

    /// `1,5` and `1.5` show the mark. `1,234` does not, and needs another cell that does.
    fn decimal_mark(&self, delimiter: u8) -> Result<char> {
        let cells = || {
            let all = self.rows.iter().flat_map(|row| {
                self.columns.iter().map(move |&column| (row, column, cell(row, column)))
            });
            all.filter(|(.., text)| text.contains(['.', ',']))
        };
        if let Some(mark) = cells().find_map(|(.., text)| number::mark_shown(text)) {
            return Ok(mark);
        }
        // Semicolons come from the countries that write 1.234 for a thousand and more.
        match cells()
            .find(|(.., text)| number::is_number(text) && (text.contains(',') || delimiter == b';'))
        {
            None => Ok('.'),
            Some((row, column, text)) => Err(Error::new(
                format!(
                    "{}: `{}` is ambiguous: its mark may be decimal, or group thousands",
                    place(row.line, column + 1),
                    excerpt(text)
                ),
                "say which mark is decimal, with --decimal comma or --decimal point",
            )),
        }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn name(&self, column: usize) -> String {
        let name = self.header.get(self.columns[column]).filter(|name| !name.is_empty());
        name.cloned().unwrap_or_else(|| format!("column {}", self.columns[column] + 1))
    }

    pub fn place(&self, row: usize, column: usize) -> String {
        place(self.rows[row].line, self.columns[column] + 1)
    }

    pub fn drop_text_columns(&mut self, reader: &mut Reader) {
        self.columns.retain(|&column| {
            let has_numbers = self.rows.iter().any(|row| is_meant_as_number(cell(row, column)));
            reader.notes.extend(
                (!has_numbers)
                    .then(|| format!("skipped column {}, which has no numbers", column + 1)),
            );
            has_numbers
        });
    }

    pub fn numbers(&self, row: usize) -> Result<Vec<Option<BigRational>>> {
        let record = &self.rows[row];
        let expected = self.header.len().max(self.rows[0].cells.len());
        if record.cells.len() > expected && self.header.len() > 1 {
            return Err(self.ragged(record, expected));
        }
        let read = |(column, &in_file): (usize, &usize)| match cell(record, in_file) {
            text if ABSENT.contains(&text) => Ok(None),
            text => number::parse(text, self.mark)
                .map(Some)
                .map_err(|why| not_a_number(text, why, self.place(row, column))),
        };
        self.columns.iter().enumerate().map(read).collect()
    }

    fn ragged(&self, record: &Record, expected: usize) -> Error {
        let (found, first) = (record.cells.len(), self.rows[0].line);
        let problem = format!("this row has {found} cells, and line {first} has {expected}");
        Error::new(problem, "give every row as many; if cells were split wrongly, set --delimiter")
            .within(place(record.line, found.min(expected) + 1))
    }

    pub fn into_matrix(self) -> Result<Matrix<BigRational>> {
        let expected = self.rows[0].cells.len();
        let mut entries = Vec::with_capacity(self.height() * self.width());
        for (row, record) in self.rows.iter().enumerate() {
            if record.cells.len() != expected {
                return Err(self.ragged(record, expected));
            }
            let present = self
                .numbers(row)?
                .into_iter()
                .enumerate()
                .take_while(|(column, _)| self.columns[*column] < expected);
            for (column, value) in present {
                let missing = || {
                    Error::new("this cell has no value", "write 0 for a zero")
                        .within(self.place(row, column))
                };
                entries.push(value.ok_or_else(missing)?);
            }
        }
        Ok(Matrix::new(self.height(), self.width(), entries))
    }
}

fn not_a_number(text: &str, why: &str, place: String) -> Error {
    let remedy = "write numbers as 12, -1.5, 2e-3 or 3/4, with one decimal mark throughout; --skip-rows skips a header";
    Error::new(format!("{place}: `{}` {why}", excerpt(text)), remedy)
}
