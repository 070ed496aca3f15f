//! The `.sms` form: three files of triples, `NAME_L.sms`, `NAME_R.sms` and `NAME_P.sms`.

use super::cursor::Cursor;
use super::{Draft, both_ways, coefficient};
use crate::scheme::program::{Program, Sum};
use crate::scheme::{MOST_RANK, check_size};
use crate::{Error, Result};
use num_traits::Zero;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const FORM: &str =
    "after the line `rows columns R`, write `row column value` on each line, and end with `0 0 0`";
pub(super) const NAMES: &str =
    "put its three files in one folder, as NAME_L.sms, NAME_R.sms and NAME_P.sms, and name any one";

fn lines(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let words = text
        .lines()
        .map(|line| Vec::from_iter(line.split('#').next().unwrap_or_default().split_whitespace()));
    words.filter(|words| !words.is_empty())
}

/// The rows and columns, if the text opens as such a file does.
pub(super) fn header(text: &str) -> Option<(usize, usize)> {
    let [rows, columns, letter] = lines(text).next()?[..] else { return None };
    rows.parse()
        .ok()
        .zip(columns.parse().ok())
        .filter(|_| matches!(letter.as_bytes(), [b'A'..=b'Z']))
}

/// The three files of which this is one, by its name.
#[doc(hidden)]
pub fn siblings(path: &Path) -> Option<[PathBuf; 3]> {
    let (stem, extension) = path.file_name()?.to_str()?.rsplit_once('.')?;
    let name =
        stem.strip_suffix(['L', 'R', 'P']).filter(|_| extension.eq_ignore_ascii_case("sms"))?;
    Some(["L", "R", "P"].map(|part| path.with_file_name(format!("{name}{part}.{extension}"))))
}

/// One file, as a sum for each row.
pub(super) fn matrix(text: &str) -> Result<Program> {
    let sizes = header(text).filter(|&(rows, columns)| rows.max(columns) <= MOST_RANK);
    let (rows, columns) = sizes.ok_or_else(|| {
        Error::new(format!("it must open with two sizes up to {MOST_RANK}, and a letter"), FORM)
    })?;
    let (mut sums, mut lines) = (vec![BTreeMap::new(); rows], lines(text).skip(1));
    while let Some(words) = lines.next() {
        let at = Cursor::new(text, words[0]);
        let index = |word: &str, most| {
            word.parse::<usize>().ok().filter(|index| (1..=most).contains(index))
        };
        let (i, j, value) = match words[..] {
            ["0", "0", "0"] => {
                let sum = |sum: BTreeMap<_, _>| {
                    Sum::from_iter(
                        sum.into_iter()
                            .filter(|term: &(_, num_rational::Rational64)| !term.1.is_zero()),
                    )
                };
                return match lines.next() {
                    Some(more) => {
                        Err(Cursor::new(text, more[0]).expected("the end of the file", NAMES))
                    }
                    None => Ok(Program::plain(columns, sums.into_iter().map(sum).collect())),
                };
            }
            [i, j, value] => (index(i, rows), index(j, columns), value),
            _ => (None, None, ""),
        };
        let (i, j) = i.zip(j).ok_or_else(|| {
            at.error(format!("this is no entry of a {rows} x {columns} matrix"), FORM)
        })?;
        let value =
            coefficient(value).map_err(|error| error.within(Cursor::new(text, value).place()))?;
        if sums[i - 1].insert(j - 1, value).is_some() {
            return Err(at.error("this entry comes twice", FORM));
        }
    }
    Err(Error::new("the file ends before `0 0 0`", "it may have been cut short; save it again"))
}

/// L and R have a row for each product, and P a column.
pub(super) fn join([left, right, out]: [Program; 3]) -> Result<Vec<Draft>> {
    let (ab, bc, ac, rank) = (left.inputs, right.inputs, out.outputs.len(), left.outputs.len());
    let a = (ab * ac).checked_div(bc).unwrap_or(0).isqrt().max(1);
    let [b, c] = [ab / a, ac / a];
    if [a * b, b * c, a * c, rank, rank] != [ab, bc, ac, right.outputs.len(), out.inputs] {
        let remedy = "for shape a x b x c, L is rank x ab, R is rank x bc, and P is ac x rank";
        return Err(Error::new("the sizes of L, R and P fit no shape", remedy));
    }
    check_size([a, b, c], rank)?;
    Ok(both_ways(Draft { shape: [a, b, c], left, right, out, is_mod_two: None }, false))
}
