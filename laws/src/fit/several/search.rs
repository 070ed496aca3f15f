//! Finds a sum of terms that every point obeys, and that predicts unseen values of each size.

use super::Point;
use super::sum::Sum;
use super::variables::Variable;
use crate::fit::evidence::{data_bits, law_bits};
use crate::fit::modular::{self, Column, Residue};
use crate::fit::{CONFIRMATIONS, algebra};
use crate::formula::rough_log2;
use crate::growth::least_squares::slopes;
use crate::rational::whole;
use crate::{Law, Region};
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::collections::BTreeMap;

const MOST_DEGREE: usize = 6;
const MOST_TERMS: usize = 130;
const MOST_ROWS: usize = 400;

/// The exponents of each product up to a total degree, the lowest first. `None` if there are too many.
fn monomials(variables: &[Variable], degree: usize) -> Option<Vec<Vec<i32>>> {
    let mut all = vec![Vec::new()];
    for variable in variables {
        let longer = |known: &Vec<i32>| {
            let most = variable.most.min(degree - known.iter().sum::<i32>() as usize);
            Vec::from_iter((0..=most as i32).map(|power| [&known[..], &[power]].concat()))
        };
        all = Some(Vec::from_iter(all.iter().flat_map(longer)))
            .filter(|all| all.len() <= MOST_TERMS)?;
    }
    // m*n can be written with min(m, n), which reads better than the other way round.
    let sizes = |powers: &[i32]| {
        powers.iter().zip(variables).filter(|(power, v)| **power > 0 && v.is_size()).count()
    };
    all.sort_by_key(|powers| (sizes(powers), powers.iter().sum::<i32>()));
    Some(all)
}

fn column(variables: &[Variable], powers: &[i32], rows: &[usize]) -> Column {
    let entry = |&row: &usize| {
        let factors = variables.iter().zip(powers).filter(|(_, power)| **power > 0);
        factors.fold(Residue::ONE, |all, (v, &p)| all * Residue::from(v.values[row]).pow(p as u64))
    };
    rows.iter().map(entry).collect()
}

/// Up to so many of these numbers of points. A prime stride does not keep to one line of a grid.
fn spread(numbers: &[usize], most: usize) -> Vec<usize> {
    (0..numbers.len().min(most)).map(|at| numbers[at * 1_000_003 % numbers.len()]).collect()
}

/// Whether the points fix the coefficients of these terms even without the `unseen` largest values
/// of any one size. Only then does the law predict those values, and not just pass through them.
fn predicts(
    points: &[Point],
    variables: &[Variable],
    terms: &[&Vec<i32>],
    region: &Region,
    unseen: usize,
) -> bool {
    let rank = |numbers: Vec<usize>| {
        let rows = spread(&numbers, 4 * MOST_ROWS);
        modular::rank(&Vec::from_iter(terms.iter().map(|powers| column(variables, powers, &rows))))
    };
    let whole = rank((0..points.len()).collect());
    region.varying().into_iter().all(|at| {
        let values = &region.axes[at].1;
        let first_unseen = values[values.len().saturating_sub(unseen)];
        rank((0..points.len()).filter(|&row| points[row].0[at] < first_unseen).collect()) == whole
    })
}

/// A polynomial in the variables, perhaps over a `divisor`: the number of a size, and its power.
pub(super) fn polynomial(
    points: &[Point],
    variables: &[Variable],
    divisor: Option<(usize, i32)>,
    region: &Region,
) -> Option<Law> {
    let (axis, power) = divisor.unwrap_or((0, 0));
    let values =
        Vec::from_iter(points.iter().map(|(sizes, value)| value * whole(sizes[axis]).pow(power)));
    let all = Vec::from_iter((0..=MOST_DEGREE).map_while(|degree| monomials(variables, degree)));
    let system = |monomials: &[Vec<i32>], most_rows: usize| {
        let rows = spread(&Vec::from_iter(0..points.len()), most_rows);
        let columns =
            Vec::from_iter(monomials.iter().map(|powers| column(variables, powers, &rows)));
        let target = Vec::from_iter(rows.iter().map(|&row| Residue::from(&values[row])));
        Some((modular::span(&columns, &target)?, rows, columns, target))
    };
    // Most series have no such law, and a few rows at the highest degree show that.
    all.last().and_then(|highest| system(highest, highest.len() + 8))?;
    all.iter().enumerate().find_map(|(degree, monomials)| {
        let (pivots, rows, columns, target) = system(monomials, MOST_ROWS)?;
        // Where sizes move together, as in m = 2n, many polynomials fit and none is known to be right.
        let is_plain = |at: &usize| monomials[*at][region.axes.len()..].iter().all(|&p| p == 0);
        let plain =
            Vec::from_iter((0..columns.len()).filter(is_plain).map(|at| columns[at].clone()));
        let confirmed = points.len() - pivots.len();
        if modular::rank(&plain) < plain.len() || confirmed < CONFIRMATIONS.max(pivots.len() / 4) {
            return None;
        }
        // The exact solution needs only the terms that are really there.
        let only = |chosen: &mut dyn Iterator<Item = usize>| {
            modular::span(&Vec::from_iter(chosen.map(|at| columns[at].clone())), &target)
        };
        let spanning = || pivots.iter().map(|pivot| pivot.0);
        let needed = Vec::from_iter(
            spanning().filter(|&at| only(&mut spanning().filter(|&other| other != at)).is_none()),
        );
        let terms = Vec::from_iter(needed.iter().map(|&at| &monomials[at]));
        // A coefficient that came out as 0 confirms something too, but less than a value does.
        let is_confirmed = predicts(points, variables, &Vec::from_iter(monomials), region, 1)
            || predicts(points, variables, &terms, region, 2);
        if !is_confirmed || degree <= 1 && !region.is_wide() {
            return None;
        }
        let equation = |&(_, row): &(usize, usize)| {
            let entries = terms.iter().map(|powers| Sum::term_at(variables, powers, rows[row]));
            entries.chain([values[rows[row]].clone()]).collect()
        };
        let coefficients =
            algebra::solve(only(&mut needed.iter().copied())?.iter().map(equation).collect())?;
        let mut terms = Vec::from_iter(coefficients.into_iter().zip(terms.into_iter().cloned()));
        terms.retain(|term| !term.0.is_zero());
        terms.iter_mut().for_each(|term| term.1[axis] -= power);
        believed(Sum { variables, terms, region }, points, confirmed)
    })
}

/// One term, with any whole powers of the sizes. In many sizes, the polynomials are too many to try.
pub(super) fn product(points: &[Point], sizes: &[Variable], region: &Region) -> Option<Law> {
    let varying = region.varying();
    let is_positive = |point: &Point| point.1.is_positive() && !point.0.contains(&0);
    // Two values of a size fix its power, and a third must confirm that.
    if !points.iter().all(is_positive) || varying.iter().any(|&at| sizes[at].most == 0) {
        return None;
    }
    let logs =
        |at: &usize| Vec::from_iter(sizes[*at].values.iter().map(|&size| (size as f64).log2()));
    let values = points.iter().map(|point| rough_log2(&point.1)).collect();
    let columns = Vec::from_iter(varying.iter().map(logs));
    let mut powers = vec![0; sizes.len()];
    for (number, power) in slopes([columns.clone(), vec![values]].concat())?.into_iter().enumerate()
    {
        // Each size must have moved apart from the others, or its power could be theirs.
        let own = slopes([columns.clone(), vec![columns[number].clone()]].concat())?[number];
        ((own - 1.0).abs() < 1e-6 && power.abs() < 20.0).then_some(())?;
        powers[varying[number]] = power.round() as i32;
    }
    let coefficient: BigRational = &points[0].1 / Sum::term_at(sizes, &powers, 0);
    let confirmed =
        points.len().checked_sub(varying.len() + 1).filter(|&more| more >= CONFIRMATIONS)?;
    let is_flat = powers.iter().map(|power| power.abs()).sum::<i32>() <= 1 && !region.is_wide();
    believed(
        Sum { variables: sizes, terms: vec![(coefficient, powers)], region },
        points,
        confirmed,
    )
    .filter(|_| !is_flat)
}

/// The law of a sum that every point obeys, if it is shorter to write down than they are.
fn believed(sum: Sum, points: &[Point], confirmed_by: usize) -> Option<Law> {
    (0..points.len()).all(|row| sum.at(row) == points[row].1).then_some(())?;
    let (doubt, law) = (if sum.region.is_wide() { 0.0 } else { 16.0 }, sum.law());
    (bits_along_lines(points) >= law_bits(&law.formula) + doubt)
        .then_some(Law { confirmed_by, ..law })
}

/// The bits of the points, taken as series along the last size that varies.
fn bits_along_lines(points: &[Point]) -> f64 {
    let varies = |&at: &usize| points.iter().any(|point| point.0[at] != points[0].0[at]);
    let axis = (0..points[0].0.len()).rfind(varies).unwrap_or(0);
    let mut lines = BTreeMap::<Vec<u64>, Vec<crate::fit::Point>>::new();
    for (sizes, value) in points {
        let mut rest = sizes.clone();
        let n = rest.remove(axis);
        lines.entry(rest).or_default().push((n, value.clone()));
    }
    lines.values().map(|line| data_bits(line)).sum()
}
