//! `fit`.

use super::choices::{AlgorithmFlags, SamplingFlags, Subject, check_limit};
use super::output::{self, Output, Plot};
use super::sizes::{Sizes, check_names, named_parts};
use super::suite::{Naming, Suite};
use crate::reports::Report;
use crate::{Error, Formula, Result, Study};
use clap::Args;
use num_bigint::BigInt;
use num_traits::Signed;
use opcount_laws::{Place, excerpt, number};
use opcount_study::present::comparison;
use opcount_study::{Asked, Laws, OwnSizes, Search, Size, Stop, measures, parallel};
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
    pub summary: SamplingFlags,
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
        Ok(self.without_sizes().with_sizes(sizes))
    }

    /// The options that were given, apart from the sizes.
    pub fn given(&self) -> Vec<&'static str> {
        self.summary.given().into_iter().chain(self.budget.map(|_| "--budget")).collect()
    }

    fn without_sizes(&self) -> Search {
        // One more key multiplies an exhaustive run's time by about ten.
        let mut search = Search::default();
        match self.budget {
            Some(budget) => (search.budget, search.is_timed) = (budget, true),
            None if self.summary.inputs.exhaustive => search.effort = 3.0,
            None => {}
        }
        search
    }
}

#[derive(Args)]
#[group(skip)]
pub(crate) struct Fit {
    /// Algorithms, families or files; several give one table of formulas
    #[arg(value_name = "NAME")]
    name: Vec<String>,
    /// Metrics, or formulas of them such as 'M=mul+div,calls[f]' [default: all that are used]
    #[arg(long, value_delimiter = ',', value_name = "M,...")]
    pub metric: Vec<String>,
    /// Evaluate the laws at this size, such as 2^40 or m=100,n=50
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    at: Option<String>,
    #[command(flatten)]
    pub searching: Searching,
    #[command(flatten)]
    choices: AlgorithmFlags,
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
        self.write(&suite.files(&self.name), |at| {
            let (mut report, is_answer) = match &self.subjects(suite)?[..] {
                [subject] => alone(&self.laws(suite, subject, at, false)?, at)?,
                several => self.compare(suite, several, at)?,
            };
            suite.annotate(&mut report);
            Ok((report, is_answer))
        })
    }

    fn subjects(&self, suite: &dyn Suite) -> Result<Vec<Subject>> {
        // Faulty sizes are refused before any code is built.
        self.searching.sizes.names()?;
        let request = self.searching.summary.request(&self.choices).about(&self.metric);
        self.choices.subjects(suite, &self.name, Naming::of(suite, &self.name), &request)
    }

    /// The table of several. One that fails, or lacks a metric, keeps its row.
    fn compare(
        &self,
        suite: &dyn Suite,
        subjects: &[Subject],
        at: Option<&Place>,
    ) -> Result<(Report, bool)> {
        let (mut all, mut stops) = (Vec::new(), Vec::new());
        let found = parallel::map(subjects, |subject| self.laws(suite, subject, at, true));
        for (Subject { study, .. }, laws) in subjects.iter().zip(found) {
            match laws {
                Ok(laws) => all.push(laws),
                Err(error) => stops.push(Stop {
                    algorithm: study.name.clone(),
                    case: study.case.clone(),
                    n: None,
                    error,
                }),
            }
        }
        if all.is_empty() {
            return Err(stops.swap_remove(0).error);
        }
        let mut columns = Vec::new();
        for text in measures::whole(&self.metric) {
            let mut names = all.iter().flat_map(Laws::iter).map(|(name, _)| name);
            match names.find(|name| measures::is_called(&text, name)) {
                Some(name) => columns.push(name.to_owned()),
                // None of them has it, and the first can say why.
                None => _ = self.laws(suite, &subjects[0], at, false)?,
            }
        }
        stops.iter().for_each(|stop| output::error(&stop.error));
        let is_answer = stops.is_empty() && all.iter().all(Laws::are_an_answer);
        Ok((comparison::report(&all, &stops, &columns, at)?, is_answer))
    }

    fn laws(
        &self,
        suite: &dyn Suite,
        subject: &Subject,
        at: Option<&Place>,
        may_lack: bool,
    ) -> Result<Laws> {
        let metrics = Vec::from_iter(self.metric.iter().map(String::as_str));
        let asked = Asked { metrics: &metrics, may_lack };
        let sizes = &self.searching.sizes;
        let (study, usual) = (&subject.study, subject.unsearched());
        let mut own = match sizes.names()?.is_empty() {
            true => usual.as_ref().unwrap_or(study).own_sizes(metrics.is_empty()),
            false => OwnSizes::default(),
        };
        let mut laws = self.search(suite, &[study.with_sizes_pinned(&own)], asked, at)?;
        if metrics.is_empty() {
            study.add_work(&mut laws, [usual.as_ref(), subject.worst().as_ref()], &mut own);
        }
        study.add_own_laws(
            &mut laws,
            asked,
            &own,
            &Search::default().with_at(at.and_then(Size::of_place)),
        );
        Ok(laws)
    }

    fn search(
        &self,
        suite: &dyn Suite,
        studies: &[Study; 1],
        asked: Asked,
        at: Option<&Place>,
    ) -> Result<Laws> {
        let sizes = &self.searching.sizes;
        let has_names = !sizes.names()?.is_empty();
        let at = at.and_then(Size::of_place);
        if has_names {
            let grid = sizes.grid(studies, || Ok(Vec::from_iter(1..=6)))?;
            check_limit(suite, studies, grid.iter().map(Size::largest))?;
            let at = at.map(|at| Size::new(grid[0].names().iter().map(|name| (name, at[name]))));
            return studies[0].fit_asked_at(
                asked,
                grid,
                &self.searching.without_sizes().with_at(at),
            );
        }
        let search = self.searching.search(suite, studies)?.with_at(at);
        super::choices::along_progressions(
            studies,
            &search,
            |[study]| study.fit_asked(asked, &search),
            |_| true,
        )
    }

    /// Shows the laws that `find` gives from these files.
    #[cfg(feature = "cli")]
    pub fn show(&self, files: &[PathBuf], find: impl FnOnce() -> Result<Laws>) -> Result<bool> {
        self.write(files, |at| alone(&find()?, at))
    }

    /// Checks the options first. `find` gives the report, and whether that answers what was asked.
    fn write(
        &self,
        files: &[PathBuf],
        find: impl FnOnce(Option<&Place>) -> Result<(Report, bool)>,
    ) -> Result<bool> {
        self.output.format().and(self.plot.check())?;
        self.output.declare(files)?;
        let (report, is_answer) = find(self.at.as_deref().map(place).transpose()?.as_ref())?;
        self.plot.draw(&report)?;
        self.output.emit(&report).map(|()| is_answer)
    }
}

fn alone(laws: &Laws, at: Option<&Place>) -> Result<(Report, bool)> {
    Ok((laws.report_at(at)?, laws.are_an_answer()))
}
