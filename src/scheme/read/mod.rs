//! Tells the formats apart by their content.

mod braces;
mod cursor;
mod json;
mod products;
mod uvw;

use super::program::{self, Program, Sum};
use super::{Draft, Scheme, brent, check_size};
use crate::input::number;
use crate::{Error, Result};
use num_rational::Rational64;
use num_traits::ToPrimitive;
use opcount_laws::excerpt;

/// What a file that could be read turned out to hold.
pub(crate) struct Examined {
    #[cfg(feature = "cli")]
    pub shape: [usize; 3],
    #[cfg(feature = "cli")]
    pub rank: usize,
    #[cfg(feature = "cli")]
    pub is_approximate: bool,
    pub verdict: Result<Scheme>,
}

pub(crate) fn examine(text: &str) -> Result<Examined> {
    let first = text
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .unwrap_or("");
    let mut symbols = text.chars().filter(|c| !c.is_whitespace());
    let mut is_approximate = false;
    let readings = match (symbols.next(), symbols.next()) {
        (Some('{'), Some('"' | '}')) => json::read(text)?,
        (Some('('), Some('*')) => braces::read(text)?,
        _ if first.contains('{') => braces::read(text)?,
        _ if first.contains(['a', 'b', 'c']) => products::read(text)?,
        _ => uvw::read(text, &mut is_approximate)?,
    };
    #[cfg(feature = "cli")]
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
        verdict => Ok(Examined {
            #[cfg(feature = "cli")]
            shape,
            #[cfg(feature = "cli")]
            rank,
            #[cfg(feature = "cli")]
            is_approximate,
            verdict,
        }),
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
