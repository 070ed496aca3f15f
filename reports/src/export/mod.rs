//! One exporter for each format.

mod data;
mod html;
mod latex;
mod markdown;
mod mathml;
mod paging;
mod terminal;
mod unicode;

use crate::Report;
use std::path::Path;
pub use terminal::Terminal;

/// A format of text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Aligned text for a terminal.
    #[default]
    Table,
    /// GitHub-flavoured Markdown.
    Markdown,
    /// CSV with bare numbers.
    Csv,
    /// One object with `"schema": 1`.
    Json,
    /// A fragment that needs the booktabs package.
    Latex,
    /// A self-contained page.
    Html,
}

impl Format {
    /// The format that a file's extension names.
    pub fn of_path(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "txt" => Self::Table,
            "md" | "markdown" => Self::Markdown,
            "csv" => Self::Csv,
            "json" => Self::Json,
            "tex" | "latex" => Self::Latex,
            "html" | "htm" => Self::Html,
            _ => return None,
        })
    }
}

impl Report {
    /// The report as text.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Table => Terminal::default().render(self),
            Format::Markdown => markdown::render(self),
            Format::Csv => data::csv(self),
            Format::Json => data::json(self),
            Format::Latex => latex::render(self),
            Format::Html => html::render(self),
        }
    }
}

impl std::fmt::Display for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.render(Format::Table).trim_end())
    }
}

/// Keeps a name from breaking a row, or from steering the terminal.
fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}
