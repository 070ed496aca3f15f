//! Baselines as files, and their changes as a table.

use super::values::counts_json;
use crate::{Baseline, Change, Results};
use opcount_laws::{Error, Result};
use opcount_reports::{Format, Json, Report, Table, object, row, write_atomically};
use std::path::Path;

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
    ///
    /// # Errors
    /// If the file cannot be written, or exists and is no baseline.
    pub fn save_baseline(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        if path.metadata().is_ok_and(|file| file.len() > 0) {
            Baseline::load(path)?;
        }
        let rows = self.rows.iter().map(|row| {
            let mut json = object! {
                "algorithm": row.algorithm.as_str(), "case": row.case.as_deref(), "n": row.n,
                "counts": counts_json(&row.counts),
            };
            if !row.size.named.is_empty() || row.sizes.iter().any(|(_, size)| *size != row.n) {
                json = json.with(
                    "sizes",
                    Json::Object(
                        row.sizes
                            .iter()
                            .map(|(name, size)| (name.clone(), (*size).into()))
                            .collect(),
                    ),
                );
            }
            row.spread
                .iter()
                .fold(json, |json, spread| json.with("trials", super::rows::range_json(spread)))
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
