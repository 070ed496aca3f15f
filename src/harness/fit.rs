//! `fit`.

use super::choices::{Choices, Sizes, check_limit};
use super::output::{Output, Plot};
use super::suite::Suite;
use crate::study::{Laws, Search};
use crate::{Error, Formula, Result, Study};
use clap::Args;
use num_bigint::BigInt;
use num_traits::Signed;
use opcount_laws::{excerpt, number};
use std::path::PathBuf;
use std::time::Duration;

#[derive(Args)]
pub(crate) struct Searching {
    #[command(flatten)]
    pub sizes: Sizes,
    /// Seconds to spend on further sizes; 0 runs only those of --sizes
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    budget: Duration,
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("write a number of seconds")
}

impl Searching {
    pub fn search(&self, suite: &dyn Suite, studies: &[Study]) -> Result<Search> {
        let sizes = self.sizes.given()?.unwrap_or_default();
        studies.iter().try_for_each(|study| check_limit(suite, [study], &sizes))?;
        Ok(Search { sizes, budget: self.budget })
    }
}

#[derive(Args)]
#[group(skip)]
pub(crate) struct Fit {
    /// An algorithm
    name: Option<String>,
    /// The metrics, or a file's columns [default: all that are used]
    #[arg(long, value_delimiter = ',', value_name = "M,...")]
    pub metric: Vec<String>,
    /// Evaluate the laws at this size, such as 2^40
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    at: Option<String>,
    #[command(flatten)]
    pub searching: Searching,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    plot: Plot,
}

fn size(text: &str) -> Result<BigInt> {
    let value = number::parse(text, '.').or_else(|_| {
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
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        self.show(&suite.files(self.name.as_slice()), || {
            let studies = self
                .choices
                .exactly::<1>(suite, self.name.as_slice())?
                .map(|subject| subject.study);
            let metrics = Vec::from_iter(self.metric.iter().map(String::as_str));
            let search = self.searching.search(suite, &studies)?;
            super::ways::best(
                &studies,
                &search,
                |[study]| study.fit(&metrics, &search),
                Laws::are_exact,
            )
        })
    }

    /// Checks the options, and then shows the laws that `find` gives from these files.
    pub fn show(&self, files: &[PathBuf], find: impl FnOnce() -> Result<Laws>) -> Result<bool> {
        self.output.format().and(self.plot.check())?;
        self.output.spare(files)?;
        let at = self.at.as_deref().map(size).transpose()?;
        let laws = find()?;
        let report = laws.report(at.as_ref())?;
        self.plot.draw(&report)?;
        self.output.emit(&report).map(|()| laws.are_exact())
    }
}
