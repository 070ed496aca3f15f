//! A law that was found.

use super::Point;
use super::domain::Domain;
use crate::growth::recurrence::theorem;
use crate::{Evaluator, Formula, Growth, Place, Region, Result};
use num_bigint::BigInt;
use num_rational::BigRational;

/// A formula, and the evidence for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Law {
    /// The closed form, or else the recurrence with its base cases.
    pub formula: Formula,
    /// The order of the formula's leading term: the f in Theta(f). The counts have that order
    /// only if there is a [`growth`](Self::growth).
    pub theta: Formula,
    /// Its class. There is none if it was checked on less than a doubling of n, or if its
    /// leading term is not positive.
    pub growth: Option<Growth>,
    /// A recurrence that it solves, such as `T(n) = a T(n/b) + f(n)`, if there is a simple one.
    pub recurrence: Option<String>,
    /// The first size that obeys it, if smaller ones were seen not to. Where there are several
    /// sizes, it is about one of them, which [`scope`](Self::scope) shows.
    pub from: Option<u64>,
    /// The sizes that it predicted and that played no part in finding it.
    pub confirmed_by: usize,
    pub(crate) domain: Domain,
    /// The sizes at which it was checked.
    pub(crate) checked: Vec<u64>,
    /// The one of several sizes that `from` is about.
    pub(crate) late_size: Option<String>,
}

impl Law {
    /// A law with no evidence yet, whose Theta and growth are those of its formula.
    pub(crate) fn new(formula: Formula, domain: Domain) -> Self {
        let order = formula.order();
        Self {
            theta: order.map_or_else(|| formula.clone(), |order| order.growth.formula()),
            growth: formula.growth(),
            recurrence: formula.is_recurrence().then(|| formula.to_string()),
            from: None,
            confirmed_by: 0,
            checked: Vec::new(),
            late_size: None,
            formula,
            domain,
        }
    }

    /// The same law, once these points are known to obey it.
    pub(super) fn checked_on(mut self, points: &[Point], confirmed_by: usize) -> Self {
        (self.checked, self.confirmed_by) =
            (points.iter().map(|point| point.0).collect(), confirmed_by);
        let rule = Some(&self.formula).filter(|formula| formula.is_recurrence());
        if let Some(theorem) = rule.and_then(|rule| theorem(rule, &mut Evaluator::new(rule))) {
            (self.growth, self.theta) = (Some(theorem.growth), theorem.growth.formula());
        }
        self.growth = self.growth.filter(|_| self.is_wide());
        self
    }

    /// The law of a formula of metrics that follows from theirs, if each point obeys it. A ratio
    /// is seldom of a family that a fit knows.
    #[doc(hidden)]
    pub fn following(formula: &Formula, parts: &[(&str, &Self)], points: &[Point]) -> Option<Self> {
        let closed = parts.iter().filter(|(_, law)| !law.formula.is_recurrence());
        let formula =
            formula.expanding(&Vec::from_iter(closed.map(|(name, law)| (*name, &law.formula))));
        let (_, weakest) = parts.iter().min_by_key(|(_, law)| law.confirmed_by)?;
        let obeys = |(n, value): &Point| formula.at(*n).is_ok_and(|own| own == *value);
        let is_sound = points.iter().all(obeys);
        is_sound.then(|| {
            Self::new(formula, weakest.domain.clone()).checked_on(points, weakest.confirmed_by)
        })
    }

    /// The size that [`from`](Self::from) is about.
    #[doc(hidden)]
    pub fn late_size(&self) -> &str {
        self.late_size.as_deref().unwrap_or("n")
    }

    /// Itself, as the ground for a verdict.
    pub(crate) fn as_reason(&self) -> String {
        let from = self.from.map(|from| format!(", from {} = {from} on", self.late_size()));
        format!("its law is {}{}", self.formula, from.unwrap_or_default())
    }

    /// Whether each size at least doubled while it was checked.
    pub fn is_wide(&self) -> bool {
        match (&self.domain, &self.checked[..]) {
            (Domain::Several(region), _) => region.is_wide(),
            (_, [first, .., last]) => last / 2 >= *first.max(&1),
            _ => false,
        }
    }

    /// Whether it settles on its leading term, and does not climb in steps.
    #[doc(hidden)]
    pub fn is_smooth(&self) -> bool {
        let is_ladder = matches!(self.domain, Domain::Geometric { .. });
        is_ladder || self.formula.order().is_some_and(|order| order.constant().is_some())
    }

    /// The ways in which its sizes may grow together: the power of n that each one is.
    pub(crate) fn directions(&self) -> Vec<Vec<(String, u32)>> {
        if let Domain::Several(region) = &self.domain {
            region.directions()
        } else {
            vec![Vec::new()]
        }
    }

    /// Its value at `n`. See [`covers`](Self::covers) for whether there is evidence for that.
    ///
    /// # Errors
    /// If the value is undefined, too large, or not known to be rational.
    pub fn at(&self, n: impl Into<BigInt>) -> Result<BigRational> {
        self.formula.at(n)
    }

    /// Its value where it has several sizes, such as `[("m", 100), ("n", 50)]`.
    ///
    /// # Errors
    /// If a size is missing, or as for [`at`](Self::at).
    pub fn at_sizes<'a>(
        &self,
        sizes: impl IntoIterator<Item = (&'a str, u64)>,
    ) -> Result<BigRational> {
        let named = Vec::from_iter(
            sizes.into_iter().map(|(name, size)| (name.to_owned(), BigInt::from(size))),
        );
        let place = Place::of_sizes(named);
        self.formula.needs(&place).and_then(|()| self.formula.exactly(&place, None))
    }

    /// Whether `n` is of the kind on which the law was checked, such as a power of two, and not
    /// below those sizes. A law that was checked on less than a doubling covers nothing above them.
    pub fn covers(&self, n: impl Into<BigInt>) -> bool {
        self.covers_place(&n.into().into())
    }

    /// [`covers`](Self::covers), for one size or several.
    #[doc(hidden)]
    pub fn covers_place(&self, place: &Place) -> bool {
        let is_inside = match self.checked[..] {
            [first, .., last] => {
                place.n >= first.into() && (self.is_wide() || place.n <= last.into())
            }
            _ => true,
        };
        is_inside && self.domain.holds(place)
    }

    /// Whether some size is larger than any at which the law was checked.
    #[doc(hidden)]
    pub fn is_beyond(&self, place: &Place) -> bool {
        match &self.domain {
            Domain::Several(region) => region.is_beyond(place),
            _ => self.checked.last().is_some_and(|&last| place.n > last.into()),
        }
    }

    /// The sizes at which it was checked, such as `n = 1..20`.
    pub fn scope(&self) -> String {
        self.region().to_string()
    }

    /// The sizes at which the law was checked, as values and not as words.
    #[doc(hidden)]
    pub fn region(&self) -> Region {
        match &self.domain {
            Domain::Several(region) => region.clone(),
            _ => Region::line("n", self.checked.clone()),
        }
    }

    /// The kind of those sizes, such as `powers of two`, unless they are of every kind.
    pub fn kind(&self) -> Option<String> {
        self.domain.kind()
    }
}
