//! The best place to stop a recursion.

use crate::{Statistic, Study, parallel};
use num_rational::BigRational;
use opcount_laws::Result;

pub(crate) const CUTOFFS: [usize; 7] = [1, 2, 4, 8, 16, 32, 64];

/// The cost at one size under each cutoff.
#[derive(Clone, Debug)]
pub struct Cutoffs {
    pub(crate) title: String,
    pub(crate) costs: Vec<BigRational>,
}

/// Runs the study that `with_cutoff` makes for each of the cutoffs 1, 2, 4, ..., 64, at size `n`.
///
/// # Errors
/// If a study cannot be made, or cannot be run at that size.
pub fn best_cutoff(with_cutoff: impl Fn(usize) -> Result<Study>, n: usize) -> Result<Cutoffs> {
    let studies = CUTOFFS.into_iter().map(with_cutoff).collect::<Result<Vec<_>>>()?;
    let costs = parallel::map(&studies, |study| {
        study.row(n)?.exact(&study.cost, study.sampling.statistic.unwrap_or(Statistic::Mean))
    });
    let title = format!("{} at n = {n}, by {}", studies[0].name, studies[0].cost);
    Ok(Cutoffs { title, costs: costs.into_iter().collect::<Result<_>>()? })
}

impl Cutoffs {
    /// The least of the cheapest cutoffs.
    pub fn best(&self) -> usize {
        CUTOFFS
            .into_iter()
            .zip(&self.costs)
            .min_by_key(|(_, cost)| *cost)
            .map_or(1, |(cutoff, _)| cutoff)
    }

    /// Whether the cutoff made no difference.
    pub fn is_flat(&self) -> bool {
        self.costs.iter().all(|cost| *cost == self.costs[0])
    }
}
