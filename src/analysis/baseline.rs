//! Saved counts, and what has changed since.

use super::results::{counts_json, label};
use super::{Results, caveats};
use crate::reports::{Format, Json, Report, Table, object, row, write_atomically};
use crate::{Counts, Error, Result};
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::Path;

const SCHEMA: u64 = 1;
const MOST_BYTES: u64 = 256 << 20;

/// Counts that an earlier run saved.
#[derive(Clone, Debug, Deserialize)]
pub struct Baseline {
    rows: Vec<SavedRow>,
}

#[derive(Clone, Debug, Deserialize)]
struct SavedRow {
    algorithm: String,
    #[serde(default)]
    case: Option<String>,
    n: usize,
    /// By name, so that a metric which the file's release did not know is not compared.
    counts: BTreeMap<String, Option<u64>>,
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

    /// Every count that differs, and every row that is on one side only.
    pub fn changes(&self, results: &Results) -> Vec<Change> {
        let key =
            |algorithm: &str, case: &Option<String>, n| (label(algorithm, case.as_deref()), n);
        let saved = BTreeMap::from_iter(
            self.rows.iter().map(|r| (key(&r.algorithm, &r.case, r.n), &r.counts)),
        );
        let run = BTreeMap::from_iter(
            results.rows.iter().map(|r| (key(&r.algorithm, &r.case, r.n), &r.counts)),
        );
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
            let events =
                before.keys().map(String::as_str).chain(after.events().map(|event| event.0));
            let events = BTreeSet::from_iter(events.filter(|name| !Counts::METRICS.contains(name)));
            let built_in =
                Counts::METRICS.iter().copied().filter(|name| before.contains_key(*name));
            for name in built_in.chain(events) {
                let (saved, now) = (before.get(name).copied().flatten(), after.get(name));
                // A file may hold 0 for arithmetic that nothing watched.
                if (saved, now) != (Some(0), None) || !caveats::is_arithmetic(name) {
                    note(Some(name), saved, now);
                }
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

impl Change {
    /// A table of changes.
    pub fn report(changes: &[Self]) -> Report {
        let mut table = Table::new(
            "changes from the baseline",
            ["algorithm", "n", "metric", "before", "after", "change"],
        );
        let mut json = Vec::new();
        for Self { algorithm, n, metric, before, after } in changes {
            let difference =
                before.zip(*after).map(|(before, after)| i128::from(after) - i128::from(before));
            table.push(match metric {
                Some(metric) => {
                    row![algorithm.as_str(), *n, metric.as_str(), *before, *after, difference]
                }
                None => row![
                    algorithm.as_str(),
                    *n,
                    if before.is_some() { "(not run now)" } else { "(not in the baseline)" }
                ],
            });
            json.push(object! {
                "algorithm": algorithm.as_str(), "n": *n, "metric": metric.as_deref(), "before": *before, "after": *after,
            });
        }
        let mut report = Report::new();
        if changes.is_empty() {
            report.text("Every count equals the baseline's.");
        }
        report.table(table.clone()).csv(table).json("changes", Json::List(json));
        report
    }
}

impl Results {
    /// Saves the counts, atomically. It replaces only a file that is a readable baseline.
    pub fn save_baseline(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        if path.metadata().is_ok_and(|file| file.len() > 0) {
            Baseline::load(path)?;
        }
        let rows = self.rows.iter().map(|row| {
            object! {
                "algorithm": row.algorithm.as_str(), "case": row.case.as_deref(), "n": row.n,
                "counts": counts_json(&row.counts),
            }
        });
        let text = Report::new().json("rows", Json::from_iter(rows)).render(Format::Json);
        write_atomically(path, &text).map_err(|why| Error::unwritable(path, why))
    }

    /// For a `#[test]`: panics with a table of changes unless the counts equal the saved ones.
    /// With `OPCOUNT_UPDATE=1` in the environment it saves them instead.
    #[track_caller]
    pub fn assert_baseline(&self, path: impl AsRef<Path>) {
        let changes = if std::env::var_os("OPCOUNT_UPDATE").is_some_and(|value| value == "1") {
            self.save_baseline(path).map(|()| Vec::new())
        } else {
            Baseline::load(path).map(|baseline| baseline.changes(self))
        };
        match changes {
            Ok(changes) => assert!(
                changes.is_empty(),
                "{}\nset OPCOUNT_UPDATE=1 to accept them",
                Change::report(&changes)
            ),
            Err(error) => panic!("{error}"),
        }
    }
}
