//! `opcount reproduce` and `report`.

use super::output::{Output, Plot};
use crate::catalogue::{FAMILIES, Options};
use crate::papers::{Selection, reproduce};
use crate::reports::{Format, Report};
use crate::study::Survey;
use crate::study::parse_sizes;
use crate::{Error, Result};
use clap::Args;
use std::time::Duration;

#[derive(Args)]
pub(super) struct Reproduce {
    /// hoque, hyodo, pandey, yamoldin or cs341 [default: a summary of all]
    paper: Option<String>,
    /// A table as the summary names it, or one of the thesis's figures, fig5.1 to fig5.13
    table: Option<String>,
    /// Run every size, which takes minutes
    #[arg(long)]
    full: bool,
    /// Chooses the random inputs
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    plot: Plot,
}

impl Reproduce {
    pub fn run(self) -> Result<bool> {
        self.output.format().and(self.plot.check())?;
        let selection =
            Selection { paper: self.paper, table: self.table, full: self.full, seed: self.seed };
        let reproduction = reproduce(&selection)?;
        let details = reproduction.details();
        self.plot.draw(&details)?;
        self.output.emit(&if selection.paper.is_some() {
            details
        } else {
            reproduction.summary()
        })?;
        Ok(reproduction.is_as_recorded())
    }
}

#[derive(Args)]
pub(super) struct Page {
    /// Only these families, and `papers` [default: all]
    #[arg(value_name = "PART")]
    parts: Vec<String>,
    /// Chooses the random inputs
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    output: Output,
}

impl Page {
    pub fn run(self) -> Result<bool> {
        let format = if self.output.is_chosen() { self.output.format()? } else { Format::Html };
        let known = || FAMILIES.iter().map(|family| family.name).chain(["papers"]);
        if let Some(part) = self.parts.iter().find(|part| known().all(|name| name != *part)) {
            return Err(Error::unknown(
                "part",
                part,
                known(),
                format!("choose from {}", Vec::from_iter(known()).join(", ")),
            ));
        }
        let is_wanted =
            |name: &str| self.parts.is_empty() || self.parts.iter().any(|part| part == name);

        let mut page = Report::new();
        page.title("What algorithms do, counted");
        page.text("Every count here comes from running the algorithm. A dash means that it was not observed, or not run at that size.");
        let options = Options { seed: self.seed, ..Options::default() };
        for family in FAMILIES.iter().filter(|family| is_wanted(family.name)) {
            let studies = family
                .entries
                .iter()
                .map(|entry| entry.study(&options))
                .collect::<Result<Vec<_>>>()?;
            let mut survey = Survey::new(parse_sizes(family.default_sizes)?);
            // Only these two families trade multiplications for additions as n grows.
            survey.races = ["matmul", "intmul"].contains(&family.name);
            survey.search.budget = Duration::from_millis(if survey.races { 3000 } else { 300 });
            survey.sources = family.entries.iter().map(|entry| entry.code.to_owned()).collect();
            page.heading(family.name)
                .text(format!("Here n is {}.", family.n_means))
                .append(survey.report(&studies)?);
        }
        let mut passed = true;
        if is_wanted("papers") {
            let reproduction = reproduce(&Selection { seed: self.seed, ..Selection::default() })?;
            page.heading("the papers").append(reproduction.folded());
            passed = reproduction.is_as_recorded();
        }
        self.output.write(&page.render(format)).map(|()| passed)
    }
}
