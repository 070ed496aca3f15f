//! Runs one function of a built program, and explains how a run went wrong.

use super::Twins;
use super::build::{Callable, Program};
use super::driver::{Driver, Takes};
use super::process::{self, Ended};
use crate::__private::{Batch, Outcome};
use crate::input::Reader;
use crate::study::running::work::WorkRunner;
use crate::study::{Order, Random, Size, Trial, WorkLine};
use crate::{Counts, Error, Result, Study};
use opcount_laws::ErrorKind;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

const MOMENT: std::time::Duration = std::time::Duration::from_millis(250);
/// Enough digits for any n, and still one word to compare.
const FIXED_WIDTH: &str = "8";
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
    twins: Arc<Twins>,
}

/// An input as the program reads it.
fn word(random: &Random) -> String {
    format!("{}{}", if random.is_numbered() { "#" } else { "" }, random.seed())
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
        Ok(Self { name, program: Arc::clone(program), number, driver, twins: Arc::clone(twins) })
    }

    /// The same function, in the program that counts its work.
    fn twin(&self) -> Result<Self> {
        let own = &self.program.functions[self.number];
        let is_it = |other: &Callable| other.path == own.path && other.place == own.place;
        let mut programs = self.twins.programs()?.iter();
        let found = programs.find_map(|it| Some((it, it.functions.iter().position(is_it)?)));
        let (program, number) = found.ok_or_else(|| {
            Error::new(
                format!("{} changed while it was counted", self.name),
                "run the command again",
            )
        })?;
        Self::new(self.name.clone(), program, number, &self.twins)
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

    /// The orders that its lists can have, the default first.
    pub fn cases(&self) -> &'static [&'static str] {
        let has_order =
            self.takes().iter().any(|(_, takes)| matches!(takes, Takes::List | Takes::Text));
        if has_order { &CASES } else { &[] }
    }

    /// The cases of a function that is not known.
    pub fn all_cases() -> &'static [&'static str] {
        &CASES
    }

    pub fn study(&self, case: Option<&str>, is_exhaustive: bool) -> Study {
        // The inputs of a search are the positions of its key.
        let usual = if is_exhaustive && self.driver.has_key {
            Some("sorted")
        } else {
            self.cases().first().copied()
        };
        let case = case.or(usual);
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
            let Some(first) = randoms.next().filter(|_| !keeps_state.load(Relaxed)) else {
                return Ok(Batch::default());
            };
            let more = String::from_iter(randoms.map(|random| word(&random) + " "));
            let Outcome::Many(batch) =
                function.run([&word(&first), &order_of_lists, "many"], size, &more)?
            else {
                return Ok(Batch::default());
            };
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
        case.into_iter().fold(study, Study::case)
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
        let input = String::from_iter(values.iter().map(|value| format!("{value}\0")));
        let (trial, result) = self.run_once(["0", "", "given"], &n.into(), &input)?;
        Ok((trial.findings.counts().clone(), result))
    }

    fn run_once(&self, words: [&str; 3], size: &Size, input: &str) -> Result<(Trial, String)> {
        match self.run(words, size, input)? {
            Outcome::Counted { counts, profile, result, choices, was_lazy, marks } => {
                if was_lazy {
                    (self.twins.tell)(&format!("{}: its iterator is run to the end", self.name));
                }
                let profile = profile.map(|profile| *profile);
                let mut trial = Trial::new(*counts, Counts::default(), profile, choices);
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
        let mut command = Command::new(self.program.binary());
        command.arg(self.number.to_string()).args(words);
        command.arg(self.twins.options.max_mebibytes.saturating_mul(1 << 20).to_string());
        command.arg(if self.twins.options.has_fixed_width { FIXED_WIDTH } else { "0" });
        command
            .args(["n", &size.n.to_string()])
            .args(size.named.iter().flat_map(|(name, size)| [name.clone(), size.to_string()]));
        // Many inputs may take a moment, and then one more that starts late, and the first again.
        let timeout = if words[2] == "many" {
            self.twins.options.timeout.saturating_mul(2).saturating_add(MOMENT)
        } else {
            self.twins.options.timeout
        };
        let ended = process::run(&mut command, input, timeout).map_err(|why| {
            let remedy = "set OPCOUNT_CACHE to a folder from which programs may run";
            Error::new(format!("cannot start {}: {why}", self.program.binary().display()), remedy)
        })?;
        let at = format!("at {size}");
        // A panic that was caught does not explain a run that was stopped.
        let is_stopped = ended.status.is_none() || overflowed_stack(&ended);
        match Outcome::decode(&ended.stderr).filter(|_| !is_stopped) {
            Some(Outcome::Panicked { place: (file, line), is_early, is_overflow, message }) => {
                // The user's own assertion may have borrowed the compiler's words.
                let is_overflow = is_overflow && !self.program.has_literal(&message);
                let place = self.program.place(&file, line);
                Err(self.panic(&at, place, (is_overflow, is_early), &message))
            }
            Some(Outcome::OutOfMemory) => Err(self.out_of_memory(&at)),
            Some(outcome) => Ok(outcome),
            None => Err(self.death(&at, &ended)),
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
