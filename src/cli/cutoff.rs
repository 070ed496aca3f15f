//! `opcount crossover`, which can tune the catalogue's cutoff first.

use super::sources::Sources;
use crate::harness::crossover::{Crossover, race};
use crate::harness::output;
use crate::reports::Report;
use crate::{Result, Study};
use opcount_study::best_cutoff;

pub(super) fn crossover(command: &Crossover, suite: &Sources, tunes: bool) -> Result<bool> {
    let shipped = &suite.shipped;
    let (mut rivals, search) = command.prepare(suite)?;
    let (mut cutoff, mut preface) = (shipped.cutoff(), Report::new());
    let has_cutoff = |side: &usize| shipped.has_cutoff(rivals[*side].name());
    let sides = Vec::from_iter([0, 1].into_iter().filter(has_cutoff));
    if tunes && sides.is_empty() {
        output::idle(&["--best-cutoff"], &rivals.each_ref().map(Study::name).join(", "));
    } else if tunes {
        let with = |cutoff: usize| command.rivals(&suite.with_cutoff(cutoff));
        let n = search.sizes.last().copied().unwrap_or(128);
        let tune = |side: usize| best_cutoff(|cutoff| Ok(with(cutoff)?[side].clone()), n);
        let mut tuned = tune(sides[0])?;
        if tuned.is_flat() && sides.len() > 1 {
            tuned = tune(sides[1])?;
        }
        (cutoff, preface) = (tuned.best(), tuned.report());
        rivals = with(cutoff)?;
    }
    command.show(suite, race(&rivals, &search)?.prepend(preface).json("cutoff", cutoff))
}
