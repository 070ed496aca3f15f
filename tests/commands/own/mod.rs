//! A user's own files, packages and commands.

mod commands;
mod course;
mod faults;
mod files;
mod packages;
mod signals;

use crate::Desk;

impl Desk {
    /// One metric of each row of a table.
    fn column(&self, arguments: &str, metric: &str) -> Vec<u64> {
        let json = self.json(&format!("table {arguments}"), 0);
        let rows = json["rows"].as_array().unwrap();
        rows.iter().map(|row| row["counts"][metric].as_u64().unwrap()).collect()
    }
}
