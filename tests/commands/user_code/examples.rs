//! Inputs that are grown from an example, types that are named, and arguments that need more than an expression.

use crate::Desk;

/// Each function asserts the rule that its example shows.
const RULES: &str = r#"
pub fn pair(a: &[i32], sum: i32) -> bool { assert!(a.is_sorted() && a[0] > 0); a.contains(&sum) }
pub fn signs(a: Vec<i64>) { assert!(a.len() < 2 || a.iter().any(|x| *x < 0) && a.iter().any(|x| *x >= 0)) }
pub fn flag(a: &mut [u8]) { assert!(a.iter().all(|x| *x < 3)) }
pub fn roman(s: &str) { assert!(s.chars().all(|c| "IVX".contains(c))) }
pub fn spans(rows: &[Vec<i32>]) { assert!(rows.iter().all(|row| row.len() == 2 && row[0] < row[1])) }
pub fn maze(rows: &[String]) { assert!(rows.iter().all(|row| row.len() == rows.len() && !row.contains('a'))) }
pub fn words(all: Vec<String>) { assert!(all.iter().all(|word| word.len() == 3 && !word.contains('z'))) }
pub fn power<T: Into<f64> + Copy>(a: &[T], p: f64) -> usize { assert!(p == 0.25); a.len() }
"#;

#[test]
fn inputs_keep_what_the_example_shows() {
    let desk = Desk::new();
    desk.write("f.rs", RULES);
    for (name, example, cases) in [
        ("pair", "[2, 7, 11], 9", "random,worst"),
        ("signs", "[3, -1, 2]", "random"),
        ("flag", "[2, 0, 2, 1, 1, 0]", "random,worst"),
        ("roman", "\"XIV\"", "random,worst"),
        ("spans", "[(1, 3), (8, 10), (2, 6)]", "random,worst"),
        ("maze", "[\"#..\", \".#.\", \"...\"]", "worst"),
        ("words", "[\"eat\", \"tan\"]", "random,worst"),
        ("power", "[1.5, 0.5], 0.25", "random"),
    ] {
        let ran = desk
            .run(&format!("table f.rs::{name} --like '{example}' --sizes 1,7,90 --case {cases}"));
        assert!(
            ran.status == 0 && !ran.stdout.contains("panic"),
            "{name}: {}{}",
            ran.stdout,
            ran.stderr
        );
    }
    desk.says("table f.rs::roman --like '[1]'", 2, &["no value of the type of `s: &str`"]);
    desk.says("table f.rs::pair --like '[1]'", 2, &["takes 2 arguments, and --like has 1"]);
    desk.says("table f.rs::pair --like '[1,'", 2, &["cannot read --like"]);
}

#[test]
fn a_type_parameter_can_be_named_and_ours_is_said() {
    let source = "pub trait Cost { fn pay(n: usize); }
        impl Cost for i64 { fn pay(_: usize) {} }
        pub struct Dear; impl Cost for Dear { fn pay(n: usize) { for _ in 0..n {} } }
        pub fn pay<T: Cost>(n: usize) { T::pay(n) }
        pub trait Lone {} pub fn lone<K: Lone>(keys: &[K]) -> usize { keys.len() }
        pub struct Bag<T>(Vec<T>);
        impl<T: From<u8>> Bag<T> { pub fn bytes(n: usize) -> usize { for _ in 0..n * size_of::<T>() {} n } }";
    let desk = Desk::new();
    desk.write("f.rs", source).says("table f.rs::pay --sizes 3", 0, &["T is i64"]);
    assert_eq!(desk.column("'f.rs::pay::<Dear>' --sizes 3", "passes"), [3]);
    assert_eq!(desk.column("'f.rs::Bag::<u16>::bytes' --sizes 3", "passes"), [6]);
    desk.says("table f.rs::lone", 2, &["as in lone::<Type>"]);
    desk.says("table 'f.rs::pay::<u8, u8>'", 2, &["one for each of T"]);
}

#[test]
fn an_argument_may_borrow_from_its_builder_and_use_std_in_a_crate_without() {
    let source = "#![no_std]
        #[derive(Default)] pub struct Scan(usize);
        impl Scan {
            pub fn skip(&mut self, count: usize) -> &mut Self { self.0 = count; self }
            pub fn run(&self, text: &str) { for _ in self.0..text.len() {} }
        }";
    let desk = Desk::new();
    desk.package("p", "").write("p/src/lib.rs", source);
    let arguments = r#"'Scan::default().skip(1), &format!("{}", String::from("ab").repeat(n))'"#;
    assert_eq!(desk.column(&format!("p::Scan::run --args {arguments} --sizes 4"), "passes"), [7]);
}
