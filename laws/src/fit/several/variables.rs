//! What a law in several sizes may be a polynomial in.

use super::Point;
use crate::Region;
use crate::formula::{Expr, Function, Operator};

/// A size, or a function of sizes, with its value at each point.
#[derive(Clone)]
pub(super) struct Variable {
    pub expr: Expr,
    pub values: Vec<u64>,
    /// The highest power that its values could confirm.
    pub most: usize,
    /// The numbers of the sizes that it never exceeds.
    pub below: Vec<usize>,
    /// The number of the size of which it is a power of two, if it is one.
    pub exponent: Option<usize>,
}

impl Variable {
    fn new(expr: Expr, values: Vec<u64>, below: &[usize]) -> Self {
        let distinct = std::collections::BTreeSet::from_iter(&values).len();
        Self {
            expr,
            values,
            most: distinct.saturating_sub(2),
            below: below.to_vec(),
            exponent: None,
        }
    }

    pub fn sizes(names: &[String], points: &[Point]) -> Vec<Self> {
        let values = |at: usize| points.iter().map(|point| point.0[at]).collect();
        (0..names.len()).map(|at| Self::new(Expr::name(&names[at]), values(at), &[])).collect()
    }

    pub fn is_size(&self) -> bool {
        matches!(self.expr, Expr::Name(_))
    }
}

/// The smaller of two sizes, and 2 to the power of each. With `is_thorough`, also their binomial and their rounded quotient, and
/// the rounded logarithm of each.
pub(super) fn functions(sizes: &[Variable], region: &Region, is_thorough: bool) -> Vec<Variable> {
    let pairs = || (0..sizes.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    let of = |a: usize, b: usize, value: fn(u64, u64) -> Option<u64>| {
        sizes[a]
            .values
            .iter()
            .zip(&sizes[b].values)
            .map(|(&a, &b)| value(a, b))
            .collect::<Option<Vec<_>>>()
    };
    let expr = |at: usize| sizes[at].expr.clone();
    let mut all = Vec::new();
    for (a, b) in pairs() {
        let least = of(a, b, |a, b| Some(a.min(b))).filter(|_| !region.is_ordered(a, b));
        let min = Expr::Call(Function::Min, vec![expr(a), expr(b)]);
        all.extend(least.map(|values| Variable::new(min, values, &[a, b])));
        let paths = |a: u64, b: u64| {
            (1..=a.min(b))
                .try_fold(1u64, |paths, k| Some(paths.checked_mul(a.max(b).checked_add(k)?)? / k))
        };
        let total = Expr::Sum(vec![(false, expr(a)), (false, expr(b))]);
        let binom = Expr::Call(Function::Binom, vec![total, expr(b)]);
        let paths = of(a, b, paths).filter(|_| is_thorough);
        all.extend(paths.map(|values| Variable { most: 1, ..Variable::new(binom, values, &[]) }));
    }
    for (at, size) in sizes.iter().enumerate().filter(|(_, size)| size.most > 1) {
        let values = size
            .values
            .iter()
            .map(|&size| 1u64.checked_shl(size.try_into().ok()?))
            .collect::<Option<_>>();
        let power = |values| Variable::new(Expr::integer(2).power(expr(at)), values, &[]);
        all.extend(values.map(|values| Variable { most: 1, exponent: Some(at), ..power(values) }));
    }
    let roundings = [Function::Floor, Function::Ceil].into_iter().filter(|_| is_thorough);
    for (at, size) in sizes.iter().enumerate().filter(|(_, size)| !size.values.contains(&0)) {
        for rounding in roundings.clone() {
            let is_up = rounding == Function::Ceil;
            let log = |&n: &u64| u64::from(n.ilog2()) + u64::from(is_up && !n.is_power_of_two());
            let values = size.values.iter().map(log).collect();
            let log = Variable::new(Expr::call(rounding, expr(at).log2()), values, &[at]);
            all.extend((log.most > 1).then_some(Variable { most: 1, ..log }));
        }
    }
    for (a, b) in pairs().flat_map(|(a, b)| [(a, b), (b, a)]).filter(|_| sizes.len() <= 3) {
        for rounding in roundings.clone() {
            let values = match rounding {
                Function::Ceil => of(a, b, |a, b| (b > 0).then(|| a.div_ceil(b))),
                _ => of(a, b, u64::checked_div),
            };
            let quotient = Expr::call(rounding, expr(a).apply(Operator::Over, expr(b)));
            all.extend(values.map(|values| Variable::new(quotient, values, &[a])));
        }
    }
    all
}
