//! Matrix Market files.

use super::{Reader, number, place};
use crate::{Error, Result};
use num_rational::BigRational;
use opcount_algorithms::sparse::SparseMatrix;
use opcount_laws::excerpt;
use opcount_laws::rational::whole;

const BANNER: &str =
    "%%MatrixMarket matrix array|coordinate integer|real|pattern general|symmetric|skew-symmetric";

/// Even with something before its banner, such a file must never be read as a plain table.
pub(super) fn is_market(text: &str) -> bool {
    text.lines().take(100).any(has_banner)
}

fn has_banner(line: &str) -> bool {
    String::from_iter(line.chars().take(100)).to_ascii_lowercase().contains("%matrixmarket")
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Line<'a> {
    number: usize,
    fields: Vec<&'a str>,
}

impl Line<'_> {
    fn error(&self, field: usize, problem: impl std::fmt::Display, remedy: &str) -> Error {
        Error::new(problem, remedy).within(place(self.number, field + 1))
    }

    fn expect(&self, fields: &str) -> Result<()> {
        let (found, expected) = (self.fields.len(), fields.split(' ').count());
        let problem = || format!("expected {expected} fields, found {found}");
        if found == expected {
            Ok(())
        } else {
            Err(self.error(found.min(expected), problem(), &format!("write `{fields}`")))
        }
    }

    fn size(&self, field: usize, least: usize, most: usize) -> Result<usize> {
        let text = self.fields[field];
        let problem =
            || format!("`{}` is not a whole number from {least} to {most}", excerpt(text));
        let size = text.parse().ok().filter(|size| (least..=most).contains(size));
        size.ok_or_else(|| {
            self.error(field, problem(), "indices start at 1, and end at the declared size")
        })
    }

    fn value(&self, field: usize) -> Result<BigRational> {
        // Fortran writes `D` for the exponent of a double.
        let text = self.fields[field].replace(['D', 'd'], "e");
        let problem = |why| format!("`{}` {why}", excerpt(self.fields[field]));
        number::parse_without_commas(&text).map_err(|why| {
            self.error(field, problem(why), "write a real number, with a decimal point")
        })
    }
}

pub(super) fn read(
    reader: &mut Reader,
    text: &str,
    will_be_dense: bool,
) -> Result<SparseMatrix<BigRational>> {
    let lines =
        text.lines().enumerate().skip_while(|(_, line)| !has_banner(line)).map(|(index, line)| {
            Line { number: index + 1, fields: line.split_whitespace().collect() }
        });
    let mut lines = lines.filter(|line| !line.fields.is_empty());
    let ended = |what: &str| {
        Error::new(
            format!("the file ends before {what}"),
            "it may have been cut short; save it again",
        )
    };
    let banner = lines.next().ok_or_else(|| ended("its banner"))?;
    banner.expect(BANNER)?;
    let choose = |field: usize, choices: &[&str]| {
        let found =
            choices.iter().position(|choice| banner.fields[field].eq_ignore_ascii_case(choice));
        let problem = || format!("`{}` is not supported", excerpt(banner.fields[field]));
        found.ok_or_else(|| {
            banner.error(field, problem(), &format!("the banner must read {BANNER}"))
        })
    };
    choose(1, &["matrix"])?;
    let is_array = choose(2, &["array", "coordinate"])? == 0;
    let is_pattern = choose(
        3,
        &["integer", "unsigned-integer", "real", "double", "pattern"]
            [..if is_array { 4 } else { 5 }],
    )? == 4;
    // With real entries, hermitian is symmetric.
    let symmetry = [Symmetry::General, Symmetry::Symmetric, Symmetry::Skew, Symmetry::Symmetric]
        [choose(4, &["general", "symmetric", "skew-symmetric", "hermitian"])?];

    let mut lines = lines.filter(|line| !line.fields[0].starts_with(['%', '#']));
    let sizes = lines.next().ok_or_else(|| ended("its sizes"))?;
    sizes.expect(if is_array { "rows columns" } else { "rows columns entries" })?;
    let (rows, columns) = (sizes.size(0, 1, usize::MAX)?, sizes.size(1, 1, usize::MAX)?);
    let within = |error: Error| error.within(place(sizes.number, 1));
    if is_array || will_be_dense {
        reader.check_entries(rows, columns).map_err(within)?;
    }
    if symmetry != Symmetry::General && rows != columns {
        return Err(sizes.error(
            1,
            "a symmetric matrix must be square",
            "correct the sizes, or declare it general",
        ));
    }
    let first_row = |j: usize| [0, j, j + 1][symmetry as usize];
    let mut places = (0..columns).flat_map(|j| (first_row(j)..rows).map(move |i| (i, j)));
    let declared = if is_array { places.clone().count() } else { sizes.size(2, 0, usize::MAX)? };
    reader
        .check_entries(declared, 1 + usize::from(!is_array && symmetry != Symmetry::General))
        .map_err(within)?;

    let (mut entries, mut given) = (Vec::new(), Vec::new());
    for read in 0..declared {
        let line =
            lines.next().ok_or_else(|| ended(&format!("entry {} of {declared}", read + 1)))?;
        line.expect(if is_array {
            "value"
        } else if is_pattern {
            "row column"
        } else {
            "row column value"
        })?;
        let (i, j) = match is_array.then(|| places.next()).flatten() {
            Some(place) => place,
            None => (line.size(0, 1, rows)? - 1, line.size(1, 1, columns)? - 1),
        };
        let value = if is_pattern { whole(1) } else { line.value(line.fields.len() - 1)? };
        match symmetry {
            Symmetry::Skew if i == j && value != whole(0) => {
                return Err(line.error(
                    0,
                    "a skew-symmetric matrix has zeros on its diagonal",
                    "remove the entry",
                ));
            }
            Symmetry::Symmetric if i != j => entries.push((j, i, value.clone())),
            Symmetry::Skew if i != j => entries.push((j, i, -&value)),
            _ => {}
        }
        entries.push((i, j, value));
        let is_mirrored = symmetry != Symmetry::General && i < j;
        given.extend((!is_array).then_some((
            if is_mirrored { (j, i) } else { (i, j) },
            line.number,
            is_mirrored,
        )));
    }
    check_repeats(reader, given)?;
    match lines.next() {
        Some(line) => Err(line.error(
            0,
            format!("more than the {declared} entries declared"),
            "correct the line of sizes",
        )),
        None => Ok(SparseMatrix::new(rows, columns, entries)),
    }
}

/// Each has its place, its line, and whether it was given across the diagonal from there.
fn check_repeats(reader: &mut Reader, mut given: Vec<((usize, usize), usize, bool)>) -> Result<()> {
    given.sort_unstable();
    let mut repeats = given.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    if let Some(pair) = repeats.clone().find(|pair| pair[0].2 != pair[1].2) {
        let problem = format!(
            "this entry mirrors that of line {}, but the format stores one triangle",
            pair[0].1
        );
        return Err(Error::new(
            problem,
            "remove the other triangle, or declare the matrix general",
        )
        .within(place(pair[1].1, 1)));
    }
    let note = |pair: &[(_, usize, _)]| {
        format!("entries of one place were added up, as on lines {} and {}", pair[0].1, pair[1].1)
    };
    reader.notes.extend(repeats.next().map(note));
    Ok(())
}
