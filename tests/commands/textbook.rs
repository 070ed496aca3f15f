//! Tables, profiles and charts that match the textbook.

use crate::Desk;

const SEARCH: &str = "\
fn first_negative(a: &[i32]) -> Option<usize> {
    for i in 0..a.len() {
        if a[i] < 0 {
            return Some(i);
        }
    }
    None
}
";

#[test]
fn quicksorts_worst_case_is_a_path() {
    let profile = Desk::new().json("profile quicksort --size 16 --case worst", 0);
    let levels = profile["levels"].as_array().unwrap().iter();
    let comparisons = levels.map(|level| level["counts"]["cmp"].as_u64().unwrap());
    assert!(comparisons.eq((0..16).rev()));
}

#[test]
fn a_sorts_table_has_no_zeros_and_its_labels_are_metrics() {
    let desk = Desk::new();
    for subject in ["selection-sort", "quicksort --trials 4", "todd-motzkin", "strassen"] {
        let table = desk.run(&format!("table {subject} --sizes 4")).stdout;
        let rows = Vec::from_iter(table.lines().skip(3).take_while(|line| !line.is_empty()));
        for (label, count) in rows.iter().map(|row| row.rsplit_once("  ").unwrap()) {
            let alone = desk.run(&format!("table {subject} --sizes 4 --metric '{}'", label.trim()));
            assert!(
                alone.status == 0 && alone.stdout.contains(count.trim()),
                "{label}: {}",
                alone.stderr
            );
            assert!(!subject.contains("sort") || count.trim() != "0", "{label}");
        }
    }
    for claim in [
        "selection-sort swaps 'n - 1'",
        "classical flops '2n^3 - n^2'",
        "classical 'array reads' 2n^3",
    ] {
        assert_eq!(desk.run(&format!("check {claim} --sizes 1..5")).status, 0, "{claim}");
    }
}

#[test]
fn claims_are_checked_only_where_they_hold() {
    let ran = Desk::new().run("check matmul --sizes 1..6");
    assert!(
        ran.status == 0 && ran.stderr.contains("strassen: the claims for n = 2^k"),
        "{}",
        ran.stdout
    );
    assert_eq!(Desk::new().run("check toom3 --sizes 4..64:x2").status, 0);
}

#[test]
fn an_option_that_changes_nothing_gets_a_note() {
    let desk = Desk::new();
    for (command, option) in [
        ("table horner --sizes 2", "--cutoff 4"),
        ("table karatsuba --sizes 2", "--odd pad"),
        ("table horner --sizes 2", "--timeout 4"),
        ("table quicksort --case worst --sizes 2", "--trials 4"),
        ("profile horner", "--exhaustive"),
        ("run classical --input a.csv b.csv", "--at 4"),
        ("crossover horner power-form --budget 0 --sizes 1..4", "--best-cutoff"),
    ] {
        let ran = desk.run(&format!("{command} {option}"));
        let note = format!("{} does not apply", option.split(' ').next().unwrap());
        assert!(ran.status == 0 && ran.stderr.contains(&note), "{command}: {}", ran.stderr);
    }
    // Three products of 4 digits by the grade-school method.
    let tuned = desk.run("check karatsuba mul 48 --sizes 8 --cutoff 4");
    assert_eq!((tuned.status, tuned.stderr.as_str()), (0, ""));
}

#[test]
fn the_lines_of_each_shipped_algorithm_add_up() {
    let desk = Desk::new();
    for entry in opcount::catalogue::entries().filter(|entry| entry.name != "std-sort") {
        let profile = desk.json(&format!("profile {} --size 4 --lines", entry.name), 0);
        let lines = profile["lines"].as_array().unwrap();
        assert!(lines.iter().all(|line| line["source"] != ""), "{}", entry.name);
        for metric in ["mul", "cmp", "array_reads", "array_writes"] {
            let sum: u64 = lines.iter().map(|line| line["counts"][metric].as_u64().unwrap()).sum();
            assert_eq!(profile["counts"][metric], sum, "{}: {metric}", entry.name);
        }
    }
}

#[test]
fn each_line_of_a_file_has_its_times_and_its_law() {
    let desk = Desk::new();
    desk.write("search.rs", SEARCH);
    let column = |options: &str, key: &str| {
        let profile = desk.json(&format!("profile search.rs --lines {options}"), 0);
        let cell =
            |line: &serde_json::Value| format!("{}: {}", line["line"], line[key]).replace('"', "");
        Vec::from_iter(profile["lines"].as_array().unwrap().iter().map(cell))
    };
    assert_eq!(column("--size 5", "times"), ["1: 1", "2: 6", "3: 5", "4: 0", "7: 1"]);
    assert_eq!(
        column("--sizes 1..9 --budget 0", "formula"),
        ["1: 1", "2: n + 1", "3: n", "4: 0", "7: 1"]
    );

    let page = desk.run("report search.rs").stdout;
    assert!(page.contains("if a[i] &lt; 0 {") && page.contains("--shade:1.00"), "{page}");
}

#[test]
fn charts_show_what_the_command_is_about() {
    let desk = Desk::new();
    for (command, shown) in [
        ("table classical block --sizes 2,4", ">classical = block<"),
        ("table quicksort --sizes 8,16 --trials 5", "class=\"band\""),
        ("table quicksort --sizes 3 --exhaustive", "comparisons = 3: 4<"),
        ("fit horner --metric mul", ">mul = n<"),
        ("crossover horner power-form --metric mul", "n = 2: 0.5<"),
    ] {
        desk.run(&format!("{command} --plot chart.svg"));
        assert!(desk.read("chart.svg").contains(shown), "{command}");
    }
}

#[test]
fn each_printed_figure_has_a_basis() {
    let desk = Desk::new();
    let cells = |table: &str| {
        desk.json(&format!("reproduce {table}"), 0)["cells"].as_array().unwrap().clone()
    };
    assert_eq!(cells("cs341 example").len(), 1);
    assert!(cells("pandey").iter().all(|cell| cell["basis"] == "given program"));
    for cell in cells("hyodo 7") {
        let basis = if cell["status"] == "match" { "inferred rule" } else { "unknown program" };
        assert_eq!(cell["basis"], basis);
    }
}

#[test]
fn an_idle_option_does_not_hide_a_cutoff() {
    let race = "crossover karatsuba grade-school --best-cutoff --sizes 4..64:x2 --budget 0";
    let cutoff = |more: &str| Desk::new().json(&format!("{race} {more}"), 0)["cutoff"].clone();
    assert!(cutoff("") != 1 && cutoff("--odd pad") == cutoff(""));
}
