//! Saves an input that was run, and runs it again.

use super::Function;
use super::saved_plan::{SavedPlan, SavedTerm};
use crate::protocol::{self, InputSpec, Seed};
use opcount_counters::Counts;
use opcount_laws::{Error, Result};
use opcount_study::{RunRequest, Size, Task};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

const VERSION: u32 = 2;
/// The field by which a saved input is known from a user's own file.
const MARK: &str = "opcount_input";

/// All that makes one input of a function.
#[derive(Clone, Serialize, Deserialize)]
pub struct SavedInput {
    opcount_input: u32,
    /// The sizes with names of their own, and n.
    sizes: BTreeMap<String, usize>,
    case: String,
    seed: u64,
    /// For a reader only.
    #[serde(default)]
    arguments: BTreeMap<String, String>,
    plan: Option<SavedPlan>,
    /// These two are new in version 2. Without them, an input is made as version 1 made it.
    #[serde(default)]
    scalars: BTreeMap<String, SavedTerm>,
    #[serde(default)]
    has_wide_ranges: bool,
}

impl SavedInput {
    /// Reads a file's text, if that is meant to be one.
    pub fn parse(text: &str) -> Option<Result<Self>> {
        if !(text.trim_start().starts_with('{') && text.contains(&format!("\"{MARK}\""))) {
            return None;
        }
        let version =
            serde_json::from_str::<serde_json::Value>(text).ok().and_then(|it| it[MARK].as_u64());
        Some(match version {
            Some(version) if version > VERSION.into() => Err(Error::new(
                format!("this input was saved in format {version}, and we know only {VERSION}"),
                "use a newer opcount",
            )),
            _ => serde_json::from_str(text).map_err(|why| {
                Error::new(
                    format!("this saved input is damaged: {why}"),
                    "save it again with --save-input",
                )
            }),
        })
    }

    /// The sizes at which it was made.
    pub fn size(&self) -> Size {
        Size::new(self.sizes.iter().map(|(name, size)| (name, *size)))
    }

    fn spec(&self) -> InputSpec {
        let plan = self.plan.as_ref().map(|it| it.0.clone());
        InputSpec { plan, ..InputSpec::new(&self.case, &self.size(), Seed::Random(self.seed)) }
    }
}

/// Which of two runs is kept: one that was searched for, then one that was profiled, and then the larger.
type Merit = (bool, bool, usize, Size, bool, String);

/// Keeps the input of a command that is most worth saving.
#[derive(Default)]
pub struct Keeper(Mutex<Option<(Merit, Function, SavedInput)>>);

impl Keeper {
    pub(super) fn offer(
        &self,
        function: &Function,
        request: &RunRequest,
        InputSpec { case, plan, .. }: &InputSpec,
    ) {
        let size = request.size;
        let (is_profile, is_source) =
            (request.task != Task::Count, !function.program.instrumentation.counts_work());
        let merit =
            (plan.is_some(), is_profile, size.largest(), size.clone(), is_source, case.to_owned());
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let is_first = request.trial == 0 && request.task != Task::Choose;
        if is_first && kept.as_ref().is_none_or(|it| it.0 < merit) {
            let input = SavedInput {
                opcount_input: VERSION,
                sizes: size.named.iter().cloned().chain([("n".to_owned(), size.n)]).collect(),
                case: case.to_owned(),
                seed: request.random.seed(),
                arguments: BTreeMap::new(),
                plan: plan.clone().map(SavedPlan),
                scalars: function
                    .assumptions
                    .scalars
                    .iter()
                    .map(|(name, term)| (name.clone(), SavedTerm(*term)))
                    .collect(),
                has_wide_ranges: function.assumptions.has_wide_ranges,
            };
            *kept = Some((merit, function.clone(), input));
        }
    }

    /// The size of that input, its text, and whether that is JSON. Only a lone list, text or number can do without.
    pub fn text(&self, wants_json: bool) -> Option<(Size, String, bool)> {
        let (_, function, input) = self.0.lock().unwrap_or_else(PoisonError::into_inner).take()?;
        let parts = function.parts(&input.spec());
        let is_alone = function.takes().len() == 1 && function.driver.takes_none.is_none();
        let plain = match &parts[..] {
            // A plain file would not give back every letter of a family's text, nor an extreme number.
            _ if input.plan.as_ref().is_some_and(|plan| plan.0.family.is_some()) => None,
            [(_, text)] if is_alone && !wants_json && !text.starts_with('[') => {
                Some(text.trim_matches('"').to_owned())
            }
            [(_, text)]
                if is_alone
                    && !wants_json
                    && !text.contains(['"', '\'', 'e'])
                    && text.len() > 2 =>
            {
                Some(text.trim_matches(['[', ']']).replace(", ", "\n"))
            }
            _ => None,
        };
        let (size, is_json) = (input.size(), plain.is_none());
        let json = || {
            serde_json::to_string(&SavedInput {
                arguments: parts.iter().cloned().collect(),
                ..input
            })
            .ok()
        };
        Some((size, plain.or_else(json)? + "\n", is_json))
    }
}

impl Function {
    /// Runs on a saved input, and gives the result.
    ///
    /// # Errors
    /// If the input was saved for other arguments, or the run fails.
    pub fn run_saved(&self, input: &SavedInput) -> Result<(Counts, String)> {
        if !self.takes_length(input.size().n) {
            return Err(Error::new(
                format!("{} cannot take {}", self.name, input.size()),
                "save a smaller input",
            ));
        }
        let scalars = input.scalars.iter().map(|(name, term)| (name.clone(), term.0)).collect();
        let assumptions = protocol::Assumptions { scalars, has_wide_ranges: input.has_wide_ranges };
        let (trial, result) = Self { assumptions, ..self.clone() }
            .run_once(&input.spec(), protocol::Action::Given(Vec::new()))?;
        Ok((trial.findings.counts().clone(), result))
    }
}
