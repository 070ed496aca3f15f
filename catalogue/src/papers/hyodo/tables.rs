//! Tables 1, 5, 6 and 7.

use super::formulas::on_coefficients;
use crate::Entries;
use crate::matmul::random_pair;
use crate::papers::cells::{Ours, judge};
use crate::papers::{PrintedCell, Section, Selection, verify_product, wrong_product};
use opcount_algorithms::compiled::symbolic::{
    self, PRODUCT_BYTES, SUM_BYTES, TERM_PRODUCTS, TERM_SUMS,
};
use opcount_algorithms::papers::hyodo::{self, cutoff_of};
use opcount_counters::{Counted, Counts, measure, profile};
use opcount_laws::rational::whole;
use opcount_laws::{Result, fit};
use opcount_study::{Random, parallel};
use std::collections::BTreeMap;

pub const ALGORITHMS: [&str; 2] = ["inner", "SW"];

fn section(
    table: &str,
    rule: &str,
    ours: impl Fn(&PrintedCell) -> Option<Ours>,
) -> Result<Section> {
    let mut section = Section {
        cells: judge("hyodo", include_str!("../data/hyodo.csv"), table, ours),
        ..Section::default()
    };
    section.details.text(rule);
    Ok(section)
}

/// A case, an algorithm and a size.
type Job = (&'static str, &'static str, usize);

/// Runs both algorithms on each case, from order `first` to the case's largest.
fn run_all<R: Send>(
    first: usize,
    cases: &[(&'static str, usize)],
    run: impl Fn(Job) -> Result<R> + Sync,
) -> Result<BTreeMap<Job, R>> {
    let sizes = (0..9).map(|k| 1 << k).filter(|&n| n >= first);
    let jobs = sizes.flat_map(|n| {
        cases
            .iter()
            .filter(move |case| n <= case.1)
            .flat_map(move |case| ["SW", "inner"].map(|a| (case.0, a, n)))
    });
    let jobs = Vec::from_iter(jobs);
    jobs.iter()
        .zip(parallel::map(&jobs, |&job| run(job)))
        .map(|(&job, result)| Ok((job, result?)))
        .collect()
}

pub fn growth(selection: &Selection, table: &str) -> Result<Section> {
    let runs = run_all(1, &[("", if selection.full { 256 } else { 64 })], |(_, algorithm, n)| {
        let counts =
            on_coefficients(Entries::Bivariate, if algorithm == "SW" { 1 } else { usize::MAX })
                .row(n)?
                .counts;
        Ok(counts.additions() + counts.mul)
    })?;
    let laws = ALGORITHMS.map(|name| {
        fit(&Vec::from_iter(
            runs.iter().filter(|run| run.0.1 == name).map(|(job, &count)| (job.2 as u64, count)),
        ))
    });
    let total = |side: usize, n: usize| match runs.get(&("", ALGORITHMS[side], n)) {
        Some(&count) => Some(whole(count)),
        None => laws[side].exact()?.at(n).ok(),
    };
    let rule = "The paper computes this table from formulas. Ours are ratios of counted coefficient operations; those marked as extrapolated use laws that the smaller runs confirmed.";
    section(table, rule, |cell| {
        let ratio = match ALGORITHMS.iter().position(|name| *name == cell.algorithm) {
            Some(side) => total(side, cell.n)? / total(side, cell.n / 2)?,
            None => total(0, cell.n)? / total(1, cell.n)?,
        };
        Some(Ours { is_extrapolated: !runs.contains_key(&("", "SW", cell.n)), ..ratio.into() })
    })
}

pub fn entries(_: &Selection, table: &str) -> Result<Section> {
    let runs = run_all(8, &[("", 256)], |(_, algorithm, n)| {
        let factors = &random_pair(n, &mut Random::new(0), Counted::new);
        let (c, profile) = profile(|| hyodo::on_words(factors, cutoff_of(algorithm)));
        verify_product(algorithm, factors, &c).map(|()| profile)
    })?;
    let rule = "Inferred rule: the paper's program makes 15 sums of blocks at each level, and this table books 18, as in Strassen's own method.";
    section(table, rule, |cell| {
        let profile = runs.get(&("", cell.algorithm, cell.n))?;
        let (additions, multiplications) = (profile.counts().additions(), profile.counts().mul);
        let in_blocks = additions - profile.levels().last()?.counts.additions();
        let count = match cell.row {
            "mul" => return Some(multiplications.into()),
            "add" => additions,
            _ => additions + multiplications,
        };
        Some(if in_blocks == 0 {
            count.into()
        } else {
            Ours::under_a_rule(count, count - in_blocks + in_blocks / 15 * 18)
        })
    })
}

pub fn entries_of(case: &str) -> Entries {
    if case == "I" { Entries::CaseOne } else { Entries::CaseTwo }
}

/// One product of real polynomial matrices.
pub fn on_polynomials((case, algorithm, n): Job) -> Result<Counts> {
    let factors = symbolic::metered(entries_of(case), n, &mut Random::new(0));
    let (c, counts) = measure(|| hyodo::metered(&factors, cutoff_of(algorithm)));
    let is_right = symbolic::is_product(&factors[0], &factors[1], &c);
    if is_right { Ok(counts) } else { Err(wrong_product(algorithm, n)) }
}

/// A table whose rows are sums, products, their total, and the ratio of the totals.
fn of_events(
    table: &str,
    rule: &str,
    cases: &[(&'static str, usize)],
    [sums, products]: [&str; 2],
) -> Result<Section> {
    let runs = run_all(8, cases, on_polynomials)?;
    section(table, rule, |cell| {
        let count = |algorithm, event| runs.get(&(cell.case, algorithm, cell.n))?.get(event);
        let total = |algorithm| Some(count(algorithm, sums)? + count(algorithm, products)?);
        Some(match cell.row {
            "add" => count(cell.algorithm, sums)?.into(),
            "mul" => count(cell.algorithm, products)?.into(),
            "total" => total(cell.algorithm)?.into(),
            _ => (whole(total("inner")?) / whole(total("SW")?)).into(),
        })
    })
}

pub fn terms(selection: &Selection, table: &str) -> Result<Section> {
    let rule = "A product counts the pairs of its factors' terms, and a sum the terms of its result. Inner products start from zero, and indices from 0.";
    let largest = match (selection.full, selection.is_brief) {
        (true, _) => [("I", 256), ("II", 64)],
        (_, true) => [("I", 64), ("II", 32)],
        _ => [("I", 128), ("II", 64)],
    };
    of_events(table, rule, &largest, [TERM_SUMS, TERM_PRODUCTS])
}

pub fn bytes(_: &Selection, table: &str) -> Result<Section> {
    let rule = "Ours are the bytes of both operands and the result, over all operations on coefficients. That gives the paper's products for inner products alone; its rule for the rest is not known.";
    of_events(table, rule, &[("I", 32), ("II", 16)], [SUM_BYTES, PRODUCT_BYTES])
}
