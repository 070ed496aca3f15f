//! Every flag and JSON field of the release is still there.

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
    for line in
        include_str!("../released/commands.txt").lines().filter(|line| !line.starts_with('#'))
    {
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
