//! Polynomials in n, one for each residue of n modulo a small number.

use super::algebra::{self, Coefficients};
use super::evidence::LawForm;
use super::modular::{Residue, is_on_polynomial};
use super::{CONFIRMATIONS, Candidate, Point, geometric, misses, terms};
use super::{Domain, Law, domain};
use crate::formula::{Expr, Function, Operator};
use crate::rational::whole;
use crate::{Formula, Growth};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::collections::BTreeMap;

const MOST_DEGREE: usize = 12;
const MOST_PERIOD: u64 = 8;

pub(super) fn candidates(points: &[Point]) -> Vec<Candidate> {
    let (step, _) = domain::steps(&Vec::from_iter(points.iter().map(|point| point.0)));
    let domain = Domain::of(points);
    let most_period = if matches!(domain, Domain::Geometric { .. }) { 1 } else { MOST_PERIOD };

    let mut candidates = Vec::new();
    for period in 1..=most_period {
        let Some(modulus) = step.checked_mul(period) else { break };
        let mut classes = BTreeMap::<u64, Vec<usize>>::new();
        for (index, point) in points.iter().enumerate() {
            classes.entry(point.0 % modulus).or_default().push(index);
        }
        // Each residue is a law of its own, and needs its own confirmations.
        let spare = if period == 1 { 1 } else { CONFIRMATIONS };
        let fits =
            classes.iter().map(|(&residue, class)| Some((residue, best(points, class, spare)?)));
        let Some(fits) =
            fits.collect::<Option<Vec<_>>>().filter(|fits| fits.len() as u64 == period)
        else {
            continue;
        };
        let mut misses = Vec::from_iter(fits.iter().flat_map(|(_, fit)| fit.1.clone()));
        misses.sort_unstable();
        let is_flawless = misses.is_empty();
        let pieces = Vec::from_iter(fits.into_iter().map(|(residue, fit)| (residue, fit.0)));
        let domain = domain.clone();
        let lengths = || pieces.iter().map(|piece| piece.1.len());
        let shape = LawForm::Polynomial {
            degree: lengths().max().unwrap_or(1) - 1,
            period: period as usize,
        };
        let cost = lengths().sum();
        candidates.push(Candidate::new(shape, cost, misses, move || {
            law(&pieces, modulus, domain.clone())
        }));
        if is_flawless {
            break;
        }
    }
    candidates
}

/// The polynomial that the fewest points of `class` disobey, and those points.
fn best(points: &[Point], class: &[usize], spare: usize) -> Option<(Coefficients, Vec<usize>)> {
    let mut best: Option<(Coefficients, Vec<usize>)> = None;
    for length in (1..=MOST_DEGREE + 1).take_while(|length| length + spare <= class.len()) {
        let last = &class[class.len() - length - 1..];
        // The law must pass through a point beyond those that fix it.
        let near = &class[class.len().saturating_sub(length + 2)..];
        let near = Vec::from_iter(
            near.iter().map(|&at| (points[at].0.into(), Residue::from(&points[at].1))),
        );
        let without = |at: usize| is_on_polynomial(&[&near[..at], &near[at + 1..]].concat());
        if !if near.len() > length + 1 {
            (0..near.len()).any(without)
        } else {
            is_on_polynomial(&near)
        } {
            continue;
        }
        // Leaving out each of the last points in turn steps around a misprint among them.
        for left_out in 0..=length {
            let window =
                last.iter().enumerate().filter(|(at, _)| *at != left_out).map(|(_, &i)| &points[i]);
            let Some(polynomial) = interpolate(window, length) else { continue };
            let scale = algebra::denominator(&polynomial);
            let scaled = algebra::as_integers(&polynomial);
            let obeys = |at: usize| {
                let (n, value) = &points[class[at]];
                scaled.iter().rev().fold(BigInt::zero(), |sum, c| sum * n + c) * value.denom()
                    == value.numer() * &scale
            };
            let Some(missed) = misses(class.len(), obeys) else { continue };
            let needed = length + if missed.is_empty() { spare } else { CONFIRMATIONS };
            let is_better = best.as_ref().is_none_or(|(_, fewest)| missed.len() < fewest.len());
            if is_better && class.len() - missed.len() >= needed {
                best = Some((polynomial, missed.iter().map(|&at| class[at]).collect()));
                if missed.is_empty() {
                    return best;
                }
            }
        }
    }
    best
}

fn interpolate<'a>(points: impl Iterator<Item = &'a Point>, length: usize) -> Option<Coefficients> {
    let row = |(n, value): &Point| {
        (0..length)
            .map(|degree| whole(BigInt::from(*n).pow(degree as u32)))
            .chain([value.clone()])
            .collect()
    };
    algebra::solve(points.map(row).collect())
}

fn law(pieces: &[(u64, Coefficients)], modulus: u64, domain: Domain) -> Law {
    let length = pieces.iter().map(|piece| piece.1.len()).max().unwrap_or(1);
    let padded = |polynomial: &Coefficients| {
        [polynomial.clone(), vec![whole(0); length - polynomial.len()]].concat()
    };
    let pieces =
        Vec::from_iter(pieces.iter().map(|(residue, polynomial)| (*residue, padded(polynomial))));
    let expr = rounded(&pieces).unwrap_or_else(|| by_residue(&pieces, modulus));
    let theta = Formula::new(Expr::product(terms::power_of("n", length - 1)));
    let recurrence = match &domain {
        Domain::Geometric { unit, ratio } => {
            geometric::recurrence_of_polynomial(&pieces[0].1, unit, ratio)
        }
        _ => None,
    };
    let is_positive = |piece: &(u64, Coefficients)| piece.1[length - 1].is_positive();
    let growth = pieces.iter().all(is_positive).then_some(Growth::of((length - 1) as f64, 0.0));
    Law { theta, growth, recurrence, ..Law::new(Formula::new(expr), domain) }
}

/// `floor(P)` or `ceil(P)`, where the pieces are whole numbers and differ by less than 1.
fn rounded(pieces: &[(u64, Coefficients)]) -> Option<Expr> {
    let shared = &pieces[0].1[1..];
    let is_whole =
        |(n, polynomial): &(u64, Coefficients)| algebra::value(polynomial, &whole(*n)).is_integer();
    let constants = pieces.iter().map(|piece| &piece.1[0]);
    let (least, most) = (constants.clone().min()?, constants.max()?);
    if pieces.len() < 2
        || most - least >= whole(1)
        || !pieces.iter().all(|p| p.1[1..] == *shared && is_whole(p))
    {
        return None;
    }
    let (function, constant, outside) = if most.ceil() < least + whole(1) {
        (Function::Floor, whole(0), most.ceil())
    } else if least.floor() > most - whole(1) {
        (Function::Ceil, whole(0), least.floor())
    } else {
        (Function::Floor, most.clone(), whole(0))
    };
    let inner = terms::sum(terms::of_polynomial(&[&[constant], shared].concat()));
    Some(terms::sum(vec![(whole(1), vec![Expr::Call(function, vec![inner])]), (outside, vec![])]))
}

/// The first piece, plus each step to the next times a factor that is 1 from its residue on.
fn by_residue(pieces: &[(u64, Coefficients)], modulus: u64) -> Expr {
    let mut all = terms::of_polynomial(&pieces[0].1);
    let residue = Expr::name("n").apply(Operator::Modulo, Expr::integer(modulus));
    let step = |pair: &[(u64, Coefficients)]| {
        Vec::from_iter(pair[1].1.iter().zip(&pair[0].1).map(|(next, before)| next - before))
    };
    // Equal steps at every residue add up to a multiple of the residue itself.
    let is_even =
        pieces.len() as u64 == modulus && pieces.windows(2).all(|pair| step(pair) == step(pieces));
    for pair in pieces.windows(2).take(if is_even { 1 } else { pieces.len() }) {
        let shifted =
            Expr::Sum(vec![(false, residue.clone()), (false, Expr::integer(modulus - pair[1].0))]);
        let switch = match is_even {
            true => residue.clone(),
            false => Expr::Call(
                Function::Floor,
                vec![shifted.apply(Operator::Over, Expr::integer(modulus))],
            ),
        };
        let mut step = terms::of_polynomial(&step(pair));
        step.retain(|term| !term.0.is_zero());
        match &step[..] {
            [] => {}
            [(coefficient, factors)] => {
                all.push((coefficient.clone(), [&factors[..], &[switch]].concat()))
            }
            _ => all.push((whole(1), vec![terms::sum(step), switch])),
        }
    }
    terms::sum(all)
}
