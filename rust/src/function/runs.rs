//! Runs one function of a built program.

use super::Function;
use super::failures::is_over_budget;
use crate::Instrumentation;

use crate::comparison::{Answer, ComparedInput};
use crate::protocol::{Action, InputSpec, Request, Response, Seed, Settings, frame};
use opcount_counters::__private::Batch;
use opcount_counters::Counts;
use opcount_inputs::{Ending, Plan};
use opcount_laws::{Error, ErrorKind, Result};
use opcount_processes::confinement::{Purpose, Sandbox};
use opcount_processes::process::{self, Ended};
use opcount_study::{Random, Refusal, RunMetadata, Size, Trial, WorkLine};
use std::collections::BTreeSet;
use std::process::Command;
use std::sync::{Arc, LazyLock, PoisonError};
use std::time::Duration;

/// The time in which a program starts further inputs of a batch.
const MOMENT: Duration = Duration::from_millis(250);
/// A run that takes more basic blocks than this is taken to have no end. No size that we choose is
/// forecast to take half as many, and they take a few seconds.
const BUDGET: u64 = 1_000_000_000;
/// The time in which a run can spend that budget. A longer `--timeout` raises the budget in proportion.
const TIME_OF_BUDGET: Duration = Duration::from_secs(10);
/// A plain list or matrix makes so many elements in the time of one event.
const PLAIN_ELEMENTS: u64 = 16;

/// Enough digits for any n, and still one word to compare.
const FIXED_WIDTH: usize = 8;

impl From<&Random> for Seed {
    fn from(random: &Random) -> Self {
        if random.is_numbered() {
            Self::Numbered(random.seed())
        } else {
            Self::Random(random.seed())
        }
    }
}

impl InputSpec {
    /// The input of a case at a size, from a seed.
    pub fn new(case: &str, size: &Size, seed: Seed) -> Self {
        let sizes = [("n".to_owned(), size.n)].into_iter().chain(size.named.iter().cloned());
        Self { seed, case: case.to_owned(), sizes: sizes.collect(), plan: None }
    }

    pub fn size(&self) -> Size {
        Size { n: self.sizes[0].1, named: self.sizes[1..].to_vec() }
    }
}

impl Function {
    /// What the function gives on each input, up to the first on which it fails.
    pub(crate) fn answers(&self, questions: &[ComparedInput]) -> Vec<Answer> {
        let mut answers = Vec::new();
        let specs = Vec::from_iter(questions.iter().map(|it| InputSpec {
            plan: it.plan.clone(),
            ..InputSpec::new(&it.case, &it.size, it.seed)
        }));
        while let rest @ [first, ..] = &specs[answers.len()..] {
            let (start, mut asked) = (answers.len(), Vec::new());
            let ended = match self.spawn(first, &Action::Answer(rest.to_vec()), "", false) {
                Ok(ended) => ended,
                Err(why) => return vec![(Vec::new(), Err(why))],
            };
            for response in Response::decode_all(&ended.stderr) {
                match response {
                    Response::Arguments(arguments) => asked = arguments,
                    Response::Results(results) => {
                        answers.push((std::mem::take(&mut asked), Ok(results)))
                    }
                    _ => {}
                }
            }
            let Some(next) = questions.get(answers.len()) else { break };
            // The time limit is for one input, so the one that met it starts a process of its own.
            if ended.status.is_none() && answers.len() > start {
                continue;
            }
            let hang = || self.as_hang(first, &Action::Answer(vec![first.clone()]), "");
            let ended = ended.status.is_none().then(hang).flatten().unwrap_or(ended);
            answers.push((asked, Err(self.cause(&format!("at {}", next.size), &ended))));
            break;
        }
        answers
    }

    /// One run, outside any study.
    pub(crate) fn trial(&self, case: &str, n: usize, seed: u64) -> Result<Trial> {
        Ok(self.run_once(&InputSpec::new(case, &n.into(), Seed::Random(seed)), Action::Count)?.0)
    }

    /// The counts of the first so many of several inputs. It has none if the function keeps state between calls.
    pub(crate) fn batch(
        &self,
        case: &str,
        (size, plan): (&Size, Option<&Plan>),
        randoms: &mut dyn Iterator<Item = Random>,
    ) -> Result<Batch> {
        let mut seeds = randoms.map(|random| Seed::from(&random));
        let Some(first) = seeds.next() else { return Ok(Batch::default()) };
        let spec = InputSpec { plan: plan.cloned(), ..InputSpec::new(case, size, first) };
        match self.run(&spec, Action::Many(seeds.collect()))? {
            Response::Many(batch) => Ok(batch),
            _ => Ok(Batch::default()),
        }
    }

    /// Runs on a user's own values, one for each of [`takes`](Self::takes), and gives the result.
    ///
    /// # Errors
    /// If a value does not suit its parameter, or the run fails.
    pub fn run_on(&self, values: &[String], n: usize) -> Result<(Counts, String)> {
        if let Some(name) = &self.driver.takes_none {
            let what = format!("cannot take its `{name}` from a file");
            return Err(self.failure(
                ErrorKind::Input,
                what,
                "`table --save-input FILE.json` makes one; or write a function that builds it from a list",
            ));
        }
        let spec = InputSpec::new("", &n.into(), Seed::Random(0));
        let (trial, result) = self.run_once(&spec, Action::Given(values.to_vec()))?;
        opcount_study::parts::check(trial.findings.counts(), &self.name, &n.into())?;
        Ok((trial.findings.counts().clone(), result))
    }

    /// One call, and its result if the action asks for that.
    pub(super) fn run_once(&self, spec: &InputSpec, action: Action) -> Result<(Trial, String)> {
        let Response::Counted(report) = self.run(spec, action)? else {
            let what = format!("made no report at {}", spec.size());
            return Err(self.failure(ErrorKind::WrongResult, what, "please report this"));
        };
        let (ending, effort, name) = (report.ending, report.effort, &self.name);
        if report.was_lazy {
            (self.builds.tell.note)(&format!("{name}: its iterator is run to the end"));
        }
        if let Some(remedy) = self.denial(report.was_denied) {
            (self.builds.tell.note)(&format!(
                "{name} was denied a permission, so its counts may be of how it gives up; {remedy}"
            ));
        }
        let mut trial =
            Trial::new(report.counts, Counts::default(), report.profile, report.choices);
        let mut blind_spots = self.program.blind_spots.clone();
        // The counts of the source have what was missed among their unseen calls.
        blind_spots.extend(report.missed.filter(|_| self.program.instrumentation.counts_work()));
        trial.metadata = RunMetadata {
            ending,
            effort: if self.is_guess() { effort } else { effort / PLAIN_ELEMENTS },
            grows: !self.driver.sizes.is_empty(),
            calls: report.calls.map(Arc::new),
            found: None,
            refusal: self.refusal(ending, spec),
            idle_loops: (self.program.instrumentation == Instrumentation::Work)
                .then(|| self.idle_loops(|mark| report.reached.binary_search(mark).is_ok())),
            blind_spots,
            parts: Arc::new(report.parts),
        };
        for (mark, work) in report.marks {
            let (file, line) = self.program.marked(self.number, mark);
            *trial.work.entry(WorkLine { file, line }).or_default() += work;
        }
        Ok((trial, report.result))
    }

    /// What an ending may mean of an input that we made. An argument of the user's may ask for `None`,
    /// as a key that is absent does.
    fn refusal(&self, ending: Ending, spec: &InputSpec) -> Option<Refusal> {
        match ending {
            _ if !self.driver.is_ours || self.driver.sizes.is_empty() => None,
            Ending::Err => Some(Refusal::Err),
            Ending::None
                if self.builds.options.args.is_none() && !self.driver.schema.inserts_key =>
            {
                let (function, spec) = (self.clone(), spec.clone());
                let again = move || function.unreached(&spec);
                Some(Refusal::None(Arc::new(LazyLock::new(Box::new(again)))))
            }
            _ => None,
        }
    }

    /// The marks in the function's own body that a run does not pass. Only the program that counts work has any.
    fn unreached(&self, spec: &InputSpec) -> Option<BTreeSet<usize>> {
        let marked = self.built_with(&Instrumentation::Work).ok()?;
        let Response::Counted(report) = marked.run(spec, Action::Count).ok()? else { return None };
        let marks = marked.program.marks_of(marked.number);
        Some(marks.filter(|mark| report.reached.binary_search(mark).is_err()).collect())
    }

    fn run(&self, spec: &InputSpec, action: Action) -> Result<Response> {
        let size = spec.size();
        let response = self.response(&format!("at {size}"), &self.start(spec, &action, "")?);
        if response.as_ref().is_err_and(|why| !why.kind().is_limit())
            && self.builds.options.compares_results
            && spec.plan.is_none()
        {
            let more = if let Action::Many(seeds) = action { seeds } else { Vec::new() };
            let question = |seed| ComparedInput {
                size: size.clone(),
                case: spec.case.clone(),
                seed,
                plan: None,
            };
            let mut failed = self.failed.lock().unwrap_or_else(PoisonError::into_inner);
            failed.extend([spec.seed].into_iter().chain(more).map(question));
        }
        response
    }

    /// Whether its runs have a budget of blocks, as work has where growth is judged at sizes of our own choice.
    pub(super) fn has_budget(&self) -> bool {
        let options = &self.builds.options;
        self.program.instrumentation.counts_work()
            && options.judges_growth
            && options.lengths.is_empty()
    }

    /// Runs one process to its end. `more` follows the request on its standard input.
    pub(super) fn start(&self, spec: &InputSpec, action: &Action, more: &str) -> Result<Ended> {
        let ended = self.spawn(spec, action, more, self.has_budget())?;
        let hang = (ended.status.is_none() && !self.has_budget())
            .then(|| self.as_hang(spec, action, more));
        Ok(hang.flatten().unwrap_or(ended))
    }

    /// The clock shows nothing of the code, so a run that it has stopped is made again with a budget, if a
    /// verdict is wanted. Gives that run if it exceeds the budget.
    pub(super) fn as_hang(&self, spec: &InputSpec, action: &Action, more: &str) -> Option<Ended> {
        let is_wanted = self.builds.options.gives_verdicts && !matches!(action, Action::Decide);
        is_wanted.then(|| {
            self.built_with(&Instrumentation::Work)
                .ok()?
                .spawn(spec, action, more, true)
                .ok()
                .filter(is_over_budget)
        })?
    }

    pub(super) fn budget(&self) -> u64 {
        let share = self.builds.options.timeout.div_duration_f64(TIME_OF_BUDGET).max(1.0);
        self.limit.unwrap_or((BUDGET as f64 * share) as u64)
    }

    pub(super) fn spawn(
        &self,
        spec: &InputSpec,
        action: &Action,
        more: &str,
        has_budget: bool,
    ) -> Result<Ended> {
        let (request, timeout) = self.request(spec, action, has_budget);
        let ended = process::run(&mut self.command(), &self.sandbox()?, &(request + more), timeout);
        ended.map_err(|why| self.failure_to_start(&why))
    }

    /// A request as the program reads it, and the time that it may take.
    pub(super) fn request(
        &self,
        spec: &InputSpec,
        action: &Action,
        has_budget: bool,
    ) -> (String, Duration) {
        let options = &self.builds.options;
        let settings = Settings {
            driver: self.number,
            most_bytes: options.max_mebibytes.saturating_mul(1 << 20),
            most_blocks: if has_budget { self.budget() } else { u64::MAX },
            least_width: if options.judges_growth { FIXED_WIDTH } else { 0 },
            parts: self.parts.names.clone(),
            known_parts: self.parts.known,
            assumptions: self.assumptions.clone(),
        };
        let timeout = options.timeout.max(if has_budget { TIME_OF_BUDGET } else { Duration::ZERO });
        let timeout = match action {
            // Many inputs may take a moment, and then one more that starts late, and the first again.
            Action::Many(_) => timeout.saturating_mul(2).saturating_add(MOMENT),
            Action::Explore(_, seconds) => timeout.saturating_add(Duration::from_secs(*seconds)),
            Action::Search(..) | Action::Serve(..) => timeout.saturating_add(self.backstop()),
            _ => timeout,
        };
        (frame(&Request { settings, input: spec.clone(), action: action.clone() }), timeout)
    }

    pub(super) fn command(&self) -> Command {
        Command::new(self.program.binary())
    }

    pub(super) fn sandbox(&self) -> Result<Sandbox> {
        Ok(self.builds.options.confinement.sandbox(Purpose::Run)?.reading([self.program.folder()]))
    }

    pub(super) fn failure_to_start(&self, why: &std::io::Error) -> Error {
        let remedy = "set OPCOUNT_CACHE to a folder from which programs may run";
        process::failure(
            &self.name,
            why,
            format!("cannot start {}", self.program.binary().display()),
            remedy,
        )
    }
}
