//! Classes of time and of extra space, in the problem's own sizes.

use crate::Desk;
use serde_json::json;

const FUNCTIONS: &str = include_str!("../../fixtures/classes.rs");

/// Checks both classes at worst against the label of each of these functions.
fn assert_labels(names: &[&str]) {
    let desk = Desk::new();
    for name in names {
        let label =
            FUNCTIONS.lines().find_map(|line| line.trim().strip_prefix(&format!("/// {name}: ")));
        let fit = desk.json(&format!("fit classes.rs::{name}"), 0);
        let [.., time, space] = &fit["classes"].as_array().unwrap()[..] else { panic!("{fit}") };
        assert_eq!(
            (&time["of"], &space["of"], &time["case"]),
            (&json!("time"), &json!("extra_space"), &json!("worst"))
        );
        assert_eq!((&time["held"], &space["held"]), (&json!(null), &json!(null)), "{name}");
        let found = [time, space].map(|class| class["theta"].as_str().unwrap_or("none")).join("; ");
        assert_eq!(Some(&*found), label, "{name}");
    }
}

#[test]
fn lists_and_integers_have_sizes_of_their_own() {
    assert_labels(&[
        "pack",
        "interleave",
        "dot",
        "tally_sort",
        "window_peaks",
        "lattice_paths",
        "occurrences",
    ]);
}

#[test]
fn matrices_and_graphs_have_sizes_of_their_own() {
    assert_labels(&["cheapest_walk", "product", "smooth", "reachable", "relax"]);
}

#[test]
fn recursion_and_scratch_copies_cost_space_and_a_result_does_not() {
    assert_labels(&["total", "halves", "doubled", "mirrored"]);
    let desk = Desk::new();
    desk.says("check classes.rs::total extra_space 'O(1)'", 1, &["its extra space grows as n,"]);
    desk.says("check classes.rs::doubled extra_space 'O(1)'", 0, &["stays constant"]);
    let bytes =
        desk.column("classes.rs::mirrored --sizes 1000,2000 --metric extra_space", "extra_space");
    assert_eq!(bytes[1] - bytes[0], 8000);
    desk.write("t.rs", "pub fn far(n: usize) -> usize { std::thread::spawn(move || vec![1u8; n].len()).join().unwrap() }");
    desk.says("check t.rs extra_space 'O(1)'", 2, &["keeps to one thread"]);
}

#[test]
fn a_window_a_late_block_and_a_huge_integer_show_the_class() {
    assert_labels(&["near_twins", "strides", "digit_sum", "roots"]);
}

#[test]
#[ignore = "needs a release build; CI runs it"]
fn the_other_labels_hold() {
    assert_labels(&[
        "change",
        "common_length",
        "shared",
        "lookups",
        "largest",
        "Trie::insert",
        "numbered",
    ]);
}

#[test]
fn a_claim_may_name_the_parameters() {
    let desk = Desk::new();
    desk.says("check classes.rs::pack 'O(n*room)'", 0, &["holds: its work grows as n*room,"]);
    desk.says("check classes.rs::tally_sort 'O(n + maxkey)'", 0, &["grows as n + maxkey,"]);
    desk.says(
        "check classes.rs::interleave 'O(left)'",
        1,
        &["fails: its work grows as left + right,"],
    );
    desk.says("check classes.rs::reachable 'O(V + E)'", 0, &["holds: its work grows as v + e,"]);
    desk.says("check classes.rs::lattice_paths passes 'n(m - 1)' --sizes 1..9", 0, &["holds"]);
    desk.write("g.rs", "pub fn degrees(adj: &[Vec<usize>]) -> usize { adj.iter().map(|row| row.iter().filter(|it| **it > 0).count()).sum() }");
    desk.says("check g.rs 'O(v + e)'", 0, &["grows as v + e,"]);
}

#[test]
fn a_law_is_in_those_sizes_or_says_what_was_held() {
    let desk = Desk::new();
    desk.says(
        "fit classes.rs::smooth --metric div",
        0,
        &["div = rounds*n^2 - 2*rounds*n + rounds"],
    );
    for format in ["table", "markdown", "csv", "json", "latex", "html"] {
        desk.says(
            &format!("fit classes.rs::smooth --metric div --sizes 2..30:2 --format {format}"),
            0,
            &["with rounds = n/2"],
        );
    }
    desk.write(
        "b.rs",
        "pub fn subsets(a: &[u8], bits: u32) { for _ in a { for _ in 0..1u64 << bits {} } }",
    );
    desk.says(
        "fit b.rs --metric passes --sizes bits=1..7 --sizes n=1..6 --budget 0",
        0,
        &["2^bits"],
    );
}

#[test]
fn a_constant_of_the_source_is_passed_or_named() {
    let source = "pub fn late(a: &[f64]) -> f64 { a.iter().fold(0.0, |sum, x| if a.len() > 50_000 { sum * x + 1.0 } else { sum + x }) }
        pub fn wide(a: &[u32]) -> usize { (0..a.len()).map(|at| a[at.saturating_sub(500_000)..at].iter().filter(|key| **key == 0).count()).sum() }";
    let desk = Desk::new();
    desk.write("f.rs", source).says(
        "fit f.rs::late --metric flops",
        1,
        &["the law changes after n = 50000"],
    );
    desk.says("check f.rs::wide 'O(n)' --case random", 1, &["has the constant 500000"]);
}

#[test]
fn a_bound_needs_enough_doublings() {
    let source = "pub fn dear(a: &[u8]) -> u64 { a.iter().map(|_| (0..150_000u64).fold(0, |all, it| all ^ it)).sum() }";
    Desk::new().write("f.rs", source).says(
        "check f.rs 'O(n)' --case sorted",
        1,
        &["undecided", "a higher term may still lie hidden"],
    );
}

#[test]
fn a_terminal_gets_the_rest_only_if_it_asks() {
    let desk = Desk::new();
    let [short, full] =
        ["", "--verbose"].map(|flag| desk.run(&format!("fit classes.rs::total {flag}")).stdout);
    assert_eq!(short.lines().next(), full.lines().next());
    for rest in ["work, worst found", "Checked at"] {
        assert!(full.contains(rest) && !short.contains(rest), "{short}{full}");
    }
}

#[test]
fn a_branch_that_only_moves_work_leaves_the_class_in_its_own_sizes() {
    Desk::new().says(
        "fit course/knapsack.rs",
        0,
        &[
            "takes Theta(n*capacity) time and Theta(capacity) extra space, on random",
            "capacity = 8,",
        ],
    );
}
