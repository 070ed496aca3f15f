//! How far a study of unknown cost can be run, found by running it.

use super::forecast;
use crate::{Caveat, Planner, Study, parallel};
use opcount_laws::{Error, ErrorKind};
use std::time::Instant;

/// The most events in one run of a default table: some hundredths of a second.
const MOST_EVENTS: f64 = 5e7;
/// The backstop for a child's code, whose counts may show little of its work.
const MOST_SECONDS: f64 = 8.0;
/// A table ends at this size, or at so many times its least size if that is more.
const LARGEST: usize = 1024;
const LEAST_SPAN: usize = 64;
/// Much code fails below this size alone.
const LEAST_USUAL: usize = 4;
/// Below this size, lower terms can make a polynomial look exponential.
const LEAST_STEEP: usize = 8;
/// Below this size, an exponential cost can look like a polynomial.
const LEAST_FAIR: usize = 32;
/// Numbers that overflow by this size grow so fast that the sizes between doublings are worth having.
const MOST_EARLY_OVERFLOW: usize = 128;
/// Uncounted work is taken to grow between quadratically and cubically with each doubling.
const SLOWING: [f64; 2] = [4.0, 10.0];
/// The most inputs of one size in a default table of all inputs.
const MOST_LISTED: u64 = 100_000;
const COLUMNS: usize = 8;

/// What a study can afford.
#[derive(Default)]
pub struct Reach {
    /// The largest size that ran, if any did.
    pub largest: Option<usize>,
    /// Whether its cost grows too fast to double n.
    pub is_steep: bool,
    /// Whether the clock stopped it, and not its counts.
    pub is_slow: bool,
    /// The size at which a child's code failed, and how.
    failure: Option<(usize, Error)>,
}

impl Reach {
    /// Judges by counts, so that the same code always gets the same sizes; only a child's code that
    /// is slow for its counts is judged by time.
    pub fn of(study: &Study) -> Self {
        let (study, mut reach) = (study.single(), Self::default());
        let (mut rows, mut quickest) = (Vec::new(), f64::INFINITY);
        let mut n = (*study.sizes.start()).max(1);
        let most = (*study.sizes.end()).min(LARGEST.max(n.saturating_mul(LEAST_SPAN)));
        while n <= most && study.takes_size(&n.into()) {
            study.seek(&[n.into()]);
            let start = Instant::now();
            match (study.row(n), reach.largest) {
                (Ok(row), _) => rows.push(row),
                // Much code fails on the smallest inputs alone, and the table will say so.
                (Err(error), None) if n < LEAST_USUAL && !error.kind().is_limit() => {
                    n *= 2;
                    continue;
                }

                (Err(error), Some(last))
                    if error.kind() == ErrorKind::Overflow
                        && n <= MOST_EARLY_OVERFLOW
                        && n > last + 1 =>
                {
                    (n, reach.is_steep) = (last + 1, true);
                    continue;
                }
                (Err(error), _) => {
                    reach.failure = study.properties.is_isolated().then_some((n, error));
                    break;
                }
            }
            reach.largest = Some(n);
            // Starting a process takes the same time at any size.
            let seconds = start.elapsed().as_secs_f64();
            quickest = quickest.min(seconds);
            let [.., earlier, last] = &rows[..] else {
                n *= 2;
                continue;
            };
            let trend = forecast::trend(earlier, last);
            reach.is_steep |= trend.is_exponential() && n >= LEAST_STEEP;
            let next = if reach.is_steep { n + 1 } else { n * 2 };
            // At worst the cost is exponential, until a fair size shows that it is not.
            let may_be_exponential = reach.is_steep || n < LEAST_FAIR;
            let factor = if may_be_exponential {
                trend.if_exponential(next) / trend.last()
            } else {
                trend.rise()
            };
            if study.properties.event_price * last.events() as f64 * factor > MOST_EVENTS {
                if reach.is_steep || n >= LEAST_FAIR {
                    break;
                }
                reach.is_steep = true;
            }
            reach.is_slow = study.properties.is_isolated()
                && next <= most
                && seconds - quickest > MOST_SECONDS / factor.clamp(SLOWING[0], SLOWING[1]);
            if reach.is_slow {
                break;
            }
            n = if reach.is_steep { n + 1 } else { next };
        }
        reach
    }

    /// Whether the sizes have ended where the code's numbers outgrow their type.
    pub fn has_overflowed(&self) -> bool {
        self.failure.as_ref().is_some_and(|(_, error)| error.kind() == ErrorKind::Overflow)
    }

    /// The size of a failure that is a fault of the code, and not just the end of its numbers.
    pub fn fault(&self) -> Option<usize> {
        let (n, error) = self.failure.as_ref()?;
        (error.kind() != ErrorKind::Overflow || self.largest.is_none()).then_some(*n)
    }
}

impl Planner {
    /// Sizes for a table that all these studies can afford, and notes on what cut them short. A size
    /// at which one of them is faulty is among them, so that the table says so.
    pub fn table_sizes(studies: &[Study]) -> (Vec<usize>, Vec<Caveat>) {
        if studies.iter().all(|study| study.sampling.is_exhaustive) {
            let is_quick = |n: &usize| {
                studies.iter().all(|study| {
                    study.properties.fault.is_some()
                        || study.count_inputs(&(*n).into()).is_ok_and(|count| count <= MOST_LISTED)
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
        let largest = largest.unwrap_or(least.max(LEAST_USUAL));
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
        let caveat = |reach: &Reach| {
            let failure = reach.failure.as_ref().map(|(_, error)| error.clone());
            (failure.is_some() || reach.is_slow).then_some(Caveat::TableEndsEarly(failure))
        };
        let notes = ends.filter_map(caveat);
        (if sizes.is_empty() { vec![least] } else { sizes }, notes.collect())
    }
}
