//! LaTeX tables in the booktabs style.

use super::one_line;
use crate::report::Block;
use crate::{Cell, Report, Table};

pub fn render(report: &Report) -> String {
    let blocks = report.flattened().into_iter().filter_map(|block| match block {
        Block::Heading(text) => Some(format!("\\section*{{{}}}\n", escape(text))),
        Block::Text(text) => Some(escape(text) + "\n"),
        Block::Sentence(_, parts) => {
            let part =
                |part: &Cell| if let Cell::Text(text) = part { escape(text) } else { cell(part) };
            Some(String::from_iter(parts.iter().map(part)) + "\n")
        }
        Block::Table(table) => Some(tabular(table)),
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

fn tabular(table: &Table) -> String {
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    let columns: String =
        table.numeric_columns().iter().map(|&n| if n { 'r' } else { 'l' }).collect();
    let caption = match table.title.as_str() {
        "" => String::new(),
        title => format!("\\caption{{{}}}\n", escape(title)),
    };
    let header = line(table.header.iter().map(|name| escape(name)).collect());
    let rows: String = table.rows.iter().map(|row| line(row.iter().map(cell).collect())).collect();
    format!(
        "\\begin{{table}}[htbp]\n\\centering\n{caption}\\begin{{tabular}}{{{columns}}}\n\
         \\toprule\n{header}\\midrule\n{rows}\\bottomrule\n\\end{{tabular}}\n\\end{{table}}\n"
    )
}

fn cell(cell: &Cell) -> String {
    match cell {
        Cell::Math { latex, .. } => format!("${latex}$"),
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
