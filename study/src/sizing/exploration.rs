//! How a planner goes on: through further sizes until the laws show, and then far away, where a law may end.

use super::kinds;
use super::search::MODEST;
use crate::{Caveat, Planner, Progression, Row, Search, Size, Study};
use opcount_laws::{Error, ErrorKind, Result};
use std::collections::BTreeSet;

/// So many sizes give a trend, from which the next can be forecast.
const FIRST_SIZES: usize = 3;
/// Enough sizes of each kind of progression for any law that `fit` can find.
const MOST_ARITHMETIC: usize = 48;
const MOST_GEOMETRIC: usize = 18;
/// Runs with fewer events than this are so cheap that more confirmation is worth having,
const CHEAP: f64 = 1e6;
/// up to so many sizes.
const AMPLE_ARITHMETIC: usize = 16;
const AMPLE_GEOMETRIC: usize = 10;
/// A fit takes about as long as so many cheap runs.
const FIT_INTERVAL: usize = 8;
/// A law of the powers of two needs all of them up to this one.
const LEAST_POWER_OF_TWO: usize = 1 << 9;
/// Up to this size a cost may be too steep for several sizes to be run at once.
const MOST_LONE: usize = 33;
/// A verdict needs its reach, so a group of its sizes may cost as much as this many lone ones.
const VERDICT_GROUP_STEPS: f64 = 2.0;
/// The share of the usual step for a shipped algorithm, whose laws are tested, and so need fewer far sizes.
const ROUTINE_STEP: f64 = 0.5;

impl Planner {
    /// Runs the studies at the same rising sizes until `is_settled` by their rows. With `powers_suffice`,
    /// a law of the powers of two will do.
    pub(crate) fn explore(
        search: &Search,
        studies: &[Study],
        (own, powers_suffice): (Progression, bool),
        is_settled: impl Fn(&[Vec<Row>]) -> Result<bool>,
    ) -> Result<Self> {
        let takes = |n: &usize| studies.iter().all(|study| study.takes_size(&(*n).into()));
        let progression = search.progression(own);
        let most = studies.iter().map(|study| *study.sizes.end()).min().unwrap_or(0);
        let further =
            progression.into_iter().flat_map(Progression::sizes).take_while(|&n| n <= most);
        let mut further = further.filter(takes).peekable();
        let mut first = BTreeSet::from_iter(search.sizes.iter().copied().filter(takes));
        if search.sizes.is_empty() {
            first.extend(further.by_ref().take(FIRST_SIZES));
        }
        let Some(&last) = first.last() else {
            let ranges = Vec::from_iter(studies.iter().map(Study::describe_sizes)).join("; ");
            return Err(Error::new("there is no size to run", ranges));
        };
        while further.next_if(|&n| n <= last).is_some() {}
        let mut planner = match studies {
            [study] if search.sizes.is_empty() => Self::past_failures(study, first, &mut further)?,
            _ => Self::new(studies, first.into_iter().map(Size::from).collect())?,
        };

        let is_arithmetic = matches!(progression, Some(Progression::Arithmetic { .. }));
        while let Some(n) = further.next() {
            let (count, is_cheap) = (planner.rows[0].len(), planner.work() < CHEAP);
            let wants_more =
                is_cheap && count < if is_arithmetic { AMPLE_ARITHMETIC } else { AMPLE_GEOMETRIC };
            // A search takes longer than a cheap run, so it is not tried after each.
            let is_due = !wants_more && (!is_arithmetic || !is_cheap || count % FIT_INTERVAL == 0);
            if count >= if is_arithmetic { MOST_ARITHMETIC } else { MOST_GEOMETRIC }
                || is_due && is_settled(&planner.rows)?
                || !planner.affords(&[n.into()], search.limits(false))
            {
                break;
            }
            // Cheap sizes share the cores.
            let is_light = |n: &usize| {
                is_arithmetic
                    && count % 2 == 0
                    && planner.forecast(&(*n).into()).is_some_and(|work| work < CHEAP)
            };
            let sizes = std::iter::once(n).chain(further.next_if(is_light)).map(Size::from);
            let sizes = Vec::from_iter(sizes.filter(|size| !planner.has_run(size)));
            if sizes.is_empty() {
                continue;
            }
            match planner.run(sizes.clone()) {
                // A law rests on the sizes that were run, and says which.
                Err(error) if error.kind() == ErrorKind::Overflow => {
                    planner.is_at_end = true;
                    return Ok(planner);
                }
                // Code that fails at one of every size may take only powers of two, which are tried next.
                Err(error)
                    if planner.must_finish() && !is_arithmetic && search.sizes.is_empty() =>
                {
                    planner.skip_failures(sizes, error)?;
                }
                ran => ran?,
            }
        }
        match progression {
            // A race lists each size, and preprocessing is costly, so those keep to one kind.
            Some(Progression::Arithmetic { step: 1, .. })
                if studies.len() == 1 && !studies[0].preprocesses =>
            {
                planner.go_mixed(
                    search,
                    &|rows| Ok(powers_suffice && !is_settled(rows)?),
                    powers_suffice,
                )?;
            }
            Some(along) => {
                let sizes = kinds::along(along, planner.last());
                planner.go_far(search, &mut sizes.map(|n| vec![n.into()]));
            }
            None => {}
        }
        let faulty = studies.iter().filter_map(|study| study.faulty_size).min();
        if let Some(n) = faulty.filter(|&n| {
            planner.must_finish() && planner.stop.is_none() && n > planner.last() && takes(&n)
        }) {
            planner.try_far(vec![n.into()]);
        }
        if let ([study], true) = (studies, search.sizes.is_empty() && !search.budget.is_zero()) {
            planner.go_beyond(study);
        }
        planner.go_to_wanted(search);
        Ok(planner)
    }

    /// Runs far sizes of every kind, and then the lone ones that are still worth having.
    fn go_mixed(
        &mut self,
        search: &Search,
        wants_powers: &dyn Fn(&[Vec<Row>]) -> Result<bool>,
        powers_suffice: bool,
    ) -> Result<()> {
        let near = self.last();
        if !self.go_far(
            search,
            &mut kinds::mixed(near).map(|all| all.into_iter().map(Size::from).collect()),
        ) {
            return Ok(());
        }
        let last = self.last();
        // Costly code may afford lone powers of two, though no whole group.
        let lone = if last < LEAST_POWER_OF_TWO
            && (powers_suffice && last == near || wants_powers(&self.rows)?)
        {
            Vec::from_iter(
                kinds::along(Progression::DOUBLING, 1)
                    .filter(|&n| n > last && n <= LEAST_POWER_OF_TWO),
            )
        } else {
            Vec::from_iter((last > kinds::MOST_MIXED).then_some(kinds::FARTHEST))
        };
        self.go_far(search, &mut lone.into_iter().map(|n| vec![n.into()]));
        Ok(())
    }

    /// Runs these rising groups of sizes while the budget allows, and says whether none failed.
    pub(crate) fn go_far(
        &mut self,
        search: &Search,
        groups: &mut dyn Iterator<Item = Vec<Size>>,
    ) -> bool {
        let farthest = self.farthest(search.far_events.is_some_and(|events| events <= MODEST));
        for mut sizes in groups {
            sizes.retain(|size| self.takes(size) && !self.has_run(size));
            if sizes.is_empty() {
                continue;
            }

            let mut limits = search.limits(true);
            limits.step *= match search.far_events {
                Some(_) if search.is_brief && sizes.len() > 1 => VERDICT_GROUP_STEPS,
                None if self.is_routine() => ROUTINE_STEP,
                _ => 1.0,
            };
            let is_near = sizes.iter().map(Size::largest).max().is_some_and(|n| n <= farthest + 1);
            if !is_near || !self.affords(&sizes, limits) {
                break;
            } else if !self.try_far(sizes) {
                return false;
            }
        }
        true
    }

    /// Runs two sizes apart, each over more and more values, and says whether none failed.
    pub(crate) fn explore_apart(
        search: &Search,
        study: &Study,
        names: [&String; 2],
    ) -> (Self, bool) {
        let shell = |count: usize, skipped: usize| {
            let grid = Size::grid(names.map(|name| (name, kinds::APART[..count].to_vec())));
            let is_new = |size: &Size| size.largest() >= kinds::APART[skipped];
            Vec::from_iter(grid.filter(|size| is_new(size) && study.takes_size(size)))
        };
        let mut planner = Self::empty(std::slice::from_ref(study));
        let mut further = (FIRST_SIZES..kinds::APART.len()).map(|at| shell(at + 1, at));
        let is_sound =
            planner.try_far(shell(FIRST_SIZES, 0)) && planner.go_far(search, &mut further);
        (planner, is_sound)
    }

    /// Runs the size whose count is wanted. It matters most, so it has a budget of its own.
    pub(crate) fn go_to_wanted(&mut self, search: &Search) {
        let Some(at) = search.at.as_ref().filter(|at| self.lacks(at)) else { return };
        self.renew_budget();
        if self.affords(std::slice::from_ref(at), search.limits(false)) {
            self.try_far(vec![at.clone()]);
        }
    }

    /// What `find` makes of the least of these sizes, and of more of them unless that `is_final`. They are
    /// known to suit the code under another observer, and are now run for its work. Unless a user chose them, it `goes_beyond` them where the code needs that.
    pub(crate) fn within<T>(
        study: &Study,
        (sizes, goes_beyond): (&[Size], bool),
        find: impl Fn(&[Row]) -> Result<T>,
        is_final: impl Fn(&T) -> bool,
    ) -> Result<(T, Self)> {
        let mut sizes = Vec::from_iter(sizes.iter().filter(|size| study.takes_size(size)).cloned());
        sizes.sort_by_key(Size::largest);
        // A power of two goes with its neighbours.
        let step = |size: &Size| match size.largest() {
            n @ ..=MOST_LONE => n,
            n => (n - 1).next_power_of_two(),
        };
        let mut groups = sizes.chunk_by(|a, b| step(a) == step(b)).map(<[_]>::to_vec);
        let mut planner =
            Self::new(std::slice::from_ref(study), groups.next().unwrap_or_default())?;
        let [brief, longer, utmost] = Search::for_growth();
        planner.go_far(&brief, &mut groups.clone());
        if goes_beyond {
            planner.go_beyond(study);
        }
        let mut found = find(&planner.rows[0])?;
        // A family is known to grow fast in some block, which lower terms may hide for long.
        for search in [longer].iter().chain(study.is_on_family().then_some(&utmost)) {
            if !is_final(&found) && planner.stop.is_none() && !planner.is_cut_short {
                let (known, count) = (
                    planner.rows[0].iter().map(|row| row.size.largest()).max(),
                    planner.rows[0].len(),
                );
                planner
                    .go_far(search, &mut groups.clone().filter(|it| Some(it[0].largest()) > known));
                if planner.rows[0].len() > count {
                    found = find(&planner.rows[0])?;
                }
            }
        }
        planner.notes = planner.notes.into_iter().map(|it| Caveat::OfWork(Box::new(it))).collect();
        Ok((found, planner))
    }
}

#[cfg(test)]
mod tests {
    use crate::running::mock::MockTarget;
    use crate::{Caveat, Claim, Planner, Search, Verdict};

    #[test]
    fn a_verdict_runs_each_size_once_however_often_it_comes_back() {
        let (study, target) = MockTarget::study(|n| Some(n * n));
        let claim = Claim::new("cmp", "O(n log n)").unwrap();
        let verify = |[study]: &[_; 1]| crate::Study::verify_growth(study, &claim);
        let (check, _) =
            Planner::along_progressions(&[study.cached()], &Search::default(), verify, |_| false)
                .unwrap();
        assert!(check.evidence.exceeds());
        let runs = target.runs.lock().unwrap();
        assert_eq!(std::collections::BTreeSet::from_iter(runs.iter()).len(), runs.len());
    }

    #[test]
    fn an_exponential_cost_gets_equal_steps_and_a_fifth_power_doubles() {
        let sizes = |cost| Planner::table_sizes(&[MockTarget::study(cost).0]).0;
        assert_eq!(sizes(|n| Some(1 << n.min(60))), [4, 8, 12, 16, 20, 24]);
        assert_eq!(sizes(|n| Some(n.pow(5) / 1000 + n)), [1, 2, 4, 8, 16, 32, 64, 128]);
    }

    #[test]
    fn failing_from_some_size_on_is_an_error_and_at_one_size_a_caveat() {
        let check =
            |cost| MockTarget::study(cost).0.at_every_size().check_growth("cmp", "O(n)").unwrap();
        assert!(matches!(check(|n| (n < 600).then_some(n)).verdict(), Verdict::Error(_)));
        let gap = check(|n| (n != 255).then_some(n));
        assert!(
            gap.holds() && matches!(gap.evidence.caveats[..], [Caveat::SkippedFailure(..)]),
            "{gap}"
        );
    }
}
