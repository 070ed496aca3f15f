//! The `opcount` command: the harness over the catalogue, and the commands that only it has. No
//! part of the library's interface.

mod claims;
mod cutoff;
mod files;
mod marking;
mod needs;
mod papers;
mod run;
mod saving;
mod schemes;
mod shipped;
mod solve;
mod user_code;

use crate::Result;
use crate::harness::{self, check, crossover, fit, help, list, output, page, profile, table};
use clap::{Args, CommandFactory, Parser, Subcommand};
use shipped::Shipped;
use std::path::PathBuf;
use std::process::ExitCode;
use user_code::{Everything, UserCode};

/// Counts what an algorithm does: its exact additions, multiplications, comparisons, reads,
/// writes, calls and space.
#[derive(Parser)]
#[command(name = "opcount", version, max_term_width = 100)]
#[command(
    after_help = "Example:\n  opcount table matmul --sizes 4..128:x2\n  opcount fit sorts.rs::insertion --metric cmp --case reversed\n\n\
    Exit status: 0 fine; 1 a check failed, or a fit found no answer; 2 bad usage or input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// One of the harness's commands, with the catalogue's options.
#[derive(Args)]
struct With<C: Args> {
    #[command(flatten)]
    command: C,
    #[command(flatten)]
    shipped: Shipped,
    #[command(flatten)]
    user_code: UserCode,
    #[command(flatten)]
    saving: saving::Saving,
}

impl<C: Args + needs::Needs> With<C> {
    fn run(self, run: impl FnOnce(C, &Everything) -> Result<bool>) -> Result<bool> {
        if self.command.is_of_one_call() {
            self.user_code.refuse_calls_in_a_row()?;
        }
        let user_code = self.user_code.for_command(&self.command, &self.shipped);
        self.saving.around(user_code, |user_code| {
            run(self.command, &Everything { shipped: &self.shipped, user_code: &user_code })
        })
    }
}

/// A command that takes none of the catalogue's options, but can work on a user's code.
#[derive(Args)]
struct WithUserCode<C: Args> {
    #[command(flatten)]
    command: C,
    #[command(flatten)]
    user_code: UserCode,
}

impl<C: Args + needs::Needs> WithUserCode<C> {
    fn run(self, run: impl FnOnce(C, &Everything) -> Result<bool>) -> Result<bool> {
        if !self.user_code.command.is_empty() {
            return Err(user_code::needs_source());
        }
        let (shipped, saving) = Default::default();
        With { command: self.command, shipped, user_code: self.user_code, saving }.run(run)
    }
}

/// The options that choose runs, which a file of counts has no use for.
const DATA_CONFLICTS: [&str; 7] =
    ["scheme", "sizes", "command", "trials", "exhaustive", "stat", "save_input"];

#[derive(Subcommand)]
enum Command {
    /// List the algorithms
    #[command(after_help = "Example:\n  opcount list poly")]
    List(WithUserCode<list::List>),
    /// Count algorithms over sizes
    #[command(
        after_help = "Example:\n  opcount table classical strassen --sizes 4..64:x2 --metric mul --growth"
    )]
    Table(With<table::Table>),
    /// Show where the operations go: the call tree and the recursion levels
    #[command(after_help = "Example:\n  opcount profile strassen --size 16")]
    Profile(With<profile::Profile>),
    /// Run an algorithm on your own files
    #[command(after_help = "Example:\n  opcount run strassen --input a.csv b.csv")]
    Run(run::Run),
    /// Check a formula against runs, or all the catalogue's own
    #[command(
        after_help = "Example:\n  opcount check strassen additions \"6*7^k - 6n^2\" --sizes 1..128:x2\n  opcount check course/sorts.rs::merge_sort \"O(n log n)\""
    )]
    Check {
        /// Check this table of n and counts instead; - is standard input
        #[arg(long, value_name = "FILE", conflicts_with_all = DATA_CONFLICTS)]
        data: Option<PathBuf>,
        /// A function also fails if its results are not those of this file's
        #[arg(long, value_name = "FILE.rs", conflicts_with = "data")]
        same_as: Option<String>,
        #[command(flatten)]
        check: With<check::Check>,
        #[command(flatten)]
        table: files::Counts,
    },
    /// Find the formulas and the growth of algorithms, or of a file of counts
    #[command(
        after_help = "Example:\n  opcount fit tree.rs::Tree::insert\n  opcount fit matmul --metric mul,additions -o table.tex"
    )]
    Fit {
        /// Fit this table of n and counts instead; - is standard input
        #[arg(long, value_name = "FILE", conflicts_with = "name", conflicts_with_all = DATA_CONFLICTS)]
        data: Option<PathBuf>,
        #[command(flatten)]
        fit: With<fit::Fit>,
        #[command(flatten)]
        table: files::Counts,
    },
    /// Solve a recurrence: its closed form or its growth
    #[command(after_help = "Example:\n  opcount solve \"T(n) = 2T(n/2) + n, T(1) = 0\" --at 1024")]
    Solve(solve::Solve),
    /// Find from which size one algorithm stays cheaper than another
    #[command(
        after_help = "Example:\n  opcount crossover strassen classical --weights mul=4,additions=1"
    )]
    Crossover {
        /// Try the cutoffs 1, 2, 4, ..., 64 first, and use the cheapest
        #[arg(long, conflicts_with = "cutoff")]
        best_cutoff: bool,
        #[command(flatten)]
        race: With<crossover::Crossover>,
    },
    /// Rerun the papers' experiments beside their printed figures
    #[command(after_help = "Example:\n  opcount reproduce hoque 5.4")]
    Reproduce(papers::Reproduce),
    /// Verify, rank and improve matrix-multiplication schemes
    #[command(after_help = "Example:\n  opcount scheme laderman.m --improve --export better.json")]
    Scheme(schemes::Schemes),
    /// Write one self-contained page on your own files, or on the catalogue
    #[command(after_help = "Example:\n  opcount report course/sorts.rs --output sorts.html")]
    Report(WithUserCode<page::Page>),
    /// Print shell completions
    #[command(
        after_help = "Example:\n  opcount completions bash > ~/.local/share/bash-completion/completions/opcount"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Says whether every check passed.
fn run(command: Command) -> Result<bool> {
    match command {
        Command::List(list) => list.run(|list, suite| list.run(suite)),
        Command::Table(table) => table.run(|table, suite| table.run(suite)),
        Command::Profile(profile) => profile.run(|profile, suite| profile.run(suite)),
        Command::Run(run) => run.run(),
        Command::Check { data: None, same_as, mut check, table } => {
            table.vet()?;
            check.user_code.compares_results = same_as.is_some();
            let is_class = check.user_code.function.is_some() && check.command.words().len() > 2;
            match same_as.is_some() || is_class {
                true => check.run(|check, suite| marking::check(&check, suite, same_as.as_deref())),
                false => check.run(claims::check),
            }
        }
        Command::Check { data: Some(path), check: With { command, .. }, table, .. } => {
            command.show(std::slice::from_ref(&path), || table.check(&command.words(), &path))
        }
        Command::Solve(solve) => solve.run(),
        Command::Fit { data: None, fit, table } => {
            table.vet().and_then(|()| fit.run(|fit, suite| fit.run(suite)))
        }
        Command::Fit { data: Some(path), fit: With { command, .. }, table } => {
            command.show(std::slice::from_ref(&path), || table.laws(&command, &path))
        }
        Command::Crossover { best_cutoff, race } => {
            race.run(|race, suite| cutoff::crossover(&race, suite, best_cutoff))
        }
        Command::Reproduce(reproduce) => reproduce.run(),
        Command::Scheme(schemes) => schemes.run(),
        Command::Report(page) => page.run(|page, suite| papers::report(&page, suite)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "opcount", &mut script);
            output::print(&String::from_utf8_lossy(&script)).map(|()| true)
        }
    }
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    if crate::user_code::cleans_up() {
        return ExitCode::SUCCESS;
    }
    let command = help::parse::<Cli>(std::env::args_os()).command;
    harness::conclude(|| run(command))
}
