//! The U/V/W text form: three blocks with one row for each entry and one column for each
//! product, and perhaps three more that define shared sums.

use super::cursor::Cursor;
use super::{Draft, both_ways, coefficient};
use crate::Result;
use crate::scheme::check_size;
use crate::scheme::program::{Program, Sum};
use num_traits::Zero;

const FORM: &str =
    "write three blocks of numbers, U, V and W, with a line that starts with # between them";

struct Block<'a> {
    start: Cursor<'a>,
    width: usize,
    rows: Vec<Sum>,
}

pub(super) fn read(text: &str, is_approximate: &mut bool) -> Result<Vec<Draft>> {
    let blocks = blocks(text, is_approximate)?;
    let [u, v, w, definitions @ ..] = &blocks[..] else {
        let end = Cursor::new(text, &text[text.trim_end().len()..]);
        return Err(end.error(
            format!("expected three blocks of coefficients, found {}", blocks.len()),
            FORM,
        ));
    };
    if v.width != u.width {
        return Err(v.start.error(
            format!("V has {} columns, and U has {}", v.width, u.width),
            "give each product one column",
        ));
    }
    // Empty blocks look like comments, so try each way to deal out those that are there.
    let mut readings = Vec::new();
    for owners in (0..8u8).filter(|owners| owners.count_ones() as usize == definitions.len()) {
        let mut remaining = definitions.iter();
        let shared = [1, 2, 4].map(|bit| (owners & bit != 0).then(|| remaining.next()).flatten());
        if let Some(draft) = draft([u, v, w], shared)? {
            readings.extend(both_ways(draft, false));
        }
    }
    if readings.is_empty() {
        let [x, y, z] = [u, v, w].map(|block| format!("{} x {}", block.rows.len(), block.width));
        let remedy =
            "for shape a x b x c they need ab, bc and ac rows, and one column for each product";
        return Err(w.start.error(format!("blocks of {x}, {y} and {z} fit no shape"), remedy));
    }
    Ok(readings)
}

fn draft([u, v, w]: [&Block; 3], shared: [Option<&Block>; 3]) -> Result<Option<Draft>> {
    let program = |values: usize, outputs: Vec<Sum>, shared: Option<&Block>| {
        let sums = shared.map_or(Vec::new(), |block| block.rows.clone());
        let program = Program { inputs: values.checked_sub(sums.len())?, shared: sums, outputs };
        let is_wide_enough =
            shared.is_none_or(|block| (program.inputs..=values).contains(&block.width));
        (is_wide_enough && program.inputs > 0 && program.first_disorder().is_none())
            .then_some(program)
    };
    let by_columns = |block: &Block, shared| {
        program(
            block.rows.len(),
            Program::plain(block.width, block.rows.clone()).flipped().outputs,
            shared,
        )
    };
    let (Some(left), Some(right), Some(out)) = (
        by_columns(u, shared[0]),
        by_columns(v, shared[1]),
        program(w.width, w.rows.clone(), shared[2]),
    ) else {
        return Ok(None);
    };
    let (ab, bc, ac) = (left.inputs, right.inputs, out.outputs.len());
    let b = (ab * bc / ac).isqrt().max(1);
    let shape = [ab / b, b, bc / b];
    if [ab, bc, ac, out.inputs] != [shape[0] * b, b * shape[2], shape[0] * shape[2], u.width] {
        return Ok(None);
    }
    check_size(shape, u.width)?;
    Ok(Some(Draft { shape, left, right, out, is_mod_two: None }))
}

fn blocks<'a>(text: &'a str, is_approximate: &mut bool) -> Result<Vec<Block<'a>>> {
    let mut blocks = Vec::<Block>::new();
    let mut is_open = false;
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let start = Cursor::new(text, line);
        if line.starts_with('#') {
            is_open = false;
            continue;
        }
        let (mut row, mut width) = (Sum::new(), 0);
        for word in line.split('#').next().unwrap_or(line).split_whitespace() {
            if depends_on_x(word) {
                *is_approximate = true;
            } else {
                let value = coefficient(word)
                    .map_err(|error| error.within(Cursor::new(text, word).place()))?;
                row.extend((!value.is_zero()).then_some((width, value)));
            }
            width += 1;
        }
        let count = blocks.len();
        match blocks.last_mut().filter(|_| is_open) {
            Some(block) if block.width == width => block.rows.push(row),
            Some(block) => {
                let problem = format!(
                    "this row has {width} coefficients, and the one above has {}",
                    block.width
                );
                return Err(start.error(problem, FORM));
            }
            None if count == 6 => return Err(start.error("there are more than six blocks", FORM)),
            None => blocks.push(Block { start, width, rows: vec![row] }),
        }
        is_open = true;
    }
    Ok(blocks)
}

/// `x`, `-xi`, `x2i`, `1/50x` or `(1+-x3)`.
fn depends_on_x(word: &str) -> bool {
    word.contains('x')
        && !word.contains("xx")
        && word.chars().all(|c| c.is_ascii_digit() || "xi+-/.()*^".contains(c))
}
