//! `check` on a class's files, perhaps against a model's results.

use super::sources::Sources;
use super::user_code::needs_rust;
use crate::harness::check::{Check, Verdicts};
use crate::harness::suite::Suite;
use crate::{Error, Result};
use opcount_rust::{Address, Function};
use opcount_search::Direction;
use opcount_study::{Claim, Likeness, parallel};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// The submissions of a class, and what is asked of them.
pub(super) struct Class {
    names: Vec<String>,
    pub claim: Claim,
    pub model: Option<Address>,
}

impl Class {
    pub fn new(
        names: Vec<String>,
        claim: Claim,
        model: Option<String>,
        sources: &Sources,
    ) -> Result<Self> {
        let Some(model) = model else { return Ok(Self { names, claim, model: None }) };
        sources.code.refuse_calls_in_a_row()?;
        if names.iter().any(|name| sources.code_path(name).is_none()) || sources.has_unnamed() {
            return Err(needs_rust("--same-as"));
        }
        let model = Address::parse(&model).ok_or_else(|| {
            Error::new(
                format!("--same-as `{model}` is no Rust code"),
                "name a FILE.rs, or FILE.rs::function",
            )
        })?;
        Ok(Self { names, claim, model: Some(model) })
    }

    /// The model of each function, by its path: the one that `--same-as` names, or else that file's of the same path.
    fn models<'a>(
        &self,
        marker: &Sources,
        functions: &'a [Function],
    ) -> Result<BTreeMap<&'a str, Function>> {
        let mut models = BTreeMap::new();
        for function in functions {
            if let (Some(model), Entry::Vacant(entry)) =
                (&self.model, models.entry(function.path()))
            {
                let path = if model.function.is_empty() {
                    function.path_with_types()
                } else {
                    &model.function
                };
                let built =
                    marker.functions_at(&Address { function: path.to_owned(), ..model.clone() });
                entry.insert(built.map_err(|why| why.within("--same-as"))?.0.remove(0));
            }
        }
        Ok(models)
    }

    pub fn check(&self, check: &Check, marker: &Sources) -> Result<bool> {
        let (model, mut sources) = (self.model.iter().map(|it| it.path.clone()), marker.clone());
        sources.class = self
            .names
            .iter()
            .filter_map(|name| marker.code_path(name))
            .chain(model.clone())
            .collect();
        check.show(&Vec::from_iter(sources.files(&self.names).into_iter().chain(model)), || {
            sources.build(&Vec::from_iter(&self.names));
            // A faulty model is found before any time goes on the class.
            let functions = sources.functions();
            let models = self.models(marker, &functions)?;
            let compare = |check: &opcount_study::Check| {
                let function = functions.iter().find(|it| it.name == check.algorithm)?;
                if function.has_faulty_main() {
                    return Some(Likeness::Differs(
                        "its `main` does not compile".to_owned(),
                        String::new(),
                        None,
                    ));
                }
                let model = models.get(function.path())?;
                let case = check.case.as_deref().filter(|case| Direction::of_case(case).is_none());
                Some(function.compare(model, case.unwrap_or(model.usual_case()), check.places()))
            };
            let checks = check.one_claim(&sources, &self.names, &self.claim, None)?;
            let checks = parallel::map(&checks, |check| check.clone().compared(compare(check)));
            Ok(Verdicts::of(&checks, true).about(&sources))
        })
    }
}
