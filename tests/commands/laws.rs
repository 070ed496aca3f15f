//! Laws, checks and recurrences on the command line.

use crate::Desk;
use serde_json::json;

fn csv(header: &str, rows: impl Iterator<Item = String>) -> String {
    format!("{header}\n{}\n", Vec::from_iter(rows).join("\n"))
}

#[test]
fn a_short_range_has_no_class_and_no_value_beyond_it() {
    let desk = Desk::new();
    desk.write("stair.csv", &csv("n,cmp", (20..=30).map(|n| format!("{n},5"))));
    desk.write("next.csv", &csv("n,cmp", (16..=32).map(|n| format!("{n},{}", 5 + n / 32))));
    for file in ["stair.csv", "next.csv"] {
        let fit = &desk.json(&format!("fit --data {file} --at 1000000"), 1)["fits"][0];
        assert!(
            ["growth", "theta", "value_at", "outlier"].iter().all(|field| fit[field].is_null()),
            "{fit}"
        );
    }
    desk.says("fit --data stair.csv --at 99", 1, &["n = 20..30", "Warning"]);
    desk.says("fit --data next.csv", 1, &["5 is true at n = 16..31 but not at n = 32"]);
    desk.says("check --data stair.csv 'O(1)'", 1, &["undecided: "]);
    desk.says("check --data next.csv cmp 'floor(lg n) + 1'", 0, &["holds at n = 16..32"]);
}

#[test]
fn the_size_that_is_asked_for_is_run() {
    let fit = &Desk::new()
        .json("fit std-sort --case sorted --metric space --at 8192 --budget 60", 1)["fits"][0];
    assert_eq!((&fit["value_at"], &fit["growth"]["name"]), (&json!("16384"), &json!("n")));
}

#[test]
fn outputs_say_what_they_rest_on() {
    let desk = Desk::new();
    desk.says("table quicksort --sizes 16", 0, &["one random input"]);
    desk.says(
        "check quicksort cmp 'n(n - 1)/2'",
        1,
        &["one random input", "--case worst", "--stat mean"],
    );
    desk.says(
        "check quicksort cmp '<= 60' --sizes 16 --trials 200",
        1,
        &["200 random inputs: measured 74"],
    );
    desk.says(
        "check quicksort cmp '<= 60' --sizes 16 --trials 200 --stat mean",
        0,
        &["the mean over 200"],
    );
    desk.says("crossover quicksort merge-sort --sizes 4,8 --budget 0", 0, &["too close"]);
    desk.says("table quicksort --exhaustive --sizes 3,13", 2, &["6227020800 inputs"]);
    let trials = &desk.json("table quicksort --exhaustive --sizes 3", 0)["rows"][0]["trials"];
    assert_eq!(
        (&trials["exact_mean"]["cmp"], &trials["distribution"]["cmp"]),
        (&json!("8/3"), &json!({"2": 2, "3": 4}))
    );
    let fit = "fit quicksort --metric cmp --exhaustive --stat mean --sizes 1..7 --budget 0";
    assert_eq!(desk.json(&format!("{fit} --at 10"), 0)["fits"][0]["value_at"], "30791/1260");
    desk.says(&format!("{fit} --format csv"), 0, &["checked_at", "n = 1..7"]);
    desk.says(&format!("{fit} --format latex"), 0, &["H_{n}", "$n = 1, \\ldots, 7$"]);
}

#[test]
fn several_sizes_from_the_catalogue_and_from_a_file() {
    let desk = Desk::new();
    let sizes = "--sizes n=1..3 --sizes l=1..3 --sizes m=1..3";
    let fit = &desk
        .json(&format!("fit classical --metric mul {sizes} --at l=1000,m=200,n=30000"), 0)["fits"]
        [0];
    assert_eq!((&fit["formula"], &fit["value_at"]), (&json!("l*m*n"), &json!("6000000000")));
    assert_eq!(
        desk.json("table strassen --sizes m=2 --sizes 4", 0)["rows"][0]["sizes"],
        json!({"l": 4, "m": 2, "n": 4})
    );
    desk.says("check classical mul 'l*m*n' --sizes 1..4", 0, &["holds"]);
    desk.says("check classical mul 'ln(m - 1)' --sizes l=2", 2, &["ambiguous"]);
    desk.says("table horner --sizes m=2", 2, &["no size `m`"]);
    desk.says("table classical --sizes m=2 --sizes m=3", 2, &["twice"]);

    // LAPACK's DOPLA.
    let rows = (1..=7).flat_map(|m| {
        (1..=m).map(move |n| format!("{m},{n},{}", (3 * m * n * n - n * n * n - 3 * m * n + n) / 6))
    });
    desk.write("lu.csv", &csv("m,n,adds", rows));
    let fit = &desk.json("fit --data lu.csv --size-column m,n --at m=100,n=50", 0)["fits"][0];
    assert_eq!((&fit["value_at"], &fit["theta"]), (&json!("101675"), &json!("m*n^2")));
    desk.says("fit --data lu.csv --size-column m,n --at m=50,n=100", 0, &["Warning", "m >= n"]);
    desk.says(
        "check --data lu.csv --size-column m,n adds 'mn^2/2 - n^3/6 - mn/2 + n/6'",
        0,
        &["holds"],
    );
    desk.says("fit --data lu.csv", 2, &["--size-column"]);
}

#[test]
fn solve_prints_fits() {
    let desk = Desk::new();
    let solved = desk.json("solve 'T(n) = 2T(n/2) + n, T(1) = 0' --at 1024", 0);
    let (fit, growth) = (&solved["fits"][0], &solved["fits"][0]["growth"]);
    assert_eq!((&fit["value_at"], &solved["master_case"]), (&json!("10240"), &json!(2)));
    assert_eq!(
        [&growth["base"], &growth["power"], &growth["log"], &growth["name"]],
        [&json!(1), &json!(1), &json!(1), &json!("n log n")]
    );
    desk.says("solve 'T(n) = T(n-1) + T(n-2) + 1'", 0, &["T(0) = T(1) = 1", "2*fib(n + 1) - 1"]);
    desk.says("solve 'T(n) = T(n-1) + n' 'T(0) = 0' --at 10^9", 0, &["500,000,000,500,000,000"]);
    desk.says("solve 'T(n) = T(n) + 1'", 2, &["never ends"]);
}

#[test]
fn columns_of_sizes_that_are_chosen_by_number_keep_their_headers() {
    let desk = Desk::new();
    let rows = String::from_iter(
        (1..=5).flat_map(|m| (1..=5).map(move |n| format!("{m},{n},{}\n", m * n * n))),
    );
    for (header, law) in [
        ("m,n_1,c\n", "m*n_1^2"),
        ("all rows,side,c\n", "all_rows*side^2"),
        ("", "column_1*column_2^2"),
    ] {
        desk.write("c.csv", &format!("{header}{rows}"));
        assert_eq!(desk.json("fit --data c.csv --size-column 1,2", 0)["fits"][0]["formula"], law);
        desk.says(&format!("check --data c.csv --size-column 1,2 '{law}'"), 0, &["holds"]);
    }
}
