//! `opcount check`, `fit` and `crossover`.

use super::output::{self, Output, Plot};
use super::subjects::{Choices, Files, Sizes, check_limit};
use super::tables::note_unweighted_subtractions;
use crate::analysis::{self};
use crate::catalogue::{self, Options};
use crate::study::{Claim, Laws, Results, Search, parse_sizes};
use crate::{Error, Formula, Result, Study, input};
use clap::Args;
use num_bigint::BigInt;
use num_traits::Signed;
use opcount_laws::excerpt;
use std::path::PathBuf;
use std::time::Duration;

#[derive(Args)]
pub(super) struct Check {
    /// An algorithm or a family [default: all]; left out after --scheme
    name: Option<String>,
    /// A metric, or a formula of metrics [default: the algorithm's own claims]
    metric: Option<String>,
    /// A formula in n and k, perhaps after <= or >=
    #[arg(allow_hyphen_values = true)]
    formula: Option<String>,
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    output: Output,
}

impl Check {
    pub fn run(self) -> Result<bool> {
        self.output.format().and(self.output.spare(&self.choices.scheme))?;
        let words = Vec::from_iter(
            [&self.name, &self.metric, &self.formula].into_iter().flatten().cloned(),
        );
        let checks = match (&words[..], self.choices.scheme.is_empty()) {
            ([] | [_], true) => self.own_claims()?,
            ([_, metric, formula], _) => {
                self.one_claim(&words[..1], &Claim::new(metric, formula)?)?
            }
            ([metric, formula], false) => self.one_claim(&[], &Claim::new(metric, formula)?)?,
            _ => {
                return Err(Error::new(
                    "a metric and a formula go together",
                    "write, for example: opcount check strassen mul \"7^k\"",
                ));
            }
        };
        self.output.emit(&analysis::Check::report(&checks))?;
        Ok(checks.iter().all(analysis::Check::holds))
    }

    fn own_claims(&self) -> Result<Vec<analysis::Check>> {
        let entries = match &self.name {
            Some(name) => Vec::from_iter(catalogue::select(name)?),
            None => catalogue::entries().collect(),
        };
        let (sizes, options) = (self.sizes.given()?, self.choices.options());
        let claims =
            entries.iter().flat_map(|entry| entry.claims.iter().map(move |stated| (entry, stated)));
        for (entry, sizes) in entries.iter().zip(sizes.iter().cycle()) {
            check_limit([&entry.study(&Options { case: None, ..options.clone() })?], sizes)?;
        }
        claims.map(|(entry, stated)| entry.verify(stated, sizes.as_deref(), &options)).collect()
    }

    fn one_claim(&self, names: &[String], claim: &Claim) -> Result<Vec<analysis::Check>> {
        let is_family = names.iter().any(|name| catalogue::find(name).is_err());
        let choose = if is_family { Choices::subjects } else { Choices::algorithms };
        let subjects = choose(&self.choices, names, &self.choices.options())?;
        let sizes = match self.sizes.given()? {
            Some(sizes) => sizes,
            None => {
                // The defaults need not suit the formula: `k` is whole at only some sizes.
                let usual = parse_sizes(&subjects[0].default_sizes)?;
                let suited =
                    Vec::from_iter(usual.iter().copied().filter(|&n| claim.precheck(&[n]).is_ok()));
                if suited.len() > 2 { suited } else { usual }
            }
        };
        let studies = Vec::from_iter(subjects.into_iter().map(|subject| subject.study));
        check_limit(&studies, &sizes)?;
        claim.precheck(&Vec::from_iter(
            sizes.iter().copied().filter(|n| studies.iter().any(|s| s.sizes().contains(n))),
        ))?;
        let results = Results::of(&studies, sizes)?;
        output::notes(&results.warnings());
        claim.check(&results)
    }
}

#[derive(Args)]
struct Searching {
    #[command(flatten)]
    sizes: Sizes,
    /// Seconds to spend on further sizes; 0 runs only those of --sizes
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    budget: Duration,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("write a number of seconds")
}

impl Searching {
    fn search(&self, studies: &[Study]) -> Result<Search> {
        let sizes = self.sizes.given()?.unwrap_or_default();
        studies.iter().try_for_each(|study| check_limit([study], &sizes))?;
        Ok(Search { sizes, budget: self.budget })
    }
}

#[derive(Args)]
pub(super) struct Fit {
    /// An algorithm
    name: Option<String>,
    /// Fit this table of n and counts instead; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["name", "scheme", "sizes"])]
    data: Option<PathBuf>,
    /// The metrics, or the file's columns [default: all that are used]
    #[arg(long, value_delimiter = ',', value_name = "M,...")]
    metric: Vec<String>,
    /// Evaluate the laws at this size, such as 2^40
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    at: Option<String>,
    #[command(flatten)]
    searching: Searching,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    files: Files,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    plot: Plot,
}

fn size(text: &str) -> Result<BigInt> {
    let value = input::number::parse(text, '.').or_else(|_| {
        let formula: Formula = text.parse()?;
        // A size that depends on n has no one value.
        if formula.at(1)? == formula.at(2)? {
            formula.at(1)
        } else {
            Ok(-opcount_laws::rational::whole(1))
        }
    });
    let size = Some(value.map_err(|error: Error| error.within("--at"))?)
        .filter(|n| n.is_integer() && !n.is_negative());
    size.map(|n| n.to_integer()).ok_or_else(|| {
        Error::new(
            format!("--at `{}` is no size", excerpt(text)),
            "write a whole number, as 4096 or 2^40",
        )
    })
}

impl Fit {
    pub fn run(self) -> Result<bool> {
        self.output.format().and(self.plot.check())?;
        self.output.spare(self.data.iter().chain(&self.choices.scheme))?;
        let at = self.at.as_deref().map(size).transpose()?;
        let laws = match &self.data {
            Some(path) => self.of_file(path)?,
            None => {
                let studies = self
                    .choices
                    .exactly::<1>(self.name.as_slice(), &self.choices.options())?
                    .map(|subject| subject.study);
                studies[0].fit(
                    &Vec::from_iter(self.metric.iter().map(String::as_str)),
                    &self.searching.search(&studies)?,
                )?
            }
        };
        let report = laws.report(at.as_ref())?;
        self.plot.draw(&report)?;
        self.output.emit(&report).map(|()| laws.are_exact())
    }

    fn of_file(&self, path: &PathBuf) -> Result<Laws> {
        let mut reader = self.files.reader();
        let series = reader.series(path);
        output::notes(&reader.notes);
        let mut series = series?;
        if let Some(name) =
            self.metric.iter().find(|name| series.iter().all(|column| column.0 != **name))
        {
            return Err(Error::unknown(
                "column",
                name,
                series.iter().map(|column| column.0.as_str()),
                "--metric takes the file's own headers",
            ));
        }
        series.retain(|column| self.metric.is_empty() || self.metric.contains(&column.0));
        if series.iter().any(|column| column.1.len() > self.searching.sizes.most()) {
            return Err(Error::new(
                format!(
                    "{} has more than {} sizes",
                    input::name(path),
                    self.searching.sizes.most()
                ),
                "raise --max-sizes",
            ));
        }
        Ok(Laws::of_data(input::name(path), series))
    }
}

#[derive(Args)]
pub(super) struct Crossover {
    /// Two algorithms; a --scheme takes the place of one
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// A metric, or a formula of metrics [default: all arithmetic; for sorts, cmp]
    #[arg(long, conflicts_with = "weights")]
    metric: Option<String>,
    /// A weighted total, such as mul=4,additions=1
    #[arg(long)]
    weights: Option<String>,
    /// Try the cutoffs 1, 2, 4, ..., 64 first, and use the cheapest
    #[arg(long, conflicts_with = "cutoff")]
    best_cutoff: bool,
    #[command(flatten)]
    searching: Searching,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    plot: Plot,
}

impl Crossover {
    pub fn run(self) -> Result<bool> {
        self.output.format().and(self.plot.check())?;
        self.output.spare(&self.choices.scheme)?;
        let weights = self.weights.as_deref().map(Formula::weights).transpose()?;
        weights.iter().for_each(note_unweighted_subtractions);
        let cost = self.metric.as_deref().map(str::parse).transpose()?.or(weights);
        let studies = |cutoff: usize| {
            let mut options = self.choices.options();
            options.recursion.cutoff = cutoff;
            let subjects = self.choices.exactly::<2>(&self.names, &options)?;
            Ok::<_, Error>(
                subjects.map(|subject| cost.iter().cloned().fold(subject.study, Study::cost)),
            )
        };
        let mut cutoff = self.choices.options().recursion.cutoff;
        let mut rivals = studies(cutoff)?;
        let search = self.searching.search(&rivals)?;
        let mut preface = crate::reports::Report::new();
        if self.best_cutoff {
            let n = search.sizes.last().copied().unwrap_or(128);
            // Whichever of the two recurses is the one that a cutoff changes.
            let tune =
                |side: usize| analysis::best_cutoff(|cutoff| Ok(studies(cutoff)?[side].clone()), n);
            let tuned = tune(0)?;
            let tuned = if tuned.is_flat() { tune(1)? } else { tuned };
            (cutoff, preface) = (tuned.best(), tuned.report());
            rivals = studies(cutoff)?;
        }
        let [first, second] = rivals;
        let mut report = first.crossover(&second, &search)?.report();
        report.prepend(preface).json("cutoff", cutoff);
        self.plot.draw(&report)?;
        self.output.emit(&report).map(|()| true)
    }
}
