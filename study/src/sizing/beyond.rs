//! Sizes beyond the usual budget, which only some code needs.

use super::planner::Planner;
use crate::{Caveat, Row, Search, Size, Study};
use opcount_counters::__private::Observer;

/// The multiples of a threshold that show how the code grows beyond it. The first few are needed.
const MULTIPLES: [usize; 6] = [2, 3, 4, 6, 8, 16];
const NEEDED_MULTIPLE: usize = 4;
/// An integer rises by so many bits at a time, and up to so many. A search has to visit each doubling, and so ends sooner.
const STEP_BITS: usize = 3;
const MOST_BITS: u32 = 60;
const MOST_SEARCHED_BITS: u32 = 33;
/// It rises only while its cost is at most this many events, and at most so many times that at its square root.
const MOST_EVENTS: u64 = 100_000;
const MOST_RISE: u64 = 5;

impl Planner {
    /// Runs the sizes beyond each constant of the source that the usual ones fall short of, and then huge integers if those are cheap.
    pub(super) fn go_beyond(&mut self, study: &Study) {
        let mut thresholds = study.properties.thresholds.iter().copied();
        let missed =
            thresholds.find(|&threshold| self.stop.is_none() && !self.pass(study, threshold));
        self.notes.extend(
            missed
                .filter(|_| self.stop.is_none() && !self.is_at_end)
                .map(Caveat::ThresholdNotPassed),
        );
        if study.properties.is_only_numbers
            && study.properties.observers.contains(Observer::Compiled)
            && self.stop.is_none()
        {
            self.raise_integer(if study.is_searched() { MOST_SEARCHED_BITS } else { MOST_BITS });
        }
    }

    /// Says whether enough sizes beyond a threshold have been run.
    fn pass(&mut self, study: &Study, threshold: usize) -> bool {
        let is_line = self.rows[0].iter().all(|row| row.size.named.is_empty());
        if !is_line || self.last() >= MULTIPLES[MULTIPLES.len() - 1] * threshold {
            return true;
        }
        let [_, ample, _] = Search::for_growth();
        // The forecast is of the growth so far, which a threshold most often slows.
        self.renew_budget();
        if self.last() < 2 * threshold
            && !self.affords(&[(2 * threshold).into()], ample.limits(true))
        {
            return false;
        }
        let power = threshold.next_power_of_two();
        let multiples = MULTIPLES
            .into_iter()
            .flat_map(|times| [times * threshold, (times * power / 2).next_power_of_two()]);
        for n in std::collections::BTreeSet::from_iter(multiples.chain([threshold, threshold + 1]))
        {
            let size = Size::from(n);
            if !self.lacks(&size) || study.only_doubles() && !n.is_power_of_two() {
                continue;
            }
            let is_affordable =
                n < self.last() || self.affords(std::slice::from_ref(&size), ample.limits(true));
            if !is_affordable || !self.try_far(vec![size]) {
                break;
            }
        }
        self.last() >= NEEDED_MULTIPLE * threshold
    }

    /// Only a huge integer tells log n from log log n. Nobody has said that the code takes one, so a failure just ends them.
    fn raise_integer(&mut self, most_bits: u32) {
        for bits in (self.last().max(1).ilog2() + 1..most_bits.min(usize::BITS - 2) + 1)
            .rev()
            .step_by(STEP_BITS)
            .rev()
        {
            let dearest = |most: usize| {
                self.rows[0].iter().filter(|row| row.n <= most).map(Row::events).max().unwrap_or(0)
            };
            let (now, before) = (dearest(usize::MAX), dearest(self.last().isqrt()));
            let sizes = [(1 << bits) - 1, 1 << bits].map(Size::from).to_vec();
            if now > MOST_EVENTS.min(MOST_RISE * before)
                || !sizes.iter().all(|size| self.lacks(size))
                || self.run(sizes).is_err()
            {
                break;
            }
        }
    }
}
