//! GitHub-flavoured Markdown.

use super::one_line;
use crate::report::Block;
use crate::{Cell, Report, Table};

pub fn render(report: &Report) -> String {
    let blocks = report.in_order().into_iter().filter_map(|block| match &*block {
        Block::Heading(text) => Some(format!("## {}\n", escape(text))),
        Block::Paragraph(words) => words.printed().next().map(|_| paragraph(words)),
        Block::Table(table) => Some(title(&table.title) + &grid(table)),
        Block::Listing { title: name, text } => {
            let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat(longest.max(2) + 1);
            Some(format!("{}{fence}text\n{}\n{fence}\n", title(name), text.trim_end()))
        }
        _ => None,
    });
    blocks.collect::<Vec<_>>().join("\n")
}

fn title(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("### {}\n\n", escape(text)) }
}

/// At the start of a line, `-`, `+`, `=` and `1.` mean something too.
fn paragraph(words: &Cell) -> String {
    let mut text = cell(words).trim_start().to_owned();
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    if text[digits..].starts_with(if digits == 0 { &['-', '+', '='][..] } else { &['.', ')'] }) {
        text.insert(digits, '\\');
    }
    text + "\n"
}

fn grid(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let rule = |is_numeric| if is_numeric { "---:" } else { "---" }.to_owned();
    let mut text = line(table.header.iter().map(|name| escape(name)).collect());
    text += &line(table.numeric_columns().into_iter().map(rule).collect());
    for row in &table.rows {
        text += &line(row.iter().map(cell).collect());
    }
    text
}

fn cell(cell: &Cell) -> String {
    let part = |part: &Cell| match (part, escape(&part.grouped())) {
        (Cell::Math { latex, .. }, text) => math(latex).unwrap_or(text),
        (Cell::Code(_), text) => {
            "&nbsp;".repeat(text.len() - text.trim_start().len()) + text.trim_start()
        }
        (_, text) => text,
    };
    cell.printed().map(part).collect()
}

/// There is none if the formula could end its own mark-up, or its row.
fn math(latex: &str) -> Option<String> {
    let latex = one_line(latex.trim()).replace('<', "\\lt ").replace('>', "\\gt ");
    // Markdown would take the backslash of `\_` for its own, but not between these marks.
    let mark = if latex.contains("\\_") || latex.contains('*') { "`" } else { "" };
    (!latex.contains(['$', '`', '|', '&']) && !latex.contains("]("))
        .then(|| format!("${mark}{latex}{mark}$"))
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in one_line(text).chars() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '#' | '~' | '$' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}
