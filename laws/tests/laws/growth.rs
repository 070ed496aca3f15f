//! Classes of growth, from noisy points and from formulas.

use crate::{Points, Random, doubling, pick, series};
use num_rational::BigRational;
use opcount_laws::{Bound, Estimate, Formula, fit_measured};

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
    let (mut random, mut misses, mut constants) = (Random::new(7), Vec::new(), 0);
    for class in CLASSES.into_iter().cycle().take(800) {
        let (points, constant) = noisy(class, &mut random);
        let estimate = Estimate::of(&points).unwrap();
        if estimate.class().is_none_or(|found| found.to_string() != class.0) {
            misses.push(format!(
                "{}: {} or {:?}, to {}",
                class.0,
                estimate.growth,
                estimate.rival.map(|r| r.to_string()),
                points[points.len() - 1].0
            ));
        }
        constants += usize::from((estimate.constant / constant - 1.0).abs() < 0.15);
    }
    misses.sort();
    assert!(
        misses.len() <= 40 && constants >= 720,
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
