//! `table`.

use super::choices::{AlgorithmFlags, Inputs, attempt, check_limit, default_sizes, studies};
use super::files;
use super::output::{self, Output, Plot};
use super::sizes::Sizes;
use super::suite::{Naming, StudyOptions, Suite};
use crate::{Error, Formula, Result};
use clap::Args;
use opcount_study::present::Layout;
use opcount_study::{Baseline, Change, ObserverSet, Size, parts};
use std::path::PathBuf;

#[derive(Args)]
pub(crate) struct Table {
    /// Algorithms or families
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    #[command(flatten)]
    pub sizes: Sizes,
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
    /// Compare with the counts saved in this file, and exit 1 if any differs
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Save the counts as that baseline instead
    #[arg(long, requires = "baseline")]
    update: bool,
    #[command(flatten)]
    choices: AlgorithmFlags,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    plot: Plot,
}

#[derive(Args)]
pub(crate) struct Shown {
    /// Show only these metrics or formulas of them, such as 'cmp,M=mul+div,calls[f]'
    #[arg(long, value_delimiter = ',', value_name = "M,...")]
    metric: Vec<String>,
    /// Add a weighted total, such as mul=4,additions=1
    #[arg(long)]
    weights: Option<String>,
}

impl Shown {
    pub fn layout(&self) -> Result<Layout> {
        let weights = self.weights.as_deref().map(Formula::weights).transpose()?;
        let mut layout = Layout::default();
        (layout.metrics, layout.weights) = (self.metric.clone(), weights);
        Ok(layout)
    }
}

/// `add` is easily taken for `additions`.
pub(crate) fn note_unweighted_subtractions(weights: &Formula) {
    if weights.metrics().contains(&"add") && !weights.metrics().contains(&"sub") {
        output::notes(&["`add` leaves out subtractions; `additions` weighs both"]);
    }
}

impl Table {
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        self.output.format().and(self.plot.check())?;
        self.output.declare(suite.files(&self.names))?;
        match self.update {
            true => files::writes("--baseline", self.baseline.as_ref())?,
            false => files::reads(&self.baseline)?,
        }
        let mut layout = self.shown.layout()?;
        (layout.ratio_to, layout.growth) = (self.ratio_to.clone(), self.growth);
        // Faulty sizes are refused before any code is built.
        self.sizes.names()?;
        let baseline =
            self.baseline.as_ref().filter(|_| !self.update).map(Baseline::load).transpose()?;

        let mut request = StudyOptions {
            is_timed: self.time,

            ..self.inputs.request(&self.choices).about(&self.shown.metric)
        };
        request = request.by(layout.weights.clone());
        let saved = || baseline.iter().flat_map(Baseline::metrics);
        request.metrics.extend(parts::among(saved()));
        request.observers = request.observers.with(ObserverSet::needed_by(saved()));
        // Each further build takes another process for each input, and there may be millions.
        if !self.inputs.exhaustive || self.baseline.is_some() {
            request = request.with_source();
        }
        let mut subjects = self.choices.subjects(suite, &self.names, Naming::Families, &request)?;
        if let Some(baseline) = &baseline {
            let newer = subjects
                .extract_if(.., |it| baseline.predates(&it.study))
                .map(|it| it.study.name().to_owned());
            let note = |names| {
                format!(
                    "left out: {names}, for which the baseline's release made no input; --update adds all"
                )
            };
            output::notes(newer.reduce(|all, one| all + ", " + &one).map(note).as_slice());
        }
        let studies = studies(&subjects);
        let sizes = self.sizes.grid(&studies, || default_sizes(&subjects))?;
        check_limit(suite, &studies, sizes.iter().map(Size::largest))?;

        let results = attempt(&studies, sizes)?;
        let is_whole = results.stops.is_empty();
        if self.update && !is_whole {
            return Err(Error::wrong_result(
                "no baseline was saved, since a run failed",
                "mend that first",
            ));
        }
        if self.time && results.rows().iter().any(|row| row.seconds.is_none()) {
            output::notes(&["--time applies only to a study that is timed"]);
        }
        if results.rows().iter().any(|row| row.counts.sub > 0) {
            layout.weights.iter().for_each(note_unweighted_subtractions);
        }
        let mut report = results.report(&layout)?;
        suite.annotate(&mut report);
        self.plot.draw(&report)?;
        if baseline.as_ref().is_some_and(|baseline| baseline.has_other_trials(&results)) {
            output::notes(&[
                "the baseline has another number of trials, so only the first input of each size was compared; --update saves them all",
            ]);
        }
        if let Some(changes) = baseline.map(|baseline| baseline.changes(&results)) {
            let mut report = Change::report(&changes);
            suite.annotate(&mut report);
            self.output.emit(&report)?;
            output::notes(&Vec::from_iter(
                changes.first().map(|_| "add --update to accept the changes"),
            ));
            return Ok(changes.is_empty() && is_whole);
        }
        if let Some(path) = &self.baseline {
            results.save_baseline(path)?;
            output::notes(&[format!("saved the baseline {}", path.display())]);
        }
        self.output.emit(&report).map(|()| is_whole)
    }
}
