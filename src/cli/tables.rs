//! `opcount table` and `profile`.

use super::output::{self, Output, Plot};
use super::subjects::{Choices, Sizes, Subject, check_limit};
use crate::catalogue::Options;
use crate::present::{Layout, profile_report};
use crate::study::{Baseline, Change, Results, parse_sizes};
use crate::{Error, Formula, Result};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct Table {
    /// Algorithms or families
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    shown: Shown,
    /// Add each count divided by this algorithm's
    #[arg(long, value_name = "NAME", visible_alias = "ratio")]
    ratio_to: Option<String>,
    /// Add each count divided by that at the size before
    #[arg(long)]
    growth: bool,
    /// Add this machine's wall time, on plain numbers
    #[arg(long)]
    time: bool,
    /// Run each size on this many inputs, and show the minimum, mean and maximum
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    trials: u32,
    /// Compare with the counts saved in this file, and exit 1 if any differs
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Save the counts as that baseline instead
    #[arg(long, requires = "baseline")]
    update: bool,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    plot: Plot,
}

#[derive(Args)]
pub(super) struct Shown {
    /// Show only these metrics, side by side
    #[arg(long, value_delimiter = ',', value_name = "M,...")]
    metric: Vec<String>,
    /// Add a weighted total, such as mul=4,additions=1
    #[arg(long)]
    weights: Option<String>,
}

impl Shown {
    pub fn layout(&self) -> Result<Layout> {
        let weights = self.weights.as_deref().map(Formula::weights).transpose()?;
        Ok(Layout { metrics: self.metric.clone(), weights, ..Layout::default() })
    }
}

/// `add` is easily taken for `additions`.
pub(super) fn note_unweighted_subtractions(weights: &Formula) {
    if weights.metrics().contains(&"add") && !weights.metrics().contains(&"sub") {
        output::notes(&["`add` leaves out subtractions; `additions` weighs both"]);
    }
}

impl Table {
    pub fn run(self) -> Result<bool> {
        self.output.format().and(self.plot.check())?;
        self.output.spare(self.choices.scheme.iter().chain(&self.baseline))?;
        let layout =
            Layout { ratio_to: self.ratio_to.clone(), growth: self.growth, ..self.shown.layout()? };
        let options =
            Options { timed: self.time, trials: self.trials as usize, ..self.choices.options() };
        let subjects = self.choices.subjects(&self.names, &options)?;
        let sizes = match self.sizes.given()? {
            Some(sizes) => sizes,
            // Schemes come last, and their own powers are the telling sizes.
            None => parse_sizes(
                &subjects[if self.choices.scheme.is_empty() { 0 } else { subjects.len() - 1 }]
                    .default_sizes,
            )?,
        };
        let studies = Vec::from_iter(subjects.into_iter().map(|subject| subject.study));
        check_limit(&studies, &sizes)?;
        let baseline =
            self.baseline.as_ref().filter(|_| !self.update).map(Baseline::load).transpose()?;

        let results = Results::of(&studies, sizes)?;
        output::notes(&results.warnings());
        if results.rows().iter().any(|row| row.counts.sub > 0) {
            layout.weights.iter().for_each(note_unweighted_subtractions);
        }
        let report = results.report(&layout)?;
        self.plot.draw(&report)?;
        if let Some(changes) = baseline.map(|baseline| baseline.changes(&results)) {
            self.output.emit(&Change::report(&changes))?;
            output::notes(&Vec::from_iter(
                changes.first().map(|_| "add --update to accept the changes"),
            ));
            return Ok(changes.is_empty());
        }
        if let Some(path) = &self.baseline {
            results.save_baseline(path)?;
            output::notes(&[format!("saved the baseline {}", path.display())]);
        }
        self.output.emit(&report).map(|()| true)
    }
}

#[derive(Args)]
pub(super) struct Profile {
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
    pub fn run(self) -> Result<bool> {
        if !self.folded {
            self.output.format()?;
        }
        self.output.spare(&self.choices.scheme)?;
        let [Subject { study, default_sizes }] =
            self.choices.exactly(self.name.as_slice(), &self.choices.options())?;
        let usual = parse_sizes(&default_sizes)?;
        let n = self.size.unwrap_or(usual[usual.len() / 2].min(*study.sizes().end()));
        check_limit([&study], &[n])?;
        let profile = study.profile(n)?;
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
