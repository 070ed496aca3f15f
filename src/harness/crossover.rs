//! `crossover`.

use super::choices::AlgorithmFlags;
use super::fit::Searching;
use super::output::{Output, Plot};
use super::suite::Suite;
use super::table::note_unweighted_subtractions;
use crate::reports::Report;
use crate::{Formula, Result, Study};
use clap::Args;
use opcount_study::Search;

#[derive(Args)]
#[group(skip)]
pub(crate) struct Crossover {
    /// Two algorithms; one that an option chooses needs no name
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// A metric, or a formula of metrics [default: all arithmetic; for sorts, cmp]
    #[arg(long, conflicts_with = "weights")]
    metric: Option<String>,
    /// A weighted total, such as mul=4,additions=1
    #[arg(long)]
    weights: Option<String>,
    #[command(flatten)]
    searching: Searching,
    #[command(flatten)]
    choices: AlgorithmFlags,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    plot: Plot,
}

impl Crossover {
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        let (rivals, search) = self.prepare(suite)?;
        self.show(suite, &mut race(&rivals, &search)?)
    }

    /// Checks the options, and gives the two studies and how to search.
    pub fn prepare(&self, suite: &dyn Suite) -> Result<([Study; 2], Search)> {
        self.output.format().and(self.plot.check())?;
        self.output.declare(suite.files(&self.names))?;
        self.weights()?.iter().for_each(note_unweighted_subtractions);
        let rivals = self.rivals(suite)?;
        let search = self.searching.search(suite, &rivals)?;
        Ok((rivals, search))
    }

    fn weights(&self) -> Result<Option<Formula>> {
        self.weights.as_deref().map(Formula::weights).transpose()
    }

    pub fn rivals(&self, suite: &dyn Suite) -> Result<[Study; 2]> {
        let cost = self
            .metric
            .as_deref()
            .map(opcount_study::measures::formula)
            .transpose()?
            .or(self.weights()?);

        let request = self.searching.summary.request(&self.choices);
        let choose = |cost: &Option<Formula>| -> Result<_> {
            let request = request.clone().by(cost.clone());
            Ok(self
                .choices
                .exactly::<2>(suite, &self.names, &request)?
                .map(|subject| subject.study))
        };
        let mut rivals: [Study; 2] = choose(&cost)?;
        let usual = cost.is_none().then(|| usual_cost(&rivals)).flatten();
        // A search must go by the cost that is compared.
        if usual.is_some() && rivals.iter().any(|study| study.is_searched()) {
            rivals = choose(&usual)?;
        }
        let cost = cost.or(usual);
        Ok(rivals.map(|study| cost.iter().cloned().fold(study, Study::cost)))
    }

    pub fn show(&self, suite: &dyn Suite, report: &mut Report) -> Result<bool> {
        suite.annotate(report);
        self.plot.draw(report)?;
        self.output.emit(report).map(|()| true)
    }
}

/// The outcome of a race.
pub(crate) fn race(rivals: &[Study; 2], search: &Search) -> Result<Report> {
    let run = |[first, second]: &[Study; 2]| first.crossover(second, search);
    Ok(super::choices::along_progressions(rivals, search, run, |outcome| outcome.laws.is_some())?
        .report())
}

/// Foreign code states no cost, so it takes its rival's if it has those metrics, or else one that
/// suits what both count.
fn usual_cost([first, second]: &[Study; 2]) -> Option<Formula> {
    const SAMPLE_SIZE: usize = 8;
    if first.properties.has_author() && second.properties.has_author() {
        return None;
    }
    let stated = [first, second]
        .into_iter()
        .find(|study| study.properties.has_author())
        .map(|study| &study.cost);
    let [Ok(first), Ok(second)] = [first, second].map(|study| study.single().row(SAMPLE_SIZE))
    else {
        return stated.cloned();
    };
    let is_observed =
        |name: &&str| [&first, &second].iter().all(|row| row.counts.get(name).is_some());
    if let Some(cost) = stated.filter(|cost| cost.metrics().iter().all(is_observed)) {
        return Some(cost.clone());
    }
    let mut metrics = opcount_study::metrics::cost([&first.counts, &second.counts]);
    metrics.retain(|metric| is_observed(&metric.key()));
    Vec::from_iter(metrics.iter().map(|metric| metric.key())).join(" + ").parse().ok()
}
