//! `check` on a class's files, perhaps against a model's results.

use super::user_code::{Everything, UserCode};
use crate::harness::check::Check;
use crate::harness::suite::Suite;
use crate::study::{self, Likeness, parallel};
use crate::user_code::{Address, Function};
use crate::{Error, Result};
use opcount_search::Direction;

/// The model of a function: the one that `--same-as` names, or else that file's of the same path.
fn model(user_code: &UserCode, name: &str, function: &Function) -> Result<Function> {
    let mut address = Address::parse(name).ok_or_else(|| {
        Error::new(
            format!("--same-as `{name}` is no Rust code"),
            "name a FILE.rs, or FILE.rs::function",
        )
    })?;
    if address.function.is_empty() {
        function.path().clone_into(&mut address.function);
    }
    Ok(user_code.functions(&address).map_err(|why| why.within("--same-as"))?.remove(0))
}

pub(super) fn check(check: &Check, suite: &Everything, same_as: Option<&str>) -> Result<bool> {
    let files =
        suite.files(&Vec::from_iter(check.words().into_iter().chain(same_as.map(str::to_owned))));
    check.show_as(&files, true, || {
        let (names, claim) = check.stated(suite)?;
        let class = names.iter().filter_map(|name| suite.user_code.address(name));
        let class = class.chain(same_as.and_then(Address::parse)).map(|it| it.path).collect();
        let (marker, user_code) = (suite.user_code, &suite.user_code.for_class(class));
        let suite = &Everything { user_code, ..*suite };
        if same_as.is_some() {
            suite.user_code.refuse_calls_in_a_row()?;
            if !names.iter().all(|name| suite.is_foreign(name)) || suite.has_unnamed() {
                let remedy = "leave it out, or name a FILE.rs or a package's folder";
                return Err(Error::new("--same-as applies to your own Rust code alone", remedy));
            }
        }
        suite.prepare(&names);
        // A faulty model is found before any time goes on the class.
        let (functions, mut models) = (suite.user_code.built(), std::collections::BTreeMap::new());
        for function in &functions {
            if let Some(same_as) = same_as.filter(|_| !models.contains_key(function.path())) {
                models.insert(function.path(), model(marker, same_as, function)?);
            }
        }
        let checks = check.one_claim(suite, &names, &claim, None)?;
        Ok(parallel::map(&checks, |check| {
            let compare = |function: &Function| {
                if function.has_faulty_main() {
                    return Some(Likeness::Differs(
                        "its `main` does not compile".to_owned(),
                        String::new(),
                    ));
                }
                let model = models.get(function.path())?;
                let case = check.case.as_deref().filter(|case| !Direction::of_case(case).is_some());
                Some(function.compare(model, case.unwrap_or(model.usual_case()), &check.places))
            };
            let likeness = functions.iter().find(|it| it.name == check.algorithm).and_then(compare);
            study::Check { likeness, ..check.clone() }
        }))
    })
}
