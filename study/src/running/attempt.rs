//! Runs in which a user's code may fail, at some sizes or at all, without stopping the rest.

use crate::{Caveat, Results, Size, Stop, Study, parallel, size};
use opcount_laws::{ErrorKind, Result};

/// After this many failures, a study's larger sizes would only say the same again.
const MOST_FAILURES: usize = 3;

impl Results {
    /// As [`of`](Self::of), but a foreign study's failures become stops. It is an error only if
    /// there is one study and it has no row.
    #[doc(hidden)]
    pub fn attempt(studies: &[Study], sizes: Vec<Size>) -> Result<Self> {
        if !studies.iter().any(|study| study.properties.is_isolated()) {
            return Self::at(studies, sizes);
        }
        let mut all = Self::default();
        for results in parallel::map(studies, |study| Self::of_one(study, &sizes)) {
            all.append(results?);
        }
        match (studies, &all.rows[..], &all.stops[..]) {
            ([_], [], [first, ..]) => Err(first.error.clone()),
            (_, [], []) => Self::at(studies, sizes),
            _ => Ok(all),
        }
    }

    /// The rows and stops of one study.
    #[doc(hidden)]
    pub fn only(&self, study: &Study) -> Self {
        let is_its =
            |name: &String, case: &Option<String>| (name, case) == (&study.name, &study.case);
        let rows = self.rows.iter().filter(|row| is_its(&row.algorithm, &row.case));
        let stops = self.stops.iter().filter(|stop| is_its(&stop.algorithm, &stop.case));
        Self { rows: rows.cloned().collect(), stops: stops.cloned().collect(), ..Self::default() }
    }

    /// Takes the sizes in turn, since one that is too large rules out the rest.
    fn of_one(study: &Study, sizes: &[Size]) -> Result<Self> {
        let (mut results, taken) = Self::skipping(study, sizes);
        let stop =
            |n, error| Stop { algorithm: study.name.clone(), case: study.case.clone(), n, error };
        if let Some(fault) = &study.properties.fault {
            results.stops.push(stop(None, fault.clone()));
            return Ok(results);
        } else if !study.properties.is_isolated() {
            return if taken.is_empty() { Ok(results) } else { study.run_at(sizes.to_vec()) };
        }
        study.vet(sizes)?;
        for (at, &size) in taken.iter().enumerate() {
            let Err(error) = study.row(size.clone()).map(|row| results.rows.push(row)) else {
                continue;
            };
            let is_final = error.kind() != ErrorKind::WrongResult;
            results.stops.push(stop(Some(size.n), error));
            if (is_final || results.stops.len() == MOST_FAILURES) && at + 1 < taken.len() {
                let left = size::region(taken[at + 1..].iter().copied());
                results.skipped.push(Caveat::SkippedAfter(study.name.clone(), size.clone(), left));
                break;
            }
        }
        study.reconcile(&mut results.rows)?;
        Ok(results)
    }
}
