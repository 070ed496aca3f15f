//! `check --same-as`.

use crate::Desk;

fn verdicts(desk: &Desk, arguments: &str) -> Vec<(String, String)> {
    let json = desk.json(&format!("check {arguments} --same-as model.rs"), 1);
    let text = |check: &serde_json::Value, key| check[key].as_str().unwrap().to_owned();
    json["checks"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| (text(it, "verdict"), text(it, "reason")))
        .collect()
}

#[test]
fn a_wrong_sort_fails_on_the_smallest_input_that_shows_it() {
    let class = [
        ("a.sort_unstable_by(|x, y| x.cmp(y))", "holds", "agrees with the model"),
        ("", "fails", "on a = [2, 1] it leaves a = [2, 1], not [1, 2]"),
        ("a.sort(); a.dedup()", "fails", "it leaves a = [2], not [2, 2]"),
        ("let _ = a[0]; a.sort()", "fails", "on a = [] it panics"),
        ("if a.len() < 100 { a.sort() }", "fails", "at n = 100 it leaves"),
        ("assert!(a.len() != 12); a.sort()", "fails", "panicked at n = 12"),
        ("a.sort(", "error", "does not compile"),
    ];
    let desk = Desk::new();
    desk.write("model.rs", "pub fn sort<T: Ord>(keys: &mut [T]) { keys.sort() }");
    for (at, (body, ..)) in class.iter().enumerate() {
        desk.write(&format!("{at}.rs"), &format!("pub fn sort(a: &mut Vec<i32>) {{ {body} }}"));
    }
    let check = "0.rs 1.rs 2.rs 3.rs 4.rs 5.rs 6.rs --function sort cmp '<= n^2' --sizes 8,12";
    for ((verdict, reason), (body, expected, words)) in verdicts(&desk, check).iter().zip(class) {
        assert!(verdict == expected && reason.contains(words), "{body}: {verdict}: {reason}");
    }
    let table = desk.run(&format!("check {check} --same-as model.rs")).stdout;
    let rows = Vec::from_iter(
        table
            .lines()
            .filter(|line| line.starts_with(|it: char| it.is_numeric()) && line.contains(".rs ")),
    );
    assert!(rows.len() == 7 && rows.iter().all(|row| row.len() < 100), "{table}");
    desk.says("check 5.rs::sort cmp '<= n^2' --sizes 12 --same-as model.rs", 1, &["fails, since"]);
}

#[test]
fn results_are_compared_as_values_and_only_where_the_model_has_one() {
    let desk = Desk::new();
    let others = "pub struct Secret(i32); pub fn hide(a: &[i32]) -> Secret { Secret(a[0]) }";
    desk.write("model.rs", &format!("{others}
        pub fn set(a: &[i32]) -> std::collections::BTreeSet<i32> {{ a[2..].iter().copied().collect() }}
        pub fn find(a: &[i32], key: i32) -> bool {{ a.contains(&key) }}
        pub fn evens(a: &[i32]) -> Vec<i32> {{ a.iter().copied().filter(|x| x % 2 == 0).collect() }}"));
    desk.write("own.rs", &format!("{others}
        pub fn set(a: &[i32]) -> std::collections::HashSet<i32> {{ a[2..].iter().rev().copied().collect() }}
        pub fn find(_: &[i32], _: i32) -> bool {{ true }}
        pub fn evens(a: &[i32]) -> impl Iterator<Item = i32> {{ a.iter().copied().filter(|x| x & 1 == 0) }}"));
    let found = verdicts(&desk, "own.rs calls 1 --sizes 4");
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| &it.0)),
        ["undecided", "holds", "fails", "holds"]
    );
    assert!(found[2].1.contains("gives true, not false"), "{found:?}");
    desk.says(
        "check own.rs::set calls 1 --same-as course/power.rs",
        2,
        &["--same-as", "unknown function"],
    );
    desk.says("check horner mul n --same-as model.rs", 2, &["applies to your own"]);
}
