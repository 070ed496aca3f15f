//! A user's own studies, as a suite.

use super::suite::{Family, Member, SearchPolicy, StudyOptions, Suite};
use crate::Study;
use opcount_search::Direction;
use opcount_study::WrittenClaim;

pub(super) struct UserStudies {
    pub program: String,
    pub studies: Vec<Study>,
}

/// Studies of one name are one algorithm, and differ in their case.
fn member(studies: Vec<Study>) -> Member {
    let claims_of = |study: &Study| {
        let on_its_case = |claim| WrittenClaim { case: study.case.clone(), ..claim };
        Vec::from_iter(study.claims.iter().cloned().map(on_its_case))
    };
    let case_of = |study: &Study| study.case.clone();
    let (name, default_sizes) = (studies[0].name.clone(), studies[0].default_sizes.clone());
    let (cases, claims) = (
        studies.iter().filter_map(case_of).collect(),
        studies.iter().flat_map(claims_of).collect(),
    );
    let build = move |request: &StudyOptions| {
        let chosen = studies.iter().find(|study| study.case == request.case);
        let study = request.apply(chosen.unwrap_or(&studies[0]).clone());
        Ok(
            match request.case.as_deref().filter(|_| chosen.is_none()).and_then(Direction::of_case)
            {
                Some(direction) => study.steered(direction, &request.costs),
                None => study,
            },
        )
    };
    Member {
        cases,
        searchable: SearchPolicy::IfAsked,
        shows_all_cases: true,
        claims,
        default_sizes,
        ..Member::new(name, build)
    }
}

impl UserStudies {
    /// The label of a study that no command line could tell from another.
    pub fn ambiguous(&self) -> Option<&str> {
        let clashes = |(at, study): &(usize, &Study)| {
            let mut earlier = self.studies[..*at].iter().filter(|other| other.name == study.name);
            earlier.any(|other| {
                other.case == study.case || other.case.is_none() || study.case.is_none()
            })
        };
        self.studies.iter().enumerate().find(clashes).map(|(_, study)| study.name())
    }
}

impl Suite for UserStudies {
    fn program(&self) -> &str {
        &self.program
    }

    fn families(&self) -> Vec<Family> {
        let mut by_name = Vec::<Vec<Study>>::new();
        for study in self.studies.iter().cloned() {
            match by_name.iter_mut().find(|known| known[0].name == study.name) {
                Some(known) => known.push(study),
                None => by_name.push(vec![study]),
            }
        }
        vec![Family { races: true, ..Family::of("all", by_name.into_iter().map(member).collect()) }]
    }

    fn needs_no_name(&self) -> bool {
        true
    }
}
