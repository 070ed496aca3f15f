//! Verdicts on the work, on the count that stands in for it, and on a metric beside it.

use super::parts::{Cost, Leading};
use crate::conclusions::evidence::GrowthEvidence;
use opcount_counters::__private::{Metric, Observer, Work};
use opcount_laws::{Bound, Class, Result};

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
        if has_work {
            check = self.by_its_parts(&check, rows)?.unwrap_or(check);
        }
        let culprits =
            if check.evidence.exceeds() && Cost::of(&check.claim.left) != Some(Cost::Space) {
                self.culprits(rows, check.claim.upper().as_ref())
            } else {
                Vec::new()
            };
        Ok(check.with(|evidence| {
            evidence.growth.iter_mut().for_each(|it| it.culprits.clone_from(&culprits))
        }))
    }

    /// The verdict on the part of a cost that decides its class, where that is not the whole.
    fn by_its_parts(&self, check: &Check, rows: &[Row]) -> Result<Option<Check>> {
        let bound = check.claim.bound.as_ref().filter(|bound| !bound.has_constant());
        let Some((bound, cost)) = bound.zip(Cost::of(&check.claim.left)) else { return Ok(None) };
        let leading =
            Leading::of(rows, cost, check.evidence.sample.statistic, &self.properties.thresholds)?;
        let is_decided = check.evidence.growth.as_ref().is_some_and(|it| it.bound.holds.is_some());
        if !leading.is_part
            || is_decided && check.growth.is_some() && check.growth == leading.series.growth
        {
            return Ok(None);
        }
        let judged = |bound: &Bound| {
            let mut growth = GrowthEvidence::of(bound, &rows[0].size.names(), &leading.series)?;
            // The class may rest on more than the points, and a fit must tell the same story.
            if let Some(class) = leading
                .series
                .growth
                .filter(|_| leading.series.is_line() && growth.bound.growth.is_none())
            {
                growth.bound.holds = Some(bound.admits(&Class::in_one("n", class), &|_| None)?);
                (growth.bound.growth, growth.bound.reason) =
                    (Some(class), format!("it grows as {class}"));
            }
            Ok::<_, opcount_laws::Error>(growth)
        };
        let exceeds = bound
            .upper()
            .map(|upper| judged(&upper))
            .transpose()?
            .is_some_and(|it| it.bound.holds == Some(false));
        let only_part_exceeds = exceeds
            && !check.evidence.exceeds()
            && cost == Cost::Time
            && leading.series.fit.exact().is_none();
        let growth = GrowthEvidence {
            is_part: true,
            law: None,
            exceeds,
            only_part_exceeds,
            ..judged(bound)?
        };
        // A part that cannot decide leaves a whole that has failed as it is.
        let stands = growth.bound.holds.is_some() || !check.evidence.exceeds();
        Ok(stands.then(|| check.clone().with(|it| it.growth = Some(growth))))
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
        let names_work =
            Cost::ALL.iter().any(|cost| claim.left.metrics().contains(&cost.metric().key()));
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
        let (of_work, planner) = Planner::within(
            work,
            (check.places(), false),
            |rows| work.judge(upper, rows),
            Check::is_final,
        )?;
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
