//! A sum of terms in several sizes, as a law with its Theta.

use super::variables::Variable;
use crate::fit::{Domain, terms};
use crate::formula::{Expr, Operator};
use crate::rational::{to_float, whole};
use crate::{Formula, Law, Place, Region};
use num_rational::BigRational;
use num_traits::{One, Signed};

/// How large sizes may stand to each other, where leading terms of both signs must be weighed.
const PROPORTIONS: [u64; 9] = [12, 15, 16, 18, 24, 36, 48, 96, 1200];

/// A coefficient, and the power of each variable.
type Term = (BigRational, Vec<i32>);

pub(super) struct Sum<'a> {
    pub variables: &'a [Variable],
    pub terms: Vec<Term>,
    pub region: &'a Region,
}

impl Sum<'_> {
    /// The product of these powers at the point of that number.
    pub fn term_at(variables: &[Variable], powers: &[i32], row: usize) -> BigRational {
        let factors = variables.iter().zip(powers).filter(|(_, power)| **power != 0);
        factors.map(|(variable, &power)| whole(variable.values[row]).pow(power)).product()
    }

    pub fn at(&self, row: usize) -> BigRational {
        self.terms.iter().map(|(c, powers)| c * Self::term_at(self.variables, powers, row)).sum()
    }

    pub fn law(mut self) -> Law {
        self.terms.sort_by_key(|(_, powers)| {
            std::cmp::Reverse((powers.iter().sum::<i32>(), powers.clone()))
        });
        let (positive, negative): (Vec<&Term>, Vec<_>) =
            self.terms.iter().partition(|term| term.0.is_positive());
        let is_leading = |term: &&&Term| {
            positive.iter().all(|other| other == *term || self.lead(other, term).is_none())
        };
        let leading = Vec::from_iter(
            positive.iter().filter(is_leading).map(|term| (whole(1), term.1.clone())),
        );
        let (formula, theta) = (self.written(&self.terms), self.written(&leading));
        let is_minor = |term: &&Term| leading.iter().any(|other| self.lead(other, term) > Some(0));
        let is_positive = !leading.is_empty()
            && (negative.iter().all(is_minor) || self.keeps_up(&formula, &theta));
        let together = Formula::new(theta.expr.substituted(&|_| Some(Expr::name("n")))).growth();
        Law {
            theta: crate::growth::without_minimum(theta, self.region),
            growth: together.filter(|_| self.region.is_wide() && is_positive),
            ..Law::new(formula, Domain::Several(self.region.clone()))
        }
    }

    /// By how many factors one term exceeds another, if it is never the smaller in the region.
    fn lead(&self, term: &Term, other: &Term) -> Option<i32> {
        let mut surplus = Vec::from_iter(term.1.iter().zip(&other.1).map(|(a, b)| a - b));
        // A power of two outgrows any power of its exponent.
        for (at, exponent) in
            self.variables.iter().enumerate().filter_map(|(at, it)| Some((at, it.exponent?)))
        {
            surplus[exponent] =
                if surplus[at] > 0 { surplus[exponent].max(0) } else { surplus[exponent] };
        }
        let functions = self.variables.iter().enumerate();
        let functions = functions.flat_map(|(at, it)| it.below.iter().map(move |&size| (size, at)));
        for (large, small) in self.region.orders.iter().copied().chain(functions) {
            let moved = surplus[large].min(-surplus[small]).max(0);
            (surplus[large], surplus[small]) = (surplus[large] - moved, surplus[small] + moved);
        }
        surplus.iter().all(|&power| power >= 0).then(|| surplus.iter().sum())
    }

    /// Whether the formula stays a fair share of `theta` at large sizes, in any proportion.
    fn keeps_up(&self, formula: &Formula, theta: &Formula) -> bool {
        let (axes, varying) = (&self.region.axes, self.region.varying());
        let share = |number: usize| {
            let mut sizes = Vec::from_iter(axes.iter().map(|axis| axis.1[0]));
            for (digit, &at) in varying.iter().enumerate() {
                sizes[at] = PROPORTIONS
                    [number / PROPORTIONS.len().pow(digit as u32) % PROPORTIONS.len()]
                    << 20;
            }
            let is_inside = self.region.orders.iter().all(|&(a, b)| sizes[a] >= sizes[b]);
            let place = Place::of_sizes(
                axes.iter().zip(sizes).map(|(axis, size)| (axis.0.clone(), size.into())).collect(),
            );
            let at = |formula: &Formula| {
                formula.value(&place, None).map_or(f64::NAN, |it| to_float(&it.low))
            };
            is_inside.then(|| at(formula) / at(theta))
        };
        varying.len() <= 3
            && (0..PROPORTIONS.len().pow(varying.len() as u32))
                .filter_map(share)
                .all(|share| share > 1e-3)
    }

    fn written(&self, all: &[Term]) -> Formula {
        let factors = |powers: &[i32], sign: i32| {
            let raised = |(v, &power): (&Variable, &i32)| {
                terms::raised(v.expr.clone(), (sign * power).max(0) as usize)
            };
            Vec::from_iter(self.variables.iter().zip(powers).flat_map(raised))
        };
        let quotient = |(c, powers): &Term| {
            let above = terms::sum(vec![(whole(c.numer().abs()), factors(powers, 1))]);
            let constant = (!c.denom().is_one()).then(|| Expr::integer(c.denom().clone()));
            let below = Vec::from_iter(constant.into_iter().chain(factors(powers, -1)));
            (
                c.is_negative(),
                if below.is_empty() {
                    above
                } else {
                    above.apply(Operator::Over, Expr::product(below))
                },
            )
        };
        let mut formula =
            Formula::new(match all.iter().flat_map(|term| &term.1).any(|&power| power < 0) {
                true => Expr::sum(all.iter().map(quotient).collect()),
                false => terms::sum(
                    all.iter().map(|(c, powers)| (c.clone(), factors(powers, 1))).collect(),
                ),
            });
        formula.sizes = self.region.axes.iter().map(|axis| axis.0.clone()).collect();
        formula
    }
}
