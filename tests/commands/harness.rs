//! A user's own studies under the harness, as `examples/harness.rs` has them.

use crate::Desk;

fn desk() -> Desk {
    let examples = std::path::Path::new(env!("CARGO_BIN_EXE_opcount")).with_file_name("examples");
    let program = examples.join("harness").with_extension(std::env::consts::EXE_EXTENSION);
    assert!(program.exists(), "build the example first, as `cargo test --workspace` does");
    Desk::of(program)
}

#[test]
fn every_command_works_on_a_users_studies() {
    let desk = desk();
    assert_eq!(desk.json("list", 0)["algorithms"][0]["claims"][0], "cmp = n*(n - 1)/2");
    assert_eq!(desk.json("table pairs --sizes 10", 0)["rows"][0]["counts"]["cmp"], 45);
    assert_eq!(desk.json("profile sorted --size 8", 0)["nodes"][1]["name"], "by_sorting");
    assert_eq!(desk.json("check", 0)["checks"][0]["holds"], true);
    assert_eq!(desk.json("check cmp '< 9n' --sizes 50", 1)["checks"][1]["holds"], true);
    assert_eq!(desk.json("fit pairs --metric cmp", 0)["fits"][0]["formula"], "(n^2 - n)/2");
    assert_eq!(
        desk.json("crossover --sizes 16..64:x2 --budget 0", 0)["crossover"]["cheaper"],
        "sorted"
    );
}

#[test]
fn with_no_command_it_prints_a_table_as_cargo_bench_would_have_it() {
    let ran = desk().run("--bench");
    assert!(ran.status == 0 && ran.stdout.contains("523,776"), "{}", ran.stderr);
}

#[test]
fn it_knows_nothing_of_the_catalogue() {
    let desk = desk();
    assert!(desk.run("table strassen").stderr.contains("`harness list` shows them all"));
    assert_eq!(desk.run("table pairs --cutoff 2").status, 2);
}

#[test]
fn it_searches_for_the_worst_and_the_best_input() {
    let table = desk().json("table sorted --case best,worst --sizes 30 --metric cmp", 0);
    let [best, worst] = [0, 1].map(|at| table["rows"][at]["counts"]["cmp"].as_u64().unwrap());
    // Sorted keys take one pass of the sort, and one of the comparison of neighbours.
    assert_eq!(best, 2 * 29);
    assert!(worst > 3 * best, "{worst}");
}
