//! How users' files are read, and `opcount fit --data`.

use crate::harness::fit::Fit;
use crate::harness::output;
use crate::input::{self, Reader};
use crate::study::Laws;
use crate::{Error, Result};
use clap::{Args, ValueEnum};
use std::path::PathBuf;

#[derive(Clone, Copy, ValueEnum)]
enum Delimiter {
    #[value(alias = ",")]
    Comma,
    #[value(alias = ";")]
    Semicolon,
    Tab,
    #[value(alias = " ")]
    Space,
    #[value(alias = "|")]
    Pipe,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

#[derive(Args)]
#[command(next_help_heading = "Files")]
pub(super) struct Files {
    /// What separates cells [default: the file decides]
    #[arg(long)]
    delimiter: Option<Delimiter>,
    /// The decimal mark [default: the file decides]
    #[arg(long)]
    decimal: Option<Mark>,
    /// Lines to skip at the top of each table
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip_rows: usize,
    /// The largest file
    #[arg(long, value_name = "N", default_value_t = Reader::default().max_bytes, help_heading = "Limits")]
    max_file_bytes: u64,
    /// The most entries of a matrix
    #[arg(long, value_name = "N", default_value_t = Reader::default().max_entries, help_heading = "Limits")]
    max_entries: usize,
}

impl Files {
    pub fn reader(&self) -> Reader {
        Reader {
            delimiter: self.delimiter.map(|delimiter| b",;\t |"[delimiter as usize]),
            decimal: self.decimal.map(|mark| ['.', ','][mark as usize]),
            skip_rows: self.skip_rows,
            max_bytes: self.max_file_bytes,
            max_entries: self.max_entries,
            notes: Vec::new(),
        }
    }
}

/// The laws of the columns of a file.
pub(super) fn laws(fit: &Fit, files: &Files, path: &PathBuf) -> Result<Laws> {
    let mut reader = files.reader();
    let series = reader.series(path);
    output::notes(&reader.notes);
    let mut series = series?;
    if let Some(name) =
        fit.metric.iter().find(|name| series.iter().all(|column| column.0 != **name))
    {
        return Err(Error::unknown(
            "column",
            name,
            series.iter().map(|column| column.0.as_str()),
            "--metric takes the file's own headers",
        ));
    }
    series.retain(|column| fit.metric.is_empty() || fit.metric.contains(&column.0));
    if series.iter().any(|column| column.1.len() > fit.searching.sizes.max_sizes) {
        return Err(Error::new(
            format!("{} has more than {} sizes", input::name(path), fit.searching.sizes.max_sizes),
            "raise --max-sizes",
        ));
    }
    Ok(Laws::of_data(input::name(path), series))
}
