//! Which driver each signature gets. No compiler is run.

use super::candidates;
use crate::user_code::Options;
use crate::user_code::source::{Setting, Tree};

/// What each candidate assumes, in the order of the tries, or else the refusal.
fn assumed(signature: &str, args: Option<&str>) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.rs");
    std::fs::write(&path, format!("{signature} {{ todo!() }} type Row = Vec<f64>; struct Node;"))
        .unwrap();
    let tree = Tree::read(&path, &Setting::of(""), |_| ()).ok().expect("it parses");
    let options = Options {
        args: args.map(str::to_owned),
        data_type: None,
        features: Vec::new(),
        sizes: Vec::new(),
        is_traced: false,
        counts_work: false,
        has_fixed_width: false,
        timeout: std::time::Duration::ZERO,
        max_mebibytes: 0,
    };
    match candidates(&tree, 0, &options, false) {
        Ok(drivers) => drivers.into_iter().map(|driver| driver.about).collect(),
        Err(error) => vec![error.headline().replace(&*path.to_string_lossy(), "a.rs")],
    }
}

#[test]
fn each_signature_gets_its_usual_input() {
    let table = [
        ("fn f(n: u32)", "n is the size"),
        ("fn f(a: &mut [i32])", "a is 1..=n, shuffled unless --case orders it"),
        (
            "fn f(a: Vec<f64>, x: f64)",
            "a is 1..=n, shuffled unless --case orders it; x is an element of a",
        ),
        (
            "fn f(a: &[i32], key: i32)",
            "a is 1..=n, shuffled unless --case orders it; key is an element of a",
        ),
        (
            "fn f(a: &mut [u8], low: usize, high: usize)",
            "cannot make `low: usize` for `f` (a.rs:1)",
        ),
        ("fn f(a: &[Vec<f64>])", "a is an n x n matrix, symmetric and diagonally dominant"),
        ("fn f(a: &Row)", "a is 1..=n, shuffled unless --case orders it"),
        ("fn f(text: &str)", "text is n random letters"),
        ("fn f<T: Ord>(a: &mut [T])", "a is 1..=n, shuffled unless --case orders it; T is i64"),
        ("fn f(root: &Node)", "cannot make `root: &Node` for `f` (a.rs:1)"),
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
    assert_eq!(numbers("fn f<T: Ord>(a: &[T])"), ["i64", "f64", "u64"]);
    assert_eq!(numbers("fn f<T: Float>(a: &[T])"), ["f64", "i64", "u64"]);
    assert_eq!(assumed("fn f(a: &[i32])", None).len(), 1);
}

#[test]
fn arguments_replace_the_usual_input_one_by_one() {
    let signature = "fn f(a: &mut [i32], low: usize)";
    assert!(assumed(signature, Some("_, n - 1"))[0].contains("low is `n - 1`"));
    assert!(assumed(signature, Some("_"))[0].ends_with("takes 2 arguments, and --args has 1"));
}
