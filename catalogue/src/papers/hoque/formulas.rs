//! Every closed-form count and bound of chapters 2 to 4.

use super::chains::excess;
use crate::chain::dimensions;
use crate::matmul::{random_matrix, random_pair};
use crate::papers::audit::{Formulas, check_all};
use crate::papers::{Finding, Section, Selection};
use opcount_algorithms::Matrix;
use opcount_algorithms::compiled::matmul::{
    CLASSICAL, Product, STRASSEN, STRASSEN_WINOGRAD, gram_counted, padded, transposed,
};
use opcount_algorithms::matmul::{Odd, Recursion};
use opcount_algorithms::poly::ToddMotzkin;
use opcount_counters::{Counted, measure};
use opcount_laws::{Formula, Result};
use opcount_study::{Random, Study};

const MUL: &str = "multiplications";
const ADD: &str = "additions";
const ALL: &str = "additions + multiplications";
const POWERS: &str = "2..32:x2";
const EVEN: &str = "2..24:2";

const DOWN_TO_SCALARS: &Formulas = &[
    ["alg. 2.1", "power-form", "0..30", MUL, "2n", ""],
    ["alg. 2.1", "power-form", "0..30", ADD, "n", ""],
    ["alg. 2.1", "power-form", "0..30", "var_writes", "2n + 2", ""],
    ["alg. 2.2", "horner", "0..30", MUL, "n", ""],
    ["alg. 2.2", "horner", "0..30", ADD, "n", ""],
    ["alg. 2.2", "horner", "0..30", "var_writes", "n + 1", ""],
    ["alg. 2.3", "horner-even-odd", "1..30", MUL, "n + 1", ""],
    ["alg. 2.3", "horner-even-odd", "1..30", ADD, "n", ""],
    ["alg. 2.4", "root-product", "0..30", MUL, "n", ""],
    ["alg. 2.4", "root-product", "0..30", ADD, "n", ""],
    ["alg. 2.5", "lagrange", "1..20", MUL, "2n^2 + 2n", "2n^2 + 2n - div"],
    ["alg. 2.5", "lagrange", "1..20", ADD, "2n^2 + 3n + 1", ""],
    ["alg. 2.6", "newton", "0..30", MUL, "n", ""],
    ["alg. 2.6", "newton", "0..30", ADD, "2n", ""],
    ["alg. 2.7", "orthogonal", "1..30", MUL, "3n - 1", ""],
    ["alg. 2.7", "orthogonal", "1..30", ADD, "3n - 1", ""],
    ["alg. 2.8", "clenshaw", "2..30", MUL, "n + 1", ""],
    ["alg. 2.8", "clenshaw", "2..30", ADD, "2n", "2n - 1"],
    ["alg. 2.9", "bakhvalov", "2..30", MUL, "n + 1", ""],
    ["alg. 2.9", "bakhvalov", "2..30", "div", "n + 1", ""],
    ["alg. 2.9", "bakhvalov", "2..30", ADD, "3n - 1", "3n - 2"],
    ["eq. 2.9", "todd-motzkin", "4", MUL, "3", ""],
    ["eq. 2.9", "todd-motzkin", "4", ADD, "5", ""],
    ["eq. 2.10", "belaga", "4..20", MUL, "floor((n + 1)/2) + 1", ""],
    ["eq. 2.10", "belaga", "4..20", ADD, "2*floor(n/2) + 1", "n + 1"],
    [
        "eq. 2.13, n = 2^k - 1",
        "paterson-stockmeyer:monic",
        "3,7,15,31",
        MUL,
        "<= n/2 + log2(n)",
        "",
    ],
    ["eq. 2.13, n = 2^k - 1", "paterson-stockmeyer:monic", "3,7,15,31", ADD, "3(n + 1)/2 - 2", ""],
    [
        "eq. 2.13, any n",
        "paterson-stockmeyer:monic",
        "3..32",
        MUL,
        "<= n/2 + log2(n)",
        "<= 2^floor(log2(n)) + 2*log2(n)",
    ],
    ["eq. 2.15", "knuth", "3..20", MUL, "floor(n/2) + 2", ""],
    ["eq. 3.1", "classical", "1..16", MUL, "n^3", ""],
    ["eq. 3.1", "classical", "1..16", ADD, "n^2*(n - 1)", ""],
    ["eq. 3.4", "karatsuba-matrix", POWERS, MUL, "n^3", ""],
    ["eq. 3.5, m = 1", "karatsuba-matrix", POWERS, ADD, "n^3 - 2n^2", "2n^3 - 2n^2"],
    ["eq. 3.7", "winograd-identity", EVEN, MUL, "n^3/2 + n^2", ""],
    ["eq. 3.7", "winograd-identity", EVEN, ADD, "3n^3/2 + 2n^2 - 2n", ""],
    ["after eq. 3.19", "trilinear", "8..24:2", MUL, "< n^3", ""],
    ["after eq. 3.19", "trilinear", "8..24:2", ALL, "< 2n^3 - n^2", "5n^3 + 3n^2"],
    ["Pan's method", "pan", EVEN, MUL, "(n^3 - 4n)/3 + 6n^2", ""],
    [
        "eq. 3.24, which needs a 5-product leaf",
        "gram",
        POWERS,
        MUL,
        "n^2/12 + 2*7^k/3",
        "n^2/3 + 2*7^k/3",
    ],
    ["eq. 3.26", "gram", POWERS, ADD, "10*7^k/3 - 17n^2/6 - 2n^2*k - n/2", ""],
    ["alg. 4.1", "chain-dp", "1..30", "cmp", "<= n^3", ""],
    ["alg. 4.2, linear time", "chin", "10..10000:x10", "cmp", "<= 4n", ""],
    ["Hu and Shing, linear time", "hu-shing", "10..10000:x10", "cmp", "<= 3n", ""],
];

/// The formulas in m and k, at m = 3.
const DOWN_TO_THREE: &Formulas = &[
    ["eq. 3.5, m = 3", "karatsuba-matrix", "6..48:x2", ADD, "n^3 - 2n^2", "n^3 + n^3/3 - 2n^2"],
    ["eq. 3.10, m = 3", "strassen", "3..48:x2", MUL, "27*7^k where k = log2(n/3)", ""],
    [
        "eq. 3.11, m = 3",
        "strassen",
        "3..48:x2",
        ADD,
        "(5 + 3)*9*7^k - 6n^2 where k = log2(n/3)",
        "",
    ],
    ["eq. 3.16, m = 3", "strassen-winograd", "3..48:x2", MUL, "27*7^k where k = log2(n/3)", ""],
    [
        "eq. 3.17, m = 3",
        "strassen-winograd",
        "3..48:x2",
        ADD,
        "(4 + 3)*9*7^k - 5n^2 where k = log2(n/3)",
        "",
    ],
];

type Entries = Matrix<Counted<i64>>;

/// A method padded to m 2^k, with the thesis's k = floor(log2 n) - 4 and m = floor(n/2^k) + 1.
fn tuned(name: &str, method: &'static Product) -> Study {
    let input = |n: usize, random: &mut Random| {
        let k = n.ilog2() - 4;
        let m = (n >> k) + 1;
        (random_pair(n, random, Counted::new).map(|matrix| padded(&matrix, m << k)), m)
    };
    Study::new(name, input, move |([a, b], m)| {
        (method.counted)(a, b, Recursion::new(*m, Odd::Peel))
    })
}

fn matrix_statements() -> Result<Vec<Finding>> {
    let system = |n, random: &mut Random| {
        [n, 1].map(|columns| random_matrix(n, columns, random, Counted::new))
    };
    let right_side =
        |[a, b]: &mut [Entries; 2]| (CLASSICAL.counted)(&transposed(a), b, Recursion::default());
    let vector = Study::new("A^t b", system, right_side);
    let both = Study::new("A^t A and A^t b", system, move |pair| {
        (gram_counted(&pair[0], Recursion::default()), right_side(pair))
    });
    let (strassen, variant) =
        (tuned("strassen", &STRASSEN), tuned("strassen-winograd", &STRASSEN_WINOGRAD));
    let totals = [ALL, "4*7^k - 3n^2/4 - 2n^2*k + 3n/2 + 1", "4*7^k - 2n^2*k - n^2/2 - 3n/2"];
    let space = |level: i32| "2(1 - 1/4^n)".parse::<Formula>()?.at(level);
    let evidence =
        format!("by algebra: its own sum is {} n^2 at i = 1, and rises towards 2n^2", space(1)?);
    Ok(vec![
        Finding::of_study("eq. 3.12", &strassen, "16..70,128,256", [ALL, "<= 4.7*n^log2(7)", ""])?,
        Finding::of_study(
            "eq. 3.18",
            &variant,
            "16..256:x2,1024",
            [ALL, "<= 4.54*n^log2(7)", "<= 4.574*n^log2(7)"],
        )?,
        Finding::of_study("before eq. 3.27", &vector, "1..16", [MUL, "n^2", ""])?,
        Finding::of_study("before eq. 3.27", &vector, "1..16", [ADD, "(n - 1)^2", "n(n - 1)"])?,
        Finding::of_study("eq. 3.27", &both, POWERS, totals)?,
        Finding::new(
            "eq. 3.28",
            "space is greatest at i = 1, where it is 2n^2",
            space(1)? >= space(2)?,
            evidence,
        )
        .known_wrong(),
    ])
}

fn polynomial_statements(random: &mut Random) -> Vec<Finding> {
    let (_, counts) = measure(|| ToddMotzkin::new(&[2.0, 3.0, 5.0, 7.0, 11.0].map(Counted::new)));
    let (products, sums) = (counts.mul + counts.div, counts.additions());

    // Polynomials are built from their roots, so that no root-finder is trusted.
    const POLYNOMIALS: usize = 1000;
    let mut misses = [0, 0];
    for _ in 0..POLYNOMIALS {
        let roots = [(); 4].map(|()| 10.0 * random.unit() - 5.0);
        let times = |a: Vec<f64>, root: &f64| {
            Vec::from_iter(
                [0.0].iter().chain(&a).zip(a.iter().chain(&[0.0])).map(|(x, y)| x - root * y),
            )
        };
        let a = roots.iter().fold(vec![1.0], times);
        let largest =
            |values: &[f64]| values.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        let bounds = [(1.0 + largest(&a[1..]) / a[0]).abs(), 1.0 + largest(&a[..4]) / a[4].abs()];
        misses
            .iter_mut()
            .zip(bounds)
            .for_each(|(misses, bound)| *misses += usize::from(largest(&roots) >= bound));
    }
    let evidence = format!(
        "fails for {} of {POLYNOMIALS} quartics; right: 1 + max|a_i|/|a_n|, which fails for {}",
        misses[0], misses[1]
    );
    vec![
        Finding::new(
            "eq. 2.9",
            "preprocessing takes 9 multiplications and divisions and 7 additions",
            (products, sums) == (9, 7),
            format!("{products} and {sums}"),
        ),
        Finding::new("after eq. 2.19", "every root is below |1 + A/a_0|", misses[0] == 0, evidence)
            .known_wrong(),
    ]
}

fn chain_statements(random: &mut Random) -> Vec<Finding> {
    fn orders(n: u64) -> u64 {
        if n == 1 { 1 } else { (1..n).map(|split| orders(split) * orders(n - split)).sum() }
    }
    let factorial = |n: u64| (1..=n).product::<u64>();
    let catalan = |n: u64| factorial(2 * n - 2) / factorial(n) / factorial(n - 1);
    let asymptotic =
        catalan(11) as f64 * std::f64::consts::PI.sqrt() * 10f64.powf(1.5) / 4f64.powi(10);

    let hard =
        [vec![3, 3, 8, 8, 3], vec![1000, 1000, 2732, 2732, 1000], vec![101, 100, 101, 1_000_000]];
    let chains =
        Vec::from_iter((0..5000).map(|at| dimensions(3 + at % 8, random, 1, 40)).chain(hard));
    let worst = chains
        .iter()
        .map(|k| excess(k))
        .fold([0.0f64; 2], |worst, e| [worst[0].max(e[0]), worst[1].max(e[1])]);
    let evidence = |method: usize| {
        format!(
            "the worst of {} chains is {:.2}% dearer than the best",
            chains.len(),
            worst[method]
        )
    };
    vec![
        Finding::new(
            "eq. 4.1",
            "there are (2n - 2)!/(n! (n - 1)!) orders",
            (1..=11).all(|n| orders(n) == catalan(n)),
            "enumerated for each n up to 11",
        ),
        Finding::new(
            "eq. 4.2",
            "C(n) is about 4^n/(sqrt(pi) n^1.5)",
            (asymptotic - 1.0).abs() < 0.2,
            format!("the ratio is {asymptotic:.2} at n = 10; the printed O(n) should read O(1/n)"),
        ),
        Finding::new(
            "Chin's theorem 2",
            "at most 1.2485 times the best",
            worst[0] <= 24.85,
            evidence(0),
        ),
        Finding::new(
            "Hu and Shing",
            "at most 15% dearer",
            worst[1] <= 15.0,
            evidence(1) + "; right: 2/sqrt(3), or 15.47%",
        )
        .known_wrong(),
    ]
}

pub fn run(selection: &Selection, _: &str) -> Result<Section> {
    let mut random = Random::new(selection.seed);
    let parts = [
        check_all(DOWN_TO_SCALARS, 1)?,
        check_all(DOWN_TO_THREE, 3)?,
        polynomial_statements(&mut random),
        matrix_statements()?,
        chain_statements(&mut random),
    ];
    Ok(Section { findings: parts.concat(), ..Section::default() })
}
