//! `profile`.

use super::choices::{Choices, check_limit, default_sizes};
use super::output::{self, Output};
use super::suite::Suite;
use crate::present::profile_report;
use crate::{Error, Result};
use clap::Args;

#[derive(Args)]
pub(crate) struct Profile {
    /// An algorithm
    name: Option<String>,
    /// The size [default: the middle one of its default table]
    #[arg(long, value_name = "N")]
    size: Option<usize>,
    /// The metrics to show
    #[arg(long, value_delimiter = ',', value_name = "M,...")]
    metric: Vec<String>,
    /// Print the first metric as folded stacks, for flame-graph tools
    #[arg(long, conflicts_with = "format")]
    folded: bool,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    output: Output,
}

impl Profile {
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        if !self.folded {
            self.output.format()?;
        }
        self.output.spare(&suite.files(self.name.as_slice()))?;
        let subjects =
            self.choices.exactly::<1>(suite, self.name.as_slice(), &self.choices.request())?;
        let study = &subjects[0].study;
        let n = match self.size {
            Some(n) => n,
            None => default_sizes(&subjects)
                .map(|usual| usual[usual.len() / 2].min(*study.sizes().end()))?,
        };
        check_limit(suite, [study], [n])?;
        let profile = study.profile(n)?;
        output::notes(&study.omissions);
        if self.folded {
            let metric = &crate::present::profile::chosen_metrics(&profile, &self.metric)?[0];
            let absent = || {
                Error::new(
                    format!("`{metric}` was not observed, or is a peak"),
                    "choose a total, such as mul",
                )
            };
            return self
                .output
                .write(&profile.folded(metric.key()).ok_or_else(absent)?)
                .map(|()| true);
        }
        let mut report = profile_report(&profile, &self.metric)?;
        report.prepend(
            crate::reports::Report::new().text(format!("{} at n = {n}", study.name())).clone(),
        );
        self.output.emit(report.json("algorithm", study.name()).json("n", n)).map(|()| true)
    }
}
