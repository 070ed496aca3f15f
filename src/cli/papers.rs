//! `opcount reproduce`, and the papers' part of `opcount report`.

use crate::Result;
use crate::harness::output::{Output, Plot};
use crate::harness::page::Page;
use crate::harness::suite::Suite;
use crate::papers::{Selection, reproduce};
use clap::Args;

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
        let mut selection = Selection::default();
        (selection.paper, selection.table) = (self.paper, self.table);
        (selection.full, selection.seed) = (self.full, self.seed);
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

/// The harness's page, and then the papers.
pub(super) fn report(page: &Page, suite: &dyn Suite) -> Result<bool> {
    let (mut report, mut passed) = (page.sections(suite, &["papers"])?, true);
    if page.wants("papers") {
        let (seed, is_brief) = (page.seed.unwrap_or(0), page.wants_all());
        let mut selection = Selection::default();
        (selection.seed, selection.is_brief) = (seed, is_brief);
        let reproduction = reproduce(&selection)?;
        report.heading("the papers");
        if is_brief {
            report.text("The timed experiments, Table 5.10 and the slowest sizes are left out here. The report on the papers alone has them.");
        }
        report.append(reproduction.folded());
        passed = reproduction.is_as_recorded();
    }
    page.write(suite, report).map(|()| passed)
}
