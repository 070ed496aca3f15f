//! From lines to cells: comments, delimiters and quotes.

use super::Reader;
use super::number::is_number;
use crate::{Error, Result};

/// In order of preference. A space stands for any white space.
const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];
const SAMPLE_LINES: usize = 50;

pub(super) struct Record {
    pub line: usize,
    /// Trimmed, and without empty cells at the end.
    pub cells: csv::StringRecord,
}

/// The rows that hold anything, and their delimiter.
pub(super) fn read(reader: &mut Reader, text: &str) -> Result<(Vec<Record>, u8)> {
    let (mut lines, mut comments, mut declared) = (Vec::new(), 0, None);
    for (index, line) in text.lines().enumerate().skip(reader.skip_rows) {
        let content = without_comment(line);
        comments += usize::from(content.len() < line.len());
        match content.trim_matches('"').strip_prefix("sep=").map(str::as_bytes) {
            Some(&[delimiter]) if lines.is_empty() => declared = Some(delimiter),
            _ if content.trim().is_empty() => {}
            _ => lines.push((index + 1, content)),
        }
    }
    if comments > 0 {
        reader
            .notes
            .push(format!("skipped {comments} # comment{}", if comments == 1 { "" } else { "s" }));
    }
    let delimiter = reader.delimiter.or(declared).unwrap_or_else(|| detect(&lines, reader.decimal));
    Ok((split(&lines, delimiter, reader.max_entries.saturating_mul(2))?, delimiter))
}

fn without_comment(line: &str) -> &str {
    // Spreadsheets head a column of row numbers with `#`.
    if line.starts_with("#,") || line.starts_with("#;") || !line.contains('#') {
        return line;
    }
    let mut is_quoted = false;
    let start = line.find(|c| {
        is_quoted ^= c == '"';
        c == '#' && !is_quoted
    });
    // `#N/A` and its kin are cells gone wrong, and must be reported.
    let is_cell = |rest: &str| {
        ["#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NUM!", "#NAME?"]
            .iter()
            .any(|e| rest.starts_with(e))
    };
    start.filter(|&start| !is_cell(&line[start..])).map_or(line, |start| &line[..start])
}

/// The delimiter under which most lines are rows of numbers, perhaps after a label.
fn detect(lines: &[(usize, &str)], decimal: Option<char>) -> u8 {
    let sample = lines[lines.len().saturating_sub(SAMPLE_LINES)..].iter().map(|&(number, line)| {
        // The start of a long line says enough.
        let end = line.char_indices().skip(2000).find(|(_, c)| "\t;,| ".contains(*c));
        (number, end.map_or(line, |(end, _)| &line[..end]))
    });
    let sample = Vec::from_iter(sample);
    let score = |delimiter: u8| {
        let mut records = split(&sample, delimiter, usize::MAX).unwrap_or_default();
        records.retain(|record| record.cells.len() > 1);
        let fits = |cell: &str| {
            cell.is_empty()
                || is_number(cell)
                || cell.starts_with(char::is_alphabetic) && delimiter != b' '
        };
        let is_data = |record: &&Record| {
            let mut cells = record.cells.iter();
            cells.clone().any(is_number)
                && cells
                    .next()
                    .is_some_and(|label| fits(label) || label.starts_with(char::is_alphabetic))
                && cells.all(fits)
        };
        (records.iter().filter(is_data).count(), records.len())
    };
    // Once commas are decimal marks, only quotes can set them apart from delimiters.
    let has_quotes = sample.iter().any(|line| line.1.contains('"'));
    let usable = DELIMITERS
        .into_iter()
        .filter(|&delimiter| delimiter != b',' || decimal != Some(',') || has_quotes);
    let best = usable
        .rev()
        .max_by_key(|&delimiter| score(delimiter))
        .filter(|&delimiter| score(delimiter).1 > 0);
    // One column may still have a separator at the end of each line.
    let trailing = || {
        DELIMITERS.into_iter().find(|&d| sample.iter().any(|line| line.1.ends_with(char::from(d))))
    };
    best.or_else(trailing).unwrap_or(b'\t')
}

fn split(lines: &[(usize, &str)], delimiter: u8, most_cells: usize) -> Result<Vec<Record>> {
    let tidy = |&(_, line): &(usize, &str)| match delimiter {
        b' ' => {
            Vec::from_iter(line.split([' ', '\t']).filter(|part| !part.is_empty())).join(" ") + "\n"
        }
        _ => format!("{line}\n"),
    };
    let text = String::from_iter(lines.iter().map(tidy));
    let mut csv = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut records, mut total, mut raw) = (Vec::new(), 0, csv::StringRecord::new());
    while csv.read_record(&mut raw).map_err(|why| Error::new(why, "save the file as CSV again"))? {
        let mut cells = csv::StringRecord::from_iter(
            raw.iter().map(|cell| cell.trim().trim_matches('"').trim()),
        );
        cells.truncate(cells.len() - cells.iter().rev().take_while(|cell| cell.is_empty()).count());
        total += cells.len();
        if total > most_cells {
            return Err(Error::new(format!("more than {most_cells} cells"), "raise --max-entries"));
        }
        let index = raw.position().map_or(0, |position| position.line() as usize - 1);
        records.extend(
            (!cells.is_empty())
                .then(|| Record { line: lines[index.min(lines.len() - 1)].0, cells }),
        );
    }
    Ok(records)
}
