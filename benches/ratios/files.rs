//! How long a user waits for an answer on a file or a package.

use crate::{Bench, generated};
use std::cell::Cell;
use std::path::Path;
use std::process::Command;

fn run(command: &mut Command) {
    let output = command.output().expect("a program that starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// Runs the command in a folder, which holds its cache too.
fn opcount(folder: &Path, arguments: &[&str]) {
    let mut opcount = Command::new(env!("CARGO_BIN_EXE_opcount"));
    run(opcount.args(arguments).current_dir(folder).env("OPCOUNT_CACHE", folder));
}

fn next(counter: &Cell<usize>) -> usize {
    counter.replace(counter.get() + 1)
}

/// Compares a command on `edited.rs`, each time after an edit to `merge`, with the compiler on the same text.
fn after_an_edit(
    bench: &mut Bench,
    folder: &Path,
    (case, goal): (&str, f64),
    source: &str,
    arguments: &[&str],
) {
    std::fs::write(folder.join("plain.rs"), source).expect("a written file");
    let compile = || run(Command::new("rustc").args(["-O", "plain.rs"]).current_dir(folder));
    let edits = Cell::new(0);
    bench.compare(case, goal, compile, || {
        let edit = format!("const _: usize = {}; let mut merged", next(&edits));
        std::fs::write(folder.join("edited.rs"), source.replace("let mut merged", &edit))
            .expect("a written file");
        opcount(folder, arguments);
    });
}

fn compare_files(bench: &mut Bench, folder: &Path) {
    // `rustc` would drop the functions of a program that never calls them.
    let main = "let mut a = vec![1; std::env::args().count()]; insertion(&mut a);";
    let small =
        format!("{}fn main() {{ {main} println!(\"{{:?}}\", merge_sort(&a)); }}", generated::SORTS);
    let case = ("from an edit to a table, over rustc -O", 3.0);
    after_an_edit(bench, folder, case, &small, &["table", "edited.rs::merge_sort"]);
    let case = ("from an edit to a verdict on growth, over rustc -O", 5.0);
    after_an_edit(bench, folder, case, &small, &["check", "edited.rs::merge_sort", "O(n log n)"]);
    let case = ("a table in a file of 5,000 lines, over rustc -O", 4.0);
    after_an_edit(
        bench,
        folder,
        case,
        &generated::file(5000),
        &["table", "edited.rs::m0::merge_sort"],
    );
}

fn compare_packages(bench: &mut Bench, folder: &Path) {
    generated::package(&folder.join("large"), 400, 12).expect("a written package");
    let functions = Cell::new(100);
    let fit = || opcount(folder, &["fit", &format!("large::m{}::merge_sort", next(&functions))]);
    let build = || {
        let output = tempfile::tempdir().expect("a temporary folder");
        let mut cargo = Command::new(env!("CARGO"));
        run(cargo
            .arg("build")
            .current_dir(folder.join("large"))
            .env("CARGO_TARGET_DIR", output.path()));
    };
    bench.compare("a further fit in 400 files, over cargo build", 2.0, build, fit);

    generated::package(&folder.join("claims"), 400, 12).expect("a written package");
    let check = || {
        opcount(folder, &["check", "claims"]);
        1.0
    };
    bench.compare_once("12 claims of an unchanged package, over the first run", 0.2, check, check);
}

pub fn compare_all(bench: &mut Bench) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    compare_files(bench, folder.path());
    compare_packages(bench, folder.path());
}
