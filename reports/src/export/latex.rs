//! LaTeX tables in the booktabs style.

use super::one_line;
use super::paging::Page;
use crate::report::Block;
use crate::{Cell, Report, Table};

/// LaTeX gives up when too many tables wait for a page.
const MOST_FLOATS: usize = 16;

pub fn render(report: &Report) -> String {
    let mut floats = 0;
    let blocks = report.flattened().into_iter().filter_map(|block| match block {
        Block::Heading(text) => Some(format!("\\section*{{{}}}\n", escape(text))),
        Block::Text(text) => Some(escape(text) + "\n"),
        Block::Sentence(_, parts) => {
            let part =
                |part: &Cell| if let Cell::Text(text) = part { escape(text) } else { cell(part) };
            Some(String::from_iter(parts.iter().map(part)) + "\n")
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
    let preface = "% Needs \\usepackage{booktabs}\n".to_owned();
    std::iter::once(preface).chain(blocks).collect::<Vec<_>>().join("\n")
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
    let mut parts = Vec::new();
    for columns in &page.columns {
        for rows in page.rows(table, columns) {
            let caption = match (table.title.as_str(), parts.is_empty()) {
                ("", _) => String::new(),
                (title, true) => format!("\\caption{{{}}}\n", escape(title)),
                (title, false) => format!("\\caption{{{} (continued)}}\n", escape(title)),
            };
            let kinds =
                String::from_iter(columns.iter().map(|&at| if numeric[at] { 'r' } else { 'l' }));
            let (header, rows) = (
                line(&header, columns),
                String::from_iter(rows.iter().map(|row| line(row, columns))),
            );
            parts.push(format!(
                "\\begin{{table}}[htbp]\n\\centering\n{caption}\\begin{{tabular}}{{{kinds}}}\n\
                 \\toprule\n{header}\\midrule\n{rows}\\bottomrule\n\\end{{tabular}}\n\\end{{table}}\n"
            ));
        }
    }
    parts
}

fn breakable(content: &Cell) -> String {
    match content {
        Cell::Math { latex, .. } => {
            let joints = [
                ("\\left(", "("),
                ("\\right)", ")"),
                (", ", ",\\allowbreak "),
                ("\\mbox", "\\allowbreak\\mbox"),
                (" more up to", " more}\\allowbreak\\mbox{ up to"),
            ];
            format!(
                "${}$",
                joints.iter().fold(latex.clone(), |text, (old, new)| text.replace(old, new))
            )
        }
        _ => [",", "::", "\\_", "/"].iter().fold(cell(content), |text, joint| {
            text.replace(joint, &format!("{joint}\\allowbreak{{}}"))
        }),
    }
}

fn cell(cell: &Cell) -> String {
    match cell {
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
            _ => escaped.push(c),
        }
    }
    escaped
}
