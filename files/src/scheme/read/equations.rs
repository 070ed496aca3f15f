//! A scheme as a textbook writes it: named sums and products, and then the entries of C.

mod values;

use super::cursor::Cursor;
use super::{Draft, coefficient};
use crate::Result;
use values::{Book, Value};

const FORM: &str = "write equations such as s1 = a11 + a22, m1 = s1*(b11 + b22) and c11 = m1 - m5, each name before its use";
const MOST_NESTING: usize = 32;

/// The text with a typesetter's signs as plain ones. Each character keeps its column.
fn plain(text: &str) -> String {
    let sign = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        '·' | '×' | '⋅' | '∗' => '*',
        '−' | '–' => '-',
        '&' | '$' | '\\' | ':' => ' ',
        _ => c,
    };
    text.replace("\\cdot", "*    ").replace("\\times", "*     ").chars().map(sign).collect()
}

pub(super) fn read(text: &str) -> Result<Vec<Draft>> {
    let (text, mut book) = (&plain(text), Book::default());
    for line in text.lines().filter_map(|line| line.split(['#', '%']).next()?.split("//").next()) {
        let mut cursor = Cursor::new(text, line);
        while cursor.peek().is_some() {
            let start = cursor;
            let name = name(&mut cursor).ok_or_else(|| start.expected("a name", FORM))?;
            cursor.expect("=", FORM)?;
            let value = sum(&mut cursor, &mut book, 0)?;
            book.define(name, value).map_err(|error| error.within(start.place()))?;
            if !cursor.takes(";,.") && cursor.peek().is_some() {
                return Err(cursor.expected("an operator, or the end of the equation", FORM));
            }
        }
    }
    book.into_draft().map(|draft| vec![draft])
}

/// Letters, and the indices of any subscript: `m1`, `A_{1,2}`, `a[1][2]`, `B_1_2` or `VII`.
fn name(cursor: &mut Cursor) -> Option<(String, Vec<usize>)> {
    let letters =
        Some(cursor.take_while(char::is_alphabetic)).filter(|letters| !letters.is_empty())?;
    let mut depth = 0usize;
    let belongs = |&c: &char| {
        depth += usize::from("{[".contains(c));
        let is_inside = depth > 0;
        depth -= usize::from(is_inside && "}]".contains(c));
        c.is_ascii_digit() || c == '_' || is_inside && "{[]}, ".contains(c)
    };
    let subscript;
    (subscript, cursor.rest) =
        cursor.rest.split_at(cursor.rest.chars().take_while(belongs).count());
    let mut indices = Vec::from_iter(
        subscript.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()),
    );
    if let ([pair], "a" | "b" | "c" | "A" | "B" | "C") = (&indices[..], letters)
        && pair.len() == 2
    {
        indices = vec![&pair[..1], &pair[1..]];
    }
    Some((
        letters.to_owned(),
        indices.iter().map(|index| index.parse().ok()).collect::<Option<_>>()?,
    ))
}

fn sum(cursor: &mut Cursor, book: &mut Book, depth: usize) -> Result<Value> {
    let mut total = product(cursor, book, depth)?;
    while let Some('+' | '-') = cursor.peek() {
        let start = *cursor;
        total = total
            .plus(product(cursor, book, depth)?)
            .map_err(|error| error.within(start.place()))?;
    }
    Ok(total)
}

fn product(cursor: &mut Cursor, book: &mut Book, depth: usize) -> Result<Value> {
    cursor.takes("+");
    let (mut total, mut divides) = (Value::Constant(1.into()), false);
    loop {
        let sign = Value::Constant(if cursor.takes("-") { -1 } else { 1 }.into());
        cursor.peek();
        let start = *cursor;
        let next = factor(cursor, book, depth)?;
        let next = if divides { next.inverse() } else { Ok(next) };
        total = next
            .and_then(|next| book.times(total, next))
            .and_then(|total| book.times(total, sign))
            .map_err(|error| error.within(start.place()))?;
        divides = cursor.takes("/");
        if !divides
            && !cursor.takes("*")
            && !cursor.peek().is_some_and(|c| c == '(' || c.is_alphabetic())
        {
            return Ok(total);
        }
    }
}

fn factor(cursor: &mut Cursor, book: &mut Book, depth: usize) -> Result<Value> {
    let start = *cursor;
    if cursor.takes("(") {
        if depth == MOST_NESTING {
            return Err(
                start.error(format!("more than {MOST_NESTING} levels of parentheses"), FORM)
            );
        }
        let inner = sum(cursor, book, depth + 1)?;
        return cursor.expect(")", FORM).map(|()| inner);
    }
    let value = match name(cursor) {
        Some(name) => book.look_up(&name),
        None => match cursor.take_while(|c| c.is_ascii_digit() || c == '.') {
            "" => return Err(start.expected("a name, a number or `(`", FORM)),
            digits => coefficient(digits).map(Value::Constant),
        },
    };
    value.map_err(|error| error.within(start.place()))
}
