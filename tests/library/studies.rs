//! Studies, baselines, crossovers, and the catalogue's claims.

use opcount::algorithms::matmul::{Odd, Recursion};
use opcount::analysis::{Baseline, Layout, Progression, Results, Search, best_cutoff, parse_sizes};
use opcount::catalogue::{self, Options};
use opcount::reports::Format;
use opcount::{Counted, Formula, Study, record};

fn shipped(name: &str, cutoff: usize, odd: Odd) -> Study {
    let mut options = Options::default();
    options.recursion = Recursion::new(cutoff, odd);
    catalogue::find(name).unwrap().study(&options).unwrap()
}

/// A study whose `steps` follow a function of n.
fn stepping(name: &str, steps: fn(u64) -> u64) -> Study {
    let study = Study::new(name, |n, _| n as u64, move |n| record("steps", steps(*n)));
    study.cost("steps".parse().unwrap()).progression(Progression::Arithmetic { first: 1, step: 1 })
}

#[test]
fn sizes_read_in_every_form() {
    assert_eq!(
        parse_sizes("16, 2..6:2,1..3,5..50:x3,2^6").unwrap(),
        [1, 2, 3, 4, 5, 6, 15, 16, 45, 64]
    );
    for bad in [
        "",
        "x",
        "-1",
        "4..2",
        "1..9:0",
        "0..9:x2",
        "1..9:x1",
        "1..1000000000000000",
        "99999999999999999999999",
    ] {
        assert!(parse_sizes(bad).is_err(), "{bad}");
    }
}

#[test]
fn set_up_is_not_counted_and_space_includes_it() {
    let input = |n, _: &mut _| vec![Counted::new(2i64) * Counted::new(3); n];
    let results = Study::new("copy", input, |xs| xs.clone()).space_in::<i64>().run([10]).unwrap();
    let counts = &results.rows()[0].counts;
    assert_eq!((counts.mul, counts.space, counts.array_reads), (0, Some(20), None));
}

#[test]
fn trials_are_seeded_and_give_a_range() {
    let study = Study::new(
        "sort",
        |n, random| Counted::wrap_vec(random.permutation(n)),
        |keys| keys.sort(),
    )
    .trials(30);
    let run = |seed| study.clone().seed(seed).run([12]).unwrap();
    let spread = run(0).rows()[0].spread.clone().unwrap();
    let (min, mean, max) =
        (spread.min("cmp").unwrap(), spread.mean("cmp").unwrap(), spread.max("cmp").unwrap());
    assert!((min as f64) < mean && mean < max as f64);
    assert!(run(0).to_string() == run(0).to_string() && run(0).to_string() != run(1).to_string());
}

#[test]
fn a_failed_check_stops_the_study() {
    let error = Study::checked(
        "liar",
        |n, _| n,
        |n| *n + 1,
        |n, m, _| (n == m).then_some(()).ok_or("off by one".into()),
    )
    .run([3]);
    assert!(error.is_err_and(
        |error| error.is_wrong_result() && error.to_string().contains("n = 3\n  off by one")
    ));
}

#[test]
fn events_weights_ratios_and_growth_reach_the_table() {
    let results =
        Results::of(&[stepping("square", |n| n * n), stepping("=line", |n| n)], [2, 4]).unwrap();
    let mut layout = Layout::default();
    (layout.metrics, layout.ratio_to, layout.growth) =
        (vec!["steps".into()], Some("=line".into()), true);
    layout.weights = Some(Formula::weights("steps=1.5,mul=2").unwrap());
    let csv = results.report(&layout).unwrap().render(Format::Csv);
    assert!(csv.contains("\nsquare,4,16,24,4.0,4.0,4.0,4.0\n'=line,2,2,3,1.0,1.0,,\n"), "{csv}");
}

#[test]
fn a_far_size_unmasks_a_stair() {
    let laws = stepping("stair", |n| n + n / 30).fit(&["steps"], &Search::default()).unwrap();
    assert!(!laws.are_exact());
}

#[test]
fn crossovers_say_what_was_measured() {
    let (slow, fast) = (stepping("square", |n| n * n), stepping("line", |n| 1000 * n));
    let settled = slow.crossover(&fast, &Search::default()).unwrap().settled().unwrap();
    assert_eq!((settled.n, settled.cheaper.as_str(), settled.is_measured), (1001, "line", false));

    let mut search = Search::default();
    (search.sizes, search.budget) = ((1..=17).collect(), std::time::Duration::ZERO);
    let padded = shipped("strassen", 1, Odd::PadToPower).cost("mul".parse().unwrap());
    let crossings =
        padded.crossover(&shipped("classical", 1, Odd::Peel), &search).unwrap().crossings();
    assert_eq!(
        Vec::from_iter(crossings.iter().map(|crossing| crossing.n)),
        [2, 3, 4, 5, 8, 9, 14, 17]
    );
    assert_eq!(
        best_cutoff(|cutoff| Ok(shipped("strassen", cutoff, Odd::Peel)), 32).unwrap().best(),
        8
    );
}

#[test]
fn a_schema_1_baseline_still_opens_and_matches() {
    let results = Results::of(
        &[shipped("strassen", 1, Odd::Peel), shipped("karatsuba", 1, Odd::Peel)],
        [2, 4],
    )
    .unwrap();
    let baseline = Baseline::load(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/fixtures/baseline-schema-1.json"
    ))
    .unwrap();
    // The fixture must never change, so only the counts that no refactoring can move are compared.
    let is_firm = |metric: Option<&str>| {
        metric.is_none_or(|name| ["add", "sub", "mul", "carries", "shifts"].contains(&name))
    };
    assert!(!baseline.changes(&results).iter().any(|change| is_firm(change.metric.as_deref())));
    assert_eq!(baseline.changes(&Results::default()).len(), 4);
}

#[test]
#[should_panic(expected = "steps      3  steps        3      9       6")]
fn a_baseline_guards_counts_in_a_test() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("counts.json");
    stepping("steps", |n| n).run([3]).unwrap().save_baseline(&path).unwrap();
    stepping("steps", |n| n).run([3]).unwrap().assert_baseline(&path);
    stepping("steps", |n| n * n).run([3]).unwrap().assert_baseline(&path);
}

#[test]
fn every_claim_of_the_catalogue_holds_at_its_small_sizes() {
    for entry in catalogue::entries() {
        assert!(!entry.claims.is_empty(), "{}", entry.name);
        for stated in entry.claims {
            let sizes = Vec::from_iter(parse_sizes(stated.sizes).unwrap().into_iter().take(5));
            let check = entry.verify(stated, Some(&sizes), &Options::default()).unwrap();
            assert!(check.holds(), "{check}");
        }
    }
}

#[test]
fn every_row_of_a_product_or_a_polynomial_method_has_a_claim() {
    for entry in ["matmul", "poly"].into_iter().flat_map(|name| catalogue::select(name).unwrap()) {
        let results = entry.study(&Options::default()).unwrap().run([4]).unwrap();
        let csv = results.report(&Default::default()).unwrap().render(Format::Csv);
        for metric in csv.lines().next().unwrap().split(',') {
            let is_count = results.rows()[0].counts.get(metric).is_some();
            let is_claimed = entry.claims.iter().any(|stated| stated.metric == metric);
            assert!(is_claimed || !is_count, "{}: {metric}", entry.name);
        }
    }
}

#[test]
fn the_reference_page_names_each_algorithm() {
    let page = include_str!("../../docs/algorithms.md");
    for family in catalogue::FAMILIES {
        let names = Vec::from_iter(family.entries.iter().map(|entry| format!("`{}`", entry.name)));
        let row = format!("| `{}` | {} | {} |", family.name, family.n_means, names.join(", "));
        assert!(page.contains(&row), "the page lacks {row}");
    }
}

#[test]
fn the_slider_weighs_multiplications_by_any_of_their_names() {
    let x = Counted::new(2.0);
    let study = |name| Study::new(name, |n, _| n, move |n| (0..*n).fold(x, |y, _| y * x + x));
    let studies = ["a", "b"].map(|name| study(name).cost("mul + add".parse().unwrap()));
    let page =
        opcount::analysis::Survey::new([2, 4]).report(&studies).unwrap().render(Format::Html);
    assert!(page.contains("By 64*mul + add,"));
}

#[test]
fn errors_and_metrics_are_values_that_a_program_can_match() {
    use opcount::{ErrorKind, Metric, Study};
    let study = Study::checked("wrong", |n, _| n, |_| (), |_, _, _| Err("no".to_owned()));
    assert_eq!(study.run([1]).unwrap_err().kind(), ErrorKind::WrongResult);
    assert_eq!("n +".parse::<opcount::Formula>().unwrap_err().kind(), ErrorKind::Input);

    let (_, counts) = opcount::measure(|| opcount::Counted::new(2) * opcount::Counted::new(3));
    assert_eq!((Metric::mul.of(&counts), Metric::branches.of(&counts)), (Some(1), None));
    assert_eq!((Metric::named("cmp"), Metric::cmp.label()), (Metric::cmp, "comparisons"));
}

#[test]
fn a_scope_that_only_large_inputs_enter_has_a_part_of_0_in_the_small() {
    let study = Study::new(
        "late",
        |n, _| vec![Counted::new(2); n],
        |a| a.iter().skip(3).map(|&x| opcount::scope("tail end", || x * x)).sum::<Counted<i32>>(),
    );
    study.assert_formula("mul[tail end] + add[tail end]", "max(n - 3, 0)", 1..=9);
    assert!(study.check("mul[tale]", "0", 1..=9).is_err());
}
