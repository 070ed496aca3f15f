//! Printed formulas, bounds and examples, checked by runs.

use crate::Options;
use opcount_algorithms::matmul::{Odd, Recursion};
use opcount_laws::{Error, Result};
use opcount_reports::{Cell, row};
use opcount_study::{Claim, Study, parse_sizes};

/// One statement of a paper.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// Where it stands.
    pub place: String,
    /// What it says.
    pub printed: String,
    /// Whether our runs bear it out.
    pub holds: bool,
    /// Whether they did on record.
    pub held: bool,
    /// What the runs gave, and the right statement if this one is not.
    pub evidence: String,
    /// What it says and the evidence as cells, which may hold formulas.
    pub(super) typeset: [Cell; 2],
}

impl Finding {
    pub(super) fn new(place: &str, printed: &str, holds: bool, evidence: impl ToString) -> Self {
        Self {
            place: place.to_owned(),
            printed: printed.to_owned(),
            holds,
            held: true,
            evidence: evidence.to_string(),
            typeset: [printed.into(), evidence.to_string().into()],
        }
    }

    /// Records that it does not hold.
    pub(super) fn known_wrong(self) -> Self {
        Self { held: false, ..self }
    }

    /// Checks `printed`. `right` is given if that is known to be wrong, and is checked too.
    pub(super) fn of_study(
        place: &str,
        study: &Study,
        sizes: &str,
        [metric, printed, right]: [&str; 3],
    ) -> Result<Self> {
        let results = study.run(parse_sizes(sizes)?)?;
        let check =
            |formula| Ok::<_, Error>(Claim::new(metric, formula)?.check(&results)?.remove(0));
        let mut verdict = check(printed)?;
        verdict.difference = None;
        let mut finding = Self::new(
            place,
            &format!("{}: {}", study.name(), verdict.claim),
            verdict.holds(),
            verdict.bare_verdict(),
        );
        finding.typeset =
            [Cell::Phrase(row![study.name(), ": ", verdict.claim.cell()]), verdict.bare_verdict()];
        if right.is_empty() {
            return Ok(finding);
        }
        let corrected = check(right)?;
        if !corrected.holds() {
            return Err(Error::wrong_result(
                format!("the correction of {place} is wrong"),
                corrected,
            ));
        }
        finding.typeset[1] =
            Cell::Phrase(row![verdict.bare_verdict(), "; right: ", corrected.claim.cell()]);
        Ok(Self {
            evidence: format!("{}; right: {}", finding.evidence, corrected.claim),
            ..finding.known_wrong()
        })
    }
}

/// A catalogue algorithm with a cutoff.
pub(super) fn study(name: &str, cutoff: usize) -> Result<Study> {
    let (name, case) =
        name.split_once(':').map_or((name, None), |(name, case)| (name, Some(case.to_owned())));
    crate::find(name)?.study(&Options {
        recursion: Recursion::new(cutoff, Odd::Peel),
        case,
        ..Options::default()
    })
}

/// The place, the algorithm (perhaps `name:case`), the sizes, the metric, the printed formula,
/// and the right one if that is wrong.
pub(super) type Formulas = [[&'static str; 6]];

pub(super) fn check_all(formulas: &Formulas, cutoff: usize) -> Result<Vec<Finding>> {
    let check = |&[place, name, sizes, metric, printed, right]: &[&str; 6]| {
        Finding::of_study(place, &study(name, cutoff)?, sizes, [metric, printed, right])
    };
    formulas.iter().map(check).collect()
}
