//! NumPy's `.npy` files of real numbers.
//!
//! The crates for it bring a parser generator and a C compiler, for a header of three fields.

use super::{Reader, number};
use crate::{Error, Result};
use num_rational::BigRational;
use opcount_algorithms::Matrix;
use opcount_laws::excerpt;
use opcount_laws::rational::whole;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

fn damaged() -> Error {
    Error::new("this .npy file is damaged, or cut short", "save it again with numpy.save")
}

/// The header's text, and the data.
fn parts(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match *bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((str::from_utf8(header).ok()?, data))
}

pub(super) fn read(reader: &Reader, bytes: &[u8]) -> Result<Matrix<BigRational>> {
    let (header, data) = parts(bytes).ok_or_else(damaged)?;
    let field = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let ((descr, order), shape) =
        field("descr").zip(field("fortran_order")).zip(field("shape")).ok_or_else(damaged)?;
    let descr =
        descr.split(['\'', '"']).nth(1).filter(|_| !descr.starts_with('[')).unwrap_or("records");
    let (kind, width) = match descr.as_bytes() {
        [_, kind @ (b'i' | b'u' | b'b'), width @ (b'1' | b'2' | b'4' | b'8')]
        | [_, kind @ b'f', width @ (b'4' | b'8')] => (*kind, usize::from(width - b'0')),
        [_, b'c', ..] => {
            return Err(Error::new(
                "this array is complex",
                "save its real and imaginary parts apart",
            ));
        }
        _ => {
            return Err(Error::new(
                format!("this array holds `{}`, which is not read", excerpt(descr)),
                "save a.astype(float)",
            ));
        }
    };
    let sides = shape
        .split(')')
        .next()
        .unwrap_or_default()
        .split(['(', ',', ' ', 'L'])
        .filter(|side| !side.is_empty());
    let (rows, columns) = match sides
        .map(str::parse)
        .collect::<Result<Vec<usize>, _>>()
        .map_err(|_| damaged())?[..]
    {
        [] => (1, 1),
        [length] => (1, length),
        [rows, columns] => (rows, columns),
        ref more => {
            return Err(Error::new(
                format!("this array has {} dimensions", more.len()),
                "save a list or a matrix",
            ));
        }
    };
    reader.check_entries(rows, columns)?;
    if rows * columns == 0 {
        return Err(Error::new("there are no numbers in it", "save a list or a matrix"));
    } else if Some(data.len()) != (rows * columns).checked_mul(width) {
        return Err(damaged());
    }
    let value = |at: usize| {
        let (i, j) = (at / columns, at % columns);
        let stored =
            &data[width * if order.starts_with("True") { j * rows + i } else { at }..][..width];
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if descr.starts_with('>') {
            stored.iter().fold(0, append)
        } else {
            stored.iter().rev().fold(0, append)
        };
        // A float is the shortest decimal that gives it back, as it would be in a text file.
        let text = match (kind, width, 64 - 8 * width) {
            (b'f', 4, _) => format!("{:e}", f32::from_bits(bits as u32)),
            (b'f', ..) => format!("{:e}", f64::from_bits(bits)),
            (b'i', _, spare) => return Ok(whole((bits << spare) as i64 >> spare)),
            _ => return Ok(whole(bits)),
        };
        number::parse(&text, '.').map_err(|_| {
            Error::new(
                format!("row {}, column {} is {text}", i + 1, j + 1),
                "replace it with a number",
            )
        })
    };
    let mut entries = Vec::with_capacity(rows * columns);
    (0..rows * columns).try_for_each(|at| value(at).map(|value| entries.push(value)))?;
    Ok(Matrix::new(rows, columns, entries))
}
