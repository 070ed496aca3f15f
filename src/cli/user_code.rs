//! The options for a user's files, packages and commands.

use crate::harness::fit::seconds;
use crate::harness::output;
use crate::{Error, Result, catalogue};
use clap::Args;
use opcount_processes::confinement::Confinement;
use opcount_processes::process::show_commands;
use opcount_rust::{Address, Options};
use std::path::Path;
use std::time::Duration;

const USUAL_TIMEOUT: Duration = Duration::from_secs(10);
const USUAL_MEBIBYTES: u64 = 2048;

#[derive(Args, Clone)]
#[command(next_help_heading = crate::harness::help::OWN_CODE)]
pub(super) struct UserCode {
    /// The function to count in each file that is named
    #[arg(long, value_name = "NAME")]
    pub function: Option<String>,
    /// Its arguments, as Rust in the sizes, such as '_, 0, n - 1' or '"ab" * n'; _ keeps the default
    #[arg(long, value_name = "RUST", allow_hyphen_values = true)]
    args: Option<String>,
    /// One example of its arguments in JSON, such as '[2, 7, 11], 9', from which inputs are grown
    #[arg(long, value_name = "JSON", allow_hyphen_values = true, conflicts_with = "args")]
    like: Option<String>,
    /// Count n calls in a row on one value, and give their mean; --stat max gives the dearest
    #[arg(long, visible_alias = "amortized")]
    amortised: bool,
    /// Search N times as long for the worst input [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=10_000))]
    effort: Option<u64>,
    /// The type whose operators are the arithmetic, such as usize
    #[arg(long, value_name = "TYPE")]
    data_type: Option<String>,
    /// A package's features to turn on
    #[arg(long, value_delimiter = ',', value_name = "F,...")]
    features: Vec<String>,
    /// Let the code write files and use the network, as you can
    #[arg(long)]
    trust: bool,
    // clap takes `{n}` for a line break, unless an invisible code parts it.
    #[arg(long, value_name = "COMMAND")]
    #[arg(
        help = "A program that prints counts as JSON, such as 'python3 sort.py {n\x1b[0m} {seed}'"
    )]
    pub command: Vec<String>,
    /// The longest that one run may take [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The most heap that one run of Rust code may use [default: 2048]
    #[arg(long, value_name = "MiB", help_heading = "Limits")]
    max_memory: Option<u64>,
    /// Show all that an answer rests on, each command that is run, and why any function is left out
    #[arg(long, short, hide_short_help = true)]
    verbose: bool,
}

impl UserCode {
    /// What these options say of how to build and run the code. The command adds what it needs.
    pub fn options(&self) -> Result<Options> {
        output::IS_BRIEF.store(!self.verbose, std::sync::atomic::Ordering::Relaxed);
        if self.verbose {
            show_commands(output::command);
        }
        Ok(Options {
            args: self.args.clone(),
            like: self.like.as_deref().map_or(Ok(Vec::new()), opcount_study::example::parse)?,
            data_type: self.data_type.clone(),
            features: self.features.clone(),
            is_amortised: self.amortised,
            effort: self.effort.unwrap_or(1),
            is_verbose: self.verbose,
            confinement: if self.trust { Confinement::Trusted } else { Confinement::Confined },
            timeout: self.timeout.unwrap_or(USUAL_TIMEOUT),
            max_mebibytes: self.max_memory.unwrap_or(USUAL_MEBIBYTES),
            ..Options::default()
        })
    }

    /// The code that a name stands for, if it stands for any.
    pub fn address(&self, name: &str) -> Option<Address> {
        // A bare word is a package's folder, unless the catalogue has that name.
        let is_folder = !name.is_empty()
            && match self.function {
                Some(_) => Path::new(name).is_dir(),
                None => {
                    Path::new(name).join("Cargo.toml").is_file() && catalogue::select(name).is_err()
                }
            };
        let folder = is_folder.then(|| Address { path: name.into(), function: String::new() });
        let mut address = Address::parse(name).or(folder)?;
        if let Some(function) = self.function.as_ref().filter(|_| address.function.is_empty()) {
            address.function.clone_from(function);
        }
        Some(address)
    }

    /// For a command that looks at one call.
    pub fn refuse_calls_in_a_row(&self) -> Result<()> {
        let remedy =
            "use it with `table`, `check`, `fit` or `crossover`; `report` shows it unasked";
        let refusal = || Error::new("--amortised does not apply to this command", remedy);
        if self.amortised { Err(refusal()) } else { Ok(()) }
    }

    /// An option that would be ignored would pass one table off as another.
    pub fn vet(&self, has_source: bool) -> Result<()> {
        let limits = [
            ("--timeout", self.timeout.is_some() && self.command.is_empty()),
            ("--max-memory", self.max_memory.is_some()),
            ("--trust", self.trust),
            ("--effort", self.effort.is_some()),
        ];
        let idle = limits.into_iter().filter(|one| one.1 && !has_source).map(|one| one.0);
        output::idle(
            &Vec::from_iter(idle),
            if self.command.is_empty() { "shipped algorithms" } else { "a --command" },
        );
        let given = [
            ("--function", self.function.is_some()),
            ("--args", self.args.is_some()),
            ("--like", self.like.is_some()),
            ("--amortised", self.amortised),
            ("--data-type", self.data_type.is_some()),
            ("--features", !self.features.is_empty()),
        ];
        given
            .iter()
            .find(|(_, is_given)| *is_given && !has_source)
            .map_or(Ok(()), |(option, _)| Err(needs_rust(option)))
    }
}

/// The error of a command that needs more than a program's totals.
pub(super) fn needs_source() -> Error {
    Error::new("--command gives only totals", "use it with `table`, `check`, `fit` or `crossover`")
}

/// The error of an option that was given without any Rust code.
pub(super) fn needs_rust(option: &str) -> Error {
    Error::new(
        format!("{option} applies to your own Rust code alone"),
        "leave it out, or name a FILE.rs or a package's folder",
    )
}
