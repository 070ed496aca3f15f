//! Verdicts on the work, on the count that stands in for it, and on a metric beside it.

use opcount_counters::__private::{Metric, Observer, Work};
use opcount_laws::Result;

use crate::conclusions::fastest;
use crate::{Caveat, Check, Claim, Planner, Row, Study, Verdict, found};
use opcount_search::Direction;
use std::collections::BTreeSet;

impl Study {
    /// The check of these rows on any claim.
    pub(crate) fn judge(&self, claim: &Claim, rows: &[Row]) -> Result<Check> {
        let check = self.judge_kept_up(claim, rows)?.with_reservations(rows);
        Ok(check.with(|evidence| evidence.precondition = found::failure(rows)))
    }

    fn judge_kept_up(&self, claim: &Claim, rows: &[Row]) -> Result<Check> {
        let all = self.judge_all(claim, rows)?;
        // A search that fell behind has still found inputs which the worst is no better than.
        let is_shown = all.evidence.exceeds()
            && found::of(rows).is_some_and(|found| found.direction == Direction::Worst);
        match found::kept_up(rows).filter(|_| claim.bound.is_some() && !is_shown) {
            Some((kept, note)) if kept.is_empty() => Ok(all.with(|evidence| {
                evidence
                    .growth
                    .iter_mut()
                    .for_each(|growth| (growth.bound.holds, growth.exceeds) = (None, false));
                evidence.doubt = Some(note);
            })),
            Some((kept, note)) => {
                Ok(self.judge_all(claim, &kept)?.with(|evidence| evidence.caveats.push(note)))
            }
            None => Ok(all),
        }
    }

    fn judge_all(&self, claim: &Claim, rows: &[Row]) -> Result<Check> {
        let verdict = |claim: &Claim| claim.check_rows(rows, self.sampling.is_chosen());
        let has_work = Work::of(&rows[0].counts).is_some();
        let mut check = match claim.is_general && !has_work {
            true => Self::judge_fastest(claim, rows, verdict)?,
            false => verdict(claim)?,
        };
        if let Some(upper) = check.claim.upper().filter(|_| check.fails()) {
            let exceeds = upper == check.claim || verdict(&upper)?.fails();
            check = check
                .with(|evidence| evidence.growth.iter_mut().for_each(|it| it.exceeds = exceeds));
        }
        if has_work && check.claim.left.as_name() == Some(Metric::work.key()) {
            check = check.by_a_part(rows)?.unwrap_or(check);
        }
        let culprits = if check.evidence.exceeds() {
            self.culprits(rows, check.claim.upper().as_ref())
        } else {
            Vec::new()
        };
        Ok(check.with(|evidence| {
            evidence.growth.iter_mut().for_each(|it| it.culprits.clone_from(&culprits))
        }))
    }

    /// Only a verdict on each count can tell which is fastest, where two rise much alike.
    fn judge_fastest(
        claim: &Claim,
        rows: &[Row],
        verdict: impl Fn(&Claim) -> Result<Check>,
    ) -> Result<Check> {
        let fastest = fastest::of(rows, fastest::steps).ok_or_else(|| {
            let problem = format!("nothing was counted for {}", rows[0].label());
            opcount_laws::Error::new(problem, "name a metric, or count some of what it does")
        })?;
        let check = verdict(&claim.about(fastest.key()))?;
        let others = rows.iter().flat_map(fastest::steps).map(|(metric, _)| metric);
        let others = BTreeSet::from_iter(others.filter(|metric| *metric != fastest));
        let exceeds = |metric: &&Metric| {
            let upper = claim.about(metric.key()).upper();
            upper.is_some_and(|upper| verdict(&upper).is_ok_and(|it| it.fails()))
        };
        match others.iter().filter(|_| !check.fails()).find(exceeds) {
            Some(faster) => verdict(&claim.about(faster.key())),
            None => Ok(check),
        }
    }

    /// The check that `verify` gives, with all that the work has to say of a claim of growth.
    pub(crate) fn verify_with_work(
        &self,
        claim: &Claim,
        verify: impl Fn(&Self) -> Result<Check>,
    ) -> Result<Check> {
        if claim.is_general {
            return match self.under(Observer::Compiled) {
                Some(Ok(work)) => verify(&work),
                Some(Err(why)) => Ok(verify(self)?.with(|evidence| {
                    evidence.undercount = Some(Caveat::NoWork(why.clone()));
                    evidence.caveats.push(Caveat::NoWork(why));
                })),
                None => verify(self),
            };
        }
        let check = verify(self)?;
        let is_open = check.evidence.exceeds() || !check.fails();
        let names_work = claim.left.metrics().contains(&Metric::work.key());
        let Some(upper) = claim.upper().filter(|_| is_open && !names_work) else {
            return Ok(check);
        };
        let upper = upper.about(Metric::work.key());
        Ok(
            match self
                .under(Observer::Compiled)
                .map(|work| self.beside_work(&check, &work?, &upper))
            {
                Some(Ok(check)) => check,
                Some(Err(why)) => check.with(|evidence| evidence.caveats.push(Caveat::NoWork(why))),
                None => check,
            },
        )
    }

    /// The check of a metric, with how the `work` keeps to the same `upper` bound.
    fn beside_work(&self, check: &Check, work: &Self, upper: &Claim) -> Result<Check> {
        let (of_work, planner) =
            Planner::within(work, check.places(), |rows| work.judge(upper, rows), Check::is_final)?;
        Ok(check.clone().with(|evidence| {
            // No count that a call hides can outgrow the work.
            if of_work.holds()
                && planner.stop.is_none()
                && !matches!(Verdict::on_seen_counts(evidence), Verdict::Fails(_))
            {
                evidence.undercount = None;
            }
            if of_work.evidence.exceeds() && !evidence.exceeds() {
                // Where other crates may do that work, a count of 0 proves nothing.
                if evidence.is_idle && self.properties.has_dependencies {
                    evidence.doubt.get_or_insert(Caveat::ZeroBesideCrate);
                }
                evidence.caveats.push(Caveat::WorkExceeds(of_work.growth));
            }
            if let Some(growth) = &mut evidence.growth {
                growth.culprits = match of_work.evidence.culprits() {
                    [] if growth.exceeds => work.culprits(&planner.rows[0], None),
                    culprits => culprits.to_vec(),
                };
            }
            evidence.add_loops_of(&of_work.evidence);
            if evidence.idle_loops.is_none() {
                evidence.unreached.clone_from(&of_work.evidence.unreached);
            }
            evidence.caveats.extend(planner.all_notes());
        }))
    }
}

impl Check {
    /// Whether larger sizes would tell no more.
    pub(crate) fn is_final(&self) -> bool {
        let evidence = &self.evidence;
        let is_decided = !matches!(Verdict::on_seen_counts(evidence), Verdict::Undecided(_));
        evidence.doubt.is_some()
            || evidence.stop.is_some()
            || is_decided && !evidence.only_a_part_exceeds()
    }
}
