//! Aligned text.

use super::one_line;
use crate::report::Block;
use crate::{Cell, Report, Table};
use tabled::builder::Builder;
use tabled::settings::object::Columns;
use tabled::settings::style::HorizontalLine;
use tabled::settings::{Alignment, Padding, Style};
use textwrap::core::display_width;

const GAP: usize = 2;
/// Text is never wrapped narrower than this; the table is split instead.
const NARROWEST: usize = 24;

/// What the terminal can do. The default suits a pipe: any width, and no styles.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Terminal {
    /// Tables wrap their text, and then continue below, to fit this many columns.
    pub width: Option<usize>,
    /// Whether titles are bold.
    pub styled: bool,
}

impl Terminal {
    /// The report as this terminal should show it.
    pub fn render(&self, report: &Report) -> String {
        let blocks = report.in_order().into_iter().filter_map(|block| match &*block {
            Block::Heading(text) => Some(self.title(&format!("== {text} =="))),
            Block::Paragraph(words) => Some(self.paragraph(&words.to_string())),
            Block::Table(table) => Some(self.title(&table.title) + &self.table(table)),
            Block::Listing { title, text } => {
                let lines: String = text.lines().map(|line| one_line(line) + "\n").collect();
                Some(self.title(title) + &lines)
            }
            _ => None,
        });
        blocks.collect::<Vec<_>>().join("\n")
    }

    fn paragraph(&self, text: &str) -> String {
        self.width.map_or_else(|| one_line(text), |width| wrapped(&one_line(text), width)) + "\n"
    }

    fn title(&self, text: &str) -> String {
        match (text, self.styled) {
            ("", _) => String::new(),
            (_, true) => format!("\x1b[1m{}\x1b[0m\n", self.paragraph(text).trim_end()),
            (_, false) => self.paragraph(text),
        }
    }

    fn table(&self, table: &Table) -> String {
        let numeric = table.numeric_columns();
        let mut columns: Vec<Vec<String>> = (table.header.iter().enumerate())
            .map(|(column, name)| {
                let cells = table.rows.iter().map(|row| Cell::grouped(&row[column]));
                std::iter::once(name.clone()).chain(cells).map(|text| one_line(&text)).collect()
            })
            .collect();
        let mut widths: Vec<usize> = columns.iter().map(|cells| width_of(cells)).collect();
        let room = self.width.unwrap_or(usize::MAX);

        let mut excess =
            (widths.iter().map(|width| width + GAP).sum::<usize>()).saturating_sub(room);
        while let Some(widest) =
            (0..widths.len()).filter(|&c| !numeric[c]).max_by_key(|&c| widths[c])
            && excess > 0
            && widths[widest] > NARROWEST
        {
            widths[widest] -= 1;
            excess -= 1;
        }
        for (cells, &width) in columns.iter_mut().zip(&widths) {
            for cell in cells.iter_mut().filter(|cell| display_width(cell) > width) {
                *cell = wrapped(cell, width);
            }
        }

        // Each part repeats the first column, and takes as many others as fit.
        let mut parts = vec![Vec::from_iter(0..widths.len().min(1))];
        let mut used = widths.first().copied().unwrap_or(0);
        for (column, width) in widths.iter().enumerate().skip(1) {
            if column > 1 && used + GAP + width > room {
                parts.push(vec![0]);
                used = widths[0];
            }
            parts.last_mut().into_iter().for_each(|part| part.push(column));
            used += GAP + width;
        }
        parts.iter().map(|part| draw(&columns, &numeric, part)).collect::<Vec<_>>().join("\n")
    }
}

fn width_of(cells: &[String]) -> usize {
    cells.iter().flat_map(|cell| cell.lines()).map(display_width).max().unwrap_or(0)
}

fn wrapped(text: &str, width: usize) -> String {
    textwrap::fill(
        text,
        textwrap::Options::new(width).word_splitter(textwrap::WordSplitter::NoHyphenation),
    )
}

/// The columns of one part, under a rule. A cell that was wrapped has several lines.
fn draw(columns: &[Vec<String>], numeric: &[bool], part: &[usize]) -> String {
    let mut builder = Builder::new();
    for &column in part {
        builder.push_column(columns[column].iter().cloned());
    }
    let mut table = builder.build();
    table.with(Style::empty().horizontals([(1, HorizontalLine::new('-'))]));
    table.with(Padding::new(GAP, 0, 0, 0)).modify(Columns::first(), Padding::zero());
    for (place, _) in part.iter().enumerate().filter(|&(_, &column)| numeric[column]) {
        table.modify(Columns::one(place), Alignment::right());
    }
    table.to_string().lines().map(|line| line.trim_end().to_owned() + "\n").collect()
}
