//! Well-known counts come back as a textbook writes them.

use crate::{Points, doubling, series};
use opcount_laws::rational::whole;
use opcount_laws::{Fit, Formula, fit, fit_measured, fit_rational, fit_several};

/// Each has the last size that is given, and its class.
const LAWS: [(&str, u64, &str); 37] = [
    ("2(n + 1)H(n) - 4n", 8, "n log n"),
    ("(n^2 + 3n)/4 - H(n)", 8, "n^2"),
    ("H(n) - 1", 8, "log n"),
    ("n*H(n)", 8, "n log n"),
    ("2^n - 1", 8, "2^n"),
    ("3^n - 1", 8, "3^n"),
    ("n*2^(n - 1)", 9, "n 2^n"),
    ("(n^2 - n)*2^n + 3", 12, "n^2 2^n"),
    ("3*5^n - 2^n + n", 14, "5^n"),
    ("2^n - (-1)^n", 12, "2^n"),
    ("2*fib(n + 1) - 1", 12, "1.618^n"),
    ("fib(n + 1) - 1", 12, "1.618^n"),
    ("n*fib(n) + 2", 20, "n 1.618^n"),
    ("n!", 8, "n!"),
    ("n*n! - 1", 9, "n n!"),
    ("(n - 1)!", 9, "n^-1 n!"),
    ("2*binom(2n, n) - 1", 9, "n^-0.5 4^n"),
    ("binom(2n, n)/(n + 1)", 10, "n^-1.5 4^n"),
    ("binom(n, floor(n/2))", 16, "n^-0.5 2^n"),
    ("n*ceil(log2(n)) - 2^ceil(log2(n)) + 1", 20, "n log n"),
    ("(n + 1)*floor(log2(n)) - 2*2^floor(log2(n)) + 2", 32, "n log n"),
    ("2n - 2*popcount(n) - trailing_zeros(n)", 20, "n"),
    ("floor(log2(n)) + popcount(n) - 1", 20, "log n"),
    ("2n - popcount(n)", 20, "n"),
    ("n + trailing_zeros(n + 1)", 20, "n"),
    ("floor(log2(n)) + 1", 32, "log n"),
    ("ceil(log2(n))", 33, "log n"),
    ("n + 2^ceil(log2(n)) - 1", 20, "n"),
    ("7^ceil(log2(n))", 20, "n^2.807"),
    ("((n + 1)*floor(log2(n)) - 2*2^floor(log2(n)) + n + 2)/n", 32, "log n"),
    ("floor(n/2)", 8, "n"),
    ("ceil(3n/2) - 2", 10, "n"),
    ("floor(n/3)", 12, "n"),
    ("n^3/6 + n^2/2 + n/3", 6, "n^3"),
    ("n^4/24 - n^3/4 + 11n^2/24 - n/4", 10, "n^4"),
    ("n^2", 5, "n^2"),
    ("1000n + 77", 4, "n"),
];

#[test]
fn known_laws_are_found_from_few_points_and_from_many() {
    let mut faults = Vec::new();
    for (text, least, class) in LAWS {
        for last in [least, 40, 70] {
            let fit = fit_rational(&series(text, 1..=last));
            let Some(law) = fit.exact() else {
                faults.push(format!("{text} to {last}: no law"));
                continue;
            };
            let (printed, name) =
                (law.formula.to_string(), law.growth.map(|growth| growth.to_string()));
            assert_eq!(series(&printed, [97, 256]), series(text, [97, 256]), "{text}: {printed}");
            for latex in [law.formula.to_latex(), law.formula.typeset().unwrap()] {
                assert_eq!(series(&latex, [97]), series(text, [97]), "{latex}");
            }
            if printed.len() > text.len() || name.as_deref() != Some(class) {
                faults.push(format!("{text} to {last}: {printed}, {name:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_recurrence_without_a_closed_form_is_a_law() {
    for (text, last, class) in [
        ("T(n) = n*T(n - 1) + 1, T(1) = 2", 10, "n!"),
        ("T(n) = (n - 1)T(n - 1) + (n - 1)T(n - 2), T(1) = 0, T(2) = 1", 14, "n!"),
        ("T(n) = T(n - 1) + T(n - 2) + T(n - 3), T(1) = 1, T(2) = 1, T(3) = 2", 16, "1.839^n"),
        ("T(n) = (2n - 1)T(n - 1), T(1) = 1", 12, "n^-0.5 2^n n!"),
        ("T(n) = T(floor(n/2)) + T(ceil(n/2)) + floor(n/2), T(1) = 0", 40, "n log n"),
        ("T(n) = T(floor(n/2)) + 2T(ceil(n/2)), T(1) = 1", 24, "n^1.585"),
    ] {
        let fit = fit_measured(&series(text, 1..=last));
        let law = fit.exact().unwrap_or_else(|| panic!("{text}: {fit:?}"));
        assert_eq!(law.recurrence.as_deref(), Some(text));
        assert_eq!(
            (law.at(200).unwrap(), law.growth.unwrap().to_string()),
            (series(text, [200]).remove(0).1, class.into())
        );
    }
}

#[test]
fn a_short_range_gives_no_class_and_a_flat_one_no_law() {
    for text in ["5", "5n - 31"] {
        let Fit::Unknown { tentative, estimate: None, growth: None, .. } =
            fit_rational(&series(text, 20..=30))
        else {
            panic!("{text}")
        };
        assert_eq!(tentative, Some(text.parse().unwrap()));
    }
    assert!(matches!(fit_rational(&series("floor(log2(n)) + 1", 16..=32)), Fit::Unknown { .. }));
    let square = fit_rational(&series("n^2", 20..=30)).exact().unwrap().clone();
    assert_eq!(
        (square.growth, square.scope(), square.covers(25), square.covers(31)),
        (None, "n = 20..30".into(), true, false)
    );
    let rounded = [22, 62, 108, 160, 215, 273, 333, 395, 459, 525];
    let rounded = Vec::from_iter((10..).step_by(10).zip(rounded));
    assert!(fit(&rounded).exact().is_none() && fit(&rounded[4..]).exact().is_none());
    assert_eq!(fit(&rounded).growth().unwrap().to_string(), "n log n");
}

#[test]
fn a_law_that_is_not_positive_has_no_class() {
    for text in ["1000 - n^2", "n*(n mod 2)", "0", "n - 2^floor(log2(n))", "popcount(n)", "(-2)^n"]
    {
        assert_eq!(fit_rational(&series(text, 1..=40)).exact().unwrap().growth, None, "{text}");
    }
    assert_eq!(fit_rational(&series("100n - nk", doubling(1, 512))).exact().unwrap().growth, None);
}

#[test]
fn the_smallest_sizes_may_be_exceptions() {
    for (text, first, last, from) in
        [("max(n, 2)", 1, 13, 2), ("max(n^2, 20)", 1, 14, 5), ("max(2^n - n, 3)", 1, 14, 3)]
    {
        assert_eq!(
            fit_rational(&series(text, first..=last)).exact().unwrap().from,
            Some(from),
            "{text}"
        );
    }
    let with_zero: Points =
        [(0, whole(0))].into_iter().chain(series("floor(log2(n)) + 1", 1..=40)).collect();
    assert_eq!(fit_rational(&with_zero).exact().unwrap().from, Some(1));
}

fn in_two(count: fn(i64, i64) -> i64, keeps: fn(i64, i64) -> bool) -> Fit {
    let pairs = (1..=9).flat_map(|m| (1..=9).map(move |n| (m, n))).filter(|&(m, n)| keeps(m, n));
    let points = pairs.map(|(m, n)| (vec![m as u64, n as u64], whole(count(m, n))));
    fit_several(&["m".into(), "n".into()], &Vec::from_iter(points))
}

#[test]
fn laws_in_several_sizes_keep_to_their_region() {
    let lu = |m: i64, n: i64| (0..m.min(n)).map(|k| (m - k - 1) * (n - k - 1)).sum();
    let tall = in_two(lu, |m, n| m >= n).exact().unwrap().clone();
    // LAPACK's DOPLA.
    assert_eq!(tall.formula.to_string(), "m*n^2/2 - n^3/6 - m*n/2 + n/6");
    assert_eq!((tall.theta.to_string(), tall.growth.unwrap().power), ("m*n^2".into(), 3.0));
    assert!(in_two(|m, n| m * n - n * n, |m, n| m >= n).exact().unwrap().growth.is_none());
    assert_eq!(tall.scope(), "m = 1..9, n = 1..9, m >= n");
    let any = in_two(lu, |_, _| true).exact().unwrap().clone();
    assert_eq!(any.at_sizes([("m", 30), ("n", 70)]).unwrap(), whole(lu(30, 70)));
    assert!(any.at_sizes([("n", 70)]).is_err());

    let table = in_two(|m, n| (m + 1) * (n + 1), |_, _| true).exact().unwrap().clone();
    assert_eq!((table.theta.to_string(), table.growth.unwrap().power), ("m*n".into(), 2.0));
    assert!(in_two(|m, n| m * n, |m, n| m == n).exact().is_none());
    assert!(in_two(|m, n| m * n + m / 7, |_, _| true).exact().is_none());
    let formula: Formula = "mn^2".parse().unwrap();
    assert_eq!(formula.reread(&["m".into()]).unwrap().to_string(), "m*n^2");
}

#[test]
fn a_steep_or_long_line_is_a_law() {
    for sizes in [4..=11, 5..=12, 10..=17, 20..=27] {
        let fit = fit_rational(&series("29n - 88", sizes.clone()));
        assert_eq!(
            fit.exact().map(|law| law.formula.to_string()).as_deref(),
            Some("29n - 88"),
            "{sizes:?}"
        );
    }
    // One step of merge sort's staircase.
    assert!(fit_rational(&series("6n - 63", 40..=60)).exact().is_none());
    let band = Vec::from_iter((1..=100).map(|n| (n, (0..n).map(|row| row.min(7)).sum())));
    let law = fit(&band).exact().unwrap().clone();
    assert_eq!((law.formula.to_string(), law.from), ("7n - 28".into(), Some(7)));
}

fn on_grid(axes: &[(&str, &[u64])], count: impl Fn(&[u64]) -> u64) -> Option<opcount_laws::Law> {
    let mut grid = vec![Vec::new()];
    for (_, values) in axes {
        grid = grid
            .iter()
            .flat_map(|known| values.iter().map(move |&size| [&known[..], &[size]].concat()))
            .collect();
    }
    let names = Vec::from_iter(axes.iter().map(|axis| axis.0.to_owned()));
    let points = Vec::from_iter(grid.into_iter().map(|at| (at.clone(), whole(count(&at)))));
    fit_several(&names, &points).exact().cloned()
}

#[test]
fn a_law_in_several_sizes_predicts_unseen_values_of_each() {
    let (n, b) = (("n", &[16, 32, 48, 64, 80, 96, 112, 128][..]), ("b", &[1, 2, 4, 8, 16][..]));
    let tiled = on_grid(&[n, b], |at| 2 * at[0].pow(3) / at[1] + at[0]).unwrap();
    assert_eq!(
        (tiled.formula.to_string(), tiled.theta.to_string()),
        ("2n^3/b + n".into(), "n^3/b".into())
    );
    // Five coefficients would pass through these five values.
    assert!(on_grid(&[n, b], |at| at[0] * [3, 1, 4, 1, 5][at[1].ilog2() as usize]).is_none());

    let m = ("m", &[1, 2, 3, 4, 5, 6, 7, 8][..]);
    let late =
        on_grid(&[n, m], |at| if at[1] < 3 { at[0] } else { 6 * at[0] + 3 * at[1] }).unwrap();
    assert_eq!((late.formula.to_string(), late.from), ("6n + 3m".into(), Some(3)));
    assert!(late.scope().contains("m = 3..8"));

    let axes = ["a", "b", "c", "d", "e", "f"].map(|name| (name, &[1, 2, 4][..]));
    let product = on_grid(&axes, |at| 2 * at.iter().product::<u64>() * at[5]).unwrap();
    assert_eq!(product.formula.to_string(), "2a*b*c*d*e*f^2");
}
