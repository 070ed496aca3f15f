//! All that the `opcount` command can count: the catalogue, and a user's files, packages and commands.

use super::shipped::Shipped;
use super::user_code::UserCode;
use crate::harness::suite::{Family, Member, SearchPolicy, StudyOptions, Suite};
use crate::harness::{files, output};
use crate::reports::Report;
use crate::{Error, Result, Study};
use opcount_processes::confinement::Confinement;
use opcount_rust::{Address, Function, Options, Tell};
use opcount_study::present::notes;
use opcount_study::{Memo, Note, Objective, parallel};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The catalogue and a user's code, as one suite.
#[derive(Clone)]
pub(super) struct Sources {
    pub shipped: Shipped,
    pub code: UserCode,
    /// How the code is built and run.
    pub options: Options,
    /// The files of a class that is being marked, and of its model.
    pub class: Vec<PathBuf>,
    /// What each name has stood for under these options, so that nothing is built twice.
    known: Arc<Memo<String, Built>>,
    /// All that has been built for the command, under any options.
    built: Arc<Mutex<Vec<Built>>>,
}

/// The code of one name.
#[derive(Clone)]
struct Built {
    family: Family,
    /// The family's functions that can be run.
    functions: Vec<Function>,
}

impl Sources {
    pub fn new(shipped: Shipped, code: UserCode) -> Result<Self> {
        let (options, (class, known, built)) = (code.options()?, Default::default());
        Ok(Self { shipped, code, options, class, known, built })
    }

    /// The same sources, with their code built under other options.
    pub fn with_options(&self, change: impl FnOnce(&mut Options)) -> Self {
        let mut sources = Self { known: Arc::default(), ..self.clone() };
        change(&mut sources.options);
        sources
    }

    /// The same sources, with the catalogue's recursion stopped at this size.
    pub fn with_cutoff(&self, cutoff: usize) -> Self {
        Self { shipped: self.shipped.with_cutoff(cutoff), ..self.clone() }
    }

    /// Builds the functions at an address that can be called, and says why each other is left out.
    pub fn functions_at(&self, address: &Address) -> Result<(Vec<Function>, Vec<Note>)> {
        let mut options = self.options.clone();
        if matches!(options.confinement, Confinement::Confined) && !self.class.is_empty() {
            options.confinement = Confinement::of_submission(&address.path, &self.class)?;
        }
        address.functions(&options, TELL)
    }

    fn built(&self) -> MutexGuard<'_, Vec<Built>> {
        self.built.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The functions that have been built so far.
    pub fn functions(&self) -> Vec<Function> {
        self.built().iter().flat_map(|built| built.functions.clone()).collect()
    }

    fn build_one(&self, name: &str, address: &Address) -> Built {
        let (functions, left_out, members) = match self.functions_at(address) {
            Ok((functions, left_out)) => {
                let members = functions
                    .iter()
                    .map(|it| member(it.clone(), self.options.is_amortised))
                    .collect();
                (functions, left_out, members)
            }
            Err(fault) => (Vec::new(), Vec::new(), vec![broken(address, fault)]),
        };
        let built = Built { family: Family { left_out, ..Family::of(name, members) }, functions };
        self.built().push(built.clone());
        built
    }
}

/// The name of each function of these families, and what was assumed of its input.
fn assumed<'a>(
    families: impl Iterator<Item = &'a Family>,
) -> impl Iterator<Item = (&'a str, &'a str)> {
    let members =
        families.flat_map(|family| &family.members).filter(|it| !it.description.is_empty());
    members.map(|member| (&*member.name, &*member.description))
}

impl Suite for Sources {
    fn program(&self) -> &str {
        self.shipped.program()
    }

    fn families(&self) -> Vec<Family> {
        self.shipped.families()
    }

    fn code_path(&self, name: &str) -> Option<PathBuf> {
        Some(self.code.address(name)?.path)
    }

    fn build(&self, names: &[&String]) -> Vec<Family> {
        let addresses =
            Vec::from_iter(names.iter().filter_map(|&name| Some((name, self.code.address(name)?))));
        let families = parallel::map(&addresses, |&(name, ref address)| {
            self.known.get(name.clone(), || self.build_one(name, address)).family
        });
        // A class's files mostly have one signature.
        let groups = notes::grouped(assumed(families.iter()).map(|(name, input)| (input, name)));
        let note = |(input, names): &(&str, Vec<&str>)| match names[..] {
            [first, _, _, _, ..] => format!("{first} and {} more: {input}", names.len() - 1),
            _ => format!("{}: {input}", names.join(", ")),
        };
        output::notes(&Vec::from_iter(groups.iter().map(note)));
        families
    }

    fn build_amortised(&self, name: &str) -> Option<Family> {
        let options = Options { is_amortised: true, is_traced: false, ..self.options.clone() };
        let (functions, _) = self.code.address(name)?.functions(&options, Tell::NOBODY).ok()?;
        Some(Family::of(name, functions.into_iter().map(|it| member(it, true)).collect()))
    }

    fn annotate(&self, report: &mut Report) {
        let built = self.built();
        let families = || built.iter().map(|built| &built.family);
        if !built.is_empty() {
            notes::add_assumptions(
                report,
                assumed(families()),
                families().flat_map(|it| &it.left_out),
            );
        }
    }

    fn unnamed(&self, taken: &[Member]) -> Result<Vec<Member>> {
        let mut members = self.shipped.unnamed(taken)?;
        for line in &self.code.command {
            let study = super::command::study(line, &self.options)?.cached();
            let name = study.name().to_owned();
            members.push(Member::new(name, move |request| Ok(request.apply(study.clone()))));
        }
        Ok(members)
    }

    fn has_unnamed(&self) -> bool {
        self.shipped.has_unnamed() || !self.code.command.is_empty()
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
        let has_source = !self.built().is_empty();
        self.code.vet(has_source)?;
        if self.options.keeper.is_some() && !has_source {
            return Err(super::user_code::needs_rust("--save-input"));
        } else if self.options.keeper.is_some() && self.functions().len() > 1 {
            return Err(Error::new(
                "--save-input saves the input of one function",
                "write FILE.rs::function",
            ));
        }
        let mut names = Vec::from_iter(chosen.iter().map(|member| member.name.as_str()));
        let idle = self.shipped.idle(&names);
        names.extend(self.code.command.iter().map(String::as_str));
        output::idle(&idle, &names.join(", "));
        self.shipped.vet(chosen)
    }

    fn files(&self, names: &[String]) -> Vec<PathBuf> {
        let sources = names.iter().filter_map(|name| Some(Address::parse(name)?.path));
        let words =
            self.code.command.iter().filter_map(|line| super::command::words(line)).flatten();
        self.shipped
            .files(names)
            .into_iter()
            .chain(sources)
            .chain(words.map(PathBuf::from))
            .collect()
    }
}

const TELL: Tell = Tell {
    note: |note| output::notes(&[note]),
    now: output::note_at_once,
    reads: |paths| files::reads(paths),
};

fn words(list: &[&str]) -> Vec<String> {
    list.iter().map(|&word| word.to_owned()).collect()
}

fn member(function: Function, is_amortised: bool) -> Member {
    let user_code = function.clone();
    let build = move |request: &StudyOptions| {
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
    let study = Study::of_target(name.clone(), Arc::new(opcount_study::Unbuilt(fault)));
    let build =
        move |request: &StudyOptions| Ok(request.case.iter().fold(study.clone(), Study::case));
    Member {
        cases: words(&Function::all_cases()),
        searchable: SearchPolicy::IfAsked,
        ..Member::new(name, build)
    }
}
