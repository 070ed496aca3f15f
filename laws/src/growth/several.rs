//! The class of points in two sizes that obey no law.
//!
//! They are fitted by short sums of terms such as `a*log2(b)`. Two sums have one class if they grow
//! alike in every direction that the sizes cover. The score is Schwarz's (1978).

use super::Growth;
use super::least_squares::Gram;
use crate::formula::{Expr, Function, Operator};
use crate::rational::{parse_decimal, to_float, whole};
use crate::{Formula, Region};
use num_rational::BigRational;

/// What each size may bring to a term: its power, that of its logarithm, and how usual that is.
const FACTORS: [(f64, f64, f64); 11] = [
    (0.0, 0.0, 1.0),
    (1.0, 0.0, 1.0),
    (2.0, 0.0, 0.4),
    (0.0, 1.0, 0.3),
    (1.0, 1.0, 0.2),
    (3.0, 0.0, 0.1),
    (0.5, 0.0, 0.03),
    (1.5, 0.0, 0.01),
    (2.0, 1.0, 0.01),
    (0.0, 2.0, 0.005),
    (4.0, 0.0, 0.005),
];
/// A size may also be the bits of a window or of a subset.
const EXPONENTIAL: (Growth, f64) = (Growth { base: 2.0, ..Growth::ONE }, 0.05);
const MOST_TERMS: usize = 4;
/// So many of the best sums of each length are given another term.
const BEAM: usize = 24;
/// Errors at neighbouring sizes go together, so more points than this add no weight.
const MOST_WEIGHT: f64 = 24.0;
/// A smaller error is no better, and a larger one is no fit.
const ERRORS: [f64; 2] = [0.015, 0.3];
/// What each term costs in the score, beside its rarity.
const TERM: f64 = 2.5;
const SURE: f64 = 0.9;
/// A term that is so many times a count would overflow the sums of squares.
const HUGE: f64 = 1e100;

/// A factor for each size, and perhaps the smaller size too.
#[derive(Clone, Copy, Debug)]
struct Term {
    factors: [Growth; 2],
    has_least: bool,
}

impl Term {
    fn at(self, [a, b]: [f64; 2]) -> f64 {
        let [x, y] = self.factors;
        (x.ln_at(a) + y.ln_at(b)).exp() * if self.has_least { a.min(b) } else { 1.0 }
    }

    /// Its class where the sizes are these powers of n.
    fn along(self, [p, q]: [f64; 2]) -> Growth {
        let ([x, y], least) = (self.factors, if self.has_least { p.min(q) } else { 0.0 });
        Growth {
            base: x.base.powf(p) * y.base.powf(q),
            ..Growth::of(p * x.power + q * y.power + least, x.log + y.log)
        }
    }

    fn expr(self, names: &[String; 2]) -> Expr {
        let least = Expr::Call(Function::Min, names.iter().map(|name| Expr::name(name)).collect());
        Expr::product(
            super::class::product(&self.factors, names)
                .into_iter()
                .chain(self.has_least.then_some(least))
                .collect(),
        )
    }
}

/// One class, as the likeliest sum that has it.
#[derive(Clone, Debug)]
struct Class {
    /// Its growth in each direction.
    growths: Vec<Growth>,
    /// The leading terms, with their coefficients.
    leading: Vec<(f64, Term)>,
    chance: f64,
}

/// The classes that points in two sizes may belong to.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Classes {
    pub(super) region: Region,
    names: [String; 2],
    /// The likeliest is first.
    all: Vec<Class>,
}

impl Classes {
    /// There are none unless just two sizes vary, each over four values and two doublings, and apart.
    pub(crate) fn of(names: &[String], points: &[(Vec<u64>, BigRational)]) -> Option<Self> {
        let region = Region::of(names, points.iter().map(|point| &point.0[..]));
        let [a, b] = region.varying()[..] else { return None };
        let point =
            |(sizes, value): &(Vec<u64>, _)| ([a, b].map(|at| sizes[at] as f64), to_float(value));
        let mut points = Vec::from_iter(points.iter().map(point));
        points.retain(|(sizes, value)| sizes.iter().all(|&size| size >= 2.0) && *value > 0.0);
        let values = |at: usize| {
            std::collections::BTreeSet::from_iter(points.iter().map(|point| point.0[at] as u64))
        };
        let axes = [values(0), values(1)];
        let is_wide = |axis: &std::collections::BTreeSet<u64>| {
            axis.len() >= 4 && axis.last() >= axis.first().map(|first| 4 * first).as_ref()
        };
        if !axes.iter().all(is_wide)
            || points.len() < (2 * axes[0].len().max(axes[1].len())).max(10)
        {
            return None;
        }
        let directions =
            region.directions().into_iter().map(|powers| [a, b].map(|at| f64::from(powers[at].1)));
        let all = classes(&points, &Vec::from_iter(directions))?;
        Some(Self { region, names: [a, b].map(|at| names[at].clone()), all })
    }

    /// The chance that the growths in the region's directions are ones of which this is true.
    pub(super) fn chance(&self, is: impl Fn(&[Growth]) -> bool) -> f64 {
        self.all.iter().filter(|class| is(&class.growths)).map(|class| class.chance).sum()
    }

    fn written(&self, class: &Class, has_coefficients: bool) -> Formula {
        let term = |&(constant, term): &(f64, Term)| {
            let rounded = parse_decimal(&format!(
                "{:.*}",
                (2.0 - constant.abs().log10().floor()).max(0.0) as usize,
                constant.abs()
            ));
            match (term.expr(&self.names), rounded.filter(|_| has_coefficients)) {
                (term, None) => (constant > 0.0).then_some((false, term)),
                (term, Some(rounded)) if rounded == whole(1) => Some((constant < 0.0, term)),
                (term, Some(rounded)) if term.names().is_empty() => {
                    Some((constant < 0.0, Expr::Number(rounded)))
                }
                (Expr::Product(first, rest), Some(rounded)) => {
                    let rest = [(Operator::Times, *first)].into_iter().chain(rest).collect();
                    Some((constant < 0.0, Expr::Product(Expr::Number(rounded).into(), rest)))
                }
                (term, Some(rounded)) => {
                    Some((constant < 0.0, Expr::Number(rounded).apply(Operator::Times, term)))
                }
            }
        };
        let mut terms = Vec::from_iter(class.leading.iter().filter_map(term));
        terms.sort_by_key(|term| term.0);
        let mut formula = Formula::new(Expr::sum(terms));
        formula.sizes = self.names.to_vec();
        if has_coefficients { formula } else { super::without_minimum(formula, &self.region) }
    }

    fn sure(&self) -> Option<&Class> {
        self.all.first().filter(|best| best.chance >= SURE)
    }

    /// The leading terms with their coefficients, and then without, if one class is sure.
    pub fn leading(&self) -> Option<[Formula; 2]> {
        let best = self.sure()?;
        Some([true, false].map(|has_coefficients| self.written(best, has_coefficients)))
    }

    /// The sure class, where the sizes are equal.
    pub fn growth(&self) -> Option<Growth> {
        let best = self.sure()?;
        best.leading.iter().map(|(_, term)| term.along([1.0; 2])).max_by(|a, b| a.order(*b))
    }

    /// The likeliest class of which this is true.
    pub(super) fn likeliest(&self, is: impl Fn(&[Growth]) -> bool) -> Option<Formula> {
        Some(self.written(self.all.iter().find(|class| is(&class.growths))?, false))
    }

    /// The two likeliest classes, if neither is sure.
    pub fn rivals(&self) -> Option<[Formula; 2]> {
        let [first, second, ..] = &self.all[..] else { return None };
        (first.chance < SURE).then(|| [first, second].map(|class| self.written(class, false)))
    }
}

fn classes(points: &[([f64; 2], f64)], directions: &[[f64; 2]]) -> Option<Vec<Class>> {
    let factors = || {
        FACTORS
            .into_iter()
            .map(|(power, log, weight)| (Growth::of(power, log), weight))
            .chain([EXPONENTIAL])
    };
    let pairs = || factors().flat_map(|(x, u)| factors().map(move |(y, v)| ([x, y], u * v)));
    let plain = pairs()
        .filter(|pair| pair.1 > 0.002)
        .map(|(factors, weight)| (Term { factors, has_least: false }, weight))
        .filter(|(term, _)| points.iter().all(|(sizes, value)| term.at(*sizes) / value < HUGE));
    let is_short =
        |[x, y]: &[Growth; 2]| x.times(*y) == Growth::ONE || x.times(*y) == Growth::of(1.0, 0.0);
    let least = pairs()
        .filter(|pair| is_short(&pair.0) && pair.1 == 1.0)
        .map(|(factors, _)| (Term { factors, has_least: true }, 0.1));
    let terms = Vec::from_iter(plain.chain(least));
    let shares =
        |term: Term| Vec::from_iter(points.iter().map(|(sizes, value)| term.at(*sizes) / value));
    let columns =
        Vec::from_iter(terms.iter().map(|term| shares(term.0)).chain([vec![1.0; points.len()]]));
    let (gram, count) = (Gram::of(&columns), points.len() as f64);
    // A sum's score and error, and its coefficients.
    let fit = |sum: &[usize]| {
        let mut gram = gram.select(&[sum, &[terms.len()]].concat());
        gram.eliminate(sum.len(), |_| 0.0)?;
        let error = gram.at(sum.len(), sum.len()).max(0.0) / (count - sum.len() as f64);
        let rarity: f64 = sum.iter().map(|&at| terms[at].1.ln() - TERM).sum();
        let score = rarity - count.min(MOST_WEIGHT) / 2.0 * (error + ERRORS[0].powi(2)).ln();
        score.is_finite().then(|| (score, error.sqrt(), gram.coefficients(&[1.0])))
    };
    let class = |sum: &[usize], coefficients: &[f64], score: f64| {
        let fastest = |&direction: &[f64; 2]| {
            sum.iter().map(|&at| terms[at].0.along(direction)).max_by(|a, b| a.order(*b))
        };
        let growths = directions.iter().map(fastest).collect::<Option<Vec<_>>>()?;
        let mut leading = Vec::new();
        for (&at, &coefficient) in sum.iter().zip(coefficients) {
            let leads =
                directions.iter().zip(&growths).any(|(&way, &most)| terms[at].0.along(way) == most);
            // A leading term must matter somewhere, and no term may far outweigh the count.
            let most = coefficient * columns[at].iter().copied().fold(0.0, f64::max);
            (most.abs() < 3.0 && (!leads || most.abs() > 0.25)).then_some(())?;
            leading.extend(leads.then_some((coefficient, terms[at].0)));
        }
        // A term that is subtracted must leave some of the others standing.
        let stands = |(&way, &most): (&[f64; 2], &Growth)| {
            let coefficients = leading.iter().filter(|it| it.1.along(way) == most).map(|it| it.0);
            coefficients.clone().sum::<f64>() > 0.2 * coefficients.fold(0.0, f64::max)
        };
        directions.iter().zip(&growths).all(stands).then_some(())?;
        Some(Class { growths, leading, chance: score })
    };
    let (mut found, mut beam, mut least_error) = (Vec::new(), vec![Vec::new()], f64::INFINITY);
    for _ in 0..MOST_TERMS.min(points.len() / 5) {
        let mut longer = std::collections::BTreeSet::new();
        for sum in &beam {
            let with = |at: usize| {
                let (before, after) = sum.split_at(sum.partition_point(|&other| other < at));
                [before, &[at], after].concat()
            };
            longer.extend((0..terms.len()).filter(|at| !sum.contains(at)).map(with));
        }
        let mut fitted =
            Vec::from_iter(longer.into_iter().filter_map(|sum| Some((fit(&sum)?, sum))));
        fitted.sort_by(|a, b| b.0.0.total_cmp(&a.0.0));
        for ((score, error, coefficients), sum) in fitted.iter().take(10 * BEAM) {
            if let Some(class) = class(sum, coefficients, *score) {
                least_error = least_error.min(*error);
                found.push(class);
            }
        }
        beam = fitted.into_iter().take(BEAM).map(|(_, sum)| sum).collect();
    }
    found.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    let best = found.first().filter(|_| least_error < ERRORS[1])?.chance;
    let total: f64 = found.iter().map(|class| (class.chance - best).exp()).sum();
    let mut all = Vec::<Class>::new();
    for class in found {
        let chance = (class.chance - best).exp() / total;
        match all.iter_mut().find(|known| known.growths == class.growths) {
            Some(known) => known.chance += chance,
            None => all.push(Class { chance, ..class }),
        }
    }
    all.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    Some(all)
}
