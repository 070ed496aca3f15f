//! Whether time follows the job, at ten times the usual size and at the limit.

use crate::Bench;
use opcount::algorithms::matmul::{Odd, Recursion};
use opcount::analysis::Random;
use opcount::catalogue::{self, Options};
use std::process::Command;

/// One algorithm of each family, and the largest size of its default table.
const USUAL: [(&str, usize); 8] = [
    ("classical", 64),
    ("gram", 64),
    ("horner", 32),
    ("chain-dp", 128),
    ("karatsuba", 512),
    ("sparse-classical", 64),
    ("merge-sort", 4096),
    ("binary-search", 4096),
];

/// Makes a file's text from a number of entries.
type Text<'a> = &'a dyn Fn(usize) -> String;

/// Runs one size, and gives its work: the arithmetic, the comparisons and the input's length.
fn table(name: &str, n: Option<usize>) -> f64 {
    let mut options = Options::default();
    options.recursion = Recursion::new(if name == "gram" { 32 } else { 1 }, Odd::Peel);
    let study = catalogue::find(name).and_then(|entry| entry.study(&options)).expect("a study");
    let n = n.unwrap_or(*study.sizes().end());
    let counts = study.run([n]).expect("a run").rows()[0].counts.clone();
    (counts.additions() + counts.multiplications() + counts.cmp) as f64 + n as f64
}

/// Runs the command on a file, which stands wherever the arguments have `FILE`.
fn run(arguments: &str, text: String) -> f64 {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    std::fs::write(&file, &text).expect("a written file");
    let words = arguments
        .split(' ')
        .map(|word| if word == "FILE" { file.path().as_os_str() } else { word.as_ref() });
    let output =
        Command::new(env!("CARGO_BIN_EXE_opcount")).arg("run").args(words).output().expect("a run");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (text.len() + output.stdout.len()) as f64
}

/// These take minutes, so they run only when `OPCOUNT_LIMITS` is set.
pub fn compare_all(bench: &mut Bench) {
    if std::env::var_os("OPCOUNT_LIMITS").is_none() {
        return;
    }
    for (name, usual) in USUAL {
        for (size, n) in [("ten times the usual size", Some(10 * usual)), ("its limit", None)] {
            bench.compare_once(
                &format!("{name} at {size}"),
                3.0,
                || table(name, Some(usual)),
                || table(name, n),
            );
        }
    }
    let lines = |count: usize, line: fn(usize, usize, &mut Random) -> String| {
        let mut random = Random::new(0);
        String::from_iter((0..count).map(|at| line(at, count, &mut random) + "\n"))
    };
    let sparse = |count| {
        let entries = lines(count, |at, count, random| {
            format!("{} {} 7", at / 3 + 1, random.below(count / 3) + 1)
        });
        format!(
            "%%MatrixMarket matrix coordinate integer general\n{0} {0} {count}\n{entries}",
            count / 3
        )
    };
    let digits = |count| lines(count, |_, _, random| random.below(10).to_string());
    let floats = |count| lines(count, |_, _, random| random.unit().to_string());
    let row = |count| digits(count).replace('\n', ",");
    // The value's digits make each step of Horner's rule longer, so its goal is higher.
    let cases: [(&str, usize, f64, Text); 4] = [
        ("sparse-classical -i FILE FILE", 600_000, 3.0, &sparse),
        ("merge-sort -i FILE", 8_000_000, 3.0, &digits),
        ("gram -i FILE", 2048, 3.0, &row),
        ("horner -i FILE --at 0.12345678901234567", 5000, 12.0, &floats),
    ];
    for (arguments, count, goal, text) in cases {
        let case = format!(
            "run {} on {count}, over a tenth",
            arguments.split(' ').next().unwrap_or_default()
        );
        bench.compare_once(
            &case,
            goal,
            || run(arguments, text(count / 10)),
            || run(arguments, text(count)),
        );
    }
}
