//! Claims that name the problem's own sizes, such as `O(n*capacity)` or `O(v + e)`.

use super::Cost;
use crate::sizing::own_sizes::{OwnSizes, pins};
use crate::{Caveat, Check, Claim, Study};
use opcount_counters::__private::Observer;
use opcount_inputs::schema::FreeSize;
use opcount_laws::Result;

impl Study {
    fn free_sizes_in<'a>(&'a self, claim: &'a Claim) -> impl Iterator<Item = &'a FreeSize> {
        self.properties
            .free_sizes
            .iter()
            .filter(|size| size.name != "n" && claim.mentions(&size.name))
    }

    /// The same study, in which each quantity that a claim names is a size. For a claim of growth it keeps its usual
    /// share of n, and otherwise it is n.
    #[doc(hidden)]
    pub fn with_sizes_of(&self, claim: &Claim) -> Self {
        let new = || self.free_sizes_in(claim).filter(|size| !self.size_names.contains(&size.name));
        let exact =
            new().filter(|it| !it.kind.is_extent() && it.key != "n").map(|it| (it.key.clone(), 2));
        let mut study =
            self.pinned(if claim.is_of_growth() { pins(new()) } else { exact.collect() });
        study.size_names.extend(new().map(|size| size.name.clone()));
        study
    }

    /// Whether a claim on time or space is judged in the problem's own sizes.
    pub(crate) fn judges_own_sizes(&self, claim: &Claim) -> bool {
        let names_graph =
            self.derived_sizes.iter().any(|size| size.0 != "n" && claim.mentions(size.0));
        let has_names = names_graph
            || claim.mentions("v") && !self.derived_sizes.is_empty()
            || self.free_sizes_in(claim).next().is_some();
        has_names
            && Cost::of(&claim.left).is_some()
            && claim.bound.as_ref().is_some_and(|bound| !bound.has_constant())
    }

    /// A check of this study in which all sizes grew together, with what they show apart. `usual` is the same code on
    /// an input that is not searched for.
    pub(crate) fn in_own_sizes(&self, check: Check, claim: &Claim, usual: &Self) -> Result<Check> {
        let is_graph = !self.derived_sizes.is_empty();
        let is_decided = check.holds() || check.fails() && !is_graph;
        let work = usual.under(Observer::Compiled).and_then(Result::ok).filter(|_| is_decided);
        let (Some(work), Some(cost), Some(bound)) =
            (work, Cost::of(&claim.left), &check.claim.bound)
        else {
            return Ok(check);
        };
        let (mut own, places) = (OwnSizes::of(&work), check.places());
        let sparse =
            (is_graph && self.is_searched()).then(|| work.case_work(places, false).ok()).flatten();
        let Some(Ok((found, study))) = self.worst_work(places, false) else { return Ok(check) };
        let cases = Vec::from_iter(sparse.iter().map(|it| (it, &work)).chain([(&found, &study)]));
        let found = work.cost_classes(&mut own, &cases).pop().map(|all| all[cost as usize].clone());
        let Some((found, class)) = found
            .as_ref()
            .and_then(|it| Some((it, it.class.as_ref().filter(|_| it.condition.is_none())?)))
        else {
            return Ok(check);
        };
        let names = own.names();
        let variable = |name: &str| {
            let has_it = |at: &usize| {
                names[*at] == name || own.variables[*at].members.iter().any(|it| it.name == name)
            };
            (0..names.len()).find(has_it).map(|at| names[at].clone())
        };
        // Both sparse and dense graphs have been judged already.
        let holds = if is_graph { true } else { bound.admits(class, &variable)? };
        if holds && !check.holds() || class.names().len() < 2 && !is_graph {
            return Ok(check);
        }
        Ok(check.with(|evidence| {
            evidence.caveats.retain(|it| {
                !matches!(
                    it,
                    Caveat::TiedSizes(_) | Caveat::EqualSizes(_) | Caveat::DerivedEdges(_)
                )
            });
            if let Some((growth, theta)) = evidence.growth.as_mut().zip(found.theta.clone()) {
                (growth.bound.holds, growth.bound.reason) =
                    (Some(holds), format!("it grows as {}", theta.to_class()));
                (growth.own, growth.only_part_exceeds, growth.is_part) =
                    (Some(theta), false, false);
            }
        }))
    }
}
