//! How far a study of unknown cost can be run, found by running it.

use super::search::events;
use super::{Study, parallel};

/// The most events in one run of a default table: some hundredths of a second.
const MOST_EVENTS: f64 = 5e7;
const LARGEST: usize = 1024;
const COLUMNS: usize = 8;
/// Doubling n multiplies n^5 by 32. Anything that grows faster is run in equal steps.
const STEEP: f64 = 40.0;

/// What a study can afford.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// The largest size that ran, if any did.
    pub largest: Option<usize>,
    /// Whether its cost grows too fast to double n.
    pub is_steep: bool,
}

impl Reach {
    /// Judges by counts and not by time, so that the same code always gets the same sizes.
    pub fn of(study: &Study) -> Self {
        let study = study.clone().trials(1);
        let mut reach = Self { largest: None, is_steep: false };
        let mut costs = Vec::<(f64, f64)>::new();
        let mut n = (*study.sizes.start()).max(1);
        let most = (*study.sizes.end()).min(LARGEST.max(n.saturating_mul(64)));
        while n <= most {
            match study.row(n) {
                Ok(row) => costs.push((n as f64, events(&row) as f64)),
                // Much code fails on the smallest inputs alone, and the table will say so.
                Err(_) if costs.is_empty() && n < 4 => {
                    n *= 2;
                    continue;
                }
                Err(_) => break,
            }
            reach.largest = Some(n);
            let [.., (before, then), (last, now)] = costs[..] else {
                n *= 2;
                continue;
            };
            let growth = (now / then).max(1.0);
            reach.is_steep |= growth > STEEP && n >= 8;
            let next = if reach.is_steep { n + 1 } else { n * 2 };
            // At worst the cost is exponential, until a fair size shows that it is not.
            let steps =
                if reach.is_steep || n < 32 { (next as f64 - last) / (last - before) } else { 1.0 };
            if now * growth.powf(steps) > MOST_EVENTS {
                if reach.is_steep || n >= 32 {
                    break;
                }
                reach.is_steep = true;
            }
            n = if reach.is_steep { n + 1 } else { next };
        }
        reach
    }
}

/// Sizes for a table that all these studies can afford.
pub(crate) fn default_sizes(studies: &[Study]) -> Vec<usize> {
    let reaches = parallel::map(studies, Reach::of);
    let least = studies.iter().map(|study| *study.sizes.start()).min().unwrap_or(0).max(1);
    let largest = reaches.iter().filter_map(|reach| reach.largest).min().unwrap_or(least.max(4));
    let mut sizes = if reaches.iter().any(|reach| reach.is_steep) {
        let step = largest.div_ceil(COLUMNS);
        Vec::from_iter((step..=largest).step_by(step).filter(|&n| n >= least))
    } else {
        let halves = std::iter::successors(Some(largest), |n| Some(n / 2));
        halves.take_while(|&n| n >= least).take(COLUMNS).collect()
    };
    sizes.sort_unstable();
    if sizes.is_empty() { vec![least] } else { sizes }
}
