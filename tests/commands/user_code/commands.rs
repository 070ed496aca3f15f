//! Programs in other languages.
#![cfg(unix)]

use crate::Desk;

#[test]
fn a_programs_counts_are_read_and_the_rest_are_absent() {
    let desk = Desk::new();
    desk.write("p.sh", "echo hello; echo \"{\\\"cmp\\\": $(($1 * $1)), \\\"moves\\\": $2}\"");
    let command = "--command 'sh p.sh {n} {seed}'";
    let counts = &desk.json(&format!("table {command} --sizes 5 --seed 7"), 0)["rows"][0]["counts"];
    assert_eq!((&counts["cmp"], &counts["mul"]), (&25.into(), &serde_json::Value::Null));
    desk.says(&format!("check {command} moves 7 --sizes 5 --seed 7"), 0, &["holds"]);
    desk.says(&format!("fit {command} --metric cmp"), 0, &["cmp     n^2"]);
    desk.says(&format!("check {command} mul 0 --sizes 5"), 2, &["have the program print it"]);
    desk.says(&format!("table {command} --sizes 5 --verbose"), 0, &["running: sh p.sh 5 0"]);
    desk.says(&format!("profile {command}"), 2, &["no profile"]);
}

#[test]
fn a_program_that_gives_no_counts_is_explained() {
    let desk = Desk::new();
    for (command, status, words) in [
        ("echo {n}; touch made", 2, "no JSON object"),
        ("true {n}", 2, "printed nothing"),
        ("false {n}", 1, "failed at n = 2"),
        ("echo {\\\"cmp\\\":-{n}}", 2, "`cmp` as -2, which is no count"),
        ("no-such-program {n}", 2, "cannot run `no-such-program`"),
        ("true", 2, "has no {n}"),
    ] {
        desk.says(
            &format!("table --command '{command}' --sizes 2 --timeout 600"),
            status,
            &[words],
        );
    }
    desk.says("table --command 'sleep 600{n}' --sizes 2 --timeout 0.1", 1, &["timed out at n = 2"]);
    assert!(!desk.path("made").exists());
}
