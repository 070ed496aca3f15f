//! Trials, exhaustive runs, claims of growth and several sizes, through the library.

use num_rational::BigRational;
use opcount::analysis::{Baseline, Claim, Layout, Search, Size, Statistic};
use opcount::catalogue::{self, Options};
use opcount::reports::Format;
use opcount::{Counted, Formula, Study, record};

fn shipped(name: &str) -> Study {
    catalogue::find(name).unwrap().study(&Options::default()).unwrap()
}

fn search(sizes: impl IntoIterator<Item = usize>) -> Search {
    let mut search = Search::default();
    (search.sizes, search.budget) = (Vec::from_iter(sizes), std::time::Duration::ZERO);
    search
}

#[test]
fn every_trial_reaches_checks_weights_and_baselines() {
    let study = shipped("quicksort").trials(200);
    let results = study.run([16]).unwrap();
    let failure = |formula| {
        Claim::new("cmp", formula).unwrap().check(&results).unwrap().remove(0).first_failure
    };
    assert_eq!(
        (results.rows()[0].counts.cmp, failure("<= 60").unwrap().measured.to_string()),
        (55, "74".into())
    );
    assert!(failure("<= 74").is_none() && failure(">= 41").is_some());
    // Each input is judged by its own counts, and not by the extremes of each metric.
    assert!(study.check("cmp - branches", "<= 0", [16]).unwrap().holds());
    assert!(study.clone().statistic(Statistic::Mean).check("cmp", "< 52", [16]).unwrap().holds());

    let mut layout = Layout::default();
    (layout.metrics, layout.weights) =
        (vec!["cmp".into()], Some(Formula::weights("cmp=2").unwrap()));
    assert!(
        results
            .report(&layout)
            .unwrap()
            .render(Format::Csv)
            .ends_with("40,51.38,74,80,102.76,148\n")
    );

    // The first input is the same on both sides, and a later one is not.
    let odd = |cost: u64| {
        Study::new(
            "odd",
            |_, random| random.below(50),
            move |draw| record("steps", if *draw == 7 { cost } else { 1 }),
        )
        .trials(300)
    };
    let folder = tempfile::tempdir().unwrap();
    odd(2).run([1]).unwrap().save_baseline(folder.path().join("b.json")).unwrap();
    let changes = |cost| {
        Baseline::load(folder.path().join("b.json")).unwrap().changes(&odd(cost).run([1]).unwrap())
    };
    assert_eq!(changes(2), []);
    assert_eq!(
        Vec::from_iter(changes(3).into_iter().filter_map(|change| change.metric)),
        ["steps_total", "steps_max"]
    );
}

#[test]
fn random_inputs_give_a_class_and_no_law_unless_they_agree() {
    let laws =
        shipped("quicksort").fit(&["cmp", "space"], &search((0..11).map(|k| 1 << k))).unwrap();
    assert!(laws.law("cmp").is_none() && laws.growth("cmp").unwrap().to_string() == "n log n");
    assert!(shipped("selection-sort").fit(&["cmp"], &search(1..=9)).unwrap().are_exact());
    // One input in four costs a step more.
    let seldom = Study::new(
        "seldom",
        |n, random| (n + usize::from(random.below(4) == 0)) as u64,
        |n| record("steps", *n),
    );
    assert!((0..40).all(|seed| {
        !seldom.clone().seed(seed).fit(&["steps"], &search(1..=4)).unwrap().are_exact()
    }));
}

#[test]
fn two_algorithms_that_cost_the_same_on_average_have_no_crossover() {
    let coin = |name, skip| {
        let input = move |n: usize, random: &mut opcount::analysis::Random| {
            (0..n + skip).map(|_| random.below(100) as u64).skip(skip).sum::<u64>()
        };
        Study::new(name, input, |steps| record("steps", *steps)).cost("steps".parse().unwrap())
    };
    for seed in 0..10 {
        let race =
            coin("a", 0).seed(seed).crossover(&coin("b", 500).seed(seed), &search([8, 16, 32, 64]));
        assert_eq!(race.unwrap().settled(), None, "{seed}");
    }
}

#[test]
fn every_order_gives_the_exact_mean_the_distribution_and_the_extremes() {
    let study = shipped("insertion-sort").exhaustive();
    let spread = study.run([4]).unwrap().rows()[0].spread.clone().unwrap();
    // OEIS A159324: 118 comparisons over the 24 orders.
    assert_eq!(spread.value("cmp", Statistic::Mean), Some(BigRational::new(118.into(), 24.into())));
    assert_eq!(
        Vec::from_iter(spread.distribution("cmp").unwrap().clone()),
        [(3, 2), (4, 6), (5, 8), (6, 8)]
    );
    for (input, count) in [(spread.min_input("cmp"), 3), (spread.max_input("cmp"), 6)] {
        let mut keys = Counted::wrap_vec(input.unwrap().to_vec());
        assert_eq!(
            opcount::measure(|| opcount::algorithms::sort::insertion_sort(&mut keys)).1.cmp,
            count
        );
    }
    let mean = shipped("quicksort")
        .exhaustive()
        .statistic(Statistic::Mean)
        .fit(&["cmp"], &search(1..=7))
        .unwrap();
    assert_eq!(mean.law("cmp").unwrap().formula.to_string(), "2(n + 1)H(n) - 4n");
    shipped("linear-search").exhaustive().statistic(Statistic::Mean).assert_formula(
        "cmp",
        "(n + 1)/2",
        1..=30,
    );
}

#[test]
fn inputs_that_cannot_all_be_run_are_refused() {
    let error = |study: Study, n| study.exhaustive().run([2, n]).unwrap_err().to_string();
    assert!(error(shipped("quicksort"), 14).contains("87178291200 inputs"));
    assert!(
        error(Study::new("floats", |_, random| random.unit(), |_| ()), 3)
            .contains("cannot be listed")
    );
    let uneven = |_, random: &mut opcount::analysis::Random| {
        if random.below(2) == 1 { random.below(3) } else { 0 }
    };
    assert!(error(Study::new("uneven", uneven, |_| ()), 3).contains("one choice decides"));
}

#[test]
fn one_line_guards_a_class_of_growth() {
    for seed in 0..2 {
        shipped("quicksort").seed(seed).assert_growth("cmp", "~ 2n ln n");
    }
    shipped("linear-search").assert_growth("cmp", "Theta(n)");
    let check = shipped("merge-sort").check_growth("cmp", "O(n)").unwrap();
    assert!(!check.holds() && check.growth.unwrap().to_string() == "n log n", "{check}");
}

#[test]
fn a_far_size_ends_a_law_and_a_panic_there_only_ends_the_search() {
    let steps = |steps: fn(u64) -> u64| {
        Study::new("steps", |n, _| n as u64, move |n| record("steps", steps(*n)))
    };
    let mut patient = Search::default();
    patient.budget = std::time::Duration::from_secs(60);
    assert!(
        !steps(|n| if n < 5000 { n } else { 2 * n }).fit(&["steps"], &patient).unwrap().are_exact()
    );
    let fragile = steps(|n| if n < 5000 { n } else { panic!("too large") })
        .fit(&["steps"], &patient)
        .unwrap();
    assert_eq!(fragile.law("steps").unwrap().scope(), "n = 1..4096:x2");
}

#[test]
fn a_study_may_have_several_sizes() {
    let input = |size: &Size, _: &mut _| (size["m"], size["n"], Counted::new(1.0));
    // Forward substitution of order m, on n right-hand sides.
    let solve = Study::in_sizes("solve", ["m", "n"], input, |&mut (m, n, x)| {
        (0..n * m).map(|at| (0..at % m).fold(x, |y, _| y - x * x) / x).sum::<Counted<f64>>()
    });
    let grid = || Size::grid([("m", 1..=5), ("n", 1..=4)]);
    // MAGMA's flops.h.
    assert!(solve.check_at("mul + div", "nm(m + 1)/2", grid()).unwrap().holds());
    assert_eq!(
        solve.check_at("sub", "nm^2/2", grid()).unwrap().first_failure.unwrap().size.to_string(),
        "m = 1, n = 1"
    );
    let laws = solve.fit_at(&["sub"], grid(), &Search::default()).unwrap();
    let law = laws.law("sub").unwrap();
    assert_eq!(
        (law.formula.to_string(), law.theta.to_string()),
        ("(m^2*n - m*n)/2".into(), "m^2*n".into())
    );
    assert_eq!(solve.run([3]).unwrap().rows()[0].counts.div, 9);
    assert!(solve.run_at([Size::new([("q", 2)])]).unwrap_err().to_string().contains("no size `q`"));
}

#[test]
fn a_panic_at_the_first_size_is_named_and_the_rest_are_judged() {
    let keys = |n, _: &mut _| vec![Counted::new(1); n];
    let gaps = Study::new("gaps", keys, |a| a.iter().fold(a[1], |most, &x| most + x));
    let check = gaps.check_growth("add", "Theta(n)").unwrap();
    assert!(check.holds() && check.to_string().contains("it fails at n = 1,"), "{check}");
}
