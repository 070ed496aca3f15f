//! The results of `run`, and counts that come back in through `--data`.

use crate::Desk;
use num_rational::BigRational;
use opcount::algorithms::poly;
use serde_json::json;

#[test]
fn a_result_can_be_saved_and_read_again() {
    let desk = Desk::new();
    desk.write("m.csv", "1,1/3\n0,2");
    desk.says("run classical -i m.csv m.csv -o counts.csv", 0, &["--save-result"]);
    desk.says("run classical -i m.csv m.csv --save-result m.csv", 2, &["is an input too"]);
    for name in ["square.csv", "square.mtx"] {
        desk.says(&format!("run classical -i m.csv m.csv --save-result {name}"), 0, &[]);
        let cube = desk.json(&format!("run classical -i {name} m.csv"), 0);
        assert_eq!(cube["result_exact"], json!([["1", "7/3"], ["0", "8"]]));
    }
}

#[test]
fn an_integer_that_a_float_would_round_comes_as_a_string_too() {
    let desk = Desk::new();
    desk.write("big.txt", "9007199254740993").write("one.txt", "1");
    let exact = |command: &str| desk.json(command, 0)["result_exact"].clone();
    assert_eq!(exact("run classical -i big.txt one.txt"), json!([["9007199254740993"]]));
    assert_eq!(exact("run merge-sort -i big.txt"), json!(["9007199254740993"]));
    assert_eq!(exact("run horner -i big.txt --at 5"), json!("9007199254740993"));
    assert_eq!(exact("run horner -i one.txt --at 5"), json!(null));
}

#[test]
fn polynomials_of_long_fractions_are_exact() {
    let desk = Desk::new();
    let fraction =
        |k: i64| BigRational::new((k * k * 7919 - 50_000).into(), (k * 104_729 + 10).into());
    let ([a, b], x) =
        ([1, 3].map(|step| Vec::from_iter((0..40).map(|k| fraction(step * k)))), fraction(99));
    desk.write("a.csv", &String::from_iter(a.iter().map(|a| format!("{a}\n"))));
    desk.write(
        "ab.csv",
        &String::from_iter(a.iter().zip(&b).take(12).map(|(a, b)| format!("{a},{b}\n"))),
    );
    for (command, expected) in [
        ("power-form -i a.csv", poly::horner(&a, &x)),
        ("bakhvalov -i a.csv", poly::clenshaw(&a, &x)),
        ("lagrange -i ab.csv", poly::lagrange(&a[..12], &b[..12], &x).unwrap()),
    ] {
        assert_eq!(
            desk.json(&format!("run {command} --at {x}"), 0)["result_exact"],
            expected.to_string()
        );
    }
    desk.says(
        &format!("run horner -i a.csv --at {}", "9".repeat(20_000)),
        2,
        &["digits", "--max-n"],
    );
}

#[test]
fn quicksort_refuses_a_long_list_that_is_its_worst_case() {
    let desk = Desk::new();
    desk.write("keys.txt", &"7\n".repeat(200_001));
    desk.says("run quicksort -i keys.txt", 2, &["quadratic", "merge-sort"]);
}

#[test]
fn a_table_of_several_algorithms_can_be_fitted_and_checked() {
    let desk = Desk::new();
    for file in ["two.csv", "two.json"] {
        desk.says(&format!("table horner power-form --sizes 1..9 -o {file}"), 0, &[]);
        let fits = desk.json(&format!("fit --data {file} --metric multiplications"), 0);
        let law = |at: usize| [&fits["fits"][at]["metric"], &fits["fits"][at]["formula"]];
        assert_eq!(
            [law(0), law(1)],
            [["horner: multiplications", "n"], ["power-form: multiplications", "2n"]]
        );
        desk.says(
            &format!("check --data {file} multiplications n"),
            1,
            &["took `n` for n", "1 of 2"],
        );
    }
}
