//! Classes of growth, from noisy points and from formulas.

use crate::{Points, Random, doubling, pick, series};
use num_rational::BigRational;
use opcount_laws::rational::whole;
use opcount_laws::{Bound, Estimate, Fit, Formula, fit_measured, fit_several};

type Class = (&'static str, fn(f64) -> f64, fn(f64) -> f64);

fn factorial(n: f64) -> f64 {
    (1..=n as u32).map(f64::from).product()
}

/// Each has a name, its leading term and a lower one.
const CLASSES: [Class; 16] = [
    ("1", |_| 1.0, |_| 0.0),
    ("log n", f64::log2, |_| 1.0),
    ("log^2 n", |n| n.log2().powi(2), f64::log2),
    ("sqrt n", f64::sqrt, |_| 1.0),
    ("n", |n| n, |_| 1.0),
    ("n", |n| n, f64::log2),
    ("n log n", |n| n * n.log2(), |n| n),
    ("n log^2 n", |n| n * n.log2().powi(2), |n| n * n.log2()),
    ("n^1.5", |n| n.powf(1.5), |n| n),
    ("n^2", |n| n * n, |n| n),
    ("n^2 log n", |n| n * n * n.log2(), |n| n * n),
    ("n^2.807", |n| n.powf(7f64.log2()), |n| n * n),
    ("n^3", |n| n.powi(3), |n| n * n),
    ("2^n", f64::exp2, |n| n),
    ("1.618^n", |n| (0.5 + 1.25f64.sqrt()).powf(n), |_| 1.0),
    ("n!", factorial, |n| factorial(n - 1.0)),
];

fn noisy((name, lead, lower): Class, random: &mut Random) -> (Points, f64) {
    let (constant, share) =
        (10f64.powf(4.0 * random.unit() - 2.0), pick(random, &[-0.5, 0.0, 0.0, 1.0, 3.0]));
    let noise = pick(random, &[0.0, 0.01, 0.03, 0.05]);
    let sizes = match (name, random.below(3)) {
        ("n!", _) => Vec::from_iter(3..=14),
        ("2^n" | "1.618^n", _) => Vec::from_iter(4..=26),
        (_, 0) => doubling(16, 1 << 20),
        (_, 1) => doubling(8, 1 << 14),
        _ => Vec::from_iter((0..24).map(|k| (10.0 * 1.4f64.powi(k)) as u64)),
    };
    let mut point = |n: u64| {
        let value = constant
            * (lead(n as f64) + share * lower(n as f64))
            * (1.0 + noise * (2.0 * random.unit() - 1.0));
        (n, BigRational::from_float(value).unwrap())
    };
    (sizes.into_iter().map(&mut point).collect(), constant)
}

#[test]
fn nineteen_of_twenty_noisy_series_get_their_class() {
    let (mut random, mut misses, mut wrong, mut constants) = (Random::new(7), Vec::new(), 0, 0);
    for class in CLASSES.into_iter().cycle().take(800) {
        let (points, constant) = noisy(class, &mut random);
        let estimate = Estimate::of(&points);
        let found = estimate.and_then(|it| it.class()).map(|found| found.to_string());
        if found.as_deref() != Some(class.0) {
            wrong += usize::from(found.is_some());
            misses.push(format!("{}: {found:?}, to {}", class.0, points[points.len() - 1].0));
        }
        constants +=
            usize::from(estimate.is_some_and(|it| (it.constant / constant - 1.0).abs() < 0.15));
    }
    misses.sort();
    assert!(
        misses.len() <= 40 && wrong <= 4 && constants >= 720,
        "{constants} constants; {} misses:\n{}",
        misses.len(),
        misses.join("\n")
    );
}

#[test]
fn two_classes_that_fit_alike_are_both_named() {
    let points = [(100, 660), (130, 840), (160, 1160), (200, 1400)]
        .map(|(n, count)| (n, BigRational::from_float(f64::from(count)).unwrap()));
    assert!(Estimate::of(&points).unwrap().rival.is_some());
    assert!(Estimate::of(&series("n^2", 100..=190)).is_none());
}

#[test]
fn a_formula_shows_its_class() {
    for (text, class) in [
        ("3n^2 + 100n*lg n", Some("n^2")),
        ("6*7^k - 6n^2", Some("n^2.807")),
        ("sqrt(n) + log2(n)^5", Some("sqrt n")),
        ("2^(n/2) + n^9", Some("1.414^n")),
        ("log2(n!)", Some("n log n")),
        ("n log2(log2(n))", Some("n log log n")),
        ("binom(n, 3)", Some("n^3")),
        ("2n - 2^floor(lg n)", Some("n")),
        ("n - n^2", None),
        ("(n + 1)^2 - n^2", None),
        ("2^sqrt(n)", None),
    ] {
        assert_eq!(
            text.parse::<Formula>().unwrap().growth().map(|growth| growth.to_string()).as_deref(),
            class,
            "{text}"
        );
    }
}

#[test]
fn bounds_are_judged_by_the_law_or_by_the_class() {
    let mean = series("2(n + 1)H(n) - 4n", 1..=12);
    let rounded = series("floor(2n ln n - 3n)", doubling(16, 1 << 16));
    for points in [mean, rounded] {
        let fit = fit_measured(&points);
        for (text, holds) in [
            ("O(n log n)", true),
            ("O(n^2)", true),
            ("O(n)", false),
            ("O(2^n)", true),
            ("O(n log log n)", false),
            ("Omega(n)", true),
            ("Ω(n^1.5)", false),
            ("Theta(n lg n)", true),
            ("\\Theta(n log^2 n)", false),
            ("~ 2n ln n", true),
            ("~ n ln n", false),
            ("~ 2n lg n", false),
        ] {
            let verdict = Bound::parse(text, &[]).unwrap().unwrap().judge(&points, &fit).unwrap();
            assert_eq!(verdict.holds, Some(holds), "{text}: {}", verdict.reason);
        }
    }
    let short = series("n^2", 20..=30);
    assert_eq!(
        Bound::parse("O(n^2)", &[])
            .unwrap()
            .unwrap()
            .judge(&short, &fit_measured(&short))
            .unwrap()
            .holds,
        None
    );
}

#[test]
fn a_bound_has_its_latex_on_one_line_and_typeset() {
    for (text, one_line, typeset) in [
        ("Theta(n^2)", r"= \Theta(n^{2})", r"= \Theta(n^{2})"),
        ("~ n^2/4", r"\sim n^{2}/4", r"\sim \frac{n^{2}}{4}"),
        ("~ 2^(log2(n)/2)", r"\sim 2^{\log_{2}(n)/2}", r"\sim 2^{(\log_{2} n)/2}"),
        ("~ 2^(log2(n/2))", r"\sim 2^{\log_{2}(n/2)}", r"\sim 2^{\log_{2}(n/2)}"),
    ] {
        let bound = Bound::parse(text, &[]).unwrap().unwrap();
        assert_eq!([bound.to_latex(), bound.typeset().unwrap()], [one_line, typeset]);
    }
}

fn verdict(bound: &str, points: &Points) -> Option<bool> {
    Bound::parse(bound, &[]).unwrap().unwrap().judge(points, &fit_measured(points)).unwrap().holds
}

#[test]
fn a_count_within_its_bound_does_not_fail_it() {
    // Each gains on n, or loses to it, at every one of these sizes.
    let below = series("floor(n * sqrt(lg n)/2)", doubling(4, 1 << 14));
    let above = series("floor(40n/ln n)", doubling(4, 1 << 14));
    assert_ne!(verdict("O(n)", &below), Some(false));
    assert_ne!(verdict("Omega(n)", &above), Some(false));
    assert_eq!(verdict("Omega(n)", &series("floor(n/ln n)", doubling(4, 1 << 14))), Some(false));
    assert_eq!(fit_measured(&above).growth().unwrap().to_string(), "n/log n");
}

#[test]
fn a_count_that_jumps_is_judged_on_its_envelopes() {
    let spikes = |peak: fn(u64) -> u64| -> Points {
        (1..=1100u64)
            .map(|n| (n, whole(if (n + 1) % 7 == 0 || n % 100 == 1 { peak(n) } else { 2 })))
            .collect()
    };
    let roots = spikes(|n| 3 * n.isqrt() + 9);
    assert!(Estimate::of(&roots).is_none());
    for (bound, holds) in
        [("O(1)", false), ("O(sqrt n)", true), ("Omega(sqrt n)", false), ("Omega(1)", true)]
    {
        assert_eq!(verdict(bound, &roots), Some(holds), "{bound}");
    }
    assert_eq!(Estimate::of(&spikes(|_| 9)).unwrap().to_string(), "about 9");
}

#[test]
fn noisy_points_in_two_sizes_have_a_class() {
    type Count = fn(f64, f64) -> f64;
    let cases: [(Count, &str, &str, &str); 4] = [
        (|a, b| 0.4 * a * b + a, "a*b", "O(a b)", "O(a + b)"),
        (|a, b| 3.0 * a + 10.0 * b + 5.0, "a + b", "Theta(a + b)", "O(a)"),
        (|a, b| (a + b) * a.log2(), "a*log2(a) + b*log2(a)", "O((a + b) lg a)", "O(a + b)"),
        (|a, b| a * a + 2.0 * b, "a^2 + b", "Omega(b)", "O(a b)"),
    ];
    let (names, mut random) = (["a".to_owned(), "b".to_owned()], Random::new(3));
    for (count, class, truth, falsehood) in cases {
        let grid = doubling(4, 512)
            .into_iter()
            .flat_map(|a| doubling(4, 512).into_iter().map(move |b| (a, b)));
        let mut noisy =
            |(a, b): (u64, u64)| count(a as f64, b as f64) * (0.97 + 0.06 * random.unit());
        let points =
            Vec::from_iter(grid.map(|at| (vec![at.0, at.1], whole(noisy(at).round() as u64))));
        let fit = fit_several(&names, &points);
        let Fit::Unknown { classes: Some(classes), .. } = &fit else { panic!("{class}: {fit:?}") };
        let sorted =
            |sum: &str| std::collections::BTreeSet::from_iter(sum.split(" + ").map(str::to_owned));
        assert_eq!(sorted(&classes.leading().unwrap()[1].to_string()), sorted(class));
        for (bound, holds) in [(truth, true), (falsehood, false)] {
            let verdict =
                Bound::parse(bound, &names).unwrap().unwrap().judge_grid(&names, &points, &fit);
            assert_eq!(verdict.unwrap().holds, Some(holds), "{class}: {bound}");
        }
    }
}

#[test]
fn any_points_give_a_verdict_and_no_panic() {
    let mut random = Random::new(11);
    for _ in 0..150 {
        let (count, stride, bits) = (
            random.below(40),
            pick(&mut random, &[1, 3, 1 << 20, 1 << 57]),
            pick(&mut random, &[1, 2, 9, 62]),
        );
        let (shift, low) = (pick(&mut random, &[0, 0, 3000]), pick(&mut random, &[0, 0, 1, -1]));
        let mut point = |at: usize| {
            let value =
                num_bigint::BigInt::from(random.between(low, 1 << bits)) << (shift * at / 40);
            ((at - random.below(2).min(at)) as u64 * stride, whole(value))
        };
        let points: Points = (0..count).map(&mut point).collect();
        let fit = opcount_laws::Fit::approximate(&points);
        for bound in ["Theta(n lg n)", "~ 3", "O(n!)"] {
            let verdict = Bound::parse(bound, &[]).unwrap().unwrap().judge(&points, &fit).unwrap();
            assert!(
                !verdict.reason.contains("NaN") && !verdict.reason.contains("inf"),
                "{}",
                verdict.reason
            );
        }
    }
}

#[test]
fn a_few_steps_of_a_steep_staircase_have_no_class() {
    let stooge = series("T(n) = 3T(n - floor(n/3)) + 1, T(n) = 1 for n < 3", 1..=65);
    assert_eq!(Estimate::of(&stooge).and_then(|it| it.class()), None);
    assert_eq!((verdict("Theta(n^3)", &stooge), verdict("O(n^2)", &stooge)), (None, Some(false)));
}

/// The work of a loop that scans or copies is like this.
#[test]
fn a_square_under_a_large_linear_term_is_not_taken_for_less() {
    for (linear, top) in [(1_000u64, 1 << 14), (3_000, 1 << 14), (20_000, 1 << 12)] {
        let sizes = std::iter::successors(Some(4u64), |n| Some(n * 5 / 4 + 1).filter(|&n| n < top));
        let points = Vec::from_iter(sizes.map(|n| (n, whole(n * n + linear * n + n * n % 97))));
        let holds = |bound| {
            let bound = Bound::parse(bound, &[]).unwrap().unwrap();
            bound.judge(&points, &Fit::NOTHING).unwrap().holds
        };
        assert_ne!(holds("O(n)"), Some(true), "{linear}");
        let is_in_reach = 4 * linear < top;
        assert_eq!(holds("Theta(n^2)"), is_in_reach.then_some(true), "{linear}");
    }
}
