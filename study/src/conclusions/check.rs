//! A claim with its evidence, and how a study is checked at sizes that are given.

use super::evidence::{Evidence, Likeness, Values};
use super::verdict::Verdict;
use crate::running::target::MOST_PROBES;
use crate::{Claim, Size, Study};
use num_rational::BigRational;
use opcount_laws::rational::whole;
use opcount_laws::{Error, Formula, Growth, Result, Value};

/// A size at which a claim is false.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// The size.
    pub n: usize,
    /// The size, with its other parts if it has any.
    pub size: Size,
    /// The left side.
    pub measured: BigRational,
    /// The right side; if it is irrational, to six decimal places.
    pub expected: BigRational,
    /// An input that shows it, as [`Spread::max_input`](crate::Spread::max_input) gives one.
    pub input: Option<Vec<i64>>,
}

impl Failure {
    pub(super) fn new(size: &Size, [measured, expected]: &[Value; 2]) -> Self {
        let million = whole(1_000_000);
        let shown = |v: &Value| {
            v.exact().cloned().unwrap_or_else(|| (&v.low * &million).round() / &million)
        };
        Self {
            n: size.n,
            size: size.clone(),
            measured: shown(measured),
            expected: shown(expected),
            input: None,
        }
    }
}

/// The verdict on one claim about one algorithm.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// The study's name.
    pub algorithm: String,
    /// The kind of input, if the study named one.
    pub case: Option<String>,
    /// What was claimed.
    pub claim: Claim,
    /// The sizes that were run.
    pub sizes: Vec<usize>,
    /// The least size at which it is false. A claim of growth fails at no one size.
    pub first_failure: Option<Failure>,
    /// Sizes at which the two sides agree to about 70 digits but are not known to be equal.
    pub undecided: Vec<usize>,
    /// The law of measured minus expected, if the claim fails and there is one.
    pub difference: Option<Formula>,
    /// The class that was found, for a claim of growth.
    pub growth: Option<Growth>,
    /// All that the verdict and those fields follow from.
    pub(crate) evidence: Box<Evidence>,
}

impl Check {
    pub(crate) fn new(
        algorithm: String,
        case: Option<String>,
        claim: Claim,
        evidence: Evidence,
    ) -> Self {
        let Values { first_failure, too_close, difference } = evidence.values.clone();
        Self {
            algorithm,
            case,
            claim,
            sizes: evidence.sample.sizes.iter().map(|size| size.n).collect(),
            first_failure,
            undecided: too_close,
            difference,
            growth: evidence.growth.as_ref().and_then(|it| it.bound.growth),
            evidence: Box::new(evidence),
        }
    }

    /// The check of code that did not run.
    #[doc(hidden)]
    pub fn stopped(claim: &Claim, algorithm: String, case: Option<String>, why: &Error) -> Self {
        Self::new(
            algorithm,
            case,
            claim.clone(),
            Evidence { stop: Some(why.clone()), ..Evidence::default() },
        )
    }

    /// The same check, with more evidence.
    pub(super) fn with(mut self, add: impl FnOnce(&mut Evidence)) -> Self {
        add(&mut self.evidence);
        Self::new(self.algorithm, self.case, self.claim, *self.evidence)
    }

    /// The same check, with how the code's results compare with a model's.
    #[doc(hidden)]
    pub fn compared(self, likeness: Option<Likeness>) -> Self {
        self.with(|evidence| evidence.likeness = likeness)
    }

    /// The sizes that were run, with all their parts.
    #[doc(hidden)]
    pub fn places(&self) -> &[Size] {
        &self.evidence.sample.sizes
    }

    /// Whether the claim is certainly true at every size that was run. For a claim of growth, it is
    /// whether those sizes bear it out.
    pub fn holds(&self) -> bool {
        self.verdict() == Verdict::Holds
    }

    pub(crate) fn verdict(&self) -> Verdict<'_> {
        Verdict::of(&self.claim, &self.evidence)
    }

    pub(super) fn fails(&self) -> bool {
        matches!(self.verdict(), Verdict::Fails(_))
    }
}

impl Study {
    /// Runs at each size, and checks that `metric` obeys `formula`; see [`Claim::new`].
    ///
    /// # Errors
    /// If the claim cannot be read or evaluated, or a run fails. A false claim is no error.
    pub fn check(
        &self,
        metric: &str,
        formula: &str,
        sizes: impl IntoIterator<Item = usize>,
    ) -> Result<Check> {
        self.check_at(metric, formula, sizes.into_iter().map(Size::from))
    }

    /// [`check`](Self::check), at sizes that may have several parts.
    ///
    /// # Errors
    /// As for [`check`](Self::check).
    pub fn check_at(
        &self,
        metric: &str,
        formula: &str,
        sizes: impl IntoIterator<Item = Size>,
    ) -> Result<Check> {
        self.verify(&Claim::new(metric, formula)?, Vec::from_iter(sizes))
    }

    /// Checks a claim of any kind at these sizes.
    #[doc(hidden)]
    pub fn verify(&self, claim: &Claim, sizes: Vec<Size>) -> Result<Check> {
        self.precheck(claim, &sizes)?;
        let mut study = self.with_parts(claim.metrics()).untimed();
        // One input's luck would pass for growth.
        study.sampling.probes = claim.bound.as_ref().map(|_| (2, MOST_PROBES));
        self.judge(claim, study.run_at(sizes)?.rows())
    }

    /// Refuses a claim that cannot be checked at these sizes, before anything runs.
    #[doc(hidden)]
    pub fn precheck(&self, claim: &Claim, sizes: &[Size]) -> Result<()> {
        let are_apart = sizes.first().is_some_and(|size| !size.named.is_empty());
        let derived = self.derived_at(&sizes.first().cloned().unwrap_or_default());
        claim
            .with_derived(&self.size_names, &derived, are_apart)?
            .precheck(sizes.iter().filter(|size| self.takes_size(size)))
    }

    /// For a `#[test]`: panics, with the first size that fails, unless [`check`](Self::check) holds.
    #[track_caller]
    pub fn assert_formula(
        &self,
        metric: &str,
        formula: &str,
        sizes: impl IntoIterator<Item = usize>,
    ) {
        assert_holds(self.check(metric, formula, sizes));
    }

    /// For a `#[test]`: panics, with the class that was found, unless
    /// [`check_growth`](Self::check_growth) holds.
    #[track_caller]
    pub fn assert_growth(&self, metric: &str, bound: &str) {
        assert_holds(self.check_growth(metric, bound));
    }
}

#[track_caller]
fn assert_holds(check: Result<Check>) {
    match check {
        Ok(check) => assert!(check.holds(), "{check}"),
        Err(error) => panic!("{error}"),
    }
}
