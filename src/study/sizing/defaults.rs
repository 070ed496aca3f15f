//! How far a study of unknown cost can be run, found by running it.

use crate::Error;
use crate::study::sizing::search::events;
use crate::study::{Progression, Study, parallel};
use opcount_laws::Cause;
use std::time::Instant;

/// The most events in one run of a default table: some hundredths of a second.
const MOST_EVENTS: f64 = 5e7;
/// The longest such run of foreign code, whose counts may show little of its work.
const MOST_SECONDS: f64 = 1.0;
const LARGEST: usize = 1024;
const COLUMNS: usize = 8;
/// Doubling n multiplies n^5 by 32. Anything that grows faster is run in equal steps.
const STEEP: f64 = 40.0;

/// What a study can afford.
#[derive(Default)]
struct Reach {
    /// The largest size that ran, if any did.
    largest: Option<usize>,
    /// Whether its cost grows too fast to double n.
    is_steep: bool,
    /// The size at which foreign code failed, and how.
    failure: Option<(usize, Error)>,
}

impl Reach {
    /// Judges by counts, so that the same code always gets the same sizes; only foreign code that
    /// is slow for its counts is judged by time.
    fn of(study: &Study) -> Self {
        let (study, mut reach) = (study.single(), Self::default());
        let (mut costs, mut quickest) = (Vec::<(f64, f64)>::new(), f64::INFINITY);
        let mut n = (*study.sizes.start()).max(1);
        let most = (*study.sizes.end()).min(LARGEST.max(n.saturating_mul(64)));
        while n <= most {
            let start = Instant::now();
            match (study.row(n), reach.largest) {
                (Ok(row), _) => costs.push((n as f64, events(&row) as f64)),
                // Much code fails on the smallest inputs alone, and the table will say so.
                (Err(error), None) if n < 4 && error.cause() != Cause::Limit => {
                    n *= 2;
                    continue;
                }
                // Numbers that overflow so soon grow fast, so the sizes between are worth having.
                (Err(error), Some(last))
                    if error.cause() == Cause::Overflow && n <= 128 && n > last + 1 =>
                {
                    (n, reach.is_steep) = (last + 1, true);
                    continue;
                }
                (Err(error), _) => {
                    reach.failure = study.is_foreign.then_some((n, error));
                    break;
                }
            }
            reach.largest = Some(n);
            // Starting a process takes the same time at any size.
            let seconds = start.elapsed().as_secs_f64();
            quickest = quickest.min(seconds);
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
            let factor = growth.powf(steps);
            let is_slow =
                study.is_foreign && seconds - quickest > MOST_SECONDS / factor.clamp(2.0, 10.0);
            if now * factor > MOST_EVENTS || is_slow {
                if reach.is_steep || n >= 32 || is_slow {
                    break;
                }
                reach.is_steep = true;
            }
            n = if reach.is_steep { n + 1 } else { next };
        }
        reach
    }

    /// The size of a failure that is a fault of the code, and not just the end of its numbers.
    fn fault(&self) -> Option<usize> {
        let (n, error) = self.failure.as_ref()?;
        (error.cause() != Cause::Overflow || self.largest.is_none()).then_some(*n)
    }
}

/// Sizes for a table that all these studies can afford, and notes on what cut them short. A size
/// at which one of them is faulty is among them, so that the table says so.
pub(crate) fn default_sizes(studies: &[Study]) -> (Vec<usize>, Vec<String>) {
    if studies.iter().all(|study| study.sampling.is_exhaustive) {
        let is_quick = |n: &usize| {
            studies.iter().all(|study| {
                study.fault.is_some()
                    || study.count_inputs(&(*n).into()).is_ok_and(|count| count <= 100_000)
            })
        };
        let sizes = Vec::from_iter((1..=COLUMNS).filter(is_quick));
        return (if sizes.is_empty() { vec![1] } else { sizes }, Vec::new());
    }
    let reaches = parallel::map(studies, Reach::of);
    let least = studies.iter().map(|study| *study.sizes.start()).min().unwrap_or(0).max(1);
    let sound = || reaches.iter().filter(|reach| reach.fault().is_none());
    let faults = || reaches.iter().filter_map(Reach::fault);
    let largest = sound().filter_map(|reach| reach.largest).min().or(faults().max());
    let largest = largest.unwrap_or(least.max(4));
    let mut sizes = if reaches.iter().any(|reach| reach.is_steep) {
        let step = largest.div_ceil(COLUMNS);
        Vec::from_iter((step..=largest).step_by(step).filter(|&n| n >= least))
    } else {
        let halves = std::iter::successors(Some(largest), |n| Some(n / 2));
        halves.take_while(|&n| n >= least).take(COLUMNS).collect()
    };
    sizes.extend(faults().filter(|&n| n <= largest));
    sizes.sort_unstable();
    sizes.dedup();
    let ends = sound().filter(|reach| reach.largest == Some(largest));
    let notes = ends
        .filter_map(|reach| reach.failure.as_ref())
        .map(|(_, error)| format!("the sizes stop early, since {}", error.as_note()));
    (if sizes.is_empty() { vec![least] } else { sizes }, notes.collect())
}

/// The studies, set up for each way in which to look for their laws. Nobody has said what sizes
/// suit foreign code: it gets every size, and then the powers of two unless it grows too fast.
pub(crate) fn ways<const N: usize>(studies: &[Study; N]) -> Vec<[Study; N]> {
    if !studies.iter().any(|study| study.is_foreign) {
        return vec![studies.clone()];
    }
    let reach = |study: &Study| if study.is_foreign { Reach::of(study) } else { Reach::default() };
    let reaches = parallel::map(studies, reach);
    let steep =
        reaches.iter().filter(|reach| reach.is_steep).filter_map(|reach| reach.largest).min();
    let along = |progression: Progression| {
        studies.clone().map(|study| {
            let (least, most) = study.sizes().into_inner();
            let mut study = if study.is_foreign { study.progression(progression) } else { study };
            study.suits_every_size |= study.is_foreign && progression != Progression::DOUBLING;
            study.takes(least..=steep.map_or(most, |largest| largest.min(most)))
        })
    };
    // A rival that doubles makes the race double too.
    let doubles = |study: &Study| {
        !study.is_foreign && matches!(study.progression, Progression::Geometric { .. })
    };
    let mut ways = Vec::new();
    if steep.is_some() || !studies.iter().any(doubles) {
        ways.push(along(Progression::Arithmetic { first: 1, step: 1 }));
    }
    ways.extend(steep.is_none().then(|| along(Progression::DOUBLING)));
    ways
}
