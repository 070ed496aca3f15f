//! Checks a claim of growth at sizes that we choose.

use crate::{Caveat, Check, Claim, Planner, Search, Study, Verdict, parallel};
use opcount_counters::__private::Observer;
use opcount_laws::{ErrorKind, Result};

impl Study {
    /// Checks a claim of growth, such as `O(n log n)`, at sizes that rise until one has about
    /// two million events, and further if that cannot decide it. Those depend on the counts and not
    /// on the clock, so the verdict is the same on any machine.
    ///
    /// # Errors
    /// As for [`check`](Self::check).
    pub fn check_growth(&self, metric: &str, bound: &str) -> Result<Check> {
        self.verify_growth(&Claim::new(metric, bound)?)
    }

    /// Checks a claim of growth, at sizes that a planner chooses.
    #[doc(hidden)]
    pub fn verify_growth(&self, claim: &Claim) -> Result<Check> {
        self.with_parts(claim.metrics()).cached().explore_growth(claim)
    }

    /// The check that `verify` gives of a claim of growth, with all that the work and the lesser cases add. The worst
    /// input by one count may hide a cost that another input shows, and a path may break a bound in v and e that a
    /// dense graph keeps. `on_case` gives the same code on another case, of which one is its `usual`.
    #[doc(hidden)]
    pub fn verify_on_all_cases(
        &self,
        claim: &Claim,
        on_case: &(dyn Fn(&str) -> Result<Self> + Sync),
        usual: &str,
        verify: &(dyn Fn(&Self, &Claim) -> Result<Check> + Sync),
    ) -> Result<Check> {
        let own = self.with_sizes_of(claim);
        let check = own.verify_with_lesser_cases(
            claim,
            &|case| Ok(on_case(case)?.with_sizes_of(claim)),
            usual,
            verify,
        )?;
        if !self.judges_own_sizes(claim) || check.places().iter().any(|size| !size.named.is_empty())
        {
            return Ok(check);
        }
        own.in_own_sizes(
            check,
            claim,
            &if self.is_searched() { on_case(usual)? } else { self.clone() },
        )
    }

    fn verify_with_lesser_cases(
        &self,
        claim: &Claim,
        on_case: &(dyn Fn(&str) -> Result<Self> + Sync),
        usual: &str,
        verify: &(dyn Fn(&Self, &Claim) -> Result<Check> + Sync),
    ) -> Result<Check> {
        let on_lesser = |case: &str, upper: &Claim| {
            let lesser = on_case(case)?;
            let work = claim.is_general.then(|| lesser.under(Observer::Compiled)?.ok()).flatten();
            Ok((verify(work.as_ref().unwrap_or(&lesser), upper), lesser))
        };
        // A search goes from size to size on one core, so the usual case is run beside it. A graph has
        // several cases, of which the dearest often fails long before the usual one is decided.
        let runs_beside = self.properties.is_isolated() && self.lesser_cases == [usual];
        let (check, mut on_usual): (_, Option<Result<_>>) = parallel::join(
            || {
                self.verify_on_families(claim, |own| {
                    own.verify_with_work(claim, |study| verify(study, claim))
                })
            },
            || claim.upper().filter(|_| runs_beside).map(|upper| on_lesser(usual, &upper)),
        );
        let mut check = check?;
        let is_open = !check.fails() && check.evidence.stop.is_none();
        let Some(upper) = claim.upper().filter(|_| is_open) else { return Ok(check) };
        for &case in &self.lesser_cases {
            let known = on_usual.take_if(|_| case == usual);
            let (found, lesser) = known.unwrap_or_else(|| on_lesser(case, &upper))?;
            let (stop, was_accepted) = match found {
                Ok(found) if found.evidence.exceeds() => {
                    let shown = lesser.verify_with_work(claim, |study| verify(study, claim))?;
                    let caveat =
                        Caveat::FromLesserCase(shown.case.clone().unwrap_or("random".to_owned()));
                    return Ok(Check {
                        case: check.case,
                        ..shown.with(|evidence| evidence.caveats.push(caveat))
                    });
                }
                Ok(found) => {
                    check = check.with(|evidence| evidence.add_loops_of(&found.evidence));
                    (found.evidence.stop, found.evidence.rejection.is_none())
                }
                Err(error) => (Some(error).filter(|error| error.kind() != ErrorKind::Input), false),
            };
            // A panic on any other input than the usual one may be a precondition.
            let stop = stop.filter(|why| case == usual || why.kind().is_limit());
            check = check.with(|evidence| {
                evidence.stop = evidence.stop.take().or(stop);
                evidence.rejection.take_if(|_| was_accepted);
            });
        }
        Ok(check)
    }

    fn explore_growth(&self, claim: &Claim) -> Result<Check> {
        self.precheck(claim, &[])?;
        let is_open =
            self.properties.must_finish() && self.only_sizes.is_none() && !self.ends_by_overflow;
        let degree = self.degree_of(claim).filter(|_| is_open && claim.upper().is_some());
        let least = degree.map_or(0, super::work::least_reach);
        let judge = |planner: Planner| {
            let check = self.judge(claim, &planner.rows[0])?;
            let stop = planner.stop.clone().filter(|_| !check.fails());
            let reach = check.sizes.iter().copied().max().unwrap_or(0);
            let is_short = reach < least
                && !planner.is_at_end
                && check.holds()
                && check.places()[0].named.is_empty();
            let caveats = if stop.is_some() { planner.notes } else { planner.all_notes() };
            Ok(check.with(|evidence| {
                evidence.stop = stop;
                evidence.caveats.extend(caveats);
                evidence.too_few_doublings = is_short.then_some(Caveat::TooFewDoublings(reach));
            }))
        };
        let along_n = |search: &Search| {
            let way = (self.way(search).0, false);
            judge(Planner::explore(search, std::slice::from_ref(self), way, |_| Ok(true))?)
        };
        let [search, further @ ..] = Search::for_growth();
        let mut together: Check = along_n(&search)?;
        for (tries, search) in further.iter().enumerate() {
            // A part of the work that is still too steep at larger sizes is believed.
            if self.wants_larger_sizes(&together)
                || together.evidence.too_few_doublings.is_some()
                || !(together.is_final() || tries > 0 && together.evidence.only_a_part_exceeds())
            {
                together = along_n(search)?;
            }
        }
        // A bound in two sizes must also hold where they differ, if the code takes that.
        let ([first, second], true) =
            (&self.size_names[..], together.holds() && self.derived_sizes.is_empty())
        else {
            return Ok(together);
        };
        if together.claim.right.sizes_in_use().iter().all(|name| name == "n")
            || self.judges_own_sizes(claim)
        {
            return Ok(together);
        }
        let (planner, is_sound) = Planner::explore_apart(&search, self, [first, second]);
        let apart = is_sound.then(|| judge(planner)).transpose()?;
        Ok(apart
            .filter(|apart| !matches!(apart.verdict(), Verdict::Undecided(_)))
            .unwrap_or(together))
    }
}
