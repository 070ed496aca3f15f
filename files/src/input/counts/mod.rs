//! Tables of counts: which column is the size, and which rows belong to one algorithm.

mod google;
mod hyperfine;
mod parameters;
mod sheet;

use super::grid::is_size_name;
use super::words::{is_absent, not_a_number};
use super::{Reader, number};
use crate::input::Column;
use crate::{Error, Result};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use opcount_laws::excerpt;
use sheet::{Row, Sheet};
use std::collections::{BTreeMap, BTreeSet};

/// The headers of columns that say whose a row is.
const OWNERS: [&str; 3] = ["algorithm", "case", "benchmark"];

/// A table of counts.
#[doc(hidden)]
pub struct Groups {
    /// The header of each column of sizes, as a formula spells it.
    pub sizes: Vec<String>,
    /// The series of each algorithm. Its name is empty if the file has only one.
    pub groups: Vec<(String, Vec<Column>)>,
}

/// A header as the name of a size, which must not read as a number.
fn size_name(header: &str) -> String {
    let name = opcount_laws::metric::spelled(header);
    if name.starts_with(char::is_alphabetic) { name } else { format!("size_{name}") }
}

pub(super) fn read(reader: &mut Reader, bytes: Vec<u8>, sizes: &[&str]) -> Result<Groups> {
    let mut sheet = Sheet::read(reader, bytes)?;
    let has = |names: &[&str]| names.iter().all(|name| sheet.column(name).is_some());
    if has(&["name", "iterations", "real_time"]) {
        google::adapt(reader, &mut sheet)?;
    } else if has(&["command", "mean", "median", "user"]) {
        hyperfine::adapt(&mut sheet)?;
    }
    let (numeric, text): (Vec<_>, Vec<_>) =
        (0..sheet.names.len()).partition(|&column| sheet.has_numbers(column));
    let sizes = size_columns(reader, &sheet, &numeric, sizes)?;
    let is_count = |column: &usize| !sizes.contains(column) && Some(*column) != sheet.index;
    let counts = Vec::from_iter(numeric.into_iter().filter(is_count));
    if counts.is_empty() {
        let remedy = match sheet.index {
            Some(_) => "the first column was taken for an index; if it is n, add --size-column 1",
            None => "write n and at least one count on each line",
        };
        return Err(Error::new("there is no column of counts", remedy));
    }
    reader.notes.extend(sizes.iter().chain(&counts).filter_map(|&column| {
        let row = sheet.rows.iter().find(|row| is_rounded(row.cell(column)))?;
        Some(format!(
            "{}: `{}` may have been rounded, and an exact law needs all its digits",
            sheet.place(row, column),
            excerpt(row.cell(column))
        ))
    }));
    // Where sizes repeat, any words may tell the rows apart.
    let distinct = BTreeSet::from_iter(
        sheet.rows.iter().map(|row| Vec::from_iter(sizes.iter().map(|&at| row.cell(at)))),
    );
    let is_owner = |&column: &usize| {
        distinct.len() < sheet.rows.len()
            || OWNERS.contains(&sheet.names[column].to_lowercase().as_str())
    };
    let (owners, skipped): (Vec<_>, Vec<_>) = text.into_iter().partition(is_owner);
    reader.notes.extend(
        sheet
            .index
            .filter(|index| !sizes.contains(index))
            .map(|index| format!("skipped column {} as an index", sheet.places[index])),
    );
    let is_filled = |&column: &usize| sheet.rows.iter().any(|row| !is_absent(row.cell(column)));
    reader.notes.extend(skipped.into_iter().filter(is_filled).map(|column| {
        format!("skipped `{}`, which has no numbers", excerpt(&sheet.names[column]))
    }));

    let (mut groups, mut numbers) = (Vec::<(String, Vec<&Row>)>::new(), BTreeMap::new());
    for row in &sheet.rows {
        let name =
            Vec::from_iter(owners.iter().map(|&at| row.cell(at)).filter(|cell| !is_absent(cell)))
                .join(", ");
        let number = *numbers.entry(name.clone()).or_insert(groups.len());
        groups.extend((number == groups.len()).then(|| (name, Vec::new())));
        groups[number].1.push(row);
    }
    let is_alone = groups.len() == 1;
    let group = |(name, rows): (String, Vec<&Row>)| {
        Ok((
            if is_alone { String::new() } else { name },
            series(reader, &sheet, &rows, &sizes, &counts)?,
        ))
    };
    let groups = groups.into_iter().map(group).collect::<Result<_>>()?;
    Ok(Groups {
        sizes: sizes.iter().map(|&column| size_name(&sheet.names[column])).collect(),
        groups,
    })
}

/// Whether a program printed it with an exponent, and stopped before its units.
fn is_rounded(cell: &str) -> bool {
    cell.to_lowercase().split_once("e+").is_some_and(|(digits, exponent)| {
        let decimals = digits.split_once(['.', ',']).map_or(0, |(_, decimals)| decimals.len());
        number::is_number(cell) && exponent.parse().is_ok_and(|exponent: usize| exponent > decimals)
    })
}

/// All the series in one list, each named after its algorithm if there are several.
#[doc(hidden)]
pub fn flattened(groups: Vec<(String, Vec<Column>)>) -> Vec<Column> {
    let named = |(group, series): (String, Vec<Column>)| {
        series.into_iter().map(move |(name, points)| {
            (if group.is_empty() { name } else { format!("{group}: {name}") }, points)
        })
    };
    groups.into_iter().flat_map(named).collect()
}

/// The columns that were asked for by name or by number, or else the likeliest.
fn size_columns(
    reader: &mut Reader,
    sheet: &Sheet,
    numeric: &[usize],
    asked: &[&str],
) -> Result<Vec<usize>> {
    let find = |size: &&str| {
        let named = sheet.names.iter().position(|name| name == size);
        named
            .or_else(|| sheet.places.iter().position(|place| size.parse() == Ok(*place)))
            .ok_or_else(|| {
                let remedy = "--size-column takes the file's own headers, or a column's number";
                Error::unknown("column", size, sheet.names.iter().map(String::as_str), remedy)
            })
    };
    if !asked.is_empty() {
        return asked.iter().map(find).collect();
    }
    let mut candidates = numeric.iter().copied().filter(|&column| Some(column) != sheet.index);
    let named = candidates.clone().find(|&column| is_size_name(&sheet.names[column]));
    let known = sheet.size.or(named);
    // An index may hold the sizes. Numbers of rows stay near their count.
    let (index, rows) = (sheet.index.filter(|_| known.is_none()), sheet.rows.len());
    let values = sheet.rows.iter().filter_map(|row| row.cell(index?).parse::<usize>().ok());
    let largest = values.max().unwrap_or(0);
    let is_only_choice = candidates.clone().count() == 1 && largest > rows;
    if !is_only_choice && rows > 2 && largest > 4 * rows {
        let remedy = "say which column is n, as in --size-column 1";
        return Err(Error::new("the first column may be an index, or the sizes", remedy));
    }
    let column = known.or(index.filter(|_| is_only_choice)).or(candidates.next());
    let column = column.ok_or_else(|| {
        Error::new("there is no column of sizes", "write n and at least one count on each line")
    })?;
    reader.notes.push(format!(
        "took `{}` for n; --size-column chooses another",
        excerpt(&sheet.names[column])
    ));
    Ok(vec![column])
}

fn series(
    reader: &mut Reader,
    sheet: &Sheet,
    rows: &[&Row],
    sizes: &[usize],
    counts: &[usize],
) -> Result<Vec<Column>> {
    let value = |row: &Row, column: usize| match row.cell(column) {
        text if is_absent(text) || text.eq_ignore_ascii_case("nan") => Ok(None),
        text => number::parse(text, sheet.mark)
            .map(Some)
            .map_err(|why| not_a_number(text, why, sheet.place(row, column))),
    };
    let (mut points, mut order) =
        (BTreeMap::<Vec<u64>, Vec<Vec<Option<BigRational>>>>::new(), Vec::new());
    for &row in rows {
        let size = |&column: &usize| {
            let size = value(row, column)?.filter(BigRational::is_integer).and_then(|n| n.to_u64());
            let remedy =
                "n must be a whole number from 0 to 2^64 - 1; --size-column chooses its column";
            size.ok_or_else(|| {
                Error::new("this is no size", remedy).within(sheet.place(row, column))
            })
        };
        let at = sizes.iter().map(size).collect::<Result<Vec<_>>>()?;
        let values = counts.iter().map(|&column| value(row, column)).collect::<Result<Vec<_>>>()?;
        order.extend((!points.contains_key(&at)).then(|| at.clone()));
        let runs = points.entry(at.clone()).or_default();
        if !sheet.has_repetitions && runs.first().is_some_and(|earlier| *earlier != values) {
            let problem = format!(
                "n = {} comes twice, with different counts",
                Vec::from_iter(at.iter().map(u64::to_string)).join(", ")
            );
            let remedy =
                "keep one row for each size, or name all the sizes, as in --size-column m,n";
            return Err(Error::new(problem, remedy).within(sheet.place(row, sizes[0])));
        }
        runs.push(values);
    }
    if sheet.has_repetitions && order.len() < rows.len() {
        reader.notes.push("took the mean of the repetitions of each size".to_owned());
    }
    let column = |(at, &column): (usize, &usize)| {
        let mean = |size: &Vec<u64>| {
            let values = Vec::from_iter(points[size].iter().filter_map(|run| run[at].clone()));
            (!values.is_empty()).then(|| {
                (
                    size.clone(),
                    values.iter().sum::<BigRational>()
                        / opcount_laws::rational::whole(values.len()),
                )
            })
        };
        (sheet.names[column].clone(), Vec::from_iter(order.iter().filter_map(mean)))
    };
    Ok(counts.iter().enumerate().map(column).filter(|column| !column.1.is_empty()).collect())
}
