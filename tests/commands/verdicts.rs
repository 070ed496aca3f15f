//! Verdicts on growth are right, or are withheld.

use crate::Desk;
use serde_json::json;

const ODD: &str = "
pub fn least_factor(n: u64) -> u64 { (2..=n.isqrt()).find(|d| n % d == 0).unwrap_or(n) }
pub fn careless_power(n: u64) -> f64 {
    match n { 0 => 1.0, _ if n % 2 == 0 => careless_power(n / 2).powi(2), _ => careless_power(n / 2) * careless_power(n / 2) }
}
pub fn regrow(n: usize) -> Vec<u8> {
    let mut moved = vec![0; n + 1];
    for i in 0..if n.is_power_of_two() { n } else { 0 } { moved[i] = 1 }
    moved[n] = 1;
    moved
}
pub fn leftovers(a: &[f64]) -> f64 { a.chunks_exact(6).remainder().iter().fold(a[0] * 2.0, |x, y| x * y) }
pub fn best_pair(a: &[i64]) -> i64 { a.windows(2).fold(a[0] + a[2], |most, two| most.max(two[0] + two[1])) }
pub fn shared(a: &[i32], b: &[i32]) -> usize { a.iter().filter(|x| b.iter().any(|y| y == *x)).count() }
";

impl Desk {
    #[track_caller]
    fn judges(&self, arguments: &str, verdict: &str) -> String {
        let json = self.json(&format!("check {arguments}"), i32::from(verdict != "holds"));
        let check = &json["checks"][0];
        assert_eq!(
            (&check["verdict"], &check["holds"]),
            (&json!(verdict), &json!(verdict == "holds")),
            "{check}"
        );
        check["reason"].as_str().unwrap().to_owned()
    }
}

#[test]
fn sizes_of_each_kind_refute_a_bound() {
    let desk = Desk::new();
    desk.write("odd.rs", ODD);
    assert!(desk.judges("odd.rs::least_factor rem 'O(1)'", "fails").contains("at its highest"));
    desk.judges("odd.rs::least_factor rem 'O(sqrt n)'", "holds");
    desk.judges("odd.rs::careless_power calls 'O(log n)'", "fails");
    desk.judges("odd.rs::regrow array_writes 'O(n)'", "holds");
    assert!(
        desk.judges("odd.rs::regrow array_writes 'Omega(n)'", "fails").contains("at its lowest")
    );

    let power = &desk.json("fit odd.rs::careless_power --metric calls", 0)["fits"][0];
    assert_eq!((&power["theta"], &power["only_for"]), (&json!(null), &json!("powers of two")));
    desk.says(
        "fit odd.rs::careless_power --metric calls",
        0,
        &["only for powers of two", "jumps about"],
    );
    let tail = &desk.json("fit odd.rs::leftovers --metric mul", 0)["fits"][0];
    assert_eq!((&tail["formula"], &tail["theta"]), (&json!("1 + n mod 6"), &json!("1")));
}

#[test]
fn a_failure_at_the_first_sizes_is_named_and_the_rest_are_judged() {
    let desk = Desk::new();
    desk.write("odd.rs", ODD);
    assert!(desk.judges("odd.rs::best_pair add 'Theta(n)'", "holds").contains("fails at n = 1,2"));
    desk.says(
        "check odd.rs::best_pair add 'O(n)' --format csv",
        0,
        &[",verdict,reason", "panicked"],
    );
    desk.judges("odd.rs::best_pair add '<= n' --sizes 2..9", "error");
}

#[test]
fn a_bound_in_two_sizes_is_judged_on_random_input() {
    let desk = Desk::new();
    desk.write("odd.rs", ODD);
    let grid = "--sizes a=4..128:x2 --sizes b=4..128:x2";
    desk.judges(&format!("odd.rs::shared cmp 'O(a b)' {grid}"), "holds");
    desk.judges(&format!("odd.rs::shared cmp 'O(a + b)' {grid}"), "fails");
    // It is true where the two are equal.
    desk.judges("odd.rs::shared cmp 'O(b^2)'", "fails");
}

#[test]
fn too_little_evidence_leaves_it_undecided() {
    let desk = Desk::new();
    assert!(
        desk.judges("heapsort cmp 'Theta(n lg n)' --sizes 20..30", "undecided").contains("try")
    );
    desk.write("jump.csv", "n,ir\n100,9000\n200,11000\n400,19000\n800,52000\n1600,950000\n3200,4400000\n6400,18000000\n");
    desk.judges("--data jump.csv ir 'O(n^2)'", "undecided");
}

#[test]
fn true_claims_hold_on_the_catalogue_and_the_course() {
    let desk = Desk::new();
    for claim in [
        "quicksort cmp 'Theta(n lg n)'",
        "quicksort cmp '~ 2n ln n'",
        "merge-sort cmp 'Theta(n lg n)'",
        "heapsort swaps 'Theta(n lg n)'",
        "insertion-sort cmp 'Theta(n^2)'",
        "std-sort cmp 'O(n lg n)'",
        "linear-search cmp 'Theta(n)'",
        "binary-search cmp 'Theta(lg n)'",
        "strassen additions 'Theta(n^lg(7))'",
        "gram additions 'O(n^lg(7))'",
        "karatsuba cmp 'Theta(n^lg(3))'",
        "chain-dp cmp 'Theta(n^3)'",
        "hu-shing cmp 'Theta(n)'",
        "sparse-classical additions 'O(n)'",
        "course/sorts.rs::merge_sort cmp 'Theta(n lg n)'",
        "course/power.rs mul 'Theta(lg n)'",
        "course/growing_array.rs::push_all array_writes 'Theta(n)'",
        "course/fibonacci.rs::naive calls 'O(2^n)'",
        "course/fourier.rs::fft additions 'Theta(n lg n)'",
        "course/edit_distance.rs array_writes 'Theta(a b)'",
    ] {
        desk.judges(claim, "holds");
    }
}

#[cfg(unix)]
#[test]
fn only_the_clock_that_was_asked_for_cuts_a_search_short() {
    let desk = Desk::new();
    desk.write("p.sh", "sleep $2; echo \"{\\\"cmp\\\": $1}\"");
    let command = |pause: &str| format!("fit --command 'sh p.sh {{n}} {pause}'");
    let sizes = |pause: &str| desk.json(&command(pause), 0)["fits"][0]["checked_at"].clone();
    assert_eq!(sizes("0"), sizes("0.05"));
    desk.says(&format!("{} --budget 0.5", command("0.3")), 1, &["the clock cut the search short"]);
}
