//! Confirms a sign of other threads, by running again.

use super::other_threads::Signs;
use crate::{Caveat, Row, Study, Task};
use opcount_laws::Result;

const RERUNS: usize = 3;

impl Study {
    /// Reruns the first and the last of these rows that had signs, and notes those that come back.
    pub(crate) fn note_other_threads(&self, rows: &mut [Row]) -> Result<()> {
        let mut suspects = rows.iter_mut().filter(|row| row.is_suspect);
        for row in [suspects.next(), suspects.next_back()].into_iter().flatten() {
            let mut seen = Vec::<Signs>::new();
            while seen.len() < RERUNS && seen.iter().all(|signs| signs.are_suspect()) {
                seen.push(self.trial(&row.size, 0, Task::Watch)?.signs);
            }
            let starts =
                seen.iter().all(|signs| signs.started > 0 && signs.started == seen[0].started);
            let helped = seen.iter().all(|signs| signs.of_help().are_suspect());
            if starts || helped {
                row.omissions.push(if starts { Caveat::StartsThreads } else { Caveat::HasHelpers });
                break;
            }
        }
        Ok(())
    }
}
