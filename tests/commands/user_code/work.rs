//! The work of compiled code, and the verdicts that rest on it.

use crate::Desk;
use serde_json::Value;

/// Each function's name starts with its class. None of the quadratic ones has a loop within a loop.
const HIDDEN: &str = r#"use std::collections::*;
#[derive(Clone, PartialEq)] pub struct Log(Vec<u32>);
struct Noisy(usize);
impl Drop for Noisy { fn drop(&mut self) { std::hint::black_box((0..self.0).sum::<usize>()); } }
macro_rules! total { ($a:expr) => { $a.iter().map(|&x| x as u64).sum::<u64>() } }
pub fn linear_write(a: &[u8]) -> String { let mut s = String::new(); for b in a { s += &format!("{b:x}") } s }
pub fn linear_set(a: &[u32]) -> usize { a.iter().collect::<HashSet<_>>().len() }
pub fn linear_zeros(n: usize) -> Vec<u64> { vec![0; n] }
pub fn linear_first_byte(s: &str) -> usize { let t = format!("{}{}", if s.starts_with('-') { '+' } else { '-' }, &s[1..]); (0..s.len()).filter(|_| t == s).count() }
pub fn sorting_heap(a: &[i64]) -> Vec<i64> { BinaryHeap::from(a.to_vec()).into_sorted_vec() }
pub fn square_format(a: &[u8]) -> String { a.iter().fold(String::new(), |s, b| format!("{s}{b:x}")) }
pub fn square_derive(a: &[u32]) -> Log { a.iter().fold(Log(vec![]), |log, &x| { let mut new = log.clone(); new.0.push(x); new }) }
pub fn square_drop(n: usize) { for i in 0..n { let _noisy = Noisy(i); } }
pub fn square_macro(a: &[u32]) -> u64 { (0..a.len()).map(|i| total!(a[i..])).sum() }
pub fn square_text(s: &str) -> usize { (0..s.len()).filter(|&i| str::from_utf8(&s.as_bytes()[i..]).is_ok()).count() }
pub fn square_realloc(a: &[u32]) -> Vec<u32> { let mut v = vec![]; for &x in a { v.reserve_exact(1); v.push(x) } v }
pub fn square_under_hashing(a: &[u32]) -> usize {
    let (mut seen, mut order) = (HashSet::new(), Vec::new());
    for &x in a {
        seen.insert(x);
        order.insert(0, x as u8);
    }
    order.len()
}
"#;

fn checks(desk: &Desk, arguments: &str, status: i32) -> Vec<Value> {
    desk.json(&format!("check {arguments}"), status)["checks"].as_array().unwrap().clone()
}

#[test]
fn a_bound_with_no_metric_sees_what_the_source_hides() {
    let desk = Desk::new();
    desk.write("a.rs", HIDDEN);
    let all = checks(&desk, "a.rs 'O(n)'", 1);
    assert_eq!(all.len(), 12);
    for check in &all {
        let is_linear = check["algorithm"].as_str().unwrap().contains("::linear");
        assert_eq!(check["verdict"], if is_linear { "holds" } else { "fails" }, "{check}");
        assert_eq!((&check["metric"], check["line"].is_null()), (&"work".into(), is_linear));
    }
    let line = serde_json::json!({ "file": "a.rs", "line": 21, "source": "order.insert(0, x as u8);", "inside": null });
    assert_eq!(all[11]["line"], line);
    assert_eq!(all[7]["line"]["line"], 4, "the line of its `drop`");
    desk.says("check a.rs::square_text a.rs::square_under_hashing 'Theta(n^2)'", 0, &["2 of 2"]);
    desk.says("check a.rs::square_text '~ n^2'", 2, &["needs a metric"]);
}

#[test]
fn a_fit_and_a_bound_on_another_metric_say_where_work_hides() {
    let desk = Desk::new();
    desk.write("a.rs", HIDDEN);
    let note = "its work grows faster than the bound, as n^2";
    desk.says("check a.rs::square_realloc array_writes 'O(n)'", 0, &[note, "a.rs:16: pub fn"]);
    let fit = desk.run("fit a.rs::square_format");
    assert!(fit.stdout.starts_with("a.rs::square_format takes Theta(n^2) time"));
    assert!(fit.stdout.contains("The rest hides at a.rs:11: "), "{}", fit.stdout);
    let fits = desk.json("fit a.rs::linear_set --metric calls", 0);
    assert_eq!(fits["fits"].as_array().unwrap().len(), 1);
    // These have no exact law, and nobody asked for one.
    desk.write("b.rs", "pub fn ones(n: u32) { for _ in 0..n.count_ones() {} }");
    let fits = desk.json("fit b.rs::ones", 0);
    let last = fits["fits"].as_array().unwrap().iter().rev().map(|fit| &fit["metric"]);
    assert_eq!(Vec::from_iter(last.take(3)), ["work", "work", "passes"]);
}

#[test]
fn work_is_exact_repeatable_and_leaves_out_the_input() {
    let desk = Desk::new();
    desk.write(
        "a.rs",
        "pub fn first(a: &[u64]) -> u64 { a[0] }
        pub fn copy(a: &[u64]) -> Vec<u64> { a.to_vec() }
        pub fn order(n: u32) -> u32 {
            let set = std::collections::HashSet::<u32>::from_iter(0..n);
            set.into_iter().take_while(|&x| x != 0).sum()
        }
        pub fn helped(a: &[u64]) { std::thread::scope(|scope| { scope.spawn(|| a.iter().max()); }) }",
    );
    let work = |name| desk.column(&format!("a.rs::{name} --metric work --sizes 1000,3000"), "work");
    let [first, copy, helped] = ["first", "copy", "helped"].map(work);
    assert_eq!((first[1] - first[0], copy[1] - copy[0]), (0, 2000));
    assert!(helped[1] - helped[0] > 2000);

    let trials = |seed| {
        desk.json(
            &format!("table a.rs::order --metric work --sizes 99 --trials 9 --seed {seed}"),
            0,
        )
    };
    let plain =
        |seed| desk.json(&format!("table a.rs::order --sizes 99 --trials 9 --seed {seed}"), 0);
    assert_eq!([trials(1), plain(1)], [trials(1), plain(1)]);
    assert_ne!(plain(1)["rows"], plain(2)["rows"]);
    // In one process or in many, each trial has its own order.
    let [batched, alone] = [plain(1), trials(1)].map(|json| json["rows"][0]["trials"].clone());
    assert_ne!(batched["min"]["cmp"], batched["max"]["cmp"]);
    assert_eq!(batched["mean"]["cmp"], alone["mean"]["cmp"]);
}

#[test]
fn the_lines_of_a_profile_add_up_to_its_work() {
    let desk = Desk::new();
    let json = desk.json("profile course/sorts.rs::merge_sort --lines --metric work --size 50", 0);
    let lines = json["lines"].as_array().unwrap().iter();
    let total: u64 = lines.map(|line| line["counts"]["work"].as_u64().unwrap()).sum();
    assert_eq!(json["counts"]["work"], total);
    assert_eq!(
        desk.column("course/sorts.rs::merge_sort --metric work --sizes 50", "work"),
        [total]
    );
}

#[test]
fn a_baseline_holds_work_only_on_request() {
    let desk = Desk::new();
    desk.write("a.rs", "pub fn f(n: usize) -> String { \"a\".repeat(n) }");
    let table =
        |more: &str, status| desk.says(&format!("table a.rs::f --sizes 800 {more}"), status, &[]);
    table("--baseline plain.json --update", 0);
    table("--baseline work.json --update --metric work", 0);
    table("--baseline plain.json --metric work", 0);
    table("--baseline work.json", 0);
    desk.write(
        "a.rs",
        "pub fn f(n: usize) -> String { let mut s = \"a\".repeat(n); s.make_ascii_uppercase(); s }",
    );
    table("--baseline plain.json", 0);
    desk.says("table a.rs::f --sizes 800 --baseline work.json", 1, &["work"]);
}

#[test]
fn strings_have_one_width_where_growth_is_judged() {
    let desk = Desk::new();
    desk.write("a.rs", "pub fn digits(a: &[String]) -> usize { a.iter().map(|s| s.chars().filter(|c| *c > '4').count()).sum() }");
    desk.says("check a.rs::digits cmp 'Theta(n)'", 0, &["holds: cmp = 8n"]);
    assert_eq!(desk.column("a.rs::digits --sizes 9,10", "cmp"), [9, 20]);
}

#[test]
fn with_no_work_a_bound_is_about_the_fastest_count() {
    let desk = Desk::new();
    desk.says("check insertion-sort 'O(n)'", 1, &["fails"]);
    desk.says("check binary-search 'Theta(log n)'", 0, &["holds"]);
    let rows = (1..40).map(|n| format!("{n},{},{}\n", 900 * n, n * n));
    desk.write("counts.csv", &format!("n,work,pairs\n{}", String::from_iter(rows)));
    assert_eq!(checks(&desk, "--data counts.csv 'Theta(n^2)'", 0)[0]["metric"], "pairs");
    desk.says("check --data counts.csv work 'Theta(n)'", 0, &["holds"]);
    desk.write(
        "a.rs",
        "pub fn f(work: &[i64], passes: &[i64]) -> i64 { work.iter().chain(passes).sum() }",
    );
    desk.says(
        "check a.rs::f add 'work + passes' --sizes work=1..3 --sizes passes=1..3",
        0,
        &["holds"],
    );
}

#[test]
fn without_hooks_a_bound_can_fail_but_cannot_hold_and_no_failure_is_cached() {
    use std::os::unix::fs::PermissionsExt;
    let (desk, cache) = (Desk::new(), tempfile::tempdir().unwrap());
    let rustc = "#!/bin/sh\ncase \"$BROKEN$*\" in 1*sancov*) exit 1;; esac\nexec rustc \"$@\"";
    desk.write("a.rs", HIDDEN).write("rustc", rustc);
    std::fs::set_permissions(desk.path("rustc"), PermissionsExt::from_mode(0o755)).unwrap();
    for (broken, command, status, start) in [
        ("1", "check a.rs::square_drop 'O(n)'", 1, "fails"),
        ("1", "check a.rs::square_text 'O(n)'", 1, "undecided"),
        ("1", "check a.rs::square_text 'Theta(n^2)'", 1, "undecided"),
        ("1", "check a.rs::square_text 'Omega(n)'", 0, "holds"),
        ("1", "check a.rs::square_drop calls 'O(n)'", 0, "holds"),
        ("1", "fit a.rs::square_text", 0, "a.rs::square_text takes at least Theta(n)"),
        ("", "check a.rs::square_text 'O(n)'", 1, "fails"),
    ] {
        let mut command = desk.command(&format!("{command} --sizes 8..2048:x2"));
        command.env("RUSTC", desk.path("rustc")).env("BROKEN", broken);
        let ran = command.env("OPCOUNT_CACHE", cache.path()).output().unwrap();
        let printed = String::from_utf8(ran.stdout).unwrap();
        assert!(printed.starts_with(start), "{command:?}: {printed}");
        assert_eq!(printed.contains("its work was not measured"), broken == "1", "{printed}");
        assert_eq!(ran.status.code(), Some(status), "{command:?}: {printed}");
    }
}

#[test]
fn no_way_of_linking_hides_the_work() {
    let desk = Desk::new();
    let function = |name| HIDDEN.lines().find(|line| line.contains(name)).unwrap();
    desk.package("p", "[profile.dev]\nlto = \"thin\"\nstrip = true");
    desk.write("p/src/lib.rs", &["square_text", "linear_zeros"].map(function).join("\n"));
    for (flags, verdicts) in [
        ("", ["fails", "holds"]),
        ("-Clto -C prefer-dynamic", ["fails", "holds"]),
        ("-C target-feature=+crt-static", ["fails", "holds"]),
        // The hook is then another function, and only the program's own proof shows that.
        ("-Clink-arg=-Wl,--defsym=__sanitizer_cov_trace_pc=_fini", ["undecided", "undecided"]),
    ] {
        let mut command = desk.command("check p 'O(n)' --sizes 8..2048:x2 --format json");
        let output = command.env("RUSTFLAGS", flags).output().unwrap();
        let json: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!([0, 1].map(|at| &json["checks"][at]["verdict"]), verdicts, "{flags}: {json}");
    }
}

#[test]
fn work_outside_rust_leaves_a_bound_undecided_only_where_it_can_be_reached() {
    let desk = Desk::new();
    let script = r#"use std::process::Command;
        fn main() {
            let out = std::env::var("OUT_DIR").unwrap();
            let build = "cc -fPIC -c walk.c -o $0/walk.o && ar rcs $0/libwalk.a $0/walk.o";
            assert!(Command::new("sh").args(["-c", build, &out]).status().unwrap().success());
            println!("cargo:rustc-link-search={out}\ncargo:rustc-link-lib=static=walk");
        }"#;
    let source = r#"extern "C" { fn walk(steps: usize) -> usize; fn strspn(a: *const u8, b: *const u8) -> usize; }
        #[no_mangle] pub extern "C" fn wave(x: f64) -> f64 { x.sin().powf(1.5) }
        pub fn own(n: usize) -> usize { (0..n).map(|i| unsafe { walk(i) }).sum() }
        pub fn system(s: &str) -> usize { let s = format!("{s}\0"); unsafe { strspn(s.as_ptr(), s.as_ptr()) } }
        pub fn child(_: u64) -> bool { std::process::Command::new("/absent").status().is_ok() }
        pub fn pure(a: &[f64]) -> f64 { a.iter().map(|x| wave(*x)).sum() }"#;
    desk.package("p", "").write("p/build.rs", script).write("p/src/lib.rs", source);
    desk.write("p/walk.c", "long walk(long n) { long sum = 0; while (n--) sum += n; return sum; }");
    for (claim, status, words) in [
        ("own 'O(n)'", 1, "`work` misses code that is not Rust (`walk`)"),
        ("own 'O(1)'", 1, "fails: its work grows as n"),
        ("system 'O(n)'", 1, "(`strspn`)"),
        ("child 'O(1)' --args 0", 1, "the processes that it starts"),
        ("pure 'O(n)'", 0, "holds"),
    ] {
        desk.says(&format!("check p::{claim} --sizes 4..512:x2"), status, &[words]);
    }
    desk.says("fit p::own --sizes 1..24 --budget 0", 0, &["p::own takes at least Theta(n)"]);
}

#[test]
fn a_package_has_claims_and_its_work_takes_in_its_dependencies() {
    let desk = Desk::new();
    let claims = r#"[dependencies]
        help = { path = "../help" }
        [profile.dev.package."*"]
        opt-level = 3
        [package.metadata.opcount.claims]
        "text::quick" = "O(n)"
        "text::slow" = ["O(n)", { bound = "O(1)", metric = "add" }]
        from = { bound = "n - 1", metric = "add", args = "_, 1", case = "sorted" }
        gone = "O(1)""#;
    desk.package("help", "")
        .write(
            "help/src/lib.rs",
            "pub fn tail(n: u64) -> u64 { (0..n).map(|i| (0..i).sum::<u64>()).sum() }",
        )
        .package("p", claims)
        .write("p/build.rs", "fn main() {}")
        .write(
            "p/src/lib.rs",
            "mod text; pub fn from(a: &[i64], at: usize) -> i64 { a[at..].iter().sum() }",
        )
        .write(
            "p/src/text.rs",
            "fn quick(s: &str) -> String { s.into() }\nfn slow(n: u64) -> u64 {\n help::tail(n)\n}",
        );
    let all = checks(&desk, "p", 1);
    let verdicts =
        all.iter().map(|check| ["algorithm", "verdict"].map(|key| check[key].as_str().unwrap()));
    let expected = [
        ["p::from", "holds"],
        ["p::gone", "error"],
        ["p::text::quick", "holds"],
        ["p::text::slow", "fails"],
        ["p::text::slow", "undecided"],
    ];
    assert_eq!(Vec::from_iter(verdicts), expected);
    assert_eq!(
        (&all[3]["line"]["file"], &all[3]["line"]["line"]),
        (&"p/src/text.rs".into(), &3.into())
    );
    desk.package("p", "[package.metadata.opcount.claims]\nfrom = { bond = 'O(n)' }");
    desk.says("check p", 2, &["p/Cargo.toml: `from`", "unknown field `bond`"]);
    desk.says("check help", 2, &["there is no claim to check"]);
}
