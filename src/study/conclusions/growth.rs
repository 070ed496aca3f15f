//! Checks a claim of growth at sizes that we choose.

use crate::Result;
use crate::study::sizing::explored::Explored;
use crate::study::{Check, Claim, Outcome, Search, Study};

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

    pub(crate) fn verify_growth(&self, claim: &Claim) -> Result<Check> {
        self.with_parts(claim.metrics()).explore_growth(claim)
    }

    fn explore_growth(&self, claim: &Claim) -> Result<Check> {
        self.precheck(claim, &[])?;
        let judge = |explored: Explored| {
            let mut check = self.judge(claim, &explored.rows[0])?;
            check.stop = explored.stop.clone().filter(|_| check.outcome() != Outcome::Fails);
            check.note(if check.stop.is_some() { explored.notes } else { explored.all_notes() });
            Ok(check)
        };
        let along_n = |search: &Search| {
            let way = (self.way(search).0, false);
            judge(search.explore(std::slice::from_ref(self), way, |_| Ok(true))?)
        };
        let [search, further @ ..] = Search::for_growth();
        let mut together: Check = along_n(&search)?;
        for (tries, search) in further.iter().enumerate() {
            // A part of the work that is still too steep at larger sizes is believed.
            if !(together.is_final() || tries > 0 && together.is_of_part) {
                together = along_n(search)?;
            }
        }
        // A bound in two sizes must also hold where they differ, if the code takes that.
        let ([first, second], true) =
            (&self.size_names[..], together.holds() && self.derived_sizes.is_empty())
        else {
            return Ok(together);
        };
        if together.claim.right.sizes_in_use().iter().all(|name| name == "n") {
            return Ok(together);
        }
        let (explored, is_sound) = search.explore_apart(self, [first, second]);
        let apart = is_sound.then(|| judge(explored)).transpose()?;
        Ok(apart.filter(|apart| apart.outcome() != Outcome::Undecided).unwrap_or(together))
    }
}
