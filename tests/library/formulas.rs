//! Reading, printing, evaluating and checking formulas.

use crate::seeded;
use opcount::{Counted, Formula, Study};
use proptest::prelude::*;

fn value(text: &str, n: u64) -> String {
    text.parse::<Formula>()
        .and_then(|formula| formula.at(n))
        .map_or_else(|error| error.to_string(), |v| v.to_string())
}

#[test]
fn formulas_read_as_people_type_them() {
    let at_eight = [
        ("3n^2", "192"),
        ("n**3", "512"),
        ("n³ − n²", "448"),
        ("n(n+1)/2", "36"),
        ("2·7^k", "686"),
        ("n log2 n", "24"),
        ("lg n", "3"),
        ("⌊n/3⌋ + ⌈N/3⌉", "5"),
        ("4nk - 6n + 8", "56"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("7^(k-1)", "49"),
        ("7ᵏ⁻¹", "49"),
        ("n^-1", "1/8"),
        ("4.7 n^log2(7)", "16121/10"),
        ("n^(1/3)", "2"),
        ("nlog₂n", "24"),
        ("n mod 3", "2"),
        ("min(n, 3, 5) max(1, 2)", "6"),
        ("\\frac{n^{2}}{4} \\cdot \\log_2 n", "48"),
        ("floor(1000 ln n)", "2079"),
        ("ceil(sqrt(n))", "3"),
        ("9^k where k = log2(n/2)", "81"),
        ("log4(n)", "3/2"),
        ("(-1)^(10^40) + 0^0", "2"),
    ];
    for (text, expected) in at_eight {
        assert_eq!(value(text, 8), expected, "{text}");
    }
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let (long, deep) = ("n+".repeat(3000), "(".repeat(100));
    let at_six = [
        ("n log n", "ambiguous"),
        ("3n +* 2", "column 5"),
        ("(n", "expected `)`"),
        ("1/(n-6)", "division by zero"),
        ("7^k", "no power of two"),
        ("multiplication", "did you mean `multiplications`"),
        ("mul", "not observed"),
        ("7^7^7^7^n", "too large"),
        ("2^(10^9/7)", "too large"),
        ("1,000", "separators"),
        ("lg 2n", "parentheses"),
        ("log2(n - 6)", "not positive"),
        ("k where k = k", "itself"),
        (&long, "4000 characters"),
        (&deep, "64 levels"),
    ];
    for (text, expected) in at_six {
        assert!(value(text, 6).contains(expected), "{text}: {}", value(text, 6));
    }
}

fn formulas() -> impl Strategy<Value = String> {
    let leaf = prop_oneof!["[0-9]{1,2}", "[0-9]\\.[0-9]", "[nk]", Just("array_reads".to_owned())];
    leaf.prop_recursive(4, 24, 2, |inner| {
        let forms = [
            "A + B",
            "A - B",
            "A * B",
            "A / B",
            "(A) mod (B)",
            "(A)^(B)",
            "-(A)",
            "(A)(B)",
            "floor(A)",
            "log(A, B)",
            "max(A, B)",
            "3(A)",
        ];
        (proptest::sample::select(forms.to_vec()), inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn what_is_printed_parses_back(text in formulas()) {
        let formula: Formula = text.parse().unwrap();
        prop_assert_eq!(formula.to_string().parse::<Formula>().unwrap(), formula);
    }

    #[test]
    fn any_text_gives_a_value_or_an_error(text in "(n|k|[0-9.]|log|lg|_|where|min|sqrt|frac|[-+*/^(),=%⌊⌋²⁻\\\\ ]|\\PC){0,14}", n in 0..9u64) {
        prop_assert!(!value(&text, n).is_empty());
    }
}

fn squares() -> Study {
    Study::new(
        "squares",
        |n, _| vec![Counted::new(2); n],
        |xs| xs.iter().map(|x| x * x).sum::<Counted<i32>>(),
    )
}

#[test]
fn a_failure_gives_the_first_size_and_the_law_of_the_difference() {
    let check = squares().check("mul + add", "2n - floor(n/3)", 1..=20).unwrap();
    assert_eq!(check.first_failure.as_ref().map(|failure| failure.n), Some(3));
    assert!(
        check.to_string().ends_with("measured 6, expected 5; measured = formula + floor(n/3)"),
        "{check}"
    );
}

#[test]
fn irrational_bounds_are_decided_or_said_not_to_be() {
    squares().assert_formula("mul", "< n + sqrt(2)/10^50", 1..=3);
    let check = squares().check("mul", "sqrt(n) * sqrt(n)", 1..=4).unwrap();
    assert_eq!((check.holds(), check.undecided), (false, vec![2, 3]));
}

#[test]
#[should_panic(expected = "squares: mul = n^2 fails at n = 2: measured 2, expected 4")]
fn one_assertion_guards_a_formula() {
    squares().assert_formula("mul", "n^2", 1..=5);
}
