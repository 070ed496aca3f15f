//! All that can be found out about some studies.

use crate::lines::Listing;
use crate::{Crossover, Laws, Race, Results, Row, Search, Study, Task, metrics, parallel};
use opcount_counters::__private::Metric;
use opcount_counters::Profile;
use opcount_laws::Result;

/// What a multiplication may cost, in additions.
pub(crate) const WEIGHTS: [u32; 8] = [1, 2, 3, 4, 8, 16, 32, 64];

/// The most events of a run that is traced, unless it is the smallest.
const MOST_PROFILED: u64 = 10_000;

/// What one study did, by its main metrics.
pub(crate) struct Details {
    pub results: Results,
    pub metrics: Vec<Metric>,
    pub laws: Laws,
    /// A small size, and the profile there.
    pub profile: (usize, Profile),
    /// The source of that run.
    pub listings: Vec<Listing>,
}

/// A study's race against the first one.
pub(crate) struct Rival {
    pub name: String,
    /// The size from which it is cheaper, by the first one's own cost.
    pub overtakes: Option<usize>,
    /// The outcome under each of the weights.
    pub outcomes: Vec<Crossover>,
}

/// How to survey some studies for an HTML page: tables and charts with a choice of metric and
/// scale, each one's laws and recursion tree, and crossovers with a slider for the cost of a
/// multiplication.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Survey {
    /// The sizes of the tables. The profile is taken at the middle one, or below if that is costly.
    pub sizes: Vec<usize>,
    /// How long to look for each study's laws.
    pub search: Search,
    /// Whether each later study races the first.
    pub races: bool,
    /// The source code of each study, in their order, if it is to be shown. A study whose
    /// functions have `#[counted(lines)]` shows those instead, shaded by how often each line ran.
    pub sources: Vec<String>,
    /// Named kinds of input, each with the studies that have it.
    #[doc(hidden)]
    pub cases: Vec<(String, Vec<Study>)>,
}

impl Study {
    /// A row of all the inputs of a small size, if those are few.
    #[doc(hidden)]
    pub fn on_every_small_input(&self) -> Option<Row> {
        const SIZE: usize = 7;
        let is_few = self.count_inputs(&SIZE.into()).is_ok_and(|count| count <= 10_000);
        is_few.then(|| self.clone().exhaustive().row(SIZE).ok())?
    }
}

impl Survey {
    /// A survey at these sizes, with races, and two seconds for each study's laws.
    pub fn new(sizes: impl IntoIterator<Item = usize>) -> Self {
        let search = Search { far_events: Some(1e6), ..Search::default() };
        Self {
            sizes: Vec::from_iter(sizes),
            search,
            races: true,
            sources: Vec::new(),
            cases: Vec::new(),
        }
    }

    /// The details of one study, given the results of all. There are none if it took no size.
    pub(crate) fn details(&self, study: &Study, all: &Results) -> Result<Option<Details>> {
        let rows =
            all.rows().iter().filter(|row| row.algorithm == study.name && row.case == study.case);
        let results = Results::from_iter(rows.cloned());
        let lower_half = results.rows().iter().take(results.rows().len() / 2 + 1);
        let small = lower_half.rev().find(|row| row.events() <= MOST_PROFILED);
        let Some(middle) = small.or(results.rows().first()) else { return Ok(None) };
        let counts = crate::counts_of(results.rows());
        let mut metrics = metrics::leading(&counts);
        metrics.retain(|metric| metric.of(counts[0]).is_some() || !metric.is_arithmetic());
        let laws = study.fit(&Vec::from_iter(metrics.iter().map(Metric::key)), &self.search)?;
        let profile = (middle.n, study.profile_for(middle.n, Task::Lines)?.0);
        Ok(Some(Details { listings: study.listings(&profile.1), results, metrics, laws, profile }))
    }

    /// Each rival's race, if races are wanted.
    pub(crate) fn rivals(&self, studies: &[Study]) -> Result<Vec<Rival>> {
        let (true, [first, rivals @ ..]) = (self.races, studies) else { return Ok(Vec::new()) };
        let is_product = |name: &str| {
            let (metric, total) = (Metric::named(name), Metric::multiplications);
            metric == total || total.parts().contains(&metric)
        };
        let race = |rival: &Study| {
            let race = Race::run(rival, first, &self.search)?;
            let weighted = WEIGHTS.map(|weight| race.judge(&first.cost.scaled(is_product, weight)));
            let settled = race.judge(&first.cost)?.settled();
            Ok(Rival {
                name: rival.name.clone(),
                overtakes: settled.filter(|crossing| crossing.cheaper == rival.name).map(|c| c.n),
                outcomes: weighted.into_iter().collect::<Result<_>>()?,
            })
        };
        parallel::map(rivals, race).into_iter().collect()
    }
}
