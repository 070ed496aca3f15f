//! Data frames as pandas and R print them. A cell belongs to the column that it stands in: the
//! index has no name above it, and a name may have spaces.

use super::cells::Rows;
use super::number::is_meant_as_number;
use super::records::is_rule;
use super::{Reader, place};
use crate::{Error, Result};
use opcount_laws::excerpt;
use std::ops::Range;

/// A line's number and its text.
type Line<'a> = (usize, &'a str);

pub(super) struct Frame {
    pub header: Vec<String>,
    pub rows: Rows,
    /// How many of its first columns are its index.
    pub levels: usize,
}

/// The lines of a printout, by their part in it.
struct Parts<'a> {
    titles: &'a [Line<'a>],
    /// A series has none.
    names: Option<Line<'a>>,
    /// The names of the index stand on a line of their own.
    index_names: Option<Line<'a>>,
    body: &'a [Line<'a>],
}

fn numbers(text: &str) -> usize {
    text.split_whitespace().filter(|word| is_meant_as_number(word)).count()
}

impl<'a> Parts<'a> {
    /// The last column is set flush right, so the body and its names all end at one place.
    fn of(lines: &'a [Line<'a>], is_series: bool) -> Option<Self> {
        let width = |line: &Line| line.1.chars().count();
        let usual = width(lines.last()?);
        let top = lines.iter().rposition(|line| width(line) != usual).map_or(0, |above| above + 1);
        let wordy = lines[top..].iter().take_while(|line| numbers(line.1) == 0).count();
        let words = |at: usize| lines.get(at).map_or(0, |line| line.1.split_whitespace().count());
        // Columns that have no names are numbered from 0.
        let is_numbered = lines[top].1.starts_with(' ')
            && words(top) < words(top + 1)
            && lines[top].1.split_whitespace().zip(0..).all(|(name, at)| name.parse() == Ok(at));
        let start = top + wordy.max(usize::from(is_numbered));
        let (titles, names, index_names) = match &lines[..start] {
            [titles @ .., names] if start > top => (titles, Some(*names), None),
            [titles @ .., index] if is_series => (titles, None, Some(*index)),
            [] if is_series => (&[][..], None, None),
            [titles @ .., names, index] if width(names) == usual && numbers(index.1) == 0 => {
                (titles, Some(*names), Some(*index))
            }
            _ => return None,
        };
        Some(Self { titles, names, index_names, body: &lines[start..] })
    }

    /// The stretches between the places at which every line is blank.
    fn columns(&self) -> Vec<Range<usize>> {
        let filled = |lines: &mut dyn Iterator<Item = &Line>| {
            let mut filled = Vec::new();
            for (at, _) in lines.flat_map(|line| line.1.chars().enumerate()).filter(|c| c.1 != ' ')
            {
                filled.resize(filled.len().max(at + 1), false);
                filled[at] = true;
            }
            filled
        };
        let in_body = filled(&mut self.body.iter());
        let in_any = filled(&mut self.body.iter().chain(&self.names).chain(&self.index_names));
        let (mut columns, mut start) = (Vec::<Range<usize>>::new(), 0);
        for run in in_any.chunk_by(|a, b| a == b) {
            let new = start..start + run.len();
            start = new.end;
            let has_cells =
                |at: &Range<usize>| in_body.iter().take(at.end).skip(at.start).any(|&c| c);
            // A word with nothing below it is part of the name that it stands one space from.
            match columns.last_mut() {
                _ if !run[0] => {}
                Some(last)
                    if last.end + 1 == new.start && !(has_cells(last) && has_cells(&new)) =>
                {
                    last.end = new.end;
                }
                _ => columns.push(new),
            }
        }
        columns
    }
}

fn cells(line: &str, columns: &[Range<usize>]) -> Vec<String> {
    let letters = Vec::from_iter(line.chars());
    let cell = |at: &Range<usize>| {
        let part = &letters[at.start.min(letters.len())..at.end.min(letters.len())];
        String::from_iter(part).trim().to_owned()
    };
    columns.iter().map(cell).collect()
}

fn incomplete(line: usize) -> Error {
    let remedy = "print all of it with to_string(), or save it with to_csv()";
    Error::new("this printout is cut short or folded", remedy).within(place(line, 1))
}

/// The frame, if the text is one that spaces alone would cut wrongly.
pub(super) fn read(reader: &mut Reader, text: &str) -> Result<Option<Frame>> {
    let lines = (1..).zip(text.lines().map(str::trim_end)).skip(reader.skip_rows);
    let lines = lines.filter(|line| !line.1.is_empty() && !is_rule(line.1));
    let has_columns = text.trim_end().lines().next_back().is_some_and(|last| last.contains(' '));
    let is_spaced = reader.delimiter.is_none_or(|delimiter| delimiter == b' ');
    if !has_columns || !is_spaced || text.contains(['\t', ';', '|', '#', '"']) {
        return Ok(None);
    }
    let mut lines = Vec::from_iter(lines);
    let is_shape = |line: &str| line.starts_with('[') && line.ends_with(" columns]");
    let footer = lines.pop_if(|last| is_shape(last.1) || last.1.contains("dtype: "));
    let is_series = footer.is_some_and(|footer| !is_shape(footer.1));
    let is_cut = |line: &&Line| line.1.split_whitespace().any(|word| matches!(word, ".." | "..."));
    let is_folded = |line: &&Line| line.1.starts_with(' ') && line.1.ends_with("  \\");
    if let Some(line) =
        lines.iter().find(|line| footer.is_some() && is_cut(line) || is_folded(line))
    {
        return Err(incomplete(line.0));
    }
    let Some(parts) = Parts::of(&lines, is_series) else { return Ok(None) };
    let columns = parts.columns();
    let [mut header, index] = [parts.names, parts.index_names]
        .map(|line| cells(line.map_or("", |line| line.1), &columns));
    let levels = match index.iter().rposition(|name| !name.is_empty()) {
        _ if is_series => columns.len().saturating_sub(1),
        Some(last) => last + 1,
        None => header.iter().take_while(|name| name.is_empty()).count(),
    };
    let has_long_name = header.iter().any(|name| name.contains(' '));
    let is_data = |line: &Line| numbers(line.1) > 1 && !line.1.contains(char::is_alphabetic);
    let is_plain = levels == 0 && !has_long_name;
    if is_plain || columns.len() <= levels.max(1) || parts.titles.iter().any(is_data) {
        return Ok(None);
    }
    header[..levels].clone_from_slice(&index[..levels]);
    if let Some((name, _)) = footer.and_then(|it| it.1.split_once("Name: ")?.1.split_once(", ")) {
        name.clone_into(&mut header[levels]);
    }

    let (mut rows, mut above) = (Rows::default(), Vec::<String>::new());
    for line in parts.body {
        let mut row = cells(line.1, &columns);
        // A title runs several columns together, and a comma would be the true delimiter.
        if row.iter().any(|cell| numbers(cell) > 1 || cell.ends_with(',')) {
            return Ok(None);
        }
        // An outer level of the index is printed only where it changes.
        let repeated = row.iter().take(levels.saturating_sub(1)).take_while(|cell| cell.is_empty());
        let repeated = repeated.count().min(above.len());
        row[..repeated].clone_from_slice(&above[..repeated]);
        row.iter().for_each(|cell| rows.push(cell));
        rows.end_row(line.0);
        above = row;
    }
    if rows.len() == 0 {
        return Ok(None);
    }
    reader.check_entries(rows.len(), columns.len() - levels)?;
    let titles = parts.titles.iter().map(|line| (line, "title"));
    let headers = parts.names.iter().chain(&parts.index_names).map(|line| (line, "header"));
    for ((number, line), kind) in
        titles.chain(headers).chain(footer.iter().map(|line| (line, "footer")))
    {
        let words = Vec::from_iter(line.split_whitespace()).join(" ");
        reader.notes.push(format!("skipped line {number} as a {kind}: {}", excerpt(&words)));
    }
    Ok(Some(Frame { header, rows, levels }))
}
