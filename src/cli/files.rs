//! How users' files are read, and `--data`.

use crate::__private::Metric;
use crate::harness::fit::Fit;
use crate::harness::output;
use crate::input::{self, Reader};
use crate::{Error, Formula, Result};
use clap::{Args, ValueEnum};
use num_traits::Zero;
use opcount_laws::Bound;
use opcount_laws::metric::spelled;
use opcount_study::{Check, Claim, Column, Laws, Measure, Size, measures};
use std::collections::{BTreeMap, BTreeSet};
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
    fn read(&self, path: &Path) -> Result<(Vec<String>, Groups)> {
        let mut reader = self.files.reader();
        let names = Vec::from_iter(self.size_column.iter().map(|name| name.trim()));
        let table = reader.groups(path, &names);
        output::notes(&reader.notes);
        table.map(|table| (if names.len() > 1 { table.sizes } else { Vec::new() }, table.groups))
    }

    /// The laws of the columns of a file.
    pub fn laws(&self, fit: &Fit, path: &Path) -> Result<Laws> {
        const MANY_COLUMNS: usize = 20;
        let (sizes, mut groups) = self.read(path)?;
        let sizes = Vec::from_iter(sizes.iter().map(String::as_str));
        let measures = measures(&fit.metric, &sizes, &groups)?;
        for (_, series) in &mut groups {
            if !measures.is_empty() {
                let derived = measures.iter().filter(|it| it.metric.is_none());
                let derived = Vec::from_iter(derived.map(|it| derive(it, &sizes, series)));
                series.retain(|column| {
                    measures.iter().any(|it| it.metric.is_some() && it.name == column.0)
                });
                series.extend(derived.into_iter().filter(|column| !column.1.is_empty()));
            } else if series.len() > MANY_COLUMNS {
                let before = series.len();
                series.retain(|column| column.1.iter().any(|point| !point.1.is_zero()));
                output::notes(&Vec::from_iter(
                    (series.len() < before)
                        .then_some("the columns that are 0 at every size are left out"),
                ));
            }
        }
        let is_lost = |it: &&Measure| {
            groups.iter().flat_map(|group| &group.1).all(|column| column.0 != it.name)
        };
        if let Some(lost) = measures.iter().find(is_lost) {
            let problem =
                format!("`{}` has no value in any row of {}", lost.name, input::name(path));
            return Err(Error::new(problem, "look for an empty column, or a division by 0"));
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
        let sizes = Vec::from_iter(sizes.iter().map(String::as_str));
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
        let left = if is_header { Formula::named(metric) } else { measures::formula(metric)? };
        Claim::read(left, formula, &[])?.check_data(name, sizes, series)
    }
}

/// Whether a column has this name, as it stands or as a formula spells it.
fn is_named(column: &Column, name: &str) -> bool {
    column.0 == name
        || Metric::labelled(name).is_some_and(|metric| metric.key() == column.0)
        || spelled(&column.0) == name
}

/// The columns that were named, and the formulas of them.
fn measures(texts: &[String], sizes: &[&str], groups: &Groups) -> Result<Vec<Measure>> {
    let columns = || groups.iter().flat_map(|group| &group.1);
    let resolve = |name: &str| {
        let column = columns().find(|it| it.0 == name).or(columns().find(|it| is_named(it, name)));
        let known = columns().map(|column| column.0.as_str());
        let unknown =
            || Error::unknown("column", name, known, "--metric takes the file's own headers");
        column.map(|column| Metric::Event(column.0.clone())).ok_or_else(unknown)
    };
    let sizes = Vec::from_iter(sizes.iter().map(|&size| size.to_owned()));
    measures::Reader { resolve: &resolve, in_sizes: &|formula| formula.reread(&sizes) }.all(texts)
}

/// The values of a formula, in the rows where it has one.
fn derive(measure: &Measure, sizes: &[&str], series: &[Column]) -> Column {
    let points = |name| {
        let column = series.iter().filter(|column| is_named(column, name)).take(1);
        (name, BTreeMap::from_iter(column.flat_map(|it| &it.1).map(|(at, value)| (at, value))))
    };
    let columns = Vec::from_iter(measure.formula.metrics().into_iter().map(points));
    let point = |at: &Vec<u64>| {
        let given = columns.iter().map(|(name, points)| Some((*name, (*points.get(at)?).clone())));
        let formula = measure.formula.given(&given.collect::<Option<Vec<_>>>()?);
        Some((at.clone(), formula.value(&Size::of_values(sizes, at).place(), None).ok()?.low))
    };
    let places = BTreeSet::from_iter(series.iter().flat_map(|it| &it.1).map(|point| &point.0));
    (measure.name.clone(), places.into_iter().filter_map(point).collect())
}
