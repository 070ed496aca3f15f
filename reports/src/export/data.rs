//! The formats for programs: CSV and JSON.

use crate::report::Block;
use crate::{Cell, Json, Report, Table, object};

fn tables(report: &Report) -> Vec<&Table> {
    let blocks = report.flattened().into_iter();
    blocks
        .filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
        .collect()
}

pub fn csv(report: &Report) -> String {
    let tables = report.csv.as_ref().map_or_else(|| tables(report), |table| vec![table]);
    let write = |table: &Table| -> csv::Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(table.header.iter().map(|name| inert(name)))?;
        for row in &table.rows {
            writer.write_record(row.iter().map(|cell| match cell {
                Cell::Number(digits) => digits.clone(),
                other => inert(&other.to_string()),
            }))?;
        }
        writer.into_inner().map_err(|failure| failure.into_error().into())
    };
    let texts =
        tables.into_iter().map(|table| write(table).expect("writing to memory cannot fail"));
    texts.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).collect::<Vec<_>>().join("\n")
}

/// A spreadsheet runs text that starts like a formula; an apostrophe makes it show the text.
fn inert(text: &str) -> String {
    let runs =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if runs { format!("'{text}") } else { text.to_owned() }
}

impl Report {
    /// Its tables, each as an object with `title`, `columns` and `rows`.
    pub fn tables_json(&self) -> Json {
        let tables = tables(self).into_iter().map(|table| {
            object! {
                "title": table.title.as_str(),
                "columns": Json::from_iter(table.header.iter().cloned()),
                "rows": Json::from_iter(table.rows.iter().map(|row| Json::from_iter(row.clone()))),
            }
        });
        Json::from_iter(tables)
    }
}

pub fn json(report: &Report) -> String {
    let text = match &report.json {
        Some(json) => serde_json::to_string_pretty(json),
        None => {
            serde_json::to_string_pretty(&object! { "schema": 1, "tables": report.tables_json() })
        }
    };
    text.expect("all keys are strings") + "\n"
}
