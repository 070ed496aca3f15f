//! Judges a bound in several sizes by the count over the bound alone, where no class can.

use super::Verdict;
use crate::rational::to_float;
use crate::{Formula, Place, Region};
use num_rational::BigRational;

const SHELLS: usize = 3;
/// The most that the ratio may move towards breaking the bound in a doubling. A logarithm moves more.
const SLACK: f64 = 1.04;

/// It holds if the ratio gets no worse in the last doublings: at the edge of the points, where any
/// size is large, and in their corner, where all are. `sides` are above and below.
pub(super) fn judge(
    bound: &Formula,
    sides: [bool; 2],
    names: &[String],
    points: &[(Vec<u64>, BigRational)],
) -> Option<Verdict> {
    let region = Region::of(names, points.iter().map(|point| &point.0[..]));
    let top = |at: usize| (at, points.iter().map(|point| point.0[at]).max().unwrap_or(0));
    let tops = Vec::from_iter(region.varying().into_iter().map(top));
    let mut ratios = [const { [const { Vec::new() }; SHELLS] }; 2];
    for (sizes, value) in points.iter().filter(|point| !point.0.contains(&0)) {
        let levels =
            tops.iter().map(|&(at, top)| (top as f64 / sizes[at] as f64).log2().round() as usize);
        let (nearest, farthest) = (levels.clone().min()?, levels.max()?);
        let place = Place::of_sizes(
            names.iter().cloned().zip(sizes.iter().map(|&size| size.into())).collect(),
        );
        let limit = (nearest < SHELLS).then(|| bound.value(&place, None).ok()).flatten();
        if let Some(limit) = limit.map(|limit| to_float(&limit.low)).filter(|&limit| limit > 0.0) {
            ratios[0][nearest].push(to_float(value) / limit);
            ratios[1][nearest].extend((nearest == farthest).then(|| to_float(value) / limit));
        }
    }
    let is_steady = |shells: &[Vec<f64>; SHELLS], is_upper: bool| {
        let worst = shells
            .iter()
            .map(|all| all.iter().copied().reduce(if is_upper { f64::max } else { f64::min }));
        let keeps = |pair: &[f64]| {
            if is_upper {
                pair[0] <= SLACK * pair[1]
            } else {
                SLACK * pair[0] >= pair[1] && pair[0] > 0.0
            }
        };
        worst.collect::<Option<Vec<_>>>().is_some_and(|worst| worst.windows(2).all(keeps))
    };
    let holds = ratios.iter().all(|shells| {
        (!sides[0] || is_steady(shells, true)) && (!sides[1] || is_steady(shells, false))
    });
    let reason =
        "its ratio to the bound gets no worse in the last two doublings of the sizes".to_owned();
    (holds && tops.len() > 1).then_some(Verdict {
        holds: Some(true),
        reason,
        growth: None,
        leading: None,
    })
}
