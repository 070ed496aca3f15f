//! Laws in several sizes: polynomials, perhaps with the smaller of two sizes, their binomial or a
//! rounded logarithm.

use super::domain::{Domain, Region};
use super::evidence::{data_bits, law_bits};
use super::modular::{self, Column, Residue};
use super::{CONFIRMATIONS, Fit, Law, algebra, terms};
use crate::formula::{Expr, Function};
use crate::rational::whole;
use crate::{Formula, Growth};
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::collections::BTreeMap;

const MOST_DEGREE: usize = 6;
const MOST_TERMS: usize = 130;
const MOST_ROWS: usize = 400;

type Point = (Vec<u64>, BigRational);

/// A size, or a function of sizes, with its value at each point.
#[derive(Clone)]
struct Variable {
    expr: Expr,
    values: Vec<u64>,
    /// The highest power that its values could confirm.
    most: usize,
}

impl Variable {
    fn new(expr: Expr, values: Vec<u64>) -> Self {
        let distinct = std::collections::BTreeSet::from_iter(&values).len();
        Self { expr, values, most: distinct.saturating_sub(2) }
    }
}

/// The law of points that have one size for each of `names`.
///
/// ```
/// # use num_rational::BigRational;
/// let points = (1..=5u64).flat_map(|m| (1..=5).map(move |n| (vec![m, n], m * n + n)));
/// let points = Vec::from_iter(points.map(|(at, count)| (at, BigRational::from_integer(count.into()))));
/// let fit = opcount_laws::fit_several(&["m".into(), "n".into()], &points);
/// assert_eq!(fit.exact().unwrap().formula.to_string(), "m*n + n");
/// ```
pub fn fit_several(names: &[String], points: &[Point]) -> Fit {
    let mut points = points.to_vec();
    points.retain(|point| point.0.len() == names.len());
    points.sort();
    points.dedup();
    let region = Region::of(names, points.iter().map(|point| &point.0[..]));
    let values = |at: usize| Vec::from_iter(points.iter().map(|point| point.0[at]));
    let sizes = Vec::from_iter(
        (0..names.len()).map(|at| Variable::new(Expr::name(&names[at]), values(at))),
    );

    let mut extras = vec![None];
    for (a, b) in (0..names.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let least = values(a).into_iter().zip(values(b)).map(|(a, b)| a.min(b)).collect();
        let expr = Expr::Call(Function::Min, vec![sizes[a].expr.clone(), sizes[b].expr.clone()]);
        extras.extend((!region.is_ordered(a, b)).then(|| Some(Variable::new(expr, least))));
        let paths = |(a, b): (u64, u64)| {
            (1..=a.min(b))
                .try_fold(1u64, |paths, k| Some(paths.checked_mul(a.max(b).checked_add(k)?)? / k))
        };
        let total = Expr::Sum(vec![(false, sizes[a].expr.clone()), (false, sizes[b].expr.clone())]);
        let expr = Expr::Call(Function::Binom, vec![total, sizes[b].expr.clone()]);
        let paths = values(a).into_iter().zip(values(b)).map(paths).collect::<Option<Vec<_>>>();
        extras.extend(paths.map(|values| Some(Variable { expr, values, most: 1 })));
    }
    for (size, up) in sizes
        .iter()
        .filter(|size| !size.values.contains(&0))
        .flat_map(|size| [(size, false), (size, true)])
    {
        let log = |&n: &u64| u64::from(n.ilog2()) + u64::from(up && !n.is_power_of_two());
        let expr =
            Expr::call(if up { Function::Ceil } else { Function::Floor }, size.expr.clone().log2());
        let variable = Variable::new(expr, size.values.iter().map(log).collect());
        extras.extend((variable.most > 1).then_some(Some(Variable { most: 1, ..variable })));
    }
    let found = extras.into_iter().find_map(|extra| {
        let variables = Vec::from_iter(sizes.iter().cloned().chain(extra));
        (0..=MOST_DEGREE).find_map(|degree| law(&points, &variables, degree, &region))
    });
    found.map_or(
        Fit::Unknown { needs: None, growth: None, estimate: None, tentative: None },
        Fit::Exact,
    )
}

/// The exponents of each product up to a total degree, the lowest first.
fn monomials(variables: &[Variable], degree: usize) -> Vec<Vec<usize>> {
    let mut all = vec![Vec::new()];
    for variable in variables {
        let longer = |known: &Vec<usize>| {
            let most = variable.most.min(degree - known.iter().sum::<usize>());
            Vec::from_iter((0..=most).map(|power| [&known[..], &[power]].concat()))
        };
        all = all.iter().flat_map(longer).collect();
    }
    // m*n can be written with min(m, n), which reads better than the other way round.
    let is_size = |variable: &Variable| matches!(variable.expr, Expr::Name(_));
    let sizes = |powers: &[usize]| {
        powers.iter().zip(variables).filter(|(power, v)| **power > 0 && is_size(v)).count()
    };
    all.sort_by_key(|powers| (sizes(powers), powers.iter().sum::<usize>()));
    all
}

fn law(points: &[Point], variables: &[Variable], degree: usize, region: &Region) -> Option<Law> {
    let count = region.axes.len();
    let monomials = Some(monomials(variables, degree)).filter(|all| all.len() <= MOST_TERMS)?;
    // A prime stride does not keep to one line of a grid.
    let rows =
        Vec::from_iter((0..points.len().min(MOST_ROWS)).map(|at| at * 1_000_003 % points.len()));
    let column = |powers: &Vec<usize>| -> Column {
        let entry = |row: usize| {
            variables.iter().zip(powers).fold(Residue::ONE, |product, (v, &p)| {
                product * Residue::from(v.values[row]).pow(p as u64)
            })
        };
        rows.iter().map(|&row| entry(row)).collect()
    };
    let columns = Vec::from_iter(monomials.iter().map(column));
    let target = Vec::from_iter(rows.iter().map(|&row| Residue::from(&points[row].1)));
    let pivots = modular::span(&columns, &target)?;
    // Where sizes move together, as in m = 2n, many polynomials fit and none is known to be right.
    let plain = columns
        .iter()
        .zip(&monomials)
        .filter(|(_, powers)| powers[count..].iter().all(|&power| power == 0));
    let plain = Vec::from_iter(plain.map(|(column, _)| column.clone()));
    let is_free = modular::span(&plain, &plain[0])?.len() == plain.len();
    let confirmed = points
        .len()
        .checked_sub(pivots.len())
        .filter(|&more| is_free && more >= CONFIRMATIONS.max(pivots.len() / 4))?;

    // The exact solution needs only the terms that are really there.
    let is_needed = |&(at, _): &(usize, usize)| {
        let others = Vec::from_iter(
            pivots.iter().filter(|pivot| pivot.0 != at).map(|pivot| columns[pivot.0].clone()),
        );
        modular::span(&others, &target).is_none()
    };
    let needed = Vec::from_iter(
        pivots
            .iter()
            .copied()
            .filter(|pivot| pivots.len() < 30 || is_needed(pivot))
            .map(|pivot| pivot.0),
    );
    let pivots =
        modular::span(&Vec::from_iter(needed.iter().map(|&at| columns[at].clone())), &target)?;
    let entry = |at: usize, row: usize| -> BigRational {
        variables
            .iter()
            .zip(&monomials[at])
            .map(|(v, &p)| whole(v.values[row]).pow(p as i32))
            .product()
    };
    let equation = |&(_, row): &(usize, usize)| {
        needed.iter().map(|&at| entry(at, rows[row])).chain([points[rows[row]].1.clone()]).collect()
    };
    let coefficients = algebra::solve(pivots.iter().map(equation).collect())?;
    let mut used =
        Vec::from_iter(needed.into_iter().zip(coefficients).filter(|(_, c)| !c.is_zero()));
    let obeys = |row: usize| {
        used.iter().map(|(at, c)| c * entry(*at, row)).sum::<BigRational>() == points[row].1
    };
    if !(0..points.len()).all(obeys) {
        return None;
    }
    used.sort_by_key(|(at, _)| {
        std::cmp::Reverse((monomials[*at].iter().sum::<usize>(), &monomials[*at]))
    });
    let factors = |at: usize| {
        Vec::from_iter(
            variables
                .iter()
                .zip(&monomials[at])
                .flat_map(|(v, &p)| terms::raised(v.expr.clone(), p)),
        )
    };
    let written = |terms: Vec<terms::Term>| {
        let mut formula = Formula::new(terms::sum(terms));
        formula.sizes = region.axes.iter().map(|axis| axis.0.clone()).collect();
        formula
    };
    let formula = written(used.iter().map(|(at, c)| (c.clone(), factors(*at))).collect());
    let is_straight = degree <= 1 && !region.is_wide();
    if is_straight
        || bits_along_lines(points) < law_bits(&formula) + if region.is_wide() { 0.0 } else { 16.0 }
    {
        return None;
    }

    // A leading term is one that no other term is a multiple of.
    let divides =
        |a: usize, b: usize| a != b && monomials[a].iter().zip(&monomials[b]).all(|(a, b)| a <= b);
    let leading = Vec::from_iter(
        used.iter().filter(|(at, _)| used.iter().all(|(other, _)| !divides(*at, *other))),
    );
    let theta = written(leading.iter().map(|(at, _)| (whole(1), factors(*at))).collect());
    let together = Formula::new(theta.expr.substituted(&|_| Some(Expr::name("n")))).growth();
    let growth: Option<Growth> =
        together.filter(|_| region.is_wide() && leading.iter().all(|(_, c)| c.is_positive()));
    Some(Law {
        theta,
        growth,
        confirmed_by: confirmed,
        ..Law::new(formula, Domain::Several(region.clone()))
    })
}

/// The bits of the points, taken as series along the last size that varies.
fn bits_along_lines(points: &[Point]) -> f64 {
    let varies = |&at: &usize| points.iter().any(|point| point.0[at] != points[0].0[at]);
    let axis = (0..points[0].0.len()).rfind(varies).unwrap_or(0);
    let mut lines = BTreeMap::<Vec<u64>, Vec<super::Point>>::new();
    for (sizes, value) in points {
        let mut rest = sizes.clone();
        let n = rest.remove(axis);
        lines.entry(rest).or_default().push((n, value.clone()));
    }
    lines.values().map(|line| data_bits(line)).sum()
}
