//! The verdict, as a pure function of a claim and its evidence.

use super::check::Failure;
use super::evidence::{Evidence, Likeness};
use crate::{Caveat, Claim};
use opcount_laws::{Error, ErrorKind};

/// The four verdicts, each with its ground.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict<'a> {
    Holds,
    Fails(Refutation<'a>),
    Undecided(Doubt<'a>),
    /// A run did not finish.
    Error(Unfinished<'a>),
}

/// Why a claim fails.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Refutation<'a> {
    /// The claim is false at a size.
    Value(&'a Failure),
    /// The count is of another class.
    Growth,
    /// The results are not the model's. The words say how in short, and then the rest.
    Results(&'a str, &'a str),
}

/// Why a claim cannot be decided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Doubt<'a> {
    /// Only the clock stopped a run.
    Timeout(&'a Error),
    /// The counts may not show what the code can do.
    Counts(&'a Caveat),
    /// The sizes cannot tell the class.
    Growth,
    /// The sides are too close to compare at these sizes.
    TooClose(&'a [usize]),
    /// The results could not be compared with the model's.
    Results(&'a str),
}

/// Which run did not finish.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unfinished<'a> {
    /// One that was to be counted.
    Count(&'a Error),
    /// One that was to be compared with the model.
    Comparison(&'a str),
}

impl<'a> Verdict<'a> {
    pub fn of(claim: &Claim, evidence: &'a Evidence) -> Self {
        match (Self::on_counts(claim, evidence), &evidence.likeness) {
            (_, Some(Likeness::Differs(why, rest, _))) => {
                Self::Fails(Refutation::Results(why, rest))
            }
            (verdict @ (Self::Fails(_) | Self::Error(_)), _) => verdict,
            (_, Some(Likeness::Stopped(why))) => Self::Error(Unfinished::Comparison(why)),
            (Self::Holds, Some(Likeness::Unknown(why))) => Self::Undecided(Doubt::Results(why)),
            (verdict, _) => verdict,
        }
    }

    /// The verdict without any comparison with a model.
    pub fn on_counts(claim: &Claim, evidence: &'a Evidence) -> Self {
        let verdict = Self::on_seen_counts(evidence);
        let is_open = match verdict {
            Self::Holds => claim.limits_from_above(),
            // A count that falls short of its class may only seem to.
            Self::Fails(Refutation::Growth) => !evidence.exceeds(),
            Self::Undecided(Doubt::Growth | Doubt::TooClose(_)) => true,
            _ => false,
        };
        let reservation = evidence.rejection.as_ref().or(evidence.undercount.as_ref());
        // A verdict that is open anyway keeps its own reason.
        let unreached = evidence
            .unreached
            .as_ref()
            .or(evidence.too_few_doublings.as_ref())
            .filter(|_| verdict == Self::Holds);
        match reservation.or(unreached).filter(|_| is_open) {
            Some(caveat) => {
                Self::Undecided(Doubt::Counts(evidence.doubt.as_ref().unwrap_or(caveat)))
            }
            None => verdict,
        }
    }

    /// The verdict if the counts missed nothing and the code had accepted our inputs.
    pub fn on_seen_counts(evidence: &'a Evidence) -> Self {
        let Evidence { values, stop, doubt, .. } = evidence;
        let growth = evidence.growth.as_ref().map(|growth| growth.bound.holds);
        match (&values.first_failure, stop, growth, doubt) {
            (Some(failure), ..) => Self::Fails(Refutation::Value(failure)),
            (_, Some(why), ..) if why.kind() == ErrorKind::Timeout => {
                Self::Undecided(Doubt::Timeout(why))
            }
            (_, Some(why), ..) => Self::Error(Unfinished::Count(why)),
            (.., Some(Some(false)), _) => Self::Fails(Refutation::Growth),
            (.., Some(caveat)) => Self::Undecided(Doubt::Counts(caveat)),
            (.., Some(None), _) => Self::Undecided(Doubt::Growth),
            _ if values.too_close.is_empty() => Self::Holds,
            _ => Self::Undecided(Doubt::TooClose(&values.too_close)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::conclusions::evidence::GrowthEvidence;

    fn growing(holds: Option<bool>, exceeds: bool) -> Evidence {
        let bound = opcount_laws::Verdict { holds, ..opcount_laws::Verdict::open("") };
        let growth = GrowthEvidence {
            bound,
            law: None,
            is_part: false,
            own: None,
            exceeds,
            only_part_exceeds: false,
            culprits: Vec::new(),
        };
        Evidence { growth: Some(growth), ..Evidence::default() }
    }

    #[test]
    fn an_undercount_can_refute_an_upper_bound_and_never_confirm_it() {
        let hidden = Caveat::ZeroBesideCall;
        let open = Verdict::Undecided(Doubt::Counts(&hidden));
        for (bound, holds, exceeds, expected) in [
            ("O(n)", true, false, open),
            ("O(n)", false, true, Verdict::Fails(Refutation::Growth)),
            ("Omega(n)", true, false, Verdict::Holds),
            ("Omega(n)", false, false, open),
        ] {
            let evidence =
                Evidence { undercount: Some(hidden.clone()), ..growing(Some(holds), exceeds) };
            assert_eq!(
                Verdict::of(&Claim::new("cmp", bound).unwrap(), &evidence),
                expected,
                "{bound}"
            );
        }
    }

    #[test]
    fn only_the_clock_leaves_a_stopped_run_undecided() {
        let claim = Claim::new("cmp", "O(n)").unwrap();
        for (kind, is_undecided) in [(ErrorKind::Timeout, true), (ErrorKind::Limit, false)] {
            let evidence = Evidence {
                stop: Some(Error::new("", "").because(kind)),
                ..growing(Some(true), false)
            };
            let verdict = Verdict::of(&claim, &evidence);
            assert_eq!(matches!(verdict, Verdict::Undecided(_)), is_undecided);
            assert_eq!(matches!(verdict, Verdict::Error(_)), !is_undecided);
        }
    }

    #[test]
    fn wrong_results_fail_whatever_the_counts_say() {
        let likeness = Some(Likeness::Differs("it differs".to_owned(), String::new(), None));
        for holds in [Some(true), None] {
            let evidence = Evidence { likeness: likeness.clone(), ..growing(holds, false) };
            let verdict = Verdict::of(&Claim::new("cmp", "O(n)").unwrap(), &evidence);
            assert_eq!(verdict, Verdict::Fails(Refutation::Results("it differs", "")));
        }
    }
}
