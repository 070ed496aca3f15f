//! How long a user waits between an edit and its table or its verdict.

use crate::Bench;
use std::process::Command;

fn run(command: &mut Command) {
    let output = command.output().expect("a program that starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

pub fn compare_all(bench: &mut Bench) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path();
    // `rustc` would drop the functions of a program that never calls them.
    let source = |edit: usize| {
        let main = "let mut a = vec![1; std::env::args().count()]; insertion(&mut a);";
        let main = format!("fn main() {{ {main} println!(\"{{:?}}\", merge_sort(&a)); }}");
        format!("{}\n{main}\nconst _: usize = {edit};", include_str!("../../course/sorts.rs"))
    };
    std::fs::write(path.join("plain.rs"), source(0)).expect("a written file");
    let compile = || run(Command::new("rustc").args(["-O", "plain.rs"]).current_dir(path));
    let edits = std::cell::Cell::new(0);
    let after_an_edit = |arguments: &[&str]| {
        edits.set(edits.get() + 1);
        std::fs::write(path.join("sorts.rs"), source(edits.get())).expect("a written file");
        let mut opcount = Command::new(env!("CARGO_BIN_EXE_opcount"));
        run(opcount.args(arguments).current_dir(path).env("OPCOUNT_CACHE", path));
    };
    let table = || after_an_edit(&["table", "sorts.rs::merge_sort"]);
    bench.compare("from an edit to a table, over rustc -O", 3.0, compile, table);
    let verdict = || after_an_edit(&["check", "sorts.rs::merge_sort", "O(n log n)"]);
    bench.compare("from an edit to a verdict on growth, over rustc -O", 10.0, compile, verdict);
}
