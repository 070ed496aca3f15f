//! Which driver each signature gets. No compiler is run.

use super::readings;
use crate::Options;
use crate::source::{Setting, Tree};

const TYPES: &str = "type Row = Vec<f64>; struct Point { x: f64, y: f64 }
    struct Node { key: i32, next: Option<Box<Node>> }
    struct Bag(Vec<u8>); impl Bag { fn new() -> Self { todo!() } fn add(&mut self, key: u8) {} }";

/// What each candidate of each reading assumes, in the order of the tries, or else the refusal.
fn all_assumed(signature: &str, args: Option<&str>) -> Vec<Vec<String>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.rs");
    std::fs::write(&path, format!("{signature} {{ todo!() }} {TYPES}")).unwrap();
    let tree = Tree::read(&path, &Setting::of(""), crate::Tell::NOBODY).ok().expect("it parses");
    let options = Options { args: args.map(str::to_owned), ..Options::default() };
    match readings(&tree, 0, &options, false, true) {
        Ok(all) => {
            all.into_iter().map(|one| one.into_iter().map(|it| it.about).collect()).collect()
        }
        Err(error) => vec![vec![error.headline().replace(&*path.to_string_lossy(), "a.rs")]],
    }
}

fn assumed(signature: &str, args: Option<&str>) -> Vec<String> {
    all_assumed(signature, args).remove(0)
}

#[test]
fn each_signature_gets_its_usual_input() {
    let table = [
        ("fn f(n: u32)", "n is the size"),
        ("fn f(a: &mut [i32])", "a is 1..=n, shuffled unless a case orders it"),
        (
            "fn f(a: Vec<f64>, x: f64)",
            "a is 1..=n, shuffled unless a case orders it; x is an element of a",
        ),
        (
            "fn f(a: &[i32], key: i32)",
            "a is 1..=n, shuffled unless a case orders it; key is an element of a",
        ),
        ("fn f(a: &[Vec<f64>])", "a is an n x n matrix, symmetric and diagonally dominant"),
        ("fn f(a: &Row)", "a is 1..=n, shuffled unless a case orders it"),
        ("fn f(text: &str)", "text is n random letters"),
        ("fn f<T: Ord>(a: &mut [T])", "a is 1..=n, shuffled unless a case orders it; T is i64"),
        ("fn f(out: &mut dyn Write)", "cannot make `out: &mut dyn Write` for `f` (a.rs:1)"),
        ("fn save(bag: &Bag, path: &str)", "cannot make `path: &str` for `save` (a.rs:1)"),
        ("fn clean(dir: &str)", "cannot make `dir: &str` for `clean` (a.rs:1)"),
        ("fn f(paths: &[String])", "cannot make `paths: &[String]` for `f` (a.rs:1)"),
        ("fn f(file_contents: &str)", "file_contents is n random letters"),
        ("async fn f(n: usize)", "cannot call `f` (a.rs:1): it is async"),
    ];
    for (signature, expected) in table {
        assert_eq!(assumed(signature, None)[0], expected, "{signature}");
    }
}

#[test]
fn only_a_generic_function_is_tried_at_several_types() {
    let numbers = |signature| {
        let last_word = |about: &String| about.rsplit(' ').next().unwrap().to_owned();
        Vec::from_iter(assumed(signature, None).iter().map(last_word))
    };
    assert_eq!(numbers("fn f<T: Ord>(a: &[T])"), ["i64", "f64", "u64", "usize", "u32"]);
    assert_eq!(numbers("fn f<T: Float>(a: &[T])"), ["f64", "i64", "u64", "i32"]);
    assert_eq!(assumed("fn f(a: &[i32])", None).len(), 1);
}

#[test]
fn arguments_replace_the_usual_input_one_by_one() {
    let signature = "fn f(a: &mut [i32], low: usize)";
    assert!(assumed(signature, Some("_, n - 1"))[0].contains("low is `n - 1`"));
    assert!(assumed(signature, Some("_"))[0].ends_with("takes 2 arguments, and --args has 1"));
}

#[test]
fn names_and_types_say_what_suits_the_rest() {
    for (signature, expected) in [
        (
            "fn f(a: &mut [u8], low: usize, mid: usize, high: usize)",
            "low is 0; mid is (n - 1)/2; high is n - 1",
        ),
        ("fn f(a: &mut [i32], k: usize)", "k is n/2"),
        ("fn f(base: u64, exp: u64, modulus: u64)", "base is 3; exp is n; modulus is 1000000007"),
        ("fn f(a: u32, b: u32)", "a is n; b is a random number from 1 to n"),
        ("fn lower_bound(a: &[i32], key: i32)", "a is 1..=n, rising"),
        ("fn binary_search_tree(a: &[i32])", "shuffled"),
        ("fn f(bag: &Bag, key: u8)", "key is one of those keys"),
        ("fn push(bag: &mut Bag, key: u8)", "key is one more key"),
        ("fn f(head: Option<Box<Node>>)", "head is a list of n keys"),
        ("fn f(points: &[(usize, usize)])", "points is n values"),
        ("fn f(n: usize, roads: &[(u64, usize, usize)])", "n is v; roads is a connected graph"),
        ("fn f(g: &HashMap<char, Vec<char>>, from: char, to: char)", "to is the last vertex"),
        ("fn f(a: &Point)", "nothing in that depends on n"),
    ] {
        let about = &assumed(signature, None)[0];
        assert!(about.contains(expected), "{signature}: {about}");
    }
}

#[test]
fn rows_have_several_readings_and_keys_only_one() {
    let count = |signature| all_assumed(signature, None).len();
    assert_eq!(count("fn f(a: &mut [usize])"), 1);
    assert_eq!(count("fn f(a: &[Vec<f64>])"), 1);
    let rows = all_assumed("fn f(a: &[Vec<usize>])", None);
    assert!(rows[0][0].contains("matrix") && rows[1][0].contains("adjacency lists"), "{rows:?}");
}
