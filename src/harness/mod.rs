//! A command line for your own studies, in an example, a benchmark or a binary.
//!
//! ```no_run
//! use opcount::{Study, counted};
//!
//! #[counted]
//! fn total(a: &[f64]) -> f64 {
//!     a.iter().sum()
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     opcount::harness::main([Study::new("total", |n, _| vec![1.5; n], |a| total(a))])
//! }
//! ```
//!
//! The program then takes `list`, `table`, `profile`, `check`, `fit`, `crossover` and `report`, as
//! `opcount` does. That command is this same harness, over the catalogue.

pub(crate) mod check;
pub(crate) mod choices;
pub(crate) mod crossover;
pub(crate) mod files;
pub(crate) mod fit;
pub(crate) mod help;
mod lecture;
pub(crate) mod list;
pub(crate) mod output;
pub(crate) mod page;
pub(crate) mod profile;
mod progress;

pub(crate) mod sizes;
pub(crate) mod suite;
pub(crate) mod table;
mod user_studies;

use crate::{Error, Result, Study};
use clap::{Parser, Subcommand};
use std::process::ExitCode;
use user_studies::UserStudies;

/// Counts what this program's algorithms do. With no command, it prints a table of them all.
#[derive(Parser)]
#[command(max_term_width = 100)]
#[command(
    after_help = "Exit status: 0 fine; 1 a check failed, or no exact formula was found; 2 bad usage or input."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List the algorithms
    List(list::List),
    /// Count algorithms over sizes
    Table(table::Table),
    /// Show where the operations go: the call tree and the recursion levels
    Profile(profile::Profile),
    /// Check a formula against runs, or all the algorithms' own claims
    Check(check::Check),
    /// Find the formulas and the growth of algorithms
    Fit(fit::Fit),
    /// Find from which size one algorithm stays cheaper than another
    Crossover(crossover::Crossover),
    /// Write one self-contained page on the algorithms
    Report(page::Page),
}

/// Runs the command that the process was given, on these studies.
///
/// Studies of one name are one algorithm, and `--case` chooses among them. A command that names no
/// algorithm takes them all. The status is 0 if all is well, 1 if a check failed or no exact
/// formula was found, and 2 for bad usage or input.
pub fn main(studies: impl IntoIterator<Item = Study>) -> ExitCode {
    run_given(Vec::from_iter(studies))
}

fn run_given(studies: Vec<Study>) -> ExitCode {
    opcount_study::other_threads::IS_OURS.store(true, std::sync::atomic::Ordering::Relaxed);
    // `cargo bench` adds this flag to every benchmark.
    let mut words = Vec::from_iter(std::env::args_os().filter(|word| word != "--bench"));
    if words.len() == 1 {
        words.push("table".into());
    }
    let program = words.first().and_then(|path| std::path::Path::new(path).file_stem());
    let suite = UserStudies {
        program: program.unwrap_or_default().to_string_lossy().into_owned(),
        studies,
    };
    let command = help::parse::<Arguments>(words).command;
    conclude(|| {
        if let Some(name) = suite.ambiguous() {
            let remedy = "give each a name of its own, or each a case of its own";
            return Err(Error::new(format!("two studies are named `{name}`"), remedy));
        }
        match command {
            Command::List(list) => list.run(&suite),
            Command::Table(table) => table.run(&suite),
            Command::Profile(profile) => profile.run(&suite),
            Command::Check(check) => check.run(&suite, &check.question(&suite)?),
            Command::Fit(fit) => fit.run(&suite),
            Command::Crossover(crossover) => crossover.run(&suite),
            Command::Report(page) => page.run(&suite),
        }
    })
}

/// Runs a command, which says whether every check passed, and gives the exit status.
pub(crate) fn conclude(command: impl FnOnce() -> Result<bool>) -> ExitCode {
    progress::start();
    let outcome = command();
    progress::stop();
    let status = match outcome {
        Ok(passed) => u8::from(!passed),
        Err(error) => {
            output::error(&error);
            if error.is_wrong_result() { 1 } else { 2 }
        }
    };
    output::say_notes();
    ExitCode::from(status)
}
