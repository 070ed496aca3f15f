//! A function as the target of a study.

use super::Function;
use crate::Instrumentation;
use crate::protocol::{Action, InputSpec};
use opcount_counters::__private::{Batch, Observer};
use opcount_files::input::Reader;
use opcount_inputs::graphs::GraphKind;
use opcount_laws::Result;
use opcount_search::Direction;
use opcount_study::parts::PARTS_PRICE;
use opcount_study::{
    BatchRequest, InputSearch, Objective, Properties, RunRequest, Searchable, Statistic, Study,
    Target, TargetKind, Task, Trial,
};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Unoptimised code takes so many times as long for each event.
const WORK_PRICE: f64 = 5.0;

/// A function on one case of its input.
#[derive(Clone)]
pub(super) struct FunctionTarget {
    pub function: Function,
    pub case: String,
    /// Whether it has been seen to keep state between calls, so that each input needs a process.
    keeps_state: Arc<AtomicBool>,
}

impl Target for FunctionTarget {
    fn properties(&self) -> Properties {
        let Function { program, parts, driver, number, .. } = &self.function;
        Properties {
            observers: program.instrumentation.observers(),
            omissions: self.function.omissions(),
            has_dependencies: program.has_dependencies,
            free_sizes: driver.free_sizes.clone(),
            constants: driver.schema.constants(),
            is_only_numbers: driver.schema.is_only_numbers(),
            thresholds: program.functions[*number].thresholds.clone(),
            read_source: |file| {
                Some((file.to_owned(), Reader::default().source(file.as_ref()).ok()?))
            },
            event_price: match program.instrumentation {
                Instrumentation::Work => WORK_PRICE,
                _ if parts.names.is_empty() => 1.0,
                _ => PARTS_PRICE,
            },
            ..Properties::of(TargetKind::Program)
        }
    }

    fn run(&self, request: &RunRequest) -> Result<Trial> {
        let action = match request.task {
            Task::Count | Task::Watch | Task::Search => Action::Count,
            Task::Profile | Task::Lines => Action::Profile,
            Task::Choose => Action::Choose,
        };
        let (function, spec) =
            (&self.function, InputSpec::new(&self.case, request.size, (&request.random).into()));
        let spec = InputSpec { plan: request.plan.cloned(), ..spec };
        function.builds.options.keeper.iter().for_each(|it| it.offer(function, request, &spec));
        let (mut trial, _) = function.run_once(&spec, action)?;
        trial
            .profile
            .iter_mut()
            .for_each(|profile| profile.rename_files(|file| function.program.file(file)));
        // The keys run from 1.
        trial.choices.drawn.iter_mut().flatten().for_each(|rank| *rank += 1);
        Ok(trial)
    }

    fn run_batch(&self, request: &BatchRequest) -> Result<Batch> {
        if self.keeps_state.load(Relaxed) {
            return Ok(Batch::default());
        }
        let mut randoms = request.numbers.clone().map(request.random);
        let batch = self.function.batch(&self.case, (request.size, request.plan), &mut randoms)?;
        self.keeps_state.fetch_or(batch.runs() == 0, Relaxed);
        Ok(batch)
    }

    fn under(&self, observer: Observer) -> Option<Result<Arc<dyn Target>>> {
        let built = self.function.built_with(&Instrumentation::for_observer(observer));
        Some(built.map(|function| Arc::new(function.target(&self.case)) as _))
    }

    fn searchable(&self) -> Option<Arc<dyn Searchable>> {
        Some(Arc::new(self.clone()))
    }
}

impl Function {
    fn target(&self, case: &str) -> FunctionTarget {
        FunctionTarget {
            function: self.clone(),
            case: case.to_owned(),
            keeps_state: Arc::default(),
        }
    }

    /// The function's study on the worst or the best inputs that a search finds.
    pub fn searched(&self, objective: Objective) -> Study {
        // The search runs in the program that has the metric.
        let (wanted, own) = (objective.observers(), self.program.instrumentation.observers());
        let is_lacking = |&it: &Observer| {
            wanted.contains(it)
                && Instrumentation::for_observer(it) != Instrumentation::Source
                && !own.contains(it)
        };
        let other = Observer::ALL.into_iter().find(is_lacking).map(Instrumentation::for_observer);
        let function =
            other.and_then(|it| self.built_with(&it).ok()).unwrap_or_else(|| self.clone());
        let (graphs, failure) = if self.schema().has_graph() {
            function.ranked_graphs(&objective)
        } else {
            Default::default()
        };
        let (usual, direction) = (self.usual_case(), objective.direction);
        let mut cases = Vec::from_iter(graphs.iter().map(|kind| kind.case()));
        let case = if cases.is_empty() { usual } else { cases.remove(0) };
        // The search may have passed over the usual input because the code fails on it.
        cases.extend((!cases.contains(&usual)).then_some(usual));
        let mut search = InputSearch::new(Arc::new(function.target(case)), objective);
        (search.kind, search.failure) =
            (graphs.first().map(|kind| kind.words().to_owned()), failure);
        let mut study = self.study_of(case).searched(search);
        study.lesser_cases = if direction == Direction::Worst { cases } else { Vec::new() };
        study
    }

    /// The function's study on a case, or else on its usual one.
    pub fn study(&self, case: Option<&str>, is_exhaustive: bool) -> Study {
        // The inputs of a search are the positions of its key.
        let is_search = is_exhaustive
            && self.driver.schema.has_sought_element()
            && !self.driver.schema.has_graph();
        let case = case.or(if is_search { Some("sorted") } else { self.cases().first().copied() });
        case.into_iter().fold(self.study_of(case.unwrap_or_default()), Study::case)
    }

    /// The study of a case, with what its input says of its sizes.
    fn study_of(&self, case: &str) -> Study {
        let mut study = Study::of_target(self.name.clone(), Arc::new(self.target(case))).cached();
        (study.size_names, study.parts) = (self.driver.sizes.clone(), self.parts.names.clone());
        let named =
            self.builds.options.sizes.iter().filter(|name| !self.driver.sizes.contains(name));
        study.size_names.extend(
            named.filter(|name| self.driver.free_sizes.iter().any(|it| it.key == **name)).cloned(),
        );
        if let Some(lengths) = &self.driver.lengths {
            study = study.takes(lengths[0]..=lengths[lengths.len() - 1]);
            study.only_sizes = Some(lengths.clone());
        }
        if let Some(kind) = GraphKind::of_case(case).filter(|_| self.driver.schema.has_graph()) {
            let others =
                [("n", "v"), ("V", "v"), ("E", "e"), ("m", "e"), ("e", kind.usual_edges(0).1)];
            study.derived_sizes = others.to_vec();
            // Only a sparse graph has as many edges as one likes, and a lone vertex can have only loops.
            study.size_names.retain(|name| name != "e" || kind.has_free_edges());
            study = if kind == GraphKind::Acyclic { study.takes(2..=usize::MAX) } else { study };
        }
        if self.builds.options.is_amortised {
            let (least, most) = study.sizes().into_inner();
            study = study.takes(least.max(1)..=most).statistic(Statistic::Mean);
        }
        study
    }
}
