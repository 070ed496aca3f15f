//! From lines to rows: comments, rules and delimiters.

use super::cells::{Record, Rows};
use super::number::is_number;
use super::words::is_spreadsheet_error;
use super::{Reader, place};
use crate::{Error, Result};
use opcount_laws::excerpt;

/// In order of preference. A space stands for any white space.
const DELIMITERS: [char; 5] = ['\t', ';', ',', '|', ' '];
const SAMPLE_LINES: usize = 50;
/// Further comments with numbers in them are only counted.
const MOST_QUOTED: usize = 20;

pub(super) struct Records {
    /// Those that hold anything.
    pub rows: Rows,
    pub delimiter: char,
    /// The cells of the last comment above them, where numpy writes its header.
    pub heading: Vec<String>,
}

pub(super) fn read(reader: &mut Reader, text: &str) -> Result<Records> {
    let lines = || (1..).zip(text.lines()).skip(reader.skip_rows);
    let delimiter = delimiter_of(reader, text);
    let width = |line: &str| width(line, delimiter);
    let usual = usual_width(lines().map(|line| line.1), delimiter);

    let (mut rows, mut heading, mut lines) = (Rows::default(), "", lines());
    let (mut comments, mut quoted, mut first_gap, mut gap) = (0, Vec::new(), None, None);
    let mut has_data = false;
    while let Some((number, line)) = lines.next() {
        // A `#` that would leave a row short is part of a cell.
        let is_inside = |content: &str| {
            has_cells(content) && Some(width(content)) < usual && Some(width(line)) >= usual
        };
        let (content, comment) = Some(cut(line))
            .filter(|cut| cut.1.is_empty() || !is_inside(cut.0))
            .unwrap_or((line, ""));
        comments += usize::from(!comment.is_empty());
        if comment.contains(|c: char| c.is_ascii_digit()) && quoted.len() < MOST_QUOTED {
            quoted.push(format!("skipped a comment on line {number}: {}", excerpt(comment)));
        }
        if !has_data && content.trim().is_empty() && !comment.is_empty() {
            heading = comment.trim_start_matches('#');
        } else if content.trim() == "\"\"" && usual <= Some(1) {
            return Err(Error::new(
                "this cell has no value",
                "write 0 for a zero, or delete the line",
            )
            .within(place(number, 1)));
        } else if has_cells(content) {
            rows.split((number, content), delimiter, &mut || Some(lines.next()?.1))?;
        }
        if rows.end_row(number) {
            has_data = has_data || rows.get(rows.len() - 1).cells().any(is_number);
            first_gap = first_gap.or(gap.take());
        } else if comment.is_empty() && !is_rule(line) && has_data {
            gap = gap.or(Some(number));
        }
        if rows.cell_count() > reader.max_entries.saturating_mul(2) {
            return Err(Error::new(
                format!("more than {} cells", 2 * reader.max_entries),
                "raise --max-entries",
            ));
        }
    }
    if comments > 0 {
        reader
            .notes
            .push(format!("skipped {comments} # comment{}", if comments == 1 { "" } else { "s" }));
    }
    reader.notes.extend(quoted);
    reader.notes.extend(first_gap.map(|line| {
        format!("skipped the empty rows from line {line} on; if one is a missing value, fill it in")
    }));
    let heading =
        cells(heading, delimiter).iter().flat_map(Record::cells).map(str::to_owned).collect();
    Ok(Records { rows, delimiter, heading })
}

/// The one that the user gave, or that the file declares, or that its last lines suggest.
fn delimiter_of(reader: &Reader, text: &str) -> char {
    let declared = text
        .lines()
        .skip(reader.skip_rows)
        .map(|line| cut(line).0)
        .find(|line| !line.trim().is_empty())
        .and_then(declaration);
    let sample = text.lines().rev().take(text.lines().count().saturating_sub(reader.skip_rows));
    let sample = Vec::from_iter(sample.filter(|line| has_cells(cut(line).0)).take(SAMPLE_LINES));
    reader.delimiter.map(char::from).or(declared).unwrap_or_else(|| detect(&sample, reader.decimal))
}

fn width(line: &str, delimiter: char) -> usize {
    cells(line, delimiter).iter().next().map_or(0, Record::len)
}

/// The commonest number of cells in the first lines that have no comment.
fn usual_width<'a>(lines: impl Iterator<Item = &'a str>, delimiter: char) -> Option<usize> {
    let whole = lines.filter(|line| has_cells(line) && cut(line).1.is_empty());
    // Spaces cut a title into as many cells as it has words.
    let whole = whole.filter(|line| delimiter != ' ' || line.split_whitespace().all(is_number));
    let widths = Vec::from_iter(whole.take(SAMPLE_LINES).map(|line| width(line, delimiter)));
    widths.iter().copied().max_by_key(|width| widths.iter().filter(|other| *other == width).count())
}

/// The delimiter that a spreadsheet's line `sep=;` names.
fn declaration(line: &str) -> Option<char> {
    let name = line.trim_matches('"').strip_prefix("sep=")?;
    name.chars().next().filter(|_| name.len() == 1)
}

/// Whether it is a line under a header, such as Markdown's `|---|---:|`, or the fence of a block.
pub(super) fn is_rule(line: &str) -> bool {
    let is_drawn = line.chars().all(|c| "-=:+| \t".contains(c));
    is_drawn && ["---", "===", ":-", "-:", "|-"].iter().any(|piece| line.contains(piece))
        || line.starts_with("```")
}

fn has_cells(content: &str) -> bool {
    !content.trim().is_empty() && !is_rule(content) && declaration(content).is_none()
}

/// A line's content, and its comment.
fn cut(line: &str) -> (&str, &str) {
    // Spreadsheets head a column of row numbers with `#`.
    if line.starts_with("#,") || line.starts_with("#;") || !line.contains('#') {
        return (line, "");
    }
    let mut is_quoted = false;
    let start = line.char_indices().find(|&(at, c)| {
        is_quoted ^= c == '"';
        c == '#' && !is_quoted && !is_spreadsheet_error(&line[at..])
    });
    start.map_or((line, ""), |(start, _)| line.split_at(start))
}

/// One line as at most one row.
fn cells(line: &str, delimiter: char) -> Rows {
    let mut rows = Rows::default();
    _ = rows.split((0, line), delimiter, &mut || None);
    rows.end_row(0);
    rows
}

/// The delimiter under which most lines are rows of numbers, perhaps after a label.
fn detect(sample: &[&str], decimal: Option<char>) -> char {
    let sample = Vec::from_iter(sample.iter().map(|line| {
        // The start of a long line says enough.
        let line = cut(line).0;
        let end = line.char_indices().skip(2000).find(|(_, c)| DELIMITERS.contains(c));
        end.map_or(line, |(end, _)| &line[..end])
    }));
    let score = |delimiter: char| {
        let lines = Vec::from_iter(sample.iter().map(|line| cells(line, delimiter)));
        let records = lines.iter().flat_map(Rows::iter).filter(|record| record.len() > 1);
        let fits = |cell: &str| {
            cell.is_empty()
                || is_number(cell)
                || cell.starts_with(char::is_alphabetic) && delimiter != ' '
        };
        let is_data = |record: &Record| {
            let label = record.cell(0);
            let is_label =
                fits(label) || label.starts_with(char::is_alphabetic) || label.starts_with("./");
            record.cells().any(is_number) && is_label && record.cells().skip(1).all(fits)
        };
        (records.clone().filter(is_data).count(), records.count())
    };
    // Once commas are decimal marks, only quotes can set them apart from delimiters.
    let has_quotes = sample.iter().any(|line| line.contains('"'));
    let usable = DELIMITERS
        .into_iter()
        .filter(|&delimiter| delimiter != ',' || decimal != Some(',') || has_quotes);
    let best = usable
        .rev()
        .max_by_key(|&delimiter| score(delimiter))
        .filter(|&delimiter| score(delimiter).1 > 0);
    // One column may still have a separator at the end of each line.
    let trailing = || DELIMITERS.into_iter().find(|&d| sample.iter().any(|line| line.ends_with(d)));
    best.or_else(trailing).unwrap_or('\t')
}
