//! The algorithms that the commands work on.

use crate::reports::Report;

use crate::{Error, Formula, Result, Study};
use opcount_search::Direction;
use opcount_study::{Caveat, Note, ObserverSet, Statistic, WrittenClaim, measures, names};
use std::path::PathBuf;
use std::sync::Arc;

/// What the command line asks of every study. `None` leaves it as the study has it.
#[derive(Clone, Default)]
pub(crate) struct StudyOptions {
    pub case: Option<String>,
    pub seed: Option<u64>,
    pub trials: Option<usize>,
    pub is_timed: bool,
    pub max_n: Option<usize>,
    pub is_exhaustive: bool,
    pub statistic: Option<Statistic>,
    pub max_inputs: Option<u64>,
    /// The observers that the metrics need. With none, they are those that a study has anyway.
    pub observers: ObserverSet,
    /// What a search for the worst or the best input is to go by. With none, it is all the counts.
    pub costs: Vec<Formula>,
    /// All the metrics that were named, among which may be parts such as `mul[f]`.
    pub metrics: Vec<String>,
    /// Whether an algorithm is to get its worst input, if that can be searched for and no case is named.
    pub prefers_worst: bool,
}

impl StudyOptions {
    /// The options of a command that is about these metrics or formulas. Any that cannot be read is refused
    /// later.
    pub fn about(self, texts: &[String]) -> Self {
        self.by(measures::whole(texts).iter().filter_map(|text| measures::formula(text).ok()))
    }

    /// The options of a command that is about these formulas.
    pub fn by(mut self, costs: impl IntoIterator<Item = Formula>) -> Self {
        for cost in costs {
            self.metrics.extend(cost.metrics().into_iter().map(str::to_owned));
            self.observers = self.observers.with(ObserverSet::needed_by(cost.metrics()));
            self.costs.push(cost);
        }
        self
    }

    /// The options of a command that shows the counts of the source whichever metrics are named.
    pub fn with_source(self) -> Self {
        Self { observers: self.observers.with(ObserverSet::SOURCE), ..self }
    }

    /// The options that ask for several inputs of one size.
    pub fn samplings(&self) -> Vec<&'static str> {
        let given = [
            ("--trials", self.trials.is_some()),
            ("--stat", self.statistic.is_some()),
            ("--exhaustive", self.is_exhaustive),
        ];
        given.into_iter().filter(|one| one.1).map(|one| one.0).collect()
    }

    /// A study as asked for, apart from its case and its inputs.
    pub fn apply(&self, study: Study) -> Study {
        let least = *study.sizes().start();
        let study = self.seed.into_iter().fold(study, Study::seed);
        let study = self.max_n.into_iter().fold(study, |study, most| study.takes(least..=most));
        if self.is_timed { study } else { study.untimed() }
    }
}

/// Makes an algorithm's study. It is an error if there is no such case.
pub(crate) type Build = dyn Fn(&StudyOptions) -> Result<Study> + Send + Sync;

/// The case of the worst input.
pub(crate) const WORST: &str = Direction::Worst.case();

/// Whether an algorithm's worst and best inputs can be searched for.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command has every policy"))]
pub(crate) enum SearchPolicy {
    Never,
    /// The user has given all its arguments, or its input builder.
    IfAsked,
    ByDefault,
}

/// One algorithm.
#[derive(Clone)]
pub(crate) struct Member {
    pub name: String,
    /// Where it comes from.
    pub source: String,
    pub description: String,
    /// Its source code, or nothing.
    pub code: String,
    /// Its kinds of input, the default first.
    pub cases: Vec<String>,
    /// Whether "worst" and "best" can be searched for. They are not among the cases, since `--case all` must stay quick.
    pub searchable: SearchPolicy,
    /// Whether a statistic is of its calls, and not of its inputs.
    pub has_calls_in_a_row: bool,
    /// Whether it takes `self`.
    pub is_method: bool,
    /// Whether a table shows all its cases unless some are named.
    pub shows_all_cases: bool,

    pub claims: Vec<WrittenClaim>,
    /// The sizes of its default table. Without any, they adapt to its cost.
    pub default_sizes: Vec<usize>,
    pub build: Arc<Build>,
}

impl Member {
    /// An algorithm of which only the name is known.
    pub fn new(
        name: impl ToString,
        build: impl Fn(&StudyOptions) -> Result<Study> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.to_string(),
            source: String::new(),
            description: String::new(),
            code: String::new(),
            cases: Vec::new(),
            searchable: SearchPolicy::Never,
            has_calls_in_a_row: false,
            is_method: false,
            shows_all_cases: false,

            claims: Vec::new(),
            default_sizes: Vec::new(),
            build: Arc::new(build),
        }
    }

    /// Whether its input is searched for in this case.
    pub fn is_searched_on(&self, case: Option<&str>) -> bool {
        self.searchable != SearchPolicy::Never
            && case.is_some_and(|it| Direction::of_case(it).is_some())
    }

    /// Whether its worst input may be searched for unasked. That needs a request that chooses no inputs.
    pub fn is_open_to_search(&self, request: &StudyOptions) -> bool {
        let is_sampled = request.trials.is_some() || request.is_exhaustive;
        let is_summed_up = request.statistic.is_some() && !self.has_calls_in_a_row;
        self.searchable == SearchPolicy::ByDefault
            && request.case.is_none()
            && !is_sampled
            && !is_summed_up
    }

    /// Its study, on the case that was asked for or else on its first.
    pub fn study(&self, request: &StudyOptions) -> Result<Study> {
        let searched = Direction::ALL
            .map(Direction::case)
            .into_iter()
            .filter(|&it| self.is_searched_on(Some(it)) && self.cases.iter().all(|own| own != it));
        let cases = Vec::from_iter(self.cases.iter().map(String::as_str).chain(searched));
        names::check_case(&self.name, &cases, request.case.as_deref())?;
        let study = (self.build)(request)?.with_parts(request.metrics.iter().map(String::as_str));
        // The metrics of an observer that cannot be had are absent, and a note says why.
        let (study, failures) = study.cached().on_steepest_graph().observed_by(request.observers);
        super::output::notes(&Vec::from_iter(
            failures.into_iter().map(|why| Caveat::NoWork(why).about(study.name())),
        ));
        let study = request.trials.into_iter().fold(study, Study::trials);
        let mut study = request.statistic.into_iter().fold(study, Study::statistic);
        study.sampling.most_inputs = request.max_inputs.unwrap_or(study.sampling.most_inputs);
        Ok(if request.is_exhaustive { study.exhaustive() } else { study })
    }
}

/// Algorithms that solve one problem.
#[derive(Clone)]
pub(crate) struct Family {
    pub name: String,
    /// What the size n is, if that is known.
    pub n_means: Option<String>,
    /// The sizes of its default table, as a user would type them.
    pub default_sizes: Option<String>,
    /// Whether a report races its members against the first.
    pub races: bool,
    pub members: Vec<Member>,
    /// Why each other function of a file is no member.
    pub left_out: Vec<Note>,
}

impl Family {
    /// A family of which only the members are known.
    pub fn of(name: impl ToString, members: Vec<Member>) -> Self {
        Self {
            name: name.to_string(),
            n_means: None,
            default_sizes: None,
            races: false,
            members,
            left_out: Vec::new(),
        }
    }
}

/// A source of algorithms, under the options that it adds to the command line.
pub(crate) trait Suite: Sync {
    /// The name by which the user runs the program.
    fn program(&self) -> &str;

    /// The algorithms that can be listed.
    fn families(&self) -> Vec<Family>;

    /// The file or folder that a name stands for, if it is a user's code. This builds nothing.
    fn code_path(&self, _name: &str) -> Option<PathBuf> {
        None
    }

    /// Builds the code of these names, and gives a family for each.
    fn build(&self, _names: &[&String]) -> Vec<Family> {
        Vec::new()
    }

    /// Builds the code of one name so that a run is n calls in a row.
    fn build_amortised(&self, _name: &str) -> Option<Family> {
        None
    }

    /// Adds to a report's JSON what was assumed of the code that has been built, and what was left out of it.
    fn annotate(&self, _report: &mut Report) {}

    /// Whether the suite's own options choose any algorithm.
    fn has_unnamed(&self) -> bool {
        false
    }

    /// The algorithms that the suite's own options choose. `taken` are those chosen by name.
    fn unnamed(&self, _taken: &[Member]) -> Result<Vec<Member>> {
        Ok(Vec::new())
    }

    /// Whether a command needs no name: the suite's options choose something, or it runs all.
    fn needs_no_name(&self) -> bool;

    /// How to choose an algorithm.
    fn remedy(&self) -> String {
        format!("name one from `{} list`", self.program())
    }

    /// Refuses an option that does not apply to these algorithms.
    fn vet(&self, _chosen: &[Member]) -> Result<()> {
        Ok(())
    }

    /// The files behind its options and these names, which no output may replace.
    fn files(&self, _names: &[String]) -> Vec<PathBuf> {
        Vec::new()
    }
}

/// Whether a name that both a family and an algorithm have means the family, and whether any
/// family may be named.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Naming {
    Families,
    Algorithms,
}

impl Naming {
    /// For a command that takes either, and in which an algorithm's own name wins.
    pub fn of(suite: &dyn Suite, names: &[String]) -> Self {
        let families = suite.families();
        let is_algorithm = |name: &String| {
            families.iter().flat_map(|family| &family.members).any(|one| one.name == *name)
        };
        if names.iter().all(is_algorithm) { Self::Algorithms } else { Self::Families }
    }
}

/// The algorithms that each name stands for. A faulty name is refused before any code is built.
pub(crate) fn find(
    suite: &dyn Suite,
    names: &[String],
    naming: Naming,
) -> Result<Vec<Vec<Member>>> {
    let is_code = |name: &&String| suite.code_path(name).is_some();
    let listed = names
        .iter()
        .map(|name| (!is_code(&name)).then(|| look_up(suite, name, naming)).transpose());
    let listed = listed.collect::<Result<Vec<_>>>()?;
    let mut built = suite.build(&Vec::from_iter(names.iter().filter(is_code))).into_iter();
    Ok(listed
        .into_iter()
        .filter_map(|members| members.or_else(|| Some(built.next()?.members)))
        .collect())
}

/// The algorithms of a name in the suite's list.
pub(crate) fn look_up(suite: &dyn Suite, name: &str, naming: Naming) -> Result<Vec<Member>> {
    let families = suite.families();
    let members = || families.iter().flat_map(|family| &family.members);
    let family = families.iter().find(|family| family.name == name);
    match (family, members().find(|member| member.name == name)) {
        (Some(family), _) if naming == Naming::Families => Ok(family.members.clone()),
        (_, Some(member)) => Ok(vec![member.clone()]),
        (Some(family), None) => {
            Err(names::is_family(name, family.members.iter().map(|member| &*member.name)))
        }
        (None, None) => {
            let names =
                members().map(|m| m.name.as_str()).chain(families.iter().map(|f| f.name.as_str()));
            Err(Error::unknown(
                "algorithm",
                name,
                names,
                format!("`{} list` shows them all", suite.program()),
            ))
        }
    }
}
