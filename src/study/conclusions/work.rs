//! What the work of a study adds to its verdicts and its laws.

use super::fastest;
use super::parts::{Part, fastest_line};
use super::series::Series;
use crate::__private::{Metric, Work};
use crate::study::running::work::absence;
use crate::study::sizing::explored::Explored;
use crate::study::{Check, Claim, Laws, Outcome, Row, Search, Size, Study, caveats, inputs_of};
use crate::{Formula, Result};
use opcount_laws::rational::whole;
use std::collections::BTreeSet;

/// The line of a user's code whose work grows fastest.
#[derive(Clone, Debug)]
pub(crate) struct Culprit {
    pub file: String,
    pub line: usize,
    pub source: String,
}

impl Study {
    fn culprit(&self, rows: &[Row]) -> Option<Culprit> {
        let at = fastest_line(rows)?;
        let text = (self.runner.read_source)(&at.file).unwrap_or_default().1;
        let source = text.lines().nth(at.line.saturating_sub(1)).unwrap_or_default().trim();
        Some(Culprit {
            file: at.file,
            line: at.line,
            source: source.replace(char::is_control, " "),
        })
    }

    /// The verdict of these rows on any claim.
    pub(super) fn judge(&self, claim: &Claim, rows: &[Row]) -> Result<Check> {
        let verdict = |claim: &Claim| claim.check_rows(rows, self.sampling.is_chosen());
        let has_work = Work::of(&rows[0].counts).is_some();
        if claim.is_general && !has_work {
            return Self::judge_fastest(claim, rows, verdict);
        }
        let mut check = verdict(claim)?;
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
    #[cfg(feature = "harness")]
    pub(crate) fn verify_with_work(
        &self,
        claim: &Claim,
        verify: impl Fn(&Self) -> Result<Check>,
    ) -> Result<Check> {
        if claim.is_general {
            let work = self.of_work();
            let mut check = verify(work.iter().flatten().next().unwrap_or(self))?;
            check.note(work.and_then(Result::err).as_ref().map(absence));
            return Ok(check);
        }
        let mut check = verify(self)?;
        let is_open =
            check.culprit.is_none() && (check.exceeds || check.outcome() != Outcome::Fails);
        let names_work = claim.left.metrics().contains(&Metric::work.key());
        let Some(upper) = claim.upper().filter(|_| is_open && !names_work) else {
            return Ok(check);
        };
        let upper = upper.about(Metric::work.key());
        let side = |work: Self| {
            work.within(&check.places, |rows| work.judge(&upper, rows), Check::is_final)
        };
        match self.of_work().map(|work| work.and_then(side)) {
            Some(Ok((of_work, _))) if of_work.exceeds => {
                check.add_excess(of_work, self.runner.has_dependencies)
            }
            Some(Ok((_, notes))) => check.note(notes),
            Some(Err(why)) => check.note([absence(&why)]),
            None => {}
        }
        Ok(check)
    }

    /// What `find` makes of the least of these sizes, and of more of them unless that `is_final`. They
    /// are known to suit the code. The notes say why any were left out.
    fn within<T>(
        &self,
        sizes: &[Size],
        find: impl Fn(&[Row]) -> Result<T>,
        is_final: impl Fn(&T) -> bool,
    ) -> Result<(T, Vec<String>)> {
        let mut sizes = sizes.to_vec();
        sizes.sort_by_key(Size::largest);
        // A power of two goes with its neighbours. The first few go alone, in case they are steep.
        let step = |size: &Size| match size.largest() {
            n @ ..=33 => n,
            n => (n - 1).next_power_of_two(),
        };
        let mut groups = sizes.chunk_by(|a, b| step(a) == step(b)).map(<[_]>::to_vec);
        let mut explored =
            Explored::new(std::slice::from_ref(self), groups.next().unwrap_or_default())?;
        let [brief, longer, _] = Search::for_growth();
        let mut further = |search: &Search| {
            let known = explored.rows[0].iter().map(|row| row.size.largest()).max();
            let mut rest = groups.clone().filter(|group| Some(group[0].largest()) > known);
            if explored.notes.is_empty() {
                search.go_far(&mut explored, &mut rest);
            }
            find(&explored.rows[0])
        };
        let found = match further(&brief)? {
            found if is_final(&found) => found,
            _ => further(&longer)?,
        };
        Ok((found, explored.notes.iter().map(|note| format!("for its work, {note}")).collect()))
    }

    /// Adds the class of its work to laws that were asked of no metric.
    pub(crate) fn add_work(&self, laws: &mut Laws) {
        let find = |work: Self| {
            let find = |rows: &[Row]| Ok((work.work_series(rows)?, rows.to_vec()));
            let (((series, _), rows), notes) =
                work.within(&laws.places, find, |found| found.0.1)?;
            Ok((series, work.culprit(&rows), rows, notes))
        };
        match self.of_work().map(|work| work.and_then(find)) {
            Some(Ok((series, culprit, rows, notes))) => {
                let is_slower = |count: &Series| match (count.growth, series.growth) {
                    (_, None) => false,
                    (Some(own), Some(work)) => own < work,
                    (None, _) => count.points.iter().all(|point| point.1 == whole(0)),
                };
                let is_step = |count: &&Series| Metric::named(&count.name) != Metric::space;
                let is_hidden = laws.series.iter().filter(is_step).all(is_slower);
                let culprit = culprit.filter(|_| is_hidden);
                laws.work = Some(WorkFound { inputs: inputs_of(&rows), culprit });
                laws.caveats.extend(caveats::unseen(&rows).into_iter().chain(notes));
                laws.series.push(series);
            }
            Some(Err(why)) => laws.caveats.push(absence(&why)),
            None => {}
        }
    }

    /// The series of the work, and whether its class is sure at these sizes.
    fn work_series(&self, rows: &[Row]) -> Result<(Series, bool)> {
        let (formula, all) = (Formula::named(Metric::work.key()), Vec::from_iter(rows));
        let whole = Series::of_rows(&formula, &all, self.sampling.statistic, false)?;
        let leader = || Part::all(rows).iter().find_map(|part| part.if_leading(rows));
        let part = whole.fit.exact().is_none().then(leader).flatten();
        let whole = Series { is_extra: true, ..whole.estimated() };
        let is_sure =
            whole.growth.is_some() && part.as_ref().is_none_or(|it| it.growth == whole.growth);
        Ok(match part {
            Some(Series { growth, fit, .. }) => (Series { growth, fit, ..whole }, is_sure),
            None => (whole, is_sure),
        })
    }
}

/// What leads a list of laws, whose last series is that of the work.
#[derive(Clone, Debug)]
pub(crate) struct WorkFound {
    /// The inputs that were run for it, in words.
    pub inputs: Option<String>,
    /// There is one if it grows faster than every other count.
    pub culprit: Option<Culprit>,
}

impl Check {
    /// Whether larger sizes would tell no more.
    pub(super) fn is_final(&self) -> bool {
        self.doubt.is_some() || self.outcome() != Outcome::Undecided && !self.is_of_part
    }

    /// Says that the work exceeds the bound. Where other crates may do it, a count of 0 proves nothing.
    #[cfg(feature = "harness")]
    fn add_excess(&mut self, of_work: Self, has_dependencies: bool) {
        if self.is_idle && has_dependencies {
            self.doubt
                .get_or_insert("it is 0 at every size, but another crate may hide it".to_owned());
        }
        let class = of_work.growth.map_or(String::new(), |growth| format!(", as {growth}"));
        let note = format!("its work grows faster than the bound{class}");
        self.note((!self.exceeds).then_some(note));
        self.culprit = of_work.culprit;
    }
}
