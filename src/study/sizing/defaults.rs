//! How far a study of unknown cost can be run, found by running it.

use super::forecast::Trend;
use crate::Error;
use crate::study::{Progression, Study, parallel};
use opcount_laws::ErrorKind;
use std::time::Instant;

/// The most events in one run of a default table: some hundredths of a second.
const MOST_EVENTS: f64 = 5e7;
/// The backstop for a child's code, whose counts may show little of its work.
const MOST_SECONDS: f64 = 8.0;
const LARGEST: usize = 1024;
const COLUMNS: usize = 8;
/// Doubling n multiplies n^5 by 32. Anything that grows faster is run in equal steps.
const STEEP: f64 = 40.0;

/// What a study can afford.
#[derive(Default)]
struct Limits {
    /// The largest size that ran, if any did.
    largest: Option<usize>,
    /// Whether its cost grows too fast to double n.
    is_steep: bool,
    /// Whether the clock stopped it, and not its counts.
    is_slow: bool,
    /// The size at which a child's code failed, and how.
    failure: Option<(usize, Error)>,
}

impl Limits {
    /// Judges by counts, so that the same code always gets the same sizes; only a child's code that
    /// is slow for its counts is judged by time.
    fn of(study: &Study) -> Self {
        let (study, mut limits) = (study.single(), Self::default());
        let (mut rows, mut quickest) = (Vec::new(), f64::INFINITY);
        let mut n = (*study.sizes.start()).max(1);
        let most = (*study.sizes.end()).min(LARGEST.max(n.saturating_mul(64)));
        while n <= most && study.takes_size(&n.into()) {
            study.seek(&[n.into()]);
            let start = Instant::now();
            match (study.row(n), limits.largest) {
                (Ok(row), _) => rows.push(row),
                // Much code fails on the smallest inputs alone, and the table will say so.
                (Err(error), None) if n < 4 && !error.kind().is_limit() => {
                    n *= 2;
                    continue;
                }
                // Numbers that overflow so soon grow fast, so the sizes between are worth having.
                (Err(error), Some(last))
                    if error.kind() == ErrorKind::Overflow && n <= 128 && n > last + 1 =>
                {
                    (n, limits.is_steep) = (last + 1, true);
                    continue;
                }
                (Err(error), _) => {
                    limits.failure = study.properties.is_isolated().then_some((n, error));
                    break;
                }
            }
            limits.largest = Some(n);
            // Starting a process takes the same time at any size.
            let seconds = start.elapsed().as_secs_f64();
            quickest = quickest.min(seconds);
            let [.., earlier, last] = &rows[..] else {
                n *= 2;
                continue;
            };
            let trend = Trend::between(earlier, last);
            limits.is_steep |= trend.rise > STEEP && n >= 8;
            let next = if limits.is_steep { n + 1 } else { n * 2 };
            // At worst the cost is exponential, until a fair size shows that it is not.
            let may_be_exponential = limits.is_steep || n < 32;
            let factor = if may_be_exponential {
                trend.if_exponential(next as f64)
            } else {
                trend.rise.max(1.0)
            };
            if study.properties.event_price * last.events() as f64 * factor > MOST_EVENTS {
                if limits.is_steep || n >= 32 {
                    break;
                }
                limits.is_steep = true;
            }
            limits.is_slow = study.properties.is_isolated()
                && next <= most
                && seconds - quickest > MOST_SECONDS / factor.clamp(4.0, 10.0);
            if limits.is_slow {
                break;
            }
            n = if limits.is_steep { n + 1 } else { next };
        }
        limits
    }

    /// The size of a failure that is a fault of the code, and not just the end of its numbers.
    fn fault(&self) -> Option<usize> {
        let (n, error) = self.failure.as_ref()?;
        (error.kind() != ErrorKind::Overflow || self.largest.is_none()).then_some(*n)
    }
}

/// Sizes for a table that all these studies can afford, and notes on what cut them short. A size
/// at which one of them is faulty is among them, so that the table says so.
pub(crate) fn default_sizes(studies: &[Study]) -> (Vec<usize>, Vec<String>) {
    if studies.iter().all(|study| study.sampling.is_exhaustive) {
        let is_quick = |n: &usize| {
            studies.iter().all(|study| {
                study.properties.fault.is_some()
                    || study.count_inputs(&(*n).into()).is_ok_and(|count| count <= 100_000)
            })
        };
        let sizes = Vec::from_iter((1..=COLUMNS).filter(is_quick));
        return (if sizes.is_empty() { vec![1] } else { sizes }, Vec::new());
    }
    let all_limits = parallel::map(studies, Limits::of);
    let least = studies.iter().map(|study| *study.sizes.start()).min().unwrap_or(0).max(1);
    let sound = || all_limits.iter().filter(|limits| limits.fault().is_none());
    let faults = || all_limits.iter().filter_map(Limits::fault);
    let largest = sound().filter_map(|limits| limits.largest).min().or(faults().max());
    let largest = largest.unwrap_or(least.max(4));
    let mut sizes = if all_limits.iter().any(|limits| limits.is_steep) {
        let step = largest.div_ceil(COLUMNS);
        Vec::from_iter((step..=largest).step_by(step).filter(|&n| n >= least))
    } else {
        let halves = std::iter::successors(Some(largest), |n| Some(n / 2));
        halves.take_while(|&n| n >= least).take(COLUMNS).collect()
    };
    sizes.extend(faults().filter(|&n| n <= largest));
    sizes.sort_unstable();
    sizes.dedup();
    let ends = sound().filter(|limits| limits.largest == Some(largest));
    let cause = |limits: &Limits| match &limits.failure {
        Some((_, error)) => Some(error.as_note()),
        None => {
            limits.is_slow.then(|| "the clock shows far more work than the counts do".to_owned())
        }
    };
    let notes = ends.filter_map(cause).map(|cause| format!("the sizes stop early, since {cause}"));
    (if sizes.is_empty() { vec![least] } else { sizes }, notes.collect())
}

/// The studies, set up for each progression along which to look for their laws. Nobody has said what sizes
/// suit a child's code: it gets every size, and then the powers of two unless it grows too fast.
pub(crate) fn progressions<const N: usize>(studies: &[Study; N]) -> Vec<[Study; N]> {
    if studies.iter().all(|study| study.properties.has_author()) {
        return vec![studies.clone()];
    }
    let limits = |study: &Study| {
        if study.properties.has_author() { Limits::default() } else { Limits::of(study) }
    };
    let all_limits = parallel::map(studies, limits);
    let steep = all_limits
        .iter()
        .filter(|limits| limits.is_steep && !limits.is_slow)
        // A size at which the code is faulty must be run, or a verdict would not know of it.
        .filter_map(|limits| limits.fault().or(limits.largest))
        .min();
    let along = |progression: Progression| {
        std::array::from_fn(|at| {
            let mut study = Study { faulty_size: all_limits[at].fault(), ..studies[at].clone() };
            let (least, most) = study.sizes().into_inner();
            if !study.properties.has_author() {
                study = study.progression(progression);
                study.suits_every_size |= progression != Progression::DOUBLING;
            }
            study.takes(least..=steep.map_or(most, |largest| largest.min(most)))
        })
    };
    // A rival that doubles makes the race double too.
    let doubles = |study: &Study| {
        study.properties.has_author() && matches!(study.progression, Progression::Geometric { .. })
    };
    let mut choices = Vec::new();
    if steep.is_some() || !studies.iter().any(doubles) {
        choices.push(along(Progression::Arithmetic { first: 1, step: 1 }));
    }
    choices.extend(steep.is_none().then(|| along(Progression::DOUBLING)));
    choices
}
