//! The paper's formulas, at degree d = 4.

use crate::Entries;
use crate::matmul::{random_matrix, random_pair};
use crate::papers::{Finding, Section, Selection};
use opcount_algorithms::compiled::matmul::CLASSICAL;
use opcount_algorithms::matmul::Recursion;
use opcount_algorithms::papers::hyodo::{dense_factors, on_dense, on_words};
use opcount_counters::Counted;
use opcount_laws::Result;
use opcount_study::Study;

fn name(cutoff: usize) -> &'static str {
    if cutoff == usize::MAX { "inner" } else { "SW" }
}

/// Dense polynomial entries whose coefficients are counted.
pub fn on_coefficients(entries: Entries, cutoff: usize) -> Study {
    Study::new(
        name(cutoff),
        move |n, random| dense_factors(entries, n, random),
        move |factors| on_dense(factors, cutoff),
    )
}

pub fn run(_: &Selection, _: &str) -> Result<Section> {
    const ALL: &str = "additions + multiplications";
    let oblong = Study::new(
        "inner, n x 2n by 2n x 3",
        |n, random| {
            [(n, 2 * n), (2 * n, 3)]
                .map(|(rows, columns)| random_matrix(rows, columns, random, Counted::new))
        },
        |[a, b]| (CLASSICAL.counted)(a, b, Recursion::default()),
    );
    let down_to_three = Study::new(
        "SW",
        |n, random| random_pair(n, random, Counted::new),
        |factors| on_words(factors, 3),
    );
    let dense = |place, entries, cutoff, claim| {
        Finding::of_study(place, &on_coefficients(entries, cutoff), "1..16:x2", claim)
    };
    let findings = vec![
        Finding::of_study("eq. 2", &oblong, "1..12", [ALL, "n*2n*3 + n*3*(2n - 1)", ""])?,
        Finding::of_study(
            "eq. 3, m = 3",
            &down_to_three,
            "3..48:x2",
            [ALL, "7^k*(27 + 9*2) + 5*9(7^k - 4^k) where k = log2(n/3)", ""],
        )?,
        dense("3.2.1", Entries::Bivariate, usize::MAX, [ALL, "25n^3 + 25n^2*(n - 1)", ""])?,
        dense(
            "3.2.1, m = 1",
            Entries::Bivariate,
            1,
            [ALL, "25*7^k + (7^k - 4^k)/3*(8*5 + 7*25)", ""],
        )?,
        dense("3.2.2", Entries::Univariate, usize::MAX, [ALL, "n^3*(25 + 16) + 9n^2*(n - 1)", ""])?,
        dense(
            "3.2.2, m = 1",
            Entries::Univariate,
            1,
            [ALL, "41*7^k + (7^k - 4^k)/2*(8*5 + 7*9)", "41*7^k + (7^k - 4^k)/3*(8*5 + 7*9)"],
        )?,
    ];
    Ok(Section { findings, ..Section::default() })
}
