//! The `.exp` form: one product on each line, as `(a11+a22)*(b11+b22)*(c11+c22)`.

use super::cursor::Cursor;
use super::{Draft, Product, coefficient, of_products};
use crate::Result;
use crate::scheme::MOST_RANK;
use crate::scheme::program::bounded;
use num_rational::Rational64;
use num_traits::{CheckedAdd, CheckedMul, One, Zero};
use std::collections::BTreeMap;

const FORM: &str = "write one product on each line, as (a11+a22)*(b11+b22)*(c11+2*c22)";
const MOST_NESTING: usize = 32;

/// A constant times up to one linear form for each of A, B and C.
struct Term {
    constant: Rational64,
    forms: [Option<BTreeMap<(usize, usize), Rational64>>; 3],
}

impl Term {
    fn constant(constant: Rational64) -> Self {
        Self { constant, forms: Default::default() }
    }

    /// Moves the constant into the form of `factor`.
    fn distribute(&mut self, factor: usize) -> Result<()> {
        for value in self.forms[factor].iter_mut().flat_map(BTreeMap::values_mut) {
            *value = bounded(value.checked_mul(&self.constant))?;
        }
        self.constant = Rational64::one();
        Ok(())
    }

    /// Which of A, B and C it is a linear form in, if just one.
    fn linear_in(&self) -> Option<usize> {
        let mut present = (0..3).filter(|&factor| self.forms[factor].is_some());
        present.next().filter(|_| present.next().is_none())
    }
}

pub(super) fn read(text: &str) -> Result<Vec<Draft>> {
    let (mut products, mut extents) = (Vec::<Product>::new(), [(0, 0); 3]);
    for line in text
        .lines()
        .filter_map(|line| line.split('#').next())
        .filter(|line| !line.trim().is_empty())
    {
        let mut cursor = Cursor::new(text, line);
        let start = cursor;
        let mut term = sum(&mut cursor, 0)?;
        if cursor.peek().is_some() {
            return Err(cursor.expected("`*` or the end of the line", FORM));
        } else if term.forms.iter().any(Option::is_none) {
            return Err(start.error("this product lacks one of its three factors", FORM));
        } else if products.len() == MOST_RANK {
            return Err(start.error(
                format!("more than {MOST_RANK} products"),
                "that is the limit on the rank",
            ));
        }
        // A divisor stays where it is written, at the end. Any other constant costs least in
        // the shortest factor.
        let shortest = (0..3)
            .min_by_key(|&factor| term.forms[factor].as_ref().map(BTreeMap::len))
            .unwrap_or(0);
        let taker = if term.constant.is_integer() { shortest } else { 2 };
        term.distribute(taker).map_err(|error| error.within(start.place()))?;
        let forms = term.forms.map(Option::unwrap_or_default);
        for (extent, form) in extents.iter_mut().zip(&forms) {
            *extent = form
                .keys()
                .fold(*extent, |(rows, columns), (i, j)| (rows.max(i + 1), columns.max(j + 1)));
        }
        products.push(forms.map(|form| {
            form.into_iter().filter(|e| !e.1.is_zero()).map(|((i, j), c)| (i, j, c)).collect()
        }));
    }
    of_products(&products, extents)
}

fn sum(cursor: &mut Cursor, depth: usize) -> Result<Term> {
    let mut total = product(cursor, depth)?;
    while let Some('+' | '-' | '−') = cursor.peek() {
        let start = *cursor;
        let mut next = product(cursor, depth)?;
        let factor = total.linear_in().filter(|&factor| next.linear_in() == Some(factor));
        let factor =
            factor.ok_or_else(|| start.error("only entries of one matrix can be added", FORM))?;
        let mut add = || {
            total.distribute(factor).and(next.distribute(factor))?;
            for (entry, more) in next.forms[factor].take().unwrap_or_default() {
                let value = total.forms[factor].get_or_insert_default().entry(entry).or_default();
                *value = bounded(value.checked_add(&more))?;
            }
            Ok(())
        };
        add().map_err(|error: crate::Error| error.within(start.place()))?;
    }
    Ok(total)
}

fn product(cursor: &mut Cursor, depth: usize) -> Result<Term> {
    cursor.takes("+");
    let mut total = Term::constant(if cursor.takes("-−") { -1 } else { 1 }.into());
    let mut divides = false;
    loop {
        cursor.peek();
        let start = *cursor;
        let is_negative = cursor.takes("-−");
        let mut next = factor(cursor, depth)?;
        next.constant = if is_negative { -next.constant } else { next.constant };
        if divides {
            if next.constant.is_zero() || next.forms.iter().any(Option::is_some) {
                return Err(start.error("only a number other than zero can divide", FORM));
            }
            next.constant = next.constant.recip();
        }
        total.constant = bounded(total.constant.checked_mul(&next.constant))
            .map_err(|error| error.within(start.place()))?;
        for (ours, theirs) in
            total.forms.iter_mut().zip(next.forms).filter(|(_, theirs)| theirs.is_some())
        {
            if std::mem::replace(ours, theirs).is_some() {
                return Err(start.error("two factors come from one matrix", FORM));
            }
        }
        divides = cursor.takes("/");
        if !divides
            && !cursor.takes("*")
            && !matches!(cursor.peek(), Some('(' | 'a'..='c' | 'A'..='C'))
        {
            return Ok(total);
        }
    }
}

fn factor(cursor: &mut Cursor, depth: usize) -> Result<Term> {
    let start = *cursor;
    if cursor.takes("(") {
        if depth == MOST_NESTING {
            return Err(
                start.error(format!("more than {MOST_NESTING} levels of parentheses"), FORM)
            );
        }
        let inner = sum(cursor, depth + 1)?;
        return cursor.expect(")", FORM).map(|()| inner);
    }
    if let [matrix @ (b'a'..=b'c' | b'A'..=b'C'), i @ b'1'..=b'9', j @ b'1'..=b'9', ..] =
        *cursor.rest.as_bytes()
    {
        cursor.rest = &cursor.rest[3..];
        let mut term = Term::constant(Rational64::one());
        let entry = (usize::from(i - b'1'), usize::from(j - b'1'));
        term.forms[usize::from(matrix.to_ascii_lowercase() - b'a')] =
            Some(BTreeMap::from([(entry, Rational64::one())]));
        return Ok(term);
    }
    match cursor.take_while(|c| c.is_ascii_digit() || c == '.') {
        "" => Err(start.expected("a number, `(`, or an entry such as a12", FORM)),
        digits => {
            coefficient(digits).map(Term::constant).map_err(|error| error.within(start.place()))
        }
    }
}
