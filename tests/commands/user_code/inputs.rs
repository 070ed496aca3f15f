//! The inputs that suit data structures, graphs and other shapes.

use crate::Desk;
use std::collections::BTreeMap;

/// Each asserts what its input must be, and makes one multiplication for each thing in it.
const SHAPES: &str = r#"
use std::collections::*;
fn each<T>(all: impl IntoIterator<Item = T>) -> f64 { all.into_iter().fold(1.0, |x: f64, _| x * 1.0) }

pub struct Bag<T>(Vec<T>);
impl<T: Ord> Bag<T> {
    pub fn new() -> Self { Bag(Vec::new()) }
    pub fn insert(&mut self, key: T) { assert!(!self.0.contains(&key)); self.0.push(key) }
    pub fn has(&self, key: &T) -> f64 { assert!(self.0.contains(key)); each(&self.0) }
}
pub struct Pile(Vec<String>);
impl FromIterator<String> for Pile { fn from_iter<I: IntoIterator<Item = String>>(all: I) -> Self { Pile(Vec::from_iter(all)) } }
impl Pile { pub fn has(&self, word: &str) -> f64 { assert!(self.0.iter().any(|it| it == word)); each(&self.0) } }
pub struct Folder<F> { items: Vec<f64>, op: F }
impl<F: Fn(f64, f64) -> f64> Folder<F> {
    pub fn of(items: &[f64], op: F) -> Self { Folder { items: items.to_vec(), op } }
    pub fn query(&self, l: usize, r: usize) -> f64 { assert!(l <= r && r < self.items.len()); (self.op)(each(&self.items), 0.0) }
}
pub struct Ring<const N: usize>([u32; N], usize);
impl<const N: usize> Ring<N> {
    fn new() -> Self { Ring([0; N], 0) }
    fn push(&mut self, key: u32) { self.0[self.1] = key; self.1 += 1 }
    pub fn held(&self) -> f64 { each(0..self.1) }
}
pub enum Tree { Leaf, Node(Box<Tree>, i32, Box<Tree>) }
fn keys(tree: &Tree) -> Vec<i32> { match tree { Tree::Leaf => vec![], Tree::Node(l, k, r) => [keys(l), vec![*k], keys(r)].concat() } }
pub fn in_order(tree: &Tree) -> f64 { assert!(keys(tree).is_sorted()); each(keys(tree)) }

pub struct Span { pub start: u32, pub end: u32 }
pub enum Step { Stay, Move(i8) }
pub fn spans(all: &[Span]) -> f64 { assert!(all.iter().all(|it| it.start < it.end)); each(all) }
pub fn steps(all: Vec<Step>) -> f64 { each(all) }
pub fn map(all: &BTreeMap<String, (u8, bool)>) -> f64 { each(all) }
pub fn array<const N: usize>(all: [i32; N]) -> f64 { each(all) }
pub fn gather(data: &[f64], order: &[usize]) -> f64 { each(order.iter().map(|&at| data[at])) }
pub fn bounds(a: &[i8], lo: usize, hi: usize) -> f64 { each(&a[lo..=hi]) }
pub fn bisect(a: &[i32], key: i32) -> f64 { assert!(a.binary_search(&key).is_ok()); each(a) }
pub fn trace(a: &[f64], n: usize) -> f64 { each((0..n).map(|i| a[i * n + i])) }
pub fn maze(open: &[Vec<bool>]) -> Option<f64> { open[0][0].then(|| each(open)) }

pub fn lists(adj: &[Vec<usize>]) -> f64 { each(adj.iter().flatten().filter(|&&to| !adj[to].is_empty())) }
pub fn maps(g: &HashMap<u32, BTreeMap<u32, f64>>, source: u32) -> f64 { assert!(g.contains_key(&source)); each(g.values().flatten()) }
pub fn weights_first(n: usize, edges: &[(usize, usize, usize)]) -> f64 { assert!(edges.iter().all(|it| it.1 < n && it.2 < n)); each(edges) }
pub struct Net(Vec<Vec<usize>>);
impl Net {
    fn new(n: usize) -> Self { Net(vec![vec![]; n]) }
    fn add_edge(&mut self, u: usize, w: usize) { self.0[u].push(w) }
    pub fn arcs(&self) -> f64 { each(self.0.iter().flatten()) }
}
pub fn peel(adj: &[Vec<usize>]) -> Result<f64, ()> {
    let has_way_back = |from: usize| adj[from].iter().any(|&to| adj[to].contains(&from));
    if (0..adj.len()).any(has_way_back) { Err(()) } else { Ok(each(adj.iter().flatten())) }
}
"#;

#[test]
fn each_shape_gets_an_input_that_suits_it() {
    let desk = Desk::new();
    let json = desk.write("f.rs", SHAPES).json("table f.rs --sizes 12", 0);
    let rows = json["rows"].as_array().unwrap().iter();
    let found =
        BTreeMap::from_iter(rows.map(|row| (&row["algorithm"].as_str().unwrap()[6..], row)));
    let of_n = "Bag::has Pile::has Folder::query Ring::held in_order spans steps map array gather bounds bisect trace maze";
    let of_graphs =
        [("lists", 96), ("maps", 96), ("weights_first", 48), ("Net::arcs", 48), ("peel", 48)];
    for (name, things) in of_n.split(' ').map(|name| (name, 12)).chain(of_graphs) {
        assert_eq!(found.get(name).expect(name)["counts"]["mul"], things, "{name}");
    }
    assert_eq!(found["Bag::insert"]["counts"]["cmp"], 12);
    assert_eq!(found["Folder::query"]["counts"]["add"], 1);
    assert_eq!(found["peel"]["case"], "dag");
    assert_eq!(found["lists"]["sizes"], serde_json::json!({"v": 12, "e": 48, "n": 12}));
}

#[test]
fn a_graph_has_its_sizes_and_its_cases() {
    let desk = Desk::new();
    assert_eq!(
        desk.column("course/bfs.rs::bfs --case all --sizes 20", "branches"),
        [160, 380, 38, 38, 80]
    );
    assert_eq!(desk.column("course/bfs.rs::bfs --sizes v=10", "branches"), [80]);
    desk.says("check course/bfs.rs::bfs passes 'V + 2E' --sizes 1..12", 0, &["holds", "e = 4v"]);
    desk.says(
        "check course/bfs.rs::bfs passes 'n + 2m' --sizes v=3..6 --sizes e=5..30:5",
        0,
        &["holds"],
    );
    desk.says("check course/bfs.rs::bfs passes 'O(v)' --case dense --sizes 1..30", 1, &["fails"]);
    desk.says("table course/bfs.rs::bfs --case path --sizes v=5,e=9", 2, &["has no size `e`"]);
}

#[test]
fn a_fault_is_not_hidden_by_another_reading() {
    let source = "pub fn sum(a: &[f64], n: usize) -> f64 { (0..=n).map(|i| a[i]).sum() }
        pub fn sort(a: &mut [usize]) { for (to, key) in a.to_vec().into_iter().enumerate() { a[key] = to } }
        pub fn walk(adj: &[Vec<usize>]) -> usize { adj[0].iter().map(|&to| adj[to][99]).sum() }";
    let said = ["sum panicked", "sort panicked", "adj is a connected graph", "walk panicked"];
    Desk::new().write("f.rs", source).says(
        "table f.rs::sum f.rs::sort f.rs::walk --sizes 9",
        1,
        &said,
    );
}

#[test]
fn an_input_that_may_not_suit_is_named() {
    let source = "pub fn row(cap: &[Vec<u32>], source: usize) -> Result<u32, ()> { Ok(cap.get(source).ok_or(())?.iter().sum()) }
        pub fn has(keys: Vec<i32>, key: i32) -> bool { keys.iter().any(|&it| it == key) }";
    let desk = Desk::new();
    desk.write("f.rs", source).says("check f.rs::row add n --sizes 1..9", 0, &["source is 0"]);
    let json = desk.json("check f.rs::row --args '_, n' add 'O(1)' --sizes 1..40", 1);
    assert_eq!(json["checks"][0]["verdict"], "undecided");
    assert!(json["checks"][0]["reason"].as_str().unwrap().contains("returned Err early"));
    desk.says("table f.rs::has --args 'Vec::new(), n'", 0, &["the input may not suit it"]);
    assert!(!desk.run("table f.rs::has").stdout.contains("may not suit"));
}

#[test]
fn arguments_may_draw_at_random_and_settle_a_type() {
    let source = "pub struct Pile<T, F>(Vec<T>, F);
        impl<T: Copy, F: Fn(T, T) -> T> Pile<T, F> {
            pub fn of(all: Vec<T>, op: F) -> Self { Pile(all, op) }
            pub fn fold(&self) -> Option<T> { self.0.iter().copied().reduce(&self.1) }
        }
        pub fn spin(n: usize, seed: u64) -> f64 { (0..seed % n as u64).fold(1.0, |x: f64, _| x * 2.0) }";
    let desk = Desk::new();
    desk.write("f.rs", source);
    assert_eq!(
        desk.column("f.rs::fold --args 'Pile::of(vec![1u8; n], |a, b| a * b)' --sizes 9", "mul"),
        [8]
    );
    let range = |arguments: &str, metric: &str| {
        let json = desk.json(&format!("table {arguments} --trials 30"), 0);
        ["min", "mean", "max"].map(|it| json["rows"][0]["trials"][it][metric].as_f64().unwrap())
    };
    let [least, _, most] = range("f.rs::spin --args 'n, seed' --sizes 50", "mul");
    assert!(least < 10.0 && most > 40.0);
    // The i-th of n keys meets (i - 1)/m others, which makes n(n - 1)/2m in all.
    let [least, mean, most] =
        range("course/hash_table.rs::fill --args 'make::keys(n), n / 2' --sizes 400", "cmp");
    assert!(least < most && (mean - 399.0).abs() < 15.0, "{mean}");
    assert_eq!(desk.column("f.rs::spin --args 'n, seed as u64' --sizes n=50,seed=7", "mul"), [7]);
}

#[test]
fn a_file_stands_for_what_it_did_where_that_matters() {
    let source = "fn helper(a: &[i64], lo: usize, hi: usize) -> i64 { a[lo] + a[hi] }
        fn first(a: &[i64]) -> i64 { a[0] }
        pub fn sum(a: &[i64]) -> i64 { a.iter().sum() }
        pub fn part(a: &[i64], lo: usize, hi: usize) -> i64 { a[lo..hi].iter().sum() }
        pub fn print(out: &mut dyn std::io::Write) {}";
    let desk = Desk::new();
    let json = desk.write("f.rs", source).json("table f.rs --sizes 4", 0);
    let names =
        Vec::from_iter(json["rows"].as_array().unwrap().iter().map(|row| &row["algorithm"]));
    assert_eq!(names, ["f.rs::sum", "f.rs::part", "f.rs::first"]);
    desk.says("table f.rs --sizes 4", 0, &["left out: print, helper;"]);
    let row = |name: &str| {
        format!(
            r#"{{"algorithm": "f.rs::{name}", "case": "random", "n": 4, "counts": {{"calls": 1}}}}"#
        )
    };
    desk.write(
        "old.json",
        &format!(r#"{{"schema": 1, "rows": [{}, {}]}}"#, row("sum"), row("first")),
    );
    desk.says("table f.rs --sizes 4 --baseline old.json", 0, &["Every count equals"]);
    desk.says(
        "fit course/growing_array.rs --metric calls --sizes 1..8 --budget 0",
        0,
        &["push_all"],
    );
}

#[test]
fn a_recursion_shows_its_depth() {
    let desk = Desk::new();
    desk.says("table course/fibonacci.rs::naive --sizes 9", 0, &["max_depth"]);
    desk.says("table merge-sort --sizes 64", 0, &["max_depth"]);
    assert!(!desk.run("table course/fibonacci.rs::by_loop").stdout.contains("max_depth"));
}
