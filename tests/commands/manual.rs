//! The manual's commands and the examples in `--help`, run as they stand.

use crate::Desk;

/// Each line of `shown` must appear, in order. `...` stands for any lines, or for the rest of one.
fn assert_shows(command: &str, shown: &[&str], printed: &str) {
    let mut lines = printed.lines();
    for expected in shown.iter().filter(|line| !line.is_empty() && **line != "...") {
        assert!(
            lines.any(|line| expected
                .strip_suffix(" ...")
                .map_or(line == *expected, |start| line.starts_with(start))),
            "`{command}` does not print\n{expected}\nin\n{printed}"
        );
    }
}

/// Runs the commands of one page in one folder, and says how many there were. With `must_succeed`, only
/// one that shows a failed check may have a status other than 0.
pub(crate) fn replay(page: &str, must_succeed: bool) -> usize {
    let (desk, text, mut commands) = (Desk::new(), page.replace("tests/fixtures/", ""), 0);
    for block in text.split("```console").skip(1).filter_map(|rest| rest.split("```").next()) {
        for session in block.split("\n$ opcount ").skip(1) {
            let lines = Vec::from_iter(session.lines());
            let ran = desk.run(lines[0]);
            assert!(ran.status < 2 || session.contains("error:"), "{}: {}", lines[0], ran.stderr);
            let is_success = must_succeed && !session.contains("fails:");
            assert!(ran.status == 0 || !is_success, "{}: {}", lines[0], ran.stdout);
            assert_shows(lines[0], &lines[1..], &(ran.stdout + &ran.stderr));
            commands += 1;
        }
    }
    commands
}

#[test]
#[ignore = "needs a release build; CI runs it"]
fn the_manuals_commands_print_what_it_shows() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = root
        .join("docs")
        .read_dir()
        .unwrap()
        .flatten()
        .map(|page| page.path())
        .chain([root.join("README.md")]);
    let mut commands = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        commands += replay(&text, page.ends_with("README.md"));
    }
    assert!(commands > 20);
}

#[test]
fn the_readme_opens_with_a_run_and_the_tests() {
    let first = include_str!("../../README.md").split("```").nth(1).unwrap();
    let ["sh", run, tests] = Vec::from_iter(first.lines())[..] else { panic!("{first}") };
    assert_eq!(tests, "cargo test --workspace");
    let arguments = run.strip_prefix("cargo run --release -- ").unwrap();
    let status = i32::from(cfg!(not(target_os = "linux")));
    Desk::new().says(arguments, status, &["Theta(n^2) time and Theta(1) extra space", "cmp"]);
}

#[test]
fn each_help_is_short_and_has_an_example() {
    let desk = Desk::new();
    for command in [
        "",
        "list",
        "table",
        "profile",
        "run",
        "check",
        "fit",
        "crossover",
        "solve",
        "reproduce",
        "scheme",
        "report",
        "completions",
    ] {
        let [short, long] =
            ["-h", "--help"].map(|flag| desk.run(&format!("{command} {flag}")).stdout);
        assert!(long.contains(&format!("Example:\n  opcount {command}")), "{command}");
        assert!(short.lines().count() <= 60, "{short}");
        let own_code = short.find("--function").unwrap_or(0);
        assert!(own_code < short.find("Options:").unwrap(), "{short}");
    }
    let help = desk.run("report --help").stdout;
    assert!(help.contains("sort.py {n} {seed}") && help.contains("or else html"), "{help}");
}
