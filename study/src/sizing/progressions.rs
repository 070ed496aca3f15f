//! The progressions of sizes along which laws are looked for.

use super::reach::Reach;
use crate::{Caveat, Planner, Progression, Search, Study, parallel};
use opcount_laws::{ErrorKind, Result};

impl Planner {
    /// The studies, set up for each progression along which to look for their laws. Nobody has said what sizes
    /// suit a child's code: it gets every size, and then the powers of two unless it grows too fast.
    pub fn progressions<const N: usize>(studies: &[Study; N]) -> Vec<[Study; N]> {
        if studies.iter().all(|study| study.properties.has_author() || study.only_doubles()) {
            return vec![studies.clone()];
        }
        let reach = |study: &Study| {
            if study.properties.has_author() { Reach::default() } else { Reach::of(study) }
        };
        let reaches = parallel::map(studies, reach);
        let steep = reaches
            .iter()
            .filter(|reach| reach.is_steep && !reach.is_slow)
            // A size at which the code is faulty must be run, or a verdict would not know of it.
            .filter_map(|reach| reach.fault().or(reach.largest))
            .min();
        let along = |progression: Progression| {
            std::array::from_fn(|at| {
                let mut study = Study {
                    faulty_size: reaches[at].fault(),
                    ends_by_overflow: reaches[at].has_overflowed(),
                    ..studies[at].clone()
                };
                let (least, most) = study.sizes().into_inner();
                if !study.properties.has_author() {
                    study = study.progression(progression);
                    study.suits_every_size |= progression != Progression::DOUBLING;
                }
                study.takes(least..=steep.map_or(most, |largest| largest.min(most)))
            })
        };
        // A rival that doubles makes the race double too.
        let doubles = |study: &Study| {
            study.properties.has_author()
                && matches!(study.progression, Progression::Geometric { .. })
        };
        let mut choices = Vec::new();
        if steep.is_some() || !studies.iter().any(doubles) {
            choices.push(along(Progression::Arithmetic { first: 1, step: 1 }));
        }
        choices.extend(steep.is_none().then(|| along(Progression::DOUBLING)));
        choices
    }

    /// What `find` gives along the first progression on which that `is_settled`, or else along the last.
    /// Where the code fails along one of them, a caveat says so.
    ///
    /// # Errors
    /// If `find` fails along every progression.
    pub fn along_progressions<const N: usize, T>(
        studies: &[Study; N],
        search: &Search,
        find: impl Fn(&[Study; N]) -> Result<T>,
        is_settled: impl Fn(&T) -> bool,
    ) -> Result<(T, Option<Caveat>)> {
        let choices = if search.sizes.is_empty() {
            Self::progressions(studies)
        } else {
            vec![studies.clone()]
        };
        let first = find(&choices[0]);
        let is_final =
            first.as_ref().map_or_else(|error| error.kind() != ErrorKind::WrongResult, is_settled);
        let Some(doubling) = choices.get(1).filter(|_| !is_final) else {
            return Ok((first?, None));
        };
        // A transform, say, takes only powers of two.
        match (first, find(doubling)) {
            (first, Ok(found)) => Ok((found, first.err().map(Caveat::OnlyPowersOfTwo))),
            (first, Err(why)) => Ok((first?, Some(Caveat::OnlySmallSizes(why)))),
        }
    }
}
