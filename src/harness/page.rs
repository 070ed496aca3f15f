//! `report`.

use super::choices::{Subject, default_sizes};
use super::output::{self, Output};
use super::suite::{Family, Member, Request, Searchable, Suite};
use crate::reports::{Format, Report};
use crate::study::{Survey, counts_of, defaults, metrics};
use crate::{Error, Result, Study};
use clap::Args;

#[derive(Args)]
pub(crate) struct Page {
    /// Only these parts, such as families [default: all]
    #[arg(value_name = "PART")]
    parts: Vec<String>,
    /// The kinds of input to show beside the mean [default: best,worst]
    #[arg(long, value_delimiter = ',')]
    case: Vec<String>,
    /// Chooses the random inputs [default: 0]
    #[arg(long)]
    pub seed: Option<u64>,
    #[command(flatten)]
    output: Output,
}

/// The random inputs behind a mean.
const TRIALS: usize = 10;
/// A page shows the first two of these that a family has.
const CASES: [&str; 4] = ["best", "worst", "sorted", "reversed"];

/// The study, set to look for laws at every size if it runs at an odd one.
fn settled(study: Study) -> Study {
    let mut choices = defaults::progressions(&[study]);
    let takes_any = choices.len() == 1 || choices[0][0].single().row(7).is_ok();
    let [study] = choices.swap_remove(usize::from(!takes_any));
    study
}

impl Page {
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        self.write(&self.sections(suite, &[])?).map(|()| true)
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
        self.output.spare(&suite.files(&self.parts))?;
        suite.prepare(&self.parts);
        let mut families = suite.families();
        families.extend(self.parts.iter().filter_map(|part| suite.foreign(part)));
        let known = Vec::from_iter(
            families.iter().map(|family| family.name.as_str()).chain(other.iter().copied()),
        );
        if let Some(part) = self.parts.iter().find(|part| !known.contains(&part.as_str())) {
            let remedy = format!("choose from {}", known.join(", "));
            return Err(Error::unknown("part", part, known.iter().copied(), remedy));
        }
        let mut page = Report::new();
        page.title("What algorithms do, counted");
        page.text("Every count here comes from running the algorithm. A dash means that it was not observed, or not run at that size.");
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
        let request = Request { seed: self.seed, ..Request::default() };
        // Where the input can be arranged, the order of a random one matters.
        let trials =
            |member: &Member| member.cases.iter().any(|case| case == "random").then_some(TRIALS);
        let subject =
            |member| Subject::of(member, &Request { trials: trials(member), ..request.clone() });
        let subjects = family.members.iter().map(subject).collect::<Result<Vec<_>>>()?;
        let mut survey = Survey::new(default_sizes(&subjects)?);
        survey.races = family.races;
        survey.search.effort = if survey.races { 1.0 } else { 0.15 };

        let (mut report, mut studies, mut members) = (Report::new(), Vec::new(), Vec::new());
        let trial = |study: &Study| {
            if study.runner.contains_failures() {
                study.run(survey.sizes.clone()).map(drop)
            } else {
                Ok(())
            }
        };
        for (member, Subject { study, .. }) in family.members.iter().zip(subjects) {
            if let Err(error) = study.runner.fault.clone().map_or_else(|| trial(&study), Err) {
                if family.members.len() == 1 {
                    return Err(error);
                }
                output::error(&error);
                report.text(format!("Left out: {}.", error.headline()));
                continue;
            }
            survey.sources.extend((!member.code.is_empty()).then(|| member.code.clone()));
            studies.push(settled(study));
            members.push(member);
        }
        if studies.is_empty() {
            return Err(Error::wrong_result(
                format!("nothing in {} ran", family.name),
                "mend the errors above",
            ));
        }
        // A search goes by the metric that the page shows for each case.
        let middle = survey.sizes[survey.sizes.len() / 2];
        let is_searched = members.iter().any(|member| member.searchable != Searchable::No);
        let rows =
            studies.iter().filter(|_| is_searched).filter_map(|it| it.single().row(middle).ok());
        let shown = metrics::leading(&counts_of(&Vec::from_iter(rows))).remove(0);
        let request = request.about(&[shown.key().to_owned()]);
        let on = |case: &str| {
            let request = Request { case: Some(case.to_owned()), ..request.clone() };
            let studies = members.iter().filter_map(|member| member.study(&request).ok());
            let is_sound = |study: &Study| trial(study).inspect_err(output::error).is_ok();
            (case.to_owned(), studies.filter(is_sound).map(settled).collect())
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
        Ok(report.append(survey.report(&studies)?).clone())
    }

    pub fn write(&self, page: &Report) -> Result<()> {
        self.output.write(&page.render(self.format()?))
    }
}
