//! `opcount crossover`, which can tune the catalogue's cutoff first.

use super::own::Everything;
use crate::Result;
use crate::harness::crossover::{Crossover, race};
use crate::reports::Report;
use crate::study::best_cutoff;

pub(super) fn crossover(command: &Crossover, suite: &Everything, tunes: bool) -> Result<bool> {
    let Everything { shipped, own } = *suite;
    let (mut rivals, search) = command.prepare(suite)?;
    let (mut cutoff, mut preface) = (shipped.cutoff as usize, Report::new());
    if tunes {
        let with = |cutoff: usize| {
            command.rivals(&Everything { shipped: &shipped.with_cutoff(cutoff), own })
        };
        let n = search.sizes.last().copied().unwrap_or(128);
        // Whichever of the two recurses is the one that a cutoff changes.
        let tune = |side: usize| best_cutoff(|cutoff| Ok(with(cutoff)?[side].clone()), n);
        let tuned = tune(0)?;
        let tuned = if tuned.is_flat() { tune(1)? } else { tuned };
        (cutoff, preface) = (tuned.best(), tuned.report());
        rivals = with(cutoff)?;
    }
    command.show(race(&rivals, &search)?.prepend(preface).json("cutoff", cutoff))
}
