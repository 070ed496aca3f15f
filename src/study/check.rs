//! Checks a formula against runs.

use super::{Results, Row, Study, caveats};
use crate::{Formula, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_laws::Value;
use opcount_laws::rational::{self};
use opcount_laws::{Fit, fit_rational};
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::fmt;

/// Each way to write a relation, its usual form, and the orders that satisfy it.
const RELATIONS: [(&str, &str, &[Ordering]); 8] = [
    ("<=", "<=", &[Less, Equal]),
    ("≤", "<=", &[Less, Equal]),
    (">=", ">=", &[Greater, Equal]),
    ("≥", ">=", &[Greater, Equal]),
    ("==", "=", &[Equal]),
    ("<", "<", &[Less]),
    (">", ">", &[Greater]),
    ("=", "=", &[Equal]),
];

/// That a metric, or a formula of metrics, equals or is bounded by a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub(crate) left: Formula,
    pub(crate) relation: &'static str,
    orders: &'static [Ordering],
    pub(crate) right: Formula,
}

impl Claim {
    /// Reads the two sides. `formula` may start with `=`, `<=`, `<`, `>=` or `>`.
    pub fn new(metric: &str, formula: &str) -> Result<Self> {
        let formula = formula.trim();
        let stated = RELATIONS
            .iter()
            .find_map(|r| Some((formula.strip_prefix(r.0)?.trim_start(), r.1, r.2)));
        let (right, relation, orders) = stated.unwrap_or((formula, "=", &[Equal]));
        Ok(Self { left: metric.parse()?, relation, orders, right: right.parse()? })
    }

    /// Finds, before any run, what is wrong with the right side at these sizes.
    pub(crate) fn precheck(&self, sizes: &[usize]) -> Result<()> {
        let is_plain = self.right.metrics().is_empty();
        sizes
            .iter()
            .filter(|_| is_plain)
            .try_for_each(|&n| self.right.value(&BigInt::from(n).into(), None).map(drop))
    }

    /// Checks the claim on rows that are already measured.
    pub fn check(&self, results: &Results) -> Result<Vec<Check>> {
        let checks = results.by_study().map(|rows| self.check_rows(rows));
        let mut checks = checks.collect::<Result<Vec<_>>>()?;
        for stop in &results.stops {
            let is_its =
                |check: &Check| (&check.algorithm, &check.case) == (&stop.algorithm, &stop.case);
            if !checks.iter().any(is_its) {
                checks.push(self.untried(stop.algorithm.clone(), stop.case.clone()));
            }
            if let Some(check) = checks.iter_mut().find(|check| is_its(check)) {
                check.stop.get_or_insert_with(|| stop.summary());
            }
        }
        Ok(checks)
    }

    fn untried(&self, algorithm: String, case: Option<String>) -> Check {
        Check {
            algorithm,
            case,
            claim: self.clone(),
            sizes: Vec::new(),
            first_failure: None,
            undecided: Vec::new(),
            difference: None,
            unseen: None,
            stop: None,
        }
    }

    fn check_rows(&self, rows: &[Row]) -> Result<Check> {
        let mut check = self.untried(rows[0].algorithm.clone(), rows[0].case.clone());
        check.unseen = caveats::unseen(rows);
        let mut differences = Some(Vec::new());
        for &Row { n, ref counts, .. } in rows {
            let measured = self.left.value(&BigInt::from(n).into(), Some(counts))?;
            let expected = self.right.value(&BigInt::from(n).into(), Some(counts))?;
            check.sizes.push(n);
            match measured.compare(&expected) {
                Some(order) if self.orders.contains(&order) => {}
                Some(_) => {
                    _ = check
                        .first_failure
                        .get_or_insert_with(|| Failure::new(n, &measured, &expected))
                }
                None => check.undecided.push(n),
            }
            let difference =
                measured.exact().zip(expected.exact()).map(|(ours, theirs)| ours - theirs);
            differences = differences.zip(difference).map(|(mut points, difference)| {
                points.push((n as u64, difference));
                points
            });
        }
        if let Some(points) = differences.filter(|_| check.first_failure.is_some())
            && let Fit::Exact(law) = fit_rational(&points)
            && law.from.is_none()
        {
            check.difference = Some(law.formula);
        }
        Ok(check)
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.left, self.relation, self.right)
    }
}

/// A size at which a claim is false.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// The size.
    pub n: usize,
    /// The left side.
    pub measured: BigRational,
    /// The right side; if it is irrational, to six decimal places.
    pub expected: BigRational,
}

impl Failure {
    fn new(n: usize, measured: &Value, expected: &Value) -> Self {
        let million = rational::whole(1_000_000);
        let shown = |v: &Value| {
            v.exact().cloned().unwrap_or_else(|| (&v.low * &million).round() / &million)
        };
        Self { n, measured: shown(measured), expected: shown(expected) }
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
    /// The least size at which it is false.
    pub first_failure: Option<Failure>,
    /// Sizes at which the two sides agree to about 70 digits but are not known to be equal.
    pub undecided: Vec<usize>,
    /// The law of measured minus expected, if the claim fails and there is one.
    pub difference: Option<Formula>,
    /// The calls whose work the verdict leaves out.
    pub(crate) unseen: Option<String>,
    /// Why a run did not finish, if one did not.
    pub(crate) stop: Option<String>,
}

impl Check {
    /// Whether the claim is certainly true at every size that was run.
    pub fn holds(&self) -> bool {
        self.first_failure.is_none() && self.undecided.is_empty() && self.stop.is_none()
    }
}

impl Study {
    /// Runs at each size, and checks that `metric` obeys `formula`; see [`Claim::new`].
    pub fn check(
        &self,
        metric: &str,
        formula: &str,
        sizes: impl IntoIterator<Item = usize>,
    ) -> Result<Check> {
        let (claim, sizes) = (Claim::new(metric, formula)?, Vec::from_iter(sizes));
        claim
            .precheck(&Vec::from_iter(sizes.iter().copied().filter(|n| self.sizes.contains(n))))?;
        Ok(claim.check(&self.clone().untimed().run(sizes)?)?.remove(0))
    }

    /// For a `#[test]`: panics, with the first size that fails, unless [`check`](Self::check) holds.
    #[track_caller]
    pub fn assert_formula(
        &self,
        metric: &str,
        formula: &str,
        sizes: impl IntoIterator<Item = usize>,
    ) {
        match self.check(metric, formula, sizes) {
            Ok(check) => assert!(check.holds(), "{check}"),
            Err(error) => panic!("{error}"),
        }
    }
}
