//! `check`.

use super::choices::{AlgorithmFlags, SamplingFlags, Subject, attempt, check_limit, default_sizes};
use super::output::Output;
use super::sizes::Sizes;
use super::suite::{Family, Naming, StudyOptions, Suite, find};

use crate::reports::Report;
use crate::{Error, Result, Study};
use clap::Args;
use opcount_laws::Bound;
use opcount_study::{Claim, ObserverSet, Search, Size, parallel};
use std::path::PathBuf;

#[derive(Args)]
#[group(skip)]
pub(crate) struct Check {
    /// An algorithm, a family, or a package with claims [default: all]; left out where an option chooses one
    name: Option<String>,
    /// A metric, or a formula of metrics; O, Omega and Theta need none [default: its own claims]
    metric: Option<String>,
    /// A formula in n and k, perhaps after <= or >=; or O(f), Omega(f), Theta(f) or ~ f
    #[arg(allow_hyphen_values = true)]
    formula: Option<String>,
    /// With several names, the metric and the formula come last
    #[arg(hide = true)]
    more: Vec<String>,
    #[command(flatten)]
    pub sizes: Sizes,
    #[command(flatten)]
    choices: AlgorithmFlags,
    #[command(flatten)]
    summary: SamplingFlags,
    #[command(flatten)]
    output: Output,
}

/// What the words of a check ask.
pub(crate) enum Question {
    /// The claims of an algorithm, a family or a package, or else of all.
    OwnClaims(Option<String>),
    /// One claim, about the algorithms of these names.
    Stated(Vec<String>, Box<Claim>),
}

/// The answer of a check.
pub(crate) struct Verdicts {
    report: Report,
    all_hold: bool,
}

impl Verdicts {
    /// The table of one claim on a class's files `is_brief`.
    pub fn of(checks: &[opcount_study::Check], is_brief: bool) -> Self {
        Self {
            report: opcount_study::Check::report_of(checks, is_brief),
            all_hold: checks.iter().all(opcount_study::Check::holds),
        }
    }

    /// The verdicts, with what the suite has assumed.
    pub fn about(mut self, suite: &dyn Suite) -> Self {
        suite.annotate(&mut self.report);
        self
    }
}

impl Check {
    pub fn words(&self) -> Vec<String> {
        [&self.name, &self.metric, &self.formula]
            .into_iter()
            .flatten()
            .chain(&self.more)
            .cloned()
            .collect()
    }

    /// Checks the options, and then shows the report and the verdicts that `find` gives from these files.
    pub fn show(&self, files: &[PathBuf], find: impl FnOnce() -> Result<Verdicts>) -> Result<bool> {
        self.output.declare(files).and(self.output.format())?;
        let Verdicts { report, all_hold } = find()?;
        self.output.emit(&report).map(|()| all_hold)
    }

    /// Reads the words of the command line. It builds nothing.
    pub fn question(&self, suite: &dyn Suite) -> Result<Question> {
        let is_name = |word: &String| {
            let has_it = |family: &Family| {
                family.name == *word || family.members.iter().any(|member| member.name == *word)
            };
            // A formula such as `mul/n` reads as a path too.
            let is_code =
                |path: PathBuf| path.exists() || path.extension().is_some_and(|it| it == "rs");
            suite.code_path(word).is_some_and(is_code) || suite.families().iter().any(has_it)
        };
        // After an option that chooses the algorithms, two words are always a metric and a formula.
        let lacks_metric = |before: &[String]| match before {
            [] => true,
            [_] if suite.has_unnamed() => false,
            [_] if !suite.needs_no_name() => true,
            [.., last] => is_name(last),
        };
        Ok(match &self.words()[..] {
            names @ ([] | [_]) if !suite.has_unnamed() => {
                Question::OwnClaims(names.first().cloned())
            }
            [names @ .., bound] if Bound::parse(bound, &[]).is_some() && lacks_metric(names) => {
                Question::Stated(names.to_vec(), Box::new(Claim::general(bound)?))
            }
            [names @ .., metric, formula] if !names.is_empty() || suite.needs_no_name() => {
                Question::Stated(names.to_vec(), Box::new(Claim::new(metric, formula)?))
            }
            _ => return Err(needs_metric(suite)),
        })
    }

    pub fn run(&self, suite: &dyn Suite, question: &Question) -> Result<bool> {
        self.show(&suite.files(&self.words()), || {
            let checks = match question {
                Question::OwnClaims(name) => self.own_claims(suite, name.as_ref())?,
                Question::Stated(names, claim) => self.one_claim(suite, names, claim, None)?,
            };
            Ok(Verdicts::of(&checks, false).about(suite))
        })
    }

    fn own_claims(
        &self,
        suite: &dyn Suite,
        name: Option<&String>,
    ) -> Result<Vec<opcount_study::Check>> {
        let members = match name {
            Some(name) => find(suite, std::slice::from_ref(name), Naming::Families)?.concat(),
            None => suite.families().into_iter().flat_map(|family| family.members).collect(),
        };
        let (sizes, request) = (
            self.sizes.given()?,
            StudyOptions { case: None, ..self.summary.request(&self.choices) },
        );
        for (member, sizes) in members.iter().zip(sizes.iter().cycle()) {
            check_limit(suite, [&member.study(&request)?], sizes.iter().copied())?;
        }
        let mut jobs = Vec::new();
        for member in &members {
            let mut skipped = Vec::new();
            for claim in &member.claims {
                let mut sizes = sizes.as_ref().unwrap_or(&claim.sizes).clone();
                if let Some(domain) = claim.domain.filter(|d| sizes.iter().any(|&n| !d.contains(n)))
                {
                    sizes.retain(|&n| domain.contains(n));
                    skipped.extend(Some(domain).filter(|domain| !skipped.contains(domain)));
                }
                jobs.extend((!sizes.is_empty()).then_some((member, claim, sizes)));
            }
            let note = |domain| {
                format!("{}: the claims for {domain} were checked at no other size", member.name)
            };
            super::output::notes(&Vec::from_iter(skipped.iter().map(note)));
        }
        let checks = parallel::map(&jobs, |(member, claim, sizes)| {
            let study =
                member.study(&StudyOptions { case: claim.case.clone(), ..request.clone() })?;
            study.check(&claim.metric, &claim.formula, sizes.clone())
        });
        let checks = checks.into_iter().collect::<Result<Vec<_>>>()?;
        if checks.is_empty() {
            return Err(needs_formula(suite, "there is no claim to check"));
        }
        Ok(checks)
    }

    /// A `case` takes the place of any that the options give.
    pub fn one_claim(
        &self,
        suite: &dyn Suite,
        names: &[String],
        claim: &Claim,
        case: Option<&str>,
    ) -> Result<Vec<opcount_study::Check>> {
        let choices = self.choices.on(case);
        let naming = Naming::of(suite, names);
        let has_names = !self.sizes.names()?.is_empty();
        let named =
            Vec::from_iter(claim.metrics().filter(|_| !claim.is_general).map(str::to_owned));

        let request = StudyOptions {
            observers: ObserverSet::needed_by(named.iter().map(String::as_str)),
            metrics: named,

            costs: Vec::from_iter((!claim.is_general).then(|| claim.left.clone())),
            prefers_worst: claim.is_general,
            ..self.summary.request(&choices)
        };
        let subjects = choices.subjects(suite, names, naming, &request)?;
        let studies = Vec::from_iter(subjects.iter().map(|it| it.study.with_sizes_of(claim)));
        if claim.bound.is_some() && !has_names && self.sizes.given()?.is_none() {
            let search = |study: &Study, claim: &Claim| {
                let verify = |[study]: &[Study; 1]| study.verify_growth(claim);
                super::choices::along_progressions(
                    std::array::from_ref(study),
                    &Search::default(),
                    verify,
                    |_| true,
                )
            };
            return each(&subjects, claim, |subject| of_growth(subject, claim, search).map(Some));
        }
        let sizes = self.sizes.grid(&studies, || {
            // The defaults need not suit the formula: `k` is whole at only some sizes.
            let usual = default_sizes(&subjects)?;
            let suited = Vec::from_iter(
                usual.iter().copied().filter(|&n| studies[0].precheck(claim, &[n.into()]).is_ok()),
            );
            Ok(if suited.len() > 2 { suited } else { usual })
        })?;
        check_limit(suite, &studies, sizes.iter().map(Size::largest))?;
        studies
            .iter()
            .filter(|study| study.properties.fault.is_none())
            .try_for_each(|study| study.precheck(claim, &sizes))?;
        if claim.bound.is_some() {
            let verify = |study: &Study, claim: &Claim| study.verify(claim, sizes.clone());
            return each(&subjects, claim, |subject| of_growth(subject, claim, verify).map(Some));
        }
        let results = match attempt(&studies, sizes) {
            Err(error) if studies[0].properties.must_finish() && error.is_wrong_result() => {
                return each(&subjects, claim, |_| Err::<Vec<_>, _>(error.clone()));
            }
            results => results?,
        };
        let whole = claim.check(&results);
        if !studies.iter().any(|study| study.properties.is_isolated()) {
            return whole;
        }
        // Code that never ran, or lacks the metric, keeps its place among the rest.
        let verdict = |study: &Study| claim.check(&results.only(study));
        if whole.is_err() && studies.iter().all(|study| verdict(study).is_err()) {
            return whole;
        }
        each(&subjects, claim, |subject| verdict(&subject.study))
    }
}

fn of_growth(
    subject: &Subject,
    claim: &Claim,
    verify: impl Fn(&Study, &Claim) -> Result<opcount_study::Check> + Sync,
) -> Result<opcount_study::Check> {
    subject.study.verify_on_all_cases(
        claim,
        &|case| subject.on(case),
        subject.usual_case(),
        &verify,
    )
}

/// The verdict on each study. Among several, a user's code that fails does not stop the rest.
fn each<Checks: IntoIterator<Item = opcount_study::Check>>(
    subjects: &[Subject],
    claim: &Claim,
    verify: impl Fn(&Subject) -> Result<Checks> + Sync,
) -> Result<Vec<opcount_study::Check>> {
    let verdict = |subject @ Subject { study, .. }: &Subject| match verify(subject) {
        Err(error)
            if study.properties.is_isolated() && subjects.len() > 1
                || study.properties.must_finish() && error.is_wrong_result() =>
        {
            super::output::error(&error);
            Ok(vec![opcount_study::Check::stopped(
                claim,
                study.name.clone(),
                study.case.clone(),
                &error,
            )])
        }
        verdict => verdict.map(Vec::from_iter),
    };
    Ok(parallel::map(subjects, verdict).into_iter().collect::<Result<Vec<_>>>()?.concat())
}

/// The error of words that state no claim.
pub(crate) fn needs_metric(suite: &dyn Suite) -> Error {
    needs_formula(suite, "a metric and a formula go together")
}

fn needs_formula(suite: &dyn Suite, problem: &str) -> Error {
    Error::new(problem, format!("write, for example: {} check NAME mul \"n^2\"", suite.program()))
}
