//! Mathematica's form: a brace list of triples of matrices.

use super::cursor::Cursor;
use super::{Draft, Product, coefficient, of_products};
use crate::Result;
use crate::scheme::{MOST_RANK, MOST_SIDE};
use num_traits::Zero;

const FORM: &str =
    "the file must be a list of triples of matrices: {{{{1, 0}, {0, 1}}, {...}, {...}}, ...}";

pub(super) fn read(text: &str) -> Result<Vec<Draft>> {
    let mut cursor = Cursor::new(text, text);
    if !cursor.take_while(char::is_alphanumeric).is_empty() {
        cursor.expect("=", FORM)?;
    }
    let mut extents = None;
    let products = list(&mut cursor, MOST_RANK, |cursor| {
        let start = *cursor;
        let matrices = list(cursor, 3, |cursor| {
            list(cursor, MOST_SIDE, |cursor| list(cursor, MOST_SIDE, entry))
        })?;
        let sizes: Result<[_; 3], _> =
            Vec::from_iter(matrices.iter().map(|m| (m.len(), m[0].len()))).try_into();
        let is_ragged =
            matrices.iter().any(|matrix| matrix.iter().any(|row| row.len() != matrix[0].len()));
        match sizes {
            Ok(sizes)
                if !is_ragged
                    && sizes == *extents.get_or_insert(sizes)
                    && sizes[0].1 == sizes[1].0 => {}
            _ => {
                return Err(
                    start.error("this product is not three matrices of matching sizes", FORM)
                );
            }
        }
        Ok::<Product, _>([0, 1, 2].map(|factor| {
            let rows = matrices[factor].iter().enumerate();
            let entries =
                rows.flat_map(|(i, row)| row.iter().enumerate().map(move |(j, &c)| (i, j, c)));
            entries.filter(|entry| !entry.2.is_zero()).collect()
        }))
    })?;
    cursor.takes(";");
    if cursor.peek().is_some() {
        return Err(cursor.expected("the end of the file", FORM));
    }
    of_products(&products, extents.unwrap_or_default())
}

fn entry(cursor: &mut Cursor) -> Result<num_rational::Rational64> {
    let start = *cursor;
    match cursor.take_while(|c| !",{}".contains(c)).split_whitespace().collect::<String>() {
        text if text.is_empty() => Err(start.expected("a number", FORM)),
        text => coefficient(&text).map_err(|error| error.within(start.place())),
    }
}

fn list<T>(
    cursor: &mut Cursor,
    most: usize,
    mut item: impl FnMut(&mut Cursor) -> Result<T>,
) -> Result<Vec<T>> {
    cursor.expect("{", FORM)?;
    let mut items = Vec::new();
    while items.is_empty() || cursor.takes(",") {
        cursor.peek();
        if items.len() == most {
            return Err(cursor.error(format!("this list has more than {most} items"), FORM));
        }
        items.push(item(cursor)?);
    }
    cursor.expect("}", FORM).map(|()| items)
}
