//! `fit`.

use super::choices::{Choices, Summary, check_limit};
use super::output::{Output, Plot};
use super::sizes::{Sizes, check_names, named_parts};
use super::suite::{Request, Suite, WorkWanted};
use crate::study::{Laws, Search, Size};
use crate::{Error, Formula, Result, Study};
use clap::Args;
use num_bigint::BigInt;
use num_traits::Signed;
use opcount_laws::{Place, excerpt, number};
use std::path::PathBuf;
use std::time::Duration;

#[derive(Args)]
pub(crate) struct Searching {
    #[command(flatten)]
    pub sizes: Sizes,
    /// Seconds to spend on further sizes; 0 runs only those of --sizes [default: a number of counted events, and no clock]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    budget: Option<Duration>,
    #[command(flatten)]
    pub summary: Summary,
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
        studies.iter().try_for_each(|study| check_limit(suite, [study], sizes.iter().copied()))?;
        Ok(Search { sizes, ..self.without_sizes() })
    }

    /// The options that were given, apart from the sizes.
    pub fn given(&self) -> Vec<&'static str> {
        self.summary.given().into_iter().chain(self.budget.map(|_| "--budget")).collect()
    }

    fn without_sizes(&self) -> Search {
        // One more key multiplies an exhaustive run's time by about ten.
        let (usual, is_exhaustive) = (Search::default(), self.summary.inputs.exhaustive);
        match self.budget {
            Some(budget) => Search { budget, is_timed: true, ..usual },
            None => Search { effort: if is_exhaustive { 3.0 } else { 1.0 }, ..usual },
        }
    }
}

#[derive(Args)]
#[group(skip)]
pub(crate) struct Fit {
    /// An algorithm
    name: Option<String>,
    /// Metrics, or formulas of them such as 'M=mul+div,calls[f]' [default: all that are used]
    #[arg(long, value_delimiter = ',', value_name = "M,...")]
    pub metric: Vec<String>,
    /// Evaluate the laws at this size, such as 2^40 or m=100,n=50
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

pub(crate) fn size(text: &str) -> Result<BigInt> {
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

/// One size, or several by name.
fn place(text: &str) -> Result<Place> {
    if !text.contains('=') {
        return size(text).map(Place::from);
    }
    let parts = named_parts(text);
    check_names("--at", parts.iter().map(|part| &part.0))?;
    let named = parts
        .into_iter()
        .map(|(name, value)| Ok((name, size(value.trim())?)))
        .collect::<Result<Vec<_>>>()?;
    Ok(match &named[..] {
        [(name, n)] if name == "n" => n.clone().into(),
        _ => Place::of_sizes(named),
    })
}

impl Fit {
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        self.show(&suite.files(self.name.as_slice()), |at| self.laws(suite, at))
    }

    fn laws(&self, suite: &dyn Suite, at: Option<&Place>) -> Result<Laws> {
        // Faulty sizes are refused before any code is built.
        self.searching.sizes.names()?;
        let work = WorkWanted::by(&self.metric);
        let request = self.searching.summary.request(&self.choices).about(&self.metric);
        let [subject] =
            self.choices.exactly(suite, self.name.as_slice(), &Request { work, ..request })?;
        let mut laws = self.search(suite, std::array::from_ref(&subject.study), at)?;
        if self.metric.is_empty() {
            subject.study.add_work(&mut laws);
            subject.worst().iter().for_each(|worst| worst.add_as_worst(&mut laws));
        }
        Ok(laws)
    }

    fn search(&self, suite: &dyn Suite, studies: &[Study; 1], at: Option<&Place>) -> Result<Laws> {
        let sizes = &self.searching.sizes;
        let has_names = !sizes.names()?.is_empty();
        let (metrics, at) =
            (Vec::from_iter(self.metric.iter().map(String::as_str)), at.and_then(Size::of_place));
        if has_names {
            let grid = sizes.grid(studies, || Ok(Vec::from_iter(1..=6)))?;
            check_limit(suite, studies, grid.iter().map(Size::largest))?;
            let at = at.map(|at| Size::new(grid[0].names().iter().map(|name| (name, at[name]))));
            return studies[0].fit_at(
                &metrics,
                grid,
                &Search { at, ..self.searching.without_sizes() },
            );
        }
        let search = Search { at, ..self.searching.search(suite, studies)? };
        super::progressions::best(
            studies,
            &search,
            |[study]| study.fit(&metrics, &search),
            |_| true,
        )
    }

    /// Checks the options, and then shows the laws that `find` gives from these files.
    pub fn show(
        &self,
        files: &[PathBuf],
        find: impl FnOnce(Option<&Place>) -> Result<Laws>,
    ) -> Result<bool> {
        self.output.format().and(self.plot.check())?;
        self.output.spare(files)?;
        let at = self.at.as_deref().map(place).transpose()?;
        let laws = find(at.as_ref())?;
        let report = laws.report_at(at.as_ref())?;
        self.plot.draw(&report)?;
        self.output.emit(&report).map(|()| laws.are_exact())
    }
}
