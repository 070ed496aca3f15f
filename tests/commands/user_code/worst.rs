//! The search for the worst and the best input.

use crate::Desk;
use serde_json::Value;

const SORTS: &str = "
    pub fn heapsort<T: Ord>(a: &mut [T]) {
        (0..a.len() / 2).rev().for_each(|at| sift(a, at));
        for end in (1..a.len()).rev() { a.swap(0, end); sift(&mut a[..end], 0) }
    }
    fn sift<T: Ord>(a: &mut [T], at: usize) {
        let mut child = 2 * at + 1;
        if child + 1 < a.len() && a[child] < a[child + 1] { child += 1 }
        if child < a.len() && a[at] < a[child] { a.swap(at, child); sift(a, child) }
    }
    pub fn hoare(a: &mut [i32]) { between(a, 0, a.len() as i32 - 1) }
    fn between(a: &mut [i32], low: i32, high: i32) {
        if low >= high { return }
        let (pivot, mut i, mut j) = (a[(low + high) as usize / 2], low, high);
        while i <= j {
            while a[i as usize] < pivot { i += 1 }
            while a[j as usize] > pivot { j -= 1 }
            if i <= j { a.swap(i as usize, j as usize); i += 1; j -= 1 }
        }
        between(a, low, j); between(a, i, high)
    }
    pub fn lucky(a: &mut [i32], seed: u64) {
        if a.len() < 2 { return }
        let seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let pivot = a[(seed >> 33) as usize % a.len()];
        let [mut less, mut more] = [true, false].map(|is_less| {
            Vec::from_iter(a.iter().copied().filter(|&key| if is_less { key < pivot } else { key > pivot }))
        });
        lucky(&mut less, seed); lucky(&mut more, !seed)
    }";

fn rows(desk: &Desk, arguments: &str) -> Vec<Value> {
    desk.json(&format!("table {arguments}"), 0)["rows"].as_array().unwrap().clone()
}

#[test]
fn it_does_as_well_as_running_every_input() {
    let desk = Desk::new();
    desk.write("s.rs", SORTS);
    for (name, metric) in
        [("heapsort", "cmp"), ("heapsort", "swaps"), ("hoare", "cmp"), ("hoare", "swaps")]
    {
        let table = format!("s.rs::{name} --metric {metric} --sizes 1..8");
        let [worst, best] =
            ["worst", "best"].map(|case| desk.column(&format!("{table} --case {case}"), metric));
        for (at, row) in rows(&desk, &format!("{table} --exhaustive")).iter().enumerate() {
            let [most, least] =
                ["max", "min"].map(|end| row["trials"][end][metric].as_u64().unwrap());
            // Equal keys are beyond what --exhaustive tries.
            assert!(worst[at] >= most && best[at] <= least, "{table}: {worst:?} {best:?} {row}");
        }
    }
}

#[test]
fn the_textbooks_formulas_hold() {
    let desk = Desk::new();
    for (subject, claim) in [
        ("sorts.rs::merge_sort", "cmp 'n*ceil(lg n) - 2^ceil(lg n) + 1' --case worst"),
        ("sorts.rs::insertion", "cmp 'n(n - 1)/2' --case worst"),
        ("sorts.rs::insertion", "cmp 'n - 1' --case best"),
        ("search_tree.rs::contains", "cmp n --case worst"),
        ("search_tree.rs::contains", "cmp 1 --case best"),
        ("hash_table.rs::contains", "cmp n --case worst"),
        ("search_tree.rs::insert", "cmp '(n - 1)/2' --case worst --amortised"),
    ] {
        desk.says(
            &format!("check course/{subject} {claim} --sizes 1,2,5,13,100,257"),
            0,
            &["found"],
        );
    }
}

#[test]
fn the_adversary_beats_a_quicksort_unless_that_has_luck_of_its_own() {
    let desk = Desk::new();
    desk.write("s.rs", SORTS);
    for name in
        ["s.rs::hoare", "worst_cases.rs::ninther_quicksort", "worst_cases.rs::dual_pivot_quicksort"]
    {
        let row = &rows(&desk, &format!("{name} --case worst --metric cmp --sizes 1000"))[0];
        assert!(row["counts"]["cmp"].as_u64() > Some(80_000), "{row}");
        assert_eq!(row["found"]["kind"], "keys that an adversary chose");
    }
    assert!(desk.column("s.rs::lucky --case worst --metric cmp --sizes 1000", "cmp")[0] < 40_000);
}

#[test]
fn what_is_found_does_not_depend_on_the_other_sizes() {
    let desk = Desk::new();
    desk.write("s.rs", SORTS);
    let at = |sizes| desk.column(&format!("s.rs::heapsort --case worst --sizes {sizes}"), "cmp");
    assert_eq!(at("5,19,20,21")[2], at("20")[0]);
}

#[test]
fn numbers_texts_and_sorted_lists_have_their_own_extremes() {
    let source = "pub fn gcd(a: u64, b: u64) -> u64 { if b == 0 { a } else { gcd(b, a % b) } }
        pub fn is_prime(n: u32) -> bool { let mut d = 2; while d * d <= n && n % d != 0 { d += 1 } d * d > n }
        pub fn same(s: &str) -> bool { let mut i = 0; while i < s.len() && s.as_bytes()[i] == s.as_bytes()[s.len() - 1 - i] { i += 1 } i == s.len() }
        pub fn first(sorted: &[i32], key: i32) -> usize { assert!(sorted.is_sorted()); let mut i = 0; while i < sorted.len() && sorted[i] != key { i += 1 } i }
        pub fn sum(n: u32) -> u8 { let mut s = 0; for _ in 0..n { s += 1 } s }";
    let desk = Desk::new();
    desk.write("f.rs", source);
    let at = |name: &str, case: &str, metric: &str| {
        desk.column(&format!("f.rs::{name} --case {case} --metric {metric} --sizes 1000"), metric)
            [0]
    };
    // Lame's theorem gives 610 and 987, and 997 is prime.
    assert_eq!(
        [
            at("gcd", "worst", "calls"),
            at("is_prime", "worst", "passes"),
            at("is_prime", "best", "passes")
        ],
        [16, 30, 0]
    );
    assert_eq!(
        [
            at("same", "worst", "passes"),
            at("same", "best", "passes"),
            at("first", "worst", "passes")
        ],
        [1000, 0, 1000]
    );
    assert!(!desk.run("table f.rs::first --case worst --sizes 9").stdout.contains("panic"));
    // A smaller number must not stand in for one that overflows.
    desk.says("table f.rs::sum --case worst --sizes 255,256", 1, &["overflow"]);
}

#[test]
fn a_panic_is_reported_once_and_an_endless_run_is_an_error() {
    let source = "pub fn gaps(a: &[i32]) -> i32 { let mut s = 0; for w in a.windows(2) { s += 9 / (w[1] - w[0]) } s }
        pub fn quits(a: &[i32]) -> usize { if a.len() > 2 && a[0] == a[1] { std::process::exit(3) } a.len() }
        pub fn meet(a: &[i32]) { let (mut i, mut j) = (0, a.len() - 1);
            while std::hint::black_box(i) < j { if a[i] < a[j] { i += 1 } else if a[i] > a[j] { j -= 1 } } }";
    let desk = Desk::new();
    desk.write("f.rs", source);
    for (name, words) in [
        ("gaps", "panicked at n = 2, on a = [1, 1], at f.rs:1"),
        ("quits", "ended the process at n = 3"),
    ] {
        let ran = desk.run(&format!("table f.rs::{name} --case worst --sizes 5,9"));
        assert!(ran.status == 0 && ran.stdout.matches(words).count() == 1, "{}", ran.stdout);
    }
    let check =
        &desk.json("check f.rs::meet passes 'O(n)' --case worst --timeout 1", 1)["checks"][0];
    assert!(
        check["verdict"] == "error" && check["error"].as_str().unwrap().contains("a = [1, 1]"),
        "{check}"
    );
}

#[test]
fn a_saved_input_gives_run_the_same_counts() {
    let desk = Desk::new();
    desk.write("s.rs", SORTS);
    for (name, options, file) in [
        ("s.rs::hoare", "--case worst", "keys.csv"),
        ("s.rs::lucky", "--case best", "lucky.txt"),
        ("course/hash_table.rs::contains", "--case worst", "table.json"),
        ("worst_cases.rs::rabin_karp", "--case worst", "texts.json"),
        ("worst_cases.rs::longest_palindrome", "--case worst", "text.txt"),
        ("course/dijkstra.rs::dijkstra", "--case path --sizes v=9", "graph.json"),
    ] {
        let sizes = if options.contains("--sizes") { "" } else { "--sizes 4,40" };
        let saved =
            rows(&desk, &format!("{name} {options} {sizes} --save-input {file}")).pop().unwrap();
        let ran = &desk.json(&format!("run {name} --input {file}"), 0)["rows"][0];
        assert!(
            ["cmp", "passes"].iter().all(|it| ran["counts"][it] == saved["counts"][it]),
            "{ran} {saved}"
        );
    }
    assert_eq!(desk.read("keys.csv").lines().count(), 40);
    let run = "run course/search_tree.rs::contains --input";
    assert_eq!(desk.json(&format!("{run} saved-input-1.json"), 0)["rows"][0]["counts"]["cmp"], 3);
    for (from, to, status, words) in [
        ("input\":1", "input\":3", 2, "newer"),
        ("[4]", "[4", 2, "damaged"),
        ("[1,0,2,3]", "[1,1,2,3]", 1, "other parameters"),
    ] {
        desk.write("bad.json", &desk.read("saved-input-1.json").replace(from, to));
        desk.says(&format!("{run} bad.json"), status, &[words]);
    }
    desk.says("table s.rs::hoare --save-input s.rs", 2, &["is source code"]);
    desk.says("table s.rs --save-input a.csv", 2, &["of one function"]);
    desk.says("table horner --save-input a.csv", 2, &["applies to your own"]);
}

#[test]
fn every_command_takes_the_case_but_all_does_not_include_it() {
    let desk = Desk::new();
    let (insertion, merge) = ("course/sorts.rs::insertion", "course/sorts.rs::merge_sort");
    desk.says(&format!("fit {insertion} --case worst --metric cmp"), 0, &["(n^2 - n)/2"]);
    desk.says(
        &format!("profile {insertion} --case worst --size 9"),
        0,
        &["worst input found", "36"],
    );
    desk.says(
        &format!("crossover {merge} {insertion} --case worst --sizes 1..9 --budget 0"),
        0,
        &["from n = 4"],
    );
    desk.says(&format!("report {insertion} --case best"), 0, &["<span>best (sorted keys)</span>"]);
    assert_eq!(rows(&desk, &format!("{insertion} --case all --sizes 4")).len(), 3);
    desk.says(
        "table course/fibonacci.rs course/hanoi.rs --case sorted",
        2,
        &["has no case", "it has worst, best"],
    );
    let graphs = rows(&desk, "course/dijkstra.rs::dijkstra --case worst,best --sizes 20");
    assert_eq!(Vec::from_iter(graphs.iter().map(|row| &row["sizes"]["e"])), [190, 19]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_bound_with_no_metric_is_about_the_worst() {
    let desk = Desk::new();
    desk.write("s.rs", SORTS);
    let check = &desk.json("check s.rs::hoare 'O(n log n)'", 1)["checks"][0];
    assert!(check["verdict"] == "fails" && check["case"] == "worst", "{check}");
    desk.says("check s.rs::hoare 'O(n log n)' --case random", 0, &["holds"]);
    desk.says("check s.rs::hoare cmp 'O(n log n)' --stat max", 0, &["add --case worst"]);
    desk.says(
        "fit s.rs::hoare",
        0,
        &[
            "takes Theta(n log n) time",
            "adversary chose) it takes Theta(n^2) time and Theta(n) extra space",
        ],
    );
    // A dense graph costs most, and keeps this bound. Sparse ones do not.
    desk.says("check worst_cases.rs::bellman_ford 'O(v + e)'", 1, &["fails"]);
}

#[test]
fn growth_is_judged_only_where_the_search_kept_up() {
    // It takes n steps for each key that is in a place of our own choosing, which no shape knows.
    let source = "pub fn lock(a: &[u32]) { for at in 0..a.len() {
        let wanted = (at as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40;
        if a[at] as u64 - 1 == wanted % a.len() as u64 { for _ in 0..4 * a.len() {} } } }";
    let desk = Desk::new();
    let check =
        &desk.write("f.rs", source).json("check f.rs passes 'O(n)' --case worst", 1)["checks"][0];
    assert_eq!(check["verdict"], "fails", "{check}");
    desk.says(
        "table f.rs --case worst --metric passes --sizes 4000",
        0,
        &["fell behind at n = 4000"],
    );
}
