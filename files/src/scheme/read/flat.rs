//! The flat form: a line `a b c rank`, and then the coefficients of U, V and W, product after product.

use super::cursor::Cursor;
use super::{Draft, both_ways, coefficient};
use crate::Result;
use crate::scheme::check_size;
use crate::scheme::program::{Program, sparse};

const FORM: &str =
    "after the line `a b c rank`, write rank x ab, rank x bc and rank x ac coefficients";

/// The shape and the rank, if the text opens with them and has no `#` between blocks.
pub(super) fn header(text: &str) -> Option<[usize; 4]> {
    let mut lines =
        text.lines().map(str::trim).skip_while(|line| line.is_empty() || line.starts_with('#'));
    let sizes =
        lines.next()?.split_whitespace().map(|size| size.parse().ok().filter(|&size| size > 0));
    sizes
        .collect::<Option<Vec<_>>>()?
        .try_into()
        .ok()
        .filter(|_| !lines.any(|line| line.starts_with('#')))
}

pub(super) fn read(text: &str, [a, b, c, rank]: [usize; 4]) -> Result<Vec<Draft>> {
    check_size([a, b, c], rank)?;
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let mut words = lines.flat_map(str::split_whitespace).skip(4);
    let mut block = |width: usize| {
        let mut next = |_| {
            let end = || {
                Cursor::new(text, &text[text.trim_end().len()..])
                    .error("the file ends too soon", FORM)
            };
            let word = words.next().ok_or_else(end)?;
            coefficient(word).map_err(|error| error.within(Cursor::new(text, word).place()))
        };
        let row = |_| (0..width).map(&mut next).collect::<Result<Vec<_>>>().map(sparse);
        (0..rank).map(row).collect::<Result<_>>().map(|rows| Program::plain(width, rows))
    };
    let (left, right, out) = (block(a * b)?, block(b * c)?, block(a * c)?.flipped());
    match words.next() {
        Some(word) => Err(Cursor::new(text, word).expected("the end of the file", FORM)),
        None => Ok(both_ways(Draft { shape: [a, b, c], left, right, out, is_mod_two: None }, true)),
    }
}
