//! One reading of a user's function, and its study.

mod adversary;

mod failures;
mod graphs;
mod parts;
mod runs;
mod saving;
mod search;
mod showing;

pub(crate) use saving::{Keeper, SavedInput};

use super::Twins;
use super::build::{Callable, Program};
use super::comparison::Question;
use super::driver::{Driver, Facts, Takes};
use super::protocol::{self, InputSpec};
use crate::__private::Batch;
use crate::input::Reader;
use crate::study::running::work::WorkRunner;
use crate::study::{InputSearch, Objective, Order, Statistic, Task};
use crate::{Error, Result, Study};
use opcount_inputs::graphs::GraphKind;
use opcount_laws::ErrorKind;
use search::OnCase;
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

/// Unoptimised code takes so many times as long for each event.
const WORK_PRICE: f64 = 5.0;
const CASES: [&str; 3] = ["random", "sorted", "reversed"];

/// A user's function, ready to run.
#[derive(Clone)]
pub(crate) struct Function {
    pub name: String,
    program: Arc<Program>,
    number: usize,
    driver: Driver,
    /// The kind of graph that it gets unless another is named.
    graph: GraphKind,
    /// The inputs of the runs that failed, where results are compared.
    failed: Arc<Mutex<BTreeSet<Question>>>,
    parts: parts::Parts,
    twins: Arc<Twins>,
    /// The same function with the adversary's keys, once that has been tried.
    rekeyed: Arc<OnceLock<Option<Function>>>,
}

impl Function {
    pub(super) fn new(
        name: String,
        program: &Arc<Program>,
        number: usize,
        twins: &Arc<Twins>,
    ) -> Result<Self> {
        let driver = program.functions[number].driver.clone()?;
        let graph = if driver.facts.is_acyclic { GraphKind::Acyclic } else { GraphKind::Sparse };
        Ok(Self {
            name,
            program: Arc::clone(program),
            number,
            driver,
            graph,
            failed: Arc::default(),
            parts: parts::Parts::default(),
            twins: Arc::clone(twins),
            rekeyed: Arc::default(),
        })
    }

    /// The same function among other builds of its code: the program, and the number of its reading there.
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

    /// The same function, in the program that counts its work.
    fn twin(&self) -> Result<Self> {
        let found = self.among(self.twins.programs()?, self.reading());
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
            ..Self::new(self.name.clone(), program, number, &self.twins)?
        })
    }

    /// Which of its function's readings it is.
    fn reading(&self) -> usize {
        let all = &self.program.functions;
        all[..self.number].iter().filter(|it| it.is(&all[self.number])).count()
    }

    /// The same function, read as the model is. A fault may have made another reading look better.
    pub(super) fn read_like(&self, model: &Self) -> Self {
        let (all, number) =
            (&self.program.functions, self.number - self.reading() + model.reading());
        let other = all.get(number).filter(|other| other.is(&all[self.number]));
        let other = other
            .and_then(|_| Self::new(self.name.clone(), &self.program, number, &self.twins).ok());
        other.unwrap_or_else(|| self.clone())
    }

    /// Its path in its crate.
    pub fn path(&self) -> &str {
        &self.program.functions[self.number].path
    }

    /// Inputs with absent keys, or with equal ones. A search among equal keys has several right answers.
    pub(super) fn awkward_cases(&self) -> &'static [&'static str] {
        match (self.driver.facts.has_order, self.driver.has_key) {
            (false, _) => &[],
            (true, true) => &["gaps"],
            (true, false) => &["gaps", "repeats"],
        }
    }

    pub(super) fn takes_length(&self, n: usize) -> bool {
        self.driver.lengths.as_ref().is_none_or(|lengths| lengths.contains(&n))
    }

    pub(super) fn failed_inputs(&self) -> Vec<Question> {
        Vec::from_iter(self.failed.lock().unwrap_or_else(PoisonError::into_inner).iter().cloned())
    }

    /// The same reading, if it has a graph, with another kind as its usual one.
    pub(super) fn on_graph(&self, case: GraphKind) -> Option<Self> {
        (self.driver.facts.has_graph && self.graph != case)
            .then(|| Self { graph: case, ..self.clone() })
    }

    /// Whether its input is none of those that every release has made.
    pub fn is_guess(&self) -> bool {
        self.driver.guess.is_some()
    }

    pub(super) fn is_likeliest_graph(&self) -> bool {
        self.driver.guess == Some(true) && self.driver.facts.has_graph
    }

    pub(super) fn facts(&self) -> &Facts {
        &self.driver.facts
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

    pub fn code(&self) -> &str {
        &self.program.functions[self.number].code
    }

    /// Whether its file fails to compile with its own `main`.
    pub fn has_faulty_main(&self) -> bool {
        self.program.has_faulty_main
    }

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
    pub fn omissions(&self) -> &[String] {
        &self.program.omissions
    }

    /// The kinds of its input, the default first.
    pub fn cases(&self) -> Vec<&'static str> {
        match (self.driver.facts.has_graph, self.driver.facts.has_order) {
            (true, _) => self.graphs().into_iter().map(GraphKind::case).collect(),
            (_, true) => CASES.to_vec(),
            _ => Vec::new(),
        }
    }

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

    pub fn study(&self, case: Option<&str>, is_exhaustive: bool) -> Study {
        // The inputs of a search are the positions of its key.
        let is_search = is_exhaustive && self.driver.has_key && !self.driver.facts.has_graph;
        let case = case.or(if is_search { Some("sorted") } else { self.cases().first().copied() });
        case.into_iter().fold(self.study_of(case.unwrap_or_default(), None), Study::case)
    }

    /// Its study on the worst or the best inputs that a search finds.
    pub fn searched(&self, objective: Objective) -> Study {
        let wants_twin = objective.names_work() && !self.program.counts_work;
        let function =
            wants_twin.then(|| self.twin().ok()).flatten().unwrap_or_else(|| self.clone());
        let (graphs, failure) = if self.facts().has_graph {
            function.ranked_graphs(&objective)
        } else {
            Default::default()
        };
        let (usual, direction) = (self.usual_case(), objective.direction);
        let mut cases = Vec::from_iter(graphs.iter().map(|kind| kind.case()));
        let case = if cases.is_empty() { usual } else { cases.remove(0) };
        // The search may have passed over the usual input because the code fails on it.
        cases.extend((!cases.contains(&usual)).then_some(usual));
        let mut search =
            InputSearch::new(Arc::new(OnCase { function, case: case.to_owned() }), objective);
        (search.kind, search.failure) =
            (graphs.first().map(|kind| kind.words().to_owned()), failure);
        let mut study = self.study_of(case, Some(&Arc::new(search))).case(direction.case());
        study.lesser_cases =
            if direction == opcount_search::Direction::Worst { cases } else { Vec::new() };
        study
    }

    fn study_of(&self, case: &str, finder: Option<&Arc<InputSearch>>) -> Study {
        let (function, own_case, own_finder) = (self.clone(), case.to_owned(), finder.cloned());
        let run = move |order: &Order| {
            let task = match order.task {
                Task::Count | Task::Watch => protocol::Action::Count,
                Task::Profile | Task::Lines => protocol::Action::Profile,
                Task::Choose => protocol::Action::Choose,
            };
            let searched =
                own_finder.as_ref().map(|it| it.at(order.seed, order.size)).transpose()?;
            let plan = searched.as_ref().map(|it| it.finding.plan.clone());
            let spec =
                InputSpec { plan, ..InputSpec::new(&own_case, order.size, (&order.random).into()) };
            function.twins.options.keeper.iter().for_each(|it| it.offer(&function, order, &spec));
            let (mut trial, _) = function.run_once(&spec, task)?;
            if let Some((finder, searched)) = own_finder.as_ref().zip(searched.as_ref()) {
                trial.course.found =
                    Some(Arc::new(finder.describe(order.seed, order.size, searched)));
            }
            trial
                .profile
                .iter_mut()
                .for_each(|profile| profile.rename_files(|file| function.program.file(file)));
            // The keys run from 1.
            trial.choices.drawn.iter_mut().flatten().for_each(|rank| *rank += 1);
            Ok(trial)
        };
        let mut study = super::study(self.name.clone(), run);
        let (function, own_case, own_finder) = (self.clone(), case.to_owned(), finder.cloned());
        let keeps_state = AtomicBool::new(false);
        study.runner.batcher = Some(Arc::new(move |seed, size, randoms| {
            if keeps_state.load(Relaxed) {
                return Ok(Batch::default());
            }
            let searched = own_finder.as_ref().map(|it| it.at(seed, size)).transpose()?;
            let plan = searched.as_ref().map(|it| &it.finding.plan);
            let batch = function.batch(&own_case, (size, plan), randoms)?;
            keeps_state.fetch_or(batch.runs() == 0, Relaxed);
            Ok(batch)
        }));
        (study.runner.omissions, study.size_names) =
            (self.omissions().to_vec(), self.driver.sizes.clone());
        study.parts.clone_from(&self.parts.names);
        study.runner.event_price = match (self.program.counts_work, study.parts.is_empty()) {
            (true, _) => WORK_PRICE,
            (_, true) => 1.0,
            _ => crate::study::parts::PARTS_PRICE,
        };
        study.runner.has_dependencies = self.program.has_dependencies;
        study.runner.work = self.work(case, finder);
        if let Some(finder) = finder.cloned() {
            study.runner.seeker = Some(Arc::new(move |seed, size| drop(finder.at(seed, size))));
        }
        study.runner.read_source =
            |file| Some((file.to_owned(), Reader::default().source(file.as_ref()).ok()?));
        self.sized(study, case)
    }

    /// The study, with what its input says of its sizes.
    fn sized(&self, mut study: Study, case: &str) -> Study {
        if let Some(lengths) = &self.driver.lengths {
            study = study.takes(lengths[0]..=lengths[lengths.len() - 1]);
            study.only_sizes = Some(lengths.clone());
        }
        if let Some(kind) = GraphKind::of_case(case).filter(|_| self.driver.facts.has_graph) {
            let others =
                [("n", "v"), ("V", "v"), ("E", "e"), ("m", "e"), ("e", kind.usual_edges(0).1)];
            study.derived_sizes = others.to_vec();
            // Only a sparse graph has as many edges as one likes, and a lone vertex can have only loops.
            study.size_names.retain(|name| name != "e" || kind.has_free_edges());
            study = if kind == GraphKind::Acyclic { study.takes(2..=usize::MAX) } else { study };
        }
        if self.twins.options.is_amortised {
            let (least, most) = study.sizes().into_inner();
            study = study.takes(least.max(1)..=most).statistic(Statistic::Mean);
        }
        study
    }

    fn work(&self, case: &str, finder: Option<&Arc<InputSearch>>) -> WorkRunner {
        if self.program.counts_work {
            return WorkRunner::Itself;
        }
        let (function, case, finder) = (self.clone(), case.to_owned(), finder.cloned());
        let build = move || {
            let twin = function.twin()?;
            Ok(twin
                .study_of(
                    &case,
                    finder
                        .map(|it| {
                            it.for_build(Arc::new(OnCase {
                                function: twin.clone(),
                                case: case.clone(),
                            }))
                        })
                        .as_ref(),
                )
                .runner)
        };
        WorkRunner::Twin(Arc::new(LazyLock::new(Box::new(build))))
    }
}
