//! Runs studies at further sizes until their laws show.

use super::{Progression, Results, Row, Study};
use crate::{Error, Result};
use opcount_laws::Cause;
use std::time::{Duration, Instant};

/// Enough sizes for any law that `fit` can find, on arithmetic and on geometric progressions.
const MOST_POINTS: [usize; 2] = [48, 18];

/// Runs with fewer events than this are so cheap that more confirmation is worth having.
const CHEAP: u64 = 1_000_000;

/// Where to look for laws, and for how long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// Sizes to run in any case. If they begin a progression, the search goes on along it;
    /// with none, it follows the study's own.
    pub sizes: Vec<usize>,
    /// No further size starts that is likely to end after this long. The default is 10 seconds.
    pub budget: Duration,
}

impl Default for Search {
    fn default() -> Self {
        Self { sizes: Vec::new(), budget: Duration::from_secs(10) }
    }
}

impl Search {
    /// The progression to follow.
    pub(crate) fn progression(&self, own: Progression) -> Option<Progression> {
        if self.sizes.is_empty() { Some(own) } else { Progression::of(&self.sizes) }
    }

    /// Runs the studies at the same rising sizes until `is_settled` by their rows.
    pub(crate) fn explore(
        &self,
        studies: &[Study],
        own: Progression,
        is_settled: impl Fn(&[Vec<Row>]) -> Result<bool>,
    ) -> Result<Vec<Vec<Row>>> {
        let studies = Vec::from_iter(studies.iter().cloned().map(Study::untimed));
        let takes = |n: &usize| studies.iter().all(|study| study.sizes.contains(n));
        let mut rows = vec![Vec::new(); studies.len()];
        let run = |rows: &mut Vec<Vec<Row>>, sizes: Vec<usize>| -> Result<Duration> {
            let start = Instant::now();
            let mut measured = Results::of(&studies, sizes.iter().copied())?.rows.into_iter();
            rows.iter_mut().for_each(|rows| rows.extend(measured.by_ref().take(sizes.len())));
            studies.iter().zip(rows).try_for_each(|(study, rows)| study.reconcile(rows))?;
            Ok(start.elapsed())
        };

        let progression = self.progression(own);
        let most = studies.iter().map(|study| *study.sizes.end()).min().unwrap_or(0);
        let mut further = progression
            .into_iter()
            .flat_map(Progression::sizes)
            .take_while(|&n| n <= most)
            .filter(takes);
        let mut first = Vec::from_iter(std::collections::BTreeSet::from_iter(
            self.sizes.iter().copied().filter(takes),
        ));
        if self.sizes.is_empty() {
            first.extend(further.by_ref().take(3));
        }
        let Some(&last) = first.last() else {
            let ranges = Vec::from_iter(studies.iter().map(Study::describe_sizes)).join("; ");
            return Err(Error::new("there is no size to run", ranges));
        };
        let start = Instant::now();
        let mut took = run(&mut rows, first)?;
        // Counts foretell the next run's time better than the noisy times of short runs do.
        let affordable = |rows: &[Vec<Row>], took: Duration, n: usize| {
            let [.., before, last] = &rows[0][..] else { return true };
            let sizes = (last.n.max(1) as f64 / before.n.max(1) as f64).ln().max(1e-9);
            let exponent =
                ((events(last) as f64 / events(before) as f64).ln() / sizes).clamp(1.0, 60.0);
            let growth = (n as f64 / last.n.max(1) as f64).powf(exponent);
            start.elapsed().as_secs_f64() + took.as_secs_f64() * growth <= self.budget.as_secs_f64()
        };
        let is_arithmetic = matches!(progression, Some(Progression::Arithmetic { .. }));
        for n in further.filter(|&n| n > last) {
            let is_cheap =
                rows.iter().all(|rows| rows.last().is_some_and(|row| events(row) < CHEAP));
            let wants_more = is_cheap && rows[0].len() < if is_arithmetic { 16 } else { 10 };
            // A search takes longer than a cheap run, so it is not tried after each.
            let is_due = !wants_more && (!is_arithmetic || !is_cheap || rows[0].len() % 8 == 0);
            if rows[0].len() >= MOST_POINTS[usize::from(!is_arithmetic)]
                || !affordable(&rows, took, n)
                || is_due && is_settled(&rows)?
            {
                break;
            }
            match run(&mut rows, vec![n]) {
                // A law rests on the sizes that were run, and says which.
                Err(error) if error.cause() == Cause::Overflow => return Ok(rows),
                ran => took = ran?,
            }
        }
        // One step of a staircase passes for a law, until a size far beyond it is tried.
        if let Some(Progression::Arithmetic { step, .. }) = progression {
            for _ in 0..2 {
                let last = rows[0].last().map_or(0, |row| row.n);
                let far = last.saturating_add((last / step + 1).saturating_mul(step));
                if takes(&far) && affordable(&rows, took, far) {
                    match run(&mut rows, vec![far]) {
                        Err(error) if error.cause() == Cause::Overflow => break,
                        ran => took = ran?,
                    }
                }
            }
        }
        Ok(rows)
    }
}

/// The greatest of a run's counts, as a measure of its work.
pub(super) fn events(row: &Row) -> u64 {
    row.counts.iter().filter_map(|(_, count)| count).max().unwrap_or(0).max(1)
}
