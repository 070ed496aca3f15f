//! Rows of cells, and how a line is cut into them.
//!
//! The crate `csv` forgives a quote that never closes, and takes the rest of the file with it.

use super::place;
use crate::{Error, Result};

/// All the cells of a file in one buffer, since a string for each would take ten times the file.
#[derive(Default)]
pub(super) struct Rows {
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<usize>,
    /// Each row's line, and the number of cells up to its end.
    rows: Vec<(usize, usize)>,
    /// The rows at the top that are no longer part of the table.
    dropped: usize,
}

/// One row. Its cells are trimmed, and none at its end is empty.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub line: usize,
    text: &'a str,
    start: usize,
    ends: &'a [usize],
}

impl<'a> Record<'a> {
    pub fn len(self) -> usize {
        self.ends.len()
    }

    /// A cell, which is empty beyond the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        let start = column.checked_sub(1).map_or(Some(&self.start), |before| self.ends.get(before));
        start.zip(self.ends.get(column)).map_or("", |(&start, &end)| &self.text[start..end])
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.len()).map(move |column| self.cell(column))
    }
}

impl Rows {
    pub fn len(&self) -> usize {
        self.rows.len() - self.dropped
    }

    pub fn cell_count(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, row: usize) -> Record<'_> {
        let (line, last) = self.rows[self.dropped + row];
        let first = (self.dropped + row).checked_sub(1).map_or(0, |before| self.rows[before].1);
        let start = first.checked_sub(1).map_or(0, |before| self.ends[before]);
        Record { line, text: &self.text, start, ends: &self.ends[first..last] }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Record<'_>> + Clone {
        (0..self.len()).map(|row| self.get(row))
    }

    pub fn drop_first(&mut self, count: usize) {
        self.dropped += count;
    }

    /// Adds a cell to the row that is being read.
    pub fn push(&mut self, cell: &str) {
        self.text += cell.trim();
        self.ends.push(self.text.len());
    }

    /// Ends that row, and says whether it held anything. If not, it is left out.
    pub fn end_row(&mut self, line: usize) -> bool {
        let first = self.rows.last().map_or(0, |row| row.1);
        let start = |cell: usize| cell.checked_sub(1).map_or(0, |before| self.ends[before]);
        let filled = (first..self.ends.len()).rfind(|&cell| start(cell) < self.ends[cell]);
        self.ends.truncate(filled.map_or(first, |last| last + 1));
        self.rows.extend(filled.map(|last| (line, last + 1)));
        filled.is_some()
    }

    /// Adds the cells of a line by RFC 4180. A quoted cell may go on in the `next` lines. A space
    /// as `delimiter` stands for any white space.
    pub fn split<'a>(
        &mut self,
        (number, mut rest): (usize, &'a str),
        delimiter: char,
        next: &mut dyn FnMut() -> Option<&'a str>,
    ) -> Result<()> {
        let is_delimiter = |c: char| c == delimiter || delimiter == ' ' && c == '\t';
        let is_padding = |c: char| matches!(c, ' ' | '\t') && (delimiter == ' ' || c != delimiter);
        for column in 1.. {
            rest = rest.trim_start_matches(is_padding);
            let mut quoted = String::new();
            if let Some(inside) = rest.strip_prefix('"') {
                rest = read_quoted(inside, &mut quoted, delimiter, next).ok_or_else(|| {
                    let remedy = "close it, or remove it; write a quote inside quotes twice";
                    Error::new("this quote is not closed before the next row", remedy)
                        .within(place(number, column))
                })?;
            }
            let (cell, after) = rest
                .split_once(is_delimiter)
                .map_or((rest, None), |(cell, after)| (cell, Some(after)));
            if quoted.is_empty() {
                self.push(cell);
            } else {
                // A spreadsheet that saves a quoted number again quotes its quotes.
                let bare =
                    Some(quoted.trim_matches('"')).filter(|bare| super::number::is_number(bare));
                self.push(&(bare.unwrap_or(&quoted).to_owned() + cell));
            }
            let Some(after) = after else { break };
            rest = after;
        }
        Ok(())
    }
}

/// Reads up to the closing quote, and gives what follows it. A line that looks like a row of data is
/// never part of a cell, for two stray quotes would hide all the rows between them.
fn read_quoted<'a>(
    mut rest: &'a str,
    cell: &mut String,
    delimiter: char,
    next: &mut dyn FnMut() -> Option<&'a str>,
) -> Option<&'a str> {
    loop {
        match rest.split_once('"') {
            Some((text, after)) => {
                *cell += text;
                let Some(after) = after.strip_prefix('"') else { return Some(after) };
                cell.push('"');
                rest = after;
            }
            None => {
                cell.extend([rest, " "]);
                rest = next()?;
                let inside = rest.split('"').next().unwrap_or_default();
                if inside.split(delimiter).any(|part| super::number::is_number(part.trim())) {
                    return None;
                }
            }
        }
    }
}
