//! Laws in several sizes: polynomials, perhaps over one size or with a function of sizes among their
//! variables, and single products of powers.

mod search;
mod sum;
mod variables;

use super::domain::Region;
use super::{Fit, Law};
use num_rational::BigRational;
use variables::Variable;

/// The most values of one size before a law that starts late, and the fewest from there.
const MOST_SKIPPED: usize = 3;
const LEAST_OBEYING: usize = 4;

type Point = (Vec<u64>, BigRational);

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
    let law = law(names, &points, true).or_else(|| late_law(names, &points));
    law.map_or_else(|| Fit::approximate_several(names, &points), Fit::Exact)
}

/// With `is_thorough`, it tries the rarer functions of the sizes too.
fn law(names: &[String], points: &[Point], is_thorough: bool) -> Option<Law> {
    let region = Region::of(names, points.iter().map(|point| &point.0[..]));
    let sizes = Variable::sizes(names, points);
    let polynomial = |extra: Option<Variable>, divisor| {
        let variables = Vec::from_iter(sizes.iter().cloned().chain(extra));
        search::polynomial(points, &variables, divisor, &region)
    };
    let divisors = region.varying().into_iter().filter(|&at| region.axes[at].1[0] > 0);
    let powers = if names.len() > 3 { 1..=1 } else { 1..=2 };
    let mut divisors = divisors.flat_map(|at| powers.clone().map(move |power| (at, power)));
    let extras = || variables::functions(&sizes, &region, is_thorough).into_iter();
    (points.len() > 1)
        .then(|| polynomial(None, None))?
        .or_else(|| search::product(points, &sizes, &region))
        .or_else(|| divisors.find_map(|divisor| polynomial(None, Some(divisor))))
        .or_else(|| extras().find_map(|extra| polynomial(Some(extra), None)))
}

/// A law of all the points but those with the smallest values of one size.
fn late_law(names: &[String], points: &[Point]) -> Option<Law> {
    let region = Region::of(names, points.iter().map(|point| &point.0[..]));
    let starts =
        (1..=MOST_SKIPPED).flat_map(|skipped| (0..names.len()).map(move |at| (at, skipped)));
    starts.filter(|_| names.len() <= 3).find_map(|(at, skipped)| {
        let values = &region.axes[at].1;
        let from = *values.get(skipped).filter(|_| values.len() >= skipped + LEAST_OBEYING)?;
        let later = Vec::from_iter(points.iter().filter(|point| point.0[at] >= from).cloned());
        let law = law(names, &later, false).filter(Law::is_wide)?;
        Some(Law { from: Some(from), late_size: Some(names[at].clone()), ..law })
    })
}
