//! How a table is wrapped and cut to fit a page of LaTeX's `article`, the narrowest in common use.
//!
//! Widths are in points, and are estimates on the safe side.

use crate::{Cell, Table};

const TEXT_WIDTH: usize = 340;
const GAP: usize = 12;
/// Text is never wrapped narrower than this; the table is cut instead.
const NARROWEST: usize = 90;
const MOST_LINES: usize = 38;

pub struct Page {
    widths: Vec<usize>,
    /// The columns of each part. All start with the first.
    pub columns: Vec<Vec<usize>>,
}

fn width(cell: &Cell) -> usize {
    cell.printed().map(width_of_part).sum()
}

fn width_of_part(cell: &Cell) -> usize {
    let tenths = |c: char| match (cell, c) {
        (Cell::Code(_), _) => 43,
        (Cell::Math { .. }, '+' | '-' | '=' | '<' | '>') => 70,
        (Cell::Math { .. }, 'a'..='z') => 62,
        (_, ',' | '.' | ':' | ';' | 'i' | 'l' | 'j') => 29,
        (_, ' ' | 'f' | 'r' | 's' | 't' | '(' | ')') => 39,
        (_, 'm' | 'w' | 'A'..='Z' | '+' | '-' | '=' | '<' | '>') => 80,
        (_, '0'..='9') => 50,
        _ => 54,
    };
    // A range is written out with its first terms and dots.
    let ranges =
        if let Cell::Math { latex, .. } = cell { latex.matches("\\ldots").count() } else { 0 };
    cell.grouped().chars().map(tenths).sum::<usize>().div_ceil(10) + 30 * ranges
}

impl Page {
    pub fn of(table: &Table) -> Self {
        let widest = |at: usize| table.rows.iter().map(|row| width(&row[at])).max().unwrap_or(0);
        let header = |at: usize| width(&Cell::Text(table.header[at].clone()));
        let all = 0..table.header.len();
        let natural = Vec::from_iter(all.clone().map(|at| widest(at).max(header(at))));
        let is_code = |at: usize| table.rows.iter().any(|row| matches!(row[at], Cell::Code(_)));
        let numeric = table.numeric_columns();
        // Numbers stay whole where they can, and a heading may wrap above them.
        let least = |at: usize| match () {
            () if numeric[at] => {
                let word = table.header[at].split(' ').map(|word| width(&word.into())).max();
                widest(at).min(TEXT_WIDTH / 2).max(word.unwrap_or(0))
            }
            () if is_code(at) => 2 * NARROWEST,
            () => NARROWEST,
        };
        let least = Vec::from_iter(all.clone().map(least));
        let under =
            |cap: usize| Vec::from_iter(all.clone().map(|at| natural[at].min(cap.max(least[at]))));
        let fits = |widths: &Vec<usize>| {
            widths.iter().map(|width| width + GAP).sum::<usize>() <= TEXT_WIDTH
        };
        let widths =
            (0..=TEXT_WIDTH).rev().map(under).find(fits).unwrap_or_else(|| under(NARROWEST + 30));

        let first = Vec::from_iter(all.clone().take(1));
        let (mut columns, start) =
            (vec![first.clone()], widths.first().map_or(0, |width| width + GAP));
        let mut used = start;
        for at in all.skip(1) {
            if used > start && used + widths[at] + GAP > TEXT_WIDTH {
                columns.push(first.clone());
                used = start;
            }
            columns.last_mut().into_iter().for_each(|part| part.push(at));
            used += widths[at] + GAP;
        }
        Self { widths, columns }
    }

    /// The width at which a cell must wrap, if it is too wide for its column.
    pub fn wrapped(&self, cell: &Cell, column: usize) -> Option<usize> {
        Some(self.widths[column]).filter(|&room| width(cell) > room)
    }

    /// The rows of each page.
    pub fn rows<'a>(&self, table: &'a Table, columns: &[usize]) -> Vec<&'a [Vec<Cell>]> {
        let lines = |row: &[Cell]| {
            let of = |&at: &usize| {
                self.wrapped(&row[at], at)
                    .map_or(1, |room| (width(&row[at]) * 9 / 8).div_ceil(room))
            };
            columns.iter().map(of).max().unwrap_or(1)
        };
        let most = if table.has_fractions() { MOST_LINES * 2 / 3 } else { MOST_LINES };
        let (mut pages, mut start, mut used) = (Vec::new(), 0, 0);
        for (at, row) in table.rows.iter().enumerate() {
            if used > 0 && used + lines(row) > most {
                pages.push(&table.rows[start..at]);
                (start, used) = (at, 0);
            }
            used += lines(row);
        }
        pages.push(&table.rows[start..]);
        pages
    }
}
