//! The search for families, which follows the code's coverage.

use crate::Desk;
use serde_json::Value;

const TEXTS: &str = r#"
pub fn links(text: &str) -> usize {
    let starts = text.match_indices("](").map(|found| found.0);
    starts.filter(|&at| text[at..].chars().all(|letter| letter != ')')).count()
}
pub fn fields(bytes: &[u8]) -> Option<usize> {
    let mut seen = Vec::new();
    for field in bytes.strip_prefix(b"\xffREC")?.split(|&byte| byte == b';') {
        if !seen.contains(&field) { seen.push(field) }
    }
    Some(seen.len())
}
pub fn stars(text: &str) -> bool {
    fn rest(b: &[u8]) -> bool { match b { [b'*', tail @ ..] => rest(tail) | rest(tail), _ => b.is_empty() } }
    rest(text.as_bytes())
}
pub fn capped(text: &str) -> usize {
    let mut open = Vec::new();
    text.bytes().filter(|&byte| byte == b'[').map(|byte| {
        if open.len() < 300 { open.push(byte) }
        open.iter().filter(|it| **it == byte).count()
    }).sum()
}
pub fn stuck(text: &str) -> usize {
    let mut at = 0;
    while at < text.len() { if text.as_bytes()[at] != b'%' { at += 1 } }
    at
}
pub fn quoted(text: &str) -> usize { text.find('"').map_or(0, |at| text.as_bytes()[at + text.len()] as usize) }
"#;

fn check(desk: &Desk, arguments: &str, status: i32) -> Value {
    desk.json(&format!("check {arguments}"), status)["checks"][0].take()
}

#[test]
fn a_text_is_found_from_the_literals_and_can_be_given_back() {
    let desk = Desk::new();
    desk.write("t.rs", TEXTS);
    desk.says("check t.rs::links 'O(n)'", 1, &[r#"fails: its work grows as n^2, on "](" * n,"#]);
    let found = check(&desk, "t.rs::fields 'O(n)'", 1);
    let input = found["input"].as_str().unwrap();
    assert!(input.contains("\\u{ff}RE") && input.contains("{i}"), "{found}");
    assert_eq!(
        check(&desk, &format!("t.rs::fields 'O(n)' --args '{input}'"), 1)["verdict"],
        "fails"
    );
    desk.says("fit t.rs::links", 0, &[r#"At worst ("](" * n) it takes Theta(n^2) time"#]);
    // A table's n is the length of the whole, so the text has 50 of its two letters.
    let worst =
        &desk.json("table t.rs::links --case worst --sizes 100 --save-input in.json", 0)["rows"][0];
    assert_eq!(worst["counts"]["cmp"], (1..=50).map(|pairs| 2 * pairs).sum::<u64>());
    assert_eq!(
        desk.json("run t.rs::links --input in.json", 0)["rows"][0]["counts"]["cmp"],
        worst["counts"]["cmp"]
    );
}

#[test]
fn an_exponential_a_cap_a_hang_and_a_panic_are_told_apart() {
    let desk = Desk::new();
    desk.write("t.rs", TEXTS);
    desk.says("check t.rs::stars 'O(n^3)'", 1, &[r#"grows as 2^n, on "*" * n"#]);
    assert!(check(&desk, "t.rs::capped 'O(n)'", 0)["input"].is_null());
    desk.says("check t.rs::stuck 'O(n)'", 1, &["did not end", r#""%" * n"#]);
    desk.says(
        "check t.rs::quoted 'O(n)'",
        0,
        &["holds", r#"but it panicked at n = 2, on text = "\"\"""#],
    );
}

#[test]
fn a_family_in_the_arguments_repeats_its_parts() {
    let desk = Desk::new();
    let source = "pub fn text(s: &str) { assert_eq!(s, \"<k1000000{i}k1000001{i}>>\") }
        pub fn list(a: &[i16], x: f32) { assert_eq!((a, x), (&[i16::MIN, 2, 7, 1, 7][..], f32::MAX)) }
        pub fn halves(a: Vec<f64>) { assert_eq!(a, [0.0, 0.5]) }";
    desk.write("f.rs", source);
    for (name, family) in [
        ("text", r#""<" + "k{i}{i\x7d" * n + ">" * n"#),
        ("list", "[MIN] + [n - i, 7] * n, MAX"),
        ("halves", "[i/2] * n"),
    ] {
        desk.says(&format!("table f.rs::{name} --args '{family}' --sizes 2"), 0, &[]);
    }
}

#[test]
fn numbers_take_signs_and_the_sources_constants() {
    let source = "pub fn frost(a: &[i32]) -> usize { a.iter().take_while(|t| **t < 0).count() }
        pub fn marks(a: &[u64]) -> usize { (0..a.len()).filter(|&i| a[i] == 404 && !a[i..].contains(&200)).count() }
        pub fn bins(keys: &[u32], top: usize) -> Vec<u8> {
            let mut bins = vec![0; top + 1];
            keys.iter().for_each(|&key| bins[key as usize] = 1);
            bins
        }
        pub fn code(text: &str, shift: u32) -> Option<u32> { (shift > 700 && shift % 2 == 0).then(|| text.chars().count() as u32) }
        pub fn never(a: &[u32], spare: usize) -> u32 { a[a.len() + spare] }";
    let desk = Desk::new();
    desk.write("f.rs", source);
    assert_eq!(check(&desk, "f.rs::frost 'O(1)'", 1)["input"], "[-1] * n");
    assert_eq!(check(&desk, "f.rs::marks 'O(n)'", 1)["input"], "[404] * n");
    desk.says("table f.rs::bins --sizes 5,500", 0, &["top is n"]);
    desk.says("table f.rs::code --sizes 5", 0, &["shift is 70"]);
    desk.says("table f.rs::never --sizes 5", 1, &["we guessed that spare is n/2"]);
}

#[test]
fn graphs_have_other_shapes_directions_and_weights() {
    let source = "pub fn parts(adj: &[Vec<usize>]) -> usize {
            assert!(adj.iter().flatten().all(|&u| u < adj.len()));
            (0..adj.len()).filter(|&u| adj[u].is_empty() && adj.iter().all(|row| !row.contains(&u))).count()
        }";
    let desk = Desk::new();
    desk.write("f.rs", source).says("check f.rs 'O(v + e)'", 1, &["fails", "v^2"]);
    let found = check(&desk, "worst_cases.rs::bellman_ford 'O(v^2 log v)'", 1);
    assert!(found["input"].as_str().unwrap().contains("weighs (j - i)^2"), "{found}");
    desk.says("check worst_cases.rs::dijkstra 'O(v^2)'", 1, &["v^2 log v"]);
    desk.says("check worst_cases.rs::dijkstra 'O(e log v)'", 0, &["holds"]);
}

#[test]
fn methods_come_in_any_sequence() {
    let source = "#[derive(Default)] pub struct Stack { items: Vec<i32>, room: usize }
        impl Stack {
            fn make_room(&mut self, room: usize) { self.items = self.items.iter().map(|it| it + 0).collect(); self.room = room }
            pub fn push(&mut self, item: i32) {
                if self.items.len() >= self.room { self.make_room(2 * self.room + 1) }
                self.items.push(item)
            }
            pub fn trim(&mut self) { self.room = self.items.len() }
        }
        #[derive(Default)] pub struct Queue { items: Vec<Option<i32>> }
        impl Queue {
            pub fn push(&mut self, item: i32) { self.items.push(Some(item)) }
            pub fn take(&mut self) -> Option<i32> { self.items.iter_mut().find_map(Option::take) }
            pub fn has_any(&self) -> bool { self.items.iter().any(|it| it.is_some()) }
        }";
    let desk = Desk::new();
    desk.write("f.rs", source);
    desk.says("check f.rs::Stack::push --amortised 'O(1)' --case random", 0, &["holds"]);
    desk.says("check f.rs::Stack::push --amortised 'O(1)'", 1, &["on the calls", "trim"]);
    assert_eq!(check(&desk, "f.rs::Queue::has_any 'O(1)'", 1)["input"], "the calls [take] * n");
}

#[test]
fn hashed_keys_collide_as_random_ones_do() {
    let desk = Desk::new();
    let row = &desk.json("table worst_cases.rs::Probing::contains --sizes 1000 --trials 400", 0)["rows"]
        [0];
    // Knuth's (1 + 1/(1 - a))/2 probes are 1.48 at a load of 0.49.
    assert!((1.3..1.7).contains(&row["trials"]["mean"]["cmp"].as_f64().unwrap()), "{row}");
}

#[test]
fn a_bound_needs_each_loop_to_have_run() {
    let source = "pub fn secret(a: &[u64]) -> u64 {
            let mut sum = a.iter().fold(0u64, |sum, x| sum.wrapping_mul(31) ^ x);
            if sum.wrapping_mul(0x9e37_79b9_7f4a_7c15) == 0x1234_5678_9abc_def1 {
                for x in a { sum ^= x }
            }
            sum
        }
        pub fn late(a: &[u64]) -> Option<u64> { helper(a.first()?).checked_sub(1).map(|it| it + 1).or_else(|| None) }
        fn helper(x: &u64) -> u64 { if x.count_ones() == 37 { return 1 } 2 }
        pub fn flat(a: &[u64]) -> usize { if a.len().count_ones() == 37 { flat(&a[1..]) } else { 0 } }";
    let desk = Desk::new();
    desk.write("f.rs", source);
    desk.says(
        "check f.rs::secret 'O(n)'",
        1,
        &["undecided", "ran the loop or recursive call at f.rs:4"],
    );
    desk.says("check f.rs::secret 'O(n)' --case random", 0, &["holds"]);
    desk.says("check f.rs::secret 'O(1)'", 1, &["fails"]);
    desk.says("fit f.rs::secret", 0, &["At worst it takes at least Theta(n) time"]);
    desk.says("fit f.rs::flat", 1, &["no clear class", "f.rs:10"]);
    desk.says("check f.rs::late 'O(1)' --verbose", 0, &["ran 3 of the 4 statements"]);
}

#[test]
fn each_line_that_breaks_the_bound_is_named_with_the_dependencys_function() {
    let desk = Desk::new();
    desk.package("p/lexer", "").write(
        "p/lexer/src/lib.rs",
        "pub fn lex(text: &str) -> usize { text.match_indices(\"<!--\").map(|it| comment(&text[it.0..])).sum() }
         fn comment(rest: &str) -> usize { rest.bytes().take_while(|&byte| byte != b'>').count() }",
    );
    desk.package("p", "[dependencies]\nlexer = { path = \"lexer\" }").write(
        "p/src/lib.rs",
        "pub fn twice(text: &str) -> usize {\nlet first = lexer::lex(text);\nlet length = text.chars().count();\nfirst + length + lexer::lex(text) }",
    );
    let found = check(&desk, "p::twice 'O(n)'", 1);
    let mut lines =
        Vec::from_iter(found["lines"].as_array().unwrap().iter().map(|it| it["line"].as_u64()));
    lines.sort_unstable();
    assert_eq!((lines, &found["input"]), (vec![Some(2), Some(4)], &r#""<!--" * n"#.into()));
    assert_eq!(found["line"]["inside"], "lexer::comment");
}

#[test]
fn a_model_is_compared_on_what_either_reaches() {
    let desk = Desk::new();
    desk.write("model.rs", "pub fn top(a: &[i32]) -> i32 { a.iter().copied().max().unwrap_or(0) }");
    for (name, body, words) in [
        ("zero", "keys.iter().fold(0, |top, &x| top.max(x))", "on keys = [-1] it gives 0, not -1"),
        (
            "magic",
            "keys.iter().map(|&x| if x == 9090 { 0 } else { x }).max().unwrap_or(0)",
            "on keys = [9090]",
        ),
    ] {
        desk.write(&format!("{name}.rs"), &format!("pub fn top(keys: &[i32]) -> i32 {{ {body} }}"));
        desk.says(
            &format!("check {name}.rs --function top 'O(n)' --same-as model.rs"),
            1,
            &[words],
        );
    }
}

#[test]
fn a_panic_on_the_steepest_family_leaves_the_verdict_to_the_other_inputs() {
    let source = "pub fn depth(text: &str) -> usize {
            let depth = text.bytes().filter(|&byte| byte == b'(').count();
            assert!(depth < 300, \"too deep\");
            (0..depth).map(|level| (0..level).filter(|it| it % 2 == 0).count()).sum()
        }";
    let desk = Desk::new();
    desk.write("f.rs", source).says("check f.rs 'O(n^2)'", 0, &["holds", "too deep"]);
}
