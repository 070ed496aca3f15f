//! Verdicts on the work, on the count that stands in for it, and on a metric beside it.

use crate::__private::{Metric, Observer, Work};
use crate::Result;
use crate::study::caveats::absence;
use crate::study::conclusions::fastest;
use crate::study::{Check, Claim, Outcome, Row, Study, found};
use opcount_search::Direction;
use std::collections::BTreeSet;

impl Study {
    /// The verdict of these rows on any claim.
    pub(in crate::study) fn judge(&self, claim: &Claim, rows: &[Row]) -> Result<Check> {
        let check = self.judge_kept_up(claim, rows)?;
        let precondition = found::failure(rows).map(str::to_owned);
        Ok(Check { precondition, ..check.with_reservations(rows) })
    }

    fn judge_kept_up(&self, claim: &Claim, rows: &[Row]) -> Result<Check> {
        let all = self.judge_all(claim, rows)?;
        // A search that fell behind has still found inputs which the worst is no better than.
        let is_shown =
            all.exceeds && found::of(rows).is_some_and(|found| found.direction == Direction::Worst);
        match found::kept_up(rows).filter(|_| claim.bound.is_some() && !is_shown) {
            Some((kept, note)) if kept.is_empty() => Ok(all.doubted(note)),
            Some((kept, note)) => {
                let mut check = self.judge_all(claim, &kept)?;
                check.note([note]);
                Ok(check)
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
        if let Some(upper) = check.claim.upper().filter(|_| check.outcome() == Outcome::Fails) {
            check.exceeds = upper == check.claim || verdict(&upper)?.outcome() == Outcome::Fails;
        }
        if has_work && check.claim.left.as_name() == Some(Metric::work.key()) {
            check = check.by_a_part(rows)?.unwrap_or(check);
        }
        check.culprit = check.exceeds.then(|| self.culprit(rows)).flatten();
        Ok(check)
    }

    /// Only a verdict on each count can tell which is fastest, where two rise much alike.
    fn judge_fastest(
        claim: &Claim,
        rows: &[Row],
        verdict: impl Fn(&Claim) -> Result<Check>,
    ) -> Result<Check> {
        let fastest = fastest::of(rows, fastest::steps).ok_or_else(|| {
            let problem = format!("nothing was counted for {}", rows[0].label());
            crate::Error::new(problem, "name a metric, or count some of what it does")
        })?;
        let check = verdict(&claim.about(fastest.key()))?;
        let others = rows.iter().flat_map(fastest::steps).map(|(metric, _)| metric);
        let others = BTreeSet::from_iter(others.filter(|metric| *metric != fastest));
        let exceeds = |metric: &&Metric| {
            let upper = claim.about(metric.key()).upper();
            upper
                .is_some_and(|upper| verdict(&upper).is_ok_and(|it| it.outcome() == Outcome::Fails))
        };
        match others.iter().filter(|_| check.outcome() != Outcome::Fails).find(exceeds) {
            Some(faster) => verdict(&claim.about(faster.key())),
            None => Ok(check),
        }
    }

    /// The verdict that `verify` gives, with all that the work has to say of a claim of growth.
    pub(crate) fn verify_with_work(
        &self,
        claim: &Claim,
        verify: impl Fn(&Self) -> Result<Check>,
    ) -> Result<Check> {
        if claim.is_general {
            let work = self.under(Observer::Compiled);
            let mut check = verify(work.iter().flatten().next().unwrap_or(self))?;
            if let Some(Err(why)) = work {
                check.undercount = Some(absence(&why));
                check.note([absence(&why)]);
            }
            return Ok(check);
        }
        let mut check = verify(self)?;
        let is_open = check.exceeds || check.outcome() != Outcome::Fails;
        let names_work = claim.left.metrics().contains(&Metric::work.key());
        let Some(upper) = claim.upper().filter(|_| is_open && !names_work) else {
            return Ok(check);
        };
        let upper = upper.about(Metric::work.key());
        let compare = |work: Result<Self>| -> Result<()> {
            let work = work?;
            let (of_work, explored) =
                work.within(&check.places, |rows| work.judge(&upper, rows), Check::is_final)?;
            // No count that a call hides can outgrow the work.
            let is_bounded = of_work.holds() && explored.stop.is_none();
            if is_bounded && check.of_seen_counts() != Outcome::Fails {
                check.undercount = None;
            }
            if of_work.exceeds && !check.exceeds {
                check.add_excess(&of_work, self.properties.has_dependencies);
            }
            let own = || check.exceeds.then(|| work.culprit(&explored.rows[0]))?;
            check.culprit = of_work.culprit.or_else(own);
            check.note(explored.all_notes());
            Ok(())
        };
        if let Some(Err(why)) = self.under(Observer::Compiled).map(compare) {
            check.note([absence(&why)]);
        }
        Ok(check)
    }
}

impl Check {
    fn doubted(mut self, why: String) -> Self {
        self.verdict.iter_mut().for_each(|verdict| verdict.holds = None);
        Self { doubt: Some(why.into()), exceeds: false, ..self }
    }

    /// Whether larger sizes would tell no more.
    pub(in crate::study) fn is_final(&self) -> bool {
        self.doubt.is_some()
            || self.stop.is_some()
            || self.of_seen_counts() != Outcome::Undecided && !self.is_of_part
    }

    /// Says that the work exceeds the bound. Where other crates may do it, a count of 0 proves nothing.
    fn add_excess(&mut self, of_work: &Self, has_dependencies: bool) {
        if self.is_idle && has_dependencies {
            self.doubt.get_or_insert(
                "it is 0 at every size, but another crate may hide it".to_owned().into(),
            );
        }
        let class = of_work.growth.map_or(String::new(), |growth| format!(", as {growth}"));
        self.note([format!("its work grows faster than the bound{class}")]);
    }
}
