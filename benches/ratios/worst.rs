//! How often the search finds the worst class of a function in its development set, and what that takes.

use crate::{Bench, time};
use std::process::Command;

const FUNCTIONS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/worst_cases.rs");

/// This takes minutes, so it runs only when `OPCOUNT_WORST` is set.
pub fn compare_all(bench: &mut Bench) {
    if std::env::var_os("OPCOUNT_WORST").is_none() {
        return;
    }
    let cache = tempfile::tempdir().expect("a temporary folder");
    let source = std::fs::read_to_string(FUNCTIONS).expect("the functions");
    let labels =
        source.lines().filter_map(|line| line.trim().strip_prefix("/// ")?.split_once(": "));
    let mut scores = [0; 3];
    for (name, class) in labels {
        let run = |command: &str, arguments: &[&str]| {
            let mut opcount = Command::new(env!("CARGO_BIN_EXE_opcount"));
            opcount
                .args([command, &format!("{FUNCTIONS}::{name}"), "--format=json"])
                .args(arguments);
            let output = opcount.env("OPCOUNT_CACHE", cache.path()).output().expect("a run");
            serde_json::from_slice::<serde_json::Value>(&output.stdout).expect("JSON")
        };
        // This also builds its programs, so that the times are those of the runs alone.
        let fits = run("fit", &["--case=worst"])["fits"].take();
        let found = fits.as_array().and_then(|all| all.last()?["theta"].as_str());
        scores[found.map_or(2, |found| usize::from(found != class))] += 1;

        // This is the default fit, but for the search that its headline adds.
        let random = time(&mut || drop(run("fit", &["--trials=1"])));
        let bound = format!("O({class})");
        for (command, argument) in [("fit", "--case=worst"), ("check", &bound)] {
            let worst = time(&mut || drop(run(command, &[argument])));
            let case = format!("{command} {name}: {}", found.unwrap_or("no class"));
            bench.note(&case, 4.0, [random, worst], worst.as_secs_f64() / random.as_secs_f64());
        }
    }
    let [right, wrong, withheld] = scores;
    bench.lines.push(format!("worst classes: {right} right, {wrong} wrong, {withheld} withheld"));
    let claim = format!("names the right class for {right} of them");
    assert!(
        include_str!("../../docs/worst-case.md").contains(&claim),
        "the manual must say that it {claim}"
    );
}
