//! `opcount solve`.

use crate::Result;
use crate::analysis::{solution_report, solve};
use crate::harness::fit::size;
use crate::harness::output::{Output, Plot};
use clap::Args;

#[derive(Args)]
pub(super) struct Solve {
    /// The rule and its base cases, such as "T(n) = 2T(n/2) + n, T(1) = 0"
    #[arg(required = true)]
    recurrence: Vec<String>,
    /// Give its value at this size, such as 2^40
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    at: Option<String>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    plot: Plot,
}

impl Solve {
    pub fn run(self) -> Result<bool> {
        self.output.format().and(self.plot.check())?;
        let at = self.at.as_deref().map(|text| size(text.trim_start_matches("n="))).transpose()?;
        let solution = solve(&self.recurrence.join(", "))?;
        let report = solution_report(&solution, at.as_ref())?;
        self.plot.draw(&report)?;
        let is_closed = solution.fit.exact().is_some_and(|law| !law.formula.is_recurrence());
        self.output.emit(&report).map(|()| is_closed || solution.growth.is_some())
    }
}
