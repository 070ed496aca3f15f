//! How users' files are read, and `--data`.

use crate::__private::Metric;
use crate::harness::fit::Fit;
use crate::harness::output;
use crate::input::{self, Reader};
use crate::study::{Check, Claim, Column, Laws};
use crate::{Error, Formula, Result};
use clap::{Args, ValueEnum};
use num_traits::Zero;
use opcount_laws::Bound;
use std::path::Path;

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
        let mut reader = Reader::default();
        reader.delimiter = self.delimiter.map(|delimiter| b",;\t |"[delimiter as usize]);
        reader.decimal = self.decimal.map(|mark| ['.', ','][mark as usize]);
        reader.skip_rows = self.skip_rows;
        (reader.max_bytes, reader.max_entries) = (self.max_file_bytes, self.max_entries);
        reader
    }
}

type Groups = Vec<(String, Vec<Column>)>;

/// How a table of counts is read.
#[derive(Args)]
#[command(next_help_heading = "Files")]
pub(super) struct Counts {
    /// The column of sizes by name or number, or several, such as m,n [default: n or size, or else the first that is no index]
    #[arg(long, value_delimiter = ',', value_name = "NAME,...")]
    size_column: Vec<String>,
    #[command(flatten)]
    files: Files,
}

impl Counts {
    /// Refuses what applies only to a file.
    pub fn vet(&self) -> Result<()> {
        let error = || {
            Err(Error::new(
                "--size-column applies to a file alone",
                "name one with --data, or use --sizes",
            ))
        };
        self.size_column.first().map_or(Ok(()), |_| error())
    }

    /// The names of the sizes if there are several, and each algorithm's other columns.
    fn read(&self, path: &Path) -> Result<(Vec<&str>, Groups)> {
        let mut reader = self.files.reader();
        let names = Vec::from_iter(self.size_column.iter().map(|name| name.trim()));
        let groups = reader.groups(path, &names);
        output::notes(&reader.notes);
        Ok((if names.len() > 1 { names } else { Vec::new() }, groups?))
    }

    /// The laws of the columns of a file.
    pub fn laws(&self, fit: &Fit, path: &Path) -> Result<Laws> {
        const MANY_COLUMNS: usize = 20;
        let (sizes, mut groups) = self.read(path)?;
        let is_named = |column: &Column, name: &str| {
            column.0 == name
                || Metric::labelled(name).is_some_and(|metric| metric.key() == column.0)
        };
        let columns = || groups.iter().flat_map(|group| &group.1);
        if let Some(name) =
            fit.metric.iter().find(|name| !columns().any(|column| is_named(column, name)))
        {
            let known = columns().map(|column| column.0.as_str());
            return Err(Error::unknown(
                "column",
                name,
                known,
                "--metric takes the file's own headers",
            ));
        }
        for (_, series) in &mut groups {
            if !fit.metric.is_empty() {
                series.retain(|column| fit.metric.iter().any(|name| is_named(column, name)));
            } else if series.len() > MANY_COLUMNS {
                let before = series.len();
                series.retain(|column| column.1.iter().any(|point| !point.1.is_zero()));
                output::notes(&Vec::from_iter(
                    (series.len() < before)
                        .then_some("the columns that are 0 at every size are left out"),
                ));
            }
        }
        let series = input::flattened(groups);
        let most = fit.searching.sizes.max_sizes;
        if series.iter().any(|column| column.1.len() > most) {
            return Err(Error::new(
                format!("{} has more than {most} sizes", input::name(path)),
                "raise --max-sizes",
            ));
        }
        Ok(Laws::of_data_in_sizes(input::name(path), &sizes, series))
    }

    /// The verdict on a column and a formula. A bound on growth needs no column, and nor does a file
    /// that has only one.
    pub fn check(&self, words: &[String], path: &Path) -> Result<Vec<Check>> {
        let (sizes, groups) = self.read(path)?;
        let name =
            |group: &str| if group.is_empty() { input::name(path) } else { group.to_owned() };
        groups
            .iter()
            .map(|(group, series)| Self::verdict(words, &name(group), &sizes, series))
            .collect()
    }

    fn verdict(words: &[String], name: &str, sizes: &[&str], series: &[Column]) -> Result<Check> {
        let (metric, formula) = match (words, series) {
            ([metric, formula], _) | ([formula], [(metric, _)]) => (metric, formula),
            ([bound], _) if Bound::parse(bound, &[]).is_some() => {
                return Claim::general(bound)?.check_fastest_column(name, sizes, series);
            }
            _ => {
                let remedy =
                    "write, for example: opcount check --data counts.csv cmp \"O(n log n)\"";
                return Err(Error::new("--data takes a column and a formula", remedy));
            }
        };
        let is_header = series.iter().any(|column| column.0 == *metric);
        let left = if is_header { Formula::named(metric) } else { metric.parse()? };
        Claim::read(left, formula, &[])?.check_data(name, sizes, series)
    }
}
