//! One section of a hand-out: all that can be said of some studies.

use super::{Layout, profile_report};
use crate::Formula;
use crate::Result;
use crate::reports::{Control, Report, Scale};
use crate::study::{Race, Results, Search, Study, parallel};

const WEIGHTS: [u32; 8] = [1, 2, 3, 4, 8, 16, 32, 64];

/// How to survey some studies for an HTML page: tables and charts with a choice of metric and
/// scale, each one's laws and recursion tree, and crossovers with a slider for the cost of a
/// multiplication.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Survey {
    /// The sizes of the tables. The profile is taken at the middle one.
    pub sizes: Vec<usize>,
    /// How long to look for each study's laws.
    pub search: Search,
    /// Whether each later study races the first.
    pub races: bool,
    /// The source code of each study, in their order, if it is to be shown.
    pub sources: Vec<String>,
}

impl Survey {
    /// A survey at these sizes, with races, and two seconds for each study's laws.
    pub fn new(sizes: impl IntoIterator<Item = usize>) -> Self {
        let search = Search { sizes: Vec::new(), budget: std::time::Duration::from_secs(2) };
        Self { sizes: Vec::from_iter(sizes), search, races: true, sources: Vec::new() }
    }

    /// Runs the studies, and reports on them.
    pub fn report(&self, studies: &[Study]) -> Result<Report> {
        let results = Results::of(studies, self.sizes.iter().copied())?;
        let mut report = comparison(&results)?;
        if let (true, [first, rivals @ ..]) = (self.races, studies) {
            report.append(self.crossovers(first, rivals)?);
        }
        let details = parallel::map(studies, |study| self.details(study, &results));
        for (index, (study, details)) in studies.iter().zip(details).enumerate() {
            let mut details = details?;
            self.sources
                .get(index)
                .into_iter()
                .for_each(|code| _ = details.listing("source", code));
            report.folded(format!("{}: counts, laws and recursion", study.name()), details);
        }
        Ok(report)
    }

    fn details(&self, study: &Study, all: &Results) -> Result<Report> {
        let rows =
            all.rows().iter().filter(|row| row.algorithm == study.name && row.case == study.case);
        let own = Results::from_iter(rows.cloned());
        let Some(middle) = own.rows().get(own.rows().len() / 2) else { return Ok(Report::new()) };
        let mut report = own.report(&Layout::default())?.without_charts();
        let metrics = own.main_metrics();
        report.append(
            study
                .fit(&Vec::from_iter(metrics.iter().map(String::as_str)), &self.search)?
                .report(None)?
                .without_charts(),
        );
        report.text(format!("Where the operations go at n = {}:", middle.n));
        report.append(profile_report(&study.profile(middle.n)?, &metrics)?);
        Ok(report)
    }

    fn crossovers(&self, first: &Study, rivals: &[Study]) -> Result<Report> {
        let panels = parallel::map(rivals, |rival| {
            let race = Race::run(rival, first, &self.search)?;
            let panel = |weight: &u32| {
                let cost = first
                    .cost
                    .to_string()
                    .replace("multiplications", &format!("{weight}*multiplications"));
                let crossover = race.judge(&cost.parse::<Formula>()?)?;
                Ok(Report::new()
                    .text(crossover.summary())
                    .chart(crossover.chart().titled("weighted cost"))
                    .clone())
            };
            let overtakes = race
                .judge(&first.cost)?
                .settled()
                .filter(|crossing| crossing.cheaper == rival.name());
            let panels = WEIGHTS.iter().map(panel).collect::<Result<Vec<_>>>()?;
            Ok((overtakes.map(|crossing| crossing.n), rival.name().to_owned(), panels))
        });
        let mut races = panels.into_iter().collect::<Result<Vec<_>>>()?;
        // The latest crossover has the furthest to move, so the page opens on it.
        races.sort_by_key(|race| std::cmp::Reverse(race.0));
        let controls = vec![
            Control::menu(
                &format!("Race {} against", first.name()),
                races.iter().map(|race| &race.1),
            ),
            Control::slider("Additions that one multiplication costs", WEIGHTS),
        ];
        let mut report = Report::new();
        if !rivals.is_empty() {
            report.switch(controls, |setting| races[setting[0]].2[setting[1]].clone());
        }
        Ok(report)
    }
}

fn comparison(results: &Results) -> Result<Report> {
    let mut metrics = results.main_metrics();
    let counts = || results.rows().iter().map(|row| &row.counts);
    let others = super::quantity::notable_metrics(counts()).into_iter();
    metrics.extend(Vec::from_iter(
        others.filter(|name| !metrics.contains(name) && counts().any(|c| c.get(name) > Some(0))),
    ));
    let panel = |metric: &String| {
        let table =
            results.report(&Layout { metrics: vec![metric.clone()], ..Layout::default() })?;
        Ok((table.without_charts(), results.chart(metric)?))
    };
    let panels = metrics.iter().map(panel).collect::<Result<Vec<_>>>()?;
    let labels = metrics.iter().map(|name| super::quantity::metric_label(name));
    let controls =
        vec![Control::menu("Metric", labels), Control::menu("Scale", ["log-log", "linear"])];
    let mut report = Report::new();
    report.switch(controls, |setting| {
        let (table, chart) = panels[setting[0]].clone();
        Report::from(chart.scaled([Scale::LogLog, Scale::Linear][setting[1]])).append(table).clone()
    });
    results.warnings().iter().for_each(|note| _ = report.text(format!("Note: {note}.")));
    Ok(report)
}
