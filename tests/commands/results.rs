//! What each command gives.

use crate::Desk;
use serde_json::json;
use std::process::Stdio;

#[test]
fn table_has_the_thesis_rows_and_leaves_the_unobserved_null() {
    let desk = Desk::new();
    let table = desk.run("table strassen --sizes 4,8").stdout;
    let labels = [
        "additions",
        "multiplications",
        "array reads",
        "array writes",
        "other reads",
        "other writes",
        "comparisons (branches)",
        "calls",
        "space",
    ];
    assert!(
        table.lines().skip(3).zip(labels).all(|(line, label)| line.starts_with(label))
            && table.contains("1,674")
    );
    let row = &desk.json("table std-sort --sizes 8 --case sorted --time", 0)["rows"][0];
    assert_eq!(
        (&row["algorithm"], &row["n"], &row["counts"]["cmp"]),
        (&json!("std-sort"), &json!(8), &json!(7))
    );
    assert!(row["counts"]["array_reads"].is_null() && row["seconds"].as_f64().unwrap() > 0.0);
}

#[test]
fn every_family_and_kind_of_entry_runs_and_skips_with_a_note() {
    let desk = Desk::new();
    assert_eq!(
        desk.json("table matmul gram poly chain intmul sparse sort search --sizes 4,5", 0)["rows"]
            .as_array()
            .unwrap()
            .len(),
        2 * 41 - 1
    );
    assert!(desk.run("table poly --sizes 5").stderr.contains("todd-motzkin takes only n = 4"));
    for entries in ["case-i", "case-ii", "univariate", "bivariate"] {
        let counts = &desk.json(&format!("table matmul --sizes 4 --entries {entries}"), 0)["rows"]
            [0]["counts"];
        assert!(
            counts["mul"] == 64
                && counts["term multiplications"].as_u64() > Some(64)
                && counts["space"].is_null()
        );
    }
}

#[test]
fn run_takes_every_family() {
    let desk = Desk::new();
    desk.write("p.csv", "1\n-5\n2\n6\n-4\n8\n-1\n1")
        .write("k.csv", "10 100 5 50")
        .write("x", "-2345\n")
        .write("y", "6789");
    desk.write("nodes.csv", "x,y\n0,1\n1,2\n2,5").write("rhs.csv", "1,2,3");
    let result = |arguments: &str| desk.json(&format!("run {arguments}"), 0)["result"].clone();
    for name in
        ["strassen", "pan", "sparse-classical", "sparse-strassen-winograd", "--scheme strassen.exp"]
    {
        assert_eq!(result(&format!("{name} --input a.csv b.csv")), json!([[58, 65.5], [139, 157]]));
    }
    for name in ["horner", "paterson-stockmeyer", "todd-motzkin", "belaga", "knuth"] {
        assert!(
            (result(&format!("{name} --input p.csv --at 2")).as_f64().unwrap() - 303.0).abs()
                < 1e-9
        );
    }
    assert_eq!(result("lagrange --input nodes.csv --at -3"), 10);
    assert_eq!(result("chin --input k.csv"), json!({"cost": 7500, "order": "((A1 A2) A3)"}));
    assert_eq!(result("toom3 --input x y"), "-15920205");
    assert_eq!(result("gram --input a.csv")[0], json!([17, 22, 27]));
    assert_eq!(result("normal-equations --input b.csv rhs.csv").as_array().unwrap().len(), 2);
    assert_eq!(result("heapsort --input k.csv"), json!([5, 10, 50, 100]));
    assert_eq!(result("linear-search --input k.csv --at 5"), 2);
}

#[test]
fn check_fit_and_scheme_have_their_json_shapes_and_statuses() {
    let desk = Desk::new();
    let check = &desk.json("check strassen mul n^3 --sizes 1..8:x2", 1)["checks"][0];
    assert_eq!(
        (&check["holds"], &check["first_failure"]),
        (&json!(false), &json!({"n": 2, "measured": 7, "expected": 8}))
    );
    assert_eq!(
        desk.json("check --scheme strassen.exp mul 7^k --sizes 1..8:x2", 0)["checks"][0]["holds"],
        true
    );
    let fit =
        &desk.json("fit strassen --metric mul --at 2^40 --sizes 1..16:x2 --budget 0", 0)["fits"][0];
    assert_eq!(
        (&fit["formula"], &fit["value_at"]),
        (&json!("7^k"), &json!(7u128.pow(40).to_string()))
    );
    assert_eq!(desk.json("fit --data counts.csv", 1)["fits"][0]["outlier"]["expected"], "764717");

    let scheme = desk.json("scheme strassen.exp --improve --export out.json", 0);
    assert_eq!(
        [&scheme["shape"], &scheme["rank"], &scheme["ring"], &scheme["additions"]],
        [&json!([2, 2, 2]), &json!(7), &json!("Z"), &json!(18)]
    );
    desk.write("wrong.exp", &desk.read("strassen.exp").replacen("+a22", "-a22", 1));
    assert_eq!(desk.json("scheme wrong.exp out.json", 1)["schemes"][0]["file"], "out.json");
}

#[test]
fn a_baseline_is_saved_compared_and_updated() {
    let desk = Desk::new();
    let status = |more: &str| {
        desk.run(&format!("table strassen --sizes 4 --baseline saved.json {more}")).status
    };
    assert_eq!(
        [
            status(""),
            status("--update"),
            status(""),
            status("--cutoff 2"),
            status("--cutoff 2 --update"),
            status("--cutoff 2")
        ],
        [2, 0, 0, 1, 0, 0]
    );
    desk.write("saved.json", "{\"schema\": 2}");
    assert_eq!(
        (status(""), status("--update"), desk.read("saved.json").as_str()),
        (2, 2, "{\"schema\": 2}")
    );
}

#[test]
fn every_command_writes_every_format() {
    let desk = Desk::new();
    let commands = [
        "list sort",
        "table horner --sizes 2",
        "profile strassen --size 2",
        "run classical --input a.csv b.csv",
        "check horner",
        "fit horner --metric mul",
        "crossover horner power-form",
        "reproduce cs341 example",
        "scheme strassen.exp",
    ];
    for command in commands {
        for (file, sign) in [
            ("o.md", "| --- |"),
            ("o.csv", ","),
            ("o.json", "\"schema\": 1"),
            ("o.tex", "\\toprule"),
            ("o.html", "<table>"),
        ] {
            let ran = desk.run(&format!("{command} --output {file}"));
            assert!(
                ran.status == 0 && ran.stdout.is_empty() && desk.read(file).contains(sign),
                "{command}: {file}"
            );
        }
    }
    assert_eq!(desk.run("profile strassen --size 2 --folded").stdout, "all;multiply 7\n");
    assert_eq!(desk.run("table horner --plot h.svg --scale linear").status, 0);
    assert!(
        desk.read("h.svg").contains("horner")
            && desk.run("completions zsh").stdout.contains("crossover")
    );
}

#[test]
fn standard_input_reads_and_a_closed_pipe_is_no_error() {
    let desk = Desk::new();
    let piped = desk
        .command("run gram --input -")
        .stdin(std::fs::File::open(desk.path("a.csv")).unwrap())
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&piped.stdout).contains("17  22  27"));
    let mut child = desk
        .command("table horner --sizes 1..300 --format json")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
#[ignore = "needs a release build; CI runs it"]
fn the_papers_have_the_tally_on_record() {
    let json = Desk::new().json("reproduce", 0);
    let tally = |paper: &str, status: &str| {
        json["cells"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|c| c["paper"] == paper && c["status"] == status)
            .count()
    };
    let statuses = ["match", "convention", "misprint", "unexplained", "not run"];
    assert_eq!(statuses.map(|status| tally("hoque", status)), [237, 77, 4, 48, 0]);
    assert_eq!(statuses.map(|status| tally("hyodo", status)), [107, 11, 2, 25, 7]);
}
