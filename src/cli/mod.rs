//! The `opcount` command: the harness over the catalogue, and the commands that only it has. No
//! part of the library's interface.

mod claims;
mod command;
mod cutoff;
mod files;
mod job;
mod marking;

mod papers;
mod run;
mod saving;
mod schemes;
mod shipped;
mod solve;
mod sources;
mod user_code;

use crate::harness::{self, check, crossover, fit, help, list, page, profile, table};
use clap::{Args, Parser, Subcommand};
use shipped::Shipped;
use std::path::PathBuf;
use std::process::ExitCode;
use user_code::UserCode;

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

/// A command that takes none of the catalogue's options, but can work on a user's code.
#[derive(Args)]
struct WithUserCode<C: Args> {
    #[command(flatten)]
    command: C,
    #[command(flatten)]
    user_code: UserCode,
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

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    if opcount_processes::cleans_up() {
        return ExitCode::SUCCESS;
    }
    let command = help::parse::<Cli>(std::env::args_os()).command;
    harness::conclude(|| job::Job::of(command)?.run())
}
