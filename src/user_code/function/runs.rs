//! Runs one function of a built program.

use super::Function;
use super::failures::is_over_budget;
use super::search::backstop;
use crate::__private::{Batch, Ending, Outcome, Plan};
use crate::study::{Course, Random, Refusal, Size, Trial, WorkLine};
use crate::user_code::comparison::{Answer, Question};
use crate::user_code::confinement::Purpose;
use crate::user_code::process::{self, Ended};
use crate::{Counts, Result};
use opcount_laws::ErrorKind;
use std::collections::BTreeSet;
use std::process::Command;
use std::sync::{Arc, LazyLock, PoisonError};
use std::time::Duration;

const MOMENT: Duration = Duration::from_millis(250);
/// A run that takes more basic blocks than this is taken to have no end. No size that we choose is
/// forecast to take half as many, and they take a few seconds.
const BUDGET: u64 = 1_000_000_000;
/// The time in which a run can spend that budget. A longer `--timeout` raises the budget in proportion.
const TIME_OF_BUDGET: Duration = Duration::from_secs(10);
/// Enough digits for any n, and still one word to compare.
const FIXED_WIDTH: &str = "8";

/// What one process is to run.
#[derive(Clone, Copy)]
pub(super) struct Launch<'a> {
    /// The seed of its input, as [`word`] gives that.
    pub word: &'a str,
    pub case: &'a str,
    pub mode: &'a str,
    pub size: &'a Size,
    /// With one, the seed is only that of the code's own luck.
    pub plan: Option<&'a Plan>,
    /// What the mode reads from standard input.
    pub text: &'a str,
}

impl<'a> Launch<'a> {
    pub fn new(mode: &'a str, word: &'a str, case: &'a str, size: &'a Size) -> Self {
        Self { word, case, mode, size, plan: None, text: "" }
    }
}

/// An input as the program reads it.
pub(super) fn word(random: &Random) -> String {
    format!("{}{}", if random.is_numbered() { "#" } else { "" }, random.seed())
}

/// Its sizes as the program reads them.
fn size_words(size: &Size) -> Vec<String> {
    let named = size.named.iter().flat_map(|(name, size)| [name.clone(), size.to_string()]);
    ["n".to_owned(), size.n.to_string()].into_iter().chain(named).collect()
}

impl Function {
    /// What it gives on each input, up to the first on which it fails.
    pub(in crate::user_code) fn answers(&self, questions: &[Question]) -> Vec<Answer> {
        let (mut answers, size) = (Vec::new(), Size::default());
        let line =
            |it: &Question| format!("{} {} {}\n", it.word, it.case, size_words(&it.size).join(" "));
        let launch = |text| Launch { text, ..Launch::new("answer", "0", "", &size) };
        let lines = Vec::from_iter(questions.iter().map(line));
        while answers.len() < questions.len() {
            let (start, mut asked) = (answers.len(), Vec::new());
            let rest = lines[start..].concat();
            let ended = match self.spawn(Launch { text: &rest, ..launch("") }, false) {
                Ok(ended) => ended,
                Err(why) => return vec![(Vec::new(), Err(why))],
            };
            for outcome in Outcome::decode_all(&ended.stderr) {
                match outcome {
                    Outcome::Asked(arguments) => asked = arguments,
                    Outcome::Answered(results) => {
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
            let hang =
                ended.status.is_none().then(|| self.as_hang(launch(&lines[start]))).flatten();
            let (at, ended) = (format!("at {}", next.size), hang.unwrap_or(ended));
            answers.push((
                asked,
                Err(self.outcome(&at, &ended).err().unwrap_or_else(|| self.death(&at, &ended))),
            ));
            break;
        }
        answers
    }

    /// One run, outside any study.
    pub(in crate::user_code) fn trial(&self, case: &str, n: usize, seed: u64) -> Result<Trial> {
        Ok(self.run_once(Launch::new("count", &seed.to_string(), case, &n.into()))?.0)
    }

    /// The first so many of several inputs. It has none if the function keeps state between calls.
    pub(in crate::user_code) fn batch(
        &self,
        case: &str,
        (size, plan): (&Size, Option<&Plan>),
        randoms: &mut dyn Iterator<Item = Random>,
    ) -> Result<Batch> {
        let Some(first) = randoms.next() else { return Ok(Batch::default()) };
        let more = String::from_iter(randoms.map(|random| word(&random) + " "));
        match self.run(Launch {
            plan,
            text: &more,
            ..Launch::new("many", &word(&first), case, size)
        })? {
            Outcome::Many(batch) => Ok(batch),
            _ => Ok(Batch::default()),
        }
    }

    /// Runs on a user's own values, one for each of [`takes`](Self::takes), and gives the result.
    pub fn run_on(&self, values: &[String], n: usize) -> Result<(Counts, String)> {
        if let Some(name) = &self.driver.takes_none {
            let what = format!("cannot take its `{name}` from a file");
            return Err(self.failure(
                ErrorKind::Input,
                what,
                "`table --save-input FILE.json` makes one; or write a function that builds it from a list",
            ));
        }
        let input = String::from_iter(values.iter().map(|value| format!("{value}\0")));
        let (trial, result) =
            self.run_once(Launch { text: &input, ..Launch::new("given", "0", "", &n.into()) })?;
        crate::study::parts::check(trial.findings.counts(), &self.name, &n.into())?;
        Ok((trial.findings.counts().clone(), result))
    }

    pub(super) fn run_once(&self, launch: Launch) -> Result<(Trial, String)> {
        match self.run(launch)? {
            Outcome::Counted {
                counts,
                profile,
                result,
                choices,
                was_lazy,
                missed,
                was_denied,
                marks,
                reached: _,
                ending,
                effort,
                calls,
            } => {
                if was_lazy {
                    (self.twins.tell.note)(&format!(
                        "{}: its iterator is run to the end",
                        self.name
                    ));
                }
                if let Some(remedy) = self.denial(was_denied) {
                    let name = &self.name;
                    (self.twins.tell.note)(&format!(
                        "{name} was denied a permission, so its counts may be of how it gives up; {remedy}"
                    ));
                }
                let profile = profile.map(|profile| *profile);
                let mut trial = Trial::new(*counts, Counts::default(), profile, choices);
                // A plain list or matrix takes little time for each element.
                let effort = if self.is_guess() { effort } else { effort / 16 };
                let grows = !self.driver.sizes.is_empty();
                let (calls, mut blind_spots) =
                    (calls.map(Arc::new), self.program.blind_spots.clone());
                // The counts of the source have it among their unseen calls.
                blind_spots.extend(missed.filter(|_| self.program.counts_work));
                let refusal = self.refusal(ending, launch);
                trial.course =
                    Course { ending, effort, grows, calls, found: None, refusal, blind_spots };
                for (mark, work) in marks {
                    let (file, line) = self.program.marked(self.number, mark);
                    *trial.work.entry(WorkLine { file, line }).or_default() += work;
                }
                Ok((trial, result))
            }
            _ => Err(self.failure(
                ErrorKind::WrongResult,
                format!("made no report at {}", launch.size),
                "please report this",
            )),
        }
    }

    /// What an ending may mean of an input that we made. An argument of the user's may ask for `None`,
    /// as a key that is absent does.
    fn refusal(&self, ending: Ending, launch: Launch) -> Option<Refusal> {
        match ending {
            _ if !self.driver.is_ours || self.driver.sizes.is_empty() => None,
            Ending::Err => Some(Refusal::Err),
            Ending::None if self.twins.options.args.is_none() && !self.driver.facts.inserts => {
                let (function, size, plan) =
                    (self.clone(), launch.size.clone(), launch.plan.cloned());
                let [word, case] = [launch.word, launch.case].map(str::to_owned);
                let again = move || {
                    function.unreached(Launch {
                        plan: plan.as_ref(),
                        ..Launch::new("count", &word, &case, &size)
                    })
                };
                Some(Refusal::None(Arc::new(LazyLock::new(Box::new(again)))))
            }
            _ => None,
        }
    }

    /// The marks in its own body that a run does not pass. Only the program that counts work has any.
    fn unreached(&self, launch: Launch) -> Option<BTreeSet<usize>> {
        let twin = self.twin().ok()?;
        let Outcome::Counted { reached, .. } = twin.run(launch).ok()? else { return None };
        Some(
            twin.program
                .marks_of(twin.number)
                .filter(|mark| reached.binary_search(mark).is_err())
                .collect(),
        )
    }

    fn run(&self, launch: Launch) -> Result<Outcome> {
        let Launch { word, case, size, plan, text, .. } = launch;
        let outcome = self.outcome(&format!("at {size}"), &self.start(launch)?);
        if outcome.as_ref().is_err_and(|why| !why.kind().is_limit())
            && self.twins.options.compares_results
            && plan.is_none()
        {
            let question = |word: &str| Question {
                size: size.clone(),
                case: case.to_owned(),
                word: word.to_owned(),
            };
            let mut failed = self.failed.lock().unwrap_or_else(PoisonError::into_inner);
            failed.extend([word].into_iter().chain(text.split_whitespace()).map(question));
        }
        outcome
    }

    /// Runs one process. Where growth is judged at sizes of our own choice, work has a budget.
    pub(super) fn start(&self, launch: Launch) -> Result<Ended> {
        let options = &self.twins.options;
        let has_budget =
            self.program.counts_work && options.judges_growth && options.lengths.is_empty();
        let ended = self.spawn(launch, has_budget)?;
        Ok(if ended.status.is_none() && !has_budget {
            self.as_hang(launch).unwrap_or(ended)
        } else {
            ended
        })
    }

    /// The clock shows nothing of the code, so a run that it has stopped is made again with a budget, if a
    /// verdict is wanted. Gives that run if it exceeds the budget.
    fn as_hang(&self, launch: Launch) -> Option<Ended> {
        let is_wanted = self.twins.options.gives_verdicts && launch.mode != "decide";
        is_wanted.then(|| self.twin().ok()?.spawn(launch, true).ok().filter(is_over_budget))?
    }

    pub(super) fn budget(&self) -> u64 {
        let share = self.twins.options.timeout.div_duration_f64(TIME_OF_BUDGET).max(1.0);
        (BUDGET as f64 * share) as u64
    }

    fn spawn(
        &self,
        Launch { word, case, mode, size, plan, text }: Launch,
        has_budget: bool,
    ) -> Result<Ended> {
        let (mut command, plan) =
            (Command::new(self.program.binary()), plan.map(Plan::encode).unwrap_or_default());
        command.arg(self.number.to_string()).args([word, case, mode]);
        command.arg(self.twins.options.max_mebibytes.saturating_mul(1 << 20).to_string());
        command.arg(if has_budget { self.budget() } else { u64::MAX }.to_string());
        command.arg(if self.twins.options.judges_growth { FIXED_WIDTH } else { "0" });
        command.args([
            plan.len().to_string(),
            self.parts.names.join("\n"),
            self.parts.known.to_string(),
        ]);
        command.args(size_words(size));
        let least = if has_budget { TIME_OF_BUDGET } else { Duration::ZERO };
        let timeout = self.twins.options.timeout.max(least);
        let timeout = match mode {
            // Many inputs may take a moment, and then one more that starts late, and the first again.
            "many" => timeout.saturating_mul(2).saturating_add(MOMENT),
            "search" => timeout.saturating_add(Duration::from_secs(backstop(&self.twins.options))),
            _ => timeout,
        };
        let sandbox =
            self.twins.options.confinement.sandbox(Purpose::Run)?.reading([self.program.folder()]);
        process::run(&mut command, &sandbox, &(plan + text), timeout).map_err(|why| {
            let remedy = "set OPCOUNT_CACHE to a folder from which programs may run";
            let problem = format!("cannot start {}", self.program.binary().display());
            process::failure(&self.name, &why, problem, remedy)
        })
    }
}
