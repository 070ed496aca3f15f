//! One reading of a user's function.

mod adversary;

mod failures;
mod families;
mod graphs;
mod guesses;
mod parts;
mod runs;
mod saved_plan;
mod saving;
mod search;
mod showing;
mod target;

pub use saving::{Keeper, SavedInput};

use super::build::{Callable, Program};
use super::comparison::ComparedInput;
use super::driver::{Driver, Rank, Takes};
use super::{Builds, Instrumentation};
use opcount_inputs::schema::Schema;

use super::protocol::Assumptions;
use opcount_inputs::family::Family;
use opcount_inputs::graphs::GraphKind;
use opcount_laws::{Error, ErrorKind, Result};
use opcount_study::{Caveat, FamilySearch, Memo};

use std::collections::BTreeSet;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const CASES: [&str; 3] = ["random", "sorted", "reversed"];

/// A user's function, ready to run.
#[derive(Clone)]
pub struct Function {
    /// The function's address, as the user would type it.
    pub name: String,
    program: Arc<Program>,
    number: usize,
    driver: Driver,
    /// The kind of graph that it gets unless another is named.
    graph: GraphKind,
    /// The inputs of the runs that failed, where results are compared.
    failed: Arc<Mutex<BTreeSet<ComparedInput>>>,
    parts: parts::Parts,
    builds: Arc<Builds>,
    /// The function as built with the adversary's keys, once that build has been tried.
    rekeyed: Arc<OnceLock<Option<Function>>>,
    assumptions: Assumptions,
    /// The search for its families, by its seed. All its builds share one.
    families: Arc<Memo<u64, Arc<FamilySearch>>>,
    /// The blocks after which a run is taken to have no end, if not the usual ones.
    limit: Option<u64>,
}

impl Function {
    pub(super) fn new(
        name: String,
        program: &Arc<Program>,
        number: usize,
        builds: &Arc<Builds>,
    ) -> Result<Self> {
        let driver = program.functions[number].driver.clone()?;
        let graph = if driver.schema.is_acyclic { GraphKind::Acyclic } else { GraphKind::Sparse };
        Ok(Self {
            name,
            program: Arc::clone(program),
            number,
            driver,
            graph,
            failed: Arc::default(),
            parts: parts::Parts::default(),
            builds: Arc::clone(builds),
            rekeyed: Arc::default(),
            assumptions: Assumptions { has_wide_ranges: true, ..Assumptions::default() },
            families: Arc::default(),
            limit: None,
        })
    }

    /// Finds this function among other builds of its code, as a program and the number of a reading there.
    fn among<'a>(
        &self,
        programs: &'a [Arc<Program>],
        reading: usize,
    ) -> Option<(&'a Arc<Program>, usize)> {
        let is_it = |other: &Callable| other.is(&self.program.functions[self.number]);
        let found = programs
            .iter()
            .find_map(|it| Some((it, it.functions.iter().position(is_it)? + reading)));
        found.filter(|(program, number)| program.functions.get(*number).is_some_and(is_it))
    }

    /// This function in the program that has another instrumentation.
    fn built_with(&self, instrumentation: &Instrumentation) -> Result<Self> {
        let programs = self.builds.get(instrumentation)?;
        let found = self.among(&programs, self.reading());
        let (program, number) = found.ok_or_else(|| {
            Error::new(
                format!("{} changed while it was counted", self.name),
                "run the command again",
            )
        })?;
        Ok(Self {
            graph: self.graph,
            failed: Arc::clone(&self.failed),
            rekeyed: Arc::clone(&self.rekeyed),
            assumptions: self.assumptions.clone(),
            families: Arc::clone(&self.families),
            ..Self::new(self.name.clone(), program, number, &self.builds)?
        })
    }

    /// Which of its function's readings it is.
    fn reading(&self) -> usize {
        let all = &self.program.functions;
        all[..self.number].iter().filter(|it| it.is(&all[self.number])).count()
    }

    /// This function with the model's reading of its parameters. A fault may have made another reading look better.
    pub(super) fn read_like(&self, model: &Self) -> Self {
        let (all, number) =
            (&self.program.functions, self.number - self.reading() + model.reading());
        let other = all.get(number).filter(|other| other.is(&all[self.number]));
        let other = other
            .and_then(|_| Self::new(self.name.clone(), &self.program, number, &self.builds).ok());
        let other = other.filter(|it| it.number != self.number).unwrap_or_else(|| self.clone());

        let guesses = Family { scalars: model.assumptions.scalars.clone(), ..Family::default() };
        Self {
            assumptions: Assumptions {
                scalars: model.renamed(&guesses, &other).scalars,
                ..model.assumptions.clone()
            },
            ..other
        }
    }

    /// The function's path in its crate.
    pub fn path(&self) -> &str {
        &self.program.functions[self.number].path
    }

    /// The path by which another file's function is the same: its own, with any types that were named.
    pub fn path_with_types(&self) -> &str {
        let address = &self.builds.address;
        if address.without_types().1.is_some() { &address.function } else { self.path() }
    }

    /// Inputs with absent keys, or with equal ones. A search among equal keys has several right answers.
    pub(super) fn awkward_cases(&self) -> &'static [&'static str] {
        match (self.driver.schema.has_order(), self.driver.schema.has_sought_element()) {
            (false, _) => &[],
            (true, true) => &["gaps"],
            (true, false) => &["gaps", "repeats"],
        }
    }

    pub(super) fn takes_length(&self, n: usize) -> bool {
        self.driver.lengths.as_ref().is_none_or(|lengths| lengths.contains(&n))
    }

    pub(super) fn failed_inputs(&self) -> Vec<ComparedInput> {
        Vec::from_iter(self.failed.lock().unwrap_or_else(PoisonError::into_inner).iter().cloned())
    }

    /// This reading with another usual kind of graph, if its input has a graph.
    pub(super) fn on_graph(&self, case: GraphKind) -> Option<Self> {
        (self.driver.schema.has_graph() && self.graph != case).then(|| Self {
            graph: case,
            families: Arc::default(),
            ..self.clone()
        })
    }

    /// Whether its input rests on names or on the crate's own types, and so may not suit it.
    pub(super) fn is_guess(&self) -> bool {
        self.driver.rank != Rank::Plain
    }

    pub(super) fn is_likeliest_graph(&self) -> bool {
        self.driver.rank == Rank::FirstGuess && self.driver.schema.has_graph()
    }

    pub(super) fn schema(&self) -> &Schema {
        &self.driver.schema
    }

    pub(super) fn has_truth(&self) -> bool {
        self.driver.has_truth
    }

    /// Whether another function of its program has its name in its code.
    pub(super) fn is_called(&self) -> bool {
        let own = &self.program.functions[self.number];
        let call = format!("{}(", own.path.rsplit("::").next().unwrap_or_default());
        self.program.functions.iter().any(|other| !other.is(own) && other.code.contains(&call))
    }

    /// Why it is left out of a whole file.
    pub(super) fn unsuited(&self) -> Error {
        let why = self.trial(self.usual_case(), super::readings::SIZES[1], 0).err();
        why.unwrap_or_else(|| {
            self.failure(
                ErrorKind::WrongResult,
                "suits no input that we make".to_owned(),
                "give its arguments with --args",
            )
        })
    }

    /// Where it starts, as `file:line`.
    pub fn place(&self) -> &str {
        &self.program.functions[self.number].place
    }

    /// The function's source text.
    pub fn code(&self) -> &str {
        &self.program.functions[self.number].code
    }

    /// Whether its file fails to compile with its own `main`.
    pub fn has_faulty_main(&self) -> bool {
        self.program.has_faulty_main
    }

    /// Whether it takes `self`.
    pub fn is_method(&self) -> bool {
        self.program.functions[self.number].is_method
    }

    /// What was assumed of its input.
    pub fn about(&self) -> &str {
        &self.driver.about
    }

    /// The parameters that can take a user's own values, by name.
    pub fn takes(&self) -> &[(String, Takes)] {
        &self.driver.takes
    }

    /// The code that may run without being counted.
    pub fn omissions(&self) -> Vec<Caveat> {
        BTreeSet::from_iter(&self.program.omissions)
            .into_iter()
            .cloned()
            .map(Caveat::Omission)
            .collect()
    }

    /// The kinds of its input, the default first.
    pub fn cases(&self) -> Vec<&'static str> {
        match (self.driver.schema.has_graph(), self.driver.schema.has_order()) {
            (true, _) => self.graphs().into_iter().map(GraphKind::case).collect(),
            (_, true) => CASES.to_vec(),
            _ => Vec::new(),
        }
    }

    /// The case that is run where none is named. It is empty if the input has no cases.
    pub fn usual_case(&self) -> &'static str {
        self.cases().first().unwrap_or(&"")
    }

    /// The cases of a function that is not known.
    pub fn all_cases() -> Vec<&'static str> {
        CASES.into_iter().chain(GraphKind::ALL[1..].iter().map(|kind| kind.case())).collect()
    }

    /// Whether any of its arguments is ours to choose, so that a search has something to vary.
    pub fn has_open_input(&self) -> bool {
        self.driver.is_ours
    }
}
