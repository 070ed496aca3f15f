//! Studies and verdicts on the families that the code's coverage has led to.

use crate::running::searching::OneFamily;
use crate::{Check, Claim, Progression, Size, Study};
use opcount_inputs::family::Family;
use opcount_laws::rational::to_float;
use opcount_laws::{ErrorKind, Result};
use opcount_search::{Discovery, EXPONENTIAL_DEGREE};
use std::sync::Arc;

/// A bound's power of n is taken between this size and twice it, where a logarithm adds little.
const FAR_SIZE: usize = 1 << 14;
/// A discovery may break a bound if its degree is higher by this,
const LEAST_EXCESS: f64 = 0.03;
/// and is sure to if by this.
const CLEAR_EXCESS: f64 = 0.4;
/// Parsers cap their nesting, but seldom above a thousand.
const BEYOND_CAPS: usize = 2048;

impl Study {
    /// The same study, on one family alone.
    pub(super) fn on_family(&self, mut discovery: Discovery, is_steepest: bool) -> Self {
        let Some(search) = &self.search else { return self.clone() };
        // The base of an exponential depends on what n is, and that must be the length of the whole.
        discovery.family.fits_size = discovery.degree >= EXPONENTIAL_DEGREE;
        let mut study = self.clone();
        if let Some(graph) = discovery.family.graph {
            study
                .derived_sizes
                .iter_mut()
                .filter(|it| it.0 == "e")
                .for_each(|it| it.1 = graph.edge_formula());
            study.size_names.retain(|name| name != "e");
            study.sizes = (*study.sizes.start()).max(2)..=*study.sizes.end();
        }
        study.search = Some(Arc::new(search.keeping_to(OneFamily { discovery, is_steepest })));
        if study.only_doubles() {
            (study.progression, study.suits_every_size) = (Progression::DOUBLING, false);
        }
        study
    }

    /// Whether all its inputs are of one family.
    pub(crate) fn is_on_family(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.only.is_some())
    }

    /// Whether it is on a family that runs only at the powers of two. The search has seen it grow there, where an array
    /// is full and a graph has equal halves.
    pub(crate) fn only_doubles(&self) -> bool {
        let only = self.search.as_ref().and_then(|search| search.only.as_ref());
        only.is_some_and(|it| it.discovery.degree < EXPONENTIAL_DEGREE)
    }

    /// The same study on its steepest family, if that passes the test and no other input can be steeper. Among keys,
    /// the adversary's may be.
    pub(crate) fn on_steepest_family(&self, test: fn(&Family) -> bool) -> Self {
        let search = self.search.as_ref().filter(|search| search.only.is_none());
        let families =
            search.and_then(|it| it.families(self.seed)).filter(|it| !it.slots().is_empty());
        let steepest = families.and_then(|it| it.finish().steepest.clone());
        let steepest = steepest.filter(|it| {
            test(&it.family) && (it.family.graph.is_some() || !it.family.has_numbers())
        });
        steepest.map_or_else(|| self.clone(), |discovery| self.on_family(discovery, true))
    }

    /// The same study, on any family of graphs that is steeper than the usual kinds. One must stand for all sizes, since
    /// the number of edges follows from it.
    #[doc(hidden)]
    pub fn on_steepest_graph(self) -> Self {
        if self.derived_sizes.is_empty() {
            self
        } else {
            self.on_steepest_family(|family| family.graph.is_some())
        }
    }

    /// Whether a family that is sure to break the bound has yet to show that, with its class, beyond any usual cap.
    pub(super) fn wants_larger_sizes(&self, check: &Check) -> bool {
        let is_large = !self.only_doubles()
            || !self.derived_sizes.is_empty()
            || check.sizes.iter().any(|&n| n >= BEYOND_CAPS);
        let is_shown = check.evidence.exceeds() && check.growth.is_some() && is_large;
        self.is_sure_to_exceed && check.evidence.stop.is_none() && !is_shown
    }

    /// The power of n by which a bound grows in this study.
    pub(super) fn degree_of(&self, claim: &Claim) -> Option<f64> {
        let bound = claim.with_derived(&self.size_names, &self.derived_sizes, false).ok()?.right;
        let at = |n: usize| Some(to_float(&bound.value(&Size::from(n).place(), None).ok()?.low));
        Some((at(2 * FAR_SIZE)? / at(FAR_SIZE)?).log2()).filter(|degree| degree.is_finite())
    }

    /// How far the degree of its one family lies above that of a bound.
    fn excess_over(&self, claim: &Claim) -> f64 {
        let only = self.search.as_ref().and_then(|search| search.only.as_ref());
        only.map_or(0.0, |it| {
            it.discovery.degree - self.degree_of(claim).unwrap_or(EXPONENTIAL_DEGREE - CLEAR_EXCESS)
        })
    }

    /// The check that `verify` gives on the first family that breaks a bound or has no end, or else on the worst input.
    /// A family is judged alone, since an input that is dearer but grows more slowly could hide it at every size.
    pub(super) fn verify_on_families(
        &self,
        claim: &Claim,
        verify: impl Fn(&Self) -> Result<Check>,
    ) -> Result<Check> {
        let verify = |study: Self| {
            let is_sure_to_exceed = claim.is_general && study.excess_over(claim) > CLEAR_EXCESS;
            verify(&Self { is_sure_to_exceed, ..study })
        };
        let families = self.search.as_ref().and_then(|search| search.families(self.seed));
        let families = families.filter(|it| claim.upper().is_some() && !it.slots().is_empty());
        for discovery in families.iter().flat_map(|families| families.discoveries()) {
            let (has_numbers, study) =
                (discovery.family.has_numbers(), self.on_family(discovery, false));
            let is_pinned =
                has_numbers && self.search.as_ref().is_some_and(|it| it.has_pinned_numbers);
            if is_pinned || study.excess_over(claim) < LEAST_EXCESS {
                continue;
            }
            let is_endless = |why: &opcount_laws::Error| why.kind().is_limit() && !has_numbers;
            match verify(study) {
                Ok(check)
                    if check.evidence.exceeds()
                        || check.evidence.stop.as_ref().is_some_and(is_endless) =>
                {
                    return Ok(check);
                }
                Err(why) if is_endless(&why) => return Err(why),
                _ => {}
            }
        }
        // A panic on a family alone may be a precondition, and says nothing of the other inputs.
        let steepest = self.on_steepest_family(|_| true);
        let (is_family, check) = (steepest.is_on_family(), verify(steepest));
        let stop = check.as_ref().map_or_else(Some, |check| check.evidence.stop.as_ref());
        match stop.filter(|why| is_family && why.kind() == ErrorKind::WrongResult) {
            Some(why) => {
                let deed = why.headline().trim_start_matches(&self.name).trim().to_owned();
                Ok(verify(self.clone())?
                    .with(|evidence| _ = evidence.precondition.get_or_insert(deed)))
            }
            None => check,
        }
    }
}
