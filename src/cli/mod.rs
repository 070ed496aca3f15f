//! The command line. No part of the library's interface.

mod formulas;
mod list;
mod output;
mod papers;
mod progress;
mod run;
mod schemes;
mod subjects;
mod tables;

use crate::Result;
use clap::{CommandFactory, Parser, Subcommand};

use std::process::ExitCode;

/// Counts what an algorithm does: its exact additions, multiplications, comparisons, reads,
/// writes, calls and space.
#[derive(Parser)]
#[command(name = "opcount", version, max_term_width = 100)]
#[command(after_help = "Example:\n  opcount table matmul --sizes 4..128:x2\n\n\
    Exit status: 0 fine; 1 a check failed, or no exact formula was found; 2 bad usage or input.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List the algorithms
    #[command(after_help = "Example:\n  opcount list poly")]
    List(list::List),
    /// Count algorithms over sizes
    #[command(
        after_help = "Example:\n  opcount table classical strassen --sizes 4..64:x2 --metric mul --growth"
    )]
    Table(tables::Table),
    /// Show where the operations go: the call tree and the recursion levels
    #[command(after_help = "Example:\n  opcount profile strassen --size 16")]
    Profile(tables::Profile),
    /// Run an algorithm on your own files
    #[command(after_help = "Example:\n  opcount run strassen --input a.csv b.csv")]
    Run(run::Run),
    /// Check a formula against runs, or all the catalogue's own
    #[command(
        after_help = "Example:\n  opcount check strassen additions \"6*7^k - 6n^2\" --sizes 1..128:x2"
    )]
    Check(formulas::Check),
    /// Discover the exact laws of an algorithm, or of a file of counts
    #[command(after_help = "Example:\n  opcount fit strassen --metric additions --at 2^40")]
    Fit(formulas::Fit),
    /// Find from which size one algorithm stays cheaper than another
    #[command(
        after_help = "Example:\n  opcount crossover strassen classical --weights mul=4,additions=1"
    )]
    Crossover(formulas::Crossover),
    /// Rerun the papers' experiments beside their printed figures
    #[command(after_help = "Example:\n  opcount reproduce hoque 5.4")]
    Reproduce(papers::Reproduce),
    /// Verify, rank and improve matrix-multiplication schemes
    #[command(after_help = "Example:\n  opcount scheme laderman.m --improve --export better.json")]
    Scheme(schemes::Schemes),
    /// Write one self-contained page on every family and paper
    #[command(after_help = "Example:\n  opcount report --output report.html")]
    Report(papers::Page),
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
        Command::List(list) => list.run(),
        Command::Table(table) => table.run(),
        Command::Profile(profile) => profile.run(),
        Command::Run(run) => run.run(),
        Command::Check(check) => check.run(),
        Command::Fit(fit) => fit.run(),
        Command::Crossover(crossover) => crossover.run(),
        Command::Reproduce(reproduce) => reproduce.run(),
        Command::Scheme(schemes) => schemes.run(),
        Command::Report(page) => page.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "opcount", &mut script);
            output::print(&String::from_utf8_lossy(&script)).map(|()| true)
        }
    }
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    progress::start();
    let outcome = run(command);
    progress::stop();
    match outcome {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(error) => {
            output::error(&error);
            ExitCode::from(if error.is_wrong_result() { 1 } else { 2 })
        }
    }
}
