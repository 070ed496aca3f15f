//! `work` beside an independent judge: the instructions that Valgrind counts in a plain build.

use crate::Desk;
use std::process::Command;

const SIZES: [u64; 2] = [500, 8000];

/// The body of each function of n. Most hide a quadratic cost, each in another part of `std`.
const BODIES: [&str; 12] = [
    "(0..n).map(|i| i.to_string()).collect::<Vec<_>>().join(\" \").len()",
    "(0..n).map(|i| i * 7919 % n).collect::<BinaryHeap<_>>().into_sorted_vec().len()",
    "(0..n).fold(BTreeMap::new(), |mut m, i| { m.insert(i * 7919 % n, i); m }).len()",
    "let s = \"é\".repeat(n); (0..n).step_by(50).map(|i| s[2 * i..].to_uppercase().len()).sum()",
    "let s = \"ab \".repeat(n); (0..n).step_by(9).filter_map(|i| s[i..].find(\"abc\")).count()",
    "let s = \"a\\n\".repeat(n); (0..n).step_by(50).map(|i| s[i..].lines().count()).sum()",
    "let s = \"a\".repeat(n); (0..n).map(|i| s[i..].chars().count()).sum()",
    "let p = \"a/\".repeat(n); (0..n).step_by(90).map(|i| Path::new(&p[i..]).iter().count()).sum()",
    "let s = \"a\".repeat(n); (0..n).step_by(20).map(|i| String::from_utf8_lossy(&s.as_bytes()[i..]).len()).sum()",
    "let mut v = vec![1u64; n]; (0..n).map(|_| v.remove(0) as usize).sum()",
    "let (a, b) = (vec![1u64; n], vec![1u64; n]); (0..n).filter(|&i| a[i..] == b[i..]).count()",
    "(0..n).step_by(50).map(|i| format!(\"{:>i$}\", 1).len()).sum()",
];

/// Those of one call, without the start of the process.
fn instructions(desk: &Desk, function: usize, n: u64) -> f64 {
    let mut valgrind = Command::new("valgrind");
    valgrind.args([
        "--tool=callgrind",
        "--callgrind-out-file=counted",
        &format!("--toggle-collect=plain::f{function}"),
    ]);
    // Valgrind takes `rep movsb`, which the C library uses for long copies, for one instruction a byte.
    valgrind.env("GLIBC_TUNABLES", "glibc.cpu.x86_rep_movsb_threshold=0x7fffffff");
    valgrind.args(["./plain", &function.to_string(), &n.to_string()]).current_dir(desk.path(""));
    assert!(valgrind.output().expect("Valgrind is installed").status.success());
    let counted = desk.read("counted");
    counted.lines().find_map(|line| line.strip_prefix("summary: ")).unwrap().parse().unwrap()
}

#[test]
#[ignore = "needs Valgrind; CI runs it"]
fn work_grows_as_the_instructions_do() {
    let desk = Desk::new();
    let numbered = || BODIES.iter().enumerate();
    let functions =
        numbered().map(|(at, body)| format!("pub fn f{at}(n: usize) -> usize {{ {body} }}\n"));
    let table = String::from_iter(numbered().map(|(at, _)| format!("f{at},")));
    let main = format!(
        "fn main() {{
            let word = |at| std::env::args().nth(at).unwrap().parse::<usize>().unwrap();
            [{table}][word(1)](word(2));
        }}"
    );
    let imports = "use std::{collections::*, path::Path};\n";
    desk.write("plain.rs", &[imports, &String::from_iter(functions), &main].concat());
    let mut rustc = Command::new("rustc");
    rustc.args(["plain.rs", "--edition=2024", "-Cdebug-assertions=off"]).current_dir(desk.path(""));
    assert!(rustc.status().unwrap().success());

    let [small, large] = SIZES;
    let work = desk.column(&format!("plain.rs --metric work --sizes {small},{large}"), "work");
    let power = |[first, second]: [f64; 2]| (second / first).log(large as f64 / small as f64);
    for (at, body) in numbered() {
        let ours = power([work[2 * at], work[2 * at + 1]].map(|work| work as f64));
        let theirs = power(SIZES.map(|n| instructions(&desk, at, n)));
        println!("n^{ours:.2} against n^{theirs:.2}: {body}");
        // Blocks differ in length, so each judge sees a quadratic term take over at another size.
        assert!((ours - theirs).abs() < 0.25, "{body}");
    }
}
