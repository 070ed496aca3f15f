//! Planted laws come back, and nothing else is called exact.

use crate::seeded;
use num_rational::BigRational;
use opcount::Formula;
use opcount::analysis::{Fit, Random, fit, fit_rational, parse_sizes};
use proptest::collection::vec;
use proptest::prelude::*;

fn series(formula: &str, sizes: &str) -> Vec<(u64, BigRational)> {
    let formula: Formula = formula.parse().unwrap();
    parse_sizes(sizes).unwrap().into_iter().map(|n| (n as u64, formula.at(n).unwrap())).collect()
}

#[test]
fn laws_print_as_a_textbook_would_write_them() {
    let laws = [
        ("n^3/2 + n^2", "2..20:2", "n^3"),
        ("(n^2 - n)/2", "1..8", "n^2"),
        ("5", "1..4", "1"),
        ("0", "1..4", "1"),
        ("3n - 7", "3,4,9,20", "n"),
        ("floor(n^2/4)", "1..12", "n^2"),
        ("4nk - 6n + 8", "2..64:x2", "n*log2(n)"),
        ("6*7^k - 6n^2", "1..32:x2", "n^log2(7)"),
        ("23^k where k = log3(n)", "1..81:x3", "n^log3(23)"),
        ("27*7^k where k = log2(n/3)", "3..48:x2", "n^log2(7)"),
        ("k + 1", "1..32:x2", "log2(n)"),
        ("n^2 + n*(n mod 2)", "1..12", "n^2"),
        ("3^k*k^2", "1..512:x2", "n^log2(3)*log2(n)^2"),
    ];
    for (formula, sizes, theta) in laws {
        let fit = fit_rational(&series(formula, sizes));
        let law = fit.exact().unwrap_or_else(|| panic!("{formula}: {fit:?}"));
        assert_eq!(
            (law.formula.to_string().as_str(), law.theta.to_string().as_str(), law.from),
            (formula, theta, None)
        );
    }
    let merges = fit_rational(&series("nk - n + 1", "1..128:x2"));
    assert_eq!(merges.exact().unwrap().recurrence.as_deref(), Some("T(n) = 2 T(n/2) + n - 1"));
}

#[test]
fn a_law_may_start_late_but_a_stair_is_no_law() {
    assert_eq!(fit_rational(&series("max(n^2, 20)", "1..14")).exact().unwrap().from, Some(5));
    assert!(fit_rational(&series("floor(log3(n))", "1..80")).exact().is_none());
    assert!(fit_rational(&series("n*floor(sqrt(n))", "1..35")).exact().is_none());
}

#[test]
fn a_misprint_is_named_with_its_right_value() {
    let Fit::OneOff { n, expected, .. } =
        fit(&[(4, 44), (8, 317), (16, 2228), (32, 15605), (64, 109244), (128, 7764717)])
    else {
        panic!("no misprint was found")
    };
    assert_eq!((n, expected.to_string().as_str()), (128, "764717"));
    let trilinear =
        fit(&[(4, 544), (8, 4229), (16, 33280), (32, 264192), (64, 2105344), (128, 16809984)]);
    assert!(matches!(trilinear, Fit::OneOff { n: 8, .. }), "{trilinear:?}");
}

#[test]
fn too_few_points_say_how_many_more() {
    assert!(matches!(fit(&[(2, 7), (4, 49), (8, 343)]), Fit::Unknown { needs: Some(1), .. }));
    assert!(matches!(fit(&[(1, 1), (2, 4), (3, 9)]), Fit::Unknown { needs: Some(2), .. }));
    assert!(matches!(fit(&[]), Fit::Unknown { needs: Some(3), growth: None, .. }));
}

#[test]
fn the_primes_and_noise_have_no_law() {
    let primes = Vec::from_iter((1..).zip((2..120).filter(|p| (2..*p).all(|d| p % d != 0))));
    (3..=primes.len())
        .for_each(|count| assert!(fit(&primes[..count]).exact().is_none(), "{count} primes"));
    let mut random = Random::new(1);
    let noise =
        fit(&Vec::from_iter((4..20).map(|k| (1 << k, (100 << (2 * k)) + random.bits() % 1000))));
    assert!(
        matches!(noise, Fit::Unknown { growth: Some(power), needs: None, .. } if (power - 2.0).abs() < 0.01)
    );
}

/// A formula, sizes to fit it on, and a size far beyond them.
fn planted() -> impl Strategy<Value = (String, String, u64)> {
    let polynomial =
        (vec((-9..9, 1..4), 1..5), 1..4u32).prop_map(|(terms, period): (Vec<(i32, i32)>, u32)| {
            let terms =
                terms.iter().enumerate().map(|(degree, (p, q))| format!("({p})/{q}*n^{degree}"));
            (
                format!("{} + 2n*(n mod {period})", Vec::from_iter(terms).join(" + ")),
                "1..27".to_owned(),
                1001,
            )
        });
    let geometric = (vec((1..9, 1..30, 0..2), 1..3), 2..4u64).prop_map(
        |(terms, ratio): (Vec<(i32, i32, i32)>, u64)| {
            let terms = Vec::from_iter(
                terms.iter().map(|(c, base, power)| format!("{c}*{base}^k*k^{power}")),
            );
            (
                format!("{} - 3 where k = log{ratio}(n)", terms.join(" + ")),
                format!("1..{}:x{ratio}", ratio.pow(14)),
                ratio.pow(30),
            )
        },
    );
    prop_oneof![polynomial, geometric]
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn planted_laws_are_recovered((formula, sizes, far) in planted()) {
        let printed = fit_rational(&series(&formula, &sizes)).exact().unwrap().formula.to_string();
        prop_assert_eq!(series(&printed, &far.to_string()), series(&formula, &far.to_string()));
    }

    #[test]
    fn perturbed_series_are_not_exact((formula, sizes, _) in planted(), at in 1..15usize, change in 1..50i32) {
        let mut points = series(&formula, &sizes);
        points[at].1 += BigRational::from_integer(change.into());
        prop_assert!(fit_rational(&points).exact().is_none());
    }
}
