//! Recurrences that the points obey, and the closed forms of those with constant coefficients.

use super::atoms::{self, Atom, Term};
use super::evidence::LawForm;
use super::modular::{self, Residue};
use super::{CONFIRMATIONS, Candidate, Point, algebra, sums, terms};
use crate::Formula;
use crate::formula::{Expr, Function, Operator, Recurrence};
use crate::rational::whole;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::collections::BTreeMap;
use std::sync::LazyLock;

const MOST_ROWS: usize = 64;
/// For coefficients of each degree, the most earlier terms.
const MOST_ORDER: [u64; 4] = [8, 3, 2, 1];
/// The highest degree of the part that holds no earlier term.
const MOST_WORK: u64 = 3;

/// What a power of n multiplies in a rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    /// T(n - back). With 0 it is on the left, and divides the rest.
    Back(u64),
    /// T of n/2, rounded down or up.
    Half {
        up: bool,
    },
    /// floor(n/2) itself.
    Halved,
    One,
}

type Rule = Vec<(Part, u64)>;

impl Part {
    fn index(self, n: u64) -> Option<u64> {
        match self {
            Self::Back(back) => n.checked_sub(back),
            Self::Half { up } => Some(n / 2 + u64::from(up) * (n % 2)).filter(|&half| half < n),
            Self::One | Self::Halved => Some(n),
        }
    }

    /// Its value, unless it is a term of the recurrence.
    fn plain(self, n: u64) -> Option<u64> {
        match self {
            Self::One => Some(1),
            Self::Halved => Some(n / 2),
            _ => None,
        }
    }

    fn factors(self) -> Vec<Expr> {
        let (n, two) = (Expr::name("n"), Expr::integer(2));
        let term = |index| vec![Expr::call(Function::Term, index)];
        match self {
            Self::Back(back) => term(Expr::Sum(vec![(false, n), (true, Expr::integer(back))])),
            Self::Half { up } => term(Expr::call(
                if up { Function::Ceil } else { Function::Floor },
                n.apply(Operator::Over, two),
            )),
            Self::One => Vec::new(),
            Self::Halved => vec![Expr::call(Function::Floor, n.apply(Operator::Over, two))],
        }
    }
}

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(rules);

/// Every rule to try, the shortest first.
fn rules() -> Vec<Rule> {
    let times = |part, powers: std::ops::Range<u64>| powers.map(move |power| (part, power));
    let mut rules = Vec::new();
    for work in 0..=MOST_WORK + 1 {
        for (degree, most) in (0..).zip(MOST_ORDER) {
            for order in 1..=most {
                let earlier = (1..=order).flat_map(|back| times(Part::Back(back), 0..degree + 1));
                let rule = Vec::from_iter(earlier.chain(times(Part::One, 0..work)));
                rules.push(rule.iter().copied().chain(times(Part::Back(0), 0..degree)).collect());
                rules.extend((degree > 0).then_some(rule));
            }
        }
        let halves = [false, true].map(|up| (Part::Half { up }, 0));
        for (halves, halved) in [&halves[..1], &halves[1..], &halves]
            .into_iter()
            .flat_map(|h| [(h, 0), (h, work.max(2) - 1)])
        {
            let rest = times(Part::One, 0..work).chain(times(Part::Halved, 0..halved));
            rules.push(halves.iter().copied().chain(rest).collect());
        }
    }
    rules.sort_by_key(Vec::len);
    rules
}

/// The shortest rule that the points obey, and its closed form if there is one.
pub(super) fn candidates(points: &[Point]) -> Vec<Candidate> {
    let known = BTreeMap::from_iter(
        points.iter().take(4 * MOST_ROWS).map(|(n, value)| (*n, (value, Residue::from(value)))),
    );
    let found = RULES.iter().find_map(|rule| {
        let has_terms = |n: &u64| {
            let mut parts = rule.iter().filter(|(_, power)| *power == 0);
            parts.all(|(part, _)| part.index(*n).is_some_and(|at| known.contains_key(&at)))
        };
        let sizes = Vec::from_iter(known.keys().copied().filter(has_terms).take(MOST_ROWS));
        // Each size that is skipped is one more base case, and needs one more confirmation.
        let spare = sizes.len().checked_sub(rule.len() + CONFIRMATIONS)?;
        let at_most = (spare / 2).min(2);
        guess(&known, rule, &sizes[at_most..])?;
        (0..=at_most).find_map(|skipped| guess(&known, rule, &sizes[skipped..]))
    });
    let Some(guess) = found else { return Vec::new() };
    let is_halving = guess.coefficients.keys().any(|part| matches!(part, Part::Half { .. }));
    let shape = if is_halving { LawForm::Halving } else { LawForm::Special };
    let formula = guess.formula(points);
    let mut closed = guess.terms().and_then(|list| sums::candidate(points, &list, shape, None));
    closed.iter_mut().for_each(|closed| closed.choice = closed.choice.min(guess.unknowns as f64));
    let cost = guess.unknowns + points.partition_point(|point| point.0 < guess.start);
    let own = Candidate::of_formula(points, formula, shape, cost, guess.unknowns as f64);
    closed.into_iter().chain(own).collect()
}

/// A rule with its coefficients: the polynomial beside each part.
struct Guess {
    coefficients: BTreeMap<Part, Vec<BigRational>>,
    /// The first size that it gives.
    start: u64,
    unknowns: usize,
}

fn guess(
    known: &BTreeMap<u64, (&BigRational, Residue)>,
    rule: &Rule,
    sizes: &[u64],
) -> Option<Guess> {
    let term = |part: Part, n: u64| known[&part.index(n).unwrap_or(n)];
    let entry = |part: Part, n: u64| part.plain(n).map_or_else(|| term(part, n).0.clone(), whole);
    let residue = |part: Part, n: u64| part.plain(n).map_or_else(|| term(part, n).1, Residue::from);
    let column = |&(part, power): &(Part, u64)| {
        Vec::from_iter(sizes.iter().map(|&n| residue(part, n) * Residue::from(n).pow(power)))
    };
    let left =
        (Part::Back(0), rule.iter().filter(|(part, _)| *part == Part::Back(0)).count() as u64);
    let pivots = modular::span(&Vec::from_iter(rule.iter().map(column)), &column(&left))?;
    let used = Vec::from_iter(pivots.iter().map(|&(column, _)| rule[column]).chain([left]));
    let equation = |&(_, row): &(usize, usize)| {
        let n = sizes[row];
        used.iter().map(|&(part, power)| entry(part, n) * whole(n).pow(power as i32)).collect()
    };
    let solution = algebra::solve(pivots.iter().map(equation).collect())?;
    let mut coefficients = BTreeMap::<Part, Vec<BigRational>>::new();
    for (&(part, power), c) in
        used.iter().zip(solution.into_iter().chain([-whole(1)])).filter(|(_, c)| !c.is_zero())
    {
        let polynomial = coefficients.entry(part).or_default();
        polynomial.resize(polynomial.len().max(power as usize + 1), whole(0));
        polynomial[power as usize] = if part == Part::Back(0) { -c } else { c };
    }
    let is_recursive =
        coefficients.keys().any(|part| matches!(part, Part::Back(1..) | Part::Half { .. }));
    is_recursive.then_some(Guess { coefficients, start: sizes[0], unknowns: rule.len() })
}

impl Guess {
    fn formula(&self, points: &[Point]) -> Formula {
        let scale = whole(algebra::denominator(&self.coefficients[&Part::Back(0)]));
        let scaled =
            |polynomial: &[BigRational]| Vec::from_iter(polynomial.iter().map(|c| c * &scale));
        let mut right = Vec::new();
        for (part, polynomial) in self.coefficients.iter().skip(1) {
            match part {
                Part::One => right.extend(terms::of_polynomial(&scaled(polynomial))),
                _ => right.push(terms::factored(&scaled(polynomial), part.factors())),
            }
        }
        let (mut expr, divisor) = (terms::sum(right), &self.coefficients[&Part::Back(0)]);
        if divisor.len() > 1 {
            expr = expr.apply(Operator::Over, terms::sum(terms::of_polynomial(&scaled(divisor))));
        }
        let bases = points.iter().take_while(|point| point.0 < self.start);
        let bases = bases.map(|(n, value)| ((*n).into(), terms::number(value))).collect();
        let mut formula = Formula::new(expr);
        formula.recurrence = Some(Box::new(Recurrence { bases, ..Recurrence::default() }));
        formula
    }

    /// The terms of its solutions, if its coefficients are constant and its roots are rational or
    /// those of the Fibonacci numbers.
    fn terms(&self) -> Option<Vec<Term>> {
        let (mut monic, mut ones) = (Vec::new(), 0);
        for (part, polynomial) in &self.coefficients {
            match (*part, &polynomial[..]) {
                (Part::Back(back), [c]) => {
                    monic.resize(back as usize, whole(0));
                    monic.push(if back == 0 { c.clone() } else { -c });
                }
                (Part::One, _) => ones = polynomial.len() as u64,
                _ => return None,
            }
        }
        let mut list = Vec::new();
        for power in 0.. {
            let Some(quotient) = over_fibonacci(&monic) else { break };
            monic = quotient;
            list.extend((0..4).map(|shift| (Atom::Fib(shift), power)));
        }
        monic.reverse();
        for root in algebra::rational_roots(&monic)? {
            let atom = Atom::Exponential(root.clone());
            let power = list.iter().filter(|term| term.0 == atom).count() as u64;
            if root.is_one() { ones += 1 } else { list.push((atom, power)) }
        }
        Some([atoms::times_polynomial(Atom::One, ones.saturating_sub(1)), list].concat())
    }
}

/// The quotient by x^2 - x - 1, if there is no remainder. The highest coefficient is first.
fn over_fibonacci(polynomial: &[BigRational]) -> Option<Vec<BigRational>> {
    let mut rest = polynomial.to_vec();
    let length = rest.len().checked_sub(2)?;
    for at in 0..length {
        let lead = rest[at].clone();
        rest[at + 1..=at + 2].iter_mut().for_each(|c| *c += &lead);
    }
    rest.split_off(length).iter().all(Zero::is_zero).then_some(rest)
}
