//! Saved counts, and what has changed since.

use crate::{Results, Row, Spread, Study, label};
use opcount_counters::__private::{Metric, Observer, Part};
use opcount_counters::Counts;
use opcount_laws::{Error, Result};
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::Path;

const SCHEMA: u64 = 1;
const MOST_BYTES: u64 = 256 << 20;

/// Counts that an earlier run saved.
#[derive(Clone, Debug, Deserialize)]
#[serde(from = "SavedFile")]
pub struct Baseline {
    rows: Vec<SavedRow>,
    format: Format,
}

/// The formats that have had `"schema": 1`. Each has every field of the ones before it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    /// No row has the key `passes`. Of a file's functions, it holds only those with plain signatures.
    PlainSignatures,
    /// A file's name stands for every function that can be called.
    WholeFiles,
}

#[derive(Deserialize)]
struct SavedFile {
    rows: Vec<SavedRow>,
}

/// The one migration: all that depends on a baseline's age goes by its format.
impl From<SavedFile> for Baseline {
    fn from(SavedFile { rows }: SavedFile) -> Self {
        let has_passes = rows.iter().any(|row| row.counts.contains_key(Metric::passes.key()));
        Self { rows, format: if has_passes { Format::WholeFiles } else { Format::PlainSignatures } }
    }
}

#[derive(Clone, Debug, Deserialize)]
struct SavedRow {
    algorithm: String,
    #[serde(default)]
    case: Option<String>,
    n: usize,
    /// By name, so that a metric which the file lacks is not compared.
    counts: BTreeMap<String, Option<u64>>,
    #[serde(default)]
    sizes: BTreeMap<String, usize>,
    #[serde(default)]
    trials: Option<SavedTrials>,
}

#[derive(Clone, Debug, Deserialize)]
struct SavedTrials {
    count: usize,
    min: BTreeMap<String, Option<u64>>,
    mean: BTreeMap<String, Option<f64>>,
    max: BTreeMap<String, Option<u64>>,
}

impl SavedTrials {
    /// The figures that differ: the least, the total and the greatest count of each metric.
    fn changes(&self, spread: &Spread) -> Vec<(String, Option<u64>, Option<u64>)> {
        let mut changes = Vec::new();
        for name in spread.names().filter(|name| self.min.contains_key(*name)) {
            let saved = |all: &BTreeMap<String, Option<u64>>| all.get(name).copied().flatten();
            let (mean, total) =
                (self.mean.get(name).copied().flatten(), spread.sum(name).map(|sum| sum as u64));
            // A mean is saved as a float, whose last digit may not survive the file.
            let is_same = mean
                .zip(spread.mean(name))
                .is_some_and(|(then, now)| (then - now).abs() <= now * 1e-15);
            let before = if is_same {
                total
            } else {
                mean.map(|mean| (mean * self.count as f64).round() as u64)
            };
            let figures = [
                ("min", saved(&self.min), spread.min(name)),
                ("total", before, total),
                ("max", saved(&self.max), spread.max(name)),
            ];
            changes.extend(
                figures.map(|(figure, before, after)| (format!("{name}_{figure}"), before, after)),
            );
        }
        changes
    }
}

/// A row's algorithm with its case and any sizes that are not n, and then n.
fn key<'a>(
    algorithm: &str,
    case: &Option<String>,
    n: usize,
    sizes: impl IntoIterator<Item = (&'a String, &'a usize)>,
) -> (String, usize) {
    let others = BTreeMap::from_iter(sizes.into_iter().filter(|(_, size)| **size != n));
    let others = String::from_iter(others.iter().map(|(name, size)| format!(", {name} = {size}")));
    (label(algorithm, case.as_deref()) + &others, n)
}

fn key_of(row: &Row) -> (String, usize) {
    key(&row.algorithm, &row.case, row.n, row.sizes.iter().map(|(name, size)| (name, size)))
}

/// One count that differs from its baseline.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The algorithm, with its case if it has one.
    pub algorithm: String,
    /// The size.
    pub n: usize,
    /// The metric; `None` if the whole row is on one side only.
    pub metric: Option<String>,
    /// The saved count; for a whole row, 1 if it was saved.
    pub before: Option<u64>,
    /// The present count; for a whole row, 1 if it was run.
    pub after: Option<u64>,
}

impl Baseline {
    /// Reads a file written by [`Results::save_baseline`], or by `opcount table --format json`.
    ///
    /// # Errors
    /// If the file cannot be read, or is no baseline.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            schema: u64,
        }
        let name = path.as_ref().display();
        let mut bytes = Vec::new();
        std::fs::File::open(&path)
            .and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes))
            .map_err(|why| {
            let remedy = "to create it, add --update, or in a test set OPCOUNT_UPDATE=1";
            Error::new(format!("cannot read the baseline {name}: {why}"), remedy)
        })?;
        let text = as_utf8(bytes);
        let damaged = |why| {
            Error::new(
                format!("{name} is damaged, or no baseline: {why}"),
                "restore it, or delete it and save it again",
            )
        };
        match serde_json::from_slice::<Versioned>(&text).map_err(damaged)?.schema {
            SCHEMA => serde_json::from_slice(&text).map_err(damaged),
            other => Err(Error::new(
                format!("{name} has schema {other}, and this release reads schema {SCHEMA}"),
                "upgrade opcount to read a newer schema",
            )),
        }
    }

    /// A row that was run by n alone may have been saved without the sizes that follow from n, such as
    /// a graph's e. It then has those of the same row among the `results`.
    fn by_key(&self, results: &Results) -> BTreeMap<(String, usize), &SavedRow> {
        let by_n = results.rows.iter().filter(|row| row.size.named.is_empty());
        let whole = BTreeMap::from_iter(
            by_n.map(|row| (key(&row.algorithm, &row.case, row.n, []), key_of(row))),
        );
        let key = |row: &SavedRow| {
            let own = key(&row.algorithm, &row.case, row.n, &row.sizes);
            whole.get(&own).filter(|_| row.sizes.is_empty()).cloned().unwrap_or(own)
        };
        self.rows.iter().map(|row| (key(row), row)).collect()
    }

    /// Whether some row was saved with another number of trials, so that only its first input can
    /// be compared.
    #[doc(hidden)]
    pub fn has_other_trials(&self, results: &Results) -> bool {
        let saved = self.by_key(results);
        let trials = |row: &&SavedRow| row.trials.as_ref().map_or(1, |trials| trials.count);
        results
            .rows
            .iter()
            .any(|row| saved.get(&key_of(row)).is_some_and(|saved| trials(saved) != row.inputs()))
    }

    /// The names of all the counts that it holds.
    #[doc(hidden)]
    pub fn metrics(&self) -> impl Iterator<Item = &str> {
        self.rows
            .iter()
            .flat_map(|row| row.counts.iter().filter(|it| it.1.is_some()).map(|it| it.0.as_str()))
    }

    /// Whether a study is of a function that the baseline's format may lack, though it has others of the same file.
    #[doc(hidden)]
    pub fn predates(&self, study: &Study) -> bool {
        let file = |name: &str| name.split_once("::").map(|(file, _)| file.to_owned());
        let mut saved = self.rows.iter().map(|row| &row.algorithm);
        self.format == Format::PlainSignatures
            && file(&study.name)
                .is_some_and(|own| saved.clone().any(|it| file(it).as_ref() == Some(&own)))
            && saved.all(|it| *it != study.name)
    }

    /// Every count that differs, and every row that is on one side only. Where both sides have as
    /// many trials, it compares `cmp_min`, `cmp_total`, `cmp_max` and so on as well.
    pub fn changes(&self, results: &Results) -> Vec<Change> {
        let saved = self.by_key(results);
        let run = BTreeMap::from_iter(results.rows.iter().map(|row| (key_of(row), row)));
        let mut changes = Vec::new();
        for row in BTreeSet::from_iter(saved.keys().chain(run.keys())) {
            let mut note = |metric: Option<&str>, before, after| {
                if before != after {
                    let (algorithm, n) = row.clone();
                    changes.push(Change {
                        algorithm,
                        n,
                        metric: metric.map(str::to_owned),
                        before,
                        after,
                    });
                }
            };
            let (Some(before), Some(after)) = (saved.get(row), run.get(row)) else {
                note(None, saved.get(row).map(|_| 1), run.get(row).map(|_| 1));
                continue;
            };
            let trials = before.trials.as_ref().zip(after.spread.as_ref());
            let trials = trials.filter(|(saved, now)| saved.count == now.trials());
            let (before, after) = (&before.counts, &after.counts);
            let events =
                before.keys().map(String::as_str).chain(after.events().map(|event| event.0));
            let events = BTreeSet::from_iter(events.filter(|name| !Counts::METRICS.contains(name)));
            let built_in =
                Counts::METRICS.iter().copied().filter(|name| before.contains_key(*name));
            for name in built_in.chain(events) {
                let (saved, now) = (before.get(name).copied().flatten(), after.get(name));
                // A file may hold 0 for arithmetic that nothing watched, and holds work and parts only on request.
                let is_unwatched =
                    (saved, now) == (Some(0), None) && Metric::named(name).is_arithmetic();
                let is_on_request = Part::of(name).is_some()
                    || after.work.is_some() && Metric::named(name).observer() == Observer::Compiled;
                if !(is_unwatched || saved.is_none() && is_on_request) {
                    note(Some(name), saved, now);
                }
            }
            for (name, before, after) in
                trials.into_iter().flat_map(|(saved, now)| saved.changes(now))
            {
                note(Some(&name), before, after);
            }
        }
        changes
    }
}

/// A shell's redirection on Windows adds a byte-order mark, and may write UTF-16.
fn as_utf8(bytes: Vec<u8>) -> Vec<u8> {
    let from_utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&Vec::from_iter(rest.as_chunks().0.iter().copied().map(unit)))
            .into_bytes()
    };
    match &bytes[..] {
        [0xef, 0xbb, 0xbf, rest @ ..] => rest.to_vec(),
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        _ => bytes,
    }
}
