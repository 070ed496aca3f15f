//! What a check is asked to verify.

use crate::{Row, Size};
use opcount_counters::__private::Metric;
use opcount_laws::{Bound, Formula, Result};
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

/// A claim that a metric, or a formula of metrics, equals a formula, is bounded by it, or grows like it.
#[derive(Clone, Debug, Eq)]
pub struct Claim {
    /// The side that is measured.
    #[doc(hidden)]
    pub left: Formula,
    pub(crate) relation: &'static str,
    pub(crate) orders: &'static [Ordering],
    pub(crate) right: Formula,
    /// If there is one, `right` is its formula.
    #[doc(hidden)]
    pub bound: Option<Bound>,
    /// Whether no metric was named. It is then about the work, or else the fastest count.
    #[doc(hidden)]
    pub is_general: bool,
    /// The right side as it was typed.
    text: String,
}

impl Claim {
    /// Reads the two sides. `formula` may start with `=`, `<=`, `<`, `>=` or `>`. It may also be a
    /// claim of growth: `O(f)`, `Omega(f)`, `Theta(f)` or `~ f`.
    ///
    /// # Errors
    /// If a side is no formula. The message points at the place.
    pub fn new(metric: &str, formula: &str) -> Result<Self> {
        Self::read(crate::measures::formula(metric)?, formula, &[])
    }

    /// Reads the right side of a claim on `left`, in which these names are sizes.
    #[doc(hidden)]
    pub fn read(left: Formula, text: &str, sizes: &[String]) -> Result<Self> {
        let text = text.trim();
        let stated =
            RELATIONS.iter().find_map(|r| Some((text.strip_prefix(r.0)?.trim_start(), r.1, r.2)));
        let (rest, relation, orders) = stated.unwrap_or((text, "=", &[Equal]));
        let bound =
            Bound::parse(rest, sizes).filter(|_| matches!(relation, "=" | "<=")).transpose()?;
        let right = match &bound {
            Some(bound) => bound.formula.clone(),
            None => Formula::in_sizes(rest, sizes)?,
        };
        Ok(Self { left, relation, orders, right, bound, is_general: false, text: text.to_owned() })
    }

    /// A claim of growth that names no metric.
    #[doc(hidden)]
    pub fn general(bound: &str) -> Result<Self> {
        let claim = Self::new(Metric::work.key(), bound)?;
        if claim.bound.as_ref().is_none_or(Bound::has_constant) {
            let problem = format!("`{}` needs a metric", opcount_laws::excerpt(bound));
            return Err(opcount_laws::Error::new(
                problem,
                "name one before it, such as cmp; only O, Omega and Theta need none",
            ));
        }
        Ok(Self { is_general: true, ..claim })
    }

    /// What stands in the row of a function for which no claim was stated.
    #[doc(hidden)]
    pub fn unstated() -> Self {
        let [left, right] = [Formula::named(""), Formula::named("")];
        Self {
            left,
            relation: "=",
            orders: &[Equal],
            right,
            bound: None,
            is_general: false,
            text: String::new(),
        }
    }

    /// Whether it is a claim of growth.
    #[doc(hidden)]
    pub fn is_of_growth(&self) -> bool {
        self.bound.is_some()
    }

    pub(crate) fn is_stated(&self) -> bool {
        !self.text.is_empty()
    }

    /// The metrics of both sides.
    #[doc(hidden)]
    pub fn metrics(&self) -> impl Iterator<Item = &str> {
        self.left.metrics().into_iter().chain(self.right.metrics())
    }

    /// Whether its right side has this word.
    #[doc(hidden)]
    pub fn mentions(&self, word: &str) -> bool {
        let words = self.text.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        words
            .map(|it| it.trim_start_matches(|letter: char| letter.is_ascii_digit()))
            .any(|it| it == word)
    }

    /// The same right side, for another metric.
    pub(crate) fn about(&self, metric: &str) -> Self {
        Self { left: Formula::named(metric), is_general: false, ..self.clone() }
    }

    /// The part of a claim of growth that limits the count from above.
    pub(crate) fn upper(&self) -> Option<Self> {
        let bound = self.bound.as_ref()?.upper()?;
        Some(Self { text: bound.to_string(), bound: Some(bound), ..self.clone() })
    }

    /// The same claim, about an input with these sizes. Where they were not set apart, they matter
    /// only if it names one.
    pub(crate) fn in_sizes(&self, names: &[String], are_apart: bool) -> Result<Self> {
        // A size that was set apart hides the metric of its name, unless that is the whole left side.
        let is_hidden = |name: &str| {
            are_apart && names.iter().any(|size| size == name) && self.left.as_name() != Some(name)
        };
        let is_metric =
            |name: &str| !matches!(Metric::named(name), Metric::Event(_)) && !is_hidden(name);
        let sizes =
            Vec::from_iter(names.iter().filter(|name| *name != "n" && !is_metric(name)).cloned());
        if sizes.is_empty()
            || !are_apart && self.metrics().all(is_metric) && !sizes.iter().any(|size| size == "k")
        {
            return Ok(self.clone());
        }
        let left = if self.is_general { self.left.clone() } else { self.left.reread(&sizes)? };
        Ok(Self { is_general: self.is_general, ..Self::read(left, &self.text, &sizes)? })
    }

    /// The claim about an input with these sizes, from which some more follow.
    pub(crate) fn with_derived(
        &self,
        names: &[String],
        derived: &[(&str, &str)],
        are_apart: bool,
    ) -> Result<Self> {
        let more =
            derived.iter().map(|size| size.0.to_owned()).filter(|name| !names.contains(name));
        let mut claim =
            self.in_sizes(&Vec::from_iter(names.iter().cloned().chain(more)), are_apart)?;
        (claim.left, claim.right) = (claim.left.defining(derived)?, claim.right.defining(derived)?);
        claim.bound.iter_mut().for_each(|bound| bound.formula = claim.right.clone());
        Ok(claim)
    }

    /// The claim in the sizes of a row.
    pub(crate) fn for_row(&self, row: &Row) -> Result<Self> {
        let names = Vec::from_iter(row.sizes.iter().map(|size| size.0.clone()));
        self.with_derived(&names, &row.derived, !row.size.named.is_empty())
    }

    /// Finds, before any run, what is wrong with the right side at these sizes.
    #[doc(hidden)]
    pub fn precheck<'a>(&self, sizes: impl IntoIterator<Item = &'a Size>) -> Result<()> {
        if let Some(bound) = &self.bound {
            return bound.precheck();
        }
        let mut sizes = sizes.into_iter().filter(|_| self.right.metrics().is_empty());
        sizes.try_for_each(|size| self.right.value(&size.place(), None).map(drop))
    }

    /// Whether a larger count could make it false.
    pub(crate) fn limits_from_above(&self) -> bool {
        self.bound.as_ref().map_or(!self.orders.contains(&Greater), |bound| bound.sides()[0])
    }

    /// The right side, with its relation unless that is `=`.
    pub(crate) fn formula_text(&self) -> String {
        match (&self.bound, self.relation) {
            (Some(bound), _) => bound.to_string(),
            (None, "=") => self.right.to_string(),
            (None, relation) => format!("{relation} {}", self.right),
        }
    }
}

impl PartialEq for Claim {
    fn eq(&self, other: &Self) -> bool {
        (&self.left, self.relation, &self.right, &self.bound)
            == (&other.left, other.relation, &other.right, &other.bound)
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let has_sign = self.bound.as_ref().map_or(self.relation != "=", Bound::has_constant);
        write!(f, "{} {}{}", self.left, if has_sign { "" } else { "= " }, self.formula_text())
    }
}

/// A claim as an algorithm's author wrote it, with where to check it. It is parsed only then, so
/// that building a study cannot fail.
#[derive(Clone)]
pub struct WrittenClaim {
    /// The side that is measured.
    pub metric: String,
    /// The side that is claimed.
    pub formula: String,
    /// The sizes at which it is checked.
    pub sizes: Vec<usize>,
    /// The kind of input that it is about, if not the usual one.
    pub case: Option<String>,
    /// Where it holds, if that is known to be more than its sizes.
    pub domain: Option<crate::Domain>,
}

impl WrittenClaim {
    /// A claim about the usual input, with no stated domain.
    pub fn new(metric: &str, formula: &str, sizes: Vec<usize>) -> Self {
        Self { metric: metric.into(), formula: formula.into(), sizes, case: None, domain: None }
    }
}
