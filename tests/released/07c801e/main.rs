//! A program that uses what the release at commit 07c801e added. It passes there too.
//!
//! It stands for users' programs, so never change it. If it fails, the release is broken.

use num_rational::BigRational;
use opcount::algorithms::{Matrix, intmul, matmul};
use opcount::analysis::{
    Baseline, Claim, Column, Estimate, Fit, Growth, Laws, Random, Results, Search, Size, Solution,
    Statistic, fit_several, solution_report, solve,
};
use opcount::catalogue::{self, Options};
use opcount::input::Reader;
use opcount::scheme::Scheme;
use opcount::{Counted, Line, Result, Study, assert_counts, counted, measure, profile_lines};

fn file(name: &str) -> String {
    format!("{}/tests/released/07c801e/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn number(text: &str) -> BigRational {
    text.parse().unwrap()
}

#[counted(data = usize)]
fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[counted(lines)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sum = 0.0;
    for i in 0..a.len() {
        sum += a[i] * b[i];
    }
    sum
}

#[test]
fn plain_numbers_and_lines() {
    assert_counts!(measure(|| gcd(8, 5)).1, rem == 4, cmp == 5);
    let (_, counts) = measure(|| dot(&[1.0; 3], &[2.0; 3]));
    assert_eq!((counts.get("flops"), counts.swaps, counts.other_ops), (Some(6), Some(0), Some(0)));

    let (_, profile) = profile_lines(|| dot(&[1.0; 3], &[2.0; 3]));
    let line: &Line = profile.lines().iter().find(|line| line.counts.mul > 0).unwrap();
    assert_eq!((line.times, line.counts.mul, line.last), (3, 3, None));
    assert!(line.file.ends_with("main.rs") && line.line > 0);
}

#[test]
fn all_inputs_and_growth() -> Result<()> {
    let input = |n, random: &mut Random| {
        (Counted::wrap_vec((0..n).collect()), Counted::new(random.below(n)))
    };
    let find = Study::new("find", input, |(keys, key)| keys.contains(key)).takes(1..=50);
    let find = find.exhaustive().at_every_size().default_sizes([2, 4]).claim("cmp", "<= n", 1..=4);
    let results = find.run([4])?;
    let spread = results.rows()[0].spread.as_ref().unwrap();
    assert!(spread.is_exhaustive() && spread.distribution("cmp").unwrap().len() == 4);
    assert_eq!(spread.min_input("cmp"), Some(&[0][..]));
    assert_eq!(spread.max_input("cmp"), Some(&[3][..]));
    let laws = find.statistic(Statistic::Mean).fit(&["cmp"], &Search::default())?;
    assert_eq!(laws.law("cmp").unwrap().formula.to_string(), "(n + 1)/2");

    let max = Study::new("max", |n, _| vec![Counted::new(0); n], |a| a.iter().max().copied());
    max.assert_growth("cmp", "O(n)");
    assert!(!max.check_growth("cmp", "O(log n)")?.holds());
    Ok(())
}

#[test]
fn several_sizes() -> Result<()> {
    let input = |size: &Size, _: &mut Random| vec![Counted::new(1); size["m"] * size["n"]];
    let total = Study::in_sizes("total", ["m", "n"], input, |a| a.iter().sum::<Counted<i32>>());
    let grid = || Size::grid([("m", 1..=5), ("n", 1..=5)]);
    assert!(total.check_at("add", "mn", grid())?.holds());
    assert_eq!(total.run_at(grid())?.rows().len(), 25);
    let laws = total.fit_at(&["add"], grid(), &Search::default())?;
    assert_eq!(laws.law("add").unwrap().at_sizes([("m", 100), ("n", 50)])?, number("5000"));

    let point =
        |at: u64| (vec![at / 5 + 1, at % 5 + 1], number(&(at / 5 + at % 5 + 2).to_string()));
    let column: Column = ("steps".to_owned(), (0..25).map(point).collect());
    assert!(matches!(fit_several(&["m".into(), "n".into()], &column.1), Fit::Exact(_)));
    let columns = vec![column];
    assert!(Claim::new("steps", "<= 10")?.check_data("data", &["m", "n"], &columns)?.holds());
    assert!(Laws::of_data_in_sizes("data", &["m", "n"], columns).are_exact());
    Ok(())
}

#[test]
fn recurrences() -> Result<()> {
    let solution: Solution = solve("T(n) = 2T(n/2) + n, T(1) = 0")?;
    let growth: Growth = solution.growth.unwrap();
    assert_eq!((growth.power, growth.log, solution.master_case), (1.0, 1.0, Some(2)));
    assert!(solution.recurrence.is_recurrence() && solution.assumed.is_empty());
    assert!(solution_report(&solution, Some(&8.into()))?.to_string().contains("24"));
    let _fields = |it: Estimate| (it.growth, it.constant, it.error, it.rival);
    Ok(())
}

#[test]
fn algorithms() {
    let a = Matrix::from_fn(3, 3, |i, j| (i * 3 + j) as i64);
    assert_eq!(matmul::classical_tuned(&a, &a), matmul::classical(&a, &a));
    let twelve = [2i64, 1];
    assert_eq!(intmul::karatsuba_additive(&twelve, &twelve)[..3], [4, 4, 1]);
    for method in [
        intmul::four_way_down_to,
        intmul::karatsuba_down_to,
        intmul::karatsuba_additive_down_to,
        intmul::toom3_down_to,
    ] {
        assert_eq!(method(&twelve, &twelve, 1)[..3], [4, 4, 1]);
    }
}

#[test]
fn its_saved_files() -> Result<()> {
    let mut reader = Reader::default();
    assert_eq!(
        reader.matrix(file("result.csv"))?.entries(),
        ["1/9", "0", "-55/3", "49"].map(number)
    );
    assert_eq!(
        reader.matrix(file("result.mtx"))?.entries(),
        ["58", "131/2", "139", "157"].map(number)
    );
    assert_eq!(reader.sparse(file("result.mtx"))?.non_zeros(), 4);

    for name in ["scheme.json", "scheme.txt"] {
        let scheme = Scheme::read(file(name))?;
        assert_eq!((scheme.shape(), scheme.rank()), ([2, 2, 2], 7));
    }

    let strassen = catalogue::find("strassen")?;
    assert_eq!(strassen.claims[0].holds_for(), "n = 2^k");
    let results = Results::of(&[strassen.study(&Options::default())?], [2, 4])?;
    let changes = Baseline::load(file("baseline.json"))?.changes(&results);
    assert!(changes.iter().all(|change| change.metric.as_deref() != Some("mul")));
    Ok(())
}
