//! LaTeX tables in the booktabs style.

use super::paging::Page;
use super::{one_line, unicode};
use crate::report::Block;
use crate::{Cell, Report, Table};

/// LaTeX gives up when too many tables wait for a page.
const MOST_FLOATS: usize = 16;

pub fn render(report: &Report) -> String {
    let (mut floats, mut said) = (0, Vec::new());
    let blocks = report.flattened().into_iter().filter_map(|block| match block {
        Block::Heading(text) => Some(format!("\\section*{{{}}}\n", escape(text))),
        Block::Paragraph(words) => {
            let all = [vec![words.clone()], block.definitions(&mut said)].concat();
            words.printed().next().map(|_| Vec::from_iter(all.iter().map(cell)).join(" ") + "\n")
        }
        Block::Table(table) => {
            let place = |part: String| {
                floats += 1;
                if floats % MOST_FLOATS == 0 { part + "\\clearpage\n" } else { part }
            };
            Some(Vec::from_iter(tabulars(table).into_iter().map(place)).join("\n"))
        }
        Block::Listing { title, text } => {
            // Not `verbatim`, which the text itself could end.
            let line = |line: &str| format!("\\mbox{{{}}}\\\\\n", escape(line).replace(' ', "~"));
            let lines: String = text.lines().map(line).collect();
            Some(format!("\\noindent {}\n\n{{\\ttfamily\\noindent\n{lines}}}\n", escape(title)))
        }
        _ => None,
    });
    let body = Vec::from_iter(blocks).join("\n");
    // That of amsmath, if the document has loaded it.
    let binom = "\\providecommand{\\binom}[2]{{#1 \\choose #2}}\n";
    let binom = if body.contains("\\binom{") { binom } else { "" };
    let unicode = body.contains(unicode::COMMAND).then(unicode::definition).unwrap_or_default();
    format!("% Needs \\usepackage{{booktabs}}\n{binom}{unicode}\n{body}")
}

/// The table in as many parts as it takes to fit the page.
fn tabulars(table: &Table) -> Vec<String> {
    let (page, numeric) = (Page::of(table), table.numeric_columns());
    let line = |cells: &[Cell], columns: &[usize]| {
        let boxed = |&column: &usize| match page.wrapped(&cells[column], column) {
            // A long number or list may break after any comma.
            Some(width) => format!(
                "\\parbox[t]{{{width}pt}}{{\\raggedright {}\\strut}}",
                breakable(&cells[column])
            ),
            None => cell(&cells[column]),
        };
        Vec::from_iter(columns.iter().map(boxed)).join(" & ") + " \\\\\n"
    };
    let header = Vec::from_iter(table.header.iter().cloned().map(Cell::Text));
    // A table floats away from the text, so its caption defines its symbols.
    let definitions = Cell::definitions(table.cells(), &mut Vec::new());
    let defined = definitions.iter().map(cell).reduce(|all, next| all + " " + &next);
    let stretch = if table.has_fractions() { "\\renewcommand{\\arraystretch}{1.4}\n" } else { "" };
    let mut parts = Vec::new();
    for columns in &page.columns {
        for rows in page.rows(table, columns) {
            let title = escape(&table.title) + if parts.is_empty() { "" } else { " (continued)" };
            let title = Some(title).filter(|_| !table.title.is_empty());
            let caption =
                title.into_iter().chain(defined.clone()).reduce(|title, rest| title + ". " + &rest);
            let caption =
                caption.map_or(String::new(), |words| format!("\\caption{{{words}}}\\smallskip\n"));
            let kinds =
                String::from_iter(columns.iter().map(|&at| if numeric[at] { 'r' } else { 'l' }));
            let (header, rows) = (
                line(&header, columns),
                String::from_iter(rows.iter().map(|row| line(row, columns))),
            );
            parts.push(format!(
                "\\begin{{table}}[htbp]\n\\centering\n{stretch}{caption}\\begin{{tabular}}{{{kinds}}}\n\
                 \\toprule\n{header}\\midrule\n{rows}\\bottomrule\n\\end{{tabular}}\n\\end{{table}}\n"
            ));
        }
    }
    parts
}

fn breakable(content: &Cell) -> String {
    let part = |part: &Cell| match part {
        Cell::Math { .. } => cell(part).replace(", ", ",\\allowbreak "),
        _ => [",", "::", "\\_", "/"].iter().fold(cell(part), |text, joint| {
            text.replace(joint, &format!("{joint}\\allowbreak{{}}"))
        }),
    };
    let part = |it: &Cell| if it == content { part(it) } else { in_phrase(it, part) };
    content.printed().map(part).collect()
}

/// The spaces that start a later part of a phrase are no indent.
fn in_phrase(part: &Cell, write: impl Fn(&Cell) -> String) -> String {
    match part {
        Cell::Text(text) if text.starts_with(' ') => {
            format!(" {}", write(&text.trim_start().into()))
        }
        _ => write(part),
    }
}

fn cell(cell: &Cell) -> String {
    match cell {
        Cell::Phrase(_) | Cell::Advice(_) | Cell::Definition(_) => {
            cell.printed().map(|part| in_phrase(part, self::cell)).collect()
        }
        Cell::Math { latex, .. } => format!("${latex}$"),
        Cell::Code(text) => {
            let code = text.trim_start();
            format!(
                "\\texttt{{\\footnotesize {}{}}}",
                "~".repeat(text.len() - code.len()),
                escape(code)
            )
        }
        Cell::Absent => "--".to_owned(),
        Cell::Number(_) => escape(&cell.grouped()).replace('-', "$-$"),
        // A rule would take an opening parenthesis for its argument.
        Cell::Text(text) if text.starts_with('(') => format!("{{}}{}", escape(text)),
        Cell::Text(text) => {
            let name = text.trim_start_matches(' ');
            "~".repeat(text.len() - name.len()) + &escape(name)
        }
    }
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in one_line(text).chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            // After `\\` these two would be read as its options.
            '[' | '*' => escaped.extend(['{', c, '}']),
            '\\' => escaped += "\\textbackslash{}",
            '^' => escaped += "\\textasciicircum{}",
            '~' => escaped += "\\textasciitilde{}",
            '<' => escaped += "\\textless{}",
            '>' => escaped += "\\textgreater{}",
            '|' => escaped += "\\textbar{}",
            _ if c.is_ascii() => escaped.push(c),
            _ => escaped += &unicode::escape(c),
        }
    }
    escaped
}
