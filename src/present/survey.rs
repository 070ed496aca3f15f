//! One section of a hand-out: all that can be said of some studies.

use super::{Layout, profile};
use crate::__private::Metric;
use crate::Result;
use crate::reports::{Control, Report, Scale};
use crate::study::survey::{Details, Rival, WEIGHTS};
use crate::study::{Results, Study, Survey, counts_of, metrics, parallel};

impl Survey {
    /// Runs the studies, and reports on them.
    pub fn report(&self, studies: &[Study]) -> Result<Report> {
        let results = Results::of(studies, self.sizes.iter().copied())?;
        let mut report = comparison(&results)?;
        report.append(races(studies[0].name(), self.rivals(studies)?));
        let all = parallel::map(studies, |study| self.details(study, &results));
        for (index, (study, found)) in studies.iter().zip(all).enumerate() {
            let mut part = found?.map(details).transpose()?.unwrap_or_default();
            self.sources.get(index).into_iter().for_each(|code| _ = part.listing("source", code));
            report.folded(format!("{}: counts, laws and recursion", study.name()), part);
        }
        Ok(report)
    }
}

fn details(Details { results, metrics, laws, profile: (n, profile) }: Details) -> Result<Report> {
    let mut report = results.report(&Layout::default())?.without_charts();
    report.append(laws.report(None)?.without_charts());
    report.text(format!("Where the operations go at n = {n}:"));
    report.append(profile::tables(&profile, &metrics));
    Ok(report)
}

fn races(first: &str, mut rivals: Vec<Rival>) -> Report {
    // The latest crossover has the furthest to move, so the page opens on it.
    rivals.sort_by_key(|rival| std::cmp::Reverse(rival.overtakes));
    let controls = vec![
        Control::menu(&format!("Race {first} against"), rivals.iter().map(|rival| &rival.name)),
        Control::slider("Additions that one multiplication costs", WEIGHTS),
    ];
    let mut report = Report::new();
    if !rivals.is_empty() {
        report.switch(controls, |setting| {
            let outcome = &rivals[setting[0]].outcomes[setting[1]];
            Report::new()
                .text(outcome.summary())
                .chart(outcome.chart().titled("weighted cost"))
                .clone()
        });
    }
    report
}

fn comparison(results: &Results) -> Result<Report> {
    let metrics = metrics::main_first(&counts_of(results.rows()));
    let panel = |metric: &Metric| {
        let table =
            results.report(&Layout { metrics: vec![metric.to_string()], ..Layout::default() })?;
        Ok((table.without_charts(), results.chart(metric.key())?))
    };
    let panels = metrics.iter().map(panel).collect::<Result<Vec<_>>>()?;
    let labels = metrics.iter().map(Metric::label);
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
