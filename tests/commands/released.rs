//! Every flag and JSON field of each release is still there.

use crate::Desk;
use serde_json::Value;

/// Whether `value` has the field at `path`, in any item of the lists on the way.
fn has(value: &Value, path: &[&str]) -> bool {
    match (value, path) {
        (_, []) => true,
        (Value::Array(items), _) => items.iter().any(|item| has(item, path)),
        (_, [key, rest @ ..]) => value.get(key).is_some_and(|inner| has(inner, rest)),
    }
}

#[test]
fn the_released_command_line_still_works() {
    let desk = Desk::new();
    let releases = [
        include_str!("../released/commands.txt"),
        include_str!("../released/07c801e/commands.txt"),
    ];
    for line in releases.into_iter().flat_map(str::lines).filter(|line| !line.starts_with('#')) {
        let (call, expected) = line.rsplit_once(": ").unwrap();
        let (status, command) = call.split_once(' ').unwrap();
        if let Ok(status) = status.parse() {
            let json = desk.json(command, status);
            for field in expected.split(' ') {
                assert!(
                    has(&json, &Vec::from_iter(field.split('/').skip(1))),
                    "{command}: {field}"
                );
            }
        } else {
            let help = desk.run(&format!("{command} --help")).stdout;
            expected.split(' ').for_each(|flag| assert!(help.contains(flag), "{command} {flag}"));
        }
    }
}

#[test]
fn a_released_baseline_is_still_met() {
    let desk = Desk::new();
    desk.write("saved.json", include_str!("../released/07c801e/baseline.json"));
    let json = desk.json("table strassen quicksort --sizes 2,4 --baseline saved.json", 0);
    assert_eq!(json["changes"], serde_json::json!([]));
}
