//! A user's files, packages and commands, as a suite beside the catalogue.

use super::shipped::Shipped;
use crate::harness::fit::seconds;
use crate::harness::suite::{Family, Member, Request, SearchPolicy, Suite};
use crate::harness::{files, output};
use crate::present::notes;
use crate::study::{Claim, Note, Objective, Size, parallel};
use crate::user_code::{
    Address, Confinement, Function, Instrumentation, Keeper, Options, Tell, command_study,
    command_words, show_commands,
};
use crate::{Error, Result, Study, catalogue};
use clap::Args;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

const TELL: Tell = Tell {
    note: |note| output::notes(&[note]),
    now: output::note_at_once,
    reads: |paths| files::reads(paths),
};

#[derive(Args, Clone)]
#[command(next_help_heading = crate::harness::help::OWN_CODE)]
pub(super) struct UserCode {
    /// The function to count in each file that is named
    #[arg(long, value_name = "NAME")]
    pub function: Option<String>,
    /// Its arguments, as Rust in the sizes, such as '_, 0, n - 1'; _ keeps the default
    #[arg(long, value_name = "RUST", allow_hyphen_values = true)]
    args: Option<String>,
    /// Count n calls in a row on one value, and give their mean; --stat max gives the dearest
    #[arg(long, visible_alias = "amortized")]
    amortised: bool,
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
    /// Show each command that is run, and why any function is left out
    #[arg(long, short, hide_short_help = true)]
    verbose: bool,
    /// What each name has stood for, so that nothing is built or said twice.
    #[arg(skip)]
    known: Arc<Mutex<BTreeMap<String, Family>>>,
    /// The functions among those.
    #[arg(skip)]
    built: Arc<Mutex<Vec<Function>>>,
    /// The names that `--sizes` gave.
    #[arg(skip)]
    sizes: Vec<String>,
    #[arg(skip)]
    lengths: Vec<usize>,
    #[arg(skip)]
    pub compares_results: bool,
    /// The files of a class that is being marked, and of its model.
    #[arg(skip)]
    class: Vec<PathBuf>,
    #[arg(skip)]
    pub keeper: Option<Arc<Keeper>>,
    #[arg(skip)]
    is_traced: bool,
    #[arg(skip)]
    judges_growth: bool,
    #[arg(skip)]
    gives_verdicts: bool,
    #[arg(skip)]
    wants_only_work: bool,
}

impl UserCode {
    /// Set up to build what the command needs. The command itself reports sizes that are faulty.
    pub fn for_command(self, command: &impl super::needs::Needs, shipped: &Shipped) -> Self {
        Self {
            sizes: command.sizes().and_then(|sizes| sizes.names().ok()).unwrap_or_default(),
            lengths: command.lengths(),
            is_traced: command.wants_lines(),
            judges_growth: command.judges_growth(),
            gives_verdicts: command.gives_verdicts(),
            wants_only_work: command.wants_only_work(&Everything { shipped, user_code: &self }),
            ..self
        }
    }

    /// Set up to build what one of a package's claims needs.
    pub fn for_claim(&self, claim: &Claim, args: Option<String>) -> Self {
        Self {
            args: args.or(self.args.clone()),
            known: Arc::default(),
            judges_growth: claim.bound.is_some(),
            wants_only_work: claim.is_general,
            ..self.clone()
        }
    }

    /// Set up to build submissions, each of which is kept from the rest of these files.
    pub fn for_class(&self, class: Vec<PathBuf>) -> Self {
        Self { class, ..self.clone() }
    }

    /// Set up to build for an input of this size.
    pub fn for_size(self, size: &Size) -> Self {
        let sizes = size.names().into_iter().filter(|name| name != "n").collect();
        Self { sizes, lengths: vec![size.n], ..self }
    }

    fn options(&self) -> Options {
        if self.verbose {
            show_commands(output::command);
        }
        Options {
            args: self.args.clone(),
            data_type: self.data_type.clone(),
            features: self.features.clone(),
            sizes: self.sizes.clone(),
            lengths: self.lengths.clone(),
            is_amortised: self.amortised,
            compares_results: self.compares_results,
            is_traced: self.is_traced,
            instrumentation: if self.wants_only_work {
                Instrumentation::Work
            } else {
                Instrumentation::Source
            },
            judges_growth: self.judges_growth,
            gives_verdicts: self.gives_verdicts,
            keeper: self.keeper.clone(),
            is_verbose: self.verbose,
            confinement: if self.trust { Confinement::Trusted } else { Confinement::Confined },
            timeout: self.timeout.unwrap_or(Duration::from_secs(10)),
            max_mebibytes: self.max_memory.unwrap_or(2048),
        }
    }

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

    pub fn functions(&self, address: &Address) -> Result<Vec<Function>> {
        Ok(self.build(address)?.0)
    }

    /// The functions at an address that can be called, and why each other is left out.
    fn build(&self, address: &Address) -> Result<(Vec<Function>, Vec<Note>)> {
        let mut options = self.options();
        if !self.trust && !self.class.is_empty() {
            options.confinement = Confinement::of_submission(&address.path, &self.class)?;
        }
        address.functions(&options, TELL)
    }

    /// The functions that have been named so far, and can be run.
    pub fn built(&self) -> Vec<Function> {
        self.built.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn family(&self, name: &str) -> Option<Family> {
        let address = self.address(name)?;
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(family) = known().get(name) {
            return Some(family.clone());
        }
        let family = match self.build(&address) {
            Ok((functions, left_out)) => {
                self.built.lock().unwrap_or_else(PoisonError::into_inner).extend(functions.clone());
                let members = functions.into_iter().map(|it| member(it, self.amortised)).collect();
                Family { left_out, ..Family::of(name, members) }
            }
            Err(fault) => Family::of(name, vec![broken(&address, fault)]),
        };
        Some(known().entry(name.to_owned()).or_insert(family).clone())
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
        ];
        let idle = limits.into_iter().filter(|one| one.1 && !has_source).map(|one| one.0);
        output::idle(
            &Vec::from_iter(idle),
            if self.command.is_empty() { "shipped algorithms" } else { "a --command" },
        );
        let given = [
            ("--function", self.function.is_some()),
            ("--args", self.args.is_some()),
            ("--amortised", self.amortised),
            ("--data-type", self.data_type.is_some()),
            ("--save-input", self.keeper.is_some()),
            ("--features", !self.features.is_empty()),
        ];
        given.iter().find(|(_, is_given)| *is_given && !has_source).map_or(Ok(()), |(option, _)| {
            let remedy = "leave it out, or name a FILE.rs or a package's folder";
            Err(Error::new(format!("{option} applies to your own Rust code alone"), remedy))
        })
    }
}

/// The error of a command that needs more than a program's totals.
pub(super) fn needs_source() -> Error {
    Error::new("--command gives only totals", "use it with `table`, `check`, `fit` or `crossover`")
}

fn words(list: &[&str]) -> Vec<String> {
    list.iter().map(|&word| word.to_owned()).collect()
}

fn member(function: Function, is_amortised: bool) -> Member {
    let user_code = function.clone();
    let build = move |request: &Request| {
        if is_amortised && (request.trials.is_some() || request.is_exhaustive) {
            let remedy =
                "leave out --trials and --exhaustive; --seed gives another order of the keys";
            return Err(Error::new("with --amortised, the calls take the place of trials", remedy));
        }
        let user_code = user_code.counting(&request.metrics);
        let (case, statistic) =
            (request.case.as_deref(), request.statistic.filter(|_| is_amortised));
        Ok(request.apply(match case.and_then(opcount_search::Direction::of_case) {
            Some(direction) => {
                user_code.searched(Objective::new(direction, &request.costs, statistic))
            }
            None => user_code.study(case, request.is_exhaustive),
        }))
    };
    Member {
        source: function.place().to_owned(),
        description: function.about().to_owned(),
        code: function.code().to_owned(),
        cases: words(&function.cases()),
        is_guess: function.is_guess(),
        searchable: if function.has_open_input() {
            SearchPolicy::ByDefault
        } else {
            SearchPolicy::IfAsked
        },
        has_calls_in_a_row: is_amortised,
        is_method: function.is_method(),
        ..Member::new(&function.name, build)
    }
}

/// Code that could not be built keeps its row, and does not stop the others.
fn broken(address: &Address, fault: Error) -> Member {
    let separator = if address.function.is_empty() { "" } else { "::" };
    let name = format!("{}{separator}{}", address.path.display(), address.function);
    let study = Study::of_target(name.clone(), Arc::new(crate::study::Unbuilt(fault)));
    let build = move |request: &Request| Ok(request.case.iter().fold(study.clone(), Study::case));
    Member {
        cases: words(&Function::all_cases()),
        searchable: SearchPolicy::IfAsked,
        ..Member::new(name, build)
    }
}

/// All that the `opcount` command can count.
pub(super) struct Everything<'a> {
    pub shipped: &'a Shipped,
    pub user_code: &'a UserCode,
}

impl Suite for Everything<'_> {
    fn program(&self) -> &str {
        self.shipped.program()
    }

    fn families(&self) -> Vec<Family> {
        self.shipped.families()
    }

    fn prepare(&self, names: &[String]) {
        let user_code = self.user_code;
        let all = parallel::map(names, |name| {
            user_code.family(name).map(|it| it.members).unwrap_or_default()
        });
        // A class's files mostly have one signature.
        let described = all.iter().flatten().filter(|member| !member.description.is_empty());
        let assumed = notes::grouped(described.map(|member| (&*member.description, &*member.name)));
        let note = |(about, names): &(&str, Vec<&str>)| match names[..] {
            [first, _, _, _, ..] => format!("{first} and {} more: {about}", names.len() - 1),
            _ => format!("{}: {about}", names.join(", ")),
        };
        output::notes(&Vec::from_iter(assumed.iter().map(note)));
    }

    fn foreign(&self, name: &str) -> Option<Family> {
        self.user_code.family(name)
    }

    fn in_a_row(&self, name: &str) -> Option<Family> {
        let options = Options { is_amortised: true, is_traced: false, ..self.user_code.options() };
        let (functions, _) =
            self.user_code.address(name)?.functions(&options, Tell::NOBODY).ok()?;
        Some(Family::of(name, functions.into_iter().map(|it| member(it, true)).collect()))
    }

    fn is_foreign(&self, word: &str) -> bool {
        // A formula such as `mul/n` reads as a path too.
        let is_code = |path: &Path| path.exists() || path.extension().is_some_and(|it| it == "rs");
        self.user_code.address(word).is_some_and(|address| is_code(&address.path))
    }

    fn unnamed(&self, taken: &[Member]) -> Result<Vec<Member>> {
        let mut members = self.shipped.unnamed(taken)?;
        for line in &self.user_code.command {
            let study = command_study(line, &self.user_code.options())?;
            let name = study.name().to_owned();
            members.push(Member::new(name, move |request| Ok(request.apply(study.clone()))));
        }
        Ok(members)
    }

    fn has_unnamed(&self) -> bool {
        self.shipped.has_unnamed() || !self.user_code.command.is_empty()
    }

    fn needs_no_name(&self) -> bool {
        self.has_unnamed()
    }

    fn remedy(&self) -> String {
        "name one from `opcount list`, or FILE.rs::function, or give --scheme FILE".to_owned()
    }

    fn vet(&self, chosen: &[Member]) -> Result<()> {
        // A clash of files is the command's fault, and no fault of the code whose build has found it.
        files::check()?;
        self.user_code.vet(self.user_code.known.lock().is_ok_and(|known| !known.is_empty()))?;
        if self.user_code.keeper.is_some() && self.user_code.built().len() > 1 {
            return Err(Error::new(
                "--save-input saves the input of one function",
                "write FILE.rs::function",
            ));
        }
        let mut names = Vec::from_iter(chosen.iter().map(|member| member.name.as_str()));
        let idle = self.shipped.idle(&names);
        names.extend(self.user_code.command.iter().map(String::as_str));
        output::idle(&idle, &names.join(", "));
        self.shipped.vet(chosen)
    }

    fn files(&self, names: &[String]) -> Vec<PathBuf> {
        let sources = names.iter().filter_map(|name| Some(Address::parse(name)?.path));
        let words = self.user_code.command.iter().filter_map(|line| command_words(line)).flatten();
        self.shipped
            .files(names)
            .into_iter()
            .chain(sources)
            .chain(words.map(PathBuf::from))
            .collect()
    }
}
