//! What the last release's manual showed, and what each release saved, still works.

use crate::Desk;
use serde_json::json;

fn desk_with(commit: &str, names: &[&str]) -> Desk {
    let desk = Desk::new();
    for name in names {
        let path = format!("{}/tests/released/{commit}/{name}", env!("CARGO_MANIFEST_DIR"));
        std::fs::copy(path, desk.path(name)).unwrap();
    }
    desk
}

#[test]
#[ignore = "needs a release build; CI runs it"]
fn the_released_manuals_commands_print_what_it_showed() {
    let pages = include_str!("../released/manual.md").split("\n## ");
    assert!(pages.map(|page| crate::manual::replay(page, false)).sum::<usize>() > 20);
}

#[test]
fn released_baselines_are_still_met() {
    let desk = desk_with("07c801e", &["baseline.json"]);
    let json = desk.json("table strassen quicksort --sizes 2,4 --baseline baseline.json", 0);
    assert_eq!(json["changes"], json!([]));
}

#[test]
fn released_schemes_open_and_run() {
    for commit in ["2abe37a", "07c801e"] {
        let desk = desk_with(commit, &["scheme.json", "scheme.txt"]);
        for name in ["scheme.json", "scheme.txt"] {
            let scheme = desk.json(&format!("scheme {name}"), 0);
            assert_eq!((&scheme["shape"], &scheme["rank"]), (&json!([2, 2, 2]), &json!(7)));
            let table = desk.json(&format!("table --scheme {name} --sizes 4"), 0);
            assert_eq!(table["rows"][0]["counts"]["mul"], 49);
        }
    }
}

#[test]
fn released_results_open_whole() {
    let desk = desk_with("07c801e", &["result.csv", "result.mtx"]);
    let files = [
        ("result.csv", ["1/9", "0", "-55/3", "49"]),
        ("result.mtx", ["58", "131/2", "139", "157"]),
    ];
    for (name, entries) in files {
        let matrix = opcount::input::Reader::default().matrix(desk.path(name)).unwrap();
        assert_eq!(Vec::from_iter(matrix.entries().iter().map(ToString::to_string)), entries);
    }
}
