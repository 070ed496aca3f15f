//! `report`.

use super::choices::{Subject, default_sizes, studies};
use super::output::Output;
use super::suite::{Family, Request, Suite};
use crate::reports::{Format, Report};
use crate::study::{Survey, reach};
use crate::{Error, Result, Study};
use clap::Args;
use std::time::Duration;

#[derive(Args)]
pub(crate) struct Page {
    /// Only these parts, such as families [default: all]
    #[arg(value_name = "PART")]
    parts: Vec<String>,
    /// Chooses the random inputs [default: 0]
    #[arg(long)]
    pub seed: Option<u64>,
    #[command(flatten)]
    output: Output,
}

impl Page {
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        self.write(&self.sections(suite, &[])?).map(|()| true)
    }

    pub fn wants(&self, part: &str) -> bool {
        self.parts.is_empty() || self.parts.iter().any(|wanted| wanted == part)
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
        let subjects = family.members.iter().map(|member| Subject::of(member, &request));
        let subjects = subjects.collect::<Result<Vec<_>>>()?;
        let mut survey = Survey::new(default_sizes(&subjects)?);
        survey.races = family.races;
        survey.search.budget = Duration::from_millis(if survey.races { 3000 } else { 300 });
        let sources = family.members.iter().map(|member| member.code.clone());
        survey.sources = sources.take_while(|code| !code.is_empty()).collect();
        let settled = |study: Study| reach::ways(&[study]).pop().into_iter().flatten();
        survey.report(&Vec::from_iter(studies(&subjects).into_iter().flat_map(settled)))
    }

    pub fn write(&self, page: &Report) -> Result<()> {
        self.output.write(&page.render(self.format()?))
    }
}
