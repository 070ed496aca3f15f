//! The part of a count within one function, such as `mul[f]`.

use crate::Desk;

#[test]
fn the_rotations_of_an_avl_tree_are_calls_of_one_function() {
    let desk = Desk::new();
    // A rising key rotates once, unless it starts a new level.
    let sorted = "course/avl.rs::build --case sorted";
    desk.says(
        &format!("check {sorted} calls[rotate] 'n - floor(log2(n)) - 1' --sizes 1..40"),
        0,
        &[],
    );
    // Four of the six orders of three keys rotate: two of them once, and two twice.
    let all = "table course/avl.rs::build --metric calls[rotate] --exhaustive --sizes 3";
    let shares = &desk.json(all, 0)["rows"][0]["trials"]["distribution"]["calls[rotate]"];
    assert_eq!(*shares, serde_json::json!({"0": 2, "1": 2, "2": 2}));
    assert_eq!(
        desk.column(
            "course/avl.rs::build --metric calls[rotate] --case worst --sizes 3",
            "calls[rotate]"
        ),
        [2]
    );
    desk.says("table course/avl.rs::build --metric rotate --sizes 3", 2, &["calls[rotate]"]);
    desk.says(
        "table course/avl.rs::build --metric calls[rotat] --sizes 3",
        2,
        &["did you mean `rotate`"],
    );
    desk.says("table course/avl.rs::build --metric space[rotate] --sizes 3", 2, &["is a peak"]);
    desk.write("keys.csv", "1\n3\n2\n");
    let run = desk.json("run course/avl.rs::build --input keys.csv --metric calls[rotate]", 0);
    assert_eq!(run["rows"][0]["counts"]["calls[rotate]"], 2);

    let saved = format!("table {sorted} --sizes 3,9 --baseline counts.json");
    desk.says(&format!("{saved} --metric calls[rotate] --update"), 0, &[]);
    desk.says(&saved, 0, &[]);
}

#[test]
fn a_part_takes_in_all_that_its_calls_do_and_is_withheld_among_threads() {
    let desk = Desk::new();
    desk.write(
        "turns.rs",
        "pub fn even(a: &[f64]) -> f64 { if a.is_empty() { 1.0 } else { a[0] * odd(&a[1..]) } }
         fn odd(a: &[f64]) -> f64 { if a.is_empty() { 1.0 } else { a[0] * even(&a[1..]) } }
         pub fn shared(a: &[f64]) -> f64 { std::thread::scope(|s| s.spawn(|| even(a)).join().unwrap()) }",
    );
    let json =
        desk.json("table turns.rs::even --sizes 6 --metric mul[odd],calls[odd],mul[shared]", 0);
    let counts =
        ["mul[odd]", "calls[odd]", "mul[shared]"].map(|it| json["rows"][0]["counts"][it].as_u64());
    assert_eq!(counts, [5, 3, 0].map(Some));
    desk.says("table turns.rs::shared --sizes 6 --metric mul[shared]", 2, &["other threads"]);
}

#[test]
fn a_shipped_algorithm_has_parts_too() {
    let desk = Desk::new();
    desk.says("check strassen calls[multiply] '(7*7^k - 1)/6' --sizes 1..16:x2", 0, &["holds"]);
    desk.says(
        "table strassen --metric mul[nothing] --sizes 4",
        2,
        &["no counted function or scope"],
    );
    let profile = desk.json("profile strassen --size 4 --metric mul[multiply]", 0);
    assert_eq!(profile["nodes"][1]["own"]["mul[multiply]"], 49);
}
