//! Matrices as R, MATLAB and Octave print them, with a wide one in blocks of columns.

use super::grid::entry;
use super::{Reader, number, place};
use crate::{Error, Result};
use num_rational::BigRational;
use opcount_algorithms::Matrix;
use opcount_laws::rational::whole;

/// What a line of a printout is.
enum Line<'a> {
    /// It starts a further block of columns.
    Columns,
    /// A factor of all that follows, as in `1.0e+03 *`.
    Scale(&'a str),
    /// Part of R's list, after the number of its first value.
    Onward(&'a str),
    /// Numbers, after R's label of a row if there is one.
    Row(&'a str),
    /// A name, as in `A =`, or nothing.
    Other,
}

fn classify(line: &str) -> Line<'_> {
    let label = line.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let is_index = |text: &str| text.parse::<usize>().is_ok();
    let heading = line
        .strip_prefix("Columns ")
        .or(line.strip_prefix("Column "))
        .map(|rest| rest.trim_end_matches(':'));
    let is_range = |range: &str| {
        range.split(' ').all(|word| is_index(word) || word == "through" || word == "and")
    };
    match (label, line.strip_suffix('*').map(str::trim)) {
        (Some((label, _)), _) if label.strip_prefix(',').is_some_and(is_index) => Line::Columns,
        (Some((label, rest)), _) if label.strip_suffix(',').is_some_and(is_index) => {
            Line::Row(rest)
        }
        (Some((label, rest)), _)
            if is_index(label) && rest.starts_with(' ') && !rest.contains('[') =>
        {
            Line::Onward(rest)
        }
        (_, Some(factor)) if number::is_number(factor) => Line::Scale(factor),
        _ if heading.is_some_and(is_range) => Line::Columns,
        _ if line.is_empty() || line.ends_with('=') || line.starts_with(['>', '#']) => Line::Other,
        _ => Line::Row(line),
    }
}

/// Whether the text opens with one of the marks of such a printout.
pub(super) fn is_printed(text: &str) -> bool {
    let mut lines =
        text.lines().map(str::trim).map(classify).filter(|line| !matches!(line, Line::Other));
    matches!(lines.next(), Some(Line::Columns | Line::Scale(_) | Line::Onward(_)))
}

pub(super) fn read(reader: &mut Reader, text: &str) -> Result<Matrix<BigRational>> {
    let (mut rows, mut row, mut scale, mut count) =
        (Vec::<Vec<BigRational>>::new(), 0, whole(1), 0);
    let mut last = 1;
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        let (cells, step) = match classify(line) {
            Line::Row(cells) => (cells, 1),
            Line::Onward(cells) => (cells, 0),
            Line::Other if line.ends_with('=') && count > 0 => {
                return Err(Error::new(
                    "a second matrix starts here",
                    "put each in a file of its own",
                )
                .within(place(number, 1)));
            }
            Line::Other => continue,
            Line::Columns => {
                row = 0;
                continue;
            }
            Line::Scale(factor) => {
                scale = entry(factor, '.', || place(number, 1))?;
                continue;
            }
        };
        rows.resize(rows.len().max(row + 1), Vec::new());
        for (column, cell) in (1..).zip(cells.split_whitespace()) {
            rows[row].push(entry(cell, '.', || place(number, column))? * &scale);
            count += 1;
            reader.check_entries(count, 1)?;
        }
        if rows[row].len() != rows[0].len() {
            return Err(ragged(number));
        }
        (row, last) = (row + step, number);
    }
    let width = rows.first().map_or(0, Vec::len);
    if width == 0 || rows.iter().any(|row| row.len() != width) {
        return Err(ragged(last));
    }
    Ok(Matrix::new(rows.len(), width, rows.into_iter().flatten().collect()))
}

fn ragged(line: usize) -> Error {
    Error::new("the rows of this printout differ in length", "copy all of it, or save it as CSV")
        .within(place(line, 1))
}
