//! No bound holds without evidence.

use crate::Desk;

const FAILING: &str = r#"
pub fn short(s: &str) -> u8 { let mut room = [0; 600]; room[..s.len()].copy_from_slice(s.as_bytes()); room[0] }
pub fn stuck(s: &str) -> usize { let mut at = 0; while at < s.len() { if at < 60 { at += 1 } } at }
pub fn asleep(a: &[u8]) -> usize { if a.len() > 40 { loop { std::thread::park() } } a.iter().count() }
pub fn all_but_one(a: &[u32]) -> u32 { assert!(a.len() != 257); a.iter().fold(0, |x, y| x ^ y) }
pub fn all_but_few(a: &[u32]) -> u32 { assert!(a.len() != 16); a.iter().fold(0, |x, y| x ^ y) }
pub fn steep(n: usize) -> u8 { if n < 2 { 0 } else { [0; 18][n] + steep(n - 1) + steep(n - 1) } }
pub fn only_sorted(a: &[u32]) -> u32 { assert!(a.len() < 100 || a.is_sorted()); a.iter().fold(0, |x, y| x ^ y) }
pub fn never_sorted(a: &[u32]) -> u32 { assert!(a.len() < 70 || !a.is_sorted()); a.iter().fold(0, |x, y| x ^ y) }
pub fn narrow(a: &[u32]) -> u32 { a.iter().map(|x| x * x * x).fold(0, |x, y| x ^ y) }
pub fn from_two(a: &[u32]) -> usize { a.len().wrapping_sub(2) * 3 + a.iter().filter(|x| **x > 1).count() }
"#;

impl Desk {
    /// Asserts a verdict, and that its reason has these words.
    #[track_caller]
    fn gives(&self, arguments: &str, verdict: &str, words: &str) {
        let check =
            &self.json(&format!("check {arguments}"), i32::from(verdict != "holds"))["checks"][0];
        let reason = check["reason"].as_str().unwrap();
        assert!(check["verdict"] == verdict && reason.contains(words), "{arguments}: {check}");
    }

    #[track_caller]
    fn begins(&self, arguments: &str, status: i32, words: &[&str]) {
        let ran = self.run(arguments);
        let first = ran.stdout.lines().next().unwrap_or_default();
        assert!(
            ran.status == status && words.iter().all(|it| first.contains(it)),
            "{arguments}: {}{}",
            ran.stdout,
            ran.stderr
        );
    }
}

#[test]
fn code_that_fails_from_some_size_on_is_an_error() {
    let desk = Desk::new();
    desk.write("f.rs", FAILING);
    desk.gives("f.rs::short 'O(n)'", "error", "panicked at n = 821");
    desk.gives(
        "f.rs::short calls 'O(1)' --args '&\"a \".repeat(n)'",
        "error",
        "panicked at n = 409",
    );
    desk.gives("f.rs::short 'O(1)'", "fails", "");
    desk.gives("f.rs::only_sorted 'O(n)'", "error", "panicked at n = 103");
    desk.gives("f.rs::steep calls 'O(2^n)'", "error", "panicked at n = 18");
    desk.begins("fit f.rs::short", 1, &["has no clear class, since", "panicked at n = 821"]);
}

#[test]
fn a_hang_is_an_error_and_a_run_that_only_the_clock_stops_is_undecided() {
    let desk = Desk::new();
    desk.write("f.rs", FAILING);
    desk.gives("f.rs::stuck 'O(n)' --args '&\"a\".repeat(n)'", "error", "did not end at n = 63");
    desk.gives(
        "f.rs::asleep calls '<= 1' --sizes 41 --timeout 0.1",
        "undecided",
        "timed out at n = 41",
    );
}

#[test]
fn a_lone_failure_an_overflow_or_a_precondition_leaves_the_verdict() {
    let desk = Desk::new();
    desk.write("f.rs", FAILING);
    desk.gives("f.rs::all_but_one 'O(n)'", "holds", "it fails at n = 257, which was skipped");
    desk.gives("f.rs::all_but_few calls 'O(1)'", "holds", "it fails at n = 16, which was skipped");
    desk.gives("f.rs::narrow 'O(n)' --case random", "holds", "");
    desk.begins(
        "check f.rs::never_sorted 'O(n)'",
        0,
        &["holds", "but it panicked at n = ", "on a = ["],
    );
    desk.begins("fit f.rs::never_sorted", 0, &["takes Theta(n)", "but it panicked at n = "]);
    desk.begins("fit f.rs::from_two", 0, &["takes Theta(n) time"]);
}

#[test]
fn a_fit_that_names_the_class_needs_no_exact_law() {
    let desk = Desk::new();
    desk.begins("fit course/search_tree.rs::insert", 0, &["takes Theta(log n)"]);
    desk.begins("fit course/search_tree.rs::insert --metric cmp", 1, &["grow as about"]);
}

const UNFINISHED: &str = r#"use std::{cmp::Ordering, sync::mpsc, thread};
fn pairs(a: &[i64]) -> usize { a.iter().map(|x| a.iter().filter(|y| *x < **y).count()).sum() }
pub fn future(a: &[i64]) -> impl Future<Output = usize> { async { pairs(a) } }
pub fn closure(a: &[i64]) -> impl Fn() -> usize { || pairs(a) }
pub fn boxed(a: &[i64]) -> (u8, Option<Box<dyn Fn() -> usize + '_>>) { (0, Some(Box::new(|| pairs(a)))) }
pub fn detached(a: &[i64]) { let a = a.to_vec(); thread::spawn(move || std::hint::black_box(pairs(&a))); }
pub fn delayed(a: &[i64]) { let a = a.to_vec(); thread::spawn(move || { thread::sleep(std::time::Duration::MAX); pairs(&a) }); }
pub fn pooled(a: &[i64]) -> usize {
    let ((give, take), (tell, hear)) = (mpsc::channel::<usize>(), mpsc::channel());
    thread::spawn(move || for n in take { tell.send((0..n).filter(|i| i % 2 == 0).count()).unwrap() });
    give.send(a.len()).unwrap();
    std::mem::forget(give);
    hear.recv().unwrap()
}
pub struct Heap<F>(Vec<i64>, F);
pub fn keeps_order(a: &[i64]) -> Option<Heap<impl Fn(&i64, &i64) -> Ordering>> { Some(Heap(a.to_vec(), |x: &i64, y: &i64| x.cmp(y))) }
pub fn assembly(_: &[i64]) { unsafe { std::arch::asm!("nop") } }
"#;

#[test]
fn work_that_is_put_off_is_counted_or_leaves_a_bound_undecided() {
    let desk = Desk::new();
    desk.write("f.rs", UNFINISHED);
    let json = desk.json("check f.rs 'O(n^1.5)' --sizes 4..512:x2 --case sorted", 1);
    let verdicts =
        json["checks"].as_array().unwrap().iter().map(|it| it["verdict"].as_str().unwrap());
    let expected = [
        "undecided",
        "undecided",
        "undecided",
        "fails",
        "undecided",
        "holds",
        "holds",
        "undecided",
        "fails",
    ];
    assert_eq!(Vec::from_iter(verdicts), expected, "{json}");
    assert_eq!(desk.column("f.rs::detached --sizes 3000", "cmp"), [9_000_000]);
    desk.says("table f.rs::delayed --sizes 9", 0, &["not counted: a thread that is still running"]);
    desk.gives("f.rs::closure cmp '<= n' --sizes 9", "undecided", "the code that it gives");
}

#[test]
fn threads_draw_their_own_bytes_and_addresses_are_the_same_in_each_run() {
    let source = r#"use std::{collections::HashSet, hash::{BuildHasher, RandomState}, thread};
        pub fn distinct(n: usize) {
            let draw = || thread::spawn(|| thread::spawn(|| RandomState::new().hash_one(0)).join().unwrap());
            let ids = Vec::from_iter(Vec::from_iter((0..n).map(|_| draw())).into_iter().map(|it| it.join().unwrap()));
            assert_eq!(HashSet::<&u64>::from_iter(&ids).len(), n);
            for _ in 0..ids[n - 1] % 100_000 {}
        }
        pub fn by_address(n: usize) {
            let nodes = Vec::from_iter((0..n).map(Box::new));
            let all = HashSet::<*const usize>::from_iter(nodes.iter().map(|node| &raw const **node));
            for node in all { if std::ptr::eq(node, &*nodes[0]) { break } }
        }"#;
    let desk = Desk::new();
    desk.write("f.rs", source);
    let passes = |options| desk.column(&format!("f.rs --sizes 50,200 {options}"), "passes");
    assert_eq!([passes(""), passes("--trust")], [passes(""), passes("")]);
}

const REFUSING: &str = r#"
pub fn digits(s: &str) -> Result<usize, ()> {
    if s.chars().filter(|c| !c.is_ascii_digit()).count() > 0 { return Err(()) }
    Ok((0..s.len()).filter_map(|i| s.chars().nth(i)).count())
}
pub fn spaced(s: &str) -> Option<usize> { let at = s.chars().position(|c| c == ' ')?; Some((0..at).map(|i| s[i..].chars().count()).sum()) }
pub fn negative(a: &[i64]) -> Option<usize> { a.iter().position(|x| *x < 0) }
pub fn repeated(a: &[i64]) -> Option<i64> { for pair in a.windows(2).rev() { if pair[0] == pair[1] { return Some(pair[0]) } } None }
#[derive(Default)] pub struct Map(Vec<i64>);
impl Map { pub fn insert(&mut self, key: i64) -> Option<i64> { for old in &self.0 { if *old == key { return Some(key) } } self.0.push(key); None } }
"#;

#[test]
fn a_bound_needs_some_input_of_ours_that_was_accepted() {
    let desk = Desk::new();
    desk.write("f.rs", REFUSING);
    for (claim, verdict, words) in [
        ("digits 'O(n)'", "fails", "1"),
        (
            "digits 'O(n)' --case random",
            "undecided",
            "returned Err on every input that we made; give an input",
        ),
        ("digits passes '<= 2n'", "undecided", "returned Err on every input"),
        ("digits 'O(1)'", "fails", ""),
        ("digits 'O(n)' --args '&\"a\".repeat(n)'", "holds", ""),
        ("spaced 'O(n)'", "fails", ""),
        ("spaced 'O(n)' --case random", "undecided", "a part of its body did not run"),
        ("spaced cmp '<= n'", "undecided", "a part of its body did not run"),
        ("negative 'O(n)'", "holds", ""),
        ("negative cmp '<= n'", "holds", ""),
        ("repeated 'O(n)'", "holds", ""),
        ("Map::insert cmp '<= n' --sizes 2..9", "holds", ""),
    ] {
        desk.gives(&format!("f.rs::{claim}"), verdict, words);
    }
    desk.begins(
        "fit f.rs::digits --case random",
        1,
        &["has no clear class, since it returned Err"],
    );
    desk.begins("fit f.rs::repeated", 0, &["takes Theta(n) time"]);
}
