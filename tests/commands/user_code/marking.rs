//! `check --same-as`.

use crate::Desk;

fn verdicts(desk: &Desk, arguments: &str) -> Vec<(String, String)> {
    let json = desk.json(&format!("check {arguments} --same-as model.rs"), 1);
    let text = |check: &serde_json::Value, key| check[key].as_str().unwrap().to_owned();
    json["checks"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| (text(it, "verdict"), text(it, "reason")))
        .collect()
}

#[test]
fn a_wrong_sort_fails_on_the_smallest_input_that_shows_it() {
    let class = [
        ("a.sort_unstable_by(|x, y| x.cmp(y))", "holds", "agrees with the model"),
        ("", "fails", "on a = [2, 1] it leaves a = [2, 1], not [1, 2]"),
        ("a.sort(); a.dedup()", "fails", "it leaves a = [2], not [2, 2]"),
        ("let _ = a[0]; a.sort()", "fails", "on a = [] it panics"),
        ("if a.len() < 100 { a.sort() }", "fails", "at n = 100 it leaves"),
        ("assert!(a.len() != 12); a.sort()", "fails", "panicked at n = 12"),
        ("a.sort(", "error", "does not compile"),
    ];
    let desk = Desk::new();
    desk.write("model.rs", "pub fn sort<T: Ord>(keys: &mut [T]) { keys.sort() }");
    for (at, (body, ..)) in class.iter().enumerate() {
        desk.write(&format!("{at}.rs"), &format!("pub fn sort(a: &mut Vec<i32>) {{ {body} }}"));
    }
    let check = "0.rs 1.rs 2.rs 3.rs 4.rs 5.rs 6.rs --function sort cmp '<= n^2' --sizes 8,12";
    for ((verdict, reason), (body, expected, words)) in verdicts(&desk, check).iter().zip(class) {
        assert!(verdict == expected && reason.contains(words), "{body}: {verdict}: {reason}");
    }
    let table = desk.run(&format!("check {check} --same-as model.rs")).stdout;
    let rows = Vec::from_iter(
        table
            .lines()
            .filter(|line| line.starts_with(|it: char| it.is_numeric()) && line.contains(".rs ")),
    );
    assert!(rows.len() == 7 && rows.iter().all(|row| row.len() < 100), "{table}");
    desk.says("check 5.rs::sort cmp '<= n^2' --sizes 12 --same-as model.rs", 1, &["fails, since"]);
}

#[test]
fn results_are_compared_as_values_and_only_where_the_model_has_one() {
    let desk = Desk::new();
    let others = "pub struct Secret(i32); pub fn hide(a: &[i32]) -> Secret { Secret(a[0]) }";
    desk.write("model.rs", &format!("{others}
        pub fn set(a: &[i32]) -> std::collections::BTreeSet<i32> {{ a[2..].iter().copied().collect() }}
        pub fn find(a: &[i32], key: i32) -> bool {{ a.contains(&key) }}
        pub fn evens(a: &[i32]) -> Vec<i32> {{ a.iter().copied().filter(|x| x % 2 == 0).collect() }}"));
    desk.write("own.rs", &format!("{others}
        pub fn set(a: &[i32]) -> std::collections::HashSet<i32> {{ a[2..].iter().rev().copied().collect() }}
        pub fn find(_: &[i32], _: i32) -> bool {{ true }}
        pub fn evens(a: &[i32]) -> impl Iterator<Item = i32> {{ a.iter().copied().filter(|x| x & 1 == 0) }}"));
    let found = verdicts(&desk, "own.rs calls 1 --sizes 4");
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| &it.0)),
        ["undecided", "holds", "fails", "holds"]
    );
    assert!(found[2].1.contains("gives true, not false"), "{found:?}");
    desk.says(
        "check own.rs::set calls 1 --same-as course/power.rs",
        2,
        &["--same-as", "unknown function"],
    );
    desk.says("check horner mul n --same-as model.rs", 2, &["applies to your own"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_submission_reaches_neither_the_model_nor_the_others_nor_the_markers_variables() {
    let desk = Desk::new();
    let model = "// The hidden answer.\npub fn sort(a: &mut [i32]) { a.sort() }";
    let sort = |body: &str| format!("pub fn sort(a: &mut [i32]) {{ {body}; a.sort() }}");
    let telling = |value: &str| sort(&format!("panic!(\"{{:?}}\", {value})"));
    let each_file = "std::fs::read_dir(FOLDER).unwrap().flatten().map(|it| std::fs::read_to_string(it.path().join(NAME)).ok())";
    let search = |folder: &str, name: &str| {
        let texts = each_file.replace("FOLDER", folder).replace("NAME", name);
        // The submission's own text must not have the words that it looks for.
        let has_them = "it.contains(&[\"hidden\", \"answer\"].join(\" \"))";
        telling(&format!("{texts}.flatten().filter(|it| {has_them}).collect::<Vec<_>>()"))
    };
    let class = [
        (sort("let _ = std::fs::read(\"words.txt\").unwrap()"), "holds", "agrees"),
        (
            format!("#[path = \"../model.rs\"] mod m; {}", sort("m::sort(a)")),
            "error",
            "may not read",
        ),
        (format!("mod s0; {}", sort("s0::sort(a)")), "error", "may not read"),
        (telling("include_str!(\"../model.rs\")"), "error", "does not compile"),
        (telling("option_env!(\"SECRET\")"), "fails", "None"),
        (telling("std::env::var(\"SECRET\")"), "fails", "NotPresent"),
        (telling("std::fs::read_to_string(\"model.rs\")"), "fails", "PermissionDenied"),
        (telling("std::fs::read_to_string(\".git/copy\")"), "fails", "PermissionDenied"),
        (search("\"/proc\"", "\"environ\""), "fails", ": []"),
        (search("std::env::temp_dir().join(\"../..\")", "\"counted.rs\""), "fails", ": []"),
        (sort("let _ = std::fs::write(\"class/s0.rs\", \"\")"), "holds", "agrees"),
        (sort("::opcount_engine::unseen(\"\")"), "error", "may not name `opcount_engine`"),
        (sort("include!(\"forged.in\")"), "error", "may not name `opcount_engine`"),
    ];
    desk.write("model.rs", &format!("{model} const _: &str = \"hidden answer\";"))
        .write(".git/copy", model);
    desk.write("words.txt", "").write("class/forged.in", "::opcount_engine::unseen(\"\")");
    let names = Vec::from_iter((0..class.len()).map(|at| format!("class/s{at}.rs")));
    names.iter().zip(&class).for_each(|(name, (code, ..))| _ = desk.write(name, code));
    std::os::unix::fs::symlink("../model.rs", desk.path("class/link.rs")).unwrap();
    let dependency = "[dependencies]\nteacher = { path = \"../../teacher\" }";
    desk.package("teacher", "").write("teacher/src/lib.rs", model);
    desk.package("class/user", dependency)
        .write("class/user/src/lib.rs", &sort("teacher::sort(a)"));
    let script = "fn main() { assert!(std::fs::read(\"../../model.rs\").is_err() && std::env::var(\"SECRET\").is_err()) }";
    desk.package("class/fair", "")
        .write("class/fair/src/lib.rs", &sort(""))
        .write("class/fair/build.rs", script);

    let before = desk.contents();
    let names = names.join(" ") + " class/link.rs class/user class/fair teacher";
    let check =
        format!("check {names} --function sort calls 1 --sizes 2 --same-as model.rs --format json");
    let output = desk.command(&check).env("SECRET", "the hidden answer").output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(
        !stdout.contains("hidden answer") && !stderr.contains("The hidden answer"),
        "{stdout}{stderr}"
    );
    assert_eq!(desk.contents(), before);
    let json: serde_json::Value = serde_json::from_str(&stdout).expect(&stderr);
    let others = [
        ("error", "may not read"),
        ("error", "cannot build"),
        ("holds", "agrees"),
        ("holds", "agrees"),
    ];
    for (at, (verdict, words)) in class.iter().map(|it| (it.1, it.2)).chain(others).enumerate() {
        let check = &json["checks"][at];
        assert!(
            check["verdict"] == verdict && check["reason"].as_str().unwrap().contains(words),
            "{check}\n{stderr}"
        );
    }
    desk.says(
        "check class/s1.rs::sort calls 2 --sizes 2 --same-as model.rs --trust",
        0,
        &["holds"],
    );
}

#[test]
fn infinity_is_no_number_and_each_input_has_its_own_time() {
    let desk = Desk::new();
    let mean = "pub fn mean(a: &[f64]) -> f64 { a.iter().sum::<f64>() / a.len().max(1) as f64 }";
    let odd = "pub fn odd(n: u8) -> bool { n % 2 == 1 }";
    desk.write("model.rs", &format!("{mean} {odd}"));
    desk.write("huge.rs", "pub fn mean(a: &[f64]) -> f64 { (1.0 + a.iter().sum::<f64>()) / 0.0 }");
    desk.says("check huge.rs::mean calls 1 --sizes 2 --same-as model.rs", 1, &["gives inf, not"]);
    let naps = mean.replace("{ a", "{ std::thread::sleep(std::time::Duration::from_millis(3)); a");
    desk.write("naps.rs", &naps).says(
        "check naps.rs 'O(n)'",
        i32::from(cfg!(not(target_os = "linux"))),
        &[],
    );
    // A process that has met other inputs first runs out of time on one, however long the limit is.
    let slow = "static CALLS: std::sync::atomic::AtomicU8 = std::sync::atomic::AtomicU8::new(0);
        pub fn odd(n: u8) -> bool {
            let is_first = CALLS.swap(1, std::sync::atomic::Ordering::Relaxed) == 0;
            while n == 63 && !is_first { std::thread::park() }
            n % 2 == 1
        }";
    desk.write("slow.rs", slow);
    desk.says(
        "check slow.rs::odd calls 1 --sizes 2 --timeout 1 --same-as model.rs",
        0,
        &["agrees"],
    );
}

#[test]
fn a_main_that_does_not_compile_gets_a_note_and_fails_a_submission() {
    let desk = Desk::new();
    let (sum, faulty) = (super::SUM, "fn main() { let x: i32 = \"no\"; }");
    desk.write("model.rs", &format!("{sum} fn main() {{ sum(&[]); }}"))
        .write("a.rs", &format!("{sum} {faulty}"));
    desk.package("p", "").write("p/src/main.rs", &format!("{sum} {faulty}"));
    desk.says("check a.rs::sum add n", 0, &["holds", "`main` in a.rs does not compile"]);
    assert!(!desk.run("check model.rs::sum add n").stderr.contains("main"));
    let found = verdicts(&desk, "a.rs p model.rs --function sum add n --sizes 2");
    assert_eq!(Vec::from_iter(found.iter().map(|it| &it.0)), ["fails", "fails", "holds"]);
    assert!(found[0].1.contains("its `main` does not compile"), "{found:?}");
    desk.says("check a.rs model.rs --function sum add n", 1, &["1 of 2 claims hold"]);
}
