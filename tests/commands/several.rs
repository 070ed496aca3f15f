//! `fit` on several algorithms: the table for a paper.

use crate::Desk;
use serde_json::Value;

fn fits(json: &Value) -> Vec<String> {
    let fit = |fit: &Value| {
        ["algorithm", "metric", "formula"]
            .map(|key| fit[key].as_str().unwrap_or("-").to_owned())
            .join(" ")
    };
    json["fits"].as_array().unwrap().iter().map(fit).collect()
}

#[test]
fn a_family_gives_one_table_of_typeset_formulas() {
    let desk = Desk::new();
    desk.says("fit matmul --metric mul,additions -o table.tex", 0, &[]);
    let table = desk.read("table.tex");
    assert_eq!(table.matches("\\begin{tabular}").count(), 1);
    for part in [
        r"strassen & $7^{k}$ & $6 \cdot 7^{k} - 6n^{2}$ \\",
        r"winograd-identity & $\frac{n^{3}}{2} + n^{2}$",
        r"trilinear and pan are for even n. Here $k = \log_{2} n$.}",
    ] {
        assert!(table.contains(part), "{part} in {table}");
    }
    assert!(!table.contains("--") && !table.contains("counted("), "{table}");
    desk.says(
        "list strassen --format markdown",
        0,
        &[r"$\mathrm{additions} = 6(7^{k} - 4^{k})$ | $n = 2^{k}$", r"Here $k = \log_{2} n$."],
    );
}

#[test]
fn each_fit_names_its_algorithm_and_one_that_fails_keeps_its_row() {
    let desk = Desk::new();
    let both = "fit horner power-form --metric M=mul+div,add --at 10";
    assert_eq!(
        fits(&desk.json(both, 0)),
        ["horner M n", "horner add n", "power-form M 2n", "power-form add n"]
    );
    desk.says(
        &format!("{both} --format csv"),
        0,
        &["algorithm,case,metric,exact,", "\npower-form,,M,true,2n,"],
    );
    assert_eq!(fits(&desk.json("fit horner --metric mul", 0)), ["horner mul n"]);
    desk.says("fit horner power-form --metric mull", 2, &["did you mean `mul`"]);

    desk.write(
        "two.rs",
        "pub fn sum(a: &[i64]) -> i64 { a.iter().sum() }\npub fn faulty(a: &[i64]) -> i64 { a[a.len()] }",
    );
    let file = "fit two.rs --metric add --sizes 1..9 --budget 0";
    let json = desk.json(file, 1);
    assert_eq!(fits(&json), ["two.rs::sum add n"]);
    assert_eq!(json["failures"][0]["algorithm"], "two.rs::faulty");
    desk.says(file, 1, &["Operation counts in two.rs", "\nsum        n\nfaulty     -\n"]);
}

#[test]
fn a_ratio_has_the_law_that_follows_from_its_metrics() {
    let json = Desk::new().json("fit classical --metric mul/additions --sizes 1..12 --budget 0", 0);
    assert_eq!(fits(&json), ["classical mul/additions n^3/(n^3 - n^2)"]);
}
