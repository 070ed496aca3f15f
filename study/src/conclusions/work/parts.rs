//! The parts of the work that may grow faster than the whole seems to.
//!
//! Copying 8 bytes counts as one, and an unoptimised step as a hundred. So a quadratic copy can lie
//! under linear work at every size that can be run. Alone, it shows at once. The whole is never of a
//! lower class than a part of it.

use crate::conclusions::evidence::GrowthEvidence;
use crate::conclusions::fastest;
use crate::{Check, Row, Series, Statistic, WorkLine};
use opcount_counters::__private::{Metric, Work};
use opcount_laws::rational::whole;
use opcount_laws::{Bound, Fit, Growth, Result};

/// One such part.
#[derive(Clone, Debug)]
pub enum WorkPart {
    /// The bytes that are copied, filled or compared.
    Bytes,
    /// One line of the source.
    Line(WorkLine),
}

/// The line whose work grows fastest.
pub(super) fn fastest_line(rows: &[Row]) -> Option<WorkLine> {
    fastest::of(rows, |row| Vec::from_iter(row.work.clone()))
}

/// Some of the work on the first input of each size. Calls in a row share it.
pub(super) fn series(rows: &[Row], amount: impl Fn(&Row) -> u64) -> Series {
    let share = |row: &Row| whole(amount(row)) * whole(row.runs()) / whole(row.inputs());
    let points = Vec::from_iter(rows.iter().map(|row| (row.size().values(), share(row))));
    let fit = match &rows[0].size.names()[..] {
        [] => Fit::NOTHING,
        names => Fit::approximate_several(names, &points),
    };
    Series::new(Metric::work.to_string(), points, fit)
}

/// Some of the work in all the calls on the first input.
fn total(row: &Row, part: fn(Work) -> u64) -> u64 {
    let of = |counts| Work::of(counts).map_or(0, part);
    match &row.metadata.calls {
        Some(calls) => calls.batch.iter().map(|(counts, times, _)| times * of(counts)).sum(),
        None => of(&row.counts),
    }
}

impl WorkPart {
    /// The parts that are worth a look. A line that has nearly all the work says no more than the whole.
    pub(super) fn all(rows: &[Row]) -> Vec<Self> {
        // The parts of calls in a row are known only in total.
        if rows[0].metadata.calls.is_some() && rows[0].statistic != Some(Statistic::Mean) {
            return Vec::new();
        }
        let is_apart = |part: &Self| rows.iter().any(|row| 2 * part.of(row) < part.rest(row));
        let line = fastest_line(rows).map(Self::Line).filter(is_apart);
        [Self::Bytes].into_iter().chain(line).collect()
    }

    fn of(&self, row: &Row) -> u64 {
        match self {
            Self::Bytes => total(row, |work| work.words),
            Self::Line(line) => row.work.get(line).copied().unwrap_or(0),
        }
    }

    fn rest(&self, row: &Row) -> u64 {
        total(row, |work| work.blocks + work.words).saturating_sub(self.of(row))
    }

    /// Its series, if that is of a higher class than the rest, or than the `whole` seemed to be.
    pub(super) fn if_leading(&self, rows: &[Row], whole: Option<Growth>) -> Option<Series> {
        let own = series(rows, |row| self.of(row)).estimated();
        let is_below = |other: Option<Growth>| other.is_some() && other < own.growth;
        let rest = || series(rows, |row| self.rest(row)).estimated().growth;
        (is_below(whole) || own.growth.is_some() && is_below(rest())).then_some(own)
    }
}

impl Check {
    /// The verdict on a part of the work, where that must stand for this one on the whole.
    pub(super) fn by_a_part(&self, rows: &[Row]) -> Result<Option<Self>> {
        let Some(bound) = self.claim.bound.as_ref().filter(|bound| !bound.has_constant()) else {
            return Ok(None);
        };
        for part in WorkPart::all(rows) {
            let own = series(rows, |row| part.of(row));
            let judged = |bound: &Bound| GrowthEvidence::of(bound, &rows[0].size.names(), &own);
            let upper = bound.upper().map(|upper| judged(&upper)).transpose()?;
            let exceeds = upper.as_ref().is_some_and(|upper| upper.bound.holds == Some(false));
            let only_part_exceeds = exceeds && !self.evidence.exceeds();
            let leads = || match self.holds() {
                true => {
                    self.growth.is_some()
                        && upper.as_ref().is_some_and(|upper| upper.bound.growth > self.growth)
                }
                false => {
                    exceeds == self.evidence.exceeds()
                        && part.if_leading(rows, self.growth).is_some()
                }
            };
            if only_part_exceeds || leads() {
                let growth = upper
                    .filter(|_| bound.sides() == [true, false])
                    .map_or_else(|| judged(bound), Ok)?;
                let growth =
                    GrowthEvidence { part: Some(part), exceeds, only_part_exceeds, ..growth };
                return Ok(Some(
                    self.clone().with(|it| {
                        (it.growth, it.sample.statistic) = (Some(growth), own.statistic)
                    }),
                ));
            }
        }
        Ok(None)
    }
}
