//! A user's own files, packages and commands.

mod amortised;
mod cache;
mod commands;
mod course;
mod derived;
mod faults;
mod files;
mod inputs;
mod layers;
mod marking;
mod modules;
mod packages;
mod parts;
mod signals;
#[cfg(target_os = "linux")]
mod valgrind;
#[cfg(target_os = "linux")]
mod work;
mod worst;
mod zeros;

use crate::Desk;

const SUM: &str = "pub fn sum(a: &[i64]) -> i64 { let mut s = 0; for x in a { s += x } s }\n";

impl Desk {
    /// A manifest in this folder, with `rest` after its name and edition.
    fn package(&self, folder: &str, rest: &str) -> &Self {
        let name = folder.rsplit('/').next().unwrap();
        let head = format!("[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2021\"");
        self.write(&format!("{folder}/Cargo.toml"), &format!("{head}\n{rest}"))
    }

    /// One metric of each row of a table.
    fn column(&self, arguments: &str, metric: &str) -> Vec<u64> {
        let json = self.json(&format!("table {arguments}"), 0);
        let rows = json["rows"].as_array().unwrap();
        rows.iter().map(|row| row["counts"][metric].as_u64().unwrap()).collect()
    }
}
