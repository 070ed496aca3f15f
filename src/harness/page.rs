//! `report`.

use super::choices::{Subject, default_sizes};
use super::lecture::{Lecture, TRIALS};
use super::output::{self, Output};
use super::suite::{Family, Member, StudyOptions, Suite};
use crate::reports::{Format, Report};
use crate::{Error, Result, Study};
use clap::Args;
use opcount_study::present::Layout;
use opcount_study::{Planner, Results, Survey};

#[derive(Args)]
pub(crate) struct Page {
    /// Your own files, or some families [default: every family]
    #[arg(value_name = "PART")]
    parts: Vec<String>,
    /// The kinds of input to show beside the mean [default: best,worst]
    #[arg(long, value_delimiter = ',')]
    case: Vec<String>,
    /// The metrics to chart, or formulas of them [default: one that shows the growth]
    #[arg(long, value_delimiter = ',', value_name = "M,...")]
    metric: Vec<String>,
    /// Chooses the random inputs [default: 0]
    #[arg(long)]
    pub seed: Option<u64>,
    #[command(flatten)]
    output: Output,
}

/// A first course starts with these families.
const FIRST: [&str; 2] = ["sort", "search"];
/// A page shows the first two of these that a family has.
const CASES: [&str; 4] = ["best", "worst", "sorted", "reversed"];

/// The study, set to look for laws at every size if it runs at an odd one.
fn settled(study: Study) -> Study {
    let mut choices = Planner::progressions(&[study]);
    let takes_any = choices.len() == 1 || choices[0][0].single().row(7).is_ok();
    let [study] = choices.swap_remove(usize::from(!takes_any));
    study
}

impl Page {
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        self.write(suite, self.sections(suite, &[])?).map(|()| true)
    }

    pub fn wants_all(&self) -> bool {
        self.parts.is_empty()
    }

    pub fn wants(&self, part: &str) -> bool {
        self.wants_all() || self.parts.iter().any(|wanted| wanted == part)
    }

    fn format(&self) -> Result<Format> {
        if self.output.is_chosen() { self.output.format() } else { Ok(Format::Html) }
    }

    /// The page, with a section on each family that is wanted. The caller adds its `other` parts.
    pub fn sections(&self, suite: &dyn Suite, other: &[&str]) -> Result<Report> {
        self.format()?;
        self.output.declare(suite.files(&self.parts))?;
        let code = Vec::from_iter(self.parts.iter().filter(|part| suite.code_path(part).is_some()));
        let mut families = suite.families();
        families.sort_by_key(|it| {
            FIRST.iter().position(|first| *first == it.name).unwrap_or(FIRST.len())
        });
        let names = families.iter().map(|family| &family.name).chain(code.iter().copied());
        let known = Vec::from_iter(names.map(String::as_str).chain(other.iter().copied()));
        if let Some(part) = self.parts.iter().find(|part| !known.contains(&part.as_str())) {
            let remedy = format!("choose from {}", known.join(", "));
            return Err(Error::unknown("part", part, known.iter().copied(), remedy));
        }
        let (mut page, files) = (Report::new(), suite.build(&code));
        let is_one_file = files.len() == 1 && self.parts.len() == 1;
        page.title(if is_one_file { &files[0].name } else { "What algorithms do, counted" });
        for file in &files {
            if !is_one_file {
                page.heading(&file.name);
            }
            let lecture =
                Lecture { suite, file, seed: self.seed, cases: &self.case, metrics: &self.metric };
            page.append(lecture.report()?);
        }
        if files.is_empty() {
            page.text("Every count here comes from running the algorithm. A dash means that it was not observed, or not run at that size.");
        }
        for family in families.iter().filter(|family| self.wants(&family.name)) {
            page.heading(&family.name);
            family
                .n_means
                .iter()
                .for_each(|n_means| _ = page.text(format!("Here n is {n_means}.")));
            page.append(self.section(family)?);
        }

        Ok(page)
    }

    fn section(&self, family: &Family) -> Result<Report> {
        let request =
            StudyOptions { seed: self.seed, ..StudyOptions::default() }.about(&self.metric);
        // Where the input can be arranged, the order of a random one matters.
        let trials =
            |member: &Member| member.cases.iter().any(|case| case == "random").then_some(TRIALS);
        let subject = |member| {
            Subject::of(member, &StudyOptions { trials: trials(member), ..request.clone() })
        };
        let subjects = family.members.iter().map(subject).collect::<Result<Vec<_>>>()?;
        let mut survey = Survey::new(default_sizes(&subjects)?);
        survey.races = family.races;
        survey.search.effort = if survey.races { 1.0 } else { 0.15 };

        let members = family.members.iter();
        survey.sources =
            members.clone().map(|it| it.code.clone()).filter(|it| !it.is_empty()).collect();
        let studies = Vec::from_iter(subjects.into_iter().map(|subject| settled(subject.study)));
        let on = |case: &str| {
            let request = StudyOptions { case: Some(case.to_owned()), ..request.clone() };
            let studies = members.clone().filter_map(|member| member.study(&request).ok());
            (case.to_owned(), studies.map(settled).collect())
        };
        let named = Vec::from_iter(self.case.iter().map(String::as_str));
        let (cases, most) =
            if named.is_empty() { (&CASES[..], 2) } else { (&named[..], named.len()) };
        let cases = cases.iter().copied().map(on).filter(|case: &(_, Vec<_>)| !case.1.is_empty());
        let cases = Vec::from_iter(cases.take(most));
        let missing = named.iter().filter(|&&name| cases.iter().all(|case| case.0 != name));
        output::notes(&Vec::from_iter(
            missing.map(|name| format!("nothing in {} ran on the case `{name}`", family.name)),
        ));
        survey.cases = cases;
        let mut report = survey.report(&studies)?;
        if !self.metric.is_empty() {
            let mut layout = Layout::default();
            layout.metrics = self.metric.clone();
            report.prepend(Results::of(&studies, survey.sizes)?.report(&layout)?);
        }
        Ok(report)
    }

    pub fn write(&self, suite: &dyn Suite, mut page: Report) -> Result<()> {
        let tables = page.tables_json();
        suite.annotate(page.json("tables", tables));
        self.output.write(&page.render(self.format()?))
    }
}
