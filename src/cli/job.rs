//! What a command line asks for. It is settled here, once, before anything is built or run.

use super::saving::Saving;
use super::sources::Sources;
use super::user_code::needs_source;
use super::{
    Cli, Command, With, WithUserCode, claims, cutoff, files, marking, papers, run, schemes, solve,
};
use crate::__private::Observer;
use crate::Result;
use crate::harness::check::{Check, Question, Verdicts};
use crate::harness::sizes::Sizes;
use crate::harness::suite::Suite;
use crate::harness::{crossover, fit, list, output, page, profile, table};
use clap::{Args, CommandFactory};
use opcount_rust::{Instrumentation, Options};
use opcount_study::Claim;
use std::path::PathBuf;

/// All that one run of the command does.
pub(super) enum Job {
    /// A command on algorithms, with where they come from.
    Study(Box<Analysis>, Box<Sources>, Saving),
    CheckData(Box<Check>, files::Counts, PathBuf),
    FitData(Box<fit::Fit>, files::Counts, PathBuf),
    Run(Box<run::Run>),
    Solve(solve::Solve),
    Reproduce(papers::Reproduce),
    Scheme(schemes::Schemes),
    Completions(clap_complete::Shell),
}

/// What is to be found out about some algorithms.
#[expect(clippy::large_enum_variant, reason = "a process has one, and it is boxed")]
pub(super) enum Analysis {
    List(list::List),
    Table(table::Table),
    Profile(profile::Profile),
    Check(Check, Question),
    /// The claims in the manifest of this folder.
    PackageClaims(Check, PathBuf),
    /// One claim on a class's files, perhaps against a model's results.
    Marking(Check, marking::Class),
    Fit(fit::Fit),
    /// With `true`, the cutoff is tuned first.
    Crossover(crossover::Crossover, bool),
    Report(page::Page),
}

impl<C: Args> With<C> {
    fn job(self, analysis: impl FnOnce(C, &Sources) -> Result<Analysis>) -> Result<Job> {
        let sources = Sources::new(self.shipped, self.user_code)?;
        let analysis = analysis(self.command, &sources)?;
        if let Analysis::Profile(_) | Analysis::Report(_) = analysis {
            sources.code.refuse_calls_in_a_row()?;
        }
        let sources = sources.with_options(|options| analysis.add_needs(options));
        Ok(Job::Study(Box::new(analysis), Box::new(sources), self.saving))
    }
}

impl<C: Args> WithUserCode<C> {
    fn job(self, analysis: fn(C) -> Analysis) -> Result<Job> {
        if !self.user_code.command.is_empty() {
            return Err(needs_source());
        }
        let (shipped, saving) = Default::default();
        With { command: self.command, shipped, user_code: self.user_code, saving }
            .job(|command, _| Ok(analysis(command)))
    }
}

impl Job {
    pub fn of(command: Command) -> Result<Self> {
        match command {
            Command::List(list) => list.job(Analysis::List),
            Command::Table(table) => table.job(|table, _| Ok(Analysis::Table(table))),
            Command::Profile(profile) => profile.job(|profile, _| Ok(Analysis::Profile(profile))),
            Command::Check { data: Some(path), check, table, .. } => {
                Ok(Self::CheckData(Box::new(check.command), table, path))
            }
            Command::Check { data: None, same_as, check, table } => {
                table.vet()?;
                check.job(|check, sources| Analysis::of_check(check, sources, same_as))
            }
            Command::Fit { data: Some(path), fit, table } => {
                Ok(Self::FitData(Box::new(fit.command), table, path))
            }
            Command::Fit { data: None, fit, table } => {
                table.vet().and_then(|()| fit.job(|fit, _| Ok(Analysis::Fit(fit))))
            }
            Command::Crossover { best_cutoff, race } => {
                race.job(|race, _| Ok(Analysis::Crossover(race, best_cutoff)))
            }
            Command::Report(page) => page.job(Analysis::Report),
            Command::Run(run) => Ok(Self::Run(Box::new(run))),
            Command::Solve(solve) => Ok(Self::Solve(solve)),
            Command::Reproduce(reproduce) => Ok(Self::Reproduce(reproduce)),
            Command::Scheme(schemes) => Ok(Self::Scheme(schemes)),
            Command::Completions { shell } => Ok(Self::Completions(shell)),
        }
    }

    /// Runs the job, and says whether every check passed.
    pub fn run(self) -> Result<bool> {
        match self {
            Self::Study(analysis, sources, saving) => {
                saving.around(&sources, |sources| analysis.run(sources))
            }
            Self::CheckData(check, table, path) => check.show(std::slice::from_ref(&path), || {
                Ok(Verdicts::of(&table.check(&check.words(), &path)?, false))
            }),
            Self::FitData(fit, table, path) => {
                fit.show(std::slice::from_ref(&path), || table.laws(&fit, &path))
            }
            Self::Run(run) => run.run(),
            Self::Solve(solve) => solve.run(),
            Self::Reproduce(reproduce) => reproduce.run(),
            Self::Scheme(schemes) => schemes.run(),
            Self::Completions(shell) => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "opcount", &mut script);
                output::print(&String::from_utf8_lossy(&script)).map(|()| true)
            }
        }
    }
}

/// Adds what a verdict on this claim needs of the code.
pub(super) fn add_needs_of_claim(claim: &Claim, options: &mut Options) {
    (options.gives_verdicts, options.judges_growth) = (true, claim.is_of_growth());
    options.wants_graph = ["v", "e", "V", "E"].into_iter().any(|size| claim.mentions(size));
    if claim.is_general {
        options.instrumentation = Instrumentation::for_observer(Observer::Compiled);
    }
}

impl Analysis {
    fn of_check(check: Check, sources: &Sources, model: Option<String>) -> Result<Self> {
        let is_class =
            model.is_some() || sources.code.function.is_some() && check.words().len() > 2;
        let package = |name: &String| {
            let address = sources.code.address(name).filter(|it| it.function.is_empty())?;
            address.path.is_dir().then_some(address.path)
        };
        Ok(match check.question(sources)? {
            Question::Stated(names, claim) if is_class => {
                Self::Marking(check, marking::Class::new(names, *claim, model, sources)?)
            }
            Question::OwnClaims(_) if is_class => {
                return Err(crate::harness::check::needs_metric(sources));
            }
            Question::OwnClaims(name) => match name.as_ref().and_then(package) {
                Some(folder) => Self::PackageClaims(check, folder),
                None => Self::Check(check, Question::OwnClaims(name)),
            },
            stated => Self::Check(check, stated),
        })
    }

    /// Adds what the analysis needs of the code. It reports faulty sizes itself, when it runs.
    fn add_needs(&self, options: &mut Options) {
        let mut named = |sizes: &Sizes| {
            (options.sizes, options.lengths) = (sizes.names().unwrap_or_default(), sizes.values())
        };
        match self {
            Self::Table(table) => named(&table.sizes),
            Self::Fit(fit) => named(&fit.searching.sizes),
            Self::Check(check, _) | Self::PackageClaims(check, _) | Self::Marking(check, _) => {
                named(&check.sizes)
            }
            Self::Profile(profile) => options.lengths = Vec::from_iter(profile.size),
            Self::List(_) | Self::Crossover(..) | Self::Report(_) => {}
        }
        match self {
            Self::Check(_, Question::Stated(_, claim)) => add_needs_of_claim(claim, options),
            Self::Marking(_, class) => {
                add_needs_of_claim(&class.claim, options);
                options.compares_results = class.model.is_some();
            }
            Self::Fit(_) | Self::Report(_) => {
                (options.judges_growth, options.gives_verdicts) = (true, true)
            }
            _ => {}
        }
        if matches!(self, Self::Report(_)) || matches!(self, Self::Fit(it) if it.metric.is_empty())
        {
            options.later.push(Instrumentation::for_observer(Observer::Compiled));
        }
        options.is_traced =
            matches!(self, Self::Report(_)) || matches!(self, Self::Profile(it) if it.has_lines());
    }

    fn run(self, sources: &Sources) -> Result<bool> {
        match self {
            Self::List(list) => list.run(sources),
            Self::Table(table) => table.run(sources),
            Self::Profile(profile) => profile.run(sources),
            Self::Check(check, question) => check.run(sources, &question),
            Self::PackageClaims(check, folder) => check
                .show(&sources.files(&check.words()), || claims::check(&check, sources, &folder)),
            Self::Marking(check, class) => class.check(&check, sources),
            Self::Fit(fit) => fit.run(sources),
            Self::Crossover(race, tunes) => cutoff::crossover(&race, sources, tunes),
            Self::Report(page) => papers::report(&page, sources),
        }
    }
}
