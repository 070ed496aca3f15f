//! `check FOLDER`: the claims of a package.

use super::user_code::Everything;
use crate::harness::check::Check;
use crate::harness::output;
use crate::harness::suite::Suite;
use crate::user_code::claims::{self, PackageClaim};
use crate::{Result, study};

/// Runs `check`, on a package's own claims if it names just the folder.
pub(super) fn check(check: Check, suite: &Everything) -> Result<bool> {
    let words = check.words();
    let address = match &words[..] {
        [name] if !suite.has_unnamed() => suite.user_code.address(name),
        _ => None,
    };
    let Some(folder) = address.filter(|it| it.function.is_empty() && it.path.is_dir()) else {
        return check.run(suite);
    };
    // A claim that cannot be checked does not stop the others.
    let verdicts = |PackageClaim { name, claim, case, args }: PackageClaim| {
        let verdicts = claim.as_ref().map_err(Clone::clone).and_then(|claim| {
            let user_code = &suite.user_code.for_claim(claim, args);
            let suite = Everything { user_code, ..*suite };
            check.one_claim(&suite, std::slice::from_ref(&name), claim, case.as_deref())
        });
        verdicts.unwrap_or_else(|error| {
            output::error(&error);
            vec![study::Check::stopped(
                &claim.unwrap_or(study::Claim::unstated()),
                name,
                case,
                &error,
            )]
        })
    };
    check.show(&suite.files(&words), || {
        Ok(claims::of(&folder.path)?.into_iter().flat_map(verdicts).collect())
    })
}
