//! Sums of a few terms from a short list: harmonic numbers, rounded logarithms, bits, exponentials,
//! factorials and binomials.

use super::atoms::{self, Atom, Term};
use super::evidence::{LEAST_HALVING_SPAN, LawForm, log2_binomial};
use super::modular::{self, Column, Residue};
use super::{Candidate, Point, algebra, terms};
use crate::formula::{Expr, Operator};
use crate::growth::Order;
use crate::rational::whole;
use crate::{Formula, Growth};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// The largest size at which to look for a law whose terms are costly.
const MOST_COSTLY: u64 = 400;
const MOST_ROWS: usize = 64;
/// Sums of more terms are found only if the points outnumber the whole list.
const MOST_CHOSEN: usize = 5;

pub(super) fn candidates(points: &[Point]) -> Vec<Candidate> {
    // A mean is often a sum over n or n + 1 cases.
    let has_fractions = points.iter().any(|point| !point.1.is_integer());
    let divisors: &[Option<u64>] = if has_fractions { &[None, Some(0), Some(1)] } else { &[None] };
    let lists = [
        (atoms::harmonic(), LawForm::Special, divisors),
        (atoms::halving(false), LawForm::Halving, divisors),
        (atoms::halving(true), LawForm::Halving, divisors),
        (atoms::exponential(), LawForm::Special, &[None][..]),
        (atoms::combinatorial(), LawForm::Special, &[None][..]),
    ];
    let each = |(list, shape, divisors): &(Vec<Term>, LawForm, &[Option<u64>])| {
        divisors.iter().find_map(|&divisor| candidate(points, list, *shape, divisor))
    };
    lists.iter().filter_map(each).collect()
}

/// The shortest sum from `list` that the points obey, but perhaps for the first few. With a
/// `divisor` d, the sum is over n + d.
pub(super) fn candidate(
    points: &[Point],
    list: &[Term],
    shape: LawForm,
    divisor: Option<u64>,
) -> Option<Candidate> {
    let most = if list.iter().any(|term| term.0.is_costly()) { MOST_COSTLY } else { u64::MAX - 1 };
    let rows = spread(Vec::from_iter(points.iter().filter(|point| (1..=most).contains(&point.0))));
    if shape == LawForm::Halving && rows.last()?.0 / rows[0].0 < LEAST_HALVING_SPAN {
        return None;
    }
    let value = |(n, value): &Point| value * whole(divisor.map_or(1, |shift| n + shift));
    let target = Vec::from_iter(rows.iter().map(|point| Residue::from(&value(point))));
    let column = |(atom, power): &Term| {
        Vec::from_iter(
            rows.iter().map(|point| atom.residue(point.0) * Residue::from(point.0).pow(*power)),
        )
    };
    let columns = Vec::from_iter(list.iter().map(column));
    let (skipped, chosen) = (0..=rows.len() / 4).take(4).find_map(|skipped| {
        let columns = Vec::from_iter(columns.iter().map(|column| column[skipped..].to_vec()));
        Some((skipped, shortest(&columns, &target[skipped..])?))
    })?;

    let kept = Vec::from_iter(chosen.iter().map(|&at| columns[at][skipped..].to_vec()));
    let pivots = modular::span(&kept, &target[skipped..])?;
    let chosen = Vec::from_iter(pivots.iter().map(|&(column, _)| list[chosen[column]].clone()));
    let formulas = Vec::from_iter(chosen.iter().map(|(atom, power)| {
        Formula::new(Expr::product(
            [terms::power_of("n", *power as usize), atom.factors()].concat(),
        ))
    }));
    let equation = |&(_, row): &(usize, usize)| {
        let point = rows[skipped + row];
        formulas
            .iter()
            .map(|formula| formula.at(point.0).ok())
            .chain([Some(value(point))])
            .collect()
    };
    let coefficients = algebra::solve(pivots.iter().map(equation).collect::<Option<_>>()?)?;
    let used = Vec::from_iter(chosen.into_iter().zip(coefficients).filter(|(_, c)| !c.is_zero()));
    if divisor.is_none()
        && used.iter().all(|((atom, _), _)| matches!(atom, Atom::One | Atom::Parity))
    {
        return None;
    }
    // Terms that change only at a step can pass through any values on as many steps.
    let is_flat =
        |(atom, power): &Term| *power == 0 && matches!(atom, Atom::One | Atom::Rounded { .. });
    let steps = rows[rows.len() - 1].0.ilog2() - rows[skipped].0.ilog2() + 1;
    if shape == LawForm::Halving
        && used.iter().filter(|(term, _)| is_flat(term)).count() + 2 > steps as usize
    {
        return None;
    }
    let mut expr = written(&used);
    if let Some(shift) = divisor {
        expr =
            expr.apply(Operator::Over, terms::sum(terms::of_polynomial(&[whole(shift), whole(1)])));
    }
    // Choosing the terms is a finding too, so it takes a point.
    let (cost, choice) = (pivots.len() + 1, log2_binomial(list.len(), used.len()));
    Candidate::of_formula(points, Formula::new(expr), shape, cost, choice)
}

/// The first rows, and others from all over.
fn spread(mut rows: Vec<&Point>) -> Vec<&Point> {
    if rows.len() > MOST_ROWS {
        let (rest, half) = (rows.split_off(MOST_ROWS / 2), MOST_ROWS / 2);
        rows.extend((1..=half).map(|at| rest[at * rest.len() / half - 1]));
    }
    rows
}

/// The fewest columns that span the target, with rows to spare.
fn shortest(columns: &[Column], target: &[Residue]) -> Option<Vec<usize>> {
    let all = modular::span(columns, target)?;
    let most = target.len().checked_sub(3)?;
    // A few mixtures of the rows stand for them all.
    let mixed = |column: &[Residue]| {
        let mixture = |seed: u64| {
            column.iter().fold(Residue::ZERO, |sum, &entry| sum * Residue::from(seed) + entry)
        };
        Vec::from_iter(
            (1..=MOST_CHOSEN as u64 + 1).map(|at| mixture(at.wrapping_mul(0x9e37_79b9_7f4a_7c15))),
        )
    };
    let few = Vec::from_iter(columns.iter().map(|column| mixed(column)).enumerate());
    let found = (1..=most.min(MOST_CHOSEN)).find_map(|count| choose(&few, &mixed(target), count));
    found.or((all.len() <= most).then(|| all.into_iter().map(|(column, _)| column).collect()))
}

/// Exactly `count` of the columns that span the target.
fn choose(columns: &[(usize, Column)], target: &[Residue], count: usize) -> Option<Vec<usize>> {
    columns.iter().enumerate().find_map(|(at, (index, pivot))| {
        let row = modular::first_entry(pivot)?;
        if count == 1 {
            let is_parallel =
                pivot.iter().zip(target).all(|(&p, &t)| t * pivot[row] == p * target[row]);
            return is_parallel.then(|| vec![*index]);
        }
        let (mut rest, mut target) = (columns[at + 1..].to_vec(), target.to_vec());
        rest.iter_mut().for_each(|(_, column)| modular::eliminate(column, pivot, row));
        modular::eliminate(&mut target, pivot, row);
        Some([vec![*index], choose(&rest, &target, count - 1)?].concat())
    })
}

/// Each atom with its polynomial, the fastest growing first.
fn written(used: &[(Term, BigRational)]) -> Expr {
    let mut groups = Vec::<(&Atom, Vec<BigRational>)>::new();
    for ((atom, power), coefficient) in used {
        if groups.iter().all(|group| group.0 != atom) {
            groups.push((atom, Vec::new()));
        }
        for (_, polynomial) in groups.iter_mut().filter(|group| group.0 == atom) {
            polynomial.resize(polynomial.len().max(*power as usize + 1), whole(0));
            polynomial[*power as usize] = coefficient.clone();
        }
    }
    let mut all = Vec::new();
    for (atom, polynomial) in groups {
        let shares_denominator = polynomial.iter().all(|c| c.is_zero() || !c.is_integer());
        match atom {
            Atom::One if !shares_denominator => all.extend(terms::of_polynomial(&polynomial)),
            Atom::Exponential(base) => {
                all.push(shifted(terms::factored(&polynomial, atom.factors()), base))
            }
            _ => all.push(terms::factored(&polynomial, atom.factors())),
        }
    }
    let growth = |term: &terms::Term| {
        Order::of(&Expr::product(term.1.clone())).map_or(Growth::ONE, |order| order.growth)
    };
    let mut all = Vec::from_iter(all.into_iter().map(|term| (growth(&term), term)));
    all.sort_by(|a, b| b.0.order(a.0));
    terms::sum(all.into_iter().map(|(_, term)| term).collect())
}

/// Writes 2*2^n as 2^(n + 1). The exponential is the last factor.
fn shifted((coefficient, mut factors): terms::Term, base: &BigRational) -> terms::Term {
    let Some(by) = [-2, -1, 1, 2]
        .into_iter()
        .find(|&by| *base > whole(1) && base.pow(by) == coefficient.abs())
    else {
        return (coefficient, factors);
    };
    factors.pop();
    factors
        .push(terms::number(base).power(terms::sum(terms::of_polynomial(&[whole(by), whole(1)]))));
    (coefficient.signum(), factors)
}
