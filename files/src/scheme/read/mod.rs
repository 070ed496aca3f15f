//! Tells the formats apart by their content.

mod braces;
mod cursor;
mod equations;
mod flat;
mod json;
mod products;
mod sms;
mod uvw;

use super::program::{self, Program, Sum};
use super::{Draft, Scheme, brent, check_size};
use crate::input::{self, Purpose, Reader, number};
use crate::{Error, Result};
use num_rational::Rational64;
use num_traits::ToPrimitive;
use opcount_laws::excerpt;
#[doc(hidden)]
pub use sms::siblings;
use std::path::Path;

/// What a file that could be read turned out to hold.
#[doc(hidden)]
pub struct Examined {
    pub shape: [usize; 3],
    pub rank: usize,
    pub is_approximate: bool,
    pub verdict: Result<Scheme>,
}

/// Reads a file, or the three of which it is one.
#[doc(hidden)]
pub fn examine_file(reader: &mut Reader, path: &Path) -> Result<Examined> {
    let Some(parts) = sms::siblings(path).filter(|_| path.exists()) else {
        return reader.parse(path, Purpose::Scheme, examine);
    };
    if let Some(missing) = parts.iter().find(|part| !part.exists()) {
        return Err(Error::new(format!("{} is missing", missing.display()), sms::NAMES)
            .within(input::name(path)));
    }
    let [left, right, out] = parts.map(|part| reader.parse(&part, Purpose::Scheme, sms::matrix));
    let readings = sms::join([left?, right?, out?]);
    readings
        .and_then(|readings| judge(readings, false))
        .map_err(|error| error.within(input::name(path)))
}

pub(crate) fn examine(text: &str) -> Result<Examined> {
    let mut is_approximate = false;
    let readings =
        parse(text, &mut is_approximate).map_err(|error| complex(text).unwrap_or(error))?;
    judge(readings, is_approximate)
}

fn contents(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .filter_map(|line| line.split(['#', '%']).next())
        .map(str::trim)
        .filter(|line| !line.is_empty())
}

fn parse(text: &str, is_approximate: &mut bool) -> Result<Vec<Draft>> {
    let first = contents(text).next().unwrap_or("");
    let mut symbols = text.chars().filter(|c| !c.is_whitespace());
    let has_equations = first.starts_with("//") || first.contains('=');
    let value = text
        .split_once('=')
        .filter(|_| has_equations)
        .map_or(first, |(_, value)| value.trim_start());
    match (symbols.next(), symbols.next(), text.find("TriadSet"), flat::header(text)) {
        (Some('{'), Some('"' | '}'), ..) => json::read(text),
        (_, _, Some(set), _) => braces::read_maple(text, &text[set..]),
        (Some('('), Some('*'), ..) => braces::read(text),
        _ if value.starts_with('{') => braces::read(text),
        _ if has_equations => equations::read(text),
        _ if sms::header(text).is_some() => {
            Err(Error::new("this is one matrix of a scheme in the .sms form", sms::NAMES))
        }
        _ if first.contains(['a', 'b', 'c', 'A', 'B', 'C']) => products::read(text),
        (.., Some(header)) => flat::read(text, header),
        _ => uvw::read(text, is_approximate),
    }
}

/// The error of a text that could not be read and has an imaginary unit, as in `2*I`, `1+i` or `0.5j`.
fn complex(text: &str) -> Option<Error> {
    let is_unit = |word: &&str| {
        ["i", "j", "I", "im", "Complex"]
            .contains(&word.trim_start_matches(|c: char| c.is_ascii_digit()))
    };
    // Maple's own test has an index i, and Strassen named a product I.
    let is_data = |line: &&str| {
        !line.starts_with("map(") && !line.starts_with("I =") && !line.starts_with("I=")
    };
    let has_roman = contents(text).any(|line| !is_data(&line) && line.starts_with('I'));
    let mut words = contents(text)
        .filter(is_data)
        .flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let unit = words
        .find(is_unit)
        .filter(|_| !has_roman && text.contains(|c: char| c.is_ascii_digit()))?;
    let remedy = "only rational coefficients are read; use a form of the scheme over the rationals";
    Some(
        Error::new(format!("`{}` makes a complex coefficient", excerpt(unit)), remedy)
            .within(input::place_in(text, unit)),
    )
}

fn judge(readings: Vec<Draft>, is_approximate: bool) -> Result<Examined> {
    let (shape, rank) = (readings[0].shape, readings[0].left.outputs.len());
    let verdict = if is_approximate {
        let problem =
            "this is an approximate (border-rank) scheme: its coefficients depend on a small x";
        Err(Error::wrong_result(
            problem,
            "it can hold only in the limit, so it is neither verified nor run",
        ))
    } else {
        brent::verify(readings)
    };
    match verdict {
        Err(error) if !error.is_wrong_result() => Err(error),
        verdict => Ok(Examined { shape, rank, is_approximate, verdict }),
    }
}

/// Both readings of the third factor, the format's usual one first.
fn both_ways(draft: Draft, is_usually_transposed: bool) -> Vec<Draft> {
    let other = draft.clone().transposed();
    if is_usually_transposed { vec![other, draft] } else { vec![draft, other] }
}

/// One product: the entries of its three factors, as row, column and coefficient.
type Product = [Vec<(usize, usize, Rational64)>; 3];

/// Where entries have two indices, their ranges show whether the third factor can be transposed.
fn of_products(products: &[Product], extents: [(usize, usize); 3]) -> Result<Vec<Draft>> {
    let [(a, inner), (height, c), third] = extents;
    let shape = [a, inner.max(height), c];
    check_size(shape, products.len())?;
    let program = |factor: usize, rows: usize, width: usize| {
        let flat = |product: &Product| {
            Sum::from_iter(product[factor].iter().map(|&(i, j, c)| (i * width + j, c)))
        };
        Program::plain(rows * width, products.iter().map(flat).collect())
    };
    let draft = |rows: usize, width: usize| {
        let (left, right) = (program(0, a, shape[1]), program(1, shape[1], c));
        let fits = third.0 <= rows && third.1 <= width;
        fits.then(|| Draft {
            shape,
            left,
            right,
            out: program(2, rows, width).flipped(),
            is_mod_two: None,
        })
    };
    let readings =
        Vec::from_iter(draft(c, a).map(Draft::transposed).into_iter().chain(draft(a, c)));
    if readings.is_empty() {
        let problem = format!(
            "the third factor reaches {} x {}, but A and B make it {a} x {c}",
            third.0, third.1
        );
        return Err(Error::wrong_result(
            problem,
            "check the indices, and that no product is missing",
        ));
    }
    Ok(readings)
}

fn coefficient(text: &str) -> Result<Rational64> {
    if let Ok(small) = text.parse::<i32>() {
        return Ok(i64::from(small).into());
    }
    let value = if text.len() > 100 || text.contains(',') {
        Err("is not a number")
    } else {
        number::parse(text, '.')
    };
    let value = value.map_err(|why| {
        Error::new(format!("`{}` {why}", excerpt(text)), "write a coefficient as -1, 1/8 or .125")
    })?;
    program::bounded(
        value.numer().to_i64().zip(value.denom().to_i64()).map(|(p, q)| Rational64::new_raw(p, q)),
    )
}
