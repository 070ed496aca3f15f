//! `opcount crossover`, which can tune the catalogue's cutoff first.

use super::shipped::Shipped;
use crate::Result;
use crate::harness::crossover::Crossover;
use crate::reports::Report;
use crate::study::best_cutoff;

pub(super) fn crossover(command: &Crossover, shipped: &Shipped, tunes: bool) -> Result<bool> {
    let (mut rivals, search) = command.prepare(shipped)?;
    let (mut cutoff, mut preface) = (shipped.cutoff as usize, Report::new());
    if tunes {
        let with = |cutoff: usize| command.rivals(&shipped.with_cutoff(cutoff));
        let n = search.sizes.last().copied().unwrap_or(128);
        // Whichever of the two recurses is the one that a cutoff changes.
        let tune = |side: usize| best_cutoff(|cutoff| Ok(with(cutoff)?[side].clone()), n);
        let tuned = tune(0)?;
        let tuned = if tuned.is_flat() { tune(1)? } else { tuned };
        (cutoff, preface) = (tuned.best(), tuned.report());
        rivals = with(cutoff)?;
    }
    let [first, second] = rivals;
    command
        .show(first.crossover(&second, &search)?.report().prepend(preface).json("cutoff", cutoff))
}
