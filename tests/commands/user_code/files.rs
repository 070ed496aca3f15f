//! Files that work.

use crate::Desk;

const ALL_SORTS: &str = r#"
use std::collections::HashMap;
type Rows = Vec<Vec<f32>>;
const fn square(x: usize) -> usize { x * x }
const fn cube(x: u64) -> u64 { x * x * x }
const NINE: usize = square(3);

fn main() { panic!("{NINE}") }
#[cfg(test)]
mod tests { use no_such_crate::*; }
mod other;

fn noisy(n: u32) -> u64 { println!("hello"); eprintln!("there"); cube(n.into()) + square(2) as u64 }
fn trace(a: &Rows) -> f32 { (0..a.len()).map(|i| a[i][i]).sum() }
fn mean<T: std::ops::Add<Output = T> + Copy + From<f32>>(a: &[T]) -> T {
    a.iter().fold(T::from(0.0), |sum, &x| sum + x)
}
fn descents<T>(a: &[T], less: impl Fn(&T, &T) -> bool) -> usize {
    (1..a.len()).filter(|&i| less(&a[i], &a[i - 1])).count()
}
fn find(a: &[u8], key: u8) -> usize { a.iter().position(|&x| x == key).unwrap() }
fn tally(words: Vec<String>) -> usize {
    let mut seen = HashMap::new();
    for word in words { seen.insert(word, ()); }
    seen.len()
}
fn squares(n: usize) -> usize { (0..n).map(|i| i * i).sum() }
fn span(a: &[i32], lo: i8, hi: i8) -> i32 { (lo..=hi).map(|i| a[i as usize] * 2).sum() }
fn halves(a: &[f64]) -> f64 {
    let norm = |half: &[f64]| half.iter().map(|x| x * x).sum::<f64>();
    let (left, right) = a.split_at(a.len() / 2);
    std::thread::scope(|scope| scope.spawn(|| norm(left)).join().unwrap()) + norm(right)
}
fn spread(a: &[f64], mean: Option<f64>, is_signed: bool) -> f64 { a[0] - mean.unwrap_or(0.0) }
fn walk<'a, C, E: Ord>(a: &'a C) -> Option<E> where &'a C: IntoIterator<Item = E> { a.into_iter().max() }
fn same(a: &[impl Eq]) -> bool { a[0] == a[1] }
fn depth(n: u64) -> u64 { if n == 0 { 0 } else { depth(n - 1) + 1 } }
mod outer { mod private { fn dot(a: &[f64], b: &[f64]) -> f64 { a.iter().zip(b).map(|(x, y)| x * y).sum() } } }
struct Solution;
impl Solution { fn vowels(text: &str) -> usize { text.chars().filter(|&c| c == 'a').count() } }
"#;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("all.rs", ALL_SORTS)
        .write("other.rs", "pub fn total(a: &[i64]) -> i64 { a.iter().sum() }");
    desk
}

#[test]
fn a_whole_file_gets_its_inputs_from_its_signatures() {
    let desk = desk();
    let before = desk.path("").read_dir().unwrap().count();
    let json = desk.json("table all.rs --sizes 6", 0);
    for (function, metric, count) in [
        ("noisy", "mul", 2),
        ("trace", "add", 6),
        ("mean", "add", 6),
        ("descents", "cmp", 5),
        ("find", "calls", 1),
        ("spread", "sub", 1),
        ("walk", "calls", 1),
        ("same", "cmp", 1),
        ("halves", "mul", 6),
        ("outer::private::dot", "mul", 6),
        ("Solution::vowels", "cmp", 6),
        ("other::total", "array_reads", 6),
    ] {
        let mut rows = json["rows"].as_array().unwrap().iter();
        let row = rows.find(|row| row["algorithm"] == format!("all.rs::{function}")).unwrap();
        assert_eq!(row["counts"][metric], count, "{function}");
    }
    let said = [
        "`span` (all.rs:28) is a helper",
        "T is f64",
        "HashMap::insert, 6",
        "`const fn square` is not",
    ];
    desk.says("table all.rs --sizes 6", 0, &said);
    assert!(!desk.run("table all.rs --sizes 6").stderr.contains("there"));
    assert_eq!(desk.path("").read_dir().unwrap().count(), before);
    assert_eq!(desk.read("all.rs"), ALL_SORTS);
}

#[test]
fn options_shape_the_call() {
    let desk = desk();
    assert_eq!(desk.column("all.rs::span --args '_, 1, n - 1' --sizes 9", "mul"), [8]);
    assert_eq!(desk.column("all.rs::find --args '(0..n).collect(), 3' --sizes 9", "cmp"), [4]);
    assert_eq!(desk.column("all.rs::squares --data-type usize --sizes 9", "mul"), [9]);
    assert_eq!(desk.column("all.rs --function depth --sizes 1000000", "max_depth"), [1_000_001]);
    desk.says("table all.rs::span --args '_, 1'", 2, &["takes 3 arguments"]);
    desk.says("table all.rs::span --args '_, 1, true'", 2, &["expected `i8`"]);
    desk.says("table all.rs::spam", 2, &["did you mean `span`"]);
    desk.says("table horner --args n", 2, &["applies to your own"]);
    desk.says("table all.rs --format csv -o all.rs", 2, &["is source code"]);
    desk.says(
        "table all.rs --sizes 6 --baseline other.rs --update",
        2,
        &["other.rs is source code"],
    );
}

#[test]
fn every_command_takes_a_file() {
    let (desk, sort) = (Desk::new(), "course/sorts.rs::insertion");
    desk.write("keys.txt", "3 1 2");
    desk.says(&format!("fit {sort} --metric cmp --case reversed"), 0, &["(n^2 - n)/2"]);
    desk.says(
        &format!("crossover {sort} merge-sort --sizes 2..64:x2 --budget 0"),
        0,
        &["By cmp, merge-sort"],
    );
    desk.says(&format!("table {sort} --baseline b.json --update --plot p.svg"), 0, &["1024"]);
    desk.says(&format!("table {sort} --baseline b.json"), 0, &["Every count equals"]);
    desk.says(&format!("run {sort} --input keys.txt"), 0, &["result = [1, 2, 3]"]);
    desk.says(
        "crossover strassen course/lu.rs --sizes 2,4 --budget 0",
        0,
        &["By multiplications + add"],
    );
    desk.says("list course/sorts.rs", 0, &["course/sorts.rs::merge_sort"]);
    desk.says("profile course/fibonacci.rs::naive --size 10", 0, &["177"]);
    desk.says("report course/lu.rs", 0, &["fn lu"]);
    desk.says(
        "fit course/fourier.rs::fft --metric add",
        0,
        &["only powers of two", "from powers of two up to"],
    );
}

#[test]
fn default_sizes_suit_the_cost() {
    let desk = Desk::new();
    desk.write("f.rs", "fn factorial(n: u64) -> u64 { (1..=n).product() }");
    let naive = desk.column("course/fibonacci.rs::naive", "calls");
    assert!(naive.len() >= 5 && naive.iter().all(|&calls| calls < 100_000_000), "{naive:?}");
    assert_eq!(desk.column("course/bubble_sort.rs", "space").last(), Some(&1024));
    desk.says("table f.rs", 0, &["the sizes stop early", "n = 21"]);
}

#[test]
fn files_read_as_people_save_them() {
    let desk = Desk::new();
    // `gen` is a word of the edition of 2024.
    let source = "// café\r\nfn f(a: &[i32]) -> i32 {\r\n    let gen = a[0];\r\n    gen + 1\r\n}";
    let wide = "\u{feff}".encode_utf16().chain(source.encode_utf16()).flat_map(u16::to_le_bytes);
    let latin = source.chars().map(|letter| letter as u8);
    for bytes in [format!("\u{feff}{source}").into_bytes(), wide.collect(), latin.collect()] {
        std::fs::write(desk.path("my file.rs"), bytes).unwrap();
        assert_eq!(desk.column("'my file.rs::f' --sizes 3", "add"), [1]);
    }
}

#[cfg(unix)]
#[test]
fn two_commands_share_the_cache_and_an_unchanged_file_compiles_nothing() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new();
    let source =
        |factor| format!("fn f(n: u64) -> u64 {{ let _ = {:?}; n * {factor} }}", desk.path(""));
    desk.write("f.rs", &source("n"));
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| assert_eq!(desk.column("f.rs --sizes 3", "mul"), [1]));
        }
    });
    desk.write("idle", "#!/bin/sh\n[ \"$1\" = -vV ] && exec rustc -vV\n");
    std::fs::set_permissions(desk.path("idle"), std::fs::Permissions::from_mode(0o755)).unwrap();
    assert!(
        desk.command("table f.rs")
            .env("RUSTC", desk.path("idle"))
            .output()
            .unwrap()
            .status
            .success()
    );
    desk.write("f.rs", &source("n * n"));
    assert_eq!(desk.column("f.rs --sizes 3", "mul"), [2]);
}

#[test]
fn a_lazy_result_is_run_to_its_end_however_its_type_is_spelled() {
    let source = "
        fn squares(a: &[i64]) -> impl DoubleEndedIterator<Item = i64> { a.iter().map(|x| x * x) }
        fn boxed(a: &[i64]) -> Box<dyn Iterator<Item = i64> + '_> { Box::new(squares(a)) }
        fn maybe(a: &[i64]) -> Option<impl std::iter::Iterator<Item = i64>> { Some(squares(a)) }
        fn tried(a: &[i64]) -> Result<impl Sized + Iterator, u8> { Ok(squares(a)) }
        fn source(a: &[i64]) -> impl IntoIterator<Item = i64> { squares(a) }
        struct Cubes(i64);
        fn own(n: i64) -> Cubes { Cubes(n) }
        impl Iterator for Cubes {
            type Item = i64;
            fn next(&mut self) -> Option<i64> { self.0 -= 1; (self.0 >= 0).then(|| self.0 * 3) }
            fn count(self) -> usize { self.0 as usize }
        }
        fn endless(n: i64) -> impl Iterator<Item = i64> { (n..).map(|x| x * x) }
        fn later(n: i64) -> impl Future<Output = i64> { async move { n * n } }";
    let desk = Desk::new();
    assert_eq!(
        desk.write("f.rs", source).column("f.rs --sizes 7", "mul"),
        [7, 7, 7, 7, 7, 7, 1, 0, 0, 0]
    );
    desk.says(
        "table f.rs --sizes 7",
        0,
        &["boxed: its iterator is run", "an endless iterator", "the future"],
    );
}

#[test]
fn a_function_of_the_file_counts_once_whatever_its_name() {
    let source = "
        trait Pick { fn max(p: f64, q: f64) -> f64; }
        struct Own;
        impl Pick for Own { fn max(p: f64, q: f64) -> f64 { if p < q { q } else { p } } }
        fn by_trait(a: &[f64]) -> f64 { Own::max(a[0], a[1]) }
        fn by_std(a: &[f64]) -> f64 { f64::max(a[0], a[1]) }
        fn by_ord(a: &[i32]) -> i32 { Ord::max(0, a[1]) }";
    assert_eq!(Desk::new().write("f.rs", source).column("f.rs --sizes 2", "cmp"), [1; 4]);
}

#[test]
fn a_parameter_gets_its_input_however_its_type_is_spelled() {
    let source = "
        mod whole { type Key = i64; fn f(a: &[Key]) -> Key { a[0] * a[1] } }
        mod text { type Key = std::string::String; fn f(a: Key) -> u32 { a.as_bytes()[0] as u32 * 2 } }
        fn long<'a>(a: &'a mut (::std::vec::Vec<core::primitive::u32>)) -> u32 { a[0] * a[1] }
        fn bounded<A: Clone + core::convert::AsRef<[i8]>>(a: A) -> i8 { a.as_ref()[0] * 2 }";
    assert_eq!(Desk::new().write("f.rs", source).column("f.rs --sizes 2", "mul"), [1; 4]);
}

#[test]
fn a_deep_recursion_has_a_short_table_of_levels_that_loses_no_count() {
    let desk = Desk::new();
    desk.write("f.rs", "pub fn deep(n: u64) -> u64 { if n == 0 { 0 } else { 1 + deep(n - 1) } }");
    let table = desk.run("profile f.rs --size 100000 --metric add").stdout;
    let last = Vec::from_iter(
        table.lines().rfind(|line| line.contains(" to ")).unwrap().split_whitespace(),
    );
    assert!(
        table.lines().count() < 60 && last == ["40", "to", "100000", "99,961", "99,960"],
        "{table}"
    );
    let json = desk.json("profile f.rs --size 100000", 0);
    let levels = json["levels"].as_array().unwrap();
    assert_eq!((levels.len(), &levels[1000]["last_level"]), (1001, &100_000.into()));
    assert_eq!(
        levels.iter().map(|level| level["counts"]["add"].as_u64().unwrap()).sum::<u64>(),
        100_000
    );
}
