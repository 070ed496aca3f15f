//! The options that choose algorithms, their inputs and their sizes.

use super::output;
use super::suite::{Member, Naming, StudyOptions, Suite, WORST, find};
use crate::{Error, Result, Study};
use clap::{Args, ValueEnum};
use opcount_study::{Planner, Results, Search, Size, Statistic};

#[derive(Args, Default)]
#[command(next_help_heading = "Algorithms and inputs")]
pub(crate) struct AlgorithmFlags {
    /// Kinds of input or variants, such as sorted, additive, or all; for your own code, worst and best are searched for
    #[arg(long, value_delimiter = ',', visible_alias = "variant")]
    case: Vec<String>,
    /// Chooses the random inputs [default: 0]
    #[arg(long)]
    seed: Option<u64>,
    /// Replace the limit on n
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_n: Option<usize>,
}

/// How many inputs of each size to run.
#[derive(Args)]
#[command(next_help_heading = "Algorithms and inputs")]
pub(crate) struct Inputs {
    /// Run each size on this many random inputs
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    trials: Option<u32>,
    /// Run each size on every input: each order of the keys, or each position of a search's key
    #[arg(long, conflicts_with = "trials")]
    pub exhaustive: bool,
    /// Replace the limit of 50 million inputs of one size
    #[arg(long, value_name = "N", requires = "exhaustive", help_heading = "Limits")]
    max_inputs: Option<u64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stat {
    Min,
    #[value(aliases = ["average", "avg"])]
    Mean,
    Max,
}

/// The flags that choose the inputs of one size, and what to make of them.
#[derive(Args)]
#[command(next_help_heading = "Algorithms and inputs")]
pub(crate) struct SamplingFlags {
    #[command(flatten)]
    pub inputs: Inputs,
    /// What to make of the inputs of one size; alone, it runs 100 trials
    #[arg(long)]
    stat: Option<Stat>,
}

impl Inputs {
    pub fn request(&self, choices: &AlgorithmFlags) -> StudyOptions {
        let trials = self.trials.map(|trials| trials as usize);
        StudyOptions {
            trials,
            is_exhaustive: self.exhaustive,
            max_inputs: self.max_inputs,
            ..choices.request()
        }
    }
}

impl SamplingFlags {
    pub fn given(&self) -> Vec<&'static str> {
        self.request(&AlgorithmFlags::default()).samplings()
    }

    pub fn request(&self, choices: &AlgorithmFlags) -> StudyOptions {
        StudyOptions {
            statistic: self.stat.map(|stat| Statistic::ALL[stat as usize]),
            ..self.inputs.request(choices)
        }
    }
}

/// A study that was chosen.
pub(crate) struct Subject {
    pub study: Study,
    member: Member,
    request: StudyOptions,
    /// Whether one of the suite's options chose it.
    is_unnamed: bool,
}

impl Subject {
    pub fn of(member: &Member, request: &StudyOptions) -> Result<Self> {
        let (study, member, request) = (member.study(request)?, member.clone(), request.clone());
        Ok(Self { study, member, request, is_unnamed: false })
    }

    /// The same algorithm on another case, or on its usual one if the name is empty.
    pub fn on(&self, case: &str) -> Result<Study> {
        let case = Some(case.to_owned()).filter(|case| !case.is_empty());
        self.member.study(&StudyOptions { case, ..self.request.clone() })
    }

    /// The case that it has unless another is named. It is empty if there is only one.
    pub fn usual_case(&self) -> &str {
        self.member.cases.first().map_or("", String::as_str)
    }

    /// The study of the same code on its usual input, if the chosen case is one that is searched for.
    pub fn unsearched(&self) -> Option<Study> {
        self.study.is_searched().then(|| self.on(self.usual_case()).ok())?
    }

    /// The same on its worst input, if nobody has chosen its inputs and that one can be searched for.
    pub fn worst(&self) -> Option<Study> {
        self.member.is_open_to_search(&self.request).then(|| self.on(WORST).ok())?
    }
}

/// The sizes of the default table: those of the last subject that an option chose, or else of the
/// first. Where a study has none, they are sizes that every such study can afford.
pub(crate) fn default_sizes(subjects: &[Subject]) -> Result<Vec<usize>> {
    let open = subjects.iter().filter(|subject| {
        subject.member.default_sizes.is_empty() || subject.study.sampling.is_exhaustive
    });
    let open = Vec::from_iter(open.map(|subject| subject.study.clone()));
    if !open.is_empty() {
        let (sizes, notes) = Planner::table_sizes(&open);
        output::notes(&notes);
        return Ok(sizes);
    }
    let lead = subjects.iter().rfind(|subject| subject.is_unnamed).or(subjects.first());
    Ok(lead.map(|subject| subject.member.default_sizes.clone()).unwrap_or_default())
}

pub(crate) fn studies(subjects: &[Subject]) -> Vec<Study> {
    subjects.iter().map(|subject| subject.study.clone()).collect()
}

/// Runs the studies, and says at once what went wrong in a user's code.
pub(crate) fn attempt(studies: &[Study], sizes: Vec<Size>) -> Result<Results> {
    let results = Results::attempt(studies, sizes)?;
    results.stops.iter().for_each(|stop| output::error(&stop.error));
    output::notes(&results.warnings());
    Ok(results)
}

/// What `find` gives along the progression that suits the studies. A note says if they fail along another.
pub(super) fn along_progressions<const N: usize, T>(
    studies: &[Study; N],
    search: &Search,
    find: impl Fn(&[Study; N]) -> Result<T>,
    is_settled: impl Fn(&T) -> bool,
) -> Result<T> {
    let (found, caveat) = Planner::along_progressions(studies, search, find, is_settled)?;
    output::notes(caveat.as_slice());
    Ok(found)
}

/// Refuses a size beyond the limit of every study. One beyond only some is skipped with a note.
pub(crate) fn check_limit<'a>(
    suite: &dyn Suite,
    studies: impl IntoIterator<Item = &'a Study>,
    sizes: impl IntoIterator<Item = usize>,
) -> Result<()> {
    let widest = studies.into_iter().max_by_key(|study| *study.sizes().end());
    let Some((study, n)) = widest.zip(sizes.into_iter().max()) else { return Ok(()) };
    let ((least, most), name) = (study.sizes().into_inner(), study.name());
    if n <= most || least == most {
        return Ok(());
    }
    let command = format!("{} fit {name} --at {n}", suite.program());
    Err(Error::new(
        format!("n = {n} is beyond the limit of {most} for {name}"),
        format!("`{command}` gives counts without running; --max-n raises the limit"),
    ))
}

/// Says so if an option chooses among inputs, and there is only one of each size.
fn note_fixed_inputs(subjects: &[Subject], request: &StudyOptions) {
    let is_searched = subjects.iter().any(|subject| subject.study.is_searched());
    let seed = request.seed.filter(|_| !is_searched).map(|_| "--seed");
    let given = Vec::from_iter(seed.into_iter().chain(request.samplings()));
    if !given.is_empty() && subjects.iter().all(|subject| subject.study.has_fixed_input()) {
        output::idle(&given, "an input that has nothing random in it");
    }
}

impl AlgorithmFlags {
    /// These flags, with another case if one is given.
    pub fn on(&self, case: Option<&str>) -> Self {
        Self { case: case.map_or(self.case.clone(), |case| vec![case.to_owned()]), ..*self }
    }

    pub fn request(&self) -> StudyOptions {
        StudyOptions {
            case: self.case.first().cloned(),
            seed: self.seed,
            max_n: self.max_n,
            ..StudyOptions::default()
        }
    }

    /// Every study that the names, the suite's options and the cases choose.
    pub fn subjects(
        &self,
        suite: &dyn Suite,
        names: &[String],
        naming: Naming,
        request: &StudyOptions,
    ) -> Result<Vec<Subject>> {
        let mut members = Vec::<Member>::new();
        for mut found in find(suite, names, naming)? {
            // Two names of one algorithm give one row, but it may race against itself.
            found.retain(|new| {
                naming == Naming::Algorithms || members.iter().all(|old| old.name != new.name)
            });
            members.extend(found);
        }
        suite.vet(&members)?;
        let named = members.len();
        members.extend(suite.unnamed(&members)?);
        let unnamed = named..members.len();
        if members.is_empty() && suite.needs_no_name() {
            members.extend(suite.families().into_iter().flat_map(|family| family.members));
        }

        // Among several, one that has no such cases keeps its row.
        let another_has_cases = |case: Option<&str>| {
            members.len() > 1
                && members.iter().any(|it| !it.cases.is_empty() || it.is_searched_on(case))
        };
        let (mut subjects, mut missing) = (Vec::new(), Vec::new());
        for (at, member) in members.iter().enumerate() {
            let is_unnamed = unnamed.contains(&at);
            let wants_all = self.case.iter().any(|case| case == "all")
                || self.case.is_empty() && member.shows_all_cases && naming == Naming::Families;
            let cases = if wants_all { &member.cases } else { &self.case };
            let mut cases = Vec::from_iter(cases.iter().cloned().map(Some));
            for case in cases.iter_mut().filter(|_| member.cases.is_empty()) {
                let name = case.as_deref();
                if !member.is_searched_on(name) && (another_has_cases(name) || is_unnamed) {
                    *case = None;
                }
            }
            cases.dedup_by(|a, b| a.is_none() && b.is_none());
            if cases.is_empty() {
                let is_worst = request.prefers_worst && member.is_open_to_search(request);
                cases.push(is_worst.then(|| WORST.to_owned()));
            }
            for case in cases {
                match Subject::of(member, &StudyOptions { case, ..request.clone() }) {
                    Ok(subject) => subjects.push(Subject { is_unnamed, ..subject }),
                    Err(error) => missing.push(error),
                }
            }
        }
        if subjects.is_empty() {
            let nothing = || Error::new("no algorithm was named", suite.remedy());
            return Err(missing.into_iter().next().unwrap_or_else(nothing));
        }
        output::notes(&Vec::from_iter(missing.iter().map(Error::as_note)));
        note_fixed_inputs(&subjects, request);
        Ok(subjects)
    }

    /// Exactly `N` studies.
    pub fn exactly<const N: usize>(
        &self,
        suite: &dyn Suite,
        names: &[String],
        request: &StudyOptions,
    ) -> Result<[Subject; N]> {
        let subjects = self.subjects(suite, names, Naming::Algorithms, request)?;
        subjects.try_into().map_err(|subjects: Vec<Subject>| {
            let plural = if N == 1 { "" } else { "s" };
            let foreign = subjects
                .iter()
                .map(|subject| &subject.study)
                .filter(|s| !s.properties.has_author());
            let remedy = match Vec::from_iter(foreign.map(Study::name)) {
                names if names.len() > N => format!("choose from {}", names.join(", ")),
                _ => suite.remedy(),
            };
            Error::new(
                format!("this needs {N} algorithm{plural}, and got {}", subjects.len()),
                format!("each name and each --case counts as one; {remedy}"),
            )
        })
    }
}
