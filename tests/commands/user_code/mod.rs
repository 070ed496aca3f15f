//! A user's own files, packages and commands.

mod amortised;
mod baselines;
mod cache;
#[cfg(target_os = "linux")]
mod classes;
mod commands;
#[cfg(target_os = "linux")]
mod confinement;
mod course;
mod derived;
mod evidence;
mod examples;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod families;
mod faults;
mod files;
mod inputs;
mod layers;
mod marking;
mod modules;
mod packages;
mod parts;
mod reachable;
mod signals;
#[cfg(target_os = "linux")]
mod valgrind;
mod whole_files;
#[cfg(target_os = "linux")]
mod work;
mod worst;
mod zeros;

use crate::Desk;
use std::collections::BTreeMap;
use std::path::PathBuf;

const SUM: &str = "pub fn sum(a: &[i64]) -> i64 { let mut s = 0; for x in a { s += x } s }\n";

impl Desk {
    /// A manifest in this folder, with `rest` after its name and edition.
    fn package(&self, folder: &str, rest: &str) -> &Self {
        let name = folder.rsplit('/').next().unwrap();
        let head = format!("[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2021\"");
        self.write(&format!("{folder}/Cargo.toml"), &format!("{head}\n{rest}"))
    }

    /// Every folder, file and link on the desk, with its permissions and what it holds.
    fn contents(&self) -> BTreeMap<PathBuf, (std::fs::Permissions, Option<Vec<u8>>)> {
        let entries = walkdir::WalkDir::new(self.path("")).into_iter().map(Result::unwrap);
        let state = |it: &walkdir::DirEntry| {
            (it.metadata().unwrap().permissions(), std::fs::read(it.path()).ok())
        };
        entries.map(|entry| (entry.path().to_owned(), state(&entry))).collect()
    }

    /// One metric of each row of a table.
    fn column(&self, arguments: &str, metric: &str) -> Vec<u64> {
        let json = self.json(&format!("table {arguments}"), 0);
        let rows = json["rows"].as_array().unwrap();
        rows.iter().map(|row| row["counts"][metric].as_u64().unwrap()).collect()
    }
}
