//! A file's name stands for the same functions in every command.

use super::SUM;
use crate::Desk;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// One function has a plain signature, one needs a guess, and one can be given no input.
fn desk() -> Desk {
    let desk = Desk::new();
    let others = "pub struct Point { pub x: i64 }
        pub fn pairs(points: &[Point]) -> i64 {
            let mut s = 0;
            for p in points { for q in points { s += p.x ^ q.x } }
            s
        }
        pub fn sent(channel: std::sync::mpsc::Sender<u8>) { let _ = channel.send(1); }";
    desk.write("f.rs", &[SUM, others].concat());
    desk
}

fn names<'a>(list: &'a Value, key: &str) -> Vec<&'a str> {
    let all = list.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap());
    Vec::from_iter(BTreeSet::from_iter(all))
}

#[test]
fn every_command_takes_each_function_that_can_be_called() {
    let desk = desk();
    for (command, status, list) in [
        ("table f.rs --sizes 3", 0, "rows"),
        ("fit f.rs --metric add", 0, "fits"),
        ("check f.rs add n --sizes 1..5", 1, "checks"),
    ] {
        let json = desk.json(command, status);
        assert_eq!(names(&json[list], "algorithm"), ["f.rs::pairs", "f.rs::sum"], "{command}");
        assert_eq!(names(&json["assumed"], "algorithm"), ["f.rs::pairs", "f.rs::sum"], "{command}");
        assert_eq!(names(&json["left_out"], "function"), ["sent"], "{command}");
    }
}

#[test]
fn json_has_the_input_that_was_assumed() {
    let input = "a is 1..=n, shuffled unless a case orders it";
    let table = desk().json("table f.rs::sum --sizes 3", 0);
    assert_eq!(table["assumed"], json!([{"algorithm": "f.rs::sum", "input": input}]));
    assert_eq!(table["left_out"], json!([]));
    let page = desk().json("report f.rs::sum", 0);
    assert!(page["assumed"] == table["assumed"] && page["tables"][0].is_object());
}

#[test]
fn a_function_that_a_baseline_lacks_is_a_change() {
    let desk = desk();
    desk.says("table f.rs::sum --sizes 3 --baseline b.json --update", 0, &[]);
    desk.says("table f.rs --sizes 3 --baseline b.json", 1, &["f.rs::pairs"]);
}

#[test]
fn a_baseline_from_before_inputs_were_guessed_is_still_met() {
    let desk = desk();
    desk.says("table f.rs::sum --sizes 3 --baseline b.json --update", 0, &[]);
    let mut saved: Value = serde_json::from_str(&desk.read("b.json")).unwrap();
    saved["rows"][0]["counts"].as_object_mut().unwrap().remove("passes").unwrap();
    desk.write("b.json", &saved.to_string());
    desk.says(
        "table f.rs --sizes 3 --baseline b.json",
        0,
        &["Every count equals", "left out: f.rs::pairs"],
    );
}
