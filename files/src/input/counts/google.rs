//! What Google Benchmark means by its columns.

use super::parameters::{self, Parameter};
use super::sheet::Sheet;
use crate::input::{Reader, number};
use crate::{Error, Result};
use opcount_laws::excerpt;
use opcount_laws::rational::whole;
use std::collections::{BTreeMap, BTreeSet};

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

/// Keeps the runs, or their mean where only summaries of them were reported.
fn drop_summaries(reader: &mut Reader, sheet: &mut Sheet, name: usize) {
    let names = BTreeSet::from_iter(sheet.rows.iter().map(|row| row.cell(name).to_owned()));
    let (failed, before) = (sheet.column("error_occurred"), sheet.rows.len());
    sheet.rows.retain_mut(|row| {
        let whole_name = row.cell(name).to_owned();
        // A statistic of the user's own may have any name, but it stands beside a mean.
        let mut cuts = whole_name.match_indices('_').map(|(at, _)| whole_name.split_at(at));
        let is_kept = match cuts.find(|(run, _)| names.contains(&format!("{run}_mean"))) {
            Some((run, statistic)) => {
                row.set(name, run.to_owned());
                statistic == "_mean" && !names.contains(run)
            }
            None => !whole_name.ends_with("_BigO") && !whole_name.ends_with("_RMS"),
        };
        is_kept && failed.is_none_or(|failed| row.cell(failed) != "true")
    });
    reader.notes.extend((sheet.rows.len() < before).then(|| {
        format!("skipped {} rows of summaries and failed runs", before - sheet.rows.len())
    }));
}

/// The name and the value of a part of a benchmark's name that is one of its arguments.
fn argument(part: &str) -> Option<(&str, &str)> {
    let (key, value) = part.split_once(':').unwrap_or(("", part));
    let is_setting = ["threads", "repeats", "iterations", "min_time"].contains(&key);
    (value.parse::<u64>().is_ok() && !is_setting).then_some((key, value))
}

/// For each name that has an argument, its size and the name of its series.
fn split_names(names: &BTreeSet<String>) -> BTreeMap<&str, (&str, String)> {
    let mut families = BTreeMap::<_, Vec<(&str, Vec<&str>)>>::new();
    for name in names {
        let parts = Vec::from_iter(name.split('/'));
        let shape = parts
            .iter()
            .enumerate()
            .map(|(at, &part)| argument(part).filter(|_| at > 0).map(|(key, _)| key).ok_or(part));
        families.entry(Vec::from_iter(shape)).or_default().push((name, parts));
    }
    let mut found = BTreeMap::new();
    for (shape, runs) in families {
        let parameter = |(at, key): (usize, &Result<_, _>)| {
            let values = runs.iter().filter_map(|(_, parts)| Some(argument(parts[at])?.1));
            Some((at, (key.ok()?, values.collect())))
        };
        let (places, all): (Vec<_>, Vec<Parameter>) =
            shape.iter().enumerate().filter_map(parameter).unzip();
        let Some(size) = parameters::size(&all) else { continue };
        let is_size = |at: &usize| *at == size || parameters::follows(&all[*at], &all[size]);
        let gone = Vec::from_iter((0..all.len()).filter(is_size).map(|at| places[at]));
        for ((name, parts), &n) in runs.iter().zip(&all[size].1) {
            let rest = (0..parts.len()).filter(|at| !gone.contains(at)).map(|at| parts[at]);
            found.insert(*name, (n, Vec::from_iter(rest).join("/")));
        }
    }
    found
}

/// Adds a column of sizes, and one that says whose each row is.
pub(super) fn adapt(reader: &mut Reader, sheet: &mut Sheet) -> Result<()> {
    let [name, unit] = ["name", "time_unit"].map(|name| sheet.column(name).unwrap_or(usize::MAX));
    drop_summaries(reader, sheet, name);
    let names = BTreeSet::from_iter(sheet.rows.iter().map(|row| row.cell(name).to_owned()));
    let sized = split_names(&names);
    sheet.rows.retain(|row| sized.contains_key(row.cell(name)));
    let Some(example) = sheet.rows.last().map(|row| row.cell(name)) else {
        return Err(Error::new(
            "no benchmark has a size in its name",
            "give each one with ->Arg(n) or ->Range(8, 1024)",
        ));
    };
    reader.notes.push(format!(
        "read Google Benchmark's output: `{}` has n = {}, and times are in ns",
        excerpt(example),
        sized[example].0
    ));
    let others = names.iter().filter(|name| !sized.contains_key(name.as_str()));
    reader
        .notes
        .extend(others.map(|name| format!("skipped `{}`, which has no size", excerpt(name))));

    let times = ["real_time", "cpu_time"].map(|name| sheet.column(name));
    let idle = Vec::from_iter(BOOKKEEPING.iter().filter_map(|name| sheet.column(name)));
    let (size, owner) = (sheet.add_column("n"), sheet.add_column("benchmark"));
    for row in &mut sheet.rows {
        let (n, series) = &sized[row.cell(name)];
        row.set(size, (*n).to_owned());
        row.set(owner, series.clone());
        let power =
            ["ns", "us", "ms", "s"].iter().position(|known| *known == row.cell(unit)).unwrap_or(0);
        for column in times.into_iter().flatten() {
            if let Ok(time) = number::parse(row.cell(column), '.') {
                row.set(column, (time * whole(1000u64.pow(power as u32))).to_string());
            }
        }
        idle.iter().for_each(|&column| row.set(column, String::new()));
    }
    (sheet.size, sheet.has_repetitions) = (Some(size), true);
    Ok(())
}
