//! Large files and packages, made of numbered copies of the course's functions.

use std::fmt::Write;
use std::path::Path;

/// The text that is copied.
pub const SORTS: &str = include_str!("../../course/sorts.rs");

fn module(number: usize) -> String {
    format!("{SORTS}\npub const NUMBER: usize = {number};\n")
}

/// A program of at least so many lines, whose `main` calls one function.
pub fn file(lines: usize) -> String {
    let mut text = String::new();
    for number in 0..lines.div_ceil(SORTS.lines().count()) {
        let _ = writeln!(text, "pub mod m{number} {{\n{}}}", module(number));
    }
    text + "fn main() { println!(\"{:?}\", m0::merge_sort(&vec![1; std::env::args().count()])); }\n"
}

/// Writes a library of so many files, with a claim on the merge sort of each of its first modules.
pub fn package(folder: &Path, files: usize, claims: usize) -> std::io::Result<()> {
    let mut manifest =
        "[package]\nname = \"large\"\nedition = \"2021\"\n\n[package.metadata.opcount.claims]\n"
            .to_owned();
    for number in 0..claims {
        let _ = writeln!(manifest, "\"m{number}::merge_sort\" = \"O(n log n)\"");
    }
    std::fs::create_dir_all(folder.join("src"))?;
    std::fs::write(folder.join("Cargo.toml"), manifest)?;
    let mut root = String::new();
    for number in 1..files {
        let _ = writeln!(root, "pub mod m{};", number - 1);
        std::fs::write(folder.join(format!("src/m{}.rs", number - 1)), module(number))?;
    }
    std::fs::write(folder.join("src/lib.rs"), root)
}
