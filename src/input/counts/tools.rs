//! What opcount, Google Benchmark and hyperfine mean by their columns.

use super::sheet::{Row, Sheet};
use crate::input::{Reader, json, number};
use crate::{Error, Result};
use opcount_laws::excerpt;
use opcount_laws::rational::whole;

/// Google Benchmark's columns that measure nothing.
const BOOKKEEPING: [&str; 14] = [
    "name",
    "run_name",
    "run_type",
    "family_index",
    "per_family_instance_index",
    "repetitions",
    "repetition_index",
    "threads",
    "iterations",
    "time_unit",
    "aggregate_name",
    "aggregate_unit",
    "error_occurred",
    "label",
];
const SUMMARIES: [&str; 6] = ["_mean", "_median", "_stddev", "_cv", "_BigO", "_RMS"];

/// One object of a JSON list as named cells. Those of `counts`, `sizes` and `parameters` join them.
pub(super) fn record(text: &str, object: &str) -> Result<Vec<(String, String)>> {
    let mut cells = Vec::new();
    for (key, value) in json::fields(text, object)? {
        if value.starts_with('{') && ["counts", "sizes", "parameters"].contains(&key.as_str()) {
            let inner = json::fields(text, value)?;
            let prefix = if key == "parameters" { "parameter_" } else { "" };
            // Sizes that are all equal are just n.
            if key != "sizes" || inner.iter().any(|size| size.1 != inner[0].1) {
                cells.extend(
                    inner
                        .into_iter()
                        .map(|(name, value)| (format!("{prefix}{name}"), json::bare(value))),
                );
            }
        } else if !value.starts_with(['{', '[']) && key != "inputs" {
            cells.push((key, json::bare(value)));
        }
    }
    Ok(cells)
}

/// Gives the sheet of a known tool a column of sizes, and one that says whose each row is.
pub(super) fn adapt(reader: &mut Reader, sheet: &mut Sheet) -> Result<()> {
    let has = |names: &[&str]| names.iter().all(|name| sheet.column(name).is_some());
    if has(&["name", "iterations", "real_time"]) {
        return google_benchmark(reader, sheet);
    } else if has(&["command", "mean", "median", "user"]) {
        return hyperfine(sheet);
    }
    Ok(())
}

fn set(row: &mut Row, column: usize, value: String) {
    row.cells.resize(row.cells.len().max(column + 1), String::new());
    row.cells[column] = value;
}

fn google_benchmark(reader: &mut Reader, sheet: &mut Sheet) -> Result<()> {
    let [name, unit, failed] = ["name", "time_unit", "error_occurred"]
        .map(|name| sheet.column(name).unwrap_or(usize::MAX));
    let summary = |row: &Row| SUMMARIES.into_iter().find(|end| row.cell(name).ends_with(end));
    let (has_runs, before) =
        (sheet.rows.iter().any(|row| summary(row).is_none()), sheet.rows.len());
    sheet
        .rows
        .retain(|row| row.cell(failed) != "true" && summary(row) == (!has_runs).then_some("_mean"));
    reader.notes.extend((sheet.rows.len() < before).then(|| {
        format!("skipped {} rows of summaries and failed runs", before - sheet.rows.len())
    }));
    reader.notes.push(
        "read Google Benchmark's output: n is the first number in each name, and times are in ns"
            .to_owned(),
    );

    let times = ["real_time", "cpu_time"].map(|name| sheet.column(name));
    let idle = Vec::from_iter(BOOKKEEPING.iter().filter_map(|name| sheet.column(name)));
    let (size, owner) = (sheet.add_column("n"), sheet.add_column("benchmark"));
    let mut unsized_names = Vec::new();
    for row in &mut sheet.rows {
        let whole_name = row.cell(name).trim_end_matches("_mean").to_owned();
        let mut parts = Vec::from_iter(whole_name.split('/'));
        let value = |part: &str| {
            let (key, value) = part.split_once(':').unwrap_or(("", part));
            value
                .parse::<u64>()
                .ok()
                .filter(|_| !["threads", "repeats", "iterations"].contains(&key))
        };
        match parts.iter().enumerate().skip(1).find_map(|(at, part)| Some((at, value(part)?))) {
            Some((at, n)) => {
                parts.remove(at);
                set(row, size, n.to_string());
            }
            None => unsized_names.push(excerpt(&whole_name)),
        }
        set(row, owner, parts.join("/"));
        let power =
            ["ns", "us", "ms", "s"].iter().position(|known| *known == row.cell(unit)).unwrap_or(0);
        for column in times.into_iter().flatten() {
            if let Ok(time) = number::parse(row.cell(column), '.') {
                set(row, column, (time * whole(1000u64.pow(power as u32))).to_string());
            }
        }
        idle.iter().for_each(|&column| set(row, column, String::new()));
    }
    sheet.rows.retain(|row| !row.cell(size).is_empty());
    sheet.has_repetitions = true;
    if sheet.rows.is_empty() {
        return Err(Error::new(
            "no benchmark has a size in its name",
            "give each one with ->Arg(n) or ->Range(8, 1024)",
        ));
    }
    reader
        .notes
        .extend(unsized_names.iter().map(|name| format!("skipped `{name}`, which has no size")));
    Ok(())
}

/// A command holds its parameters' values, so the same one differs from size to size.
fn hyperfine(sheet: &mut Sheet) -> Result<()> {
    let parameters = (0..sheet.names.len()).filter(|&column| sheet.is_parameter(column));
    let mut numeric = parameters.filter(|&column| sheet.has_numbers(column));
    let size = sheet.column("parameter_n").or(numeric.next()).ok_or_else(|| {
        Error::new(
            "this output of hyperfine has no size",
            "run it with one, as in: hyperfine -L n 100,200,400 './sort {n}'",
        )
    })?;
    let command = sheet.column("command").unwrap_or_default();
    for row in &mut sheet.rows {
        let pieces =
            row.cell(command).as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        let general = pieces.map(|piece| {
            if piece == row.cell(size).as_bytes() {
                "{n}".into()
            } else {
                String::from_utf8_lossy(piece)
            }
        });
        let general = String::from_iter(general);
        set(row, command, general);
    }
    Ok(())
}
