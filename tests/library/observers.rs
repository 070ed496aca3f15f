//! No zero without an observer.

use opcount::analysis::{Baseline, Layout, Results, Search};
use opcount::reports::Format;
use opcount::{Counted, Counts, Formula, Study, counted, record};

fn squares<T: Copy + num_traits::Num>(a: &[T]) -> T {
    a.iter().fold(T::zero(), |sum, &x| sum + x * x)
}

fn unwatched() -> Study {
    Study::new("plain", |n, _| vec![1.5; n], |a| (record("steps", 1), squares(a)))
}

fn cells(table: &str, label: &str) -> Vec<String> {
    let row = table.lines().find_map(|line| line.strip_prefix(label)).unwrap();
    row.split_whitespace().map(String::from).collect()
}

#[test]
fn unwatched_arithmetic_is_a_dash_with_a_reason() {
    let results = unwatched().trials(2).run([1, 2]).unwrap();
    let (table, row) = (results.to_string(), &results.rows()[0]);
    assert_eq!(cells(&table, "multiplications"), ["-", "-"]);
    assert!(table.contains("nothing watched the arithmetic: put #[counted]"), "{table}");
    assert_eq!((row.counts.get("mul"), row.spread.as_ref().unwrap().max("mul")), (None, None));
    assert!(
        results.report(&Layout::default()).unwrap().render(Format::Json).contains("\"mul\": null")
    );
    assert_eq!(unwatched().profile(2).unwrap().counts().get("cmp"), None);

    let text = serde_json::to_string(&row.counts).unwrap();
    assert_eq!(serde_json::from_str::<Counts>(&text).unwrap(), row.counts);
}

#[test]
fn no_verdict_rests_on_unwatched_arithmetic() {
    let (study, search) = (unwatched(), Search::default());
    let errors = [
        study.fit(&["mul"], &search).unwrap_err(),
        study.check("multiplications", "0", 1..5).unwrap_err(),
        study.crossover(&study, &search).unwrap_err(),
    ];
    for error in errors.map(|error| error.to_string()) {
        assert!(error.contains("not observed") && error.contains("#[counted]"), "{error}");
    }
    let laws = study.fit(&[], &search).unwrap();
    assert_eq!(Vec::from_iter(laws.iter().map(|law| law.0)), ["steps"]);
}

#[test]
fn wrapped_input_is_watched_even_where_it_counts_nothing() {
    Study::new("idle", |n, _| vec![Counted::new(1.5); n], |a| a.len()).assert_formula(
        "mul",
        "0",
        1..5,
    );
    let container = Study::new("container", |n, _| Counted::new(vec![1.5; n]), |a| a[0] * a[0]);
    assert!(container.check("mul", "0", 1..5).is_err());
}

#[test]
fn a_wrapper_that_counts_at_one_size_is_the_data_at_all() {
    struct Hidden(Vec<Counted<f64>>);
    #[counted]
    fn half(n: u32) -> u32 {
        n / 2
    }
    let input = |n, _: &mut _| Hidden(vec![Counted::new(1.5); n]);
    Study::new("bare", input, |a| squares(&a.0)).assert_formula("mul", "n", 0..5);
    for trials in [1, 3] {
        let study = Study::new("helped", input, |a| (half(9), squares(&a.0))).trials(trials);
        study.assert_formula("div + other_ops", "other_ops", 0..5);
        let results = study.run([0, 1]).unwrap();
        assert!(results.rows()[0].spread.iter().all(|spread| spread.max("div") == Some(0)));
    }
}

#[test]
fn an_unobserved_metric_adds_nothing_to_weights() {
    let study = Study::new("wrapped", |n, _| vec![Counted::new(1.5); n], |a| squares(a));
    let mut layout = Layout::default();
    layout.weights = Some(Formula::weights("mul=4,array_reads=1").unwrap());
    let table = study.run([10]).unwrap().report(&layout).unwrap().to_string();
    assert_eq!(cells(&table, "weighted").last().unwrap(), "40");
    assert!(
        table.contains("`array_reads` was not observed for wrapped, and adds nothing"),
        "{table}"
    );
}

#[test]
fn a_table_shows_what_was_tallied_apart() {
    #[counted]
    fn gcd(a: usize, b: usize) -> usize {
        if b == 0 { a } else { gcd(b, a % b) }
    }
    #[counted]
    fn heaped(words: &[String]) -> bool {
        std::collections::BinaryHeap::new().push(1);
        words[0] < words[1]
    }
    let table = Study::new("gcd", |n, _| n, |n| gcd(*n, 1)).run([5]).unwrap().to_string();
    assert!(cells(&table, "index_ops") == ["3"] && table.contains("data = usize"), "{table}");

    let study = Study::new("heaped", |n, _| vec![String::new(); n], |words| heaped(words));
    let table = study.run([2]).unwrap().to_string();
    assert!(cells(&table, "other_ops") == ["1"] && table.contains("data = T"), "{table}");
    assert!(
        table.contains("BinaryHeap::push, 1 at n = 2") && !table.contains("index_ops"),
        "{table}"
    );
    assert!(study.check("cmp", "0", [2]).unwrap().to_string().contains("BinaryHeap::push"));
}

#[test]
fn a_baseline_from_before_the_new_metrics_is_not_upset() {
    #[counted]
    fn second(a: &[f64]) -> f64 {
        std::collections::BinaryHeap::new().push(1);
        a[a.len() - 1]
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    let saved = r#"{"schema": 1, "rows": [
        {"algorithm": "plain", "n": 2, "counts": {"additions": 0, "mul": 0, "steps": 1}},
        {"algorithm": "second", "n": 2, "counts": {"sub": 0, "array_reads": 1}}]}"#;
    std::fs::write(&file, saved).unwrap();
    let studies = [unwatched(), Study::new("second", |n, _| vec![1.0; n], |a| second(a))];
    assert_eq!(Baseline::load(&file).unwrap().changes(&Results::of(&studies, [2]).unwrap()), []);
}

#[test]
fn a_loop_that_only_follows_pointers_has_a_law() {
    struct Node(Option<Box<Node>>);

    #[counted]
    fn append_all(n: usize) -> Node {
        let mut list = Node(None);
        for _ in 0..n {
            let mut end = &mut list.0;
            while let Some(node) = end {
                end = &mut node.0;
            }
            *end = Some(Box::new(Node(None)));
        }
        list
    }

    let study = Study::new("append", |n, _| n, |n| append_all(*n)).takes(1..=99).at_every_size();
    let laws = study.fit(&[], &Search::default()).unwrap();
    assert_eq!(laws.law("passes").unwrap().formula.to_string(), "(n^2 + n)/2");
}

#[test]
fn an_event_may_be_named_work_or_passes() {
    #[counted]
    fn sweep(n: usize) {
        for _ in 0..n {
            record("passes", 2);
            record("work", 3);
        }
    }

    let study = Study::new("sweep", |n, _| n, |n| sweep(*n));
    study.assert_formula("passes + work", "5n", 1..=9);
    study.assert_growth("work", "Theta(n)");
    let table = study.run([4]).unwrap().to_string();
    assert_eq!([cells(&table, "passes"), cells(&table, "work")], [["8"], ["12"]]);
}
