//! Code that goes wrong.

use crate::Desk;

const FAULTY: &str = "fn beyond(a: &[i32]) -> i32 {
    if a.len() < 4 { 0 } else {
        a[a.len()]
    }
}
fn huge(n: u8) -> u8 {
    n * 64
}
fn endless(n: u64) { while std::hint::black_box(n) > 3 {} }
fn bottomless(n: u64) -> u64 { if n > 3 { bottomless(n + 1) + std::hint::black_box(1) } else { 0 } }
fn greedy(n: usize) -> usize { let mut all = vec![]; while n > 3 { all.push(vec![1u8; 1 << 20]); } all.len() }
fn quitter(n: u32) { if n > 3 { std::process::exit(0) } }
";

#[test]
fn each_fault_is_named_and_finished_sizes_are_shown() {
    let desk = Desk::new();
    desk.write("f.rs", FAULTY);
    // No run that ends is given a limit that a busy machine could reach.
    let ending = "f.rs::beyond f.rs::huge f.rs::bottomless f.rs::greedy f.rs::quitter";
    let json = desk.json(&format!("table {ending} --sizes 2,4 --timeout 600 --max-memory 64"), 1);
    desk.says("table f.rs::endless --sizes 4 --timeout 0.1", 1, &["endless timed out at n = 4"]);
    let said = [
        "beyond panicked at n = 4, at f.rs:3: index out of bounds",
        "huge panicked at n = 4, at f.rs:7: attempt to multiply with overflow",
        "bottomless had a stack overflow at n = 4",
        "greedy ran out of memory at n = 4",
        "quitter ended the process at n = 4",
    ];
    for (at, words) in said.iter().enumerate() {
        assert!(json["failures"][at]["error"].as_str().unwrap().contains(words), "{words}: {json}");
        assert_eq!(json["rows"][at]["n"], 2);
    }
    desk.says("check f.rs::beyond calls 1", 1, &["is not confirmed: panicked at n = 4"]);
    desk.says("table f.rs::beyond --baseline b.json --update", 1, &["no baseline was saved"]);
}

#[test]
fn compile_errors_are_rustcs_own() {
    let desk = Desk::new();
    desk.write(
        "sub/typo.rs",
        "fn f(a: &[i32]) -> i32 {\n    let x: i32 = \"a\";\n    x + a[0]\n}\n",
    );
    desk.write("open.rs", "fn f(n: u32) {\n");
    desk.says(
        "table sub/typo.rs::f",
        2,
        &["error[E0308]", "--> sub/typo.rs:2:18", "let x: i32 = \"a\";"],
    );
    desk.says("table open.rs", 2, &["unclosed delimiter", "--> open.rs:1"]);
    desk.says("table absent.rs::f", 2, &["absent.rs: cannot read it"]);
    let output = desk.command("table course/lu.rs").env("PATH", "").env_remove("RUSTC").output();
    assert!(String::from_utf8_lossy(&output.unwrap().stderr).contains("cannot run `rustc`"));
}

#[test]
fn sources_beyond_the_limits_are_refused() {
    let desk = Desk::new();
    let function = |body: String| format!("fn f(n: u32) -> u32 {{ {body} }}");
    desk.write("deep.rs", &function("(".repeat(50_000) + "n" + &")".repeat(50_000)));
    desk.write("long.rs", &function("n + ".repeat(50_000) + "n"));
    desk.write("circle.rs", "#[path = \"circle.rs\"] mod again;");
    desk.says("table deep.rs", 2, &["line 1: brackets nest over 128 deep"]);
    desk.says("table long.rs", 2, &["over 4000 tokens"]);
    desk.says("table circle.rs", 2, &["too many modules"]);
}

#[test]
fn a_class_gets_a_row_each() {
    let desk = Desk::new();
    desk.write("a.rs", "fn sort(a: &mut [i32]) { a.sort( }");
    desk.write("b.rs", "fn sort(a: &mut Vec<u32>) { a.sort() }");
    desk.write("c.rs", "fn sort(a: &mut [i32]) { a[7] = 0 }");
    desk.write("d.rs", "fn order(a: &mut [i32]) { a.sort() }");
    let json = desk.json("check a.rs b.rs c.rs d.rs --function sort cmp '<= n^2' --sizes 4,8", 1);
    let checks = json["checks"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(checks.iter().map(|check| check["holds"] == true)),
        [false, true, false, false]
    );
    assert!(checks[0]["error"].as_str().unwrap().contains("does not compile"));
    desk.says(
        "table a.rs b.rs --function sort --metric cmp --sizes 4",
        1,
        &["\na.rs::sort ", "\nb.rs::sort "],
    );
}

#[test]
fn an_endless_constant_is_rustcs_error_and_stops_no_other_file() {
    let desk = Desk::new();
    let sort = "fn sort(a: &mut [i32]) { if ROUNDS > 0 { a.sort() } }";
    desk.write("a.rs", &format!("const ROUNDS: u8 = loop {{}};\n{sort}"));
    // Lints that stop `rustc` do not stop a count.
    desk.write(
        "b.rs",
        &format!("#![deny(warnings)] const ROUNDS: u8 = 257; fn idle() {{}} {sort}"),
    );
    let said = ["error: constant evaluation is taking a long time", "--> a.rs:1", "b.rs::sort"];
    desk.says("check a.rs b.rs --function sort cmp '<= n^2' --sizes 4", 1, &said);
}

#[test]
fn a_missing_type_or_linker_gets_its_own_remedy() {
    let desk = Desk::new();
    desk.write("a.rs", "impl Solution {\n    fn first(a: Vec<i32>) -> i32 { a[0] }\n}");
    desk.says("table a.rs", 2, &["add the line `struct Solution;`"]);
    desk.write("b.rs", "unsafe extern \"C\" { safe fn absent(); }\nfn f(_: u8) { absent() }");
    desk.says("table b.rs", 2, &["cannot build b.rs", "absent", "Rust needs a linker"]);
}

#[test]
fn a_constant_may_call_a_function_by_another_name() {
    let desk = Desk::new();
    let source = "mod inner { pub const fn square(x: u64) -> u64 { x * x } }
        use inner::square as other;
        struct Unit;
        impl Unit { const fn one(&self) -> u64 { 1 } }
        const NINE: u64 = other(3) * Unit.one();
        const fn scaled(n: u64) -> u64 { n * NINE }";
    assert_eq!(desk.write("f.rs", source).column("f.rs::scaled --sizes 2", "mul"), [1]);
}

#[test]
fn an_assertion_is_a_fault_whatever_its_words() {
    let desk = Desk::new();
    for message in ["it would overflow", "attempt to add with overflow"] {
        desk.write("f.rs", &format!("fn f(n: u64) -> u64 {{ assert!(n < 20, {message:?}); n }}"));
        desk.says("table f.rs", 1, &["panicked at n = 32", "mend that"]);
    }
    desk.write("f.rs", "fn f(n: u8) -> u8 { n }").says("table f.rs", 0, &["would overflow u8"]);
}

#[test]
fn a_metric_that_one_file_lacks_stops_no_other() {
    let desk = Desk::new();
    desk.write("a.rs", "fn f(n: usize) -> usize { n }").write("b.rs", "fn f(_: &[u8]) {}");
    let checks = &desk.json("check a.rs b.rs --function f space '<= n' --sizes 4,8", 1)["checks"];
    assert!(checks[0]["error"].as_str().unwrap().contains("space"), "{checks}");
    assert_eq!(checks[1]["holds"], true);
    desk.says("check a.rs b.rs --function f spice '<= n' --sizes 4,8", 2, &["spice"]);
}

#[test]
fn a_function_that_no_longer_compiles_once_counted_is_left_out_and_named() {
    let desk = Desk::new();
    // The constant takes the name of a variable that the counting adds.
    let odd = "fn odd(a: &[i32]) -> i32 { const _opcount_frame: i32 = 1; a[0] + _opcount_frame }";
    desk.write("a.rs", &format!("{odd}\nfn top(a: &[i32]) -> i32 {{ odd(a) * a[1] }}"));
    let json = desk.json("table a.rs::top --sizes 4", 0);
    assert_eq!(json["rows"][0]["counts"]["mul"], 1);
    desk.says("table a.rs::top --sizes 4", 0, &["are not counted: odd, 1 at n = 4"]);
    desk.says("table a.rs::odd --sizes 4", 0, &["a dash is no zero"]);
}
