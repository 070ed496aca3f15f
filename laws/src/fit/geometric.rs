//! Sums of c * b^k * k^j, on sizes n = unit * ratio^k.
//!
//! Such a sum is a sequence that obeys a linear recurrence whose roots are the bases. A base
//! that is a power of the ratio gives a power of n, and may be assumed, at the price of one
//! point. Any other is solved for, at the price of two.

use super::algebra::{self, Coefficients};
use super::evidence::LawForm;
use super::modular::{self, Residue};
use super::terms::{self, Term};
use super::{Candidate, Point, misses};
use super::{Domain, Law};
use crate::Formula;
use crate::formula::{Expr, Function, Operator, Value};
use crate::rational::whole;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::collections::BTreeMap;

const MOST_SOLVED_BASES: usize = 8;
/// With more points than this, solving for every base leaves enough to confirm the law.
const MOST_POINTS_FOR_ASSUMING: usize = 14;

/// The coefficient of each base and power of k.
type Sum = BTreeMap<(BigRational, usize), BigRational>;

#[derive(Clone)]
struct GeometricSizes {
    unit: BigRational,
    ratio: BigRational,
    /// Each point's k.
    exponents: Vec<i32>,
}

fn geometric(points: &[Point]) -> Option<GeometricSizes> {
    if points.len() < 3 || points[0].0 == 0 {
        return None;
    }
    let ratio = points.windows(2).map(|pair| whole(pair[1].0) / whole(pair[0].0)).min()?;
    let mut unit = whole(points[0].0);
    while ratio.is_integer() && (&unit / &ratio).is_integer() {
        unit /= &ratio;
    }
    let exponent = |point: &Point| whole_log(&(whole(point.0) / &unit), &ratio);
    Some(GeometricSizes {
        exponents: points.iter().map(exponent).collect::<Option<_>>()?,
        unit,
        ratio,
    })
}

fn whole_log(value: &BigRational, base: &BigRational) -> Option<i32> {
    Value::from(value.clone())
        .exact_log(&base.clone().into())
        .filter(BigRational::is_integer)?
        .to_i32()
}

pub(super) fn domain(points: &[Point]) -> Option<Domain> {
    geometric(points).map(|GeometricSizes { unit, ratio, .. }| Domain::Geometric { unit, ratio })
}

pub(super) fn candidates(points: &[Point], misprints: bool) -> Vec<Candidate> {
    let Some(geometric) = geometric(points) else { return Vec::new() };
    let count = points.len();
    let mut hypotheses = Vec::new();
    for assumed in assumptions(&geometric.ratio, count) {
        // Choosing among powers of n is a finding too, so it takes a point.
        let choice = usize::from(assumed.len() > 1 || assumed.iter().any(|base| !base.is_one()));
        let costs =
            (0..=MOST_SOLVED_BASES).map(|solved| (assumed.len() + 2 * solved + choice, solved));
        hypotheses.extend(
            costs
                .filter(|&(cost, _)| cost > 0 && cost < count)
                .map(|(c, s)| (c, s, assumed.clone())),
        );
    }
    hypotheses.sort_by_key(|hypothesis| hypothesis.0);

    let residues = Vec::from_iter(points.iter().map(|point| Residue::from(&point.1)));
    let is_unbroken = geometric.exponents.windows(2).all(|pair| pair[1] == pair[0] + 1);
    let mut candidates = Vec::new();
    for (cost, solved, assumed) in hypotheses {
        let length = assumed.len() + 2 * solved;
        if is_unbroken && !may_fit(&residues, &assumed, solved, misprints) {
            continue;
        }
        for start in [count - length, 0] {
            let window = start..start + length;
            let Some(sum) =
                through(&points[window.clone()], &geometric.exponents[window], &assumed, solved)
            else {
                continue;
            };
            let Some(misses) =
                misses(count, |at| value(&sum, geometric.exponents[at]) == points[at].1)
            else {
                continue;
            };
            let (is_flawless, geometric) = (misses.is_empty(), geometric.clone());
            candidates
                .push(Candidate::new(shape(&sum), cost, misses, move || law(&sum, &geometric)));
            if is_flawless {
                return candidates;
            }
        }
    }
    candidates
}

/// A sum whose bases are 1 and -1 is a polynomial in k, and needs the evidence of one.
fn shape(sum: &Sum) -> LawForm {
    let degree = sum.keys().map(|(_, power)| *power).max().unwrap_or(0);
    let period = 1 + usize::from(sum.keys().any(|(base, _)| base.is_negative()));
    if sum.keys().all(|(base, _)| base.abs().is_one()) {
        LawForm::Polynomial { degree, period }
    } else {
        LawForm::Geometric
    }
}

/// Whether the first or the last values obey a recurrence of this kind for one step more than it
/// takes to fix it. Where the two ends meet in one point, that may be the misprint.
fn may_fit(values: &[Residue], assumed: &[BigRational], solved: usize, misprints: bool) -> bool {
    let length = assumed.len() + 2 * solved;
    let mut rest = values.to_vec();
    for base in assumed.iter().map(Residue::from) {
        rest = rest.windows(2).map(|pair| pair[1] - base * pair[0]).collect();
    }
    let obeys = |run: &[Residue]| {
        let shifted = |by: usize| run[by..=by + solved].to_vec();
        modular::span(&Vec::from_iter((0..solved).map(shifted)), &shifted(solved)).is_some()
    };
    misprints && values.len() == 2 * length + 1
        || obeys(&rest[..=2 * solved])
        || obeys(&rest[rest.len() - 1 - 2 * solved..])
}

/// Each choice of the terms 1, k, k^2, n, nk, nk^2, n^2, n^2 k, n^3 and n^3 k.
fn assumptions(ratio: &BigRational, count: usize) -> Vec<Vec<BigRational>> {
    let most: &[usize] = if count <= MOST_POINTS_FOR_ASSUMING { &[3, 3, 2, 2] } else { &[] };
    let mut choices = vec![Vec::new()];
    for (degree, &most) in most.iter().enumerate() {
        let base = ratio.pow(degree as i32);
        let longer = |choice: &Vec<BigRational>| {
            Vec::from_iter(
                (0..=most).map(|times| [choice.clone(), vec![base.clone(); times]].concat()),
            )
        };
        choices = choices.iter().flat_map(longer).collect();
    }
    choices
}

/// The sum with the `assumed` bases and `solved` more that passes through the points.
fn through(
    points: &[Point],
    exponents: &[i32],
    assumed: &[BigRational],
    solved: usize,
) -> Option<Sum> {
    let mut bases = assumed.to_vec();
    if solved > 0 {
        if exponents.windows(2).any(|pair| pair[1] != pair[0] + 1) {
            return None;
        }
        let mut rest = Vec::from_iter(points.iter().map(|point| point.1.clone()));
        for base in assumed {
            rest = rest.windows(2).map(|pair| &pair[1] - base * &pair[0]).collect();
        }
        let recurrence = algebra::solve(rest.windows(solved + 1).map(<[_]>::to_vec).collect())?;
        let monic: Coefficients = recurrence.iter().map(|c| -c).chain([whole(1)]).collect();
        bases.extend(algebra::rational_roots(&monic)?);
        bases.sort();
    }
    let shape = |at: usize| {
        (bases[at].clone(), bases[..at].iter().filter(|base| **base == bases[at]).count())
    };
    let shapes = Vec::from_iter((0..bases.len()).map(shape));
    let row = |(point, &k): (&Point, &i32)| {
        shapes.iter().map(|shape| term(shape, k)).chain([point.1.clone()]).collect()
    };
    let coefficients =
        algebra::solve(points.iter().zip(exponents).take(shapes.len()).map(row).collect())?;
    Some(shapes.into_iter().zip(coefficients).filter(|(_, c)| !c.is_zero()).collect())
}

fn term((base, power): &(BigRational, usize), k: i32) -> BigRational {
    base.pow(k) * whole(k).pow(*power as i32)
}

fn value(sum: &Sum, k: i32) -> BigRational {
    sum.iter().map(|(shape, coefficient)| coefficient * term(shape, k)).sum()
}

fn degree(base: &BigRational, ratio: &BigRational) -> Option<usize> {
    whole_log(base, ratio)?.try_into().ok()
}

fn formula(sum: &Sum, unit: &BigRational, ratio: &BigRational) -> Formula {
    let write = |((base, power), coefficient): (&(BigRational, usize), &BigRational)| -> Term {
        let (coefficient, growth) = match degree(base, ratio) {
            Some(degree) => (coefficient / unit.pow(degree as i32), terms::power_of("n", degree)),
            None => (coefficient.clone(), vec![terms::number(base).power(Expr::name("k"))]),
        };
        (coefficient, [growth, terms::power_of("k", *power)].concat())
    };
    let mut formula = Formula::new(terms::sum(sum.iter().rev().map(write).collect()));
    if formula.expr.names().contains(&"k") && !(unit.is_one() && *ratio == whole(2)) {
        let size = if unit.is_one() {
            Expr::name("n")
        } else {
            Expr::name("n").apply(Operator::Over, terms::number(unit))
        };
        formula.k = Some(Expr::Call(Function::Log, vec![size, terms::number(ratio)]));
    }
    formula
}

fn law(sum: &Sum, GeometricSizes { unit, ratio, .. }: &GeometricSizes) -> Law {
    let log = |argument: Expr| Expr::Call(Function::Log, vec![argument, terms::number(ratio)]);
    let mut theta = Vec::new();
    if let Some((base, power)) = sum.keys().map(|(base, power)| (base.abs(), *power)).max() {
        theta = match degree(&base, ratio) {
            Some(degree) => terms::power_of("n", degree),
            None => vec![Expr::name("n").power(log(terms::number(&base)))],
        };
        match power {
            0 => {}
            1 => theta.push(log(Expr::name("n"))),
            _ => theta.push(log(Expr::name("n")).power(Expr::integer(power))),
        }
    }
    let domain = Domain::Geometric { unit: unit.clone(), ratio: ratio.clone() };
    Law {
        theta: Formula::new(Expr::product(theta)),
        recurrence: recurrence(sum, unit, ratio),
        ..Law::new(formula(sum, unit, ratio), domain)
    }
}

pub(super) fn recurrence_of_polynomial(
    polynomial: &[BigRational],
    unit: &BigRational,
    ratio: &BigRational,
) -> Option<String> {
    let terms = polynomial.iter().zip(0..).filter(|(c, _)| !c.is_zero());
    recurrence(
        &terms.map(|(c, degree)| ((ratio.pow(degree), 0), c * unit.pow(degree))).collect(),
        unit,
        ratio,
    )
}

/// T(n) - a T(n/b) for the largest base a, if what is left is a polynomial in n and k.
fn recurrence(sum: &Sum, unit: &BigRational, ratio: &BigRational) -> Option<String> {
    let ((a, power), _) =
        sum.last_key_value().filter(|((a, _), _)| a.is_integer() && ratio.is_integer())?;
    if a.is_one() && *power == 0 {
        return None;
    }
    let mut rest = sum.clone();
    for ((base, power), coefficient) in sum {
        let shifted =
            (0..*power).fold(vec![whole(1)], |product, _| algebra::with_root(&product, &whole(1)));
        for (power, binomial) in shifted.iter().enumerate() {
            *rest.entry((base.clone(), power)).or_default() -= a * coefficient * binomial / base;
        }
    }
    rest.retain(|_, coefficient| !coefficient.is_zero());
    rest.keys().all(|(base, _)| degree(base, ratio).is_some()).then(|| {
        let times = if a.is_one() { String::new() } else { format!("{a} ") };
        let work = formula(&rest, unit, ratio).to_string();
        let work = match work.strip_prefix('-') {
            _ if rest.is_empty() => String::new(),
            Some(work) => format!(" - {work}"),
            None => format!(" + {work}"),
        };
        format!("T(n) = {times}T(n/{ratio}){work}")
    })
}
