//! A list of triples of matrices, as Mathematica or Maple writes it.

use super::cursor::Cursor;
use super::{Draft, Product, coefficient, of_products};
use crate::Result;
use crate::scheme::{MOST_RANK, MOST_SIDE};
use num_traits::Zero;

/// How one of the two writes its lists.
#[derive(Clone, Copy)]
struct Syntax {
    brackets: [&'static str; 2],
    form: &'static str,
}

const MATHEMATICA: Syntax = Syntax {
    brackets: ["{", "}"],
    form: "the file must be a list of triples of matrices: {{{{1, 0}, {0, 1}}, {...}, {...}}, ...}",
};
const MAPLE: Syntax = Syntax {
    brackets: ["[", "]"],
    form: "the file must hold TriadSet([Triad([Matrix(2, 2, [[1, 0], [0, 1]]), Matrix(...), Matrix(...)]), ...])",
};

pub(super) fn read(text: &str) -> Result<Vec<Draft>> {
    let mut cursor = Cursor::new(text, text);
    if !cursor.take_while(char::is_alphanumeric).is_empty() {
        cursor.expect("=", MATHEMATICA.form)?;
    }
    let drafts = triples(&mut cursor, MATHEMATICA);
    cursor.takes(";");
    match cursor.peek() {
        Some(_) if drafts.is_ok() => Err(cursor.expected("the end of the file", MATHEMATICA.form)),
        _ => drafts,
    }
}

/// `set` is the part of `text` from `TriadSet` on. The lines around it only name and test the scheme.
pub(super) fn read_maple(text: &str, set: &str) -> Result<Vec<Draft>> {
    triples(&mut Cursor::new(text, set), MAPLE)
}

fn triples(cursor: &mut Cursor, syntax: Syntax) -> Result<Vec<Draft>> {
    let mut extents = None;
    let products = list(cursor, syntax, MOST_RANK, |cursor| {
        let start = *cursor;
        let matrices = list(cursor, syntax, 3, |cursor| {
            list(cursor, syntax, MOST_SIDE, |cursor| {
                list(cursor, syntax, MOST_SIDE, |cursor| entry(cursor, syntax))
            })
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
                return Err(start
                    .error("this product is not three matrices of matching sizes", syntax.form));
            }
        }
        Ok::<Product, _>([0, 1, 2].map(|factor| {
            let rows = matrices[factor].iter().enumerate();
            let entries =
                rows.flat_map(|(i, row)| row.iter().enumerate().map(move |(j, &c)| (i, j, c)));
            entries.filter(|entry| !entry.2.is_zero()).collect()
        }))
    })?;
    of_products(&products, extents.unwrap_or_default())
}

fn entry(cursor: &mut Cursor, syntax: Syntax) -> Result<num_rational::Rational64> {
    let start = *cursor;
    match cursor.take_while(|c| !",{}[]".contains(c)).split_whitespace().collect::<String>() {
        text if text.is_empty() => Err(start.expected("a number", syntax.form)),
        text => coefficient(&text).map_err(|error| error.within(start.place())),
    }
}

fn list<T>(
    cursor: &mut Cursor,
    syntax: Syntax,
    most: usize,
    mut item: impl FnMut(&mut Cursor) -> Result<T>,
) -> Result<Vec<T>> {
    // Maple hands a list to a function, as in `Matrix(2, 2, [...])`.
    let is_called =
        syntax.brackets == MAPLE.brackets && !cursor.take_while(char::is_alphabetic).is_empty();
    if is_called {
        cursor.expect("(", syntax.form)?;
        cursor.take_while(|c| c.is_ascii_digit() || c == ',' || c.is_whitespace());
    }
    cursor.expect(syntax.brackets[0], syntax.form)?;
    let mut items = Vec::new();
    while items.is_empty() || cursor.takes(",") {
        cursor.peek();
        if items.len() == most {
            return Err(cursor.error(format!("this list has more than {most} items"), syntax.form));
        }
        items.push(item(cursor)?);
    }
    cursor.expect(syntax.brackets[1], syntax.form)?;
    if is_called { cursor.expect(")", syntax.form) } else { Ok(()) }.map(|()| items)
}
