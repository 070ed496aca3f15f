//! `check`.

use super::choices::{Choices, Sizes, attempt, check_limit, default_sizes, studies};
use super::output::Output;
use super::suite::{Naming, Request, Suite, find};
use crate::study::{self, Claim};
use crate::{Error, Result};
use clap::Args;

#[derive(Args)]
pub(crate) struct Check {
    /// An algorithm or a family [default: all]; left out where an option chooses one
    name: Option<String>,
    /// A metric, or a formula of metrics [default: the algorithm's own claims]
    metric: Option<String>,
    /// A formula in n and k, perhaps after <= or >=
    #[arg(allow_hyphen_values = true)]
    formula: Option<String>,
    /// With several names, the metric and the formula come last
    #[arg(hide = true)]
    more: Vec<String>,
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    output: Output,
}

impl Check {
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        let words =
            [&self.name, &self.metric, &self.formula].into_iter().flatten().chain(&self.more);
        let words = Vec::from_iter(words.cloned());
        self.output.format().and(self.output.spare(&suite.files(&words)))?;
        let checks = match &words[..] {
            names @ ([] | [_]) if !suite.has_unnamed() => self.own_claims(suite, names.first())?,
            [names @ .., metric, formula] if !names.is_empty() || suite.needs_no_name() => {
                self.one_claim(suite, names, &Claim::new(metric, formula)?)?
            }
            _ => return Err(needs_formula(suite, "a metric and a formula go together")),
        };
        self.output.emit(&study::Check::report(&checks))?;
        Ok(checks.iter().all(study::Check::holds))
    }

    fn own_claims(&self, suite: &dyn Suite, name: Option<&String>) -> Result<Vec<study::Check>> {
        let members = match name {
            Some(name) => find(suite, name, Naming::Families)?,
            None => suite.families().into_iter().flat_map(|family| family.members).collect(),
        };
        let (sizes, request) =
            (self.sizes.given()?, Request { case: None, ..self.choices.request() });
        for (member, sizes) in members.iter().zip(sizes.iter().cycle()) {
            check_limit(suite, [&member.study(&request)?], sizes)?;
        }
        let mut checks = Vec::new();
        for member in &members {
            for claim in &member.claims {
                let study =
                    member.study(&Request { case: claim.case.clone(), ..request.clone() })?;
                let sizes = sizes.as_ref().unwrap_or(&claim.sizes).clone();
                checks.push(study.check(&claim.metric, &claim.formula, sizes)?);
            }
        }
        if checks.is_empty() {
            return Err(needs_formula(suite, "there is no claim to check"));
        }
        Ok(checks)
    }

    fn one_claim(
        &self,
        suite: &dyn Suite,
        names: &[String],
        claim: &Claim,
    ) -> Result<Vec<study::Check>> {
        let families = suite.families();
        let is_algorithm = |name: &String| {
            families.iter().flat_map(|family| &family.members).any(|one| one.name == *name)
        };
        let is_family = !names.iter().all(is_algorithm);
        let naming = if is_family { Naming::Families } else { Naming::Algorithms };
        let subjects = self.choices.subjects(suite, names, naming, &self.choices.request())?;
        let sizes = match self.sizes.given()? {
            Some(sizes) => sizes,
            None => {
                // The defaults need not suit the formula: `k` is whole at only some sizes.
                let usual = default_sizes(&subjects)?;
                let suited =
                    Vec::from_iter(usual.iter().copied().filter(|&n| claim.precheck(&[n]).is_ok()));
                if suited.len() > 2 { suited } else { usual }
            }
        };
        let studies = studies(subjects);
        check_limit(suite, &studies, &sizes)?;
        let is_taken = |n: &usize| studies.iter().any(|study| study.sizes().contains(n));
        claim.precheck(&Vec::from_iter(sizes.iter().copied().filter(is_taken)))?;
        let mut checks = claim.check(&attempt(&studies, sizes)?)?;
        // Code that never ran keeps its place among the rest.
        if studies.iter().any(|study| study.is_foreign) {
            checks.sort_by_key(|check| {
                studies.iter().position(|study| study.name() == check.algorithm)
            });
        }
        Ok(checks)
    }
}

fn needs_formula(suite: &dyn Suite, problem: &str) -> Error {
    Error::new(problem, format!("write, for example: {} check NAME mul \"n^2\"", suite.program()))
}
