//! The search for a function's worst or best input.
//!
//! The program searches by itself, which spares a message for each run. If an input ends that process,
//! the command repeats the search against a worker, which it can start again.

use super::Function;
use super::showing::{abridged, in_words};
use super::target::FunctionTarget;
use crate::protocol::{Action, InputSpec, MARK, Response, Seed, frame};
use opcount_counters::__private::Scoring;
use opcount_inputs::Plan;
use opcount_laws::{Error, Result};
use opcount_processes::confinement::Sandbox;
use opcount_processes::process::{Ended, Running};
use opcount_search::{Attempt, Evaluation, Finding, Oracle, SearchRequest, search};
use opcount_study::{FamilySearch, Random, Searchable, Size};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A command that does not judge growth runs few sizes, and so spends this many times more on each.
const THOROUGH: u64 = 8;
/// A search at one size takes a tenth of this or less, unless its counts miss most of its work.
const BACKSTOP: Duration = Duration::from_secs(3);
const THOROUGH_BACKSTOP: Duration = Duration::from_secs(10);
/// A message for each run makes a search so many times as slow, so its backstop is that much later.
const MESSAGES_PRICE: u32 = 10;
/// Up to this size, each input of a worker is reported, and code that runs out of memory is taken to have no end.
const SMALL: usize = 64;

impl Function {
    /// The time after which a search starts no more runs.
    pub(super) fn backstop(&self) -> Duration {
        let options = &self.builds.options;
        let usual = if options.judges_growth { BACKSTOP } else { THOROUGH_BACKSTOP };
        usual.saturating_mul(options.effort.max(1) as u32)
    }

    /// The size and the input at which a process stopped, in words.
    fn last_input(&self, size: &Size, responses: &[Response]) -> String {
        let on = abridged(&self.parts_among(responses)).map(|parts| format!(", on {parts}"));
        format!("at {size}{}", on.unwrap_or_default())
    }
}

impl Searchable for FunctionTarget {
    fn search(&self, size: &Size, request: &SearchRequest, scoring: &Scoring) -> Result<Finding> {
        let function = &self.function;
        let spec = InputSpec::new(&self.case, size, Seed::Random(request.seed));
        let action = Action::Search(
            Box::new(request.clone()),
            scoring.clone(),
            function.backstop().as_secs(),
        );
        let ended = function.spawn(&spec, &action, "", function.has_budget())?;
        if let Some(Response::Found(finding)) = Response::decode_all(&ended.stderr).pop() {
            return Ok(*finding);
        }
        let action = Action::Serve(scoring.clone(), size.largest() <= SMALL);
        let (worker, crash, start) = (None, None, Instant::now());
        let mut oracle =
            WorkerOracle { function, spec, action, worker, crash, is_fatal: false, start };
        let finding = search(&mut oracle, request);
        // A search that has no plan has seen every input end the process.
        let stands = |_: &Error| oracle.is_fatal || finding.plan == Plan::default();
        oracle.crash.take().filter(stands).map_or(Ok(finding), Err)
    }

    fn failure(&self, size: &Size, seed: u64, attempt: &Attempt) -> Option<String> {
        let (function, spec) =
            (&self.function, InputSpec::new(&self.case, size, Seed::Random(seed)));
        let mut ended = function
            .start(&spec, &Action::Serve(Scoring::default(), true), &frame(attempt))
            .ok()?;
        let mut responses = Response::decode_all(&ended.stderr);
        // After a panic, the worker has gone on to say that the input failed.
        if responses.pop_if(|last| matches!(last, Response::Evaluated(_))).is_some() {
            ended.stderr = responses.last()?.encode();
        }
        let at = function.last_input(size, &responses);
        let why = if ended.is_success() {
            function.response(&at, &ended).err()?
        } else {
            function.cause(&at, &ended)
        };
        Some(function.deed(&why).to_owned())
    }

    fn show(&self, size: &Size, plan: &Plan) -> Option<String> {
        let spec = InputSpec::new(&self.case, size, Seed::Random(0));
        in_words(&self.function.parts(&InputSpec { plan: Some(plan.clone()), ..spec }))
    }

    fn takes(&self, n: usize) -> bool {
        self.function.takes_length(n)
    }

    fn adversary(&self, size: &Size) -> Option<Vec<usize>> {
        self.function.adversary(size)
    }

    fn effort(&self) -> u64 {
        let options = &self.function.builds.options;
        options.effort.max(1) * if options.judges_growth { 1 } else { THOROUGH }
    }

    fn families(&self, seed: u64) -> Option<Arc<FamilySearch>> {
        self.function.families(seed)
    }

    fn locate(&self, inputs: [(&Size, Random, Option<Plan>); 2]) -> Option<String> {
        let spec = |(size, random, plan)| InputSpec {
            plan,
            ..InputSpec::new(&self.case, size, Seed::from(&random))
        };
        self.function.locate(inputs.map(spec))
    }

    fn whole_cost(&self) -> &'static str {
        if self.function.program.instrumentation.counts_work() {
            "its work"
        } else {
            "all its counts together"
        }
    }
}

/// Evaluates inputs in a process that stays alive, and starts another when an input ends that.
struct WorkerOracle<'a> {
    function: &'a Function,
    spec: InputSpec,
    action: Action,
    /// The sandbox has the worker's scratch folder, and so must last as long.
    worker: Option<(Running, Sandbox)>,
    /// How the last worker ended.
    crash: Option<Error>,
    /// Whether that ends the search too. A run that has no end must not be waited for again.
    is_fatal: bool,
    start: Instant,
}

/// The evaluation in what a worker has written, once that has come whole.
fn evaluation(printed: &str) -> Option<Evaluation> {
    let is_whole = printed.matches(MARK).count().is_multiple_of(2);
    match Response::decode_all(printed).pop().filter(|_| is_whole)? {
        Response::Evaluated(evaluation) => Some(*evaluation),
        _ => None,
    }
}

impl WorkerOracle<'_> {
    fn ask(&mut self, attempt: &Attempt) -> Result<Result<Evaluation, Ended>> {
        let (function, mut message) = (self.function, frame(attempt));
        let failure = |why| function.failure_to_start(&why);
        let (mut running, sandbox) = match self.worker.take() {
            Some(worker) => worker,
            None => {
                let (request, timeout) =
                    function.request(&self.spec, &self.action, function.has_budget());
                let sandbox = function.sandbox()?;
                message.insert_str(0, &request);
                (
                    Running::start(&mut function.command(), &sandbox, timeout).map_err(failure)?,
                    sandbox,
                )
            }
        };
        let reply = running.ask(&message, evaluation).map_err(failure)?;
        self.worker = reply.is_ok().then_some((running, sandbox));
        Ok(reply)
    }

    /// Why a worker ended on this input, and whether the search must end too.
    fn explain(&self, attempt: &Attempt, ended: Ended) -> (Error, bool) {
        let (function, size) = (self.function, self.spec.size());
        let may_hang = ended.status.is_none() && !function.has_budget();
        let hang = may_hang.then(|| function.as_hang(&self.spec, &self.action, &frame(attempt)));
        let ended = hang.flatten().unwrap_or(ended);
        let responses = Response::decode_all(&ended.stderr);
        let why = function.cause(&function.last_input(&size, &responses), &ended);
        let is_full =
            matches!(responses.last(), Some(Response::OutOfMemory)) && size.largest() > SMALL;
        let is_fatal = why.kind().is_limit() && !is_full;
        (why, is_fatal)
    }
}

impl Oracle for WorkerOracle<'_> {
    fn evaluate(&mut self, attempt: &Attempt) -> Evaluation {
        if !self.is_fatal {
            let (why, is_fatal) = match self.ask(attempt) {
                Ok(Ok(evaluation)) => return evaluation,
                Ok(Err(ended)) => self.explain(attempt, ended),
                Err(why) => (why, true),
            };
            (self.crash, self.is_fatal) = (Some(why), is_fatal);
        }
        Evaluation::default()
    }

    fn is_out_of_time(&mut self) -> bool {
        self.start.elapsed() >= self.function.backstop() * MESSAGES_PRICE
    }
}
