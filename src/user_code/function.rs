//! Runs one function of a built program, and explains how a run went wrong.

use super::Twins;
use super::build::{Callable, Program};
use super::comparison::{Answer, Question};
use super::driver::{Driver, Facts, Takes};
use super::process::{self, Ended};
use crate::__private::{Batch, Outcome};
use crate::input::Reader;
use crate::study::running::work::WorkRunner;
use crate::study::{Course, Order, Random, Size, Statistic, Trial, WorkLine};
use crate::{Counts, Error, Result, Study};
use opcount_laws::ErrorKind;
use std::collections::BTreeSet;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

const MOMENT: std::time::Duration = std::time::Duration::from_millis(250);
/// Enough digits for any n, and still one word to compare.
const FIXED_WIDTH: &str = "8";
/// Unoptimised code takes so many times as long for each event.
const WORK_PRICE: f64 = 5.0;
const CASES: [&str; 3] = ["random", "sorted", "reversed"];
/// Each case of a graph, and its number of edges.
const GRAPHS: [(&str, &str); 5] = [
    ("random", "4v"),
    ("dense", "v(v - 1)/2"),
    ("path", "v - 1"),
    ("tree", "v - 1"),
    ("dag", "4v"),
];

/// A user's function, ready to run.
#[derive(Clone)]
pub(crate) struct Function {
    pub name: String,
    program: Arc<Program>,
    number: usize,
    driver: Driver,
    /// The kind of graph that it gets unless another is named.
    graph: &'static str,
    /// The inputs of the runs that failed, where results are compared.
    failed: Arc<Mutex<BTreeSet<Question>>>,
    twins: Arc<Twins>,
}

/// An input as the program reads it.
fn word(random: &Random) -> String {
    format!("{}{}", if random.is_numbered() { "#" } else { "" }, random.seed())
}

/// Its sizes as the program reads them.
fn size_words(size: &Size) -> Vec<String> {
    let named = size.named.iter().flat_map(|(name, size)| [name.clone(), size.to_string()]);
    ["n".to_owned(), size.n.to_string()].into_iter().chain(named).collect()
}

/// Rust's runtime then aborts, and only its words tell that from any other abort.
fn overflowed_stack(Ended { status, stderr, .. }: &Ended) -> bool {
    let is_abort = status.is_some_and(|status| cfg!(not(unix)) || status.code().is_none());
    is_abort && stderr.contains("has overflowed its stack")
}

impl Function {
    pub(super) fn new(
        name: String,
        program: &Arc<Program>,
        number: usize,
        twins: &Arc<Twins>,
    ) -> Result<Self> {
        let driver = program.functions[number].driver.clone()?;
        let graph = if driver.facts.is_acyclic { "dag" } else { GRAPHS[0].0 };
        Ok(Self {
            name,
            program: Arc::clone(program),
            number,
            driver,
            graph,
            failed: Arc::default(),
            twins: Arc::clone(twins),
        })
    }

    /// The same function, in the program that counts its work.
    fn twin(&self) -> Result<Self> {
        let (own, reading) = (&self.program.functions[self.number], self.reading());
        let is_it = |other: &Callable| other.is(own);
        let mut programs = self.twins.programs()?.iter();
        let found =
            programs.find_map(|it| Some((it, it.functions.iter().position(is_it)? + reading)));
        let found =
            found.filter(|(program, number)| program.functions.get(*number).is_some_and(is_it));
        let (program, number) = found.ok_or_else(|| {
            Error::new(
                format!("{} changed while it was counted", self.name),
                "run the command again",
            )
        })?;
        Ok(Self {
            graph: self.graph,
            failed: Arc::clone(&self.failed),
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

    /// What it gives on each input, up to the first on which it fails.
    pub(super) fn answers(&self, questions: &[Question]) -> Vec<Answer> {
        let line =
            |it: &Question| format!("{} {} {}\n", it.word, it.case, size_words(&it.size).join(" "));
        let (lines, mut answers) = (String::from_iter(questions.iter().map(line)), Vec::new());
        let ended = match self.start(["0", "", "answer"], &Size::default(), &lines) {
            Ok(ended) => ended,
            Err(why) => return vec![(Vec::new(), Err(why))],
        };
        let mut asked = Vec::new();
        for outcome in Outcome::decode_all(&ended.stderr) {
            match outcome {
                Outcome::Asked(arguments) => asked = arguments,
                Outcome::Answered(results) => {
                    answers.push((std::mem::take(&mut asked), Ok(results)))
                }
                _ => {}
            }
        }
        let next = questions.get(answers.len()).map(|it| format!("at {}", it.size));
        answers.extend(next.map(|at| {
            (asked, Err(self.outcome(&at, &ended).err().unwrap_or_else(|| self.death(&at, &ended))))
        }));
        answers
    }

    /// The same reading, if it has a graph, with another kind as its usual one.
    pub(super) fn on_graph(&self, case: &'static str) -> Option<Self> {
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
        let mut graphs = GRAPHS.map(|(case, _)| case);
        graphs.sort_by_key(|case| *case != self.graph);
        match (self.driver.facts.has_graph, self.driver.facts.has_order) {
            (true, _) => graphs.to_vec(),
            (_, true) => CASES.to_vec(),
            _ => Vec::new(),
        }
    }

    pub fn usual_case(&self) -> &'static str {
        self.cases().first().unwrap_or(&"")
    }

    /// The cases of a function that is not known.
    pub fn all_cases() -> Vec<&'static str> {
        CASES.into_iter().chain(GRAPHS[1..].iter().map(|graph| graph.0)).collect()
    }

    /// One run, outside any study.
    pub(super) fn trial(&self, case: &str, n: usize, seed: u64) -> Result<Trial> {
        Ok(self.run_once([&seed.to_string(), case, "count"], &n.into(), "")?.0)
    }

    /// The first so many of several inputs. It has none if the function keeps state between calls.
    pub(super) fn batch(
        &self,
        case: &str,
        size: &Size,
        randoms: &mut dyn Iterator<Item = Random>,
    ) -> Result<Batch> {
        let Some(first) = randoms.next() else { return Ok(Batch::default()) };
        let more = String::from_iter(randoms.map(|random| word(&random) + " "));
        match self.run([&word(&first), case, "many"], size, &more)? {
            Outcome::Many(batch) => Ok(batch),
            _ => Ok(Batch::default()),
        }
    }

    pub fn study(&self, case: Option<&str>, is_exhaustive: bool) -> Study {
        // The inputs of a search are the positions of its key.
        let is_search = is_exhaustive && self.driver.has_key && !self.driver.facts.has_graph;
        let case = case.or(if is_search { Some("sorted") } else { self.cases().first().copied() });
        let (function, order_of_lists) = (self.clone(), case.unwrap_or_default().to_owned());
        let run = move |order: &Order| {
            let mode = ["count", "profile", "choose", "profile", "count"][order.task as usize];
            let (mut trial, _) =
                function.run_once([&word(&order.random), &order_of_lists, mode], order.size, "")?;
            trial
                .profile
                .iter_mut()
                .for_each(|profile| profile.rename_files(|file| function.program.file(file)));
            // The keys run from 1.
            trial.choices.drawn.iter_mut().flatten().for_each(|rank| *rank += 1);
            Ok(trial)
        };
        let mut study = super::study(self.name.clone(), run);
        let (function, order_of_lists, keeps_state) =
            (self.clone(), case.unwrap_or_default().to_owned(), AtomicBool::new(false));
        study.runner.batcher = Some(Arc::new(move |size, randoms| {
            if keeps_state.load(Relaxed) {
                return Ok(Batch::default());
            }
            let batch = function.batch(&order_of_lists, size, randoms)?;
            keeps_state.fetch_or(batch.runs() == 0, Relaxed);
            Ok(batch)
        }));
        (study.runner.omissions, study.size_names) =
            (self.omissions().to_vec(), self.driver.sizes.clone());
        study.runner.event_price = if self.program.counts_work { WORK_PRICE } else { 1.0 };
        study.runner.has_dependencies = self.program.has_dependencies;
        study.runner.work = self.work(case, is_exhaustive);
        study.runner.read_source =
            |file| Some((file.to_owned(), Reader::default().source(file.as_ref()).ok()?));
        case.into_iter().fold(self.sized(study, case), Study::case)
    }

    /// The study, with what its input says of its sizes.
    fn sized(&self, mut study: Study, case: Option<&str>) -> Study {
        if let Some(lengths) = &self.driver.lengths {
            study = study.takes(lengths[0]..=lengths[lengths.len() - 1]);
            study.only_sizes = Some(lengths.clone());
        }
        let graph = GRAPHS.iter().find(|it| self.driver.facts.has_graph && Some(it.0) == case);
        if let Some((case, edges)) = graph {
            let others = [("n", "v"), ("V", "v"), ("E", "e"), ("m", "e"), ("e", edges)];
            study.derived_sizes = others.to_vec();
            // Only a sparse graph has as many edges as one likes, and a lone vertex can have only loops.
            study.size_names.retain(|name| name != "e" || *edges == GRAPHS[0].1);
            study = if *case == "dag" { study.takes(2..=usize::MAX) } else { study };
        }
        if self.twins.options.is_amortised {
            let (least, most) = study.sizes().into_inner();
            study = study.takes(least.max(1)..=most).statistic(Statistic::Mean);
        }
        study
    }

    fn work(&self, case: Option<&str>, is_exhaustive: bool) -> WorkRunner {
        if self.program.counts_work {
            return WorkRunner::Itself;
        }
        let (function, case) = (self.clone(), case.map(str::to_owned));
        let build = move || Ok(function.twin()?.study(case.as_deref(), is_exhaustive).runner);
        WorkRunner::Twin(Arc::new(LazyLock::new(Box::new(build))))
    }

    /// Runs on a user's own values, one for each of [`takes`](Self::takes), and gives the result.
    pub fn run_on(&self, values: &[String], n: usize) -> Result<(Counts, String)> {
        if let Some(name) = &self.driver.takes_none {
            let what = format!("cannot take its `{name}` from a file");
            return Err(self.failure(
                ErrorKind::Input,
                what,
                "`table` makes one; or write a function that builds it from a list",
            ));
        }
        let input = String::from_iter(values.iter().map(|value| format!("{value}\0")));
        let (trial, result) = self.run_once(["0", "", "given"], &n.into(), &input)?;
        Ok((trial.findings.counts().clone(), result))
    }

    fn run_once(&self, words: [&str; 3], size: &Size, input: &str) -> Result<(Trial, String)> {
        match self.run(words, size, input)? {
            Outcome::Counted {
                counts,
                profile,
                result,
                choices,
                was_lazy,
                marks,
                ending,
                effort,
                calls,
            } => {
                if was_lazy {
                    (self.twins.tell)(&format!("{}: its iterator is run to the end", self.name));
                }
                let profile = profile.map(|profile| *profile);
                let mut trial = Trial::new(*counts, Counts::default(), profile, choices);
                // A plain list or matrix takes little time for each element.
                let effort = if self.is_guess() { effort } else { effort / 16 };
                let grows = !self.driver.sizes.is_empty();
                trial.course = Course { ending, effort, grows, calls: calls.map(Arc::new) };
                for (mark, work) in marks {
                    let (file, line) = self.program.marked(self.number, mark);
                    *trial.work.entry(WorkLine { file, line }).or_default() += work;
                }
                Ok((trial, result))
            }
            _ => Err(self.failure(
                ErrorKind::WrongResult,
                format!("made no report at {size}"),
                "please report this",
            )),
        }
    }

    /// `words` are the input, the case and the mode.
    fn run(&self, words: [&str; 3], size: &Size, input: &str) -> Result<Outcome> {
        let outcome = self.outcome(&format!("at {size}"), &self.start(words, size, input)?);
        if outcome.as_ref().is_err_and(|why| why.kind() != ErrorKind::Limit)
            && self.twins.options.compares_results
        {
            let question = |word: &str| Question {
                size: size.clone(),
                case: words[1].to_owned(),
                word: word.to_owned(),
            };
            let mut failed = self.failed.lock().unwrap_or_else(PoisonError::into_inner);
            failed.extend([words[0]].into_iter().chain(input.split_whitespace()).map(question));
        }
        outcome
    }

    fn start(&self, words: [&str; 3], size: &Size, input: &str) -> Result<Ended> {
        let mut command = Command::new(self.program.binary());
        command.arg(self.number.to_string()).args(words);
        command.arg(self.twins.options.max_mebibytes.saturating_mul(1 << 20).to_string());
        command.arg(if self.twins.options.has_fixed_width { FIXED_WIDTH } else { "0" });
        command.args(size_words(size));
        // Many inputs may take a moment, and then one more that starts late, and the first again.
        let timeout = if words[2] == "many" {
            self.twins.options.timeout.saturating_mul(2).saturating_add(MOMENT)
        } else {
            self.twins.options.timeout
        };
        process::run(&mut command, input, timeout).map_err(|why| {
            let remedy = "set OPCOUNT_CACHE to a folder from which programs may run";
            Error::new(format!("cannot start {}: {why}", self.program.binary().display()), remedy)
        })
    }

    fn outcome(&self, at: &str, ended: &Ended) -> Result<Outcome> {
        // A panic that was caught does not explain a run that was stopped.
        let is_stopped = ended.status.is_none() || overflowed_stack(ended);
        match Outcome::decode(&ended.stderr).filter(|_| !is_stopped) {
            Some(Outcome::Panicked { place: (file, line), is_early, is_overflow, message }) => {
                // The user's own assertion may have borrowed the compiler's words.
                let is_overflow = is_overflow && !self.program.has_literal(&message);
                let place = self.program.place(&file, line);
                Err(self.panic(at, place, (is_overflow, is_early), &message))
            }
            Some(Outcome::OutOfMemory) => Err(self.out_of_memory(at)),
            Some(outcome) => Ok(outcome),
            None => Err(self.death(at, ended)),
        }
    }

    fn failure(&self, cause: ErrorKind, what: String, remedy: &str) -> Error {
        Error::new(format!("{} {what}", self.name), remedy).because(cause)
    }

    fn panic(
        &self,
        at: &str,
        place: Option<String>,
        (is_overflow, is_early): (bool, bool),
        message: &str,
    ) -> Error {
        let (cause, remedy) = match (is_overflow, is_early) {
            (true, _) => (ErrorKind::Overflow, "use a wider type, or smaller sizes"),
            (_, true) => (ErrorKind::WrongResult, "choose other sizes, --args or values"),
            _ => (
                ErrorKind::WrongResult,
                "mend that, or give it inputs that it takes with --sizes and --args",
            ),
        };
        let early = if is_early { ", while its input was made" } else { "" };
        let place = place.map_or(String::new(), |place| format!(", at {place}"));
        let message = String::from_iter(message.chars().take(400)).replace(char::is_control, " ");
        self.failure(cause, format!("panicked {at}{early}{place}: {message}"), remedy)
    }

    fn out_of_memory(&self, at: &str) -> Error {
        let what = format!(
            "ran out of memory {at}; the limit is {} MiB",
            self.twins.options.max_mebibytes
        );
        self.failure(
            ErrorKind::Limit,
            what,
            "look for something that grows without end, or raise --max-memory",
        )
    }

    /// Why a run made no report.
    fn death(&self, at: &str, ended: &Ended) -> Error {
        let Some(status) = ended.status else {
            return super::command::timeout(&self.name, at, &self.twins.options);
        };
        if overflowed_stack(ended) {
            let what = format!("had a stack overflow {at}");
            self.failure(
                ErrorKind::Limit,
                what,
                "look for a recursion that never reaches its base case",
            )
        } else {
            let what = format!("ended the process {at} ({status})");
            self.failure(
                ErrorKind::WrongResult,
                what,
                "it must return, so that its counts can be read",
            )
        }
    }
}
