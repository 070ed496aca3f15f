//! Saved counts, and what has changed since.

use super::{Results, label};
use crate::__private::Metric;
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
                if (saved, now) != (Some(0), None) || !Metric::named(name).is_arithmetic() {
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
