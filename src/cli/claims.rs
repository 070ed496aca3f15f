//! `check FOLDER`: the claims of a package.

use super::job::add_needs_of_claim;
use super::sources::Sources;
use crate::Result;
use crate::harness::check::{Check, Verdicts};
use crate::harness::output;
use opcount_rust::claims::{self, PackageClaim};
use opcount_study::{Claim, parallel};
use std::path::Path;

/// Checks the claims side by side. One that cannot be checked does not stop the others.
pub(super) fn check(check: &Check, sources: &Sources, folder: &Path) -> Result<Verdicts> {
    let claims = claims::of(folder)?;
    let verdicts = parallel::map(&claims, |PackageClaim { name, claim, case, args }| {
        let claim = claim.as_ref().map_err(Clone::clone)?;
        let sources = sources.with_options(|options| {
            options.args = args.clone().or(options.args.take());
            options.like.retain(|_| options.args.is_none());
            add_needs_of_claim(claim, options);
        });
        check.one_claim(&sources, std::slice::from_ref(name), claim, case.as_deref())
    });
    output::sort_notes();
    let mut checks = Vec::new();
    for (PackageClaim { name, claim, case, .. }, verdicts) in claims.into_iter().zip(verdicts) {
        checks.extend(verdicts.unwrap_or_else(|error| {
            output::error(&error);
            vec![opcount_study::Check::stopped(
                &claim.unwrap_or(Claim::unstated()),
                name,
                case,
                &error,
            )]
        }));
    }
    Ok(Verdicts::of(&checks, false).about(sources))
}
