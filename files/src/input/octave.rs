//! Octave's text files, whose comments say what the numbers mean.

use super::grid::entry;
use super::{Reader, place};
use crate::{Error, Result};
use num_rational::BigRational;
use opcount_algorithms::sparse::SparseMatrix;
use opcount_laws::excerpt;

const REMEDY: &str = "save one real matrix in each file, as with: save -ascii -double a.txt A";

/// The values of the comments with this key.
fn stated<'a>(text: &'a str, key: &str) -> impl Iterator<Item = &'a str> {
    let comments = text.lines().filter_map(|line| line.strip_prefix('#')?.split_once(':'));
    comments.filter(move |(name, _)| name.trim() == key).map(|(_, value)| value.trim())
}

/// The matrix, if the text is Octave's and its numbers are not simply the rows.
pub(super) fn read(
    reader: &Reader,
    text: &str,
    will_be_dense: bool,
) -> Result<Option<SparseMatrix<BigRational>>> {
    if !text.lines().take(100).any(|line| stated(line, "name").next().is_some()) {
        return Ok(None);
    }
    let is_sparse = match Vec::from_iter(stated(text, "type"))[..] {
        ["sparse matrix" | "sparse bool matrix"] => true,
        ["diagonal matrix" | "float diagonal matrix"] => false,
        [_, _, ..] => {
            return Err(Error::new("this file of Octave's holds several variables", REMEDY));
        }
        [kind]
            if stated(text, "ndims").next().is_some()
                || ["range", "permutation", "complex"].iter().any(|word| kind.contains(word)) =>
        {
            return Err(Error::new(format!("Octave's `{}` is not read", excerpt(kind)), REMEDY));
        }
        _ => return Ok(None),
    };
    let size = |key: &str| {
        let size = stated(text, key).next().and_then(|size| size.parse::<usize>().ok());
        size.filter(|&size| size > 0 || key == "nnz")
            .ok_or_else(|| Error::new(format!("the line `# {key}:` is missing or wrong"), REMEDY))
    };
    let (rows, columns) = (size("rows")?, size("columns")?);
    let declared = if is_sparse { size("nnz")? } else { rows.min(columns) };
    if will_be_dense {
        reader.check_entries(rows, columns)
    } else {
        reader.check_entries(declared, 1)
    }?;
    let mut entries = Vec::new();
    for (number, line) in (1..)
        .zip(text.lines().map(str::trim))
        .filter(|line| !line.1.is_empty() && !line.1.starts_with('#'))
    {
        let index = |text: &str, most: usize| {
            text.parse::<usize>()
                .ok()
                .filter(|index| (1..=most).contains(index))
                .map(|index| index - 1)
        };
        let found = match Vec::from_iter(line.split_whitespace())[..] {
            _ if entries.len() == declared => None,
            [i, j, value] if is_sparse => {
                index(i, rows).zip(index(j, columns)).map(|at| (at, value))
            }
            [value] if !is_sparse => Some(((entries.len(), entries.len()), value)),
            _ => None,
        };
        let problem = || {
            Error::new(
                format!("this is none of the {declared} entries of a {rows} x {columns} matrix"),
                REMEDY,
            )
        };
        let ((i, j), value) = found.ok_or_else(|| problem().within(place(number, 1)))?;
        entries.push((i, j, entry(value, '.', || place(number, if is_sparse { 3 } else { 1 }))?));
    }
    if entries.len() < declared {
        return Err(Error::new(
            format!("the file ends after {} of {declared} entries", entries.len()),
            "it may have been cut short; save it again",
        ));
    }
    Ok(Some(SparseMatrix::new(rows, columns, entries)))
}
